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
from ...core.siting.optimal.sources import SOURCES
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
    solutions = trade_off(
        job.problem(
            views=len(candidates.observers) if candidates else sampling.candidate_count or 2000
        ),
        goals,
        candidates.observers if candidates else None,
        costs=candidates.amounts("COST_FIELD") if candidates else None,
        sampling=sampling,
        solver=solver,
        workers=job.workers,
        progress=job.progress,
    )
    return list(map(job.on_dem, solutions)), candidates


def describe_status(solution: OptimalSiting) -> str:
    text = tr("The time limit ran out; the gap is {gap:.3g}%. A longer limit may close it.")
    if solution.status == "optimal":
        text = tr("The solution is optimal, with a gap of {gap:.3g}%.")
    scope = tr(
        "That holds for the model's candidates and demand, of which the sites see {share:.2f}%."
    )
    return (
        f"{text.format(gap=round(solution.gap, 6))} {scope.format(share=solution.model_coverage)}"
    )
