"""Raises roofs onto the DEM."""

from typing import Any

import numpy as np

from ...core import Progress
from ..reading.inputs import Inputs
from ..reading.rasters.band import measures_depth
from ..reading.rasters.heights import UNITS
from ..reading.vectors.shapes import Shapes
from .canvas import Canvas


def draw_surface(
    inputs: Inputs, roofs: list[tuple[Any, float]], canvas: Canvas, progress: Progress
) -> None:
    # Shapes are drawn as their rank, since 0 means none and a roof may lie below sea level.
    roofs = sorted(roofs, key=lambda roof: roof[1])
    shapes = Shapes(
        inputs.grid, ((part, rank) for rank, (part, _) in enumerate(roofs, 1)), inputs.log
    )
    levels = np.array([-np.inf, *(level for _, level in roofs)], np.float32)
    canvas.unit = min(UNITS, key=lambda name: abs(UNITS[name] - inputs.unit))
    # The result keeps the DEM's CRS, so it has to count the same way.
    depths = inputs.grid.crs.isValid() and measures_depth(inputs.grid.reference)
    unit = -inputs.unit if depths else inputs.unit
    tiles = list(inputs.grid.window.tiles(2048))
    for index, tile in enumerate(tiles):
        progress.update(index / len(tiles))
        surface = np.fmax(inputs.dem.ground(tile), levels[shapes.read(tile).astype(np.int64)])
        canvas.draw(tile, surface / unit, np.isfinite(surface))
