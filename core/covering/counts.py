"""How often each cell is seen, for kernels that add and remove columns millions of times."""

from typing import NamedTuple

import numpy as np

from ..model.bitset import count_bits, sum_chosen
from ..model.bitset_stack import LANES, BitsetStack, header_of
from ..runtime.compiler import inlined, lean_kernel
from ..runtime.simd import filled, load, store

ALL = ~np.uint64(0)
# Loaded from the number of lanes that lie beyond a row's end, this masks them.
WITHIN_ROW = np.repeat(np.array([ALL, 0], np.uint64), LANES)


class Counts(NamedTuple):
    """How often each cell is seen. `digits` has a flat grid of words for each binary digit.

    A terrain has float32 `weights`, and a matrix float64 `precise_weights`. The other array is
    empty, or both are if all cells count 1. So one compiled search serves all three cases.
    Each grid is followed by spare words, for the last vector.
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
    header, flip = header_of(counts.views, column), np.uint64(0) if sign < 0 else ALL
    digits, plane, width = counts.digits, counts.digits.shape[1], counts.unseen.shape[1]
    for row in range(header.rows):
        start, first = (
            header.start + row * header.words,
            (header.top + row) * width + header.first_word,
        )
        for word in range(0, header.words, LANES):
            carry = load(counts.views.words, start + word, LANES)
            carry = carry & load(WITHIN_ROW, max(word + LANES - header.words, 0), LANES)
            place = first + word
            odd, higher = load(digits, place, LANES) ^ carry, filled(carry, 0)
            store(digits, place, odd)
            carry = carry & (odd ^ flip)
            for index in range(1, len(digits)):
                digit = load(digits, index * plane + place, LANES) ^ carry
                store(digits, index * plane + place, digit)
                carry, higher = carry & (digit ^ flip), higher | digit
            store(counts.unseen, place, (odd | higher) ^ ALL)
            store(counts.seen_once, place, odd & (higher ^ ALL))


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
