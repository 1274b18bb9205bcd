"""Siting all at once, by integer programming on a coverage matrix."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np
from numpy.typing import ArrayLike

from ....support.translation import tr
from ...covering.clock import Clock
from ...covering.goals import FewestSites, Goal, MostCoverage, Solver
from ...covering.multipliers import Knapsack
from ...covering.solve import amounts
from ...model.sight import Observer
from ...runtime.errors import InputError
from ...runtime.progress import SILENT, Progress, Stage, standing, step
from ...runtime.workers import Workers
from ..placement.placement import spot_of
from ..state.candidate_views import CandidateViews, allowed_candidates, at_every_heading
from ..state.layout import Layout
from ..state.problem import Problem, Stop
from ..state.run import RunContext
from .column_generation import ColumnGeneration, LagrangianBound
from .pricing import Pricing
from .solving import OptimalSiting, Optimiser, Pool
from .sources import MOST_COLUMNS, Fallback, Sampling, every_place, generate

# The most memory for the viewsheds of generated candidates.
MOST_BYTES = 2**29
# Where a layout is known already, a new first one may take this share of the time limit.
STARTING = 0.5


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
    """Choose all sites at once, and say how much better any could be.

    Parameters:
        problem: What to cover, and where sites may go.
        goal: `MostCoverage` or `FewestSites`.
        candidates: The observers to choose from. Without them, a site may take any allowed cell.
        costs: One for each candidate; by default 1.
        sampling: How candidates and demand are drawn.
        solver: Which solver, and for how long.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> problem = core.Problem(ridge, core.Sight(observer_height=10))
        >>> siting = core.site_optimally(problem, core.FewestSites(coverage=100))
        >>> [each.cell for each in siting.observers], siting.status
        ([(0, 2)], 'optimal')
    """
    return trade_off(
        problem, [goal], candidates,
        costs=costs, sampling=sampling, solver=solver, workers=workers, progress=progress,
    )[0]  # fmt: skip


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
    """Run `site_optimally` for each of several goals. Each solve has the whole time limit.

    Parameters:
        problem: What to cover, and where sites may go.
        goals: Each a `MostCoverage` or a `FewestSites`.
        candidates, costs: As for `site_optimally`. All the goals share them.
        sampling: How candidates and demand are drawn.
        solver: Which solver, and for how long.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> problem = core.Problem(ridge, core.Sight(observer_height=10))
        >>> ends = [core.Observer(0, 0), core.Observer(0, 4)]
        >>> goals = [core.MostCoverage(sites=1), core.MostCoverage(sites=2)]
        >>> [each.coverage for each in core.trade_off(problem, goals, ends)]
        [60.0, 100.0]
    """
    return solve_goals(problem, list(goals), candidates, costs, sampling, solver, workers, progress)


def solve_goals(
    problem: Problem,
    goals: Sequence[Goal],
    candidates: Iterable[Observer] | None,
    costs: ArrayLike | None,
    sampling: Sampling,
    solver: Solver,
    workers: Workers | None,
    progress: Progress,
    known: Sequence[Observer] = (),
) -> list[OptimalSiting]:
    """Do the work of `trade_off`. With a `known` layout, the time limit holds from the start."""
    require_installed(solver)
    run, preparing = RunContext(workers, progress), Stage(progress, 0, 0.2)
    if candidates is not None:
        pool = _given(problem, goals, list(candidates), costs, run, preparing)
        optimiser = Optimiser(pool, sampling, solver)
    elif costs is not None:
        raise InputError(tr("`costs` belong to candidates. Give the `candidates` too."))
    else:
        problem.warn_of_blind_wedges((), progress)
        optimiser = _generating(Layout(problem, run), goals, sampling, solver, known, preparing)
    stages = (step(Stage(progress, 0.2, 1), index, len(goals)) for index in range(len(goals)))
    return list(map(optimiser.solve, goals, stages))


def require_installed(solver: Solver) -> None:
    # These imports take a second, which neither other methods nor the time limit should pay.
    import scipy.optimize  # noqa: F401

    from ...covering.solvers import require_solver

    require_solver(solver.name)


def _given(
    problem: Problem,
    goals: Sequence[Goal],
    candidates: list[Observer],
    costs: ArrayLike | None,
    run: RunContext,
    progress: Progress,
) -> Pool:
    problem, prices = problem.for_points(candidates), amounts(costs, len(candidates), "costs", 1)
    allowed = allowed_candidates(problem, candidates, progress)
    problem.placement.require_few(len({spot_of(candidates[index]) for index in allowed}))
    problem.warn_of_blind_wedges(candidates, progress)
    layout, backup = Layout(problem, run), any(goal.backup_weight for goal in goals)
    turned, sources = at_every_heading(layout, candidates, allowed, backup)
    views = CandidateViews.of(layout, turned, progress)
    return Pool(views, prices[sources], [], sources)


def _generating(
    layout: Layout,
    goals: Sequence[Goal],
    sampling: Sampling,
    solver: Solver,
    known: Sequence[Observer],
    progress: Progress,
) -> Optimiser:
    """Return an optimiser that finds its own candidates."""
    problem, stop = layout.problem, stop_for(goals)
    problem.require_room()
    problem.placement.require_few(sampling.candidate_count)
    is_automatic, backup = sampling.source == "automatic", any(goal.backup_weight for goal in goals)
    own = sampling if is_automatic else Sampling(directions=sampling.directions)
    room = problem.placement.for_any_site(stop.sites or math.inf)
    clock = Clock(solver.time_limit)
    fallback = Fallback(known, STARTING * clock.limit) if known else Fallback()
    starting = Stage(progress, 0, 0.8 if is_automatic else 0.5)
    start = generate(layout, own, stop, backup, starting, fallback)
    everywhere = every_place(problem, room, sampling.candidate_count) if is_automatic else None
    if everywhere is not None:
        views = CandidateViews.of(layout, everywhere, Stage(progress, 0.8, 1))
        return Optimiser(Pool.generated(views, start.layouts), sampling, solver)
    drawn = None
    if not is_automatic:
        # Drawn candidates get the same bound as automatic ones, over every cell.
        found = generate(layout, sampling, stop, backup, Stage(progress, 0.5, 0.9))
        # They would seldom hit on a chain of relays, so they get those of the start.
        chains = start.layouts if problem.connection else []
        places = list(dict.fromkeys(chain(found.candidates, *chains)))
        views = CandidateViews.of(layout, places, Stage(progress, 0.9, 1))
        drawn = Pool.generated(views, found.layouts + chains)
    views = CandidateViews.of(layout, room.admitted(start.candidates), standing(progress, 1))
    affordable = MOST_BYTES * len(views) / max(views.views.words.nbytes, 1) + len(views)
    pricing = Pricing(layout, problem.sight, sampling.directions, stop.sites or math.inf)
    pricing.prepare()
    most = int(min(own.candidate_count or MOST_COLUMNS, affordable))
    # Multipliers know nothing of the rules, so under those all of the start is kept.
    kept = set(start.candidates if problem.placement.rules and not own.candidate_count else ())
    generation = ColumnGeneration(views, np.zeros(len(views), np.int64), [pricing], most, kept)
    # No site adds more than the best one does alone.
    gains = np.full(2 * MOST_COLUMNS + len(views) + (stop.sites or 0), start.most_gain)
    profits = [Knapsack(gains, np.ones(len(gains)))]
    rough = LagrangianBound(layout.baseline.covered, profits, False, start.most_gain)
    if known:
        solver = replace(solver, time_limit=max(clock.left, clock.limit - fallback.seconds))
    pool = Pool.generated(views, start.layouts)
    return Optimiser(pool, sampling, solver, generation, rough, drawn)


def stop_for(goals: Sequence[Goal]) -> Stop:
    """Return a stop rule whose sites are enough for all the goals."""
    targets = [goal.coverage for goal in goals if isinstance(goal, FewestSites)]
    limits = (goal.budget or goal.sites for goal in goals if isinstance(goal, MostCoverage))
    counts = [max(int(limit), 1) for limit in limits]
    return Stop(coverage=max(targets)) if targets else Stop(max(counts, default=1))
