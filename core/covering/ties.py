"""What ties the choice of one column to that of others: conflicts, and links."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..runtime.compiler import inlined, kernel


class Ties(NamedTuple):
    """Each column stands on one of the `spots`. An empty matrix means that there are no such ties.

    Spots with true `conflicts` exclude each other. With `links`, all that is chosen must reach a
    spot that is `rooted` in at most `most_hops`, of which that is the first; or with no `rooted`,
    be one network.
    """

    spots: np.ndarray
    conflicts: np.ndarray
    links: np.ndarray
    rooted: np.ndarray
    most_hops: int

    @classmethod
    def none(cls, spots: np.ndarray | None = None) -> "Ties":
        nothing = np.zeros((0, 0), bool)
        return cls(
            np.zeros(0, np.int64) if spots is None else spots,
            nothing,
            nothing,
            np.zeros(0, bool),
            2**31,
        )

    @property
    def binds(self) -> bool:
        return bool(self.conflicts.size or self.links.size)

    def only(self, columns: np.ndarray) -> "Ties":
        return self._replace(spots=self.spots[columns]) if self.binds else self

    def hold_for(self, chosen: Sequence[int]) -> bool:
        columns = np.array(chosen, np.int64)
        clash = (
            self.conflicts.size
            and np.triu(self.conflicts[np.ix_(*[self.spots[columns]] * 2)], 1).any()
        )
        return not clash and (not self.links.size or is_network(self, columns))

    def open_to(self, chosen: Sequence[int], count: int) -> np.ndarray:
        """Which of the `count` columns may join a choice for which the ties hold."""
        columns, open_ = np.array(chosen, np.int64), np.ones(count, bool)
        if self.conflicts.size:
            open_ &= ~self.conflicts[self.spots[columns]].any(axis=0)[self.spots]
        if self.links.size and (self.rooted.size or chosen):
            reached = self.links[self.spots[columns[hops_of(self, columns) < self.most_hops]]].any(
                axis=0
            )
            open_ &= (reached | self.rooted if self.rooted.size else reached)[self.spots]
        return open_

    def cliques(self) -> Iterator[np.ndarray]:
        """Sets of columns of which only one may be chosen. Together they cover every conflict."""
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


NO_TIES = Ties.none()


@inlined
def clashes(ties: Ties, column: int, chosen: np.ndarray) -> bool:
    for index in range(len(chosen) if ties.conflicts.size else 0):
        if ties.conflicts[ties.spots[column], ties.spots[chosen[index]]]:
            return True
    return False


@inlined
def touches(ties: Ties, column: int, chosen: np.ndarray) -> bool:
    """Whether a column has any link, or needs none."""
    if not ties.links.size or (
        ties.rooted[ties.spots[column]] if ties.rooted.size else not len(chosen)
    ):
        return True
    for index in range(len(chosen)):
        if ties.links[ties.spots[column], ties.spots[chosen[index]]]:
            return True
    return False


@kernel
def hops_of(ties: Ties, chosen: np.ndarray) -> np.ndarray:
    """From the roots, or with none from the first column. What is cut off has too many."""
    far = ties.most_hops + 1
    hops, queue, end = np.full(len(chosen), far), np.empty(len(chosen), np.int64), 0
    for index in range(len(chosen)):
        if ties.rooted[ties.spots[chosen[index]]] if ties.rooted.size else index == 0:
            hops[index], queue[end], end = 1, index, end + 1
    for place in range(len(chosen)):
        if place == end:
            break
        for index in range(len(chosen)):
            if (
                hops[index] == far
                and hops[queue[place]] < ties.most_hops
                and ties.links[ties.spots[chosen[queue[place]]], ties.spots[chosen[index]]]
            ):
                hops[index], queue[end], end = hops[queue[place]] + 1, index, end + 1
    return hops


@kernel
def is_network(ties: Ties, chosen: np.ndarray) -> bool:
    return not ties.links.size or not len(chosen) or hops_of(ties, chosen).max() <= ties.most_hops
