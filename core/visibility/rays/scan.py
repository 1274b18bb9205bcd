"""The inner loops of the ray kernel: one ray from each observer of a group."""

from typing import NamedTuple

import numpy as np

from ...runtime.compiler import inlined
from ...runtime.simd import (
    Lanes,
    as_bits,
    filled,
    halves,
    larger,
    load,
    load_runs,
    multiply_add,
    smaller,
    where,
)
from .steps import DROP, PER_DEPTH, PLANE, PLANE_ENDS, take_step
from .strips import LANES, LARGE, LOW, SMALL, WIDE, PaddedBlock, Strip
from .wedges import plane_count

# Blocks that begin within this many steps are too seldom hidden to be worth a test.
UNTESTED = 20


class ObserverGroup(NamedTuple):
    """The observers that scan together: those from `row` on in one `part` of a strip."""

    row: int
    part: int
    # The flat index of the first of them in each row.
    cells: tuple[int, int, int, int]


@inlined
def scan_near(
    scene: PaddedBlock,
    ground: np.ndarray | None,
    raised: bool | None,
    angled: bool | None,
    strip: Strip,
    table: np.ndarray,
    group: ObserverGroup,
    eye: Lanes,
    sign: int,
    steps: int,
) -> tuple[Lanes, Lanes]:
    """Take the first `steps`, which read the raster itself. Return the horizon and weight seen."""
    # A lane without an observer gets a horizon so high that every block is hidden from it.
    horizon, seen = where(eye == eye, filled(eye, LOW), -LOW), filled(eye, 0)
    for step in range(1, steps + 1):
        entry = np.uint64(scene.near + sign * step)
        offset, back = strip.near_left[entry], strip.near_back[entry]
        surface = base = _between(scene.surface, group, offset, back)
        if ground is not None:
            base = _between(ground, group, offset, back)
        weights = load_runs(scene.weights, group.cells, strip.near_cell[entry], WIDE)
        horizon, seen = take_step(
            ground, raised, angled, table, step, eye, surface, base, weights, horizon, seen
        )
    return horizon, seen


@inlined
def scan_far(
    scene: PaddedBlock,
    ground: np.ndarray | None,
    raised: bool | None,
    angled: bool | None,
    strip: Strip,
    table: np.ndarray,
    group: ObserverGroup,
    eye: Lanes,
    horizon: Lanes,
    seen: Lanes,
    sign: int,
    steps: int,
) -> Lanes:
    """Take the remaining steps along the strip, skipping hidden blocks. Return the weight seen."""
    # A centimetre is far more than rounding can add, so pruning never changes a result.
    reserve = scene.far_height + 0.01 if scene.prune else -LOW
    low_eye = _least_in_each_line(smaller(eye, -LOW)) - reserve
    origin, stride = (group.part * len(scene.surface) + group.row) * WIDE, sign * WIDE
    first, last = scene.near + 1, max(UNTESTED, scene.near)
    last = min(last + _rest_of_block(group.row + sign * last, sign, SMALL), steps)
    while first <= steps:
        end, plane = last, 0
        if plane_count(scene.weights) > 1:
            end = min(last, int(table[np.uint64(first), PLANE_ENDS]))
            plane = int(table[np.uint64(first), PLANE]) * len(strip.surface)
        # LLVM would unroll a loop over a range, and run out of registers.
        step, place, stop = first, origin + first * stride, origin + (end + 1) * stride
        while place != stop:
            horizon, seen = take_step(
                ground, raised, angled, table, step, eye,
                load(strip.surface, place, LANES), load(strip.ground, place, LANES),
                load(strip.weights, plane + place, LANES), horizon, seen,
            )  # fmt: skip
            step, place = step + 1, place + stride
        if end < last:
            first = end + 1
            continue
        first, last = _next_unhidden_block(
            strip, table, group, low_eye, _least_in_each_line(horizon), sign, last + 1, steps
        )
    return seen


@inlined
def _between(heights: np.ndarray, group: ObserverGroup, offset: int, back: float) -> Lanes:
    left = load_runs(heights, group.cells, offset, WIDE)
    return multiply_add(left - load_runs(heights, group.cells, offset + 1, WIDE), back, left)


@inlined
def _least_in_each_line(values: Lanes) -> Lanes:
    upper, lower = halves(values)
    upper, lower = halves(smaller(upper, lower))
    return smaller(upper, lower)


@inlined
def _next_unhidden_block(
    strip: Strip,
    table: np.ndarray,
    group: ObserverGroup,
    eye: Lanes,
    horizon: Lanes,
    sign: int,
    first: int,
    steps: int,
) -> tuple[int, int]:
    """Return the first and last step of the next small block that may be visible.

    If there is none, both lie beyond `steps`.
    """
    while first <= steps:
        row, aside = group.row + sign * first, group.part * WIDE
        rest = _rest_of_block(row, sign, LARGE)
        last = min(first + rest, steps)
        tops = load(strip.large_tops, (row >> LARGE) * LANES + aside, WIDE)
        if rest + 1 < 1 << LARGE or _may_show(eye - tops, table, first, last, horizon):
            last = min(first + _rest_of_block(row, sign, SMALL), steps)
            tops = load(strip.small_tops, (row >> SMALL) * LANES + aside, WIDE)
            if _may_show(eye - tops, table, first, last, horizon):
                return first, last
        first = last + 1
    return first, first


@inlined
def _rest_of_block(row: int, sign: int, size: int) -> int:
    """How many more steps stay in the block of `row`."""
    return (~row if sign > 0 else row) & ((1 << size) - 1)


@inlined
def _may_show(depth: Lanes, table: np.ndarray, first: int, last: int, horizon: Lanes) -> bool:
    """Whether something `depth` below the eye, between two steps, could reach any horizon."""
    near, far = np.uint64(first), np.uint64(last)
    steepest = larger(depth * table[near, PER_DEPTH], depth * table[far, PER_DEPTH])
    return as_bits(steepest + table[near, DROP] >= horizon) != 0
