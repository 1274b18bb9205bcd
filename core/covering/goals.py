"""What a covering model is asked, how hard it is tried, and what it answers."""

import math
import operator
from dataclasses import dataclass

from ...support.translation import tr
from ..runtime.errors import InputError, require_one_of

OPTIMAL, TIME_LIMIT = "optimal", "time limit"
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
            raise InputError(tr("The number of sites must be 1 or more."))
        if self.budget is not None and not 0 < self.budget < math.inf:
            raise InputError(tr("The budget must be above 0."))
        if not 0 <= self.backup_weight <= 1:
            raise InputError(tr("A backup weight must be 0 to 1."))


@dataclass(frozen=True)
class FewestSites:
    """The fewest or cheapest candidates that cover `coverage` percent of the weight (LSCP).

    If all of them together cover less, it covers all that they can.
    """

    coverage: float = 100.0

    def __post_init__(self) -> None:
        if not 0 < self.coverage <= 100:
            raise InputError(tr("The target coverage must be above 0 and at most 100 percent."))


Goal = MostCoverage | FewestSites


@dataclass(frozen=True)
class Solver:
    """`name` is "automatic", "highs", "cbc", "gurobi" or "cplex".

    A solve ends after `time_limit` seconds, or once it is proven within `gap` percent of the best.
    """

    name: str = "automatic"
    time_limit: float = 60.0
    gap: float = 0.01

    def __post_init__(self) -> None:
        require_one_of(self.name, SOLVERS)
        if not (0 < self.time_limit < math.inf and 0 <= self.gap <= 100):
            raise InputError(tr("The time limit must be above 0, and the gap 0 to 100 percent."))


@dataclass(frozen=True)
class Cover:
    """The `chosen` columns and their `objective`: a weight, or for `FewestSites` a cost.

    No choice is better than `bound`. `status` is "optimal" or "time limit".
    """

    chosen: tuple[int, ...]
    objective: float
    bound: float
    status: str

    @property
    def gap(self) -> float:
        """The distance to the bound, in percent of the larger of the two."""
        return 100 * abs(self.bound - self.objective) / (max(self.bound, self.objective) or 1)
