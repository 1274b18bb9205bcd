from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingParameterFileDestination

from ..dependencies import warm_up
from ..support.translation import tr
from .parameters import declare, links, results, tender
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .running.run import Run


class PlanReport(Algorithm):
    ID = "planreport"
    ESSENTIALS = ("INPUT", "COMPARE", "TITLE")
    KERNELS = warm_up.SITING

    def about(self) -> About:
        return About(
            tr("Plan report"),
            "plans",
            tr("Reports on a plan with nothing to fill in, or compares two plans."),
            tr(
                "It uses the plan's own settings, so its figures are those of the run that made "
                "the plan, or of the sites as you have edited them. It says which sites must be "
                "built exactly in place, and can show where else each could stand."
            ),
            tr("plan, report, compare, room, alternatives, sensitivity, KMZ, Google Earth"),
        )

    def declare(self) -> list[Any]:
        label, files = tr("For Google Earth and phones (KMZ)"), tr("KMZ files (*.kmz)")
        kmz = QgsProcessingParameterFileDestination("KMZ", label, files, None, True, False)
        kmz.setHelp(tr("The sites, the links and the coverage, to take into the field."))
        return [
            results.plan_input("INPUT", tr("Plan")),
            results.plan_input("COMPARE", tr("Earlier plan to compare it with"), optional=True),
            declare.text(
                "TITLE",
                tr("Title"),
                tr("The report's heading. Empty takes the name of the plan's file."),
            ),
            declare.number(
                "ROOM_SHARE",
                tr("Share that a site must keep (%)"),
                tr("Of what it alone adds, on any cell of its room and at its lowest height."),
                90,
                1,
                100,
            ),
            results.html_report(by_default=True, name="OUTPUT"),
            declare.features_result(
                "ROOM",
                tr("Room of each site"),
                tr(
                    "The allowed cells on which each new site keeps that share, while the others "
                    "stay."
                ),
                declare.POLYGONS,
                optional=True,
            ),
            declare.features_result(
                "ALTERNATIVES",
                tr("Alternatives"),
                tr(
                    "Up to three other places for each new site, with the coverage if it stood "
                    "there."
                ),
                declare.POINTS,
                optional=True,
            ),
            declare.features_result(
                "NEXT",
                tr("Where one more site adds the most"),
                tr("Up to three places to choose from, each with the coverage that it would give."),
                declare.POINTS,
                optional=True,
            ),
            declare.raster_result(
                "ADDED",
                tr("What is added"),
                tr(
                    "0 is not covered, 1 by existing sites, 2 only by new ones. In a comparison, 1 "
                    "is covered by both plans, 2 is gained and 3 is lost."
                ),
                optional=True,
                by_default=False,
            ),
            results.coverage_raster(),
            results.gaps(),
            results.density(),
            links.link_result("LINKS", optional=True),
            kmz,
            *results.numbers(
                COVERAGE=tr("Seen at least once (%)"),
                EXISTING_COVERAGE=tr("Seen by the existing sites alone (%)"),
                COMPARED_COVERAGE=tr("Seen by the earlier plan (%)"),
                UPPER_BOUND=tr("The plan's bound (%), while it holds"),
            ),
            *results.cost(),
            *tender.compliance(),
        ]

    def carry_out(self, run: Run) -> dict[str, Any]:
        from .plans.plan import Plan
        from .plans.report import report_on_plan
        from .sites.columns import STATUSES

        arguments = run.arguments
        plan = Plan.of(arguments.vector("INPUT"), run.opener)
        compared = arguments.optional_vector("COMPARE")
        study, other = plan.study(), Plan.of(compared, run.opener) if compared else None
        if other:
            sites = replace(study.sites, compared=other.sites(STATUSES))
            study = replace(study, sites=sites)
        share, title = arguments.number("ROOM_SHARE"), arguments.text("TITLE").strip()
        return run.study(study, partial(report_on_plan, plan, other, share, title))
