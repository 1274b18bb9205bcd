"""Solves a covering problem: reduce, start greedily, then search or branch and bound."""

import math
from collections.abc import Iterable
from functools import cache
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ...support.translation import tr
from ..runtime.errors import InputError
from ..runtime.progress import SILENT, Progress, standing
from .annealing import anneal, suits_annealing
from .goals import OPTIMAL, TIME_LIMIT, Cover, Goal, MostCoverage, Solver
from .greedy import completed, simple_bound, trimmed
from .model import Model, Outcome
from .search import search, suits_search
from .waiting import Clock

if TYPE_CHECKING:
    from scipy.sparse import spmatrix


def solve_covering(
    matrix: "ArrayLike | spmatrix",
    goal: Goal,
    *,
    weights: ArrayLike | None = None,
    costs: ArrayLike | None = None,
    covered: ArrayLike | None = None,
    start: Iterable[int] = (),
    solver: Solver = Solver(),
    progress: Progress = SILENT,
) -> Cover:
    """Choose columns of `matrix`, which is non-zero where a candidate covers a demand row.

    `weights` has a value for each row and `costs` one for each column; both default to 1. `covered`
    says how many existing sites cover each row. `start` is a known good choice to improve on.
    """
    # PuLP and scipy take a second to import, which a viewshed should not wait for.
    from scipy import sparse

    from .program import Program
    from .solvers import require_solver, run_solver

    require_solver(solver.name)
    _compile_kernels(solver.name == "automatic")
    clock, start = Clock(solver.time_limit, progress), sorted(set(start))
    pattern = (sparse.csr_matrix(matrix) != 0).astype(np.int32)
    rows, columns = pattern.shape
    if not all(0 <= column < columns for column in start):
        raise InputError(tr("start must hold column numbers of the matrix."))
    model = Model.of(
        pattern,
        amounts(weights, rows, "weights", 1),
        amounts(covered, rows, "covered", 0).astype(np.int64),
        amounts(costs, columns, "costs", 1),
        goal,
    ).reduced(keep=start)

    waiting = standing(progress, 0)
    starts: list[list[int]] = [[], list(np.searchsorted(model.columns, start))] if start else [[]]
    best = max((completed(model, each, waiting) for each in starts), key=model.merit)
    bound, finished = _tightest(model, simple_bound(model), None), False

    def take(outcome: Outcome) -> None:
        nonlocal best, bound, finished
        bound = _tightest(model, bound, outcome.bound)
        if outcome.chosen is not None and model.merit(outcome.chosen)[0] > -math.inf:
            best = max(best, trimmed(model, outcome.chosen), key=model.merit)
            finished = outcome.finished
        if finished and outcome.bound is None:
            side = -1 if model.budget is None else 1
            bound = _tightest(model, bound, model.objective(best) * (1 + side * solver.gap / 100))

    def proven() -> bool:
        return finished or Cover((), model.objective(best), bound, "").gap <= solver.gap + 1e-9

    if not proven() and solver.name == "automatic" and suits_search(model):
        take(search(model, best, solver.gap, clock))
    if not proven() and solver.name == "automatic" and suits_annealing(model, best):
        take(anneal(model, best, clock))
    if not proven():
        take(run_solver(solver.name, Program(model, best, clock), solver.gap, clock))
    objective = model.objective(best)
    bound = min(bound, objective) if model.budget is None else max(bound, objective)
    return Cover(
        tuple(sorted(map(int, model.columns[best]))),
        objective,
        bound,
        OPTIMAL if proven() else TIME_LIMIT,
    )


@cache
def _compile_kernels(automatic: bool) -> None:
    """On a toy problem, or the first solve would spend its time limit compiling."""
    from scipy import sparse

    ones = np.ones(2)
    toy = Model.of(
        sparse.identity(2, np.int32, "csr"), ones, np.zeros(2, np.int64), ones, MostCoverage(1)
    ).reduced([])
    if automatic:
        search(toy, [], 0, Clock(3600, SILENT))
        anneal(toy, [0], Clock(3600, SILENT))


def amounts(values: ArrayLike | None, count: int, name: str, default: float) -> np.ndarray:
    checked = np.full(count, float(default)) if values is None else np.array(values, float)
    if checked.shape != (count,) or not np.all(np.isfinite(checked) & (checked >= 0)):
        raise InputError(
            tr("{name} must be {count} numbers, each 0 or more.", name=name, count=count)
        )
    return checked


def _tightest(model: Model, bound: float, other: float | None) -> float:
    other = bound if other is None else other
    if model.budget is not None:
        return min(bound, other)
    whole_costs = not np.any(model.costs % 1)
    return float(math.ceil(max(bound, other) - 1e-6)) if whole_costs else max(bound, other)
