"""The upper convex hull of a track's points, which grows along a ray as far as it is asked to.

A receiver's horizon is a tangent to it. From one receiver to the next that moves little, so each
search starts where the last one ended.
"""

from typing import NamedTuple

import numpy as np

from ....runtime.compiler import inlined

# A hull's marks: its number of corners, the track's next point, and where two searches ended.
SIZE, NEXT, TANGENT, PEAK = range(4)


class Hull(NamedTuple):
    x: np.ndarray
    y: np.ndarray
    marks: np.ndarray

    @classmethod
    def empty(cls, points: int) -> "Hull":
        return cls(np.zeros(points), np.zeros(points), np.zeros(4, np.uint64))


ONE, TWO = np.uint64(1), np.uint64(2)


@inlined
def clear(hull: Hull) -> None:
    hull.marks[SIZE] = hull.marks[NEXT] = 0


@inlined
def extend(
    hull: Hull, distances: np.ndarray, heights: np.ndarray, bulge: float, horizon: int, end: int
) -> None:
    """Add the points before `end`. Those before the mast's `horizon` hide nothing behind it."""
    size, start = hull.marks[SIZE], hull.marks[NEXT]
    if np.uint64(horizon) >= start:
        size, start = np.uint64(0), np.uint64(horizon)
    for point in range(start, np.uint64(end)):
        x = distances[point]
        y = heights[point] - bulge * x * x
        while size >= TWO:
            base_x, base_y = hull.x[size - TWO], hull.y[size - TWO]
            if (y - base_y) * (hull.x[size - ONE] - base_x) < (hull.y[size - ONE] - base_y) * (
                x - base_x
            ):
                break
            size -= ONE
        hull.x[size], hull.y[size] = x, y
        size += ONE
    hull.marks[SIZE], hull.marks[NEXT] = size, end


@inlined
def steepest_from(hull: Hull, x: float, y: float) -> float:
    """Return the steepest slope back to any corner from a point beyond them all, in m/km."""
    last = hull.marks[SIZE] - ONE
    corner = min(hull.marks[TANGENT], last)
    while corner < last and _is_steeper(hull, corner + ONE, corner, x, y):
        corner += ONE
    while corner and _is_steeper(hull, corner - ONE, corner, x, y):
        corner -= ONE
    hull.marks[TANGENT] = corner
    return (hull.y[corner] - y) / (x - hull.x[corner])


@inlined
def highest_above(hull: Hull, slope: float) -> float:
    """Return the greatest height of any corner above a line through the origin."""
    last = hull.marks[SIZE] - ONE
    corner = min(hull.marks[PEAK], last)
    while corner < last and _above(hull, corner + ONE, slope) > _above(hull, corner, slope):
        corner += ONE
    while corner and _above(hull, corner - ONE, slope) > _above(hull, corner, slope):
        corner -= ONE
    hull.marks[PEAK] = corner
    return _above(hull, corner, slope)


@inlined
def _is_steeper(hull: Hull, one: int, other: int, x: float, y: float) -> bool:
    return (hull.y[one] - y) * (x - hull.x[other]) > (hull.y[other] - y) * (x - hull.x[one])


@inlined
def _above(hull: Hull, corner: int, slope: float) -> float:
    return hull.y[corner] - slope * hull.x[corner]
