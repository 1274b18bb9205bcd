"""Solves goals on shared candidates, and holds each solution to account on every cell."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ....support.translation import tr
from ...covering.board import ROUNDING, Aim
from ...covering.goals import Cover, FewestSites, Goal, MostCoverage, Solver
from ...covering.search import Search
from ...covering.solve import PATIENCE, compile_search, cover_of
from ...covering.waiting import Clock
from ...model.sight import Observer
from ...runtime.progress import Progress, Stage, standing
from ..state.candidate_views import CandidateViews
from ..state.problem import Stop
from ..state.result import Siting
from .bound import Bound
from .columns import Columns, Pricing
from .on_matrix import MatrixSolver
from .sources import Sampling
from .target import Target

Layouts = list[list[Observer]]


@dataclass(frozen=True)
class OptimalSiting(Siting):
    """`status` ("optimal" or "time limit") and `gap` (percent) hold for the model.

    That is its candidates and its demand, which may be a sample; `model_coverage` is the sites'
    coverage of it. `coverage` is exact, and `bound` holds, over every cell.
    """

    status: str
    gap: float
    model_coverage: float
    bound: Bound = field(default=Bound(100.0, None, True), kw_only=True)


class Optimiser:
    """`known` holds good layouts, and gains each solution.

    `sources` are the user's numbers for the columns. `drawn` candidates, with their layouts, are
    chosen from in place of the columns, by the solver alone, as in the thesis. Its sample of the
    demand is random, where ours is stratified.
    """

    def __init__(
        self,
        columns: Columns,
        known: Layouts,
        sampling: Sampling,
        solver: Solver,
        sources: list[int] | None,
        drawn: tuple[CandidateViews, Layouts] | None = None,
    ) -> None:
        self.columns, self.known, self.sampling, self.solver = columns, known, sampling, solver
        self.sources, self.drawn, self.layout = sources, drawn, columns.offer.layout
        self._last: list[int] = []
        self._on_matrix: MatrixSolver | None = None

    def solve(self, goal: Goal, progress: Progress) -> OptimalSiting:
        layout, columns = self.layout, self.columns
        layout.progress = standing(progress, 0)
        if not columns.offer.observers:
            siting = layout.result()
            bound = Bound(self._worth(goal), 0 if isinstance(goal, FewestSites) else None, True)
            return OptimalSiting(
                **vars(siting), status="optimal", gap=0, model_coverage=siting.coverage, bound=bound
            )
        weights = layout.coverage.weights
        compile_search(None if weights is None else weights.dtype.type)
        split = 0.1 if columns.is_complete else 0.5
        pricing = self._price(goal, Stage(progress, 0, split))
        progress = Stage(progress, split, 1)
        layout.progress = standing(progress, 0)
        offer, search = columns.offer, self._search(goal, progress)
        search.use(pricing.prices)
        seen: float | None
        if self.drawn:
            offer, layouts = self.drawn
            on_matrix = self._matrix_solver(offer, np.ones(len(offer.observers)))
            cover = on_matrix.solve(goal, _places(offer, layouts), self.solver, progress)
            chosen, seen = list(cover.chosen), on_matrix.matrix.percent_seen(list(cover.chosen))
        else:
            cover, seen = self._choose(goal, search, progress)
            if isinstance(goal, FewestSites):
                _spend_well(search)
                seen = (
                    seen
                    if seen is None
                    else self._matrix_solver(offer, columns.costs).matrix.percent_seen(search.best)
                )
            chosen = self._last = search.best
            self.known.append([offer.observers[index] for index in chosen])
        cost = float(len(chosen)) if self.drawn else search.aim.cost(chosen)
        offer.choose(chosen)
        self._explain(goal)
        bound = self._bound(goal, pricing, search, cost)
        chosen = [chosen[place] for place in layout.rank()]
        siting = layout.result([self.sources[index] for index in chosen] if self.sources else None)
        layout.replace([])
        seen = siting.coverage if seen is None else seen
        return OptimalSiting(
            **vars(siting), status=cover.status, gap=cover.gap, model_coverage=seen, bound=bound
        )

    def _price(self, goal: Goal, progress: Progress) -> Pricing:
        search = self._search(goal, standing(progress, 0))
        best, aim = [self.columns.offer.observers[index] for index in search.best], search.aim
        self.known.append(best)
        if aim.budget is None:
            amount = max(aim.cost(search.best), ROUNDING)
        else:
            amount = aim.budget if self.columns.is_complete else max(int(aim.budget), 1)
        need = aim.need if aim.budget is None else None
        return self.columns.price(
            search.board.backup,
            [amount],
            need,
            [set(best), *self.known],
            progress,
            self._costs(goal),
        )

    def _costs(self, goal: Goal) -> np.ndarray:
        by_count = isinstance(goal, MostCoverage) and goal.budget is None
        return np.ones_like(self.columns.costs) if by_count else self.columns.costs

    def _search(self, goal: Goal, progress: Progress) -> Search:
        offer, costs = self.columns.offer, self._costs(goal)
        starts = (
            [[], self._last]
            if self.sources
            else [[], *_places(offer, self.known[:2] + self.known[-2:])]
        )
        if isinstance(goal, MostCoverage):
            board, aim = (
                offer.board(goal.backup_weight),
                Aim(costs, goal.budget or goal.sites, 0, offer.ties),
            )
            starts = [
                each[: np.count_nonzero(np.cumsum(costs[each]) <= (aim.budget or 0))]
                for each in starts
            ]
        else:
            board, aim = (
                offer.board(0.0),
                Aim(costs, None, Target(offer, goal.coverage, costs).need, offer.ties),
            )
        clock = Clock(self.solver.time_limit, progress)
        if aim.budget is None and aim.ties.binds:
            # The rules may put the target out of reach. Then it is the most that they allow.
            widest = Search(
                board,
                Aim(np.ones_like(costs), len(costs), 0, aim.ties),
                starts,
                0,
                clock,
                self.layout.workers,
            )
            if widest.value < aim.need - board.slack:
                widest.run(clock.limit * 0.75, PATIENCE)
            aim, starts = aim._replace(need=min(aim.need, widest.value)), [widest.best, *starts]
        return Search(
            board,
            aim,
            starts,
            self.solver.gap / 100,
            clock,
            self.layout.workers,
            self.sampling.seed,
        )

    def _choose(self, goal: Goal, search: Search, progress: Progress) -> tuple[Cover, float | None]:
        """Leaves the sites in `search`. Returns the model's answer, and their share of a sample."""
        offer, clock, everyone = self.columns.offer, search.clock, np.arange(len(search.board))
        is_free = self.solver.name == "automatic" and not self.sampling.demand_count
        search.run(clock.limit / 2, PATIENCE)
        on_matrix = self._matrix_solver(offer, self.columns.costs)
        goal = self._within_reach(goal, search)
        if is_free and (search.is_proven or not on_matrix.suits(goal)):
            text = tr("The model has {candidates:,} candidates and all the demand.")
            progress.info(text.format(candidates=len(everyone)))
            search.run()
            return cover_of(search, everyone), None
        solver = replace(self.solver, time_limit=max(clock.left, clock.limit / 10))
        cover = on_matrix.solve(goal, [search.best], solver, Stage(progress, 0.5, 1))
        search.offer(cover.chosen)
        if is_free or not on_matrix.matrix.sampled:
            search.accept(cover.bound)
            return cover_of(search, everyone), None
        if sorted(search.best) != list(cover.chosen):
            progress.info(
                tr(
                    "Scored on every cell, other sites did better than the solver's and are "
                    "returned. The status and the gap are the solver's, on the sample."
                )
            )
        return cover, on_matrix.matrix.percent_seen(search.best)

    def _within_reach(self, goal: Goal, search: Search) -> Goal:
        if isinstance(goal, MostCoverage) or not search.aim.ties.binds:
            return goal
        return FewestSites(min(max(self.layout.coverage.percent(search.aim.need), 1e-9), 100))

    def _matrix_solver(self, offer: CandidateViews, costs: np.ndarray) -> MatrixSolver:
        if self._on_matrix is None or self._on_matrix.offer is not offer:
            self._on_matrix = MatrixSolver(offer, costs, self.sampling)
        return self._on_matrix

    def _worth(self, goal: Goal) -> float:
        """Of the layout, in percent."""
        coverage, backup = self.layout.coverage, getattr(goal, "backup_weight", 0.0)
        return coverage.percent((1 - backup) * coverage.covered + backup * coverage.covered_twice)

    def _bound(self, goal: Goal, pricing: Pricing, search: Search, cost: float) -> Bound:
        coverage, aim, is_complete = self.layout.coverage, search.aim, self.columns.is_complete
        upper, fewest = pricing.most([cost if aim.budget is None else aim.budget]), None
        if aim.budget is None:
            fewest = pricing.fewest(min(aim.need, coverage.covered))
            fewest = min(max(fewest, search.bound * is_complete), cost)
        elif is_complete:
            upper = min(upper, search.bound)
        percent = max(coverage.percent(min(upper, search.board.most)), self._worth(goal))
        return Bound(min(percent, 100.0), fewest, pricing.proven)

    def _explain(self, goal: Goal) -> None:
        why = tr("No candidate sees any more of the demand.")
        if isinstance(goal, FewestSites):
            self.layout.explain_shortfall(Stop(coverage=goal.coverage), why)
        elif goal.budget is None:
            self.layout.explain_shortfall(Stop(goal.sites), why)
        elif (cheapest := self.columns.costs.min()) > goal.budget:
            text = tr(
                "No site is placed: the cheapest candidate costs {cost:g}, which is over the "
                "budget."
            )
            self.layout.progress.warn(text.format(cost=cheapest))


def _spend_well(search: Search) -> None:
    """Of the layouts that meet a target at this cost, take the one that sees the most."""
    aim, clock = search.aim, Clock(search.clock.limit / 5, standing(search.clock.progress, 1))
    if (cost := aim.cost(search.best)) > 0:
        wider = Search(
            search.board,
            aim._replace(budget=cost),
            [search.best],
            search.gap,
            clock,
            search.workers,
        )
        wider.run(patience=2, rounds=4, branches=False)
        search.offer(wider.best)


def _places(offer: CandidateViews, layouts: Sequence[Sequence[Observer]]) -> list[list[int]]:
    places = {observer: index for index, observer in enumerate(offer.observers)}
    return [[places[site] for site in each] for each in layouts]
