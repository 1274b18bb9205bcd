"""The weight in a camera's frame at all its headings and tilts, from one view all round.

A heading can hold no more than what some tilt would bring into the frame. That is quick to add up,
and rules most headings out. The tilts of the others are tried side by side, a lane each.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...model.bitset import Bitset, lowest_bit
from ...model.bitset_stack import BitsetStack, header_of
from ...model.sight import Observer
from ...model.terrain import Terrain
from ...runtime.compiler import inlined, kernel
from ...runtime.simd import Lanes, absolute, filled, load, store, summed, where
from .camera import Camera
from .frame import NO_VALUES, Ground, Lens, Stand, is_dense_enough, vector_to

LANES = 8
# The rows of a table of targets. Those of one heading are `AHEAD` and `ASIDE`.
EAST, NORTH, RISE, WEIGHT = AHEAD, ASIDE, _, _ = range(4)
# The rows of a heading's sums: for each tilt its weight and cells, and those that the next has too.
WEIGHTS, CELLS, SHARED = range(3)


class Choices(NamedTuple):
    """Rows of the sines and of the cosines. The tilts are padded to whole vectors."""

    headings: np.ndarray
    tilts: np.ndarray
    tilt_count: int

    @classmethod
    def of(cls, headings: Sequence[float], tilts: Sequence[float]) -> "Choices":
        turns, slopes = (
            np.array([np.sin(each), np.cos(each)]) for each in map(np.radians, (headings, tilts))
        )
        return cls(turns, np.pad(slopes, ((0, 0), (0, -len(tilts) % LANES + 1))), len(tilts))


class Demand(NamedTuple):
    """The `weights` of a window with this corner. With none, each cell counts 1."""

    weights: np.ndarray = NO_VALUES
    top: int = 0
    left: int = 0


class Room(NamedTuple):
    """To work in: all the `targets`, those of one heading, its `sums`, and the `hopes` of all."""

    targets: np.ndarray
    turned: np.ndarray
    sums: np.ndarray
    hopes: np.ndarray


def best_weights(
    terrain: Terrain,
    places: Sequence[Observer],
    views: Sequence[Bitset],
    choices: Choices,
    demand: Demand,
) -> np.ndarray:
    """For cameras with one lens, the most that any aim holds of each one's view all round."""
    return _weighed(
        terrain, places, views, choices, demand, np.zeros((0, 0)), np.zeros((0, 0), bool)
    )


def every_weight(
    terrain: Terrain, place: Observer, view: Bitset, choices: Choices, demand: Demand
) -> tuple[np.ndarray, np.ndarray]:
    """A row for each heading and a column for each tilt; and which of these aims are useful.

    Any other holds only cells of the view that a useful one at its heading holds too.
    """
    shape = choices.headings.shape[1], choices.tilt_count
    table, useful = np.zeros(shape), np.zeros(shape, bool)
    _weighed(terrain, [place], [view], choices, demand, table, useful)
    return table, useful


def _weighed(
    terrain: Terrain,
    places: Sequence[Observer],
    views: Sequence[Bitset],
    choices: Choices,
    demand: Demand,
    table: np.ndarray,
    useful: np.ndarray,
) -> np.ndarray:
    camera: Camera = places[0].sight  # type: ignore[assignment]
    stands, best = np.array([Stand.of(terrain, each) for each in places]), np.zeros(len(places))
    most = 64 * max(each.bits.size for each in views) + LANES
    room = Room(
        np.empty((4, most)),
        np.empty((4, most)),
        np.empty((3, choices.tilts.shape[1])),
        np.empty(choices.headings.shape[1]),
    )
    stack, ground = BitsetStack.of(views), Ground.of(terrain)
    _weigh(stack, stands, ground, Lens.of(camera), choices, demand, room, best, table, useful)
    return best


@kernel
def _weigh(
    views: BitsetStack,
    stands: np.ndarray,
    ground: Ground,
    lens: Lens,
    choices: Choices,
    demand: Demand,
    room: Room,
    best: np.ndarray,
    table: np.ndarray,
    useful: np.ndarray,
) -> None:
    """Fill in `best`. The `table` and `useful` are for a single place, or else empty."""
    for index in range(len(stands)):
        own = stands[index]
        stand = Stand(own[0], own[1], own[2], own[3], own[4])
        count = _list_targets(
            views, index, ground, stand, lens, demand, table.size > 0, room.targets
        )
        for heading in range(len(room.hopes)):
            room.hopes[heading] = _hope(room.targets, count, lens, choices.headings, heading)
        for _ in range(len(room.hopes)):
            heading = 0
            for other in range(len(room.hopes)):
                heading = other if room.hopes[other] > room.hopes[heading] else heading
            if room.hopes[heading] <= best[index] and not table.size:
                break
            room.hopes[heading] = -1
            held = _turn(room.targets, count, lens, choices.headings, heading, room.turned)
            _try_tilts(room.turned, held, lens, choices.tilts, table.size > 0, room.sums)
            for tilt in range(choices.tilt_count):
                best[index] = max(best[index], room.sums[WEIGHTS, tilt])
            if table.size:
                _note(room.sums, table[heading], useful[heading])


@inlined
def _list_targets(
    views: BitsetStack,
    index: int,
    ground: Ground,
    stand: Stand,
    lens: Lens,
    demand: Demand,
    keeps_weightless: bool,
    targets: np.ndarray,
) -> int:
    """Those of a view that are dense enough. Returns how many. A vector of nothing follows them."""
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
                east, north, rise = vector_to(ground, stand, row, column)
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
def _hope(targets: np.ndarray, count: int, lens: Lens, headings: np.ndarray, heading: int) -> float:
    """The weight between the frame's sides at the tilt that suits each target best."""
    sine, cosine, length = headings[0, heading], headings[1, heading], targets.shape[1]
    total = nothing = filled(load(targets, 0, LANES), 0)
    for start in range(0, count, LANES):
        east, north = load(targets, start, LANES), load(targets, length + start, LANES)
        rise = load(targets, RISE * length + start, LANES)
        ahead, aside = east * sine + north * cosine, east * cosine - north * sine
        may_show = _may_show(ahead, aside, rise, absolute(rise), lens)
        total = total + where(may_show, load(targets, WEIGHT * length + start, LANES), nothing)
    return summed(total)


@inlined
def _may_show(ahead: Lanes, aside: Lanes, rise: Lanes, steepness: Lanes, lens: Lens) -> Lanes:
    """Of vectors or of numbers. Looking straight down, a frame reaches a little behind."""
    is_between = aside * aside <= (ahead * ahead + rise * rise) * lens.across**2
    return is_between & (ahead + steepness * lens.upward >= 0)


@inlined
def _turn(
    targets: np.ndarray,
    count: int,
    lens: Lens,
    headings: np.ndarray,
    heading: int,
    turned: np.ndarray,
) -> int:
    """Copy the targets that a heading may show. Returns how many."""
    sine, cosine, held = headings[0, heading], headings[1, heading], 0
    for index in range(count):
        east, north, rise = targets[EAST, index], targets[NORTH, index], targets[RISE, index]
        ahead, aside, place = (
            east * sine + north * cosine,
            east * cosine - north * sine,
            np.uint64(held),
        )
        turned[AHEAD, place], turned[ASIDE, place] = ahead, abs(aside)
        turned[RISE, place], turned[WEIGHT, place] = rise, targets[WEIGHT, index]
        held += _may_show(ahead, aside, rise, abs(rise), lens)
    return held


@inlined
def _try_tilts(
    turned: np.ndarray,
    count: int,
    lens: Lens,
    tilts: np.ndarray,
    counts_cells: bool,
    sums: np.ndarray,
) -> None:
    length = tilts.shape[1]
    for start in range(0, length - 1, LANES):
        nothing = filled(load(tilts, start, LANES), 0)
        weights = cells = shared = nothing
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
def _is_in_frame(
    turned: np.ndarray, index: int, lens: Lens, tilts: np.ndarray, start: int
) -> Lanes:
    """The padding has no depth, and so holds nothing."""
    sines, cosines = load(tilts, start, LANES), load(tilts, tilts.shape[1] + start, LANES)
    ahead, rise = turned[AHEAD, index], turned[RISE, index]
    depth, up = cosines * ahead + sines * rise, cosines * rise - sines * ahead
    is_between = (depth * lens.across >= turned[ASIDE, index]) & (depth > 0)
    return is_between & (absolute(up) <= depth * lens.upward)


@inlined
def _note(sums: np.ndarray, weights: np.ndarray, useful: np.ndarray) -> None:
    """Each cell is held by a run of tilts. A useful one follows a start of a run, and ends one."""
    has_grown = False
    for tilt in range(len(weights)):
        has_grown |= sums[CELLS, tilt] > (sums[SHARED, tilt - 1] if tilt else 0)
        weights[tilt] = sums[WEIGHTS, tilt]
        useful[tilt] = has_grown and sums[CELLS, tilt] > sums[SHARED, tilt]
        has_grown &= not useful[tilt]
