"""Samples the ground under a radio path, once for each row or column that the path crosses."""

from typing import NamedTuple

import numpy as np

from ....model.terrain import Terrain
from ....runtime.compiler import inlined
from ....runtime.simd import (
    Lanes,
    as_bits,
    filled,
    gathered,
    larger,
    load,
    rounded_down,
    smaller,
    store,
    where,
)

# The surface counts only beyond this many kilometres from either end. Otherwise the nearest tree
# would be the edge, and the loss would depend on the size of the cells.
CLEARING = 0.03 * (1 - 1e-9)
# A track is read this many points at a time, so its arrays are longer by as many.
LANES = 4
LANE_NUMBERS, ALL_LANES = np.arange(LANES, dtype=float), 2**LANES - 1


class Land(NamedTuple):
    """A terrain's grids, flattened. `tops` is empty with no surface, and `water` with no water."""

    ground: np.ndarray
    tops: np.ndarray
    water: np.ndarray
    rows: int
    columns: int

    @classmethod
    def of(cls, terrain: Terrain) -> "Land":
        ground = terrain.elevation.ravel()
        tops = terrain.surface.ravel() if terrain.has_surface else np.zeros(0, np.float32)
        water = np.zeros(0, bool) if terrain.water is None else terrain.water.ravel()
        return cls(ground, tops, water.view(np.uint8), *terrain.shape)


class Course(NamedTuple):
    """A straight path from a cell. Each step moves one row, or one column if `along_rows`.

    `sign` is the direction of the steps, `drift` the cells that each moves sideways, and `pace` the
    kilometres of one.
    """

    row: int
    column: int
    along_rows: bool
    sign: int
    drift: float
    pace: float


class Track(NamedTuple):
    """A path's profile: each point's kilometres, ground, surface, share of sea and step number."""

    distances: np.ndarray
    ground: np.ndarray
    tops: np.ndarray
    sea: np.ndarray
    steps: np.ndarray

    @classmethod
    def empty(cls, land: Land) -> "Track":
        points = max(land.rows, land.columns) + LANES
        return cls(*np.zeros((5, points)))


@inlined
def sample(land: Land, course: Course, steps: int, datum: float, track: Track) -> int:
    """Fill a track with heights above the `datum`, without nodata. Returns its number of points."""
    start, stride = course.row, land.columns
    beside, side_stride, last = course.column, 1, land.columns - 1
    if course.along_rows:
        start, stride = course.column, 1
        beside, side_stride, last = course.row, land.columns, land.rows - 1
    has_gaps = False
    for point in range(0, steps + 1, LANES):
        step = smaller(load(LANE_NUMBERS, 0, LANES) + point, steps)
        line, offset = (step * course.sign + start) * stride, step * course.drift
        whole = rounded_down(offset)
        share = offset - whole
        one = line + smaller(larger(whole + beside, 0), last) * side_stride
        other = line + smaller(larger(whole + (beside + 1), 0), last) * side_stride
        height = _between(land.ground, one, other, share)
        if as_bits(height == height) != ALL_LANES:
            chosen, is_known = _beside_nodata(land.ground, one, other, share), height == height
            one, other = where(is_known, one, chosen), where(is_known, other, chosen)
            height, has_gaps = _between(land.ground, one, other, share), True
        distance, top = step * course.pace, height
        if land.tops.size:
            top = where(distance >= CLEARING, _between(land.tops, one, other, share), height)
        if land.water.size:
            store(track.sea, point, _between(land.water, one, other, share))
        store(track.distances, point, distance)
        store(track.ground, point, height - datum)
        store(track.tops, point, top - datum)
        store(track.steps, point, step)
    return _close_gaps(track, steps + 1) if has_gaps else steps + 1


@inlined
def _between(values: np.ndarray, one: Lanes, other: Lanes, share: Lanes) -> Lanes:
    first = gathered(values, one)
    return first + share * (gathered(values, other) - first)


@inlined
def _beside_nodata(ground: np.ndarray, one: Lanes, other: Lanes, share: Lanes) -> Lanes:
    """Choose one of two cells to stand for both: the one with a height, or the one on the path."""
    first = gathered(ground, one)
    return where(share > where(first == first, filled(share, 1 - 1e-9), 1e-9), other, one)


@inlined
def _close_gaps(track: Track, count: int) -> int:
    """Drop the points that have no height. Returns the number that are left."""
    kept = 0
    for point in range(np.uint64(count)):
        own, height = np.uint64(kept), track.ground[point]
        track.distances[own], track.steps[own] = track.distances[point], track.steps[point]
        track.ground[own], track.tops[own] = height, track.tops[point]
        track.sea[own] = track.sea[point]
        kept += height == height
    return kept
