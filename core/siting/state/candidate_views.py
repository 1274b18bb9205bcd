"""Candidates together with their exact viewsheds."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import compress

import numpy as np

from ....support.translation import tr
from ...covering.constraints import SideConstraints
from ...covering.instance import Instance
from ...model.bitset import Bitset
from ...model.bitset_stack import BitsetStack
from ...model.sight import Observer
from ...runtime.errors import InputError
from ...runtime.progress import Progress, announce
from ...runtime.workers import batches
from ...visibility.views import views_of
from ..placement.rule import Places
from .layout import Layout
from .problem import Problem

# Words of bitsets in one task. Less than this is done faster than a thread wakes.
WORDS_PER_TASK = 4e6


class CandidateViews:
    """Candidates for a layout, and their `views`, which hold only cells of the demand."""

    def __init__(self, layout: Layout, observers: Sequence[Observer], views: BitsetStack) -> None:
        self.layout, self.observers, self.views = layout, list(observers), views

    @classmethod
    def of(
        cls, layout: Layout, observers: Sequence[Observer], progress: Progress
    ) -> "CandidateViews":
        announce(progress, tr("Computing the viewsheds of the candidates"))
        if shared := layout.problem.viewsheds:
            views = shared.of(observers, progress, layout.run.all_workers)
        else:
            views = views_of(layout.problem.terrain, observers, layout.run.all_workers, progress)
            layout.viewsheds.computed += len(observers)
        demand = layout.coverage.demand.bits
        return cls(layout, observers, BitsetStack.of([view.among(demand) for view in views]))

    def __len__(self) -> int:
        return len(self.observers)

    def only(self, kept: np.ndarray) -> "CandidateViews":
        return CandidateViews(self.layout, [*compress(self.observers, kept)], self.views.part(kept))

    def changed(self, kept: np.ndarray, added: Sequence[Observer]) -> "CandidateViews":
        """Return the candidates that are `kept`, followed by the `added` ones."""
        demand, old = self.layout.coverage.demand.bits, self.only(kept)
        views = (view.among(demand) for view in self.layout.viewsheds.of(added))
        stack = BitsetStack.of([*map(old.views.item, range(len(old))), *views])
        return CandidateViews(self.layout, [*old.observers, *added], stack)

    @cached_property
    def places(self) -> Places:
        return Places.of(self.observers)

    @cached_property
    def numbers(self) -> dict[Observer, int]:
        """The index of each candidate. One that is repeated has its first index."""
        return dict(zip(self.observers[::-1], range(len(self))[::-1], strict=True))

    @cached_property
    def constraints(self) -> SideConstraints:
        return self.layout.problem.placement.constraints(self.observers, self.layout.run.progress)

    def instance(self, backup: float) -> Instance:
        """Return the covering instance for the demand that the existing sites leave."""
        unseen, once, covered, twice = self.layout.baseline
        once = once if backup else np.zeros_like(once)
        constant = (1 - backup) * covered + backup * twice
        return Instance(self.views, unseen, once, self.layout.coverage.weights, backup, constant)

    def observer(self, index: int) -> Observer:
        """Return a candidate, and put its view in the layout's cache to save computing it again."""
        self.layout.viewsheds.remember(self.observers[index], self.views.item(index))
        return self.observers[index]

    def choose(self, indexes: Iterable[int]) -> None:
        """Make these candidates the layout's sites."""
        self.layout.replace([self.observer(index) for index in indexes])

    def gains(self) -> np.ndarray:
        coverage = self.layout.coverage
        return self.overlaps([coverage.demand.holding(coverage.unseen)])[0]

    def overlaps(self, bitsets: Sequence[Bitset]) -> np.ndarray:
        """Return the weight that each bitset (rows) shares with each candidate (columns)."""
        coverage, run, everyone = self.layout.coverage, self.layout.run, range(len(self))
        shared = self.views, BitsetStack.of(bitsets), coverage.weights
        # Each word of the bitsets meets all the views that overlap an average word of the grid.
        work = len(shared[1].words) * len(self.views.words) / coverage.unseen.size
        if work < WORDS_PER_TASK:
            return _overlaps(shared, everyone)
        tasks = batches(everyone, len(everyone) * WORDS_PER_TASK / work / 2)
        return np.hstack(list(run.workers.map(_overlaps, shared, tasks, run.progress)))


def _overlaps(
    shared: tuple[BitsetStack, BitsetStack, np.ndarray | None], some: Sequence[int]
) -> np.ndarray:
    views, bitsets, weights = shared
    return bitsets.overlaps(views.part(slice(some[0], some[-1] + 1) if some else slice(0)), weights)


def allowed_candidates(
    problem: Problem, candidates: Sequence[Observer], progress: Progress | None
) -> list[int]:
    """Return the indexes of the candidates on allowed ground, and warn of the others."""
    afloat = problem.placement.afloat
    allowed = [index for index, each in enumerate(candidates) if afloat[each.cell]]
    if not allowed:
        text = tr(
            "No candidate is in range of the area to cover, in the allowed area, on gentle "
            "enough ground and far enough from existing sites. Check those, or give other "
            "candidates."
        )
        raise InputError(text)
    if progress and len(allowed) < len(candidates):
        text = tr(
            "The candidates that are outside the allowed area, on too steep ground or too near an "
            "existing or refused site ({count}) are left out."
        )
        progress.warn(text.format(count=len(candidates) - len(allowed)))
    return allowed


def at_every_heading(
    layout: Layout, candidates: Sequence[Observer], indexes: Iterable[int], backup: bool = False
) -> tuple[list[Observer], list[int]]:
    """Return the candidates with these indexes at each useful aim, and the index of each.

    With `backup`, an aim is useful even if another sees all that it does.
    """
    # One that repeats an existing site adds nothing.
    repeats = set(layout.problem.existing)
    turned, sources = [], []
    for index in indexes:
        place = candidates[index]
        for each in layout.problem.turned([place]) if backup else layout.useful_aims(place):
            if each not in repeats:
                turned.append(each)
                sources.append(index)
    return turned, sources
