"""The interface for a kind of view that weighs its aims faster than one view at a time."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence

import numpy as np

from ...model.sight import Observer, Sight
from ...model.window import Window
from ...runtime.progress import Progress
from .problem import Problem
from .run import RunContext
from .viewsheds import Viewsheds


class AimSearch(ABC):
    """It weighs the aims that a problem lets a site choose, and screens cells in place of rays.

    `among` is the words of a bitset of the cells that count, and `weights` is None if all are 1.
    """

    def __init__(self, problem: Problem, viewsheds: Viewsheds, run: RunContext) -> None:
        self.problem, self.viewsheds, self.run = problem, viewsheds, run

    @abstractmethod
    def best(
        self, place: Observer, among: np.ndarray, weights: np.ndarray | None
    ) -> tuple[float, Observer]:
        """Return the most weight that any aim covers, and the observer at that aim."""

    @abstractmethod
    def weighed(
        self,
        places: Sequence[Observer],
        among: np.ndarray,
        weights: np.ndarray | None,
        least: float = 0.0,
    ) -> Iterator[dict[Observer, float]]:
        """Yield for each place the weight of its best aim, and of others that reach `least`.

        An aim may be left out if another covers all of its cells.
        """

    @abstractmethod
    def screen(
        self,
        sight: Sight,
        cells: np.ndarray,
        weights: np.ndarray,
        window: Window,
        grade: int,
        progress: Progress,
    ) -> tuple[np.ndarray, bool]:
        """Estimate the most that a site covers from each (row, column) of `cells`.

        The `weights` are those of the `window`, and the `grade` is one of a `Ranking`. Returns the
        values, and whether all of them are exact.
        """
