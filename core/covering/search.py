"""A bounded depth-first search over bitsets, for choosing a few columns of not too many.

Its bound is the sum of the best single gains. That stays tight where the linear relaxation does
not, as when backup outweighs first cover.
"""

import math

import numpy as np

from ..model.bitset import sum_chosen
from ..runtime.compiler import inlined, kernel
from .greedy import optimistic
from .model import Model, Outcome
from .waiting import Clock

# The words that an unpruned search would read. Pruning spares all but a sliver of them.
MOST_WORDS = 3e12


def suits_search(model: Model) -> bool:
    if model.budget is None or not model.fits_in_bits or np.ptp(model.costs) or not model.costs[0]:
        return False
    return math.comb(len(model.costs), _count(model)) * model.bits.shape[1] <= MOST_WORDS


def search(model: Model, start: list[int], gap: float, clock: Clock) -> Outcome:
    """Look for better than `start`. It leaves half of the time for another solver."""
    stop = np.zeros(1, np.int64)
    best = np.full(_count(model), -1)
    worth = np.array([model.first, model.second, optimistic(model)])
    bound = clock.run(
        lambda: _search(
            model.bits, worth, model.constant, model.value(start), gap / 100, best, stop
        ),
        lambda: stop.fill(1),
        until_left=clock.left / 2,
    )
    return Outcome(best.tolist() if best[0] >= 0 else start, bound, not stop[0])


def _count(model: Model) -> int:
    return min(int((model.budget or 0) / model.costs[0] + 1e-9), len(model.costs))


@kernel
def _search(
    bits: np.ndarray,
    worth: np.ndarray,
    constant: float,
    best_value: float,
    gap: float,
    best: np.ndarray,
    stop: np.ndarray,
) -> float:
    """Write any better choice into `best`. Returns a bound on the value of every choice."""
    count, (columns, words) = len(best), bits.shape
    first, second, hoped = worth[0], worth[1], worth[2]
    has_backup = second.any()
    # For each depth: the rows covered never and once, and the open columns, best bound first.
    never, once = np.zeros((2, count, words), np.uint64)
    order, bounds = np.zeros((count, columns), np.int64), np.zeros((count, columns))
    sizes, cursors = np.zeros((2, count), np.int64)
    values, path = np.zeros(count), np.zeros(count, np.int64)
    never[0], values[0], order[0], sizes[0] = ~np.uint64(0), constant, np.arange(columns), columns
    depth, fresh, pruned = 0, True, 0.0

    while depth >= 0:
        left, size = count - depth, sizes[depth]
        if fresh:
            for place in range(size):
                bounds[depth, place] = _gain(
                    bits[order[depth, place]],
                    never[depth],
                    once[depth],
                    first if left == 1 else hoped,
                    second,
                    has_backup,
                )
            ranking = np.argsort(-bounds[depth, :size])
            order[depth, :size], bounds[depth, :size] = (
                order[depth][ranking],
                bounds[depth][ranking],
            )
            cursors[depth], fresh = 0, False
        place = cursors[depth]
        if place + left > size:
            depth -= 1
            continue
        bound = values[depth] + bounds[depth, place : place + left].sum()
        path[depth] = column = order[depth, place]
        if left == 1 and bound > best_value * (1 + 1e-12):
            best_value, best[:] = bound, path
        if left == 1 or bound <= best_value * (1 + gap + 1e-12) or stop[0]:
            pruned = max(pruned, bound)
            depth -= 1
            continue
        cursors[depth] += 1
        values[depth + 1] = values[depth] + _gain(
            bits[column], never[depth], once[depth], first, second, has_backup
        )
        for word in range(words):
            added = bits[column, word]
            never[depth + 1, word] = never[depth, word] & ~added
            once[depth + 1, word] = once[depth, word] & ~added | never[depth, word] & added
        sizes[depth + 1] = size - place - 1
        order[depth + 1, : size - place - 1] = order[depth, place + 1 : size]
        depth, fresh = depth + 1, True
    return max(pruned, best_value)


@inlined
def _gain(
    column: np.ndarray,
    never: np.ndarray,
    once: np.ndarray,
    first: np.ndarray,
    second: np.ndarray,
    has_backup: bool,
) -> float:
    gain = 0.0
    for word in range(len(column)):
        if column[word] & never[word]:
            gain += sum_chosen(first, 64 * word, column[word] & never[word])
        if has_backup and column[word] & once[word]:
            gain += sum_chosen(second, 64 * word, column[word] & once[word])
    return gain
