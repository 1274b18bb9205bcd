"""Cameras that choose where they look."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from ...support.translation import tr
from ..runtime.errors import InputError
from .sight import Sight


class ShrinkingStep(float):
    """A step between headings that is divided until a narrow view leaves no wedge between two."""


DEFAULT_STEP = ShrinkingStep(15.0)
SMALLEST_STEP = 1.0


@dataclass(frozen=True)
class Aiming:
    """Each `step` degrees from grid north is tried. A sight's own sector keeps its width."""

    field_of_view: float = 360.0
    step: float = DEFAULT_STEP

    def __post_init__(self) -> None:
        if not (0 < self.field_of_view <= 360 and SMALLEST_STEP <= self.step <= 360):
            raise InputError(
                tr(
                    "The field of view must be above 0 and at most 360 degrees, and the step "
                    "between headings 1 to 360."
                )
            )

    def width(self, sight: Sight) -> float:
        return round(sight.azimuth_span if sight.azimuth_span < 360 else self.field_of_view, 9)

    def step_for(self, sight: Sight) -> float:
        """A whole part of the step, so that none of its headings is lost."""
        if not isinstance(self.step, ShrinkingStep):
            return self.step
        return max(self.step / math.ceil(self.step / self.width(sight) - 1e-9), SMALLEST_STEP)

    def sectors(self, sight: Sight) -> tuple[Sight, ...]:
        """The sight at each heading; only itself if it sees all round."""
        if (width := self.width(sight)) == 360:
            return (sight,)
        return _turned(all_round(sight), width, self.step_for(sight))


def sectors_of(sight: Sight, aiming: Aiming | None) -> tuple[Sight, ...]:
    """What a site can choose from. Those with the same choice share the first."""
    return aiming.sectors(sight) if aiming else (sight,)


@lru_cache(4096)
def all_round(sight: Sight) -> Sight:
    return (
        sight if sight.azimuth_span == 360 else replace(sight, azimuth_from=0.0, azimuth_to=360.0)
    )


def heading_of(sight: Sight) -> float:
    return round(sight.azimuth_from + sight.azimuth_span / 2, 9) % 360


@lru_cache(256)
def _turned(sight: Sight, width: float, step: float) -> tuple[Sight, ...]:
    headings = (index * step for index in range(math.ceil(360 / step - 1e-9)))
    return tuple(
        replace(sight, azimuth_from=(each - width / 2) % 360, azimuth_to=(each + width / 2) % 360)
        for each in headings
    )
