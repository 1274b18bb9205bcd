"""What a site would add on every cell: the masked total viewshed of the demand still unseen.

Covering demand only lowers the map, and only within twice the range of the new site. So those cells
are merely marked stale: their old values are upper bounds, and are computed anew only when they
come near the top.
"""

import heapq

import numpy as np

from ..bitset import Bitset
from ..compiler import kernel
from ..progress import Progress
from ..sight import Observer
from ..visibility.total import PATIENCE, check_directions, view_map
from ..window import Window
from .layout import Layout

# Exact viewsheds decide among the map's best cells: a batch at a time, for as long as the map's
# error leaves room for a better one.
BATCH, SHORTLIST, MAP_ERROR = 16, 96, 0.03
# A stale cell at the top is renewed with those around it down to this share of the best gain,
# which spares most of the renewals that the next sites would need.
RENEW_DOWN_TO = 0.8
# Renewals use this share of the rays. On the benchmarks that halves the time, for the same sites.
RENEWAL_RAYS = 1 / 3
# Below this share of the cells, demand is sparse enough to be worth waiting for exact viewsheds.
SPARSE = 0.01


class GainMap:
    """Follows a layout, as long as every change to that goes through `add` and `remove` here."""

    def __init__(self, layout: Layout, directions: int, progress: Progress) -> None:
        check_directions(directions)
        self.layout, self.directions = layout, directions
        problem = layout.problem
        self.values = np.zeros(problem.terrain.shape, np.float32)
        self.stale = np.zeros(problem.terrain.shape, bool)
        self._compute(problem.terrain.window, problem.allowed, progress, PATIENCE)

    def add(self, site: Observer, index: int | None = None) -> None:
        view = self.layout.view(site)
        self.stale[self._affected(view, self.layout.coverage.unseen).slices] = True
        self.layout.add(site, index)

    def shortlist(self) -> list[tuple[float, Observer]]:
        """The cells that were worth an exact viewshed, with their gains, best first."""
        sight = self.layout.problem.sight
        gains: dict[Observer, float] = {}
        tried = np.zeros(0, np.int64)
        best = 0.0
        while len(tried) < SHORTLIST:
            ranked = _highest(self.values.ravel(), len(tried) + BATCH)
            ranked = ranked[~np.isin(ranked, tried)][:BATCH]
            ranked = ranked[self.values.flat[ranked] > best * (1 - MAP_ERROR)]
            if not ranked.size:
                break
            stale = ranked[self.stale.flat[ranked]]
            if stale.size:
                self._renew(int(stale[0]), best)
                continue
            batch = [Observer(*divmod(int(cell), self.values.shape[1]), sight) for cell in ranked]
            exact = self.layout.gains(batch)
            gains.update(zip(batch, exact.tolist(), strict=True))
            self.values.flat[ranked] = exact
            tried = np.concatenate([tried, ranked[exact > 0]])
            best = max(best, exact.max())
        found = [(gain, observer) for observer, gain in gains.items() if gain > 0]
        return sorted(found, key=lambda pair: -pair[0])

    def find_scraps(self) -> None:
        """Make the map exact, since rays may have missed the last demand that can be seen."""
        problem = self.layout.problem
        self._compute(problem.terrain.window, problem.allowed, self.layout.progress, 25 * PATIENCE)

    def _affected(self, view: Bitset, among: np.ndarray) -> Window:
        """The cells that can see any of the view's cells that are `among` these."""
        problem = self.layout.problem
        changed = view.holding(view.bits & among[view.slices]).trimmed().window
        return problem.terrain.in_range(changed, problem.sight) if changed.size else changed

    def _renew(self, cell: int, best: float) -> None:
        problem = self.layout.problem
        window = Window.at(*divmod(cell, self.values.shape[1]))
        for _ in range(3):
            window = problem.terrain.in_range(window, problem.sight)
        top = float(self.values.flat[cell])
        fresh = best or float(self.values.max(where=~self.stale, initial=0))
        # Without a fresh value near the top to go by, come down in a few large strides.
        floor = min(top, max(fresh, top / 2)) * RENEW_DOWN_TO
        wanted = self.stale[window.slices] & (self.values[window.slices] >= floor)
        self._compute(window, wanted, self.layout.progress, patience=1)

    def _compute(
        self, window: Window, wanted: np.ndarray, progress: Progress, patience: float
    ) -> None:
        problem = self.layout.problem
        around = problem.terrain.in_range(window, problem.sight)
        weights = self.layout.unseen_weights(around)
        if np.count_nonzero(weights) < SPARSE * around.size:
            patience = max(patience, PATIENCE)
        values = view_map(
            problem.terrain.within(around),
            problem.sight,
            weights,
            window.inside(around),
            wanted,
            directions=self.directions
            if patience > 1
            else max(8, int(self.directions * RENEWAL_RAYS)),
            patience=patience,
            workers=self.layout.workers,
            progress=progress,
        )
        np.copyto(self.values[window.slices], values, where=wanted)
        self.stale[window.slices] &= ~wanted


@kernel
def _highest(values: np.ndarray, count: int) -> np.ndarray:
    """Where the `count` highest positive values are, highest first; of equals, the first."""
    heap = [(np.float32(0), 1)] * count
    lowest = np.float32(0)
    for index in range(len(values)):
        if values[index] > lowest:
            heapq.heapreplace(heap, (values[index], -index))
            lowest = heap[0][0]
    found = np.empty(count, np.int64)
    for place in range(count - 1, -1, -1):
        found[place] = -heapq.heappop(heap)[1]
    return found[found >= 0]
