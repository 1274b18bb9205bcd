"""Computes the loss to many points of one track, in about constant time for each.

The result is what `paths.py` finds for the same profile. Heights are above the mast's antenna. Seen
from there, a point has three slopes: that of its ground on a `flat` Earth and on a `bent` one, and
that of its surface (`covered`).
"""

import math
from typing import NamedTuple

import numpy as np

from ....runtime.compiler import inlined
from ....runtime.simd import Lanes, as_bits, filled, largest, load, store, summed, where
from . import terms
from .hull import Hull, clear, extend, highest_above, steepest_from
from .terms import CLEAR_EDGE, NEGLIGIBLE, SCATTER_SLOPE, Wave
from .track import CLEARING, LANE_NUMBERS, LANES, Track

# The search for the closest point of an open path skips this many points at a time.
BLOCK = 16
# Diffraction and scatter together are less than BOTH_WAYS dB stronger than the better of them. Up a
# slope of 45°, free space loses less than STEEPNESS dB more than on the level.
BOTH_WAYS, STEEPNESS = 1.6, 3.1
# The deepest shadow that may be served is kept for each class of distances. A class is the leading
# bits of a float32, which cut each doubling into eight.
CLASS_SHIFT = 20


class RayBuffers(NamedTuple):
    """Scratch arrays: the `slopes` of the surface, their highest in each block, and three hulls.

    `shadows` has a budget and its deepest shadow for each class of distances.
    """

    slopes: np.ndarray
    blocks: np.ndarray
    shadows: np.ndarray
    covered: Hull
    flat: Hull
    bent: Hull

    @classmethod
    def empty(cls, points: int) -> "RayBuffers":
        hulls = (Hull.empty(points) for _ in range(3))
        shadows = np.full((2 ** (31 - CLASS_SHIFT), 2), np.nan)
        return cls(np.zeros(points), np.zeros(points // BLOCK + 1), shadows, *hulls)


class Horizon(NamedTuple):
    """The steepest slope from the mast so far, and the point that has it."""

    slope: float
    point: int


class Passed(NamedTuple):
    """The horizons and sums up to a receiver. The surface counts at the points before `cleared`.

    The sums for the fitted line and for the sea include the receiver's own point.
    """

    covered: Horizon
    flat: Horizon
    bent: Horizon
    cleared: int
    area: float
    moment: float
    sea: float


@inlined
def follow(
    wave: Wave,
    track: Track,
    count: int,
    has_surface: bool,
    receiver: float,
    budget: float,
    work: RayBuffers,
    losses: np.ndarray,
) -> None:
    """Fill in those `losses` that are 0, for a `receiver` so high above each point.

    With a `budget` that is not NaN, a loss is only sure to be on the right side of the budget. The
    points pass `LANES` at a time, and only those that a signal may reach are taken one by one.
    """
    for hull in (work.covered, work.flat, work.bent):
        clear(hull)
    covered = flat = bent = Horizon(-math.inf, 0)
    area = moment = sea = filled(load(losses, 0, LANES), 0)
    cleared, clearing = 1, CLEARING * has_surface
    for start in range(1, count, LANES):
        away, before = load(track.distances, start, LANES), load(track.distances, start - 1, LANES)
        ground, per_away, sunk = load(track.ground, start, LANES), 1 / away, away * wave.bulge
        slopes, block = load(track.tops, start, LANES) * per_away - sunk, np.uint64(start // BLOCK)
        store(work.slopes, start, slopes)
        # Beyond the end lies what an earlier track left, which may be NaN.
        highest = largest(where(load(LANE_NUMBERS, 0, LANES) + start < count, slopes, -math.inf))
        work.blocks[block] = highest if start % BLOCK == 1 else max(work.blocks[block], highest)
        nearest = track.distances[np.uint64(start)]
        while cleared + LANES <= start and (
            nearest - track.distances[np.uint64(cleared + LANES - 1)] >= clearing
        ):
            covered = _highest(covered, load(work.slopes, cleared, LANES), cleared)
            cleared += LANES
        own = load(losses, start, LANES)
        if as_bits(own == 0):
            deepest = _deepest_shadow(wave, nearest, budget, work.shadows)
            is_lost = _is_lost(wave, track, covered, away, ground + receiver, deepest)
            left = where(is_lost, math.inf, own)
            store(losses, start, left)
            if as_bits(left == 0):
                sums = summed(area), summed(moment), summed(sea)
                passed = Passed(covered, flat, bent, cleared, sums[0], sums[1], sums[2])
                _receive(
                    wave, track, work, passed, start, has_surface, receiver, budget, deepest, losses
                )
        more = terms.moments(before, away, load(track.ground, start - 1, LANES), ground)
        area, moment = area + more[0], moment + more[1]
        sea = sea + (away - before) * (
            load(track.sea, start - 1, LANES) + load(track.sea, start, LANES)
        )
        flat = _highest(flat, ground * per_away, start)
        bent = _highest(bent, ground * per_away - sunk, start)


@inlined
def _receive(
    wave: Wave,
    track: Track,
    work: RayBuffers,
    passed: Passed,
    start: int,
    has_surface: bool,
    receiver: float,
    budget: float,
    deepest: float,
    losses: np.ndarray,
) -> None:
    """Fill in the losses that are 0 among `LANES` points, given what was `passed` before them."""
    covered, flat, bent, cleared, area, moment, sea = passed
    for point in range(start, start + LANES):
        own, last = np.uint64(point), np.uint64(point - 1)
        away, before = track.distances[own], track.distances[last]
        more = terms.moments(before, away, track.ground[last], track.ground[own])
        area, moment = area + more[0], moment + more[1]
        sea += (away - before) * (track.sea[last] + track.sea[own])
        if not losses[own]:
            clearing, rise = CLEARING * has_surface, track.ground[own] + receiver
            while cleared < point and away - track.distances[np.uint64(cleared)] >= clearing:
                covered = _higher(covered, work.slopes[np.uint64(cleared)], cleared)
                cleared += 1
            losses[own] = math.inf
            if not _is_lost(wave, track, covered, away, rise, deepest):
                passed = Passed(covered, flat, bent, cleared, area, moment, sea)
                losses[own] = _loss(wave, track, work, passed, point, rise, has_surface, budget)
        slope = track.ground[own] * (1 / away)
        flat, bent = _higher(flat, slope, point), _higher(bent, slope - wave.bulge * away, point)


@inlined
def _is_lost(
    wave: Wave, track: Track, horizon: Horizon, away: Lanes, rise: Lanes, deepest: float
) -> Lanes:
    """Return whether the mast's own horizon is enough to tell that nothing arrives."""
    hill = track.distances[np.uint64(horizon.point)]
    above = (horizon.slope + wave.bulge * away) * away - rise
    return (above > 0) & (above * above * hill > deepest * away * (away - hill))


@inlined
def _deepest_shadow(wave: Wave, length: float, budget: float, known: np.ndarray) -> float:
    """Return the ν² λ / 0.002 above which any path of at least this length is over the budget."""
    if math.isnan(budget):
        return math.inf
    index = np.uint64(np.float32(length).view(np.uint32) >> CLASS_SHIFT)
    if known[index, 0] != budget:
        shortest = np.uint32(index << np.uint64(CLASS_SHIFT)).view(np.float32)
        spare = budget + BOTH_WAYS - terms.free_space(wave, float(shortest), 0.0)
        known[index, 0], known[index, 1] = budget, math.inf
        if spare < wave.scatter - wave.free_space - SCATTER_SLOPE:
            known[index, 1] = terms.edge_beyond(spare) ** 2 * wave.wavelength / 0.002
    return known[index, 1]


@inlined
def _highest(horizon: Horizon, slopes: Lanes, start: int) -> Horizon:
    """Return the horizon after some points from `start` on. Of equals it takes the last."""
    if not as_bits(slopes >= horizon.slope):
        return horizon
    slope = largest(slopes)
    lane = largest(where(slopes == slope, load(LANE_NUMBERS, 0, LANES), 0))
    return Horizon(slope, start + int(lane))


@inlined
def _higher(horizon: Horizon, slope: float, point: int) -> Horizon:
    is_higher = slope >= horizon.slope
    return Horizon(slope if is_higher else horizon.slope, point if is_higher else horizon.point)


@inlined
def _loss(
    wave: Wave,
    track: Track,
    work: RayBuffers,
    passed: Passed,
    point: int,
    rise: float,
    has_surface: bool,
    budget: float,
) -> float:
    length = track.distances[np.uint64(point)]
    sunk, free = wave.bulge * length, terms.free_space(wave, length, rise)
    sight = rise / length - sunk
    ahead, behind, closest = _in_the_clearing(wave, track, passed.cleared, point, sight)
    if passed.covered.slope >= sight:
        extend(
            work.covered,
            track.distances,
            track.tops,
            wave.bulge,
            passed.covered.point,
            passed.cleared,
        )
        ahead = max(ahead, passed.covered.slope - sight)
        behind = max(behind, sight + steepest_from(work.covered, length, sight * length))
    # Scatter depends on the bare ground alone.
    up, back = max(passed.bent.slope, sight), -sight - 2 * sunk
    if passed.bent.slope > sight and has_surface:
        extend(work.bent, track.distances, track.ground, wave.bulge, passed.bent.point, point)
        back = steepest_from(work.bent, length, sight * length) - 2 * sunk
    elif passed.bent.slope > sight:
        back += behind
    least_scatter = -math.inf
    if abs(rise) < 1000 * length:
        least_angle = 2 * sunk + _least_angle(up) + _least_angle(back)
        least_scatter = (
            free - STEEPNESS + wave.scatter - wave.free_space + SCATTER_SLOPE * least_angle
        )

    if ahead >= 0:
        diffraction = terms.edge_loss(terms.hidden_edge(wave, length, ahead, behind), length)
        if min(free + diffraction, least_scatter) > budget + BOTH_WAYS:
            return math.inf
        diffraction += _earth_loss(wave, track, work, passed, point, rise)
    else:
        diffraction = _earth_loss(wave, track, work, passed, point, rise)
        # No edge below the line costs as much as this.
        most = free + diffraction + 13 + 0.02 * length
        if most < budget - BOTH_WAYS:
            return most
        closest = _closest(wave, track, work, passed.cleared, length, sight, closest)
        diffraction += terms.edge_loss(terms.open_edge(wave, length, closest), length)
    if least_scatter > free + diffraction + NEGLIGIBLE:
        return free + diffraction
    angle = terms.scatter_angle(wave, length, up, back)
    return terms.total_loss(free, diffraction, terms.scatter_loss(wave, length, angle))


@inlined
def _least_angle(slope: float) -> float:
    """Return a lower bound on the angle of a slope, in milliradians."""
    return slope * 1000 / (1000 + max(slope, 0.0))


@inlined
def _in_the_clearing(
    wave: Wave, track: Track, cleared: int, end: int, sight: float
) -> tuple[float, float, float]:
    """Return the steepest slope from each end, and the closest gap, of the last bare points."""
    ahead, behind, closest, length = -math.inf, -math.inf, math.inf, track.distances[np.uint64(end)]
    for point in range(np.uint64(cleared), np.uint64(end)):
        away = track.distances[point]
        above = track.ground[point] - (wave.bulge * away + sight) * away
        per_both = 1 / (away * (length - away))
        ahead = max(ahead, above * (length - away) * per_both)
        behind = max(behind, above * away * per_both)
        closest = min(closest, above * above * per_both)
    return ahead, behind, closest


@inlined
def _closest(
    wave: Wave,
    track: Track,
    work: RayBuffers,
    end: int,
    length: float,
    sight: float,
    closest: float,
) -> float:
    """Return an open path's closest gap. It need not be on the hull, so blocks are searched."""
    closest = min(closest, CLEAR_EDGE**2 * wave.wavelength / (0.002 * length) * (1 + 1e-9))
    for block in range((end - 2) // BLOCK, -1, -1):
        start, stop = 1 + block * BLOCK, min(1 + block * BLOCK + BLOCK, end)
        away = track.distances[np.uint64(start)]
        below = max(sight - work.blocks[np.uint64(block)], 0.0)
        if below * below * away >= closest * (length - away):
            continue
        for point in range(np.uint64(start), np.uint64(stop)):
            away, below = track.distances[point], sight - work.slopes[point]
            if below * below * away < closest * (length - away):
                closest = below * below * away / (length - away)
    return closest


@inlined
def _earth_loss(
    wave: Wave, track: Track, work: RayBuffers, passed: Passed, point: int, rise: float
) -> float:
    length, foot = track.distances[np.uint64(point)], track.ground[np.uint64(point)]
    first, last = terms.fitted_ends(length, passed.area, passed.moment)
    # A hill only lowers the smooth surface, so what clears it without one clears it with one.
    if terms.clears_the_earth(wave, length, -min(first, track.ground[0]), rise - min(last, foot)):
        return 0.0
    ahead = passed.flat.slope - rise / length
    if ahead > 0:
        extend(work.flat, track.distances, track.ground, 0.0, passed.flat.point, point)
        behind = steepest_from(work.flat, length, rise) + rise / length
        highest = highest_above(work.flat, rise / length) / (ahead + behind)
        first, last = first - highest * ahead, last - highest * behind
    near, far = -min(first, track.ground[0]), rise - min(last, foot)
    if terms.clears_the_earth(wave, length, near, far):
        return 0.0
    return terms.earth_loss(wave, length, near, far, passed.sea / (2 * length))
