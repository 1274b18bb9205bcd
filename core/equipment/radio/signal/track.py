"""Samples the ground under a radio path, once for each row or column that the path crosses."""

import math
from typing import Any, NamedTuple

import numpy as np

from ....model.terrain import Terrain
from ....runtime.compiler import inlined

# The surface counts only beyond this many kilometres from either end. Otherwise the nearest tree
# would be the edge, and the loss would depend on the size of the cells.
CLEARING = 0.03 * (1 - 1e-9)
# A track is read this many points at a time, so its arrays are longer by as many.
LANES = 4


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
        distances, ground, tops, sea = np.zeros((4, points))
        return cls(distances, ground, tops, sea, np.zeros(points, np.int64))


@inlined
def sample(land: Land, course: Course, steps: int, datum: float, track: Track) -> int:
    """Fill a track with heights above the `datum`, without nodata. Returns its number of points."""
    start, stride = course.row, land.columns
    beside, side_stride, last = course.column, 1, land.columns - 1
    if course.along_rows:
        start, stride = course.column, 1
        beside, side_stride, last = course.row, land.columns, land.rows - 1
    count = np.uint64(0)
    for step in range(steps + 1):
        line, offset = (start + course.sign * step) * stride, step * course.drift
        whole = math.floor(offset)
        share = offset - whole
        one = np.uint64(line + min(max(beside + whole, 0), last) * side_stride)
        other = np.uint64(line + min(max(beside + whole + 1, 0), last) * side_stride)
        height = _between(land.ground, one, other, share)
        if math.isnan(height):
            one, other = _beside_nodata(land.ground, one, other, share)
            height = _between(land.ground, one, other, share)
        if math.isnan(height):
            continue
        distance = step * course.pace
        track.distances[count], track.steps[count] = distance, step
        track.ground[count] = track.tops[count] = height - datum
        if land.tops.size and distance >= CLEARING:
            track.tops[count] = _between(land.tops, one, other, share) - datum
        if land.water.size:
            track.sea[count] = _between(land.water, one, other, share)
        count += np.uint64(1)
    return np.int64(count)  # type: ignore[return-value]


@inlined
def _between(values: np.ndarray, one: Any, other: Any, share: float) -> Any:
    first, second = np.float64(values[one]), np.float64(values[other])
    return first + share * (second - first)


@inlined
def _beside_nodata(ground: np.ndarray, one: Any, other: Any, share: float) -> tuple[Any, Any]:
    """Choose one of two cells to stand for both: the one with a height, or the one on the path."""
    takes_other = share > 1 - 1e-9 or (share > 1e-9 and math.isnan(ground[one]))
    chosen = other if takes_other else one
    return chosen, chosen
