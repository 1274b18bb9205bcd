"""The links between every pair of some masts."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

import numpy as np

from ....support.translation import tr
from ...model.distance import distances
from ...model.georeference import Unplaced, collection
from ...model.radio import Radio
from ...model.sight import TOLERANCE, Observer
from ...model.terrain import Terrain, checked_observers
from ...runtime.progress import SILENT, Progress, announce
from ...runtime.workers import Threads, Workers, batches
from . import crossings
from .crossings import CLEARANCE, FRESNEL, LENGTH, RISE, WORST, LinkModel, Masts

# Crossings in one task, at most: some tens of milliseconds.
CROSSINGS_PER_TASK = 2e7
PROPERTIES = (
    "first", "second", "length", "visible", "clear", "clearance", "fresnel", "rise", "unknown",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Links:
    """An entry in each array for each link, from mast number `first` to number `second`.

    Lengths are metres. `clearance` is the least height of the line above the surface, and `fresnel`
    its least ratio to the first zone's radius. Both are NaN for a link that crosses nothing, and
    `fresnel` at 0 MHz. Both masts must gain `rise` for the link to be clear. `worst` is the share
    of the way at which the most is lacking, or the least to spare; `spare` is that margin.
    `unknown` is the length that crosses nodata, which is taken to block nothing.
    """

    first: np.ndarray
    second: np.ndarray
    length: np.ndarray
    clearance: np.ndarray
    fresnel: np.ndarray
    spare: np.ndarray
    worst: np.ndarray
    unknown: np.ndarray = field(default_factory=lambda: np.zeros(0))
    # The (x, y) of the masts that `first` numbers, and of those that `second` does.
    positions: tuple[np.ndarray, np.ndarray] | None = field(default=None, kw_only=True, repr=False)

    def __post_init__(self) -> None:
        if not len(self.unknown):
            object.__setattr__(self, "unknown", np.zeros(len(self.first)))

    def __len__(self) -> int:
        return len(self.first)

    @property
    def visible(self) -> np.ndarray:
        return ~(self.clearance < -TOLERANCE)

    @property
    def clear(self) -> np.ndarray:
        return self.spare >= -TOLERANCE

    @property
    def rise(self) -> np.ndarray:
        return np.where(self.clear, 0.0, -self.spare)

    def only(self, chosen: np.ndarray | slice) -> "Links":
        """Return the links that a mask picks, as in `links.only(links.clear)`."""
        arrays = (getattr(self, each.name) for each in fields(self) if not each.kw_only)
        return Links(*(each[chosen] for each in arrays), positions=self.positions)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The links as GeoJSON lines in the DEM's CRS, with their figures."""
        if self.positions is None:
            raise Unplaced
        lines = np.stack([self.positions[0][self.first], self.positions[1][self.second]], axis=1)
        rows = zip(*(getattr(self, name) for name in PROPERTIES), strict=True)
        return collection(
            ("LineString", tuple(map(tuple, line)), dict(zip(PROPERTIES, row, strict=True)))
            for line, row in zip(lines.tolist(), rows, strict=True)
        )


def find_links(
    terrain: Terrain,
    masts: Iterable[Observer],
    to: Iterable[Observer] | None = None,
    radio: Radio = Radio(),
    *,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> Links:
    """Test the link between every pair of masts that are in range, once for each pair.

    Parameters:
        terrain: The ground.
        masts: Observers. Of their sights, only the height and what they stand on play a part.
        to: If given, the pairs are from each mast to each of these.
        radio: What a link has to clear, and how long it may be.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> links = core.find_links(ridge, [core.Observer(0, 0), core.Observer(0, 4)])
        >>> links.clear.tolist(), links.rise.round().tolist()
        ([False], [30.0])
    """
    announce(progress, tr("Testing the links"))
    sides = list(masts), None if to is None else list(to)
    checked_observers(terrain, [*sides[0], *(sides[1] or ())])
    one, other = (Masts.of(terrain, sides[0] if each is None else each) for each in sides)
    steps = min(sum(terrain.cell_size.reach(radio.range)), sum(terrain.shape))
    tasks = batches(range(len(one.rows)), CROSSINGS_PER_TASK / (len(other.rows) * (steps + 10) + 1))
    has_nodata = bool(np.isnan(terrain.surface).any())
    shared = LinkModel.of(terrain, radio), one, other, to is None, has_nodata
    parts = [(np.zeros((0, 2), np.int64), np.zeros((0, 5)), np.zeros(0))]
    parts += (workers or Threads()).map(_measure_from, shared, tasks, progress)
    pairs, found, unknown = (np.concatenate(each) for each in zip(*parts, strict=True))
    length, clearance, fresnel, rise, worst = found.T[[LENGTH, CLEARANCE, FRESNEL, RISE, WORST]]
    clearance[np.isinf(clearance)] = fresnel[np.isinf(fresnel)] = np.nan
    positions = None
    if place := terrain.georeference:
        starts, ends = (np.column_stack(place.position(e.rows, e.columns)) for e in (one, other))
        positions = starts, ends
    figures = length, clearance, fresnel, -rise, worst, unknown * length
    return Links(pairs[:, 0], pairs[:, 1], *figures, positions=positions)


def _measure_from(
    shared: tuple[LinkModel, Masts, Masts, bool, bool], some: Iterable[int]
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    model, one, other, once, has_nodata = shared
    pairs = np.concatenate(list(_pairs_in_range(model, one, other, once, some)))
    found, unknown = np.empty((len(pairs), 5)), np.zeros(len(pairs))
    crossings.measure(model, one, other, pairs, True, found)
    if has_nodata:
        crossings.find_unknown(model.surface, one, other, pairs, unknown)
    in_range = found[:, RISE] < math.inf
    return pairs[in_range], found[in_range], unknown[in_range]


def _pairs_in_range(
    model: LinkModel, one: Masts, other: Masts, once: bool, some: Iterable[int]
) -> Iterator[np.ndarray]:
    for first in some:
        start, cell = (first + 1) * once, (one.rows[first], one.columns[first])
        lengths = distances(model.sizes, cell, other.rows[start:], other.columns[start:])
        seconds = start + np.flatnonzero(lengths <= model.longest)
        yield np.column_stack([np.full(len(seconds), first), seconds])


class Profile(NamedTuple):
    """A link from the side, in metres, at its ends and crossings. Add the `bulge` to draw it."""

    distance: np.ndarray
    ground: np.ndarray
    surface: np.ndarray
    bulge: np.ndarray
    line: np.ndarray
    zone: np.ndarray


def link_profile(
    terrain: Terrain, one: Observer, other: Observer, radio: Radio = Radio()
) -> Profile:
    """The ground under a link and the radius of its first Fresnel zone, for drawing.

    Parameters:
        terrain: The ground.
        one, other: The masts at its ends.
        radio: What a link has to clear, and how long it may be.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> core.link_profile(ridge, core.Observer(0, 0), core.Observer(0, 3)).ground.tolist()
        [0.0, 0.0, 40.0, 0.0]
    """
    checked_observers(terrain, [one, other])
    offset, tops = np.subtract(other.cell, one.cell), Masts.of(terrain, [one, other]).tops
    along = np.unique([0.0, 1.0, *(step / count for count in abs(offset) for step in range(count))])
    places = np.round(np.array(one.cell)[:, None] + offset[:, None] * along, 9)
    low, high = np.floor(places).astype(int), np.ceil(places).astype(int)
    share = (places - low).max(axis=0)
    ground, surface = (
        each[tuple(low)] + share * (each[tuple(high)] - each[tuple(low)])
        for each in (terrain.elevation, terrain.surface)
    )
    length, middle = float(distances(terrain.cell_size, one.cell, *other.cell)), along * (1 - along)
    zone = np.sqrt(radio.wavelength * length * middle)
    bulge, line = radio.bend * length**2 * middle, np.interp(along, (0, 1), tops)
    return Profile(along * length, ground, surface, bulge, line, zone)
