"""Finds how much each site's place and height matter, and where else it could stand."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from ....support.translation import tr
from ...model.distance import distances
from ...model.sight import Observer
from ...model.window import Cell, Window
from ...runtime.errors import InputError
from ...runtime.progress import SILENT, Progress, Stage, announce, standing, step
from ...runtime.workers import Workers
from ...visibility.kinds import kind_of
from ...visibility.ray_count import DIRECTIONS
from ..candidates.by_sight import proposed_by_sight
from ..placement.rule import Places, Within
from ..state.gain_map import GainMap
from ..state.layout import Layout
from ..state.problem import Problem
from ..state.ranking import COARSE, FINE
from ..state.run import RunContext

# A mast may be built this many cells from its place. Heights are found to this many metres.
SHIFT, HEIGHT_STEP = 2, 0.5
# A cell is checked further if rays give it this share of the needed gain, margins included.
COARSE_SLACK, FINE_SLACK = 0.8, 0.93
# One site's room gets exact viewsheds worth ROOM_STEPS ray steps, which is some seconds. The other
# two limit their number.
ROOM_STEPS, FEWEST_CHECKS, MOST_CHECKS = 6e10, 1000, 40_000
# A site that needs candidates is tried on the nearest cells, and on some that sight proposes.
NEAREST_CELLS, PROPOSED_CELLS = 100, 100
# Alternatives are apart by this share of the range, and by at least that many cells.
ALTERNATIVES, APART_SHARE, APART_CELLS = 3, 0.1, 5


@dataclass(frozen=True, eq=False)
class Leeway:
    """The tolerances of one site, while the others stay. Shares and coverages are in percent.

    `adds` is what it alone adds. Built up to two cells away, it keeps `kept_nearby` of that on
    average; that is None if it adds nothing. `lowest_height` still keeps the share that was asked
    for, and its links.

    `room` holds the (row, column) of the allowed cells that keep that share, each checked exactly.
    It `is_whole` unless there were too many to check. `alternatives` are places that are well
    apart, best first, each with the coverage if the site stood there.
    """

    adds: float
    kept_nearby: float | None
    lowest_height: float
    room: np.ndarray
    is_whole: bool
    alternatives: tuple[tuple[Observer, float], ...]


def find_leeway(
    problem: Problem,
    observers: Iterable[Observer],
    share: float = 90.0,
    *,
    count: int | None = None,
    anywhere: bool = True,
    candidates: Iterable[Observer] | None = None,
    within: Callable[[int], np.ndarray | None] | None = None,
    directions: int = DIRECTIONS,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> list[Leeway]:
    """Find how exactly each site has to be built, and where else it could stand.

    Each keeps its sight and its heading. On a large grid rays rule most cells out of the room, with
    a margin for their error. A radio is tried only on the nearest cells and on the candidates,
    which sight proposes if there are none.

    Parameters:
        problem: What to cover, and where sites may go.
        observers: The sites.
        share: The percent of what it alone adds that a site has to keep.
        count: If given, only so many of the first sites are looked at.
        anywhere: Whether to seek rooms and alternatives, which takes a total viewshed for each
            site.
        candidates: If given, the alternatives are on their cells.
        within: Given the index of a site, it returns a mask of the cells that the site can afford.
        directions: The most rays from each cell, where rays screen the cells.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> problem = core.Problem(ridge, core.Sight(observer_height=10))
        >>> (leeway,) = core.find_leeway(problem, [core.Observer(0, 2)])
        >>> leeway.adds, leeway.room.tolist()
        (100.0, [[0, 2]])
    """
    if not 0 < share <= 100:
        raise InputError(tr("`share` must be above 0 and at most 100 percent."))
    announce(progress, tr("Finding where else each site could stand"))
    sites = list(observers)
    problem = problem.for_points(sites, afloat=False).varied(aiming=None)
    layout = Layout(problem, RunContext(workers, progress))
    if anywhere and candidates is None and kind_of(problem.sight).needs_candidates:
        candidates = proposed_by_sight(layout, PROPOSED_CELLS, standing(progress, 0))
    layout.replace(sites)
    offered = None if candidates is None else Places.of(list(candidates))
    found, slots = [], range(len(sites))[:count]
    for slot in slots:
        stage = step(progress, slot, len(slots))
        layout.run.stand_at(stage, 0)
        vacancy = Vacancy(layout, slot, share / 100, within(slot) if within else None)
        room, is_whole, others = np.zeros((0, 2), np.int64), False, []
        if anywhere:
            gain_map = vacancy.gain_map(directions, offered, Stage(stage, 0, 0.4))
            others = vacancy.alternatives(gain_map, offered)
            room, is_whole = vacancy.room(gain_map, Stage(stage, 0.4, 1))
        nearby, lowest = vacancy.kept_nearby(), vacancy.lowest_height()
        adds = vacancy.close()
        found.append(Leeway(float(adds), nearby, lowest, room, is_whole, tuple(others)))
    return found


def well_apart(problem: Problem, site: Observer) -> float:
    """Return the metres beyond which two places count as different choices for a site."""
    span = min(site.sight.range, problem.terrain.diagonal / 4)
    return max(APART_SHARE * span, APART_CELLS * max(problem.terrain.typical_cell))


def exclude_near(problem: Problem, cells: np.ndarray, site: Observer) -> None:
    """Clear the `cells` that are not well apart from a site."""
    apart, terrain = well_apart(problem, site), problem.terrain
    near = Window.at(*site.cell).grown(*terrain.cell_size.reach(apart)).clipped(terrain.window)
    cells[near.slices] &= distances(terrain.cell_size, site.cell, *np.ogrid[near.slices]) > apart


class Vacancy:
    """A layout with one site taken out, until it is closed again."""

    def __init__(self, layout: Layout, slot: int, share: float, within: np.ndarray | None) -> None:
        self._layout, self._slot, self._site = layout, slot, layout.sites[slot]
        problem, self._terrain = layout.problem, layout.problem.terrain
        self._allowed = problem.allowed_for([self._site.sight.on_surface])
        is_under = self._site.sight.CAN_BE_BURIED and not self._site.sight.on_surface
        if self._terrain.has_surface and is_under and not problem.mounts:
            self._allowed = self._allowed & ~self._terrain.buried(self._site.sight.observer_height)
        allowed = self._allowed if within is None else self._allowed & within
        self._room = problem.placement._replace(allowed=allowed).room(layout.sites, slot)
        self._total, self._is_sampled = layout.coverage.total, False
        layout.remove(slot)
        (self._own,) = self._gains([self._site])
        self._needed = share * self._own - layout.coverage.negligible

    def close(self) -> float:
        """Put the site back. Returns the percent that it alone adds."""
        self._layout.watchers.clear()
        self._layout.add(self._site, self._slot)
        return 100 * self._own / self._total

    def kept_nearby(self) -> float | None:
        near = Window.at(*self._site.cell).grown(SHIFT, SHIFT).clipped(self._terrain.window)
        cells = np.argwhere(self._allowed[near.slices]) + np.array(near[:2])
        others = [each for each in map(self._moved, cells.tolist()) if each != self._site]
        if not (others and self._own):
            return None
        return float(100 * np.minimum(self._gains(others), self._own).mean() / self._own)

    def lowest_height(self) -> float:
        """Return the lowest height that serves, by bisection.

        A lower mast may see more, so it need not be the very lowest, but it has been checked.
        """
        site, move, rules = self._site, self._room.move, self._room.placement.rules
        obeyed = [rule for rule in rules if rule.admits(move, Places.of([site]))]
        low, high = -1, math.ceil(site.sight.observer_height / HEIGHT_STEP)
        while high - low > 1:
            middle = (low + high) // 2
            lower = replace(site, sight=replace(site.sight, observer_height=middle * HEIGHT_STEP))
            verdicts = (rule.admits(move, Places.of([lower])) for rule in obeyed)
            serves = self._gains([lower])[0] >= self._needed and all(verdicts)
            low, high = (low, middle) if serves else (middle, high)
        return min(high * HEIGHT_STEP, site.sight.observer_height)

    def gain_map(self, directions: int, offered: Places | None, progress: Progress) -> GainMap:
        cells = self._room.cells(self._site.sight, self._terrain.window)
        if kind_of(self._site.sight).needs_candidates:
            tried, places = np.zeros(cells.shape, bool), self._by_distance(cells)
            tried[tuple(places[:NEAREST_CELLS].T)] = True
            if offered:
                tried[offered.rows, offered.columns] = True
            self._is_sampled, cells = bool((cells & ~tried).any()), cells & tried
        return GainMap(self._layout, directions, progress, self._site.sight, cells)

    def alternatives(
        self, gain_map: GainMap, offered: Places | None
    ) -> list[tuple[Observer, float]]:
        cells = gain_map.allowed.copy()
        if offered:
            is_offered = np.zeros(cells.shape, bool)
            is_offered[offered.rows, offered.columns] = True
            cells &= is_offered
        found, last = [], self._site
        for _ in range(ALTERNATIVES):
            exclude_near(self._layout.problem, cells, last)
            room = self._room._replace(placement=self._room.placement.with_rule(Within(cells)))
            choices = gain_map.shortlist(room) or self._summits(cells)
            if not choices:
                break
            gain, last = choices[0]
            found.append((last, 100 * (self._layout.coverage.covered + gain) / self._total))
        return sorted(found, key=lambda pair: -pair[1])

    def room(self, gain_map: GainMap, progress: Progress) -> tuple[np.ndarray, bool]:
        """Return the cells where the site keeps its share, and whether all were checked."""
        promising = gain_map.allowed
        most = int(np.clip(ROOM_STEPS / gain_map.exact_cost, FEWEST_CHECKS, MOST_CHECKS))
        if self._needed <= 0 and not self._room.placement.rules:
            return np.argwhere(promising), not self._is_sampled
        if self._needed > 0 and np.count_nonzero(promising) > most:
            promising = promising & (gain_map.values >= COARSE_SLACK * self._needed)
            in_doubt = promising & (gain_map.grades == COARSE)
            gain_map.compute_all(in_doubt, FINE, Stage(progress, 0, 0.5))
            promising &= gain_map.values >= FINE_SLACK * self._needed
        cells = self._by_distance(promising)
        places = self._room.admitted([self._moved(each) for each in cells[:most].tolist()])
        if self._needed > 0:
            gains = self._gains(places, Stage(progress, 0.5, 1))
            places = list(compress(places, gains >= self._needed))
        found = np.array(sorted(each.cell for each in places), np.int64).reshape(-1, 2)
        return found, len(cells) <= most and not self._is_sampled

    def _by_distance(self, cells: np.ndarray) -> np.ndarray:
        places = np.argwhere(cells)
        gaps = distances(self._terrain.cell_size, self._site.cell, *places.T)
        return places[np.argsort(gaps, kind="stable")]

    def _moved(self, cell: Cell) -> Observer:
        site = self._site
        return site if tuple(cell) == site.cell else self._layout.problem.site_on(cell, site.sight)

    def _summits(self, cells: np.ndarray) -> list[tuple[float, Observer]]:
        """Return the highest cell that keeps the links, for a site that is only a relay."""
        if self._own:
            return []
        places = np.argwhere(cells)
        heights = self._terrain.footing(self._site.sight.on_surface)[cells]
        highest = places[np.argsort(-heights, kind="stable")[:FEWEST_CHECKS]].tolist()
        best = self._room.admitted([self._site.at(each) for each in highest])[:1]
        return list(zip(self._gains(best).tolist(), best, strict=True))

    def _gains(self, places: Sequence[Observer], progress: Progress | None = None) -> np.ndarray:
        views = self._layout.viewsheds.of(places, progress)
        return np.array([self._layout.coverage.gain(view) for view in views], float)
