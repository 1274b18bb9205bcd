"""Tests a link wherever it crosses a row or a column of cell centres, as for a sight line."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...model.cell_size import CellSize
from ...model.distance import metres_between
from ...model.radio import Radio
from ...model.sight import TOLERANCE, Observer, Sight
from ...model.terrain import Terrain, is_buried
from ...runtime.compiler import inlined, lean_kernel

# The columns of `found`: a link's length, its least clearance, that as a ratio to the Fresnel zone,
# how much both masts must rise, and the share of the way to the worst point.
LENGTH, CLEARANCE, FRESNEL, RISE, WORST = range(5)


class Masts(NamedTuple):
    """The cells of some masts, the elevations of their `tops`, and their `depths` if buried.

    A depth is how far the top lies below the surface of its own cell, or 0.
    """

    rows: np.ndarray
    columns: np.ndarray
    tops: np.ndarray
    depths: np.ndarray

    @classmethod
    def of(cls, terrain: Terrain, observers: Sequence[Observer]) -> "Masts":
        parts = [
            (*each.cell, each.sight.observer_height, each.sight.on_surface) for each in observers
        ]
        rows, columns, heights, on_surface = np.array(parts, float).reshape(-1, 4).T
        return cls._standing(terrain, rows, columns, heights, on_surface > 0)

    @classmethod
    def on(cls, terrain: Terrain, rows: np.ndarray, columns: np.ndarray, sight: Sight) -> "Masts":
        return cls._standing(terrain, rows, columns, sight.observer_height, sight.on_surface)

    @classmethod
    def _standing(
        cls, terrain: Terrain, rows: np.ndarray, columns: np.ndarray, heights: Any, on_surface: Any
    ) -> "Masts":
        cells = rows.astype(np.int64), columns.astype(np.int64)
        surface = terrain.surface[cells]
        base = np.where(on_surface, surface, terrain.elevation[cells])
        tops = base.astype(float) + heights
        return cls(*cells, tops, np.where(is_buried(surface, base, heights), surface - tops, 0.0))


class LinkModel(NamedTuple):
    """The terrain and the radio as the kernel reads them. `share` is that of the Fresnel zone."""

    surface: np.ndarray
    sizes: CellSize
    longest: float
    bend: float
    wavelength: float
    share: float

    @classmethod
    def of(cls, terrain: Terrain, radio: Radio) -> "LinkModel":
        longest, share = radio.range * (1 + 1e-9), float(radio.fresnel_share)
        return cls(terrain.surface, terrain.cell_size, longest, radio.bend, radio.wavelength, share)


@lean_kernel
def measure(
    model: LinkModel, one: Masts, other: Masts, pairs: np.ndarray, in_full: bool, found: np.ndarray
) -> None:
    """Fill a row of `found` for each pair of indexes. A link out of range has an infinite rise.

    Without `in_full`, a link is given up at the first crossing that is not clear.
    """
    for index in range(len(pairs)):
        first, second = pairs[index, 0], pairs[index, 1]
        start = one.rows[first], one.columns[first], one.tops[first], one.depths[first]
        end = other.rows[second], other.columns[second], other.tops[second], other.depths[second]
        # A link is always walked from the same end, so that both directions round alike.
        swapped = start[0] > end[0] or (start[0] == end[0] and start[1] > end[1])
        if swapped:
            start, end = end, start
        down, across = end[0] - start[0], end[1] - start[1]
        length = metres_between(model.sizes, start[0], start[1], down, across)
        state = math.inf, math.inf, -math.inf, 0.5
        if length > model.longest:
            state = math.inf, math.inf, math.inf, 0.5
        else:
            if max(start[3], end[3]) > 0:
                depth = max(start[3], end[3], 2 * TOLERANCE)
                state = -depth, math.inf, depth, 0.0 if start[3] > end[3] else 1.0
            bulge, zone = model.bend * length**2, math.sqrt(model.wavelength * length)
            line = start[2], end[2] - start[2], bulge, zone
            origin, columns = start[0] * model.surface.shape[1] + start[1], model.surface.shape[1]
            state = _walk(model, origin, columns, 1, down, across, line, in_full, state)
            state = _walk(model, origin, 1, columns, across, down, line, in_full, state)
        found[index, LENGTH] = length
        found[index, CLEARANCE], found[index, FRESNEL] = state[0], state[1]
        found[index, RISE], found[index, WORST] = state[2], 1 - state[3] if swapped else state[3]


@inlined
def _walk(
    model: LinkModel,
    origin: int,
    stride: int,
    side_stride: int,
    steps: int,
    aside: int,
    line: tuple[float, float, float, float],
    in_full: bool,
    state: tuple[float, float, float, float],
) -> tuple[float, float, float, float]:
    """Update `state` over a link's crossings of the rows, or of the columns.

    `state` is the least clearance, its ratio, the rise needed and where. Nodata is NaN, which fails
    every comparison.
    """
    least, ratio, rise, worst = state
    (top, climb, bulge, zone), heights = line, model.surface.flat
    stride = stride if steps > 0 else -stride
    side_stride = side_stride if aside > 0 else -side_stride
    steps, aside = abs(steps), abs(aside)
    per_step, place, remainder = 1 / max(steps, 1), origin, 0
    stride += aside // max(steps, 1) * side_stride
    aside %= max(steps, 1)
    for step in range(1, steps):
        if rise > TOLERANCE and not in_full:
            break
        place, remainder = place + stride, remainder + aside
        if remainder >= steps:
            place, remainder = place + side_stride, remainder - steps
        height: Any = np.float64(heights[np.uint64(place)])
        if remainder:
            height += remainder * per_step * (heights[np.uint64(place + side_stride)] - height)
        along = step * per_step
        middle = along * (1 - along)
        clearance = top + climb * along - bulge * middle - height
        needed = -clearance
        if zone:
            radius = zone * math.sqrt(middle)
            needed += model.share * radius
            if clearance < ratio * radius:
                ratio = clearance / radius
        if clearance < least:
            least = clearance
        if needed > rise:
            rise, worst = needed, along
    return least, ratio, rise, worst


@lean_kernel
def find_unknown(
    surface: np.ndarray, one: Masts, other: Masts, pairs: np.ndarray, shares: np.ndarray
) -> None:
    """Fill in the share of each link that crosses nodata, where nothing is known to block it."""
    for index in range(len(pairs)):
        first, second = pairs[index, 0], pairs[index, 1]
        row, column = one.rows[first], one.columns[first]
        down, across = other.rows[second] - row, other.columns[second] - column
        steps, unknown = max(abs(down), abs(across), 1), 0
        for step in range(1, steps):
            # The two centres beside the crossing, which are one where it lies on a centre.
            before = surface[row + down * step // steps, column + across * step // steps]
            after = surface[row - -down * step // steps, column - -across * step // steps]
            unknown += math.isnan(before + after)
        shares[index] = unknown / steps


def are_clear(model: LinkModel, mast: Masts, others: Masts) -> np.ndarray:
    """Return whether the link from the first of `mast` to each of the `others` is clear."""
    pairs, found = np.zeros((len(others.rows), 2), np.int64), np.empty((len(others.rows), 5))
    pairs[:, 1] = np.arange(len(pairs))
    measure(model, mast, others, pairs, False, found)
    return found[:, RISE] <= TOLERANCE
