"""Raises roofs onto the DEM."""

import numpy as np

from ...core import Progress
from ..reading.inputs import Inputs
from ..reading.rasters.band import measures_depth
from ..reading.rasters.heights import UNITS
from ..reading.vectors.buildings import Roofs
from .canvas import Canvas


def draw_surface(inputs: Inputs, roofs: Roofs, canvas: Canvas, progress: Progress) -> None:
    canvas.unit = min(UNITS, key=lambda name: abs(UNITS[name] - inputs.unit))
    # The result keeps the DEM's CRS, so it has to count the same way.
    depths = inputs.grid.crs.isValid() and measures_depth(inputs.grid.reference)
    unit = -inputs.unit if depths else inputs.unit
    tiles = list(inputs.grid.window.tiles(2048))
    for index, tile in enumerate(tiles):
        progress.update(index / len(tiles))
        surface = np.fmax(inputs.dem.ground(tile), roofs.read(tile))
        canvas.draw(tile, surface / unit, np.isfinite(surface))
