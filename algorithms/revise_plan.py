from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from ..dependencies import packages, warm_up
from ..support.translation import tr
from .parameters import declare, results, tender
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .running.hints import Arguments, Study
    from .running.run import Run
    from .studies.goals import PlanGoal


class RevisePlan(Algorithm):
    ID = "reviseplan"
    ESSENTIALS = ("INPUT", "SITES", "BUDGET", "REFUSED_DISTANCE", "EXCLUDED", "REQUIREMENTS")
    NEEDS = packages.ALWAYS + packages.SOLVERS
    KERNELS = warm_up.OPTIMISING

    def about(self) -> About:
        return About(
            tr("Revise a plan"),
            "plans",
            tr("Chooses a plan's sites again around those that you keep or refuse."),
            tr(
                "First edit the plan's sites: set a status to keep or refused, move a site, or add "
                "one. The proposed sites are then chosen again under the plan's own rules and "
                "goal. One that need not move stays, with its number and name. The result is a new "
                "plan."
            ),
            tr("plan, revise, keep, refuse, landowner, replace, again"),
        )

    def declare(self) -> list[Any]:
        return [
            results.plan_input("INPUT", tr("Plan")),
            declare.integer(
                "SITES",
                tr("Number of new sites in all"),
                tr("The kept ones count among them. Empty takes the plan's own goal."),
                None,
                1,
            ),
            declare.number(
                "BUDGET",
                tr("Budget in all"),
                tr("The kept sites are paid from it too. Empty takes the plan's own goal."),
                None,
            ),
            *declare.added(
                declare.switch(
                    "AMONG_SITES",
                    tr("Only among the plan's own sites"),
                    tr("No site is moved or added. With a smaller budget, it gives a first phase."),
                    False,
                )
            ),
            declare.number(
                "REFUSED_DISTANCE",
                tr("Distance from refused sites (m)"),
                tr("No site goes this near to one. Empty takes the plan's last, or three cells."),
                None,
            ),
            declare.features(
                "EXCLUDED",
                tr("Where else sites may not go"),
                tr("Polygons, which join those of the plan."),
                declare.POLYGONS,
            ),
            tender.requirement_layers(tr("They take the place of the plan's own.")),
            declare.number(
                "TIME_LIMIT",
                tr("Time limit (s)"),
                tr("For the search. Empty takes the plan's own, or a minute."),
                None,
                0.01,
            ),
            results.plan("OUTPUT", tr("Revised plan"), optional=False),
            results.html_report(by_default=False),
            *results.numbers(
                COVERAGE=tr("Seen at least once (%)"),
                PREVIOUS_COVERAGE=tr("Seen with the refused sites still in (%)"),
                SITE_COUNT=tr("Number of sites"),
                UPPER_BOUND=tr("Bound beside the kept sites (%), as the log qualifies it"),
            ),
            *results.cost(),
            *tender.failures(),
            *tender.fewest(),
        ]

    def carry_out(self, run: Run) -> dict[str, Any]:
        from .plans.plan import Plan
        from .plans.revision import revise_plan

        plan = Plan.of(run.arguments.vector("INPUT"), run.opener)
        study = self.revised_study(run.arguments, plan.study())
        changes = "SITES", "BUDGET", "REFUSED_DISTANCE", "EXCLUDED", "REQUIREMENTS"
        is_among = run.arguments.switch("AMONG_SITES")
        run.arguments.warn_of_ignored({"AMONG_SITES": is_among and not study.goal.covering})
        is_among = is_among and bool(study.goal.covering)
        is_asked = is_among or any(map(run.arguments.given, changes))
        return run.study(study, partial(revise_plan, plan, is_asked, is_among))

    def revised_study(self, arguments: Arguments, study: Study[PlanGoal]) -> Study[PlanGoal]:
        from .studies import parts
        from .studies.study import Rules

        goal, rules = study.goal, study.rules or Rules()
        if goal.covering is None:
            arguments.warn_of_ignored(
                {
                    name: arguments.given(name)
                    for name in ("SITES", "BUDGET", "TIME_LIMIT", "REQUIREMENTS")
                }
            )
        elif budget := arguments.optional_number("BUDGET"):
            arguments.warn_of_ignored({"SITES": arguments.given("SITES")})
            goal = goal.with_budget(budget)
        elif arguments.given("SITES"):
            goal = goal.with_count(arguments.integer("SITES"))
        if goal.covering and arguments.given("REQUIREMENTS"):
            study = replace(study, tender=parts.with_requirements(arguments, study.tender))
        if limit := arguments.optional_number("TIME_LIMIT"):
            goal = replace(goal, solver=replace(goal.solver, time_limit=limit))
        if (distance := arguments.optional_number("REFUSED_DISTANCE")) is not None:
            rules = replace(rules, refused_distance=distance)
        rules = replace(rules, also_excluded=arguments.optional_vector("EXCLUDED"))
        return replace(study, goal=goal, rules=rules)
