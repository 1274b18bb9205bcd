"""Sites as layers of points. Each carries its sight, so it can be read back as observers."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core import Observer
from ...core.internal import heading_of
from ..equipment.interface import Equipment, equipment_of, laid_out
from ..reading.inputs import Inputs
from ..reading.log import watched
from ..reading.vectors.importing import Imported, Importer
from ..reading.vectors.points import Observers
from ..writing.vectors import ROWS_AT_ONCE, Batch, Table
from . import columns
from .columns import Column
from .site_list import ListedSite

# The values of some columns, one for each site.
Figures = Mapping[Column, Sequence[Any]]


def column_values(
    inputs: Inputs,
    layout: Sequence[Column],
    sites: Sequence[Observer],
    figures: Figures,
    more_equipment: Collection[Equipment] = (),
) -> dict[Column, list[Any]]:
    """Return each column of a layout for which there are values: `figures`, or else its own.

    The layout takes the columns of the study's equipment, of that of the sites, and of any more.
    """
    sights = {type(each.sight): each.sight for each in sites}.values()
    kinds = {*map(equipment_of, (inputs.sight, *sights)), *more_equipment}
    found = {}
    for column in watched(laid_out(layout, kinds), inputs.log):
        if column in figures:
            values = figures[column]
        elif column.compute:
            values = column.compute(inputs, sites)
        elif column.part:
            values = [column.of(each.sight) for each in sites]
        else:
            continue
        found[column] = [None if each is None else column.type(each) for each in values]
    return found


def types_of(own: Collection[Column]) -> dict[str, type]:
    return {each.name: each.type for each in own}


def unused_columns(inputs: Inputs, count: int) -> Figures:
    """Return empty values for what plays no part. So relays leave a range to the next dialog."""
    unused = (each for each in columns.SIGHT if each not in inputs.study.sight_columns)
    return dict.fromkeys(unused, [None] * count)


def headings_of(sites: Sequence[Observer]) -> list[float | None]:
    return [heading_of(each.sight) if each.sight.azimuth_span < 360 else None for each in sites]


def site_layer(
    inputs: Inputs, sites: Sequence[ListedSite], sources: Observers | None, figures: Figures
) -> Table:
    """Return the usual layer of sites. They keep the attributes of their `sources`."""
    observers, rules = [each.observer for each in sites], inputs.study.rules
    names = sources.features.names if sources else []
    if (
        (rules and rules.choose_headings)
        or (inputs.catalogue and columns.FIELD_OF_VIEW in inputs.catalogue.fields)
        or (columns.AZIMUTH_TO.name, columns.HEADING.name) in pairwise(names)
        or any(map(columns.FIELD_OF_VIEW.of, (inputs.sight, *(each.sight for each in observers))))
    ):
        figures = {**figures, columns.HEADING: headings_of(observers)}
    return point_layer(inputs, columns.SITE_LAYER, sites, sources, figures)


def point_layer(
    inputs: Inputs,
    layout: Sequence[Column],
    sites: Sequence[ListedSite],
    sources: Observers | None,
    figures: Figures,
) -> Table:
    """Return the sites at the centres of their cells, with the columns of any layout."""
    grid, values = inputs.grid, column_values(inputs, layout, [e.observer for e in sites], figures)
    kept = sources.features if sources else None
    table = Table(QgsWkbTypes.Type.Point, grid.crs, types_of(values), kept)
    for site, *row in watched(zip(sites, *values.values(), strict=True), inputs.log):
        point = QgsGeometry.fromPointXY(grid.centre(*site.observer.cell))
        table.add(point, row, site.origin.record if site.origin else None)
    return table


def candidate_layer(inputs: Inputs, candidates: Sequence[Observer], on_roofs: bool) -> Table:
    """Return the layer of candidates, which may be very many, and so is written in batches."""
    count = len(candidates)
    layout = [columns.CANDIDATE, columns.ELEVATION, *[columns.ON_SURFACE] * on_roofs]
    figures: Figures = {columns.CANDIDATE: range(1, count + 1), columns.ON_SURFACE: [1] * count}
    values = column_values(inputs, layout, candidates, figures)

    def batches() -> Iterator[Batch]:
        for start in range(0, count, ROWS_AT_ONCE):
            some = slice(start, start + ROWS_AT_ONCE)
            places = np.array([tuple(inputs.grid.centre(*each.cell)) for each in candidates[some]])
            yield Batch(places, [each[some] for each in values.values()])

    table = Table(QgsWkbTypes.Type.Point, inputs.grid.crs, types_of(values))
    table.batches = batches
    return table


def imported_layer(importer: Importer, points: Sequence[Imported]) -> Table:
    own = types_of(importer.columns)
    table = Table(QgsWkbTypes.Type.Point, importer.crs, own, importer.table, importer.displaced)
    for record, point, values in watched(points, importer.table.log):
        table.add(point, values, record)
    return table
