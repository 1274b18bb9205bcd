"""Coverage as polygons: the zones, the gaps and what each site covers."""

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsFeature, QgsField, QgsGeometry, QgsWkbTypes

from ....core import Progress
from ....core.internal import standing, step
from ...reading.inputs import Inputs
from ...reading.log import watched
from ...reading.vectors.points import Observers
from ...writing.vectors import Table, free_name
from .gaps import Gaps
from .site_views import SiteView
from .views import Views, outline_of
from .zones import Zone, Zones

FIELDS: dict[str, type] = {"rank": int, "area_m2": float, "seen_pct": float}


def zone_layer(zones: Zones) -> Table:
    fields: dict[str, type] = dict.fromkeys(Zone._fields[1:], float)
    table = Table(QgsWkbTypes.Type.MultiPolygon, zones.grid.crs, fields, zones.features)
    for index, (zone, parts) in enumerate(zip(zones.rows(), zones.features.parts, strict=True)):
        zones.log.update(0)
        table.add(QgsGeometry.collectGeometry(parts) if parts else None, zone[1:], index)
    return table


def gap_layer(gaps: Gaps, total_weight: float) -> Table:
    fields = {"rank": int, "area_m2": float, "weight": float, "weight_pct": float}
    table = Table(QgsWkbTypes.Type.Polygon, gaps.inputs.grid.crs, fields)
    for rank, gap in enumerate(watched(gaps.found, gaps.inputs.log), 1):
        table.add(gap.outline, [rank, gap.area, gap.weight, 100 * gap.weight / total_weight])
    return table


def site_view_layer(inputs: Inputs, views: Sequence[SiteView]) -> Table:
    """Return the part of the area to cover that each site covers, as a plan stores it."""
    fields = {"site": int, "name": str, "area_m2": float}
    table = Table(QgsWkbTypes.Type.MultiPolygon, inputs.grid.crs, fields)
    for site, window, covers in views:
        shape = outline_of(covers.view(np.uint8), window, inputs.grid, standing(inputs.log, 0))
        area = float(inputs.grid.cell_size.areas(window).sum(where=covers))
        table.add(shape if area else None, [site.number, site.name or None, area])
    return table


def view_layer(
    inputs: Inputs, points: Observers, views: Views, shares: Sequence[float], progress: Progress
) -> Table:
    """Return each site's whole view. `shares` are their percents of the demand, in that order."""

    def table_of(sites: Observers, first: int, shift: int) -> Table:
        table = Table(QgsWkbTypes.Type.MultiPolygon, inputs.grid.crs, FIELDS, sites.features)
        for index, (record, number) in enumerate(
            zip(sites.records, sites.numbers, strict=True), first
        ):
            shape, area = views.outline(number + shift, step(progress, index, len(shares)))
            table.add(shape, [number + shift, area, shares[index]], record)
        return table

    table = table_of(points, 0, 0)
    first = len(points.observers)
    for existing, shift in ((inputs.existing_observers, 0), (inputs.existing, points.highest)):
        if existing:
            _append(table, table_of(existing, first, shift))
            first += len(existing.observers)
    return table


def _append(table: Table, other: Table) -> None:
    """Add the rows of another table. Fields of one name and type are shared."""
    places = [_place_for(field, table, other) for field in other.fields]
    rows = [(each, dict(enumerate(each.attributes()))) for each in table.features]
    rows += [(each, dict(zip(places, each.attributes(), strict=True))) for each in other.features]
    table.features = []
    for source, values in rows:
        feature = QgsFeature(table.fields)
        feature.setAttributes([values.get(place) for place in range(table.fields.count())])
        feature.setGeometry(source.geometry())
        table.features.append(feature)


def _place_for(field: QgsField, table: Table, other: Table) -> int:
    names = [name.lower() for name in table.fields.names()]
    if field.name().lower() in names:
        place = names.index(field.name().lower())
        if (shared := table.fields.at(place)).type() == field.type():
            # A length of 0 is no limit.
            lengths = shared.length(), field.length()
            shared.setLength(max(lengths) if min(lengths) > 0 else 0)
            shared.setPrecision(max(shared.precision(), field.precision()))
            table.fields[place] = shared
            return place
    added = QgsField(field)
    others = {name.lower() for name in other.fields.names()}
    added.setName(free_name(field.name(), set(names), others))
    table.fields.append(added)
    if alias := other.aliases.get(field.name()):
        table.aliases[added.name()] = alias
    return len(names)
