"""Who can reach whom, over clear links."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from ....support.translation import tr
from ...runtime.errors import InputError
from .graph import CUT_OFF, Graph


class Network:
    """A network of `count` masts, with a link from each of `first` to its match in `second`."""

    def __init__(self, count: int, first: ArrayLike, second: ArrayLike) -> None:
        if not isinstance(count, int | np.integer) or count < 0:
            text = tr("{value} is no number of masts. Give a whole number, 0 or more.")
            raise InputError(text.format(value=count))
        self._count = int(count)
        one, other = self._checked(first), self._checked(second)
        if len(one) != len(other):
            text = tr(
                "There are {first} first ends and {second} second ones. Give as many of each."
            )
            raise InputError(text.format(first=len(one), second=len(other)))
        # Each link in both directions, as `count * from + to`, in order.
        self._keys = np.unique(_keys_of(self._count, one, other))
        self._neighbours: list[set[int]] | None = None

    @property
    def neighbours(self) -> list[set[int]]:
        """For each mast, those that it has a link to. `relink` changes them."""
        if self._neighbours is None:
            starts, ends = (each.tolist() for each in self._graph())
            self._neighbours = [set(ends[start:end]) for start, end in pairwise(starts)]
        return self._neighbours

    def link_counts(self) -> list[int]:
        """How many links each mast has."""
        return np.diff(self._graph().starts).tolist()

    def relink(self, mast: int, neighbours: Iterable[int]) -> None:
        """Give a mast these links, and no others."""
        mast, *others = self._masts([mast, *neighbours])
        count = self._count
        new = {key for each in others for key in (count * mast + each, count * each + mast)}
        self._keys = np.concatenate([self._without(mast), np.fromiter(new, np.int64)])
        self._keys.sort()
        self._neighbours = None

    def hops(self, roots: Iterable[int], without: int | None = None) -> list[int]:
        """Return the hops from the nearest root to each mast; -1 for one that none reaches."""
        sources = [each for each in self._masts(roots) if each != without]
        return self._graph(without).hops([sources])[0]

    def groups(self, without: int | None = None) -> list[int]:
        """Return, for each mast, the lowest-numbered mast that it is connected to."""
        graph = self._graph(without)
        firsts: dict[int, int] = {}
        return [
            CUT_OFF if mast == without else firsts.setdefault(label, mast)
            for mast, label in enumerate(graph.components().tolist() if self._count else [])
        ]

    def cut_off_by(self, mast: int, roots: Iterable[int] = ()) -> list[int]:
        """Return the masts that the loss of `mast` would cut off from the roots.

        With no roots, they are those cut off from a part that holds at least half of the mast's
        group.
        """
        mast, *sources = self._masts([mast, *roots])
        graph, after = self._graph(), self._graph(mast).components()
        before = graph.components()
        lost = np.isin(before, before[sources or [mast]])
        lost[mast] = False
        if not sources:
            near = graph.ends[graph.starts[mast] : graph.starts[mast + 1]]
            near = near[lost[near]]
            sources = near[2 * np.bincount(after)[after[near]] >= lost.sum()][:1].tolist()
        return np.flatnonzero(lost & ~np.isin(after, after[sources])).tolist()

    def critical(self, roots: Iterable[int] = ()) -> dict[int, int]:
        """Return each mast whose loss would cut others off, with how many."""
        sources = self._masts(roots)
        if not self._keys.size:
            return {}
        groups = self.groups()
        sizes, found = np.bincount(groups).tolist(), {}
        branches = self._with_root_chain(sources or sorted(set(groups))).branches(self._count)
        for mast in sorted(each for each in branches if each < self._count):
            lost = sum(branches[mast])
            if not sources:
                others = sizes[groups[mast]] - 1
                largest = max(*branches[mast], others - lost)
                lost = others - largest if 2 * largest >= others else others
            if lost:
                found[mast] = lost
        return found

    def _with_root_chain(self, masts: list[int]) -> Graph:
        """Return the graph with a chain of added vertices, one linked to each of these masts.

        One vertex for all would do, but scipy's search is quadratic in a vertex's branches.
        """
        size = self._count + len(masts)
        added = np.arange(self._count, size, dtype=np.int64)
        one, other = np.divmod(self._keys, self._count)
        new = _keys_of(size, np.concatenate([masts, added[:-1]]), np.append(added, added[1:]))
        return _graph_of(size, np.sort(np.append(size * one + other, new), kind="stable"))

    def _graph(self, without: int | None = None) -> Graph:
        keys = self._keys if without is None else self._without(*self._masts([without]))
        return _graph_of(self._count, keys)

    def _without(self, mast: int) -> np.ndarray:
        one, other = np.divmod(self._keys, self._count)
        return self._keys[(one != mast) & (other != mast)]

    def _masts(self, masts: Iterable[int]) -> list[int]:
        """Check mast numbers one by one, which for a few is much quicker than as an array."""
        given = list(masts)
        for each in given:
            if not (isinstance(each, int | np.integer) and 0 <= each < self._count):
                text = tr("{value} is not one of the {count} masts. Number them from 0.")
                raise InputError(text.format(value=each, count=self._count))
        return list(map(int, given))

    def _checked(self, masts: ArrayLike) -> np.ndarray:
        given = np.asarray(masts)
        if given.ndim != 1:
            raise InputError(tr("The ends of the links must be two lists of the masts' numbers."))
        if given.size:
            is_whole = given.dtype.kind in "iu"
            self._masts([given.min(), given.max()] if is_whole else given.tolist())
        return given.astype(np.int64)


def _keys_of(count: int, one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.concatenate([count * one + other, count * other + one])


def _graph_of(count: int, keys: np.ndarray) -> Graph:
    starts = keys.searchsorted(count * np.arange(count + 1, dtype=np.int64))
    return Graph(starts.astype(np.int32), (keys % count).astype(np.int32))
