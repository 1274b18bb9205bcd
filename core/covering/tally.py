"""How often each cell is seen, for kernels that add and remove columns millions of times."""

from typing import NamedTuple

import numpy as np

from ..model.bitset import count_bits, sum_chosen
from ..model.bitset_stack import BitsetStack
from ..runtime.compiler import inlined, lean_kernel


class Tally(NamedTuple):
    """`digits` holds the counts in binary: for each word of cells, a word for each digit."""

    views: BitsetStack
    unseen: np.ndarray
    seen_once: np.ndarray
    digits: np.ndarray
    backup: float


@inlined
def weigh(views: BitsetStack, column: int, among: np.ndarray, weights: np.ndarray | None) -> float:
    """The weight of a column's cells that are among the words of the whole grid."""
    frame, count, total = views.frames[column], 0, 0.0
    for row in range(frame[3], frame[3] + frame[1]):
        start = frame[0] + (row - frame[3]) * frame[2] - frame[4]
        for word in range(frame[4], frame[4] + frame[2]):
            shared = views.words[np.uint64(start + word)] & among[np.uint64(row), np.uint64(word)]
            if weights is None:
                count += count_bits(shared)
            elif shared:
                total += sum_chosen(weights, row * weights.shape[1] + 64 * word, shared)
    return total + count


@lean_kernel
def gain(tally: Tally, weights: np.ndarray | None, column: int) -> float:
    value = (1 - tally.backup) * weigh(tally.views, column, tally.unseen, weights)
    if tally.backup:
        value += tally.backup * weigh(tally.views, column, tally.seen_once, weights)
    return value


@lean_kernel
def count(tally: Tally, column: int, sign: int) -> None:
    """Add a column (`sign` 1) or take it out (-1)."""
    frame, flip = tally.views.frames[column], np.uint64(0) if sign < 0 else ~np.uint64(0)
    words, digits, unseen, seen_once = (
        tally.views.words,
        tally.digits,
        tally.unseen,
        tally.seen_once,
    )
    for each_row in range(frame[1]):
        row = np.uint64(frame[3] + each_row)
        for each_word in range(frame[2]):
            carry = words[np.uint64(frame[0] + each_row * frame[2] + each_word)]
            if not carry:
                continue
            word = np.uint64(frame[4] + each_word)
            odd, higher = digits[row, word, 0] ^ carry, np.uint64(0)
            digits[row, word, 0] = odd
            carry &= odd ^ flip
            for index in range(1, digits.shape[2]):
                digit = digits[row, word, np.uint64(index)] ^ carry
                digits[row, word, np.uint64(index)] = digit
                carry &= digit ^ flip
                higher |= digit
            unseen[row, word], seen_once[row, word] = ~(odd | higher), odd & ~higher


@lean_kernel
def change(tally: Tally, weights: np.ndarray | None, column: int, sign: int) -> float:
    """`count`, and the change in value."""
    if sign < 0:
        count(tally, column, sign)
        return -gain(tally, weights, column)
    value = gain(tally, weights, column)
    count(tally, column, sign)
    return value
