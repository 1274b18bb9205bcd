"""What every siting algorithm writes."""

from typing import Any, NamedTuple

import numpy as np

from ...core import Bound, Improvement, OptimalSiting, Siting
from ...core.internal import TIME_LIMIT, Stage, standing
from ...support.translation import tr
from ..computing.job import Job
from ..computing.siting_job import SEARCH_SHARE, SitingJob
from ..plans.format.manifest import EXISTING, PROPOSED
from ..plans.site_rows import Entry
from ..plans.writer import Contents, write_plan
from ..reading.vectors.points import Observers
from ..reports.coverage_page import coverage_page
from ..reports.verdict import about_the_model, describe_bound, describe_status
from ..sites import titles
from ..sites.coverage.assessment import Assessment, Extras, assess
from ..sites.doubts import doubt_views
from ..sites.layers import Extras as Fields
from ..sites.layers import site_layer
from ..sites.links.layers import link_layer
from ..sites.links.network import relays_among
from ..sites.site_list import SiteList
from ..studies.goals import PlanGoal
from ..writing.outputs import Outputs
from .links import network_of, tell_critical


class Chosen(NamedTuple):
    """The `sources` are the points that the sites came from, and `goal` is that of their plan.

    The `title` of their layers calls them {sites}.
    """

    siting: Siting
    site_list: SiteList
    sources: Observers | None
    bound: Bound | None
    goal: PlanGoal
    title: str = "{sites}"


def write_siting(run: SitingJob, outputs: Outputs, chosen: Chosen) -> None:
    job, log, (siting, site_list, sources, bound, goal, title) = run.job, run.job.log, chosen
    existing = site_list.existing_beside(job.inputs)
    doubt_views(job, site_list.joined(existing))
    fields: Fields = {"rank": (int, site_list.numbers)}
    if isinstance(siting, Improvement):
        fields["moved_m"] = float, siting.moved
    if network := network_of(job, outputs, site_list):
        fields["hops"] = int, network.hops()
        outputs.table(
            "LINKS", link_layer([network], standing(log, 0), only_new=not job.study.is_by_signal)
        )
    if network and job.study.is_by_signal:
        outputs.results["NETWORK_COUNT"] = network.network_count
        if job.study.is_connected:
            network.warn_of_weak_links()
    outputs.table("OUTPUT", site_layer(job.inputs, siting.sites, sources, fields))
    outputs.results.update(
        COVERAGE=siting.coverage,
        EXISTING_COVERAGE=siting.existing_coverage,
        BACKUP_COVERAGE=siting.backup_coverage,
        SITE_COUNT=len(siting.sites),
    )
    outputs.titles.update(titles.of_layout(title, len(siting.sites), siting.coverage))
    verdict = _verdict(job, outputs, siting, bound)
    if outputs.wants("COVERAGE_RASTER", "REPORT", "PLAN"):
        assessment = assess_sites(run, outputs, site_list)
        relays = relays_among(assessment, network, job.study.rules)
        if outputs.wants("PLAN"):
            entries = entries_of(assessment, PROPOSED, relays)
            added = assessment.extras.added
            write_plan(
                job,
                outputs,
                Contents(outputs.titles["OUTPUT"], entries, goal, added, network, verdict, bound),
            )
        if outputs.wants("REPORT"):
            before = siting.initial_coverage if isinstance(siting, Improvement) else None
            page = coverage_page(
                job.inputs, assessment, outputs.titles["OUTPUT"], network, relays, before
            )
            outputs.report(page.saying(verdict))
    tell_summary(job, len(siting.sites), siting.coverage, siting.backup_coverage)
    if verdict:
        log.info(verdict)
    if network:
        tell_critical(job, network)


def assess_sites(run: SitingJob, outputs: Outputs, sites: SiteList) -> Assessment:
    existing = sites.existing_beside(run.inputs)
    extras = canvases_for(outputs, len(sites.members) + len(existing.members))
    assessment = assess(run.job, sites, existing, Stage(run.job.log, SEARCH_SHARE, 1), extras)
    if run.allowed is not None:
        assessment.thumbnail.mark_allowed(run.frame.window, run.allowed)
    return assessment


def canvases_for(outputs: Outputs, sites: int) -> Extras:
    """For `COVERAGE_RASTER` and a plan's coverage, where they are wanted."""
    return Extras(
        outputs.count_raster("COVERAGE_RASTER", sites)
        if outputs.wants("COVERAGE_RASTER")
        else None,
        outputs.raster("plan's coverage", np.uint8) if outputs.wants("PLAN") else None,
    )


def entries_of(assessment: Assessment, status: str, relays: set[int]) -> list[Entry]:
    """The new sites have this status."""
    return [
        Entry(member, EXISTING if index < assessment.existing else status, member.number in relays)
        for index, member in enumerate(assessment.site_list.members)
    ]


def summary(sites: int, once: float, twice: float) -> str:
    text = tr(
        "Sites: {count}. {once:.2f}% of the area to cover is seen, and {twice:.2f}% is seen at "
        "least twice."
    )
    return text.format(count=sites, once=once, twice=twice)


def tell_summary(job: Job[Any], sites: int, once: float, twice: float) -> None:
    if not job.study.is_by_signal:
        job.log.info(summary(sites, once, twice))
        return
    text = tr(
        "Sites: {count}. By that estimate, {once:.2f}% of the area to cover is served, and "
        "{twice:.2f}% by two masts or more."
    )
    job.log.info(about_the_model())
    job.log.info(text.format(count=sites, once=once, twice=twice))


def _verdict(job: Job[Any], outputs: Outputs, siting: Siting, bound: Bound | None) -> str:
    verdict = describe_bound(siting, bound, by_signal=job.study.is_by_signal) if bound else ""
    if job.study.is_by_signal:
        outputs.results.update(UPPER_BOUND=bound and bound.upper)
    elif bound:
        outputs.results.update(
            UPPER_BOUND=bound.upper, FEWEST_POSSIBLE=bound.fewest, BOUND_PROVEN=bound.proven
        )
    if not isinstance(siting, OptimalSiting):
        return verdict
    outputs.results.update(
        STATUS=siting.status, OPTIMALITY_GAP=siting.gap, MODEL_COVERAGE=siting.model_coverage
    )
    status = job.log.spell_out(describe_status(siting))
    if siting.status != TIME_LIMIT:
        return f"{status} {verdict}".strip()
    job.log.warn(status)
    return verdict
