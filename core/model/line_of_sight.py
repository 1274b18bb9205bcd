"""The visibility model for one sight line: Franklin's R3, with curvature and limits.

Positions are in octant coordinates: `x` cells out along the nearer axis and `y` cells aside, with
0 <= y <= x. "Column" and "row" mean a line of constant `x` and of constant `y`.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from ..runtime.compiler import inlined
from .sight import TOLERANCE, Sight


class Limits(NamedTuple):
    """The part of a `Sight` that rules cells out whatever the terrain between."""

    min_distance: float
    max_distance: float
    azimuth_from: float
    azimuth_span: float
    min_slope: float
    max_slope: float
    bend: float

    @classmethod
    def of(cls, sight: Sight) -> "Limits":
        # Limits are included, and the slack keeps rounding from deciding a cell exactly on one.
        slack = 1e-9
        lowest, highest = sight.slope_limits
        distances = sight.min_distance * (1 - slack), sight.range * (1 + slack)
        azimuths = sight.azimuth_from - slack, sight.azimuth_span + 2 * slack
        return cls(*distances, *azimuths, lowest - slack, highest + slack, sight.bend)


class Octant(NamedTuple):
    """An eighth of the view: where it lies in the flattened grid, and how the ground curves."""

    origin: int
    x_stride: int
    y_stride: int
    x_drop: float
    y_drop: float
    eye: float
    down: int
    across: int
    steep: bool


@inlined
def within_limits(limits: Limits, east: float, north: float, rise: float) -> bool:
    """Whether a target that far from the eye, before curvature, is inside the limits."""
    squared = east * east + north * north
    if not limits.min_distance**2 <= squared <= limits.max_distance**2:
        return False
    if limits.azimuth_span < 360:
        azimuth = math.degrees(math.atan2(east, north))
        if (azimuth - limits.azimuth_from) % 360 > limits.azimuth_span:
            return False
    if limits.min_slope > -math.inf or limits.max_slope < math.inf:
        slope = (rise - limits.bend * squared) / math.sqrt(squared)
        return limits.min_slope <= slope <= limits.max_slope
    return True


@inlined
def height_at(heights: np.ndarray, octant: Octant, x: int, y: int) -> Any:
    # An unsigned index spares numba's test for negative ones.
    return np.float64(heights[np.uint64(octant.origin + x * octant.x_stride + y * octant.y_stride)])


@inlined
def blocked_at(
    surface: np.ndarray, octant: Octant, x: int, y: int, top: float, column: int
) -> bool:
    """Whether the line to `top` at (x, y) is blocked at `column`, or at a row just before it.

    Nodata is NaN, which fails every comparison and so blocks nothing.
    """
    drop = octant.x_drop * x * x + octant.y_drop * y * y
    rise = top - drop - octant.eye

    along = column / x
    row = int(column * y / x)
    remainder = column * y - row * x
    height = height_at(surface, octant, column, row)
    if remainder:
        height += remainder / x * (height_at(surface, octant, column, row + 1) - height)
    if height - drop * along * along - octant.eye - rise * along > TOLERANCE:
        return True
    if not 0 < remainder < y:
        return False

    along = row / y
    height = height_at(surface, octant, column, row)
    height += remainder / y * (height_at(surface, octant, column - 1, row) - height)
    return height - drop * along * along - octant.eye - rise * along > TOLERANCE


@inlined
def octant_of(
    columns: int,
    row: int,
    column: int,
    down: int,
    across: int,
    steep: bool,
    width: float,
    height: float,
    bend: float,
    eye: float,
) -> Octant:
    """Return the octant toward `down` and `across` (each 1 or -1). If `steep`, `x` runs down."""
    x_stride, y_stride = (down * columns, across) if steep else (across, down * columns)
    x_size, y_size = (height, width) if steep else (width, height)
    return Octant(
        row * columns + column, x_stride, y_stride,
        bend * x_size**2, bend * y_size**2, eye, down, across, steep,
    )  # fmt: skip
