"""Solves a covering problem on a matrix: reduce it, search, and leave the proof to a solver."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ...support import threads
from ...support.translation import tr
from ..runtime.errors import InputError
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import Threads
from .board import Aim, Board
from .goals import OPTIMAL, TIME_LIMIT, Cover, Goal, MostCoverage, Solver
from .model import Model, Outcome
from .search import Search
from .ties import Ties, hops_of
from .waiting import Clock

if TYPE_CHECKING:
    from scipy.sparse import spmatrix

# Rounds in a row without gain after which the search makes way for the solver.
PATIENCE = 4
# Regions that the solver takes on after each run of annealing, and the columns in each.
REGIONS, REGION_COLUMNS = 6, 120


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
    return solve_tied(matrix, goal, weights, costs, covered, start, solver, Ties.none(), progress)


def solve_tied(
    matrix: "ArrayLike | spmatrix",
    goal: Goal,
    weights: ArrayLike | None,
    costs: ArrayLike | None,
    covered: ArrayLike | None,
    start: Iterable[int],
    solver: Solver,
    ties: Ties,
    progress: Progress,
) -> Cover:
    """`solve_covering` under ties. The start keeps to them, and meets any target."""
    # PuLP and scipy take a second to import, which a viewshed should not wait for.
    from scipy import sparse

    from .solvers import require_solver

    require_solver(solver.name)
    start, pattern = sorted(set(start)), (sparse.csr_matrix(matrix) != 0).astype(np.int32)
    rows, columns = pattern.shape
    if not all(0 <= column < columns for column in start):
        raise InputError(tr("start must hold column numbers of the matrix."))
    worth = amounts(weights, rows, "weights", 1)
    counts = amounts(covered, rows, "covered", 0).astype(np.int64)
    compile_search(worth.dtype.type)
    clock = Clock(solver.time_limit, progress)
    model = Model.of(pattern, worth, counts, amounts(costs, columns, "costs", 1), goal)
    model = replace(model, ties=ties).reduced(keep=start)
    if not (len(model.costs) and len(model.first)):
        objective = 0.0 if model.budget is None else model.constant
        return Cover((), objective, objective, OPTIMAL)

    backup = goal.backup_weight if isinstance(goal, MostCoverage) else 0.0
    board = Board.of(pattern[:, model.columns], worth, counts, backup)
    starts: list[list[int]] = [[], np.searchsorted(model.columns, start).tolist()]
    search = Search(board, model.aim, starts, solver.gap / 100, clock, Threads())
    if solver.name == "automatic":
        search.run(clock.limit / 2, PATIENCE)
    if not search.is_proven:
        _solve(search, model, solver)
    return cover_of(search, model.columns)


def cover_of(search: Search, columns: np.ndarray) -> Cover:
    objective = search.objective
    bound = (min if search.aim.budget is None else max)(search.bound, objective)
    chosen = tuple(sorted(map(int, columns[search.best])))
    return Cover(chosen, objective, float(bound), OPTIMAL if search.is_proven else TIME_LIMIT)


def _solve(search: Search, model: Model, solver: Solver) -> None:
    """The automatic solver goes on annealing meanwhile, in case the time runs out."""
    clock, aside = search.clock, search.twin()
    annealing = (
        threads.start(lambda: _keep_annealing(aside, model)) if solver.name == "automatic" else None
    )
    try:
        outcome = _exact_outcome(model, search.best, solver, clock)
    finally:
        aside.clock.end()
    if outcome.chosen is not None:
        search.offer(outcome.chosen)
    if outcome.bound is not None:
        search.accept(outcome.bound)
    if outcome.finished:
        search.accept(
            search.objective * (1 - search.gap if model.budget is None else 1 + search.gap)
        )
    elif annealing:
        clock.run(annealing.result, lambda: None)
        search.offer(aside.best)


def _keep_annealing(search: Search, model: Model) -> None:
    """Between runs, the solver takes on parts of the problem that are small enough for it."""
    chance = np.random.default_rng(0)
    while search.clock.left > 0 and not search.is_proven:
        search.run(rounds=1, branches=False)
        _solve_among(search, model, list(chain(*search.finalists)))
        for _ in range(REGIONS if search.best else 0):
            _solve_among(search, model, _region(search, model, chance.choice(search.best)))


def _region(search: Search, model: Model, centre: int) -> list[int]:
    """The promising columns that are the fewest shared rows away from one."""
    promising = search.promise >= np.quantile(search.promise[search.best], 0.05)
    near = np.arange(len(promising)) == centre
    while np.count_nonzero(near & promising) < REGION_COLUMNS:
        wider = model.by_column.T @ (model.matrix @ near > 0) > 0
        if not (wider & ~near).any():
            break
        near |= wider
    return np.flatnonzero(near & promising).tolist()


def _solve_among(search: Search, model: Model, columns: list[int]) -> None:
    """And those of the best choice."""
    useful, clock = np.isin(np.arange(len(model.costs)), [*columns, *search.best]), search.clock
    kept, limit = np.flatnonzero(useful), min(clock.left, clock.limit / 30)
    if limit > 0 and len(kept) < len(useful) / 2:
        start = np.searchsorted(kept, search.best).tolist()
        clock = replace(clock, limit=clock.limit - clock.left + limit)
        chosen = _exact_outcome(model.only(useful), start, Solver(gap=0), clock).chosen
        search.offer(search.best if chosen is None else kept[chosen].tolist())


def _exact_outcome(model: Model, start: list[int], solver: Solver, clock: Clock) -> Outcome:
    """A solver lets a constraint be missed by a hair. Such a choice is cut off."""
    from .program import Program
    from .solvers import run_solver

    refused: list[list[int]] = []
    while True:
        program = Program(model, start, clock)
        for chosen in refused:
            program.forbid(chosen)
        outcome = run_solver(solver.name, program, solver.gap, clock)
        if outcome.chosen is None or not model.breaks(outcome.chosen):
            return outcome
        if not outcome.finished:
            return outcome._replace(chosen=None)
        refused.append(outcome.chosen)


@cache
def compile_search(kind: type | None) -> None:
    """On a toy with this type of weights, or a solve would spend its time limit compiling."""
    from scipy import sparse

    toy = Board.of(sparse.csc_matrix(np.ones((3, 3)) - np.eye(3)), np.ones(3), np.zeros(3, int), 0)
    toy = replace(toy, weights=None if kind is None else np.ones((1, 3), kind))
    Model.of(
        sparse.identity(2, np.int32, "csr"),
        np.ones(2),
        np.zeros(2, np.int64),
        np.ones(2),
        MostCoverage(1),
    ).reduced([])
    hops_of(Ties.none(), np.zeros(0, np.int64))
    Search(toy, Aim(np.ones(3), 1.5), [[]], -1, Clock(3600, SILENT), Threads(1)).run(rounds=1)


def amounts(values: ArrayLike | None, count: int, name: str, default: float) -> np.ndarray:
    checked = np.full(count, float(default)) if values is None else np.array(values, float)
    if checked.shape != (count,) or not np.all(np.isfinite(checked) & (checked >= 0)):
        raise InputError(
            tr("{name} must be {count} numbers, each 0 or more.", name=name, count=count)
        )
    return checked
