"""Improves an incumbent and its bound: the relaxation, and then annealing and branching in turn."""

import copy
import math
from contextlib import suppress

import numpy as np

from ..runtime.compiling_time import working_time
from ..runtime.progress import SILENT
from ..runtime.workers import Threads
from .annealing import CellSample, Choice, ColumnTable, anneal
from .branching import CellMultipliers, Margin, Tree, branch
from .chains import Chains
from .clock import Clock, OutOfTime
from .constraints import hops_of
from .incumbent import Incumbent
from .multipliers import Multipliers
from .objectives import Cutoff
from .relaxation import WIDTHS, GroupBudgets, Relaxation
from .stalling import BRIEF, LONG, Patience, StallCounter

# Annealing steps for each chosen column in the first round. Each round doubles them, up to the
# most.
FIRST_STEPS, MOST_STEPS = 50, 2400
# The number of runs in a round is fixed, so that the result does not depend on the threads.
RUNS, RESULTS_KEPT = 2, 12
# With more columns than this to choose, branching is tried only briefly, and only where the bound
# is within this share.
FEW, NEAR_PROOF = 16, 0.01
# Chains that are tried in a round.
REROUTINGS = 12


class Search:
    """A search in rounds, which can be stopped and resumed.

    `profits` holds the columns' profits under the `multipliers`, and `recent_results` the choices
    that the last annealing runs returned.
    """

    def __init__(self, incumbent: Incumbent, workers: Threads, seed: int = 0) -> None:
        self.incumbent, self.instance = incumbent, incumbent.instance
        self.workers, self._seed = workers, seed
        self.multipliers: Multipliers | None = None
        self.profits = self.instance.most_gains
        self.recent_results: list[list[int]] = []
        self._sample: CellSample | None = None
        self._steps, self._step_seconds, self._branchings = FIRST_STEPS, 0.0, 0
        self._stall = StallCounter(self.instance)

    @property
    def has_stalled(self) -> bool:
        return self._stall.exceeds(BRIEF)

    def fork(self) -> "Search":
        """Return a single-threaded copy that can run beside this search."""
        fork = copy.copy(self)
        fork.incumbent, fork._stall = copy.copy(self.incumbent), copy.copy(self._stall)
        fork.workers, fork.recent_results = Threads(1), []
        return fork

    def use(self, multipliers: Multipliers) -> None:
        """Bound the objective by these multipliers, and rank the columns by them."""
        self.multipliers, self.profits = multipliers, multipliers.profits(self.instance)
        self.incumbent.bound_by(multipliers.base, self.profits)

    def relax(self, clock: Clock) -> None:
        """Find multipliers, for as long as the clock allows."""
        instance, incumbent, objective = self.instance, self.incumbent, self.incumbent.objective
        relaxation = Relaxation(instance, self.workers, clock.watching())
        relaxation.shares = np.bincount(incumbent.chosen, minlength=len(instance)).astype(float)
        budget, tightest = objective.spending(incumbent.cost), math.inf
        with suppress(OutOfTime):
            for width in WIDTHS:
                budgets = GroupBudgets.single(objective.costs, budget)
                found = relaxation.solve(instance, budgets, width, 40)
                profits = found.profits(instance)
                incumbent.bound_by(found.base, profits)
                spending = objective.spending(incumbent.cost)
                most = found.base + incumbent.knapsack(profits).most(spending)
                if most < tightest:
                    tightest, self.multipliers, self.profits = most, found, profits
                if incumbent.is_proven:
                    break
                budget = objective.spending(incumbent.cost, incumbent.bound)

    def run(
        self,
        clock: Clock,
        patience: Patience | None = BRIEF,
        rounds: float = math.inf,
        branches: bool = True,
    ) -> None:
        """Search until the incumbent is proven, or the time, `patience` or `rounds` run out."""
        incumbent, stall, done = self.incumbent, self._stall, 0
        if self.multipliers is None and not incumbent.is_proven:
            clock.expect(LONG.seconds)
            self.relax(clock.part(clock.left / 2))
        with suppress(OutOfTime):
            while not (incumbent.is_proven or done >= rounds):
                if patience and stall.exceeds(patience):
                    break
                # A run that is cut off before it has cooled is wasted.
                steps = (
                    int(min(self._steps, 0.8 * max(clock.left, 0) / max(self._step_seconds, 1e-9)))
                    or 1
                )
                effort = self._branching_effort() if branches else 0
                seconds = stall.estimate_seconds(steps * len(incumbent.chosen), effort)
                if patience:
                    clock.expect(stall.left(patience, seconds))
                clock.check()
                self._anneal(steps, clock)
                self._reroute(clock)
                if effort and not incumbent.is_proven:
                    self._branch(effort, clock)
                if stall.record_round(incumbent, seconds, steps == self._steps and clock.left > 0):
                    clock.gained()
                self._steps, done = min(2 * self._steps, MOST_STEPS), done + 1

    def anneal(self, clock: Clock, rounds: int) -> None:
        """Improve the incumbent for so many rounds, where no bound is wanted."""
        for done in range(rounds):
            self._anneal(FIRST_STEPS * 2**done, clock)
            self._reroute(clock)

    def overtime(self, clock: Clock, idle: float) -> Clock:
        """Return the clock for a solver. After a stall, it ends `idle` seconds after a gain."""
        return clock.part(patience=idle if self.has_stalled else math.inf)

    def _columns(self) -> ColumnTable:
        costs, constraints = self.incumbent.objective.costs, self.incumbent.constraints
        priority, cheapest = self.profits / np.maximum(costs, 1e-200), float(costs.min())
        return ColumnTable(costs, priority, self.instance.most_gains, cheapest, constraints)

    def _cutoff(self, gap: float) -> tuple[Cutoff, int]:
        """Return the cutoff, and the most columns that a better choice can have."""
        incumbent, objective = self.incumbent, self.incumbent.objective
        cutoff = objective.cutoff(incumbent.cost, gap, self.instance.constant)
        return cutoff, max(objective.most_columns(cutoff.budget), len(incumbent.chosen), 1)

    def _anneal(self, steps: int, clock: Clock) -> None:
        instance, columns, (cutoff, most) = self.instance, self._columns(), self._cutoff(0)
        sample = self._sample = self._sample or CellSample.of(instance, clock.watching())
        start, stop = np.array(self.incumbent.chosen, np.int64), np.zeros(1, np.int64)
        seeds, started = range(self._seed, self._seed + RUNS), working_time()
        self._seed += RUNS

        def one_run(_: None, seed: int) -> list[int]:
            return anneal(
                instance.counts(most), sample, columns, cutoff,
                start, Choice.empty(len(instance)), steps * len(start), seed % 2**32, stop,
            ).tolist()  # fmt: skip

        def all_runs() -> list[list[int]]:
            return list(self.workers.map(one_run, None, seeds, SILENT))

        found = clock.run(all_runs, lambda: stop.fill(1)) or []
        self._step_seconds = (working_time() - started) / steps
        self.recent_results = [*self.recent_results, *found][-RESULTS_KEPT:]
        for chosen in found:
            self.incumbent.propose(chosen)

    def _reroute(self, clock: Clock) -> None:
        """Ruin and recreate for whole chains, which annealing cannot move a column at a time."""
        incumbent, constraints = self.incumbent, self.incumbent.constraints
        rng, objective = np.random.default_rng(self._seed), incumbent.objective
        for _ in range(REROUTINGS if constraints.links.size else 0):
            kept = rng.permutation(np.array(incumbent.chosen, np.int64))
            kept = kept[: rng.integers(len(kept) or 1)]
            kept = kept[hops_of(constraints, kept) <= constraints.most_hops].tolist()
            chains = Chains(constraints, kept, objective.costs, self.profits)
            left = objective.spending(incumbent.cost) - objective.cost(kept)
            odds = (chains.costs <= left) * (self.instance.most_gains / self.instance.most) ** 2
            if odds.any():
                chain = chains.to(rng.choice(len(odds), p=odds / odds.sum()))
                incumbent.complete(kept + chain, clock.watching())

    def _branching_effort(self) -> int:
        """Return how many columns this round's branching may weigh; 0 if a proof is hopeless."""
        incumbent, count = self.incumbent, len(self.instance)
        is_near = incumbent.objective.is_within(NEAR_PROOF, incumbent.score, incumbent.bound)
        if len(incumbent.chosen) > FEW and not (is_near and self._branchings < 3):
            return 0
        if self._cutoff(incumbent.gap)[1] * count > 20_000_000:
            return 0
        return 2000 * 2**self._branchings * max(len(incumbent.chosen), 1) + 20 * count

    def _branch(self, effort: int, clock: Clock) -> None:
        instance, incumbent = self.instance, self.incumbent
        (cutoff, most), stop = self._cutoff(incumbent.gap), np.zeros(1, np.int64)
        if self.multipliers is None:
            return
        self._branchings = min(self._branchings + 1, 30)
        cells = once = self.multipliers.cells
        if instance.backup:
            second = instance.backup * np.add(*instance.weights_of_rows(0, len(cells)))
            once = np.minimum(cells, np.nextafter(second.astype(np.float32), np.float32(np.inf)))
        multipliers = CellMultipliers(cells, once, self.multipliers.base - instance.constant)
        extra = instance.constant * incumbent.gap + 10 * instance.slack
        margin = Margin(incumbent.value - instance.constant, float(incumbent.gap), extra)
        task = multipliers, self._columns(), cutoff, margin, Tree.empty(len(instance), most), effort
        found = clock.run(lambda: branch(instance.counts(most), *task, stop), lambda: stop.fill(1))
        chosen, finished = found or (np.zeros(0), False)
        if chosen.size:
            incumbent.propose(chosen.tolist())
        if finished:
            incumbent.close_gap()
