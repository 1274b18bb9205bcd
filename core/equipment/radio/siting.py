"""Sites radios by their signal: joins the masts that exist, and serves the most beside them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ....support.translation import tr
from ...covering.goals import FewestSites, Goal, MostCoverage, Solver
from ...model.sight import Observer
from ...runtime.errors import InputError
from ...runtime.progress import SILENT, BufferedProgress, Progress, Stage, standing
from ...runtime.workers import Workers
from ...siting.candidates.by_sight import affordable_count, proposed_by_sight
from ...siting.optimal.claims import PROPOSALS
from ...siting.optimal.siting import stop_for
from ...siting.optimal.sources import Sampling
from ...siting.placement.connection import Connection
from ...siting.revising.judge import WORTH_MOVING
from ...siting.revising.revise import Revision, revise_sites
from ...siting.sequential.every_cell import site_sequentially
from ...siting.sequential.greedy import Greedy
from ...siting.sequential.in_turn import add_in_turn
from ...siting.state.candidate_views import CandidateViews
from ...siting.state.layout import Layout
from ...siting.state.problem import Problem, Stop
from ...siting.state.run import RunContext
from ...siting.state.viewsheds import Viewsheds
from ...visibility.kinds import line_of_sight
from .backbone import Backbone
from .transmitter import Transmitter

# This share of the candidates is proposed at first, and the rest for what those leave unserved.
FIRST_SHARE = 0.7
# The most linked candidates that line of sight adds, and the most times that the relays change.
MOST_CHAINED, MOST_ROUNDS = 20, 3


def site_radios(
    problem: Problem,
    goal: Goal = MostCoverage(),
    candidates: Iterable[Observer] | None = None,
    *,
    kept: Iterable[Observer] = (),
    proposed: Iterable[Observer] = (),
    solver: Solver = Solver(),
    seed: int = 0,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> Revision:
    """Site masts by their signal, for a problem whose sight is a `Transmitter`.

    If the problem is connected, its existing masts are joined too, by relays that count among the
    sites. The bound holds for the candidates alone.

    Parameters:
        problem: What to cover, and where sites may go.
        goal: `MostCoverage` or `FewestSites`.
        candidates: The observers to choose from. Without them, line of sight proposes some.
        kept, proposed: As for `revise_sites`.
        solver: Which solver, and for how long.
        seed: For its random choices.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> plain = core.Terrain([[0] * 5] * 5, cell_size=100)
        >>> siting = core.site_radios(core.Problem(plain, core.Transmitter()), core.FewestSites())
        >>> len(siting.sites), siting.coverage
        (1, 100.0)
    """
    if not isinstance(problem.sight, Transmitter):
        raise InputError(tr("A mast has a signal only if its sight is a Transmitter."))
    kept, proposed, run = list(kept), list(proposed), RunContext(workers, progress)
    given = None if candidates is None else list(candidates)
    problem = problem.varied(viewsheds=Viewsheds(problem.terrain, run))
    most = math.inf if isinstance(goal, FewestSites) else int(goal.budget or goal.sites)
    backbone = Backbone(problem, kept, given, run)
    relays = backbone.found(proposed, most - len(kept), Stage(progress, 0, 0.05))
    offered, solving = given, Stage(progress, 0.8 if given is None else 0.05, 1)
    if offered is None:
        found = _proposals(problem, [*kept, *relays], goal, run, Stage(progress, 0.05, 0.8))
        offered = problem.unlinked().placement.room(kept).admitted([*proposed, *relays, *found])
        offered = list(dict.fromkeys(offered))

    def solved(relays: list[Observer], stage: Progress) -> tuple[Revision, BufferedProgress]:
        fixed, heard = [*kept, *relays], BufferedProgress(stage)
        usable = offered or []
        if given is None:
            usable = problem.unlinked().placement.room(fixed).admitted(usable)
        rooted = _rooted_at(problem, fixed)
        if given is None and not usable:
            # Having nothing to propose is no error, as a user's empty list of candidates is.
            rooted = rooted.varied(allowed=problem.allowed & False)
        revision = revise_sites(
            rooted, fixed, [each for each in proposed if each not in relays], goal, usable,
            sampling=Sampling(seed=seed), solver=solver, workers=workers, progress=heard,
        )  # fmt: skip
        return _described(revision, len(relays), given is None), heard

    best, heard = solved(relays, Stage(solving, 0, 0.7 if relays else 1))
    for _ in range(MOST_ROUNDS if relays else 0):
        better = backbone.improved(best.observers[len(kept) :], offered)
        if set(better) == set(relays):
            break
        relays, (trial, its) = better, solved(better, standing(solving, 0.85))
        if not _is_better(trial, best, goal):
            break
        best, heard = trial, its
    heard.release()
    _warn_if_apart(problem, backbone.networks(best.observers[len(kept) :]), progress)
    return best


def _warn_if_apart(problem: Problem, networks: int, progress: Progress) -> None:
    if networks > 1 and problem.connection:
        text = tr(
            "The masts stay {count} separate networks. Allow more sites or more ground, or raise "
            "the masts."
        )
        if (longest := problem.connection.reach.radio.range) < problem.terrain.diagonal:
            text += " " + tr(
                "A link is at most {longest:,.0f} m long here, for `link_range` or for what "
                "`power`, `sensitivity` and `margin` allow."
            )
        progress.warn(text.format(count=networks, longest=longest))


def _rooted_at(problem: Problem, fixed: Sequence[Observer]) -> Problem:
    """Return the problem with the fixed sites counted as linked: they can have no more relays."""
    if not (problem.connection and fixed):
        return problem
    connection = Connection(problem.connection.reach, [*problem.existing, *fixed], 0)
    placement = problem.unlinked().placement.with_rule(connection)
    return problem.varied(connection=connection, placement=placement)


def _proposals(
    problem: Problem, fixed: Sequence[Observer], goal: Goal, run: RunContext, progress: Progress
) -> list[Observer]:
    """Return candidates in two batches. The second is for what the first leaves unserved."""
    stop = stop_for([goal])
    count, layout = affordable_count(problem), Layout(problem.unlinked(), run)
    layout.replace(fixed)
    if stop.reached(len(fixed), layout.coverage):
        return []
    problem.unlinked().require_room()
    first, later = Stage(progress, 0, FIRST_SHARE), Stage(progress, FIRST_SHARE, 1)
    chaining = Stage(first, 0.05, 0.3 if problem.connection else 0.05)
    found = proposed_by_sight(layout, round(FIRST_SHARE * count), Stage(first, 0, chaining.start))
    found += _chained(problem.with_fixed(fixed), stop, run, chaining)
    if found:
        views = CandidateViews.of(layout, list(dict.fromkeys(found)), Stage(first, chaining.end, 1))
        add_in_turn(Greedy(views), stop, standing(first, 1))
        layout.watchers.clear()
        # The last sites are the ones that others may well replace.
        layout.replace(layout.sites[: max(len(fixed), 2 * len(layout.sites) // 3)])
    more = proposed_by_sight(layout, count - round(FIRST_SHARE * count), Stage(later, 0, 0.2))
    CandidateViews.of(layout, more, Stage(later, 0.2, 1))
    return found + more


def _chained(problem: Problem, stop: Stop, run: RunContext, progress: Progress) -> list[Observer]:
    """Return a linked layout by line of sight, since evenly spread hilltops may have no links."""
    if not problem.connection or problem.placement.room(()).refusal(problem.sight):
        return []
    sighted = problem.varied(sight=line_of_sight(problem.sight))
    stop = Stop(min(stop.sites or MOST_CHAINED, MOST_CHAINED), stop.coverage)
    unheard = BufferedProgress(progress)
    by_sight = site_sequentially(sighted, stop, workers=run.all_workers, progress=unheard)
    return [Observer(*each.cell, problem.sight) for each in by_sight.observers]


def _described(revision: Revision, relays: int, are_proposals: bool) -> Revision:
    """Add the relays to the revision's bound, and mark it unproven if candidates were proposed."""
    if bound := revision.bound:
        sites = None if bound.scope.sites is None else bound.scope.sites + relays
        scope = replace(bound.scope, sites=sites, relays=relays)
        fewest = None if bound.fewest is None else bound.fewest + relays
        scope = replace(scope, places=PROPOSALS) if are_proposals else scope
        bound = replace(
            bound, fewest=fewest, proven=bound.proven and not are_proposals, scope=scope
        )
    own = (replace(each, source=None) if are_proposals else each for each in revision.sites)
    return replace(revision, sites=tuple(own), bound=bound)


def _is_better(one: Revision, other: Revision, goal: Goal) -> bool:
    if isinstance(goal, FewestSites) and len(one.sites) != len(other.sites):
        is_enough = one.coverage >= min(goal.coverage, other.coverage)
        return len(one.sites) < len(other.sites) and is_enough
    return one.coverage > other.coverage + WORTH_MOVING
