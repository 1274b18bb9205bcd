"""The parameters of the integer programs, which `ilpsiting` and `tradeoff` share."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..translation import tr
from . import parameters
from .declare import choice, field, number

if TYPE_CHECKING:
    from ..core import OptimalSiting, Progress
    from ..core.covering.goals import Goal
    from .layers.inputs import Inputs
    from .layers.points import Observers

MOST_COVERAGE, WITH_BACKUP, FEWEST_SITES = range(3)


def model_parameters() -> list[Any]:
    return [
        *parameters.terrain(),
        choice(
            "MODEL",
            tr("Goal"),
            tr(
                "The first two place at most the number of sites, or spend the budget. The third "
                "meets the target coverage, 100% if that is empty."
            ),
            tr("Most coverage"),
            tr("Coverage with backup"),
            tr("Fewest or cheapest sites"),
        ),
        *parameters.stop(),
        *parameters.siting_problem(),
        parameters.candidates(),
        field(
            "COST_FIELD",
            tr("Cost field"),
            tr("What each candidate costs. Without it, each costs 1."),
            "CANDIDATES",
        ),
        number(
            "BUDGET", tr("Budget (0 for none)"), tr("Above 0 it replaces the number of sites."), 0
        ),
        number(
            "BACKUP_WEIGHT",
            tr("Weight of backup (0 to 1)"),
            tr("For coverage with backup: the share of the goal given to being seen twice."),
            0.2,
            0,
            1,
        ),
        number(
            "TIME_LIMIT",
            tr("Time limit (s)"),
            tr(
                "For each solve, not counting the viewsheds. When it runs out, the best sites so "
                "far come back with their gap."
            ),
            60,
            0.01,
        ),
        choice(
            "CANDIDATE_SOURCE",
            tr("Candidates, if none are given"),
            tr("Automatic draws them from the total viewshed, and gives the most coverage."),
            tr("Automatic"),
            tr("Random"),
            tr("Cells visited by Nelder-Mead"),
        ),
        number(
            "CANDIDATE_COUNT",
            tr("Number of candidates (0 for automatic)"),
            tr("The most to generate. More may find better sites, and take longer to solve."),
            0,
            whole=True,
        ),
        number(
            "DEMAND_COUNT",
            tr("Demand cells in the model (0 for automatic)"),
            tr("The size of the sample. Automatic uses every cell if the model stays small."),
            0,
            whole=True,
        ),
        choice(
            "SOLVER",
            tr("Solver"),
            tr(
                "Automatic uses HiGHS, or a direct search where few sites are chosen. Gurobi "
                "and CPLEX need their own Python packages and licences."
            ),
            tr("Automatic"),
            "HiGHS",
            "CBC",
            "Gurobi",
            "CPLEX",
        ),
        number(
            "GAP",
            tr("Optimality gap (%)"),
            tr("The solver stops once it is proven this close to the best."),
            0.01,
            0,
            100,
        ),
        *parameters.directions(),
        *parameters.running(seeded=True),
    ]


def read_goal(inputs: Inputs) -> Goal:
    from ..core import FewestSites, MostCoverage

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


def solve(
    inputs: Inputs, goals: list[Goal], progress: Progress
) -> tuple[list[OptimalSiting], Observers | None]:
    """The solution of each goal, and the user's candidates that their `source` refers to."""
    from ..core import InputError, Sampling, Solver, trade_off
    from ..core.covering.goals import SOLVERS
    from ..core.covering.solvers import require_solver
    from ..core.siting.proposals import SOURCES

    arguments = inputs.arguments
    solver = Solver(
        SOLVERS[arguments.choice("SOLVER")], arguments.number("TIME_LIMIT"), arguments.number("GAP")
    )
    require_solver(solver.name)
    counts = (
        arguments.integer(name)
        for name in ("CANDIDATE_COUNT", "DEMAND_COUNT", "SEED", "DIRECTIONS")
    )
    sampling = Sampling(SOURCES[arguments.choice("CANDIDATE_SOURCE")], *counts)
    candidates = inputs.candidates()
    if arguments.given("COST_FIELD") and not candidates:
        raise InputError(tr("Costs belong to candidates. Give the candidates too."))
    solutions = trade_off(
        inputs.problem(
            views=len(candidates.observers) if candidates else sampling.candidate_count or 2000
        ),
        goals,
        candidates.observers if candidates else None,
        costs=candidates.amounts("COST_FIELD") if candidates else None,
        sampling=sampling,
        solver=solver,
        workers=inputs.workers,
        progress=progress,
    )
    return solutions, candidates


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
