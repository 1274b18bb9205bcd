"""Side constraints, which tie the choice of one column to the choice of others."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..runtime.compiler import inlined, kernel, lean_kernel, subroutine

NO_HOP_LIMIT = 2**31
# Sectors that share less than this many degrees only touch.
TOUCHING = 1e-6
# The columns of `sectors`.
CELL, START, SPAN = range(3)


class SideConstraints(NamedTuple):
    """Exclusions and links between columns. An empty array means no constraint of its kind.

    Each column stands on one of the `spots`. Two spots exclude each other where `conflicts` is
    true, and two columns on one cell do if their `sectors` overlap.

    With `links`, every chosen column must reach a root within `most_hops`. The `rooted` spots are
    one hop from a root. If `rooted` is empty, the chosen columns must form one network.
    """

    spots: np.ndarray = np.zeros(0, np.int64)
    conflicts: np.ndarray = np.zeros((0, 0), bool)
    links: np.ndarray = np.zeros((0, 0), bool)
    rooted: np.ndarray = np.zeros(0, bool)
    most_hops: int = NO_HOP_LIMIT
    sectors: np.ndarray = np.zeros((0, 3))

    @property
    def binds(self) -> bool:
        return bool(self.conflicts.size or self.links.size or self.sectors.size)

    @property
    def link_count(self) -> int:
        """The number of links among the spots that still have a column."""
        used = np.unique(self.spots) if self.links.size else []
        return sum(np.count_nonzero(self.links[spot, used]) for spot in used)

    def only(self, columns: np.ndarray) -> "SideConstraints":
        """Return the constraints on some columns, without the links if all of them are rooted."""
        spots = self.spots[columns] if len(self.spots) else self.spots
        sectors = self.sectors[columns] if len(self.sectors) else self.sectors
        fewer = self._replace(spots=spots, sectors=sectors)
        if self.rooted.size and self.rooted[spots].all():
            return fewer._replace(links=NONE.links, rooted=NONE.rooted)
        return fewer

    def hold_for(self, chosen: Sequence[int]) -> bool:
        return not self.binds or _hold_for(self, np.array(chosen, np.int64))

    def clashing(self, chosen: Sequence[int], count: int) -> np.ndarray:
        """Return a mask of the `count` columns that are chosen, or excluded by a chosen one."""
        clashing = np.zeros(count, bool)
        clashing[list(chosen)] = True
        if self.conflicts.size or self.sectors.size:
            _mark_clashing(self, np.array(chosen, np.int64), clashing)
        return clashing

    def cliques(self) -> Iterator[np.ndarray]:
        """Yield sets of mutually exclusive columns, which together cover every exclusion."""
        used = np.unique(self.spots) if self.conflicts.size else np.zeros(0, np.int64)
        clash = self.conflicts[np.ix_(used, used)]
        uncovered = clash.copy()
        for spot in range(len(used)):
            while uncovered[spot].any():
                members, fits = [spot], clash[spot].copy()
                fits[spot] = False
                while fits.any():
                    fresh = fits & uncovered[spot]
                    members.append(int((fresh if fresh.any() else fits).argmax()))
                    fits &= clash[members[-1]]
                    fits[members[-1]] = False
                uncovered[np.ix_(members, members)] = False
                yield np.flatnonzero(np.isin(self.spots, used[members]))
        # Of two sectors that overlap, one holds the other's start.
        cells, starts, spans = self.sectors.T
        for cell, start in np.unique(self.sectors[:, [CELL, START]], axis=0):
            here = np.flatnonzero(cells == cell)
            holding = here[(start - starts[here] + TOUCHING) % 360 < spans[here]]
            if len(holding) > 1:
                yield holding


NONE = SideConstraints()


@inlined
def overlap(start: float, span: float, other_start: float, other_span: float) -> bool:
    """Whether two sectors, each clockwise from its start, share more than an edge."""
    turn = other_start - start
    return (turn + TOUCHING) % 360 < span or (TOUCHING - turn) % 360 < other_span


@inlined
def clashes(constraints: SideConstraints, column: int, chosen: np.ndarray) -> bool:
    for index in range(len(chosen) if constraints.conflicts.size else 0):
        if constraints.conflicts[constraints.spots[column], constraints.spots[chosen[index]]]:
            return True
    for index in range(len(chosen) if constraints.sectors.size else 0):
        one, other = constraints.sectors[column], constraints.sectors[chosen[index]]
        if one[CELL] == other[CELL] and overlap(one[START], one[SPAN], other[START], other[SPAN]):
            return True
    return False


@inlined
def touches(constraints: SideConstraints, column: int, chosen: np.ndarray) -> bool:
    """Whether a column has a link to a root or to a chosen column, or needs no link."""
    links, rooted, spots = constraints.links, constraints.rooted, constraints.spots
    if not links.size or (rooted[spots[column]] if rooted.size else not len(chosen)):
        return True
    for index in range(len(chosen)):  # noqa: SIM110 - numba has no generator expressions
        if links[spots[column], spots[chosen[index]]]:
            return True
    return False


@kernel
def hops_of(constraints: SideConstraints, chosen: np.ndarray) -> np.ndarray:
    """Return each chosen column's hops from a root, or from the first column if there is none.

    A column that is cut off gets `most_hops` + 1. This breadth-first search does not use scipy,
    since kernels call it.
    """
    links, rooted, spots = constraints.links, constraints.rooted, constraints.spots
    far = constraints.most_hops + 1
    hops, queue, end = np.empty(len(chosen), np.int64), np.empty(len(chosen), np.int64), 0
    for index in range(len(chosen)):
        hops[index] = far
        if rooted[spots[chosen[index]]] if rooted.size else index == 0:
            hops[index], queue[end], end = 1, index, end + 1
    for place in range(len(chosen)):
        if place == end or hops[queue[place]] >= constraints.most_hops:
            break
        for index in range(len(chosen)):
            if hops[index] == far and links[spots[chosen[queue[place]]], spots[chosen[index]]]:
                hops[index], queue[end], end = hops[queue[place]] + 1, index, end + 1
    return hops


@subroutine
def is_network(constraints: SideConstraints, chosen: np.ndarray) -> bool:
    if not constraints.links.size or not len(chosen):
        return True
    for hops in hops_of(constraints, chosen):  # noqa: SIM110 - numba has no generator expressions
        if hops > constraints.most_hops:
            return False
    return True


@kernel
def _hold_for(constraints: SideConstraints, chosen: np.ndarray) -> bool:
    for index in range(len(chosen)):
        if clashes(constraints, chosen[index], chosen[:index]):
            return False
    return is_network(constraints, chosen)


@lean_kernel
def _mark_clashing(constraints: SideConstraints, chosen: np.ndarray, clashing: np.ndarray) -> None:
    for column in range(len(clashing)):
        clashing[column] |= clashes(constraints, column, chosen)
