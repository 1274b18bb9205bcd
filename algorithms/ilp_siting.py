from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..dependencies import packages, warm_up
from ..support.translation import tr
from .parameters import costs, links, optimisation, results, rules, tender
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .running.hints import Arguments, Job, Outputs, Study, goals


class IlpSiting(Algorithm):
    ID = "ilpsiting"
    ESSENTIALS = (
        "INPUT",
        "REQUIREMENTS",
        "MODEL",
        "SITES",
        "TARGET_COVERAGE",
        *costs.ESSENTIALS,
        *rules.ESSENTIALS,
        "EXISTING",
    )
    NEEDS = packages.ALWAYS + packages.SOLVERS
    KERNELS = warm_up.OPTIMISING

    def about(self) -> About:
        return About(
            tr("Site all at once"),
            "siting",
            tr("Chooses all sites together, for a list of requirements, a budget or a count."),
            tr(
                "Use it for a list of requirements, backup coverage, budgets and costs, or the "
                "fewest sites for a target. It also says what no set of sites could exceed. Its "
                "status is “optimal” only with a proof, and otherwise “best found” or “time limit”."
            ),
            tr(
                "siting, optimise, tender, requirements, integer programming, ILP, MCLP, BCLP, "
                "LSCP, set cover, backup, "
                "budget"
            ),
        )

    def declare(self) -> list[Any]:
        return [
            *tender.requirements(),
            *optimisation.model_parameters(with_prices=True),
            *results.siting_results(tr("Sites")),
            *links.connection(),
            *results.bound_results(),
            *results.status_results(),
            *results.cost(),
            *tender.compliance(),
        ]

    def study(self, arguments: Arguments) -> Study[goals.SiteAtOnce]:
        from .studies import parts

        asked = parts.tender(arguments)
        model = parts.model(arguments, bool(asked.requirements))
        study = parts.siting(arguments, model, parts.sites_with_costs(arguments))
        return replace(study, tender=asked, pricing=parts.pricing(arguments))

    def perform(self, job: Job[goals.SiteAtOnce], outputs: Outputs) -> None:
        from .computing.siting_job import SitingJob
        from .results.siting import Chosen, write_siting
        from .studies.goals import PlanGoal

        siting, model = SitingJob(job), job.study.goal
        (found,) = siting.solve(model)
        again = PlanGoal(model.goals[0], solver=model.solver, sampling=model.sampling)
        title = tr("{sites} chosen together")
        write_siting(siting, outputs, Chosen(found, again, found.bound, title))
