from __future__ import annotations

import re
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..dependencies import packages, warm_up
from ..support.translation import tr
from .parameters import declare, links, optimisation, results, rules
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from ..core import MostCoverage
    from .running.hints import Arguments, Job, Outputs, Study, goals


COUNT, BACKUP, BUDGET = range(3)
BUDGET_STEPS = 10


class TradeOff(Algorithm):
    ID = "tradeoff"
    ESSENTIALS = ("INPUT", "VARY", "SITES", *rules.ESSENTIALS, "EXISTING")
    NEEDS = packages.ALWAYS + packages.SOLVERS
    KERNELS = warm_up.OPTIMISING

    def about(self) -> About:
        return About(
            tr("Trade-off curve"),
            "siting",
            tr("Shows what each further site or sum buys, or what backup coverage costs."),
            tr(
                "It weighs the candidates once, and chooses among them for each number of sites, "
                "budget or weight of backup. A solution is marked as dominated if another is as "
                "good in every way and better in one."
            ),
            tr("trade-off, curve, Pareto, sensitivity, backup, number of sites, budget, optimise"),
        )

    def declare(self) -> list[Any]:
        return [
            *optimisation.model_parameters(),
            declare.choice(
                "VARY",
                tr("Vary"),
                tr(
                    "The number of sites runs from 1 to the number given. The budget rises to the "
                    "one given in ten "
                    "steps."
                ),
                tr("The number of sites"),
                tr("The weight of backup"),
                tr("The budget"),
            ),
            declare.text(
                "BACKUP_WEIGHTS",
                tr("Weights of backup"),
                tr("Numbers from 0 to 1, separated by commas or semicolons."),
                "0,0.1,0.2,0.5,0.8,0.9",
            ),
            declare.features_result(
                "OUTPUT",
                tr("Sites of every solution"),
                tr("The field “solution” says which one each site belongs to."),
                declare.POINTS,
            ),
            declare.features_result(
                "TABLE",
                tr("Trade-off table"),
                tr("One row for each solution."),
                declare.TABLE,
                optional=True,
                by_default=True,
            ),
            *links.connection(),
            results.html_report(by_default=False),
        ]

    def study(self, arguments: Arguments) -> Study[goals.VarySites]:
        from .studies import goals, parts

        model, varied = parts.model(arguments), arguments.choice("VARY")
        model = replace(model, goals=tuple(_goals(arguments, model.goals[0], varied)))
        points = parts.sites_with_costs(arguments)
        return parts.siting(arguments, goals.VarySites(model, varied == BACKUP), points)

    def perform(self, job: Job[goals.VarySites], outputs: Outputs) -> None:
        from .computing.siting_job import SitingJob
        from .results.trade_off import write_trade_off

        siting, goal = SitingJob(job), job.study.goal
        write_trade_off(siting, outputs, goal, siting.solve(goal.model))


def _goals(arguments: Arguments, goal: object, varied: int) -> list[MostCoverage]:
    from ..core import InputError, MostCoverage
    from .reading.tables.numbers import parse_number

    if not isinstance(goal, MostCoverage) or (goal.budget and varied == COUNT):
        text = tr(
            "A trade-off varies the number of sites, the weight of backup or the budget. Choose "
            "one of the first two goals, and no budget when the number of sites varies."
        )
        raise InputError(text)
    if varied == COUNT:
        return [replace(goal, sites=sites) for sites in range(1, goal.sites + 1)]
    if varied == BUDGET:
        if not goal.budget:
            raise InputError(tr("To vary the budget, give the highest as [BUDGET]."))
        steps = range(1, BUDGET_STEPS + 1)
        return [replace(goal, budget=goal.budget * each / BUDGET_STEPS) for each in steps]
    text = arguments.text("BACKUP_WEIGHTS") or arguments.default("BACKUP_WEIGHTS")
    separator = r"[;\s]" if ";" in text else r"[,\s]"
    try:
        weights = [parse_number(each) for each in re.split(separator, text)]
        goals = [replace(goal, backup_weight=each) for each in weights if each is not None]
    except ValueError as error:
        raise InputError(f"[BACKUP_WEIGHTS]: {error}") from None
    return goals or [goal]
