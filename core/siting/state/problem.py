"""The input of a siting method: the problem, and when to stop."""

import copy
import math
import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ....support.translation import tr
from ...model.aiming import DEFAULT_STEP, DEFAULT_TILT_STEP, Aiming
from ...model.coverage import Coverage
from ...model.radio import Radio
from ...model.sight import Observer, Sight, demand_height
from ...model.terrain import Terrain, checked_observers
from ...model.window import Cell
from ...runtime.errors import InputError
from ...runtime.progress import Progress
from ...visibility.kinds import kind_of
from ..placement.connection import Connection
from ..placement.mounts import Mounts
from ..placement.placement import OpenCells, Placement
from ..placement.reach import Reach
from ..placement.rule import Move, Rule
from ..placement.slope import gentle_ground
from ..placement.spacing import Spacing
from .buried import BuriedDemand
from .viewsheds import Viewsheds

DEFAULT_SITES = 5


@dataclass(init=False, eq=False)
class Problem:
    """A siting problem: where sites may go, and what they should see.

    `sight` is that of each new site. `weights` holds 0 or more for each cell; by default 1.
    `allowed` is true where a site may stand; by default anywhere. Ground steeper than `max_slope`
    degrees is ruled out too. `existing` observers add their coverage and use up no site.

    A new site keeps `min_spacing` metres from every other. With a `field_of_view` below 360
    degrees, it also chooses its heading, in steps of `heading_step`. The default step is divided
    for a view that is narrower than it.

    A `Camera` with no heading chooses that and its tilt, in steps of `tilt_step`. With `mounts`,
    new sites go only on those, each at the height of its own.

    With a radio as `connected`, every new site has to reach an existing one over clear links, in at
    most `max_hops` (0: any number); or with none, all have to form one network.

    Water takes only the candidates that are given, and is demand only with `count_water`. Without
    `count_buried`, what is under the surface at the highest target height of the resulting
    sites is left out.
    """

    terrain: Terrain
    sight: Sight
    weights: np.ndarray | None
    allowed: np.ndarray
    existing: tuple[Observer, ...]
    placement: Placement
    aiming: Aiming | None
    connection: Connection | None
    mounts: Mounts | None
    # Whether the terrain is part of a larger one, where relays could stand too.
    is_cropped: bool = False
    # A cache that several searches share, where views take long to compute.
    viewsheds: Viewsheds | None = None

    def __init__(
        self,
        terrain: Terrain,
        sight: Sight,
        weights: ArrayLike | None = None,
        *,
        allowed: ArrayLike | None = None,
        max_slope: float = 90.0,
        existing: Iterable[Observer] = (),
        min_spacing: float = 0.0,
        field_of_view: float = 360.0,
        heading_step: float = DEFAULT_STEP,
        connected: Radio | None = None,
        max_hops: int = 0,
        count_water: bool = False,
        count_buried: bool = True,
        tilt_step: float = DEFAULT_TILT_STEP,
        mounts: Mounts | None = None,
    ) -> None:
        terrain = terrain.counting_water(count_water)
        self.terrain, self.sight, self.existing = terrain, sight, tuple(existing)
        self.weights = terrain.counted_weights(weights, count_water, None)
        self._buried: BuriedDemand | None = None
        if terrain.has_surface and not count_buried:
            height = demand_height(each.sight for each in self.existing)
            self._buried = BuriedDemand(terrain, self.weights, height, [sight])
            self.weights = self._buried.weights
        terrain.demand(self.weights)
        checked_observers(terrain, self.existing)
        if not (0 <= max_slope <= 90 and 0 <= min_spacing < math.inf):
            text = tr("`max_slope` must be 0 to 90 degrees, and `min_spacing` 0 or more.")
            raise InputError(text)
        self._turning = Aiming(field_of_view, heading_step, tilt_step)
        # Some kinds of view are narrow by nature, and turn unless they are given a heading.
        is_whole = sight.azimuth_span == 360
        is_unaimed = is_whole and kind_of(sight).aim_steps(sight, self._turning).width < 360
        self.aiming = self._turning if field_of_view < 360 or is_unaimed else None
        self.mounts = mounts
        if self.aiming and sight.azimuth_span < 360:
            text = tr(
                "`field_of_view` lets each site choose its azimuths. Leave `azimuth_from` and "
                "`azimuth_to` at 0 and 360."
            )
            raise InputError(text)
        if operator.index(max_hops) < 0 or (max_hops and not (connected and self.existing)):
            text = tr("`max_hops` must be 0 or more, and needs `connected` and `existing`.")
            raise InputError(text)
        self.connection = None
        if connected:
            self.connection = Connection(Reach(terrain, connected), self.existing, max_hops)
        self.placement = self._placement(allowed, max_slope, min_spacing)
        self.allowed = self.placement.allowed

    def _placement(self, allowed: ArrayLike | None, max_slope: float, spacing: float) -> Placement:
        terrain, ground = self.terrain, OpenCells(self.terrain)
        rules: tuple[Rule, ...] = (Spacing(terrain.cell_size, spacing),) if spacing else ()
        if self.mounts:
            advice = tr("No building there can take a camera. Check `footprints` and `mounts`.")
            ground.keep(self.mounts.cells, advice)
        if allowed is not None:
            advice = tr("Widen the allowed area, or raise `max_distance`.")
            if self.mounts:
                advice = tr(
                    "A wall camera stands on the street. To allow a building's walls, widen the "
                    "allowed area by a cell, with `near_lines`."
                )
            ground.keep(allowed, advice)
        if max_slope < 90:
            advice = tr("All that is left is too steep. Raise `max_slope`.")
            ground.keep(gentle_ground(terrain, max_slope), advice)
        for rule in rules:
            apart = rule.screen(Move(self.existing), self.sight, terrain.window)
            ground.keep(apart, rule.refusal())
        afloat = ground.cells
        if terrain.water is not None:
            advice = tr("All that is left is water. Check `water`, or give candidates.")
            ground.keep(~terrain.water, advice)
        if terrain.groundless is not None and not (self.sight.on_surface or self.mounts):
            ground.keep(~terrain.groundless, tr("All that is left is roofs. Set `on_surface`."))
        rules += (self.connection,) if self.connection else ()
        return Placement(ground.cells, afloat, rules, ground.refusal)

    def sectors(self, sight: Sight) -> tuple[Sight, ...]:
        """Return the sights that a site with this one can choose from, one for each aim."""
        return kind_of(sight).sectors(sight, self.aiming) if self.aiming else (sight,)

    def site_on(self, cell: Cell, sight: Sight) -> Observer:
        """Return an observer on a cell with that sight, but at the height of any mount there."""
        site = Observer(int(cell[0]), int(cell[1]), sight)
        return self.mounts.mounted(site) if self.mounts else site

    def turned(self, observers: Iterable[Observer]) -> list[Observer]:
        """Return each observer at every aim that it can choose."""
        return [
            Observer(*each.cell, sight) for each in observers for sight in self.sectors(each.sight)
        ]

    def turning(self) -> "Problem":
        """Return a copy in which sites with a sector of their own turn it."""
        return self.varied(aiming=self._turning)

    def varied(self, **changes: Any) -> "Problem":
        """Return a copy with other values for some of its fields. They are not checked."""
        other = copy.copy(self)
        for name, value in changes.items():
            setattr(other, name, value)
        if "allowed" in changes:
            other.placement = other.placement._replace(allowed=other.allowed)
        if "weights" in changes:
            other._buried = None
        return other

    def for_points(self, points: Sequence[Observer], afloat: bool = True) -> "Problem":
        """Return a copy that suits the sights of the user's points. `afloat` lets them on water."""
        checked_observers(self.terrain, points)
        other = self.varied(allowed=self.allowed_for(each.sight.on_surface for each in points))
        if afloat:
            other.placement = other.placement.for_given_points()
        if self._buried and points:
            other._buried = self._buried.for_sights(each.sight for each in points)
            other.weights = other._buried.weights
        return other

    def unlinked(self) -> "Problem":
        return self.varied(placement=self.placement.without(self.connection), connection=None)

    def with_fixed(self, sites: Sequence[Observer], as_roots: bool = True) -> "Problem":
        """Return a copy in which these sites exist too.

        With `as_roots`, new sites may link to any of them that is connected.
        """
        placement, connection = self.placement.without(self.connection), self.connection
        allowed, afloat, usable = self.allowed, placement.afloat, placement.allowed
        for rule in placement.rules:
            apart = rule.screen(Move(sites), self.sight, self.terrain.window)
            allowed, afloat, usable = allowed & apart, afloat & apart, usable & apart
        if connection and as_roots:
            roots = list(connection.hops(sites))
            connection = Connection(connection.reach, roots, connection.most_hops)
        rules = placement.rules + ((connection,) if connection else ())
        existing = (*self.existing, *sites)
        other = self.varied(existing=existing, connection=connection, allowed=allowed)
        other.placement = placement._replace(allowed=usable, afloat=afloat, rules=rules)
        if self._buried:
            other._buried = self._buried.beside(sites)
        return other

    def allowed_for(self, on_surface: Iterable[bool]) -> np.ndarray:
        """Return the allowed cells. Roofs with no ground count if any site is on the surface."""
        if self.mounts or (groundless := self.terrain.groundless) is None:
            return self.allowed
        return np.where(groundless, self.placement.afloat & any(on_surface), self.allowed)

    def left_out(self, sites: Sequence[Observer]) -> float:
        """Return the weight that is buried for these sites, though others might have seen it."""
        return self._buried.left_out(sites) if self._buried and (sites or self.existing) else 0.0

    def warn_of_blind_wedges(self, observers: Iterable[Observer], progress: Progress) -> None:
        """Warn if the headings leave gaps for these observers, or without any for the problem."""
        if self.aiming is None:
            return
        sights = {each.sight for each in observers} or {self.sight}
        steps = (kind_of(each).aim_steps(each, self.aiming) for each in sights)
        width, step, _ = min(steps, key=lambda each: each.width)
        if width < step:
            text = tr(
                "Headings {step:g}° apart leave blind wedges between views that are {width:g}° "
                "wide. Lower `heading_step`, or leave it at its default."
            )
            progress.warn(text.format(step=step, width=width))

    def empty_coverage(self) -> Coverage:
        return Coverage(*self.terrain.demand_and_weights(self.weights))

    def standing_room(self) -> np.ndarray:
        """Return the allowed cells where a new site would not be buried under the surface."""
        if self.sight.on_surface or self.mounts or not self.terrain.has_surface:
            return self.allowed
        room = self.allowed & ~self.terrain.buried(self.sight.observer_height)
        return room if self.sight.CAN_BE_BURIED or room.any() else self.allowed

    def require_room(self) -> None:
        if refusal := self.placement.room(()).refusal(self.sight):
            raise InputError(refusal)


@dataclass(frozen=True)
class Stop:
    """The rule for when to stop adding sites: at that many `sites` or that `coverage` in percent.

    The first that is reached ends the run.
    """

    sites: int | None = None
    coverage: float | None = None

    def __post_init__(self) -> None:
        if self.sites is not None and operator.index(self.sites) < 1:
            raise InputError(tr("`sites` must be 1 or more."))
        if self.coverage is not None and not 0 < self.coverage <= 100:
            raise InputError(tr("`coverage` must be above 0 and at most 100 percent."))
        if self.sites is None and self.coverage is None:
            object.__setattr__(self, "sites", DEFAULT_SITES)

    def reached(self, sites: int, coverage: Coverage) -> bool:
        return (self.sites is not None and sites >= self.sites) or coverage.reaches(self.coverage)

    def fraction(self, sites: int, coverage: Coverage) -> float:
        """Return how far along a run is, from 0 to 1."""
        by_coverage = coverage.percent(coverage.covered) / self.coverage if self.coverage else 0
        # Gains dwindle, so the last few percent take most of the sites.
        return min(max(sites / self.sites if self.sites else 0, by_coverage**3), 1)
