"""Sequential siting by Nelder-Mead: Method 2 of Aasvold (2024), on transceiver positioning.

Each search starts at the centre of gravity of the unseen demand, and the site goes where it ends.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from ....support.translation import tr
from ...model.sight import Observer
from ...model.window import Cell
from ...runtime.progress import SILENT, Progress, standing
from ...runtime.workers import Workers
from ..state.layout import Layout
from ..state.problem import Problem, Stop
from ..state.result import Siting

# Searches from random unseen cells that may find nothing before a run gives up.
RESTARTS = 10


def site_by_simplex(
    problem: Problem,
    stop: Stop = Stop(),
    *,
    seed: int = 0,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> Siting:
    """Put each site in turn where a Nelder-Mead search ends. It needs no total viewshed."""
    problem.require_room()
    layout = Layout(problem, workers, progress)
    add_by_simplex(layout, stop, seed, progress)
    layout.explain_shortfall(
        stop, tr("The search finds no further gain; the method “Every cell” may.")
    )
    return layout.result()


def add_by_simplex(layout: Layout, stop: Stop, seed: int, progress: Progress) -> list[Observer]:
    """Add sites until the stop rule holds. Returns every place that was tried."""
    problem, chance = layout.problem, np.random.default_rng(seed)
    shape = np.array(problem.terrain.shape)
    steps = np.clip(
        problem.terrain.cell_size.reach(problem.sight.range), 1, np.maximum(shape / 4, 1)
    )
    nearest = _nearest_among(problem.allowed)
    visited: dict[Observer, None] = {}
    gains: dict[Observer, tuple[float, Observer]] = {}

    def gain_at(place: np.ndarray) -> float:
        observer = Observer(*nearest(place), problem.sight)
        if observer not in gains:
            gains[observer] = (
                layout.aimed(layout.room().admitted([observer])) or [(0.0, observer)]
            )[0]
        return gains[observer][0]

    while not (stop.reached(len(layout.sites), layout.coverage) or layout.coverage.reaches(100)):
        layout.progress = standing(progress, stop.fraction(len(layout.sites), layout.coverage))
        if layout.placement.rules:
            if not (cells := layout.room().cells(problem.sight, problem.terrain.window)).any():
                break
            nearest = _nearest_among(cells)
        unseen = layout.unseen_weights(problem.terrain.window)
        start = np.array(
            [
                np.average(np.arange(shape[axis]), weights=unseen.sum(axis=1 - axis))
                for axis in (0, 1)
            ]
        )
        for _ in range(RESTARTS + 1):
            climb(gain_at, start, steps * np.where(start < shape / 2, 1, -1))
            if any(gain > 0 for gain, _ in gains.values()):
                break
            start = np.array(divmod(chance.choice(np.flatnonzero(unseen)), shape[1]), float)
        else:
            break
        layout.add(max(gains.values(), key=lambda pair: pair[0])[1])
        visited.update(dict.fromkeys(each for _, each in gains.values()))
        gains.clear()
    return list(visited)


def climb(value: Callable[[np.ndarray], float], start: np.ndarray, steps: np.ndarray) -> np.ndarray:
    """Maximise by Nelder-Mead, until the simplex is smaller than a cell."""
    from scipy.optimize import minimize

    options = {
        "initial_simplex": np.vstack([start, start + np.diag(steps)]),
        "xatol": 0.5,
        "fatol": np.inf,
    }
    return minimize(lambda place: -value(place), start, method="Nelder-Mead", options=options).x


def _nearest_among(allowed: np.ndarray) -> Callable[[np.ndarray], Cell]:
    """A penalty outside the allowed area would leave the search nothing to climb on."""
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
