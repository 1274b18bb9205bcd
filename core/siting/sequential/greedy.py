"""Greedy siting over candidates: Franklin's Site, and with swap, Site+."""

from collections.abc import Iterable

import numpy as np

from ....support.translation import tr
from ...model.sight import Observer
from ...runtime.progress import SILENT, Progress, Stage, standing
from ...runtime.workers import Workers
from ...visibility.total import DIRECTIONS
from ..candidates.find import find_candidates
from ..state.candidate_views import CandidateViews, allowed_candidates
from ..state.layout import Layout
from ..state.problem import Problem, Stop
from ..state.result import Siting
from .swap import Swapper

GENERATED_CANDIDATES = 2000


def site_among(
    problem: Problem,
    candidates: Iterable[Observer] | None = None,
    stop: Stop = Stop(),
    *,
    swap: bool = False,
    directions: int = DIRECTIONS,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> Siting:
    """Add the candidate that adds the most, again and again.

    Without `candidates`, they are the most visible cells of each block. With `swap`, chosen sites
    are exchanged for better candidates after each addition, so that a target needs fewer.
    """
    layout, given = Layout(problem, workers, progress), candidates is not None
    if candidates is None:
        count = max(GENERATED_CANDIDATES, 10 * (stop.sites or 0))
        candidates = find_candidates(
            problem,
            count=count,
            directions=directions,
            workers=workers,
            progress=Stage(progress, 0, 0.5),
        )
    candidates, why_no_more = list(candidates), tr("No candidate sees any more of the demand.")
    if not candidates and not given:
        layout.explain_shortfall(stop, why_no_more)
        return layout.result()
    offered = allowed_candidates(layout, candidates, progress)
    offer = CandidateViews(
        layout, [each for _, each in offered], Stage(progress, 0 if given else 0.5, 0.8)
    )
    chosen = (add_and_swap if swap else add_greedily)(offer, stop, Stage(progress, 0.8, 1))
    layout.explain_shortfall(stop, why_no_more)
    if swap:
        chosen = [chosen[place] for place in layout.rank()]
    return layout.result([offered[index][0] for index in chosen] if given else None)


def add_greedily(
    offer: CandidateViews, stop: Stop, progress: Progress, costs: np.ndarray | None = None
) -> list[int]:
    """Gains only fall as sites are added, so a stale one is renewed only when it leads."""
    layout, chosen = offer.layout, []
    prices = np.ones(len(offer.observers)) if costs is None else np.maximum(costs, 1e-30)
    hopes = offer.gains() / prices
    while offer.observers and not stop.reached(len(layout.sites), layout.coverage):
        progress.update(stop.fraction(len(layout.sites), layout.coverage))
        admitted = layout.room().admits(offer.places)
        leading, renewed = hopes * admitted, set()
        while (index := int(leading.argmax())) not in renewed and leading[index] > 0:
            gain = layout.coverage.gain(offer.views.item(index))
            leading[index] = hopes[index] = gain / prices[index]
            renewed.add(index)
        if leading[index] <= 0:
            break
        layout.add(offer.observer(index))
        chosen.append(index)
    return chosen


def add_and_swap(offer: CandidateViews, stop: Stop, progress: Progress) -> list[int]:
    layout, swapper = offer.layout, Swapper(offer)
    while offer.observers and not stop.reached(len(layout.sites), layout.coverage):
        layout.progress = standing(progress, stop.fraction(len(layout.sites), layout.coverage))
        admitted = layout.room().admits(offer.places)
        best = int(np.argmax(swapper.gain * admitted))
        if not admitted[best] or layout.coverage.gain(offer.views.item(best)) == 0:
            break
        swapper.append(best)
        swapper.settle()
    return swapper.chosen
