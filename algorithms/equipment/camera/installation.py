"""What an installer needs to know of each camera: its mount, its height, and what it covers."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....core import Camera, Observer, Picture, Terrain, Threads, camera_picture, viewshed
from ....core.internal import ABOVE_ROOF, Window, centred, heading_of
from ...computing.frame import Frame
from ...reading.inputs import Inputs
from ...reading.log import watched
from ...sites.site_list import ListedSite

POLE, WALL, ROOF_EDGE, ROOF = range(4)
# A picture shows the surface this many times as far as the camera reaches, within these cells.
BEYOND, NEAREST_CELLS, FARTHEST_CELLS = 3, 200, 1000
# A camera looks past its ground if the middle of that is this share of the frame's width aside.
OFF_CENTRE = 0.15
# The cells that share a side with the middle one of nine.
BESIDE = (0, 1, 1, 2), (1, 0, 2, 1)


class Shot(NamedTuple):
    """A camera, with the cells of the area to cover that it `covers` in a `window` of the DEM."""

    member: ListedSite
    camera: Camera
    window: Window
    covers: np.ndarray


class Mount(NamedTuple):
    kind: int
    building: str = ""


def has_cameras(inputs: Inputs, observers: Sequence[Observer]) -> bool:
    sights = inputs.sight, *(each.sight for each in observers)
    return any(isinstance(each, Camera) for each in sights)


def shots_of(inputs: Inputs, members: Sequence[ListedSite]) -> list[Shot]:
    """Of those that are cameras with a heading, on the part of the DEM that is read."""
    shots = []
    for member in watched(members, inputs.log):
        camera, cell = member.observer.sight, member.observer.cell
        if isinstance(camera, Camera) and camera.is_aimed and inputs.region.holds(*cell):
            window = inputs.grid.in_range(Window.at(*cell), camera.range).clipped(inputs.region)
            terrain, local = _around(inputs, member, window)
            shots.append(Shot(member, camera, window, _seen(inputs, window, terrain, local) > 0))
    return shots


def centred_aim(inputs: Inputs, shot: Shot) -> tuple[Observer, float] | None:
    """If it looks past its ground: itself when it looks at that, and the share that it would cover.

    The most ground is often had with the far end of a street at the very edge of the frame.
    """
    if not shot.covers.any():
        return None
    terrain, local = _around(inputs, shot.member, shot.window)
    seen = _seen(inputs, shot.window, terrain, local)
    turned = centred(terrain, local, seen)
    turn = (heading_of(turned.sight) - heading_of(shot.camera) + 180) % 360 - 180
    if (
        abs(turn) * math.cos(math.radians(shot.camera.tilt))
        < OFF_CENTRE * shot.camera.field_of_view
    ):
        return None
    share = float(_seen(inputs, shot.window, terrain, turned).sum() / seen.sum())
    return turned.at(shot.member.observer.cell), share


def _around(inputs: Inputs, member: ListedSite, window: Window) -> tuple[Terrain, Observer]:
    (local,) = Frame(window).enter([member.observer]).values()
    return inputs.dem.terrain(window), local


def _seen(inputs: Inputs, window: Window, terrain: Terrain, camera: Observer) -> np.ndarray:
    counts = viewshed(terrain, camera, workers=Threads(1))
    return counts * inputs.demand.dense_weights(terrain, window)


def picture_of(inputs: Inputs, shot: Shot) -> tuple[Picture, np.ndarray, np.ndarray]:
    """With the pixels that show covered ground, and those that show a building or a tree."""
    reach = max(inputs.grid.cell_size.reach(BEYOND * shot.camera.range))
    reach = min(max(reach, NEAREST_CELLS), FARTHEST_CELLS)
    around = Window.at(*shot.member.observer.cell).grown(reach, reach)
    window = Window.union([around, shot.window]).clipped(inputs.region)
    terrain, local = _around(inputs, shot.member, window)
    picture, covers = camera_picture(terrain, local), np.zeros(window.shape, bool)
    covers[shot.window.inside(window).slices] = shot.covers
    shown = picture.rows, picture.columns
    return picture, covers[shown], terrain.buried(shot.camera.target_height)[shown]


def heights_above_street(inputs: Inputs, observers: Sequence[Observer]) -> list[float]:
    grounds, surfaces = inputs.dem.heights_at([each.cell for each in observers])
    heights = []
    for each, ground, surface in zip(observers, grounds.tolist(), surfaces.tolist(), strict=True):
        if np.isnan(ground):
            ground = float(inputs.dem.nearest_ground(Window.at(*each.cell))[0, 0])
        heights.append(
            each.sight.observer_height + (surface - ground if each.sight.on_surface else 0)
        )
    return heights


def mount_of(inputs: Inputs, observer: Observer, height: float) -> Mount:
    """By where it stands, so that it follows an edit. `height` is that above the street."""
    near, sight = Window.at(*observer.cell).grown(1, 1), observer.sight
    part = near.clipped(inputs.grid.window)
    names, tops = np.full(near.shape, "", object), np.full(near.shape, np.nan)
    terrain, place = inputs.dem.terrain(part), part.inside(near).slices
    tops[place] = terrain.surface - terrain.elevation[Window.at(*observer.cell).inside(part).slices]
    if inputs.footprints:
        names[place] = inputs.footprints.names(part)
    if names[1, 1] or (sight.on_surface and height > sight.observer_height):
        is_edge = inputs.footprints and "" in names[BESIDE] and sight.observer_height <= ABOVE_ROOF
        return Mount(ROOF_EDGE if is_edge else ROOF, names[1, 1])
    walls = np.where(names[BESIDE] != "", np.nan_to_num(tops[BESIDE]), -np.inf)
    rules = inputs.study.rules
    asks_for_poles = not inputs.study.sites.candidates and not (rules and rules.on_walls)
    if walls.max() >= height - 0.001 and not asks_for_poles:
        return Mount(WALL, names[BESIDE][walls.argmax()])
    return Mount(POLE)
