"""The goals of a covering model, the settings of its solver, and its result."""

import math
import operator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ...support.translation import tr
from ..runtime.errors import InputError, require_one_of
from .instance import ROUNDING
from .objectives import MaximalCovering, Objective, SetCovering

OPTIMAL, BEST_FOUND, TIME_LIMIT = "optimal", "best found", "time limit"
SOLVERS = ("automatic", "highs", "cbc", "gurobi", "cplex")


@dataclass(frozen=True)
class MostCoverage:
    """The most weight for at most `sites` candidates, or for a `budget` if there is one (MCLP).

    With a `backup_weight` w, it maximises (1 - w) × seen once + w × seen twice (BCLP).
    """

    sites: int = 5
    budget: float | None = None
    backup_weight: float = 0.0

    def __post_init__(self) -> None:
        if operator.index(self.sites) < 1:
            raise InputError(tr("`sites` must be 1 or more."))
        if self.budget is not None and not 0 < self.budget < math.inf:
            raise InputError(tr("`budget` must be above 0."))
        if not 0 <= self.backup_weight <= 1:
            raise InputError(tr("`backup_weight` must be 0 to 1."))

    def objective(self, costs: np.ndarray, total: float, most: float) -> Objective:
        """Return the objective for columns with these costs."""
        if self.budget is None:
            return MaximalCovering(np.ones_like(costs), budget=self.sites)
        return MaximalCovering(costs, budget=self.budget)


@dataclass(frozen=True)
class FewestSites:
    """The fewest or cheapest candidates that cover `coverage` percent of the weight (LSCP).

    If all of them together cover less, it covers all that they can. A `coverage` of 0 asks for
    requirements alone.
    """

    coverage: float = 100.0
    backup_weight: ClassVar[float] = 0.0

    def __post_init__(self) -> None:
        if not 0 <= self.coverage <= 100:
            raise _no_coverage()

    def objective(self, costs: np.ndarray, total: float, most: float) -> Objective:
        """Return the objective for columns that can cover `most` of the `total` weight."""
        if not self.coverage:
            raise _no_coverage()
        return SetCovering(costs, need=min(total * self.coverage / 100, most) - ROUNDING * total)


def _no_coverage() -> InputError:
    return InputError(tr("`coverage` must be above 0 and at most 100 percent."))


Goal = MostCoverage | FewestSites


@dataclass(frozen=True)
class Solver:
    """Which solver to use and for how long: "automatic", "highs", "cbc", "gurobi" or "cplex".

    A solve ends once it is proven within `gap` percent of the best, or `time_limit` seconds after
    its first choice. The automatic one also ends when it has stopped gaining, whatever the limit.
    """

    name: str = "automatic"
    time_limit: float = 60.0
    gap: float = 0.01

    def __post_init__(self) -> None:
        require_one_of("name", self.name, SOLVERS)
        if not (0 < self.time_limit < math.inf and 0 <= self.gap <= 100):
            raise InputError(tr("`time_limit` must be above 0, and `gap` 0 to 100 percent."))


def status_of(is_proven: bool, was_cut_short: bool) -> str:
    return OPTIMAL if is_proven else TIME_LIMIT if was_cut_short else BEST_FOUND


@dataclass(frozen=True)
class Cover:
    """The `chosen` columns and their `objective`: a weight, or for `FewestSites` a cost.

    No choice is better than `bound`. `status` is "optimal" if that is within the solver's gap. Else
    it is "time limit" if the clock stopped a search that was still gaining, or "best found".
    """

    chosen: tuple[int, ...]
    objective: float
    bound: float
    status: str

    @property
    def gap(self) -> float:
        """The distance to the bound, in percent of the larger of the two."""
        return 100 * abs(self.bound - self.objective) / (max(self.bound, self.objective) or 1)
