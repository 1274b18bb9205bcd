"""The total viewshed's kernel: one pair of opposite rays from every cell.

It is the masked scan of Cervilla, Tabik and Romero (2015), vectorised across observers. Rays run
down and up the rows, drifting at most one column for each; the other directions use the transposed
grid. `LANES` parallel lines are copied into a contiguous strip, and a group of as many neighbouring
observers scans them together, each lane with its own horizon.

An observer is up to half a cell from its line, which matters close by. So it keeps its own cell's
height and reads its first steps from the raster itself.

A slope is metres of rise for each step.

Three shortcuts do not pay. Rays that share their first steps save a tenth, and raise the error. Few
blocks are wholly visible to a whole squad. Curvature folded into the heights would make a result
depend on the tiling.
"""

import math
from typing import NamedTuple

import numpy as np

from ...runtime.compiler import inlined, kernel
from ...runtime.simd import as_bits, keep_to_avx2, load, load_runs, multiply_add, store_runs
from .narrow import fill_narrow_table, scan_far_narrowly
from .scan import ObserverGroup, scan_far, scan_near
from .steps import fill_table
from .strips import (
    DEEP,
    LANES,
    MARGIN,
    PADDING,
    WIDE,
    PaddedBlock,
    Strip,
    copy_strip,
    fill_near_steps,
    prefetch_row,
)


class HalfRay(NamedTuple):
    """The downward or the upward half of a pair of opposite rays.

    It adds to `totals`, times the `share` of its sector within the azimuth limits. `to_edge` and
    `to_weight` are the steps to the edge of the grid and to the last cell with weight.
    """

    totals: np.ndarray
    share: float
    to_edge: int
    to_weight: int
    shows_ties: bool


@kernel
def scan_rays(
    scene: PaddedBlock,
    ground: np.ndarray | None,
    raised: bool | None,
    angled: bool | None,
    rays: np.ndarray,
    strip: Strip,
    table: np.ndarray,
    totals: np.ndarray,
) -> None:
    """Add to `totals` the weight seen along each ray and its opposite.

    `totals` has one plane shaped like `scene.eyes`, or a second one for the opposite rays.

    A ray is four numbers: its drift in columns for each row, the lowest and highest drift of the
    sector that it stands for, and an alternating 1 or 0 that decides ties. `ground` is given if
    targets lie below the surface, `raised` if they have a height, and `angled` if vertical angles
    are limited. None compiles that work out of the inner loop. `strip` and `table` are scratch
    space.
    """
    # A group's loads lie 32 bytes apart, so half of AVX-512's would cross a cache line.
    keep_to_avx2()
    down, up = totals[0], totals[len(totals) - 1]
    for index in range(len(rays)):
        ray = rays[index]
        line = ray[0], ray[1], ray[2], ray[3] > 0
        _scan_lines(scene, ground, raised, angled, line, strip, table, down, up)


@inlined
def _scan_lines(
    scene: PaddedBlock,
    ground: np.ndarray | None,
    raised: bool | None,
    angled: bool | None,
    ray: tuple[float, float, float, bool],
    strip: Strip,
    table: np.ndarray,
    down: np.ndarray,
    up: np.ndarray,
) -> None:
    # Lines are numbered on the whole grid, so a result does not depend on how the grid is tiled.
    drift, lowest, highest, is_even = ray
    top, left = scene.sizes.top, scene.sizes.left
    rows, columns = len(scene.surface), scene.surface.shape[1] - 2 * PADDING
    eye_rows, eye_columns = len(scene.eyes), scene.eyes.shape[1] - 2 * PADDING
    first_shift = drift * (top + scene.eye_row)
    last_shift = drift * (top + scene.eye_row + eye_rows)
    first_line = math.floor(left + scene.eye_column - max(first_shift, last_shift) - 1)
    last_line = math.ceil(left + scene.eye_column + eye_columns - min(first_shift, last_shift))
    shortest = math.hypot(scene.sizes.least_height, drift * scene.sizes.least_width)
    reach = int(min(scene.limits.max_distance / shortest + 1, len(scene.surface)))
    steps, down_share, up_share = fill_table(scene, drift, lowest, highest, 0, 0, table)
    if scene.scale.per_metre:
        fill_narrow_table(scene, table, steps, strip)
    fill_near_steps(scene, drift, highest - lowest, strip)

    for line in range(first_line // LANES * LANES, last_line + 1, LANES):
        # The strip's first lane is in column `start + drift * row`.
        start = line - left + drift * top
        first_eye, last_eye = scene.eye_row, scene.eye_row + eye_rows - 1
        eye_start = start - scene.eye_column
        first_eye, last_eye = _rows_inside(eye_start, drift, eye_columns, first_eye, last_eye)
        while first_eye <= last_eye and not _any_wanted(scene, line, drift, first_eye):
            first_eye += 1
        while first_eye <= last_eye and not _any_wanted(scene, line, drift, last_eye):
            last_eye -= 1
        if first_eye > last_eye:
            continue
        first, last = _rows_inside(start, drift, columns, first_eye - reach, last_eye + reach)
        # A ray stops at the last cell with weight.
        first_weight, last_weight = copy_strip(
            scene, ground, line, drift, max(first - MARGIN, 0), min(last + MARGIN, rows - 1), strip
        )

        first_eye -= (top + first_eye) % DEEP
        for row in range(first_eye, last_eye + 1, DEEP):
            if scene.sizes.widths.size > 1 and (row == first_eye or (top + row) % LANES == 0):
                middle = (top + row) // LANES * LANES + LANES // 2
                beside = int(line + drift * middle) + LANES // 2
                steps, down_share, up_share = fill_table(
                    scene, drift, lowest, highest, middle - top, beside - left, table
                )
                if scene.scale.per_metre:
                    fill_narrow_table(scene, table, steps, strip)
            _scan_groups(
                scene, ground, raised, angled, strip, table, line, drift, row, steps,
                HalfRay(down, down_share, rows - DEEP - row, last_weight - row, is_even),
                HalfRay(up, up_share, row, row + MARGIN - first_weight, not is_even),
            )  # fmt: skip


@inlined
def _scan_groups(
    scene: PaddedBlock,
    ground: np.ndarray | None,
    raised: bool | None,
    angled: bool | None,
    strip: Strip,
    table: np.ndarray,
    line: int,
    drift: float,
    row: int,
    steps: int,
    down: HalfRay,
    up: HalfRay,
) -> None:
    """Scan both ways from the groups that stand side by side in a strip, from `row` on."""
    cell0, place0 = _observers(scene, line, drift, row)
    cell1, place1 = _observers(scene, line, drift, row + 1)
    cell2, place2 = _observers(scene, line, drift, row + 2)
    cell3, place3 = _observers(scene, line, drift, row + 3)
    places = place0, place1, place2, place3
    for part in range(LANES // WIDE):
        _prefetch_ahead(scene, down.totals, up.totals, drift, DEEP + part, cell0, place0)
        aside = part * WIDE
        eye = load_runs(scene.eyes, places, aside, WIDE)
        if not as_bits(eye == eye):
            continue
        cells = cell0 + aside, cell1 + aside, cell2 + aside, cell3 + aside
        group = ObserverGroup(row, part, cells)
        for sign in (1, -1):
            half = down if sign > 0 else up
            if half.share == 0:
                continue
            horizon, seen = scan_near(
                scene, ground, raised, angled, strip, table, group, eye, sign,
                min(scene.near, steps, half.to_edge),
            )  # fmt: skip
            far = min(steps, half.to_weight)
            if scene.scale.per_metre:
                origin = (part * len(scene.surface) + row) * WIDE
                seen = scan_far_narrowly(
                    scene, raised, strip, table, origin, eye, horizon, seen, sign, far,
                    half.shows_ties,
                )  # fmt: skip
            else:
                seen = scan_far(
                    scene, ground, raised, angled, strip, table, group, eye, horizon, seen, sign,
                    far,
                )  # fmt: skip
            seen = multiply_add(seen, half.share, load_runs(half.totals, places, aside, WIDE))
            store_runs(half.totals, places, aside, seen)


@inlined
def _prefetch_ahead(
    scene: PaddedBlock,
    down: np.ndarray,
    up: np.ndarray,
    drift: float,
    rows: int,
    cell: int,
    place: int,
) -> None:
    """Prefetch what the observers `rows` further on will read."""
    ahead = place + rows * scene.eyes.shape[1] + int(rows * drift)
    prefetch_row(scene.eyes, ahead)
    prefetch_row(down, ahead)
    prefetch_row(up, ahead)
    rows += scene.near
    ahead = cell + rows * scene.surface.shape[1] + int(rows * drift)
    prefetch_row(scene.surface, ahead)
    prefetch_row(scene.weights, ahead)


@inlined
def _rows_inside(
    start: float, drift: float, columns: int, first: int, last: int
) -> tuple[int, int]:
    """Narrow the rows `first` to `last` to those where a strip touches columns 0 to `columns`."""
    enters, leaves = (-LANES - 1 - start) / drift, (columns + 1 - start) / drift
    return max(first, math.ceil(min(enters, leaves))), min(last, math.floor(max(enters, leaves)))


@inlined
def _observers(scene: PaddedBlock, line: int, drift: float, row: int) -> tuple[int, int]:
    """Return the flat index of a strip's first cell in `row`, in the terrain and in the eyes."""
    column = line + math.floor(drift * (scene.sizes.top + row) + 0.5) - scene.sizes.left + PADDING
    among_eyes = (row - scene.eye_row) * scene.eyes.shape[1] + column - scene.eye_column
    return row * scene.surface.shape[1] + column, among_eyes


@inlined
def _any_wanted(scene: PaddedBlock, line: int, drift: float, row: int) -> bool:
    eye = load(scene.eyes, _observers(scene, line, drift, row)[1], LANES)
    return as_bits(eye == eye) != 0
