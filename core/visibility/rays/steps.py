"""One step along the rays of a group of observers, and the table of each step's constants."""

import math

import numpy as np

from ...model.cell_size import size_at
from ...model.line_of_sight import Limits
from ...model.sight import TOLERANCE
from ...runtime.compiler import inlined, subroutine
from ...runtime.simd import Lanes, identical, larger, multiply_add, where
from .strips import PaddedBlock
from .wedges import plane_at, plane_count

# The columns of the table. `PER_DEPTH` turns a depth below the eye into a slope.
PER_DEPTH, DROP, LIFT, AREA, LOWEST, HIGHEST, PLANE, PLANE_ENDS = range(8)


def empty_table(scene: PaddedBlock) -> np.ndarray:
    return np.zeros((len(scene.surface) + 1, PLANE_ENDS + 1), np.float32)


@inlined
def take_step(
    ground: np.ndarray | None,
    raised: bool | None,
    angled: bool | None,
    table: np.ndarray,
    step: int,
    eye: Lanes,
    surface: Lanes,
    base: Lanes,
    weights: Lanes,
    horizon: Lanes,
    seen: Lanes,
) -> tuple[Lanes, Lanes]:
    """Take one step, and return the new horizon and the new sum of the weight seen."""
    # Testing against the new horizon spares AVX2 a register, of which it has too few.
    index = np.uint64(step)
    slope = target = multiply_add(eye - surface, table[index, PER_DEPTH], table[index, DROP])
    new_horizon = larger(slope, horizon)
    visible = identical(slope, new_horizon)
    if ground is not None:
        target = multiply_add(eye - base, table[index, PER_DEPTH], table[index, DROP])
        visible = target >= horizon
    if raised is not None:
        target = target + table[index, LIFT]
        visible = target >= (new_horizon if ground is None else horizon)
    if angled is not None:
        visible = visible & (target >= table[index, LOWEST]) & (target <= table[index, HIGHEST])
    return new_horizon, multiply_add(where(visible, weights, 0), table[index, AREA], seen)


@subroutine
def fill_table(
    scene: PaddedBlock,
    drift: float,
    lowest: float,
    highest: float,
    row: int,
    column: int,
    table: np.ndarray,
) -> tuple[int, float, float]:
    """Fill the table of steps, for the cell size at (row, column).

    Returns the number of steps in range, and the shares of the sector down and up that are within
    the azimuth limits.
    """
    limits = scene.limits
    width, height = size_at(scene.sizes, row, column)
    stride = math.hypot(height, drift * width)
    nearest, farthest = limits.min_distance / stride, limits.max_distance / stride
    steps = int(min(farthest + 0.5, len(table) - 1))
    for step in range(1, steps + 1):
        entry = table[step]
        drop = limits.bend * stride * stride * step
        inner, outer = max(step - 0.5, nearest), min(step + 0.5, farthest)
        entry[PER_DEPTH] = -1 / step
        entry[DROP] = -drop
        entry[LIFT] = (scene.far_height + TOLERANCE) / step
        entry[AREA] = (highest - lowest) * max(outer * outer - inner * inner, 0) / 2
        entry[LOWEST], entry[HIGHEST] = limits.min_slope * stride, limits.max_slope * stride
        entry[PLANE], entry[PLANE_ENDS] = plane_at(
            step, highest - lowest, plane_count(scene.weights)
        )
        if scene.reverse:
            entry[LOWEST], entry[HIGHEST] = -entry[HIGHEST] - 2 * drop, -entry[LOWEST] - 2 * drop
    if limits.azimuth_span >= 360:
        return steps, 1.0, 1.0

    if scene.transposed:
        start, end = math.atan2(height, -lowest * width), math.atan2(height, -highest * width)
    else:
        start = math.pi - math.atan2(highest * width, height)
        end = math.pi - math.atan2(lowest * width, height)
    sector = math.degrees(end - start)
    azimuth = math.degrees(start) + (180 if scene.reverse else 0)
    return steps, _share(limits, azimuth, sector), _share(limits, azimuth + 180, sector)


@inlined
def _share(limits: Limits, azimuth: float, sector: float) -> float:
    start = (azimuth - limits.azimuth_from) % 360
    before_wrap = max(min(start + sector, limits.azimuth_span) - start, 0.0)
    after_wrap = min(max(start + sector - 360, 0.0), limits.azimuth_span)
    return (before_wrap + after_wrap) / sector
