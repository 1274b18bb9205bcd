"""What is written of cameras: their fields, the ground that each covers, and the pixel density."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import QgsWkbTypes

from ...core import Camera, Observer, standing
from ...support.translation import tr
from ..assessing.cameras import Shot, heights_above_street
from ..assessing.roster import Roster
from ..assessing.views import outline_of
from ..computing.job import Job
from ..computing.tiled import map_density
from ..reading.inputs import Inputs
from ..studies.sight_fields import ABOVE_STREET, CAMERA_FIELDS
from .outputs import Outputs
from .vectors import Table

TYPES: dict[str, type] = {
    **{field: int if part.startswith("pixels") else float for part, field in CAMERA_FIELDS.items()},
    ABOVE_STREET: float,
}


def has_cameras(inputs: Inputs, observers: Sequence[Observer]) -> bool:
    return any(
        isinstance(each, Camera) for each in (inputs.sight, *(each.sight for each in observers))
    )


def camera_columns(inputs: Inputs, observers: Sequence[Observer]) -> dict[str, list[Any]]:
    """By the fields of `TYPES`, empty for a site that is no camera. Without any, there are none."""
    if not has_cameras(inputs, observers):
        return {}
    columns: dict[str, list[Any]] = {field: [] for field in TYPES}
    for each, height in zip(observers, heights_above_street(inputs, observers), strict=True):
        is_camera = isinstance(each.sight, Camera)
        for part, field in CAMERA_FIELDS.items():
            columns[field].append(TYPES[field](getattr(each.sight, part)) if is_camera else None)
        columns[ABOVE_STREET].append(
            round(height, 3) if is_camera and not math.isnan(height) else None
        )
    return columns


def shot_layer(inputs: Inputs, shots: Sequence[Shot]) -> Table:
    fields = {"site": int, "name": str, "area_m2": float}
    table = Table(QgsWkbTypes.Type.MultiPolygon, inputs.grid.crs, fields)
    for member, _, window, covers in shots:
        shape = outline_of(covers.view(np.uint8), window, inputs.grid, standing(inputs.log, 0))
        area = float(inputs.grid.cell_size.areas(window).sum(where=covers))
        table.add(shape if area else None, [member.number, member.name or None, area])
    return table


def write_density(job: Job[Any], outputs: Outputs, sites: Roster) -> None:
    if not outputs.wants("DENSITY"):
        return
    if not has_cameras(job.inputs, sites.observers):
        job.log.warn(tr("No site is a camera, so [DENSITY] is not made."))
        outputs.skip("DENSITY")
        return
    cameras = [each for each in sites.observers if isinstance(each.sight, Camera)]
    map_density(
        job, cameras, outputs.raster("DENSITY", holds="pixel density"), standing(job.log, 0)
    )
