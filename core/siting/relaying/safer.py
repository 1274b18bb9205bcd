"""Among equally few relays, finds those whose weakest link has the most to spare."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from ...model.sight import Observer
from ...runtime.progress import Progress
from ...visibility.links.graph import Graph
from ..placement.reach import Reach
from .steiner import groups_of

# The most places that are compared for one relay of a chain.
MOST_IN_A_STEP = 400


class Chains:
    """The first `points` of the `masts` are to be joined. `clashes` gives those that one bars."""

    def __init__(
        self,
        reach: Reach,
        masts: Sequence[Observer],
        links: np.ndarray,
        points: int,
        clashes: Callable[[int], np.ndarray],
    ) -> None:
        self._reach, self._masts, self._links = reach, masts, links
        self._points, self._clashes = points, clashes
        self._graph = Graph.of_matrix(links)

    def safest(self, relays: list[int], progress: Progress) -> list[int]:
        """Exchange each run of relays between two groups, and each that joins more, in turn."""
        done: set[int] = set()
        while waiting := [each for each in relays if each not in done]:
            progress.update(0)
            chain = self._chain_of(waiting[0], relays)
            rest = [each for each in relays if each not in chain]
            better = self._instead_of(chain, rest)
            is_lawful = not any(self._clashes(e)[better[:at]].any() for at, e in enumerate(better))
            relays = rest + (better if is_lawful else chain)
            done |= {*chain, *better}
        return relays

    def _chain_of(self, relay: int, relays: list[int]) -> list[int]:
        """Return the relay with all that only pass its signal on."""
        members = [*range(self._points), *relays]
        passing = [each for each in relays if self._links[each, members].sum() <= 3]
        chain = [relay]
        for each in chain if relay in passing else ():
            chain += [other for other in passing if self._links[each, other] and other not in chain]
        return chain

    def _instead_of(self, chain: list[int], rest: list[int]) -> list[int]:
        every_group = groups_of(self._links, self._points, rest)
        groups = [each for each in every_group if self._links[np.ix_(chain, each)].any()]
        usable = np.arange(len(self._links)) >= self._points
        for each in rest:
            usable &= ~self._clashes(each)
        usable[rest], usable[chain] = False, True
        if len(groups) < 2 or (len(groups) > 2 and len(chain) > 1):
            return chain
        hops = np.array(self._graph.entering_only(usable).hops(groups))[:, : len(usable)]
        if len(chain) == 1:
            able = [*chain, *np.flatnonzero((hops == 1).all(axis=0))]
            spare = np.min([self._spare(each, able).max(axis=0) for each in groups], axis=0)
            return [int(able[spare.argmax()])]
        steps = [
            np.flatnonzero((hops[0] == step + 1) & (hops[1] == len(chain) - step)).tolist()
            for step in range(len(chain))
        ]
        steps = [sorted(each, key=lambda e: e not in chain)[:MOST_IN_A_STEP] for each in steps]
        return self._widest([groups[0], *steps, groups[1]]) if all(steps) else chain

    def _widest(self, steps: list[list[int]]) -> list[int]:
        """Return a mast of each step but the first and the last, by dynamic programming."""
        weakest, before = np.full(len(steps[0]), np.inf), []
        for one, other in pairwise(steps):
            spare = self._spare(one, other)
            through = np.minimum(weakest[:, None], spare)
            weakest = through.max(axis=0)
            # Where an earlier link is the weakest anyway, this one is still as safe as can be.
            before.append(np.where(through == weakest, spare, -np.inf).argmax(axis=0))
        place, chain = int(weakest.argmax()), []
        for step, places in zip(steps[-2:0:-1], before[::-1], strict=False):
            place = int(places[place])
            chain.append(step[place])
        return chain[::-1]

    def _spare(self, one: Sequence[int], other: Sequence[int]) -> np.ndarray:
        return self._reach.spare(*([self._masts[each] for each in own] for own in (one, other)))
