"""Depth-first branch and bound on bitsets, for choices of a few columns.

A branch is worth at most the multipliers' base, plus the multipliers of what its columns see, plus
the most that the open columns can add. Overlap lowers that bound quickly, so most branches are
pruned early. Downs and Camm (1996) bound their branches by multipliers too.
"""

from typing import NamedTuple

import numpy as np

from ..runtime.compiler import inlined, kernel, subroutine
from .annealing import ColumnTable
from .constraints import clashes, is_network
from .counts import Counts, copy_first, count, gain, weigh
from .instance import ROUNDING
from .objectives import Cutoff


class CellMultipliers(NamedTuple):
    """The multipliers of unseen cells and of cells seen once, and the bound's constant term."""

    unseen: np.ndarray
    seen_once: np.ndarray
    base: float


class Margin(NamedTuple):
    """A choice is better only if it beats the `incumbent` by the share `gap`, plus `extra`."""

    incumbent: float
    gap: float
    extra: float


class Tree(NamedTuple):
    """The stack of the depth-first search, with an entry for each depth of the current `path`.

    `columns` holds the open columns, sorted by their `profits` for the cost. `sizes` counts them,
    and `cursors` counts those already tried. `bounds`, `values` and `costs` belong to the path down
    to that depth. `best` receives the best choice.
    """

    columns: np.ndarray
    profits: np.ndarray
    sizes: np.ndarray
    cursors: np.ndarray
    path: np.ndarray
    best: np.ndarray
    bounds: np.ndarray
    values: np.ndarray
    costs: np.ndarray

    @classmethod
    def empty(cls, count: int, deepest: int) -> "Tree":
        """Return a tree with all `count` columns open at its root."""
        columns, profits = (np.zeros((deepest + 1, count), kind) for kind in (np.int64, float))
        whole, real = np.zeros((4, deepest + 1), np.int64), np.zeros((3, deepest + 1))
        columns[0], whole[0, 0] = np.arange(count), count
        return cls(columns, profits, *whole, *real)


@kernel
def branch(
    counts: Counts,
    multipliers: CellMultipliers,
    columns: ColumnTable,
    cutoff: Cutoff,
    margin: Margin,
    tree: Tree,
    effort: int,
    stop: np.ndarray,
) -> tuple[np.ndarray, bool]:
    """Return the best choice that beats the cutoff and margin, and whether the search finished.

    The choice is empty if there is none. The search gives up after weighing `effort` columns.
    `counts` and `tree` must be empty.
    """
    costs, path, budget, best = columns.costs, tree.path, cutoff.budget, 0
    has_need, cheapest, depth = cutoff.need < np.inf, columns.cheapest, 0
    threshold = cutoff.need if has_need else margin.incumbent * (1 + margin.gap) + margin.extra
    tree.bounds[0] = multipliers.base
    _rank(counts, multipliers, costs, tree.columns[0], tree.profits[0])
    while depth >= 0:
        if effort < 0 or stop[0]:
            return tree.best[:best], False
        left, place = budget * (1 + ROUNDING) - tree.costs[depth], tree.cursors[depth]
        bound = tree.bounds[depth] + _knapsack(costs, tree, depth, place, max(left, 0.0))
        if place == tree.sizes[depth] or bound < threshold:
            depth -= 1
            if depth >= 0:
                count(counts, path[depth], -1)
            continue
        tree.cursors[depth] += 1
        column = path[depth] = tree.columns[depth, place]
        if costs[column] > left or clashes(columns.constraints, column, path[:depth]):
            continue
        left, cost = left - costs[column], tree.costs[depth] + costs[column]
        is_last = left < cheapest or depth + 2 == len(path)
        value, effort = tree.values[depth] + gain(counts, column), effort - (1 if is_last else 10)
        if value >= threshold and is_network(columns.constraints, path[: depth + 1]):
            best = copy_first(path, tree.best, depth + 1)
            budget = cost * cutoff.shrink if has_need else budget
            threshold = threshold if has_need else value * (1 + margin.gap) + margin.extra
        if is_last:
            continue
        count(counts, column, 1)
        kept = _open_below(columns, tree, depth, left, cheapest, threshold)
        depth += 1
        tree.values[depth], tree.costs[depth] = value, cost
        # The last column is weighed for its true gain anyway.
        if left >= 2 * cheapest:
            _rank(
                counts, multipliers, costs, tree.columns[depth, :kept], tree.profits[depth, :kept]
            )
            effort -= 3 * kept
    return tree.best[:best], True


@inlined
def _open_below(
    columns: ColumnTable, tree: Tree, depth: int, left: float, cheapest: float, threshold: float
) -> int:
    """Open the next depth with the columns that may still reach the threshold, and count them.

    Profits only fall with depth, so those of the current depth rule most columns out.
    """
    first, kept = tree.cursors[depth], 0
    bound = tree.bounds[depth] + tree.profits[depth, first - 1]
    for place in range(first, tree.sizes[depth]):
        column, profit = tree.columns[depth, place], tree.profits[depth, place]
        rest = left - columns.costs[column]
        if rest < 0 or clashes(columns.constraints, column, tree.path[depth : depth + 1]):
            continue
        others = _knapsack(columns.costs, tree, depth, first, rest) if rest >= cheapest else 0.0
        if bound + profit + others >= threshold:
            tree.columns[depth + 1, kept], tree.profits[depth + 1, kept] = column, profit
            kept += 1
    tree.sizes[depth + 1], tree.cursors[depth + 1], tree.bounds[depth + 1] = kept, 0, bound
    return kept


@subroutine
def _rank(
    counts: Counts,
    multipliers: CellMultipliers,
    costs: np.ndarray,
    columns: np.ndarray,
    profits: np.ndarray,
) -> None:
    for place in range(len(columns)):
        column = columns[place]
        profits[place] = weigh(counts.views, column, counts.unseen, multipliers.unseen)
        if counts.backup:
            profits[place] += weigh(counts.views, column, counts.seen_once, multipliers.seen_once)
    _sort(costs, columns, profits)


@inlined
def _sort(costs: np.ndarray, columns: np.ndarray, profits: np.ndarray) -> None:
    """Shell-sort the columns by falling profit for the cost. numba's sorts compile slowly."""
    stride = len(columns)
    while stride > 1:
        stride = max(4 * stride // 11, 1)
        for last in range(stride, len(columns)):
            column, profit, place = columns[last], profits[last], last
            rate = profit / max(costs[column], 1e-200)
            while place >= stride:
                other = place - stride
                if profits[other] / max(costs[columns[other]], 1e-200) >= rate:
                    break
                columns[place], profits[place], place = columns[other], profits[other], other
            columns[place], profits[place] = column, profit


@inlined
def _knapsack(costs: np.ndarray, tree: Tree, depth: int, first: int, left: float) -> float:
    """Return the most profit that `left` buys from column `first` on, the last in part."""
    total = 0.0
    for place in range(first, tree.sizes[depth]):
        cost, profit = costs[tree.columns[depth, place]], tree.profits[depth, place]
        if cost > left:
            return total + profit * left / cost
        total, left = total + profit, left - cost
    return total
