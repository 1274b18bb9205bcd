"""Screens cells for cameras. Rays know no frame, so one cell of each block is weighed exactly."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from ...model.sight import Observer, Sight
from ...model.terrain import is_buried
from ...siting.state.problem import Problem
from ...siting.state.ranking import COARSE, FINE
from .aim_weights import WindowWeights

# The number of blocks across a camera's range at each grade. At any other, every cell is weighed.
BLOCKS = {COARSE: 18, FINE: 54}
# Up to FEW_CELLS cells are all weighed. Blocks are enlarged to keep their number to MOST_BLOCKS.
FEW_CELLS, MOST_BLOCKS = 400, 30_000
# The other cells of a block get this share of the weighed one's value, and so rank just below it.
BELOW = 0.999


def screen_in_blocks(
    problem: Problem,
    sight: Sight,
    demand: WindowWeights,
    cells: np.ndarray,
    grade: int,
    weigh: Callable[[Sequence[Observer]], np.ndarray],
) -> tuple[np.ndarray, bool]:
    """Return a value for each of the cells, and whether all the values are exact."""
    values, useful = np.zeros(len(cells)), np.flatnonzero(_may_see(problem, sight, demand, cells))
    if not len(useful):
        return values, True
    side, cells = 1, cells[useful]
    if len(cells) > FEW_CELLS and grade in BLOCKS:
        reach = min(*problem.terrain.cell_size.reach(sight.range), max(problem.terrain.shape))
        side = max(int(reach / BLOCKS[grade]), math.ceil(math.sqrt(len(cells) / MOST_BLOCKS)))
    # A roof and the wall beneath it see different things.
    on_roof = problem.mounts.on_surface[tuple(cells.T)] if problem.mounts else 0
    keys = 2 * np.ravel_multi_index(tuple(cells.T // side), problem.terrain.shape) + on_roof
    order = np.argsort(np.square(cells % side - side // 2).sum(axis=1), kind="stable")
    _, first, block_of = np.unique(keys[order], return_index=True, return_inverse=True)
    weights = weigh([problem.site_on(cell, sight) for cell in cells[order[first]].tolist()])
    values[useful[order]] = BELOW * weights[block_of]
    values[useful[order[first]]] = weights
    return values, len(first) == len(useful)


def _may_see(
    problem: Problem, sight: Sight, demand: WindowWeights, cells: np.ndarray
) -> np.ndarray:
    """Return whether each cell has any weight in range, and is not buried."""
    from scipy.ndimage import maximum_filter

    terrain, local = problem.terrain, tuple((cells - demand[1:]).T)
    sides = np.minimum(terrain.cell_size.reach(sight.range), demand.weights.shape)
    may_see = maximum_filter(demand.weights > 0, tuple(2 * sides + 1))[local]
    if problem.mounts or sight.on_surface:
        return may_see
    place = tuple(cells.T)
    surface, ground = terrain.surface[place], terrain.elevation[place]
    return may_see & ~is_buried(surface, ground, sight.observer_height)
