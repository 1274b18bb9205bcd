"""A tender on a pool of columns: what each set needs, and how good a choice of columns is."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from . import tally
from .compliance import ROUNDING
from .network import NetworkRule
from .pool import Pool
from .tally import NONE, Tally, Wishes

# Of a requirement that is out of reach, the last cells would cost the most.
SOUGHT_OF_REACH = 0.9


class Needs(NamedTuple):
    """For each set of cells: the weight that it needs, from how many masts, and if with one down.

    The set `demand` is the area to cover. Its need is any target coverage.
    """

    weights: np.ndarray
    times: np.ndarray
    survives: np.ndarray
    totals: np.ndarray
    demand: int
    backup: float = 0.0
    # Sites that look lower leave out more buried demand, and may need only this share of it.
    least_share: float = 1.0


class Limit(NamedTuple):
    """The most that new sites may number, or with `is_money` cost. Infinity asks for the least."""

    most: float = math.inf
    is_money: bool = True

    @property
    def binds(self) -> bool:
        return self.most < math.inf


class State(NamedTuple):
    """Some new columns with their figures. `value` is the share of the area that is covered."""

    chosen: tuple[int, ...]
    tally: Tally
    lack: np.ndarray
    faults: tuple[int, int]
    shortfall: float
    value: float
    money: float

    @property
    def is_whole(self) -> bool:
        return not (self.shortfall or any(self.faults))

    def spend(self, limit: Limit) -> float:
        return self.money if limit.is_money else len(self.chosen)

    def rank(self, limit: Limit) -> tuple[float, ...]:
        """Return a sort key that is lower for a better choice."""
        figures = [float(f"{each:.11g}") for each in (self.shortfall, -self.value, self.money)]
        shortfall, value, money = figures
        if limit.binds:
            return *self.faults, shortfall, value, money, len(self.chosen)
        count = len(self.chosen)
        return (
            *self.faults,
            shortfall,
            *((money, count) if limit.is_money else (count, money)),
            value,
        )


class Model:
    """It has to be made anew when the pool has grown.

    `reach` is the weight of each set that the whole pool covers, and `sought` what a search seeks.
    """

    def __init__(self, pool: Pool, needs: Needs, network: NetworkRule | None) -> None:
        self.pool, self.needs, self.network = pool, needs, network
        self.fixed = tuple(range(pool.fixed))
        self._paid_mounts = set(pool.cells[: pool.fixed].tolist())
        self.reach = self._got(self.count(range(pool.fixed, len(pool))))
        self.is_out_of_reach = self.reach < needs.weights * (1 - ROUNDING)
        share = np.where(np.arange(len(self.reach)) == needs.demand, 1, SOUGHT_OF_REACH)
        self.sought = np.where(self.is_out_of_reach, share * self.reach, needs.weights)
        self._worth = 1 / np.where(needs.weights > 0, needs.weights, np.inf)

    def count(self, chosen: Sequence[int], sets: int | None = None) -> Tally:
        """Count some columns beside the fixed ones, in all the sets or in so many of the first."""
        pool, needs, masts = self.pool, self.needs, np.array([*self.fixed, *chosen], np.int64)
        masts = masts[np.argsort(pool.cells[masts], kind="stable")]
        times, may_fail = needs.times[:sets], bool(needs.survives[0])
        return tally.count(pool.sets, pool.columns, pool.cells, masts, times, may_fail)

    def state(self, chosen: Sequence[int], with_value: bool = True) -> State:
        """Return the figures of some columns. Leaving out the value may save half of the time."""
        needs = self.needs
        with_value = with_value or needs.weights[needs.demand] > 0
        counted, lack = self.count(chosen, needs.demand + with_value), self.sought.copy()
        lack[: len(counted.got)] -= self._got(counted)
        lack[lack <= ROUNDING * self.sought] = 0
        value = counted.got[needs.demand] if with_value else 0.0
        if needs.backup:
            twice = self.pool.sets.weigh(self.padded(counted.levels[1]))
            value += needs.backup * (twice[needs.demand] - value)
        faults = self.network.faults([*self.fixed, *chosen]) if self.network else (0, 0)
        shortfall, share = float(lack @ self._worth), float(value / needs.totals[needs.demand])
        return State(tuple(chosen), counted, lack, faults, shortfall, share, self.money(chosen))

    def money(self, chosen: Sequence[int]) -> float:
        pool, some = self.pool, list(chosen)
        mounts = dict(zip(pool.cells[some].tolist(), pool.mounts[some].tolist(), strict=True))
        unpaid = (cost for cell, cost in mounts.items() if cell not in self._paid_mounts)
        return math.fsum([*pool.prices[some].tolist(), *unpaid])

    def costs(
        self, chosen: Sequence[int], some: np.ndarray, limit: Limit
    ) -> tuple[np.ndarray, np.ndarray]:
        """Return what each of some columns would add to the spend: by itself, and for its mount."""
        pool = self.pool
        if not limit.is_money:
            return np.ones(len(some)), np.zeros(len(some))
        mounts = pool.mounts[some]
        if mounts.any():
            mounts = mounts * ~np.isin(pool.cells[some], pool.cells[[*self.fixed, *chosen]])
        return pool.prices[some], mounts

    def wishes(self, state: State, emphasis: np.ndarray | float = 1.0) -> Wishes:
        """Return what a further site is worth to the sets that lack something."""
        needs, counted = self.needs, state.tally
        wanted, last = tally.wanted_cells(self.pool.sets, counted, needs.times, needs.survives)
        barred = np.full(len(state.lack), NONE, np.int64)
        if needs.survives[0]:
            barred[: len(counted.got)] = counted.worst_cell
        return Wishes(wanted, last, state.lack, self._worth * emphasis, barred, needs.times > 1)

    def gains(self, state: State, wishes: Wishes, some: np.ndarray) -> np.ndarray:
        pool, masts = self.pool, np.array([*self.fixed, *state.chosen], np.int64)
        some = some.astype(np.int64, copy=False)
        return tally.gains(pool.sets, pool.columns, pool.cells, masts, wishes, some)

    def values(self, state: State, some: np.ndarray) -> np.ndarray:
        """Return the share of the area that each of some columns would add."""
        needs, (once, twice, *_) = self.needs, state.tally.levels
        is_demand = np.arange(len(needs.times)) == needs.demand
        lack, worth = np.where(is_demand, np.inf, 0), is_demand / needs.totals[needs.demand]
        nowhere = np.full(len(lack), NONE, np.int64)
        values = self.gains(
            state, Wishes(~once, ~once, lack, worth, nowhere, is_demand & False), some
        )
        if not needs.backup:
            return values
        second = once & ~twice
        backups = self.gains(state, Wishes(second, second, lack, worth, nowhere, is_demand), some)
        return (1 - needs.backup) * values + needs.backup * backups

    def padded(self, bits: np.ndarray) -> np.ndarray:
        """Return the words of the first sets, followed by empty ones for the others."""
        missing = len(self.pool.sets.masks) - len(bits)
        return np.concatenate([bits, np.zeros(missing, np.uint64)]) if missing else bits

    def _got(self, counted: Tally) -> np.ndarray:
        return counted.got - counted.worst * self.needs.survives[0]
