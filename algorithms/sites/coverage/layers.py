"""The layer of views: the observers' and then the existing sites', each with its attributes."""

from collections.abc import Sequence

from qgis.core import QgsFeature, QgsField, QgsWkbTypes

from ....core import Progress
from ....core.internal import step
from ...reading.inputs import Inputs
from ...reading.vectors.points import Observers
from ...writing.vectors import Table, free_name
from .views import Views

FIELDS: dict[str, type] = {"rank": int, "area_m2": float, "seen_pct": float}


def view_layer(
    inputs: Inputs, points: Observers, views: Views, shares: Sequence[float], progress: Progress
) -> Table:
    """`shares` are the percents of the demand that each one sees, in the order of the layer."""

    def table_of(sites: Observers, first: int, shift: int) -> Table:
        table = Table(QgsWkbTypes.Type.MultiPolygon, inputs.grid.crs, FIELDS, sites.features)
        for index, (record, number) in enumerate(
            zip(sites.records, sites.numbers, strict=True), first
        ):
            shape, area = views.outline(number + shift, step(progress, index, len(shares)))
            table.add(shape, [number + shift, area, shares[index]], record)
        return table

    table = table_of(points, 0, 0)
    if existing := inputs.existing:
        _append(table, table_of(existing, len(points.observers), points.highest))
    return table


def _append(table: Table, other: Table) -> None:
    """Fields of one name and type are shared, and the others are added."""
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
