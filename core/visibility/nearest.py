"""Finds the nearest of the observers that see each cell."""

from collections.abc import Iterable

import numpy as np

from ..model.bitset import Bitset, lowest_bit
from ..model.sight import Observer
from ..model.terrain import Terrain, checked_observers
from ..model.window import Window
from ..runtime.compiler import kernel
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import Threads, Workers
from .views import views_of

# Squared distances that differ by less than this share are equal, so that rounding breaks no tie.
TIE = 1e-12


def nearest_observer(
    terrain: Terrain,
    observers: Iterable[Observer],
    *,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> np.ndarray:
    """The number, from 1, of the nearest observer that sees each cell, as uint32.

    Unseen and nodata cells hold 0. Distance is horizontal, and measured as the range is.

    Parameters:
        terrain: The ground.
        observers: Of two that are equally near, the first wins.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> core.nearest_observer(ridge, [core.Observer(0, 0), core.Observer(0, 4)]).tolist()
        [[1, 1, 1, 2, 2]]
    """
    observers = checked_observers(terrain, observers)
    nearest = Nearest(terrain, terrain.window)
    views = views_of(terrain, observers, workers or Threads(), progress)
    for number, (observer, view) in enumerate(zip(observers, views, strict=True), 1):
        nearest.enter(number, observer, view)
    nearest.numbers[~terrain.valid()] = 0
    return nearest.numbers


class Nearest:
    """Collects the `numbers` of the nearest observers over a window, from views in any order."""

    def __init__(self, terrain: Terrain, window: Window) -> None:
        self._sizes, self._window = terrain.cell_size, window
        self.numbers = np.zeros(window.shape, np.uint32)
        self._squares = np.full(window.shape, np.inf)

    def enter(self, number: int, observer: Observer, view: Bitset) -> None:
        top, left = self._window.top, self._window.left
        corner = view.top - top, 64 * view.first_word - left
        cell = int(observer.row) - top, int(observer.column) - left
        size = self._sizes.at(*observer.cell)
        _update_nearest(view.bits, corner, cell, size, number, self.numbers, self._squares)


@kernel
def _update_nearest(
    bits: np.ndarray,
    corner: tuple[int, int],
    cell: tuple[int, int],
    size: tuple[float, float],
    number: int,
    numbers: np.ndarray,
    squares: np.ndarray,
) -> None:
    top, left = corner
    for row in range(max(top, 0), min(top + len(bits), len(numbers))):
        for index in range(bits.shape[1]):
            word = bits[row - top, index]
            while word:
                column = left + 64 * index + lowest_bit(word)
                word &= word - np.uint64(1)
                if 0 <= column < numbers.shape[1]:
                    square = ((column - cell[1]) * size[0]) ** 2 + ((row - cell[0]) * size[1]) ** 2
                    best = squares[row, column]
                    if square < best * (1 - TIE) or (
                        square <= best * (1 + TIE) and number < numbers[row, column]
                    ):
                        numbers[row, column], squares[row, column] = number, square
