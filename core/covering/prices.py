"""The Lagrangian bound.

Give each cell a price. No choice is worth more than what is left of the cells' worth after their
prices, plus the prices of all that its columns see. That holds for any prices, good or bad.
"""

import math
from typing import NamedTuple

import numpy as np

from ..model.bitset import Bitset
from ..model.bitset_stack import BitsetStack
from ..model.window import Window
from ..runtime.workers import batches
from .board import ROUNDING, Board


class Prices(NamedTuple):
    """`cells` is as wide as the board's words. `base` is the constant and all that is left."""

    cells: np.ndarray
    base: float

    @classmethod
    def on(cls, board: Board, cells: np.ndarray) -> "Prices":
        base, backup = board.constant, board.backup
        for rows in batches(range(len(cells)), 2**20 / cells.shape[1]):
            price = cells[rows[0] : rows[-1] + 1].astype(float)
            unseen, once = worth_of_rows(board, rows[0], rows[-1] + 1)
            first, second = (1 - backup) * unseen + backup * once, backup * unseen
            base += np.maximum(np.maximum(first - price, first + second - 2 * price), 0).sum()
        return cls(cells, float(base))

    def of_columns(self, board: Board) -> np.ndarray:
        wanted = BitsetStack.of([Bitset(board.unseen | board.seen_once, 0, 0)])
        return board.views.overlaps(wanted, self.cells)[:, 0]


def worth_of_rows(board: Board, top: int, bottom: int) -> tuple[np.ndarray, np.ndarray]:
    """The weights of the cells that are unseen, and of those seen once."""
    window = Window(top, 0, bottom, 64 * board.unseen.shape[1])
    unseen, once = (
        Bitset(each, 0, 0).cells(window).astype(float) for each in (board.unseen, board.seen_once)
    )
    if board.weights is not None:
        for cells in (unseen, once):
            cells[:, : board.weights.shape[1]] *= board.weights[top:bottom]
    return unseen, once


class Knapsack:
    """Columns with values and costs, of which any part may be bought."""

    def __init__(self, values: np.ndarray, costs: np.ndarray) -> None:
        order = np.argsort(-values / np.maximum(costs, 1e-200), kind="stable")
        self._values, self._costs = (np.cumsum([0, *each[order]]) for each in (values, costs))
        self._whole = not np.any(costs % 1)

    def most(self, budget: float) -> float:
        budget = math.floor(budget * (1 + ROUNDING)) if self._whole else budget
        return float(np.interp(budget, self._costs, self._values))

    def cheapest(self, value: float) -> float:
        """The least that this value can cost."""
        end = min(max(int(np.searchsorted(self._values, value)), 1), len(self._values) - 1)
        ends = slice(end - 1, end + 1)
        cost = float(np.interp(value, self._values[ends], self._costs[ends])) if value > 0 else 0.0
        return float(math.ceil(cost * (1 - 1e-9))) if self._whole else cost
