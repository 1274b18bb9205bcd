"""The report's map."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.colors import LightSource, to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Wedge

from ...core import Observer, Sight
from ...support.translation import tr
from ..assessing.thumbnail import Thumbnail
from ..reading.rasters.grid import Grid
from .charts import WIDTH, png
from .palette import ALLOWED, EXISTING, LINKS, SEEN, SITE, UNSEEN, WATER
from .styles import link_kinds

# At most this many sites get a number on the map, and a wedge.
MOST_NUMBERED, MOST_WEDGES = 60, 500
LINE_STYLES = ("-", "--", ":")


class Line(NamedTuple):
    """A link between two sites. Its `kind` is 0 if clear, 1 if grazing, 2 if blocked."""

    first: int
    second: int
    kind: int


def site_map(
    thumbnail: Thumbnail,
    grid: Grid,
    observers: Sequence[Observer],
    marks: Sequence[str],
    existing: int,
    links: Sequence[Line] = (),
) -> bytes:
    """A PNG of the hillshade, the coverage, any links and the sites. Existing ones come first."""
    window = thumbnail.window
    rows, columns = window.shape
    width, height = grid.cell_size.at(window.top + rows // 2, window.left + columns // 2)
    aspect = rows * height / (columns * width)
    figure = Figure((WIDTH, min(max(WIDTH * aspect, 2.5), 8) + 0.5), constrained_layout=True)
    axes = figure.add_subplot()
    axes.set_axis_off()
    extent = 0, columns * width, rows * height, 0
    axes.imshow(
        _picture(thumbnail, width * thumbnail.stride, height * thumbnail.stride),
        extent=extent,
        interpolation="antialiased",
    )
    places = np.array([each.cell for each in observers], float).reshape(-1, 2)
    places = (places[:, ::-1] + 0.5 - (window.left, window.top)) * (width, height)
    _draw_wedges(
        axes,
        places,
        [each.sight for each in observers],
        existing,
        max(extent),
    )
    if thumbnail.allowed is not None:
        _draw_allowed(axes, thumbnail.allowed, extent)
    for kind, (colour, line) in enumerate(zip(LINKS, LINE_STYLES, strict=True)):
        segments = [places[[each.first, each.second]] for each in links if each.kind == kind]
        axes.add_collection(
            LineCollection(
                segments,
                colors=colour,
                linestyles=line,
                linewidths=1.6 - 0.4 * kind,
                zorder=2.9 - 0.1 * kind,
            )
        )
    _draw_sites(axes, places, marks, existing, max(extent) / 36)
    _draw_scale_bar(axes, columns * width, rows * height)
    axes.set(xlim=extent[:2], ylim=extent[2:])

    labels = tr("Seen once"), tr("Seen twice"), tr("Seen three times or more")
    keys: list[Any] = [
        Patch(color=colour, label=label) for colour, label in zip(SEEN, labels, strict=True)
    ]
    keys.append(Patch(color=UNSEEN if _is_sparse(thumbnail) else "0.7", label=tr("Not seen")))
    keys *= bool(thumbnail.counts.any() or not links)
    for kind in sorted({each.kind for each in links}):
        keys.append(
            Line2D([], [], color=LINKS[kind], linestyle=LINE_STYLES[kind], label=link_kinds()[kind])
        )
    if thumbnail.allowed is not None:
        keys.append(
            Patch(facecolor="white", edgecolor=ALLOWED, hatch="////", label=tr("Sites allowed"))
        )
    if thumbnail.water.any():
        keys.append(Patch(color=WATER, label=tr("Water")))
    if existing:
        keys.append(Line2D([], [], color=EXISTING, marker="s", linestyle="", label=tr("Existing")))
    axes.legend(
        handles=keys,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncol=min(len(keys), 5 if len(keys) < 6 else 4),
        frameon=False,
        fontsize=9,
    )
    return png(figure)


def _is_sparse(thumbnail: Thumbnail) -> bool:
    """Whether the demand is so little of the map that its unseen part needs a colour."""
    return thumbnail.demand.sum() < 0.1 * (np.isfinite(thumbnail.surface) & ~thumbnail.water).sum()


def _picture(thumbnail: Thumbnail, width: float, height: float) -> np.ndarray:
    valid = np.isfinite(thumbnail.surface)
    shade = np.full(valid.shape, 0.5)
    if min(valid.shape) > 1 and valid.any():
        filled = np.where(valid, thumbnail.surface, np.nanmin(thumbnail.surface))
        shade = LightSource(315, 45).hillshade(filled, dx=width, dy=height)
    picture = np.repeat((0.3 + 0.65 * shade)[..., None], 3, axis=2)
    demand, levels = thumbnail.demand, np.minimum(thumbnail.counts, 3)
    # What does not have to be seen fades into the background.
    picture[~demand] = 0.6 + 0.4 * picture[~demand]
    picture[thumbnail.water] = to_rgb(WATER)
    tinted = demand & (levels > 0)
    if sparse := _is_sparse(thumbnail):
        demand, levels = (_thickened(each) for each in (demand, levels * demand))
        tinted = demand
    colours = np.array([to_rgb(colour) for colour in (UNSEEN, *SEEN)])[levels[tinted]]
    picture[tinted] = colours if sparse else colours * (0.55 + 0.55 * shade[tinted, None])
    picture[~valid] = 1
    return picture.clip(0, 1)


def _thickened(values: np.ndarray) -> np.ndarray:
    from scipy.ndimage import maximum_filter

    return maximum_filter(values, 1 + 2 * (max(values.shape) // 400))


def _draw_wedges(
    axes: Any, places: np.ndarray, sights: Sequence[Sight], existing: int, span: float
) -> None:
    """The map's y runs south, so angles from east are clockwise like azimuths."""
    for index, (place, sight) in enumerate(zip(places[:MOST_WEDGES], sights, strict=False)):
        if sight.azimuth_span < 360:
            start, colour = sight.azimuth_from - 90, EXISTING if index < existing else SITE
            radius = sight.max_distance or span / 5
            axes.add_patch(
                Wedge(
                    place,
                    radius,
                    start,
                    start + sight.azimuth_span,
                    fill=False,
                    edgecolor=colour,
                    linewidth=1,
                    zorder=2,
                )
            )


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


def _draw_sites(
    axes: Any, places: np.ndarray, marks: Sequence[str], existing: int, room: float
) -> None:
    """Sites get their marks in order, wherever one has `room`."""
    axes.scatter(
        *places[:existing].T, s=34, marker="s", color=EXISTING, edgecolors="white", zorder=3
    )
    sites = places[existing:]
    numbered: list[np.ndarray] = []
    axes.scatter(
        *sites.T,
        s=16 if len(sites) < 1000 else 2,
        color=SITE,
        edgecolors="white",
        linewidths=0.5,
        zorder=4,
    )
    for mark, place in zip(marks[existing:], sites[: 10 * MOST_NUMBERED], strict=False):
        if len(numbered) < MOST_NUMBERED and all(
            math.dist(place, other) > room for other in numbered
        ):
            numbered.append(place)
            disc = {"boxstyle": "circle,pad=0.25", "facecolor": SITE, "edgecolor": "white"}
            axes.text(
                *place,
                mark,
                color="white",
                size=9 if len(sites) < 30 else 7,
                weight="bold",
                ha="center",
                va="center",
                bbox=disc,
                zorder=5,
            )


def _draw_scale_bar(axes: Any, width: float, height: float) -> None:
    power = 10 ** math.floor(math.log10(width / 4))
    length = max(step * power for step in (1, 2, 5) if step * power <= width / 4 * 1.001)
    left, level = 0.03 * width, 0.96 * height
    for colour, thickness in (("white", 6), ("black", 3)):
        axes.plot(
            [left, left + length],
            [level] * 2,
            color=colour,
            linewidth=thickness,
            solid_capstyle="butt",
            zorder=6,
        )
    label = f"{length / 1000:g} km" if length >= 1000 else f"{length:g} m"
    backing = {"facecolor": "white", "edgecolor": "none", "pad": 1.5, "alpha": 0.85}
    axes.annotate(
        label,
        (left + length / 2, level),
        (0, 7),
        textcoords="offset points",
        ha="center",
        size=9,
        bbox=backing,
        zorder=6,
    )
