"""What every siting algorithm writes."""

from collections.abc import Sequence

from ...core import Bound, Improvement, OptimalSiting, Site, Siting
from ...core.covering.goals import TIME_LIMIT
from ...core.runtime.progress import Stage, standing
from ...support.translation import tr
from ..assessing.assessment import Assessment, assess
from ..computing.siting_job import SEARCH_SHARE, SitingJob
from ..drawing.link_page import render_siting
from ..drawing.verdict import describe_bound, describe_status
from ..reading.points import Observers
from . import titles
from .link_layers import link_layer
from .link_results import tell_critical, wiring_of
from .outputs import Outputs
from .site_layer import Extras, site_layer


def write_siting(
    run: SitingJob,
    outputs: Outputs,
    siting: Siting,
    sources: Observers | None = None,
    extras: Extras | None = None,
    bound: Bound | None = None,
) -> None:
    job, inputs, log, sites = run.job, run.inputs, run.job.log, siting.sites
    extras = extras or {}
    if wiring := wiring_of(job, outputs, sites, names_of(sites, sources)):
        extras = extras | {"hops": (int, wiring.hops())}
        outputs.table("LINKS", link_layer([wiring], standing(log, 0)))
    outputs.table("OUTPUT", site_layer(inputs, sites, sources, extras))
    outputs.results.update(
        COVERAGE=siting.coverage,
        EXISTING_COVERAGE=siting.existing_coverage,
        BACKUP_COVERAGE=siting.backup_coverage,
        SITE_COUNT=len(sites),
    )
    outputs.titles.update(titles.of_layout(inputs.arguments.id, len(sites), siting.coverage))
    verdict = describe_bound(siting, bound) if bound else ""
    if isinstance(siting, OptimalSiting):
        status = job.arguments.spell_out(describe_status(siting))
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
        assessment = assess_sites(run, outputs, sites, sources)
        if outputs.wants("REPORT"):
            outputs.text(
                "REPORT", render_siting(inputs, assessment, wiring, before, verdict=verdict)
            )
    log.info(summary(len(sites), siting.coverage, siting.backup_coverage))
    if verdict:
        log.info(verdict)
    if wiring:
        tell_critical(job, wiring)


def names_of(sites: Sequence[Site], sources: Observers | None) -> list[str]:
    given = sources.titles() if sources else []
    return [given[site.source] if given and site.source is not None else "" for site in sites]


def assess_sites(
    run: SitingJob, outputs: Outputs, sites: Sequence[Site], sources: Observers | None
) -> Assessment:
    names = names_of(sites, sources)
    counts = outputs.count_raster("COVERAGE_RASTER", len(sites))
    observers = [site.observer for site in sites]
    existing = run.inputs.existing()
    if masts := observers + (existing.observers if existing else []):
        run.inputs.demand.look_with(each.sight for each in masts)
    assessment = assess(run.job, observers, names, counts, Stage(run.job.log, SEARCH_SHARE, 1))
    if run.allowed is not None:
        assessment.thumbnail.mark_allowed(run.frame.window, run.allowed)
    return assessment


def summary(sites: int, once: float, twice: float) -> str:
    text = tr(
        "Sites: {count}. {once:.2f}% of the demand is seen, and {twice:.2f}% is seen at least "
        "twice."
    )
    return text.format(count=sites, once=once, twice=twice)
