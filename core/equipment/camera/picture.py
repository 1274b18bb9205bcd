"""Draws what a camera would see of the surface. Each cell is a block with a flat top."""

import math
from typing import NamedTuple

import numpy as np

from ....support.translation import tr
from ...model.sight import Observer
from ...model.terrain import Terrain
from ...runtime.compiler import inlined, kernel
from ...runtime.errors import InputError
from .camera import Camera
from .frame import Lens, OpticalAxis, Station

# What a pixel shows: nothing, a top, or a side that faces east or west, or north or south.
SKY, TOP, EAST_WEST, NORTH_SOUTH = range(4)


class Picture(NamedTuple):
    """A camera's picture: for each pixel, the cell that it shows, which face, and how far away.

    Pixels run from the top left. `faces` is 0 for the sky, 1 for a top, 2 for a side to the east or
    west, and 3 for the others.
    """

    rows: np.ndarray
    columns: np.ndarray
    faces: np.ndarray
    distances: np.ndarray


def camera_picture(terrain: Terrain, observer: Observer, width: int = 384) -> Picture:
    """Draw what a camera would show of the terrain's surface, with no curvature.

    Parameters:
        terrain: The ground.
        observer: One whose sight is a `Camera` that has been aimed.
        width: The picture's pixels across, or from top to bottom if the frame stands upright.

    Example:
        >>> from viewsite import core
        >>> yard = core.Terrain([[0] * 9] * 9)
        >>> camera = core.Observer(8, 4, core.Camera().aimed(heading=0, tilt=-45))
        >>> core.camera_picture(yard, camera, width=16).distances.shape
        (9, 16)
    """
    terrain.check_observer(observer)
    camera = observer.sight
    if not (isinstance(camera, Camera) and camera.is_aimed):
        raise InputError(tr("Only a camera with a heading has a picture."))
    sides = camera.pixels_high, camera.pixels_wide
    shape = tuple(max(round(width * each / max(sides)), 1) for each in sides)
    rows, columns, faces = np.zeros((3, *shape), np.int32)
    picture = Picture(rows, columns, faces, np.full(shape, np.inf, np.float32))
    station = Station.of(terrain, observer)
    station = station._replace(level=station.level + camera.target_height)
    top = float(np.nanmax(terrain.surface))
    _draw(terrain.surface, top, station, Lens.of(camera), OpticalAxis.of(camera), picture)
    return picture


@kernel
def _draw(
    surface: np.ndarray,
    top: float,
    station: Station,
    lens: Lens,
    axis: OpticalAxis,
    picture: Picture,
) -> None:
    height, width = picture.faces.shape
    for y in range(height):
        up = lens.upward * (1 - (2 * y + 1) / height)
        ahead, rise = axis.ahead - up * axis.rise, axis.rise + up * axis.ahead
        for x in range(width):
            aside = lens.across * ((2 * x + 1) / width - 1)
            east = ahead * axis.east + aside * axis.north
            north = ahead * axis.north - aside * axis.east
            row, column, face, depth = _follow(surface, top, station, east, north, rise)
            if face != SKY:
                picture.rows[y, x], picture.columns[y, x], picture.faces[y, x] = row, column, face
                picture.distances[y, x] = depth * math.sqrt(1 + aside * aside + up * up)


@inlined
def _follow(
    surface: np.ndarray, top: float, station: Station, east: float, north: float, rise: float
) -> tuple[int, int, int, float]:
    """Return the row, column, face and depth where a ray first meets the surface.

    It walks from cell to cell, as in Amanatides and Woo (1987).
    """
    row, column, depth, side = int(station.row), int(station.column), 0.0, TOP
    per_column, per_row = (
        station.width / max(abs(east), 1e-12),
        station.height / max(abs(north), 1e-12),
    )
    next_column, next_row = per_column / 2, per_row / 2
    while 0 <= row < surface.shape[0] and 0 <= column < surface.shape[1]:
        above, leaves = station.level - surface[row, column], min(next_column, next_row)
        if above + rise * depth < 0:
            return row, column, side, depth
        if above + rise * leaves < 0:
            return row, column, TOP, -above / rise
        if rise >= 0 and station.level + rise * leaves > top:
            break
        depth = leaves
        if next_column < next_row:
            column = column + (1 if east > 0 else -1)
            next_column = leaves + per_column
            side = EAST_WEST
        else:
            row, next_row, side = row - (1 if north > 0 else -1), leaves + per_row, NORTH_SOUTH
    return 0, 0, SKY, 0.0
