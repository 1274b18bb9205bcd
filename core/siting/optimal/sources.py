"""Candidates for an integer program, where the user gave none."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....support.translation import tr
from ...model.sight import Observer
from ...runtime.errors import InputError, require_one_of
from ...runtime.progress import Progress, Stage, step
from ...visibility.total import DIRECTIONS
from ..candidates.find import most_visible, random_cells
from ..candidates.thinning import kept_apart
from ..improving.best_cell import move_to_best_cells
from ..sequential.every_cell import add_best_cells
from ..sequential.simplex import add_by_simplex
from ..state.gain_map import GainMap
from ..state.layout import Layout
from ..state.problem import Stop

SOURCES = ("automatic", "random", "nelder-mead")
DEFAULT_COUNTS = {"automatic": 1000, "random": 2000}
# Rounds in which each site is moved to its best cell. Later ones gain little for their time.
ROUNDS = 3
# Of each shortlist, this many are kept, and they are this many cells apart.
RUNNERS_UP, APART = 5, 3


class Generated(NamedTuple):
    """`layouts` are good choices among the candidates that were found on the way."""

    candidates: list[Observer]
    layouts: list[list[Observer]]


@dataclass(frozen=True)
class Sampling:
    """How the model's candidates and demand are drawn. A count of 0 is automatic.

    `source` is used where no candidates are given: "automatic", "random" or "nelder-mead".
    """

    source: str = "automatic"
    candidate_count: int = 0
    demand_count: int = 0
    seed: int = 0
    directions: int = DIRECTIONS

    def __post_init__(self) -> None:
        require_one_of(self.source, SOURCES)
        if min(self.candidate_count, self.demand_count, self.seed) < 0:
            raise InputError(tr("The counts and the seed must be 0 or more."))


def generate(
    layout: Layout, sampling: Sampling, stop: Stop, backup: bool, progress: Progress
) -> Generated:
    """Leaves the layout empty. With `backup`, demand that existing sites see once is wanted too."""
    problem, coverage = layout.problem, layout.coverage
    layouts = [layout]
    if backup and coverage.seen_once.any() and sampling.source != "random":
        once = coverage.demand.holding(coverage.seen_once).cells(problem.terrain.window)
        weights = once if problem.weights is None else once * problem.weights
        layouts.append(
            Layout(
                problem.varied(weights=weights.astype(np.float32), existing=()),
                layout.all_workers,
                progress,
            )
        )
    parts = [
        _generate_for(each, sampling, stop, len(layouts), step(progress, index, len(layouts)))
        for index, each in enumerate(layouts)
    ]
    candidates = list(dict.fromkeys(each for part in parts for each in part.candidates))
    # Where nothing can be gained, any one allowed cell lets the model say so.
    anywhere = Observer(0, 0, problem.sight).at(
        divmod(int(problem.allowed.argmax()), problem.terrain.shape[1])
    )
    return Generated(candidates or [anywhere], [each for part in parts for each in part.layouts])


def _generate_for(
    layout: Layout, sampling: Sampling, stop: Stop, parts: int, progress: Progress
) -> Generated:
    """One of `parts` equal shares of the candidates. The layouts' sites are always kept."""
    source, seed, directions = sampling.source, sampling.seed, sampling.directions
    problem = layout.problem
    problem.require_room()
    count = -(-(sampling.candidate_count or DEFAULT_COUNTS.get(source, 0)) // parts)
    layouts: list[list[Observer]] = []
    if source == "random":
        # Method 1 of Aasvold (2024).
        others = [Observer(*cell, problem.sight) for cell in random_cells(problem, count, 0, seed)]
    elif source == "nelder-mead":
        # Method 3.
        others = add_by_simplex(layout, stop, seed, progress)
        layouts.append(list(layout.sites))
    else:
        others = _from_the_map(layout, stop, count, directions, layouts, progress)
    layout.watchers.clear()
    layout.replace([])
    sites = list(dict.fromkeys(site for each in layouts for site in each))
    candidates = list(dict.fromkeys(sites + others))
    return Generated(candidates[: max(count, len(sites))] if count else candidates, layouts)


def _from_the_map(
    layout: Layout,
    stop: Stop,
    count: int,
    directions: int,
    layouts: list[list[Observer]],
    progress: Progress,
) -> list[Observer]:
    problem = layout.problem
    gain_map = GainMap(layout, directions, Stage(progress, 0, 0.3))
    gain_map.keep_as_ceiling()
    peaks = (
        [Observer(*cell, problem.sight) for cell in most_visible(problem, gain_map.values, count)]
        if gain_map.values.any()
        else []
    )
    shortlists = list(add_best_cells(gain_map, stop, Stage(progress, 0.3, 0.45)))
    layouts.append(list(layout.sites))
    shortlists += move_to_best_cells(layout, lambda _: gain_map, ROUNDS, Stage(progress, 0.45, 1))
    layouts.append(list(layout.sites))
    # The latest shortlists knew the most about the other sites, so theirs are the last to be cut.
    spread = [_spread(each, problem.terrain.shape) for each in reversed(shortlists)]
    near_misses = [
        each[place] for place in range(RUNNERS_UP) for each in spread if place < len(each)
    ]
    # Half of the room is kept for the peaks, which bring in the places that no site came near.
    near_misses = list(dict.fromkeys(near_misses))
    return near_misses[: count // 2] + peaks + near_misses[count // 2 :]


def _spread(shortlist: Sequence[Observer], shape: tuple[int, int]) -> list[Observer]:
    cells = np.array([each.cell for each in shortlist]).reshape(-1, 2)
    return [shortlist[0].at(cell) for cell in kept_apart(cells, APART, (1, 1), shape, RUNNERS_UP)]
