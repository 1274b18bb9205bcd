"""Ruin and recreate (Schrimpf and others, 2000) under simulated annealing, scored on every cell.

Each step removes a column or a few neighbours, and refills the budget with columns that see the
uncovered ground. The result is kept unless it is much worse. In set covering, each choice that
meets the need lowers the budget.
"""

from typing import NamedTuple

import numpy as np

from ..model.bitset import Bitset, cells_among
from ..model.bitset_stack import BitsetStack
from ..runtime.compiler import inlined, kernel
from ..runtime.progress import Progress
from .constraints import SideConstraints, clashes, is_network, touches
from .counts import Counts, change, copy_first, count, gain
from .instance import ROUNDING, Instance
from .objectives import Cutoff

# Columns that are tried for each one that is added, and the most that are taken out at once.
TRIED, MOST_RUINED = 10, 4
# The first and the last temperature, as shares of an average column's value.
HOTTEST, COLDEST = 0.02, 0.001
SAMPLES_PER_COLUMN = 100


class CellSample(NamedTuple):
    """A random sample of the cells, which suggests moves to the annealing.

    `rows` and `columns` place them on the grid. The other arrays are two compressed sparse tables:
    the candidates that each cell is `covered_by`, and the cells that are `seen` by each candidate.
    """

    rows: np.ndarray
    columns: np.ndarray
    starts: np.ndarray
    covered_by: np.ndarray
    column_starts: np.ndarray
    seen: np.ndarray

    @classmethod
    def of(cls, instance: Instance, progress: Progress) -> "CellSample":
        from scipy import sparse

        wanted = instance.wanted
        window = wanted.window
        cells = wanted.cells(window)
        size = instance.views.overlaps(BitsetStack.of([wanted]), None).mean()
        if size > SAMPLES_PER_COLUMN:
            draws, chosen = int(cells.size * SAMPLES_PER_COLUMN / size), np.zeros(cells.shape, bool)
            chosen.flat[np.random.default_rng(0).integers(cells.size, size=draws)] = True
            cells &= chosen
        places, among = np.flatnonzero(cells), Bitset.of(cells).bits
        seen = []
        for view in map(instance.views.item, range(len(instance))):
            seen.append(np.searchsorted(places, cells_among(*view, among, window.right)))
            if len(seen) % 256 == 0:
                progress.update(0)
        starts, flat = np.cumsum([0, *map(len, seen)], dtype=np.int64), np.concatenate(seen)
        shape = len(places), len(seen)
        by_cell = sparse.csc_matrix((np.ones(len(flat), bool), flat, starts), shape).tocsr()
        arrays = *np.divmod(places, window.right), by_cell.indptr, by_cell.indices, starts, flat
        return cls(*(np.array(each, np.int64) for each in arrays))


class ColumnTable(NamedTuple):
    """What the kernels know of each column: its cost, its `priority` and the most it can gain."""

    costs: np.ndarray
    priority: np.ndarray
    most_gains: np.ndarray
    cheapest: float
    constraints: SideConstraints


class Choice(NamedTuple):
    """The working arrays of one annealing run.

    `chosen` starts with the chosen columns, and `is_chosen` flags them. `ruined` starts with those
    just removed, `before` with the choice before this step, and `best` with the best one so far.
    """

    is_chosen: np.ndarray
    chosen: np.ndarray
    ruined: np.ndarray
    before: np.ndarray
    best: np.ndarray

    @classmethod
    def empty(cls, count: int) -> "Choice":
        return cls(np.zeros(count, bool), *np.zeros((4, count), np.int64))


class ChoiceTotals(NamedTuple):
    """How many columns a choice has, and what they are worth and cost together."""

    size: int
    value: float
    cost: float


@kernel
def anneal(
    counts: Counts,
    sample: CellSample,
    columns: ColumnTable,
    cutoff: Cutoff,
    start: np.ndarray,
    choice: Choice,
    steps: int,
    seed: int,
    stop: np.ndarray,
) -> np.ndarray:
    """Return the best choice found from `start`, which may be worse than `start`.

    `counts` and `choice` must be empty. Setting `stop[0]` ends the run.
    """
    # numba keeps a generator for each thread, so this seeds no one else's.
    np.random.seed(seed)
    # Every other run starts hot enough to forget `start`, so that runs do not all end alike.
    hottest = HOTTEST * (4 if seed % 2 else 1)
    value = 0.0
    for slot in range(len(start)):
        column = start[slot]
        choice.chosen[slot], choice.is_chosen[column] = column, True
        value += change(counts, column, 1)
    now = ChoiceTotals(len(start), value, _cost(columns, start))
    budget = cutoff.budget * (1 + ROUNDING)
    best = copy_first(start, choice.best, now.size)
    best_value, unit, has_moved = value, value / max(len(start), 1), False
    for step in range(steps):
        if stop[0] or not now.size:
            break
        if now.value >= cutoff.need and now.cost <= budget:
            best = copy_first(choice.chosen, choice.best, now.size)
            budget = now.cost * cutoff.shrink
        if step == steps // 2 and not has_moved:
            # A run that has not beaten `start` by now returns its own best, so that runs differ.
            best_value = min(best_value, now.value)
        copy_first(choice.chosen, choice.before, now.size)
        kept = _ruin(counts, sample, columns, choice, now, budget)
        ruined = choice.ruined[: now.size - kept.size]
        new = _recreate(counts, sample, columns, choice, ruined, kept, budget)
        heat = unit * hottest * (COLDEST / hottest) ** (step / steps)
        is_good = now.cost > budget or new.value >= now.value + heat * np.log(np.random.random())
        if new.size and is_good and is_network(columns.constraints, choice.chosen[: new.size]):
            now = ChoiceTotals(new.size, new.value, _cost(columns, choice.chosen[: new.size]))
            if cutoff.need == np.inf and now.value > best_value:
                best = copy_first(choice.chosen, choice.best, now.size)
                best_value, has_moved = now.value, True
        else:
            _undo(counts, choice, choice.chosen[kept.size : new.size], ruined)
            copy_first(choice.before, choice.chosen, now.size)
    return choice.best[:best]


@inlined
def _ruin(
    counts: Counts,
    sample: CellSample,
    columns: ColumnTable,
    choice: Choice,
    totals: ChoiceTotals,
    budget: float,
) -> ChoiceTotals:
    """Take out a column and perhaps its neighbours, and as many more as the budget demands."""
    (is_chosen, chosen, ruined, _, _), (size, value, cost), out = choice, totals, 0
    wanted = 1 if np.random.random() < 0.5 else np.random.randint(2, MOST_RUINED + 1)
    column = chosen[np.random.randint(size)]
    while size and column >= 0:
        for slot in range(size):
            if chosen[slot] == column:
                chosen[slot] = chosen[size - 1]
        size, is_chosen[column], ruined[out] = size - 1, False, column
        value += change(counts, column, -1)
        cost, out = cost - columns.costs[column], out + 1
        column = (
            _neighbour(sample, is_chosen, ruined[np.random.randint(out)]) if out < wanted else -1
        )
        if column < 0 and size and (cost > budget or (out < wanted and np.random.random() < 0.3)):
            column = chosen[np.random.randint(size)]
    return ChoiceTotals(size, value, cost)


@inlined
def _recreate(
    counts: Counts,
    sample: CellSample,
    columns: ColumnTable,
    choice: Choice,
    ruined: np.ndarray,
    totals: ChoiceTotals,
    budget: float,
) -> ChoiceTotals:
    """Add columns until the budget is spent or none gains."""
    (size, value, cost), noise = totals, 0.1 * np.random.random()
    while budget - cost >= columns.cheapest:
        chosen = choice.chosen[:size]
        column, added = _best_tried(
            counts, sample, columns, choice.is_chosen, chosen, ruined, budget - cost, noise
        )
        if column < 0:
            break
        count(counts, column, 1)
        choice.chosen[size], choice.is_chosen[column] = column, True
        size, value, cost = size + 1, value + added, cost + columns.costs[column]
    return ChoiceTotals(size, value, cost)


@inlined
def _undo(counts: Counts, choice: Choice, added: np.ndarray, ruined: np.ndarray) -> None:
    for column in added:
        choice.is_chosen[column] = False
        count(counts, column, -1)
    for column in ruined:
        choice.is_chosen[column] = True
        count(counts, column, 1)


@inlined
def _cost(columns: ColumnTable, chosen: np.ndarray) -> float:
    cost = 0.0
    for column in chosen:
        cost += columns.costs[column]
    return cost


@inlined
def _best_tried(
    counts: Counts,
    sample: CellSample,
    columns: ColumnTable,
    is_chosen: np.ndarray,
    chosen: np.ndarray,
    ruined: np.ndarray,
    left: float,
    noise: float,
) -> tuple[int, float]:
    """Try a few columns. Return the best for its cost and its gain, or -1 if none gains."""
    best, best_gain, best_score, constraints = -1, 0.0, 0.0, columns.constraints
    # Now and then the search jumps to uncovered ground anywhere.
    jumps = np.random.random() < 0.15
    for attempt in range(TRIED + len(ruined) - 1):
        if attempt < len(ruined) - 1:
            # The first one that was taken out stays out, or most steps would change nothing.
            column = ruined[attempt + 1]
        else:
            near = -1 if jumps else ruined[np.random.randint(len(ruined))]
            column = _suggest_column(counts, sample, columns, near)
        cost = columns.costs[column]
        if is_chosen[column] or column in (best, ruined[0]) or cost > left:
            continue
        if clashes(constraints, column, chosen) or not touches(constraints, column, chosen):
            continue
        # What is left over after the last column is wasted, so it counts toward that one's cost.
        cost = cost if left > 2 * cost else max(left / 2, cost)
        scale = (1 - noise * np.random.random()) / max(cost, 1e-200)
        if columns.most_gains[column] * scale > best_score:
            added = gain(counts, column)
            if added * scale > best_score:
                best, best_gain, best_score = column, added, added * scale
    return best, best_gain


@inlined
def _suggest_column(counts: Counts, sample: CellSample, columns: ColumnTable, near: int) -> int:
    """Return a random column that likely sees an uncovered cell in the view of column `near`."""
    cell = -1
    for _ in range(8):
        cell = _random_cell(sample, near)
        if cell < 0:
            break
        place = sample.rows[cell], sample.columns[cell] >> 6
        word = counts.unseen[place] | (counts.seen_once[place] if counts.backup else np.uint64(0))
        if word >> np.uint64(sample.columns[cell] & 63) & np.uint64(1):
            break
    if cell < 0 or sample.starts[cell] == sample.starts[cell + 1] or np.random.random() < 0.02:
        return np.random.randint(len(columns.costs))
    best = -1
    for _ in range(np.random.randint(1, 6)):
        column = sample.covered_by[np.random.randint(sample.starts[cell], sample.starts[cell + 1])]
        if best < 0 or columns.priority[column] > columns.priority[best]:
            best = column
    return best


@inlined
def _random_cell(sample: CellSample, column: int) -> int:
    """Return a sampled cell that the column sees, or any for column -1; or -1 if there is none."""
    if column < 0:
        return np.random.randint(len(sample.rows)) if len(sample.rows) else -1
    first, last = sample.column_starts[column], sample.column_starts[column + 1]
    return sample.seen[np.random.randint(first, last)] if first < last else -1


@inlined
def _neighbour(sample: CellSample, is_chosen: np.ndarray, column: int) -> int:
    """Return a chosen column that a short random walk over shared cells leads to, or -1."""
    for _ in range(4):
        cell = _random_cell(sample, column)
        if cell < 0:
            break
        first, last = sample.starts[cell], sample.starts[cell + 1]
        offset = np.random.randint(last - first)
        for entry in range(last - first):
            other = sample.covered_by[first + (entry + offset) % (last - first)]
            if is_chosen[other]:
                return other
        column = sample.covered_by[first + offset]
    return -1
