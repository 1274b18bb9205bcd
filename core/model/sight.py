"""Observers, and the limits of what they can see whatever the terrain."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from typing import ClassVar, NamedTuple

from ...support.translation import tr
from ..runtime.errors import InputError
from .window import Cell

EARTH_RADIUS = 6_371_000.0
# The surface hides a target only if it is more than this many metres above the line.
TOLERANCE = 0.001


class SightError(InputError):
    """A bad value in a `Sight`. `names` lets a caller say where the value came from."""

    def __init__(self, problem: str, *names: str) -> None:
        super().__init__(f"{', '.join(names)}: {problem}")
        self.problem = problem
        self.names = names


class End(NamedTuple):
    """One end of a sight line: how high it is, and what it stands on."""

    height: float
    on_surface: bool


@dataclass(frozen=True)
class Sight:
    """The heights and limits of a view: heights above the ground and distances in metres.

    Angles are in degrees. A `max_distance` of 0 means no limit. Azimuths run clockwise from the top
    of the grid and may wrap through it. Vertical angles are signed from the horizontal. With
    `on_surface` the observer stands on the terrain's surface, not on its ground. `body_radius` is
    the Earth's by default.
    """

    # Whether the surface cuts off an end that lies beneath it.
    CAN_BE_BURIED: ClassVar[bool] = True
    # The fields, beside the azimuths, that change when it is aimed. They are 0 until then.
    AIM_FIELDS: ClassVar[tuple[str, ...]] = ()

    observer_height: float = 10.0
    target_height: float = 0.0
    max_distance: float = 0.0
    min_distance: float = 0.0
    azimuth_from: float = 0.0
    azimuth_to: float = 360.0
    min_angle: float = -90.0
    max_angle: float = 90.0
    on_surface: bool = False
    curvature: bool = True
    refraction: float = 0.13
    body_radius: float = EARTH_RADIUS

    def __post_init__(self) -> None:
        for name in (each.name for each in fields(self)):
            if not math.isfinite(getattr(self, name)):
                raise SightError(tr("this is not a finite number. Give one."), name)
        for name in ("observer_height", "target_height", "max_distance", "min_distance"):
            if (value := getattr(self, name)) < 0:
                raise SightError(tr("{value:g} is negative. Give 0 or more.", value=value), name)
        for name, lowest, highest in (
            ("azimuth_from", -360, 360),
            ("azimuth_to", -360, 360),
            ("min_angle", -90, 90),
            ("max_angle", -90, 90),
            ("refraction", -1, 1),
        ):
            if not lowest <= (value := getattr(self, name)) <= highest:
                text = tr("{value:g} is out of range. Give {lowest} to {highest}.")
                raise SightError(text.format(value=value, lowest=lowest, highest=highest), name)
        for least, most, names in (
            (self.min_distance, self.range, ("min_distance", "max_distance")),
            (self.min_angle, self.max_angle, ("min_angle", "max_angle")),
        ):
            if least > most:
                text = tr("the minimum, {lowest:g}, is above the maximum, {highest:g}. Swap them.")
                raise SightError(text.format(lowest=least, highest=most), *names)
        if self.body_radius <= 0:
            raise SightError(tr("this must be above 0."), "body_radius")
        if self.azimuth_from == self.azimuth_to:
            text = tr("equal azimuths leave nothing to see. For all round, give 0 and 360.")
            raise SightError(text, "azimuth_from", "azimuth_to")

    @property
    def range(self) -> float:
        return float(self.max_distance) or math.inf

    @property
    def bend(self) -> float:
        """The factor of curvature and refraction: a point `d` metres away sinks `bend * d**2`."""
        return (1 - self.refraction) / (2 * self.body_radius) if self.curvature else 0.0

    @property
    def azimuth_span(self) -> float:
        return float(self.azimuth_to - self.azimuth_from) % 360 or 360.0

    @property
    def slope_limits(self) -> tuple[float, float]:
        """The lowest and the highest vertical angle, as rise over run."""
        lowest, highest = (
            math.copysign(math.inf, angle) if abs(angle) == 90 else math.tan(math.radians(angle))
            for angle in (self.min_angle, self.max_angle)
        )
        return lowest, highest

    def ends(self, reverse: bool = False) -> tuple[End, End]:
        """Return the observer's end of a sight line and the target's; `reverse` swaps them."""
        observer = End(float(self.observer_height), bool(self.on_surface))
        target = End(float(self.target_height), False)
        return (target, observer) if reverse else (observer, target)


def demand_height(sights: Iterable[Sight], reverse: bool = False) -> float:
    """Return the highest target height among the sights; infinity if one cannot be buried."""
    ends = ((sight.ends(reverse)[1], sight.CAN_BE_BURIED) for sight in sights)
    heights = (end.height if can_be and not end.on_surface else math.inf for end, can_be in ends)
    return max(heights, default=0.0)


@dataclass(frozen=True)
class Observer:
    """A tower, camera or radio at the centre of a cell."""

    row: int
    column: int
    sight: Sight = field(default_factory=Sight)

    @property
    def cell(self) -> Cell:
        return self.row, self.column

    def at(self, cell: Cell) -> "Observer":
        """Return the same observer on another cell."""
        return Observer(int(cell[0]), int(cell[1]), self.sight)
