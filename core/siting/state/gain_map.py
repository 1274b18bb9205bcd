"""What a site would add on every cell: the masked total viewshed of the demand still unseen.

A change to the layout alters the map only within twice the range. Those cells are merely marked
stale, with values that are upper bounds, and are computed anew only when they come near the top.
"""

import heapq

import numpy as np

from ...model.bitset import Bitset
from ...model.sight import Observer, Sight
from ...model.window import Window, tile_side
from ...runtime.compiler import kernel
from ...runtime.progress import Progress, step
from ...runtime.workers import Workers
from ...visibility.total import PATIENCE, check_directions, view_map
from ..placement.placement import Room
from ..placement.rule import Places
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
    """Watches a layout. By default it is for the problem's own sight and allowed cells."""

    def __init__(
        self,
        layout: Layout,
        directions: int,
        progress: Progress,
        sight: Sight | None = None,
        allowed: np.ndarray | None = None,
    ) -> None:
        check_directions(directions)
        self.layout, self.directions = layout, directions
        self.terrain = layout.problem.terrain
        self.sight = sight or layout.problem.sight
        self.allowed = layout.problem.allowed if allowed is None else allowed
        self.values = np.zeros(self.terrain.shape, np.float32)
        self.stale = np.zeros(self.terrain.shape, bool)
        self._ceiling: np.ndarray | None = None
        self._compute_all(progress, PATIENCE)
        layout.watchers.append(self)

    def keep_as_ceiling(self) -> None:
        """Promise that the present sites stay. Removing later ones then stales far fewer cells."""
        self._ceiling = self.values.copy()

    def before_adding(self, view: Bitset) -> None:
        self.stale[self._affected(view, self.layout.coverage.unseen).slices] = True

    def before_removing(self, view: Bitset) -> None:
        place = self._affected(view, self.layout.coverage.seen_once).slices
        self.stale[place] = True
        raised = (self.values[place] + self.layout.coverage.unique(view)) * self.allowed[place]
        self.values[place] = (
            raised if self._ceiling is None else np.minimum(raised, self._ceiling[place])
        )

    def shortlist(self, room: Room, to_beat: float = 0.0) -> list[tuple[float, Observer]]:
        """The places in `room` that were worth an exact viewshed, with their gains, best first."""
        within = room.area(self.sight)
        gains: dict[Observer, float] = {}
        tried = np.zeros(0, np.int64)
        best = to_beat
        while len(tried) < SHORTLIST:
            ranked = self._top(len(tried) + BATCH, within)
            ranked = ranked[~np.isin(ranked, tried)][:BATCH]
            ranked = ranked[self.values.flat[ranked] > best * (1 - MAP_ERROR)]
            if not ranked.size:
                break
            stale = ranked[self.stale.flat[ranked]]
            if stale.size:
                self._renew(int(stale[0]), best)
                continue
            batch = [
                Observer(*divmod(int(cell), self.values.shape[1]), self.sight) for cell in ranked
            ]
            if within and not (admitted := room.admits(Places.of(batch))).all():
                window, cells = within
                rows, columns = np.divmod(ranked[~admitted], self.values.shape[1])
                cells[rows - window.top, columns - window.left] = False
                continue
            exact = self.layout.gains(batch)
            gains.update(zip(batch, exact.tolist(), strict=True))
            self.values.flat[ranked] = exact
            tried = np.concatenate([tried, ranked[exact > 0]])
            best = max(best, exact.max())
        found = [(gain, observer) for observer, gain in gains.items() if gain > 0]
        return sorted(found, key=lambda pair: -pair[0])

    def find_scraps(self) -> None:
        """Make the map exact, since rays may have missed the last demand that can be seen."""
        self._compute_all(self.layout.progress, 25 * PATIENCE)

    def _top(self, count: int, within: tuple[Window, np.ndarray] | None) -> np.ndarray:
        if within is None:
            return _highest(self.values.ravel(), count)
        window, cells = within
        rows, columns = np.divmod(
            _highest((self.values[window.slices] * cells).ravel(), count), window.shape[1]
        )
        return (rows + window.top) * self.values.shape[1] + columns + window.left

    def _affected(self, view: Bitset, among: np.ndarray) -> Window:
        """The cells that can see any of the view's cells that are `among` these."""
        changed = view.among(among).window
        return self.terrain.in_range(changed, self.sight) if changed.size else changed

    def _renew(self, cell: int, best: float) -> None:
        window = Window.at(*divmod(cell, self.values.shape[1]))
        for _ in range(3):
            window = self.terrain.in_range(window, self.sight)
        top = float(self.values.flat[cell])
        fresh = best or float(self.values.max(where=~self.stale, initial=0))
        # Without a fresh value near the top to go by, come down in a few large strides.
        floor = min(top, fresh if best else max(fresh, top / 2)) * RENEW_DOWN_TO
        wanted = self.stale[window.slices] & (self.values[window.slices] >= floor)
        self._compute(window, wanted, self.layout.workers, self.layout.progress, patience=1)

    def _compute_all(self, progress: Progress, patience: float) -> None:
        tiles = list(
            self.terrain.window.tiles(tile_side(self.terrain.cell_size.reach(self.sight.range)))
        )
        for index, tile in enumerate(tiles):
            self._compute(
                tile,
                self.allowed[tile.slices],
                self.layout.all_workers,
                step(progress, index, len(tiles)),
                patience,
            )

    def _compute(
        self,
        window: Window,
        wanted: np.ndarray,
        workers: Workers,
        progress: Progress,
        patience: float,
    ) -> None:
        around = self.terrain.in_range(window, self.sight)
        weights = self.layout.unseen_weights(around)
        if np.count_nonzero(weights) < SPARSE * around.size:
            patience = max(patience, PATIENCE)
        values = view_map(
            self.terrain.within(around),
            self.sight,
            weights,
            window.inside(around),
            wanted,
            directions=self.directions
            if patience > 1
            else max(8, int(self.directions * RENEWAL_RAYS)),
            patience=patience,
            workers=workers,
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
