"""Swap: replace the pair of a chosen and an unchosen site that gains most, until none gains.

This is the local search of Site+ and SiteGSM, by the same rule. Swapping site `s` for candidate
`c` changes the coverage by

    gain[c] + rescued[s, c] - rescued[s, s]

where `gain` is what `c` sees of the unseen demand, and `rescued` what it sees of the demand that
only `s` covers. Both are kept up to date from the few cells whose count passes 1 or 2.
"""

from collections.abc import Iterable

import numpy as np

from ...model.bitset import Bitset
from ..state.candidate_views import CandidateViews


class Swapper:
    """It owns a layout's sites: `chosen[slot]` is the candidate that is site number `slot`."""

    def __init__(self, candidates: CandidateViews, chosen: Iterable[int] = ()) -> None:
        self.candidates, self.layout = candidates, candidates.layout
        self.chosen = list(chosen)
        candidates.choose(self.chosen)
        once = self.layout.coverage.seen_once
        self.gain = candidates.gains()
        views = [candidates.views.item(each).among(once) for each in self.chosen]
        self.rescued = candidates.overlaps(views)

    def append(self, candidate: int) -> None:
        self.rescued = np.vstack([self.rescued, np.zeros(len(self.gain))])
        self.chosen.append(candidate)
        self._add(len(self.chosen) - 1, candidate)

    def settle(self, may_take: np.ndarray | None = None) -> int:
        """Swap until no pair gains, and return the number of swaps.

        `may_take` says which candidates each slot may have. Of equal swaps, the lowest slot and
        then the lowest candidate wins.
        """
        swaps = 0
        while self.chosen and (swap := self._best_swap(may_take)):
            self._remove(swap[0])
            self._add(*swap)
            swaps += 1
        return swaps

    def _best_swap(self, may_take: np.ndarray | None) -> tuple[int, int] | None:
        layout, slots = self.layout, np.arange(len(self.chosen))
        values = self.gain + self.rescued
        if may_take is not None:
            values *= may_take
        own, asked = self.rescued[slots, self.chosen], set()
        best = values.argmax(axis=1)
        while True:
            layout.run.progress.update(0)
            changes = values[slots, best] - own
            slot = int(changes.argmax())
            # The sums are kept by differences, so they may carry a little rounding.
            if changes[slot] <= 100 * layout.coverage.negligible:
                return None
            if slot in asked:
                return slot, int(best[slot])
            # The rules are slow to check, so they are checked only for the leading slot.
            values[slot] *= layout.room(slot).admits(self.candidates.places)
            best[slot] = values[slot].argmax()
            asked.add(slot)

    def _add(self, slot: int, candidate: int) -> None:
        coverage, view = self.layout.coverage, self.candidates.views.item(candidate)
        owners, no_longer_unique = self._by_owner(view.among(coverage.seen_once), slot)
        shared = self.candidates.overlaps([view.among(coverage.unseen), *no_longer_unique])
        self.gain -= shared[0]
        self.rescued[slot] = shared[0]
        self.rescued[owners] -= shared[1:]
        self.chosen[slot] = candidate
        self.layout.add(self.candidates.observer(candidate), slot)

    def _remove(self, slot: int) -> None:
        self.layout.remove(slot)
        view = self.candidates.views.item(self.chosen[slot])
        owners, now_unique = self._by_owner(view.among(self.layout.coverage.seen_once), slot)
        self.gain += self.rescued[slot]
        self.rescued[owners] += self.candidates.overlaps(now_unique)

    def _by_owner(self, cells: Bitset, slot: int) -> tuple[list[int], list[Bitset]]:
        """Split cells that are seen once by the slot that sees them, leaving out `slot`."""
        views = self.candidates.views.part(np.array(self.chosen))
        owners = [each for each in views.touching(cells) if each != slot]
        return owners, [cells.shared_with(views.item(owner)) for owner in owners]
