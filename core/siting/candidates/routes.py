"""Finds chains of relays over any allowed cells, from a network to a far mast.

It is a beam search. Each hop keeps a few of the cells that have just come into reach: the nearest
to the target, and summits, which see over or round what is in the way.
"""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ...covering.constraints import NO_HOP_LIMIT
from ...model.distance import distances
from ...model.sight import Observer
from ...model.window import Cell, Window
from ...runtime.progress import Progress
from ...visibility.costs import Costs
from ..placement.placement import Room
from ..placement.reach import Reach
from ..state.problem import Problem

# The cells that each hop keeps. A search that fails is made again with the next width.
WIDTHS = 8, 64, 1024
# A wider search may cost as much as this many ray steps, which is a second or two.
FURTHER_STEPS = 3e10
# Half of the summits come from this share of the cells, those nearest to the target.
LEADING = 0.15


class RouteEnd(NamedTuple):
    """A mast of the network, or the last of some `relays` that lead from it."""

    observer: Observer
    hops: int
    relays: tuple[Observer, ...]


class Routes:
    """A search outwards from a `network` of masts with their hops. Relays keep to a `room`."""

    def __init__(
        self,
        problem: Problem,
        reach: Reach,
        room: Room,
        network: Mapping[Observer, int],
        progress: Progress,
        most_relays: float = math.inf,
        most_hops: int = NO_HOP_LIMIT,
    ) -> None:
        self._problem, self._reach, self._room, self._progress = problem, reach, room, progress
        self._most_relays, self._most_hops = most_relays, most_hops
        ends = (RouteEnd(each, hops, ()) for each, hops in network.items())
        self._network = [each for each in ends if each.hops < most_hops]
        self._open = problem.standing_room()
        self._masts: list[RouteEnd] = []
        # For each cell in reach: the mast that reached it first, and the fewest hops to it.
        self._senders, self._hops = np.full((2, *self._open.shape), -1, np.int32)

    def towards(self, target: Observer) -> list[Observer] | None:
        """Return the shortest chain that is found, from the network outwards, or None."""
        terrain = self._problem.terrain
        cost = Costs.of(terrain.cell_size.reach(self._reach.radio.range), terrain.shape).viewshed
        relays, is_exhaustive = self._search(target, WIDTHS[0], math.inf)
        for width in WIDTHS[1:]:
            if relays is None and not is_exhaustive and width * 4 < FURTHER_STEPS / cost:
                kept = self._masts, self._senders.copy()
                relays, is_exhaustive = self._search(target, width, FURTHER_STEPS / cost)
                if np.count_nonzero(self._senders >= 0) < np.count_nonzero(kept[1] >= 0):
                    self._masts, self._senders = kept
        return relays

    def rings(self) -> Iterator[np.ndarray]:
        """Yield the cells that the search has reached with at most 1, 2, 4 and so on relays."""
        relays = np.array([*(len(each.relays) for each in self._masts), 2**30])
        most, limit = relays[:-1].max(initial=0), 1
        while limit < 2 * most:
            yield relays[self._senders] <= limit
            limit *= 2

    def relays_of(self, cell: Cell) -> list[Observer]:
        """Return the relays that lead to a cell of one of the rings."""
        return list(self._masts[self._senders[cell]].relays)

    def _search(
        self, target: Observer, width: int, most_masts: float
    ) -> tuple[list[Observer] | None, bool]:
        """Return the relays or None, and whether every cell that came into reach was tried."""
        self._masts, self._senders[:], self._hops[:] = [], -1, 2**31 - 1
        linked = self._reach.of(target, self._problem.sight).cells(self._problem.terrain.window)
        beam, is_exhaustive = self._network, True
        while beam and len(self._masts) < most_masts:
            cells, senders = np.hstack([self._send(mast, target) for mast in beam])
            if (last := np.flatnonzero(linked.flat[cells])).size:
                best = last[self._heights(cells[last]).argmax()]
                mast = self._relay(cells[best], senders[best])
                self._send(mast, target)
                return list(mast.relays), is_exhaustive
            is_exhaustive &= len(cells) <= width
            kept = self._kept(cells, target, width)
            beam = [self._relay(cells[each], senders[each]) for each in kept]
        return None, is_exhaustive and not beam

    def _send(self, mast: RouteEnd, target: Observer) -> np.ndarray:
        """Record what a mast reaches. Returns a row of new cells for relays, and of its number."""
        self._progress.update(0)
        sight, whole = self._problem.sight, self._problem.terrain.window
        view = self._reach.of(mast.observer, sight)
        window = view.window.clipped(whole)
        hops, senders = self._hops[window.slices], self._senders[window.slices]
        fresh = view.cells(window) & self._open[window.slices] & (hops > mast.hops + 1)
        hops[fresh], senders[fresh & (senders < 0)] = mast.hops + 1, len(self._masts)
        self._masts.append(mast)
        if len(mast.relays) >= self._most_relays or mast.hops + 2 > self._most_hops:
            return np.zeros((2, 0), np.int64)
        others = [*self._room.move.sites, *mast.relays, target]
        rows, columns = np.nonzero(fresh & self._room.placement.room(others).cells(sight, window))
        cells = (rows + window.top) * whole.right + columns + window.left
        return np.array([cells, np.full(len(cells), len(self._masts) - 1)])

    def _relay(self, cell: int, sender: int) -> RouteEnd:
        relay = Observer(*divmod(int(cell), self._open.shape[1]), self._problem.sight)
        before = self._masts[sender]
        return RouteEnd(relay, before.hops + 1, (*before.relays, relay))

    def _heights(self, cells: np.ndarray) -> np.ndarray:
        return self._problem.terrain.footing(self._problem.sight.on_surface).flat[cells]

    def _kept(self, cells: np.ndarray, target: Observer, width: int) -> list[int]:
        """Return the indexes of the cells that the next hop starts from."""
        if len(cells) <= width:
            return list(range(len(cells)))
        rows, columns = np.divmod(cells, self._open.shape[1])
        gaps = distances(self._problem.terrain.cell_size, target.cell, rows, columns)
        order, kept = np.argsort(gaps, kind="stable"), [int(gaps.argmin())]
        for some in (order[: math.ceil(LEADING * len(order))], order):
            # Keep the highest cell of each block, and of equals the nearest to the target.
            down, across = rows[some], columns[some]
            box = Window(down.min(), across.min(), down.max() + 1, across.max() + 1)
            side = math.ceil(math.sqrt(2 * box.size / width))
            blocks = (down - box.top) // side * box.right + (across - box.left) // side
            ranked = np.argsort(-self._heights(cells[some]), kind="stable")
            firsts = np.sort(np.unique(blocks[ranked], return_index=True)[1])
            kept += some[ranked[firsts[:width]]].tolist()
        return list(dict.fromkeys(kept))
