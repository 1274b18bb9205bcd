"""Swap: replace the pair of a chosen and an unchosen site that gains most, until none gains.

This is the local search of Site+ and SiteGSM, with the same result. Swapping site `s` for candidate
`c` changes the coverage by

    gain[c] + rescued[s, c] - rescued[s, s]

where `gain` is what `c` sees of the unseen demand, and `rescued` what it sees of the demand that
only `s` covers. Both are kept up to date from the few cells whose count passes 1 or 2.
"""

from collections.abc import Iterable

import numpy as np

from ..bitset import Bitset
from .pool import Pool


class Swapper:
    """Owns the layout's sites: `chosen[slot]` is the candidate that is site number `slot`."""

    def __init__(self, pool: Pool, chosen: Iterable[int] = ()) -> None:
        self.pool, self.layout = pool, pool.layout
        self.chosen = list(chosen)
        pool.choose(self.chosen)
        once = self.layout.coverage.seen_once
        self.gain = pool.gains()
        self.rescued = pool.overlaps([pool.views.item(each).among(once) for each in self.chosen])

    def append(self, candidate: int) -> None:
        self.rescued = np.vstack([self.rescued, np.zeros(len(self.gain))])
        self.chosen.append(candidate)
        self._add(len(self.chosen) - 1, candidate)

    def settle(self, may_take: np.ndarray | None = None) -> int:
        """Swap until no pair gains. `may_take` says which candidates each slot may have.

        Of equal swaps, the lowest slot and then the lowest candidate wins. Returns their number.
        """
        swaps, slots = 0, np.arange(len(self.chosen))
        while self.chosen:
            self.layout.progress.update(0)
            offers = self.gain + self.rescued
            if may_take is not None:
                offers *= may_take
            best = offers.argmax(axis=1)
            changes = offers[slots, best] - self.rescued[slots, self.chosen]
            slot = int(changes.argmax())
            # The sums are kept by differences, so they may carry a little rounding.
            if changes[slot] <= 100 * self.layout.coverage.negligible:
                break
            self._remove(slot)
            self._add(slot, int(best[slot]))
            swaps += 1
        return swaps

    def _add(self, slot: int, candidate: int) -> None:
        coverage, view = self.layout.coverage, self.pool.views.item(candidate)
        owners, no_longer_unique = self._by_owner(view.among(coverage.seen_once), slot)
        shared = self.pool.overlaps([view.among(coverage.unseen), *no_longer_unique])
        self.gain -= shared[0]
        self.rescued[slot] = shared[0]
        self.rescued[owners] -= shared[1:]
        self.chosen[slot] = candidate
        self.layout.add(self.pool.observer(candidate), slot)

    def _remove(self, slot: int) -> None:
        self.layout.remove(slot)
        view = self.pool.views.item(self.chosen[slot])
        owners, now_unique = self._by_owner(view.among(self.layout.coverage.seen_once), slot)
        self.gain += self.rescued[slot]
        self.rescued[owners] += self.pool.overlaps(now_unique)

    def _by_owner(self, cells: Bitset, slot: int) -> tuple[list[int], list[Bitset]]:
        """Cells that are seen once, split by the other slot that sees them."""
        views = self.pool.views.part(np.array(self.chosen))
        owners = [each for each in views.touching(cells) if each != slot]
        return owners, [cells.shared_with(views.item(owner)) for owner in owners]
