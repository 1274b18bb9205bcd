"""Scans the far steps of rays in 16-bit integers, on ground that is gentle enough.

Heights are whole numbers of a unit. The steps come in stages, each up to four times as far out as
the last. A slope is stored as the rise over all the steps before its stage, so it is never coarser
than four units of height. Nothing is pruned, since gentle ground hides little. On steep ground the
unit would be so coarse that rounding hides level water.
"""

import math
from typing import NamedTuple

import numpy as np

from ...model.sight import Sight
from ...model.terrain import Terrain
from ...runtime.compiler import inlined, subroutine
from ...runtime.narrow_simd import (
    HIGHEST,
    LOWEST,
    broadcast_pair,
    greater,
    kept_if_above,
    kept_if_at_least,
    minus,
    narrowed,
    plus,
    plus_wrapping,
    times_share,
    unsigned_floats,
)
from ...runtime.simd import Lanes, filled, larger, load, multiply_add, rounded_down, smaller
from .steps import AREA, DROP, LIFT, PLANE, PLANE_ENDS
from .strips import LANES, WIDE, PaddedBlock, Scale, Strip, in_units

# At the end of the range, level ground rises toward the eye's line by this many units a step.
# With fewer, rounding would hide parts of a plain or a sea.
GRAZING = 8
# With fewer steps, there is nothing to gain.
FEWEST_STEPS = 40
# Weights are rounded too, so the greatest may be only this many times their mean.
MOST_UNEVEN = 8
GROWTH = 4
# The columns of a strip's `narrow_table`. Each number stands twice, for `broadcast_pair`.
NEARNESS, NARROW_DROP, NARROW_LIFT, NARROW_AREA, COLUMNS = range(0, 10, 2)


class StepRange(NamedTuple):
    """The steps of one stage that read one `plane` of weights, starting at `place` in the strip."""

    place: int
    stride: int
    plane: int
    first: int
    last: int


def scale_for(terrain: Terrain, sight: Sight, eye_height: float, weights: np.ndarray) -> Scale:
    """Return the scale for a 16-bit scan, or the default one if floats are needed.

    The unit of height depends on the sight alone, so that gentle tiles agree with each other.
    """
    sizes, is_angled = terrain.cell_size, sight.min_angle > -90 or sight.max_angle < 90
    steps = max(sizes.reach(sight.range))
    if terrain.has_surface or is_angled or not FEWEST_STEPS <= steps < math.inf:
        return Scale()
    size = sight.range / steps
    unit = (eye_height / steps - sight.bend * sight.range * size) / GRAZING
    low, high = (float(each.reduce(terrain.surface, None)) for each in (np.fmin, np.fmax))
    fits = high + eye_height - low < unit * (HIGHEST - 4) and abs(low) < unit * 2**22
    if not (unit > 0 and fits):
        return Scale()
    heaviest = float(weights.max())
    if not 0 < heaviest * np.count_nonzero(weights > 0) <= MOST_UNEVEN * weights.sum():
        return Scale()
    return Scale(1 / unit, float(math.floor(low / unit) - 1), HIGHEST / heaviest)


@subroutine
def fill_narrow_table(scene: PaddedBlock, table: np.ndarray, steps: int, strip: Strip) -> None:
    """Convert the float `table` of steps into the strip's 16-bit table."""
    first, start = scene.near + 1, scene.near
    while first <= steps:
        start *= GROWTH if first > GROWTH * start else 1
        last = min(GROWTH * start, int(table[first, PLANE_ENDS]), steps)
        area, counted = 0.0, 0
        for step in range(first, last + 1):
            area += table[step, AREA]
        # The run's sum has to fit 16 bits, and each step's 15.
        per_area = min(2 * HIGHEST - (last - first), HIGHEST // 4 * (last - first + 1)) / max(
            area, 1e-30
        )
        per_slope = start * scene.scale.per_metre
        for step in range(first, last + 1):
            entry = strip.narrow_table[step * COLUMNS :]
            entry[NEARNESS] = entry[NEARNESS + 1] = _whole((HIGHEST + 1) * start / step)
            entry[NARROW_DROP] = entry[NARROW_DROP + 1] = _whole(-table[step, DROP] * per_slope)
            entry[NARROW_LIFT] = entry[NARROW_LIFT + 1] = _whole(table[step, LIFT] * per_slope)
            entry[NARROW_AREA] = entry[NARROW_AREA + 1] = _whole(table[step, AREA] * per_area)
            counted += entry[NARROW_AREA]
        strip.weight_units[first] = area / max(counted, 1) * HIGHEST / scene.scale.per_weight
        first = last + 1


@inlined
def _whole(value: float) -> int:
    return math.floor(min(max(value + 0.5, LOWEST), HIGHEST))


@inlined
def scan_far_narrowly(
    scene: PaddedBlock,
    raised: bool | None,
    strip: Strip,
    table: np.ndarray,
    origin: int,
    eye: Lanes,
    horizon: Lanes,
    seen: Lanes,
    sign: int,
    steps: int,
    shows_ties: bool,
) -> Lanes:
    """Do the work of `scan_far` in 16 bits, for the group at `origin` in the strip.

    A tie with the horizon is as often hidden as seen. Counting all ties made a map of level lidar
    1.4% too high, so only every other ray `shows_ties`.
    """
    first, eye_units = scene.near + 1, in_units(scene.scale, eye)
    highest = narrowed(_within_16_bits(horizon * (scene.near * scene.scale.per_metre) + 0.5))
    reach = GROWTH * scene.near
    while first <= steps:
        if first > reach:
            highest = plus(highest, highest)
            highest, reach = plus(highest, highest), GROWTH * reach
        last = min(reach, int(table[np.uint64(first), PLANE_ENDS]), steps)
        plane = int(table[np.uint64(first), PLANE]) * len(strip.surface)
        run = StepRange(origin + first * sign * WIDE, sign * WIDE, plane, first, last)
        # The flags are spelled out so that each case becomes a loop without a branch.
        if strip.narrow_table[np.uint64(last * COLUMNS + NARROW_DROP)]:
            if shows_ties:
                highest, total = _scan_run(raised, strip, run, eye_units, highest, True, True)
            else:
                highest, total = _scan_run(raised, strip, run, eye_units, highest, True, False)
        elif shows_ties:
            highest, total = _scan_run(raised, strip, run, eye_units, highest, False, True)
        else:
            highest, total = _scan_run(raised, strip, run, eye_units, highest, False, False)
        seen = multiply_add(unsigned_floats(total), strip.weight_units[np.uint64(first)], seen)
        first = last + 1
    return seen


@inlined
def _within_16_bits(values: Lanes) -> Lanes:
    return smaller(larger(rounded_down(values), LOWEST), HIGHEST)


@inlined
def _scan_run(
    raised: bool | None,
    strip: Strip,
    run: StepRange,
    eye: Lanes,
    horizon: Lanes,
    is_curved: bool,
    shows_ties: bool,
) -> tuple[Lanes, Lanes]:
    """Scan a range of steps, and return the new horizon and the weight seen."""
    total, table = filled(horizon, 0), strip.narrow_table
    entry, place, end = run.first * COLUMNS, run.place, (run.last + 1) * COLUMNS
    while entry != end:
        rise = minus(load(strip.narrow_surface, place, LANES), eye)
        slope = target = times_share(rise, broadcast_pair(eye, table, entry + NEARNESS))
        if is_curved:
            slope = target = minus(slope, broadcast_pair(eye, table, entry + NARROW_DROP))
        if raised is not None:
            target = plus(slope, broadcast_pair(eye, table, entry + NARROW_LIFT))
        weights = load(strip.narrow_weights, run.plane + place, LANES)
        weights = times_share(weights, broadcast_pair(eye, table, entry + NARROW_AREA))
        if shows_ties:
            total = plus_wrapping(total, kept_if_at_least(weights, target, horizon))
        else:
            total = plus_wrapping(total, kept_if_above(weights, target, horizon))
        horizon, entry, place = greater(slope, horizon), entry + COLUMNS, place + run.stride
    return horizon, total
