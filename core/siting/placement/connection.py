"""The rule that new sites reach an existing one over clear links, or else form one network."""

from collections.abc import Sequence

import numpy as np

from ....support.translation import tr
from ...covering.constraints import NO_HOP_LIMIT, SideConstraints
from ...model.sight import Observer, Sight
from ...model.window import Window
from ...runtime.progress import Progress
from ...visibility.links.crossings import Masts
from ...visibility.links.network import CUT_OFF, Network
from .reach import Reach
from .rule import Move, Places, Rule


class Connection(Rule):
    """A site that moves has to end up connected, and must not disconnect any other."""

    def __init__(self, reach: Reach, existing: Sequence[Observer], max_hops: int) -> None:
        self.reach, self.existing, self.most_hops = reach, list(existing), max_hops or NO_HOP_LIMIT
        self._known: tuple[Places | None, Masts | None, dict[Observer, np.ndarray]] = None, None, {}

    @property
    def limits_hops(self) -> bool:
        return self.most_hops < NO_HOP_LIMIT

    def admits(self, move: Move, places: Places) -> np.ndarray:
        masts = [*self.existing, *move.others]
        if not masts or not places.observers:
            return np.ones(len(places.observers), bool)
        links = self._links(masts, places)
        network, mover = self._network(move), len(masts)
        if move.slot is None:
            return links[self._feeders(network, mover)].any(axis=0)
        before = self._standing(network)
        patterns, kinds = np.unique(links.T, axis=0, return_inverse=True)
        verdicts = []
        for pattern in patterns:
            network.relink(mover, np.flatnonzero(pattern).tolist())
            verdicts.append(pattern.any() and self._keeps(before, self._standing(network)))
        return np.array(verdicts, bool)[kinds.ravel()]

    def screen(self, move: Move, sight: Sight, window: Window) -> np.ndarray:
        masts, cells = [*self.existing, *move.others], np.ones(window.shape, bool)
        if not masts:
            return cells
        network, mover = self._network(move), len(masts)
        needed = [self._feeders(network, mover)]
        if move.slot is not None:
            # Each group that is connected only through the mover has to stay in its reach.
            groups, roots = np.array(network.groups(mover)), range(len(self.existing))
            hops = network.hops(roots, mover)
            was_linked = not self.existing or network.hops(roots)[mover] != CUT_OFF
            near = network.neighbours[mover] if was_linked else set()
            hanging = {groups[each] for each in near if hops[each] == CUT_OFF}
            needed += [np.flatnonzero(groups == group).tolist() for group in sorted(hanging)]
        for members in needed:
            cells &= self.reach.cells((masts[each] for each in members), sight, window)
        return cells

    def refusal(self) -> str:
        return tr(
            "No cell that is left has a clear link to the network. Raise `link_range` or the "
            "masts, or add relays."
        )

    def binds_alone(self, most_sites: float) -> bool:
        return bool(self.existing) and min(self.most_hops, most_sites) <= 1

    def constrain(
        self, constraints: SideConstraints, spots: Places, progress: Progress
    ) -> SideConstraints:
        rooted = constraints.rooted
        if self.existing:
            rooted = self.reach.clear(self.existing, spots.observers).any(axis=0)
        links = self.reach.among(spots.observers, progress)
        return constraints._replace(links=links, rooted=rooted, most_hops=self.most_hops)

    def hops(self, sites: Sequence[Observer]) -> dict[Observer, int]:
        """Return the hops of the existing and the connected sites. With no limit, all are 0."""
        masts = [*self.existing, *sites]
        hops = self._network(Move(sites)).hops(range(len(self.existing) or min(len(sites), 1)))
        pairs = zip(masts, hops, strict=False)
        return {mast: hop * self.limits_hops for mast, hop in pairs if 0 <= hop <= self.most_hops}

    def _network(self, move: Move) -> Network:
        """Return the network of the existing sites, the others and the mover, in that order.

        It leaves out the links between two existing sites.
        """
        count, mover = len(self.existing), [] if move.slot is None else [move.sites[move.slot]]
        sites = [*move.others, *mover]
        first, second = np.nonzero(self.reach.clear(sites, [*self.existing, *sites]))
        apart = first + count != second
        return Network(count + len(move.others) + 1, first[apart] + count, second[apart])

    def _feeders(self, network: Network, mover: int) -> list[int]:
        """Return the masts through which the mover would be connected."""
        if not self.existing:
            return list(range(mover))
        hops = network.hops(range(len(self.existing)), mover)
        return [mast for mast in range(mover) if 0 <= hops[mast] < self.most_hops]

    def _standing(self, network: Network) -> list[int]:
        """Return each mast's group. With existing sites, that is 0 if connected and else -1."""
        if not self.existing:
            return network.groups()
        hops = network.hops(range(len(self.existing)))
        return [0 if 0 <= each <= self.most_hops else CUT_OFF for each in hops]

    def _keeps(self, before: list[int], after: list[int]) -> bool:
        pairs = {pair for pair in zip(before, after, strict=True) if pair[0] != CUT_OFF}
        if self.existing:
            return after[-1] == 0 and pairs <= {(0, 0)}
        return len(pairs) == len(set(before))

    def _links(self, masts: Sequence[Observer], places: Places) -> np.ndarray:
        """Return the links from masts to places. They are cached, as the same places recur."""
        known, ends, rows = self._known
        if known is not places or ends is None:
            ends, rows = Masts.of(self.reach.terrain, places.observers), {}
            self._known = places, ends, rows
        fresh = [each for each in dict.fromkeys(masts) if each not in rows]
        rows.update(zip(fresh, self.reach.clear(fresh, ends), strict=True))
        return np.array([rows[each] for each in masts])
