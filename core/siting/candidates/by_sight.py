"""Proposes candidates by line of sight, for a kind of view that is too slow to map everywhere."""

import math

import numpy as np

from ...model.sight import Observer
from ...model.terrain import Terrain
from ...runtime.progress import Progress
from ...visibility.kinds import line_of_sight
from ..state.layout import Layout
from ..state.problem import Problem
from .find import find_candidates
from .thinning import spacing_for_blocks

# The candidates' views may hold this many cells in all, which takes some tens of seconds. FEWEST
# and MOST limit their number.
MAPPED_CELLS, FEWEST, MOST = 3e8, 60, 1200
# The cells that are mapped for each second of a time limit. They are counted and not timed, so that
# a seed gives the same sites on any machine.
CELLS_A_SECOND = 1e7
# A candidate is the best cell of its block. These are the blocks for each, and a cell's rays.
BLOCKS, RAYS = 2, 48


def affordable_count(problem: Problem, seconds: float = math.inf) -> int:
    """Return how many full maps a search may ask for, if it has so long."""
    terrain, cells = problem.terrain, min(MAPPED_CELLS, CELLS_A_SECOND * seconds)
    fewest = FEWEST if cells == MAPPED_CELLS else FEWEST // 3
    return int(np.clip(cells / terrain.in_range(terrain.middle, problem.sight).size, fewest, MOST))


def proposed_by_sight(
    layout: Layout, count: int, progress: Progress, summits: int = 0
) -> list[Observer]:
    """Return up to `count` well-spread sites that see much of what the layout leaves uncovered.

    So many `summits` come on top, since a signal bends over what hides the view from them.
    """
    problem, terrain = layout.problem, layout.problem.terrain
    weights, room = layout.unseen_weights(terrain.window), problem.standing_room()
    if not (weights.any() and room.any()):
        return []
    if np.count_nonzero(room) <= count + summits:
        return [problem.site_on(cell, problem.sight) for cell in np.argwhere(room)]
    # Trees would hide from sight what a signal still reaches.
    bare = Terrain(terrain.footing(problem.sight.on_surface), terrain.cell_size)
    sighted = Problem(bare, line_of_sight(problem.sight), weights, allowed=room)
    spacing = spacing_for_blocks(room, terrain.typical_cell, BLOCKS * count)
    found = find_candidates(
        sighted, count=count, spacing=spacing, directions=RAYS,
        workers=layout.run.all_workers, progress=progress,
    )  # fmt: skip
    if len(found) < count / 2:
        # Little of it is in sight from anywhere, and a signal gets farthest from the hills.
        summits += count - len(found)
    if summits:
        found += find_candidates(sighted, "terrain peaks", count=summits)
    return [Observer(*each.cell, problem.sight) for each in dict.fromkeys(found)]
