"""The sites that a method has chosen so far, and the exact gain of any other site."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from operator import itemgetter
from typing import NamedTuple, Protocol

import numpy as np

from ...model.aiming import all_round
from ...model.bitset import Bitset
from ...model.sight import Observer, Sight
from ...model.window import Window
from ...visibility.exact.viewshed import part_of
from ...visibility.kinds import is_line_of_sight, kind_of
from ...visibility.views import views_of
from ..placement.placement import Room
from .aim_search import AimSearch
from .problem import Problem
from .run import RunContext
from .viewsheds import Viewsheds


class Watcher(Protocol):
    """An object that a layout tells of each change."""

    def before_adding(self, view: Bitset) -> None: ...

    def before_removing(self, view: Bitset) -> None: ...


class Baseline(NamedTuple):
    """The coverage of the existing sites alone: two bitsets' words, and the weights they cover."""

    unseen: np.ndarray
    seen_once: np.ndarray
    covered: float
    covered_twice: float


class Layout:
    """The chosen `sites` of a problem, and their `coverage` together with the existing ones."""

    def __init__(self, problem: Problem, run: RunContext) -> None:
        self.problem, self.run = problem, run
        self.viewsheds = problem.viewsheds or Viewsheds(problem.terrain, run)
        self.reverse_viewsheds = Viewsheds(problem.terrain, run, reverse=True)
        self.sites: list[Observer] = []
        self.watchers: list[Watcher] = []
        self.coverage = coverage = problem.empty_coverage()
        views = views_of(problem.terrain, problem.existing, run.workers, run.progress)
        for view in problem.viewsheds.together(problem.existing) if problem.viewsheds else views:
            coverage.add(view)
        coverage.left_out = problem.left_out([])
        unseen, seen_once = coverage.unseen.copy(), coverage.seen_once.copy()
        self.baseline = Baseline(unseen, seen_once, coverage.covered, coverage.covered_twice)

    def room(self, slot: int | None = None) -> Room:
        """Return where site number `slot` may stand, or by default one more site."""
        return self.problem.placement.room(self.sites, slot)

    def gain(self, observers: Sequence[Observer]) -> float:
        """Return the exact weight that the observers together would add."""
        unseen, gain = self.coverage.unseen.copy(), 0.0
        for view in self.viewsheds.of(observers):
            gain += view.weight(unseen, self.coverage.weights)
            unseen[view.slices] &= ~view.bits
        return gain

    def aimed(self, observers: Sequence[Observer]) -> list[tuple[float, Observer]]:
        """Return each observer's best gain, and the observer at the aim that gives it."""
        if search := self._shared_search(observers):
            unseen, weights = self.coverage.unseen, self.coverage.weights
            return [search.best(each, unseen, weights) for each in observers]
        weighed = self.weighed(observers, self.coverage.unseen, self.coverage.weights)
        best = (max(choices.items(), key=itemgetter(1)) for choices in weighed)
        return [(gain, each) for each, gain in best]

    def weighed(
        self,
        observers: Sequence[Observer],
        among: np.ndarray,
        weights: np.ndarray | None,
        least: float = 0.0,
    ) -> Iterator[dict[Observer, float]]:
        """Yield for each observer the weight that each of its aims sees of the cells `among`.

        Apart from its best, aims that see less than the `least` may be left out.
        """
        if self.problem.aiming is None:
            views = zip(observers, self.viewsheds.of(observers), strict=True)
            yield from ({observer: view.weight(among, weights)} for observer, view in views)
            return
        if search := self._shared_search(observers):
            yield from search.weighed(observers, among, weights, least)
            return
        if not all(is_line_of_sight(each.sight) for each in observers):
            for aims in (self.problem.turned([each]) for each in observers):
                views = zip(aims, self.viewsheds.of(aims), strict=True)
                yield {each: view.weight(among, weights) for each, view in views}
            return
        # A line of sight's sectors are cut from the view all round, so only that is kept.
        unaimed = [Observer(*each.cell, all_round(each.sight)) for each in observers]
        for observer, whole in zip(observers, self.viewsheds.of(unaimed), strict=True):
            self.run.progress.update(0)
            useful, terrain = whole.among(among), self.problem.terrain
            yield {
                each: part_of(useful, terrain, each).weight(among, weights)
                for each in self.problem.turned([observer])
            }

    def useful_aims(self, site: Observer) -> list[Observer]:
        """Return the site at each aim. An aim search drops those that another makes needless."""
        if search := self._shared_search([site]):
            return list(next(search.weighed([site], self.baseline.unseen, None)))
        return self.problem.turned([site])

    def centre_aims(self) -> None:
        """Let an aim search choose again for each site, which centres it on what it adds."""
        for slot, site in enumerate(list(self.sites)):
            if self._shared_search([site]):
                self.remove(slot)
                own, ((gain, better),) = self.gain([site]), self.aimed([site])
                is_as_good = gain > 0 and gain >= own - self.coverage.negligible
                self.add(better if is_as_good else site, slot)

    def aim_search(self, sight: Sight) -> AimSearch | None:
        """Return the search that the sight's kind has for its aims, if it has one."""
        make = kind_of(sight).aim_search
        return make(self.problem, self.viewsheds, self.run) if make else None

    def _shared_search(self, observers: Sequence[Observer]) -> AimSearch | None:
        """Return the aim search of these observers, if they turn and all have the same one."""
        if self.problem.aiming and len({kind_of(each.sight).aim_search for each in observers}) == 1:
            return self.aim_search(observers[0].sight)
        return None

    def add(self, site: Observer, index: int | None = None) -> float:
        """Add a site, and return the weight that it gains."""
        view = self.viewsheds(site)
        for watcher in self.watchers:
            watcher.before_adding(view)
        self.sites.insert(len(self.sites) if index is None else index, site)
        self.coverage.left_out = self.problem.left_out(self.sites)
        return self.coverage.add(view)

    def remove(self, index: int) -> Observer:
        view = self.viewsheds(self.sites[index])
        for watcher in self.watchers:
            watcher.before_removing(view)
        self.coverage.remove(view)
        site = self.sites.pop(index)
        self.coverage.left_out = self.problem.left_out(self.sites)
        return site

    def replace(self, sites: Sequence[Observer]) -> None:
        """Make these the sites, touching only those that differ."""
        wanted = list(sites)
        # Hashing a site is slow, and most of them usually stay in their slots.
        changes = [pair for pair in zip_longest(self.sites, wanted) if pair[0] is not pair[1]]
        held, new = (Counter(filter(None, (pair[side] for pair in changes))) for side in (0, 1))
        for site in (held - new).elements():
            self.remove(self.sites.index(site))
        for site in (new - held).elements():
            self.add(site)
        self.sites = wanted

    def unseen_weights(self, window: Window) -> np.ndarray:
        """Return the weights of the demand that nothing covers yet, and 0 elsewhere."""
        unseen = self.coverage.demand.holding(self.coverage.unseen).cells(window)
        weights = self.problem.weights
        return unseen.astype(np.float32) if weights is None else weights[window.slices] * unseen
