"""Greedy siting over candidates: Franklin's Site, and with swap, Site+."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from ....support.translation import tr
from ...covering.greedy import LazyGreedy
from ...model.sight import Observer
from ...runtime.progress import SILENT, Progress, Stage
from ...runtime.workers import Workers
from ...visibility.ray_count import DIRECTIONS
from ..candidates.find import find_candidates
from ..placement.placement import MOST_SPOTS, spot_of
from ..state.candidate_views import CandidateViews, allowed_candidates, at_every_heading
from ..state.gain_map import GainMap
from ..state.layout import Layout
from ..state.problem import Problem, Stop
from ..state.result import Siting
from ..state.run import RunContext
from ..state.summary import explain_shortfall, rank, summarise
from .every_cell import BestCells
from .in_turn import Chooser, add_in_turn
from .swap import Swapper

GENERATED_CANDIDATES = 2000


def generated_count(sites: int | None = None) -> int:
    """Return how many candidates are generated where none are given."""
    return max(GENERATED_CANDIDATES, 10 * (sites or 0))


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

    Parameters:
        problem: What to cover, and where sites may go.
        candidates: The observers to choose from; by default the most visible cell of each block.
        stop: When to stop adding sites.
        swap: Whether chosen sites are exchanged for better candidates after each addition, so that
            a target needs fewer.
        directions: The most rays from each cell, where rays screen the cells.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> problem = core.Problem(ridge, core.Sight(observer_height=10))
        >>> siting = core.site_among(problem, [core.Observer(0, 0), core.Observer(0, 4)])
        >>> [each.cumulative for each in siting.sites]
        [60.0, 100.0]
    """
    given = None if candidates is None else list(candidates)
    problem = problem if given is None else problem.for_points(given)
    problem.warn_of_blind_wedges(given or (), progress)
    layout, start = Layout(problem, RunContext(workers, progress)), 0.5 if given is None else 0
    generating = Stage(progress, 0, start)
    places = _generated(layout, stop, directions, generating) if given is None else given
    allowed = allowed_candidates(problem, places, progress) if places or given is not None else []
    turned, sources = at_every_heading(layout, places, allowed)
    views = CandidateViews.of(layout, turned, Stage(progress, start, 0.8))
    add_in_turn((Swapping if swap else Greedy)(views), stop, Stage(progress, 0.8, 1))
    explain_shortfall(layout, stop, tr("No candidate sees any more of the area to cover."))
    if swap:
        rank(layout)
    chosen, layout.watchers = [sources[views.numbers[each]] for each in layout.sites], []
    layout.centre_aims()
    return summarise(layout, chosen if given else None)


def _generated(layout: Layout, stop: Stop, directions: int, progress: Progress) -> list[Observer]:
    problem, workers = layout.problem, layout.run.all_workers
    count = generated_count(stop.sites)
    split = 0.7 if problem.connection else 1
    stage = Stage(progress, 0, split)
    found = find_candidates(
        problem, count=count, directions=directions, workers=workers, progress=stage
    )
    if problem.connection:
        # The most visible cells need not be linked. Siting over every cell finds chains that are.
        trial = Layout(problem, layout.run)
        gain_map = GainMap(trial, directions, Stage(progress, split, 0.85))
        add_in_turn(BestCells(gain_map), stop, Stage(progress, 0.85, 1))
        found += (Observer(*each.cell, problem.sight) for each in trial.sites)
    return list(dict.fromkeys(found))


class Greedy(Chooser):
    """It chooses among candidates, which also serve as each other's relays."""

    def __init__(self, candidates: CandidateViews) -> None:
        super().__init__(candidates.layout)
        self.candidates = candidates
        self.restart([])

    def restart(self, sites: Sequence[Observer]) -> None:
        super().restart(sites)
        self._greedy = LazyGreedy(self.candidates.gains(), self._gain_of)

    def options(self, left: float) -> list[list[Observer]]:
        candidates, greedy = self.candidates, self._greedy
        admitted = self.layout.room().admits(candidates.places)
        best = greedy.best(np.where(admitted, 1.0, np.inf))
        chains = [] if best is None else [[best]]
        if self.layout.problem.connection and left > 1:
            far = greedy.best(np.where(admitted, np.inf, 1.0))
            if far is not None and greedy.gains[far] > (0 if best is None else greedy.gains[best]):
                chains += self._chains(left)
        return [list(map(candidates.observer, chain)) for chain in chains if chain]

    def _gain_of(self, index: int) -> float:
        return self.layout.coverage.gain(self.candidates.views.item(index))

    def _chains(self, left: float) -> Sequence[list[int]]:
        candidates = self.candidates
        if not self._can_chain:
            text = tr(
                "Over {most:,} candidates are too many to look for chains of relays among them. "
                "Each site has a direct link to those before it."
            )
            self.layout.run.progress.warn(text.format(most=MOST_SPOTS))
            return []
        chosen = [candidates.numbers[site] for site in self.layout.sites]
        costs = np.ones(len(candidates))
        return self._greedy.best_chains(candidates.constraints, chosen, costs, left)

    @cached_property
    def _can_chain(self) -> bool:
        return len(set(map(spot_of, self.candidates.observers))) <= MOST_SPOTS


class Swapping(Greedy):
    """After each addition, it exchanges sites for better candidates."""

    def restart(self, sites: Sequence[Observer]) -> None:
        self._swapper = Swapper(self.candidates, map(self.candidates.numbers.__getitem__, sites))
        self._greedy = LazyGreedy(self._swapper.gain, self._gain_of)

    def add(self, sites: Sequence[Observer]) -> None:
        for site in sites:
            self._swapper.append(self.candidates.numbers[site])
        self._swapper.settle()
        self._greedy = LazyGreedy(self._swapper.gain, self._gain_of)
