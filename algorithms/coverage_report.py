from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..dependencies import warm_up
from ..support.translation import tr
from .parameters import declare, effort, landscape, results, sights, tender
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .running.hints import Arguments, Job, Outputs, Study, goals


class CoverageReport(Algorithm):
    ID = "coveragereport"
    ESSENTIALS = (
        "INPUT",
        "OBSERVERS",
        "EXISTING",
        "OBSERVER_HEIGHT",
        "TARGET_HEIGHT",
        "MAX_DISTANCE",
        "TARGETS",
        "REQUIREMENTS",
        "SURFACE",
        "ZONES",
        "ZONE_NAME",
    )
    KERNELS = warm_up.VIEWSHEDS

    def about(self) -> About:
        return About(
            tr("Coverage report"),
            "visibility",
            tr("Accounts for who covers what, for any set of observers."),
            tr(
                "It gives the totals, each observer's share, the overlap, each zone's coverage "
                "and the gaps, as layers and as one HTML file. A siting result goes straight in "
                "and gives the same figures."
            ),
            tr("coverage, report, audit, overlap, redundant, gaps, zones, blind spots, viewshed"),
        )

    def declare(self) -> list[Any]:
        return [
            *landscape.terrain(),
            *sights.observers(),
            *sights.existing(),
            *sights.sight(),
            *landscape.demand(),
            *tender.requirements(chooses=False),
            declare.features(
                "ZONES",
                tr("Zones"),
                tr("Polygons that each get their own coverage figures."),
                declare.POLYGONS,
            ),
            declare.field(
                "ZONE_NAME", tr("Zone name field"), tr("What the report calls each zone."), "ZONES"
            ),
            *effort.running(),
            *results.siting_results(tr("Observers with coverage"), report=True),
            declare.features_result(
                "ZONE_COVERAGE",
                tr("Zone coverage"),
                tr("The zones, with the share of each that is seen."),
                declare.POLYGONS,
                optional=True,
            ),
            results.gaps(),
            *tender.compliance(),
            declare.raster_result(
                "NEAREST",
                tr("Nearest observer"),
                tr(
                    "The number of the nearest observer that sees each cell, or 0 for none. They "
                    "count from 1, and existing sites follow the observers."
                ),
                optional=True,
                by_default=False,
            ),
            declare.features_result(
                "VIEWS",
                tr("Views"),
                tr(
                    "All that each observer or existing site sees, as polygons with its attributes."
                ),
                declare.POLYGONS,
                optional=True,
            ),
            *results.numbers(
                TRIPLE_COVERAGE=tr("Seen at least three times (%)"),
                TOTAL_WEIGHT=tr("Weight of the area to cover"),
                COVERED_WEIGHT=tr("Weight seen at least once"),
                BACKUP_WEIGHT_SEEN=tr("Weight seen at least twice"),
                TRIPLE_WEIGHT=tr("Weight seen at least three times"),
                TOTAL_AREA=tr("Size of the area to cover (m²)"),
                COVERED_AREA=tr("Area seen at least once (m²)"),
                BACKUP_AREA=tr("Area seen at least twice (m²)"),
                TRIPLE_AREA=tr("Area seen at least three times (m²)"),
                REDUNDANT_COUNT=tr("Number of redundant observers"),
            ),
        ]

    def study(self, arguments: Arguments) -> Study[goals.Assess]:
        from .studies import goals, parts
        from .studies.study import Study

        arguments.warn_if_idle("ZONE_NAME", arguments.given("ZONE_NAME"), "ZONES")
        arguments.warn_if_idle("SURVIVE_LOSS", arguments.switch("SURVIVE_LOSS"), "REQUIREMENTS")
        return Study(
            parts.landscape(arguments),
            goals.Assess(arguments.optional_vector("ZONES"), arguments.text("ZONE_NAME")),
            parts.sight(arguments),
            demand=parts.demand(arguments),
            sites=parts.sites(arguments, "OBSERVERS", "EXISTING"),
            effort=parts.running(arguments),
            tender=parts.tender(arguments),
        )

    def perform(self, job: Job[goals.Assess], outputs: Outputs) -> None:
        import numpy as np

        from ..core import InputError
        from ..core.internal import Stage
        from .results.coverage import write_coverage
        from .results.siting import canvases_for
        from .sites.columns import KEEP
        from .sites.coverage.gaps import Gaps
        from .sites.coverage.views import Views
        from .sites.coverage.who_sees import WhoSees
        from .sites.coverage.zones import Zones
        from .sites.doubts import doubt_no_coverage, doubt_views
        from .sites.evaluation import Evaluation
        from .sites.site_list import SiteList

        inputs, goal = job.inputs, job.study.goal
        sites = SiteList.of_points(inputs.observers)
        statuses = dict.fromkeys(sites.numbers, KEEP) | inputs.statuses
        evaluation = Evaluation(job, sites, statuses=statuses)
        zones = Zones(inputs, goal.zones, goal.zone_name) if goal.zones else None
        if outputs.wants("ZONE_COVERAGE") and not zones:
            raise InputError(
                tr("[ZONE_COVERAGE] needs polygons in [ZONES]. Give some, or skip that output.")
            )
        gaps = Gaps(inputs, outputs.raster("gap mask", np.uint8)) if outputs.wants("GAPS") else None
        inputs.demand.survey(inputs.dem)
        everyone, extras = evaluation.everyone, canvases_for(outputs, evaluation)
        who_sees = WhoSees(
            outputs.count_raster("NEAREST", everyone.highest) if outputs.wants("NEAREST") else None,
            Views(inputs) if outputs.wants("VIEWS") else None,
        )
        # Tracing the views takes longer than finding them.
        assessing = Stage(job.log, 0, 0.3 if who_sees.views else 0.9)
        extras = extras._replace(zones=zones, gaps=gaps, who_sees=who_sees)
        assessment = evaluation.measure(assessing, extras)
        if not (doubt_views(job, everyone) or assessment.account.coverage):
            doubt_no_coverage(job, everyone.observers)
        write_coverage(evaluation, assessment, outputs, Stage(job.log, assessing.end, 0.9))
