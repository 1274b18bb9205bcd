"""The inner loops of the ray kernel: one ray from each of `LANES` observers."""

import numpy as np

from ...runtime.compiler import inlined
from ...runtime.lanes import Lanes, as_bits, filled, larger, load, multiply_add, where
from .steps import AREA, DROP, HIGHEST, INVERSE, LIFT, LOWEST
from .strips import LANES, LARGE, LOW, PADDING, SMALL, Scene, Strip, between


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
    index = np.uint64(step)
    slope = target = multiply_add(surface - eye, table[index, INVERSE], table[index, DROP])
    if ground is not None:
        target = multiply_add(base - eye, table[index, INVERSE], table[index, DROP])
    if raised is not None:
        target = target + table[index, LIFT]
    visible = target >= horizon
    if angled is not None:
        visible = visible & (target >= table[index, LOWEST]) & (target <= table[index, HIGHEST])
    return larger(slope, horizon), where(
        visible, multiply_add(weights, table[index, AREA], seen), seen
    )


@inlined
def scan_near(
    scene: Scene,
    ground: np.ndarray | None,
    raised: bool | None,
    angled: bool | None,
    strip: Strip,
    table: np.ndarray,
    eye: Lanes,
    row: int,
    column: int,
    sign: int,
    steps: int,
) -> tuple[Lanes, Lanes]:
    horizon, seen = filled(eye, LOW), filled(eye, 0)
    origin = row * scene.surface.shape[1] + column + PADDING
    for step in range(1, steps + 1):
        entry = np.uint64(scene.near + sign * step)
        place, share = origin + strip.near_places[entry], strip.near_shares[entry]
        surface = base = between(scene.surface, place, share)
        if ground is not None:
            base = between(ground, place, share)
        weights = load(scene.weights, place + (share > 0.5), LANES)
        horizon, seen = take_step(
            ground, raised, angled, table, step, eye, surface, base, weights, horizon, seen
        )
    return horizon, seen


@inlined
def scan_far(
    scene: Scene,
    ground: np.ndarray | None,
    raised: bool | None,
    angled: bool | None,
    strip: Strip,
    table: np.ndarray,
    eye: Lanes,
    horizon: Lanes,
    seen: Lanes,
    row: int,
    sign: int,
    steps: int,
) -> Lanes:
    # A centimetre is far more than rounding can add, so pruning never changes a result.
    low_eye = eye - (scene.far_height + 0.01 if scene.prune else -LOW)
    step = scene.near + 1
    while step <= steps:
        large_end = min(_block_end(row, sign, step, LARGE), steps)
        tops = load(strip.large_tops, ((row + sign * step) >> LARGE) * LANES, LANES)
        if _may_show(tops - low_eye, table, step, large_end, horizon):
            while step <= large_end:
                small_end = min(_block_end(row, sign, step, SMALL), steps)
                tops = load(strip.small_tops, ((row + sign * step) >> SMALL) * LANES, LANES)
                shows = _may_show(tops - low_eye, table, step, small_end, horizon)
                if shows and ground is None and scene.even:
                    for each in range(step, small_end + 1):
                        surface = load(strip.surface, (row + sign * each) * LANES, LANES)
                        horizon, seen = take_step(
                            None, raised, angled, table, each, eye,
                            surface, surface, filled(eye, 1), horizon, seen,
                        )  # fmt: skip
                elif shows:
                    for each in range(step, small_end + 1):
                        place = (row + sign * each) * LANES
                        horizon, seen = take_step(
                            ground, raised, angled, table, each, eye,
                            load(strip.surface, place, LANES), load(strip.ground, place, LANES),
                            load(strip.weights, place, LANES), horizon, seen,
                        )  # fmt: skip
                step = small_end + 1
        step = large_end + 1
    return seen


@inlined
def _block_end(row: int, sign: int, step: int, size: int) -> int:
    """The last step in the same block as `step`."""
    mask = (1 << size) - 1
    offset = (row + sign * step) & mask
    return step + (mask - offset if sign > 0 else offset)


@inlined
def _may_show(rise: Lanes, table: np.ndarray, first: int, last: int, horizon: Lanes) -> bool:
    """Whether something `rise` above the eye, between two steps, could reach any lane's horizon."""
    near, far = np.uint64(first), np.uint64(last)
    inverse = where(rise > 0, filled(rise, table[near, INVERSE]), table[far, INVERSE])
    return as_bits(multiply_add(rise, inverse, table[near, DROP]) >= horizon) != 0
