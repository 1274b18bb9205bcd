"""Hands a covering model to a solver, on a matrix of all the demand or of a sample."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ....support.translation import tr
from ...covering.clock import Clock
from ...covering.goals import TIME_LIMIT, Cover, Solver
from ...covering.incumbent import Incumbent
from ...covering.objectives import Objective, SetCovering
from ...covering.solve import solve_rows
from ...model.bitset import Bitset
from ...runtime.progress import standing
from ..state.candidate_views import CandidateViews
from .matrix import CoverageMatrix, sampled_matrix, whole_matrix
from .sources import Sampling

# Missed cells that join the sample in each round toward full coverage.
MISSED_PER_ROUND = 1000
# A sample whose solution misses a partial target is drawn again, this many times as large.
GROWTH = 4


class MatrixSolver:
    """It improves an incumbent with a solver. Making its `matrix` may raise `OutOfTime`."""

    def __init__(
        self, columns: CandidateViews, incumbent: Incumbent, sampling: Sampling, clock: Clock
    ) -> None:
        self._columns, self._incumbent, self._seed = columns, incumbent, sampling.seed
        self._instance, self._clock = incumbent.instance, clock
        self._demand_count = sampling.demand_count
        self._whole = whole_matrix(columns, self._demand_count, clock.watching())

    @cached_property
    def matrix(self) -> CoverageMatrix:
        return self._whole or self._sampled(self._demand_count)

    def _sampled(self, draws: int) -> CoverageMatrix:
        return sampled_matrix(self._columns, draws, self._seed, self._clock.watching())

    @property
    def can_prove(self) -> bool:
        """Whether a bound on the matrix holds for all the demand."""
        return self._whole is not None or self._needs_everything

    @property
    def _needs_everything(self) -> bool:
        spare = self._instance.most_covered - self._incumbent.objective.need
        return 0 <= spare <= 2e-12 * self._columns.layout.coverage.whole

    def solve(self, solver: Solver) -> Cover:
        """Return the solver's answer. The incumbent takes only what holds for all cells."""
        self._describe()
        if isinstance(self._incumbent.objective, SetCovering):
            return self._meet_need(solver)
        cover = self._cover(self._incumbent.objective, solver)
        self._incumbent.propose(cover.chosen)
        return cover

    def _describe(self) -> None:
        text = tr(
            "The solver has {candidates:,} candidates and the whole area to cover, merged into "
            "{rows:,} rows."
        )
        if self.matrix.sampled:
            text = tr("The solver has {candidates:,} candidates and a sample of {rows:,} cells.")
        text = text.format(candidates=len(self._columns), rows=len(self.matrix.cells))
        self._clock.progress.info(text)

    def _cover(self, objective: Objective, solver: Solver) -> Cover:
        incumbent, rows = self._incumbent, self.matrix.rows(self._instance.backup)
        constraints, start = incumbent.constraints, incumbent.chosen
        cover = solve_rows(rows, objective, constraints, start, solver, self._clock)
        if self.can_prove:
            incumbent.tighten(cover.bound)
        return cover

    def _meet_need(self, solver: Solver) -> Cover:
        """Solve for a target. A sample overrates its solution, so it grows until that holds."""
        incumbent, clock = self._incumbent, self._clock
        while True:
            cover = self._cover(replace(incumbent.objective, need=self._need_on_matrix()), solver)
            counts, value = self._instance.counted(cover.chosen)
            incumbent.complete(cover.chosen, standing(clock.progress, 0))
            is_settled = value >= incumbent.objective.need or incumbent.cost <= cover.bound
            if is_settled or not self.matrix.sampled or clock.left <= 0:
                status = cover.status if is_settled or clock.left > 0 else TIME_LIMIT
                cost = incumbent.cost
                return Cover(tuple(sorted(incumbent.chosen)), cost, min(cover.bound, cost), status)
            if self._needs_everything:
                unseen = Bitset(self._instance.reachable & counts.unseen, 0, 0)
                missed = np.flatnonzero(unseen.cells(self._columns.layout.problem.terrain.window))
                some = missed[:: -(-len(missed) // MISSED_PER_ROUND)]
                self.matrix = self.matrix.with_cells(self._columns, some, clock.watching())
            else:
                draws = GROWTH * self.matrix.draws
                self._whole = whole_matrix(self._columns, draws, clock.watching())
                self.matrix = self._whole or self._sampled(draws)
                self._describe()

    def _need_on_matrix(self) -> float:
        incumbent, rows = self._incumbent, self.matrix.rows(0.0)
        if not self.matrix.sampled:
            return incumbent.objective.need
        most = rows.most_covered
        if incumbent.constraints.binds:
            # The sample may ask for more than the constraints allow. The incumbent does not.
            most = self.matrix.weight_seen(incumbent.chosen)
        return min(most if self._needs_everything else incumbent.objective.need, most) * (1 - 1e-12)
