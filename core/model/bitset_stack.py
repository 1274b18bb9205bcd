"""Many bitsets in one block of memory, so that a kernel can go through them all."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..runtime.compiler import inlined, kernel
from .bitset import Bitset, weigh_overlap


class BitsetStack(NamedTuple):
    """Each row of `frames` is a bitset's start in `words`, its rows, words, top and first word."""

    words: np.ndarray
    frames: np.ndarray

    @classmethod
    def of(cls, bitsets: Sequence[Bitset]) -> "BitsetStack":
        starts = np.cumsum([0, *(each.bits.size for each in bitsets)])
        frames = [
            (start, *each.bits.shape, each.top, each.first_word)
            for start, each in zip(starts, bitsets, strict=False)
        ]
        words = np.concatenate([np.zeros(0, np.uint64), *(each.bits.ravel() for each in bitsets)])
        return cls(words, np.array(frames, np.int64).reshape(-1, 5))

    def item(self, index: int) -> Bitset:
        start, rows, words, top, first_word = self.frames[index].tolist()
        return Bitset(
            self.words[start : start + rows * words].reshape(rows, words), top, first_word
        )

    def part(self, indexes: slice | np.ndarray) -> "BitsetStack":
        """Some of the bitsets, with no copy of their words."""
        return BitsetStack(self.words, self.frames[indexes])

    def touching(self, other: Bitset) -> list[int]:
        """The indexes of the bitsets that share a cell with `other`."""
        return list(map(int, np.flatnonzero(self.overlaps(BitsetStack.of([other]), None))))

    def overlaps(self, others: "BitsetStack", weights: np.ndarray | None) -> np.ndarray:
        """The weight that each bitset (rows) shares with each of the others (columns)."""
        return _overlaps(self, others, weights)


@inlined
def meet(one: np.ndarray, other: np.ndarray) -> bool:
    """Whether the windows of two frames overlap."""
    rows = one[3] < other[3] + other[1] and other[3] < one[3] + one[1]
    return rows and one[4] < other[4] + other[2] and other[4] < one[4] + one[2]


@kernel
def _overlaps(stack: BitsetStack, others: BitsetStack, weights: np.ndarray | None) -> np.ndarray:
    shared = np.zeros((len(stack.frames), len(others.frames)))
    for index in range(len(stack.frames)):
        one = stack.frames[index]
        bits = stack.words[one[0] : one[0] + one[1] * one[2]].reshape((one[1], one[2]))
        for other_index in range(len(others.frames)):
            other = others.frames[other_index]
            if meet(one, other):
                other_bits = others.words[other[0] : other[0] + other[1] * other[2]].reshape(
                    (other[1], other[2])
                )
                shared[index, other_index] = weigh_overlap(
                    bits, one[3], one[4], other_bits, other[3], other[4], weights
                )
    return shared
