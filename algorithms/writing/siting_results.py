"""What every siting algorithm writes."""

from dataclasses import replace

from ...core import Improvement, Progress, Site, Siting
from ...core.progress import Stage
from ...translation import tr
from ..layers.inputs import Inputs
from ..layers.points import Observers
from ..report.assessment import Assessment, assess
from ..report.page import render_report
from . import titles
from .outputs import Outputs
from .site_layer import Extras, site_layer

# The share of the progress bar that goes to finding the sites.
SEARCH_SHARE = 0.95


def searching(progress: Progress) -> Progress:
    return Stage(progress, 0, SEARCH_SHARE)


def on_whole_dem(inputs: Inputs, siting: Siting) -> list[Site]:
    """The sites of a problem over `inputs.area`, with cells counted on the whole DEM."""
    top, left = inputs.area.top, inputs.area.left
    return [
        replace(
            site, observer=site.observer.at((site.observer.row + top, site.observer.column + left))
        )
        for site in siting.sites
    ]


def write_siting(
    outputs: Outputs, siting: Siting, sources: Observers | None = None, extras: Extras | None = None
) -> None:
    inputs, log = outputs.inputs, outputs.inputs.log
    sites = on_whole_dem(inputs, siting)
    outputs.table("OUTPUT", site_layer(inputs, sites, sources, extras or {}))
    outputs.results.update(
        COVERAGE=siting.coverage,
        EXISTING_COVERAGE=siting.existing_coverage,
        BACKUP_COVERAGE=siting.backup_coverage,
        SITE_COUNT=len(sites),
    )
    outputs.titles.update(titles.of_layout(inputs.arguments.id, len(sites), siting.coverage))
    before = siting.initial_coverage if isinstance(siting, Improvement) else None
    if outputs.wants("COVERAGE_RASTER", "REPORT"):
        assessment = assess_sites(outputs, sites, sources)
        if outputs.wants("REPORT"):
            outputs.text("REPORT", render_report(inputs, assessment, before))
    log.info(summary(len(sites), siting.coverage, siting.backup_coverage))


def assess_sites(outputs: Outputs, sites: list[Site], sources: Observers | None) -> Assessment:
    """Account for the existing and the new sites, and draw the coverage raster."""
    inputs = outputs.inputs
    existing = inputs.existing()
    observers = [*(existing.observers if existing else []), *(site.observer for site in sites)]
    names = [
        *(existing.titles() if existing else []),
        *(
            sources.features.title(sources.records[site.source])
            if sources and site.source is not None
            else ""
            for site in sites
        ),
    ]
    counts = outputs.count_raster("COVERAGE_RASTER", len(observers))
    return assess(
        inputs,
        observers,
        names,
        len(observers) - len(sites),
        counts,
        Stage(inputs.log, SEARCH_SHARE, 1),
    )


def summary(sites: int, once: float, twice: float) -> str:
    text = tr(
        "Sites: {count}. {once:.2f}% of the demand is seen, and {twice:.2f}% is seen at least "
        "twice."
    )
    return text.format(count=sites, once=once, twice=twice)
