"""What the ray kernel reads: the padded rasters, and strips of lines copied out of them."""

import math
from typing import NamedTuple

import numpy as np

from ...model.cell_size import CellSize
from ...model.line_of_sight import Limits
from ...runtime.compiler import inlined, kernel
from ...runtime.lanes import (
    Lanes,
    as_bits,
    filled,
    larger,
    load,
    multiply_add,
    prefetch,
    store,
    where,
)

LANES = 32
# Steps read from the raster. Among buildings, 32 in place of 8 took the 95th-percentile error of
# roof cameras from 11% to 9%; on bare ground more steps only cost time.
NEAR, NEAR_AMONG_BUILDINGS = 8, 32
# Columns of nodata on both sides of each array, so that no vector is ever read out of bounds.
PADDING = LANES + NEAR_AMONG_BUILDINGS + 8
# Rows in the two sizes of block that a scan can skip, as powers of two.
SMALL, LARGE = 4, 6
LOW = -1e30
# Rows are too far apart for the processor to foresee, so the copy asks this many ahead.
AHEAD = 12


class Scene(NamedTuple):
    """A block of observers and the terrain in range of it, padded and perhaps transposed."""

    surface: np.ndarray
    weights: np.ndarray
    # NaN where no result is wanted. Its first cell is at (eye_row, eye_column) of the other arrays.
    eyes: np.ndarray
    eye_row: int
    eye_column: int
    sizes: CellSize
    limits: Limits
    far_height: float
    near: int
    transposed: bool
    reverse: bool
    prune: bool
    # Whether every cell weighs 1, which spares the far steps a load and a multiplication.
    even: bool


class Strip(NamedTuple):
    """`LANES` parallel lines. Every array has a row of lanes for each row or block."""

    surface: np.ndarray
    ground: np.ndarray
    weights: np.ndarray
    small_tops: np.ndarray
    large_tops: np.ndarray
    # For the steps -near to near: the cell to the left of the ray, and how far past it the ray is.
    near_places: np.ndarray
    near_shares: np.ndarray


@kernel
def aligned_rows(rows: int) -> np.ndarray:
    """Rows of lanes that start on a cache line; a load across two lines costs double."""
    spare = np.empty(rows * LANES + 16, np.float32)
    start = np.int64(-np.int64(spare.ctypes.data) % 64 // 4)
    return spare[start : start + rows * LANES]


@inlined
def fetch(values: np.ndarray, place: int) -> None:
    for offset in range(0, LANES + 1, 16):
        prefetch(values, place + offset)


@inlined
def between(heights: np.ndarray, place: int, share: float) -> Lanes:
    one = load(heights, place, LANES)
    return multiply_add(load(heights, place + 1, LANES) - one, share, one)


@inlined
def copy_strip(
    scene: Scene,
    ground: np.ndarray | None,
    line: int,
    drift: float,
    first: int,
    last: int,
    strip: Strip,
) -> tuple[int, int]:
    """Fill the strip's rows `first` to `last`. Returns the first and the last that hold weight."""
    first_weight, last_weight = last + 1, first - 1
    small = large = low = filled(load(strip.surface, 0, LANES), LOW)
    for row in range(first, last + 1):
        shift = drift * (scene.sizes.top + row)
        whole = math.floor(shift)
        place = row * scene.surface.shape[1] + line + whole - scene.sizes.left + PADDING
        ahead = place + AHEAD * scene.surface.shape[1] + int(AHEAD * drift)
        fetch(scene.surface, ahead)
        fetch(scene.weights, ahead)
        surface = between(scene.surface, place, shift - whole)
        weights = load(scene.weights, place + (shift - whole > 0.5), LANES)
        if scene.even:
            surface = where(weights > 0, surface, math.nan)
        store(strip.surface, row * LANES, surface)
        store(strip.weights, row * LANES, weights)
        if ground is not None:
            store(strip.ground, row * LANES, between(ground, place, shift - whole))
        if as_bits(weights > 0):
            first_weight, last_weight = min(first_weight, row), row
        small = larger(surface, small)
        if (row + 1) % (1 << SMALL) == 0 or row == last:
            large = larger(small, large)
            store(strip.small_tops, (row >> SMALL) * LANES, small)
            store(strip.large_tops, (row >> LARGE) * LANES, large)
            small = low
            if (row + 1) % (1 << LARGE) == 0:
                large = low
    return first_weight, last_weight
