"""The total viewshed's kernel: one pair of opposite rays from every cell.

It is the masked scan of Cervilla, Tabik and Romero (2015), vectorised across observers. Rays run
down and up the rows, drifting at most one column for each; the other directions use the transposed
grid. `LANES` parallel lines are copied into a contiguous strip, and `LANES` neighbouring observers
in a row scan it together, each lane with its own horizon.

An observer is up to half a cell from its line, which matters close by. So it keeps its own cell's
height and reads its first steps from the raster itself.

A slope is metres of rise for each step.
"""

import math
from typing import NamedTuple

import numpy as np

from ..cell_size import CellSize, size_at
from ..compiler import inlined, kernel
from ..sight import TOLERANCE
from .lanes import Lanes, as_bits, filled, larger, load, multiply_add, prefetch, store, where
from .line_of_sight import Limits

LANES = 32
# Steps read from the raster. Among buildings, 32 in place of 8 took the 95th-percentile error of
# roof cameras from 11% to 9%; on bare ground more steps only cost time.
NEAR, NEAR_AMONG_BUILDINGS = 8, 32
# Columns of nodata on both sides of each array, so that no vector is ever read out of bounds.
PADDING = LANES + NEAR_AMONG_BUILDINGS + 8
# Rows in the two sizes of block that a scan can skip, as powers of two.
SMALL, LARGE = 4, 6
LOW = -1e30
# Rows are too far apart for the processor to foresee, so the copy asks this many ahead.
AHEAD = 12
# The columns of the table of steps.
INVERSE, DROP, LIFT, AREA, LOWEST, HIGHEST = range(6)


class Scene(NamedTuple):
    """A block of observers and the terrain in range of it, padded and perhaps transposed."""

    surface: np.ndarray
    weights: np.ndarray
    # NaN where no result is wanted. Its first cell is at (eye_row, eye_column) of the other arrays.
    eyes: np.ndarray
    eye_row: int
    eye_column: int
    sizes: CellSize
    limits: Limits
    far_height: float
    near: int
    transposed: bool
    reverse: bool
    prune: bool


class Strip(NamedTuple):
    """`LANES` parallel lines. Every array has a row of lanes for each row or block."""

    surface: np.ndarray
    ground: np.ndarray
    weights: np.ndarray
    small_tops: np.ndarray
    large_tops: np.ndarray
    # For the steps -near to near: the cell to the left of the ray, and how far past it the ray is.
    near_places: np.ndarray
    near_shares: np.ndarray


@kernel
def scan_rays(
    scene: Scene,
    ground: np.ndarray | None,
    raised: bool | None,
    angled: bool | None,
    rays: np.ndarray,
    totals: np.ndarray,
) -> None:
    """Add to `totals`, shaped like `scene.eyes`, the weight seen along each ray and its opposite.

    A ray is (drift, lowest drift, highest drift) in columns for each row: itself and the sector it
    stands for. `ground` is given where targets lie below the surface, `raised` where they have
    a height, and `angled` where vertical angles are limited; None compiles that work out of the
    inner loop.
    """
    rows = len(scene.surface)
    strip = Strip(
        aligned_rows(rows), aligned_rows(rows), aligned_rows(rows),
        aligned_rows((rows >> SMALL) + 1), aligned_rows((rows >> LARGE) + 1),
        np.empty(2 * scene.near + 1, np.int64), np.empty(2 * scene.near + 1, np.float32),
    )  # fmt: skip
    table = np.zeros((rows + 1, 8), np.float32)
    for ray in rays:
        _scan_lines(scene, ground, raised, angled, ray[0], ray[1], ray[2], strip, table, totals)


@kernel
def aligned_rows(rows: int) -> np.ndarray:
    """Rows of lanes that start on a cache line; a load across two lines costs double."""
    spare = np.empty(rows * LANES + 16, np.float32)
    start = np.int64(-np.int64(spare.ctypes.data) % 64 // 4)
    return spare[start : start + rows * LANES]


@inlined
def _scan_lines(
    scene: Scene,
    ground: np.ndarray | None,
    raised: bool | None,
    angled: bool | None,
    drift: float,
    lowest: float,
    highest: float,
    strip: Strip,
    table: np.ndarray,
    totals: np.ndarray,
) -> None:
    # Lines are numbered on the whole grid, so a result does not depend on how the grid is tiled.
    top, left = scene.sizes.top, scene.sizes.left
    columns = scene.surface.shape[1] - 2 * PADDING
    eye_rows, eye_columns = len(scene.eyes), scene.eyes.shape[1] - 2 * PADDING
    first_shift, last_shift = (
        drift * (top + scene.eye_row),
        drift * (top + scene.eye_row + eye_rows),
    )
    first_line = math.floor(left + scene.eye_column - max(first_shift, last_shift) - 1)
    last_line = math.ceil(left + scene.eye_column + eye_columns - min(first_shift, last_shift))
    shortest = math.hypot(scene.sizes.least_height, drift * scene.sizes.least_width)
    reach = int(min(scene.limits.max_distance / shortest + 1, len(scene.surface)))
    steps, down_share, up_share = _fill_table(scene, drift, lowest, highest, 0, 0, table)
    for step in range(-scene.near, scene.near + 1):
        whole = math.floor(drift * step)
        strip.near_places[scene.near + step] = step * scene.surface.shape[1] + whole
        strip.near_shares[scene.near + step] = drift * step - whole

    for line in range(first_line // LANES * LANES, last_line + 1, LANES):
        # The strip's first lane is in column `start + drift * row`.
        start = line - left + drift * top
        first_eye, last_eye = _rows_inside(
            start - scene.eye_column,
            drift,
            eye_columns,
            scene.eye_row,
            scene.eye_row + eye_rows - 1,
        )
        while first_eye <= last_eye and not _any_wanted(scene, line, drift, first_eye):
            first_eye += 1
        while first_eye <= last_eye and not _any_wanted(scene, line, drift, last_eye):
            last_eye -= 1
        if first_eye > last_eye:
            continue
        first, last = _rows_inside(
            start,
            drift,
            columns,
            max(first_eye - reach, 0),
            min(last_eye + reach, len(scene.surface) - 1),
        )
        # A ray stops at the last cell with weight.
        first_weight, last_weight = _copy_strip(scene, ground, line, drift, first, last, strip)

        for row in range(first_eye, last_eye + 1):
            if scene.sizes.widths.size > 1 and (row == first_eye or (top + row) % LANES == 0):
                middle = (top + row) // LANES * LANES + LANES // 2
                beside = int(line + drift * middle) + LANES // 2
                steps, down_share, up_share = _fill_table(
                    scene, drift, lowest, highest, middle - top, beside - left, table
                )
            column, place = _observers(scene, line, drift, row)
            ahead = place + 2 * scene.eyes.shape[1] + int(2 * drift)
            _fetch(scene.eyes, ahead)
            _fetch(totals, ahead)
            ahead = (row + scene.near + 2) * scene.surface.shape[1] + column + PADDING
            ahead += int((scene.near + 2) * drift)
            _fetch(scene.surface, ahead)
            _fetch(scene.weights, ahead)
            eye = load(scene.eyes, place, LANES)
            if not as_bits(eye == eye):
                continue
            total = load(totals, place, LANES)
            for sign in (1, -1):
                share = down_share if sign > 0 else up_share
                if share > 0:
                    to_edge = len(scene.surface) - 1 - row if sign > 0 else row
                    to_weight = last_weight - row if sign > 0 else row - first_weight
                    horizon, seen = _scan_near(
                        scene, ground, raised, angled, strip, table, eye, row, column, sign,
                        min(scene.near, steps, to_edge),
                    )  # fmt: skip
                    seen = _scan_far(
                        scene, ground, raised, angled, strip, table, eye, horizon, seen, row, sign,
                        min(steps, to_weight),
                    )  # fmt: skip
                    total = multiply_add(seen, share, total)
            store(totals, place, total)


@inlined
def _rows_inside(
    start: float, drift: float, columns: int, first: int, last: int
) -> tuple[int, int]:
    """Of the rows `first` to `last`, those in which a strip touches the columns 0 to `columns`."""
    enters, leaves = (-LANES - 1 - start) / drift, (columns + 1 - start) / drift
    return max(first, math.ceil(min(enters, leaves))), min(last, math.floor(max(enters, leaves)))


@inlined
def _observers(scene: Scene, line: int, drift: float, row: int) -> tuple[int, int]:
    """The column of the first cell in `row` that joins a strip, and its place among the eyes."""
    column = line + math.floor(drift * (scene.sizes.top + row) + 0.5) - scene.sizes.left
    return column, (row - scene.eye_row) * scene.eyes.shape[1] + column - scene.eye_column + PADDING


@inlined
def _any_wanted(scene: Scene, line: int, drift: float, row: int) -> bool:
    eye = load(scene.eyes, _observers(scene, line, drift, row)[1], LANES)
    return as_bits(eye == eye) != 0


@kernel
def _fill_table(
    scene: Scene,
    drift: float,
    lowest: float,
    highest: float,
    row: int,
    column: int,
    table: np.ndarray,
) -> tuple[int, float, float]:
    """What all lanes share at each step, for the cell size at (row, column).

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
        entry[INVERSE] = 1 / step
        entry[DROP] = -drop
        entry[LIFT] = (scene.far_height + TOLERANCE) / step
        entry[AREA] = (highest - lowest) * max(outer * outer - inner * inner, 0) / 2
        entry[LOWEST], entry[HIGHEST] = limits.min_slope * stride, limits.max_slope * stride
        if scene.reverse:
            entry[LOWEST], entry[HIGHEST] = -entry[HIGHEST] - 2 * drop, -entry[LOWEST] - 2 * drop
    if limits.azimuth_span >= 360:
        return steps, 1.0, 1.0

    if scene.transposed:
        start, end = math.atan2(height, -lowest * width), math.atan2(height, -highest * width)
    else:
        start, end = (
            math.pi - math.atan2(highest * width, height),
            math.pi - math.atan2(lowest * width, height),
        )
    sector = math.degrees(end - start)
    azimuth = math.degrees(start) + (180 if scene.reverse else 0)
    return steps, _share(limits, azimuth, sector), _share(limits, azimuth + 180, sector)


@inlined
def _share(limits: Limits, azimuth: float, sector: float) -> float:
    start = (azimuth - limits.azimuth_from) % 360
    before_wrap = max(min(start + sector, limits.azimuth_span) - start, 0.0)
    after_wrap = min(max(start + sector - 360, 0.0), limits.azimuth_span)
    return (before_wrap + after_wrap) / sector


@inlined
def _fetch(values: np.ndarray, place: int) -> None:
    for offset in range(0, LANES + 1, 16):
        prefetch(values, place + offset)


@inlined
def _between(heights: np.ndarray, place: int, share: float) -> Lanes:
    one = load(heights, place, LANES)
    return multiply_add(load(heights, place + 1, LANES) - one, share, one)


@inlined
def _copy_strip(
    scene: Scene,
    ground: np.ndarray | None,
    line: int,
    drift: float,
    first: int,
    last: int,
    strip: Strip,
) -> tuple[int, int]:
    """Fill the strip's rows `first` to `last`. Returns the first and the last that hold weight."""
    first_weight, last_weight = last + 1, first - 1
    small = large = low = filled(load(strip.surface, 0, LANES), LOW)
    for row in range(first, last + 1):
        shift = drift * (scene.sizes.top + row)
        whole = math.floor(shift)
        place = row * scene.surface.shape[1] + line + whole - scene.sizes.left + PADDING
        ahead = place + AHEAD * scene.surface.shape[1] + int(AHEAD * drift)
        _fetch(scene.surface, ahead)
        _fetch(scene.weights, ahead)
        surface = _between(scene.surface, place, shift - whole)
        weights = load(scene.weights, place + (shift - whole > 0.5), LANES)
        store(strip.surface, row * LANES, surface)
        store(strip.weights, row * LANES, weights)
        if ground is not None:
            store(strip.ground, row * LANES, _between(ground, place, shift - whole))
        if as_bits(weights > 0):
            first_weight, last_weight = min(first_weight, row), row
        small = larger(surface, small)
        if (row + 1) % (1 << SMALL) == 0 or row == last:
            large = larger(small, large)
            store(strip.small_tops, (row >> SMALL) * LANES, small)
            store(strip.large_tops, (row >> LARGE) * LANES, large)
            small = low
            if (row + 1) % (1 << LARGE) == 0:
                large = low
    return first_weight, last_weight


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
def _scan_near(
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
        surface = base = _between(scene.surface, place, share)
        if ground is not None:
            base = _between(ground, place, share)
        weights = load(scene.weights, place + (share > 0.5), LANES)
        horizon, seen = take_step(
            ground, raised, angled, table, step, eye, surface, base, weights, horizon, seen
        )
    return horizon, seen


@inlined
def _scan_far(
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
                if _may_show(tops - low_eye, table, step, small_end, horizon):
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
