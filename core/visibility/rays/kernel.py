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

import numpy as np

from ...runtime.compiler import inlined, kernel
from ...runtime.lanes import as_bits, load, multiply_add, store
from .scan import scan_far, scan_near
from .steps import fill_table
from .strips import LANES, LARGE, PADDING, SMALL, Scene, Strip, aligned_rows, copy_strip, fetch


@kernel
def scan_rays(
    scene: Scene,
    ground: np.ndarray | None,
    raised: bool | None,
    angled: bool | None,
    rays: np.ndarray,
    totals: np.ndarray,
) -> None:
    """Add to `totals` the weight seen along each ray and its opposite.

    Each plane of it is shaped like `scene.eyes`. With more than one, the rays are shared out evenly
    over the first half, and their opposites over the second.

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
    half = len(totals) // 2
    for index in range(len(rays)):
        ray, plane = rays[index], index * half // len(rays)
        _scan_lines(
            scene,
            ground,
            raised,
            angled,
            ray[0],
            ray[1],
            ray[2],
            strip,
            table,
            totals[plane],
            totals[half + plane],
        )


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
    down: np.ndarray,
    up: np.ndarray,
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
    steps, down_share, up_share = fill_table(scene, drift, lowest, highest, 0, 0, table)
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
        first_weight, last_weight = copy_strip(scene, ground, line, drift, first, last, strip)

        # All rays down, then all rays up: half as much of the strip is then in the cache at once.
        for sign in (1, -1):
            totals = down if sign > 0 else up
            for row in range(first_eye, last_eye + 1):
                if scene.sizes.widths.size > 1 and (row == first_eye or (top + row) % LANES == 0):
                    middle = (top + row) // LANES * LANES + LANES // 2
                    beside = int(line + drift * middle) + LANES // 2
                    steps, down_share, up_share = fill_table(
                        scene, drift, lowest, highest, middle - top, beside - left, table
                    )
                column, place = _observers(scene, line, drift, row)
                _fetch_ahead(scene, totals, drift, row, column, place)
                eye, share = load(scene.eyes, place, LANES), down_share if sign > 0 else up_share
                if share == 0 or not as_bits(eye == eye):
                    continue
                to_edge = len(scene.surface) - 1 - row if sign > 0 else row
                to_weight = last_weight - row if sign > 0 else row - first_weight
                horizon, seen = scan_near(
                    scene, ground, raised, angled, strip, table, eye, row, column, sign,
                    min(scene.near, steps, to_edge),
                )  # fmt: skip
                seen = scan_far(
                    scene, ground, raised, angled, strip, table, eye, horizon, seen, row, sign,
                    min(steps, to_weight),
                )  # fmt: skip
                store(totals, place, multiply_add(seen, share, load(totals, place, LANES)))


@inlined
def _fetch_ahead(
    scene: Scene, totals: np.ndarray, drift: float, row: int, column: int, place: int
) -> None:
    """Ask for what the observers two rows on will read. It saves a fifth of the time."""
    ahead = place + 2 * scene.eyes.shape[1] + int(2 * drift)
    fetch(scene.eyes, ahead)
    fetch(totals, ahead)
    rows = scene.near + 2
    ahead = (row + rows) * scene.surface.shape[1] + column + int(rows * drift) + PADDING
    fetch(scene.surface, ahead)
    fetch(scene.weights, ahead)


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
