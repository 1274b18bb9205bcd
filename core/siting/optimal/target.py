"""A coverage target, held against every cell."""

from collections.abc import Sequence

import numpy as np

from ..sequential.greedy import add_greedily
from ..state.candidate_views import CandidateViews
from ..state.problem import Stop


class Target:
    """`is_everything` says that it takes all that the candidates can see. The layout is empty."""

    def __init__(self, offer: CandidateViews, percent: float, costs: np.ndarray) -> None:
        self.offer, self.percent, self.costs = offer, percent, costs
        self._coverage = coverage = offer.layout.coverage
        self._reachable = np.zeros_like(coverage.unseen)
        for view in map(offer.views.item, range(len(offer.observers))):
            self._reachable[view.slices] |= view.bits
        most = coverage.covered + coverage.gain(coverage.demand.holding(self._reachable))
        self.need = min(coverage.total * percent / 100, most)
        self.is_everything = percent >= min(coverage.percent(most), 100) - 1e-9

    def cost(self, chosen: Sequence[int]) -> float:
        return float(self.costs[list(chosen)].sum())

    def met(self, chosen: Sequence[int]) -> bool:
        """Leaves them as the layout's sites."""
        self.offer.choose(chosen)
        if self.is_everything:
            return not np.any(self._reachable & self._coverage.unseen)
        return self._coverage.reaches(self.percent)

    def missed(self) -> np.ndarray:
        """The flat indexes of the cells that some candidate sees, but no site of the layout."""
        cells = self._coverage.demand.holding(self._reachable & self._coverage.unseen)
        return np.flatnonzero(cells.cells(self.offer.layout.problem.terrain.window))

    def repaired(self, chosen: Sequence[int]) -> list[int]:
        """With as many more as the target takes, and then without those that can go."""
        self.offer.choose(chosen)
        stop, progress = Stop(coverage=self.percent), self.offer.layout.progress
        kept = [*chosen, *add_greedily(self.offer, stop, progress, self.costs)]
        for index in sorted(kept, key=lambda each: self.costs[each])[::-1]:
            fewer = [each for each in kept if each != index]
            if self.met(fewer) and self.offer.ties.hold_for(fewer):
                kept = fewer
        return kept
