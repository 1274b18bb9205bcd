"""Candidates with their exact viewsheds side by side."""

import copy
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import compress

import numpy as np

from ....support.translation import tr
from ...covering.board import Board
from ...covering.ties import Ties
from ...model.bitset import Bitset
from ...model.bitset_stack import BitsetStack
from ...model.sight import Observer
from ...runtime.errors import InputError
from ...runtime.progress import Progress
from ...runtime.workers import batches
from ...visibility.exact.viewshed import views_of
from ..placement.rule import Places
from .layout import Layout

# Words of bitsets in one task. Less than this is done faster than a thread wakes.
WORDS_PER_TASK = 4e6


class CandidateViews:
    """The views hold demand cells only."""

    def __init__(self, layout: Layout, observers: Sequence[Observer], progress: Progress) -> None:
        self.layout, self.observers = layout, list(observers)
        views = views_of(layout.problem.terrain, self.observers, layout.all_workers, progress)
        self.views = BitsetStack.of([view.among(layout.coverage.demand.bits) for view in views])
        self.places = Places.of(self.observers)
        layout.evaluations += len(self.observers)

    def changed(self, kept: np.ndarray, added: Sequence[Observer]) -> "CandidateViews":
        """With only the true ones, and then some more."""
        other, demand = copy.copy(self), self.layout.coverage.demand.bits
        other.observers = [*compress(self.observers, kept), *added]
        views = (view.among(demand) for view in self.layout.views(added))
        other.views = BitsetStack.of([*map(self.views.item, np.flatnonzero(kept).tolist()), *views])
        vars(other).pop("ties", None)
        other.places = Places.of(other.observers)
        return other

    @cached_property
    def ties(self) -> Ties:
        return self.layout.placement.ties(self.observers)

    def board(self, backup: float) -> Board:
        """On all the demand. The layout must hold no sites."""
        coverage = self.layout.coverage
        constant = (1 - backup) * coverage.covered + backup * coverage.covered_twice
        once = coverage.seen_once.copy() if backup else np.zeros_like(coverage.unseen)
        return Board(self.views, coverage.unseen.copy(), once, coverage.weights, backup, constant)

    def observer(self, index: int) -> Observer:
        """A candidate, whose view the layout is told so that it need not compute it."""
        self.layout.remember(self.observers[index], self.views.item(index))
        return self.observers[index]

    def choose(self, indexes: Iterable[int]) -> None:
        """Make these candidates the layout's sites."""
        self.layout.replace([self.observer(index) for index in indexes])

    def gains(self) -> np.ndarray:
        coverage = self.layout.coverage
        return self.overlaps([coverage.demand.holding(coverage.unseen)])[0]

    def overlaps(self, bitsets: Sequence[Bitset]) -> np.ndarray:
        """The weight that each bitset (rows) shares with each candidate (columns)."""
        layout = self.layout
        shared = self.views, BitsetStack.of(bitsets), layout.coverage.weights
        # A word of the bitsets meets as many words of views as lie over an average word of the
        # grid.
        work = len(shared[1].words) * len(self.views.words) / layout.coverage.unseen.size
        everyone = range(len(self.observers))
        if work < WORDS_PER_TASK:
            return _overlaps(shared, everyone)
        tasks = batches(everyone, len(everyone) * WORDS_PER_TASK / work / 2)
        return np.hstack(list(layout.workers.map(_overlaps, shared, tasks, layout.progress)))


def _overlaps(
    shared: tuple[BitsetStack, BitsetStack, np.ndarray | None], some: Sequence[int]
) -> np.ndarray:
    views, bitsets, weights = shared
    return bitsets.overlaps(views.part(slice(some[0], some[-1] + 1)), weights)


def allowed_candidates(
    layout: Layout, candidates: Sequence[Observer], progress: Progress
) -> list[tuple[int, Observer]]:
    """Those that the ground allows, at each heading, with their indexes. Water is allowed."""
    for candidate in candidates:
        layout.problem.terrain.check_observer(candidate)
    layout.placement = layout.placement.for_given_points()
    allowed = [
        index for index, each in enumerate(candidates) if layout.placement.allowed[each.cell]
    ]
    if not allowed:
        raise InputError(
            tr(
                "No candidate is in range of the demand, in the allowed area, on gentle enough "
                "ground and far enough from existing sites. Check those, or give other candidates."
            )
        )
    if len(allowed) < len(candidates):
        text = tr(
            "{count} candidates are outside the allowed area, on too steep ground or too near an "
            "existing site, and are left out."
        )
        progress.warn(text.format(count=len(candidates) - len(allowed)))
    # One that repeats an existing site adds nothing, and would pass for its backup.
    repeats, problem = set(layout.problem.existing), layout.problem
    return [
        (index, each)
        for index in allowed
        for each in problem.turned([candidates[index]])
        if each not in repeats
    ]
