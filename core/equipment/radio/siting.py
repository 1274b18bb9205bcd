"""Sites radios by their signal: joins the masts that exist, and serves the most beside them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ....support.translation import tr
from ...covering.goals import FewestSites, Goal, MostCoverage, Solver
from ...model.sight import Observer
from ...runtime.errors import InputError
from ...runtime.progress import SILENT, BufferedProgress, Progress, Stage, announce, standing
from ...runtime.workers import Workers
from ...siting.optimal.claims import PROPOSALS
from ...siting.optimal.sources import Sampling
from ...siting.placement.connection import Connection
from ...siting.revising.judge import WORTH_MOVING
from ...siting.revising.revise import Revision, revise_sites
from ...siting.state.problem import Problem
from ...siting.state.run import RunContext
from ...siting.state.viewsheds import Viewsheds
from .backbone import Backbone
from .proposals import MOST_ROUNDS, Proposals
from .transmitter import Transmitter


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
    sites. The bound holds for the candidates alone: those that were given, or else those that
    coarser maps showed to be worth a full one.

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
    # The masts that exist take about as long as so many candidates would.
    mapping = Stage(progress, 0, len(problem.existing) / (len(problem.existing) + 300))
    if problem.existing and problem.viewsheds:
        announce(progress, tr("Mapping the signal of the existing masts"))
        problem.viewsheds.together(problem.existing, mapping)
    progress = Stage(progress, mapping.end, 1)
    run.stand_at(progress, 0)
    if problem.connection and problem.existing:
        announce(progress, tr("Testing the links"))
    backbone = Backbone(problem, kept, given, run)
    relays = backbone.found(proposed, most - len(kept), Stage(progress, 0, 0.05))
    offered, solving = given, Stage(progress, 0.7 if given is None else 0.05, 1)
    if offered is None:
        proposals = Proposals(problem, goal, kept, backbone, solver, seed, run)
        found, likelier = proposals.found(relays, Stage(progress, 0.05, 0.7))
        # Relays that were proposed stay, unless full maps show others to be better.
        relays = relays if proposed else likelier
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
        better = [each[0] for each in backbone.ranked(best.observers[len(kept) :], offered)]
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
