"""What every siting algorithm hands back."""

from typing import Any, NamedTuple

import numpy as np

from ...core import Bound, Improvement, OptimalSiting, Siting
from ...core.internal import TIME_LIMIT, Stage, standing
from ..computing.job import Job
from ..computing.siting_job import SEARCH_SHARE, SitingJob
from ..plans.writer import Contents, write_plan
from ..reading.vectors.points import Observers
from ..reports.bounds import describe_bound, describe_status
from ..reports.coverage_page import coverage_page
from ..reports.summary import tell_critical, tell_verdict, warn_of_weak_links
from ..reports.verdict import verdict_on
from ..reports.writer import write_report
from ..sites import columns, titles
from ..sites.coverage.assessment import Extras
from ..sites.coverage.tally import Tally
from ..sites.doubts import doubt_views
from ..sites.evaluation import Evaluation
from ..sites.layers import site_layer
from ..sites.links.layers import link_layer
from ..sites.results import write_figures
from ..sites.site_list import SiteList
from ..studies.goals import PlanGoal
from ..writing.outputs import Outputs


class Chosen(NamedTuple):
    """What a search `found`, and the `goal` that a revision of its plan is to pursue."""

    found: Siting
    goal: PlanGoal
    bound: Bound | None = None
    # The name of its layers, in which the sites are {sites}.
    title: str = "{sites}"
    # The user's points, if the sites are those, moved.
    starts: Observers | None = None


def write_siting(siting: SitingJob, outputs: Outputs, chosen: Chosen) -> None:
    job, (found, goal, bound, title, starts) = siting.job, chosen
    if starts:
        sites = SiteList.of_points(starts).moved_to(found.observers)
    else:
        sites = SiteList.of_sites(found.sites, siting.candidates)
    evaluation = evaluation_of(siting, outputs, found, sites, goal)
    doubt_views(job, evaluation.everyone)
    warn_of_weak_links(evaluation)
    _write_layers(evaluation, outputs, found, starts or siting.candidates)
    outputs.titles.update(titles.of_layout(title, job.study, len(found.sites), found.coverage))
    claims = _claims(job, outputs, found, bound)
    if outputs.wants("COVERAGE_RASTER", "REPORT", "PLAN") or Tally.is_needed(job.inputs):
        measure_sites(siting, outputs, evaluation)
    before = found.initial_coverage if isinstance(found, Improvement) else None
    verdict = verdict_on(evaluation, claims, before)
    if outputs.wants("PLAN"):
        write_plan(evaluation, outputs, Contents(outputs.titles["OUTPUT"], goal, claims, bound))
    if outputs.wants("REPORT"):
        write_report(outputs, coverage_page(evaluation, outputs.titles["OUTPUT"], verdict))
    tell_verdict(evaluation, verdict)
    tell_critical(evaluation)


def evaluation_of(
    siting: SitingJob, outputs: Outputs, found: Siting, sites: SiteList, goal: PlanGoal
) -> Evaluation:
    return Evaluation(
        siting.job,
        sites,
        statuses=siting.inputs.statuses,
        found=found,
        goal=goal,
        with_links=outputs.wants("LINKS"),
        links_existing=outputs.wants("REPORT", "PLAN"),
    )


def measure_sites(siting: SitingJob, outputs: Outputs, evaluation: Evaluation) -> None:
    extras = canvases_for(outputs, evaluation)
    assessment = evaluation.measure(Stage(siting.job.log, SEARCH_SHARE, 1), extras)
    if siting.allowed is not None:
        assessment.thumbnail.mark_allowed(siting.frame.window, siting.allowed)


def canvases_for(outputs: Outputs, evaluation: Evaluation) -> Extras:
    """Return the canvases for `COVERAGE_RASTER` and for a plan's coverage, if they are wanted."""
    count, wants_counts = len(evaluation.everyone.members), outputs.wants("COVERAGE_RASTER")
    return Extras(
        outputs.count_raster("COVERAGE_RASTER", count) if wants_counts else None,
        outputs.raster("plan's coverage", np.uint8) if outputs.wants("PLAN") else None,
    )


def coverage_results(evaluation: Evaluation) -> dict[str, float | None]:
    return {
        "COVERAGE": evaluation.coverage,
        "EXISTING_COVERAGE": evaluation.existing_coverage,
        "BACKUP_COVERAGE": evaluation.backup_coverage,
        "SITE_COUNT": len(evaluation.sites.members),
    }


def _write_layers(
    evaluation: Evaluation, outputs: Outputs, found: Siting, sources: Observers | None
) -> None:
    job, figures = evaluation.job, evaluation.figures()
    if isinstance(found, Improvement):
        figures[columns.MOVED_BY] = found.moved
    outputs.table("OUTPUT", site_layer(job.inputs, evaluation.sites.members, sources, figures))
    if network := evaluation.network:
        only_new = not job.study.equipment.forms_network
        outputs.table("LINKS", link_layer([network], standing(job.log, 0), only_new=only_new))
        outputs.offer(NETWORK_COUNT=network.network_count)
    job.study.equipment.write_layers(evaluation, outputs)
    outputs.results.update(coverage_results(evaluation))
    write_figures(evaluation, outputs)


def _claims(job: Job[Any], outputs: Outputs, found: Siting, bound: Bound | None) -> str:
    """Hand back the bound and the status, and return them in words."""
    claims = describe_bound(job.study, found, bound) if bound else ""
    if bound:
        outputs.offer(
            UPPER_BOUND=bound.upper, FEWEST_POSSIBLE=bound.fewest, BOUND_PROVEN=bound.proven
        )
    if not isinstance(found, OptimalSiting):
        return claims
    outputs.offer(
        STATUS=found.status, OPTIMALITY_GAP=found.gap, MODEL_COVERAGE=found.model_coverage
    )
    status = job.log.spell_out(describe_status(found))
    if found.status != TIME_LIMIT:
        return f"{status} {claims}".strip()
    job.log.warn(status)
    return claims
