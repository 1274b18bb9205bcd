"""What a trade-off writes: every solution's sites, a table, and a report with the curve."""

import operator
from collections.abc import Sequence
from functools import partial

from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core import MostCoverage, OptimalSiting
from ...core.internal import TIME_LIMIT, standing
from ...support.translation import tr
from ..computing.siting_job import SitingJob
from ..reading.vectors.points import Observers
from ..reports import charts
from ..reports.coverage_page import coverage_page
from ..reports.html import Section, percent
from ..reports.verdict import describe_proof, describe_scope, rounded_up, status_word
from ..sites.doubts import doubt_views
from ..sites.layers import Extras, site_layer
from ..sites.links.layers import link_layer
from ..sites.links.network import relays_among
from ..sites.site_list import SiteList
from ..studies.goals import VarySites
from ..symbology import styles
from ..writing.outputs import Outputs
from ..writing.vectors import Table
from .links import network_of
from .siting import assess_sites, summary

FIELDS = {
    "solution": int,
    "sites": int,
    "backup_wgt": float,
    "cover_pct": float,
    "backup_pct": float,
    "status": str,
    "gap_pct": float,
    "dominated": int,
    "bound_pct": float,
}


def write_trade_off(
    run: SitingJob,
    outputs: Outputs,
    varied: VarySites,
    solutions: Sequence[OptimalSiting],
    candidates: Observers | None,
) -> None:
    inputs, log, by_backup = run.inputs, run.job.log, varied.by_backup
    log.announce(tr("Writing the results"))
    goals = [each for each in varied.model.goals if isinstance(each, MostCoverage)]
    site_lists = [SiteList.of_sites(each.sites, candidates) for each in solutions]
    doubt_views(run.job, site_lists[-1].joined(site_lists[-1].existing_beside(inputs)))
    outputs.styles["OUTPUT"] = partial(styles.sites, label="solution")
    beaten = dominated(solutions, any(goal.backup_weight for goal in goals))
    table, shown = Table(QgsWkbTypes.Type.NoGeometry, QgsCoordinateReferenceSystem(), FIELDS), []
    bounds = [each.bound for each in solutions]
    scope, are_proven = bounds[-1].scope, all(each.proven for each in bounds)
    limits = f"{describe_scope(scope)} {describe_proof(are_proven, scope)}"
    for number, (goal, each, is_beaten, bound) in enumerate(
        zip(goals, solutions, beaten, bounds, strict=True), 1
    ):
        row = (
            number,
            len(each.sites),
            float(goal.backup_weight),
            each.coverage,
            each.backup_coverage,
            each.status,
            each.gap,
            int(is_beaten),
            bound.upper,
        )
        table.add(None, row)
        shown.append(
            [
                *(f"{value:g}" for value in row[:3]),
                *map(percent, row[3:5]),
                percent(rounded_up(bound.upper)),
                status_word(each.status),
                percent(each.gap),
                tr("Yes") if is_beaten else "",
            ]
        )
    outputs.table("TABLE", table)
    outputs.titles.update(
        OUTPUT=tr("Sites of {count} solutions", count=len(solutions)),
        TABLE=tr("Trade-off of {count} solutions", count=len(solutions)),
    )
    if late := sum(each.status == TIME_LIMIT for each in solutions):
        log.warn(
            tr(
                "The time limit stopped {count} of the searches. A longer [TIME_LIMIT] may find "
                "better sites or closer bounds.",
                count=late,
            )
        )

    sites = [each.sites for each in solutions]
    extras: Extras = {
        "solution": (int, [number for number, each in enumerate(sites, 1) for _ in each]),
        "rank": (int, [rank for each in sites for rank in range(1, len(each) + 1)]),
    }
    networks = [network_of(run.job, outputs, each) for each in site_lists]
    if linked := [each for each in networks if each]:
        extras["hops"] = int, [hops for each in linked for hops in each.hops()]
        outputs.table("LINKS", link_layer(linked, standing(log, 0), numbered=True, only_new=True))
    outputs.table(
        "OUTPUT", site_layer(inputs, [site for each in sites for site in each], candidates, extras)
    )
    if outputs.wants("REPORT"):
        once, twice = (
            [each.coverage for each in solutions],
            [each.backup_coverage for each in solutions],
        )
        if by_backup:
            picture = charts.front(
                once, twice, [f"{goal.backup_weight:g}" for goal in goals], beaten
            )
        else:
            picture = charts.curve(
                [goal.sites for goal in goals],
                {tr("Seen at least once"): once, tr("Seen at least twice"): twice},
                tr("Number of sites"),
                [bound.upper for bound in bounds],
            )
        columns = (
            tr("Solution"),
            tr("Sites"),
            tr("Weight of backup"),
            tr("Seen at least once"),
            tr("Seen at least twice"),
            tr("Best possible"),
            tr("Status"),
            tr("Optimality gap"),
            tr("Dominated"),
        )
        note = tr(
            "The gap holds for the solver's own candidates and sample. The headline figures and "
            "the sections below are those of the last solution."
        )
        note += " " + tr(
            "No set of sites exceeds the best possible, which with backup is of the weighted goal."
        )
        note += " " + limits
        curve = Section(tr("Trade-off curve"), note, picture, columns, shown)
        last = assess_sites(run, outputs, site_lists[-1])
        relays = relays_among(last, networks[-1], run.rules)
        page = coverage_page(inputs, last, outputs.titles["TABLE"], networks[-1], relays)
        outputs.report(page._replace(sections=[curve, *page.sections]))
    for number, each in enumerate(solutions, 1):
        log.feedback.pushInfo(
            f"{number}. {summary(len(each.sites), each.coverage, each.backup_coverage)} "
            + tr("Best possible: {upper:.2f}%.", upper=rounded_up(each.bound.upper))
        )
    log.info(limits)


def dominated(solutions: Sequence[OptimalSiting], with_backup: bool) -> list[bool]:
    """Whether another solution is as good in every way that counts, and better in one."""
    scores = [
        (-len(each.sites), round(each.coverage, 9), round(each.backup_coverage, 9) * with_backup)
        for each in solutions
    ]
    return [
        any(other != own and all(map(operator.ge, other, own)) for other in scores)
        for own in scores
    ]
