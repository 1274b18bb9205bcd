"""A covering problem as a sparse matrix, and the reductions that make it smaller."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..runtime.compiler import kernel
from .constraints import SideConstraints
from .instance import column_bits, covered_value
from .objectives import Objective

if TYPE_CHECKING:
    from scipy.sparse import csc_matrix, csr_matrix

# Dominated columns are looked for only in a matrix of at most this many rows × columns.
MOST_BITS = 2**31


class DemandRows(NamedTuple):
    """The rows of a covering matrix, their weights, and how often each is `covered` already.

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


class SolverResult(NamedTuple):
    """What a solver found, if anything, the bound that it proved, and whether it finished."""

    chosen: list[int] | None
    bound: float | None
    finished: bool


@dataclass(frozen=True, eq=False)
class Model:
    """The matrix form of a covering problem, which the integer program is built from.

    A row is worth `first` once it is covered, and `second` more when it is covered twice.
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
    def of(cls, rows: DemandRows, objective: Objective, constraints: SideConstraints) -> "Model":
        worth, level = np.array([1 - rows.backup, rows.backup, 0, 0]), np.minimum(rows.covered, 2)
        first, second = rows.weights * worth[level], rows.weights * worth[level + 1]
        constant = covered_value(rows.weights, rows.covered, rows.backup)
        columns = np.arange(len(objective.costs))
        return cls(rows.matrix, first, second, constant, columns, objective, constraints)

    @property
    def costs(self) -> np.ndarray:
        return self.objective.costs

    @cached_property
    def by_column(self) -> "csc_matrix":
        return self.matrix.tocsc()

    @property
    def needs_all(self) -> bool:
        """Whether every row has to be covered to meet the need."""
        return self.objective.need > self.constant + self.first.sum() - self.first.min()

    def counts(self, chosen: Sequence[int]) -> np.ndarray:
        return self.matrix @ np.bincount(np.array(chosen, np.int64), minlength=len(self.costs))

    def value(self, chosen: Sequence[int]) -> float:
        counts = self.counts(chosen)
        return float(self.constant + self.first[counts >= 1].sum() + self.second[counts >= 2].sum())

    def is_feasible(self, chosen: Sequence[int]) -> bool:
        return self.objective.is_feasible(self.value(chosen), self.objective.cost(chosen))

    def reduced(self, keep: Sequence[int]) -> "Model":
        """Return a model with the same optimum, equal rows merged and dominated columns dropped.

        The columns in `keep` always stay.
        """
        model = self._merged()
        useful = model.by_column.getnnz(axis=0) > 0
        # A column that covers nothing may still relay.
        useful |= bool(self.constraints.links.size)
        useful &= model.costs <= model.objective.affordable
        if len(model.first) * len(model.costs) <= MOST_BITS and not self.constraints.binds:
            # With backup, a column is dominated only if two others are at least as good.
            sizes = model.by_column.getnnz(axis=0).astype(np.int64)
            enough = 2 if model.second.any() else 1
            useful &= ~_dominated(column_bits(model.by_column), sizes, model.costs, enough)
        useful[list(keep)] = True
        return model.only(useful)

    def only(self, useful: np.ndarray) -> "Model":
        """Return the model with only the columns where `useful` is true."""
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
        first = np.bincount(groups, self.first[rows], len(examples)).astype(float)
        second = np.bincount(groups, second[rows], len(examples)).astype(float)
        return replace(self, matrix=self.matrix[rows[examples]], first=first, second=second)


def fingerprints(count: int) -> np.ndarray:
    """Return a random 64-bit key for each column. The sum of the keys hashes a set of columns.

    Among a million different sets, two share a sum with a chance of one in forty million.
    """
    return np.random.default_rng(0).integers(0, 2**64, count, np.uint64)


@kernel
def _dominated(bits: np.ndarray, sizes: np.ndarray, costs: np.ndarray, enough: int) -> np.ndarray:
    """Flag the columns for which `enough` others cover as much at no greater cost.

    Of equal columns, the first is kept.
    """
    dominated = np.zeros(len(bits), np.bool_)
    for column in range(len(bits)):
        words, better = np.flatnonzero(bits[column]), 0
        for other in range(len(bits)):
            equal = sizes[other] == sizes[column] and costs[other] == costs[column]
            is_worse = sizes[other] < sizes[column] or costs[other] > costs[column]
            if is_worse or (equal and other >= column):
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
