"""Cameras that choose where they look."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from ...support.translation import tr
from ..equipment.camera.camera import Camera
from ..runtime.errors import InputError
from .sight import Sight


class ShrinkingStep(float):
    """A step between headings that is divided until a narrow view leaves no wedge between two."""


DEFAULT_STEP, DEFAULT_TILT_STEP = ShrinkingStep(15.0), ShrinkingStep(5.0)
SMALLEST_STEP, SMALLEST_TILT_STEP = 1.0, 0.25


@dataclass(frozen=True)
class Aiming:
    """Each `step` degrees from grid north is tried. A sight's own sector keeps its width.

    A camera also tries each `tilt_step` from level to straight down.
    """

    field_of_view: float = 360.0
    step: float = DEFAULT_STEP
    tilt_step: float = DEFAULT_TILT_STEP

    def __post_init__(self) -> None:
        if not (0 < self.field_of_view <= 360 and SMALLEST_STEP <= self.step <= 360):
            raise InputError(
                tr(
                    "`field_of_view` must be above 0 and at most 360 degrees, and `heading_step` 1 "
                    "to 360."
                )
            )
        if not SMALLEST_TILT_STEP <= self.tilt_step <= 90:
            raise InputError(tr("`tilt_step` must be 0.25 to 90 degrees."))

    def width(self, sight: Sight) -> float:
        if isinstance(sight, Camera):
            return sight.field_of_view
        return round(sight.azimuth_span if sight.azimuth_span < 360 else self.field_of_view, 9)

    def step_for(self, sight: Sight) -> float:
        """A whole part of the step, so that none of its headings is lost."""
        # A camera's frames overlap by half, so that anything can be near the middle of one.
        most = self.width(sight) / (2 if isinstance(sight, Camera) else 1)
        return _divided(self.step, most, SMALLEST_STEP)

    def tilt_step_for(self, camera: Camera) -> float:
        return _divided(self.tilt_step, camera.vertical_field / 2, SMALLEST_TILT_STEP)

    def headings(self, sight: Sight) -> tuple[float, ...]:
        return _headings(self.step_for(sight))

    def tilts(self, camera: Camera) -> tuple[float, ...]:
        step = self.tilt_step_for(camera)
        return tuple(0.0 - index * step for index in range(math.floor(90 / step + 1e-9) + 1))

    def sectors(self, sight: Sight) -> tuple[Sight, ...]:
        """The sight at each heading, and a camera at each tilt of each; all round, only itself."""
        if isinstance(sight, Camera):
            return _aimed(all_round(sight), self.headings(sight), self.tilts(sight))
        if (width := self.width(sight)) == 360:
            return (sight,)
        return _turned(all_round(sight), width, self.step_for(sight))


def sectors_of(sight: Sight, aiming: Aiming | None) -> tuple[Sight, ...]:
    """What a site can choose from. Those with the same choice share the first."""
    return aiming.sectors(sight) if aiming else (sight,)


@lru_cache(4096)
def all_round(sight: Sight) -> Sight:
    """What a sight has in common with itself at any other aim."""
    if isinstance(sight, Camera):
        return replace(sight, azimuth_from=0.0, azimuth_to=360.0, tilt=0.0)
    return (
        sight if sight.azimuth_span == 360 else replace(sight, azimuth_from=0.0, azimuth_to=360.0)
    )


def heading_of(sight: Sight) -> float:
    return round(sight.azimuth_from + sight.azimuth_span / 2, 9) % 360


@lru_cache(256)
def _turned(sight: Sight, width: float, step: float) -> tuple[Sight, ...]:
    return tuple(
        replace(sight, azimuth_from=(each - width / 2) % 360, azimuth_to=(each + width / 2) % 360)
        for each in _headings(step)
    )


@lru_cache(64)
def _aimed(
    camera: Camera, headings: tuple[float, ...], tilts: tuple[float, ...]
) -> tuple[Sight, ...]:
    return tuple(aimed(camera, heading, tilt) for heading in headings for tilt in tilts)


aimed = lru_cache(50_000)(Camera.aimed)


def _headings(step: float) -> tuple[float, ...]:
    return tuple(index * step for index in range(math.ceil(360 / step - 1e-9)))


def _divided(step: float, most: float, least: float) -> float:
    if not isinstance(step, ShrinkingStep):
        return step
    return max(step / math.ceil(step / most - 1e-9), least)
