"""Generates the first candidates of an integer program, where the user gave none."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....support.translation import tr
from ...covering.clock import Clock, OutOfTime
from ...model.sight import Observer
from ...runtime.errors import InputError, require_one_of
from ...runtime.progress import Progress, standing, step
from ...visibility.ray_count import DIRECTIONS
from ..candidates.find import most_visible, random_cells
from ..improving.best_cell import move_to_best_cells
from ..placement.placement import Room
from ..sequential.every_cell import BestCells, stages_of
from ..sequential.in_turn import add_in_turn
from ..sequential.simplex import Simplex
from ..state.gain_map import GainMap
from ..state.layout import Layout
from ..state.problem import Problem, Stop

SOURCES = ("automatic", "random", "nelder-mead")
RANDOM_COUNT, MOST_COLUMNS = 2000, 4000
# Under placement rules: the rounds of moves to the best cell, and the number of extra candidates.
ROUNDS, SPREAD = 2, 300
# If the allowed cells at all their aims are no more than this, they are all candidates.
FEW_PLACES = 1500
# The first map's highest value is raised by this much more, to serve as a bound.
SAFETY = 1.1


class Generated(NamedTuple):
    """Generated candidates, with the good `layouts` among them that were found on the way.

    The first map shows that no site adds more than `most_gain`.
    """

    candidates: list[Observer]
    layouts: list[list[Observer]]
    most_gain: float


class Fallback(NamedTuple):
    """The `sites` to start from, if sequential siting takes more than so many `seconds`."""

    sites: Sequence[Observer] = ()
    seconds: float = math.inf


@dataclass(frozen=True)
class Sampling:
    """Settings for how the model's candidates and demand are drawn. A count of 0 is automatic.

    `source` is used where no candidates are given: "automatic", "random" or "nelder-mead".
    """

    source: str = "automatic"
    candidate_count: int = 0
    demand_count: int = 0
    seed: int = 0
    directions: int = DIRECTIONS

    def __post_init__(self) -> None:
        require_one_of("source", self.source, SOURCES)
        if min(self.candidate_count, self.demand_count, self.seed) < 0:
            raise InputError(tr("`candidate_count`, `demand_count` and `seed` must be 0 or more."))


def every_place(problem: Problem, room: Room, most: int) -> list[Observer] | None:
    """Return all the room's places at every aim, or None if they are many or exceed `most`."""
    if problem.connection and problem.is_cropped:
        return None
    cells = room.cells(problem.sight, problem.terrain.window)
    count = np.count_nonzero(cells) * len(problem.sectors(problem.sight))
    if count > min(most or FEW_PLACES, FEW_PLACES):
        return None
    return problem.turned(problem.site_on(cell, problem.sight) for cell in np.argwhere(cells))


def generate(
    layout: Layout,
    sampling: Sampling,
    stop: Stop,
    backup: bool,
    progress: Progress,
    fallback: Fallback = Fallback(),
) -> Generated:
    """Generate candidates. With `backup`, some are for the demand that existing sites see once."""
    problem, coverage = layout.problem, layout.coverage
    layouts = [layout]
    if backup and coverage.seen_once.any() and sampling.source != "random":
        once = coverage.demand.holding(coverage.seen_once).cells(problem.terrain.window)
        weights = once if problem.weights is None else once * problem.weights
        backing = problem.varied(weights=weights.astype(np.float32), existing=())
        layouts.append(Layout(backing, layout.run))
    count, fallback = len(layouts), fallback._replace(seconds=fallback.seconds / len(layouts))
    parts = [
        _generate_for(each, sampling, stop, count, fallback, step(progress, index, count))
        for index, each in enumerate(layouts)
    ]
    candidates = list(dict.fromkeys(each for part in parts for each in part.candidates))
    # Where nothing can be gained, any one allowed cell lets the model say so.
    cell = divmod(int(problem.allowed.argmax()), problem.terrain.shape[1])
    candidates = candidates or [problem.site_on(cell, problem.sectors(problem.sight)[0])]
    found = [each for part in parts for each in part.layouts]
    return Generated(candidates, found, sum(part.most_gain for part in parts))


def _generate_for(
    layout: Layout,
    sampling: Sampling,
    stop: Stop,
    parts: int,
    fallback: Fallback,
    progress: Progress,
) -> Generated:
    """Generate one of `parts` equal shares of the candidates, keeping all the layouts' sites."""
    problem = layout.problem
    count = -(-(sampling.candidate_count or RANDOM_COUNT * (sampling.source == "random")) // parts)
    if sampling.source == "random":
        # Method 1 of Aasvold (2024).
        cells = random_cells(problem, count, 0, sampling.seed)
        places = (problem.site_on(cell, problem.sight) for cell in cells)
        return Generated(problem.turned(places), [], 0)
    if sampling.source == "nelder-mead":
        # Method 3 of Aasvold (2024).
        add_in_turn(simplex := Simplex(layout, sampling.seed), stop, progress)
        found = Generated(list(simplex.visited), [list(layout.sites)], 0)
    else:
        found = _from_gain_map(layout, sampling.directions, stop, fallback, progress)
    layout.watchers.clear()
    layout.replace([])
    sites = list(dict.fromkeys(site for each in found.layouts for site in each))
    candidates = list(dict.fromkeys(sites + found.candidates))
    return found._replace(candidates=candidates[: max(count, len(sites))] if count else candidates)


def _from_gain_map(
    layout: Layout, directions: int, stop: Stop, fallback: Fallback, progress: Progress
) -> Generated:
    """Return the layouts of sequential siting, and the places that were nearly chosen."""
    mapping, choosing = stages_of(layout.problem, stop, progress)
    problem, gain_map = layout.problem, GainMap(layout, directions, mapping)
    gain_map.keep_as_ceiling()
    most_gain, chooser = SAFETY * float(gain_map.values.max()), BestCells(gain_map)
    # Multipliers know nothing of the rules, so the search needs other places to give way to.
    is_ruled = problem.placement.rules and most_gain
    cells = most_visible(problem, gain_map.values, SPREAD) if is_ruled else []
    places = [problem.site_on(cell, problem.sight) for cell in cells]
    spread = [each for _, each in layout.aimed(places)]
    guarded, layouts = Clock(fallback.seconds).guarding(choosing), []
    try:
        add_in_turn(chooser, stop, guarded)
        layouts.append(list(layout.sites))
        if problem.placement.rules:
            move_to_best_cells(layout, lambda _: gain_map, ROUNDS, standing(guarded, 1))
            layouts.append(list(layout.sites))
    except OutOfTime:
        layouts.append(list(fallback.sites))
        spread += layout.sites
    layout.run.stand_at(progress, 1)
    return Generated(chooser.runners_up + spread, layouts, most_gain)
