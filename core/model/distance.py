"""Distances on the ground. They use the cell size midway, so both directions agree."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ...support.translation import tr
from ..runtime.compiler import inlined, kernel
from ..runtime.errors import InputError
from ..runtime.progress import SILENT, Progress
from .bitset import lowest_bit
from .cell_size import CellSize, size_at
from .terrain import Terrain
from .window import Cell

# Cells and rows that `near_lines` tries between two chances to cancel: some tens of milliseconds.
STEPS_AT_ONCE = 2_000_000
_ALL = np.uint64(2**64 - 1)


def distances(sizes: CellSize, cell: Cell, rows: ArrayLike, columns: ArrayLike) -> np.ndarray:
    """The metres from one cell to others. Their rows and columns broadcast."""
    down, across = np.subtract(rows, cell[0]), np.subtract(columns, cell[1])
    if sizes.constant:
        width, height = sizes.at(*cell)
        return np.hypot(down * height, across * width)
    down, across = (np.array(each, float) for each in np.broadcast_arrays(down, across))
    metres = _distances(sizes, int(cell[0]), int(cell[1]), down.ravel(), across.ravel())
    return metres.reshape(down.shape)


def near_lines(
    terrain: Terrain, segments: ArrayLike, metres: float, *, progress: Progress = SILENT
) -> np.ndarray:
    """The cells whose centre is near any of some straight lines or points, as a mask.

    Parameters:
        terrain: The ground.
        segments: For each line, the row and the column of one end and then of the other.
        metres: The greatest distance.
        progress: Hears how the work goes, and takes its warnings.

    Example:
        >>> from viewsite import core
        >>> plain = core.Terrain([[0, 0, 0, 0, 0]], cell_size=10)
        >>> core.near_lines(plain, [(0, 0, 0, 1)], metres=10).tolist()
        [[True, True, True, False, False]]
    """
    lines, sizes, (rows, columns) = np.array(segments, float), terrain.cell_size, terrain.shape
    if lines.size % 4:
        text = tr("Each of the `segments` is four numbers: the row and the column of each end.")
        raise InputError(text)
    if not (np.isfinite(lines).all() and 0 <= metres < math.inf):
        raise InputError(tr("`segments` must be finite, and `metres` 0 or more."))
    lines, metres = lines.reshape(-1, 4), metres * (1 + 1e-9)
    tops, bottoms = np.sort(lines[:, ::2]).T
    margin, depth = metres / sizes.least_height + 2, max(STEPS_AT_ONCE // columns, 1)
    bits = np.zeros((rows, -(-columns // 64)), np.uint64)
    # The grid is done in bands of rows, since one segment may be in range of every cell.
    for top in range(0, rows, depth):
        bottom, segment, piece = min(top + depth, rows), 0, 0
        near = lines[(bottoms + margin >= top) & (tops - margin <= bottom)]
        while segment < len(near):
            progress.update((top + (bottom - top) * segment / len(near)) / rows)
            band = top, bottom, columns
            segment, piece = _mark_near(sizes, near, metres, band, segment, piece, bits)
    return np.unpackbits(bits.view(np.uint8), axis=1, count=columns, bitorder="little").view(bool)


@inlined
def metres_between(sizes: CellSize, row: float, column: float, down: float, across: float) -> float:
    width, height = size_at(sizes, row + down / 2, column + across / 2)
    return math.hypot(down * height, across * width)


@kernel
def _distances(
    sizes: CellSize, row: int, column: int, down: np.ndarray, across: np.ndarray
) -> np.ndarray:
    result = np.empty(len(down))
    for index in range(len(down)):
        result[index] = metres_between(sizes, row, column, down[index], across[index])
    return result


@kernel
def _mark_near(
    sizes: CellSize,
    segments: np.ndarray,
    metres: float,
    band: tuple[int, int, int],
    first_segment: int,
    first_piece: int,
    bits: np.ndarray,
) -> tuple[int, int]:
    """Mark cells for `STEPS_AT_ONCE` steps. Return the segment and the piece to resume from."""
    steps, longest = 0, 2 * (metres / sizes.least_height + 1) + 30
    for index in range(first_segment, len(segments)):
        top, left = segments[index, 0], segments[index, 1]
        down, across = segments[index, 2] - top, segments[index, 3] - left
        # The line is cut into pieces, or a long slanting one would try its whole bounding box.
        count = int(max(abs(down), abs(across)) / longest) + 1
        down, across = down / count, across / count
        for piece in range(first_piece if index == first_segment else 0, count):
            if steps > STEPS_AT_ONCE:
                return index, piece
            line = top + piece * down, left + piece * across, down, across
            steps += _mark_piece(sizes, line, metres, band, bits)
    return len(segments), 0


@inlined
def _mark_piece(
    sizes: CellSize,
    line: tuple[float, float, float, float],
    metres: float,
    band: tuple[int, int, int],
    bits: np.ndarray,
) -> int:
    """Mark the cells near a line, and return the steps taken.

    `band` is the first row, the row after the last, and the width. Only unmarked cells in range of
    the line's bounding box are tried. Along a road of short segments, those are a thin crescent.
    """
    top, left, down, across = line
    north, south = top + min(down, 0.0), top + max(down, 0.0)
    west, east = left + min(across, 0.0), left + max(across, 0.0)
    rows, columns = metres / sizes.least_height + 1, metres / sizes.least_width + 1
    narrowest, lowest, steps = _least_size(
        sizes, north - rows, west - columns, south + rows, east + columns
    )
    width, height = size_at(sizes, top, left)
    length = max((down * height) ** 2 + (across * width) ** 2, 1e-30)
    for row in range(int(max(north - rows, band[0])), int(min(south + rows, band[1]))):
        # The millionths of a cell keep rounding from ruling out a cell that is just in range.
        apart = max(north - row - 1e-6, row - south - 1e-6, 0.0) * lowest
        if apart > metres:
            continue
        aside = math.sqrt((metres - apart) * (metres + apart)) / narrowest + 1e-6
        first = math.ceil(min(max(west - aside, 0.0), band[2]))
        last = math.floor(max(min(east + aside, band[2] - 1), -1.0))
        for index in range(first >> 6, (last >> 6) + 1):
            word = ~bits[row, index] & (_ALL << np.uint64(max(first - 64 * index, 0)))
            word &= _ALL >> np.uint64(max(64 * index + 63 - last, 0))
            steps += 1
            while word:
                column = 64 * index + lowest_bit(word)
                word &= word - np.uint64(1)
                along = (row - top) * down * height**2 + (column - left) * across * width**2
                along = min(max(along / length, 0.0), 1.0)
                to_row, to_column = top + along * down - row, left + along * across - column
                if metres_between(sizes, row, column, to_row, to_column) <= metres:
                    bits[row, index] |= np.uint64(1) << np.uint64(column & 63)
                steps += 1
        steps += 1
    return steps


@inlined
def _least_size(
    sizes: CellSize, top: float, left: float, bottom: float, right: float
) -> tuple[float, float, int]:
    """Return the least width and height among the samples around a box, and their number."""
    rows, columns = sizes.widths.shape
    first_row, last_row = _samples(top + sizes.top, bottom + sizes.top, sizes.row_step, rows)
    first, last = _samples(left + sizes.left, right + sizes.left, sizes.column_step, columns)
    width = height = math.inf
    for row in range(first_row, last_row + 1):
        for column in range(first, last + 1):
            width = min(width, sizes.widths[row, column])
            height = min(height, sizes.heights[row, column])
    return width, height, (last_row + 1 - first_row) * (last + 1 - first)


@inlined
def _samples(start: float, end: float, step: float, count: int) -> tuple[int, int]:
    first, last = min(max(start * step, 0.0), count - 1.0), min(max(end * step, 0.0), count - 1.0)
    return math.floor(first), math.ceil(last)
