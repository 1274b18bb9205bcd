"""Who can reach whom, over clear links."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

CUT_OFF = -1


class Network:
    """That many masts, with a clear link from each of `first` to the same place in `second`."""

    def __init__(self, count: int, first: ArrayLike, second: ArrayLike) -> None:
        self.neighbours: list[set[int]] = [set() for _ in range(count)]
        for one, other in zip(np.asarray(first).tolist(), np.asarray(second).tolist(), strict=True):
            self.neighbours[one].add(other)
            self.neighbours[other].add(one)

    def relink(self, mast: int, neighbours: Iterable[int]) -> None:
        """Give a mast these links, and no others."""
        for each in self.neighbours[mast]:
            self.neighbours[each].discard(mast)
        self.neighbours[mast] = set(neighbours)
        for each in self.neighbours[mast]:
            self.neighbours[each].add(mast)

    def hops(self, roots: Iterable[int], without: int | None = None) -> list[int]:
        """From the nearest root to each mast; -1 for one that none reaches."""
        hops = [CUT_OFF] * len(self.neighbours)
        for mast, count in self._reached(roots, without).items():
            hops[mast] = count
        return hops

    def groups(self, without: int | None = None) -> list[int]:
        """For each mast, the first one of its group."""
        labels = [CUT_OFF] * len(self.neighbours)
        for mast in range(len(labels)):
            if labels[mast] == CUT_OFF and mast != without:
                for member in self._reached([mast], without):
                    labels[member] = mast
        return labels

    def cut_off_by(self, mast: int, roots: Iterable[int] = ()) -> list[int]:
        """Those whom a mast's loss would cut off from the roots, or with none, from the rest."""
        roots = list(roots)
        before = self._reached(roots or [mast], None).keys() - {mast}
        if not roots:
            parts = (self._reached([each], mast) for each in self.neighbours[mast])
            roots = list(next((part for part in parts if 2 * len(part) >= len(before)), ()))
        return sorted(before - self._reached(roots, mast).keys())

    def _reached(self, roots: Iterable[int], without: int | None) -> dict[int, int]:
        hops = {root: 0 for root in roots if root != without}
        frontier, count = set(hops), 0
        while frontier:
            count += 1
            near = set[int]().union(*(self.neighbours[each] for each in frontier))
            frontier = {each for each in near - hops.keys() if each != without}
            hops.update(dict.fromkeys(frontier, count))
        return hops
