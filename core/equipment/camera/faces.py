"""How cameras show a point that has a face: with how many pixels, and from what angles."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple, cast

import numpy as np

from ....support.translation import tr
from ...model.requirement import Requirement, Shortcoming
from ...model.sight import Observer, Sight
from ...model.terrain import Terrain, checked_observers
from ...model.window import Cell
from ...runtime.errors import InputError
from ...visibility.exact.viewshed import view_of
from .camera import DETECT, Camera
from .cover import FACE_DENSITY, ROUNDING
from .frame import SLACK, OpticalAxis, Station, sight_of


class FaceView(NamedTuple):
    """How a camera shows a point: its pixels a metre, and two angles in degrees.

    The lens is `down` above the point's horizon, and `side` from where that faces; NaN if it faces
    nowhere. `x` and `y` are its place in the picture, from 0 to 1 and from the top left.
    """

    density: float
    down: float
    side: float
    x: float
    y: float


def face_views(
    terrain: Terrain, observers: Iterable[Observer], cell: Cell, facing: float | None = None
) -> list[FaceView | None]:
    """Say how each camera shows a point. It is None if that is hidden, too far or out of frame.

    A camera with no heading is taken to look straight at the point.

    Parameters:
        terrain: The ground.
        observers: The cameras.
        cell: The (row, column) of the point.
        facing: The bearing in which it faces, clockwise from the top of the grid.

    Example:
        >>> from viewsite import core
        >>> yard, camera = core.Terrain([[0] * 9] * 9), core.Camera(observer_height=5.5)
        >>> (view,) = core.face_views(yard, [core.Observer(0, 4, camera)], (4, 4), facing=30)
        >>> round(view.density), round(view.down), round(view.side)
        (170, 45, 30)
    """
    sites, seeing = checked_observers(terrain, observers), dict[Sight, np.ndarray]()
    if not terrain.window.holds(*cell):
        raise InputError(tr("`cell` must be a (row, column) on the terrain."))

    def is_seen_from(site: Observer) -> bool:
        camera = cast(Camera, site.sight)
        sight = sight_of(replace(camera, least_density=min(camera.density, DETECT)))
        if sight not in seeing:
            seeing[sight] = view_of(terrain, Observer(*cell, sight), True).cells(terrain.window)
        return bool(seeing[sight][site.cell])

    views = [_view(terrain, each, cell, facing) for each in sites]
    return [
        view if view and is_seen_from(e) else None for view, e in zip(views, sites, strict=True)
    ]


def shortcoming(
    terrain: Terrain, sites: Sequence[Observer], need: Requirement
) -> Shortcoming | None:
    """Return the first limit of a point that none of the cameras which show it can keep."""
    if len(cells := np.reshape(need.cells, (-1, 2)).tolist()) != 1:
        return None
    pairs = zip(sites, face_views(terrain, sites, tuple(cells[0]), need.facing), strict=True)
    shown = [(need.density or cast(Camera, site.sight).density, e) for site, e in pairs if e]
    if not (dense := [(least, e) for least, e in shown if e.density * SLACK >= least]):
        return Shortcoming("density", max(each.density for _, each in shown)) if shown else None
    low = [e for least, e in dense if least < FACE_DENSITY or e.down <= need.max_down + ROUNDING]
    if not low:
        return Shortcoming("max_down", min(each.down for _, each in dense))
    side = min(each.side for each in low)
    return Shortcoming("max_side", side) if side > need.max_side + ROUNDING else None


def _view(terrain: Terrain, site: Observer, cell: Cell, facing: float | None) -> FaceView | None:
    if not isinstance(camera := site.sight, Camera):
        return None
    station = Station.of(terrain, site)
    east, north = (cell[1] - site.column) * station.width, (site.row - cell[0]) * station.height
    rise = float(terrain.elevation[cell]) - station.level
    if (
        not 0
        < (metres := math.hypot(east, north, rise))
        <= camera.focal_length / min(camera.density, DETECT)
    ):
        return None
    x = y = 0.0
    if camera.is_aimed:
        axis = OpticalAxis.of(camera)
        ahead = east * axis.east + north * axis.north
        if (depth := (ahead * axis.ahead + rise * axis.rise) / camera.focal_length) <= 0:
            return None
        x = (east * axis.north - north * axis.east) / depth / camera.pixels_wide
        y = (ahead * axis.rise - rise * axis.ahead) / depth / camera.pixels_high
    if max(abs(x), abs(y)) > SLACK / 2:
        return None
    turn = math.degrees(math.atan2(-east, -north)) - (math.nan if facing is None else facing)
    side = abs((turn + 180) % 360 - 180) if east or north or facing is None else 180.0
    down = math.degrees(math.atan2(-rise, math.hypot(east, north)))
    return FaceView(camera.focal_length / metres, down, side, x + 0.5, y + 0.5)
