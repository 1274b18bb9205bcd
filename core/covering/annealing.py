"""Ruin and recreate (Schrimpf and others, 2000) under simulated annealing, scored on every cell.

Take out a column or a few neighbours, refill the budget with the best of some that see the ground
left open, and keep the result unless it is much worse. For a need, each success lowers the budget.
"""

from typing import NamedTuple

import numpy as np

from ..model.bitset import Bitset, cells_among
from ..model.bitset_stack import BitsetStack
from ..model.window import Window
from ..runtime.compiler import inlined, kernel
from ..runtime.progress import Progress
from .constraints import SideConstraints, clashes, is_network, touches
from .counts import Counts, change, copy_first, count, gain
from .instance import ROUNDING, Instance
from .objectives import Cutoff

# Columns that are tried for each one that is added, and the most that are taken out at once.
TRIED, MOST_RUINED = 10, 4
# The loss that is tolerated at first and at last, as shares of an average column's value.
HOTTEST, COLDEST = 0.02, 0.001
# Landmarks in an average column.
LANDMARKS = 100


class Landmarks(NamedTuple):
    """A sample of the cells, to suggest moves: who sees each, and what each column sees."""

    rows: np.ndarray
    columns: np.ndarray
    starts: np.ndarray
    seers: np.ndarray
    column_starts: np.ndarray
    seen: np.ndarray

    @classmethod
    def of(cls, instance: Instance, progress: Progress) -> "Landmarks":
        from scipy import sparse

        wanted = Bitset(
            instance.unseen | instance.seen_once if instance.backup else instance.unseen, 0, 0
        )
        window = Window(*wanted.window)
        cells = wanted.cells(window)
        size = instance.views.overlaps(BitsetStack.of([wanted]), None).mean()
        if size > LANDMARKS:
            picks = np.random.default_rng(0).integers(
                cells.size, size=int(cells.size * LANDMARKS / size)
            )
            chosen = np.zeros(cells.shape, bool)
            chosen.flat[picks] = True
            cells &= chosen
        places, among = np.flatnonzero(cells), Bitset.of(cells).bits
        seen = []
        for view in map(instance.views.item, range(len(instance))):
            seen.append(np.searchsorted(places, cells_among(*view, among, window.right)))
            if len(seen) % 256 == 0:
                progress.update(0)
        starts, flat = np.cumsum([0, *map(len, seen)]), np.concatenate(seen)
        matrix = sparse.csc_matrix(
            (np.ones(len(flat), bool), flat, starts), (len(places), len(seen))
        )
        by_cell = matrix.tocsr()
        arrays = *np.divmod(places, window.right), by_cell.indptr, by_cell.indices, starts, flat
        return cls(*(np.array(each, np.int64) for each in arrays))


class Columns(NamedTuple):
    """`promise` ranks them, and `most_gains` holds the most that each can ever add."""

    costs: np.ndarray
    promise: np.ndarray
    most_gains: np.ndarray
    cheapest: float
    constraints: SideConstraints


class Choice(NamedTuple):
    """The first so many of `chosen` are `held`, and those of `ruined` have just been taken out.

    `before` is what was chosen before that, and `best` the best choice so far.
    """

    held: np.ndarray
    chosen: np.ndarray
    ruined: np.ndarray
    before: np.ndarray
    best: np.ndarray

    @classmethod
    def empty(cls, count: int) -> "Choice":
        return cls(np.zeros(count, bool), *np.zeros((4, count), np.int64))


class Totals(NamedTuple):
    """How many columns a choice has, and what they are worth and cost together."""

    size: int
    value: float
    cost: float


@kernel
def anneal(
    counts: Counts,
    marks: Landmarks,
    columns: Columns,
    cutoff: Cutoff,
    start: np.ndarray,
    choice: Choice,
    steps: int,
    seed: int,
    stop: np.ndarray,
) -> np.ndarray:
    """A good choice, found from `start`. It may be worse. The counts and `choice` are empty."""
    # numba keeps a generator for each thread, so this seeds no one else's.
    np.random.seed(seed)
    # Every other run melts the start altogether, so that the runs do not all end alike.
    hottest = HOTTEST * (4 if seed % 2 else 1)
    value = 0.0
    for slot in range(len(start)):
        column = start[slot]
        choice.chosen[slot], choice.held[column] = column, True
        value += change(counts, column, 1)
    now, budget = Totals(len(start), value, _cost(columns, start)), cutoff.budget * (1 + ROUNDING)
    best = copy_first(start, choice.best, now.size)
    best_value, unit, has_moved = value, value / max(len(start), 1), False
    for step in range(steps):
        if stop[0] or not now.size:
            break
        if now.value >= cutoff.need and now.cost <= budget:
            best, budget = (
                copy_first(choice.chosen, choice.best, now.size),
                now.cost * cutoff.shrink,
            )
        if step == steps // 2 and not has_moved:
            # From here the run stands on its own, so that runs differ in what they end with.
            best_value = min(best_value, now.value)
        copy_first(choice.chosen, choice.before, now.size)
        kept = _ruin(counts, marks, columns, choice, now, budget)
        ruined = choice.ruined[: now.size - kept.size]
        new = _recreate(counts, marks, columns, choice, ruined, kept, budget)
        heat = unit * hottest * (COLDEST / hottest) ** (step / steps)
        is_good = now.cost > budget or new.value >= now.value + heat * np.log(np.random.random())
        if new.size and is_good and is_network(columns.constraints, choice.chosen[: new.size]):
            now = Totals(new.size, new.value, _cost(columns, choice.chosen[: new.size]))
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
    marks: Landmarks,
    columns: Columns,
    choice: Choice,
    totals: Totals,
    budget: float,
) -> Totals:
    """Take out a column and perhaps its neighbours, and as many more as the budget demands."""
    (held, chosen, ruined, _, _), (size, value, cost), out = choice, totals, 0
    wanted = 1 if np.random.random() < 0.5 else np.random.randint(2, MOST_RUINED + 1)
    column = chosen[np.random.randint(size)]
    while size and column >= 0:
        for slot in range(size):
            if chosen[slot] == column:
                chosen[slot] = chosen[size - 1]
        size, held[column], ruined[out] = size - 1, False, column
        value += change(counts, column, -1)
        cost, out = cost - columns.costs[column], out + 1
        column = _held_nearby(marks, held, ruined[np.random.randint(out)]) if out < wanted else -1
        if column < 0 and size and (cost > budget or (out < wanted and np.random.random() < 0.3)):
            column = chosen[np.random.randint(size)]
    return Totals(size, value, cost)


@inlined
def _recreate(
    counts: Counts,
    marks: Landmarks,
    columns: Columns,
    choice: Choice,
    ruined: np.ndarray,
    totals: Totals,
    budget: float,
) -> Totals:
    """Refill the budget."""
    (size, value, cost), noise = totals, 0.1 * np.random.random()
    while budget - cost >= columns.cheapest:
        chosen = choice.chosen[:size]
        column, added = _best_tried(
            counts, marks, columns, choice.held, chosen, ruined, budget - cost, noise
        )
        if column < 0:
            break
        count(counts, column, 1)
        choice.chosen[size], choice.held[column] = column, True
        size, value, cost = size + 1, value + added, cost + columns.costs[column]
    return Totals(size, value, cost)


@inlined
def _undo(counts: Counts, choice: Choice, added: np.ndarray, ruined: np.ndarray) -> None:
    for column in added:
        choice.held[column] = False
        count(counts, column, -1)
    for column in ruined:
        choice.held[column] = True
        count(counts, column, 1)


@inlined
def _cost(columns: Columns, chosen: np.ndarray) -> float:
    cost = 0.0
    for column in chosen:
        cost += columns.costs[column]
    return cost


@inlined
def _best_tried(
    counts: Counts,
    marks: Landmarks,
    columns: Columns,
    held: np.ndarray,
    chosen: np.ndarray,
    ruined: np.ndarray,
    left: float,
    noise: float,
) -> tuple[int, float]:
    """The column with about the most gain for its cost, and that gain; -1 if none gains."""
    best, best_gain, best_score, constraints = -1, 0.0, 0.0, columns.constraints
    # Now and then the search leaps to any open ground.
    leaps = np.random.random() < 0.15
    for attempt in range(TRIED + len(ruined) - 1):
        if attempt < len(ruined) - 1:
            # The first one that was taken out stays out, or most steps would change nothing.
            column = ruined[attempt + 1]
        else:
            near = -1 if leaps else ruined[np.random.randint(len(ruined))]
            column = _seer_of_open_ground(counts, marks, columns, near)
        cost = columns.costs[column]
        if held[column] or column in (best, ruined[0]) or cost > left:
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
def _seer_of_open_ground(counts: Counts, marks: Landmarks, columns: Columns, near: int) -> int:
    mark = -1
    for _ in range(8):
        mark = _landmark(marks, near)
        if mark < 0:
            break
        place = marks.rows[mark], marks.columns[mark] >> 6
        word = counts.unseen[place] | (counts.seen_once[place] if counts.backup else np.uint64(0))
        if word >> np.uint64(marks.columns[mark] & 63) & np.uint64(1):
            break
    if mark < 0 or marks.starts[mark] == marks.starts[mark + 1] or np.random.random() < 0.02:
        return np.random.randint(len(columns.costs))
    best = -1
    for _ in range(np.random.randint(1, 6)):
        column = marks.seers[np.random.randint(marks.starts[mark], marks.starts[mark + 1])]
        if best < 0 or columns.promise[column] > columns.promise[best]:
            best = column
    return best


@inlined
def _landmark(marks: Landmarks, column: int) -> int:
    """One that the column sees, or any for column -1. It is -1 if there is none."""
    if column < 0:
        return np.random.randint(len(marks.rows)) if len(marks.rows) else -1
    first, last = marks.column_starts[column], marks.column_starts[column + 1]
    return marks.seen[np.random.randint(first, last)] if first < last else -1


@inlined
def _held_nearby(marks: Landmarks, held: np.ndarray, column: int) -> int:
    """A chosen column that a short walk from this one leads to, or -1."""
    for _ in range(4):
        mark = _landmark(marks, column)
        if mark < 0:
            break
        first, last = marks.starts[mark], marks.starts[mark + 1]
        offset = np.random.randint(last - first)
        for entry in range(last - first):
            seer = marks.seers[first + (entry + offset) % (last - first)]
            if held[seer]:
                return seer
        column = marks.seers[first + offset]
    return -1
