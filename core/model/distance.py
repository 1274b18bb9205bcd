"""Distances on the ground. Between two places the cell is measured midway, so that both agree."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ...support.translation import tr
from ..runtime.compiler import inlined, kernel
from ..runtime.errors import InputError
from .cell_size import CellSize, size_at
from .terrain import Terrain
from .window import Cell


def distances(sizes: CellSize, cell: Cell, rows: ArrayLike, columns: ArrayLike) -> np.ndarray:
    """The metres from one cell to others. Their rows and columns broadcast."""
    down, across = np.subtract(rows, cell[0]), np.subtract(columns, cell[1])
    if sizes.constant:
        width, height = sizes.at(*cell)
        return np.hypot(down * height, across * width)
    down, across = (np.array(each, float) for each in np.broadcast_arrays(down, across))
    return _distances(sizes, int(cell[0]), int(cell[1]), down.ravel(), across.ravel()).reshape(
        down.shape
    )


def near_lines(terrain: Terrain, segments: ArrayLike, metres: float) -> np.ndarray:
    """The cells whose centre is within a distance of any of some straight lines, or points.

    A segment is the row and the column of each of its two ends, with centres at whole numbers.
    """
    cells, lines = np.zeros(terrain.shape, bool), np.array(segments, float).reshape(-1, 4)
    if not (np.isfinite(lines).all() and 0 <= metres < math.inf):
        raise InputError(tr("The lines must be finite, and the distance 0 or more."))
    _mark_near(terrain.cell_size, lines, metres * (1 + 1e-9), cells)
    return cells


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
def _mark_near(sizes: CellSize, segments: np.ndarray, metres: float, cells: np.ndarray) -> None:
    rows, columns = metres / sizes.least_height + 1, metres / sizes.least_width + 1
    for segment in segments:
        # In pieces, or a long slanting line would try all the cells of its bounding box.
        count = (
            int(max(abs(segment[2] - segment[0]), abs(segment[3] - segment[1])) / (2 * rows + 30))
            + 1
        )
        down, across = (segment[2] - segment[0]) / count, (segment[3] - segment[1]) / count
        for piece in range(count):
            top, left = segment[0] + piece * down, segment[1] + piece * across
            width, height = size_at(sizes, top, left)
            length = max((down * height) ** 2 + (across * width) ** 2, 1e-30)
            first, last = (
                max(left + min(across, 0) - columns, 0),
                min(left + max(across, 0) + columns, cells.shape[1]),
            )
            for row in range(
                int(max(top + min(down, 0) - rows, 0)),
                int(min(top + max(down, 0) + rows, len(cells))),
            ):
                for column in range(int(first), int(last)):
                    if not cells[row, column]:
                        along = (row - top) * down * height**2 + (column - left) * across * width**2
                        along = min(max(along / length, 0.0), 1.0)
                        to_row, to_column = top + along * down - row, left + along * across - column
                        cells[row, column] = (
                            metres_between(sizes, row, column, to_row, to_column) <= metres
                        )
