"""Solves goals on one coverage matrix, and holds each solution to account on every cell."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ....support.translation import tr
from ...covering.goals import OPTIMAL, TIME_LIMIT, Cover, FewestSites, Goal, MostCoverage, Solver
from ...covering.solve import solve_covering
from ...runtime.progress import Progress, Stage, standing
from ..sequential.greedy import add_greedily
from ..sequential.swap import Swapper
from ..state.candidate_views import CandidateViews
from ..state.problem import Stop
from ..state.result import Siting
from .matrix import coverage_matrix
from .sources import Sampling
from .target import Target

# Missed cells that join the sample in each round toward full coverage.
MISSED_PER_ROUND = 1000
# A sample whose solution misses a partial target is drawn again, this many times as large.
GROWTH = 4


@dataclass(frozen=True)
class OptimalSiting(Siting):
    """`status` ("optimal" or "time limit") and `gap` (percent) are the solver's.

    They hold for the model's candidates and demand. `model_coverage` is the sites' coverage of that
    demand, which may be a sample; `coverage` is exact over every cell.
    """

    status: str
    gap: float
    model_coverage: float


class Optimiser:
    """`known` holds good choices, and gains each solution. With `polish`, they may replace the
    solver's choice where they are better on every cell.
    """

    def __init__(
        self,
        offer: CandidateViews,
        costs: np.ndarray,
        sampling: Sampling,
        solver: Solver,
        known: list[list[int]],
        polish: bool,
    ) -> None:
        self.offer, self.costs, self.solver = offer, costs, solver
        self.known, self.polish, self.seed = known, polish, sampling.seed
        self._draw(sampling.demand_count)

    def _draw(self, demand_count: int) -> None:
        self.matrix = coverage_matrix(self.offer, demand_count, self.seed)
        text = tr(
            "The model has {candidates:,} candidates and all the demand, merged into {rows:,} rows."
        )
        if self.matrix.sampled:
            text = tr(
                "The model has {candidates:,} candidates and a sample of {rows:,} demand cells."
            )
        self.offer.layout.progress.info(
            text.format(candidates=len(self.offer.observers), rows=len(self.matrix.cells))
        )

    def solve(self, goal: Goal, sources: list[int] | None, progress: Progress) -> OptimalSiting:
        layout = self.offer.layout
        layout.progress = standing(progress, 0)
        if isinstance(goal, MostCoverage):
            cover, chosen = self._most(goal, progress)
            stop = Stop(goal.sites) if goal.budget is None else None
        else:
            cover, chosen = self._fewest(goal, progress)
            stop = Stop(coverage=goal.coverage)
        self.known.append(chosen)
        self.offer.choose(chosen)
        if stop:
            layout.explain_shortfall(stop, tr("No candidate sees any more of the demand."))
        elif isinstance(goal, MostCoverage) and self.costs.min() > (goal.budget or 0):
            text = tr(
                "No site is placed: the cheapest candidate costs {cost:g}, which is over the "
                "budget."
            )
            progress.warn(text.format(cost=self.costs.min()))
        if sorted(chosen) != list(cover.chosen):
            progress.info(
                tr(
                    "Scored on every cell, other sites did better than the solver's and are "
                    "returned. The status and the gap are the solver's, on the sample."
                )
            )
        chosen = [chosen[place] for place in layout.rank()]
        siting = layout.result([sources[index] for index in chosen] if sources else None)
        layout.replace([])
        return OptimalSiting(
            **vars(siting),
            status=cover.status,
            gap=cover.gap,
            model_coverage=self.matrix.percent_seen(chosen),
        )

    def _cover(
        self,
        goal: Goal,
        start: Sequence[int],
        solver: Solver,
        progress: Progress,
    ) -> Cover:
        return solve_covering(
            self.matrix.entries,
            goal,
            weights=self.matrix.weights,
            costs=self.costs,
            covered=self.matrix.covered,
            start=start,
            solver=solver,
            progress=progress,
        )

    def _most(self, goal: MostCoverage, progress: Progress) -> tuple[Cover, list[int]]:
        coverage = self.offer.layout.coverage

        def worth(chosen: list[int]) -> float:
            self.offer.choose(chosen)
            return (
                1 - goal.backup_weight
            ) * coverage.covered + goal.backup_weight * coverage.covered_twice

        def affordable(chosen: list[int]) -> list[int]:
            spent = np.cumsum(np.ones(len(chosen)) if goal.budget is None else self.costs[chosen])
            return chosen[: np.count_nonzero(spent <= (goal.budget or goal.sites))]

        rivals = [affordable(each) for each in self.known]
        swaps = (
            self.polish and self.matrix.sampled and goal.budget is None and not goal.backup_weight
        )
        if swaps:
            self.offer.choose([])
            rivals.append(add_greedily(self.offer, Stop(goal.sites), self.offer.layout.progress))
        rival = max(rivals, key=worth, default=[])
        cover = self._cover(goal, rival, self.solver, progress)
        finalists = [list(cover.chosen)]
        if self.polish and self.matrix.sampled:
            finalists.append(rival)
        for swapper in (Swapper(self.offer, each) for each in list(finalists) if swaps):
            swapper.settle()
            finalists.append(swapper.chosen)
        return cover, max(finalists, key=worth)

    def _fewest(self, goal: FewestSites, progress: Progress) -> tuple[Cover, list[int]]:
        """A sample flatters its solution, so enlarge it and solve again until every cell agrees."""
        offer, layout = self.offer, self.offer.layout
        target = Target(offer, goal.coverage, self.costs)
        best = min(map(target.repaired, [[], *self.known]), key=target.cost)
        aim = FewestSites() if target.is_everything else goal
        started, limit = time.monotonic(), self.solver.time_limit
        while True:
            layout.replace([])
            used = min(time.monotonic() - started, 0.99 * limit)
            cover = self._cover(
                aim,
                best,
                replace(self.solver, time_limit=limit - used),
                Stage(progress, used / limit, 1),
            )
            if target.met(cover.chosen):
                return cover, min(list(cover.chosen), best, key=target.cost)
            missed = target.missed()
            best = min(best, target.repaired(cover.chosen), key=target.cost)
            proven = target.cost(best) <= cover.bound
            if proven or cover.status == TIME_LIMIT or time.monotonic() - started > limit:
                return Cover(
                    tuple(sorted(best)),
                    target.cost(best),
                    min(cover.bound, target.cost(best)),
                    OPTIMAL if proven else TIME_LIMIT,
                ), best
            layout.replace([])
            if target.is_everything:
                self.matrix = self.matrix.with_cells(
                    offer, missed[:: -(-len(missed) // MISSED_PER_ROUND)]
                )
            else:
                self._draw(GROWTH * self.matrix.draws)
