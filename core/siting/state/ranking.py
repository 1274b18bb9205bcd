"""How much of some weights each cell may see, known only as well as it matters.

Siting needs the best cell, not a good map. So every cell is screened with a few rays, those still
in doubt get more, and the last few get exact viewsheds.
"""

import heapq
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...model.sight import Observer, Sight
from ...model.window import Window, tile_side
from ...runtime.compiler import kernel
from ...runtime.lanes import as_bits, load
from ...runtime.progress import Progress, step
from ...runtime.workers import Workers
from ...visibility.total import PATIENCE, exact_cost, exact_pays, ray_cost, view_map
from .layout import Layout

STALE, COARSE, FINE, EXACT = range(4)
# Below these shares of the cells, weights are thin enough for rays to miss them; and sparse enough
# to be worth waiting for exact viewsheds.
THIN, SPARSE = 0.1, 0.01
# Ray steps that take too little time to be worth sparing.
TRIFLE = 5e7
# The cost of an exact viewshed that reaches some 40 cells.
SMALL_VIEW = 3e6


class Grade(NamedTuple):
    """An estimate from that many rays is raised by the share `margin`, to be on the safe side."""

    rays: int
    margin: float


class Ranking:
    """`values` are optimistic, and `grades` says how each is known."""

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
        self._weights_of, self._directions, self._plan = (
            weights_of,
            directions,
            {COARSE: coarse, FINE: fine},
        )
        sectors = layout.problem.sectors(sight)
        self.sectors = sectors if sectors != (sight,) else ()
        self._reach = self.terrain.cell_size.reach(sight.range)

    @property
    def exact_cost(self) -> float:
        return exact_cost(self._reach, self.terrain.shape)

    def observers(self, cells: np.ndarray) -> list[Observer]:
        """On cells that are given by their flat indexes."""
        return [
            Observer(row, column, self.sight)
            for row, column in np.column_stack(np.divmod(cells, self.terrain.shape[1])).tolist()
        ]

    def settle(self, cells: np.ndarray, exact: np.ndarray) -> None:
        self.values.flat[cells], self.grades.flat[cells] = exact, EXACT

    def compute_all(
        self, wanted: np.ndarray, grade: int, progress: Progress, patience: float = PATIENCE
    ) -> None:
        tiles = list(self.terrain.window.tiles(tile_side(self._reach)))
        for index, tile in enumerate(tiles):
            stage = step(progress, index, len(tiles))
            self.compute(tile, wanted[tile.slices], grade, self.layout.all_workers, stage, patience)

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
        weights = self._weights_of(around)
        asked, weighted = np.count_nonzero(wanted), np.count_nonzero(weights > 0)
        sparse = weighted < SPARSE * around.size
        ray_steps = window.size * self._directions * ray_cost(self._reach, around.shape)
        if sparse or ray_steps < TRIFLE:
            grade = max(grade, FINE)
        if (
            grade == EXACT
            or exact_pays(
                weighted,
                window.size,
                self._reach,
                around.shape,
                self._directions,
                patience if sparse or patience > PATIENCE else 0,
            )
            or asked * self.exact_cost < (ray_steps if sparse else TRIFLE)
        ):
            grade, rays, margin = EXACT, self._directions, 0.0
        else:
            (rays, margin), span = self._plan[grade], (self.sectors or [self.sight])[0].azimuth_span
            margin *= 2 if self.sectors else 1
            # Close by, a ray's cells are a poor stand-in for the true ones.
            is_close = margin > 0 and self.exact_cost < SMALL_VIEW
            margin += 0.07 * is_close
            # A sector gets only its share of the rays. Of many sectors, errors favour the best.
            rays = int(
                rays
                * (min(360 / span, 1 + 30 / span) if self.sectors else 360 / span)
                * (3 if is_close or weighted < THIN * around.size else 1)
            )
            rays = self._directions if sparse or ray_steps < TRIFLE else min(rays, self._directions)
        values = view_map(
            self.terrain.within(around),
            self.sight,
            weights,
            window.inside(around),
            wanted,
            directions=rays,
            exact=grade == EXACT,
            sectors=self.sectors,
            workers=workers,
            progress=progress,
        )
        np.copyto(self.values[window.slices], values * np.float32(1 + margin), where=wanted)
        self.grades[window.slices][wanted] = grade

    def top(self, count: int, within: tuple[Window, np.ndarray] | None = None) -> np.ndarray:
        """The flat indexes of the highest values above 0, among the true cells of a window."""
        if within is None:
            return _highest(self.values.ravel(), count)
        window, cells = within
        rows, columns = np.divmod(
            _highest((self.values[window.slices] * cells).ravel(), count), max(window.shape[1], 1)
        )
        return (rows + window.top) * self.values.shape[1] + columns + window.left


@kernel
def _highest(values: np.ndarray, count: int) -> np.ndarray:
    """Where the `count` highest positive values are, highest first; of equals, the first."""
    heap = [(np.float32(0), 1)] * count
    lowest = np.float32(0)
    for start in range(0, len(values), 64):
        if start + 64 <= len(values) and not as_bits(load(values, start, 64) > lowest):
            continue
        for index in range(start, min(start + 64, len(values))):
            if values[index] > lowest:
                heapq.heapreplace(heap, (values[index], -index))
                lowest = heap[0][0]
    found = np.empty(count, np.int64)
    for place in range(count - 1, -1, -1):
        found[place] = -heapq.heappop(heap)[1]
    return found[found >= 0]
