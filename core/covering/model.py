"""The one form that every covering problem is brought to, and made smaller in."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..runtime.compiler import kernel
from .board import ROUNDING, Aim, packed
from .goals import Goal, MostCoverage
from .ties import NO_TIES, Ties

if TYPE_CHECKING:
    from scipy.sparse import csc_matrix, csr_matrix

# Columns are compared as bits only while those take at most this many.
MOST_BITS = 2**31


class Outcome(NamedTuple):
    """What a solver found, if anything, the bound that it proved, and whether it finished."""

    chosen: list[int] | None
    bound: float | None
    finished: bool


@dataclass(frozen=True, eq=False)
class Model:
    """A row is worth `first` once it is covered, and `second` more when it is covered twice.

    With a `budget`, the value is maximised; otherwise the cost of a value of `need` is minimised.
    `constant` is the value before anything is chosen, and `columns` are the caller's numbers.
    """

    matrix: "csr_matrix"
    first: np.ndarray
    second: np.ndarray
    constant: float
    costs: np.ndarray
    columns: np.ndarray
    budget: float | None
    need: float
    ties: Ties = NO_TIES

    @classmethod
    def of(
        cls,
        matrix: "csr_matrix",
        weights: np.ndarray,
        covered: np.ndarray,
        costs: np.ndarray,
        goal: Goal,
    ) -> "Model":
        """`covered` says how often each row is covered already."""
        backup = goal.backup_weight if isinstance(goal, MostCoverage) else 0.0
        worth = np.array([1 - backup, backup, 0, 0])
        level = np.minimum(covered, 2)
        first, second = weights * worth[level], weights * worth[level + 1]
        constant = float(weights @ np.array([0, 1 - backup, 1])[level])
        budget, need = None, 0.0
        if not isinstance(goal, MostCoverage):
            reachable = constant + first[matrix.getnnz(axis=1) > 0].sum()
            need = min(weights.sum() * goal.coverage / 100, reachable)
        elif goal.budget is None:
            budget, costs = float(goal.sites), np.ones_like(costs)
        else:
            budget = goal.budget
        return cls(matrix, first, second, constant, costs, np.arange(len(costs)), budget, need)

    @cached_property
    def by_column(self) -> "csc_matrix":
        return self.matrix.tocsc()

    @cached_property
    def bits(self) -> np.ndarray:
        """A row of words for each column."""
        return packed(
            self.by_column.indptr.astype(np.int64),
            self.by_column.indices.astype(np.int64),
            len(self.first),
        )

    @property
    def fits_in_bits(self) -> bool:
        return len(self.first) * len(self.costs) <= MOST_BITS

    @property
    def slack(self) -> float:
        """A value that is only rounding."""
        return ROUNDING * (self.constant + self.first.sum() + self.second.sum())

    @property
    def needs_all(self) -> bool:
        return self.budget is None and self.need >= self.constant + self.first.sum() - self.slack

    def counts(self, chosen: Sequence[int]) -> np.ndarray:
        return self.matrix @ np.bincount(np.array(chosen, np.int64), minlength=len(self.costs))

    def value(self, chosen: Sequence[int]) -> float:
        counts = self.counts(chosen)
        return float(self.constant + self.first[counts >= 1].sum() + self.second[counts >= 2].sum())

    def cost(self, chosen: Sequence[int]) -> float:
        return float(self.costs[list(chosen)].sum())

    @property
    def aim(self) -> Aim:
        return Aim(self.costs, self.budget, self.need, self.ties)

    def breaks(self, chosen: Sequence[int]) -> bool:
        """Whether a choice misses the need or exceeds the budget, as a solver's may."""
        if self.budget is None:
            return self.value(chosen) < self.need - self.slack
        return self.cost(chosen) > self.budget * (1 + ROUNDING)

    def reduced(self, keep: Sequence[int]) -> "Model":
        """The same optimum, with equal rows merged and dominated columns dropped, bar `keep`."""
        model = self._merged()
        useful = model.by_column.getnnz(axis=0) > 0
        # A column that covers nothing may still relay.
        useful |= bool(self.ties.links.size)
        if model.budget is not None:
            useful &= model.costs <= model.budget * (1 + ROUNDING)
        if model.fits_in_bits and not self.ties.binds:
            # For backup a column can be worth having beside one better column, but not beside two.
            sizes = model.by_column.getnnz(axis=0).astype(np.int64)
            useful &= ~_dominated(model.bits, sizes, model.costs, 2 if model.second.any() else 1)
        useful[list(keep)] = True
        return model.only(useful)

    def only(self, useful: np.ndarray) -> "Model":
        """With only the true columns."""
        parts = self.matrix[:, useful], self.costs[useful], self.columns[useful]
        return replace(
            self, matrix=parts[0], costs=parts[1], columns=parts[2], ties=self.ties.only(useful)
        )._merged()

    def _merged(self) -> "Model":
        sizes = self.matrix.getnnz(axis=1)
        second = np.where(sizes > 1, self.second, 0)
        rows = np.flatnonzero((sizes > 0) & (self.first + second > 0))
        keys = self.matrix[rows].astype(np.uint64) @ fingerprints(len(self.costs))
        _, examples, groups = np.unique(keys, return_index=True, return_inverse=True)
        first, second = (
            np.bincount(groups, each[rows], len(examples)).astype(float)
            for each in (self.first, second)
        )
        return replace(self, matrix=self.matrix[rows[examples]], first=first, second=second)


def fingerprints(count: int) -> np.ndarray:
    """A random 64-bit key for each column. Their sum tells one set of columns from another.

    Among a million different sets, two share a sum with a chance of one in forty million.
    """
    return np.random.default_rng(0).integers(0, 2**64, count, np.uint64)


@kernel
def _dominated(bits: np.ndarray, sizes: np.ndarray, costs: np.ndarray, enough: int) -> np.ndarray:
    """Which columns have `enough` others covering as much for no more. Of equals, keep one."""
    dominated = np.zeros(len(bits), np.bool_)
    for column in range(len(bits)):
        words, better = np.flatnonzero(bits[column]), 0
        for other in range(len(bits)):
            equal = sizes[other] == sizes[column] and costs[other] == costs[column]
            if (
                sizes[other] < sizes[column]
                or costs[other] > costs[column]
                or (equal and other >= column)
            ):
                continue
            for word in words:
                if bits[column, word] & ~bits[other, word]:
                    break
            else:
                better += 1
                if better == enough:
                    dominated[column] = True
                    break
    return dominated
