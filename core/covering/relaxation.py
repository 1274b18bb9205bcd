"""Finds good Lagrange multipliers by solving the linear relaxation.

Each column is bought in a fractional share, and a cell's load is the sum of the shares that see it.
Its worth rises with the load up to a kink at 1 (and at 2 for backup). With the kinks rounded, as in
Nesterov's (2005) smoothing, L-BFGS finds the best shares, and each cell's multiplier is the slope
at its load. An augmented Lagrangian holds the shares to the budgets.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..model.bitset_stack import BitsetStack, header_of
from ..runtime.compiler import inlined, kernel
from ..runtime.progress import Progress
from ..runtime.simd import (
    Lanes,
    as_flags,
    filled,
    larger,
    load,
    multiply_add,
    on_cache_line,
    smaller,
    store,
    summed,
    where,
)
from ..runtime.workers import Threads, batches
from .instance import Instance
from .multipliers import Multipliers

# The cells in a band of rows, which fit the L2 cache; and the words of views in one task.
BAND_CELLS, WORDS_PER_TASK = 65_536, 250_000
# The penalty factor: how fast a budget's multiplier rises, relatively, with its overspend.
STIFFNESS = 5.0
# The smoothing widths that are used in turn on a fixed set of columns.
WIDTHS = (0.3, 0.15, 0.07, 0.03, 0.015, 0.007)


class GroupBudgets(NamedTuple):
    """Each column has a cost, and draws on the budget of its group."""

    costs: np.ndarray
    groups: np.ndarray
    amounts: np.ndarray

    @classmethod
    def single(cls, costs: np.ndarray, amount: float) -> "GroupBudgets":
        return cls(costs, np.zeros(len(costs), np.int64), np.array([float(amount)]))


class Slopes(NamedTuple):
    """What a unit of load adds to each cell below the first kink only, and below both."""

    first: np.ndarray
    both: np.ndarray
    width: float


class Relaxation:
    """The solver of the relaxation, which keeps its `shares` as a warm start between solves.

    `rates` are the multipliers of the budgets.
    """

    def __init__(self, instance: Instance, workers: Threads, progress: Progress) -> None:
        self.workers, self.progress = workers, progress
        self.shares, self.rates, self.value = np.zeros(0), np.zeros(0), 0.0
        shape, backup = (len(instance.unseen), 64 * instance.unseen.shape[1]), instance.backup
        self._first = np.empty(shape, np.float32)
        self._both = np.empty(shape if backup else (0, 0), np.float32)
        for rows in batches(range(shape[0]), 2**20 / shape[1]):
            unseen, once = instance.weights_of_rows(rows[0], rows[-1] + 1)
            # Where backup is worth more than first cover, each of the two gets half.
            self._first[rows[0] : rows[-1] + 1] = max(1 - 2 * backup, 0) * unseen + backup * once
            if backup:
                self._both[rows[0] : rows[-1] + 1] = min(backup, 0.5) * unseen

    def solve(
        self, instance: Instance, budgets: GroupBudgets, width: float, steps: int
    ) -> Multipliers:
        """Improve the shares, with kinks rounded over `width` of a load to each side."""
        from scipy.optimize import Bounds, minimize

        slopes, count = Slopes(self._first, self._both, width), len(budgets.amounts)
        multipliers = on_cache_line(self._first.size, np.float32).reshape(self._first.shape)
        shares = np.pad(self.shares, (0, len(instance) - len(self.shares)))
        # Costs are in budgets, so that the search does not depend on their unit.
        costs = budgets.costs / np.maximum(budgets.amounts, 1e-200)[budgets.groups]
        if len(self.rates) != count or not self.rates.all():
            gradient = self._evaluate(instance.views, slopes, shares, multipliers)[1]
            spent = np.bincount(budgets.groups, costs * (shares + 1e-6), count)
            earned = np.bincount(budgets.groups, gradient * (shares + 1e-6), count)
            self.rates = earned / np.maximum(spent, 1e-200)
        scale = max((instance.most - instance.constant), 1e-200) / max(shares.sum(), 1)
        stiffness = STIFFNESS * np.maximum(self.rates, 1e-4 * scale)

        def rates_at(shares: np.ndarray) -> np.ndarray:
            excess = np.bincount(budgets.groups, costs * shares, count) - 1
            return np.maximum(self.rates + stiffness * excess, 0)

        def loss(shares: np.ndarray) -> tuple[float, np.ndarray]:
            value, gradient = self._evaluate(instance.views, slopes, shares, multipliers)
            rates = rates_at(shares)
            penalty = (rates**2 / (2 * stiffness)).sum()
            return (penalty - value) / scale, (rates[budgets.groups] * costs - gradient) / scale

        options = {"maxiter": steps, "maxfun": 2 * steps, "ftol": 1e-9, "gtol": 1e-6}
        # Without backup nothing gains from more than a whole column, so only then is that a limit.
        limits = Bounds(0, 1 if instance.backup else 2)
        if len(shares):
            shares = minimize(
                loss, shares, jac=True, method="L-BFGS-B", bounds=limits, options=options
            ).x
        self.shares, self.rates = shares, rates_at(shares)
        value = self._evaluate(instance.views, slopes, shares, multipliers)[0]
        self.value = instance.constant + value
        return Multipliers.on(instance, multipliers)

    def _evaluate(
        self, views: BitsetStack, slopes: Slopes, shares: np.ndarray, multipliers: np.ndarray
    ) -> tuple[float, np.ndarray]:
        """Return the value of the shares and its gradient, and fill in the `multipliers`."""
        rows, shared = range(len(multipliers)), (views, slopes, shares, multipliers)
        self.progress.update(0)
        if (tasks := min((len(views.words) + multipliers.size / 16) // WORDS_PER_TASK, 16)) < 2:
            return _evaluate_task(shared, rows)
        bands = batches(rows, len(rows) / tasks + 1)
        parts = list(self.workers.map(_evaluate_task, shared, bands, self.progress))
        return sum(value for value, _ in parts), np.sum([each for _, each in parts], axis=0)


def _evaluate_task(
    shared: tuple[BitsetStack, Slopes, np.ndarray, np.ndarray], rows: Sequence[int]
) -> tuple[float, np.ndarray]:
    return _evaluate_rows(*shared, rows[0], rows[-1] + 1)


@kernel
def _evaluate_rows(
    views: BitsetStack,
    slopes: Slopes,
    shares: np.ndarray,
    multipliers: np.ndarray,
    first: int,
    last: int,
) -> tuple[float, np.ndarray]:
    value, gradient, band = 0.0, np.zeros(len(shares)), max(BAND_CELLS // multipliers.shape[1], 1)
    for top in range(first, last, band):
        bottom = min(top + band, last)
        # The multipliers' own memory holds the loads at first.
        multipliers[top:bottom] = 0
        for column in range(len(shares)):
            if shares[column]:
                _add_load(views, column, shares[column], multipliers, top, bottom)
        value += _turn_into_slopes(multipliers, slopes, top, bottom)
        for column in range(len(shares)):
            gradient[column] += _profit(views, column, multipliers, top, bottom)
    return value, gradient


@inlined
def _add_load(
    views: BitsetStack, column: int, share: float, loads: np.ndarray, top: int, bottom: int
) -> None:
    header, zero = header_of(views, column), filled(load(loads, 0, 64), 0)
    for row in range(max(top, header.top), min(bottom, header.top + header.rows)):
        start = header.start + (row - header.top) * header.words
        for word in range(header.words):
            bits = views.words[np.uint64(start + word)]
            if bits:
                place = row * loads.shape[1] + 64 * (header.first_word + word)
                store(loads, place, load(loads, place, 64) + where(as_flags(bits), share, zero))


@inlined
def _turn_into_slopes(cells: np.ndarray, slopes: Slopes, top: int, bottom: int) -> float:
    """Replace the loads of some rows by the slopes there. Returns what the loads are worth."""
    value, end = 0.0, bottom * cells.shape[1]
    for start in range(top * cells.shape[1], end, 1024):
        total = filled(load(cells, 0, 64), 0)
        for place in range(start, min(start + 1024, end), 64):
            loads, worth = load(cells, place, 64), load(slopes.first, place, 64)
            level, slope = _smoothed_min(loads, 1, slopes.width)
            total, multiplier = multiply_add(worth, level, total), worth * slope
            if slopes.both.size:
                worth = load(slopes.both, place, 64)
                level, slope = _smoothed_min(loads, 2, slopes.width)
                total, multiplier = multiply_add(worth, level, total), multiplier + worth * slope
            store(cells, place, multiplier)
        value += summed(total)
    return value


@inlined
def _profit(
    views: BitsetStack, column: int, multipliers: np.ndarray, top: int, bottom: int
) -> float:
    header = header_of(views, column)
    if header.top >= bottom or header.top + header.rows <= top:
        return 0.0
    total = zero = filled(load(multipliers, 0, 64), 0)
    for row in range(max(top, header.top), min(bottom, header.top + header.rows)):
        start = header.start + (row - header.top) * header.words
        for word in range(header.words):
            bits = views.words[np.uint64(start + word)]
            if bits:
                place = row * multipliers.shape[1] + 64 * (header.first_word + word)
                total = total + where(as_flags(bits), load(multipliers, place, 64), zero)
    return summed(total)


@inlined
def _smoothed_min(loads: Lanes, kink: float, width: float) -> tuple[Lanes, Lanes]:
    """Return min(load, kink) with its corner rounded, and the slope of that."""
    into = smaller(larger(loads - (kink - width), 0), 2 * width)
    slope = larger(1 - into * (0.5 / width), 0)
    return smaller(loads, kink - width) + into * (1 + slope) * 0.5, slope
