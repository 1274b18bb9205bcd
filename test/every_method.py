"""Every siting method on one problem, for rules that all of them have to keep."""

import itertools
import math

import numpy as np

from viewsite import core
from viewsite.core.siting.improving.improve import METHODS

SHAPE, SIZE = (30, 36), (30.0, 45.0)


def metres(one, other):
    return math.hypot((one.row - other.row) * SIZE[1], (one.column - other.column) * SIZE[0])


def every_siting(problem, seed, count=4):
    """From each method, by its name."""
    stop, goal = core.Stop(count), core.MostCoverage(count)
    cells = np.random.default_rng(seed).integers(SHAPE, size=(150, 2)).tolist()
    given = [core.Observer(*cell, problem.sight) for cell in cells]
    start = core.site_by_simplex(problem, stop, seed=seed)
    yield "simplex", start
    yield "every cell", core.site_sequentially(problem, stop)
    for swap, candidates in itertools.product((False, True), (None, given)):
        yield f"greedy {swap}", core.site_among(problem, candidates, stop, swap=swap)
    for source in ("automatic", "random", "nelder-mead"):
        sampling = core.Sampling(source, 40 * (source == "random"))
        yield (
            source,
            core.site_optimally(
                problem, goal, sampling=sampling, solver=core.Solver(time_limit=0.5)
            ),
        )
    goals = (
        core.MostCoverage(count, backup_weight=0.7),
        core.FewestSites(start.coverage),
        core.FewestSites(),
    )
    for solution in core.trade_off(problem, goals, given[:40], solver=core.Solver(time_limit=0.5)):
        yield "given", solution
    for method, sites in itertools.product(METHODS, (start.observers, start.observers[:2])):
        yield method, core.improve_sites(problem, sites, method, rounds=2)
