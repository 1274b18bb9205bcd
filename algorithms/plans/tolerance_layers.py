"""The layers that show where else each site could stand, and where one more could."""

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsWkbTypes

from ...core import Leeway, Observer, Prospect
from ...core.internal import Window, standing
from ..reading.inputs import Inputs
from ..sites import columns
from ..sites.bill import Bill
from ..sites.coverage.views import outline_of
from ..sites.layers import Figures, headings_of, point_layer, unused_columns
from ..sites.site_list import ListedSite, SiteList
from ..writing.vectors import Table


def room_layer(inputs: Inputs, sites: Sequence[ListedSite], found: Sequence[Leeway]) -> Table:
    fields = {"site": int, "name": str, "cells": int, "area_m2": float, "is_whole": int}
    table = Table(QgsWkbTypes.Type.MultiPolygon, inputs.grid.crs, fields)
    for site, tolerance in zip(sites, found, strict=True):
        shape, area = None, 0.0
        if len(room := tolerance.room):
            window = Window(*room.min(axis=0).tolist(), *(room.max(axis=0) + 1).tolist())
            cells = np.zeros(window.shape, np.uint8)
            cells[tuple((room - window[:2]).T)] = 1
            shape = outline_of(cells, window, inputs.grid, standing(inputs.log, 0))
            area = float(inputs.grid.cell_size.areas(window).sum(where=cells > 0))
        table.add(shape, [site.number, site.name or None, len(room), area, int(tolerance.is_whole)])
    return table


def alternatives_layer(
    inputs: Inputs, sites: Sequence[ListedSite], found: Sequence[Leeway]
) -> Table:
    counts = [len(each.alternatives) for each in found]
    owners = [site for site, count in zip(sites, counts, strict=True) for _ in range(count)]
    figures: Figures = {
        columns.SITE: [each.number for each in owners],
        columns.NAME: [each.name or None for each in owners],
        columns.CHOICE: [choice for count in counts for choice in range(1, count + 1)],
    }
    return _places(inputs, [place for each in found for place in each.alternatives], figures)


def next_layer(inputs: Inputs, prospect: Prospect) -> Table:
    return _places(inputs, prospect.places, {columns.CHOICE: range(1, len(prospect.places) + 1)})


def _places(inputs: Inputs, places: Sequence[tuple[Observer, float]], figures: Figures) -> Table:
    """Return a layer of sites, each with the coverage that it would give and its sight."""
    sites = [site for site, _ in places]
    spans = (each.sight.azimuth_span for each in sites)
    figures = {
        **figures,
        **unused_columns(inputs, len(sites)),
        columns.TOTAL_COVERAGE: [share if inputs.study.demand else None for _, share in places],
        columns.HEADING: headings_of(sites),
        columns.FIELD_OF_VIEW: [each if each < 360 else None for each in spans],
    }
    listed = SiteList.of_new(sites, (), None).members
    # Each is priced by itself, since only one of them would be built.
    bills = [Bill(inputs, [each._replace(number=0)], []) for each in listed]
    if inputs.study.has_costs:
        figures[columns.SITE_COST] = [each.costs[0] for each in bills]
    if inputs.catalogue:
        figures[columns.MODEL] = [each.models.get(0) for each in bills]
    return point_layer(inputs, columns.PLACE_LAYER, listed, None, figures)
