"""Candidates for an integer program, where the user gave none. Automatic ones only start here."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....support.translation import tr
from ...model.sight import Observer
from ...runtime.errors import InputError, require_one_of
from ...runtime.progress import Progress, Stage, standing, step
from ...visibility.total import DIRECTIONS
from ..candidates.find import most_visible, random_cells
from ..improving.best_cell import move_to_best_cells
from ..sequential.every_cell import add_best_cells
from ..sequential.simplex import add_by_simplex
from ..state.gain_map import GainMap
from ..state.layout import Layout
from ..state.problem import Stop

SOURCES = ("automatic", "random", "nelder-mead")
RANDOM_COUNT, MOST_COLUMNS = 2000, 4000
# Under rules: rounds of moves to the best cell, and candidates that are spread over all the ground.
ROUNDS, SPREAD = 2, 300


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
    # A site that repeats an existing one would pass for its backup.
    candidates = [each for each in candidates if each not in set(problem.existing)]
    # Where nothing can be gained, any one allowed cell lets the model say so.
    anywhere = Observer(0, 0, problem.sectors(problem.sight)[0]).at(
        divmod(int(problem.allowed.argmax()), problem.terrain.shape[1])
    )
    offered = set(candidates)
    layouts_found = [
        [site for site in each if site in offered] for part in parts for each in part.layouts
    ]
    return Generated(
        candidates or ([] if anywhere in problem.existing else [anywhere]), layouts_found
    )


def _generate_for(
    layout: Layout, sampling: Sampling, stop: Stop, parts: int, progress: Progress
) -> Generated:
    """One of `parts` equal shares of the candidates. The layouts' sites are always kept."""
    source, seed, directions = sampling.source, sampling.seed, sampling.directions
    problem = layout.problem
    problem.require_room()
    count = -(-(sampling.candidate_count or RANDOM_COUNT * (source == "random")) // parts)
    layouts: list[list[Observer]] = []
    if source == "random":
        # Method 1 of Aasvold (2024).
        others = problem.turned(
            Observer(*cell, problem.sight) for cell in random_cells(problem, count, 0, seed)
        )
        count = len(others)
    elif source == "nelder-mead":
        # Method 3.
        others = add_by_simplex(layout, stop, seed, progress)
        layouts.append(list(layout.sites))
    else:
        gain_map = GainMap(layout, directions, Stage(progress, 0, 0.5))
        gain_map.keep_as_ceiling()
        cells = (
            most_visible(problem, gain_map.values, SPREAD)
            if layout.placement.rules and gain_map.values.any()
            else []
        )
        aimed = layout.aimed([Observer(*cell, problem.sight) for cell in cells])
        others = [
            each
            for some in add_best_cells(gain_map, stop, Stage(progress, 0.5, 1))
            for each in some[1:3]
        ]
        layouts.append(list(layout.sites))
        if layout.placement.rules:
            # Prices know nothing of the rules, so the search needs other places to give way to.
            move_to_best_cells(layout, lambda _: gain_map, ROUNDS, standing(progress, 1))
            layouts.append(list(layout.sites))
            others += [each for _, each in aimed]
    layout.watchers.clear()
    layout.replace([])
    sites = list(dict.fromkeys(site for each in layouts for site in each))
    candidates = list(dict.fromkeys(sites + others))
    return Generated(candidates[: max(count, len(sites))] if count else candidates, layouts)
