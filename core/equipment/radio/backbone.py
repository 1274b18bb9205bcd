"""Finds the relays that join the existing masts into one network."""

from collections.abc import Sequence
from itertools import compress
from typing import cast

import numpy as np

from ...model.sight import Observer
from ...runtime.progress import Progress
from ...siting.placement.connection import Connection
from ...siting.relaying.relays import site_relays
from ...siting.relaying.steiner import pruned
from ...siting.state.layout import Layout
from ...siting.state.problem import Problem
from ...siting.state.run import RunContext
from ...visibility.links.network import Network

# In a network of more than LARGE masts, relays are sought from the NEAR ones to each other mast.
LARGE, NEAR = 300, 10
# A relay's stand-ins are sought at these offsets in cells, and so many of them are kept.
OFFSETS, STAND_INS = range(-12, 13, 2), 16


class Backbone:
    """It joins the existing and `kept` masts, with relays from any `given` candidates."""

    def __init__(
        self, problem: Problem, kept: list[Observer], given: list[Observer] | None, run: RunContext
    ) -> None:
        self._connection, self._kept, self._given = problem.connection, kept, given
        self._free = problem.unlinked()
        self._layout, self._points = Layout(self._free, run), [*problem.existing, *kept]
        self._rows: dict[Observer, np.ndarray] = {}
        self._forest = np.zeros((0, 2), np.int64)
        if self._connection:
            self._forest = self._connection.reach.forest(self._points, run.progress)
        # The network of each existing or kept mast, numbered from 0.
        groups = Network(len(self._points), *self._forest.T).groups()
        self._groups = np.unique(np.array(groups, np.int64), return_inverse=True)[1]
        self._count = int(self._groups.max(initial=-1)) + 1

    def networks(self, sites: Sequence[Observer]) -> int:
        """Return how many networks the existing and kept masts form, with these sites as relays."""
        if not (self._connection and self._points):
            return 1
        return len(set(self._labels(sites)[: self._count]))

    def found(
        self, proposed: Sequence[Observer], most: float, progress: Progress
    ) -> list[Observer]:
        """Return up to `most` relays that join the masts. `proposed` sites are used if they can."""
        placement = self._free.placement
        placement = placement if self._given is None else placement.for_given_points()
        staying = placement.admitted_in_turn(proposed, self._kept)
        relays = self._completed(staying, progress)
        if staying and (len(relays) > most or self.networks(relays) > 1):
            fresh = self._completed([], progress)
            relays = min(relays, fresh, key=lambda each: (self.networks(each), len(each)))
        while len(relays) > max(most, 0):
            fewer = (self.among([each for each in relays if each != one]) for one in relays)
            relays = min(fewer, key=self.networks)
        return relays

    def among(self, sites: Sequence[Observer], layout: Layout | None = None) -> list[Observer]:
        """Return the sites that are needed as relays. Those that serve least are dropped first."""
        if self.networks(sites) == self.networks([]):
            return []
        layout = layout or self._layout
        layout.replace([*self._kept, *sites])
        order = sorted(sites, key=lambda each: layout.coverage.unique(layout.viewsheds(each)))
        return pruned(sites, self.networks, order)

    def ranked(
        self, sites: Sequence[Observer], offered: Sequence[Observer], layout: Layout | None = None
    ) -> list[list[Observer]]:
        """Return for each needed relay all that would join as much, those that serve most first.

        Each relay in turn is taken to give way to its first. A `layout` may judge what they serve.
        """
        relays, layout, ranks = self.among(sites, layout), layout or self._layout, []
        others, fewest = [each for each in sites if each not in relays], self.networks(relays)
        for slot in range(len(relays)):
            rest = [*relays[:slot], *relays[slot + 1 :]]
            # Any of the others may take its place, and so free a site.
            room = self._free.placement.room([*self._kept, *rest])
            able = [relays[slot], *room.admitted(self._joining(rest, offered, fewest))]
            layout.replace([*self._kept, *rest, *(each for each in others if each not in able)])
            gains = dict(
                zip(able, map(layout.coverage.gain, layout.viewsheds.of(able)), strict=True)
            )
            ranks.append(sorted(gains, key=lambda each: -gains[each]))
            relays[slot] = ranks[-1][0]
        return ranks

    def stand_ins(self, relays: list[Observer]) -> list[Observer]:
        """Return for each relay the highest cells around it that would join as much.

        Few places link two networks, so candidates that were proposed for their view seldom do.
        """
        terrain, fewest, found = self._free.terrain, self.networks(relays), []
        for relay in relays:
            rest = [each for each in relays if each != relay]
            cells = [
                (relay.row + down, relay.column + east) for down in OFFSETS for east in OFFSETS
            ]
            near = [relay.at(cell) for cell in cells if terrain.window.holds(*cell)]
            near = self._free.placement.room([*self._kept, *rest]).admitted(near)
            able = self._joining(rest, near, fewest)
            found += sorted(able, key=lambda each: -terrain.elevation[each.cell])[:STAND_INS]
        return found

    def links_to(self, sites: Sequence[Observer], offered: Sequence[Observer]) -> np.ndarray:
        """Return whether each of the fixed networks, and then each site, links to each offer."""
        reach = cast(Connection, self._connection).reach
        fresh = [each for each in dict.fromkeys(offered) if each not in self._rows]
        for each, row in zip(fresh, reach.clear(fresh, self._points), strict=True):
            self._rows[each] = np.bincount(self._groups, row, self._count) > 0
        rows = np.array([self._rows[each] for each in offered], bool).reshape(
            len(offered), self._count
        )
        return np.vstack([rows.T, reach.clear(sites, offered)])

    def _labels(self, sites: Sequence[Observer]) -> list[int]:
        first, second = np.nonzero(self.links_to(sites, sites))
        return Network(self._count + len(sites), first, second + self._count).groups()

    def _joining(
        self, relays: list[Observer], offered: Sequence[Observer], networks: int
    ) -> list[Observer]:
        """Return the offered sites that, with these relays, leave at most that many networks."""
        groups, links = np.array(self._labels(relays)), self.links_to(relays, offered)
        own = set(groups[: self._count].tolist())
        reached = sum(links[groups == group].any(axis=0).astype(int) for group in own)
        is_enough = len(own) + 1 - np.maximum(reached, 1) <= networks
        return [each for each, will_do in zip(offered, is_enough, strict=True) if will_do]

    def _worth_joining(self) -> list[Observer]:
        """Return the masts to seek relays for: of a large network, those near the others."""
        from scipy.sparse import csr_matrix
        from scipy.sparse.csgraph import breadth_first_order
        from scipy.spatial import KDTree

        points, is_large = self._points, self._groups == np.bincount(self._groups).argmax()
        if np.count_nonzero(is_large) <= LARGE:
            return points
        cells, large = np.array([each.cell for each in points]), np.flatnonzero(is_large)
        near = large[np.unique(KDTree(cells[large]).query(cells[~is_large], NEAR)[1])].tolist()
        links = csr_matrix((np.ones(len(self._forest)), self._forest.T), (len(points),) * 2)
        parents, wanted = breadth_first_order(links, near[0], directed=False)[1], ~is_large
        # They come with the masts that join them to each other.
        for mast in near:
            while mast >= 0 and not wanted[mast]:
                wanted[mast], mast = True, parents[mast]
        return list(compress(points, wanted))

    def _completed(self, start: list[Observer], progress: Progress) -> list[Observer]:
        """Return the needed relays of `start`, with any more that it takes to join the masts."""
        if not self._connection or self.networks(start) == 1:
            return self.among(start)
        left = self._free.with_fixed([*self._kept, *start])
        given = self._given and [each for each in self._given if left.placement.afloat[each.cell]]
        if not (left.allowed.any() if given is None else given):
            return self.among(start)
        left = left.varied(existing=(*self._worth_joining(), *start))
        more = site_relays(left, self._connection.reach.radio, given, progress=progress)
        return self.among([*start, *more.observers])
