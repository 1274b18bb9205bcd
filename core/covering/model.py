"""The one form that every covering problem is brought to, and made smaller in."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..runtime.compiler import kernel
from .constraints import SideConstraints
from .instance import packed
from .objectives import Objective

if TYPE_CHECKING:
    from scipy.sparse import csc_matrix, csr_matrix

# Columns are compared as bits only while those take at most this many.
MOST_BITS = 2**31


class Rows(NamedTuple):
    """Which columns cover each row, its weight, and how often it is `covered` already.

    A row is worth its weight times 1 - `backup` once it is covered, and all of it the second time.
    """

    matrix: "csr_matrix"
    weights: np.ndarray
    covered: np.ndarray
    backup: float

    @property
    def most_covered(self) -> float:
        """The weight that all the columns together would cover."""
        return float(self.weights[self.covered + self.matrix.getnnz(axis=1) > 0].sum())


class Outcome(NamedTuple):
    """What a solver found, if anything, the bound that it proved, and whether it finished."""

    chosen: list[int] | None
    bound: float | None
    finished: bool


@dataclass(frozen=True, eq=False)
class Model:
    """A row is worth `first` once it is covered, and `second` more when it is covered twice.

    `constant` is the value before anything is chosen, and `columns` are the caller's numbers.
    """

    matrix: "csr_matrix"
    first: np.ndarray
    second: np.ndarray
    constant: float
    columns: np.ndarray
    objective: Objective
    constraints: SideConstraints

    @classmethod
    def of(cls, rows: Rows, objective: Objective, constraints: SideConstraints) -> "Model":
        worth, level = np.array([1 - rows.backup, rows.backup, 0, 0]), np.minimum(rows.covered, 2)
        first, second = rows.weights * worth[level], rows.weights * worth[level + 1]
        constant = float(rows.weights @ np.array([0, 1 - rows.backup, 1])[level])
        columns = np.arange(len(objective.costs))
        return cls(rows.matrix, first, second, constant, columns, objective, constraints)

    @property
    def costs(self) -> np.ndarray:
        return self.objective.costs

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
    def needs_all(self) -> bool:
        """Whether the need leaves no row to spare."""
        return self.objective.need > self.constant + self.first.sum() - self.first.min()

    def counts(self, chosen: Sequence[int]) -> np.ndarray:
        return self.matrix @ np.bincount(np.array(chosen, np.int64), minlength=len(self.costs))

    def value(self, chosen: Sequence[int]) -> float:
        counts = self.counts(chosen)
        return float(self.constant + self.first[counts >= 1].sum() + self.second[counts >= 2].sum())

    def is_feasible(self, chosen: Sequence[int]) -> bool:
        return self.objective.is_feasible(self.value(chosen), self.objective.cost(chosen))

    def reduced(self, keep: Sequence[int]) -> "Model":
        """The same optimum, with equal rows merged and dominated columns dropped, bar `keep`."""
        model = self._merged()
        useful = model.by_column.getnnz(axis=0) > 0
        # A column that covers nothing may still relay.
        useful |= bool(self.constraints.links.size)
        useful &= model.costs <= model.objective.affordable
        if model.fits_in_bits and not self.constraints.binds:
            # For backup a column can be worth having beside one better column, but not beside two.
            sizes = model.by_column.getnnz(axis=0).astype(np.int64)
            useful &= ~_dominated(model.bits, sizes, model.costs, 2 if model.second.any() else 1)
        useful[list(keep)] = True
        return model.only(useful)

    def only(self, useful: np.ndarray) -> "Model":
        """With only the true columns."""
        return replace(
            self,
            matrix=self.matrix[:, useful],
            columns=self.columns[useful],
            objective=self.objective.only(useful),
            constraints=self.constraints.only(useful),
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
