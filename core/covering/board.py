"""A covering problem as bitsets, which can hold all the demand of a terrain."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..model.bitset import Bitset
from ..model.bitset_stack import BitsetStack
from ..runtime.compiler import kernel
from .tally import Tally, change
from .ties import NO_TIES, Ties

if TYPE_CHECKING:
    from scipy.sparse import spmatrix

# The share by which a sum may be off through rounding alone.
ROUNDING = 1e-12


class Aim(NamedTuple):
    """With a `budget`, the most value is wanted. Otherwise the least cost for a value of `need`."""

    costs: np.ndarray
    budget: float | None
    need: float = 0.0
    ties: Ties = NO_TIES

    def cost(self, chosen: Sequence[int]) -> float:
        return float(self.costs[list(chosen)].sum())

    def most_columns(self, budget: float) -> int:
        return int(np.count_nonzero(np.cumsum(np.sort(self.costs)) <= budget * (1 + ROUNDING)))

    def most_layers(self, start: Sequence[int]) -> int:
        """The most hops that a choice as good as `start` can have."""
        budget = self.cost(start) if self.budget is None else self.budget
        return max(min(self.most_columns(budget), self.ties.most_hops), 1)

    def below(self, cost: float, gap: float) -> float:
        """The highest budget that is cheaper than `cost` by more than the share `gap`."""
        budget = cost * (1 - gap - 100 * ROUNDING)
        return budget if np.any(self.costs % 1) else float(np.floor(budget))


@dataclass(frozen=True, eq=False)
class Board:
    """`unseen` and `seen_once` are the words of the demand that existing sites leave.

    A cell is worth its weight times 1 - `backup` once it is seen, and the rest when it is seen
    twice. `weights` is None if all are 1. `constant` is the value before anything is chosen.
    """

    views: BitsetStack
    unseen: np.ndarray
    seen_once: np.ndarray
    weights: np.ndarray | None
    backup: float
    constant: float

    @classmethod
    def of(
        cls, matrix: "spmatrix", weights: np.ndarray, covered: np.ndarray, backup: float
    ) -> "Board":
        """The rows of a matrix as one row of cells."""
        columns, count = matrix.tocsc(), matrix.shape[1]
        bits = packed(
            columns.indptr.astype(np.int64), columns.indices.astype(np.int64), len(weights)
        )
        words = bits.shape[1]
        frames = np.column_stack([np.arange(count) * words, np.tile((1, words, 0, 0), (count, 1))])
        unseen, once = (Bitset.of((covered == level)[None]).bits for level in (0, 1))
        constant = float(weights @ np.array([0, 1 - backup, 1])[np.minimum(covered, 2)])
        return cls(BitsetStack(bits.ravel(), frames), unseen, once, weights[None], backup, constant)

    def __len__(self) -> int:
        return len(self.views.frames)

    @cached_property
    def most(self) -> float:
        """The value if every cell were seen as often as it counts."""
        unseen, once = (
            Bitset(each, 0, 0).weight(each, self.weights) for each in (self.unseen, self.seen_once)
        )
        return self.constant + unseen + self.backup * once

    @property
    def slack(self) -> float:
        """A value that is only rounding."""
        return ROUNDING * self.most

    def tally(self, most: int) -> Tally:
        """With nothing chosen, and room for that many."""
        digits = np.zeros((*self.unseen.shape, (most + 2).bit_length()), np.uint64)
        digits[..., 0], digits[..., 1] = self.seen_once, ~(self.unseen | self.seen_once)
        return Tally(
            self.views, self.unseen.copy(), self.seen_once.copy(), digits, float(self.backup)
        )

    def value(self, chosen: Sequence[int]) -> float:
        tally = self.tally(len(chosen))
        return self.constant + sum(change(tally, self.weights, int(each), 1) for each in chosen)


@kernel
def packed(starts: np.ndarray, rows: np.ndarray, row_count: int) -> np.ndarray:
    bits = np.zeros((len(starts) - 1, (row_count + 63) // 64), np.uint64)
    for column in range(len(bits)):
        for row in rows[starts[column] : starts[column + 1]]:
            bits[column, row >> 6] |= np.uint64(1) << np.uint64(row & 63)
    return bits
