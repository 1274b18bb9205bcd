"""Ends a run: orders its sites, works out their figures, and says why there are not more."""

from collections.abc import Sequence

import numpy as np

from ....support.translation import tr
from ...covering.greedy import LazyGreedy
from .layout import Layout
from .problem import Stop
from .result import Site, Siting


def rank(layout: Layout) -> list[int]:
    """Order the sites so that each adds the most to those before. Returns their old places."""
    sites, order = list(layout.sites), []
    layout.replace([])
    gains = [layout.coverage.gain(view) for view in layout.viewsheds.of(sites)]
    greedy = LazyGreedy(np.array(gains), lambda place: layout.gain([sites[place]]))
    waiting = np.ones(len(sites))
    for _ in sites:
        # Those that add nothing, such as relays, come last.
        place = int(waiting.argmin()) if (best := greedy.best(waiting)) is None else best
        waiting[place] = np.inf
        layout.add(sites[place])
        order.append(place)
    return order


def summarise(layout: Layout, sources: Sequence[int | None] | None = None) -> Siting:
    """Return the figures of the layout's sites, in their order. Its watchers are removed."""
    coverage, chosen, layout.watchers = layout.coverage, list(layout.sites), []
    unique = [coverage.unique(view) for view in layout.viewsheds.of(chosen)]
    layout.replace([])
    steps = [(layout.add(observer), coverage.covered) for observer in chosen]
    sites = tuple(
        Site(observer, *map(coverage.percent, (*step, lost)), source)  # type: ignore[call-arg,arg-type]
        for observer, step, lost, source in zip(
            chosen, steps, unique, sources or [None] * len(chosen), strict=True
        )
    )
    weights = coverage.covered, coverage.covered_twice, layout.baseline.covered
    once, twice, before = map(coverage.percent, weights)
    computed, place = layout.viewsheds.computed, layout.problem.terrain.georeference
    return Siting(sites, once, twice, computed, existing_coverage=before, georeference=place)


def explain_shortfall(layout: Layout, stop: Stop, why_no_more: str) -> None:
    """Say why a run ended before its stop rule, if it did."""
    coverage, count, progress = layout.coverage, len(layout.sites), layout.run.progress
    left = 100 - coverage.percent(coverage.covered)
    is_blocked = False
    is_done = stop.reached(count, coverage) or coverage.reaches(100)
    if layout.problem.placement.rules and not is_done:
        refusal = layout.room().refusal(layout.problem.sight)
        hint = tr("The spacing or the links may be the cause.")
        why_no_more, is_blocked = refusal or f"{why_no_more} {hint}", bool(refusal)
    if stop.coverage is not None and not coverage.reaches(stop.coverage):
        text = tr(
            "The target of {target:g}% is not reached: {left:.4g}% of the area to cover stays "
            "unseen."
        )
        reason = tr("Allow more sites.") if count == stop.sites else why_no_more
        progress.warn(f"{text.format(target=stop.coverage, left=left)} {reason}")
    elif stop.sites is not None and count < stop.sites:
        reason, tell = why_no_more, progress.warn if is_blocked or not count else progress.info
        if coverage.reaches(100):
            reason, tell = tr("The whole area is covered."), progress.info
        elif coverage.reaches(stop.coverage):
            reason, tell = tr("The target coverage is reached."), progress.info
        text = tr("Sites placed: {count} of the {asked} asked for.")
        tell(f"{text.format(count=count, asked=stop.sites)} {reason}")
