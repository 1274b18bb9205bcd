"""Cuts a viewshed down to what a camera has in its frame, with enough pixels.

The vector from the lens to a target is `east`, `north` and `rise`, with no curvature. Turned to the
heading it is `ahead` and `aside`, and tilted, `depth` and `up`.
"""

import math
from functools import lru_cache
from typing import NamedTuple, cast

import numpy as np

from ...model.aiming import heading_of
from ...model.bitset import Bitset, lowest_bit
from ...model.sight import Observer, Sight
from ...model.terrain import Terrain
from ...model.window import Window
from ...runtime.compiler import inlined, kernel
from .camera import Camera

# Limits are included, and this keeps rounding from deciding a cell exactly on one.
SLACK = 1 + 1e-9
NO_VALUES = np.zeros((0, 0), np.float32)


class TargetGrids(NamedTuple):
    """The grids that describe targets. `densities` is empty if the cameras' own hold everywhere."""

    elevation: np.ndarray
    densities: np.ndarray

    @classmethod
    def of(cls, terrain: Terrain) -> "TargetGrids":
        return cls(terrain.elevation, NO_VALUES if terrain.densities is None else terrain.densities)


class Lens(NamedTuple):
    """A camera's optics. `across` and `upward` are the tangents of half its fields of view."""

    across: float
    upward: float
    focal_length: float
    density: float

    @classmethod
    def of(cls, camera: Camera) -> "Lens":
        focal_length, pixels = camera.focal_length, (camera.pixels_wide, camera.pixels_high)
        across, upward = (each / 2 / focal_length * SLACK for each in pixels)
        return cls(across, upward, focal_length * SLACK, float(camera.density))


class Station(NamedTuple):
    """A camera's position: its cell, that cell's size in metres, and its `level`.

    That is the ground elevation at which a target is as high as the lens.
    """

    row: float
    column: float
    width: float
    height: float
    level: float

    @classmethod
    def of(cls, terrain: Terrain, observer: Observer) -> "Station":
        sight, cell = observer.sight, (int(observer.row), int(observer.column))
        eye = float(terrain.footing(sight.on_surface)[cell]) + sight.observer_height
        width, height = terrain.cell_size.at(*cell)
        return cls(float(cell[0]), float(cell[1]), width, height, eye - sight.target_height)


class OpticalAxis(NamedTuple):
    """The direction of a camera, as the sine and cosine of its heading and then of its tilt."""

    east: float
    north: float
    rise: float
    ahead: float

    @classmethod
    def of(cls, camera: Camera) -> "OpticalAxis":
        heading, tilt = math.radians(heading_of(camera)), math.radians(camera.tilt)
        return cls(math.sin(heading), math.cos(heading), math.sin(tilt), math.cos(tilt))


@lru_cache(1024)
def sight_of(camera: Camera) -> Sight:
    """Return the plain sight that holds all that the camera could cover at any aim."""
    return Sight(
        camera.observer_height, camera.target_height, camera.range, camera.min_distance,
        on_surface=camera.on_surface, curvature=camera.curvature, refraction=camera.refraction,
        body_radius=camera.body_radius,
    )  # fmt: skip


def framed(whole: Bitset, terrain: Terrain, observer: Observer, camera: Camera) -> Bitset:
    """Return the cells that the camera covers, given the `whole` viewshed of its `sight_of`."""
    place = TargetGrids.of(terrain), Station.of(terrain, observer), Lens.of(camera)
    return whole.holding(_framed(*whole, *place, OpticalAxis.of(camera), camera.is_aimed)).trimmed()


def vectors_to(terrain: Terrain, observer: Observer, view: Bitset) -> tuple[np.ndarray, np.ndarray]:
    """Return the rows and columns of a view's cells, and the vector from the lens to each."""
    station = Station.of(terrain, observer)
    cells = np.argwhere(view.cells(view.window)) + view.window[:2]
    rows, columns = cells.T
    rise = terrain.elevation[rows, columns].astype(float) - station.level
    east, north = (columns - station.column) * station.width, (station.row - rows) * station.height
    return cells.T, np.array([east, north, rise])


def centred(terrain: Terrain, observer: Observer, weights: np.ndarray) -> Observer:
    """Return the camera aimed at the weighted middle of some cells, to the nearest degree."""
    cells, vectors = vectors_to(terrain, observer, Bitset.of(weights > 0))
    east, north, rise = vectors / np.linalg.norm(vectors, axis=0) @ weights[tuple(cells)]
    heading, tilt = np.degrees([math.atan2(east, north), math.atan2(rise, math.hypot(east, north))])
    return Observer(*observer.cell, cast(Camera, observer.sight).aimed(round(heading), round(tilt)))


@inlined
def vector_to(
    ground: TargetGrids, station: Station, row: int, column: int
) -> tuple[float, float, float]:
    rise = ground.elevation[np.uint64(row), np.uint64(column)] - station.level
    return (column - station.column) * station.width, (station.row - row) * station.height, rise


@inlined
def is_in_frame(
    lens: Lens, axis: OpticalAxis, east: float, north: float, rise: float
) -> tuple[bool, float]:
    """Return whether a vector from the lens lies in the frame, and its depth along the axis."""
    ahead = east * axis.east + north * axis.north
    aside = east * axis.north - north * axis.east
    depth = ahead * axis.ahead + rise * axis.rise
    up = rise * axis.ahead - ahead * axis.rise
    return (abs(aside) <= depth * lens.across) & (abs(up) <= depth * lens.upward), depth


@inlined
def is_dense_enough(ground: TargetGrids, lens: Lens, row: int, column: int, squared: float) -> bool:
    """Return whether a target gets enough pixels. `squared` is the square of its distance."""
    need = lens.density
    if ground.densities.size and ground.densities[np.uint64(row), np.uint64(column)] > 0:
        need = ground.densities[np.uint64(row), np.uint64(column)]
    return 0 < squared * need * need <= lens.focal_length**2


@kernel
def _framed(
    bits: np.ndarray,
    top: int,
    first_word: int,
    ground: TargetGrids,
    station: Station,
    lens: Lens,
    axis: OpticalAxis,
    is_aimed: bool,
) -> np.ndarray:
    result = np.empty(bits.shape, np.uint64)
    for row in range(top, top + len(bits)):
        for index in range(bits.shape[1]):
            word = kept = bits[row - top, index]
            while word:
                bit = lowest_bit(word)
                word &= word - np.uint64(1)
                column = 64 * (first_word + index) + bit
                east, north, rise = vector_to(ground, station, row, column)
                is_inside, _ = is_in_frame(lens, axis, east, north, rise)
                squared = east * east + north * north + rise * rise
                if (is_aimed and not is_inside) or not is_dense_enough(
                    ground, lens, row, column, squared
                ):
                    kept ^= np.uint64(1) << np.uint64(bit)
            result[row - top, index] = kept
    return result


def heights_in_frame(
    terrain: Terrain, observer: Observer, camera: Camera, window: Window
) -> tuple[np.ndarray, np.ndarray]:
    """Return the least and the greatest target height that the camera covers on each cell."""
    station, lens, axis = Station.of(terrain, observer), Lens.of(camera), OpticalAxis.of(camera)
    rows, columns = np.ogrid[window.slices]
    east, north = (columns - station.column) * station.width, (station.row - rows) * station.height
    needs = np.full(window.shape, lens.density)
    if terrain.densities is not None:
        own = terrain.densities[window.slices]
        needs = np.where(own > 0, own, needs)
    left = (lens.focal_length / needs) ** 2 - east**2 - north**2
    highest = np.where(left < 0, -np.inf, np.sqrt(np.abs(left)))
    lowest, ahead = -highest, east * axis.east + north * axis.north
    aside = np.abs(east * axis.north - north * axis.east)
    # A target is inside one side of the frame where factor * rise + rest >= 0.
    sides = [(lens.across * axis.rise, lens.across * axis.ahead * ahead - aside)]
    for sign in (1, -1):
        factor = lens.upward * axis.rise + sign * axis.ahead
        sides.append((factor, (lens.upward * axis.ahead - sign * axis.rise) * ahead))
    for factor, rest in sides if camera.is_aimed else ():
        if factor > 0:
            lowest = np.maximum(lowest, -rest / factor)
        else:
            limit = -rest / factor if factor else np.where(rest < 0, -np.inf, np.inf)
            highest = np.minimum(highest, limit)
    level = station.level + camera.target_height - terrain.elevation[window.slices].astype(float)
    return lowest + level, highest + level
