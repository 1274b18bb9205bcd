"""Finds promising places for relays among all the allowed cells."""

import numpy as np

from ...model.disc import Size
from ...model.sight import Observer
from ...runtime.progress import Progress
from ..candidates.thinning import best_of_blocks, spacing_for_blocks
from ..placement.reach import Reach
from ..state.problem import Problem

# The most summits overall and in reach of one group, and the most masts whose reach is added up.
SUMMITS, IN_REACH, MOST_MASTS = 1200, 60, 150


class RelayPlaces:
    def __init__(self, problem: Problem, reach: Reach) -> None:
        self.problem, self.reach, terrain = problem, reach, problem.terrain
        self.room = problem.standing_room()
        base = terrain.footing(problem.sight.on_surface)
        self._heights = np.where(self.room, base - np.nanmin(base) + 1, 0).astype(np.float32)
        self._size: Size = terrain.typical_cell

    def summits(self, cells: np.ndarray, count: int = SUMMITS) -> list[Observer]:
        """Return a relay on the highest of the `cells` in each block."""
        if not (cells := cells & self.room).any():
            return []
        spacing = spacing_for_blocks(cells, self._size, count)
        found = best_of_blocks(self._heights * cells, spacing, self._size, count)
        return [Observer(*cell, self.problem.sight) for cell in found]

    def reached_by(self, masts: list[Observer], progress: Progress) -> np.ndarray:
        cells = np.zeros(self.room.shape, bool)
        for mast in masts[-MOST_MASTS:]:
            progress.update(0)
            cells |= self.reach.cells([mast], self.problem.sight, self.problem.terrain.window)
        return cells & self.room

    def around(
        self, groups: list[list[Observer]], known: np.ndarray, progress: Progress
    ) -> list[Observer]:
        """Return the summits in reach of each group that are not `known`, or in reach of several.

        All the cells in reach become known.
        """
        found, counts = [], np.zeros(self.room.shape, np.uint16)
        for masts in groups:
            counts += (cells := self.reached_by(masts, progress))
            found += self.summits(cells & ~known, max(min(IN_REACH, 2 * SUMMITS // len(groups)), 4))
        known |= counts > 0
        for level in np.unique(counts[counts > 1]):
            found += self.summits(counts == level, 3 * IN_REACH)
        return found
