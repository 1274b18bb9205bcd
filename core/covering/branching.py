"""Depth-first branch and bound on bitsets, for choices of a few columns.

A branch is worth at most the multipliers' base, plus the multipliers of what its columns see, plus
the most that the columns still open can add to those. Overlap eats into that at once, so few
branches last. Downs and Camm (1996) bound their branches by multipliers too.
"""

from typing import NamedTuple

import numpy as np

from ..runtime.compiler import inlined, kernel, subroutine
from .annealing import Columns
from .constraints import clashes, is_network
from .counts import Counts, copy_first, count, gain, weigh
from .instance import ROUNDING
from .objectives import Cutoff


class CellMultipliers(NamedTuple):
    """Those of the cells while they are unseen and once they are seen, and the bound's base."""

    unseen: np.ndarray
    seen_once: np.ndarray
    base: float


class Margin(NamedTuple):
    """A better choice has the share `gap` more value than the `incumbent`, and `extra` on top."""

    incumbent: float
    gap: float
    extra: float


class Tree(NamedTuple):
    """For each depth of the present `path`: its open `columns`, with the best `profits` first.

    `sizes` counts those, and `cursors` the ones that are done. `bounds`, `values` and `costs` are
    those of the path down to there. `best` has room for the best choice.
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
        """With all of the `count` columns open at its root."""
        columns, profits = (np.zeros((deepest + 1, count), kind) for kind in (np.int64, float))
        whole, real = np.zeros((4, deepest + 1), np.int64), np.zeros((3, deepest + 1))
        columns[0], whole[0, 0] = np.arange(count), count
        return cls(columns, profits, *whole, *real)


@kernel
def branch(
    counts: Counts,
    multipliers: CellMultipliers,
    columns: Columns,
    cutoff: Cutoff,
    margin: Margin,
    tree: Tree,
    effort: int,
    stop: np.ndarray,
) -> tuple[np.ndarray, bool]:
    """The best choice that beats the cutoff and the margin, if any, and whether all were tried.

    It gives up after weighing `effort` columns. The counts and the tree are empty.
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
        hope = tree.bounds[depth] + _fill(costs, tree, depth, place, max(left, 0.0))
        if place == tree.sizes[depth] or hope < threshold:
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
    columns: Columns, tree: Tree, depth: int, left: float, cheapest: float, threshold: float
) -> int:
    """Start the next depth with the columns that may still reach the threshold. Returns how many.

    Profits only fall with depth, so those of this one rule most columns out.
    """
    first, kept = tree.cursors[depth], 0
    bound = tree.bounds[depth] + tree.profits[depth, first - 1]
    for place in range(first, tree.sizes[depth]):
        column, profit = tree.columns[depth, place], tree.profits[depth, place]
        rest = left - columns.costs[column]
        if rest < 0 or clashes(columns.constraints, column, tree.path[depth : depth + 1]):
            continue
        others = _fill(columns.costs, tree, depth, first, rest) if rest >= cheapest else 0.0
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
    """Most profit for the cost first. It is Shell's sort: numba's take seconds to compile."""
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
def _fill(costs: np.ndarray, tree: Tree, depth: int, first: int, left: float) -> float:
    """The most profit that `left` buys of the open columns from `first` on, the last in part."""
    total = 0.0
    for place in range(first, tree.sizes[depth]):
        cost, profit = costs[tree.columns[depth, place]], tree.profits[depth, place]
        if cost > left:
            return total + profit * left / cost
        total, left = total + profit, left - cost
    return total
