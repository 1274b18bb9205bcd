"""Works out how each camera is mounted and what it shows. `page.py` puts that in the report."""

import math
from collections.abc import Sequence
from typing import NamedTuple, cast

import numpy as np

from ....core import Camera, Observer, Picture, camera_picture
from ....core.internal import ABOVE_ROOF, Window, centred, heading_of
from ...reading.inputs import Inputs
from ...sites.coverage.site_views import SiteView, cut_out, weights_covered

POLE, WALL, ROOF_EDGE, ROOF = range(4)
# A picture shows the surface this many times as far as the camera reaches, within these cells.
BEYOND, NEAREST_CELLS, FARTHEST_CELLS = 3, 200, 1000
# A camera looks past its ground if the middle of that is this share of the frame's width aside.
OFF_CENTRE = 0.15
# The cells that share a side with the middle one of nine.
BESIDE = (0, 1, 1, 2), (1, 0, 2, 1)


class Mount(NamedTuple):
    kind: int
    building: str = ""


def centred_aim(inputs: Inputs, view: SiteView) -> tuple[Observer, float] | None:
    """Return the camera turned to the middle of its ground, and the share it would then cover.

    Return None if it looks there already. The most ground is often covered with the far end of a
    street at the very edge of the frame.
    """
    camera = cast(Camera, view.site.observer.sight)
    if not view.covers.any():
        return None
    terrain, local = cut_out(inputs, view.site.observer, view.window)
    seen = weights_covered(inputs, view.window, terrain, local)
    turned = centred(terrain, local, seen)
    turn = (heading_of(turned.sight) - heading_of(camera) + 180) % 360 - 180
    if abs(turn) * math.cos(math.radians(camera.tilt)) < OFF_CENTRE * camera.field_of_view:
        return None
    share = float(weights_covered(inputs, view.window, terrain, turned).sum() / seen.sum())
    return turned.at(view.site.observer.cell), share


def picture_of(inputs: Inputs, view: SiteView) -> tuple[Picture, np.ndarray, np.ndarray]:
    """Return the picture, its pixels of covered ground, and those of buildings or trees."""
    camera = view.site.observer.sight
    reach = max(inputs.grid.cell_size.reach(BEYOND * camera.range))
    reach = min(max(reach, NEAREST_CELLS), FARTHEST_CELLS)
    around = Window.at(*view.site.observer.cell).grown(reach, reach)
    window = Window.union([around, view.window]).clipped(inputs.region)
    terrain, local = cut_out(inputs, view.site.observer, window)
    picture, covers = camera_picture(terrain, local), np.zeros(window.shape, bool)
    covers[view.window.inside(window).slices] = view.covers
    shown = picture.rows, picture.columns
    return picture, covers[shown], terrain.buried(camera.target_height)[shown]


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
    """Tell the mount from where a camera stands, `height` above the street."""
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
