"""A program in HiGHS over some columns, to which cuts are added."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...covering.clock import Clock
from .cuts import Cuts
from .model import Limit, Model, State

# A cut counts as broken from this share of its set on.
BROKEN = 1e-6
# What it costs to break all the requirements, in multiples of the first choice's spend.
PENALTY = 100.0


class Program:
    """Its variables are the `core` columns, then a slack, and then the mounts that they share.

    Under a limit, the slack is the share of the area that stays uncovered, and is minimised. With
    none it keeps the program feasible, at a high price.
    """

    def __init__(self, model: Model, core: np.ndarray, limit: Limit, start: State) -> None:
        import highspy
        from scipy import sparse

        self._model, self._core, self._limit = model, core, limit
        self._highs = highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        prices, mounts = model.costs((), core, limit)
        shared = np.flatnonzero(mounts)
        _, firsts, groups = np.unique(
            model.pool.cells[core[shared]], return_index=True, return_inverse=True
        )
        # Solvers' tolerances are absolute, so the costs are brought near 1.
        self._unit = (limit.most if limit.binds else start.spend(limit)) or 1.0
        costs = np.concatenate([prices, [0], mounts[shared[firsts]]]) / self._unit
        self._size, slack = len(costs), np.arange(len(costs)) == len(core)
        highs.addVars(self._size, np.zeros(self._size), np.ones(self._size))
        objective = slack * 1.0 if limit.binds else costs + PENALTY * slack
        highs.changeColsCost(self._size, np.arange(self._size, dtype=np.int32), objective)
        if limit.binds:
            self._add_rows(sparse.csr_matrix(-costs), np.array([-limit.most / self._unit]))
        rows, ones = np.arange(len(shared)), np.ones(len(shared))
        entries = (
            np.concatenate([-ones, ones]),
            (np.tile(rows, 2), np.concatenate([shared, len(core) + 1 + groups])),
        )
        self._add_rows(sparse.csr_matrix(entries, (len(shared), self._size)), 0 * ones)
        self._cuts: list[tuple[int, Cuts]] = []
        self.shares, self._slack = np.zeros(len(core)), 0.0

    def add(self, cuts: Cuts, is_slack: bool = True, matrix: Any = None) -> None:
        from scipy import sparse

        matrix = cuts.matrix(self._model, self._core) if matrix is None else matrix
        slack = self._slack_of(cuts)[:, None] * is_slack
        self._cuts.append((self._highs.getNumRow(), cuts))
        self._add_rows(sparse.hstack([matrix, sparse.csr_matrix(slack)], "csr"), cuts.needs)

    def add_broken(self, cuts: Cuts, is_slack: bool = True) -> int:
        """Add those of the cuts that the last solution breaks, and return their number."""
        if not len((cuts := cuts.only(cuts.needs > 0)).owners):
            return 0
        matrix = cuts.matrix(self._model, self._core)
        brought = matrix @ self.shares + self._slack * self._slack_of(cuts) * is_slack
        if len(broken := np.flatnonzero(brought < cuts.needs - BROKEN)):
            self.add(cuts.only(broken), is_slack, matrix[broken])
        return len(broken)

    def solve(self) -> float:
        """Solve it with the columns taken in part. Return the spend, or minus the coverage."""
        self._highs.run()
        self._read_solution()
        return self._score(self._highs.getInfo().objective_function_value)

    def multipliers(self) -> tuple[list[Cuts], list[np.ndarray], float]:
        """Return the cuts that bind, their multipliers, and that of a unit of cost."""
        duals = np.maximum(np.nan_to_num(self._highs.getSolution().row_dual), 0)
        duals = np.pad(duals, (0, self._highs.getNumRow() - len(duals)))
        rate, scale = (duals[0] / self._unit, 1.0) if self._limit.binds else (1.0, self._unit)
        owns = ((cuts, duals[row : row + len(cuts.owners)] * scale) for row, cuts in self._cuts)
        binding = [(cuts.only(own > 0), own[own > 0]) for cuts, own in owns if own.any()]
        return [cuts for cuts, _ in binding], [own for _, own in binding], float(rate)

    def make_whole(self, gap: float) -> None:
        """Take each column whole or not at all, under the spacing."""
        import highspy
        from scipy import sparse

        highs, count, pool = self._highs, len(self._core), self._model.pool
        kinds = np.full(count, highspy.HighsVarType.kInteger)
        highs.changeColsIntegrality(count, np.arange(count, dtype=np.int32), kinds)
        if not self._limit.binds:
            highs.changeColBounds(count, 0, 0)
        highs.setOptionValue("mip_rel_gap", gap / 2)
        highs.setOptionValue("mip_abs_gap", 0.0)
        highs.HandleUserInterrupt = True
        for clique in pool.constraints.only(self._core).cliques():
            self._add_rows(sparse.csr_matrix(-1.0 * np.isin(np.arange(count), clique)), -np.ones(1))
        is_too_near = pool.constraints.clashing(self._model.fixed, len(pool))[self._core]
        self._add_rows(sparse.csr_matrix(-1.0 * is_too_near), np.zeros(1))

    def branch(self, nodes: int, clock: Clock) -> tuple[list[int] | None, float, int]:
        """Return the best choice that keeps the cuts, if that is found; a bound; the nodes used."""
        import highspy

        highs, statuses = self._highs, highspy.HighsModelStatus
        highs.setOptionValue("mip_max_nodes", nodes)
        if clock.run(highs.run, highs.cancelSolve) is None:
            return None, -np.inf, nodes
        status, info = highs.getModelStatus(), highs.getInfo()
        is_bound = abs(info.mip_dual_bound) < 1e20 and status != statuses.kInfeasible
        bound = self._score(info.mip_dual_bound) if is_bound else -np.inf
        if status != statuses.kOptimal:
            return None, bound, nodes
        self._read_solution()
        return self._core[self.shares > 0.5].tolist(), bound, int(info.mip_node_count)

    def forbid(self, chosen: Sequence[int]) -> None:
        from scipy import sparse

        signs = np.where(np.isin(self._core, chosen), -1.0, 1.0)
        self._add_rows(sparse.csr_matrix(signs), np.array([1.0 - len(chosen)]))

    def _slack_of(self, cuts: Cuts) -> np.ndarray:
        return np.ones(len(cuts.needs)) if self._limit.binds else cuts.needs

    def _score(self, minimised: float) -> float:
        return minimised - 1 if self._limit.binds else minimised * self._unit

    def _read_solution(self) -> None:
        values = np.clip(np.nan_to_num(self._highs.getSolution().col_value), 0, 1)
        self.shares, self._slack = values[: len(self._core)], float(values[len(self._core)])

    def _add_rows(self, matrix: Any, least: np.ndarray) -> None:
        if count := len(least):
            starts, columns = matrix.indptr[:-1].astype(np.int32), matrix.indices.astype(np.int32)
            self._highs.addRows(
                count, least, np.full(count, np.inf), matrix.nnz, starts, columns, matrix.data
            )
