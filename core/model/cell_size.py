"""The size of a cell on the ground, which varies across grids in degrees or Web Mercator."""

import math
from typing import NamedTuple

import numpy as np

from ..runtime.compiler import inlined, kernel
from .window import Window


class CellSize(NamedTuple):
    """Widths and heights in metres, sampled on a coarse lattice and linear in between.

    Cell (row, column) lies at lattice position `(row + top) * row_step, (column + left) *
    column_step`, so a window of the grid measures its cells exactly as the whole grid does.
    """

    widths: np.ndarray
    heights: np.ndarray
    row_step: float
    column_step: float
    least_width: float
    least_height: float
    top: int = 0
    left: int = 0

    @classmethod
    def spanning(cls, shape: tuple[int, ...], widths: object, heights: object) -> "CellSize":
        """Build from samples that run evenly from the first cell centre of a grid to the last."""
        samples = np.broadcast_arrays(np.atleast_2d(widths), np.atleast_2d(heights))  # type: ignore[call-overload]
        width_samples, height_samples = (np.array(each, np.float64, order="C") for each in samples)
        counts = zip(width_samples.shape, shape, strict=True)
        row_step, column_step = ((count - 1) / max(cells - 1, 1) for count, cells in counts)
        least = float(width_samples.min()), float(height_samples.min())
        return cls(width_samples, height_samples, row_step, column_step, *least)

    @property
    def constant(self) -> bool:
        return self.widths.size == 1

    def within(self, window: Window) -> "CellSize":
        return self._replace(top=self.top + window.top, left=self.left + window.left)

    def transposed(self) -> "CellSize":
        widths, heights = self.heights.T.copy(), self.widths.T.copy()
        steps, least = (self.column_step, self.row_step), (self.least_height, self.least_width)
        return CellSize(widths, heights, *steps, *least, self.left, self.top)

    def at(self, row: int, column: int) -> tuple[float, float]:
        """The width and height of one cell."""
        if self.constant:
            return float(self.widths[0, 0]), float(self.heights[0, 0])
        return _size_at(self, row, column)

    def over(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        """The widths and heights of a window's cells, as read-only arrays of its shape."""
        sizes = (self.widths, self.heights) if self.constant else _sizes_over(self, *window)
        return np.broadcast_to(sizes[0], window.shape), np.broadcast_to(sizes[1], window.shape)

    def areas(self, window: Window) -> np.ndarray:
        """The areas of a window's cells in square metres, as a read-only array of its shape."""
        widths, heights = (self.widths, self.heights) if self.constant else self.over(window)
        return np.broadcast_to(widths * heights, window.shape)

    def reach(self, distance: float) -> tuple[int, int]:
        """Return the most rows and columns that `distance` metres can span from any cell."""
        rows = math.floor(min(distance / self.least_height + 1e-6, 1e9))
        columns = math.floor(min(distance / self.least_width + 1e-6, 1e9))
        return rows, columns


@inlined
def size_at(sizes: CellSize, row: float, column: float) -> tuple[float, float]:
    rows, columns = sizes.widths.shape
    down = min(max((row + sizes.top) * sizes.row_step, 0.0), rows - 1.0)
    across = min(max((column + sizes.left) * sizes.column_step, 0.0), columns - 1.0)
    return _bilinear(sizes.widths, down, across), _bilinear(sizes.heights, down, across)


@inlined
def _bilinear(samples: np.ndarray, down: float, across: float) -> float:
    top, left = int(down), int(across)
    bottom, right = min(top + 1, samples.shape[0] - 1), min(left + 1, samples.shape[1] - 1)
    upper = samples[top, left] + (across - left) * (samples[top, right] - samples[top, left])
    lower = samples[bottom, left] + (across - left) * (
        samples[bottom, right] - samples[bottom, left]
    )
    return upper + (down - top) * (lower - upper)


@kernel
def _size_at(sizes: CellSize, row: int, column: int) -> tuple[float, float]:
    return size_at(sizes, row, column)


@kernel
def _sizes_over(
    sizes: CellSize, top: int, left: int, bottom: int, right: int
) -> tuple[np.ndarray, np.ndarray]:
    widths = np.empty((bottom - top, right - left))
    heights = np.empty((bottom - top, right - left))
    for row in range(top, bottom):
        for column in range(left, right):
            width, height = size_at(sizes, row, column)
            widths[row - top, column - left] = width
            heights[row - top, column - left] = height
    return widths, heights
