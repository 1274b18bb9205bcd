"""Adds up the weight in a camera's frame at all its headings and tilts, from one view all round.

The weight that any tilt could bring into the frame is an upper bound for a heading. It is quick to
add up, and rules most headings out. The tilts of the others are tried together, in SIMD lanes.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...model.bitset import Bitset, lowest_bit
from ...model.bitset_stack import BitsetStack, header_of
from ...model.sight import Observer
from ...model.terrain import Terrain
from ...runtime.compiler import inlined, kernel
from ...runtime.simd import Lanes, absolute, as_bits, filled, load, store, summed, where
from .aiming import Angles
from .camera import Camera
from .frame import NO_VALUES, Lens, Station, TargetGrids, is_dense_enough, vector_to

LANES = 4
# The rows of a table of targets. Once turned to a heading, the first two are AHEAD and ASIDE.
EAST, NORTH, RISE, WEIGHT = AHEAD, ASIDE, _, _ = range(4)
# The rows of a heading's sums: each tilt's weight, its cells, and the cells shared with the next.
WEIGHTS, CELLS, SHARED = range(3)


class Choices(NamedTuple):
    """The aims to try, as a row of sines and one of cosines. Tilts are padded to whole vectors."""

    headings: np.ndarray
    tilts: np.ndarray
    tilt_count: int

    @classmethod
    @lru_cache(64)
    def of(cls, headings: Angles, tilts: Angles) -> "Choices":
        angles = np.radians(headings), np.radians(tilts)
        turns, slopes = (np.array([np.sin(each), np.cos(each)]) for each in angles)
        return cls(turns, np.pad(slopes, ((0, 0), (0, -len(tilts) % LANES + 1))), len(tilts))


class WindowWeights(NamedTuple):
    """The weights of a window with this top left corner. If they are empty, each cell counts 1."""

    weights: np.ndarray = NO_VALUES
    top: int = 0
    left: int = 0


class AimBuffers(NamedTuple):
    """Scratch arrays: all targets, those of one heading, its sums, and each heading's bound."""

    targets: np.ndarray
    turned: np.ndarray
    sums: np.ndarray
    bounds: np.ndarray


def every_weight(
    terrain: Terrain,
    place: Observer,
    view: Bitset,
    choices: Choices,
    demand: WindowWeights,
    least: float = 0.0,
) -> tuple[np.ndarray, np.ndarray]:
    """Return the weight at each heading (rows) and tilt (columns), and which aims are useful.

    An aim is not useful if a useful one at the same heading covers all of its cells. Headings that
    can reach neither the `least` weight nor the best may be left at 0.
    """
    shape = choices.headings.shape[1], choices.tilt_count
    table, useful = np.zeros(shape), np.zeros(shape, bool)
    best_weights(terrain, [place], [view], choices, demand, table, useful, least)
    return table, useful


def best_weights(
    terrain: Terrain,
    places: Sequence[Observer],
    views: Sequence[Bitset],
    choices: Choices,
    demand: WindowWeights,
    table: np.ndarray = np.zeros((0, 0)),
    useful: np.ndarray = np.zeros((0, 0), bool),
    least: float = 0.0,
) -> np.ndarray:
    """Return the weight that each camera covers at its best aim. All must have the same lens.

    A `table` and `useful` that are not empty are filled in for `every_weight`.
    """
    camera: Camera = places[0].sight  # type: ignore[assignment]
    stations, best = np.array([Station.of(terrain, each) for each in places]), np.zeros(len(places))
    most = 64 * max(each.bits.size for each in views) + LANES
    sums, bounds = np.empty((3, choices.tilts.shape[1])), np.empty(choices.headings.shape[1])
    work = AimBuffers(np.empty((4, most)), np.empty((4, most)), sums, bounds)
    stack, ground = BitsetStack.of(views), TargetGrids.of(terrain)
    _weigh(
        stack,
        stations,
        ground,
        Lens.of(camera),
        choices,
        demand,
        work,
        best,
        table,
        useful,
        float(least),
    )
    return best


@kernel
def _weigh(
    views: BitsetStack,
    stations: np.ndarray,
    ground: TargetGrids,
    lens: Lens,
    choices: Choices,
    demand: WindowWeights,
    work: AimBuffers,
    best: np.ndarray,
    table: np.ndarray,
    useful: np.ndarray,
    least: float,
) -> None:
    """Fill in `best` for each camera. `table` and `useful` are for a single camera, or empty."""
    for index in range(len(stations)):
        own = stations[index]
        station = Station(own[0], own[1], own[2], own[3], own[4])
        count = _list_targets(
            views, index, ground, station, lens, demand, table.size > 0, work.targets
        )
        for heading in range(len(work.bounds)):
            work.bounds[heading] = _heading_bound(
                work.targets, count, lens, choices.headings, heading
            )
        for _ in range(len(work.bounds)):
            heading = 0
            for other in range(len(work.bounds)):
                heading = other if work.bounds[other] > work.bounds[heading] else heading
            if work.bounds[heading] <= best[index] and not table.size:
                break
            # The margin is for sums that round differently in another order.
            if work.bounds[heading] * (1 + 1e-9) < min(least, best[index]):
                break
            work.bounds[heading] = -1
            held = _turn(work.targets, count, lens, choices.headings, heading, work.turned)
            to_beat = -1.0 if table.size else best[index]
            _try_tilts(work.turned, held, lens, choices.tilts, table.size > 0, to_beat, work.sums)
            for tilt in range(choices.tilt_count):
                best[index] = max(best[index], work.sums[WEIGHTS, tilt])
            if table.size:
                _record_tilts(work.sums, table[heading], useful[heading])


@inlined
def _list_targets(
    views: BitsetStack,
    index: int,
    ground: TargetGrids,
    station: Station,
    lens: Lens,
    demand: WindowWeights,
    keeps_weightless: bool,
    targets: np.ndarray,
) -> int:
    """List the cells of a view that get enough pixels, padded with zeros. Returns their number."""
    header, count = header_of(views, index), 0
    for row in range(header.top, header.top + header.rows):
        for each in range(header.words):
            word = views.words[np.uint64(header.start + (row - header.top) * header.words + each)]
            while word:
                column = 64 * (header.first_word + each) + lowest_bit(word)
                word &= word - np.uint64(1)
                weight = 1.0
                if demand.weights.size:
                    weight = demand.weights[
                        np.uint64(row - demand.top), np.uint64(column - demand.left)
                    ]
                if not (weight > 0 or keeps_weightless):
                    continue
                east, north, rise = vector_to(ground, station, row, column)
                place = np.uint64(count)
                targets[EAST, place], targets[NORTH, place] = east, north
                targets[RISE, place], targets[WEIGHT, place] = rise, weight
                squared = east * east + north * north + rise * rise
                count += is_dense_enough(ground, lens, row, column, squared)
    for spare in range(count, count + LANES):
        for field in range(len(targets)):
            targets[field, spare] = 0
    return count


@inlined
def _heading_bound(
    targets: np.ndarray, count: int, lens: Lens, headings: np.ndarray, heading: int
) -> float:
    """Return a bound on a heading's weight, in which each target has the tilt that suits it."""
    sine, cosine, length = headings[0, heading], headings[1, heading], targets.shape[1]
    total = nothing = filled(load(targets, 0, LANES), 0)
    for start in range(0, count, LANES):
        east, north = load(targets, start, LANES), load(targets, length + start, LANES)
        rise = load(targets, RISE * length + start, LANES)
        ahead, aside = east * sine + north * cosine, east * cosine - north * sine
        may_show = _may_show(ahead, aside, rise, lens)
        total = total + where(may_show, load(targets, WEIGHT * length + start, LANES), nothing)
    return summed(total)


@inlined
def _may_show(ahead: Lanes, aside: Lanes, rise: Lanes, lens: Lens) -> Lanes:
    """Return whether some tilt may show a target. Looking down, a frame reaches a little behind."""
    is_between = aside * aside <= (ahead * ahead + rise * rise) * lens.across**2
    return is_between & (ahead + absolute(rise) * lens.upward >= 0)


@inlined
def _turn(
    targets: np.ndarray,
    count: int,
    lens: Lens,
    headings: np.ndarray,
    heading: int,
    turned: np.ndarray,
) -> int:
    """Copy each vector of targets of which a heading may show any. Returns the targets copied."""
    sine, cosine, length, held = headings[0, heading], headings[1, heading], targets.shape[1], 0
    for start in range(0, count, LANES):
        east, north = load(targets, start, LANES), load(targets, length + start, LANES)
        rise = load(targets, RISE * length + start, LANES)
        ahead, aside = east * sine + north * cosine, east * cosine - north * sine
        if as_bits(_may_show(ahead, aside, rise, lens)):
            store(turned, held, ahead)
            store(turned, ASIDE * length + held, absolute(aside))
            store(turned, RISE * length + held, rise)
            store(turned, WEIGHT * length + held, load(targets, WEIGHT * length + start, LANES))
            held += LANES
    return held


@inlined
def _try_tilts(
    turned: np.ndarray,
    count: int,
    lens: Lens,
    tilts: np.ndarray,
    counts_cells: bool,
    to_beat: float,
    sums: np.ndarray,
) -> None:
    """Fill in the `sums`. Steep tilts that cannot exceed the weight `to_beat` are left at 0."""
    length = tilts.shape[1]
    for start in range(0, length - 1, LANES):
        nothing = filled(load(tilts, start, LANES), 0)
        weights = cells = shared = nothing
        if start and to_beat >= 0 and _weight_below(turned, count, lens, tilts, start) <= to_beat:
            count = 0
        for index in range(count):
            is_in = _is_in_frame(turned, index, lens, tilts, start)
            weights = weights + where(is_in, turned[WEIGHT, index], nothing)
            if counts_cells:
                is_in_next = _is_in_frame(turned, index, lens, tilts, start + 1)
                cells = cells + where(is_in, 1, nothing)
                shared = shared + where(is_in & is_in_next, 1, nothing)
        store(sums, WEIGHTS * length + start, weights)
        store(sums, CELLS * length + start, cells)
        store(sums, SHARED * length + start, shared)


@inlined
def _weight_below(
    turned: np.ndarray, count: int, lens: Lens, tilts: np.ndarray, tilt: int
) -> float:
    """Return a bound on the weight at a downward tilt and at all steeper ones."""
    sine, cosine, length = tilts[0, tilt], tilts[1, tilt], turned.shape[1]
    total = nothing = filled(load(turned, 0, LANES), 0)
    for start in range(0, count, LANES):
        ahead, rise = load(turned, start, LANES), load(turned, RISE * length + start, LANES)
        depth, up = ahead * cosine + rise * sine, rise * cosine - ahead * sine
        is_below = (up <= depth * lens.upward + 1e-6) | (ahead < 0)
        total = total + where(is_below, load(turned, WEIGHT * length + start, LANES), nothing)
    return summed(total)


@inlined
def _is_in_frame(
    turned: np.ndarray, index: int, lens: Lens, tilts: np.ndarray, start: int
) -> Lanes:
    """Return which of some tilts show a target. The padding has no depth, and so shows none."""
    sines, cosines = load(tilts, start, LANES), load(tilts, tilts.shape[1] + start, LANES)
    ahead, rise = turned[AHEAD, index], turned[RISE, index]
    depth, up = cosines * ahead + sines * rise, cosines * rise - sines * ahead
    is_between = (depth * lens.across >= turned[ASIDE, index]) & (depth > 0)
    return is_between & (absolute(up) <= depth * lens.upward)


@inlined
def _record_tilts(sums: np.ndarray, weights: np.ndarray, useful: np.ndarray) -> None:
    """Copy the weights of a heading's tilts, and mark the useful tilts.

    Each cell is shown by a run of consecutive tilts. A tilt is useful if a run ends there, and a
    run has started since the last useful one.
    """
    has_grown = False
    for tilt in range(len(weights)):
        has_grown |= sums[CELLS, tilt] > (sums[SHARED, tilt - 1] if tilt else 0)
        weights[tilt] = sums[WEIGHTS, tilt]
        useful[tilt] = has_grown and sums[CELLS, tilt] > sums[SHARED, tilt]
        has_grown &= not useful[tilt]
