"""The report on a plan, and the layers that come with it."""

import numpy as np

from ...core import InputError, Leeway, Progress
from ...core.internal import Stage, standing
from ...support.translation import tr
from ..computing.job import Job
from ..equipment.interface import all_equipment
from ..reading.fingerprints import differing
from ..reading.log import first_few
from ..reports.summary import tell_verdict
from ..reports.verdict import verdict_on
from ..reports.writer import write_report
from ..sites import titles
from ..sites.columns import REFUSED
from ..sites.coverage.assessment import Extras
from ..sites.coverage.gaps import Gaps
from ..sites.coverage.layers import gap_layer
from ..sites.coverage.zones import Zones
from ..sites.evaluation import Evaluation
from ..sites.links.layers import link_layer
from ..sites.results import write_figures
from ..sites.site_list import SiteList
from ..studies.goals import PlanGoal
from ..symbology import styles
from ..writing.outputs import Outputs
from ..writing.project import is_temporary
from . import kmz
from .comparison import Comparison
from .evaluating import (
    MOST_NAMED,
    check_rules,
    describe_claims,
    evaluate_plan,
    holding_bound,
    measure_plan,
    money_left,
    most_to_pay,
    outside_problem,
    recall_outcome,
)
from .page import plan_page, sensitive, tolerance_section
from .plan import Plan
from .search import PlanSearch
from .tolerance_layers import alternatives_layer, next_layer, room_layer

# Unless their room is asked for, this many sites are tried on the cells around them.
MOST_TRIED = 100


def report_on_plan(
    plan: Plan, other: Plan | None, share: float, title: str, job: Job[PlanGoal], outputs: Outputs
) -> None:
    """Report on a plan, beside any `other`. A site keeps that `share` of its gain in its room."""
    anywhere, wants_next = outputs.wants("ROOM", "ALTERNATIVES"), outputs.wants("NEXT")
    if outputs.wants("KMZ"):
        kmz.require_crs(job.inputs)
    sites, search = SiteList.of_points(job.inputs.planned), _search(job, anywhere or wants_next)
    sites = search.aimed(sites) if search else sites
    evaluation = evaluate_plan(job, plan, sites, outputs.wants("LINKS"))
    recall_outcome(plan, evaluation)
    comparison = _comparison(evaluation, plan, other) if other else None
    differences = _differences(job, plan, other) if other else ""
    measuring = Stage(job.log, 0, 0.1 if anywhere or wants_next else 0.6)
    extras = _extras(job, outputs, len(plan.table.records), bool(other))
    measure_plan(evaluation, comparison, outputs, measuring, extras)
    if search:
        check_rules(evaluation, search.terrain)

    trying = Stage(job.log, measuring.end, 0.7 if outputs.wants("NEXT") else 0.95)
    found = _tolerances(search, evaluation, share, anywhere, trying) if search else []
    if search and outputs.wants("NEXT"):
        prospect = search.prospect(
            outside_problem(evaluation), Stage(job.log, trying.end, 0.95), money_left(evaluation)
        )
        outputs.table("NEXT", next_layer(job.inputs, prospect))
    _write_layers(evaluation, outputs, extras, found)

    is_checked = search or not plan.is_edited
    bound = holding_bound(plan, evaluation) if is_checked else None
    outputs.results.update(
        COVERAGE=evaluation.coverage,
        EXISTING_COVERAGE=evaluation.existing_coverage,
        COMPARED_COVERAGE=comparison and comparison.coverage,
        UPPER_BOUND=bound and bound.upper,
    )
    write_figures(evaluation, outputs)
    verdict = verdict_on(evaluation, describe_claims(plan, evaluation, bound), were_chosen=False)
    tell_verdict(evaluation, verdict)
    if comparison:
        job.log.info(comparison.describe())
    more = [tolerance_section(job.inputs, evaluation.sites.members, found, share, anywhere)]
    page = (
        plan_page(evaluation, verdict, more)
        if comparison is None
        else comparison.page(verdict, more, differences)
    )
    page = page.saying(_describe_sensitive(evaluation, found, share))
    # The name of a temporary file says nothing.
    page = page._replace(name=title or plan.name * (not is_temporary(plan.path)))
    write_report(outputs, page, "OUTPUT", plan.manifest)


def _search(job: Job[PlanGoal], is_needed: bool) -> PlanSearch | None:
    """Return None if no search can be set up. The coverage works in tiles, and needs none."""
    try:
        return PlanSearch(job, as_one_network=job.study.is_one_network)
    except InputError as error:
        if is_needed:
            raise
        if job.study.demand:
            job.inputs.demand.survey(job.inputs.dem)
        job.log.info(tr("No site is tried on other cells.") + f" {error}")
        return None


def _comparison(evaluation: Evaluation, plan: Plan, other: Plan) -> Comparison:
    sites = SiteList.of_points(evaluation.job.inputs.compared)
    counted = sites.only(lambda number: other.statuses[number] != REFUSED)
    refused = sites.only(other.has_just_refused).members
    return Comparison(evaluation, other.name, counted, plan.numbers_shared_with(other), refused)


def _differences(job: Job[PlanGoal], plan: Plan, other: Plan) -> str:
    if not (names := differing(plan.settings(), other.settings())):
        return ""
    text = tr("The two plans differ in {names}. Both are measured with the settings of “{plan}”.")
    job.log.warn(text := job.log.spell_out(text.format(names=names, plan=plan.name)))
    return text


def _extras(job: Job[PlanGoal], outputs: Outputs, sites: int, compares: bool) -> Extras:
    inputs, goal = job.inputs, job.study.goal
    if not job.study.demand:
        for name in filter(outputs.wants, ("COVERAGE_RASTER", "ADDED", "GAPS", "NEXT")):
            text = tr("A plan of relays covers no area, so [{parameter}] is not made.")
            job.log.warn(text.format(parameter=name))
            outputs.skip(name)
        return Extras()
    classes = outputs.raster("ADDED", np.uint8, "coverage") if outputs.wants("ADDED") else None
    added, wants_counts = None if compares else classes, outputs.wants("COVERAGE_RASTER")
    if added is None and outputs.wants("KMZ"):
        added = outputs.raster("plan's coverage", np.uint8)
    outputs.styles["ADDED"] = styles.changed if compares else styles.added
    return Extras(
        outputs.count_raster("COVERAGE_RASTER", sites) if wants_counts else None,
        added,
        changed=classes if compares else None,
        zones=Zones(inputs, goal.zones, goal.zone_name) if goal.zones else None,
        gaps=Gaps(inputs, outputs.raster("gap mask", np.uint8)) if outputs.wants("GAPS") else None,
    )


def _tolerances(
    search: PlanSearch, evaluation: Evaluation, share: float, anywhere: bool, progress: Progress
) -> list[Leeway]:
    if not (sites := evaluation.sites.members):
        return []
    count = len(sites) if anywhere else min(len(sites), MOST_TRIED)
    most = [most_to_pay(evaluation, each.number) for each in sites[:count]]
    found = search.tolerance(outside_problem(evaluation), most, share, anywhere, progress)
    pairs = zip(sites, found, strict=False)
    if anywhere and (cut_short := [site.label for site, each in pairs if not each.is_whole]):
        text = tr(
            "These sites have more room than can be checked, so only the nearest cells are given: "
            "{names}."
        )
        evaluation.job.log.warn(text.format(names=first_few(cut_short, str, MOST_NAMED)))
    return found


def _describe_sensitive(evaluation: Evaluation, found: list[Leeway], share: float) -> str:
    labels = [each.label for each in sensitive(evaluation.sites.members, found, share)]
    text = tr("These sites lose much if they are built a cell or two from their places: {names}.")
    return text.format(names=first_few(labels, str, MOST_NAMED)) if labels else ""


def _write_layers(
    evaluation: Evaluation, outputs: Outputs, extras: Extras, found: list[Leeway]
) -> None:
    job, sites, inputs = evaluation.job, evaluation.sites.members, evaluation.job.inputs
    outputs.titles.update(
        titles.of_layout("{sites}", job.study, len(sites), evaluation.coverage or 0)
    )
    for equipment in all_equipment():
        equipment.write_layers(evaluation, outputs)
    if outputs.wants("ROOM", "ALTERNATIVES"):
        outputs.table("ROOM", room_layer(inputs, sites, found))
        outputs.table("ALTERNATIVES", alternatives_layer(inputs, sites, found))
    if evaluation.assessment and extras.gaps:
        total = float(evaluation.assessment.account.weight[0])
        outputs.table("GAPS", gap_layer(extras.gaps, total))
    if evaluation.network:
        outputs.table("LINKS", link_layer([evaluation.network], standing(job.log, 0)))
    else:
        outputs.skip("LINKS")
    if outputs.wants("KMZ"):
        kmz.write_kmz(outputs.file("KMZ"), evaluation, extras.added)
