"""The parameters of the integer programs, which `ilpsiting` and `tradeoff` share."""

from typing import Any

from ...support.translation import tr
from . import costs, effort, landscape, rules
from .declare import choice, integer, number

MOST_COVERAGE, WITH_BACKUP, FEWEST_SITES = range(3)


def model_parameters(with_prices: bool = False) -> list[Any]:
    return [
        *landscape.terrain(),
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
        *rules.stop(),
        *rules.siting_problem(),
        rules.candidates(),
        *costs.budget(),
        *(costs.prices() if with_prices else ()),
        number(
            "BACKUP_WEIGHT",
            tr("Weight of backup (0 to 1)"),
            tr("For coverage with backup: the share of the goal given to being seen twice."),
            0.2,
            0,
            1,
        ),
        time_limit(),
        choice(
            "CANDIDATE_SOURCE",
            tr("Candidates, if none are given"),
            tr("Automatic generates them from the total viewshed, and gives the most coverage."),
            tr("Automatic"),
            tr("Random"),
            tr("Cells visited by Nelder-Mead"),
        ),
        integer(
            "CANDIDATE_COUNT",
            tr("Number of candidates (0 for automatic)"),
            tr("The most to generate. More may find better sites, and take longer to solve."),
            0,
        ),
        integer(
            "DEMAND_COUNT",
            tr("Cells in the solver's sample (0 for automatic)"),
            tr(
                "The size of the sample. Automatic uses every cell, unless a solver is chosen and "
                "the problem is large."
            ),
            0,
        ),
        choice(
            "SOLVER",
            tr("Solver"),
            tr(
                "Automatic searches directly, and leaves the proof of small problems to HiGHS. "
                "Gurobi and CPLEX need their own Python packages and licences."
            ),
            tr("Automatic"),
            "HiGHS",
            "CBC",
            "Gurobi",
            "CPLEX",
        ),
        gap(),
        *effort.directions(),
        *effort.running(seeded=True),
    ]


def time_limit() -> Any:
    help_ = tr(
        "For each solve, from its first sites on. When it runs out, the best sites so far "
        "come back, with a bound that may be looser. A search that stops gaining ends sooner."
    )
    return number("TIME_LIMIT", tr("Time limit (s)"), help_, 60, lowest=0.01)


def gap() -> Any:
    help_ = tr("The solver stops once it is proven this close to the best.")
    return number("GAP", tr("Optimality gap (%)"), help_, 0.01, highest=100)
