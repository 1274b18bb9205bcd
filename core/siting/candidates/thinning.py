"""Ways to pick cells that are high on some map, yet apart from one another.

Distances are in metres, and `size` is a cell's (width, height).
"""

import math

import numpy as np

from ...model.disc import Size, disc
from ...model.window import Cell, Window
from ...runtime.compiler import kernel, subroutine


def kept_apart(
    cells: np.ndarray, spacing: float, size: Size, shape: tuple[int, int], count: int
) -> list[Cell]:
    """Return the first `count` cells that are at least `spacing` from all taken before."""
    taken: list[Cell] = []
    crowded = np.zeros(shape, bool)
    for row, column in cells.tolist():
        if len(taken) < count and not crowded[row, column]:
            taken.append((row, column))
            window, near = disc((row, column), spacing * (1 - 1e-6), size, Window.whole(shape))
            crowded[window.slices] |= near
    return taken


def peaks(values: np.ndarray, radius: float, size: Size, count: int) -> list[Cell]:
    """Return the highest `count` cells that nothing within the radius exceeds, ignoring NaN."""
    found = np.argwhere(_is_peak(values, radius, *size))
    order = np.argsort(-values[tuple(found.T)], kind="stable")[:count]
    return [(int(row), int(column)) for row, column in found[order]]


def block_sides(spacing: float, size: Size) -> tuple[int, int]:
    return max(1, round(spacing / size[1])), max(1, round(spacing / size[0]))


def block_maxima(values: np.ndarray, sides: tuple[int, int]) -> np.ndarray:
    for axis, side in enumerate(sides):
        values = np.maximum.reduceat(values, np.arange(0, values.shape[axis], side), axis)
    return values


def best_of_blocks(values: np.ndarray, spacing: float, size: Size, count: int) -> list[Cell]:
    """Return each block's best positive cell that is half a block from better ones (Franklin)."""
    rows, columns = sides = block_sides(spacing, size)
    maxima, open_values = block_maxima(values, sides), values.copy()
    taken: list[Cell] = []
    for block in np.argsort(-maxima, axis=None, kind="stable")[: np.count_nonzero(maxima)]:
        top, left = np.multiply(divmod(block, maxima.shape[1]), sides).tolist()
        part = open_values[top : top + rows, left : left + columns]
        down, across = divmod(int(part.argmax()), part.shape[1])
        if part[down, across] > 0:
            taken.append((top + down, left + across))
            if len(taken) == count:
                break
            radius = spacing / 2 * (1 - 1e-6)
            window, near = disc(taken[-1], radius, size, Window.whole(values.shape))
            open_values[window.slices][near] = 0
    return taken


def spacing_for_blocks(cells: np.ndarray, size: Size, count: int) -> float:
    """Return the spacing at which the true cells fill at most `count` blocks."""
    spacing = max(math.sqrt(np.count_nonzero(cells) * size[0] * size[1] / count), min(size))
    while np.count_nonzero(block_maxima(cells, block_sides(spacing, size))) > count:
        spacing *= 1.05
    return spacing


@kernel
def _is_peak(values: np.ndarray, radius: float, width: float, height: float) -> np.ndarray:
    result = np.zeros(values.shape, np.bool_)
    for row in range(values.shape[0]):
        for column in range(values.shape[1]):
            # Nearly every cell already loses to a neighbour.
            result[row, column] = (
                not np.isnan(values[row, column])
                and _tops(values, row, column, min(radius, 1.5 * max(width, height)), width, height)
                and _tops(values, row, column, radius, width, height)
            )
    return result


@subroutine
def _tops(
    values: np.ndarray, row: int, column: int, radius: float, width: float, height: float
) -> bool:
    """Return whether no cell within the radius is higher, or as high and earlier."""
    own, rows = values[row, column], int(radius / height)
    for other_row in range(max(row - rows, 0), min(row + rows + 1, values.shape[0])):
        columns = int(math.sqrt(max(radius**2 - ((other_row - row) * height) ** 2, 0)) / width)
        for other_column in range(
            max(column - columns, 0), min(column + columns + 1, values.shape[1])
        ):
            other = values[other_row, other_column]
            if other > own or (other == own and (other_row, other_column) < (row, column)):
                return False
    return True
