"""How often each cell is seen, for kernels that add and remove columns millions of times."""

from typing import NamedTuple

import numpy as np

from ..model.bitset import count_bits, sum_chosen
from ..model.bitset_stack import BitsetStack, header_of
from ..runtime.compiler import inlined, lean_kernel


class Counts(NamedTuple):
    """How often each cell is seen. `digits` has a word for each binary digit of 64 cells' counts.

    A terrain has float32 `weights`, and a matrix float64 `precise_weights`. The other array is
    empty, or both are if all cells count 1. So one compiled search serves all three cases.
    """

    views: BitsetStack
    unseen: np.ndarray
    seen_once: np.ndarray
    digits: np.ndarray
    backup: float
    weights: np.ndarray
    precise_weights: np.ndarray


@inlined
def weigh(views: BitsetStack, column: int, among: np.ndarray, weights: np.ndarray | None) -> float:
    """Return the weight of a column's cells that are also in `among`, the words of a whole grid."""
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
def gain(counts: Counts, column: int) -> float:
    value = 0.0
    for is_second in range(2 if counts.backup else 1):
        among = counts.seen_once if is_second else counts.unseen
        if counts.weights.size:
            weight = weigh(counts.views, column, among, counts.weights)
        elif counts.precise_weights.size:
            weight = weigh(counts.views, column, among, counts.precise_weights)
        else:
            weight = weigh(counts.views, column, among, None)
        value += (counts.backup if is_second else 1 - counts.backup) * weight
    return value


@lean_kernel
def count(counts: Counts, column: int, sign: int) -> None:
    """Add a column (`sign` 1) or take it out (-1)."""
    header, flip = header_of(counts.views, column), np.uint64(0) if sign < 0 else ~np.uint64(0)
    words, digits = counts.views.words, counts.digits
    unseen, seen_once = counts.unseen, counts.seen_once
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


@inlined
def change(counts: Counts, column: int, sign: int) -> float:
    """Add or remove a column as `count` does, and return the change in value."""
    if sign < 0:
        count(counts, column, sign)
        return -gain(counts, column)
    value = gain(counts, column)
    count(counts, column, sign)
    return value


@inlined
def copy_first(source: np.ndarray, target: np.ndarray, size: int) -> int:
    """Copy `size` items and return `size`. A slice assignment takes numba seconds to compile."""
    for slot in range(size):
        target[slot] = source[slot]
    return size
