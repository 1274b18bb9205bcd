"""A plan's table of sites as it is written: our columns, and then all that its points came with."""

from collections.abc import Collection, Sequence
from typing import Any

from qgis.core import QgsFeature, QgsField, QgsGeometry, QgsWkbTypes

from ...core import Sight
from ..equipment.interface import all_equipment, laid_out, marked_by
from ..reading.tables.attributes import Attributes
from ..reading.tables.site_fields import own_fields
from ..sites import columns
from ..sites.columns import REFUSED
from ..sites.evaluation import Evaluation
from ..sites.layers import column_values, types_of, unused_columns
from ..writing.vectors import RESERVED, Table, free_name


def sites_table(evaluation: Evaluation, earlier: Attributes | None) -> Table:
    """Return the table for the sites, and for the refused ones of any `earlier` plan."""
    rows, inputs = evaluation.rows, evaluation.job.inputs
    sites = [each.site for each in rows]
    sectors = [_sector(each.observer.sight, inputs.sight) for each in sites]
    figures = {
        **unused_columns(inputs, len(rows)),
        columns.SITE: [each.number for each in sites],
        columns.NAME: [each.name or None for each in sites],
        columns.STATUS: [each.status for each in rows],
        columns.RELAY: [each.is_relay for each in rows],
        columns.SITE_COST: [each.cost for each in rows],
        columns.HEADING: [heading for heading, _ in sectors],
        columns.FIELD_OF_VIEW: [width for _, width in sectors],
    }
    if inputs.catalogue:
        figures[columns.MODEL] = [evaluation.bill.models.get(each.number) for each in sites]
    if inputs.study.backhaul.gateway_field:
        figures[columns.GATEWAY] = [each.number in evaluation.gateways for each in sites]
    observers = [each.observer for each in sites]
    marked = marked_by(earlier.names if earlier else ())
    values = column_values(inputs, columns.PLAN_TABLE, observers, figures, marked)
    table = Table(QgsWkbTypes.Type.Point, inputs.grid.crs, types := types_of(values))
    origins = (each.origin.features for each in sites if each.origin)
    layers = dict.fromkeys([*filter(None, [earlier]), *origins])
    places = {layer: _carry(layer, table, types) for layer in layers}

    def add(point: Any, own: Sequence[Any], layer: Attributes | None, record: int) -> None:
        row = dict(enumerate(own))
        if layer:
            row |= {place: layer.records[record][field] for field, place in places[layer].items()}
        feature = QgsFeature(table.fields)
        feature.setAttributes([row.get(place) for place in range(table.fields.count())])
        feature.setGeometry(point)
        table.features.append(feature)

    for site, *own in zip(sites, *values.values(), strict=True):
        add(QgsGeometry.fromPointXY(site.position(inputs.grid)), own, *(site.origin or (None, 0)))
    for index, record in enumerate(earlier.records) if earlier else ():
        if earlier and record["status"] == REFUSED:
            own = [record[name] if name in _own_names(earlier) else None for name in types]
            add(record.geometry(), own, earlier, index)
    table.features.sort(key=lambda each: each["site"])
    return table


def _sector(sight: Sight, usual: Sight) -> tuple[float | None, float | None]:
    """Return the heading and the width. All round has neither, unless that would mean a sector."""
    if (span := sight.azimuth_span) < 360:
        return (sight.azimuth_from + span / 2) % 360, span
    return (0.0, 360.0) if usual.azimuth_span < 360 else (None, None)


def _carry(layer: Attributes, table: Table, own: Collection[str]) -> dict[int, int]:
    """Add a layer's fields to the table, and return their places. Equal fields share one."""
    taken, places = {*RESERVED, *own, *_competing_names(layer)}, {}
    dropped = own_fields(layer.names) | {layer.find_field(columns.NAME.name)}
    if layer.rows.plan:
        plain = (each for kind in all_equipment() if not kind.marks for each in kind.own_columns)
        ours = laid_out(columns.PLAN_TABLE, marked_by(layer.names))
        ours = [each for each in ours if each not in columns.IN_SOME_PLANS]
        ours += [each for each in (*plain, *columns.IN_SOME_PLANS) if each.name in own]
        names = _own_names(layer).intersection(types_of(ours))
        dropped = set(map(layer.fields.indexOf, ("fid", *names)))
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


def _own_names(plan: Attributes) -> set[str]:
    """Return the names in a plan that may be ours. In an older one, site_cost is the user's."""
    is_older = plan.rows.plan and plan.rows.plan.costs is None
    return set(plan.names) - ({columns.SITE_COST.name} if is_older else set())


def _competing_names(layer: Attributes) -> set[str]:
    """Return the names under which a user's field would change a site when the plan is read."""
    read = [*columns.SIGHT, columns.BASE, columns.EYE, columns.TRUE_HEADING]
    for kind in all_equipment():
        if all(layer.find_field(each.name) is not None for each in kind.marks):
            read += kind.marks
    return {name.lower() for each in read for name in (each.name, each.esri) if name}
