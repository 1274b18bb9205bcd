"""Finds few vertices of a graph that join its first ones, by Klein and Ravi's greedy spiders.

A spider is a centre with a shortest path to each of some groups. The one that joins the most groups
for each vertex that it takes is added, again and again.
"""

from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np

from ...runtime.progress import Progress
from ...visibility.links.graph import Graph

# The search gives up after this many spiders whose own vertices clash.
MOST_BANS = 300
Relay = TypeVar("Relay")


def join(
    links: np.ndarray, clashes: Callable[[int], np.ndarray], points: int, progress: Progress
) -> list[int]:
    """Return vertices that join the first `points`. `clashes` gives those that one rules out.

    It tries several limits on a spider's legs, and keeps the best result.
    """
    graph = Graph.of_matrix(links)
    trials = (_spiders(links, graph, clashes, points, legs, progress) for legs in (2, 3, 8))

    def networks(relays: list[int]) -> int:
        return len(groups_of(links, points, relays))

    options = (pruned(each, networks) for each in trials)
    return min(options, key=lambda each: (networks(each), len(each)))


def groups_of(links: np.ndarray, points: int, relays: list[int] | None = None) -> list[list[int]]:
    """Return the connected groups that hold any of the points. By default all relays count."""
    from scipy.sparse.csgraph import connected_components

    members = np.arange(len(links)) if relays is None else np.array([*range(points), *relays])
    labels = connected_components(links[np.ix_(members, members)], directed=False)[1]
    return [members[labels == label].tolist() for label in dict.fromkeys(labels[:points].tolist())]


def _spiders(
    links: np.ndarray,
    graph: Graph,
    clashes: Callable[[int], np.ndarray],
    points: int,
    most_legs: int,
    progress: Progress,
) -> list[int]:
    relays: list[int] = []
    usable, bans = np.arange(len(links)) >= points, 0
    while len(groups := groups_of(links, points, relays)) > 1 and bans < MOST_BANS:
        progress.update(0)
        steps = _steps(graph, groups, usable)
        nearest = np.argsort(steps, axis=0, kind="stable")[:most_legs]
        # Each leg counts the centre, which is taken only once.
        taken = np.cumsum(np.take_along_axis(steps, nearest, 0) - 1, axis=0)[1:] + 1
        # Of equal spiders, the one with more legs wins.
        joined = np.arange(1, len(taken) + 1)[:, None]
        extra, centre = np.unravel_index(np.argmin(taken / joined - 1e-6 * joined), taken.shape)
        if not np.isfinite(taken[extra, centre]):
            break
        spider, free = [int(centre)], usable & ~clashes(int(centre))
        for leg in nearest[: extra + 2, centre]:
            vertex = int(centre)
            while steps[leg, vertex] > 1:
                onward = links[vertex] & (steps[leg] == steps[leg, vertex] - 1)
                onward &= free | np.isin(np.arange(len(free)), spider)
                if not (choices := np.flatnonzero(onward)).size:
                    break
                vertex = int(choices[0])
                spider.append(vertex)
                free &= ~clashes(vertex)
            if steps[leg, vertex] > 1:
                usable[vertex], bans = False, bans + 1
                break
        else:
            relays += dict.fromkeys(spider)
            usable = free
            usable[spider] = False
    return relays


def _steps(graph: Graph, groups: list[list[int]], usable: np.ndarray) -> np.ndarray:
    """Return how many usable vertices lead from each group to each vertex, itself included."""
    hops = np.array(graph.entering_only(usable).hops(groups))[:, : graph.size]
    return np.where(hops > 0, hops, np.inf)


def pruned(
    relays: Sequence[Relay], measure: Callable[[list[Relay]], int], order: Sequence[Relay] = ()
) -> list[Relay]:
    """Drop each relay whose loss does not change the `measure`, in `order` or last to first."""
    kept = list(relays)
    whole = measure(kept)
    for relay in order or relays[::-1]:
        if measure(fewer := [each for each in kept if each != relay]) == whole:
            kept = fewer
    return kept
