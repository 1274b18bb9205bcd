"""The candidates of a revision, and the comparison of sets of sites against its goal."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ....support.translation import tr
from ...covering.goals import FewestSites, Goal
from ...covering.solve import amounts
from ...model.sight import Observer
from ...runtime.progress import Progress
from ..placement.rule import Move, Places
from ..state.layout import Layout
from ..state.problem import Problem

# The points of coverage that all the moves of a revision have to gain together.
WORTH_MOVING = 0.05
# An old site is tried in place of at most this many new ones, those that it best stands in for.
MOST_EXCHANGES = 12


class CandidateSet:
    """The user's candidates and their costs. Without any, a site may take any cell and costs 1."""

    def __init__(
        self,
        problem: Problem,
        candidates: list[Observer] | None,
        costs: ArrayLike | None,
        keeps_sights: bool,
        own_costs: Iterable[tuple[Observer, float]] = (),
    ) -> None:
        """`own_costs` are those of kept sites, and win over their candidates'."""
        self._own_costs = list(own_costs)
        self._problem, self.candidates, self._keeps_sights = problem, candidates, keeps_sights
        self.has_costs = costs is not None
        self._costs = amounts(costs, len(candidates or ()), "costs", 1)
        self._on_cell: dict[tuple[int, int], list[int]] = {}
        for index in np.argsort(self._costs, kind="stable").tolist():
            self._on_cell.setdefault((candidates or [])[index].cell, []).append(index)

    def source(self, site: Observer) -> int | None:
        """Return the index of the cheapest candidate like the site, or else of one on its cell."""
        indexes = self._on_cell.get(site.cell, [])
        return next((each for each in indexes if self._aim(each, site)), next(iter(indexes), None))

    def match(self, site: Observer) -> Observer | None:
        """Return the site as the solver would know it, or None if its cell has no candidate."""
        if self.candidates is None:
            return _alike(site, self._problem.turned([site])) or site
        if (source := self.source(site)) is None:
            return None
        return site if self._keeps_sights else self._aim(source, site) or site

    def at(self, cell: tuple[int, int], site: Observer) -> Observer:
        """Return the observer that would stand on a cell in place of a generated `site`."""
        if self.candidates is None or self._keeps_sights:
            return site.at(cell)
        return self.candidates[self._on_cell[cell][0]]

    def may_swap(self, one: Observer, other: Observer) -> bool:
        """Return whether one site may replace another. If sights are kept, they must be alike."""
        sectors = self._problem.sectors
        return not self._keeps_sights or sectors(one.sight)[0] == sectors(other.sight)[0]

    def cost(self, sites: Sequence[Observer]) -> float:
        if not self.has_costs:
            return len(sites)
        return sum(each or 0.0 for each in self.costs(sites))

    def costs(self, sites: Sequence[Observer]) -> list[float | None]:
        """Return what each site costs, or None for one that nothing prices."""
        costs = [None if each is None else self._costs[each] for each in map(self.source, sites)]
        unmatched = dict(enumerate(sites))
        for site, cost in self._own_costs:
            if (slot := next((e for e in unmatched if unmatched[e] == site), None)) is not None:
                costs[slot] = cost
                del unmatched[slot]
        return costs

    def narrowed(self, problem: Problem) -> Problem:
        """Return the problem with only the candidates' cells allowed."""
        if self.candidates is None:
            return problem
        places, cells = Places.of(self.candidates), np.zeros(problem.terrain.shape, bool)
        cells[places.rows, places.columns] = True
        return problem.varied(allowed=cells & problem.placement.allowed)

    def _aim(self, index: int, site: Observer) -> Observer | None:
        return _alike(site, self._problem.turned((self.candidates or [])[index : index + 1]))


class Score(NamedTuple):
    """The score of some sites: whether they meet any target, their cost, and the goal's percent."""

    is_enough: bool
    cost: float
    worth: float


class Judge:
    """It scores sets of sites beside the `fixed` ones, and changes the layout to do so."""

    def __init__(
        self, layout: Layout, fixed: list[Observer], goal: Goal, offer: CandidateSet
    ) -> None:
        self.layout, self.fixed, self.goal, self.offer = layout, fixed, goal, offer

    def score(self, sites: Sequence[Observer]) -> Score:
        self.layout.run.progress.update(0)
        self.layout.replace([*self.fixed, *sites])
        coverage = self.layout.coverage
        is_enough = isinstance(self.goal, FewestSites) and coverage.reaches(self.goal.coverage)
        cost = self.offer.cost(self.layout.sites)
        return Score(is_enough, cost, coverage.worth(self.goal.backup_weight))

    def is_done(self, sites: Sequence[Observer]) -> bool:
        return self.score(sites).is_enough

    def is_affordable(self, sites: Sequence[Observer]) -> bool:
        if isinstance(self.goal, FewestSites):
            return True
        if self.goal.budget is None:
            return len(self.fixed) + len(sites) <= self.goal.sites
        return self.offer.cost([*self.fixed, *sites]) <= self.goal.budget * (1 + 1e-9)

    def keeps_the_rules(self, sites: Sequence[Observer]) -> bool:
        return not self.violators(sites)

    def violators(self, sites: Sequence[Observer]) -> list[Observer]:
        """Return the sites that violate a rule, given the fixed ones and each other."""
        everyone = [*self.fixed, *sites]
        return self._violators(everyone, range(len(self.fixed), len(everyone)))

    def warn_of_kept(self, count: int, progress: Progress) -> None:
        """Warn if the user's kept sites, the first `count` fixed ones, violate a rule or limit."""
        if violators := self._violators(self.fixed, range(count)):
            text = tr(
                "Some kept sites ({count}) break a rule of the plan, or have no link to the "
                "network. They stay all the same. To have them moved, set their status to "
                "proposed."
            )
            progress.warn(text.format(count=len(violators)))
        if not self.is_affordable([]):
            text = tr(
                "The kept sites, with any relays that they need, are more than the goal "
                "allows. They all stay, and no other is chosen."
            )
            progress.warn(text)
        if self.offer.has_costs and (count := self.offer.costs(self.fixed).count(None)):
            text = tr(
                "The kept sites that are no candidates ({count}) have no cost. They count as free."
            )
            progress.warn(text.format(count=count))

    def with_old_sites(self, sites: Sequence[Observer], old: Sequence[Observer]) -> list[Observer]:
        """Put old sites back in place of new ones, as long as that loses next to nothing."""
        sites, best, known = list(sites), self.score(sites), set(old)
        layout, coverage = self.layout, self.layout.coverage
        for site in (each for each in old if each not in sites):
            slots = [
                at for at, e in enumerate(sites) if e not in known and self.offer.may_swap(e, site)
            ]
            # With the old site added, what a new one alone covers is what the exchange would lose.
            layout.replace([*self.fixed, *sites, site])
            new = layout.viewsheds.of([sites[each] for each in slots])
            losses = np.array(list(map(coverage.unique, new)))
            left = np.asarray(coverage.percent(coverage.covered - losses))
            if not (self.goal.backup_weight or coverage.left_out or best.is_enough):
                slots = list(compress(slots, is_near := left >= best.worth - WORTH_MOVING - 1e-6))
                left = left[is_near]
            for place in np.argsort(-left, kind="stable")[:MOST_EXCHANGES].tolist():
                trial = [*sites[: slots[place]], site, *sites[slots[place] + 1 :]]
                is_good = _is_as_good(self.score(trial), best) and self.is_affordable(trial)
                if is_good and self.keeps_the_rules(trial):
                    sites = trial
                    break
        return sites

    def best_of(self, options: Sequence[list[Observer]], old: Sequence[Observer]) -> list[Observer]:
        """Return the option with the most old sites, of those about as good as the best."""
        scores = list(map(self.score, options))
        best = max(
            scores, key=lambda each: (each.is_enough, -each.cost * each.is_enough, each.worth)
        )
        good = list(compress(options, [_is_as_good(score, best) for score in scores]))
        return max(good[::-1], key=lambda sites: len(set(sites) & set(old)))

    def _violators(self, sites: list[Observer], slots: range) -> list[Observer]:
        problem = self.layout.problem
        linked = problem.connection.hops(sites) if problem.connection else set(sites)
        rules = problem.placement.without(problem.connection).rules
        backup = self.goal.backup_weight
        return [
            site
            for slot, site in ((slot, sites[slot]) for slot in slots)
            if site not in linked
            or not problem.placement.afloat[site.cell]
            or not all(rule.admits(Move(sites, slot), Places.of([site])) for rule in rules)
            or (backup and _backs_itself_up(site, [*problem.existing, *sites[:slot]]))
        ]


def _is_as_good(score: Score, best: Score) -> bool:
    if best.is_enough:
        return score.is_enough and score.cost <= best.cost * (1 + 1e-9)
    return score.worth >= best.worth - WORTH_MOVING


def _backs_itself_up(site: Observer, others: Sequence[Observer]) -> bool:
    """Return whether a site shares its cell with one whose sector overlaps its own."""
    own = site.sight
    return any(
        (each.sight.azimuth_from - own.azimuth_from) % 360 < own.azimuth_span - 1e-9
        or (own.azimuth_from - each.sight.azimuth_from) % 360 < each.sight.azimuth_span - 1e-9
        for each in others
        if each.cell == site.cell
    )


def _alike(site: Observer, choices: Sequence[Observer]) -> Observer | None:
    """Return the choice that differs from a site only by the rounding of a stored heading."""

    def rounded(each: Observer) -> Observer:
        start, end = (round(value, 6) for value in (each.sight.azimuth_from, each.sight.azimuth_to))
        sight = replace(each.sight, azimuth_from=start % 360, azimuth_to=end % 360 or 360)
        return replace(each, sight=sight)

    return next((each for each in choices if rounded(each) == rounded(site)), None)
