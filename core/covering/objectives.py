"""The two objectives of a covering model. The searches know them only through `Objective`."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar, NamedTuple, TypeVar

import numpy as np

from .instance import ROUNDING
from .multipliers import Knapsack

Kind = TypeVar("Kind", bound="Objective")


class Cutoff(NamedTuple):
    """An objective in the form that kernels take. Values leave out the instance's constant.

    A choice may cost up to `budget`. Once one is worth `need`, the budget falls to its cost times
    `shrink`. With an infinite need, the value is maximised.
    """

    budget: float
    need: float
    shrink: float


@dataclass(frozen=True, eq=False)
class Objective(ABC):
    """A choice may cost up to `budget`, and is complete once it is worth `need`."""

    costs: np.ndarray
    budget: float = math.inf
    need: float = math.inf
    # 1 where a higher score is better, and -1 where a lower one is.
    sense: ClassVar[int]

    def cost(self, chosen: Sequence[int]) -> float:
        return float(self.costs[list(chosen)].sum())

    @property
    def affordable(self) -> float:
        """The budget, with room for rounding."""
        return self.budget * (1 + ROUNDING)

    def most_columns(self, budget: float) -> int:
        return int(np.count_nonzero(np.cumsum(np.sort(self.costs)) <= budget * (1 + ROUNDING)))

    def only(self: Kind, columns: np.ndarray) -> Kind:
        return replace(self, costs=self.costs[columns])

    def merit(self, value: float, cost: float) -> tuple[float, float, float]:
        """Return a sort key that is higher for a better choice: score, then value, then cost."""
        is_feasible = self.is_feasible(value, cost)
        return self.sense * self.score(value, cost) if is_feasible else -math.inf, value, -cost

    def tighter(self, bound: float, other: float) -> float:
        return self.sense * min(self.sense * bound, self.sense * other)

    def is_within(self, gap: float, score: float, bound: float) -> bool:
        return self.sense * (bound - score) <= (gap + 1e-11) * max(bound, score)

    def bound_within(self, gap: float, score: float) -> float:
        """Return the bound that holds if nothing beats `score` by more than the share `gap`."""
        return score * (1 + self.sense * gap)

    def rounded(self, bound: float) -> float:
        """Return the bound, tightened to a score that a choice can have."""
        return bound

    @abstractmethod
    def score(self, value: float, cost: float) -> float: ...

    @abstractmethod
    def is_feasible(self, value: float, cost: float) -> bool: ...

    @abstractmethod
    def bound(self, base: float, profits: Knapsack) -> float:
        """Bound the score, given that a choice is worth at most `base` plus its profits."""

    @abstractmethod
    def spending(self, cost: float, bound: float | None = None) -> float:
        """Return the budget for the relaxation, given the incumbent's cost and any bound so far."""

    @abstractmethod
    def cutoff(self, cost: float, gap: float, constant: float) -> Cutoff:
        """Return the cutoff for beating an incumbent of this cost by the share `gap`."""


class MaximalCovering(Objective):
    """The most value for the budget: the MCLP of Church and ReVelle (1974)."""

    sense = 1

    def score(self, value: float, cost: float) -> float:
        return value

    def is_feasible(self, value: float, cost: float) -> bool:
        return cost <= self.affordable

    def bound(self, base: float, profits: Knapsack) -> float:
        return base + profits.most(self.budget)

    def spending(self, cost: float, bound: float | None = None) -> float:
        return self.budget

    def cutoff(self, cost: float, gap: float, constant: float) -> Cutoff:
        return Cutoff(float(self.budget), math.inf, 1.0)


class SetCovering(Objective):
    """The least cost for the need: the LSCP of Toregas and others (1971), perhaps partial."""

    sense = -1

    def score(self, value: float, cost: float) -> float:
        return cost

    def is_feasible(self, value: float, cost: float) -> bool:
        return value >= self.need

    def bound(self, base: float, profits: Knapsack) -> float:
        return profits.cheapest(self.need - base)

    def rounded(self, bound: float) -> float:
        return float(math.ceil(bound * (1 - 1e-9) - 1e-6)) if self._has_whole_costs else bound

    def spending(self, cost: float, bound: float | None = None) -> float:
        # Multipliers are best for a budget that just fails to meet the need.
        return cost if bound is None else max(bound, self.cutoff(cost, 0, 0).budget / 1.2)

    def cutoff(self, cost: float, gap: float, constant: float) -> Cutoff:
        shrink = 1 - gap - 100 * ROUNDING
        budget = math.floor(cost * shrink) if self._has_whole_costs else cost * shrink
        return Cutoff(float(budget), self.need - constant, shrink)

    @cached_property
    def _has_whole_costs(self) -> bool:
        return not np.any(self.costs % 1)
