"""Branch and bound on bitsets, for choices of a few columns.

A branch is worth at most the prices' base, plus the prices of what its columns see, plus the most
that the columns still open can add to those. Overlap eats into that at once, so few branches last.
"""

from typing import NamedTuple

import numpy as np

from ..runtime.compiler import inlined, kernel
from .annealing import Terms
from .board import ROUNDING
from .tally import Tally, change, count, gain, weigh
from .ties import clashes, is_network


class Worth(NamedTuple):
    """The cells' prices while they are unseen and once they are seen, and the base of the bound."""

    unseen: np.ndarray
    seen_once: np.ndarray
    base: float


@kernel
def branch(
    tally: Tally,
    weights: np.ndarray | None,
    worth: Worth,
    terms: Terms,
    start: np.ndarray,
    to_beat: float,
    gap: float,
    margin: float,
    most: int,
    effort: int,
    stop: np.ndarray,
) -> tuple[np.ndarray, bool]:
    """The best choice of at most `most` columns, and whether it is proven within the share `gap`.

    A better one has `margin` more than that. It gives up after weighing `effort` columns. The tally
    is empty.
    """
    costs, budget, best = terms.costs, terms.budget, start.copy()
    has_need, cheapest = terms.need < np.inf, costs.min()
    threshold = terms.need if has_need else to_beat * (1 + gap) + margin
    # For each depth: the open columns, with the best price for their cost first.
    order, prices = np.zeros((most + 1, len(costs)), np.int64), np.zeros((most + 1, len(costs)))
    sizes, cursors, path = np.zeros((3, most + 1), np.int64)
    levels, values, spent = np.zeros((3, most + 1))
    order[0], sizes[0], levels[0] = np.arange(len(costs)), len(costs), worth.base
    _rank(tally, worth, costs, order[0], prices[0])
    depth = 0
    while depth >= 0:
        if effort < 0 or stop[0]:
            return best, False
        left, place, size = budget * (1 + ROUNDING) - spent[depth], cursors[depth], sizes[depth]
        if (
            place == size
            or levels[depth]
            + _fill(costs, order[depth], prices[depth], place, size, max(left, 0.0))
            < threshold
        ):
            depth -= 1
            if depth >= 0:
                count(tally, path[depth], -1)
            continue
        cursors[depth] += 1
        column = path[depth] = order[depth, place]
        if costs[column] > left or clashes(terms.ties, column, path[:depth]):
            continue
        left -= costs[column]
        is_last = left < cheapest or depth + 1 == most
        value = values[depth] + (
            gain(tally, weights, column) if is_last else change(tally, weights, column, 1)
        )
        effort -= 1 if is_last else 10
        if value >= threshold and is_network(terms.ties, path[: depth + 1]):
            best = path[: depth + 1].copy()
            if has_need:
                budget = (spent[depth] + costs[column]) * terms.shrink
            else:
                threshold = value * (1 + gap) + margin
        if is_last:
            continue
        level, kept = levels[depth] + prices[depth, place], 0
        # Prices only fall with depth, so those of this depth rule most columns out.
        for other in range(place + 1, size):
            rest = left - costs[order[depth, other]]
            if rest >= 0 and not clashes(terms.ties, order[depth, other], path[depth : depth + 1]):
                others = (
                    _fill(costs, order[depth], prices[depth], place + 1, size, rest)
                    if rest >= cheapest
                    else 0.0
                )
                if level + prices[depth, other] + others >= threshold:
                    order[depth + 1, kept], prices[depth + 1, kept] = (
                        order[depth, other],
                        prices[depth, other],
                    )
                    kept += 1
        depth += 1
        # The last column is weighed for its true gain anyway.
        if left >= 2 * cheapest:
            _rank(tally, worth, costs, order[depth, :kept], prices[depth, :kept])
            effort -= 3 * kept
        sizes[depth], cursors[depth], levels[depth], values[depth] = kept, 0, level, value
        spent[depth] = spent[depth - 1] + costs[column]
    return best, True


@kernel
def _rank(
    tally: Tally, worth: Worth, costs: np.ndarray, columns: np.ndarray, prices: np.ndarray
) -> None:
    for place, column in enumerate(columns):
        prices[place] = weigh(tally.views, column, tally.unseen, worth.unseen)
        if tally.backup:
            prices[place] += weigh(tally.views, column, tally.seen_once, worth.seen_once)
    ranking = np.argsort(-prices / np.maximum(costs[columns], 1e-200), kind="mergesort")
    columns[:], prices[:] = columns[ranking], prices[ranking]


@inlined
def _fill(
    costs: np.ndarray, columns: np.ndarray, prices: np.ndarray, first: int, last: int, left: float
) -> float:
    """The most price that `left` buys of the columns from `first` on, the last one in part."""
    total = 0.0
    for place in range(first, last):
        cost = costs[columns[place]]
        if cost > left:
            return total + prices[place] * left / cost
        total, left = total + prices[place], left - cost
    return total
