"""Maps what a site would add on every cell: the total viewshed of the demand still unseen.

A change to the layout alters the map only within twice the range. Those cells are merely marked
stale, with values that are upper bounds, and are computed anew only when they come near the top.
"""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from ...model.bitset import Bitset
from ...model.sight import Observer, Sight
from ...model.window import Window
from ...runtime.progress import Progress
from ...visibility.method import PATIENCE
from ...visibility.ray_count import DIRECTIONS
from ...visibility.total import check_directions
from ..placement.placement import Room
from ..placement.rule import Places
from .in_range import cap_to_weight_in_range
from .layout import Layout
from .map_search import highest_marked, reaching
from .ranking import COARSE, EXACT, FINE, STALE, Ranking
from .screen import Grade

# The rays at the default number of directions. The margins are about twice their usual error.
SCREEN, CLOSER_LOOK = Grade(24, 0.06), Grade(96, 0.012)
# Exact viewsheds are computed in batches. A site gets SHORTLIST of them, or more if they fit in the
# time of SHORTLIST_STEPS ray steps.
BATCH, SHORTLIST, SHORTLIST_STEPS = 4, 12, 2e8
# That number grows with the square of the screen's `doubt`, up to this doubt.
MOST_DOUBT = 5
# When a top cell is refined, so are the cells around it that reach this share of its value. That
# spares most of the work that the next cells and sites would need.
DOWN_TO = {STALE: 0.85, COARSE: 0.93}
# If the best cells see this share of the weight in range, that weight is a useful bound.
OPEN_GROUND = 0.3


class GainMap(Ranking):
    """A ranking that follows a layout's changes, by default for its problem's sight and cells."""

    def __init__(
        self,
        layout: Layout,
        directions: int,
        progress: Progress,
        sight: Sight | None = None,
        allowed: np.ndarray | None = None,
    ) -> None:
        check_directions(directions)
        scale = max(directions / DIRECTIONS, 1)
        grades = (each._replace(rays=int(each.rays * scale)) for each in (SCREEN, CLOSER_LOOK))
        sight = sight or layout.problem.sight
        super().__init__(layout, sight, layout.unseen_weights, directions, *grades)
        self.allowed = layout.problem.allowed if allowed is None else allowed
        self._ceiling: np.ndarray | None = None
        self.compute_all(self.allowed, COARSE, progress)
        layout.watchers.append(self)

    def keep_as_ceiling(self) -> None:
        """Promise that the present sites stay, so that the values can never rise above these."""
        self._ceiling = self.values.copy()

    def before_adding(self, view: Bitset) -> None:
        self.grades[self.affected(view, self.layout.coverage.unseen).slices] = STALE

    def before_removing(self, view: Bitset) -> None:
        place = self.affected(view, self.layout.coverage.seen_once).slices
        self.grades[place] = STALE
        raised = (self.values[place] + self.layout.coverage.unique(view)) * self.allowed[place]
        ceiling = self._ceiling
        self.values[place] = raised if ceiling is None else np.minimum(raised, ceiling[place])

    @contextmanager
    def trying_without(self, slot: int) -> Iterator[None]:
        """Keep the values tight while a site is taken out and put back, on any cell.

        No cell can then gain more than before, plus what the move has left unseen.
        """
        layout, site = self.layout, self.layout.sites[slot]
        view = layout.viewsheds(site)
        place = self.affected(view, layout.coverage.seen_once).slices
        values, grades = self.values[place].copy(), self.grades[place].copy()
        yield
        if layout.sites[slot] == site:
            self.values[place], self.grades[place] = values, grades
        else:
            released = np.float32(layout.coverage.gain(view))
            np.minimum(self.values[place], values + released, out=self.values[place])

    def shortlist(self, room: Room, to_beat: float = 0.0) -> list[tuple[float, Observer]]:
        """Return the most promising places in `room` with their exact gains, best first."""
        within, best = room.area(self.sight), to_beat
        gains: dict[Observer, tuple[float, Observer]] = {}
        most = max(SHORTLIST, min(SHORTLIST_STEPS / self.exact_cost, 100))
        while len(gains) < most * min(self.screens[FINE].doubt, MOST_DOUBT) ** 2:
            ranked = self.top(len(gains) + BATCH, within)
            ranked = ranked[self.values.flat[ranked] > best * (1 + 1e-6)]
            is_new = np.array([each not in gains for each in self.observers(ranked)], bool)
            ranked = ranked[is_new][:BATCH]
            if not ranked.size:
                break
            # More rays are slow for sites that turn, and a first exact gain rules out many cells.
            needed = COARSE if self.sectors and not (gains or best) else FINE
            is_ready = self.grades.flat[ranked] >= needed
            if not is_ready[0]:
                self._refine(int(ranked[0]), best, within)
                continue
            ranked = ranked[is_ready]
            batch = self.observers(ranked)
            if within and not (admitted := room.admits(Places.of(batch))).all():
                window, cells = within
                rows, columns = np.divmod(ranked[~admitted], self.values.shape[1])
                cells[rows - window.top, columns - window.left] = False
                continue
            aimed = self.layout.aimed(batch)
            exact = np.array([gain for gain, _ in aimed])
            self.settle(ranked, exact)
            gains.update(pair for pair in zip(batch, aimed, strict=True) if pair[1][0] > 0)
            best = max(best, exact.max())
        return sorted(gains.values(), key=lambda pair: -pair[0])

    def find_missed_demand(self, room: Room) -> None:
        """Look again for demand that rays have missed, exactly if that is affordable.

        It does nothing if some cell of the room has a gain already.
        """
        cells = self.allowed & room.cells(self.sight, self.terrain.window)
        if not self.values[cells].any():
            inexact = cells & (self.grades != EXACT)
            self.compute_all(inexact, FINE, self.layout.run.progress, 25 * PATIENCE)

    def affected(self, view: Bitset, among: np.ndarray) -> Window:
        """Return the window of cells in range of those cells of the view that are `among` these."""
        changed = view.among(among).window
        return self.terrain.in_range(changed, self.sight) if changed.size else changed

    def _refine(self, cell: int, best: float, within: tuple[Window, np.ndarray] | None) -> None:
        """Refine a top cell, and the promising cells around it, to the next grade."""
        window, grade = Window.at(*divmod(cell, self.values.shape[1])), int(self.grades.flat[cell])
        for _ in range(3):
            window = self.terrain.in_range(window, self.sight)
        window = window.clipped(within[0]) if within else window
        top = float(self.values.flat[cell])
        if grade == STALE and not best:
            # Without a fresh value near the top to go by, come down in a few large strides.
            fresh = highest_marked(self.values, self.terrain.window, self.grades)
            top = min(top, max(fresh, top / 2))
        floor = min(max(top * DOWN_TO[grade], best), float(self.values.flat[cell]))
        wanted = reaching(self.values, self.grades, window, grade, floor)
        if within:
            wanted &= within[1][window.inside(within[0]).slices]
        if grade == STALE and self._cap(window, wanted):
            wanted &= reaching(self.values, self.grades, window, grade, floor)
        self.compute(window, wanted, grade + 1, self.layout.run.workers, self.layout.run.progress)

    def _cap(self, window: Window, wanted: np.ndarray) -> bool:
        """On open ground, cap the wanted values by the weight in range. Returns whether it did."""
        held, values = Window.holding(wanted), self.values[window.slices]
        part = held.shifted(window.top, window.left)
        around, sizes = self.terrain.in_range(part, self.sight), self.terrain.cell_size
        disc = np.pi * np.prod(sizes.reach(self.sight.range), dtype=float)
        highest = highest_marked(self.values, window, wanted)
        is_even = self.layout.coverage.weights is None
        # With even weights the highest is 1, so they need not be read.
        if is_even and highest <= OPEN_GROUND * disc:
            return False
        weights = self.layout.unseen_weights(around)
        if not is_even and highest <= OPEN_GROUND * disc * weights.max():
            return False
        lowered, inner = values[held.slices].copy(), part.inside(around)
        marked = wanted[held.slices].copy()
        cap_to_weight_in_range(lowered, marked, weights, inner, sizes, self.sight.range)
        values[held.slices] = lowered
        return True
