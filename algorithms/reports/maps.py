"""The report's map."""

import math
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.colors import LightSource, to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Wedge

from ...core import Sight
from ...core.internal import Window, heading_of, kind_of
from ...support.translation import tr
from ..equipment.interface import equipment_of
from ..reading.rasters.grid import Grid
from ..sites.compliance import Finding
from ..sites.coverage.site_views import SiteView
from ..sites.coverage.thumbnail import Thumbnail
from ..sites.site_list import ListedSite
from ..symbology.palette import ALLOWED, CLASSES, EXISTING, LINKS, RENTED, SEEN, SITE, UNSEEN, WATER
from ..symbology.styles import class_names, colour_of, link_kinds
from .charts import WIDTH, png
from .labels import Box, Labels
from .outlines import (
    Context,
    Placing,
    draw_requirements,
    keep_in_view,
    label_requirements,
    requirement_keys,
)

MOST_IN_A_LABEL = 6
# At most this many sites get a number on the map, and a wedge.
MOST_NUMBERED, MOST_WEDGES = 60, 500
# In inches: the tallest map, the narrowest picture, and a row of the legend.
TALLEST, NARROWEST, KEY_ROW = 6.5, 7.5, 0.21
LINE_STYLES = ("-", "--", ":")


class Line(NamedTuple):
    """A link between two sites. Its `kind` is 0 if clear, 1 if grazing, 2 if blocked."""

    first: int
    second: int
    kind: int


class Marks(NamedTuple):
    """The sites and links to draw on a map.

    The first `existing` of the `members` were there before, and the `struck` ones are gone.
    `relays` and `rented` ones are numbers. Each site is labelled with its own, or by the `texts`.
    """

    members: Sequence[ListedSite]
    existing: int = 0
    struck: Sequence[ListedSite] = ()
    links: Sequence[Line] = ()
    relays: Collection[int] = ()
    texts: Sequence[str] = ()
    views: Sequence[SiteView] = ()
    findings: Sequence[Finding] = ()
    rented: Collection[int] = ()
    context: Sequence[Context] = ()


def site_map(
    thumbnail: Thumbnail, grid: Grid, marks: Marks, layer: str | None, names: Sequence[str] = ()
) -> bytes:
    return png(map_figure(thumbnail, grid, marks, layer, names))


def map_figure(
    thumbnail: Thumbnail, grid: Grid, marks: Marks, layer: str | None, names: Sequence[str]
) -> Any:
    """Draw the hillshade, one of the thumbnail's layers, any links and the sites.

    `names` take the place of the layer's own in the legend.
    """
    window = thumbnail.window
    rows, columns = window.shape
    width, height = grid.cell_size.at(window.top + rows // 2, window.left + columns // 2)
    names = names or (class_names(layer) if layer else ())
    classes = list(zip(_colours(thumbnail, layer), names, strict=False))
    extent, keys = (
        (0, columns * width, rows * height, 0),
        _keys(thumbnail, marks, classes[1:] + classes[:1]),
    )
    axes, labels = _framed(extent[1], extent[2], keys)
    picture = _picture(thumbnail, layer, width * thumbnail.stride, height * thumbnail.stride)
    axes.imshow(picture, extent=extent, interpolation="antialiased")
    cells = [each.observer.cell for each in (*marks.members, *marks.struck)]
    places = np.array(cells, float).reshape(-1, 2)
    places = (places[:, ::-1] + 0.5 - (window.left, window.top)) * (width, height)
    sights = [each.observer.sight for each in marks.members]
    _draw_wedges(axes, places, sights, marks.existing, max(extent))
    for view in marks.views[:MOST_WEDGES]:
        _draw_view(axes, view, window, (width, height), max(extent) / 17)
    if thumbnail.allowed is not None:
        _draw_allowed(axes, thumbnail.allowed, extent)
    placing = Placing(grid, window, (width, height))
    for each in marks.context:
        each.draw(axes, placing)
    draw_requirements(axes, marks.findings, placing)
    _draw_links(axes, places, marks.links)
    _draw_scale_bar(axes, labels)
    _draw_north(axes, labels, grid.true_north((window.top + rows // 2, window.left + columns // 2)))
    keep_in_view(labels, marks.findings, placing)
    _draw_sites(axes, labels, places, marks, max(extent) / 36)
    label_requirements(labels, marks.findings, placing)
    axes.set(xlim=extent[:2], ylim=extent[2:])
    return axes.figure


def _framed(width: float, height: float, keys: list[Any]) -> tuple[Any, Labels]:
    """Return the axes for a map of so many metres, above its legend."""
    inches = min(WIDTH / width, TALLEST / height)
    across, down = inches * width, inches * height
    columns = min(len(keys) or 1, 4 if across > NARROWEST else 3)
    below = KEY_ROW * math.ceil(len(keys) / columns) + 0.2
    figure = Figure((wide := max(across, NARROWEST), high := down + below))
    axes = figure.add_axes(((1 - across / wide) / 2, below / high, across / wide, down / high))
    axes.set_axis_off()
    figure.legend(handles=keys, ncol=columns, frameon=False, fontsize=9, loc="lower center")
    return axes, Labels(axes, (72 * across, 72 * down), 72 * inches)


def _draw_links(axes: Any, places: np.ndarray, links: Sequence[Line]) -> None:
    for kind, (colour, line) in enumerate(zip(LINKS, LINE_STYLES, strict=True)):
        segments = [places[[each.first, each.second]] for each in links if each.kind == kind]
        look = {"linewidths": 1.6 - 0.4 * kind, "zorder": 2.9 - 0.1 * kind}
        axes.add_collection(LineCollection(segments, colors=colour, linestyles=line, **look))


def _keys(thumbnail: Thumbnail, marks: Marks, classes: Sequence[tuple[str, str]]) -> list[Any]:
    keys: list[Any] = [Patch(color=colour, label=label) for colour, label in classes]
    for kind in sorted({each.kind for each in marks.links}):
        line, label = LINE_STYLES[kind], link_kinds()[kind]
        keys.append(Line2D([], [], color=LINKS[kind], linestyle=line, label=label))
    keys += requirement_keys(marks.findings) + [each.key() for each in marks.context]
    if thumbnail.allowed is not None:
        label = tr("Sites allowed")
        keys.append(Patch(facecolor="white", edgecolor=ALLOWED, hatch="////", label=label))
    if thumbnail.water.any():
        keys.append(Patch(color=WATER, label=tr("Water")))
    new = {_colour_of(each, marks) for each in marks.members[marks.existing :]}
    for is_shown, colour, marker, label in (
        (marks.existing, EXISTING, "s", tr("Existing")),
        (SITE in new and (marks.existing or len(new) > 1), SITE, "o", tr("New")),
        (RENTED in new, RENTED, "s", tr("Rented")),
        (LINKS[0] in new, LINKS[0], "o", tr("Relay")),
        (marks.struck, EXISTING, "X", tr("Dropped")),
    ):
        if is_shown:
            keys.append(Line2D([], [], color=colour, marker=marker, linestyle="", label=label))
    return keys


def _colour_of(site: ListedSite, marks: Marks) -> str:
    is_relay = site.number in marks.relays
    return RENTED if site.number in marks.rented else LINKS[0] if is_relay else SITE


def _colours(thumbnail: Thumbnail, layer: str | None) -> tuple[str, ...]:
    """Return the colours of a layer's four values. In a comparison, the bright one is a loss."""
    unseen = "0.7" if not _is_sparse(thumbnail) else "0.35" if layer == "changed" else UNSEEN
    return (unseen, *(SEEN if layer == "counts" else CLASSES[1:]))


def _is_sparse(thumbnail: Thumbnail) -> bool:
    """Return whether the demand is so small that its unseen part needs a colour."""
    return thumbnail.demand.sum() < 0.1 * (np.isfinite(thumbnail.surface) & ~thumbnail.water).sum()


def _picture(thumbnail: Thumbnail, layer: str | None, width: float, height: float) -> np.ndarray:
    valid = np.isfinite(thumbnail.surface)
    shade = np.full(valid.shape, 0.5)
    if min(valid.shape) > 1 and valid.any():
        filled = np.where(valid, thumbnail.surface, np.nanmin(thumbnail.surface))
        shade = LightSource(315, 45).hillshade(filled, dx=width, dy=height)
    picture = np.repeat((0.3 + 0.65 * shade)[..., None], 3, axis=2)
    demand, levels = thumbnail.demand, np.minimum(thumbnail.layers[layer or "counts"], 3)
    # What does not have to be seen fades into the background.
    picture[~demand] = 0.6 + 0.4 * picture[~demand]
    picture[thumbnail.water] = to_rgb(WATER)
    tinted = demand & (levels > 0)
    if sparse := bool(layer) and _is_sparse(thumbnail):
        demand, levels = (_thickened(each) for each in (demand, levels * demand))
        tinted = demand
    colours = np.array([to_rgb(colour) for colour in _colours(thumbnail, layer)])[levels[tinted]]
    picture[tinted] = colours if sparse else colours * (0.55 + 0.55 * shade[tinted, None])
    picture[~valid] = 1
    return picture.clip(0, 1)


def _thickened(values: np.ndarray) -> np.ndarray:
    from scipy.ndimage import maximum_filter

    return maximum_filter(values, 1 + 2 * (max(values.shape) // 400))


def _draw_wedges(
    axes: Any, places: np.ndarray, sights: Sequence[Sight], existing: int, span: float
) -> None:
    """Draw the sectors. The map's y runs south, so its angles are clockwise like azimuths."""
    for index, (place, sight) in enumerate(zip(places[:MOST_WEDGES], sights, strict=False)):
        if sight.azimuth_span < 360 and not equipment_of(sight).is_drawn_by_view:
            start, colour = sight.azimuth_from - 90, EXISTING if index < existing else SITE
            # What passes obstacles, such as a signal, has no edge. Its wedge only shows the beam.
            radius = sight.max_distance or span / 5 if kind_of(sight).within_sight else span / 12
            look = {"fill": False, "edgecolor": colour, "linewidth": 1, "zorder": 2}
            axes.add_patch(Wedge(place, radius, start, start + sight.azimuth_span, **look))


def _draw_view(
    axes: Any, view: SiteView, window: Window, size: tuple[float, float], arrow: float
) -> None:
    """Draw the outline of what a site covers, and an arrow for its heading."""
    colour, rim = colour_of(view.site.number).darker(135).name(), np.pad(view.covers, 1)
    corner = np.array([view.window.left - window.left, view.window.top - window.top])
    edges = []
    for changes, along in (
        (rim[1:, 1:-1] != rim[:-1, 1:-1], (1, 0)),
        (rim[1:-1, 1:] != rim[1:-1, :-1], (0, 1)),
    ):
        starts = np.argwhere(changes)[:, ::-1] + corner
        edges.append(np.stack([starts, starts + along], axis=1) * size)
    axes.add_collection(LineCollection(np.vstack(edges), colors=colour, linewidths=1, zorder=2))
    place = (np.array(view.site.observer.cell[::-1]) + 0.5 - (window.left, window.top)) * size
    heading = math.radians(heading_of(view.site.observer.sight))
    tip = arrow * math.sin(heading), -arrow * math.cos(heading)
    axes.arrow(
        *place, *tip, width=arrow / 9, head_length=arrow / 3, length_includes_head=True,
        facecolor=colour, edgecolor="white", linewidth=0.5, zorder=3.8,
    )  # fmt: skip


def _draw_allowed(axes: Any, cells: np.ndarray, extent: tuple[float, ...]) -> None:
    from scipy.ndimage import binary_erosion

    # Drawn in pixels, as fine as the map's, since a contour of scattered cells has endless parts.
    zoom = max(1, 1100 // max(cells.shape))
    cells = np.kron(cells, np.ones((zoom, zoom), bool))
    rows, columns = np.ogrid[: len(cells), : cells.shape[1]]
    ink = cells & (((rows + columns) % 9 == 0) | ~binary_erosion(cells, border_value=1))
    picture = np.zeros((*cells.shape, 4), np.float32)
    picture[..., :3], picture[..., 3] = to_rgb(ALLOWED), ink
    axes.imshow(picture, extent=extent, interpolation="antialiased", zorder=1.5)


def _draw_sites(axes: Any, labels: Labels, places: np.ndarray, marks: Marks, room: float) -> None:
    """Draw the sites, and label those that have `room`, the new ones first."""
    existing, count = marks.existing, len(marks.members)
    colours = [_colour_of(each, marks) for each in marks.members]
    colours[:existing] = [EXISTING] * existing
    rim = {"edgecolors": "white", "linewidths": 0.6}
    axes.scatter(*places[:existing].T, s=24, marker="s", color=EXISTING, zorder=3, **rim)
    axes.scatter(*places[count:].T, s=110, marker="X", color=EXISTING, zorder=3.5, **rim)
    size = 16 if count - existing < 1000 else 2
    axes.scatter(
        *places[existing:count].T, s=size, color=colours[existing:] or SITE, zorder=4, **rim
    )
    texts = marks.texts or [str(each.number) for each in marks.members]
    order = [*range(existing, count), *range(existing)]
    for index, *hidden in _labelled(places, order, room if count > MOST_NUMBERED else 0):
        # Cameras often share a mount, and each has to be found in the schedule.
        is_shared = marks.views or count <= MOST_NUMBERED
        named = [index, *(hidden[: MOST_IN_A_LABEL - 1] if is_shared else ())]
        label = ", ".join(texts[each] for each in named) + "…" * (1 < len(named) <= len(hidden))
        box = f"{'round' if len(named) > 1 else 'circle'},pad=0.25"
        box = "square,pad=0.2" if colours[index] in (EXISTING, RENTED) else box
        backing = {"boxstyle": box, "facecolor": colours[index], "edgecolor": "white"}
        size = 9 if index >= existing and count - existing < 30 else 7
        labels.add(places[index], label, size, True, color="white", bbox=backing, zorder=5)


def _labelled(places: np.ndarray, order: list[int], room: float) -> list[list[int]]:
    """Return groups of places: one that gets a label, and then those that it hides."""
    groups: list[list[int]] = []
    for index in order[: 10 * MOST_NUMBERED]:
        near = (each for each in groups if math.dist(places[index], places[each[0]]) <= room)
        if group := next(near, None):
            group.append(index)
        elif len(groups) < MOST_NUMBERED:
            groups.append([index])
    return groups


def _draw_scale_bar(axes: Any, labels: Labels) -> None:
    (width, height), scale = labels.size, labels.scale
    power = 10 ** math.floor(math.log10(most := width / scale / 4))
    length = max(step * power for step in (1, 2, 5) if step * power <= most * 1.001)
    left, level = 12 / scale, (height - 10) / scale
    for colour, thickness in (("white", 6), ("black", 3)):
        look = {"color": colour, "linewidth": thickness, "solid_capstyle": "butt"}
        axes.plot([left, left + length], [level] * 2, zorder=6, **look)
    label = f"{length / 1000:g} km" if length >= 1000 else f"{length:g} m"
    _write(axes, (left + length / 2, level - 12 / scale), label)
    labels.reserve(Box(12 + length * scale / 2, height - 18, max(length * scale / 2, 22), 13))


def _draw_north(axes: Any, labels: Labels, degrees: float) -> None:
    """Draw an arrow to true north, which is so many degrees clockwise from the top."""
    middle, angle = np.array([labels.size[0] - 24, 30]), math.radians(degrees)
    way = np.array([math.sin(angle), -math.cos(angle)]) / labels.scale
    axes.arrow(
        *middle / labels.scale - 16 * way, *24 * way, width=2.5 / labels.scale,
        head_length=10 / labels.scale, length_includes_head=True,
        facecolor="black", edgecolor="white", linewidth=0.8, zorder=6,
    )  # fmt: skip
    _write(axes, middle / labels.scale + 16 * way, tr("N"))
    labels.reserve(Box(middle[0], middle[1], 10 + 14 * abs(math.sin(angle)), 24))


def _write(axes: Any, place: Any, text: str) -> None:
    backing = {"facecolor": "white", "edgecolor": "none", "pad": 1.5, "alpha": 0.85}
    axes.text(*place, text, ha="center", va="center", size=9, bbox=backing, zorder=6)
