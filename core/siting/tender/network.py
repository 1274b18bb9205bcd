"""The rule that chosen columns form a network, perhaps even with any one mast down."""

from collections.abc import Sequence

import numpy as np

from ...covering.chains import Chains
from ...covering.constraints import NO_HOP_LIMIT, SideConstraints, hops_of
from .pool import Pool

NO_CONFLICTS = np.zeros((0, 0), bool)


class NetworkRule:
    """Every mast has to reach one of the `roots`, which are fixed columns, or else all the others.

    The lists of columns that it takes hold the fixed ones first.
    """

    def __init__(self, pool: Pool, roots: Sequence[int], most_hops: int, survives: bool) -> None:
        self._pool, self._roots, self.survives = pool, set(roots), survives
        self._constraints = pool.constraints._replace(most_hops=most_hops)
        self._rooted = self._rooted_at(list(roots))

    def cut_off(self, masts: Sequence[int], down: int | None = None) -> list[int]:
        """Return the masts that break the rule, perhaps while those on one cell are `down`."""
        constraints, others = self._without(masts, down)
        is_far = hops_of(constraints, np.array(others, np.int64)) > constraints.most_hops
        return [each for each, far in zip(others, is_far.tolist(), strict=True) if far]

    def strays(self, masts: Sequence[int]) -> list[int]:
        """Return the new masts that may not stay. Where fixed ones are apart, either will do."""
        strays = [each for each in self.cut_off(masts) if each >= self._pool.fixed]
        if self._roots or not (strays and self._pool.fixed):
            return strays
        rooted = self._rooted_at(list(range(self._pool.fixed)))
        new = np.array([each for each in masts if each >= self._pool.fixed], np.int64)
        return new[hops_of(rooted, new) > rooted.most_hops].tolist()

    def critical(self, masts: Sequence[int]) -> dict[int, list[int]]:
        """Return the masts that are cut off by the loss of each cell, if that is asked about."""
        if not self.survives:
            return {}
        cells, apart = self._pool.cells, set(self.cut_off(masts))
        joined = [each for each in masts if each not in apart]
        gateways = set(cells[list(self._roots)].tolist())
        # A network is not asked to outlive its sole gateway.
        may_fail = set(cells[joined].tolist()) - (gateways if len(gateways) == 1 else set())
        lost = {cell: self.cut_off(joined, cell) for cell in sorted(may_fail)}
        return {cell: each for cell, each in lost.items() if each}

    def faults(self, masts: Sequence[int]) -> tuple[int, int]:
        """Return how many masts are cut off, and how many cells are critical."""
        apart = self.cut_off(masts)
        fixed = [each for each in apart if each < self._pool.fixed]
        return len(apart if self._roots or not fixed else fixed), len(self.critical(masts))

    def chains(self, masts: Sequence[int], costs: np.ndarray, gains: np.ndarray) -> Chains:
        """Return the cheapest way to link each further column, given what each costs."""
        apart = set(self.cut_off(masts)) if self._roots else set()
        joined = [each for each in masts if each not in apart and each not in self._roots]
        return Chains(self._rooted, joined, self._barred(costs, masts), gains)

    def link(
        self,
        masts: Sequence[int],
        apart: Sequence[int],
        costs: np.ndarray,
        down: int | None = None,
    ) -> list[int]:
        """Return the cheapest relays that join one of the masts that are `apart`, if any do."""
        constraints, others = self._without(masts, down)
        costs = self._barred(costs, masts)
        costs[self._pool.cells == down] = np.inf
        costs[list(apart)] = 0
        joined = [each for each in others if each not in apart]
        chains = Chains(
            constraints._replace(conflicts=NO_CONFLICTS), joined, costs, np.zeros(len(costs))
        )
        nearest = min(apart, key=chains.costs.__getitem__)
        if not np.isfinite(chains.costs[nearest]):
            return []
        return [each for each in chains.to(nearest) if each not in masts]

    def link_counts(self, masts: Sequence[int], some: np.ndarray) -> np.ndarray:
        """Return how many of the masts' cells each of some columns links to, up to two."""
        spots, cells = self._constraints.spots, self._pool.cells[list(masts)]
        linked = self._constraints.links[np.ix_(spots[some], spots[list(masts)])]
        gateways = set(self._pool.cells[list(self._roots)].tolist())
        counts = np.zeros(len(some), np.int64)
        for cell in set(cells.tolist()):
            counts += linked[:, cells == cell].any(axis=1) * (2 if {cell} == gateways else 1)
        return np.minimum(counts, 2)

    def _barred(self, costs: np.ndarray, masts: Sequence[int]) -> np.ndarray:
        costs = np.where(self._constraints.clashing(masts, len(costs)), np.inf, costs)
        costs[: self._pool.fixed] = np.inf
        return costs

    def _rooted_at(self, roots: list[int]) -> SideConstraints:
        constraints = self._constraints
        rooted = constraints.links[constraints.spots[roots]].any(axis=0)
        return constraints._replace(rooted=rooted) if roots else constraints

    def _without(self, masts: Sequence[int], down: int | None) -> tuple[SideConstraints, list[int]]:
        """Return the constraints while a cell is down, and the masts left that are no roots."""
        cells, constraints = self._pool.cells, self._rooted
        if down is not None:
            if any(cells[each] == down for each in self._roots):
                constraints = self._rooted_at([e for e in self._roots if cells[e] != down])
            # A limit of hops holds for the whole network alone.
            constraints = constraints._replace(most_hops=NO_HOP_LIMIT)
        return constraints, [e for e in masts if e not in self._roots and cells[e] != down]
