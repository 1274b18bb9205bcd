"""Measures how steep the ground is."""

import numpy as np

from ...model.terrain import Terrain
from ...model.window import Window


def gentle_ground(terrain: Terrain, max_slope: float) -> np.ndarray:
    gentle = np.ones(terrain.shape, bool)
    for tile in terrain.window.tiles(2048):
        gentle[tile.slices] = slopes(terrain, tile) <= max_slope + 1e-4
    return gentle


def slopes(terrain: Terrain, window: Window) -> np.ndarray:
    """Return the slope in degrees, by central differences; one-sided beside nodata or an edge."""
    around = window.grown(1, 1)
    known = around.clipped(terrain.window)
    heights = np.full(around.shape, np.nan, np.float32)
    heights[known.inside(around).slices] = terrain.elevation[known.slices]
    if terrain.groundless is not None:
        heights[known.inside(around).slices][terrain.groundless[known.slices]] = np.nan
    centre = heights[1:-1, 1:-1]

    def rise(before: np.ndarray, after: np.ndarray) -> np.ndarray:
        one, other = centre - before, after - centre
        return np.nan_to_num(np.fmin(one, other) + np.fmax(one, other)) / 2

    widths, lengths = terrain.cell_size.over(window)
    east = rise(heights[1:-1, :-2], heights[1:-1, 2:]) / widths
    south = rise(heights[:-2, 1:-1], heights[2:, 1:-1]) / lengths
    return np.degrees(np.arctan(np.hypot(east, south)))
