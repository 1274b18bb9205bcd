"""Screens cells for cameras. Rays know no frame, so one cell is weighed exactly for each block."""

import math
from typing import NamedTuple

import numpy as np

from ...model.sight import Sight
from ...model.terrain import is_buried
from ...model.window import Window
from ...runtime.progress import Progress
from ...siting.state.layout import Layout
from .aim_weights import Demand

# The blocks across a camera's range at the coarse grade and at the fine one.
COARSE_BLOCKS, FINE_BLOCKS = 18, 54
# So few cells are all weighed, and blocks grow rather than be more than the most.
FEW_CELLS, MOST_BLOCKS = 400, 30_000
# The other cells of a block rank just below the one that was weighed.
BELOW = 0.999


class Screened(NamedTuple):
    """The values of the wanted cells, in their order, and which of them are exact."""

    values: np.ndarray
    is_exact: np.ndarray


def screen_cameras(
    layout: Layout,
    sight: Sight,
    demand: Demand,
    window: Window,
    wanted: np.ndarray,
    blocks: float,
    progress: Progress,
) -> Screened:
    """With so many `blocks` across the range. Infinitely many weigh every cell."""
    problem, cells = layout.problem, np.argwhere(wanted) + window[:2]
    hopeful = np.flatnonzero(_may_see(layout, sight, demand, cells))
    values, is_exact = np.zeros(len(cells)), np.ones(len(cells), bool)
    if not len(hopeful):
        return Screened(values, is_exact)
    side, cells = 1, cells[hopeful]
    if len(cells) > FEW_CELLS and blocks < math.inf:
        reach = min(*problem.terrain.cell_size.reach(sight.range), max(problem.terrain.shape))
        side = max(int(reach / blocks), math.ceil(math.sqrt(len(cells) / MOST_BLOCKS)))
    # A roof and the wall beneath it see different things.
    on_roof = problem.mounts.on_surface[tuple(cells.T)] if problem.mounts else 0
    keys = 2 * np.ravel_multi_index(tuple(cells.T // side), problem.terrain.shape) + on_roof
    order = np.argsort(np.square(cells % side - side // 2).sum(axis=1), kind="stable")
    _, first, block_of = np.unique(keys[order], return_index=True, return_inverse=True)
    places = [problem.site_on(cell, sight) for cell in cells[order[first]].tolist()]
    weights = layout.cameras.best_weights(places, demand, progress)
    values[hopeful[order]], is_exact[hopeful] = BELOW * weights[block_of], False
    values[hopeful[order[first]]], is_exact[hopeful[order[first]]] = weights, True
    return Screened(values, is_exact)


def _may_see(layout: Layout, sight: Sight, demand: Demand, cells: np.ndarray) -> np.ndarray:
    """Whether each has any weight in range, and is not buried."""
    from scipy.ndimage import maximum_filter

    terrain, local = layout.problem.terrain, tuple((cells - demand[1:]).T)
    sides = np.minimum(terrain.cell_size.reach(sight.range), demand.weights.shape)
    may_see = maximum_filter(demand.weights > 0, tuple(2 * sides + 1))[local]
    if layout.problem.mounts or sight.on_surface:
        return may_see
    place = tuple(cells.T)
    return may_see & ~is_buried(
        terrain.surface[place], terrain.elevation[place], sight.observer_height
    )
