"""Chooses sites that meet a list of requirements, and says why any is not met."""

from collections.abc import Iterable

from numpy.typing import ArrayLike

from ...covering.clock import Clock
from ...covering.goals import FewestSites, Goal, Solver
from ...model.requirement import Requirement, require_few
from ...model.sight import Observer
from ...runtime.progress import SILENT, Progress, Stage
from ...runtime.workers import Workers
from ..state.problem import Problem
from ..state.run import RunContext
from .costs import CatalogueModel, Market
from .revising import entered
from .solving import Solving
from .tender import Tender, TenderSiting


def meet_requirements(
    problem: Problem,
    requirements: Iterable[Requirement] = (),
    goal: Goal = FewestSites(0),
    candidates: Iterable[Observer] | None = None,
    *,
    survive_loss: bool = False,
    costs: ArrayLike | None = None,
    prices: ArrayLike | None = None,
    site_cost: ArrayLike | None = None,
    candidates_only: bool = True,
    catalogue: Iterable[CatalogueModel] = (),
    private: ArrayLike | None = None,
    gateways: Iterable[int] | None = None,
    kept: Iterable[Observer] = (),
    kept_cost: float | None = None,
    proposed: Iterable[Observer] = (),
    solver: Solver = Solver(),
    seed: int = 0,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> TenderSiting:
    """Choose the cheapest sites that meet some requirements, or the best for a count or a budget.

    With a count or a budget, it first makes the requirements' shortfall least, and then covers the
    most. Of one that is out of reach, it seeks nine tenths of what could be reached.

    Parameters:
        problem: What to cover, and where sites may go.
        requirements: What has to be covered, whether or not it is part of the problem's demand.
        goal: `MostCoverage`, or `FewestSites` with a target coverage, which may be 0.
        candidates: The observers to choose from. Without them, a site may take any allowed cell.
        survive_loss: Whether the requirements, a target and any network have to hold with any one
            occupied cell down.
        costs: One for each candidate, in place of the `site_cost` of its cell.
        prices: Without a catalogue, one for the device of each candidate. Those on one cell then
            share its mount, at the lowest of their `costs`.
        site_cost: What a mount costs: one number, or one for each cell.
        candidates_only: If false, sites may be built on other cells too.
        catalogue: The models to choose from. The sites on one cell then share its mount.
        private: A mask of the cells that no new camera may show with 25 pixels a metre.
        gateways: In a connected problem, the indexes of the existing sites that every other mast
            has to reach one of; by default all. With none, all masts form one network.
        kept: Sites that stay, and count towards the goal.
        kept_cost: What those cost in all; by default as new sites would there.
        proposed: Sites that stay too, unless others are better.
        solver: For how long to search, and within what gap. Its name plays no part.
        seed: For its random choices.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> problem = core.Problem(ridge, core.Sight(observer_height=10))
        >>> ends = [core.Requirement([(0, 0)]), core.Requirement([(0, 4)], times=2)]
        >>> siting = core.meet_requirements(problem, ends)
        >>> len(siting.sites), siting.status, [each.passes for each in siting.compliance]
        (2, 'optimal', [True, True])
    """
    require_few(len(requirements := list(requirements)))
    kept, proposed, given = (
        list(kept),
        list(proposed),
        None if candidates is None else list(candidates),
    )
    builds = given is None or not candidates_only
    dry = problem.standing_room()
    if given or kept:
        problem = problem.for_points(
            [
                *kept,
                *(given or ()),
                *[Observer(*divmod(int(dry.argmax()), dry.shape[1]), problem.sight)] * builds,
            ]
        )
    catalogue = list(catalogue)
    if any("azimuth_to" in each.sight for each in catalogue):
        problem = problem.turning()
    market = Market(problem, given, costs, site_cost, catalogue, builds, prices)
    tender = Tender(problem, requirements, goal, market, kept, RunContext(workers, progress))
    pool, needs = tender.pool(survive_loss, private)
    places = tender.offer(
        pool, needs, dry if builds else None, solver.time_limit, Stage(progress, 0, 0.3)
    )
    old = entered(pool, market, proposed, dry if builds else None)
    solving = Solving(
        pool, needs, market, places, tender.linking(gateways, survive_loss), solver, seed
    )
    clock = Clock(solver.time_limit, Stage(progress, 0.3, 1))
    if kept_cost is None:
        kept_cost = sum(each.price + each.mount for each in market.like(kept))
    return tender.solve(solving, places, old, kept_cost, survive_loss, solver.gap, clock)
