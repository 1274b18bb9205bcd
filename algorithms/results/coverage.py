"""What the coverage report writes."""

from dataclasses import replace

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core import Progress, Site
from ...support.translation import tr
from ..computing.job import Job
from ..plans.format.manifest import KEEP
from ..plans.writer import Contents, write_plan
from ..reading.log import watched
from ..reports.coverage_page import coverage_page
from ..sites import titles
from ..sites.coverage.assessment import Assessment
from ..sites.coverage.gaps import Gaps
from ..sites.coverage.layers import view_layer
from ..sites.coverage.zones import Zone, Zones
from ..sites.layers import Extras, site_layer
from ..studies.goals import Assess, PlanGoal
from ..writing.outputs import Outputs
from ..writing.vectors import Table
from .siting import entries_of, summary

WEIGHTS = "TOTAL_WEIGHT", "COVERED_WEIGHT", "BACKUP_WEIGHT_SEEN", "TRIPLE_WEIGHT"
AREAS = "TOTAL_AREA", "COVERED_AREA", "BACKUP_AREA", "TRIPLE_AREA"


def write_coverage(
    job: Job[Assess], outputs: Outputs, assessment: Assessment, tracing: Progress
) -> None:
    inputs, views = job.inputs, assessment.extras.who_sees.views
    points, zones, gaps = inputs.observers, assessment.extras.zones, assessment.extras.gaps
    account, first = assessment.account, assessment.existing
    shares = account.percent(np.array([account.gain, account.gain.cumsum(), account.unique]))
    sites = [
        Site(observer, gain, cumulative, unique, index)
        for index, (observer, (gain, cumulative, unique)) in enumerate(
            zip(points.observers, shares.T[first:].tolist(), strict=True)
        )
    ]
    extras: Extras = {
        "rank": (int, points.numbers),
        "seen_pct": (float, account.percent(account.seen[first:]).tolist()),
        "seen_m2": (float, account.seen_area[first:].tolist()),
        "redundant": (int, account.redundant[first:].tolist()),
    }
    outputs.titles.update(titles.of_layout(tr("{sites} assessed"), len(sites), account.coverage))
    outputs.table("OUTPUT", site_layer(inputs, sites, points, extras))
    if zones:
        outputs.table("ZONE_COVERAGE", _zone_table(zones))
    if gaps:
        outputs.table("GAPS", gap_table(gaps, float(account.weight[0])))
    if views:
        seen = np.roll(account.percent(account.seen), -first).tolist()
        outputs.table("VIEWS", view_layer(inputs, points, views, seen, tracing))
    title, asked = outputs.titles["OUTPUT"], job.study.goal
    if outputs.wants("PLAN"):
        goal = replace(
            PlanGoal.of_points(len(sites), job.study.effort),
            zones=asked.zones,
            zone_name=asked.zone_name,
        )
        entries = entries_of(assessment, KEEP, set())
        write_plan(job, outputs, Contents(title, entries, goal, assessment.extras.added))
    if outputs.wants("REPORT"):
        outputs.report(coverage_page(inputs, assessment, title))
    outputs.results.update(
        zip(WEIGHTS + AREAS, [*account.weight.tolist(), *account.area.tolist()], strict=True),
        COVERAGE=account.coverage,
        EXISTING_COVERAGE=assessment.existing_coverage,
        BACKUP_COVERAGE=account.backup_coverage,
        TRIPLE_COVERAGE=float(account.percent(account.weight[3])),
        SITE_COUNT=len(sites),
        REDUNDANT_COUNT=int(account.redundant[first:].sum()),
    )
    inputs.log.info(summary(len(sites), account.coverage, account.backup_coverage))


def _zone_table(zones: Zones) -> Table:
    fields: dict[str, type] = dict.fromkeys(Zone._fields[1:], float)
    table = Table(QgsWkbTypes.Type.MultiPolygon, zones.grid.crs, fields, zones.features)
    for index, (zone, parts) in enumerate(zip(zones.rows(), zones.features.parts, strict=True)):
        zones.log.update(0)
        table.add(QgsGeometry.collectGeometry(parts) if parts else None, zone[1:], index)
    return table


def gap_table(gaps: Gaps, total_weight: float) -> Table:
    fields = {"rank": int, "area_m2": float, "weight": float, "weight_pct": float}
    table = Table(QgsWkbTypes.Type.Polygon, gaps.inputs.grid.crs, fields)
    for rank, gap in enumerate(watched(gaps.found, gaps.inputs.log), 1):
        table.add(gap.outline, [rank, gap.area, gap.weight, 100 * gap.weight / total_weight])
    return table
