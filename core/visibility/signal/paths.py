"""The loss of single paths, each from a profile of its own."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ....support.translation import tr
from ...model.cell_size import CellSize
from ...model.distance import metres_between
from ...model.sight import Observer
from ...model.terrain import Terrain
from ...model.transmitter import LOWEST_ANTENNA, Transmitter
from ...runtime.compiler import inlined, kernel, lean_kernel
from ...runtime.errors import InputError
from . import terms
from .terms import REFRACTIVITY, Wave
from .track import CLEARING, Course, Land, Track, sample


class Loss(NamedTuple):
    """The `total` of a path and its terms, in dB.

    The signal is scattered through an `angle` in milliradians. The smooth surface under the path
    has the elevations `smooth_start` and `smooth_end`.
    """

    total: float
    free_space: float
    diffraction: float
    scatter: float
    angle: float
    smooth_start: float
    smooth_end: float


def profile_loss(
    distances: ArrayLike,
    ground: ArrayLike,
    transmitter: Transmitter = Transmitter(),
    *,
    surface: ArrayLike | None = None,
    sea: ArrayLike | None = None,
    refractivity: float = REFRACTIVITY,
    vertical: bool = True,
) -> Loss:
    """Over points at rising `distances` in metres from a transmitter, the last being the receiver.

    `surface` holds the elevations of trees and roofs, and `sea` is true at points on it. Of the
    transmitter, only the heights, the frequency and the bending of the path play a part.
    """
    given = distances, ground, ground if surface is None else surface, 0 if sea is None else sea
    away, heights, tops, wet = (np.array(each, float) for each in np.broadcast_arrays(*given))
    if not (away.ndim == 1 and len(away) > 1 and (np.diff(away) > 0).all()):
        raise InputError(tr("A profile needs two or more points, at rising distances."))
    if not np.isfinite([heights, tops]).all():
        raise InputError(tr("A profile needs a height at each point. Leave nodata out."))
    track = Track((away - away[0]) / 1000, heights, tops, wet, np.zeros(0, np.int64))
    wave = Wave.of(transmitter.frequency, transmitter.bend, refractivity, vertical)
    start, end = heights[[0, -1]] + transmitter.antenna_heights
    return Loss(*_profile_loss(wave, track, len(away), start, end))


def antennas_of(terrain: Terrain, masts: Sequence[Observer]) -> np.ndarray:
    """Each one's row, its column and its antenna's elevation."""
    ends = np.zeros((len(masts), 3))
    for end, each in zip(ends, masts, strict=True):
        base = float(terrain.footing(each.sight.on_surface)[each.cell])
        end[:] = *each.cell, base + max(each.sight.observer_height, LOWEST_ANTENNA)
    return ends


def losses_between(terrain: Terrain, wave: Wave, ends: np.ndarray) -> np.ndarray:
    """`ends` holds both ends of each path, as `antennas_of` gives them."""
    land, losses = Land.of(terrain), np.empty(len(ends))
    _find_losses(land, terrain.cell_size, wave, ends, Track.empty(land), losses)
    return losses


@kernel
def _profile_loss(wave: Wave, track: Track, count: int, start: float, end: float) -> Loss:
    return _loss(wave, track, count, start, end)


@lean_kernel
def _find_losses(
    land: Land, sizes: CellSize, wave: Wave, ends: np.ndarray, track: Track, losses: np.ndarray
) -> None:
    for index in range(len(ends)):
        one, other = ends[index, 0], ends[index, 1]
        # Always from the same end, so that rounding cannot make the two disagree.
        if one[0] > other[0] or (one[0] == other[0] and one[1] > other[1]):
            one, other = other, one
        down, across = other[0] - one[0], other[1] - one[1]
        length = metres_between(sizes, one[0], one[1], down, across) / 1000
        if not length:
            losses[index] = terms.free_space(wave, 0.0, other[2] - one[2])
            continue
        along_rows = abs(across) > abs(down)
        ahead, aside = (across, down) if along_rows else (down, across)
        sign, steps = 1 if ahead > 0 else -1, abs(ahead)
        course = Course(int(one[0]), int(one[1]), along_rows, sign, aside / steps, length / steps)
        count = point = sample(land, course, int(steps), 0.0, track)
        while point and length - track.distances[point - 1] < CLEARING:
            point -= 1
            track.tops[point] = track.ground[point]
        losses[index] = _loss(wave, track, count, one[2], other[2]).total


@inlined
def _loss(wave: Wave, track: Track, count: int, start: float, end: float) -> Loss:
    """Between antennas at the elevations `start` and `end`."""
    distances, ground, length = track.distances, track.ground, track.distances[count - 1]
    climb, bulge = (end - start) / length, wave.bulge
    # Above the line between the antennas: the surface with the bulge, and the ground without it
    # and with it. Each has its steepest slope from the start, and from the end.
    ahead = behind = highest = bare_ahead = bare_behind = -math.inf
    area = moment = sea = bent_ahead = bent_behind = 0.0
    for point in range(1, count):
        before, away = distances[np.uint64(point - 1)], distances[np.uint64(point)]
        more = terms.moments(before, away, ground[np.uint64(point - 1)], ground[np.uint64(point)])
        area, moment = area + more[0], moment + more[1]
        sea += (away - before) * (track.sea[np.uint64(point - 1)] + track.sea[np.uint64(point)])
        if point == count - 1:
            break
        left, line = length - away, start + climb * away
        per_both = 1 / (away * left)
        per_away, per_left, raised = left * per_both, away * per_both, bulge * away * left
        bare, above = ground[np.uint64(point)] - line, track.tops[np.uint64(point)] + raised - line
        ahead, behind = max(ahead, above * per_away), max(behind, above * per_left)
        bare_ahead, bare_behind = (
            max(bare_ahead, bare * per_away),
            max(bare_behind, bare * per_left),
        )
        bent_ahead = max(bent_ahead, (bare + raised) * per_away)
        bent_behind, highest = max(bent_behind, (bare + raised) * per_left), max(highest, bare)
    if ahead >= 0:
        nu = terms.hidden_edge(wave, length, ahead, behind)
    else:
        nu = terms.open_edge(wave, length, _closest(wave, track, count, start, climb))
    first, last = terms.fitted_ends(length, area, moment)
    if highest > 0:
        first -= highest * bare_ahead / (bare_ahead + bare_behind)
        last -= highest * bare_behind / (bare_ahead + bare_behind)
    first, last = min(first, ground[0]), min(last, ground[count - 1])
    diffraction = terms.edge_loss(nu, length)
    diffraction += terms.earth_loss(wave, length, start - first, end - last, sea / (2 * length))
    sunk = bulge * length
    angle = terms.scatter_angle(wave, length, bent_ahead + climb - sunk, bent_behind - climb - sunk)
    free, scatter = (
        terms.free_space(wave, length, end - start),
        terms.scatter_loss(wave, length, angle),
    )
    total = terms.total_loss(free, diffraction, scatter)
    return Loss(total, free, diffraction, scatter, angle, first, last)


@inlined
def _closest(wave: Wave, track: Track, count: int, start: float, climb: float) -> float:
    closest, length = math.inf, track.distances[count - 1]
    for point in range(1, count - 1):
        away = track.distances[point]
        middle = away * (length - away)
        gap = start + climb * away - track.tops[point] - wave.bulge * middle
        closest = min(closest, gap * gap / middle)
    return closest
