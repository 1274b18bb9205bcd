"""Hands a goal to a solver, on a matrix of all the demand or of a sample."""

import time
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ....support.translation import tr
from ...covering.goals import OPTIMAL, TIME_LIMIT, Cover, FewestSites, Goal, MostCoverage, Solver
from ...covering.solve import solve_tied
from ...runtime.progress import Progress, Stage
from ..state.candidate_views import CandidateViews
from .matrix import CoverageMatrix, coverage_matrix
from .sources import Sampling
from .target import Target

# Missed cells that join the sample in each round toward full coverage.
MISSED_PER_ROUND = 1000
# A sample whose solution misses a partial target is drawn again, this many times as large.
GROWTH = 4
# With more links among the candidates, a solver would not get beyond reading them.
MOST_LINKS = 50_000


class MatrixSolver:
    """The layout must hold no sites."""

    def __init__(self, offer: CandidateViews, costs: np.ndarray, sampling: Sampling) -> None:
        self.offer, self.costs, self.sampling = offer, costs, sampling

    @cached_property
    def matrix(self) -> CoverageMatrix:
        return coverage_matrix(self.offer, self.sampling.demand_count, self.sampling.seed)

    def suits(self, goal: Goal) -> bool:
        """Whether what a solver proves on the matrix holds for all the demand."""
        if self.offer.ties.links.sum() > MOST_LINKS:
            return False
        if (
            isinstance(goal, FewestSites)
            and Target(self.offer, goal.coverage, self.costs).is_everything
        ):
            return True
        return not self.matrix.sampled

    def solve(
        self, goal: Goal, known: Sequence[list[int]], solver: Solver, progress: Progress
    ) -> Cover:
        """`known` are good choices to start from."""
        self._describe(progress)
        if isinstance(goal, MostCoverage):
            start = known[-1] if known else []
            start = start[: goal.sites] if goal.budget is None else start
            return self._cover(goal, start, solver, progress)
        try:
            return self._fewest(goal, known, solver, progress)
        finally:
            self.offer.layout.replace([])

    def _describe(self, progress: Progress) -> None:
        text = tr(
            "The model has {candidates:,} candidates and all the demand, merged into {rows:,} rows."
        )
        if self.matrix.sampled:
            text = tr(
                "The model has {candidates:,} candidates and a sample of {rows:,} demand cells."
            )
        progress.info(
            text.format(candidates=len(self.offer.observers), rows=len(self.matrix.cells))
        )

    def _cover(self, goal: Goal, start: Sequence[int], solver: Solver, progress: Progress) -> Cover:
        matrix, ties = self.matrix, self.offer.ties
        if isinstance(goal, FewestSites) and ties.binds:
            # The sample may ask for more than the rules allow. The start shows what they do.
            goal = FewestSites(min(goal.coverage, max(matrix.percent_seen(list(start)), 1e-9)))
        return solve_tied(
            matrix.entries,
            goal,
            matrix.weights,
            self.costs,
            matrix.covered,
            start,
            solver,
            ties,
            progress,
        )

    def _fewest(
        self, goal: FewestSites, known: Sequence[list[int]], solver: Solver, progress: Progress
    ) -> Cover:
        """A sample flatters its solution, so enlarge it and solve again until every cell agrees."""
        offer, target = self.offer, Target(self.offer, goal.coverage, self.costs)
        best = min(map(target.repaired, known or [[]]), key=target.cost)
        aim = FewestSites() if target.is_everything else goal
        started, limit = time.monotonic(), solver.time_limit
        while True:
            used = min(time.monotonic() - started, 0.99 * limit)
            cover = self._cover(
                aim,
                best,
                replace(solver, time_limit=limit - used),
                Stage(progress, used / limit, 1),
            )
            if target.met(cover.chosen):
                return cover
            if offer.ties.binds and not (self.matrix.sampled and target.met(best)):
                return Cover(
                    tuple(sorted(best)),
                    target.cost(best),
                    min(cover.bound, target.cost(best)),
                    cover.status,
                )
            missed = target.missed()
            repaired = target.repaired(cover.chosen)
            best = min(best, repaired, key=target.cost) if target.met(repaired) else best
            cost = target.cost(best)
            if (
                cost <= cover.bound
                or cover.status == TIME_LIMIT
                or time.monotonic() - started > limit
            ):
                status = OPTIMAL if cost <= cover.bound else TIME_LIMIT
                return Cover(tuple(sorted(best)), cost, min(cover.bound, cost), status)
            offer.layout.replace([])
            if target.is_everything:
                self.matrix = self.matrix.with_cells(
                    offer, missed[:: -(-len(missed) // MISSED_PER_ROUND)]
                )
            else:
                self.matrix = coverage_matrix(offer, GROWTH * self.matrix.draws, self.sampling.seed)
                self._describe(progress)
