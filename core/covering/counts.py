"""How often each cell is seen, for kernels that add and remove columns millions of times."""

from typing import NamedTuple

import numpy as np

from ..model.bitset import count_bits, sum_chosen
from ..model.bitset_stack import BitsetStack, header_of
from ..runtime.compiler import inlined, lean_kernel


class Counts(NamedTuple):
    """`digits` holds the counts in binary: for each word of cells, a word for each digit."""

    views: BitsetStack
    unseen: np.ndarray
    seen_once: np.ndarray
    digits: np.ndarray
    backup: float


@inlined
def weigh(views: BitsetStack, column: int, among: np.ndarray, weights: np.ndarray | None) -> float:
    """The weight of a column's cells that are among the words of the whole grid."""
    header, count, total = header_of(views, column), 0, 0.0
    for row in range(header.top, header.top + header.rows):
        start = header.start + (row - header.top) * header.words - header.first_word
        for word in range(header.first_word, header.first_word + header.words):
            shared = views.words[np.uint64(start + word)] & among[np.uint64(row), np.uint64(word)]
            if weights is None:
                count += count_bits(shared)
            elif shared:
                total += sum_chosen(weights, row * weights.shape[1] + 64 * word, shared)
    return total + count


@lean_kernel
def gain(counts: Counts, weights: np.ndarray | None, column: int) -> float:
    value = (1 - counts.backup) * weigh(counts.views, column, counts.unseen, weights)
    if counts.backup:
        value += counts.backup * weigh(counts.views, column, counts.seen_once, weights)
    return value


@lean_kernel
def count(counts: Counts, column: int, sign: int) -> None:
    """Add a column (`sign` 1) or take it out (-1)."""
    header, flip = header_of(counts.views, column), np.uint64(0) if sign < 0 else ~np.uint64(0)
    words, digits, unseen, seen_once = (
        counts.views.words,
        counts.digits,
        counts.unseen,
        counts.seen_once,
    )
    for each_row in range(header.rows):
        row = np.uint64(header.top + each_row)
        for each_word in range(header.words):
            carry = words[np.uint64(header.start + each_row * header.words + each_word)]
            if not carry:
                continue
            word = np.uint64(header.first_word + each_word)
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
def change(counts: Counts, weights: np.ndarray | None, column: int, sign: int) -> float:
    """`count`, and the change in value."""
    if sign < 0:
        count(counts, column, sign)
        return -gain(counts, weights, column)
    value = gain(counts, weights, column)
    count(counts, column, sign)
    return value
