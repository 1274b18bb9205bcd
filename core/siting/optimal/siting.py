"""Siting all at once, by integer programming on a coverage matrix."""

from collections.abc import Iterable, Sequence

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
from .solving import OptimalSiting, Optimiser
from .sources import Generated, Sampling, generate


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
    """`site_optimally` for each goal, on one matrix. Each solve has the whole time limit."""
    from ...covering.solvers import require_solver

    require_solver(solver.name)
    goals, layout = list(goals), Layout(problem, workers, progress)
    sources = None
    if candidates is None:
        if costs is not None:
            raise InputError(tr("Costs belong to candidates. Give the candidates too."))
        backup = any(isinstance(goal, MostCoverage) and goal.backup_weight for goal in goals)
        generated = generate(layout, sampling, _stop_for(goals), backup, Stage(progress, 0, 0.35))
    else:
        candidates = list(candidates)
        sources = allowed_candidates(layout, candidates, progress)
        costs = amounts(costs, len(candidates), "costs", 1)[sources]
        generated = Generated([candidates[index] for index in sources], [])

    offer = CandidateViews(
        layout, generated.candidates, Stage(progress, 0 if sources else 0.35, 0.4)
    )
    layout.progress = standing(progress, 0.4)
    places = {observer: index for index, observer in enumerate(offer.observers)}
    known = [[places[site] for site in each] for each in generated.layouts]
    # The thesis's two sources are not polished, so that they can be compared. Their sample of the
    # demand is stratified, where the thesis draws it at random.
    polish = sources is not None or sampling.source == "automatic"
    optimiser = Optimiser(
        offer, amounts(costs, len(offer.observers), "costs", 1), sampling, solver, known, polish
    )
    return [
        optimiser.solve(goal, sources, step(Stage(progress, 0.4, 1), index, len(goals)))
        for index, goal in enumerate(goals)
    ]


def _stop_for(goals: Sequence[Goal]) -> Stop:
    """A stop rule whose sites are enough for all the goals."""
    targets = [goal.coverage for goal in goals if isinstance(goal, FewestSites)]
    counts = [
        max(int(goal.budget or goal.sites), 1) for goal in goals if isinstance(goal, MostCoverage)
    ]
    return Stop(coverage=max(targets)) if targets else Stop(max(counts, default=1))
