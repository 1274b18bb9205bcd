"""Estimates the memory that candidates' viewsheds will take, from a sample of them."""

from collections.abc import Sequence

import numpy as np

from ...model.bitset import Bitset
from ...model.sight import Observer
from ...runtime.progress import Progress
from ...runtime.workers import Workers
from ...visibility.views import views_of
from ..state.problem import Problem
from .find import random_cells

# Candidates in the sample, and headings of each.
SAMPLE, HEADINGS = 16, 12
# The bytes of a view's Python objects, and of its entries in the arrays of a search.
COLUMN_BYTES = 900
# If the views need fewer bytes than this at their fullest, no sample is taken.
NEGLIGIBLE_BYTES = 2**28


def view_bytes(
    problem: Problem,
    candidates: Sequence[Observer] | None,
    generated: int,
    workers: Workers,
    progress: Progress,
) -> float:
    """Return the bytes for the `candidates`, or for that many `generated` ones; 0 if few.

    Every aim counts. A view is cropped to what it holds, which depends on the terrain, the heading
    and the demand.
    """
    terrain, count = problem.terrain, len(candidates) if candidates else generated
    sights = {each.sight for each in candidates} if candidates else {problem.sight}
    rows, columns = terrain.cell_size.reach(max(each.range for each in sights))
    height, width = terrain.shape
    fullest = min(2 * rows + 3, height) * min(2 * columns + 130, width + 64) / 8
    aims = max(len(problem.sectors(each)) for each in sights)
    if count * aims * (2 * fullest + COLUMN_BYTES) < NEGLIGIBLE_BYTES:
        return 0.0
    if candidates:
        sample = list(candidates[:: -(-count // SAMPLE)])
    else:
        sample = [Observer(*cell, problem.sight) for cell in random_cells(problem, SAMPLE, 0, 0)]
    demand, sizes = Bitset.of(terrain.demand(problem.weights)).bits, []
    for each in sample:
        turned = problem.turned([each])
        views = views_of(terrain, turned[:: -(-len(turned) // HEADINGS)], workers.local, progress)
        # The views are in memory twice while they are being stacked.
        size = 2 * np.mean([view.among(demand).bits.nbytes for view in views]) + COLUMN_BYTES
        sizes.append(len(turned) * size)
    return count * float(sum(sizes)) / max(len(sizes), 1)
