"""Where else each site could stand, and where one more could: rooms and places."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core import Leeway, Observer, Prospect
from ...core.internal import Window, heading_of, standing
from ..reading.inputs import Inputs
from ..sites.coverage.views import outline_of
from ..sites.site_list import ListedSite
from ..writing.kind_fields import kind_columns, types_of
from ..writing.vectors import Table
from .format.site_table import PARTS, parts_of
from .site_rows import TYPES, sight_values


def room_layer(inputs: Inputs, members: Sequence[ListedSite], found: Sequence[Leeway]) -> Table:
    fields = {"site": int, "name": str, "cells": int, "area_m2": float, "is_whole": int}
    table = Table(QgsWkbTypes.Type.MultiPolygon, inputs.grid.crs, fields)
    for member, tolerance in zip(members, found, strict=True):
        shape, area = None, 0.0
        if len(room := tolerance.room):
            window = Window(*room.min(axis=0).tolist(), *(room.max(axis=0) + 1).tolist())
            cells = np.zeros(window.shape, np.uint8)
            cells[tuple((room - window[:2]).T)] = 1
            shape = outline_of(cells, window, inputs.grid, standing(inputs.log, 0))
            area = float(inputs.grid.cell_size.areas(window).sum(where=cells > 0))
        table.add(
            shape, [member.number, member.name or None, len(room), area, int(tolerance.is_whole)]
        )
    return table


def alternatives_layer(
    inputs: Inputs, members: Sequence[ListedSite], found: Sequence[Leeway]
) -> Table:
    rows = [
        ([member.number, member.name or None, choice], *place)
        for member, tolerance in zip(members, found, strict=True)
        for choice, place in enumerate(tolerance.alternatives, 1)
    ]
    return _places(inputs, {"site": int, "name": str, "choice": int}, rows)


def next_layer(inputs: Inputs, prospect: Prospect) -> Table:
    rows = [([choice], *place) for choice, place in enumerate(prospect.places, 1)]
    return _places(inputs, {"choice": int}, rows)


def _places(
    inputs: Inputs, fields: dict[str, type], rows: Sequence[tuple[list[Any], Observer, float]]
) -> Table:
    """Each row has those fields, a site and a coverage. With its sight, it fits any dialog."""
    fields = fields | {"cover_pct": float}
    fields |= {name: TYPES[name] for name in (*PARTS.values(), "heading", "fov")}
    columns = kind_columns(inputs, [place for _, place, _ in rows])
    table = Table(QgsWkbTypes.Type.Point, inputs.grid.crs, fields | types_of(columns))
    for index, (values, place, coverage) in enumerate(rows):
        sight, share = place.sight, coverage if inputs.study.demand else None
        parts = sight_values(sight, parts_of(inputs.study))
        sector = [heading_of(sight), sight.azimuth_span] if sight.azimuth_span < 360 else [None] * 2
        own = [each[index] for each in columns.values()]
        point = QgsGeometry.fromPointXY(inputs.grid.centre(*place.cell))
        table.add(point, [*values, share, *parts, *sector, *own])
    return table
