"""The camera as a kind of view."""

from collections.abc import Iterable, Sequence
from typing import cast

import numpy as np

from ...model.aiming import Aiming, AimSteps, all_round
from ...model.bitset import Bitset
from ...model.requirement import Requirement, Shortcoming
from ...model.sight import Observer, Sight
from ...model.terrain import Terrain
from ...model.window import Window
from ...visibility.exact.viewshed import view_of
from ...visibility.kinds import Kind
from .aim_search import CameraAimSearch
from .aiming import angles_of, at_every_aim, steps_of
from .camera import Camera
from .cover import cover
from .faces import shortcoming
from .frame import framed, heights_in_frame, sight_of


class CameraKind(Kind):
    within_sight = True
    aim_search = CameraAimSearch
    cover = staticmethod(cover)

    def views(self, terrain: Terrain, aims: Sequence[Observer]) -> Iterable[Bitset]:
        whole = view_of(terrain, Observer(*aims[0].cell, sight_of(aims[0].sight)))
        return (framed(whole, terrain, each, cast(Camera, each.sight)) for each in aims)

    def line_of_sight(self, sight: Sight) -> Sight:
        return sight_of(sight)

    def range_for(self, sight: Sight, density: float) -> float:
        camera = cast(Camera, sight)
        return min(camera.max_distance or np.inf, camera.focal_length / density * (1 + 1e-9))

    def shortcoming(
        self, terrain: Terrain, sites: Sequence[Observer], need: Requirement
    ) -> Shortcoming | None:
        return shortcoming(terrain, sites, need)

    def aim_steps(self, sight: Sight, aiming: Aiming) -> AimSteps:
        return steps_of(cast(Camera, sight), aiming)

    def sectors(self, sight: Sight, aiming: Aiming) -> tuple[Sight, ...]:
        return at_every_aim(all_round(sight), *angles_of(cast(Camera, sight), aiming))

    def height_limits(
        self, terrain: Terrain, observer: Observer, window: Window
    ) -> tuple[np.ndarray, np.ndarray]:
        return heights_in_frame(terrain, observer, cast(Camera, observer.sight), window)
