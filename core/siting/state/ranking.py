"""Ranks cells by the weight that they may see, as precisely as choosing the best one needs.

Siting needs the best cell, not a good map. So every cell is screened with a few rays, those still
in doubt get more, and the last few get exact viewsheds.
"""

from collections.abc import Callable

import numpy as np

from ...model.bitset import Bitset
from ...model.sight import Observer, Sight
from ...model.window import Window, tile_side
from ...runtime.progress import Progress, step
from ...runtime.workers import Workers
from ...visibility.costs import Costs
from ...visibility.kinds import is_line_of_sight, kind_of, line_of_sight
from ...visibility.method import ALWAYS_EXACT, EXACT_METHOD, NARROWEST, PATIENCE
from .layout import Layout
from .map_search import highest_places
from .screen import Grade, Patch, Screen

STALE, COARSE, FINE, EXACT = range(4)
# Below this share of the cells, weights are sparse enough to be worth waiting for exact viewsheds.
SPARSE = 0.01
# This many ray steps take too little time to be worth saving.
NEGLIGIBLE_STEPS = 5e7


class Ranking:
    """A map of optimistic `values`, with `grades` that say how precisely each is known."""

    def __init__(
        self,
        layout: Layout,
        sight: Sight,
        weights_of: Callable[[Window], np.ndarray],
        directions: int,
        coarse: Grade,
        fine: Grade,
    ) -> None:
        self.layout, self.sight, self.terrain = layout, sight, layout.problem.terrain
        self.values = np.zeros(self.terrain.shape, np.float32)
        self.grades = np.full(self.terrain.shape, STALE, np.uint8)
        self._weights_of, self._directions = weights_of, directions
        self.screens = {COARSE: Screen(coarse, directions), FINE: Screen(fine, directions)}
        sectors = layout.problem.sectors(sight)
        self.sectors = sectors if sectors != (sight,) else ()
        self.is_line_of_sight = is_line_of_sight(sight)
        self.aim_search = layout.aim_search(sight)
        self._reach = self.terrain.cell_size.reach(sight.range)
        self.exact_cost = Costs.of(self._reach, self.terrain.shape).viewshed

    def observers(self, cells: np.ndarray) -> list[Observer]:
        """Return observers on the cells with these flat indexes."""
        places = np.column_stack(np.divmod(cells, self.terrain.shape[1])).tolist()
        return [self.layout.problem.site_on(cell, self.sight) for cell in places]

    def settle(self, cells: np.ndarray, exact: np.ndarray | float) -> None:
        self.values.flat[cells], self.grades.flat[cells] = exact, EXACT

    def compute_all(
        self, wanted: np.ndarray, grade: int, progress: Progress, patience: float = PATIENCE
    ) -> None:
        tiles = list(self.terrain.window.tiles(tile_side(self._reach)))
        for index, tile in enumerate(tiles):
            stage, workers = step(progress, index, len(tiles)), self.layout.run.all_workers
            self.compute(tile, wanted[tile.slices], grade, workers, stage, patience)

    def compute(
        self,
        window: Window,
        wanted: np.ndarray,
        grade: int,
        workers: Workers,
        progress: Progress,
        patience: float = PATIENCE,
    ) -> None:
        """Bring the `wanted` cells of a window to a grade, or a better one if that is cheap."""
        if not (held := Window.holding(wanted)).size:
            return
        wanted, window = wanted[held.slices], held.shifted(window.top, window.left)
        around = self.terrain.in_range(window, self.sight)
        if self.aim_search:
            cells, weights = np.argwhere(wanted) + window[:2], self._weights_of(around)
            found = self.aim_search.screen(self.sight, cells, weights, around, grade, progress)
            self._enter_screened(window, wanted, grade, *found)
            return
        patch = self._patch(around, window, wanted)
        if not self.is_line_of_sight and (
            grade == EXACT
            or not kind_of(self.sight).within_sight
            or patch.asked * self.exact_cost < NEGLIGIBLE_STEPS
        ):
            self._weigh_views(patch, progress)
            return
        if around.left % 64 and not patch.census.is_mask:
            # The cached views of heavy cells fit only a window that starts on a whole word.
            around = around._replace(left=around.left // 64 * 64)
            patch = self._patch(around, window, wanted)
        weighted, sparse = patch.census.weighted, patch.census.weighted < SPARSE * around.size
        ray_steps = window.size * self._directions * patch.costs.ray
        patience = patience if sparse or patience > PATIENCE else 0
        if (
            grade == EXACT
            or weighted <= max(patience * ray_steps / patch.costs.viewshed, ALWAYS_EXACT)
            or min(around.shape) < NARROWEST
            or patch.asked * self.exact_cost < (ray_steps if sparse else NEGLIGIBLE_STEPS)
        ):
            # For a narrower kind of view, even the exact line of sight is only a bound.
            grade = EXACT if self.is_line_of_sight else FINE
            values = patch.map(EXACT_METHOD, 8, workers, progress)
        else:
            needs_all_rays = sparse or ray_steps < NEGLIGIBLE_STEPS
            grade = FINE if needs_all_rays else grade
            values = self.screens[grade].estimate(patch, needs_all_rays, workers, progress)
        np.copyto(self.values[window.slices], values, where=wanted)
        self.grades[window.slices][wanted] = grade

    def _enter_screened(
        self, window: Window, wanted: np.ndarray, grade: int, values: np.ndarray, is_exact: bool
    ) -> None:
        grade = EXACT if is_exact else grade
        # Among buildings a neighbour may see far more, so the margin is twice that of rays.
        margin = 0 if grade == EXACT else 2 * self.screens[grade].grade.margin
        self.values[window.slices][wanted] = values * (1 + margin)
        self.grades[window.slices][wanted] = grade

    def _patch(self, around: Window, window: Window, wanted: np.ndarray) -> Patch:
        sight, *sectors = map(line_of_sight, (self.sight, *self.sectors))
        return Patch(self.layout, sight, sectors, around, self._weights_of(around), window, wanted)

    def _weigh_views(self, patch: Patch, progress: Progress) -> None:
        """Give the wanted cells exact values, from their own views at their best aims."""
        weights = np.zeros(self.terrain.shape, np.float32)
        weights[patch.around.slices] = patch.weights
        places = np.argwhere(patch.wanted) + patch.window[:2]
        cells = np.ravel_multi_index(tuple(places.T), self.terrain.shape)
        weighed = self.layout.weighed(self.observers(cells), Bitset.of(weights > 0).bits, weights)
        for index, choices in enumerate(weighed):
            progress.update(index / len(cells))
            self.settle(cells[index], max(choices.values()))

    def top(self, count: int, within: tuple[Window, np.ndarray] | None = None) -> np.ndarray:
        """Return the flat indexes of the highest positive values, among the cells `within`."""
        window, cells = within or (self.terrain.window, np.zeros((0, 0), bool))
        return highest_places(self.values, window, np.ascontiguousarray(cells), count)
