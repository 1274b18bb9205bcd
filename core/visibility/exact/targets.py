"""The sweep's work on single cells: settling doubtful targets, and marking those seen."""

import math

import numpy as np

from ...model.bitset import Bitset, lowest_bit
from ...model.cell_size import size_at
from ...model.line_of_sight import Limits, Octant, blocked_at, height_at, octant_of, within_limits
from ...model.terrain import is_buried
from ...runtime.compiler import inlined, kernel
from .sweep_state import History, SweepTerrain, Viewpoint, Wedge

_is_buried = inlined(is_buried)


@inlined
def clears(
    land: SweepTerrain,
    view: Viewpoint,
    octant: Octant,
    wedge: Wedge,
    history: History,
    depth: int,
    lane: int,
    x: int,
    y: int,
) -> bool:
    """Whether a target between its sector's floor and ceiling is visible, by the exact model."""
    top = height_at(land.ground if view.far_below_surface else land.surface, octant, x, y)
    top += view.far_height
    slope = (top - octant.eye - octant.x_drop * x * x - octant.y_drop * y * y) / x
    share = y * wedge.sectors / x - (wedge.first + lane - 1)
    for entry in range(depth, 0, -1):
        if history.lanes[np.uint64(entry)] >> lane & 1:
            place = np.uint64(entry), np.uint64(lane)
            start, end = history.first_rays[place], history.last_rays[place]
            if slope >= start + share * (end - start):
                break
            if blocked_at(land.surface, octant, x, y, top, history.columns[np.uint64(entry)]):
                return False
    return True


@inlined
def only_range_limits(land: SweepTerrain, view: Viewpoint, limits: Limits) -> bool:
    """Whether the wedge's own test of the range is the only limit that matters."""
    return (
        limits.min_distance == 0
        and limits.azimuth_span >= 360
        and limits.min_slope == -math.inf
        and limits.max_slope == math.inf
        and not view.far_below_surface
        and not (view.reverse and land.sizes.widths.size > 1)
    )


@inlined
def mark(
    land: SweepTerrain,
    view: Viewpoint,
    limits: Limits,
    octant: Octant,
    ranged_only: bool,
    seen: Bitset,
    x: int,
    y: int,
) -> None:
    """Set the bit of a cell with a clear line, unless it is buried or outside the limits."""
    row = view.row + octant.down * (x if octant.steep else y)
    column = view.column + octant.across * (y if octant.steep else x)
    if not ranged_only:
        base = surface = height_at(land.surface, octant, x, y)
        if view.far_below_surface:
            base = height_at(land.ground, octant, x, y)
            if _is_buried(np.float32(surface), np.float32(base), view.far_height):
                return
        width, height, sign = view.width, view.height, 1
        if view.reverse:
            (width, height), sign = size_at(land.sizes, row, column), -1
        east, north = (column - view.column) * width, (view.row - row) * height
        if not within_limits(
            limits, sign * east, sign * north, sign * (base + view.far_height - view.eye)
        ):
            return
    place = np.uint64(row - seen.top), np.uint64((column >> 6) - seen.first_word)
    seen.bits[place] |= np.uint64(1) << np.uint64(column & 63)


@kernel
def drop_blocked(land: SweepTerrain, view: Viewpoint, bend: float, seen: Bitset) -> None:
    """Clear the bit of each observer that cannot see the viewpoint, given its own cell size."""
    heights = land.ground if view.far_below_surface else land.surface
    for row in range(seen.top, seen.top + len(seen.bits)):
        for index in range(seen.bits.shape[1]):
            word = seen.bits[row - seen.top, index]
            while word:
                place = lowest_bit(word)
                word &= word - np.uint64(1)
                column = 64 * (seen.first_word + index) + place
                rows, columns = abs(row - view.row), abs(column - view.column)
                width, height = size_at(land.sizes, row, column)
                octant = octant_of(
                    land.columns, view.row, view.column,
                    1 if row > view.row else -1, 1 if column > view.column else -1,
                    rows > columns, width, height, bend, view.eye,
                )  # fmt: skip
                x, y = max(rows, columns), min(rows, columns)
                top = height_at(heights, octant, x, y) + view.far_height
                for crossing in range(1, x):
                    if blocked_at(land.surface, octant, x, y, top, crossing):
                        seen.bits[row - seen.top, index] ^= np.uint64(1) << np.uint64(place)
                        break
