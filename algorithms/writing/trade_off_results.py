"""What a trade-off writes: every solution's sites, a table, and a report with the curve."""

import operator
from collections.abc import Sequence
from functools import partial

from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core import MostCoverage, OptimalSiting
from ...core.internal import TIME_LIMIT, standing
from ...support.translation import tr
from ..assessing.doubts import doubt_views
from ..assessing.roster import Roster
from ..assessing.wiring import relays_among
from ..computing.siting_job import SitingJob
from ..drawing import charts, styles
from ..drawing.html import Section, percent
from ..drawing.page import coverage_page
from ..drawing.verdict import describe_proof, describe_scope, rounded_up, status_word
from ..reading.vectors.points import Observers
from ..studies.goals import VarySites
from .link_layers import link_layer
from .link_results import wiring_of
from .outputs import Outputs
from .site_layer import Extras, site_layer
from .siting_results import assess_sites, summary
from .vectors import Table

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
    rosters = [Roster.of_sites(each.sites, candidates) for each in solutions]
    doubt_views(run.job, rosters[-1].joined(rosters[-1].existing_beside(inputs)))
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
    wirings = [wiring_of(run.job, outputs, each) for each in rosters]
    if wired := [each for each in wirings if each]:
        extras["hops"] = int, [hops for each in wired for hops in each.hops()]
        outputs.table("LINKS", link_layer(wired, standing(log, 0), numbered=True, only_new=True))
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
        last = assess_sites(run, outputs, rosters[-1])
        relays = relays_among(last, wirings[-1], run.rules)
        page = coverage_page(inputs, last, outputs.titles["TABLE"], wirings[-1], relays)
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
