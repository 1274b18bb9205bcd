"""Refuses a job that cannot fit, before anything is allocated."""

import os

from osgeo import gdal
from qgis.core import QgsApplication

from ...core import InputError
from ...core.internal import tile_side
from ...support.translation import tr
from ..reading.inputs import Inputs

# The kernels index with 32 bits.
MOST_CELLS = 2**31 - 1


def estimate(inputs: Inputs, cells: int, bytes_per_cell: float, views: float) -> float:
    """Return a job's bytes. `bytes_per_cell` is for a bare DEM, without surface or weights.

    `views` is the bytes that the viewsheds of candidates take.
    """
    landscape, demand = inputs.study.landscape, inputs.study.demand
    extras = 14 * landscape.has_surface + 4 * bool(demand and (demand.targets or demand.weights))
    extras += 6 * (not landscape.water.is_ignored)
    return cells * (bytes_per_cell + extras) + views


def require_memory(inputs: Inputs, cells: int, bytes_per_cell: float, views: float = 0) -> None:
    needed, available = estimate(inputs, cells, bytes_per_cell, views), machine_memory()
    if needed <= available and cells <= MOST_CELLS:
        return
    text = tr(
        "This job needs {cells:,} cells at once, about {needed:.1f} GB, and this machine has "
        "{available:.1f} GB. Lower [MAX_DISTANCE], or clip or coarsen the DEM."
    )
    if views:
        text = tr(
            "With the viewsheds of its candidates at every heading, this job needs about "
            "{needed:.1f} GB, and this machine has {available:.1f} GB. Use fewer candidates, raise "
            "[HEADING_STEP], or lower [MAX_DISTANCE]."
        )
    raise InputError(text.format(cells=cells, needed=needed / 1e9, available=available / 1e9))


def require_memory_for_tiles(inputs: Inputs, distance: float, bytes_per_cell: float) -> None:
    require_memory(inputs, tile_cells(inputs, distance), bytes_per_cell)


def tile_cells(inputs: Inputs, distance: float) -> int:
    """Return the cells in a tile and the halo that sight lines of this length need."""
    reach = inputs.grid.cell_size.reach(distance)
    rows, columns = (
        min(tile_side(reach) + 2 * halo, side)
        for halo, side in zip(reach, inputs.region.shape, strict=True)
    )
    return rows * columns


def machine_memory() -> float:
    """Return the machine's memory in bytes, or infinity if it is unknown."""
    if hasattr(gdal, "GetUsablePhysicalRAM"):
        return gdal.GetUsablePhysicalRAM() or float("inf")
    if hasattr(os, "sysconf"):
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    if hasattr(QgsApplication, "systemMemorySizeMb") and QgsApplication.systemMemorySizeMb() > 0:
        return QgsApplication.systemMemorySizeMb() * 2**20
    return float("inf")
