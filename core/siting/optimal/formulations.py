"""Turns each goal into a covering model on some candidates, and interprets its search."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from typing import Generic, TypeVar

import numpy as np

from ....support.translation import tr
from ...covering.clock import Clock
from ...covering.goals import FewestSites, MostCoverage
from ...covering.incumbent import Incumbent
from ...covering.objectives import MaximalCovering, Objective
from ...covering.search import Search
from ...covering.stalling import LONG, Patience
from ...model.sight import Observer
from ..state.problem import Stop
from ..state.summary import explain_shortfall
from .claims import Bound, Claims, Evidence
from .column_generation import LagrangianBound
from .selection import Selection

GoalKind = TypeVar("GoalKind", MostCoverage, FewestSites)
Layouts = list[list[Observer]]
Verdict = tuple[Bound, str]

# Branching cannot rule out layouts with other sites. If these may cover this share more than the
# best that is known, it is not worth its time.
WORTH_TIGHTENING = 0.005


class Formulation(ABC, Generic[GoalKind]):
    """A goal's model. Its `search` starts from a layout built greedily from some `known` ones."""

    # The share of the time limit that is kept for `finish`.
    FINISHING = 0.0

    def __init__(
        self, goal: GoalKind, selection: Selection, known: Layouts, gap: float, seed: int
    ) -> None:
        self.goal: GoalKind = goal
        self.selection, self.layout = selection, selection.columns.layout
        self.instance = selection.columns.instance(goal.backup_weight)
        self._gap, self._seed = gap, seed
        self.search = self._started([[], *map(selection.numbers, known)])

    @property
    def incumbent(self) -> Incumbent:
        return self.search.incumbent

    @property
    def sites(self) -> list[Observer]:
        return [self.selection.columns.observers[index] for index in self.incumbent.chosen]

    @property
    def gains_in_leaps(self) -> bool:
        """Whether a search may gain much after it has long gained nothing."""
        return self.selection.constraints.binds

    def prepare(self, clock: Clock) -> bool:
        """Do any work that precedes the search. Returns whether the clock cut that short."""
        return False

    def finish(self, clock: Clock) -> None:
        """Do any work that follows the search."""

    @abstractmethod
    def relaxed(self) -> tuple[int, float | None]:
        """Return the number of sites to generate columns for, and any weight they must cover."""

    @abstractmethod
    def judge(self, claims: Claims, beyond: LagrangianBound | None, cut_short: bool) -> Verdict:
        """Return the bound and the status. `beyond` bounds the cells that are not columns."""

    @abstractmethod
    def explain(self, cheapest: float) -> None:
        """Say why the layout falls short of the goal, if it does."""

    @abstractmethod
    def _started(self, starts: list[list[int]]) -> Search: ...

    def _search(self, objective: Objective, starts: Sequence[list[int]], gap: float) -> Search:
        incumbent = Incumbent(self.instance, objective, self.selection.constraints, gap)
        if not self.instance.backup and isinstance(objective, MaximalCovering):
            incumbent.tighten(self.instance.most_covered)
        for start in dict.fromkeys(map(tuple, starts)):
            within = np.cumsum(objective.costs[list(start)]) <= objective.affordable
            incumbent.complete(start[: np.count_nonzero(within)], self.layout.run.progress)
        return Search(incumbent, self.layout.run.workers, self._seed)

    def _objective(self) -> Objective:
        total = self.layout.coverage.whole
        return self.goal.objective(self.selection.costs, total, self.instance.most_covered)

    def may_prove(self, beyond: LagrangianBound | None) -> bool:
        """Return whether a proof among the columns would say much about every layout."""
        return beyond is None or beyond.proven


class CoverageFormulation(Formulation[MostCoverage]):
    def _started(self, starts: list[list[int]]) -> Search:
        return self._search(self._objective(), starts, self._gap)

    def relaxed(self) -> tuple[int, float | None]:
        return max(int(self.incumbent.objective.affordable), 1), None

    def may_prove(self, beyond: LagrangianBound | None) -> bool:
        sites, value = int(self.incumbent.objective.affordable), self.incumbent.value
        if not (beyond and beyond.proven and sites):
            return super().may_prove(beyond)
        outside = min(beyond.omitted + beyond.most([sites - 1]), beyond.most([sites]))
        return outside <= value * (1 + max(self._gap, WORTH_TIGHTENING))

    def judge(self, claims: Claims, beyond: LagrangianBound | None, cut_short: bool) -> Verdict:
        most, sites = self.incumbent.bound, int(self.incumbent.objective.affordable)
        if beyond and sites:
            # A layout either keeps to the columns, or has at least one site that is none of them.
            most = min(max(most, beyond.omitted + beyond.most([sites - 1])), beyond.most([sites]))
        evidence = Evidence(most, None, beyond is None or beyond.proven)
        bound = claims.bound(evidence, None if self.goal.budget else sites, self.goal.budget, None)
        return bound, claims.status_for_coverage(bound, self._gap, cut_short)

    def explain(self, cheapest: float) -> None:
        if self.goal.budget is None:
            why = tr("No candidate sees any more of the area to cover.")
            explain_shortfall(self.layout, Stop(self.goal.sites), why)
        elif cheapest > self.goal.budget:
            text = tr(
                "No site is placed: the cheapest candidate costs {cost:g}, which is over the "
                "budget."
            )
            self.layout.run.progress.warn(text.format(cost=cheapest))
        elif not (self.layout.sites or self.layout.coverage.reaches(100)):
            text = tr("No site is placed: none that the budget and the rules allow sees any more.")
            self.layout.run.progress.warn(text)


class TargetFormulation(Formulation[FewestSites]):
    """The model for a target, or for the most that constraints allow if that is less."""

    FINISHING = 0.15
    gains_in_leaps = True

    def _started(self, starts: list[list[int]]) -> Search:
        self._asked = self._objective()
        self._widest: Search | None = None
        self._best_spent: Search | None = None
        search = self._search(self._asked, starts, self._gap)
        if search.incumbent.is_feasible:
            return search
        everything = MaximalCovering(np.ones(len(self.instance)), budget=len(self.instance))
        self._widest = self._search(everything, starts, 0)
        return self._within_reach(self._widest.incumbent)

    def _within_reach(self, widest: Incumbent) -> Search:
        need = min(self._asked.need, widest.value - self.instance.slack)
        return self._search(replace(self._asked, need=need), [widest.chosen, []], self._gap)

    def prepare(self, clock: Clock) -> bool:
        if not (widest := self._widest):
            return False
        part, reach = clock.part(clock.left / 2), widest.incumbent
        while reach.value < self._asked.need and part.left > 0:
            if reach.is_proven or widest.has_stalled:
                widest.run(part, LONG)
                break
            widest.run(part, rounds=1)
        self.search = self._within_reach(reach)
        return reach.value < self._asked.need and not (reach.is_proven or widest.has_stalled)

    def finish(self, clock: Clock) -> None:
        """Take the layout that sees the most, among those that meet the target at this cost."""
        spending = MaximalCovering(self.selection.costs, budget=self.incumbent.cost)
        self._best_spent = self._search(spending, [self.incumbent.chosen], self._gap)
        if self.search.multipliers:
            self._best_spent.use(self.search.multipliers)
        if self.incumbent.cost:
            brief = clock.part(clock.limit / 5)
            self._best_spent.run(brief, Patience(2, 0), rounds=4, branches=False)
        self.incumbent.propose(self._best_spent.incumbent.chosen)

    def relaxed(self) -> tuple[int, float | None]:
        return max(len(self.incumbent.chosen), 1), self.incumbent.objective.need

    def judge(self, claims: Claims, beyond: LagrangianBound | None, cut_short: bool) -> Verdict:
        target, cost, incumbent = self.goal.coverage, self.incumbent.cost, self.incumbent
        need, fewest = claims.need(target), incumbent.bound
        if need < incumbent.objective.need - 1e-9 * self.instance.most:
            # The search's own bound is for a greater need than this.
            knapsack = incumbent.knapsack(self.instance.most_gains)
            fewest = knapsack.cheapest(need - self.instance.constant)
        most = self._best_spent.incumbent.bound if self._best_spent else self.instance.most
        if beyond:
            fewest = max(min(fewest, 1 + beyond.fewest(need - beyond.omitted)), beyond.fewest(need))
            most = beyond.most([cost]) if cost else self.instance.constant
        evidence = Evidence(most, min(fewest, cost), beyond is None or beyond.proven)
        has_costs = bool(np.any(self.selection.costs != 1))
        sites, budget = (None, cost) if has_costs else (int(cost), None)
        bound = claims.bound(evidence, sites, budget, target)
        is_nearest = beyond is None and (self._widest is None or self._widest.incumbent.is_proven)
        is_nearest &= claims.least_total == self.layout.coverage.whole
        is_answer = self.layout.coverage.reaches(target) or is_nearest
        return bound, claims.status_for_target(bound, cost, is_answer, self._gap, cut_short)

    def explain(self, cheapest: float) -> None:
        why = tr("No candidate sees any more of the area to cover.")
        explain_shortfall(self.layout, Stop(coverage=self.goal.coverage), why)
