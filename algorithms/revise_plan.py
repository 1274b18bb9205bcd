"""viewsite:reviseplan"""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber

from ..dependencies import packages, warm_up
from ..support.translation import tr
from .parameters import declare, results
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .computing.job import Job
    from .plans.plan import Plan
    from .running.run import Run
    from .studies.arguments import Arguments
    from .studies.goals import PlanGoal
    from .studies.study import Study
    from .writing.outputs import Outputs


class RevisePlan(Algorithm):
    ID = "reviseplan"
    ESSENTIALS = ("INPUT", "SITES", "REFUSED_DISTANCE", "EXCLUDED")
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
            declare.number(
                "SITES",
                tr("Number of new sites in all"),
                tr("The kept ones count among them. Empty takes the plan's own goal."),
                None,
                1,
                whole=True,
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
            declare.number(
                "TIME_LIMIT",
                tr("Time limit (s)"),
                tr("For the search. Empty takes the plan's own, or a minute."),
                None,
                0.01,
            ),
            results.plan("OUTPUT", tr("Revised plan"), optional=False),
            results.html_report(by_default=False),
            QgsProcessingOutputNumber("COVERAGE", tr("Seen at least once (%)")),
            QgsProcessingOutputNumber(
                "PREVIOUS_COVERAGE", tr("Seen with the refused sites still in (%)")
            ),
            QgsProcessingOutputNumber("SITE_COUNT", tr("Number of sites")),
            QgsProcessingOutputNumber(
                "UPPER_BOUND", tr("Bound beside the kept sites (%), as the log qualifies it")
            ),
        ]

    def carry_out(self, run: Run) -> dict[str, Any]:
        from .plans.plan import Plan

        plan = Plan.of(run.arguments.vector("INPUT"), run.opener)
        study = self.revised_study(run.arguments, plan.study())
        is_asked = any(map(run.arguments.given, ("SITES", "REFUSED_DISTANCE", "EXCLUDED")))
        return run.study(study, partial(self.revise, plan, is_asked or plan.is_edited))

    def revised_study(self, arguments: Arguments, study: Study[PlanGoal]) -> Study[PlanGoal]:
        from ..core import MostCoverage
        from .studies.study import Rules

        goal, rules = study.goal, study.rules or Rules()
        arguments.warn_of_ignored(
            {name: goal.goal is None and arguments.given(name) for name in ("SITES", "TIME_LIMIT")}
        )
        if goal.goal and arguments.given("SITES"):
            count = MostCoverage(arguments.integer("SITES"), backup_weight=goal.goal.backup_weight)
            goal = replace(goal, goal=count, most_sites=None)
        if limit := arguments.optional_number("TIME_LIMIT"):
            goal = replace(goal, solver=replace(goal.solver, time_limit=limit))
        if (distance := arguments.optional_number("REFUSED_DISTANCE")) is not None:
            rules = replace(rules, refused_distance=distance)
        return replace(
            study,
            goal=goal,
            rules=replace(rules, also_excluded=arguments.optional_vector("EXCLUDED")),
        )

    def revise(self, plan: Plan, has_changed: bool, job: Job[PlanGoal], outputs: Outputs) -> None:
        import numpy as np

        from ..core.internal import Stage
        from .computing.siting_job import SEARCH_SHARE
        from .plans.comparison import Earlier, Survey
        from .plans.format.manifest import KEEP
        from .plans.revision import revision_of
        from .plans.writer import Contents, write_plan
        from .reports.verdict import describe_revised_bound
        from .sites.coverage.assessment import Extras

        revision = revision_of(job, plan, has_changed)
        survey, ending = (
            Survey(job, revision.sites, plan.statuses),
            Stage(job.log, SEARCH_SHARE, 1),
        )
        earlier = Earlier(plan.name, revision.before.joined(survey.existing), plan.highest_site)
        added = outputs.raster("plan's coverage", np.uint8) if job.study.demand else None
        survey.cover(outputs, Extras(added=added), earlier, False, ending)
        survey.tell()
        previous, upper, verdict = survey.earlier and survey.earlier.coverage, None, ""
        if survey.assessment:
            if revision.long_refused.members:
                previous = survey.coverage_of(
                    earlier.site_list.joined(revision.long_refused), ending
                )
            upper, verdict = describe_revised_bound(
                survey.assessment.account, revision.bound, job.study, KEEP in plan.statuses.values()
            )
        if job.study.is_by_signal and not revision.bound:
            upper = None
        if verdict:
            job.log.info(verdict)
        outputs.results.update(
            COVERAGE=survey.coverage,
            PREVIOUS_COVERAGE=previous,
            SITE_COUNT=len(revision.sites.members),
            UPPER_BOUND=upper,
        )
        contents = Contents(
            survey.title,
            survey.entries,
            job.study.goal,
            added,
            survey.network,
            verdict,
            revision.bound,
            plan,
        )
        write_plan(job, outputs, contents, "OUTPUT")
        if outputs.wants("REPORT"):
            outputs.report(survey.page().saying(verdict), plan=plan.manifest)
