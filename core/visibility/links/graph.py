"""Searches in a graph, by `scipy.sparse.csgraph`."""

from collections.abc import Sequence
from itertools import accumulate, chain
from typing import Any, NamedTuple

import numpy as np

CUT_OFF = -1


class Graph(NamedTuple):
    """A graph in compressed sparse rows: vertex `v` leads to `ends[starts[v] : starts[v + 1]]`."""

    starts: np.ndarray
    ends: np.ndarray

    @classmethod
    def of_matrix(cls, links: np.ndarray) -> "Graph":
        # The rows are read one by one, since the index pairs of a full matrix take 16 times its
        # memory.
        rows = [np.flatnonzero(row).astype(np.int32) for row in links]
        return cls(np.array([0, *accumulate(map(len, rows))], np.int32), np.concatenate(rows))

    @property
    def size(self) -> int:
        return len(self.starts) - 1

    def entering_only(self, usable: np.ndarray) -> "Graph":
        """Return the graph with edges into unusable vertices sent to a new last one, a dead end."""
        targets = np.where(usable, np.arange(self.size), self.size).astype(np.int32)
        return Graph(np.append(self.starts, self.starts[-1]), targets[self.ends])

    def hops(self, groups: Sequence[Sequence[int]]) -> list[list[int]]:
        """For each group, the fewest edges from any of it to each vertex; -1 where none lead."""
        from scipy.sparse.csgraph import breadth_first_order

        # A search has one source, so each group gets an added vertex that leads to its members.
        size, last = self.size, len(self.ends)
        added = np.array([last + each for each in accumulate(map(len, groups))], np.int32)
        members = np.fromiter(chain.from_iterable(groups), np.int32)
        wider = Graph(np.concatenate([self.starts, added]), np.concatenate([self.ends, members]))
        matrix, found = wider.matrix(), []
        for source in range(size, wider.size):
            order, parents = (each.tolist() for each in breadth_first_order(matrix, source))
            hops = [CUT_OFF] * wider.size
            for vertex in order[1:]:
                hops[vertex] = hops[parents[vertex]] + 1
            found.append(hops[:size])
        return found

    def components(self) -> np.ndarray:
        """Label each vertex with its connected component. Every edge must run both ways."""
        from scipy.sparse.csgraph import connected_components

        # The strong components are the same, and scipy finds them without transposing the matrix.
        return connected_components(self.matrix(), connection="strong")[1]

    def branches(self, source: int) -> dict[int, list[int]]:
        """For each vertex, the sizes of the parts that reach `source` only through it.

        Every edge must run both ways. This is Hopcroft and Tarjan's test for articulation points:
        a subtree of a depth-first search hangs on its parent if none of its edges leads higher.
        """
        from scipy.sparse.csgraph import depth_first_order

        order, parents = depth_first_order(self.matrix(), source)
        places = np.zeros(self.size, np.int32)
        places[order] = np.arange(len(order))
        highest, linked = places.copy(), np.flatnonzero(np.diff(self.starts))
        highest[linked] = np.minimum.reduceat(places[self.ends], self.starts[linked])
        place, reach, parent_of = places.tolist(), highest.tolist(), parents.tolist()
        sizes = [1] * self.size
        found: dict[int, list[int]] = {}
        for vertex in order[:0:-1].tolist():
            parent = parent_of[vertex]
            sizes[parent] += sizes[vertex]
            reach[parent] = min(reach[parent], reach[vertex])
            if reach[vertex] >= place[parent]:
                found.setdefault(parent, []).append(sizes[vertex])
        return found

    def matrix(self) -> Any:
        from scipy.sparse import csr_matrix

        # The searches ask for weights and never read them, so one number stands for all.
        weights = np.broadcast_to(1.0, len(self.ends))
        return csr_matrix((weights, self.ends, self.starts), (self.size, self.size))
