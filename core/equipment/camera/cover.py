"""What a camera covers of some requirements, each with its own pixels a metre and angles."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import cast

import numpy as np

from ...model.bitset import lowest_bit
from ...model.cell_sets import DENSITY, FACING, MAX_DOWN, MAX_SIDE, CellSets, Covered
from ...model.sight import Observer
from ...model.terrain import Terrain
from ...runtime.compiler import inlined, kernel
from ...visibility.exact.viewshed import view_of
from .camera import LEVELS, Camera
from .frame import (
    Lens,
    OpticalAxis,
    Station,
    TargetGrids,
    is_dense_enough,
    is_in_frame,
    sight_of,
    vector_to,
)

# From this many pixels a metre a person is to be recognised, which takes a view of the face.
FACE_DENSITY = LEVELS[2]
# Limits are included, and this many degrees keep rounding from deciding an angle exactly on one.
ROUNDING = 1e-7


def cover(terrain: Terrain, site: Observer, aims: Sequence[Camera], sets: CellSets) -> Covered:
    camera = cast(Camera, site.sight)
    least = np.nanmin([camera.density, camera.least_density or np.nan, *_densities(sets)])
    farthest = sight_of(replace(camera, least_density=float(least)))
    words, seen, _ = sets.cut([view_of(terrain, Observer(*site.cell, farthest))])
    place = TargetGrids.of(terrain), Station.of(terrain, site), Lens.of(camera)
    axes = _axes(_Same(aims))
    return Covered(words, *_framed(sets, words, seen[0], *place, axes, aims[0].is_aimed))


def _densities(sets: CellSets) -> list[float]:
    densities = sets.limits[:, DENSITY]
    return [densities.min(where=densities > 0, initial=np.inf)]


class _Same:
    """A key for a cache that knows its sights by their identity, which spares hashing them all."""

    def __init__(self, aims: Sequence[Camera]) -> None:
        self.aims = aims

    def __hash__(self) -> int:
        return id(self.aims)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.aims is self.aims


@lru_cache(64)
def _axes(key: _Same) -> np.ndarray:
    return np.array(list(map(OpticalAxis.of, key.aims)))


@inlined
def angles_to_lens(east: float, north: float, rise: float, facing: float) -> tuple[float, float]:
    """Return how far the lens is above a target, and aside from where that faces, in degrees."""
    down = math.degrees(math.atan2(-rise, math.hypot(east, north)))
    turn = math.degrees(math.atan2(-east, -north)) - facing
    # Straight overhead, a lens is on no side.
    return down, abs((turn + 180) % 360 - 180) if east or north else 180.0


@inlined
def _meets(limits: np.ndarray, lens: Lens, east: float, north: float, rise: float) -> bool:
    density = limits[DENSITY] if limits[DENSITY] > 0 else lens.density
    if not 0 < (east * east + north * north + rise * rise) * density**2 <= lens.focal_length**2:
        return False
    is_face, is_facing = (
        density >= FACE_DENSITY and limits[MAX_DOWN] < 90,
        limits[FACING] == limits[FACING],
    )
    if not (is_face or is_facing):
        return True
    down, side = angles_to_lens(east, north, rise, limits[FACING])
    is_too_steep = is_face and down > limits[MAX_DOWN] + ROUNDING
    return not (is_too_steep or (is_facing and side > limits[MAX_SIDE] + ROUNDING))


@kernel
def _framed(
    sets: CellSets,
    words: np.ndarray,
    seen: np.ndarray,
    ground: TargetGrids,
    station: Station,
    lens: Lens,
    axes: np.ndarray,
    is_aimed: bool,
) -> tuple[np.ndarray, np.ndarray]:
    """Return the bits that each aim covers, and how near to its axis the requirements lie."""
    covered, centring = np.zeros((len(words), len(axes)), np.uint64), np.zeros(len(axes))
    for index in range(len(words)):
        word, left = words[index], seen[index]
        row, limits = sets.rows[word], sets.limits[sets.owners[word]]
        # The area to cover has no limits of its own, but the terrain may give it densities.
        is_plain = np.isnan(limits[MAX_DOWN]) and np.isnan(limits[DENSITY])
        while left:
            bit = lowest_bit(left)
            left &= left - np.uint64(1)
            column = 64 * sets.places[word] + bit
            east, north, rise = vector_to(ground, station, row, column)
            squared = east * east + north * north + rise * rise
            if is_plain and not is_dense_enough(ground, lens, row, column, squared):
                continue
            if not (is_plain or _meets(limits, lens, east, north, rise)):
                continue
            nearness = (1e-6 if is_plain else 1.0) / math.sqrt(squared)
            for aim in range(len(axes)):
                axis = OpticalAxis(axes[aim, 0], axes[aim, 1], axes[aim, 2], axes[aim, 3])
                is_inside, depth = is_in_frame(lens, axis, east, north, rise)
                is_inside |= not is_aimed
                covered[index, aim] |= np.uint64(is_inside) << np.uint64(bit)
                centring[aim] += is_inside * depth * nearness
    return covered.T, centring
