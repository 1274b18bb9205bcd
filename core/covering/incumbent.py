"""The incumbent of a covering problem."""

import math
from collections.abc import Sequence

import numpy as np

from ..runtime.progress import Progress
from .constraints import SideConstraints
from .goals import Cover, status_of
from .greedy import completed, trimmed
from .instance import Instance
from .multipliers import Knapsack
from .objectives import Objective


class Incumbent:
    """The best choice so far, `chosen`, and a `bound` that no score beats.

    The choice keeps to the constraints. It is proven once it is within the share `gap` of the
    bound.
    """

    def __init__(
        self, instance: Instance, objective: Objective, constraints: SideConstraints, gap: float
    ) -> None:
        self.instance, self.objective, self.constraints = instance, objective, constraints
        self.gap = gap
        self.chosen: list[int] = []
        self.value = instance.constant
        self.bound = objective.score(instance.most, 0.0)
        self.bound_by(instance.constant, instance.most_gains)

    @property
    def cost(self) -> float:
        return self.objective.cost(self.chosen)

    @property
    def score(self) -> float:
        return self.objective.score(self.value, self.cost)

    @property
    def is_feasible(self) -> bool:
        return self.objective.is_feasible(self.value, self.cost)

    @property
    def is_proven(self) -> bool:
        return self.is_feasible and self.objective.is_within(self.gap, self.score, self.bound)

    def propose(self, chosen: Sequence[int]) -> bool:
        """Keep a choice if it is better. Return whether the score improved beyond rounding."""
        objective = self.objective
        if not self.constraints.hold_for(chosen) or objective.cost(chosen) > objective.affordable:
            return False
        chosen, value = trimmed(self.instance, objective, self.constraints, chosen)
        old = objective.merit(self.value, self.cost)
        new = objective.merit(value, objective.cost(chosen))
        if new > old:
            self.chosen, self.value = chosen, value
        return new[0] > old[0] and not math.isclose(new[0], old[0], rel_tol=1e-11)

    def complete(self, start: Sequence[int], progress: Progress) -> None:
        """Complete `start` greedily, and propose the result."""
        if not self.constraints.hold_for(start):
            return
        problem = self.instance, self.objective, self.constraints
        for greatest_first in (False, True) if self.constraints.links.size else (False,):
            self.propose(completed(*problem, start, progress, greatest_first))

    def tighten(self, bound: float) -> None:
        """Adopt a proven bound, if it is tighter."""
        self.bound = self.objective.tighter(self.bound, self.objective.rounded(bound))

    def bound_by(self, base: float, profits: np.ndarray) -> None:
        """Tighten the bound, given that no choice is worth more than `base` plus its `profits`."""
        self.tighten(self.objective.bound(base, self.knapsack(profits)))

    def knapsack(self, profits: np.ndarray) -> Knapsack:
        costs = self.objective.costs
        return Knapsack(profits * (costs <= self.objective.affordable), costs)

    def close_gap(self) -> None:
        """Record that an exact method found nothing better by more than the gap."""
        self.tighten(self.objective.bound_within(self.gap, self.score))

    def cover(self, was_cut_short: bool) -> Cover:
        sense = self.objective.sense
        bound = sense * max(sense * self.bound, sense * self.score)
        status = status_of(self.is_proven, was_cut_short)
        return Cover(tuple(sorted(self.chosen)), self.score, float(bound), status)
