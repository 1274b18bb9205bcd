"""The search on a board: a greedy start, a bound, and then annealing and branching in turn."""

import copy
import math
import time
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from ..runtime.progress import SILENT, standing
from ..runtime.workers import Threads
from .annealing import Landmarks, Terms, anneal
from .board import ROUNDING, Aim, Board
from .branching import Worth, branch
from .prices import Knapsack, Prices, worth_of_rows
from .relaxation import Budgets, Relaxation
from .tally import change, gain
from .waiting import Clock

# How wide the relaxation's kinks are in turn.
WIDTHS = (0.3, 0.15, 0.07, 0.03, 0.015, 0.007)
# Steps for each chosen column in the first round. Each round doubles them, up to the most.
FIRST_STEPS, MOST_STEPS = 50, 2400
# Always this many runs side by side, so that the result does not depend on the threads.
CHAINS, FINALISTS = 2, 12
# With more columns than this to choose, branching is tried only briefly.
FEW = 16


class Search:
    """Holds the `best` choice so far, and a `bound` on the objective. `gap` is a share.

    `promise` is each column's price. `finalists` are the choices that the last runs ended with.
    """

    def __init__(
        self,
        board: Board,
        aim: Aim,
        starts: Iterable[Sequence[int]],
        gap: float,
        clock: Clock,
        workers: Threads,
        seed: int = 0,
    ) -> None:
        self.board, self.aim, self.gap, self.clock = board, aim, gap, clock
        self.workers, self._seed = workers, seed
        self._steps, self._pace = FIRST_STEPS, 0.0
        self._branchings = 0
        empty = board.tally(0)
        self._ceilings = np.array(
            [gain(empty._replace(backup=0.0), board.weights, each) for each in range(len(board))]
        )
        if board.backup:
            self._ceilings += [
                gain(empty._replace(backup=1.0), board.weights, each) for each in range(len(board))
            ]
            self._ceilings *= max(board.backup, 1 - board.backup)
        self.best: list[int] = []
        self.value, self._merit = board.constant, (-math.inf, -math.inf)
        self.finalists: list[list[int]] = []
        self.bound = 0.0 if aim.budget is None else board.most
        self._prices: Prices | None = None
        self.promise = self._ceilings
        self._tighten(board.constant, self._ceilings)
        for start in filter(aim.ties.hold_for, starts):
            self.offer(self._completed(start))

    @property
    def objective(self) -> float:
        return self.aim.cost(self.best) if self.aim.budget is None else self.value

    @property
    def is_proven(self) -> bool:
        objective = self.objective
        sign = -1 if self.aim.budget is None else 1
        return sign * (self.bound - objective) <= (self.gap + 1e-11) * max(self.bound, objective)

    def twin(self) -> "Search":
        """A copy that can go on unheard, on one thread, with a clock that can be ended."""
        twin = copy.copy(self)
        twin.clock, twin.workers = Clock(self.clock.limit, SILENT, self.clock.started), Threads(1)
        twin.finalists = []
        return twin

    def offer(self, chosen: Sequence[int]) -> bool:
        """Keep a choice if it is better. One that breaks the constraint never is."""
        if not self.aim.ties.hold_for(chosen):
            return False
        chosen, value = self._trimmed(chosen)
        aim, cost = self.aim, self.aim.cost(chosen)
        if aim.budget is None:
            merit = (-cost if value >= aim.need - self.board.slack else -math.inf), value
        else:
            merit = (value if cost <= aim.budget * (1 + ROUNDING) else -math.inf), -cost
        if better := merit > self._merit:
            self.best, self.value, self._merit = chosen, value, merit
        return better

    def use(self, prices: Prices) -> None:
        """Bound the objective by these prices, and steer by them."""
        self._prices, self.promise = prices, prices.of_columns(self.board)
        self._tighten(prices.base, self.promise)

    def relax(self) -> None:
        board, aim = self.board, self.aim
        relaxation = Relaxation(board, self.workers, standing(self.clock.progress, 0))
        relaxation.shares = np.bincount(self.best, minlength=len(board)).astype(float)
        budget, tightest = aim.cost(self.best) if aim.budget is None else aim.budget, math.inf
        for width in WIDTHS:
            if self.is_proven or (self._prices and self.clock.left < self.clock.limit / 2):
                break
            prices = relaxation.solve(board, Budgets.single(aim.costs, budget), width, 40)
            columns = prices.of_columns(board)
            self._tighten(prices.base, columns)
            if aim.budget is None:
                budget = max(self.bound, aim.below(aim.cost(self.best), 0) / 1.2)
            reach = prices.base + Knapsack(columns, aim.costs).most(budget)
            if reach < tightest or aim.budget is None:
                tightest, self._prices, self.promise = reach, prices, columns

    def run(
        self,
        until_left: float = 0.0,
        patience: float = math.inf,
        rounds: float = math.inf,
        branches: bool = True,
    ) -> None:
        """Until it is proven, that much time is left, or `patience` rounds gain nothing."""
        if self._prices is None and not self.is_proven:
            self.relax()
        steps, idle, round_, pace = self._steps, 0, 0, self._pace
        while (
            not self.is_proven
            and idle < patience
            and round_ < rounds
            and (left := self.clock.left - until_left) > 0
        ):
            # A run that is cut off before it has cooled is wasted.
            steps = max(min(steps, MOST_STEPS, int(0.8 * left / pace) if pace else steps), 1)
            started = time.monotonic()
            improved = self._anneal(steps * max(len(self.best), 1), until_left)
            pace = (time.monotonic() - started) / steps
            if branches and not self.is_proven and (len(self.best) <= FEW or self._branchings < 3):
                improved |= self._branch(
                    2000 * 2**self._branchings * len(self.best) + 20 * len(self.board), until_left
                )
            steps, idle, round_ = 2 * steps, 0 if improved else idle + 1, round_ + 1
            self._steps, self._pace = steps, pace

    @cached_property
    def _landmarks(self) -> Landmarks:
        return Landmarks.of(self.board)

    def _terms(self, gap: float) -> Terms:
        """Values are counted from the board's constant."""
        aim, cost = self.aim, self.aim.cost(self.best)
        promise = self.promise / np.maximum(aim.costs, 1e-200)
        if aim.budget is not None:
            return Terms(
                aim.costs, promise, self._ceilings, float(aim.budget), math.inf, 1.0, aim.ties
            )
        need = aim.need - self.board.slack - self.board.constant
        return Terms(
            aim.costs,
            promise,
            self._ceilings,
            aim.below(cost, gap),
            need,
            1 - gap - 100 * ROUNDING,
            aim.ties,
        )

    def _anneal(self, steps: int, until_left: float) -> bool:
        board, terms, stop = self.board, self._terms(0), np.zeros(1, np.int64)
        start, most = np.array(self.best, np.int64), self._most(terms)
        seeds = range(self._seed, self._seed + CHAINS)
        self._seed += CHAINS

        def chain(marks: Landmarks, seed: int) -> np.ndarray:
            return anneal(
                board.tally(most), board.weights, marks, terms, start, steps, seed % 2**32, stop
            )

        found = self.clock.run(
            lambda: list(self.workers.map(chain, self._landmarks, seeds, SILENT)),
            lambda: stop.fill(1),
            until_left,
        )
        self.finalists = [*self.finalists, *(each.tolist() for each in found or ())][-FINALISTS:]
        return any([self.offer(each.tolist()) for each in found or ()])  # noqa: C419 - offer all

    def _branch(self, effort: int, until_left: float) -> bool:
        board, terms, stop = self.board, self._terms(self.gap), np.zeros(1, np.int64)
        if self._prices is None or (most := self._most(terms)) * len(board) > 20_000_000:
            return False
        self._branchings = min(self._branchings + 1, 30)
        cells = once = self._prices.cells
        if board.backup:
            second = board.backup * np.add(*worth_of_rows(board, 0, len(cells)))
            once = np.minimum(cells, np.nextafter(second.astype(np.float32), np.float32(np.inf)))
        worth = Worth(cells, once, self._prices.base - board.constant)
        start, to_beat = np.array(self.best, np.int64), self.value - board.constant
        margin = board.constant * self.gap + 10 * board.slack
        found = self.clock.run(
            lambda: branch(
                board.tally(most),
                board.weights,
                worth,
                terms,
                start,
                to_beat,
                self.gap,
                margin,
                max(most, 1),
                effort,
                stop,
            ),
            lambda: stop.fill(1),
            until_left,
        )
        improved = found is not None and self.offer(found[0].tolist())
        if found and found[1]:
            self.accept(
                self.objective * (1 - self.gap if self.aim.budget is None else 1 + self.gap)
            )
        return improved

    def accept(self, bound: float) -> None:
        """Take a bound that has been proven."""
        if self.aim.budget is not None:
            self.bound = min(self.bound, bound)
        else:
            whole = not np.any(self.aim.costs % 1)
            self.bound = max(self.bound, math.ceil(bound * (1 - 1e-9) - 1e-6) if whole else bound)

    def _most(self, terms: Terms) -> int:
        return max(self.aim.most_columns(terms.budget), len(self.best))

    def _tighten(self, base: float, columns: np.ndarray) -> None:
        aim = self.aim
        usable = (
            np.ones(len(columns), bool)
            if aim.budget is None
            else aim.costs <= aim.budget * (1 + ROUNDING)
        )
        knapsack = Knapsack(columns * usable, aim.costs)
        if aim.budget is None:
            self.accept(knapsack.cheapest(aim.need - self.board.slack - base))
        else:
            self.accept(base + knapsack.most(aim.budget))

    def _completed(self, start: Sequence[int]) -> list[int]:
        """Add the best value for its cost, until the budget or the need says stop."""
        board, aim, chosen = self.board, self.aim, list(start)
        tally = board.tally(len(board))
        # Looking ahead to the second cover, or a backup weight of 1 would never take a first step.
        hopeful = tally._replace(backup=min(board.backup, 0.5))
        value = board.constant + sum(change(tally, board.weights, each, 1) for each in chosen)
        left = math.inf if aim.budget is None else aim.budget * (1 + ROUNDING) - aim.cost(chosen)
        costs = np.maximum(aim.costs, 1e-200)
        # Gains only fall, so a stale one is renewed only when it leads.
        hopes = self._ceilings / costs
        while aim.budget is not None or value < aim.need - board.slack:
            self.clock.progress.update(0)
            hopes[chosen] = 0
            leading, renewed = (
                hopes * (aim.ties.open_to(chosen, len(board)) & (aim.costs <= left)),
                set(),
            )
            while (column := int(leading.argmax())) not in renewed and leading[column] > 0:
                hopes[column] = (added := gain(hopeful, board.weights, column)) / costs[column]
                leading[column] = (
                    min(added, math.inf if aim.budget else aim.need - value) / costs[column]
                )
                renewed.add(column)
            if leading[column] <= 0:
                break
            value, left = value + change(tally, board.weights, column, 1), left - aim.costs[column]
            chosen.append(column)
        return chosen

    def _trimmed(self, chosen: Sequence[int]) -> tuple[list[int], float]:
        """Without the columns that can go, the dearest first; and the value of the rest."""
        board, kept, tally = self.board, list(map(int, chosen)), self.board.tally(len(chosen))
        value = board.constant + sum(change(tally, board.weights, each, 1) for each in kept)
        for column in sorted(kept, key=lambda each: self.aim.costs[each])[::-1]:
            loss = -change(tally, board.weights, column, -1)
            spare = loss == 0 or (
                self.aim.budget is None and value - loss >= self.aim.need - board.slack
            )
            if spare and self.aim.ties.hold_for([each for each in kept if each != column]):
                kept.remove(column)
                value -= loss
            else:
                change(tally, board.weights, column, 1)
        return kept, value
