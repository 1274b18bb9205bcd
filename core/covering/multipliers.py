"""The Lagrangian bound of maximal covering, after Galvão and ReVelle (1996).

Give each cell a multiplier, and call the sum over what a column sees its profit. No choice is worth
more than what is left of the cells' worth after their multipliers, plus its columns' profits. That
holds for any multipliers, good or bad, and whatever side constraints there are.
"""

import math
from typing import NamedTuple

import numpy as np

from ..model.bitset import Bitset
from ..model.bitset_stack import BitsetStack
from ..runtime.workers import batches
from .instance import ROUNDING, Instance


class Multipliers(NamedTuple):
    """A multiplier for each of the `cells`, 64 columns for each word, and the bound's `base`.

    The base is the instance's constant, plus the worth of the cells less their multipliers.
    """

    cells: np.ndarray
    base: float

    @classmethod
    def on(cls, instance: Instance, cells: np.ndarray) -> "Multipliers":
        base, backup = instance.constant, instance.backup
        for rows in batches(range(len(cells)), 2**18 / cells.shape[1]):
            paid = cells[rows[0] : rows[-1] + 1].astype(float)
            unseen, once = instance.weights_of_rows(rows[0], rows[-1] + 1)
            first, second = (1 - backup) * unseen + backup * once, backup * unseen
            base += np.maximum(np.maximum(first - paid, first + second - 2 * paid), 0).sum()
        return cls(cells, float(base))

    def profits(self, instance: Instance) -> np.ndarray:
        wanted = BitsetStack.of([Bitset(instance.unseen | instance.seen_once, 0, 0)])
        return instance.views.overlaps(wanted, self.cells)[:, 0]


class Knapsack:
    """A fractional knapsack: any part of a column may be bought."""

    def __init__(self, values: np.ndarray, costs: np.ndarray) -> None:
        order = np.argsort(-values / np.maximum(costs, 1e-200), kind="stable")
        self._values = np.append(0.0, values[order]).cumsum()
        self._costs = np.append(0.0, costs[order]).cumsum()
        self._whole = not np.any(costs % 1)

    def most(self, budget: float) -> float:
        budget = math.floor(budget * (1 + ROUNDING)) if self._whole else budget
        return float(np.interp(budget, self._costs, self._values))

    def cheapest(self, value: float) -> float:
        """Return the least cost at which `value` can be bought."""
        if value <= 0 or len(self._values) == 1:
            return 0.0
        end = min(max(int(np.searchsorted(self._values, value)), 1), len(self._values) - 1)
        ends = slice(end - 1, end + 1)
        cost = float(np.interp(value, self._values[ends], self._costs[ends]))
        return float(math.ceil(cost * (1 - 1e-9))) if self._whole else cost
