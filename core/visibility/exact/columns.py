"""Measures the columns of a wedge: each sector's target, and bounds on its obstacles.

None of this depends on the horizon, so several columns are measured at once, without a branch. The
bounds are float32, for twice the lanes, and are widened by more than float32 can round. So rounding
only adds doubtful targets, which are settled in float64.
"""

import math

import numpy as np

from ...model.line_of_sight import Octant
from ...model.sight import TOLERANCE
from ...runtime.compiler import inlined, subroutine
from ...runtime.simd import (
    Lanes,
    absolute,
    aligned,
    as_bits,
    filled,
    from_lane_before,
    larger,
    load,
    picked,
    prefetch,
    rounded_down,
    smaller,
    store,
    where,
)
from .sweep_state import ColumnBuffer, SweepTerrain, Viewpoint, Wedge

# The rays of one wedge, a lane each. Each lane but the first also holds the sector before its ray.
RAYS = 8
LANE_NUMBERS = np.arange(RAYS, dtype=np.float32)
LOW = -1e30
# The rounding margin, as a share of the heights: 64 float32 roundings, where a bound makes 30 at
# most.
ROUNDING = 2.0**-18
# The offsets of a column's vectors in `ColumnBuffer.slopes`. First come the upper and lower bounds
# on the target's slope, and how far across the sector it lies.
MOST, LEAST, SHARE = 0, RAYS, 2 * RAYS
# Then come upper bounds on the obstacles' slopes (on the sector's two rays, at its cell centre, and
# anywhere), and a lower bound.
START, END, CENTRE, PEAK, FLOOR = range(3 * RAYS, 8 * RAYS, RAYS)
SLOPES, LINE = 8 * RAYS, 2 * RAYS
# The most columns that are measured at once.
MOST_COLUMNS = 32


@subroutine
def empty_columns(depth: int) -> ColumnBuffer:
    count = MOST_COLUMNS + 1
    return ColumnBuffer(
        np.empty(count, np.int64), np.empty(count, np.int64),
        np.empty(count * LINE, np.float32), np.empty(count * LINE, np.float32),
        aligned(count * SLOPES), np.empty(count, np.int64), np.empty(depth, np.int64),
    )  # fmt: skip


@inlined
def measure(
    land: SweepTerrain,
    view: Viewpoint,
    octant: Octant,
    wedge: Wedge,
    near: int,
    far: int,
    centre: Lanes,
    columns: ColumnBuffer,
) -> Lanes:
    """Fill `columns` from `near` to `far`, and return the last one's `CENTRE`.

    `centre` is that of the column before `near`.
    """
    lanes = load(LANE_NUMBERS, 0, RAYS)
    # Ray number `ray` has the direction `ray / sectors`.
    ray = smaller(lanes + wedge.first, wedge.sectors)
    spacing = 1.0 / wedge.sectors
    direction, per_ray = ray * spacing, 1.0 / ray
    unused = where(sectors_in_use(wedge), filled(lanes, 0), -LOW)
    drop = octant.x_drop + octant.y_drop * direction * direction
    # The most that curvature bows an edge away from a straight line, plus rounding, in metres.
    bow = (octant.x_drop + octant.y_drop) / 4 + 1e-7
    lift = view.far_height + TOLERANCE
    # Heights are relative to `level`, the eye's height in float32. `rest` is its rounding error.
    level = np.float32(octant.eye + TOLERANCE)
    rest = octant.eye + TOLERANCE - level

    count = far - near + 2
    _follow_first_ray(octant, wedge, near - 1, count, columns)
    _copy_lines(land.surface, octant, wedge, count, columns, columns.surface)
    if view.far_below_surface:
        _copy_lines(land.ground, octant, wedge, count, columns, columns.ground)

    # How far each ray is past row `y`, in whole `sectors`ths of a cell. Counted from the first
    # ray's row, these numbers are small enough to be exact.
    lowest_y = columns.rows[0]
    past = (ray - wedge.first) * (near - 1) + (wedge.first * (near - 1) - lowest_y * wedge.sectors)
    y = rounded_down(past / wedge.sectors)
    beyond = picked(load(columns.surface, 1, RAYS), y) - level - rest
    past, y = past - y * wedge.sectors, y + lowest_y
    size = larger(absolute(beyond), filled(lanes, 4 * abs(bow) * far * far + lift))
    along = filled(lanes, near - 1)
    for index in range(1, count):
        along, past = along + 1, past + ray
        crossed = past >= wedge.sectors
        past = past - where(crossed, filled(y, wedge.sectors), 0)
        y = y + where(crossed, filled(y, 1), 0)
        behind, centre_behind = beyond, centre
        in_line = y - np.int32(columns.rows[np.uint64(index)])
        base = corner = picked(load(columns.surface, index * LINE, RAYS), in_line) - level - rest
        beyond = picked(load(columns.surface, index * LINE + 1, RAYS), in_line) - level - rest
        size = larger(absolute(corner), larger(absolute(beyond), size))
        if view.far_below_surface:
            base = picked(load(columns.ground, index * LINE, RAYS), in_line) - level - rest
            size = larger(absolute(base), size)
        per_x = 1 / along
        error = size * ROUNDING * per_x
        margin = error + 2 * bow * per_x
        place = index * SLOPES

        # The cell centre in each sector that has one, as a target.
        has_centre = past + unused <= along
        sunk = octant.y_drop * y * y + octant.x_drop * along * along
        target = (base + lift - sunk) * per_x
        columns.centres[np.uint64(index)] = as_bits(has_centre)
        store(columns.slopes, place + MOST, where(has_centre, target + error, math.nan))
        store(columns.slopes, place + LEAST, target - error)
        store(columns.slopes, place + SHARE, 1 - past * per_x)

        # The same centre, the column's edges and the row edges before it, as obstacles.
        centre = larger(where(has_centre, (corner - sunk) * per_x, math.nan) + margin, LOW)
        at_column = (corner + past * spacing * (beyond - corner)) * per_x - drop * along
        at_column = larger(at_column, LOW)
        back = past * per_ray
        at_row = (corner + back * (behind - corner)) / (along - back) - drop * (along - back)
        end = larger(where(crossed, at_row, math.nan), at_column) + margin
        start = from_lane_before(end)
        lowest = at_column - margin
        lowest = smaller(from_lane_before(lowest), lowest)
        store(columns.slopes, place + START, start)
        store(columns.slopes, place + END, end)
        store(columns.slopes, place + CENTRE, centre)
        # A row edge may also start at the last column's centre, inside the sector.
        peak = larger(larger(start, end), larger(centre, centre_behind) + 2 * margin)
        store(columns.slopes, place + PEAK, peak)
        store(
            columns.slopes,
            place + FLOOR,
            smaller(where(has_centre, centre - 2 * margin, math.nan), lowest),
        )
    return centre


@inlined
def sectors_in_use(wedge: Wedge) -> Lanes:
    lanes = load(LANE_NUMBERS, 0, RAYS)
    return (lanes > 0) & (lanes <= wedge.sectors - wedge.first)


@inlined
def _follow_first_ray(
    octant: Octant, wedge: Wedge, x: int, count: int, columns: ColumnBuffer
) -> None:
    row = int((wedge.first * x + 0.5) / wedge.sectors)
    past = wedge.first * x - row * wedge.sectors
    place = octant.origin + x * octant.x_stride + row * octant.y_stride
    for index in range(count):
        columns.rows[np.uint64(index)], columns.places[np.uint64(index)] = row, place
        crossed = past + wedge.first >= wedge.sectors
        past += wedge.first - crossed * wedge.sectors
        row, place = row + crossed, place + octant.x_stride + crossed * octant.y_stride


@inlined
def _copy_lines(
    heights: np.ndarray,
    octant: Octant,
    wedge: Wedge,
    count: int,
    columns: ColumnBuffer,
    lines: np.ndarray,
) -> None:
    """Copy the nine cells of each column that the wedge may touch. Those off the grid are NaN."""
    stride = octant.y_stride
    for index in range(count):
        place, line = columns.places[np.uint64(index)], index * LINE
        inside = wedge.y_edge + 1 - columns.rows[np.uint64(index)]
        if inside > RAYS and abs(stride) == 1:
            cells = load(heights, min(place, place + (RAYS - 1) * stride), RAYS)
            store(
                lines,
                line,
                cells if stride > 0 else picked(cells, RAYS - 1 - load(LANE_NUMBERS, 0, RAYS)),
            )
            lines[np.uint64(line + RAYS)] = heights[np.uint64(place + RAYS * stride)]
            prefetch(heights, place + 3 * RAYS * stride)
        elif inside > RAYS:
            for cell in range(RAYS + 1):
                lines[np.uint64(line + cell)] = heights[np.uint64(place + cell * stride)]
            prefetch(heights, place + (RAYS + 1 + index % RAYS) * stride)
        else:
            for cell in range(RAYS + 1):
                found = heights[np.uint64(place + cell * stride)] if cell < inside else math.nan
                lines[np.uint64(line + cell)] = found
