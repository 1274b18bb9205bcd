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

from ...model.bitset import Bitset, lowest_bit
from ...model.line_of_sight import Limits, Octant, octant_of
from ...model.sight import TOLERANCE
from ...model.terrain import BLOCK
from ...runtime.compiler import inlined, kernel
from ...runtime.lanes import (
    Lanes,
    as_bits,
    filled,
    from_lane_before,
    gather,
    larger,
    load,
    rounded_down,
    smaller,
    store,
    where,
)
from .sweep_state import History, Landscape, Viewpoint, Wedge
from .targets import clears, mark, range_is_all

# The rays of one wedge, a lane each. Each lane but the first also holds the sector before its ray.
RAYS = 8
LANE_NUMBERS = np.arange(RAYS, dtype=np.float64)
LOW = -1e30


@kernel
def sweep(land: Landscape, view: Viewpoint, limits: Limits, seen: Bitset) -> None:
    """Set the bit of every cell that is visible, apart from the viewpoint's own."""
    depth = max(len(seen.bits), 64 * seen.bits.shape[1]) + 2
    history = History(
        np.empty(depth, np.int64),
        np.empty(depth, np.int64),
        np.full((depth, RAYS), LOW),
        np.full((depth, RAYS), LOW),
    )
    for index in range(8):
        octant = octant_of(
            land.columns, view.row, view.column, 1 - 2 * (index & 1), 1 - (index & 2), index >= 4,
            view.width, view.height, limits.bend, view.eye,
        )  # fmt: skip
        _sweep_octant(land, view, limits, octant, history, seen)


@inlined
def _sweep_octant(
    land: Landscape, view: Viewpoint, limits: Limits, octant: Octant, history: History, seen: Bitset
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
        _sweep_wedge(land, view, limits, octant, wedge, history, seen)


@inlined
def _sweep_wedge(
    land: Landscape,
    view: Viewpoint,
    limits: Limits,
    octant: Octant,
    wedge: Wedge,
    history: History,
    seen: Bitset,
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
    level = octant.eye + TOLERANCE
    ranged_only = range_is_all(land, view, limits)

    floor = where(in_use, filled(lanes, LOW), -LOW)
    first_ray = last_ray = centre = filled(lanes, LOW)
    depth = 0
    far = 0
    while far < wedge.x_end:
        near = far + 1
        far = min(_block_end(view, octant, near), wedge.x_end)
        if near > 1 and not as_bits(_block_slope(land, view, octant, wedge, near, far) >= floor):
            continue
        y = rounded_down((ray * (near - 1) + 0.5) * spacing)
        # How far each ray is past row `y`, in whole `sectors`ths of a cell.
        past = ray * (near - 1) - y * wedge.sectors
        beyond = _heights(land.surface, octant, wedge, near - 1, y + 1)
        for x in range(near, far + 1):
            past = past + ray
            crossed = past >= wedge.sectors
            past, y = where(crossed, past - wedge.sectors, past), where(crossed, y + 1, y)
            behind, centre_behind = beyond, centre
            corner = _heights(land.surface, octant, wedge, x, y)
            beyond = _heights(land.surface, octant, wedge, x, y + 1)
            per_x = 1.0 / x

            # The cell centre in each sector that has one, as a target.
            has_centre = in_use & (past <= x)
            share = 1 - past * per_x
            centre_level = level + octant.x_drop * x * x + octant.y_drop * y * y
            base = corner
            if view.far_below_surface:
                base = _heights(land.ground, octant, wedge, x, y)
            target = (base + lift - centre_level) * per_x
            in_range = (wedge.x_size * x) ** 2 + wedge.y_size**2 * y * y <= limits.max_distance**2
            hopeful = as_bits(has_centre & (target >= floor) & in_range)
            clear = as_bits(target >= first_ray + share * (last_ray - first_ray))
            while hopeful:
                lane = lowest_bit(hopeful)
                hopeful &= hopeful - 1
                aside = int(((wedge.first + lane) * x + 0.5) * spacing)
                if clear >> lane & 1 or clears(
                    land, view, octant, wedge, history, depth, lane, x, aside
                ):
                    mark(land, view, limits, octant, ranged_only, seen, x, aside)

            # The same centre, the column's edges and the row edges before it, as obstacles.
            centre = where(has_centre, larger((corner - centre_level) * per_x, LOW), LOW)
            at_column = (corner + past * spacing * (beyond - corner) - level) * per_x - drop * x
            at_column = larger(at_column, LOW)
            back = past * per_ray
            at_row = (corner + back * (behind - corner) - level) / (x - back) - drop * (x - back)
            margin = 2 * bow * per_x
            end = where(crossed, larger(at_row, at_column), at_column) + margin
            start = from_lane_before(end)
            # A row edge may also start at the last column's centre, inside the sector.
            risen = as_bits(
                larger(larger(start, end), larger(centre, centre_behind) + margin) > floor
            )
            if risen:
                lowest = smaller(from_lane_before(at_column), at_column)
                floor = larger(where(has_centre, smaller(centre, lowest), lowest) - margin, floor)
                first_ray, last_ray = _ceiling(
                    larger(start, first_ray), larger(end, last_ray), centre + margin, share
                )
                depth += 1
                history.columns[depth], history.lanes[depth] = x, risen
                store(history.first_rays, depth * RAYS, first_ray)
                store(history.last_rays, depth * RAYS, last_ray)


@inlined
def _heights(heights: np.ndarray, octant: Octant, wedge: Wedge, x: int, y: Lanes) -> Lanes:
    offsets = smaller(y, wedge.y_edge) * octant.y_stride
    found = gather(heights, octant.origin + x * octant.x_stride, offsets)
    return where(y <= wedge.y_edge, found, math.nan)


@inlined
def _ceiling(first_ray: Lanes, last_ray: Lanes, centre: Lanes, share: Lanes) -> tuple[Lanes, Lanes]:
    """The straight line between the two rays, raised to clear the cell centre between them."""
    # Beside nodata a ray may have met nothing yet, and then a level ceiling is the safe one.
    unmet = smaller(first_ray, last_ray) < LOW / 2
    highest = larger(larger(first_ray, last_ray), centre)
    first_ray, last_ray = where(unmet, highest, first_ray), where(unmet, highest, last_ray)
    lift = where(
        centre > LOW / 2, larger(centre - first_ray - share * (last_ray - first_ray), 0.0), 0.0
    )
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
