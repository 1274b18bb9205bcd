"""Siting all at once, by integer programming on a coverage matrix."""

import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...translation import tr
from ..covering.goals import OPTIMAL, TIME_LIMIT, Cover, FewestSites, Goal, MostCoverage, Solver
from ..covering.solve import amounts, solve_covering
from ..errors import InputError, require_one_of
from ..progress import SILENT, Progress, Stage, standing, step
from ..sight import Observer
from ..visibility.total import DIRECTIONS
from ..workers import Workers
from .greedy import add_greedily
from .layout import Layout
from .matrix import CoverageMatrix, coverage_matrix
from .pool import Pool, allowed_candidates
from .problem import Problem, Siting, Stop
from .proposals import SOURCES, Proposal, propose
from .swap import Swapper

# Missed cells that join the sample in each round toward full coverage.
MISSED_PER_ROUND = 1000


@dataclass(frozen=True)
class Sampling:
    """How the model's candidates and demand are drawn. A count of 0 is automatic.

    `source` is used where no candidates are given: "automatic", "random" or "nelder-mead".
    """

    source: str = "automatic"
    candidate_count: int = 0
    demand_count: int = 0
    seed: int = 0
    directions: int = DIRECTIONS

    def __post_init__(self) -> None:
        require_one_of(self.source, SOURCES)
        if min(self.candidate_count, self.demand_count, self.seed) < 0:
            raise InputError(tr("The counts and the seed must be 0 or more."))


@dataclass(frozen=True)
class OptimalSiting(Siting):
    """`status` ("optimal" or "time limit") and `gap` (percent) are the solver's.

    They hold for the model's candidates and demand. `model_coverage` is the sites' coverage of that
    demand, which may be a sample; `coverage` is exact over every cell.
    """

    status: str
    gap: float
    model_coverage: float


def site_optimally(
    problem: Problem,
    goal: Goal = MostCoverage(),
    candidates: Iterable[Observer] | None = None,
    *,
    costs: Any = None,
    sampling: Sampling = Sampling(),
    solver: Solver = Solver(),
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> OptimalSiting:
    """Choose the best set of candidates for a goal. `costs` has one for each candidate given."""
    return trade_off(
        problem,
        [goal],
        candidates,
        costs=costs,
        sampling=sampling,
        solver=solver,
        workers=workers,
        progress=progress,
    )[0]


def trade_off(
    problem: Problem,
    goals: Iterable[Goal],
    candidates: Iterable[Observer] | None = None,
    *,
    costs: Any = None,
    sampling: Sampling = Sampling(),
    solver: Solver = Solver(),
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> list[OptimalSiting]:
    """`site_optimally` for each goal, on one matrix. Each solve has the whole time limit."""
    from ..covering.solvers import require_solver

    require_solver(solver.name)
    goals, layout = list(goals), Layout(problem, workers, progress)
    sources = None
    if candidates is None:
        if costs is not None:
            raise InputError(tr("Costs belong to candidates. Give the candidates too."))
        proposal = propose(
            layout,
            sampling.source,
            _stop_for(goals),
            sampling.candidate_count,
            sampling.seed,
            sampling.directions,
            Stage(progress, 0, 0.35),
        )
        if not proposal.candidates:
            # Nothing can be gained, and any one allowed cell lets the model say so.
            row, column = np.argwhere(problem.allowed)[0].tolist()
            proposal = Proposal([Observer(row, column, problem.sight)], [])
    else:
        candidates = list(candidates)
        sources = allowed_candidates(problem, candidates, progress)
        costs = amounts(costs, len(candidates), "costs", 1)[sources]
        proposal = Proposal([candidates[index] for index in sources], [])

    pool = Pool(layout, proposal.candidates, Stage(progress, 0 if sources else 0.35, 0.4))
    layout.progress = standing(progress, 0.4)
    matrix = coverage_matrix(pool, sampling.demand_count, sampling.seed)
    text = tr(
        "The model has {candidates:,} candidates and all the demand, merged into {rows:,} rows."
    )
    if matrix.sampled:
        text = tr("The model has {candidates:,} candidates and a sample of {rows:,} demand cells.")
    progress.info(text.format(candidates=len(pool.observers), rows=len(matrix.cells)))

    places = {observer: index for index, observer in enumerate(pool.observers)}
    known = [[places[site] for site in each] for each in proposal.layouts]
    # The two methods of the thesis are left as published, so that they can be compared.
    polish = sources is not None or sampling.source == "automatic"
    study = _Study(
        pool, matrix, amounts(costs, len(pool.observers), "costs", 1), solver, known, polish
    )
    return [
        study.solve(goal, sources, step(Stage(progress, 0.4, 1), index, len(goals)))
        for index, goal in enumerate(goals)
    ]


def _stop_for(goals: Sequence[Goal]) -> Stop:
    """A stop rule whose sites are enough for all the goals."""
    targets = [goal.coverage for goal in goals if isinstance(goal, FewestSites)]
    counts = [
        max(int(goal.budget or goal.sites), 1) for goal in goals if isinstance(goal, MostCoverage)
    ]
    return Stop(coverage=max(targets)) if targets else Stop(max(counts, default=1))


@dataclass(frozen=True)
class _Study:
    """One matrix and its solves. `known` holds good choices, and gains each solution."""

    pool: Pool
    matrix: CoverageMatrix
    costs: np.ndarray
    solver: Solver
    known: list[list[int]]
    polish: bool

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
        matrix: CoverageMatrix,
        goal: Goal,
        start: Sequence[int],
        solver: Solver,
        progress: Progress,
    ) -> Cover:
        return solve_covering(
            matrix.entries,
            goal,
            weights=matrix.weights,
            costs=self.costs,
            covered=matrix.covered,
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
        cover = self._cover(self.matrix, goal, rival, self.solver, progress)
        finalists = [list(cover.chosen)]
        if self.polish and self.matrix.sampled:
            finalists.append(rival)
        for swapper in (Swapper(self.pool, each) for each in list(finalists) if swaps):
            swapper.settle()
            finalists.append(swapper.chosen)
        return cover, max(finalists, key=worth)

    def _fewest(self, goal: FewestSites, progress: Progress) -> tuple[Cover, list[int]]:
        """A sample flatters its solution, so tighten it and solve again until every cell agrees."""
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
        matrix, aim = self.matrix, 100.0 if everything else goal.coverage
        started, limit = time.monotonic(), self.solver.time_limit
        while True:
            layout.replace([])
            used = min(time.monotonic() - started, 0.99 * limit)
            cover = self._cover(
                matrix,
                FewestSites(aim),
                best,
                replace(self.solver, time_limit=limit - used),
                Stage(progress, used / limit, 1),
            )
            if met(cover.chosen):
                return cover, min(list(cover.chosen), best, key=cost)
            short = goal.coverage - coverage.percent(coverage.covered)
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
            if aim < 100:
                aim = min(100, max(aim, matrix.percent_seen(list(cover.chosen))) + max(short, 0.01))
            else:
                matrix = matrix.with_cells(pool, missed[:: -(-len(missed) // MISSED_PER_ROUND)])
