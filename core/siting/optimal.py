"""Siting all at once, by integer programming on a coverage matrix."""

from collections.abc import Iterable, Sequence
from typing import Any

from ...translation import tr
from ..covering.goals import FewestSites, Goal, MostCoverage, Solver
from ..covering.solve import amounts
from ..errors import InputError
from ..progress import SILENT, Progress, Stage, standing, step
from ..sight import Observer
from ..workers import Workers
from .layout import Layout
from .pool import Pool, allowed_candidates
from .problem import Problem, Stop
from .proposals import Proposal, Sampling, propose
from .study import OptimalSiting, Study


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
        backup = any(isinstance(goal, MostCoverage) and goal.backup_weight for goal in goals)
        proposal = propose(layout, sampling, _stop_for(goals), backup, Stage(progress, 0, 0.35))
    else:
        candidates = list(candidates)
        sources = allowed_candidates(problem, candidates, progress)
        costs = amounts(costs, len(candidates), "costs", 1)[sources]
        proposal = Proposal([candidates[index] for index in sources], [])

    pool = Pool(layout, proposal.candidates, Stage(progress, 0 if sources else 0.35, 0.4))
    layout.progress = standing(progress, 0.4)
    places = {observer: index for index, observer in enumerate(pool.observers)}
    known = [[places[site] for site in each] for each in proposal.layouts]
    # The two methods of the thesis are left as published, so that they can be compared.
    polish = sources is not None or sampling.source == "automatic"
    study = Study(
        pool, amounts(costs, len(pool.observers), "costs", 1), sampling, solver, known, polish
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
