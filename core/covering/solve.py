"""Solves a covering problem on a matrix: reduce it, search, and leave the proof to a solver."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ...support import threads
from ...support.translation import tr
from ..runtime.errors import InputError
from ..runtime.progress import SILENT, Progress, announce, standing
from ..runtime.workers import Threads
from .clock import Clock, OutOfTime
from .constraints import NONE, SideConstraints
from .goals import OPTIMAL, Cover, Goal, Solver
from .incumbent import Incumbent
from .instance import Instance
from .model import DemandRows, Model, SolverResult
from .objectives import Objective
from .search import Search

if TYPE_CHECKING:
    from scipy.sparse import spmatrix

# The seconds that a solver may go on without a gain, once the search has stalled. A caller with a
# matrix of their own wants the true optimum, and hard ones gain again after half a minute.
IDLE_IN_SITING, IDLE_ON_MATRIX = 10.0, 60.0
# After each run of annealing the solver re-optimises some regions of the problem: how many, the
# columns in each, and the most seconds for one.
REGIONS, REGION_COLUMNS, LONGEST_REGION = 6, 120, 20.0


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
    """Choose among the columns of a covering matrix of your own.

    Parameters:
        matrix: Dense or sparse. It is non-zero where a candidate (a column) covers a demand (a
            row).
        goal: `MostCoverage` or `FewestSites`.
        weights: A value of 0 or more for each row; by default 1.
        costs: A value of 0 or more for each column; by default 1.
        covered: How many existing sites cover each row.
        start: The columns of a good choice to improve on.
        solver: Which solver, and for how long.
        progress: Hears how the work goes, and takes its warnings.

    Example:
        >>> from viewsite import core
        >>> matrix = [[1, 0, 1], [1, 1, 0], [0, 1, 0]]
        >>> cover = core.solve_covering(matrix, core.FewestSites(), costs=[5, 2, 1])
        >>> cover.chosen, cover.objective, cover.status
        ((1, 2), 3.0, 'optimal')
    """
    # PuLP and scipy take a second to import, which a viewshed should not wait for.
    from scipy import sparse

    from .solvers import require_solver

    require_solver(solver.name)
    start, pattern = sorted(set(start)), (sparse.csr_matrix(matrix) != 0).astype(np.int32)
    count, columns = pattern.shape
    if not all(0 <= column < columns for column in start):
        raise InputError(tr("`start` must hold column numbers of the matrix."))
    counts = amounts(covered, count, "covered", 0).astype(np.int64)
    rows = DemandRows(pattern, amounts(weights, count, "weights", 1), counts, goal.backup_weight)
    prices = amounts(costs, columns, "costs", 1)
    objective = goal.objective(prices, rows.weights.sum(), rows.most_covered)
    clock = Clock(solver.time_limit, progress)
    return solve_rows(rows, objective, NONE, start, solver, clock, IDLE_ON_MATRIX)


def solve_rows(
    rows: DemandRows,
    objective: Objective,
    constraints: SideConstraints,
    start: Sequence[int],
    solver: Solver,
    clock: Clock,
    idle: float = IDLE_IN_SITING,
) -> Cover:
    """Solve for checked rows. With side constraints, `start` must satisfy them and any need."""
    model = Model.of(rows, objective, constraints).reduced(keep=start)
    if not (len(model.costs) and len(model.first)):
        score = objective.score(model.constant, 0.0)
        return Cover((), score, score, OPTIMAL)
    instance = Instance.of(rows.matrix[:, model.columns], rows.weights, rows.covered, rows.backup)
    incumbent = Incumbent(instance, model.objective, model.constraints, solver.gap / 100)
    for each in ((), np.searchsorted(model.columns, start).tolist()):
        incumbent.complete(each, standing(clock.progress, 0))
    if solver.name == "automatic":
        _search_and_solve(Search(incumbent, Threads()), model, solver, clock, idle)
    elif not incumbent.is_proven:
        _apply_result(incumbent, _solve_exactly(model, incumbent.chosen, solver, clock))
    cover = incumbent.cover(was_cut_short=clock.left < 0.02 * clock.limit)
    return replace(cover, chosen=tuple(model.columns[list(cover.chosen)].tolist()))


def _search_and_solve(
    search: Search, model: Model, solver: Solver, clock: Clock, idle: float
) -> None:
    """Search first, and then run the solver. Annealing goes on in case that does not finish."""
    incumbent = search.incumbent
    search.run(clock.part(clock.left / 2))
    if incumbent.is_proven:
        return
    announce(clock.progress, tr("Looking for a proof"))
    overtime, fork = search.overtime(clock, idle), search.fork()
    background = overtime.silent_part()
    annealing = threads.start(lambda: _keep_annealing(fork, model, background))
    try:
        _apply_result(incumbent, _solve_exactly(model, incumbent.chosen, solver, overtime))
    finally:
        background.end()
    if not incumbent.is_proven:
        clock.run(annealing.result, lambda: None)
        incumbent.propose(fork.incumbent.chosen)


def _apply_result(incumbent: Incumbent, result: SolverResult) -> None:
    if result.chosen is not None:
        incumbent.propose(result.chosen)
    if result.bound is not None:
        incumbent.tighten(result.bound)
    if result.finished:
        incumbent.close_gap()


def _keep_annealing(search: Search, model: Model, clock: Clock) -> None:
    """Anneal until the clock ends, and solve small subproblems exactly between the runs."""
    rng, incumbent = np.random.default_rng(0), search.incumbent
    while clock.left > 0 and not incumbent.is_proven:
        search.run(clock, patience=None, rounds=1, branches=False)
        _solve_among(incumbent, model, list(chain(*search.recent_results)), clock)
        for _ in range(REGIONS if incumbent.chosen else 0):
            region = _region(search, model, rng.choice(incumbent.chosen))
            _solve_among(incumbent, model, region, clock)


def _region(search: Search, model: Model, centre: int) -> list[int]:
    """Return the promising columns nearest to `centre`, in steps over shared rows."""
    promising = search.profits >= np.quantile(search.profits[search.incumbent.chosen], 0.05)
    near = np.arange(len(promising)) == centre
    while np.count_nonzero(near & promising) < REGION_COLUMNS:
        wider = model.by_column.T @ (model.matrix @ near > 0) > 0
        if not (wider & ~near).any():
            break
        near |= wider
    return np.flatnonzero(near & promising).tolist()


def _solve_among(incumbent: Incumbent, model: Model, columns: list[int], clock: Clock) -> None:
    """Let the solver choose among these columns and the incumbent's, if they are few enough."""
    useful = np.isin(np.arange(len(model.costs)), [*columns, *incumbent.chosen])
    kept = np.flatnonzero(useful)
    if clock.left > 0 and len(kept) < len(useful) / 2 and len((part := model.only(useful)).first):
        start = np.searchsorted(kept, incumbent.chosen).tolist()
        brief = clock.part(min(clock.limit / 15, LONGEST_REGION), counts_gains=False)
        chosen = _solve_exactly(part, start, Solver(gap=0), brief).chosen
        if chosen is not None and incumbent.propose(kept[chosen].tolist()):
            clock.gained()


def _solve_exactly(model: Model, start: list[int], solver: Solver, clock: Clock) -> SolverResult:
    """Run the solver, and again with a cut whenever its answer is feasible only by tolerance."""
    from .program import Program
    from .solvers import NO_RESULT, run_solver

    refused: list[list[int]] = []
    while True:
        try:
            program = Program.of(model, start, clock)
        except OutOfTime:
            return NO_RESULT
        for chosen in refused:
            program.forbid(chosen)
        result = run_solver(solver.name, program, solver.gap, clock)
        if result.chosen is None or model.is_feasible(result.chosen):
            return result
        if not result.finished:
            return result._replace(chosen=None)
        refused.append(result.chosen)


def amounts(values: ArrayLike | None, count: int, name: str, default: float) -> np.ndarray:
    """Return the argument `name` as `count` checked numbers, which are `default` if it is None."""
    checked = np.full(count, float(default)) if values is None else np.array(values, float)
    if checked.shape != (count,) or not np.all(np.isfinite(checked) & (checked >= 0)):
        text = tr("{name} must be {count} numbers, each 0 or more.", name=name, count=count)
        raise InputError(text)
    return checked
