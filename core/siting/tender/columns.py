"""What each of many sites covers of some sets of cells, as a sparse table."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...model.cell_sets import CellSets, Covered, weight_of
from ...model.sight import Observer, Sight
from ...model.terrain import Terrain
from ...runtime.compiler import kernel
from ...visibility.kinds import kind_of
from ..state.viewsheds import Viewsheds

# The words in which one site covers anything, and its bits there.
Column = tuple[np.ndarray, np.ndarray]


class Columns(NamedTuple):
    """Column `j` has the runs from `firsts[j]` up to `firsts[j + 1]`, one for each set it touches.

    Run `k` belongs to the set `owners[k]`. Its entries of `words` and `bits` go from `starts[k]` up
    to `starts[k + 1]`.
    """

    firsts: np.ndarray
    owners: np.ndarray
    starts: np.ndarray
    words: np.ndarray
    bits: np.ndarray

    @classmethod
    def of(cls, sets: CellSets, columns: Sequence[Column]) -> "Columns":
        words = np.concatenate([np.zeros(0, np.uint32), *(each[0] for each in columns)])
        bits = np.concatenate([np.zeros(0, np.uint64), *(each[1] for each in columns)])
        ends = np.cumsum([0, *(len(each[0]) for each in columns)], dtype=np.int64)
        owners = sets.owners.astype(np.int32)[words]
        starts = np.union1d(np.flatnonzero(np.diff(owners)) + 1, ends).astype(np.int64)
        firsts = np.searchsorted(starts, ends).astype(np.int64)
        return cls(firsts, owners[starts[:-1]].astype(np.int64), starts, words, bits)

    def joined(self, other: "Columns") -> "Columns":
        more = other._replace(
            firsts=other.firsts[1:] + len(self.owners), starts=other.starts[1:] + len(self.words)
        )
        return Columns(*map(np.concatenate, zip(self, more, strict=True)))

    def runs_of(self, some: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the runs of some columns, and for each the place of its column among them."""
        counts = self.firsts[some + 1] - self.firsts[some]
        places = np.repeat(np.arange(len(some)), counts)
        return np.arange(len(places)) + (self.firsts[some] - counts.cumsum() + counts)[
            places
        ], places

    def weigh(self, sets: CellSets, runs: np.ndarray, among: np.ndarray) -> np.ndarray:
        """Return the weight that each of the `runs` has `among` some bits of the sets."""
        return _weigh_runs(self, sets, runs, among)


def aimed_like(site: Observer, aim: Sight) -> Observer:
    """Return the site turned as a sight is, but at its own height."""
    own = site.sight
    if (aim.observer_height, aim.on_surface) != (own.observer_height, own.on_surface):
        aim = replace(aim, observer_height=own.observer_height, on_surface=own.on_surface)
    return Observer(*site.cell, aim)


def columns_of(
    terrain: Terrain, sets: CellSets, sites: Sequence[Observer], viewsheds: Viewsheds
) -> Iterator[Column]:
    """Yield the column of each site as it is aimed."""
    views = viewsheds.of([each for each in sites if not kind_of(each.sight).cover])
    for site in sites:
        cover = kind_of(site.sight).cover
        found = cover(terrain, site, (site.sight,), sets) if cover else sets.cut([next(views)])
        yield from sparse(found, [0])


def sparse(covered: Covered, aims: Iterable[int]) -> Iterator[Column]:
    words = covered.words.astype(np.uint32)
    for bits in map(covered.bits.__getitem__, aims):
        filled = np.flatnonzero(bits)
        yield words[filled], bits[filled]


def useful_aims(covered: Covered, among: np.ndarray) -> np.ndarray:
    """Return those of the aims `among` these that cover something that no other one does."""
    if len(among) < 2:
        return among
    among = among[np.argsort(-covered.preference[among], kind="stable")]
    return among[_is_undominated(np.ascontiguousarray(covered.bits[among]))]


@kernel
def _is_undominated(bits: np.ndarray) -> np.ndarray:
    """Return which rows lie within no other. Of equal ones, that is the first."""
    kept = np.ones(len(bits), np.bool_)
    for row in range(len(bits) - 1, -1, -1):
        for other in range(len(bits)):
            if other != row and kept[other]:
                word = 0
                while word < bits.shape[1] and not bits[row, word] & ~bits[other, word]:
                    word += 1
                if word == bits.shape[1]:
                    kept[row] = False
                    break
    return kept


@kernel
def _weigh_runs(
    columns: Columns, sets: CellSets, runs: np.ndarray, among: np.ndarray
) -> np.ndarray:
    weights = np.empty(len(runs))
    for index in range(len(runs)):
        total = 0.0
        for entry in range(columns.starts[runs[index]], columns.starts[runs[index] + 1]):
            word = columns.words[np.uint64(entry)]
            bits = columns.bits[np.uint64(entry)] & among[word]
            total += weight_of(sets.offsets, sets.weights, word, bits)
        weights[index] = total
    return weights
