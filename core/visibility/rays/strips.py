"""What the ray kernel reads: the padded rasters, and strips of lines copied out of them."""

import math
from typing import NamedTuple

import numpy as np

from ...model.cell_size import CellSize
from ...model.line_of_sight import Limits
from ...runtime.compiler import inlined
from ...runtime.narrow_simd import LOWEST, narrowed
from ...runtime.simd import (
    Lanes,
    as_bits,
    filled,
    larger,
    load,
    load_runs,
    multiply_add,
    on_cache_line,
    prefetch,
    rounded_down,
    store,
    store_runs,
)
from .wedges import plane_at, plane_count

# A group of observers scans together: `WIDE` neighbours in each of `DEEP` rows. More blocks are
# hidden from all of so compact a group than from all of a single row.
WIDE, DEEP = 8, 4
LANES = WIDE * DEEP
# The first steps, which read the raster. Among buildings, 32 in place of 8 takes the
# 95th-percentile error of roof cameras from 11% to 9%; on bare ground more steps only cost time.
NEAR, NEAR_AMONG_BUILDINGS = 8, 32
# Columns and rows of nodata around each array, so that no vector is ever read out of bounds.
PADDING, MARGIN = LANES + NEAR_AMONG_BUILDINGS + 8, DEEP - 1
# Rows in the two sizes of block that a scan can skip, as powers of two.
SMALL, LARGE = 4, 7
LOW = -1e30
# Rows are too far apart for the hardware prefetcher, so the copy prefetches this many ahead.
AHEAD = 12


class Scale(NamedTuple):
    """The conversion to 16 bits: units in a metre, the height stored as 0, and units in a weight.

    If `per_metre` is 0, the scan uses float32.
    """

    per_metre: float = 0.0
    base: float = 0.0
    per_weight: float = 0.0


class PaddedBlock(NamedTuple):
    """A block of observers and the terrain in range of it, padded and perhaps transposed."""

    surface: np.ndarray
    # The weights, or the planes of their `wedge_means`.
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
    scale: Scale


class Strip(NamedTuple):
    """`LANES` parallel lines, stored `WIDE` at a time, so that a group's step is one load.

    The weights have such a strip for each plane. The tops have a row of all the lines for each
    block, and cover the `MARGIN` rows after it too.
    """

    surface: np.ndarray
    ground: np.ndarray
    weights: np.ndarray
    small_tops: np.ndarray
    large_tops: np.ndarray
    # For the steps -near to near: the cell to the left of the ray, its distance from the ray (0 or
    # less), and the nearest cell.
    near_left: np.ndarray
    near_back: np.ndarray
    near_cell: np.ndarray
    # For the 16-bit scan: the surface, the weights, the table of steps, and the weight of one unit
    # in each range of steps.
    narrow_surface: np.ndarray
    narrow_weights: np.ndarray
    narrow_table: np.ndarray
    weight_units: np.ndarray

    @classmethod
    def empty(cls, scene: PaddedBlock) -> "Strip":
        rows, entries = len(scene.surface), 2 * scene.near + 1
        size, planes = rows * LANES, plane_count(scene.weights)
        tops = (((rows >> each) + 1) * LANES for each in (SMALL, LARGE))
        arrays = (
            *(on_cache_line(each, np.float32) for each in (size, size, planes * size, *tops)),
            *(np.empty(entries, kind) for kind in (np.int64, np.float32, np.int64)),
            *(on_cache_line(each, np.int16) for each in (size, planes * size, 8 * (rows + 1))),
            np.empty(rows + 1, np.float32),
        )
        return cls(*arrays)


@inlined
def fill_near_steps(scene: PaddedBlock, drift: float, spread: float, strip: Strip) -> None:
    """Fill in the strip's offsets for the near steps of a ray."""
    for entry in range(2 * scene.near + 1):
        step = entry - scene.near
        whole = math.floor(drift * step)
        strip.near_left[entry] = step * scene.surface.shape[1] + whole
        strip.near_back[entry] = whole - drift * step
        plane = plane_at(abs(step), spread, plane_count(scene.weights))[0]
        nearest = strip.near_left[entry] + (strip.near_back[entry] < -0.5)
        strip.near_cell[entry] = plane * scene.surface.size + nearest


@inlined
def in_units(scale: Scale, heights: Lanes) -> Lanes:
    """Convert heights to 16-bit units. Nodata becomes a pit that is too deep to hide anything."""
    units = rounded_down(heights * scale.per_metre + 0.5) - scale.base
    return narrowed(larger(units, LOWEST))


@inlined
def prefetch_row(values: np.ndarray, place: int) -> None:
    for offset in range(0, LANES + 1, 16):
        prefetch(values, place + offset)


@inlined
def _between(heights: np.ndarray, place: int, share: float) -> Lanes:
    one = load(heights, place, LANES)
    return multiply_add(load(heights, place + 1, LANES) - one, share, one)


@inlined
def copy_strip(
    scene: PaddedBlock,
    ground: np.ndarray | None,
    line: int,
    drift: float,
    first: int,
    last: int,
    strip: Strip,
) -> tuple[int, int]:
    """Fill the strip's rows `first` to `last`. Returns the first and the last that hold weight."""
    first_weight, last_weight = last + 1, first - 1
    length = len(scene.surface) * WIDE
    parts = 0, length, 2 * length, 3 * length
    for row in range(first, last + 1):
        shift = drift * (scene.sizes.top + row)
        whole = math.floor(shift)
        place = row * scene.surface.shape[1] + line + whole - scene.sizes.left + PADDING
        ahead = place + AHEAD * scene.surface.shape[1] + int(AHEAD * drift)
        prefetch_row(scene.surface, ahead)
        surface = _between(scene.surface, place, shift - whole)
        if scene.scale.per_metre:
            store_runs(strip.narrow_surface, parts, row * WIDE, in_units(scene.scale, surface))
        else:
            store_runs(strip.surface, parts, row * WIDE, surface)
        if ground is not None:
            store_runs(strip.ground, parts, row * WIDE, _between(ground, place, shift - whole))
        for plane in range(plane_count(scene.weights)):
            start = plane * scene.surface.size
            prefetch_row(scene.weights, start + ahead)
            weights = load(scene.weights, start + place + (shift - whole > 0.5), LANES)
            among_planes = plane * len(parts) * length + row * WIDE
            if scene.scale.per_metre:
                units = narrowed(weights * scene.scale.per_weight + 0.5)
                store_runs(strip.narrow_weights, parts, among_planes, units)
            else:
                store_runs(strip.weights, parts, among_planes, weights)
            if as_bits(weights > 0):
                first_weight, last_weight = min(first_weight, row), row
    if not scene.scale.per_metre:
        _find_tops(strip, parts, first, last)
    return first_weight, last_weight


@inlined
def _find_tops(strip: Strip, parts: tuple[int, int, int, int], first: int, last: int) -> None:
    large = low = filled(load(strip.surface, 0, LANES), LOW)
    for block in range(first >> SMALL, (last >> SMALL) + 1):
        start, small = block << SMALL, low
        for row in range(max(start, first), min(start + (1 << SMALL) + MARGIN, last + 1)):
            small = larger(load_runs(strip.surface, parts, row * WIDE, WIDE), small)
        large = larger(small, large) if start % (1 << LARGE) else small
        store(strip.small_tops, block * LANES, small)
        store(strip.large_tops, (start >> LARGE) * LANES, large)
