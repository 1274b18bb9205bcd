"""Ruin and recreate, under annealing, scored on every cell.

Take out a column or a few neighbours, refill the budget with the best of some that see the ground
left open, and keep the result unless it is much worse. For a target, each success lowers the
budget.
"""

from typing import NamedTuple

import numpy as np

from ..model.bitset import Bitset, cells_among
from ..model.window import Window
from ..runtime.compiler import inlined, kernel, lean_kernel
from .board import ROUNDING, Board
from .tally import Tally, change, count, gain
from .ties import Ties, clashes, is_network, touches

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
    def of(cls, board: Board) -> "Landmarks":
        from scipy import sparse

        wanted = Bitset(board.unseen | board.seen_once if board.backup else board.unseen, 0, 0)
        views, window = list(map(board.views.item, range(len(board)))), Window(*wanted.window)
        cells = wanted.cells(window)
        size = np.mean([view.weight(wanted.bits, None) for view in views])
        if size > LANDMARKS:
            picks = np.random.default_rng(0).integers(
                cells.size, size=int(cells.size * LANDMARKS / size)
            )
            chosen = np.zeros(cells.shape, bool)
            chosen.flat[picks] = True
            cells &= chosen
        places, among = np.flatnonzero(cells), Bitset.of(cells).bits
        seen = [np.searchsorted(places, cells_among(*view, among, window.right)) for view in views]
        starts, flat = np.cumsum([0, *map(len, seen)]), np.concatenate(seen)
        matrix = sparse.csc_matrix(
            (np.ones(len(flat), bool), flat, starts), (len(places), len(seen))
        )
        by_cell = matrix.tocsr()
        arrays = *np.divmod(places, window.right), by_cell.indptr, by_cell.indices, starts, flat
        return cls(*(np.array(each, np.int64) for each in arrays))


class Terms(NamedTuple):
    """`promise` ranks the columns, and a column's `ceiling` is the most that it can ever add.

    A value of `need` is a success, after which the budget is the cost times `shrink`.
    """

    costs: np.ndarray
    promise: np.ndarray
    ceilings: np.ndarray
    budget: float
    need: float
    shrink: float
    ties: Ties


@kernel
def anneal(
    tally: Tally,
    weights: np.ndarray | None,
    marks: Landmarks,
    terms: Terms,
    start: np.ndarray,
    steps: int,
    seed: int,
    stop: np.ndarray,
) -> np.ndarray:
    """A good choice, found from `start`. It may be worse than that. The tally is empty."""
    # numba keeps a generator for each thread, so this seeds no one else's.
    np.random.seed(seed)
    # Every other run melts the start altogether, so that the runs do not all end alike.
    hottest = HOTTEST * (4 if seed % 2 else 1)
    costs, budget, cheapest = terms.costs, terms.budget, terms.costs.min()
    held, chosen = np.zeros(len(costs), np.bool_), np.empty(len(costs), np.int64)
    size, value, spent = len(start), 0.0, costs[start].sum()
    chosen[:size], held[start] = start, True
    for column in start:
        value += change(tally, weights, column, 1)
    best, best_value, unit = start.copy(), value, value / max(size, 1)
    ruined, before = np.empty(len(costs), np.int64), np.empty(len(costs), np.int64)

    for step in range(steps):
        if stop[0] or not size:
            break
        if value >= terms.need and spent <= budget * (1 + ROUNDING):
            best, budget = chosen[:size].copy(), spent * terms.shrink
        if step == steps // 2 and terms.need == np.inf:
            # From here the run stands on its own, so that runs differ in what they end with.
            best_value = min(best_value, value) if np.array_equal(best, start) else best_value
        forced = spent > budget * (1 + ROUNDING)
        before[:size] = chosen[:size]
        old_size, old_value, old_spent, out = size, value, spent, 0
        wanted = 1 if np.random.random() < 0.5 else np.random.randint(2, MOST_RUINED + 1)
        column = chosen[np.random.randint(size)]
        while size and column >= 0:
            for slot in range(size):
                if chosen[slot] == column:
                    chosen[slot] = chosen[size - 1]
            size, held[column], ruined[out] = size - 1, False, column
            value, spent, out = (
                value + change(tally, weights, column, -1),
                spent - costs[column],
                out + 1,
            )
            column = (
                _held_nearby(marks, held, ruined[np.random.randint(out)]) if out < wanted else -1
            )
            if (
                column < 0
                and size
                and (spent > budget * (1 + ROUNDING) or (out < wanted and np.random.random() < 0.3))
            ):
                column = chosen[np.random.randint(size)]
        kept, noise = size, 0.1 * np.random.random()
        while budget * (1 + ROUNDING) - spent >= cheapest:
            left = budget * (1 + ROUNDING) - spent
            column, added = _best_tried(
                tally, weights, marks, terms, held, chosen[:size], ruined[:out], left, noise
            )
            if column < 0:
                break
            count(tally, column, 1)
            chosen[size], held[column] = column, True
            size, value, spent = size + 1, value + added, spent + costs[column]

        heat = unit * hottest * (COLDEST / hottest) ** (step / steps)
        is_good = forced or value >= old_value + heat * np.log(np.random.random())
        if size and is_good and is_network(terms.ties, chosen[:size]):
            spent = costs[chosen[:size]].sum()
            if terms.need == np.inf and value > best_value:
                best, best_value = chosen[:size].copy(), value
            continue
        for column in chosen[kept:size]:
            held[column] = False
            count(tally, column, -1)
        for column in ruined[:out]:
            held[column] = True
            count(tally, column, 1)
        size, value, spent = old_size, old_value, old_spent
        chosen[:size] = before[:size]
    return best


@lean_kernel
def _best_tried(
    tally: Tally,
    weights: np.ndarray | None,
    marks: Landmarks,
    terms: Terms,
    held: np.ndarray,
    chosen: np.ndarray,
    ruined: np.ndarray,
    left: float,
    noise: float,
) -> tuple[int, float]:
    """The column with about the most gain for its cost, and that gain; -1 if none gains."""
    best, best_gain, best_score = -1, 0.0, 0.0
    # Now and then the search leaps to any open ground.
    leaps = np.random.random() < 0.15
    for attempt in range(TRIED + len(ruined) - 1):
        if attempt < len(ruined) - 1:
            # The first one that was taken out stays out, or most steps would change nothing.
            column = ruined[attempt + 1]
        else:
            near = -1 if leaps else ruined[np.random.randint(len(ruined))]
            column = _seer_of_open_ground(tally, marks, terms, near)
        if column < 0 or held[column] or column in (best, ruined[0]) or terms.costs[column] > left:
            continue
        if clashes(terms.ties, column, chosen) or not touches(terms.ties, column, chosen):
            continue
        # What is left over after the last column is wasted, so it counts toward that one's cost.
        cost = (
            terms.costs[column]
            if left > 2 * terms.costs[column]
            else max(left / 2, terms.costs[column])
        )
        scale = (1 - noise * np.random.random()) / max(cost, 1e-200)
        if terms.ceilings[column] * scale > best_score:
            added = gain(tally, weights, column)
            if added * scale > best_score:
                best, best_gain, best_score = column, added, added * scale
    return best, best_gain


@inlined
def _seer_of_open_ground(tally: Tally, marks: Landmarks, terms: Terms, near: int) -> int:
    mark = -1
    for _ in range(8):
        mark = _landmark(marks, near)
        if mark < 0:
            break
        place = marks.rows[mark], marks.columns[mark] >> 6
        word = tally.unseen[place] | (tally.seen_once[place] if tally.backup else np.uint64(0))
        if word >> np.uint64(marks.columns[mark] & 63) & np.uint64(1):
            break
    if mark < 0 or marks.starts[mark] == marks.starts[mark + 1] or np.random.random() < 0.02:
        return np.random.randint(len(terms.costs))
    best = -1
    for _ in range(np.random.randint(1, 6)):
        column = marks.seers[np.random.randint(marks.starts[mark], marks.starts[mark + 1])]
        if best < 0 or terms.promise[column] > terms.promise[best]:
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
