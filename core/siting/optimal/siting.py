"""Siting all at once, by integer programming on a coverage matrix."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ....support.translation import tr
from ...covering.goals import FewestSites, Goal, MostCoverage, Solver
from ...covering.solve import amounts
from ...model.sight import Observer
from ...runtime.errors import InputError
from ...runtime.progress import SILENT, Progress, Stage, standing, step
from ...runtime.workers import Workers
from ..state.candidate_views import CandidateViews, allowed_candidates
from ..state.layout import Layout
from ..state.problem import Problem, Stop
from .columns import Columns
from .solving import OptimalSiting, Optimiser
from .sources import MOST_COLUMNS, Sampling, generate

# For the generated candidates' viewsheds.
MOST_BYTES = 2**29


def site_optimally(
    problem: Problem,
    goal: Goal = MostCoverage(),
    candidates: Iterable[Observer] | None = None,
    *,
    costs: ArrayLike | None = None,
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
    costs: ArrayLike | None = None,
    sampling: Sampling = Sampling(),
    solver: Solver = Solver(),
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> list[OptimalSiting]:
    """`site_optimally` for each goal, on shared candidates. Each solve has the whole time limit."""
    from ...covering.solvers import require_solver

    require_solver(solver.name)
    goals, layout = list(goals), Layout(problem, workers, progress)
    if candidates is not None:
        given = list(candidates)
        offered = allowed_candidates(layout, given, progress)
        sources = [index for index, _ in offered]
        offer = CandidateViews(layout, [each for _, each in offered], Stage(progress, 0, 0.2))
        prices = amounts(costs, len(given), "costs", 1)[sources]
        optimiser = Optimiser(
            Columns(offer, prices, np.zeros(len(sources), np.int64)), [], sampling, solver, sources
        )
    elif costs is not None:
        raise InputError(tr("Costs belong to candidates. Give the candidates too."))
    else:
        optimiser = _generating(layout, goals, sampling, solver, Stage(progress, 0, 0.2))
    return [
        optimiser.solve(goal, step(Stage(progress, 0.2, 1), index, len(goals)))
        for index, goal in enumerate(goals)
    ]


def _generating(
    layout: Layout, goals: Sequence[Goal], sampling: Sampling, solver: Solver, progress: Progress
) -> Optimiser:
    problem, stop = layout.problem, _stop_for(goals)
    backup = any(isinstance(goal, MostCoverage) and goal.backup_weight for goal in goals)
    is_automatic, rival = sampling.source == "automatic", None
    own = sampling if is_automatic else Sampling(directions=sampling.directions)
    start = generate(layout, own, stop, backup, Stage(progress, 0, 0.5))
    if not is_automatic:
        # The thesis's sources get the same bound as ours, over every cell.
        drawn = generate(layout, sampling, stop, backup, Stage(progress, 0.5, 0.9))
        rival = CandidateViews(layout, drawn.candidates, Stage(progress, 0.9, 1)), drawn.layouts
    offer = CandidateViews(layout, start.candidates, standing(progress, 1))
    count, most = len(offer.observers), own.candidate_count or MOST_COLUMNS
    most = int(min(most, MOST_BYTES * count / max(offer.views.words.nbytes, 1) + count))
    columns = Columns(
        offer, np.ones(count), np.zeros(count, np.int64), [problem.sight], sampling.directions, most
    )
    # Under rules, all of the start is kept, whatever its price.
    columns.kept = (
        set(start.candidates) if layout.placement.rules and not own.candidate_count else set()
    )
    return Optimiser(columns, start.layouts, sampling, solver, None, rival)


def _stop_for(goals: Sequence[Goal]) -> Stop:
    """A stop rule whose sites are enough for all the goals."""
    targets = [goal.coverage for goal in goals if isinstance(goal, FewestSites)]
    counts = [
        max(int(goal.budget or goal.sites), 1) for goal in goals if isinstance(goal, MostCoverage)
    ]
    return Stop(coverage=max(targets)) if targets else Stop(max(counts, default=1))
