"""A tender from its inputs to its result: the sets of cells, the offers, and what is claimed."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ....support.translation import tr
from ...covering.clock import Clock
from ...covering.goals import FewestSites, Goal, MostCoverage, status_of
from ...model.cell_sets import CellSets
from ...model.requirement import Compliance, Requirement, Shortcoming
from ...model.sight import Observer
from ...model.terrain import require_shape
from ...runtime.errors import InputError
from ...runtime.progress import Progress, Stage, announce
from ...visibility.kinds import kind_of
from ..optimal.claims import CANDIDATES, CELLS, PROPOSALS, Bound, Claims, Evidence
from ..optimal.solving import OptimalSiting
from ..state.candidate_views import allowed_candidates
from ..state.layout import Layout
from ..state.problem import Problem
from ..state.result import extended
from ..state.run import RunContext
from ..state.summary import rank, summarise
from .compliance import FILMING, Checker
from .costs import Market
from .model import Limit, Model, Needs, State
from .places import Places
from .pool import Offer, Pool
from .revising import with_old_sites
from .safer import with_safer_relays
from .solving import Linking, Outcome, Solving


@dataclass(frozen=True)
class TenderSiting(OptimalSiting):
    """Sites that were chosen against requirements: any kept ones, and then the others.

    `compliance` has an entry for each requirement, in which the existing sites follow these.
    `reach` has the percent of each that all the offered sites together would get, and
    `is_reach_proven` whether no other allowed site could add to it. For a point that is out of
    reach of cameras, `shortcomings` has the limit that stopped them, with the best that any did.
    `cost` is that of these sites, and `models` has the index of each in any catalogue. Under a
    count or a budget that is too small, `needed` is the least that was found to meet all in reach.
    """

    compliance: tuple[Compliance, ...]
    reach: tuple[float, ...]
    is_reach_proven: tuple[bool, ...]
    cost: float
    models: tuple[int | None, ...]
    needed: float | None
    shortcomings: tuple[Shortcoming | None, ...]


class Tender:
    """The steps of `meet_requirements`."""

    def __init__(
        self,
        problem: Problem,
        requirements: list[Requirement],
        goal: Goal,
        market: Market,
        kept: list[Observer],
        run: RunContext,
    ) -> None:
        self._problem, self._requirements, self._goal = problem, requirements, goal
        self._market, self._kept, self._layout = market, kept, Layout(problem, run)
        self._target = goal.coverage if isinstance(goal, FewestSites) else 0.0

    def pool(self, survive_loss: bool, private: ArrayLike | None) -> tuple[Pool, Needs]:
        """Return a pool of the sites that stand already, and what its sets of cells need."""
        problem, requirements, terrain = self._problem, self._requirements, self._problem.terrain
        sets = CellSets.of(requirements, terrain.valid())
        sets = sets.with_grid(*terrain.demand_and_weights(problem.weights))
        if private is not None:
            require_shape(cells := np.asarray(private) > 0, terrain.shape, "private")
            sets = sets.with_grid(cells & terrain.valid(), None, FILMING)
        totals, others = sets.weigh(sets.masks), sets.count - len(requirements)
        shares = np.array([*(each.share for each in requirements), self._target, 0][: sets.count])
        times = np.array([each.times for each in requirements] + [1] * others, np.int64)
        demand, survives = len(requirements), np.full(sets.count, survive_loss)
        sights = [each.place for each in self._market.like(self._market.candidates[:1000])]
        least = Claims(self._layout, sights, CELLS, 0).least_total / totals[demand]
        needs = Needs(
            totals * shares / 100, times, survives, totals, demand, self._goal.backup_weight, least
        )
        fixed = [Offer(each, 0.0) for each in (*problem.existing, *self._kept)]
        forbidden = None if private is None else demand + 1
        only_relays = self._goal == FewestSites(0) and not (requirements or forbidden)
        return Pool(self._layout, sets, fixed, forbidden, only_relays), needs

    def offer(
        self,
        pool: Pool,
        needs: Needs,
        ground: np.ndarray | None,
        seconds: float,
        progress: Progress,
    ) -> Places | None:
        """Offer the candidates, and if there is `ground` to build on, its best cells."""
        announce(progress, tr("Computing the viewsheds of the candidates"))
        problem, market = self._problem, self._market
        problem.warn_of_blind_wedges(market.candidates, progress)
        if market.candidates or ground is None:
            is_open = ground is not None and not any(
                problem.placement.afloat[e.cell] for e in market.candidates
            )
            indexes = [] if is_open else allowed_candidates(problem, market.candidates, progress)
            offers = (each for index in indexes for each in market.of_candidate(index))
            pool.add(offers, Stage(progress, 0, 1 if ground is None else 0.3))
        if ground is None:
            return None
        if not (market.candidates or self._kept):
            problem.require_room()
        free = problem.unlinked().with_fixed(self._kept).allowed & ground
        places = Places(pool, market, free, seconds, progress)
        for each in market.candidates:
            places.left[each.cell] = False
        weights = 1 / np.where(needs.weights > 0, needs.weights, np.inf)
        if isinstance(self._goal, MostCoverage) or not (weights.any() or pool.only_relays):
            weights[needs.demand] = max(np.count_nonzero(weights), 1) / needs.totals[needs.demand]
        places.offer_first(weights, Stage(progress, 0.3, 1))
        return places

    def linking(self, gateways: Iterable[int] | None, survive_loss: bool) -> Linking | None:
        existing = range(len(self._problem.existing))
        roots = list(existing if gateways is None else gateways)
        if not set(roots) <= set(existing):
            raise InputError(tr("`gateways` must be indexes of the problem's existing sites."))
        connection = self._problem.connection
        return Linking(roots, connection.most_hops, survive_loss) if connection else None

    def solve(
        self,
        solving: Solving,
        places: Places | None,
        old: list[int],
        kept_cost: float,
        survive_loss: bool,
        gap: float,
        clock: Clock,
    ) -> TenderSiting:
        goal, has_costs = self._goal, self._market.has_costs
        is_money = has_costs and (isinstance(goal, FewestSites) or goal.budget is not None)
        cheapest, spent = Limit(math.inf, is_money), kept_cost if is_money else len(self._kept)
        limit, least = cheapest, None
        if isinstance(goal, MostCoverage):
            limit = Limit(max((goal.budget or goal.sites) - spent, 0), is_money)
            limit = limit if is_money else limit._replace(most=math.floor(limit.most + 1e-9))
            if self._requirements:
                part = Clock(clock.limit / 2, Stage(clock.progress, 0, 0.5))
                least = solving.solve(cheapest, [old], part, limit.most)
                clock = Clock(max(clock.left, clock.limit / 2), Stage(clock.progress, 0.5, 1))
        found = solving.solve(limit, [old, *([least.best.chosen] if least else [])], clock)
        best = (
            with_old_sites(
                solving.model, found.best, solving.completed(old, limit, clock), old, limit
            )
            if old
            else found.best
        )
        if solving.model.network and not limit.binds:
            best = with_safer_relays(solving.model, best, old, limit)
        offers = self._choose(solving.model.pool, best)
        least = least if limit.binds else found
        bound = self._bound(solving, limit, found, least, best)
        score = -best.value if limit.binds else best.spend(limit)
        distance = 100 * max(score - found.floor, 0) / (max(abs(score), abs(found.floor)) or 1)
        layout, count = self._layout, len(self._requirements)
        checker = Checker(self._problem.terrain, self._requirements, layout.viewsheds)
        compliance = checker.check([*layout.sites, *self._problem.existing], survive_loss)
        is_met = (
            best.is_whole
            and all(each.passes for each in compliance)
            and not solving.model.is_out_of_reach.any()
        )
        is_proven = is_met and solving.has_every_place and distance <= gap + 1e-7
        siting = summarise(layout, [each.source for each in offers])
        reach = 100 * solving.model.reach / np.maximum(solving.model.needs.totals, 1e-300)
        is_short = limit.binds and not best.is_whole and least and least.best.is_whole
        return extended(
            siting,
            TenderSiting,
            status=status_of(is_proven, found.was_cut_short),
            gap=float(distance),
            model_coverage=siting.coverage,
            bound=bound,
            compliance=tuple(compliance),
            reach=tuple(reach[:count].tolist()),
            is_reach_proven=tuple(
                solving.has_every_place or bool(places and each in places.exhausted)
                for each in range(count)
            ),
            cost=float(kept_cost + best.money),
            models=tuple(each.model for each in offers),
            needed=spent + least.best.spend(limit) if least and is_short else None,
            shortcomings=tuple(self._shortcomings(solving.model)),
        )

    def _shortcomings(self, model: Model) -> Iterator[Shortcoming | None]:
        places, problem = [each.place for each in model.pool.offers], self._problem
        kind = kind_of(problem.sight)
        for need, reach in zip(self._requirements, model.reach, strict=False):
            self._layout.run.progress.update(0)
            yield None if reach else kind.shortcoming(problem.terrain, places, need)

    def _choose(self, pool: Pool, best: State) -> list[Offer]:
        """Make the kept sites and then these columns the layout's. Return the offer of each."""
        layout = self._layout
        layout.replace(list(map(pool.site, best.chosen)))
        columns = [best.chosen[each] for each in rank(layout)]
        layout.replace([*self._kept, *map(pool.site, columns)])
        return [*self._market.like(self._kept), *map(pool.offer, columns)]

    def _bound(
        self, solving: Solving, limit: Limit, found: Outcome, least: Outcome | None, best: State
    ) -> Bound:
        """Return the bound, which does not count the kept sites."""
        pool, layout = solving.model.pool, self._layout
        places = (
            CELLS if solving.bounds_all_cells else PROPOSALS if self._market.builds else CANDIDATES
        )
        places = CELLS if self._market.builds and solving.has_every_place else places
        offers = pool.offers[pool.fixed :]
        count = len({each.place.cell if each.source is None else each.source for each in offers})
        kinds = list({each.place.sight: each.place for each in offers}.values())
        claims = Claims(layout, kinds, places, count * (places != CELLS), self._goal.backup_weight)
        most = float(-found.bound * layout.coverage.whole) if limit.binds else math.inf
        fewest = None
        if least:
            spend = least.best.spend(limit) if least.best.is_whole else math.inf
            fewest = np.asarray(min(least.bound, spend)).item()
        size = limit.most if limit.binds else best.spend(limit)
        sites, budget = (None, size) if limit.is_money else (int(size), None)
        bound = claims.bound(
            Evidence(most, fewest, solving.has_every_place), sites, budget, self._target or None
        )
        scope = replace(bound.scope, requirements=len(self._requirements))
        return replace(bound, proven=solving.has_every_place, scope=scope)
