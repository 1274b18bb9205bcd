"""Sequential siting by Nelder-Mead: Method 2 of Aasvold (2024), on transceiver positioning.

Each search starts at the centre of gravity of the unseen demand, and the site goes where it ends.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from ....support.translation import tr
from ...model.sight import Observer
from ...model.window import Cell
from ...runtime.progress import SILENT, Progress
from ...runtime.workers import Workers
from ..placement.placement import Room
from ..state.layout import Layout
from ..state.problem import Problem, Stop
from ..state.result import Siting
from ..state.run import RunContext
from ..state.summary import explain_shortfall, summarise
from .in_turn import Chooser, add_in_turn
from .with_relays import options_anywhere

# A run gives up after this many searches from random unseen cells have found nothing.
RESTARTS = 10


def site_by_simplex(
    problem: Problem,
    stop: Stop = Stop(),
    *,
    seed: int = 0,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> Siting:
    """Put each site in turn where a Nelder-Mead search ends. It needs no total viewshed.

    Parameters:
        problem: What to cover, and where sites may go.
        stop: When to stop adding sites.
        seed: For its random choices.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> problem = core.Problem(ridge, core.Sight(observer_height=10))
        >>> core.site_by_simplex(problem, core.Stop(coverage=100)).coverage
        100.0
    """
    problem.require_room()
    problem.warn_of_blind_wedges((), progress)
    layout = Layout(problem, RunContext(workers, progress))
    add_in_turn(Simplex(layout, seed), stop, progress)
    why = tr("The search finds no further gain; the method “Every cell” may.")
    explain_shortfall(layout, stop, why)
    return summarise(layout)


class Simplex(Chooser):
    """It chooses by Nelder-Mead, and keeps every place that it has `visited`."""

    def __init__(self, layout: Layout, seed: int) -> None:
        super().__init__(layout)
        terrain, self._chance = layout.problem.terrain, np.random.default_rng(seed)
        self._shape = np.array(terrain.shape)
        reach = terrain.cell_size.reach(layout.problem.sight.range)
        self._steps = np.clip(reach, 1, np.maximum(self._shape / 4, 1))
        self._nearest = _nearest_among(layout.problem.allowed)
        self.visited: dict[Observer, None] = {}

    def options(self, left: float) -> list[list[Observer]]:
        return options_anywhere(self.layout, self._best_in, left)

    def _best_in(self, room: Room, to_beat: float) -> tuple[float, Observer] | None:
        layout, problem, nearest = self.layout, self.layout.problem, self._nearest
        if room.placement.rules:
            if not (cells := room.cells(problem.sight, problem.terrain.window)).any():
                return None
            nearest = _nearest_among(cells)
        gains: dict[Observer, tuple[float, Observer]] = {}

        def gain_at(place: np.ndarray) -> float:
            if (observer := Observer(*nearest(place), problem.sight)) not in gains:
                gains[observer] = (layout.aimed(room.admitted([observer])) or [(0.0, observer)])[0]
            return gains[observer][0]

        unseen, shape = layout.unseen_weights(problem.terrain.window), self._shape
        sums = unseen.sum(axis=1), unseen.sum(axis=0)
        start = np.array([np.average(np.arange(len(each)), weights=each) for each in sums])
        for _ in range(RESTARTS + 1):
            climb(gain_at, start, self._steps * np.where(start < shape / 2, 1, -1))
            if (best := max(gains.values(), key=lambda pair: pair[0]))[0] > 0:
                self.visited.update(dict.fromkeys(each for _, each in gains.values()))
                return best
            start = np.array(divmod(self._chance.choice(np.flatnonzero(unseen)), shape[1]), float)
        return None


def climb(value: Callable[[np.ndarray], float], start: np.ndarray, steps: np.ndarray) -> np.ndarray:
    """Maximise by Nelder-Mead, until the simplex is smaller than a cell."""
    from scipy.optimize import minimize

    simplex = np.vstack([start, start + np.diag(steps)])
    options = {"initial_simplex": simplex, "xatol": 0.5, "fatol": np.inf}
    return minimize(lambda place: -value(place), start, method="Nelder-Mead", options=options).x


def _nearest_among(allowed: np.ndarray) -> Callable[[np.ndarray], Cell]:
    """Return a function that snaps a place to the nearest allowed cell.

    A penalty outside the allowed area would leave the search nothing to climb on.
    """
    from scipy import ndimage, spatial

    @cache
    def border() -> spatial.KDTree:
        return spatial.KDTree(np.argwhere(allowed & ~ndimage.binary_erosion(allowed)))

    def nearest(place: np.ndarray) -> Cell:
        row, column = np.clip(np.rint(place), 0, np.array(allowed.shape) - 1).astype(int)
        if not allowed[row, column]:
            row, column = border().data[border().query((row, column))[1]]
        return int(row), int(column)

    return nearest
