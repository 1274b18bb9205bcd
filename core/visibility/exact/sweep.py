"""The exact viewshed, without walking every line.

Each octant is cut into sectors less than a cell wide, and swept outward column by column. Seen from
the eye, an edge between two cell centres is a straight line in (direction, slope), so each sector
can keep two cheap bounds on its horizon: a constant floor, and a sloping ceiling. A target below
the floor is hidden, and one above the ceiling is visible. One in between is tested against the
model itself, but only at the columns that rose above the floor, newest first, until the ceiling of
that time clears it. Whole blocks that lie below the floor are skipped.

The bounds are float32, for twice the lanes, and are widened by more than it can round. So rounding
only adds doubtful targets, which are settled in float64.

A direction is `y / x`, and a slope is metres of rise for each column.
"""

import math

import numpy as np

from ...model.bitset import Bitset, lowest_bit
from ...model.line_of_sight import Limits, Octant, octant_of
from ...model.sight import TOLERANCE
from ...model.terrain import BLOCK
from ...runtime.compiler import inlined, kernel
from ...runtime.lanes import (
    Lanes,
    absolute,
    as_bits,
    filled,
    from_lane_after,
    from_lane_before,
    gather,
    larger,
    load,
    picked,
    rounded_down,
    smaller,
    store,
    summed,
    where,
)
from .runs import POWERS, Canvas, add_turned, mark_run
from .sweep_state import History, Landscape, Viewpoint, Wedge
from .targets import clears, mark, range_is_all

# The rays of one wedge, a lane each. Each lane but the first also holds the sector before its ray.
RAYS = 8
LANE_NUMBERS = np.arange(RAYS, dtype=np.float32)
LOW = -1e30
# As a share of the heights in play: 64 roundings of float32, where a bound makes at most 30.
ROUNDING = 2.0**-18


@kernel
def sweep(land: Landscape, view: Viewpoint, limits: Limits, seen: Bitset) -> None:
    """Set the bit of every cell that is visible, apart from the viewpoint's own."""
    depth = max(len(seen.bits), 64 * seen.bits.shape[1]) + 2
    history = History(
        np.empty(depth, np.int64),
        np.empty(depth, np.int64),
        np.empty((depth, RAYS), np.float32),
        np.empty((depth, RAYS), np.float32),
    )
    turned = np.zeros((64 * seen.bits.shape[1], (len(seen.bits) + 63) // 64), np.uint64)
    row, column = view.row - seen.top, view.column - 64 * seen.first_word
    for index in range(8):
        octant = octant_of(
            land.columns, view.row, view.column, 1 - 2 * (index & 1), 1 - (index & 2), index >= 4,
            view.width, view.height, limits.bend, view.eye,
        )  # fmt: skip
        if octant.steep:
            canvas = Canvas(seen.bits, row, octant.down, column, octant.across)
        else:
            canvas = Canvas(turned, column, octant.across, row, octant.down)
        _sweep_octant(land, view, limits, octant, history, seen, canvas)
    add_turned(seen.bits, turned)


@inlined
def _sweep_octant(
    land: Landscape,
    view: Viewpoint,
    limits: Limits,
    octant: Octant,
    history: History,
    seen: Bitset,
    canvas: Canvas,
) -> None:
    last_row = seen.top + len(seen.bits) - 1
    last_column = min(land.columns, 64 * (seen.first_word + seen.bits.shape[1])) - 1
    rows = last_row - view.row if octant.down > 0 else view.row - seen.top
    columns = last_column - view.column if octant.across > 0 else view.column - 64 * seen.first_word
    x_edge, y_edge = (rows, columns) if octant.steep else (columns, rows)
    # Looking back, the range is measured with each observer's own cell size.
    width, height = view.width, view.height
    if view.reverse:
        width, height = land.sizes.least_width, land.sizes.least_height
    x_size, y_size = (height, width) if octant.steep else (width, height)
    x_edge = int(min(x_edge, limits.max_distance / x_size))

    # With a prime number of sectors, no ray between two of them runs through a cell centre.
    sectors = _prime_above(x_edge)
    for first in range(0, sectors, RAYS - 1):
        stride = math.sqrt(x_size**2 + (first / sectors * y_size) ** 2)
        x_end = int(min(x_edge, limits.max_distance / stride))
        if first:
            x_end = min(x_end, y_edge * sectors // first)
        wedge = Wedge(first, sectors, x_end, y_edge, x_size, y_size)
        _sweep_wedge(land, view, limits, octant, wedge, history, seen, canvas)


@inlined
def _sweep_wedge(
    land: Landscape,
    view: Viewpoint,
    limits: Limits,
    octant: Octant,
    wedge: Wedge,
    history: History,
    seen: Bitset,
    canvas: Canvas,
) -> None:
    lanes = load(LANE_NUMBERS, 0, RAYS)
    in_use = (lanes > 0) & (lanes <= wedge.sectors - wedge.first)
    # Ray number `ray` has the direction `ray / sectors`.
    ray = smaller(lanes + wedge.first, wedge.sectors)
    spacing = 1.0 / wedge.sectors
    direction, per_ray = ray * spacing, 1.0 / ray
    drop = octant.x_drop + octant.y_drop * direction * direction
    # The most that curvature bows an edge away from a straight line, plus rounding, in metres.
    bow = (octant.x_drop + octant.y_drop) / 4 + 1e-7
    lift = view.far_height + TOLERANCE
    # Heights are taken from `level`, which float32 holds, and `rest` is what that leaves.
    level = np.float32(octant.eye + TOLERANCE)
    rest = octant.eye + TOLERANCE - level
    ranged_only = range_is_all(land, view, limits)
    powers = load(POWERS, 0 if canvas.sign > 0 else RAYS, RAYS)

    floor = where(in_use, filled(lanes, LOW), -LOW)
    first_ray = last_ray = centre = filled(lanes, LOW)
    size = filled(lanes, lift)
    depth = 0
    far = 0
    while far < wedge.x_end:
        near = far + 1
        far = min(_block_end(view, octant, near), wedge.x_end)
        if near > 1 and not as_bits(_block_slope(land, view, octant, wedge, near, far) >= floor):
            continue
        # How far each ray is past row `y`, in whole `sectors`ths of a cell. Counted from the
        # first ray's row, these numbers are small enough to be exact.
        lowest_y = int((wedge.first * (near - 1) + 0.5) * spacing)
        past = (ray - wedge.first) * (near - 1) + (
            wedge.first * (near - 1) - lowest_y * wedge.sectors
        )
        y = rounded_down(past / wedge.sectors)
        past, y = past - y * wedge.sectors, y + lowest_y
        beyond = _heights(land.surface, octant, wedge, near - 1, y + 1) - level
        size = larger(absolute(beyond), larger(4 * abs(bow) * far * far + lift, size))
        all_in_range = ranged_only and _in_range(
            limits, wedge, far, int((wedge.first + RAYS - 1) * far * spacing) + 1
        )
        for x in range(near, far + 1):
            past = past + ray
            crossed = past >= wedge.sectors
            past, y = (
                past - where(crossed, filled(y, wedge.sectors), 0),
                y + where(crossed, filled(y, 1), 0),
            )
            behind, centre_behind = beyond, centre
            lowest_y = int((wedge.first * x + 0.5) * spacing)
            corner, beyond = _edges(land.surface, octant, wedge, x, y, lowest_y)
            corner, beyond = corner - level, beyond - level
            base = corner
            size = larger(absolute(corner), larger(absolute(beyond), size))
            if view.far_below_surface:
                base = _heights(land.ground, octant, wedge, x, y) - level
                size = larger(absolute(base), size)
            per_x = np.float32(1) / np.float32(x)
            error = size * ROUNDING * per_x

            # The cell centre in each sector that has one, as a target.
            has_centre = in_use & (past <= x)
            share = 1 - past * per_x
            centre_level = octant.y_drop * y * y + (rest + octant.x_drop * x * x)
            target = (base + lift - centre_level) * per_x
            is_hopeful = has_centre & (target + error >= floor)
            if as_bits(is_hopeful):
                ceiling = first_ray + share * (last_ray - first_ray)
                is_clear = target - error >= ceiling + _slack(first_ray, last_ray)
                hopeful, clear = as_bits(is_hopeful), as_bits(is_clear)
                if all_in_range:
                    run = where(is_hopeful & is_clear, picked(powers, y - lowest_y), 0)
                    mark_run(canvas, x, lowest_y, int(summed(run)))
                    hopeful &= ~clear
                while hopeful:
                    lane = lowest_bit(hopeful)
                    hopeful &= hopeful - 1
                    aside = int(((wedge.first + lane) * x + 0.5) * spacing)
                    if _in_range(limits, wedge, x, aside) and (
                        clear >> lane & 1
                        or clears(land, view, octant, wedge, history, depth, lane, x, aside)
                    ):
                        mark(land, view, limits, octant, ranged_only, seen, x, aside)

            # The same centre, the column's edges and the row edges before it, as obstacles.
            centre = where(has_centre, larger((corner - centre_level) * per_x, LOW), LOW)
            corner_rise = corner - rest
            at_column = (corner_rise + past * spacing * (beyond - corner)) * per_x - drop * x
            at_column = larger(at_column, LOW)
            back = past * per_ray
            at_row = (corner_rise + back * (behind - corner)) / (x - back) - drop * (x - back)
            margin = error + np.float32(2 * bow) * per_x
            end = where(crossed, larger(at_row, at_column), at_column) + margin
            start = from_lane_before(end)
            # A row edge may also start at the last column's centre, inside the sector.
            risen = as_bits(
                larger(larger(start, end), larger(centre, centre_behind) + 2 * margin) > floor
            )
            if risen:
                lowest = at_column - margin
                lowest = smaller(from_lane_before(lowest), lowest)
                floor = larger(where(has_centre, smaller(centre - margin, lowest), lowest), floor)
                first_ray, last_ray = _ceiling(
                    larger(start, first_ray), larger(end, last_ray), centre + margin, share
                )
                depth += 1
                history.columns[np.uint64(depth)], history.lanes[np.uint64(depth)] = x, risen
                store(history.first_rays, depth * RAYS, first_ray)
                store(history.last_rays, depth * RAYS, last_ray)


@inlined
def _in_range(limits: Limits, wedge: Wedge, x: int, y: int) -> bool:
    return (wedge.x_size * x) ** 2 + wedge.y_size**2 * y * y <= limits.max_distance**2


@inlined
def _heights(heights: np.ndarray, octant: Octant, wedge: Wedge, x: int, y: Lanes) -> Lanes:
    place = octant.origin + x * octant.x_stride
    found = gather(heights, place, octant.y_stride, smaller(y, wedge.y_edge))
    return where(y <= wedge.y_edge, found, math.nan)


@inlined
def _edges(
    heights: np.ndarray, octant: Octant, wedge: Wedge, x: int, y: Lanes, lowest_y: int
) -> tuple[Lanes, Lanes]:
    """The heights at `y` and at `y + 1`. All of them are among nine cells in a line."""
    if lowest_y + RAYS > wedge.y_edge:
        return _heights(heights, octant, wedge, x, y), _heights(heights, octant, wedge, x, y + 1)
    place = octant.origin + x * octant.x_stride + lowest_y * octant.y_stride
    line = gather(heights, place, octant.y_stride, load(LANE_NUMBERS, 0, RAYS))
    following = from_lane_after(line, heights[np.uint64(place + RAYS * octant.y_stride)])
    return picked(line, y - lowest_y), picked(following, y - lowest_y)


@inlined
def _slack(first_ray: Lanes, last_ray: Lanes) -> Lanes:
    """More than rounding can move the line between the two rays."""
    return (absolute(first_ray) + absolute(last_ray)) * (ROUNDING / 4)


@inlined
def _ceiling(first_ray: Lanes, last_ray: Lanes, centre: Lanes, share: Lanes) -> tuple[Lanes, Lanes]:
    """The straight line between the two rays, raised to clear the cell centre between them."""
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
    land: Landscape, view: Viewpoint, octant: Octant, wedge: Wedge, near: int, far: int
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
