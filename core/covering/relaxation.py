"""Good prices, from the linear relaxation.

Columns are bought in part. A cell's worth then rises with its load until the kink at 1 (and at 2
for backup). With the kinks rounded, L-BFGS finds the best shares, and each cell's price is the
slope at its load.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..model.bitset_stack import BitsetStack
from ..runtime.compiler import inlined, kernel
from ..runtime.lanes import (
    Lanes,
    as_flags,
    filled,
    larger,
    load,
    multiply_add,
    smaller,
    store,
    summed,
    where,
)
from ..runtime.progress import Progress
from ..runtime.workers import Threads, batches
from .board import Board
from .prices import Prices, worth_of_rows

# Cells of a band, whose loads and prices stay in the second cache; and words of views in a task.
BAND_CELLS, WORDS_PER_TASK = 32_768, 150_000
# How hard the shares are held to the budget, as the price's relative rise for a relative excess.
STIFFNESS = 5.0


class Budgets(NamedTuple):
    """Each column has a cost, and draws on the budget of its group."""

    costs: np.ndarray
    groups: np.ndarray
    amounts: np.ndarray

    @classmethod
    def single(cls, costs: np.ndarray, amount: float) -> "Budgets":
        return cls(costs, np.zeros(len(costs), np.int64), np.array([float(amount)]))


class Slopes(NamedTuple):
    """What a unit of load adds to each cell below the first kink only, and below both."""

    first: np.ndarray
    both: np.ndarray
    width: float


class Relaxation:
    """It keeps its `shares` while the board gains columns. `rates` are the budgets' own prices."""

    def __init__(self, board: Board, workers: Threads, progress: Progress) -> None:
        self.workers, self.progress = workers, progress
        self.shares, self.rates, self.value = np.zeros(0), np.zeros(0), 0.0
        shape, backup = (len(board.unseen), 64 * board.unseen.shape[1]), board.backup
        self._first = np.empty(shape, np.float32)
        self._both = np.empty(shape if backup else (0, 0), np.float32)
        for rows in batches(range(shape[0]), 2**20 / shape[1]):
            unseen, once = worth_of_rows(board, rows[0], rows[-1] + 1)
            # Where backup is worth more than first cover, each of the two gets half.
            self._first[rows[0] : rows[-1] + 1] = max(1 - 2 * backup, 0) * unseen + backup * once
            if backup:
                self._both[rows[0] : rows[-1] + 1] = min(backup, 0.5) * unseen

    def solve(self, board: Board, budgets: Budgets, width: float, steps: int) -> Prices:
        """Improve the shares, with kinks rounded over `width` of a load to each side."""
        from scipy.optimize import minimize

        slopes, count = Slopes(self._first, self._both, width), len(budgets.amounts)
        prices = np.empty_like(self._first)
        shares = np.pad(self.shares, (0, len(board) - len(self.shares)))
        # Costs are in budgets, so that the search does not depend on their unit.
        costs = budgets.costs / np.maximum(budgets.amounts, 1e-200)[budgets.groups]
        if len(self.rates) != count or not self.rates.all():
            gradient = self._evaluate(board.views, slopes, shares, prices)[1]
            spent, earned = (
                np.bincount(budgets.groups, each * (shares + 1e-6), count)
                for each in (costs, gradient)
            )
            self.rates = earned / np.maximum(spent, 1e-200)
        scale = max((board.most - board.constant), 1e-200) / max(shares.sum(), 1)
        stiffness = STIFFNESS * np.maximum(self.rates, 1e-4 * scale)

        def rates_at(shares: np.ndarray) -> np.ndarray:
            excess = np.bincount(budgets.groups, costs * shares, count) - 1
            return np.maximum(self.rates + stiffness * excess, 0)

        def loss(shares: np.ndarray) -> tuple[float, np.ndarray]:
            value, gradient = self._evaluate(board.views, slopes, shares, prices)
            rates = rates_at(shares)
            penalty = (rates**2 / (2 * stiffness)).sum()
            return (penalty - value) / scale, (rates[budgets.groups] * costs - gradient) / scale

        options = {"maxiter": steps, "maxfun": 2 * steps, "ftol": 1e-9, "gtol": 1e-6}
        # Without backup nothing gains from more than a whole column, so only then is that a limit.
        limits = [(0, 1 if board.backup else 2)] * len(board)
        self.shares = minimize(
            loss, shares, jac=True, method="L-BFGS-B", bounds=limits, options=options
        ).x
        self.rates = rates_at(self.shares)
        self.value = board.constant + self._evaluate(board.views, slopes, self.shares, prices)[0]
        return Prices.on(board, prices)

    def _evaluate(
        self, views: BitsetStack, slopes: Slopes, shares: np.ndarray, prices: np.ndarray
    ) -> tuple[float, np.ndarray]:
        """The value of the shares and its gradient. It fills in the `prices`."""
        rows, shared = range(len(prices)), (views, slopes, shares, prices)
        self.progress.update(0)
        if (tasks := min((len(views.words) + prices.size / 16) // WORDS_PER_TASK, 16)) < 2:
            return _rows(shared, rows)
        parts = list(
            self.workers.map(_rows, shared, batches(rows, len(rows) / tasks + 1), self.progress)
        )
        return sum(value for value, _ in parts), np.sum([each for _, each in parts], axis=0)


def _rows(
    shared: tuple[BitsetStack, Slopes, np.ndarray, np.ndarray], rows: Sequence[int]
) -> tuple[float, np.ndarray]:
    return _price_rows(*shared, rows[0], rows[-1] + 1)


@kernel
def _price_rows(
    views: BitsetStack,
    slopes: Slopes,
    shares: np.ndarray,
    prices: np.ndarray,
    first: int,
    last: int,
) -> tuple[float, np.ndarray]:
    columns, value, gradient = prices.shape[1], 0.0, np.zeros(len(shares))
    zero, band = filled(load(prices, 0, 64), 0), max(BAND_CELLS // columns, 1)
    for top in range(first, last, band):
        bottom = min(top + band, last)
        # The prices' own memory holds the loads at first.
        prices[top:bottom] = 0
        for column in range(len(shares)):
            frame = views.frames[column]
            for row in range(
                max(top, frame[3]), min(bottom, frame[3] + frame[1]) if shares[column] else 0
            ):
                start, place = frame[0] + (row - frame[3]) * frame[2], row * columns + 64 * frame[4]
                for word in range(frame[2]):
                    bits = views.words[np.uint64(start + word)]
                    if bits:
                        added = where(as_flags(bits, 64), shares[column], zero)
                        store(
                            prices, place + 64 * word, load(prices, place + 64 * word, 64) + added
                        )
        for start in range(top * columns, bottom * columns, 1024):
            total = zero
            for place in range(start, min(start + 1024, bottom * columns), 64):
                loads, worth = load(prices, place, 64), load(slopes.first, place, 64)
                level, slope = _rounded(loads, 1, slopes.width)
                total, price = multiply_add(worth, level, total), worth * slope
                if slopes.both.size:
                    worth = load(slopes.both, place, 64)
                    level, slope = _rounded(loads, 2, slopes.width)
                    total, price = multiply_add(worth, level, total), price + worth * slope
                store(prices, place, price)
            value += summed(total)
        for column in range(len(shares)):
            frame, total = views.frames[column], zero
            if frame[3] >= bottom or frame[3] + frame[1] <= top:
                continue
            for row in range(max(top, frame[3]), min(bottom, frame[3] + frame[1])):
                start, place = frame[0] + (row - frame[3]) * frame[2], row * columns + 64 * frame[4]
                for word in range(frame[2]):
                    bits = views.words[np.uint64(start + word)]
                    if bits:
                        total = total + where(
                            as_flags(bits, 64), load(prices, place + 64 * word, 64), zero
                        )
            gradient[column] += summed(total)
    return value, gradient


@inlined
def _rounded(loads: Lanes, kink: float, width: float) -> tuple[Lanes, Lanes]:
    """The lesser of the load and the kink, with the corner rounded, and its slope."""
    into = smaller(larger(loads - (kink - width), 0), 2 * width)
    slope = larger(1 - into * (0.5 / width), 0)
    return smaller(loads, kink - width) + into * (1 + slope) * 0.5, slope
