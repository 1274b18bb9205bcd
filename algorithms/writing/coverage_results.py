"""What the coverage report writes."""

import numpy as np

from ...core import InputError, Progress, Site
from ...core.progress import Stage
from ...translation import tr
from ..layers.points import Observers
from ..report.assessment import assess
from ..report.gaps import Gaps
from ..report.page import render_report
from ..report.zones import Zones
from . import titles
from .outputs import Outputs
from .site_layer import Extras, site_layer
from .siting_results import summary

WEIGHTS = "TOTAL_WEIGHT", "COVERED_WEIGHT", "BACKUP_WEIGHT_SEEN", "TRIPLE_WEIGHT"
AREAS = "TOTAL_AREA", "COVERED_AREA", "BACKUP_AREA", "TRIPLE_AREA"


def write_coverage(outputs: Outputs, points: Observers, progress: Progress) -> None:
    inputs, observers = outputs.inputs, points.observers
    zones = Zones(inputs) if inputs.arguments.given("ZONES") else None
    if outputs.wants("ZONE_COVERAGE") and not zones:
        raise InputError(
            tr("[ZONE_COVERAGE] needs polygons in [ZONES]. Give some, or skip that output.")
        )
    gaps = Gaps(inputs, outputs.raster("gap mask", np.uint8)) if outputs.wants("GAPS") else None
    inputs.demand.survey(inputs.dem, inputs.sight)
    existing = inputs.existing()
    first = len(existing.observers) if existing else 0
    assessment = assess(
        inputs,
        [*(existing.observers if existing else []), *observers],
        [*(existing.titles() if existing else []), *points.titles()],
        first,
        outputs.count_raster("COVERAGE_RASTER", first + len(observers)),
        Stage(progress, 0, 0.9),
        zones,
        gaps,
    )

    account = assessment.account
    shares = account.percent(np.array([account.gain, account.gain.cumsum(), account.unique]))
    sites = [
        Site(observer, gain, cumulative, unique, index)
        for index, (observer, (gain, cumulative, unique)) in enumerate(
            zip(observers, shares.T[first:].tolist(), strict=True)
        )
    ]
    extras: Extras = {
        "seen_pct": (float, account.percent(account.seen[first:]).tolist()),
        "seen_m2": (float, account.seen_area[first:].tolist()),
        "redundant": (int, account.redundant[first:].tolist()),
    }
    outputs.titles.update(titles.of_layout(inputs.arguments.id, len(sites), account.coverage))
    outputs.table("OUTPUT", site_layer(inputs, sites, points, extras))
    if zones:
        outputs.table("ZONE_COVERAGE", zones.table())
    if gaps:
        outputs.table("GAPS", gaps.table(float(account.weight[0])))
    if outputs.wants("REPORT"):
        outputs.text("REPORT", render_report(inputs, assessment))
    outputs.results.update(
        zip(WEIGHTS + AREAS, [*account.weight.tolist(), *account.area.tolist()], strict=True),
        COVERAGE=account.coverage,
        EXISTING_COVERAGE=account.coverage_of_first(first),
        BACKUP_COVERAGE=account.backup_coverage,
        TRIPLE_COVERAGE=float(account.percent(account.weight[3])),
        SITE_COUNT=len(sites),
        REDUNDANT_COUNT=int(account.redundant[first:].sum()),
    )
    progress.info(summary(len(sites), account.coverage, account.backup_coverage))
