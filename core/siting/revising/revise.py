"""Chooses a plan's sites again around those that are kept, and moves no more than is worth it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from numpy.typing import ArrayLike

from ....support.translation import tr
from ...covering.goals import FewestSites, Goal, MostCoverage, Solver
from ...covering.solve import amounts
from ...model.sight import Observer, Sight
from ...runtime.progress import SILENT, Progress, Stage, announce
from ...runtime.workers import Workers
from ..optimal.bound import find_bound
from ..optimal.claims import Bound
from ..optimal.siting import solve_goals
from ..optimal.sources import Sampling
from ..state.layout import Layout
from ..state.problem import Problem, Stop
from ..state.result import Siting, extended
from ..state.run import RunContext
from ..state.summary import explain_shortfall, summarise
from .judge import CandidateSet, Judge
from .repair import link_up, repair


@dataclass(frozen=True)
class Revision(Siting):
    """Revised sites: the kept ones, then any relays that those needed, and then the others.

    A site's `source` is its index among the candidates. `bound` holds for plans with the kept
    sites and those relays, and is None where no other site was to be chosen.
    """

    bound: Bound | None


def revise_sites(
    problem: Problem,
    kept: Iterable[Observer],
    proposed: Iterable[Observer],
    goal: Goal = MostCoverage(),
    candidates: Iterable[Observer] | None = None,
    *,
    costs: ArrayLike | None = None,
    kept_costs: Iterable[float | None] = (),
    sights: Iterable[Sight] | None = None,
    sampling: Sampling = Sampling(),
    solver: Solver = Solver(),
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> Revision:
    """Keep some sites, and choose the others again.

    Parameters:
        problem: What to cover, and where sites may go.
        kept: Sites that stay, and count towards the goal.
        proposed: Sites that stay too, unless moving them gains over 0.05 points of coverage in all,
            or saves a site.
        goal, candidates, costs: As for `site_optimally`.
        kept_costs: What each kept site costs. Where that is None, it costs as its candidate does.
        sights: If given, each proposed site keeps its own sight, and further sites take these in
            turn. Otherwise new sites have the problem's sight, or their candidate's.
        sampling: How candidates and demand are drawn.
        solver: Which solver, and for how long.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> problem = core.Problem(ridge, core.Sight(observer_height=10))
        >>> kept, proposed = [core.Observer(0, 0)], [core.Observer(0, 1)]
        >>> core.revise_sites(problem, kept, proposed, core.MostCoverage(sites=2)).coverage
        100.0
    """
    kept, proposed = list(kept), list(proposed)
    given = None if candidates is None else list(candidates)
    # This comes first, since the user's points may open cells that are closed to others.
    is_closed = given == [] and not problem.allowed.any()
    priced = zip(kept, kept_costs, strict=False)
    own_costs = [(site, cost) for site, cost in priced if cost is not None]
    amounts([cost for _, cost in own_costs], len(own_costs), "kept_costs", 1)
    offer = CandidateSet(problem, given, costs, sights is not None, own_costs)
    problem = problem.for_points([*kept, *proposed, *(given or [])], afloat=given is not None)
    if proposed:
        announce(progress, tr("Replacing the sites that cannot stay"))
    run = RunContext(workers, progress)
    matched = filter(None, map(offer.match, proposed))
    proposed = [each for each in matched if problem.placement.allowed[each.cell]]
    fixed = link_up(offer.narrowed(problem), kept, proposed, offer, run)
    proposed = [each for each in proposed if each not in fixed]
    judge = Judge(Layout(problem, run), fixed, goal, offer)
    judge.warn_of_kept(len(kept), progress)

    options: list[list[Observer]] = []
    bound, rest = None, _what_is_left(goal, fixed, offer)
    needs_more = rest is not None and not judge.is_done([])
    if rest and needs_more and not is_closed and problem.with_fixed(fixed).placement.allowed.any():
        start = Stage(progress, 0, 0.2 if sights is None else 0.5)
        options.append(repair(judge, proposed, sights, sampling.directions, start))
        solving = Stage(progress, start.end, 1)
        if sights is None:
            for relaxed in _relaxations(problem, fixed):
                (solved,) = solve_goals(
                    relaxed, [rest], given, costs, sampling, solver, workers, solving, options[0]
                )
                bound = bound or solved.bound
                if judge.keeps_the_rules(solved.observers):
                    options.append(judge.with_old_sites(solved.observers, proposed))
                    break
        elif options[0]:
            relaxed = problem.with_fixed(fixed)
            bound = find_bound(
                relaxed,
                options[0],
                directions=sampling.directions,
                workers=workers,
                progress=solving,
            )
    chosen = fixed + judge.best_of(options or [[]], proposed)
    judge.layout.replace(chosen)
    if needs_more and not options:
        _warn_of_no_room(judge, progress)
    elif options and sights is not None and isinstance(goal, MostCoverage) and not goal.budget:
        why = tr("No allowed cell sees any more of the area to cover.")
        explain_shortfall(judge.layout, Stop(goal.sites), why)
    siting = summarise(judge.layout, list(map(offer.source, chosen)))
    return extended(siting, Revision, bound=bound)


def _warn_of_no_room(judge: Judge, progress: Progress) -> None:
    if isinstance(judge.goal, FewestSites):
        progress.warn(tr("No cell is left for a site, so the target is not reached."))
    elif not judge.layout.coverage.reaches(100):
        text = tr(
            "No cell is left for a site, so none is chosen. Allow more ground, or exclude less."
        )
        progress.warn(text)


def _what_is_left(goal: Goal, fixed: Sequence[Observer], offer: CandidateSet) -> Goal | None:
    """Return the goal for the other sites, or None if the fixed ones use it up."""
    if isinstance(goal, FewestSites):
        return goal
    if goal.budget is None:
        return replace(goal, sites=goal.sites - len(fixed)) if goal.sites > len(fixed) else None
    left = goal.budget - offer.cost(fixed)
    return replace(goal, budget=left) if left > 1e-9 * goal.budget else None


def _relaxations(problem: Problem, fixed: Sequence[Observer]) -> list[Problem]:
    """Return the problems to try: the fixed sites as roots, and then not if hops are limited."""
    relaxed = problem.with_fixed(fixed)
    if not (fixed and problem.connection and problem.connection.limits_hops):
        return [relaxed]
    return [relaxed, problem.with_fixed(fixed, as_roots=False)]
