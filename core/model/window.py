"""Rectangles of cells."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

Cell = tuple[int, int]
SMALLEST_TILE = 2048


class Window(NamedTuple):
    """Rows `top` to `bottom` and columns `left` to `right`, both half-open."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def whole(cls, shape: tuple[int, ...]) -> "Window":
        return cls(0, 0, shape[0], shape[1])

    @classmethod
    def at(cls, row: int, column: int) -> "Window":
        return cls(row, column, row + 1, column + 1)

    @classmethod
    def holding(cls, cells: np.ndarray) -> "Window":
        """Return the bounding box of the non-zero `cells`."""
        rows, columns = np.flatnonzero(cells.any(axis=1)), np.flatnonzero(cells.any(axis=0))
        if not rows.size:
            return cls(0, 0, 0, 0)
        return cls(int(rows[0]), int(columns[0]), int(rows[-1]) + 1, int(columns[-1]) + 1)

    @classmethod
    def union(cls, windows: Iterable["Window"]) -> "Window":
        sides = list(zip(*(window for window in windows if window.size), strict=True))
        if not sides:
            return cls(0, 0, 0, 0)
        return cls(min(sides[0]), min(sides[1]), max(sides[2]), max(sides[3]))

    @property
    def shape(self) -> tuple[int, int]:
        return self.bottom - self.top, self.right - self.left

    @property
    def size(self) -> int:
        return self.shape[0] * self.shape[1]

    @property
    def slices(self) -> tuple[slice, slice]:
        return slice(self.top, self.bottom), slice(self.left, self.right)

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row < self.bottom and self.left <= column < self.right

    def grown(self, rows: int, columns: int) -> "Window":
        top, left, bottom, right = self
        return Window(top - rows, left - columns, bottom + rows, right + columns)

    def shifted(self, rows: int, columns: int) -> "Window":
        top, left, bottom, right = self
        return Window(top + rows, left + columns, bottom + rows, right + columns)

    def inside(self, outer: "Window") -> "Window":
        """The same cells, counted from the corner of `outer`."""
        return self.shifted(-outer.top, -outer.left)

    def clipped(self, other: "Window") -> "Window":
        top, left = max(self.top, other.top), max(self.left, other.left)
        bottom, right = min(self.bottom, other.bottom), min(self.right, other.right)
        return Window(top, left, max(top, bottom), max(left, right))

    def tiles(self, side: int) -> Iterator["Window"]:
        """Yield near-equal tiles of at most `side` rows and columns, row by row."""
        if not self.size:
            return
        rows, columns = (-(-length // -(-length // side)) for length in self.shape)
        for top in range(self.top, self.bottom, rows):
            for left in range(self.left, self.right, columns):
                yield Window(top, left, top + rows, left + columns).clipped(self)


def tile_side(reach: tuple[int, int]) -> int:
    """Return a tile size that keeps a halo of `reach` cells a small part of each tile."""
    return max(SMALLEST_TILE, 6 * max(reach))
