"""A set of sites in the making, and the one exact-gain function that all methods share."""

from collections import Counter, OrderedDict
from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import Protocol

import numpy as np

from ....support.translation import tr
from ...model.aiming import all_round
from ...model.bitset import Bitset
from ...model.sight import Observer
from ...model.window import Window
from ...runtime.progress import Progress, standing
from ...runtime.workers import Threads, Workers
from ...visibility.exact.viewshed import part_of, views_of
from ..placement.placement import Room
from .problem import Problem, Stop
from .result import Site, Siting

CACHE_BYTES = 512 * 2**20


class Watcher(Protocol):
    """Keeps something up to date with a layout."""

    def before_adding(self, view: Bitset) -> None: ...

    def before_removing(self, view: Bitset) -> None: ...


class Layout:
    """The chosen sites and their coverage. Viewsheds are computed once and kept while they fit."""

    def __init__(self, problem: Problem, workers: Workers | None, progress: Progress) -> None:
        self.problem, self.placement = problem, problem.placement
        # The first map and the candidates' viewsheds may go to a cluster; small steps stay here.
        self.all_workers = workers or Threads()
        self.workers = self.all_workers.local
        # What long steps report to. A method moves it along as it goes.
        self.progress: Progress = standing(progress, 0)
        self.sites: list[Observer] = []
        self.watchers: list[Watcher] = []
        self.evaluations = 0
        self.coverage = problem.empty_coverage()
        self._views: OrderedDict[Observer, Bitset] = OrderedDict()
        self._bytes = 0
        for view in views_of(problem.terrain, problem.existing, self.workers, self.progress):
            self.coverage.add(view)
        self._existing_coverage = self.coverage.percent(self.coverage.covered)

    def views(self, observers: Sequence[Observer]) -> Iterator[Bitset]:
        known = {each: self._views[each] for each in observers if each in self._views}
        missing = [each for each in dict.fromkeys(observers) if each not in known]
        computed = views_of(self.problem.terrain, missing, self.workers, self.progress)
        repeats = len(known) + len(missing) < len(observers)
        for observer in observers:
            if (view := known.get(observer)) is None:
                view = next(computed)
                self.evaluations += 1
                if repeats:
                    known[observer] = view
            self.remember(observer, view)
            yield view

    def view(self, observer: Observer) -> Bitset:
        return next(self.views([observer]))

    def room(self, slot: int | None = None) -> Room:
        """Where site number `slot` may stand, or by default one more site."""
        return self.placement.room(self.sites, slot)

    def gains(self, observers: Sequence[Observer]) -> np.ndarray:
        """The exact weight that each observer would add to the layout as it stands."""
        return np.array([self.coverage.gain(view) for view in self.views(observers)])

    def aimed(self, observers: Sequence[Observer]) -> list[tuple[float, Observer]]:
        """Each observer at the heading that adds the most, with that gain."""
        weighed = self.weighed(observers, self.coverage.unseen, self.coverage.weights)
        return [
            max(((gain, each) for each, gain in choices.items()), key=itemgetter(0))
            for choices in weighed
        ]

    def weighed(
        self, observers: Sequence[Observer], among: np.ndarray, weights: np.ndarray | None
    ) -> Iterator[dict[Observer, float]]:
        """For each observer, the weight that it sees at each heading of some cells of the grid."""
        if self.problem.aiming is None:
            views = zip(observers, self.views(observers), strict=True)
            yield from ({observer: view.weight(among, weights)} for observer, view in views)
            return
        wholes = self.views([Observer(*each.cell, all_round(each.sight)) for each in observers])
        for observer, whole in zip(observers, wholes, strict=True):
            useful, terrain = whole.among(among), self.problem.terrain
            yield {
                each: part_of(useful, terrain, each).weight(among, weights)
                for each in self.problem.turned([observer])
            }

    def add(self, site: Observer, index: int | None = None) -> float:
        """Returns the gain."""
        view = self.view(site)
        for watcher in self.watchers:
            watcher.before_adding(view)
        self.sites.insert(len(self.sites) if index is None else index, site)
        return self.coverage.add(view)

    def remove(self, index: int) -> Observer:
        view = self.view(self.sites[index])
        for watcher in self.watchers:
            watcher.before_removing(view)
        self.coverage.remove(view)
        return self.sites.pop(index)

    def replace(self, sites: Sequence[Observer]) -> None:
        """Make these the sites, touching only those that differ."""
        wanted, held = list(sites), Counter(self.sites)
        for site in (held - Counter(wanted)).elements():
            self.remove(self.sites.index(site))
        for site in (Counter(wanted) - held).elements():
            self.add(site)
        self.sites = wanted

    def unseen_weights(self, window: Window) -> np.ndarray:
        """The weights of the demand that nothing covers yet, and 0 elsewhere."""
        unseen = self.coverage.demand.holding(self.coverage.unseen).cells(window)
        weights = self.problem.weights
        return unseen.astype(np.float32) if weights is None else weights[window.slices] * unseen

    def rank(self) -> list[int]:
        """Order the sites so that each adds the most to those before. Returns their old places."""
        order = []
        waiting = dict(enumerate(self.sites))
        self.replace([])
        bounds = self.gains(list(waiting.values()))
        while waiting:
            best = int(np.argmax(bounds))
            bounds[best] = self.coverage.gain(self.view(waiting[best]))
            if best == np.argmax(bounds):
                self.add(waiting.pop(best))
                order.append(best)
                bounds[best] = -1
        return order

    def result(self, sources: Sequence[int | None] | None = None) -> Siting:
        """The figures of the sites in their order. This ends the watching."""
        coverage, chosen, self.watchers = self.coverage, list(self.sites), []
        unique = [coverage.unique(view) for view in self.views(chosen)]
        self.replace([])
        sites = []
        for observer, lost, source in zip(
            chosen, unique, sources or [None] * len(chosen), strict=True
        ):
            gain = self.add(observer)
            gain, cumulative, lost = map(coverage.percent, (gain, coverage.covered, lost))
            sites.append(Site(observer, gain, cumulative, lost, source))
        once, twice = map(coverage.percent, (coverage.covered, coverage.covered_twice))
        return Siting(
            tuple(sites), once, twice, self.evaluations, existing_coverage=self._existing_coverage
        )

    def explain_shortfall(self, stop: Stop, why_no_more: str) -> None:
        """Say why a run ended before its stop rule, if it did."""
        coverage, count = self.coverage, len(self.sites)
        left = 100 - coverage.percent(coverage.covered)
        refusal = ""
        if self.placement.rules and not (stop.reached(count, coverage) or coverage.reaches(100)):
            refusal = self.room().refusal(self.problem.sight)
            hint = tr("The spacing or the links may be the cause.")
            why_no_more = refusal or f"{why_no_more} {hint}"
        if stop.coverage is not None and not coverage.reaches(stop.coverage):
            text = tr(
                "The target of {target:g}% is not reached: {left:.4g}% of the demand stays unseen."
            )
            reason = tr("Allow more sites.") if count == stop.sites else why_no_more
            self.progress.warn(f"{text.format(target=stop.coverage, left=left)} {reason}")
        elif stop.sites is not None and count < stop.sites:
            reason = why_no_more
            if coverage.reaches(100):
                reason = tr("All the demand is covered.")
            elif coverage.reaches(stop.coverage):
                reason = tr("The target coverage is reached.")
            text = tr("{count} of the {asked} sites asked for are placed.")
            (self.progress.warn if refusal else self.progress.info)(
                f"{text.format(count=count, asked=stop.sites)} {reason}"
            )

    def remember(self, observer: Observer, view: Bitset) -> None:
        if observer not in self._views:
            self._bytes += _size(view)
        self._views[observer] = view
        self._views.move_to_end(observer)
        while self._bytes > CACHE_BYTES:
            self._bytes -= _size(self._views.popitem(last=False)[1])


def _size(view: Bitset) -> int:
    """The bytes of a cached view, with the Python objects around it."""
    return view.bits.nbytes + 600
