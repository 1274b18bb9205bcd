"""The covering models, against exhaustive search."""

import importlib.util
import itertools
import sys

import numpy as np
import pytest
from listeners import Impatient
from scipy import sparse

from viewsite.core import Cancelled, FewestSites, InputError, MostCoverage, Solver, solve_covering
from viewsite.core.covering.model import SolverResult

SOLVERS = [
    "automatic",
    "highs",
    "cbc",
    *(
        pytest.param(
            name,
            marks=pytest.mark.skipif(not importlib.util.find_spec(package), reason=f"no {package}"),
        )
        for name, package in (("gurobi", "gurobipy"), ("cplex", "cplex"))
    ),
]
GOALS = [
    MostCoverage(2),
    MostCoverage(4),
    MostCoverage(3, backup_weight=0.2),
    MostCoverage(4, backup_weight=0.8),
    MostCoverage(3, backup_weight=1),
    MostCoverage(budget=9),
    MostCoverage(budget=11, backup_weight=0.9),
    FewestSites(),
    FewestSites(70),
]


def score(matrix, weights, costs, covered, goal, chosen):
    """The objective of a choice by the models' definitions, or None if it is not feasible."""
    counts, cost = covered + matrix[:, list(chosen)].sum(axis=1), costs[list(chosen)].sum()
    once, twice = weights[counts >= 1].sum(), weights[counts >= 2].sum()
    if isinstance(goal, FewestSites):
        need = min(
            weights.sum() * goal.coverage / 100, weights[covered + matrix.sum(axis=1) > 0].sum()
        )
        return cost if once >= need - 1e-9 else None
    feasible = cost <= goal.budget if goal.budget else len(chosen) <= goal.sites
    return (1 - goal.backup_weight) * once + goal.backup_weight * twice if feasible else None


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("goal", GOALS, ids=str)
def test_equals_exhaustive_search(goal, solver):
    for seed in range(6):
        random = np.random.default_rng(seed)
        matrix = random.random((70, 10)) < random.uniform(0.1, 0.4)
        matrix[:, 8] = matrix[:, 0]
        matrix[:, 9] &= matrix[:, 0]
        weights = random.random(70) * (random.random(70) < 0.9) if seed % 2 else np.ones(70)
        costs = random.uniform(1, 5, 10) if seed % 3 else np.full(10, 2.0)
        covered = random.choice(3, 70, p=(0.8, 0.15, 0.05)) * (seed > 1)
        problem = matrix, weights, costs, covered, goal
        choices = (each for size in range(11) for each in itertools.combinations(range(10), size))
        scores = [value for each in choices if (value := score(*problem, each)) is not None]
        best = min(scores) if isinstance(goal, FewestSites) else max(scores)

        cover = solve_covering(
            sparse.csr_matrix(matrix),
            goal,
            weights=weights,
            costs=costs,
            covered=covered,
            solver=Solver(solver, gap=0),
        )
        assert cover.status == "optimal"
        assert (cover.objective, score(*problem, cover.chosen)) == pytest.approx((best, best))
        assert cover.gap < 1e-3


def planted():
    """A hard problem whose optimum is known: 20 hidden columns cover every row exactly once."""
    random = np.random.default_rng(0)
    hidden = np.eye(20, dtype=bool)[random.permutation(2000) % 20]
    return np.hstack([random.random((2000, 600)) < 0.06, hidden])


@pytest.mark.parametrize("solver", ["automatic", "highs", "cbc"])
@pytest.mark.parametrize(("goal", "optimum"), [(MostCoverage(20), 2000), (FewestSites(), 20)])
def test_running_out_of_time_is_said_with_a_true_gap(solver, goal, optimum):
    matrix = planted()
    cover = solve_covering(matrix, goal, solver=Solver(solver, time_limit=0.05))
    assert cover.status == "time limit"
    assert cover.objective == score(matrix, np.ones(2000), np.ones(620), 0, goal, cover.chosen)
    assert min(cover.objective, cover.bound) <= optimum <= max(cover.objective, cover.bound)
    assert cover.gap > 0


@pytest.mark.parametrize("solver", ["automatic", "highs", "cbc"])
def test_cancel_reaches_into_the_solver(solver):
    matrix = np.random.default_rng(1).random((1500, 90)) < 0.2
    with pytest.raises(Cancelled):
        solve_covering(
            matrix,
            MostCoverage(7, backup_weight=0.9),
            solver=Solver(solver, 1000),
            progress=Impatient(lambda fraction: fraction > 0.001),
        )


@pytest.mark.parametrize("goal", [MostCoverage(), FewestSites()])
def test_nothing_to_gain(goal):
    for matrix, covered in ((np.zeros((3, 2)), None), (np.ones((3, 2)), [1, 1, 2])):
        cover = solve_covering(matrix, goal, covered=covered)
        assert (cover.chosen, cover.status, cover.gap) == ((), "optimal", 0)


@pytest.mark.parametrize(("name", "package"), [("gurobi", "gurobipy"), ("cplex", "cplex")])
def test_a_missing_solver_is_refused(monkeypatch, name, package):
    monkeypatch.setitem(sys.modules, package, None)
    with pytest.raises(InputError, match=f"{package}, is not installed"):
        solve_covering(np.eye(2), MostCoverage(), solver=Solver(name))


def test_bad_input_is_named():
    with pytest.raises(InputError, match="costs must be 2 numbers"):
        solve_covering(np.eye(2), FewestSites(), costs=[1, -1])


@pytest.mark.parametrize("seed", range(4))
def test_annealing_alone_solves_small_problems(seed, monkeypatch):
    monkeypatch.setattr("viewsite.core.covering.search.Search._branch", lambda *_: False)
    monkeypatch.setattr(
        "viewsite.core.covering.solvers.run_solver", lambda *_: SolverResult(None, None, False)
    )
    random = np.random.default_rng(seed)
    matrix, weights = random.random((200, 18)) < 0.25, random.random(200)
    best = max(
        weights[matrix[:, each].any(axis=1)].sum() for each in itertools.combinations(range(18), 4)
    )
    assert solve_covering(matrix, MostCoverage(4), weights=weights).objective == pytest.approx(best)
