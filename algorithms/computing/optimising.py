"""Reads the goal of an integer program, and solves it."""

from ...core import (
    FewestSites,
    InputError,
    MostCoverage,
    OptimalSiting,
    Sampling,
    Solver,
    trade_off,
)
from ...core.covering.goals import SOLVERS, Goal
from ...core.covering.solvers import require_solver
from ...core.siting.optimal.sources import RANDOM_COUNT, SOURCES
from ...support.translation import tr
from ..parameters.optimisation import FEWEST_SITES, WITH_BACKUP
from ..reading.inputs import Inputs
from ..reading.points import Observers
from .siting_job import SitingJob


def read_goal(inputs: Inputs) -> Goal:
    arguments = inputs.arguments
    model, budget = arguments.choice("MODEL"), arguments.number("BUDGET")
    if model == FEWEST_SITES:
        ignored = {"SITES": arguments.given("SITES"), "BUDGET": budget}
    else:
        ignored = {
            "TARGET_COVERAGE": arguments.given("TARGET_COVERAGE"),
            "SITES": budget and arguments.given("SITES"),
            "COST_FIELD": not budget and arguments.given("COST_FIELD"),
        }
    inputs.warn_of_ignored(ignored)
    if model == FEWEST_SITES:
        return FewestSites(
            arguments.number("TARGET_COVERAGE") if arguments.given("TARGET_COVERAGE") else 100
        )
    sites = arguments.integer("SITES") if arguments.given("SITES") else MostCoverage.sites
    return MostCoverage(
        sites, budget or None, arguments.number("BACKUP_WEIGHT") if model == WITH_BACKUP else 0
    )


def solve(job: SitingJob, goals: list[Goal]) -> tuple[list[OptimalSiting], Observers | None]:
    """The solution of each goal, and the user's candidates that their `source` refers to."""
    arguments = job.inputs.arguments
    solver = Solver(
        SOLVERS[arguments.choice("SOLVER")], arguments.number("TIME_LIMIT"), arguments.number("GAP")
    )
    require_solver(solver.name)
    counts = (
        arguments.integer(name)
        for name in ("CANDIDATE_COUNT", "DEMAND_COUNT", "SEED", "DIRECTIONS")
    )
    sampling = Sampling(SOURCES[arguments.choice("CANDIDATE_SOURCE")], *counts)
    candidates = job.candidates()
    if arguments.given("COST_FIELD") and not candidates:
        raise InputError(tr("Costs belong to candidates. Give the candidates too."))
    # The automatic source keeps its candidates within a fixed amount of memory.
    is_drawn = not candidates and sampling.source != "automatic"
    generated = (sampling.candidate_count or RANDOM_COUNT) if is_drawn else 0
    solutions = trade_off(
        job.problem(candidates, generated, at_once=True),
        goals,
        candidates.observers if candidates else None,
        costs=candidates.amounts("COST_FIELD") if candidates else None,
        sampling=sampling,
        solver=solver,
        workers=job.workers,
        progress=job.progress,
    )
    return list(map(job.on_dem, solutions)), candidates
