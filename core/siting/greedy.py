"""Greedy siting over candidates: Franklin's Site, and with swap, Site+."""

import heapq
from collections.abc import Iterable

import numpy as np

from ...translation import tr
from ..progress import SILENT, Progress, Stage, standing
from ..sight import Observer
from ..visibility.total import DIRECTIONS
from ..workers import Workers
from .candidates import find_candidates
from .layout import Layout
from .pool import Pool, allowed_candidates
from .problem import Problem, Siting, Stop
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
    sources = allowed_candidates(problem, candidates, progress)
    pool = Pool(
        layout, [candidates[index] for index in sources], Stage(progress, 0 if given else 0.5, 0.8)
    )
    chosen = (add_and_swap if swap else add_greedily)(pool, stop, Stage(progress, 0.8, 1))
    layout.explain_shortfall(stop, why_no_more)
    if swap:
        chosen = [chosen[place] for place in layout.rank()]
    return layout.result([sources[index] for index in chosen] if given else None)


def add_greedily(
    pool: Pool, stop: Stop, progress: Progress, costs: np.ndarray | None = None
) -> list[int]:
    """Gains only fall as sites are added, so a stale one is renewed only when it leads."""
    layout, chosen = pool.layout, []
    prices = np.ones(len(pool.observers)) if costs is None else np.maximum(costs, 1e-30)
    queue = [(-gain, index) for index, gain in enumerate((pool.gains() / prices).tolist())]
    heapq.heapify(queue)
    while queue and not stop.reached(len(layout.sites), layout.coverage):
        progress.update(stop.fraction(len(layout.sites), layout.coverage))
        _, index = heapq.heappop(queue)
        gain = layout.coverage.gain(pool.views.item(index)) / float(prices[index])
        if gain > 0 and queue and (-gain, index) > queue[0]:
            heapq.heappush(queue, (-gain, index))
        elif gain > 0:
            layout.add(pool.observer(index))
            chosen.append(index)
    return chosen


def add_and_swap(pool: Pool, stop: Stop, progress: Progress) -> list[int]:
    layout, swapper = pool.layout, Swapper(pool)
    while not stop.reached(len(layout.sites), layout.coverage):
        layout.progress = standing(progress, stop.fraction(len(layout.sites), layout.coverage))
        best = int(np.argmax(swapper.gain))
        if layout.coverage.gain(pool.views.item(best)) == 0:
            break
        swapper.append(best)
        swapper.settle()
    return swapper.chosen
