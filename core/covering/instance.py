"""A covering problem as bitsets, which can hold all the demand of a terrain."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..model.bitset import Bitset
from ..model.bitset_stack import LANES, SPARE, BitsetStack, header_of
from ..model.window import Window
from ..runtime.compiler import kernel
from .counts import Counts, change

if TYPE_CHECKING:
    from scipy.sparse import spmatrix

# The share by which a sum may be off through rounding alone.
ROUNDING = 1e-12
NO_WEIGHTS = {kind: np.zeros((0, 0), kind) for kind in (np.float32, np.float64)}


@dataclass(frozen=True, eq=False)
class Instance:
    """The candidates' `views` (the columns), and the cells that they are to cover.

    `unseen` and `seen_once` are the cells that existing sites leave so, and `constant` is what
    those sites are worth. A cell is worth its weight times 1 - `backup` once it is seen, and all of
    it when it is seen twice. `weights` is None if all are 1.
    """

    views: BitsetStack
    unseen: np.ndarray
    seen_once: np.ndarray
    weights: np.ndarray | None
    backup: float
    constant: float

    @classmethod
    def of(
        cls, matrix: "spmatrix", weights: np.ndarray, covered: np.ndarray, backup: float
    ) -> "Instance":
        """Build an instance from a matrix, whose rows become the cells of a one-row grid."""
        bits = column_bits(matrix)
        count, words = bits.shape
        starts = np.arange(count, dtype=np.int64) * words
        headers = np.column_stack([starts, np.tile((1, words, 0, 0), (count, 1))])
        unseen, once = (Bitset.of((covered == level)[None]).bits for level in (0, 1))
        views = BitsetStack(np.append(bits, SPARE), headers)
        constant = covered_value(weights, covered, backup)
        return cls(views, unseen, once, np.array([weights], float), backup, constant)

    def __len__(self) -> int:
        return len(self.views.headers)

    def only(self, columns: np.ndarray) -> "Instance":
        return replace(self, views=self.views.part(columns))

    @cached_property
    def most(self) -> float:
        """The value if every cell were seen as often as it counts."""
        return self.constant + self._weigh(self.unseen) + self.backup * self._weigh(self.seen_once)

    @property
    def slack(self) -> float:
        """The largest difference in value that rounding can explain."""
        return ROUNDING * self.most

    @cached_property
    def reachable(self) -> np.ndarray:
        """The unseen cells that some column sees, as words."""
        seen = np.zeros_like(self.unseen)
        _unite(self.views, seen)
        return seen & self.unseen

    @cached_property
    def most_covered(self) -> float:
        """The weight that all the columns together would cover, with the constant."""
        return self.constant + self._weigh(self.reachable)

    @property
    def wanted(self) -> Bitset:
        """The cells whose value can still rise."""
        return Bitset(self.unseen | self.seen_once if self.backup else self.unseen, 0, 0)

    @cached_property
    def most_gains(self) -> np.ndarray:
        """The most that each column can add to any choice."""
        seen = self.views.overlaps(BitsetStack.of([self.wanted]), self.weights)[:, 0]
        return seen * max(self.backup, 1 - self.backup)

    def counts(self, most: int) -> Counts:
        """Return the counts with nothing chosen, and with room for `most` columns."""
        size, shape = self.unseen.size, self.unseen.shape
        grids = np.zeros((2 + (most + 2).bit_length(), size + LANES), np.uint64)
        unseen, once, ones, twos = (each[:size].reshape(shape) for each in grids[:4])
        unseen[:], once[:] = self.unseen, self.seen_once
        ones[:], twos[:] = once, ~(unseen | once)
        weights = (
            self.weights if self.weights is not None and self.weights.dtype == kind else none
            for kind, none in NO_WEIGHTS.items()
        )
        return Counts(self.views, unseen, once, grids[2:], float(self.backup), *weights)

    def counted(self, chosen: Sequence[int], most: int = 0) -> tuple[Counts, float]:
        """Return the counts with the `chosen` columns and room for `most`, and their value."""
        counts = self.counts(max(len(chosen), most))
        return counts, self.constant + sum(change(counts, int(each), 1) for each in chosen)

    def value(self, chosen: Sequence[int]) -> float:
        return self.counted(chosen)[1]

    def weights_of_rows(self, top: int, bottom: int) -> tuple[np.ndarray, np.ndarray]:
        """Return the weights of the unseen cells, and of those seen once, in some grid rows."""
        window = Window(top, 0, bottom, 64 * self.unseen.shape[1])
        bitsets = Bitset(self.unseen, 0, 0), Bitset(self.seen_once, 0, 0)
        unseen, once = (each.cells(window).astype(float) for each in bitsets)
        if self.weights is not None:
            for cells in (unseen, once):
                cells[:, : self.weights.shape[1]] *= self.weights[top:bottom]
        return unseen, once

    def _weigh(self, words: np.ndarray) -> float:
        return Bitset(words, 0, 0).weight(words, self.weights)


def covered_value(weights: np.ndarray, covered: np.ndarray, backup: float) -> float:
    """Return the value of rows that are each covered so many times."""
    return float(weights @ np.array([0, 1 - backup, 1])[np.minimum(covered, 2)])


def column_bits(matrix: "spmatrix") -> np.ndarray:
    """Return a row of 64-bit words for each column of a matrix, with a bit for each of its rows."""
    columns = matrix.tocsc()
    return _pack(columns.indptr.astype(np.int64), columns.indices.astype(np.int64), matrix.shape[0])


@kernel
def _pack(starts: np.ndarray, rows: np.ndarray, row_count: int) -> np.ndarray:
    bits = np.zeros((len(starts) - 1, (row_count + 63) // 64), np.uint64)
    for column in range(len(bits)):
        for row in rows[starts[column] : starts[column + 1]]:
            bits[column, row >> 6] |= np.uint64(1) << np.uint64(row & 63)
    return bits


@kernel
def _unite(views: BitsetStack, seen: np.ndarray) -> None:
    for column in range(len(views.headers)):
        header = header_of(views, column)
        for row in range(header.rows):
            for word in range(header.words):
                bits = views.words[header.start + row * header.words + word]
                seen[header.top + row, header.first_word + word] |= bits
