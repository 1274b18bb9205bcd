"""The exact viewshed, without walking every line.

Each octant is cut into sectors less than a cell wide, and swept outward column by column. Seen from
the eye, an edge between two cell centres is a straight line in (direction, slope), so each sector
can keep two cheap bounds on its horizon: a constant floor, and a sloping ceiling. A target below
the floor is hidden, and one above the ceiling is visible. One in between is tested against the
model itself, but only at the columns that rose above the floor, newest first, until the ceiling of
that time clears it. Whole blocks that lie below the floor are skipped.

A direction is `y / x`, and a slope is metres of rise for each column.
"""

import math

import numpy as np

from ...model.bitset import Bitset, count_bits, lowest_bit
from ...model.line_of_sight import Limits, Octant, octant_of
from ...model.terrain import BLOCK
from ...runtime.compiler import inlined, kernel
from ...runtime.simd import Lanes, absolute, as_bits, filled, larger, load, smaller, store, where
from .columns import (
    CENTRE,
    END,
    FLOOR,
    LANE_NUMBERS,
    LEAST,
    LOW,
    MOST,
    MOST_COLUMNS,
    PEAK,
    RAYS,
    ROUNDING,
    SHARE,
    SLOPES,
    START,
    empty_columns,
    measure,
    sectors_in_use,
)
from .runs import OctantBits, add_transposed, mark_run
from .sweep_state import ColumnBuffer, History, SweepTerrain, Viewpoint, Wedge
from .targets import clears, mark, only_range_limits


@kernel
def sweep(land: SweepTerrain, view: Viewpoint, limits: Limits, seen: Bitset) -> None:
    """Set the bit of every cell that is visible, apart from the viewpoint's own."""
    depth = max(len(seen.bits), 64 * seen.bits.shape[1]) + 2
    history = History(
        np.empty(depth, np.int64),
        np.empty(depth, np.int64),
        np.empty((depth, RAYS), np.float32),
        np.empty((depth, RAYS), np.float32),
    )
    columns = empty_columns(depth)
    transposed = np.zeros((64 * seen.bits.shape[1], (len(seen.bits) + 63) // 64), np.uint64)
    row, column = view.row - seen.top, view.column - 64 * seen.first_word
    for index in range(8):
        octant = octant_of(
            land.columns, view.row, view.column, 1 - 2 * (index & 1), 1 - (index & 2), index >= 4,
            view.width, view.height, limits.bend, view.eye,
        )  # fmt: skip
        if octant.steep:
            output = OctantBits(seen.bits, row, octant.down, column, octant.across)
        else:
            output = OctantBits(transposed, column, octant.across, row, octant.down)
        _sweep_octant(land, view, limits, octant, columns, history, seen, output)
    add_transposed(seen.bits, transposed)


@inlined
def _sweep_octant(
    land: SweepTerrain,
    view: Viewpoint,
    limits: Limits,
    octant: Octant,
    columns: ColumnBuffer,
    history: History,
    seen: Bitset,
    output: OctantBits,
) -> None:
    last_row = seen.top + len(seen.bits) - 1
    last_column = min(land.columns, 64 * (seen.first_word + seen.bits.shape[1])) - 1
    rows = last_row - view.row if octant.down > 0 else view.row - seen.top
    across = last_column - view.column if octant.across > 0 else view.column - 64 * seen.first_word
    x_edge, y_edge = (rows, across) if octant.steep else (across, rows)
    # Looking back, the range is measured with each observer's own cell size.
    width, height = view.width, view.height
    if view.reverse:
        width, height = land.sizes.least_width, land.sizes.least_height
    x_size, y_size = (height, width) if octant.steep else (width, height)
    x_edge = int(min(x_edge, limits.max_distance / x_size))
    for x in range(x_edge + 1):
        aside = math.sqrt(max(limits.max_distance**2 - (x_size * x) ** 2, 0.0))
        columns.last_y[x] = int(min(aside / y_size, y_edge))

    # With a prime number of sectors, no ray between two of them runs through a cell centre.
    first, sectors, x_end = 0, _prime_above(x_edge), x_edge
    while first < sectors and x_end:
        wedge = Wedge(first, sectors, x_end, y_edge)
        _sweep_wedge(land, view, limits, octant, wedge, columns, history, seen, output)
        first += RAYS - 1
        stride = math.sqrt(x_size**2 + (first / sectors * y_size) ** 2)
        x_end = int(min(x_end, limits.max_distance / stride, y_edge * sectors // first))
        # Shorter wedges can be wider. The first of them overlaps the last, which does no harm.
        if x_end < 0.93 * sectors and first < sectors:
            fewer = _prime_above(x_end)
            first, sectors = first * fewer // sectors, fewer


@inlined
def _sweep_wedge(
    land: SweepTerrain,
    view: Viewpoint,
    limits: Limits,
    octant: Octant,
    wedge: Wedge,
    columns: ColumnBuffer,
    history: History,
    seen: Bitset,
    output: OctantBits,
) -> None:
    ranged_only, slopes = only_range_limits(land, view, limits), columns.slopes
    first_ray = last_ray = centre = filled(load(LANE_NUMBERS, 0, RAYS), LOW)
    floor = where(sectors_in_use(wedge), centre, -LOW)
    depth = far = more = 0
    while far < wedge.x_end:
        near = far + 1
        far = min(_block_end(view, octant, near) + max(more - BLOCK, 0), wedge.x_end)
        if (
            near > 1
            and not more
            and not as_bits(_block_slope(land, view, octant, wedge, near, far) >= floor)
        ):
            continue
        centre = measure(land, view, octant, wedge, near, far, centre, columns)
        for x in range(near, far + 1):
            index, place = np.uint64(x - near + 1), (x - near + 1) * SLOPES
            share = load(slopes, place + SHARE, RAYS)
            maybe_seen = as_bits(load(slopes, place + MOST, RAYS) >= floor)
            if maybe_seen:
                ceiling = first_ray + share * (last_ray - first_ray) + _slack(first_ray, last_ray)
                clear = as_bits(load(slopes, place + LEAST, RAYS) >= ceiling)
                first_y = columns.rows[index] + (wedge.first > 0)
                last_y = columns.last_y[np.uint64(x)]
                if ranged_only:
                    mark_run(output, x, first_y, last_y, columns.centres[index], maybe_seen & clear)
                    maybe_seen &= ~clear
                while maybe_seen:
                    lane = lowest_bit(maybe_seen)
                    maybe_seen &= maybe_seen - 1
                    y = first_y + count_bits(np.uint64(columns.centres[index] & ((1 << lane) - 1)))
                    if y <= last_y and (
                        clear >> lane & 1
                        or clears(land, view, octant, wedge, history, depth, lane, x, y)
                    ):
                        mark(land, view, limits, octant, ranged_only, seen, x, y)

            risen = as_bits(load(slopes, place + PEAK, RAYS) > floor)
            if risen:
                floor = larger(load(slopes, place + FLOOR, RAYS), floor)
                first_ray, last_ray = _ceiling(
                    larger(load(slopes, place + START, RAYS), first_ray),
                    larger(load(slopes, place + END, RAYS), last_ray),
                    load(slopes, place + CENTRE, RAYS),
                    share,
                )
                depth += 1
                history.columns[np.uint64(depth)], history.lanes[np.uint64(depth)] = x, risen
                store(history.first_rays, depth * RAYS, first_ray)
                store(history.last_rays, depth * RAYS, last_ray)
        # Open ground tends to go on, so it skips the block test and is taken in longer stretches.
        more = min(more + BLOCK, MOST_COLUMNS) if risen else 0


@inlined
def _slack(first_ray: Lanes, last_ray: Lanes) -> Lanes:
    """Return a margin that exceeds the rounding error of the line between the two rays."""
    return (absolute(first_ray) + absolute(last_ray)) * (ROUNDING / 4)


@inlined
def _ceiling(first_ray: Lanes, last_ray: Lanes, centre: Lanes, share: Lanes) -> tuple[Lanes, Lanes]:
    """Return the straight line between the two rays, raised to clear the cell centre between."""
    # Beside nodata a ray may have met nothing yet, and then a level ceiling is the safe one.
    unmet = smaller(first_ray, last_ray) < LOW / 2
    if as_bits(unmet):
        highest = larger(larger(first_ray, last_ray), centre)
        first_ray, last_ray = where(unmet, highest, first_ray), where(unmet, highest, last_ray)
    short = centre - first_ray - share * (last_ray - first_ray) + _slack(first_ray, last_ray)
    lift = where(centre > LOW / 2, larger(short, 0.0), 0.0)
    return first_ray + lift, last_ray + lift


@inlined
def _block_end(view: Viewpoint, octant: Octant, x: int) -> int:
    """The last column in the same block as `x`."""
    start, sign = (view.row, octant.down) if octant.steep else (view.column, octant.across)
    offset = (start + sign * x) % BLOCK
    return x + (BLOCK - 1 - offset if sign > 0 else offset)


@inlined
def _block_slope(
    land: SweepTerrain, view: Viewpoint, octant: Octant, wedge: Wedge, near: int, far: int
) -> float:
    """A slope that no target or obstacle exceeds in this stretch of the wedge."""
    spacing = 1.0 / wedge.sectors
    low, high = wedge.first * spacing, (wedge.first + RAYS - 1) * spacing
    one_side = min(int(low * (near - 1)) + 1, wedge.y_edge)
    other_side = min(int(high * far), wedge.y_edge)
    if octant.steep:
        along, start, sign = view.row + octant.down * near, view.column, octant.across
    else:
        along, start, sign = view.column + octant.across * near, view.row, octant.down
    summit = _highest_block(
        land.block_tops, octant.steep, along, start + sign * one_side, start + sign * other_side
    )
    rise = summit + view.far_height - view.eye
    drop = (octant.x_drop + octant.y_drop * low * low) * (near - 1)
    return rise / (near - 1 if rise > 0 else far) - drop


@inlined
def _highest_block(tops: np.ndarray, steep: bool, x: int, one_side: int, other_side: int) -> float:
    highest = -math.inf
    along = np.uint64(x // BLOCK)
    for block in range(min(one_side, other_side) // BLOCK, max(one_side, other_side) // BLOCK + 1):
        aside = np.uint64(block)
        highest = max(highest, tops[along, aside] if steep else tops[aside, along])
    return highest


@inlined
def _prime_above(number: int) -> int:
    candidate, divisor = max(number + 1, 2), 2
    while divisor * divisor <= candidate:
        if candidate % divisor:
            divisor += 1
        else:
            candidate, divisor = candidate + 1, 2
    return candidate
