"""A plan's report, with its layers."""

import numpy as np

from ...core import InputError, Leeway, Progress
from ...core.internal import Stage, standing
from ...support.translation import tr
from ..computing.job import Job
from ..equipment.camera.results import write_density
from ..reading.fingerprints import differing
from ..reading.log import first_few
from ..results.coverage import gap_table
from ..sites import titles
from ..sites.coverage.assessment import Extras
from ..sites.coverage.gaps import Gaps
from ..sites.coverage.zones import Zones
from ..sites.links.layers import link_layer
from ..sites.site_list import SiteList
from ..sites.violations import Reasons, RuleChecker, holding_bound, off_the_network
from ..studies.goals import PlanGoal
from ..symbology import styles
from ..writing.outputs import Outputs
from . import kmz
from .comparison import Earlier, Survey
from .format.manifest import REFUSED
from .page import sensitive, tolerance_section
from .plan import Plan
from .search import PlanSearch
from .site_rows import Entry
from .tolerance_layers import alternatives_layer, next_layer, room_layer

# Unless their room is asked for, this many sites are tried on the cells around them.
MOST_TRIED, MOST_NAMED = 100, 10


def write_plan_report(
    job: Job[PlanGoal], outputs: Outputs, plan: Plan, other: Plan | None, share: float
) -> None:
    inputs, anywhere = job.inputs, outputs.wants("ROOM", "ALTERNATIVES")
    if outputs.wants("KMZ"):
        kmz.require_crs(inputs)
    sites, planned = (
        SiteList.of_points(inputs.planned),
        _planned(job, anywhere or outputs.wants("NEXT")),
    )
    sites = sites.moved_to(planned.aimed(sites.observers)) if planned else sites
    survey, extras = (
        Survey(job, sites, plan.statuses),
        _extras(job, outputs, len(plan.table.records), bool(other)),
    )
    earlier, differences = None, ""
    if other:
        earlier = _earlier(other, SiteList.of_points(inputs.compared), plan)
        if names := differing(plan.settings(), other.settings()):
            text = tr(
                "The two plans differ in {names}. Both are measured with the settings of “{plan}”."
            )
            differences = job.log.spell_out(text.format(names=names, plan=plan.name))
            job.log.warn(differences)
    covering = Stage(job.log, 0, 0.1 if anywhere or outputs.wants("NEXT") else 0.6)
    survey.cover(outputs, extras, earlier, outputs.wants("LINKS"), covering)
    survey.tell()
    reasons = _violations(job, planned, survey)
    trying = Stage(job.log, covering.end, 0.7 if outputs.wants("NEXT") else 0.95)
    found = _tolerance(planned, survey, share, anywhere, trying)
    if planned and outputs.wants("NEXT"):
        # The existing sites of one network are not among those of its problem.
        others = survey.everyone if job.study.is_one_network else sites
        prospect = planned.prospect(others.observers, Stage(job.log, trying.end, 0.95))
        outputs.table("NEXT", next_layer(inputs, prospect))
    _write_layers(job, outputs, survey, extras, found)
    page = survey.page(
        [tolerance_section(inputs, sites.members, found, share, anywhere)], differences
    )
    if touchy := sensitive(sites.members, found, share):
        names = first_few(touchy, lambda each: each.label, MOST_NAMED)
        text = tr(
            "These sites lose much if they are built a cell or two from their places: {names}."
        )
        page = page.saying(text.format(names=names))
    bound = holding_bound(plan, survey.coverage, reasons) if planned or not plan.is_edited else None
    outputs.results["UPPER_BOUND"] = bound and bound.upper
    # What the run claimed of its own sites holds no longer once they are edited, but its bound may.
    is_changed = plan.is_edited or plan.has_changed_rasters
    page = page.saying((bound.words if bound else "") if is_changed else plan.manifest.verdict)
    outputs.report(page, "OUTPUT", plan.manifest)


def _violations(job: Job[PlanGoal], planned: PlanSearch | None, survey: Survey) -> Reasons:
    sites, reasons = survey.sites.members, {}
    if planned:
        violations = RuleChecker(job.inputs, planned.terrain)
        reasons = violations.of(sites, survey.existing.members, job.inputs.refused)
    if marked := [
        f"{each.label} ({reasons[each.number]})" for each in sites if each.number in reasons
    ]:
        text = tr("These sites break a rule of the plan: {names}.")
        job.log.warn(text.format(names=first_few(marked, str, MOST_NAMED, "; ")))
    if network := survey.network:
        reasons |= off_the_network(job.study, network.graph, network.site_list.members, network.new)
    return reasons


def _earlier(other: Plan, sites: SiteList, plan: Plan) -> Earlier:
    counted = [each for each in sites.members if other.statuses[each.number] != REFUSED]
    refused = [each for each in sites.members if other.has_just_refused(each.number)]
    return Earlier(
        other.name, sites._replace(members=counted), plan.numbers_shared_with(other), refused
    )


def _planned(job: Job[PlanGoal], is_needed: bool) -> PlanSearch | None:
    """The coverage works in tiles, and so can do without it."""
    try:
        return PlanSearch(job, as_one_network=job.study.is_one_network)
    except InputError as error:
        if is_needed:
            raise
        if job.study.demand:
            job.inputs.demand.survey(job.inputs.dem)
        job.log.info(tr("No site is tried on other cells.") + f" {error}")
        return None


def _extras(job: Job[PlanGoal], outputs: Outputs, sites: int, compares: bool) -> Extras:
    inputs, goal = job.inputs, job.study.goal
    if not job.study.demand:
        for name in filter(outputs.wants, ("COVERAGE_RASTER", "ADDED", "GAPS", "NEXT")):
            job.log.warn(
                tr("A plan of relays covers no area, so [{parameter}] is not made.", parameter=name)
            )
            outputs.skip(name)
        return Extras()
    classes = outputs.raster("ADDED", np.uint8, "coverage") if outputs.wants("ADDED") else None
    added = None if compares else classes
    if added is None and outputs.wants("KMZ"):
        added = outputs.raster("plan's coverage", np.uint8)
    outputs.styles["ADDED"] = styles.changed if compares else styles.added
    return Extras(
        outputs.count_raster("COVERAGE_RASTER", sites)
        if outputs.wants("COVERAGE_RASTER")
        else None,
        added,
        changed=classes if compares else None,
        zones=Zones(inputs, goal.zones, goal.zone_name) if goal.zones else None,
        gaps=Gaps(inputs, outputs.raster("gap mask", np.uint8)) if outputs.wants("GAPS") else None,
    )


def _tolerance(
    planned: PlanSearch | None, survey: Survey, share: float, anywhere: bool, progress: Progress
) -> list[Leeway]:
    count = len(survey.sites.members) if anywhere else min(len(survey.sites.members), MOST_TRIED)
    # The points that are joined are part of the one network.
    sites = survey.everyone if survey.job.study.is_one_network else survey.sites
    found = (
        planned.tolerance(sites.observers, count, share, anywhere, progress)
        if planned and count
        else []
    )
    pairs = zip(survey.sites.members, found, strict=False)
    if anywhere and (partial := [member.label for member, each in pairs if not each.is_whole]):
        text = tr(
            "These sites have more room than can be checked, so only the nearest cells are given: "
            "{names}."
        )
        survey.job.log.warn(text.format(names=first_few(partial, str, MOST_NAMED)))
    return found


def _write_layers(
    job: Job[PlanGoal], outputs: Outputs, survey: Survey, extras: Extras, found: list[Leeway]
) -> None:
    inputs, members, assessment = job.inputs, survey.sites.members, survey.assessment
    outputs.results.update(
        COVERAGE=survey.coverage,
        EXISTING_COVERAGE=assessment.existing_coverage if assessment else None,
        COMPARED_COVERAGE=survey.earlier.coverage if survey.earlier else None,
    )
    outputs.titles.update(titles.of_layout("{sites}", len(members), survey.coverage or 0))
    write_density(job, outputs, survey.everyone)
    if outputs.wants("ROOM", "ALTERNATIVES"):
        outputs.table("ROOM", room_layer(inputs, members, found))
        outputs.table("ALTERNATIVES", alternatives_layer(inputs, members, found))
    if assessment and extras.gaps:
        outputs.table("GAPS", gap_table(extras.gaps, float(assessment.account.weight[0])))
    if survey.network:
        outputs.table("LINKS", link_layer([survey.network], standing(job.log, 0)))
    else:
        outputs.skip("LINKS")
    if outputs.wants("KMZ"):
        refused = [Entry(each, REFUSED) for each in SiteList.of_points(inputs.refused).members]
        path = outputs.file("KMZ")
        kmz.write_kmz(
            path, survey.title, inputs, survey.entries + refused, survey.network, extras.added
        )
