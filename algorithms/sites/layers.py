"""The layer of sites. It carries each site's sight, so it can be read back as observers."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core import Observer, Sight, Site
from ...core.internal import heading_of
from ..reading.inputs import Inputs
from ..reading.log import watched
from ..reading.tables.site_fields import INSIDE
from ..reading.vectors.importing import Imported, Importer
from ..reading.vectors.points import Observers
from ..writing.kind_fields import KIND_TYPES, kind_columns
from ..writing.vectors import ROWS_AT_ONCE, Batch, Table
from .columns import ABOVE_STREET, FIELD_OF_VIEW, SIGHT_FIELDS

FIELDS: dict[str, type] = {
    "rank": int,
    "elevation": float,
    "gain_pct": float,
    "cumul_pct": float,
    "unique_pct": float,
    **{field.own: int if name == "on_surface" else float for name, field in SIGHT_FIELDS.items()},
}
# Extra fields: a type and a value for each site.
Extras = dict[str, tuple[type, Sequence[Any]]]


def site_layer(
    inputs: Inputs, sites: Sequence[Site], sources: Observers | None, extras: Extras
) -> Table:
    """An extra `rank` replaces the usual one."""
    grid = inputs.grid
    columns = kind_columns(inputs, [site.observer for site in sites])
    if has_cameras := ABOVE_STREET in columns:
        columns[FIELD_OF_VIEW] = [
            getattr(site.observer.sight, "field_of_view", None) for site in sites
        ]
    extras = extras | {name: (KIND_TYPES.get(name, float), each) for name, each in columns.items()}
    if has_cameras or _has_headings(inputs, sources):
        extras = extras | {"heading": (float, [_heading(site.observer.sight) for site in sites])}
    fields, kinds = list(FIELDS.items()), {name: kind for name, (kind, _) in extras.items()}
    place = list(FIELDS).index("azim_2") + 1
    fields[place:place] = [(name, kinds[name]) for name in INSIDE if name in kinds]
    own = dict(fields) | kinds
    table = Table(QgsWkbTypes.Type.Point, grid.crs, own, sources.features if sources else None)
    elevations, _ = inputs.dem.heights_at([site.observer.cell for site in sites])
    for index, site in enumerate(watched(sites, inputs.log)):
        sight = (getattr(site.observer.sight, name) for name in SIGHT_FIELDS)
        usual = (
            index + 1,
            rounded(float(elevations[index])),
            site.gain,
            site.cumulative,
            site.unique,
            *sight,
        )
        values = dict(zip(FIELDS, usual, strict=True)) | {
            name: each[index] for name, (_, each) in extras.items()
        }
        record = sources.records[site.source] if sources and site.source is not None else None
        point = QgsGeometry.fromPointXY(grid.centre(*site.observer.cell))
        table.add(
            point,
            [None if values[name] is None else kind(values[name]) for name, kind in own.items()],
            record,
        )
    return table


def rounded(elevation: float) -> float | None:
    """The ground's, which a roof may lack."""
    return None if math.isnan(elevation) else round(elevation, 3)


def _has_headings(inputs: Inputs, sources: Observers | None) -> bool:
    rules, names = inputs.study.rules, sources.features.names if sources else []
    return bool(rules and rules.choose_headings) or ("azim_2", "heading") in pairwise(names)


def _heading(sight: Sight) -> float | None:
    return heading_of(sight) if sight.azimuth_span < 360 else None


def candidate_layer(inputs: Inputs, candidates: Sequence[Observer], on_roofs: bool) -> Table:
    own = {"candidate": int, "elevation": float} | ({"on_surface": int} if on_roofs else {})
    table = Table(QgsWkbTypes.Type.Point, inputs.grid.crs, own)
    cells = [each.cell for each in candidates]

    def batches() -> Iterator[Batch]:
        for start in range(0, len(cells), ROWS_AT_ONCE):
            some = cells[start : start + ROWS_AT_ONCE]
            columns: list[list[Any]] = [
                list(range(start + 1, start + len(some) + 1)),
                list(map(rounded, elevations[start : start + len(some)].tolist())),
                [1] * len(some),
            ]
            yield Batch(
                np.array([tuple(inputs.grid.centre(*cell)) for cell in some]), columns[: len(own)]
            )

    elevations, table.batches = inputs.dem.heights_at(cells)[0], batches
    return table


def imported_layer(importer: Importer, points: Sequence[Imported]) -> Table:
    table = Table(
        QgsWkbTypes.Type.Point, importer.crs, importer.fields, importer.table, importer.displaced
    )
    for record, point, values in watched(points, importer.table.log):
        table.add(point, values, record)
    return table
