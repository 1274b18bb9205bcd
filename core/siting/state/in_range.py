"""Bounds what a cell sees by the weight in its range, which is far cheaper to add up."""

import numpy as np

from ...model.cell_size import CellSize
from ...model.window import Window
from ...runtime.compiler import kernel

# Cells share one sum in squares whose side is this share of the range.
SQUARE = 1 / 25


def cap_to_weight_in_range(
    values: np.ndarray,
    wanted: np.ndarray,
    weights: np.ndarray,
    window: Window,
    sizes: CellSize,
    metres: float,
) -> None:
    """Lower each wanted value to the weight in range. The values cover `window` of `weights`."""
    reach = min(sizes.reach(metres))
    if reach < max(weights.shape):
        side = max(int(reach * SQUARE), 1)
        radii = (metres / sizes.least_height, metres / sizes.least_width)
        _cap(values, wanted, weights, window.top, window.left, side, *radii)


@kernel
def _cap(
    values: np.ndarray,
    wanted: np.ndarray,
    weights: np.ndarray,
    top: int,
    left: int,
    side: int,
    down: float,
    across: float,
) -> None:
    rows, columns = weights.shape
    sums = np.zeros((rows, columns + 1))
    for row in range(rows):
        total = 0.0
        for column in range(columns):
            total += weights[row, column]
            sums[row, column + 1] = total
    # `spans` is how far each row of the disc reaches sideways, from any cell of a square.
    offsets = np.arange(-int(down + 1e-6), int(down + 1e-6) + side)
    gaps = np.maximum(np.maximum(-offsets, offsets - side + 1), 0)
    spans = (across * np.sqrt(np.maximum(1 - (gaps / down) ** 2, 0)) + 1e-3).astype(np.int64)
    for first_row in range(0, len(values), side):
        last_row = min(first_row + side, len(values))
        for first in range(0, values.shape[1], side):
            # Plain loops, since a slice of so few cells costs more than the cells do.
            last, is_wanted = min(first + side, values.shape[1]), False
            for row in range(first_row, last_row):
                for column in range(first, last):
                    is_wanted |= wanted[row, column]
            if not is_wanted:
                continue
            total, start = 0.0, top + first_row + offsets[0]
            for index in range(max(-start, 0), min(len(offsets), rows - start)):
                line = np.uint64(start + index)
                total += (
                    sums[line, np.uint64(min(left + first + side + spans[index], columns))]
                    - sums[line, np.uint64(max(left + first - spans[index], 0))]
                )
            for row in range(first_row, last_row):
                for column in range(first, last):
                    values[row, column] = min(values[row, column], np.float32(total * (1 + 1e-6)))
