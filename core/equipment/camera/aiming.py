"""The headings and tilts that a camera can choose from."""

import math
from functools import lru_cache

from ...model.aiming import SMALLEST_STEP, SMALLEST_TILT_STEP, Aiming, AimSteps, headings, shrunk
from .camera import Camera

Angles = tuple[float, ...]
aimed = lru_cache(50_000)(Camera.aimed)


def steps_of(camera: Camera, aiming: Aiming) -> AimSteps:
    """Return steps at which frames overlap by half, so that anything is near the middle of one."""
    heading = shrunk(aiming.step, camera.field_of_view / 2, SMALLEST_STEP)
    return AimSteps(camera.field_of_view, heading, _tilt_step(camera, aiming))


@lru_cache(64)
def angles_of(camera: Camera, aiming: Aiming) -> tuple[Angles, Angles]:
    """Return the camera's headings, and its tilts from level to straight down."""
    step = _tilt_step(camera, aiming)
    tilts = tuple(0.0 - index * step for index in range(math.floor(90 / step + 1e-9) + 1))
    return headings(steps_of(camera, aiming).heading), tilts


@lru_cache(64)
def at_every_aim(camera: Camera, turns: Angles, tilts: Angles) -> tuple[Camera, ...]:
    return tuple(aimed(camera, heading, tilt) for heading in turns for tilt in tilts)


def _tilt_step(camera: Camera, aiming: Aiming) -> float:
    return shrunk(aiming.tilt_step, camera.vertical_field / 2, SMALLEST_TILT_STEP)
