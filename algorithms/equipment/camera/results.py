"""What is written of cameras: the ground that each covers, and the pixel density."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import QgsWkbTypes

from ....core import Camera
from ....core.internal import standing
from ....support.translation import tr
from ...computing.job import Job
from ...computing.tiled import map_density
from ...reading.inputs import Inputs
from ...sites.coverage.views import outline_of
from ...sites.site_list import SiteList
from ...writing.outputs import Outputs
from ...writing.vectors import Table
from .installation import Shot, has_cameras


def shot_layer(inputs: Inputs, shots: Sequence[Shot]) -> Table:
    fields = {"site": int, "name": str, "area_m2": float}
    table = Table(QgsWkbTypes.Type.MultiPolygon, inputs.grid.crs, fields)
    for member, _, window, covers in shots:
        shape = outline_of(covers.view(np.uint8), window, inputs.grid, standing(inputs.log, 0))
        area = float(inputs.grid.cell_size.areas(window).sum(where=covers))
        table.add(shape if area else None, [member.number, member.name or None, area])
    return table


def write_density(job: Job[Any], outputs: Outputs, sites: SiteList) -> None:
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
