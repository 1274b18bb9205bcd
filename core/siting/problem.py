"""What is asked of a siting method, and what it answers."""

import operator
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...translation import tr
from ..coverage import Coverage
from ..errors import InputError
from ..sight import Observer, Sight
from ..terrain import Terrain, require_shape
from ..window import Window

DEFAULT_SITES = 5


@dataclass(frozen=True, init=False, eq=False)
class Problem:
    """Where sites may go, and what they should see.

    `sight` is that of each new site. `weights` holds 0 or more for each cell; by default 1.
    `allowed` is true where a site may stand; by default anywhere. Ground steeper than `max_slope`
    degrees is ruled out too. `existing` observers add their coverage and use up no site.
    """

    terrain: Terrain
    sight: Sight
    weights: np.ndarray | None
    allowed: np.ndarray
    existing: tuple[Observer, ...]

    def __init__(
        self,
        terrain: Terrain,
        sight: Sight,
        weights: Any = None,
        *,
        allowed: Any = None,
        max_slope: float = 90.0,
        existing: Iterable[Observer] = (),
    ) -> None:
        weights, existing = terrain.checked_weights(weights), tuple(existing)
        if not (terrain.valid() if weights is None else weights).any():
            raise InputError(tr("No cell has both an elevation and a weight. Check the demand."))
        for observer in existing:
            terrain.check_observer(observer)
        usable = terrain.valid()
        if allowed is not None:
            require_shape(np.asarray(allowed), terrain.shape, "allowed")
            usable &= np.asarray(allowed) > 0
        if not 0 <= max_slope <= 90:
            raise InputError(tr("The steepest slope must be 0 to 90 degrees."))
        for tile in terrain.window.tiles(2048) if max_slope < 90 else ():
            usable[tile.slices] &= slopes(terrain, tile) <= max_slope + 1e-4
        for name, value in zip(
            ("terrain", "sight", "weights", "allowed", "existing"),
            (terrain, sight, weights, usable, existing),
            strict=True,
        ):
            object.__setattr__(self, name, value)

    def empty_coverage(self) -> Coverage:
        demand = self.terrain.valid() if self.weights is None else self.weights > 0
        return Coverage(demand, self.weights)

    def standing_room(self) -> np.ndarray:
        """The allowed cells where a new site would not be buried under the surface."""
        if self.sight.on_surface or not self.terrain.has_surface:
            return self.allowed
        return self.allowed & ~self.terrain.buried(self.sight.observer_height)

    def require_room(self) -> None:
        if not self.allowed.any():
            raise InputError(
                tr(
                    "No cell in range of the demand can take a site. Widen the allowed area, or "
                    "raise the range or the steepest slope."
                )
            )


@dataclass(frozen=True)
class Stop:
    """When to stop adding sites: at the first of the two rules that is reached."""

    sites: int | None = None
    coverage: float | None = None

    def __post_init__(self) -> None:
        if self.sites is not None and operator.index(self.sites) < 1:
            raise InputError(tr("The number of sites must be 1 or more."))
        if self.coverage is not None and not 0 < self.coverage <= 100:
            raise InputError(tr("The target coverage must be above 0 and at most 100 percent."))
        if self.sites is None and self.coverage is None:
            object.__setattr__(self, "sites", DEFAULT_SITES)

    def reached(self, sites: int, coverage: Coverage) -> bool:
        return (self.sites is not None and sites >= self.sites) or coverage.reaches(self.coverage)

    def fraction(self, sites: int, coverage: Coverage) -> float:
        """How far along a run is."""
        by_coverage = coverage.percent(coverage.covered) / self.coverage if self.coverage else 0
        # Gains dwindle, so the last few percent take most of the sites.
        return min(max(sites / self.sites if self.sites else 0, by_coverage**3), 1)


@dataclass(frozen=True)
class Site:
    """A chosen observer, with its exact shares of the total weight in percent.

    `gain` is what it adds to the sites before it, `cumulative` the coverage up to and including
    it, and `unique` what would be lost without it. `source` is its index among the candidates or
    starting observers that were given, if it is one of them.
    """

    observer: Observer
    gain: float
    cumulative: float
    unique: float
    source: int | None = None


@dataclass(frozen=True)
class Siting:
    """The new sites by rank, and the percent of the weight seen at least once and at least twice.

    Both count the existing observers too. `evaluations` is the number of exact viewsheds that
    were computed for trial sites. `existing_coverage` is what the existing observers see alone.
    """

    sites: tuple[Site, ...]
    coverage: float
    backup_coverage: float
    evaluations: int
    existing_coverage: float = field(default=0.0, kw_only=True)

    @property
    def observers(self) -> list[Observer]:
        return [site.observer for site in self.sites]


def slopes(terrain: Terrain, window: Window) -> np.ndarray:
    """The ground's slope in degrees, by central differences; one-sided beside nodata or an edge."""
    around = window.grown(1, 1)
    known = around.clipped(terrain.window)
    heights = np.full(around.shape, np.nan, np.float32)
    heights[known.inside(around).slices] = terrain.elevation[known.slices]
    centre = heights[1:-1, 1:-1]

    def rise(before: np.ndarray, after: np.ndarray) -> np.ndarray:
        one, other = centre - before, after - centre
        return np.nan_to_num(np.fmin(one, other) + np.fmax(one, other)) / 2

    widths, lengths = terrain.cell_size.over(window)
    east = rise(heights[1:-1, :-2], heights[1:-1, 2:]) / widths
    south = rise(heights[:-2, 1:-1], heights[2:, 1:-1]) / lengths
    return np.degrees(np.arctan(np.hypot(east, south)))
