"""The memory that candidates' viewsheds will take, from a sample of them."""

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
# A view's Python objects, and its entries in the arrays of a search.
COLUMN_BYTES = 900
# Views that take less than this even if each fills its whole range are not worth a sample.
TRIFLE = 2**28


def view_bytes(
    problem: Problem,
    candidates: Sequence[Observer] | None,
    generated: int,
    workers: Workers,
    progress: Progress,
) -> float:
    """For the `candidates` at every heading, or for that many `generated` ones; 0 if it is little.

    A view is cropped to what it holds, which depends on the terrain, the heading and the demand.
    """
    terrain, count = problem.terrain, len(candidates) if candidates else generated
    sights = {each.sight for each in candidates} if candidates else {problem.sight}
    rows, columns = terrain.cell_size.reach(max(each.range for each in sights))
    fullest = (
        min(2 * rows + 3, terrain.shape[0]) * min(2 * columns + 130, terrain.shape[1] + 64) / 8
    )
    if (
        count * max(len(problem.sectors(each)) for each in sights) * (2 * fullest + COLUMN_BYTES)
        < TRIFLE
    ):
        return 0.0
    sample = (
        list(candidates[:: -(-count // SAMPLE)])
        if candidates
        else [Observer(*cell, problem.sight) for cell in random_cells(problem, SAMPLE, 0, 0)]
    )
    demand, sizes = Bitset.of(terrain.demand(problem.weights)).bits, []
    for each in sample:
        turned = problem.turned([each])
        views = views_of(terrain, turned[:: -(-len(turned) // HEADINGS)], workers.local, progress)
        # The views stand twice while they are put side by side.
        size = 2 * np.mean([view.among(demand).bits.nbytes for view in views]) + COLUMN_BYTES
        sizes.append(len(turned) * size)
    return count * float(sum(sizes)) / max(len(sizes), 1)
