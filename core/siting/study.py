"""Solves goals on one coverage matrix, and holds each solution to account on every cell."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...translation import tr
from ..covering.goals import OPTIMAL, TIME_LIMIT, Cover, FewestSites, Goal, MostCoverage, Solver
from ..covering.solve import solve_covering
from ..progress import Progress, Stage, standing
from .greedy import add_greedily
from .matrix import coverage_matrix
from .pool import Pool
from .problem import Siting, Stop
from .proposals import Sampling
from .swap import Swapper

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


class Study:
    """`known` holds good choices, and gains each solution. With `polish`, they may replace the
    solver's choice where they are better on every cell.
    """

    def __init__(
        self,
        pool: Pool,
        costs: np.ndarray,
        sampling: Sampling,
        solver: Solver,
        known: list[list[int]],
        polish: bool,
    ) -> None:
        self.pool, self.costs, self.solver = pool, costs, solver
        self.known, self.polish, self.seed = known, polish, sampling.seed
        self._draw(sampling.demand_count)

    def _draw(self, demand_count: int) -> None:
        self.matrix = coverage_matrix(self.pool, demand_count, self.seed)
        text = tr(
            "The model has {candidates:,} candidates and all the demand, merged into {rows:,} rows."
        )
        if self.matrix.sampled:
            text = tr(
                "The model has {candidates:,} candidates and a sample of {rows:,} demand cells."
            )
        self.pool.layout.progress.info(
            text.format(candidates=len(self.pool.observers), rows=len(self.matrix.cells))
        )

    def solve(self, goal: Goal, sources: list[int] | None, progress: Progress) -> OptimalSiting:
        layout = self.pool.layout
        layout.progress = standing(progress, 0)
        if isinstance(goal, MostCoverage):
            cover, chosen = self._most(goal, progress)
            stop = Stop(goal.sites) if goal.budget is None else None
        else:
            cover, chosen = self._fewest(goal, progress)
            stop = Stop(coverage=goal.coverage)
        self.known.append(chosen)
        self.pool.choose(chosen)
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
        coverage = self.pool.layout.coverage

        def worth(chosen: list[int]) -> float:
            self.pool.choose(chosen)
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
            self.pool.choose([])
            rivals.append(add_greedily(self.pool, Stop(goal.sites), self.pool.layout.progress))
        rival = max(rivals, key=worth, default=[])
        cover = self._cover(goal, rival, self.solver, progress)
        finalists = [list(cover.chosen)]
        if self.polish and self.matrix.sampled:
            finalists.append(rival)
        for swapper in (Swapper(self.pool, each) for each in list(finalists) if swaps):
            swapper.settle()
            finalists.append(swapper.chosen)
        return cover, max(finalists, key=worth)

    def _fewest(self, goal: FewestSites, progress: Progress) -> tuple[Cover, list[int]]:
        """A sample flatters its solution, so enlarge it and solve again until every cell agrees."""
        pool, layout, coverage = self.pool, self.pool.layout, self.pool.layout.coverage
        reachable = np.zeros_like(coverage.unseen)
        for view in map(pool.views.item, range(len(pool.observers))):
            reachable[view.slices] |= view.bits
        most = coverage.percent(
            coverage.covered + coverage.gain(coverage.demand.holding(reachable))
        )
        everything = goal.coverage >= min(most, 100) - 1e-9

        def met(chosen: Sequence[int]) -> bool:
            pool.choose(chosen)
            return (
                not np.any(reachable & coverage.unseen)
                if everything
                else coverage.reaches(goal.coverage)
            )

        def cost(chosen: Sequence[int]) -> float:
            return float(self.costs[list(chosen)].sum())

        def repaired(chosen: Sequence[int]) -> list[int]:
            pool.choose(chosen)
            kept = [
                *chosen,
                *add_greedily(pool, Stop(coverage=goal.coverage), layout.progress, self.costs),
            ]
            for index in sorted(kept, key=lambda each: self.costs[each])[::-1]:
                if met(fewer := [each for each in kept if each != index]):
                    kept = fewer
            return kept

        best = min(map(repaired, [[], *self.known]), key=cost)
        aim = FewestSites() if everything else goal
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
            if met(cover.chosen):
                return cover, min(list(cover.chosen), best, key=cost)
            missed = np.flatnonzero(
                coverage.demand.holding(reachable & coverage.unseen).cells(
                    layout.problem.terrain.window
                )
            )
            best = min(best, repaired(cover.chosen), key=cost)
            proven = cost(best) <= cover.bound
            if proven or cover.status == TIME_LIMIT or time.monotonic() - started > limit:
                return Cover(
                    tuple(sorted(best)),
                    cost(best),
                    min(cover.bound, cost(best)),
                    OPTIMAL if proven else TIME_LIMIT,
                ), best
            layout.replace([])
            if everything:
                self.matrix = self.matrix.with_cells(
                    pool, missed[:: -(-len(missed) // MISSED_PER_ROUND)]
                )
            else:
                self._draw(GROWTH * self.matrix.draws)
