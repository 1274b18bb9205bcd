"""What it costs to add each column together with the relays that would link it."""

import numpy as np

from .constraints import NO_HOP_LIMIT, SideConstraints, hops_of

# Rows of the link matrix that are looked at together.
SOURCES_AT_ONCE = 512
ROOT = -1


class Chains:
    """The cheapest chain of relays that links each column to the chosen ones.

    `costs` holds the cost of each column plus its relays, or infinity if it cannot be added. The
    paths are found by Bellman-Ford with a round for each hop, since Dijkstra would overlook a
    costlier path that keeps to the hop limit. A spot's relay is its cheapest column, and the
    highest of the `gains` breaks a tie.
    """

    def __init__(
        self, constraints: SideConstraints, chosen: list[int], costs: np.ndarray, gains: np.ndarray
    ) -> None:
        self._constraints = constraints
        self.costs = np.where(constraints.clashing(chosen, len(costs)), np.inf, costs)
        # For each hop, the spot before each spot that became cheaper to reach.
        self._predecessors: list[np.ndarray] = []
        if constraints.links.size and (constraints.rooted.size or len(chosen)):
            count, order = len(constraints.links), np.lexsort((-gains, self.costs))[::-1]
            self._relays, self._own = np.zeros(count, np.int64), np.full(count, np.inf)
            self._relays[constraints.spots[order]] = order
            self._own[constraints.spots[order]] = self.costs[order]
            self._spent, self._hops = np.full(count, np.inf), np.zeros(count, np.int64)
            self._held = constraints.spots[chosen]
            self._find_paths(hops_of(constraints, np.array(chosen, np.int64)))
            self.costs += self._spent[constraints.spots]

    def to(self, column: int) -> list[int]:
        """Return the column's relays, from the network outwards, and then the column itself."""
        chain = [column]
        if self._predecessors:
            spot = self._constraints.spots[column]
            for before in reversed(self._predecessors[: self._hops[spot]]):
                if (spot := before[spot]) == ROOT or spot in self._held:
                    break
                chain.append(int(self._relays[spot]))
        return chain[::-1]

    def _find_paths(self, held_hops: np.ndarray) -> None:
        constraints, spent = self._constraints, self._spent
        if constraints.most_hops == NO_HOP_LIMIT:
            held_hops = np.ones_like(held_hops)
        spent[self._held], self._own[self._held] = 0, 0
        cheaper = np.setdiff1d(np.flatnonzero(constraints.rooted), self._held)
        spent[cheaper], self._hops[cheaper] = 0, 1
        self._predecessors.append(np.full(len(spent), ROOT))
        while (hop := len(self._predecessors)) < constraints.most_hops:
            sources = np.array([*self._held[held_hops == hop], *cheaper], np.int64)
            if not sources.size and hop >= held_hops.max(initial=0):
                break
            cheaper = self._relax(sources)
            self._hops[cheaper] = hop + 1

    def _relax(self, sources: np.ndarray) -> np.ndarray:
        """Extend the paths by one hop from `sources`. Return the spots that became cheaper."""
        links, conflicts, spent = self._constraints.links, self._constraints.conflicts, self._spent
        paid, before = spent[sources] + self._own[sources], np.full(len(spent), ROOT)
        order = np.argsort(paid, kind="stable")[: np.count_nonzero(np.isfinite(paid))]
        for start in range(0, len(order), SOURCES_AT_ONCE):
            some = order[start : start + SOURCES_AT_ONCE]
            reached = links[sources[some]]
            if conflicts.size:
                reached &= ~conflicts[sources[some]]
            spots = np.flatnonzero(reached.any(axis=0) & (spent > paid[some[0]]))
            first = some[reached[:, spots].argmax(axis=0)]
            gains = paid[first] < spent[spots]
            spent[spots[gains]], before[spots[gains]] = paid[first[gains]], sources[first[gains]]
        self._predecessors.append(before)
        return np.flatnonzero(before != ROOT)
