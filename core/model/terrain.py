"""The ground, and what stands on it."""

import operator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...support.translation import tr
from ..runtime.errors import InputError
from .cell_size import CellSize
from .sight import Observer, Sight
from .window import Window

# A surface lower than this above the ground is the noise between two surveys, not an obstacle.
LOWEST_OBSTACLE = 0.5
# The side, in cells, of the blocks whose highest points let a viewshed skip hidden ground.
BLOCK = 8


@dataclass(frozen=True, init=False, eq=False)
class Terrain:
    """Elevations in metres on a north-up grid. NaN, infinite and masked cells are nodata.

    `cell_size` is in ground metres: one number, or a (width, height) pair. Where the size varies
    across the grid, either of the pair may be a 2-D array of samples that run evenly from the
    first cell centre to the last, such as one column with a width for each row.

    `surface` holds the elevations of tree and building tops. It blocks the view in place of the
    ground wherever it is at least 0.5 m higher.
    """

    elevation: np.ndarray
    cell_size: CellSize
    surface: np.ndarray

    def __init__(
        self, elevation: ArrayLike, cell_size: Any = 1.0, surface: ArrayLike | None = None
    ) -> None:
        ground = tops = _heights(elevation, "elevation")
        if surface is not None:
            tops = _heights(surface, "surface")
            require_shape(tops, ground.shape, "surface")
            tops = np.where(tops - ground >= LOWEST_OBSTACLE, tops, ground)
        object.__setattr__(self, "elevation", ground)
        object.__setattr__(self, "cell_size", _cell_size(cell_size, ground.shape))
        object.__setattr__(self, "surface", tops)

    @property
    def shape(self) -> tuple[int, int]:
        return self.elevation.shape[0], self.elevation.shape[1]

    @property
    def has_surface(self) -> bool:
        return self.surface is not self.elevation

    @property
    def window(self) -> Window:
        return Window.whole(self.shape)

    @property
    def typical_cell(self) -> tuple[float, float]:
        """The width and height of the middle cell."""
        return self.cell_size.at(self.shape[0] // 2, self.shape[1] // 2)

    def valid(self) -> np.ndarray:
        """Which cells hold an elevation."""
        return self.elevation == self.elevation

    def buried(self, height: float) -> np.ndarray:
        """Where something `height` metres above the ground is below the surface."""
        return self.surface - self.elevation > np.float32(height)

    def within(self, window: Window) -> "Terrain":
        if window == self.window:
            return self
        surface = self.surface[window.slices] if self.has_surface else None
        return Terrain(self.elevation[window.slices], self.cell_size.within(window), surface)

    def in_range(self, window: Window, sight: Sight) -> Window:
        """The cells that a sight line from `window` can touch."""
        rows, columns = self.cell_size.reach(sight.range)
        return window.grown(rows + 1, columns + 1).clipped(self.window)

    @cached_property
    def block_tops(self) -> np.ndarray:
        """The highest surface in each block and in the cells that border it."""
        tops = self.surface
        for _ in range(2):
            count = -(-len(tops) // BLOCK)
            highest = np.full((count, tops.shape[1]), -np.inf, np.float32)
            for offset in range(BLOCK + 1):
                rows = tops[offset::BLOCK]
                np.fmax(highest[: len(rows)], rows, out=highest[: len(rows)])
            np.fmax(highest[1:], tops[BLOCK - 1 :: BLOCK][: count - 1], out=highest[1:])
            tops = highest.T.copy()
        return tops

    def check_observer(self, observer: Observer) -> None:
        row, column = operator.index(observer.row), operator.index(observer.column)
        if not self.window.holds(row, column) or np.isnan(self.elevation[row, column]):
            text = tr(
                "The observer at row {row}, column {column} is off the terrain or on nodata. "
                "Move it, or leave it out."
            )
            raise InputError(text.format(row=row, column=column))

    def checked_weights(self, weights: ArrayLike | None) -> np.ndarray | None:
        """`weights` as the kernels want them: float32, with 0 for nodata. None stays None."""
        if weights is None:
            return None
        values = _heights(weights, "weights")
        require_shape(values, self.shape, "weights")
        if (values < 0).any():
            raise InputError(tr("Some weights are negative. Give weights of 0 or more."))
        unusable = np.isnan(values) | (np.isnan(self.elevation) & (values > 0))
        return np.where(unusable, np.float32(0), values) if unusable.any() else values

    def dense_weights(self, weights: np.ndarray | None) -> np.ndarray:
        """Checked weights as an array. None stands for 1 on every cell that has an elevation."""
        return self.valid().astype(np.float32) if weights is None else weights

    def demand(self, weights: np.ndarray | None) -> np.ndarray:
        """Which cells count, for checked weights. There have to be some."""
        cells = self.valid() if weights is None else weights > 0
        if not cells.any():
            raise InputError(tr("No cell has both an elevation and a weight. Check the demand."))
        return cells


def require_shape(array: np.ndarray, shape: tuple[int, ...], name: str) -> None:
    if array.shape != shape:
        text = tr("{name} has the shape {found}, not {shape}. Give one value for each cell.")
        raise InputError(text.format(name=name, found=array.shape, shape=shape))


def _heights(values: ArrayLike, name: str) -> np.ndarray:
    """A writable, C-ordered float32 array, since numba compiles anew for any other kind."""
    with np.errstate(over="ignore"):
        heights = np.ma.filled(np.ma.asarray(values, np.float32), np.nan)
    if heights.ndim != 2 or not heights.size:
        raise InputError(tr("{name} must be a 2-D array with at least one cell.", name=name))
    if np.isinf(heights).any():
        heights = np.where(np.isinf(heights), np.float32(np.nan), heights)
    return np.require(heights, requirements=["C", "W"])


def _cell_size(size: Any, shape: tuple[int, ...]) -> CellSize:
    if isinstance(size, CellSize):
        return size
    pair = tuple(size) if np.iterable(size) else (size, size)
    if len(pair) != 2 or not all(
        np.ndim(side) in (0, 2) and np.all(np.isfinite(side)) and np.all(np.greater(side, 0))
        for side in pair
    ):
        raise InputError(
            tr(
                "cell_size must be a size in metres above 0, or a (width, height) pair of such "
                "sizes or of 2-D arrays of them."
            )
        )
    return CellSize.spanning(shape, *pair)
