"""A plan's table of sites: our fields, and then all that its points came with."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from qgis.core import QgsFeature, QgsField, QgsGeometry, QgsWkbTypes

from ...core import Sight
from ..reading.inputs import Inputs
from ..reading.tables.attributes import Attributes
from ..reading.tables.site_fields import own_fields
from ..sites.columns import CAMERA_FIELDS, RADIO_FIELDS, SIGHT_FIELDS, SPOT, TOP, TRUE_HEADING
from ..sites.site_list import ListedSite
from ..writing.kind_fields import CAMERA_TYPES, kind_columns, types_of
from ..writing.vectors import RESERVED, Table, free_name
from .format.manifest import REFUSED
from .format.site_table import OWN_FIELDS, PARTS, own_fields_of, parts_of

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
    member: ListedSite
    status: str
    is_relay: bool = False


def sites_table(entries: Sequence[Entry], inputs: Inputs, earlier: Attributes | None) -> Table:
    """The refused rows of the `earlier` plan are kept as they are."""
    grid, usual, filled = inputs.grid, inputs.sight, parts_of(inputs.study)
    columns = kind_columns(inputs, [each.member.observer for each in entries])
    had_cameras = earlier and own_fields_of(earlier.names) != OWN_FIELDS
    types = TYPES | (CAMERA_TYPES if had_cameras else types_of(columns))
    table = Table(QgsWkbTypes.Type.Point, grid.crs, types)
    origins = [each.member.origin.features for each in entries if each.member.origin]
    layers = list(dict.fromkeys([*filter(None, [earlier]), *origins]))
    places = {layer: _carry(layer, table, types) for layer in layers}

    def add(point: Any, own: list[Any], layer: Attributes | None, record: int) -> None:
        values = dict(enumerate(own))
        for field, place in places[layer].items() if layer else ():
            values[place] = layer.records[record][field] if layer else None
        feature = QgsFeature(table.fields)
        feature.setAttributes([values.get(place) for place in range(table.fields.count())])
        feature.setGeometry(point)
        table.features.append(feature)

    for index, (member, status, is_relay) in enumerate(entries):
        sight, position = member.observer.sight, QgsGeometry.fromPointXY(member.position(grid))
        own = [
            member.number,
            member.name or None,
            status,
            int(is_relay),
            *sight_values(sight, filled),
            *_sector(sight, usual),
            *(each[index] for each in columns.values()),
        ]
        add(position, own, *(member.origin or (None, 0)))
    for index, record in enumerate(earlier.records) if earlier else ():
        if earlier and record["status"] == REFUSED:
            own = [record[name] if name in earlier.names else None for name in types]
            add(record.geometry(), own, earlier, index)
    table.features.sort(key=lambda each: each["site"])
    return table


def sight_values(sight: Sight, filled: Collection[str]) -> list[Any]:
    """For the fields of `PARTS`. Those whose part is not `filled` are empty."""
    return [
        TYPES[field](getattr(sight, part)) if part in filled else None
        for part, field in PARTS.items()
    ]


def _sector(sight: Sight, usual: Sight) -> tuple[float | None, float | None]:
    """Its heading and its width. Both are empty for all round, unless that would mean a sector."""
    if (span := sight.azimuth_span) < 360:
        return (sight.azimuth_from + span / 2) % 360, span
    return (0.0, 360.0) if usual.azimuth_span < 360 else (None, None)


def _carry(layer: Attributes, table: Table, own: Collection[str]) -> dict[int, int]:
    """Add a layer's fields. Returns their places. Those of one name and type are shared."""
    dropped = own_fields(layer.names) | {layer.find_field("name")}
    if layer.rows.plan:
        radios = (each for each in RADIO_FIELDS.values() if each in own)
        dropped = set(map(layer.fields.indexOf, ("fid", *radios, *own_fields_of(layer.names))))
    taken, places = {*RESERVED, *own, *SIGHT_NAMES}, {}
    if all(layer.find_field(name) is not None for name in CAMERA_FIELDS.values()):
        # Under their own names, they would make a camera of a site that was not read as one.
        taken |= set(CAMERA_FIELDS.values())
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
