"""A plan's table of sites: our fields, and then all that its points came with."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from qgis.core import QgsFeature, QgsField, QgsGeometry, QgsWkbTypes

from ...core import Sight
from ..assessing.roster import Member
from ..reading.inputs import Inputs
from ..reading.tables.attributes import Attributes
from ..reading.tables.plan_table import OWN_FIELDS, PARTS, parts_of
from ..reading.tables.site_fields import own_fields
from ..studies.manifest import REFUSED
from ..studies.sight_fields import SIGHT_FIELDS, SPOT, TOP, TRUE_HEADING
from .vectors import RESERVED, Table, free_name

TYPES: dict[str, type] = dict.fromkeys(OWN_FIELDS, float)
TYPES |= {"site": int, "name": str, "status": str, "relay": int, "on_surface": int}
# A user's field of such a name would compete with ours, so it gets a prefix.
SIGHT_NAMES = {
    name.lower()
    for name in (
        SPOT,
        TOP,
        TRUE_HEADING,
        *(name for each in SIGHT_FIELDS.values() for name in each[1:]),
    )
    if name
}


class Entry(NamedTuple):
    member: Member
    status: str
    is_relay: bool = False


def sites_table(entries: Sequence[Entry], inputs: Inputs, earlier: Attributes | None) -> Table:
    """The refused rows of the `earlier` plan are kept as they are."""
    grid, usual, filled = inputs.grid, inputs.sight, parts_of(inputs.study)
    table = Table(QgsWkbTypes.Type.Point, grid.crs, TYPES)
    origins = [each.member.origin.features for each in entries if each.member.origin]
    layers = list(dict.fromkeys([*filter(None, [earlier]), *origins]))
    places = {layer: _carry(layer, table) for layer in layers}

    def add(point: Any, own: list[Any], layer: Attributes | None, record: int) -> None:
        values = dict(enumerate(own))
        for field, place in places[layer].items() if layer else ():
            values[place] = layer.records[record][field] if layer else None
        feature = QgsFeature(table.fields)
        feature.setAttributes([values.get(place) for place in range(table.fields.count())])
        feature.setGeometry(point)
        table.features.append(feature)

    for member, status, is_relay in entries:
        sight, position = member.observer.sight, QgsGeometry.fromPointXY(member.position(grid))
        parts = [
            TYPES[field](getattr(sight, part)) if part in filled else None
            for part, field in PARTS.items()
        ]
        own = [
            member.number,
            member.name or None,
            status,
            int(is_relay),
            *parts,
            *_sector(sight, usual),
        ]
        add(position, own, *(member.origin or (None, 0)))
    for index, record in enumerate(earlier.records) if earlier else ():
        if record["status"] == REFUSED:
            add(record.geometry(), [record[name] for name in OWN_FIELDS], earlier, index)
    table.features.sort(key=lambda each: each["site"])
    return table


def _sector(sight: Sight, usual: Sight) -> tuple[float | None, float | None]:
    """Its heading and its width. Both are empty for all round, unless that would mean a sector."""
    if (span := sight.azimuth_span) < 360:
        return (sight.azimuth_from + span / 2) % 360, span
    return (0.0, 360.0) if usual.azimuth_span < 360 else (None, None)


def _carry(layer: Attributes, table: Table) -> dict[int, int]:
    """Add a layer's fields. Returns their places. Those of one name and type are shared."""
    dropped = own_fields(layer.names) | {layer.find_field("name")}
    if layer.rows.plan:
        dropped = {layer.fields.indexOf(name) for name in ("fid", *OWN_FIELDS)}
    taken, places = {*RESERVED, *OWN_FIELDS, *SIGHT_NAMES}, {}
    for index in (each for each in range(len(layer.names)) if each not in dropped):
        given = layer.fields.at(index)
        while True:
            name = free_name(given.name(), taken, {each.lower() for each in layer.names})
            taken.add(name.lower())
            place = table.fields.lookupField(name)
            if place < 0 or table.fields.at(place).type() == given.type():
                break
        if place < 0:
            # A fresh field, since neither a constraint nor a length need hold for the others.
            field = QgsField(name, given.type(), given.typeName())
            field.setSubType(given.subType())
            place = table.fields.count()
            table.fields.append(field)
        places[index] = place
    return places
