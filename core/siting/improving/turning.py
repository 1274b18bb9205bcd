"""Aims sites that stay where they are."""

import numpy as np

from ....support.translation import tr
from ...covering.clock import Clock
from ...covering.constraints import SideConstraints
from ...covering.incumbent import Incumbent
from ...covering.objectives import MaximalCovering
from ...covering.search import Search
from ...runtime.progress import Progress, Stage
from ..state.candidate_views import CandidateViews
from ..state.layout import Layout

# Seconds after which the search ends, even if it still gains.
LONGEST = 60


def narrow(layout: Layout) -> None:
    """Narrow each site that sees all round to the field of view, at its best heading."""
    sites = list(layout.sites)
    layout.replace([site for site in sites if site.sight.azimuth_span < 360])
    for slot, site in enumerate(sites):
        if site.sight.azimuth_span == 360:
            sites[slot] = layout.aimed([site])[0][1]
            layout.add(sites[slot])
    layout.replace(sites)


def turn_in_place(layout: Layout, progress: Progress) -> None:
    """Choose the aims of all sites together, by a covering model where a site's aims conflict."""
    sites, covered = list(layout.sites), layout.coverage.covered
    if all(site.sight.azimuth_span == 360 for site in sites):
        text = tr("No site has a sector to turn. Set `field_of_view`, or give them azimuths.")
        progress.warn(text)
    choices = [dict.fromkeys([site, *layout.useful_aims(site)]) for site in sites]
    slots = np.repeat(np.arange(len(sites), dtype=np.int64), list(map(len, choices)))
    aims = [each for some in choices for each in some]
    headings = CandidateViews.of(layout, aims, Stage(progress, 0, 0.3))
    objective = MaximalCovering(np.ones(len(slots)), budget=len(sites))
    constraints = SideConstraints(slots, conflicts=np.eye(len(sites), dtype=bool))
    incumbent = Incumbent(headings.instance(0.0), objective, constraints, gap=0)
    for start in (np.searchsorted(slots, range(len(sites))).tolist(), ()):
        incumbent.complete(start, layout.run.progress)
    Search(incumbent, layout.run.workers).run(Clock(LONGEST, Stage(progress, 0.3, 1)))
    if incumbent.value > covered + layout.coverage.negligible:
        for column in incumbent.chosen:
            sites[slots[column]] = headings.observer(column)
    layout.replace(sites)
