"""The steps of a solve: offering cells, bounding, and searching, within one time limit."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....support.translation import tr
from ...covering.clock import Clock
from ...covering.goals import Solver
from ...runtime.progress import announce
from .costs import Market
from .master import Master
from .model import Limit, Model, Needs, State
from .network import NetworkRule
from .places import REACH_ROUNDS, Places
from .pool import Pool
from .run import Run
from .search import search

# The rounds in which multipliers bring in cells, and those in which the best sites' neighbours do.
PRICING_ROUNDS, MOVING_ROUNDS = 4, 4
# The columns that every round of the search weighs.
FAVOURITES = 500
# The rounds of a first search, and the distance from the bound at which branching follows at once.
BRIEF_ROUNDS, NEAR, FEW_COLUMNS = 40, 0.06, 100


class Outcome(NamedTuple):
    """The best choice, and bounds on the spend or on minus the coverage.

    `bound` holds for any choice under a limit, and `floor` for those that meet the requirements.
    """

    best: State
    bound: float
    floor: float
    was_cut_short: bool


class Linking(NamedTuple):
    """The fixed columns that are roots of the network, its most hops, and whether it survives."""

    roots: Sequence[int]
    most_hops: int
    survives: bool


class Solving:
    """Solves for any limit on one pool, which `places` adds to if sites may be built anywhere."""

    def __init__(
        self,
        pool: Pool,
        needs: Needs,
        market: Market,
        places: Places | None,
        linking: Linking | None,
        solver: Solver,
        seed: int,
    ) -> None:
        self._pool, self._needs, self._market, self._places = pool, needs, market, places
        self._linking, self._gap, self._seed = linking, solver.gap / 100, seed
        # Whether a bound holds for all the allowed cells, and not only for those in the pool.
        self.bounds_all_cells = bool(places and (not places.left.any() or places.can_bound))
        self.model = self._model()
        for _ in range(REACH_ROUNDS if places else 0):
            if not (places and places.offer_for_reach(self.model)):
                break
            self.model = self._model()

    @property
    def has_every_place(self) -> bool:
        return not (self._places and self._places.left.any())

    def completed(self, chosen: Sequence[int], limit: Limit, clock: Clock) -> State:
        chance = np.random.default_rng(self._seed)
        return Run(self.model, limit, np.zeros(0, np.int64), chance, clock).completed(chosen)

    def solve(
        self, limit: Limit, starts: Sequence[Sequence[int]], clock: Clock, will_do: float = 0.0
    ) -> Outcome:
        """A first choice that meets all, and spends at most what `will_do`, is not improved."""
        announce(clock.progress, tr("Searching for the best set of sites"))
        self._offer_relays(limit, clock)
        states = (self.completed(each, limit, clock) for each in [*starts, ()])
        best = min(states, key=lambda each: each.rank(limit))
        if len(self._pool) == self._pool.fixed or (
            best.is_whole and not (best.chosen or limit.binds)
        ):
            score = -best.value if limit.binds else 0.0
            return Outcome(best, score, score, False)
        is_capped = self.has_every_place or not self.bounds_all_cells
        master, part = (
            Master(self.model, limit, self._bounded(), is_capped),
            clock.part(clock.left / 2),
        )
        master.solve(best, part)
        for _ in range(PRICING_ROUNDS):
            if self.has_every_place or not self._places or part.left <= 0:
                break
            before = master.bound()
            self._places.offer_profitable(master.multipliers(), self._costs(limit), master.rate)
            best = self._renewed(master, best, limit, part)
            if master.bound() > before - 0.002 * abs(before):
                break
        outside = 0.0
        if self._places and self.bounds_all_cells and not self.has_every_place:
            outside = self._places.best_ratio(master.multipliers(), self._costs(limit), master.rate)
            best = self._renewed(master, best, limit, None)
        bound = self._rounded(master.bound(outside), limit)
        floor, was_cut_short = bound, False
        if best.is_whole and 0 < best.spend(limit) <= will_do and len(self._pool) >= FEW_COLUMNS:
            return Outcome(best, bound, floor, False)
        if self.has_every_place:
            # Where the bound is near, branching ends sooner than a long search.
            best, _ = self._search(
                best, limit, master.favourites(FAVOURITES), bound, clock, 1, BRIEF_ROUNDS
            )
            if _distance(best, limit, bound) < NEAR:
                best, floor = self._proven(master, best, limit, bound, clock)
        if (
            _distance(best, limit, floor) > self._gap
            or not best.is_whole
            or len(self._pool) < FEW_COLUMNS
        ):
            best, was_cut_short = self._searched(master, best, limit, floor, clock)
            best, floor = self._proven(master, best, limit, floor, clock)
        if not self.bounds_all_cells and not self.has_every_place:
            # The pool has grown since, and the bound is to hold for all of it.
            self._renewed(master, best, limit, clock)
            bound = floor = self._rounded(master.bound(), limit)
        is_free = not (limit.binds and self.model.sought.any())
        return Outcome(best, floor if is_free else bound, floor, was_cut_short)

    def _search(
        self,
        best: State,
        limit: Limit,
        favourites: np.ndarray,
        bound: float,
        clock: Clock,
        *effort: int,
    ) -> tuple[State, bool]:
        enough = -bound * (1 - self._gap) if limit.binds else bound * (1 + self._gap)
        # Among few columns, equally cheap choices are soon compared by what they cover.
        enough = -math.inf if len(self._pool) < FEW_COLUMNS else enough
        workers, self._seed = self._pool.layout.run.workers, self._seed + 1
        return search(
            self.model, best, limit, favourites, clock, workers, self._seed, enough, *effort
        )

    def _proven(
        self, master: Master, best: State, limit: Limit, floor: float, clock: Clock
    ) -> tuple[State, float]:
        """Return the best choice and a higher floor, if branching may find them."""
        is_open = _distance(best, limit, floor) > self._gap and not (
            limit.binds and self._needs.backup
        )
        if not (is_open and best.is_whole and self.has_every_place):
            return best, floor
        best, found = master.prove(best, self._gap, clock.part(max(clock.limit - clock.left, 5)))
        return best, max(self._rounded(found, limit), floor)

    def _searched(
        self, master: Master, best: State, limit: Limit, bound: float, clock: Clock
    ) -> tuple[State, bool]:
        places = self._places
        favourites, was_cut_short = master.favourites(FAVOURITES), False
        for done in range(1 if self.has_every_place else MOVING_ROUNDS):
            before, patience = best, 2 if self.has_every_place else 1
            best, was_cut_short = self._search(best, limit, favourites, bound, clock, patience)
            has_stalled = done and best.rank(limit)[:4] == before.rank(limit)[:4]
            if (
                was_cut_short
                or has_stalled
                or not places
                or self.has_every_place
                or done + 1 == MOVING_ROUNDS
            ):
                break
            known = len(self._pool)
            self._offer_for_faults(best)
            places.offer_around(list(map(self._pool.site, best.chosen)), self._seed + done)
            self.model = self._model()
            best = self.completed(best.chosen, limit, clock)
            fresh = np.random.default_rng(done).permutation(np.arange(known, len(self._pool)))
            favoured, fresh = master.favourites(FAVOURITES), fresh[:FAVOURITES]
            favourites = np.insert(favoured, np.arange(len(fresh)) % (len(favoured) + 1), fresh)
        return best, was_cut_short

    def _offer_relays(self, limit: Limit, clock: Clock) -> None:
        """Offer the relays that the fixed masts need, and those of the best sites with no links."""
        if not (self._places and self._linking) or self.has_every_place:
            return
        unlinked, chance = Model(self._pool, self._needs, None), np.random.default_rng(0)
        wanted = Run(unlinked, limit, np.zeros(0, np.int64), chance, clock).completed(()).chosen
        self._places.offer_relays(list(map(self._pool.site, self.model.fixed)))
        self._places.offer_relays(list(map(self._pool.site, (*self.model.fixed, *wanted[:30]))))
        self.model = self._model()
        for _ in range(3 if self._linking.survives else 0):
            if not self._offer_for_faults(self.completed((), limit, clock)):
                break
            self.model = self._model()

    def _offer_for_faults(self, state: State) -> int:
        """Offer relays that would lead round each mast whose loss cuts others off."""
        network, pool, masts = self.model.network, self._pool, [*self.model.fixed, *state.chosen]
        if not (network and self._places):
            return 0
        width, count = pool.layout.problem.terrain.shape[1], 0
        for cell in list(network.critical(masts))[:10]:
            others = [pool.site(each) for each in masts if pool.cells[each] != cell]
            count += self._places.offer_relays(others, [divmod(cell, width)])
        return count

    def _renewed(self, master: Master, best: State, limit: Limit, clock: Clock | None) -> State:
        """Bring the model and the master up to the pool. With a `clock`, solve the master again."""
        self.model = self._model()
        best = self.model.state(best.chosen)
        master.use(self.model, self._bounded() if clock else None)
        if clock:
            master.solve(best, clock)
        return best

    def _model(self) -> Model:
        is_linked = self._linking and len(self._pool)
        network = NetworkRule(self._pool, *self._linking) if self._linking and is_linked else None
        return Model(self._pool, self._needs, network)

    def _bounded(self) -> np.ndarray:
        """The weight of each set that a bound assumes."""
        weights = self.model.sought.copy()
        weights[self._needs.demand] *= self._needs.least_share
        return weights

    def _costs(self, limit: Limit) -> np.ndarray:
        """What a site costs at least on each cell."""
        market = self._market
        price = min((each.price for each in market.catalogue), default=0.0)
        return market.mount_costs + price if limit.is_money else np.ones(market.mount_costs.shape)

    def _rounded(self, bound: float, limit: Limit) -> float:
        """Tighten a bound on the spend to what a choice can cost."""
        if limit.binds:
            return max(bound, -1.0)
        costs = np.concatenate([self._pool.prices, self._pool.mounts, [0.0]])
        if self._places and self.bounds_all_cells:
            costs = np.append(costs, np.unique(self._market.mount_costs))
        step = 1
        if limit.is_money:
            step = (
                0
                if np.any(costs % 1) or costs.max() > 1e15
                else int(np.gcd.reduce(costs.astype(np.int64)))
            )
        return max(step * math.ceil(bound / step - 1e-6) if step else bound, 0.0)


def _distance(best: State, limit: Limit, bound: float) -> float:
    """Return by what share a choice is worse than a bound, apart from rounding."""
    score = -best.value if limit.binds else best.spend(limit)
    return (score - bound) / (abs(score) or 1) - 1e-9
