"""The report's table of sites, with their places, heights and bearings."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from ...core import Observer
from ...core.internal import heading_of
from ...support.translation import tr
from ..reading.inputs import Inputs
from ..reading.log import watched
from ..reading.rasters.grid import Grid
from ..sites.site_list import ListedSite
from .coordinates import coordinates
from .html import MOST_ROWS, Section, cut


def schedule(
    inputs: Inputs,
    title: str,
    members: Sequence[ListedSite],
    figures: Mapping[str, Sequence[str]],
    note: str = "",
    roles: Mapping[int, str] | None = None,
) -> Section | None:
    """Return the table. `figures` are further columns, and `roles` the statuses by number."""
    grid, shown = inputs.grid, members[:MOST_ROWS]
    axes, places = coordinates(
        grid, [each.position(grid) for each in shown], inputs.opener.transform_context
    )
    columns: dict[str, Sequence[str]] = {
        tr("Site"): [str(each.number) for each in shown],
        tr("Name"): [each.name for each in shown],
        tr("Status"): [(roles or {}).get(each.number, "") for each in shown],
    }
    columns = {name: values for name, values in columns.items() if any(values)}
    texts = len(columns)
    columns |= dict(zip(axes, zip(*places, strict=True), strict=False))
    columns[tr("Height above the ground")] = _heights(inputs, [each.observer for each in shown])
    if any(bearings := [bearing_of(grid, each.observer) for each in watched(shown, inputs.log)]):
        columns[tr("True bearing")] = bearings
        note += " " + tr(
            "Bearings are from true north, each with the width of its view. The headings of the "
            "layer are from grid north."
        )
    note = (note + cut(len(members), MOST_ROWS)).strip()
    return Section(title, note).with_table({**columns, **figures}, texts) if members else None


def bearing_of(grid: Grid, observer: Observer) -> str:
    """Write the bearing from true north and the width of the view, or "" for all round."""
    if (span := observer.sight.azimuth_span) == 360:
        return ""
    return f"{true_bearing(grid, observer):.1f}° ({span:.4g}°)"


def true_bearing(grid: Grid, observer: Observer) -> float:
    return round(heading_of(observer.sight) - grid.true_north(observer.cell), 1) % 360


def _heights(inputs: Inputs, observers: Collection[Observer]) -> list[str]:
    grounds, surfaces = inputs.dem.heights_at([each.cell for each in observers])
    texts = []
    for each, roof in zip(observers, (surfaces - grounds).tolist(), strict=True):
        height = each.sight.observer_height
        if not each.sight.on_surface or roof == 0:
            texts.append(f"{height:.4g} m")
        elif np.isnan(roof):
            texts.append(tr("{height:.4g} m above the roof", height=height))
        else:
            text = tr("{total:.1f} m ({height:.4g} above the roof)")
            texts.append(text.format(total=height + roof, height=height))
    return texts
