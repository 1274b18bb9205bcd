"""The bound on a tender: a linear program over cuts, and for a few columns an integer one.

Whatever the solver returns, the bound is worked out again from its multipliers over the whole pool,
so it does not rest on the solver's tolerances.
"""

import copy

import numpy as np

from ...covering.clock import Clock
from ...model.cell_sets import packed, unpacked
from .cuts import Cuts, Separator
from .model import Limit, Model, State
from .program import Program
from .tally import NONE

# The columns that the program starts with, those that join it in a round, and its most rounds.
FIRST_COLUMNS, MORE_COLUMNS, MOST_ROUNDS = 1200, 400, 12
# Cuts are sought this far from the earlier choices towards the latest, which steadies them.
STRIDE = 0.35
# Cutting ends when ten steps have raised the bound by less than this share.
SETTLED, MOST_STEPS = 0.001, 300
# The integer program is tried on at most so many columns, with so many nodes and solves in all.
FEW_COLUMNS, MOST_NODES, MOST_SOLVES = 500, 300, 60


class Master:
    """With no `limit` that binds, it bounds the spend from below. Otherwise it bounds the coverage.

    It always minimises, so the coverage counts as negative. After `solve`, `excess` holds by how
    much each column would raise the bound.
    """

    def __init__(self, model: Model, limit: Limit, weights: np.ndarray, is_capped: bool) -> None:
        """`weights` is what each set needs. Under a limit, the requirements play no part."""
        self._limit, self._weights, self._is_capped = limit, weights, is_capped and not limit.binds
        self._cuts: list[Cuts] = []
        self._duals: list[np.ndarray] = []
        self._rate = 1.0
        self._known_profits: np.ndarray | None = None
        self.core = np.zeros(0, np.int64)
        self.use(model, weights)

    def use(self, model: Model, weights: np.ndarray | None) -> None:
        """Go on with a model whose pool has grown, and whose sets may need more."""
        # Cuts for lower needs still hold.
        weights = self._weights if weights is None else weights
        if np.any(weights < self._weights) and not self._limit.binds:
            self._cuts, self._duals, self._known_profits = [], [], None
        self._model, self._weights, pool, needs = model, weights, model.pool, model.needs
        self._free = np.arange(len(model.fixed), len(pool))
        self._prices, self._mounts = model.costs((), self._free, self._limit)
        self._groups = np.unique(pool.cells[self._free], return_inverse=True)[1]
        if self._limit.binds:
            # The coverage is then a need of the area to cover, of which the program takes a share.
            weights = needs.totals * (np.arange(len(weights)) == needs.demand)
            model = copy.copy(model)
            model.needs = needs._replace(survives=needs.survives & False)
        self._separator = Separator(model, weights, self._is_capped)

    def solve(self, start: State, clock: Clock) -> None:
        """Find multipliers, bringing in the columns of the pool that they favour."""
        free, first = self._free, len(self._model.fixed)
        if not (self._cuts or len(free) <= FIRST_COLUMNS):
            cuts = self._separator.at_shares(free[:0], np.zeros(0))[0]
            gains = np.ones(len(cuts.owners)) @ cuts.matrix(self._model, free)
            self.core = self._best(-gains / (self._prices + self._mounts + 1e-9), FIRST_COLUMNS)
        for _ in range(MOST_ROUNDS):
            if len(free) <= FIRST_COLUMNS:
                self.core = free
            elif self._cuts:
                excess = self.excess()
                fresh = np.setdiff1d(self._best(self._reduced(self._rate), MORE_COLUMNS), self.core)
                self.core = np.union1d(
                    self.core[np.argsort(excess[self.core - first], kind="stable")[:FIRST_COLUMNS]],
                    fresh,
                )
            self.core = np.union1d(self.core, start.chosen).astype(np.int64)
            value = self._cut(start, clock)
            if (
                len(self.core) == len(free)
                or clock.left <= 0
                or self.bound() >= value - 2 * SETTLED * abs(value)
            ):
                break

    def bound(self, outside: float = 0.0) -> float:
        """Return the bound. No site `outside` the pool has more than that profit for its cost."""
        least = max(outside, 1e-12)
        rates = {max(least, self._rate * (1 + each)) for each in (0, *np.geomspace(1e-4, 3, 24))}
        return max(map(self._bound_at, rates))

    @property
    def rate(self) -> float:
        """The profit that a site must have for each unit of its cost, to be worth choosing."""
        return self._rate

    def excess(self) -> np.ndarray:
        """Return by how much each column that is not fixed would raise the bound."""
        reduced = self._rate * self._prices - self._profits
        return np.maximum(reduced, 0) + np.maximum(self._by_mount(self._rate), 0)[self._groups]

    def favourites(self, count: int) -> np.ndarray:
        """Return the columns that the multipliers favour most, the best first."""
        return self._best(self._reduced(self._rate), count)

    def multipliers(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return the word, the cell and the multiplier of cells. A profit is at most their sum."""
        sets = self._model.pool.sets
        values = np.zeros((len(sets.masks), 64), np.float32)
        for cuts, duals in zip(self._cuts, self._duals, strict=True):
            by_set = np.bincount(cuts.owners, duals * cuts.scales, sets.count)[sets.owners]
            words = np.flatnonzero(by_set)
            values[words] += unpacked(cuts.among[words]) * by_set[words, None].astype(np.float32)
        words, cells, weights = sets.cells(packed(values > 0))
        return words, cells, values[words, cells[:, 1] % 64] * weights * (1 + 1e-6)

    def _reduced(self, rate: float) -> np.ndarray:
        return rate * (self._prices + self._mounts) - self._profits

    def _best(self, scores: np.ndarray, count: int) -> np.ndarray:
        """Return the columns with the lowest scores, but not many of one cell."""
        order = np.lexsort((scores, self._groups))
        places = np.arange(len(order)) - np.searchsorted(self._groups[order], self._groups[order])
        few = order[places < max(4, count // (self._groups.max(initial=0) + 1))]
        return self._free[few[np.argsort(scores[few], kind="stable")[:count]]]

    def _by_mount(self, rate: float) -> np.ndarray:
        """Return what each cell adds to the Lagrangian if its mount is paid."""
        mounts = np.zeros(self._groups.max(initial=-1) + 1)
        mounts[self._groups] = rate * self._mounts
        return mounts + np.bincount(
            self._groups, np.minimum(rate * self._prices - self._profits, 0), len(mounts)
        )

    def _bound_at(self, rate: float) -> float:
        pairs = list(zip(self._cuts, self._duals, strict=True))
        needed = sum(float(cuts.needs @ duals) for cuts, duals in pairs)
        needed += float(np.minimum(self._by_mount(rate), 0).sum())
        if not self._limit.binds:
            return needed / rate
        # Each row is short by the share that stays uncovered, and that share is at most 1.
        weight = sum(float(duals.sum()) for _, duals in pairs)
        return needed - rate * self._limit.most + min(1 - weight, 0) - 1

    @property
    def _profits(self) -> np.ndarray:
        if self._known_profits is None or len(self._known_profits) != len(self._free):
            self._known_profits = np.zeros(len(self._free))
            for cuts, duals in zip(self._cuts, self._duals, strict=True):
                self._known_profits += duals @ cuts.matrix(self._model, self._free)
        return self._known_profits

    def _cut(self, start: State, clock: Clock) -> float:
        """Solve the program on the core, adding cuts until it settles. Return its value."""
        program = Program(self._model, self.core, self._limit, start)
        for cuts in self._cuts:
            program.add(cuts)
        centre, values = np.isin(self.core, start.chosen).astype(float), []
        for _ in range(MOST_STEPS):
            clock.tick()
            values.append(program.solve())
            is_settled = len(values) > 10 and values[-1] - values[-11] <= SETTLED * abs(values[-1])
            if (is_settled and values[-1] > -1 and values[-1] != 0) or (
                clock.left <= 0 and len(values) > 1
            ):
                break
            centre += STRIDE * (program.shares - centre)
            centre[centre < 1e-3] = 0
            if not any(
                sum(map(program.add_broken, self._separator.at_shares(self.core, each)))
                for each in (centre, program.shares)
            ):
                break
        else:
            program.solve()
        self._cuts, self._duals, self._rate = program.multipliers()
        self._known_profits = None
        return values[-1]

    def prove(self, best: State, gap: float, clock: Clock) -> tuple[State, float]:
        """Branch on the columns that could be in a better choice, if they are few.

        Return the best choice, and a bound on those that meet every requirement.
        """
        model, limit, floor = self._model, self._limit, self._bound_at(self._rate)

        def score(state: State) -> float:
            return -state.value if limit.binds else state.spend(limit)

        core = self._free[floor + self.excess() <= score(best) + 1e-9 * abs(score(best))]
        core = np.union1d(core, best.chosen).astype(np.int64)
        if len(core) > FEW_COLUMNS or not len(core):
            return best, floor
        program, exact = Program(model, core, limit, best), Separator(model, model.sought, True)
        for cuts in self._cuts:
            program.add(cuts)
        program.make_whole(gap)
        nodes = MOST_NODES
        for _ in range(MOST_SOLVES):
            if (
                nodes <= 0
                or clock.left <= 0
                or floor >= score(best) - gap * abs(score(best)) - 1e-9
            ):
                break
            chosen, bound, used = program.branch(nodes, clock)
            floor, nodes = max(floor, min(bound, score(best))), nodes - used
            if chosen is None:
                break
            state = model.state(chosen)
            if state.shortfall:
                program.add(exact.at_choice(state), is_slack=False)
                for cuts in exact.at_shares(core, np.isin(core, chosen).astype(float)):
                    program.add_broken(cuts, is_slack=False)
            elif not state.is_whole or state.spend(limit) > limit.most * (1 + 1e-12):
                program.forbid(chosen)
            elif state.rank(limit) < best.rank(limit):
                best = state
            if limit.binds:
                program.add(self._uncovered_cut(state))
        return best, floor

    def _uncovered_cut(self, state: State) -> Cuts:
        """Return the cut that is tight at a choice: the rest is uncovered, or others bring it."""
        model, needs = self._model, self._model.needs
        owners, unseen = np.array([needs.demand]), ~model.padded(state.tally.levels[0])
        lack, scales = np.array([1 - state.value]), 1 / needs.totals[owners]
        return Cuts(owners, scales, lack, np.array([NONE]), unseen, is_capped=False)
