"""The headings that a site can choose from, when it does not look all round."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

from ...support.translation import tr
from ..runtime.errors import InputError
from .sight import Sight


class ShrinkingStep(float):
    """A default step in degrees. Unlike one that the user gives, it shrinks for a narrow view."""


DEFAULT_STEP, DEFAULT_TILT_STEP = ShrinkingStep(15.0), ShrinkingStep(5.0)
SMALLEST_STEP, SMALLEST_TILT_STEP = 1.0, 0.25


class AimSteps(NamedTuple):
    """The width of a view and the steps between its aims, in degrees. Most views have no tilt."""

    width: float
    heading: float
    tilt: float | None = None


@dataclass(frozen=True)
class Aiming:
    """A problem's settings for sites that turn: they try every `step` degrees from grid north.

    The methods give the aims of an ordinary sector. A `Kind` of view may choose other aims.
    """

    field_of_view: float = 360.0
    step: float = DEFAULT_STEP
    tilt_step: float = DEFAULT_TILT_STEP

    def __post_init__(self) -> None:
        if not (0 < self.field_of_view <= 360 and SMALLEST_STEP <= self.step <= 360):
            text = tr(
                "`field_of_view` must be above 0 and at most 360 degrees, and `heading_step` 1 "
                "to 360."
            )
            raise InputError(text)
        if not SMALLEST_TILT_STEP <= self.tilt_step <= 90:
            raise InputError(tr("`tilt_step` must be 0.25 to 90 degrees."))

    def steps(self, sight: Sight) -> AimSteps:
        """Return the steps for a sight. One that has a sector of its own keeps that width."""
        width = round(sight.azimuth_span if sight.azimuth_span < 360 else self.field_of_view, 9)
        return AimSteps(width, shrunk(self.step, width, SMALLEST_STEP))

    def sectors(self, sight: Sight) -> tuple[Sight, ...]:
        """Return the sight at each heading, or only itself if it looks all round."""
        width, step, _ = self.steps(sight)
        return (sight,) if width == 360 else _turned(all_round(sight), width, step)


@lru_cache(4096)
def all_round(sight: Sight) -> Sight:
    """Return the sight without its aim, which is the same whichever way it is turned."""
    if sight.azimuth_span == 360 and not sight.AIM_FIELDS:
        return sight
    level: dict[str, Any] = dict.fromkeys(sight.AIM_FIELDS, 0.0)
    return replace(sight, azimuth_from=0.0, azimuth_to=360.0, **level)


def heading_of(sight: Sight) -> float:
    """Return the azimuth of the middle of the sight's sector."""
    return round(sight.azimuth_from + sight.azimuth_span / 2, 9) % 360


def headings(step: float) -> tuple[float, ...]:
    return tuple(index * step for index in range(math.ceil(360 / step - 1e-9)))


def shrunk(step: float, most: float, least: float) -> float:
    """Divide a default step until it is at most `most`, so that no wedge is left between aims.

    The divisor is a whole number, so the aims of the undivided step are still tried.
    """
    if not isinstance(step, ShrinkingStep):
        return step
    return max(step / math.ceil(step / most - 1e-9), least)


@lru_cache(256)
def _turned(sight: Sight, width: float, step: float) -> tuple[Sight, ...]:
    edges = (((each - width / 2) % 360, (each + width / 2) % 360) for each in headings(step))
    return tuple(replace(sight, azimuth_from=start, azimuth_to=end) for start, end in edges)
