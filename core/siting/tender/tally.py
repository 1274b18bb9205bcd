"""Counts what some sites cover of each set of cells, and what another site would add.

All sites on one cell make one mast: they count once, and fail together.
"""

from typing import NamedTuple

import numpy as np

from ...model.cell_sets import CellSets, weight_of
from ...runtime.compiler import kernel, subroutine
from .columns import Columns

NONE = -1


class Tally(NamedTuple):
    """`levels[k, i]` holds the cells of word `i` that more than `k` masts cover.

    Each set has `got` the weight that is covered often enough. It loses the most, `worst`, when the
    mast on `worst_cell` fails, and `failing` holds what that mast covers, if one may fail. `losses`
    has a row for every loss: the cell, the set and the weight.
    """

    levels: np.ndarray
    got: np.ndarray
    worst: np.ndarray
    worst_cell: np.ndarray
    failing: np.ndarray
    losses: np.ndarray


class Wishes(NamedTuple):
    """What a further site is worth: for each set, its `worth` for each weight up to its `lack`.

    A `wanted` cell counts half, and the other half if this is the `last` view that it needs. No
    site on a set's `barred` cell helps it.
    """

    wanted: np.ndarray
    last: np.ndarray
    lack: np.ndarray
    worth: np.ndarray
    barred: np.ndarray
    counts_twice: np.ndarray


class Masts(NamedTuple):
    """What each mast covers: its `words` and `bits` go from `starts[i]` up to `starts[i + 1]`."""

    cells: np.ndarray
    starts: np.ndarray
    words: np.ndarray
    bits: np.ndarray


@kernel
def count(
    sets: CellSets,
    columns: Columns,
    cells: np.ndarray,
    chosen: np.ndarray,
    times: np.ndarray,
    may_fail: bool,
) -> Tally:
    """Count the `chosen` columns, which are in the order of their `cells`.

    Only the first sets are counted, as many as there are `times`.
    """
    owners, depth, runs = sets.owners, 2, 0
    size = len(owners)
    while size and owners[size - 1] >= len(times):
        size -= 1
    for each in times:
        depth = max(depth, each + 1)
    for column in chosen:
        runs += columns.firsts[column + 1] - columns.firsts[column]
    failing, levels = np.zeros(size, np.uint64), np.zeros((depth, size), np.uint64)
    masts = _merged(columns, cells, chosen, len(times), failing)
    for entry in range(len(masts.words)):
        word, own = masts.words[entry], masts.bits[entry]
        for level in range(depth - 1, 1, -1):
            levels[level, word] |= levels[level - 1, word] & own
        levels[1, word] |= levels[0, word] & own
        levels[0, word] |= own
    got, worst, worst_cell = np.zeros(len(times)), np.zeros(len(times)), np.full(len(times), NONE)
    place = 0
    while place < size:
        owner, total = owners[place], 0.0
        enough = levels[times[owner] - 1]
        while place < size and owners[place] == owner:
            total += weight_of(sets.offsets, sets.weights, place, enough[np.uint64(place)])
            place += 1
        got[owner] = total
    losses = _losses(sets, masts, levels, times, runs)
    for row in range(len(losses)):
        owner = int(losses[row, 1])
        if losses[row, 2] > worst[owner]:
            worst[owner], worst_cell[owner] = losses[row, 2], int(losses[row, 0])
    for mast in range(len(masts.cells) if may_fail else 0):
        for entry in range(masts.starts[mast], masts.starts[mast + 1]):
            word = masts.words[np.uint64(entry)]
            if worst_cell[owners[word]] == masts.cells[mast]:
                failing[word] = masts.bits[np.uint64(entry)]
    return Tally(levels, got, worst, worst_cell, failing, losses)


@subroutine
def _merged(
    columns: Columns, cells: np.ndarray, chosen: np.ndarray, sets: int, scratch: np.ndarray
) -> Masts:
    """Unite the columns on each cell, in the first `sets`. The `scratch` starts and ends as 0."""
    size = 0
    for column in chosen:
        size += columns.starts[columns.firsts[column + 1]] - columns.starts[columns.firsts[column]]
    words, bits = np.empty(size, np.uint32), np.empty(size, np.uint64)
    places, starts = np.empty(len(chosen), np.int64), np.zeros(len(chosen) + 1, np.int64)
    size = masts = 0
    for slot in range(len(chosen)):
        first, last = columns.firsts[chosen[slot]], columns.firsts[chosen[slot] + 1]
        while last > first and columns.owners[last - 1] >= sets:
            last -= 1
        for entry in range(columns.starts[first], columns.starts[last]):
            word = columns.words[np.uint64(entry)]
            if not scratch[word]:
                words[np.uint64(size)] = word
                size += 1
            scratch[word] |= columns.bits[np.uint64(entry)]
        if slot + 1 == len(chosen) or cells[chosen[slot + 1]] != cells[chosen[slot]]:
            for entry in range(starts[masts], size):
                word = words[np.uint64(entry)]
                bits[np.uint64(entry)], scratch[word] = scratch[word], 0
            places[masts], starts[masts + 1] = cells[chosen[slot]], size
            masts += 1
    return Masts(places[:masts], starts, words[:size], bits)


@subroutine
def _losses(
    sets: CellSets, masts: Masts, levels: np.ndarray, times: np.ndarray, most: int
) -> np.ndarray:
    """Return a row for each mast and set: the weight that is covered just often enough with it."""
    losses, row_of, size = np.zeros((most, 3)), np.full(len(times), NONE), 0
    for mast in range(len(masts.cells)):
        first, entry, end = size, masts.starts[mast], masts.starts[mast + 1]
        while entry < end:
            owner, total = sets.owners[masts.words[entry]], 0.0
            enough, spare = levels[times[owner] - 1], levels[times[owner]]
            while entry < end and sets.owners[masts.words[np.uint64(entry)]] == owner:
                word = masts.words[np.uint64(entry)]
                just = masts.bits[np.uint64(entry)] & enough[word] & ~spare[word]
                total += weight_of(sets.offsets, sets.weights, word, just)
                entry += 1
            if total and row_of[owner] < first:
                row_of[owner], losses[size, 0], losses[size, 1] = size, masts.cells[mast], owner
                size += 1
            if total:
                losses[row_of[owner], 2] += total
    return losses[:size]


@kernel
def wanted_cells(
    sets: CellSets, tally: Tally, times: np.ndarray, survives: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return the cells that are not covered often enough, and those that lack just one view.

    A set that `survives` is judged without the mast that it needs most.
    """
    wanted, last = np.zeros(len(sets.masks), np.uint64), np.zeros(len(sets.masks), np.uint64)
    levels, failing, owners, masks = tally.levels, tally.failing, sets.owners, sets.masks
    for word in range(len(failing)):
        need = times[owners[word]]
        lost = failing[word] if survives[owners[word]] else np.uint64(0)
        wanted[word] = masks[word] & ~(levels[need, word] | (levels[need - 1, word] & ~lost))
        last[word] = wanted[word]
        if need > 1:
            last[word] &= levels[need - 1, word] | (levels[need - 2, word] & ~lost)
    return wanted, last


@kernel
def gains(
    sets: CellSets,
    columns: Columns,
    cells: np.ndarray,
    chosen: np.ndarray,
    wishes: Wishes,
    some: np.ndarray,
) -> np.ndarray:
    """Return what each of `some` columns is worth beside the `chosen` ones."""
    found, held = np.zeros(len(some)), np.zeros(len(sets.masks), np.uint64)
    offsets, weights, held_cell = sets.offsets, sets.weights, NONE
    for index in range(len(some)):
        column = some[index]
        for run in range(columns.firsts[column], columns.firsts[column + 1]):
            owner = columns.owners[run]
            if wishes.lack[owner] <= 0 or wishes.barred[owner] == cells[column]:
                continue
            total, start, end = 0.0, columns.starts[run], columns.starts[run + 1]
            if not wishes.counts_twice[owner]:
                for entry in range(start, end):
                    word = columns.words[np.uint64(entry)]
                    bits = columns.bits[np.uint64(entry)] & wishes.wanted[word]
                    total += weight_of(offsets, weights, word, bits)
                found[index] += wishes.worth[owner] * min(total, wishes.lack[owner])
                continue
            if held_cell != cells[column]:
                _hold(columns, cells, chosen, held_cell, held, False)
                held_cell = cells[column]
                _hold(columns, cells, chosen, held_cell, held, True)
            last = 0.0
            for entry in range(start, end):
                word = columns.words[np.uint64(entry)]
                bits = columns.bits[np.uint64(entry)] & ~held[word]
                total += weight_of(offsets, weights, word, bits & wishes.wanted[word])
                last += weight_of(offsets, weights, word, bits & wishes.last[word])
            lack = wishes.lack[owner]
            found[index] += wishes.worth[owner] * (min(total, lack) + min(last, lack)) / 2
    return found


@subroutine
def _hold(
    columns: Columns, cells: np.ndarray, chosen: np.ndarray, cell: int, held: np.ndarray, sets: bool
) -> None:
    """Mark what the mast on a cell covers already, or else clear that again."""
    for column in chosen:
        if cells[column] == cell:
            first, last = columns.firsts[column], columns.firsts[column + 1]
            for entry in range(columns.starts[first], columns.starts[last]):
                word = columns.words[entry]
                held[word] = held[word] | columns.bits[entry] if sets else np.uint64(0)
