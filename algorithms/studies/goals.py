"""What a study asks for. Only the algorithm that pursues a goal looks into it."""

from dataclasses import dataclass, field, replace

from ...core import FewestSites, MostCoverage, Sampling, Siting, Solver, Stop, TenderSiting
from .sources import Vector
from .study import Effort


@dataclass(frozen=True)
class CountViews:
    """Count how many of the observers see each cell."""


@dataclass(frozen=True)
class MapViews:
    """Map the total viewshed. `tolerance` is the mean error in percent, or 0 for fixed rays."""

    UNITS = ("square metres", "weight", "percent")
    units: str = "square metres"
    tolerance: float = 0.0


@dataclass(frozen=True)
class Assess:
    zones: Vector | None = None
    zone_name: str = ""


@dataclass(frozen=True)
class MapSignal:
    """Map the signal. With `readings`, the extra loss is fitted to the dBm in their `field`."""

    readings: Vector | None = None
    field: str = ""


@dataclass(frozen=True)
class FindLinks:
    keep_blocked: bool = True


@dataclass(frozen=True)
class Join:
    """Join the observers into one network with relays."""


@dataclass(frozen=True)
class SiteInSequence:
    METHODS = ("every cell", "candidates", "nelder-mead")
    stop: Stop
    method: str = "every cell"
    swap: bool = False
    with_bound: bool = False


@dataclass(frozen=True)
class SiteAtOnce:
    """Solve each of the `goals` on the same candidates."""

    goals: tuple[MostCoverage | FewestSites, ...]
    solver: Solver
    sampling: Sampling


@dataclass(frozen=True)
class VarySites:
    """Solve a series of goals that differ in their number of sites, backup weight or budget."""

    model: SiteAtOnce
    by_backup: bool = False


@dataclass(frozen=True)
class Improve:
    method: str = "best cell"
    max_move: float = 0.0
    rounds: int = 10
    search_radius: float = 0.0
    communication_range: float = 0.0
    grid_squares: int = 10
    with_bound: bool = False


@dataclass(frozen=True)
class Propose:
    """Generate candidate sites. Those on roofs need the `buildings`."""

    method: str
    count: int
    spacing: float = 0.0
    buildings: Vector | None = None


@dataclass(frozen=True)
class PlanGoal:
    """What a plan pursues when its sites are chosen again. With no `covering`, it joins its points.

    `most_sites` caps a target coverage. If it `keeps_sights`, each site is a thing of its own,
    and one that takes the place of another takes its height and range too. `max_move` is
    the limit that the first run had. A goal is `waived` once a revision is given a count or a
    budget in its place. Its budget or target binds no search, but the sites are judged by it.
    """

    covering: MostCoverage | FewestSites | None = None
    most_sites: int | None = None
    solver: Solver = field(default_factory=Solver)
    sampling: Sampling = field(default_factory=Sampling)
    keeps_sights: bool = False
    zones: Vector | None = None
    zone_name: str = ""
    max_move: float = 0.0
    waived: MostCoverage | FewestSites | None = None

    @property
    def budget(self) -> float | None:
        budgets = (e.budget for e in (self.covering, self.waived) if isinstance(e, MostCoverage))
        return next(filter(None, budgets), None)

    @property
    def binding_budget(self) -> float | None:
        return self.covering.budget if isinstance(self.covering, MostCoverage) else None

    @property
    def target(self) -> float | None:
        goal = self.waived or self.covering
        return goal.coverage if isinstance(goal, FewestSites) else None

    @property
    def count(self) -> int | None:
        """The most new sites that it allows."""
        if isinstance(self.covering, MostCoverage) and self.covering.budget is None:
            return self.covering.sites
        return self.most_sites

    def with_count(self, sites: int) -> "PlanGoal":
        """Return the goal of covering the most with so many sites."""
        waived = (self.waived or self.covering) if self.budget or self.target else None
        covering = MostCoverage(sites, backup_weight=(self.covering or FewestSites).backup_weight)
        return replace(self, covering=covering, most_sites=None, waived=waived)

    def with_budget(self, budget: float) -> "PlanGoal":
        """Return the goal of covering the most for so much."""
        waived = (self.waived or self.covering) if self.target else None
        backup = (self.covering or FewestSites).backup_weight
        covering = MostCoverage(budget=budget, backup_weight=backup)
        return replace(self, covering=covering, most_sites=None, waived=waived)

    @classmethod
    def of_stop(cls, stop: Stop, effort: Effort) -> "PlanGoal":
        sampling = Sampling(seed=effort.seed, directions=effort.directions)
        if stop.coverage is None:
            return cls(MostCoverage(stop.sites or 1), sampling=sampling)
        return cls(FewestSites(stop.coverage), stop.sites, sampling=sampling)

    @classmethod
    def of_points(cls, count: int, effort: Effort) -> "PlanGoal":
        return replace(cls.of_stop(Stop(count), effort), keeps_sights=True)


@dataclass(frozen=True)
class Outcome:
    """What a search knows of the requirements that it did not meet.

    `reach` has for each the percent that all offered sites get together, and `proven` whether no
    other site could add to that. `needed` is the count or cost that would meet all within reach.
    `shortcomings` has for each the limit of its own that no camera could keep, if any.
    """

    reach: tuple[float, ...]
    proven: tuple[bool, ...]
    needed: float | None
    is_money: bool
    was_cut_short: bool
    shortcomings: tuple[tuple[str, float] | None, ...] = ()

    @classmethod
    def of(cls, found: Siting) -> "Outcome | None":
        if not isinstance(found, TenderSiting):
            return None
        is_money, is_late = found.bound.scope.sites is None, found.status == "time limit"
        known = found.reach, found.is_reach_proven, found.needed
        return cls(*known, is_money, is_late, found.shortcomings)
