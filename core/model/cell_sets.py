"""Many sets of cells in one table of 64-bit words, so that a view is cut into them all at once."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..runtime.compiler import inlined, kernel
from .bitset import Bitset, count_bits, sum_chosen
from .requirement import Requirement

# The columns of `limits`.
DENSITY, FACING, MAX_DOWN, MAX_SIDE = range(4)
EVEN = -1


class CellSets(NamedTuple):
    """Word `i` holds the cells `masks[i]` of the set `owners[i]`, at `rows[i]` and `places[i]`.

    Words are aligned to the grid as a `Bitset`'s are, and a set's words follow each other. The 64
    weights of a word start at `weights[offsets[i]]`, unless that offset is `EVEN`. `limits` has a
    row for each set, with what it asks of a camera; NaN asks nothing.
    """

    rows: np.ndarray
    places: np.ndarray
    masks: np.ndarray
    owners: np.ndarray
    offsets: np.ndarray
    weights: np.ndarray
    limits: np.ndarray

    @classmethod
    def of(cls, requirements: Sequence[Requirement], valid: np.ndarray) -> "CellSets":
        """Return the cells of the requirements that are `valid` on the grid, and have weight."""
        lists = [np.reshape(each.cells, (-1, 2)).astype(np.int64) for each in requirements]
        cells = np.concatenate([np.zeros((0, 2), np.int64), *lists])
        owners = np.repeat(np.arange(len(lists)), list(map(len, lists)))
        pairs = zip(requirements, lists, strict=True)
        given = (np.ones(len(own)) if each.weights is None else each.weights for each, own in pairs)
        weights = np.concatenate([np.zeros(0), *given]).astype(np.float32)
        kept = ((cells >= 0) & (cells < valid.shape)).all(axis=1) & (weights > 0)
        kept[kept] = valid[tuple(cells[kept].T)]
        (rows, columns), owners, weights = cells[kept].T, owners[kept], weights[kept]
        shape = max(len(lists), 1), len(valid), valid.shape[1] // 64 + 1
        keys = np.ravel_multi_index((owners, rows, columns // 64), shape)
        keys, words = np.unique(keys, return_inverse=True)
        masks = np.zeros(len(keys), np.uint64)
        np.bitwise_or.at(masks, words, np.uint64(1) << (columns % 64).astype(np.uint64))
        is_uneven = np.bincount(words, weights != 1, len(keys)) > 0
        offsets = np.where(is_uneven, 64 * (is_uneven.cumsum(dtype=np.int64) - 1), EVEN)
        table, uneven = np.zeros(64 * np.count_nonzero(is_uneven), np.float32), is_uneven[words]
        table[(offsets[words] + columns % 64)[uneven]] = weights[uneven]
        limits = [(e.density, e.facing, e.max_down, e.max_side) for e in requirements]
        owners, rows, places = (each.astype(np.int64) for each in np.unravel_index(keys, shape))
        return cls(
            rows, places, masks, owners, offsets, table, np.array(limits, float).reshape(-1, 4)
        )

    def with_grid(
        self, cells: np.ndarray, weights: np.ndarray | None, density: float = np.nan
    ) -> "CellSets":
        """Return the table with one more set: the true `cells` of the whole grid."""
        bits = Bitset.of(cells).bits
        rows, places = (each.astype(np.int64) for each in np.nonzero(bits))
        offsets, table = np.full(len(rows), EVEN, np.int64), np.zeros(0, np.float32)
        if weights is not None:
            padded = np.pad(weights, ((0, 0), (0, -weights.shape[1] % 64)))
            table = padded.reshape(len(padded), -1, 64)[rows, places].ravel().astype(np.float32)
            offsets = len(self.weights) + 64 * np.arange(len(rows), dtype=np.int64)
        owners = np.full(len(rows), len(self.limits), np.int64)
        limits = np.array([[density, np.nan, np.nan, np.nan]])
        more = rows, places, bits[rows, places], owners, offsets, table, limits
        return CellSets(*(np.concatenate(each) for each in zip(self, CellSets(*more), strict=True)))

    @property
    def count(self) -> int:  # type: ignore[override]
        return len(self.limits)

    def weigh(self, bits: np.ndarray) -> np.ndarray:
        """Return the weight that each set has among some `bits`, which has a word for each word."""
        return np.bincount(self.owners, _weigh_words(self, bits & self.masks), self.count)

    def cells(self, bits: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return the word, the (row, column) and the weight of each cell among some `bits`."""
        words = np.flatnonzero(bits := bits & self.masks)
        some, places = np.nonzero(unpacked(bits[words]))
        words, weights = words[some], np.ones(len(some))
        uneven = self.offsets[words] != EVEN
        weights[uneven] = self.weights[(self.offsets[words] + places)[uneven]]
        return words, np.column_stack([self.rows[words], 64 * self.places[words] + places]), weights

    def cut(self, views: Sequence[Bitset]) -> "Covered":
        """Return what each of the views covers of the sets."""
        bits = np.array([_cut(self, *each) for each in views])
        words = np.flatnonzero(bits.any(axis=0))
        return Covered(words, bits[:, words], np.zeros(len(views)))


class Covered(NamedTuple):
    """What one site covers at each of its aims: a row of `bits` in these `words` of some sets.

    Of aims that cover the same, the one with the highest `preference` is taken.
    """

    words: np.ndarray
    bits: np.ndarray
    preference: np.ndarray


def unpacked(words: np.ndarray) -> np.ndarray:
    """Return a row of 64 booleans for each word."""
    flat = np.unpackbits(np.ascontiguousarray(words).view(np.uint8), bitorder="little")
    return flat.view(bool).reshape(-1, 64)


def packed(cells: np.ndarray) -> np.ndarray:
    return np.packbits(cells.ravel(), bitorder="little").view(np.uint64)


@inlined
def weight_of(offsets: np.ndarray, weights: np.ndarray, word: int, bits: np.uint64) -> float:
    offset = offsets[np.uint64(word)]
    if offset == EVEN:
        return float(count_bits(bits))
    return sum_chosen(weights, offset, bits) if bits else 0.0


@kernel
def _weigh_words(sets: CellSets, bits: np.ndarray) -> np.ndarray:
    weights = np.empty(len(bits))
    for word in range(len(bits)):
        weights[word] = weight_of(sets.offsets, sets.weights, word, bits[word])
    return weights


@kernel
def _cut(sets: CellSets, bits: np.ndarray, top: int, first_word: int) -> np.ndarray:
    covered = np.zeros(len(sets.masks), np.uint64)
    for word in range(len(covered)):
        row, place = sets.rows[word] - top, sets.places[word] - first_word
        if 0 <= row < len(bits) and 0 <= place < bits.shape[1]:
            covered[word] = bits[row, place] & sets.masks[word]
    return covered
