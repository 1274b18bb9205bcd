"""What every siting algorithm writes."""

from ...core import TIME_LIMIT, Bound, Improvement, OptimalSiting, Siting, Stage, standing
from ...support.translation import tr
from ..assessing.assessment import Assessment, assess
from ..assessing.doubts import doubt_views
from ..assessing.roster import Roster
from ..computing.siting_job import SEARCH_SHARE, SitingJob
from ..drawing.link_page import siting_page
from ..drawing.verdict import describe_bound, describe_status
from ..reading.vectors.points import Observers
from . import titles
from .link_layers import link_layer
from .link_results import tell_critical, wiring_of
from .outputs import Outputs
from .site_layer import Extras, site_layer


def write_siting(
    run: SitingJob,
    outputs: Outputs,
    siting: Siting,
    roster: Roster,
    sources: Observers | None,
    bound: Bound | None,
    title: str = "{sites}",
) -> None:
    """The `sources` are the points that the sites came from, whose attributes they keep."""
    job, inputs, log, sites = run.job, run.inputs, run.job.log, siting.sites
    doubt_views(job, roster, Roster.of_points(inputs.existing))
    extras: Extras = {"rank": (int, roster.numbers)}
    if isinstance(siting, Improvement):
        extras["moved_m"] = float, siting.moved
    if wiring := wiring_of(job, outputs, roster):
        extras["hops"] = int, wiring.hops()
        outputs.table("LINKS", link_layer([wiring], standing(log, 0)))
    outputs.table("OUTPUT", site_layer(inputs, sites, sources, extras))
    outputs.results.update(
        COVERAGE=siting.coverage,
        EXISTING_COVERAGE=siting.existing_coverage,
        BACKUP_COVERAGE=siting.backup_coverage,
        SITE_COUNT=len(sites),
    )
    outputs.titles.update(titles.of_layout(title, len(sites), siting.coverage))
    verdict = describe_bound(siting, bound) if bound else ""
    if isinstance(siting, OptimalSiting):
        status = log.spell_out(describe_status(siting))
        if siting.status == TIME_LIMIT:
            log.warn(status)
        else:
            verdict = f"{status} {verdict}".strip()
    if bound:
        outputs.results.update(
            UPPER_BOUND=bound.upper, FEWEST_POSSIBLE=bound.fewest, BOUND_PROVEN=bound.proven
        )
    before = siting.initial_coverage if isinstance(siting, Improvement) else None
    if outputs.wants("COVERAGE_RASTER", "REPORT"):
        assessment = assess_sites(run, outputs, roster)
        if outputs.wants("REPORT"):
            outputs.report(siting_page(inputs, assessment, wiring, before, verdict=verdict))
    log.info(summary(len(sites), siting.coverage, siting.backup_coverage))
    if verdict:
        log.info(verdict)
    if wiring:
        tell_critical(job, wiring)


def assess_sites(run: SitingJob, outputs: Outputs, sites: Roster) -> Assessment:
    existing = run.inputs.existing
    if masts := sites.observers + (existing.observers if existing else []):
        run.inputs.demand.look_with(each.sight for each in masts)
    counts = outputs.count_raster("COVERAGE_RASTER", len(masts))
    assessment = assess(run.job, sites, counts, Stage(run.job.log, SEARCH_SHARE, 1))
    if run.allowed is not None:
        assessment.thumbnail.mark_allowed(run.frame.window, run.allowed)
    return assessment


def summary(sites: int, once: float, twice: float) -> str:
    text = tr(
        "Sites: {count}. {once:.2f}% of the demand is seen, and {twice:.2f}% is seen at least "
        "twice."
    )
    return text.format(count=sites, once=once, twice=twice)
