"""What a trade-off hands back: every solution's sites, a table, and a report with the curve."""

import operator
from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core import MostCoverage, OptimalSiting
from ...core.internal import TIME_LIMIT, standing
from ...support.translation import tr
from ..computing.siting_job import SitingJob
from ..reports import charts
from ..reports.bounds import describe_proof, describe_scope, rounded_up, status_word
from ..reports.coverage_page import coverage_page
from ..reports.html import Section, percent
from ..reports.summary import summary_of
from ..reports.verdict import money, verdict_on
from ..reports.writer import write_report
from ..sites import columns
from ..sites.columns import Column
from ..sites.doubts import doubt_views
from ..sites.evaluation import Evaluation
from ..sites.layers import site_layer
from ..sites.links.layers import link_layer
from ..sites.site_list import SiteList
from ..studies.goals import PlanGoal, VarySites
from ..symbology import styles
from ..writing.outputs import Outputs
from ..writing.vectors import Table
from .siting import evaluation_of, measure_sites


class Solution(NamedTuple):
    """A row of the table, by the names of its fields."""

    solution: int
    sites: int
    backup_wgt: float
    cover_pct: float
    backup_pct: float
    status: str
    gap_pct: float
    dominated: int
    bound_pct: float
    cost: float | None


def write_trade_off(
    siting: SitingJob, outputs: Outputs, varied: VarySites, found: Sequence[OptimalSiting]
) -> None:
    job, log = siting.job, siting.job.log
    log.announce(tr("Writing the results"))
    goals = [each for each in varied.model.goals if isinstance(each, MostCoverage)]
    evaluations = [
        evaluation_of(
            siting, outputs, each, SiteList.of_sites(each.sites, siting.candidates), PlanGoal(goal)
        )
        for each, goal in zip(found, goals, strict=True)
    ]
    doubt_views(job, evaluations[-1].everyone)
    if late := sum(each.status == TIME_LIMIT for each in found):
        text = tr(
            "The time limit stopped {count} of the searches. A longer [TIME_LIMIT] may find "
            "better sites or closer bounds."
        )
        log.warn(text.format(count=late))
    rows, scope = _rows(goals, found, [each.cost for each in evaluations]), found[-1].bound.scope
    proof = describe_proof(all(each.bound.proven for each in found), scope)
    limits = f"{describe_scope(scope)} {proof}"
    _write_layers(siting, outputs, evaluations, rows)
    if outputs.wants("REPORT"):
        curve = _section(rows, _chart(goals, rows, varied.by_backup), limits)
        measure_sites(siting, outputs, evaluations[-1])
        page = coverage_page(evaluations[-1], outputs.titles["TABLE"], verdict_on(evaluations[-1]))
        write_report(outputs, page._replace(sections=[curve, *page.sections]))
    for row in rows:
        summary = summary_of(job, row.sites, row.cover_pct, row.backup_pct)
        best = tr("Best possible: {upper:.2f}%.", upper=rounded_up(row.bound_pct))
        log.feedback.pushInfo(f"{row.solution}. {summary} {best}")
    log.info(limits)


def dominated(
    solutions: Sequence[OptimalSiting], with_backup: bool, costs: Sequence[float | None] = ()
) -> list[bool]:
    """Return whether another solution is as good in every way that counts, and better in one.

    Any `costs` count in place of the numbers of sites.
    """
    spends = [each or 0 for each in costs] or [len(each.sites) for each in solutions]
    scores = [
        (-spend, round(each.coverage, 9), round(each.backup_coverage, 9) * with_backup)
        for each, spend in zip(solutions, spends, strict=True)
    ]
    return [
        any(other != own and all(map(operator.ge, other, own)) for other in scores)
        for own in scores
    ]


def _rows(
    goals: Sequence[MostCoverage], found: Sequence[OptimalSiting], costs: Sequence[float | None]
) -> list[Solution]:
    by_cost = goals[0].budget and costs[0] is not None
    beaten = dominated(found, any(goal.backup_weight for goal in goals), costs if by_cost else ())
    return [
        Solution(
            index + 1, len(each.sites), float(goals[index].backup_weight), each.coverage,
            each.backup_coverage, each.status, each.gap, int(beaten[index]), each.bound.upper,
            costs[index],
        )
        for index, each in enumerate(found)
    ]  # fmt: skip


def _write_layers(
    siting: SitingJob, outputs: Outputs, evaluations: Sequence[Evaluation], rows: list[Solution]
) -> None:
    no_shape, no_crs = QgsWkbTypes.Type.NoGeometry, QgsCoordinateReferenceSystem()
    outputs.table(
        "TABLE", table := Table(no_shape, no_crs, Solution.__annotations__ | {"cost": float})
    )
    figures: dict[Column, list[Any]] = {}
    for row, evaluation in zip(rows, evaluations, strict=True):
        table.add(None, row)
        own = evaluation.figures() | {columns.SOLUTION: [row.solution] * row.sites}
        for column, values in own.items():
            figures.setdefault(column, []).extend(values)
    sites = [site for each in evaluations for site in each.sites.members]
    outputs.table("OUTPUT", site_layer(siting.inputs, sites, siting.candidates, figures))
    outputs.styles["OUTPUT"] = partial(styles.sites, label=columns.SOLUTION.name)
    if networks := [each.network for each in evaluations if each.network]:
        progress = standing(siting.job.log, 0)
        outputs.table("LINKS", link_layer(networks, progress, numbered=True, only_new=True))
    outputs.titles.update(
        OUTPUT=tr("Sites of {count} solutions", count=len(rows)),
        TABLE=tr("Trade-off of {count} solutions", count=len(rows)),
    )


def _chart(goals: Sequence[MostCoverage], rows: list[Solution], by_backup: bool) -> bytes:
    once, twice = [each.cover_pct for each in rows], [each.backup_pct for each in rows]
    if by_backup:
        labels = [f"{each.backup_wgt:g}" for each in rows]
        return charts.front(once, twice, labels, [bool(each.dominated) for each in rows])
    lines = {tr("Seen at least once"): once, tr("Seen at least twice"): twice}
    limits, bounds = [e.budget or e.sites for e in goals], [each.bound_pct for each in rows]
    label = tr("Budget") if goals[0].budget else tr("Number of sites")
    return charts.curve(limits, lines, label, bounds)


def _section(rows: list[Solution], chart: bytes, limits: str) -> Section:
    table = {
        tr("Solution"): [f"{each.solution:g}" for each in rows],
        tr("Sites"): [f"{each.sites:g}" for each in rows],
        tr("Weight of backup"): [f"{each.backup_wgt:g}" for each in rows],
        tr("Seen at least once"): [percent(each.cover_pct) for each in rows],
        tr("Seen at least twice"): [percent(each.backup_pct) for each in rows],
        tr("Best possible"): [percent(rounded_up(each.bound_pct)) for each in rows],
        tr("Status"): [status_word(each.status) for each in rows],
        tr("Optimality gap"): [percent(each.gap_pct) for each in rows],
        tr("Dominated"): [tr("Yes") * each.dominated for each in rows],
    }
    if rows[0].cost is not None:
        table[tr("Cost")] = [money(each.cost or 0) for each in rows]
    notes = (
        tr(
            "The gap holds for the solver's own candidates and sample. The headline figures and "
            "the sections below are those of the last solution."
        ),
        tr("No set of sites exceeds the best possible, which with backup is of the weighted goal."),
        limits,
    )
    return Section(tr("Trade-off curve"), " ".join(notes), chart).with_table(table)
