"""Solves the visibility model for the target's height: the lowest line that clears the terrain.

Positions are in octant coordinates, and a slope is metres of rise for each column, after curvature.
"""

import math

import numpy as np

from ...model.line_of_sight import Limits, Octant, height_at, octant_of, within_limits
from ...model.sight import TOLERANCE
from ...model.terrain import BLOCK
from ...model.window import Window
from ...runtime.compiler import inlined, kernel
from .sweep_state import SweepTerrain, Viewpoint

# Metres by which a block must lie below a line to be skipped, so that rounding decides nothing.
MARGIN = 1e-6


@kernel
def lower_heights(
    land: SweepTerrain,
    view: Viewpoint,
    limits: Limits,
    slopes: tuple[float, float],
    window: Window,
    least: np.ndarray,
) -> None:
    """Lower `least`, over `window`, to the target heights that this viewpoint needs.

    The vertical limits depend on the height, so they come as `slopes` and not in `limits`.
    """
    ridge = 0
    for row in range(window.top, window.bottom):
        for column in range(window.left, window.right):
            place = row - window.top, column - window.left
            cell = row * land.columns + column
            # A lower target would be buried. On nodata this is NaN, which fails the test.
            needed = np.float64(land.surface[cell] - land.ground[cell])
            if not needed < least[place]:
                continue
            down, across = row - view.row, column - view.column
            if down == 0 and across == 0:
                if limits.min_distance == 0:
                    least[place] = needed
                continue
            east, north = across * view.width, -down * view.height
            if not within_limits(limits, east, north, 0.0):
                continue

            squared = east * east + north * north
            drop, distance = limits.bend * squared, math.sqrt(squared)
            # The height of a target that is level with the eye.
            level = view.eye + drop - land.ground[cell]
            needed = max(needed, level + slopes[0] * distance)
            most = min(least[place], level + slopes[1] * distance)
            if needed > most or needed == math.inf:
                continue
            octant = octant_of(
                land.columns, view.row, view.column, 1 if down > 0 else -1, 1 if across > 0 else -1,
                abs(down) > abs(across), view.width, view.height, limits.bend, view.eye,
            )  # fmt: skip
            x, y = max(abs(down), abs(across)), min(abs(down), abs(across))
            lowest, highest = (needed - level) / x, (most - level) / x
            slope, ridge = _horizon(land, view, octant, x, y, drop / x**2, lowest, highest, ridge)
            if slope <= highest:
                least[place] = max(needed, level + slope * x) if slope > lowest else needed


@inlined
def _horizon(
    land: SweepTerrain,
    view: Viewpoint,
    octant: Octant,
    x: int,
    y: int,
    curve: float,
    slope: float,
    highest: float,
    ridge: int,
) -> tuple[float, int]:
    """Return the least slope, from `slope` up, that clears the way to (x, y), and its ridge.

    The ridge is the column that sets the slope. A neighbour's `ridge` is tried first, since a line
    that is nearly right passes over most blocks. The search gives up above `highest`.
    """
    if 0 < ridge < x:
        slope = max(slope, _slope_over(land.surface, octant, x, y, curve, ridge))
    start, sign = (view.row, octant.down) if octant.steep else (view.column, octant.across)
    side, side_sign = (view.column, octant.across) if octant.steep else (view.row, octant.down)
    direction, far = y / x, 0
    while far < x - 1 and slope <= highest:
        near = far + 1
        along = start + sign * near
        far = min(near + (BLOCK - 1 - along % BLOCK if sign > 0 else along % BLOCK), x - 1)
        summit = max(
            _block_top(land, octant, along, side + side_sign * int(direction * (near - 1))),
            _block_top(land, octant, along, side + side_sign * int(direction * far)),
        )
        climb = slope + curve * (near - 1)
        if summit - octant.eye - TOLERANCE + MARGIN < min(climb * (near - 1), climb * far):
            continue
        for column in range(near, far + 1):
            over = _slope_over(land.surface, octant, x, y, curve, column)
            if over > slope:
                slope, ridge = over, column
    return slope, ridge


@inlined
def _block_top(land: SweepTerrain, octant: Octant, along: int, aside: int) -> float:
    first, second = np.uint64(along // BLOCK), np.uint64(aside // BLOCK)
    return land.block_tops[first, second] if octant.steep else land.block_tops[second, first]


@inlined
def _slope_over(
    surface: np.ndarray, octant: Octant, x: int, y: int, curve: float, column: int
) -> float:
    """Return the least slope for which `blocked_at` is false. Over nodata it is minus infinity."""
    level, slope = octant.eye + TOLERANCE, -math.inf
    row = int(column * y / x)
    remainder = column * y - row * x
    height = corner = height_at(surface, octant, column, row)
    if remainder:
        height += remainder / x * (height_at(surface, octant, column, row + 1) - corner)
    if not math.isnan(height):
        slope = (height - level) / column - curve * column
    if 0 < remainder < y:
        back = remainder / y
        height = corner + back * (height_at(surface, octant, column - 1, row) - corner)
        if not math.isnan(height):
            slope = max(slope, (height - level) / (column - back) - curve * (column - back))
    return slope
