"""Improves a choice of columns by runs of annealing, until they stop gaining."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...covering.clock import Clock
from ...runtime.progress import SILENT
from ...runtime.workers import Threads
from .model import Limit, Model, State
from .run import Run

# The rounds of the first and of the longest run. Two runs go side by side.
FIRST_ROUNDS, MOST_ROUNDS, RUNS = 40, 640, 2
# A layout of few sites has few ways to change.
ROUNDS_FOR_A_SITE = 64
# The search ends after this many of the longest runs that gained nothing worth this share.
PATIENCE, WORTHWHILE = 2, 0.001
# Below this many words in a column, threads would mostly wait for Python's lock.
THREADED_WORDS = 3000


def search(
    model: Model,
    start: State,
    limit: Limit,
    favourites: np.ndarray,
    clock: Clock,
    workers: Threads,
    seed: int,
    enough: float = -math.inf,
    patience: int = PATIENCE,
    most_rounds: int = MOST_ROUNDS,
) -> tuple[State, bool]:
    """Return the best choice found, and whether the clock stopped the search.

    It ends once a whole choice spends no more than `enough`, or under a limit covers that share.
    """
    best, rounds, idle, size = start, FIRST_ROUNDS, 0, len(model.pool) - len(model.fixed)
    most = min(most_rounds, FIRST_ROUNDS + 4 * size, ROUNDS_FOR_A_SITE * (len(start.chosen) + 1))
    if model.network:
        # Mending a network makes a round some times as dear.
        most = min(most, MOST_ROUNDS // (8 if model.pool.only_relays else 4))
    is_heavy = len(model.pool.columns.words) > THREADED_WORDS * size
    seeds = np.random.SeedSequence(seed)

    def one_run(_: None, task: tuple[State, int, int, np.random.SeedSequence]) -> State:
        state, count, index, own = task
        return Run(model, limit, favourites, np.random.default_rng(own), clock).anneal(
            state, count, index % 2 == 1
        )

    while size and idle < patience and not _is_enough(best, limit, enough):
        tasks = [(best, rounds, *each) for each in enumerate(seeds.spawn(RUNS))]

        def all_runs(tasks: Sequence[Any] = tasks) -> list[State]:
            if is_heavy:
                return list(workers.map(one_run, None, tasks, SILENT))
            return [one_run(None, each) for each in tasks]

        found = min(
            [best, *(clock.run(all_runs, clock.end) or [])], key=lambda each: each.rank(limit)
        )
        idle = 0 if _is_leap(found, best, limit) else idle + (rounds == most)
        best, rounds = found, min(2 * rounds, most)
        if clock.left <= 0:
            return best, not _is_enough(best, limit, enough)
    return best, False


def _is_enough(state: State, limit: Limit, enough: float) -> bool:
    if not (state.is_whole and math.isfinite(enough)):
        return False
    return state.value >= enough if limit.binds else state.spend(limit) <= enough


def _is_leap(state: State, before: State, limit: Limit) -> bool:
    if state.faults != before.faults or state.shortfall < before.shortfall - WORTHWHILE:
        return True
    if limit.binds:
        return state.value > before.value + WORTHWHILE / 2
    return state.spend(limit) < before.spend(limit) * (1 - WORTHWHILE)
