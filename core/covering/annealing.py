"""A better start than greedy's for maximal covering: ruin and recreate, under annealing.

Take out a few neighbouring columns, refill greedily with some noise, and keep the result unless it
is much worse. On the New York problems, two seconds of it close most of greedy's 3% gap.
"""

from typing import NamedTuple

import numpy as np

from ..runtime.compiler import inlined, kernel
from .model import Model, Outcome
from .waiting import Clock

ROUNDS_PER_COLUMN, MOST_RUINED = 1000, 6
# The loss that is first tolerated, as a share of an average chosen column's value.
FIRST_TEMPERATURE = 0.02
# The share of the time limit after which the rounds are cut short.
MOST_TIME = 0.25


class State(NamedTuple):
    """The matrix both ways round. `owners` sums the slots that cover each row."""

    column_starts: np.ndarray
    column_rows: np.ndarray
    row_starts: np.ndarray
    row_columns: np.ndarray
    weights: np.ndarray
    gains: np.ndarray
    counts: np.ndarray
    owners: np.ndarray


def suits_annealing(model: Model, start: list[int]) -> bool:
    return (
        model.budget is not None
        and len(start) > 1
        and not (np.ptp(model.costs) or model.second.any())
    )


def anneal(model: Model, start: list[int], clock: Clock) -> Outcome:
    indexes = (
        np.array(each, np.int64)
        for matrix in (model.by_column, model.matrix)
        for each in (matrix.indptr, matrix.indices)
    )
    column_starts, column_rows, row_starts, row_columns = indexes
    counts, owners = np.zeros((2, len(model.first)), np.int64)
    state = State(
        column_starts,
        column_rows,
        row_starts,
        row_columns,
        model.first,
        model.by_column.T @ model.first,
        counts,
        owners,
    )
    stop = np.zeros(1, np.int64)
    best = clock.run(
        lambda: _anneal(state, np.array(start, np.int64), stop),
        lambda: stop.fill(1),
        until_left=clock.left * (1 - MOST_TIME),
    )
    return Outcome(None if best is None else sorted(set(map(int, best))), None, False)


@kernel
def _anneal(state: State, chosen: np.ndarray, stop: np.ndarray) -> np.ndarray:
    # numba keeps a generator for each thread, so this seeds no one else's.
    np.random.seed(0)
    value = 0.0
    for slot in range(len(chosen)):
        value += _change(state, chosen[slot], slot, 1)
    best, best_value, rounds = chosen.copy(), value, ROUNDS_PER_COLUMN * len(chosen)
    first_temperature = FIRST_TEMPERATURE * value / len(chosen)
    for round_ in range(rounds):
        if stop[0]:
            break
        slots, before, trial = _neighbours(state, chosen), chosen.copy(), value
        for slot in slots:
            trial += _change(state, chosen[slot], slot, -1)
        noise = 0.3 * np.random.random()
        for slot in slots:
            chosen[slot] = _nearly_best(state.gains, noise)
            trial += _change(state, chosen[slot], slot, 1)
        if trial >= value + first_temperature * (1 - round_ / rounds) * np.log(np.random.random()):
            value = trial
            if value > best_value:
                best, best_value = chosen.copy(), value
            continue
        for slot in slots:
            _change(state, before[slot], slot, 1)
            _change(state, chosen[slot], slot, -1)
        chosen = before
    return best


@inlined
def _change(state: State, column: int, slot: int, sign: int) -> float:
    """Add a column (`sign` 1) or take it out (-1). Returns the change in value."""
    change = 0.0
    for entry in range(state.column_starts[column], state.column_starts[column + 1]):
        row = state.column_rows[entry]
        state.counts[row] += sign
        state.owners[row] += sign * slot
        if state.counts[row] == (sign > 0):
            weight = sign * state.weights[row]
            change += weight
            for other in range(state.row_starts[row], state.row_starts[row + 1]):
                state.gains[np.uint64(state.row_columns[np.uint64(other)])] -= weight
    return change


@kernel
def _neighbours(state: State, chosen: np.ndarray) -> list[int]:
    """A random slot, and the others that short random walks through the matrix lead to."""
    slots = [np.random.randint(len(chosen))]
    wanted = np.random.randint(2, MOST_RUINED + 1)
    for _ in range(5 * MOST_RUINED):
        column, row = chosen[slots[np.random.randint(len(slots))]], 0
        for _ in range(3):
            row = state.column_rows[
                np.random.randint(state.column_starts[column], state.column_starts[column + 1])
            ]
            column = state.row_columns[
                np.random.randint(state.row_starts[row], state.row_starts[row + 1])
            ]
        if state.counts[row] == 1 and state.owners[row] not in slots and len(slots) < wanted:
            slots.append(state.owners[row])
    return slots


@kernel
def _nearly_best(gains: np.ndarray, noise: float) -> int:
    best, best_gain = 0, -np.inf
    for column in range(len(gains)):
        if gains[column] > best_gain:
            gain = gains[column] * (1 - noise * np.random.random())
            if gain > best_gain:
                best, best_gain = column, gain
    return best
