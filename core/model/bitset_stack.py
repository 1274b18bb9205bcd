"""Many bitsets in one block of memory, so that a kernel can go through them all."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..runtime.compiler import inlined, kernel
from .bitset import Bitset, weigh_overlap

# Kernels read so many words at once, so a stack's last bitset is followed by spare ones.
LANES = 4
SPARE = np.zeros(LANES, np.uint64)


class Header(NamedTuple):
    """Where a bitset starts among a stack's words, its shape, and its place on the grid."""

    start: int
    rows: int
    words: int
    top: int
    first_word: int


class BitsetStack(NamedTuple):
    """The `words` of all the bitsets, and a row of `headers` for each with a `Header`'s fields."""

    words: np.ndarray
    headers: np.ndarray

    @classmethod
    def of(cls, bitsets: Sequence[Bitset]) -> "BitsetStack":
        starts = np.cumsum([0, *(each.bits.size for each in bitsets)], dtype=np.int64)
        pairs = zip(starts, bitsets, strict=False)
        headers = [(start, *each.bits.shape, each.top, each.first_word) for start, each in pairs]
        words = np.concatenate([*(each.bits.ravel() for each in bitsets), SPARE])
        return cls(words, np.array(headers, np.int64).reshape(-1, 5))

    def item(self, index: int) -> Bitset:
        start, rows, words, top, first_word = self.headers[index].tolist()
        bits = self.words[start : start + rows * words].reshape(rows, words)
        return Bitset(bits, top, first_word)

    def part(self, indexes: slice | np.ndarray) -> "BitsetStack":
        """Return some of the bitsets, without copying their words."""
        return BitsetStack(self.words, self.headers[indexes])

    def touching(self, other: Bitset) -> list[int]:
        """The indexes of the bitsets that share a cell with `other`."""
        return list(map(int, np.flatnonzero(self.overlaps(BitsetStack.of([other]), None))))

    def overlaps(self, others: "BitsetStack", weights: np.ndarray | None) -> np.ndarray:
        """The weight that each bitset (rows) shares with each of the others (columns)."""
        return _overlaps(self, others, weights)


@inlined
def header_of(stack: BitsetStack, index: int) -> Header:
    fields = stack.headers[index]
    return Header(fields[0], fields[1], fields[2], fields[3], fields[4])


@inlined
def _windows_intersect(one: Header, other: Header) -> bool:
    return (
        one.top < other.top + other.rows
        and other.top < one.top + one.rows
        and one.first_word < other.first_word + other.words
        and other.first_word < one.first_word + one.words
    )


@kernel
def _overlaps(stack: BitsetStack, others: BitsetStack, weights: np.ndarray | None) -> np.ndarray:
    shared = np.zeros((len(stack.headers), len(others.headers)))
    for index in range(len(stack.headers)):
        one = header_of(stack, index)
        own = stack.words[one.start : one.start + one.rows * one.words]
        bits = own.reshape((one.rows, one.words))
        for other_index in range(len(others.headers)):
            other = header_of(others, other_index)
            if _windows_intersect(one, other):
                words = others.words[other.start : other.start + other.rows * other.words]
                shared[index, other_index] = weigh_overlap(
                    bits, one.top, one.first_word,
                    words.reshape((other.rows, other.words)), other.top, other.first_word, weights,
                )  # fmt: skip
    return shared
