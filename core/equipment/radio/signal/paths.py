"""Computes the loss of single paths, each from a profile of its own."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .....support.translation import tr
from ....model.cell_size import CellSize
from ....model.distance import metres_between
from ....model.radio import Radio
from ....model.sight import Observer
from ....model.terrain import Terrain
from ....runtime.compiler import inlined, kernel, lean_kernel
from ....runtime.errors import InputError
from ....runtime.simd import filled, larger, largest, load, summed, where
from ..transmitter import LOWEST_ANTENNA, Transmitter
from . import terms
from .terms import REFRACTIVITY, Wave
from .track import CLEARING, LANES, Course, Land, Track, sample


class Loss(NamedTuple):
    """The `total` loss of a path and its terms, in dB.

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
    """Compute the loss of the signal over a profile of your own.

    Parameters:
        distances: The rising metres of its points from the transmitter. The last is the receiver.
        ground: The elevation at each point.
        transmitter: Only its heights, its frequency and the bending of the path play a part.
        surface: The elevation of trees and roofs at each point.
        sea: True at points on the sea.
        refractivity: That of the air at sea level, in N-units.
        vertical: Whether the polarisation is vertical, and not horizontal.

    Example:
        >>> from viewsite import core
        >>> round(core.profile_loss([0, 500, 1000], [0, 0, 0]).free_space)
        91
    """
    given = distances, ground, ground if surface is None else surface, 0 if sea is None else sea
    away, heights, tops, wet = (np.array(each, float) for each in np.broadcast_arrays(*given))
    if not (away.ndim == 1 and len(away) > 1 and (np.diff(away) > 0).all()):
        raise InputError(tr("A profile needs two or more points, at rising distances."))
    if not np.isfinite([heights, tops]).all():
        raise InputError(tr("A profile needs a height at each point. Leave nodata out."))
    rows = np.pad([(away - away[0]) / 1000, heights, tops, wet], ((0, 0), (0, LANES)))
    track = Track(rows[0], rows[1], rows[2], rows[3], np.zeros(0))
    wave = Wave.of(transmitter.frequency, transmitter.bend, refractivity, vertical)
    start, end = heights[[0, -1]] + transmitter.antenna_heights
    return Loss(*_profile_loss(wave, track, len(away), start, end))


class Paths:
    """The paths between some masts, at a radio's frequency.

    Of a mast's sight, only its height and `on_surface` play a part.
    """

    def __init__(self, terrain: Terrain, masts: Iterable[Observer], radio: Radio) -> None:
        self._terrain, self._radio, ends = terrain, radio, []
        for each in masts:
            terrain.check_observer(each)
            base = float(terrain.footing(each.sight.on_surface)[each.cell])
            ends.append((*each.cell, base + max(each.sight.observer_height, LOWEST_ANTENNA)))
        self._ends = np.array(ends, float).reshape(-1, 3)

    def losses(self, first: ArrayLike, second: ArrayLike) -> np.ndarray:
        """Return the loss in dB between the masts with these indexes, which are as in `Links`.

        It is NaN outside 30 to 6000 MHz.
        """
        pairs, radio = np.column_stack([first, second]).astype(np.int64), self._radio
        if not radio.has_loss:
            return np.full(len(pairs), np.nan)
        wave = Wave.of(radio.frequency, radio.bend)
        return losses_between(self._terrain, wave, self._ends[pairs])


def losses_between(terrain: Terrain, wave: Wave, ends: np.ndarray) -> np.ndarray:
    """Return each path's loss. `ends` has a row, column and antenna elevation for both ends."""
    land, losses = Land.of(terrain), np.empty(len(ends))
    _find_losses(land, terrain.cell_size, wave, ends, Track.empty(land), losses)
    return losses


@kernel
def _profile_loss(wave: Wave, track: Track, count: int, start: float, end: float) -> Loss:
    return _loss(wave, track, count, True, start, end)


@lean_kernel
def _find_losses(
    land: Land, sizes: CellSize, wave: Wave, ends: np.ndarray, track: Track, losses: np.ndarray
) -> None:
    for index in range(len(ends)):
        one, other = ends[index, 0], ends[index, 1]
        # A path is always followed from the same end, so rounding cannot make its directions
        # differ.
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
        losses[index] = _loss(wave, track, count, land.tops.size > 0, one[2], other[2]).total


@inlined
def _loss(
    wave: Wave, track: Track, count: int, has_surface: bool, start: float, end: float
) -> Loss:
    """Return the loss between antennas at the elevations `start` and `end`."""
    ground, length = track.ground, track.distances[count - 1]
    climb, bulge = (end - start) / length, wave.bulge
    for spare in range(count, count + LANES):
        track.distances[spare] = length
    area, moment, sea = _sums(track, count)
    ahead, behind, _ = _horizons(track, track.tops, count, start, climb, bulge)
    bare_ahead, bare_behind, highest = _horizons(track, ground, count, start, climb, 0.0)
    bent_ahead, bent_behind = ahead, behind
    if has_surface:
        bent_ahead, bent_behind, _ = _horizons(track, ground, count, start, climb, bulge)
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
    up, back = max(bent_ahead, 0.0) + climb, max(bent_behind, 0.0) - climb
    angle = terms.scatter_angle(wave, length, up - bulge * length, back - bulge * length)
    free = terms.free_space(wave, length, end - start)
    scatter = terms.scatter_loss(wave, length, angle)
    total = terms.total_loss(free, diffraction, scatter)
    return Loss(total, free, diffraction, scatter, angle, first, last)


@inlined
def _sums(track: Track, count: int) -> tuple[float, float, float]:
    """Return the sums for the fitted line, and twice the kilometres over sea. Padding adds 0."""
    area = moment = sea = filled(load(track.distances, 0, LANES), 0)
    for point in range(1, count, LANES):
        before, away = load(track.distances, point - 1, LANES), load(track.distances, point, LANES)
        first, last = load(track.ground, point - 1, LANES), load(track.ground, point, LANES)
        more = terms.moments(before, away, first, last)
        wet = load(track.sea, point - 1, LANES) + load(track.sea, point, LANES)
        area, moment, sea = area + more[0], moment + more[1], sea + (away - before) * wet
    return summed(area), summed(moment), summed(sea)


@inlined
def _horizons(
    track: Track, heights: np.ndarray, count: int, start: float, climb: float, bulge: float
) -> tuple[float, float, float]:
    """Return the steepest slope from each antenna and the greatest height, above their line."""
    length = track.distances[count - 1]
    ahead = behind = highest = nothing = filled(load(heights, 0, LANES), -math.inf)
    for point in range(1, count - 1, LANES):
        away = load(track.distances, point, LANES)
        left = filled(away, length) - away
        above = load(heights, point, LANES) + away * (left * bulge - climb) - start
        # At the end and beyond it, this is NaN or minus infinity, and so changes nothing.
        share = where(left > 0, above / (away * left), nothing)
        ahead, behind = larger(share * left, ahead), larger(share * away, behind)
        highest = larger(where(left > 0, above, nothing), highest)
    return largest(ahead), largest(behind), largest(highest)


@inlined
def _closest(wave: Wave, track: Track, count: int, start: float, climb: float) -> float:
    closest, length = math.inf, track.distances[count - 1]
    for point in range(1, count - 1):
        away = track.distances[point]
        middle = away * (length - away)
        gap = start + climb * away - track.tops[point] - wave.bulge * middle
        closest = min(closest, gap * gap / middle)
    return closest
