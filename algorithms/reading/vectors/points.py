"""Point layers as observers, each with its own sight, number and name."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import count
from typing import NamedTuple

from ....core import Cell, InputError, Observer, Sight
from ....core.internal import Window
from ....support.translation import tr
from ...sites.columns import BASE, EYE, HEIGHT, SIGHT, Column
from ...studies import quantities
from ..log import watched
from ..rasters.dem import Dem
from ..tables.statuses import statuses_in
from .features import POINT, Features
from .own_sights import OwnSights, PlacedPoint
from .point_doubts import tell_of_points


@dataclass(frozen=True)
class Observers:
    """A layer's observers. `observers[i]` comes from `features.records[records[i]]`.

    Its number is that of the feature as it was given, whatever was left out before it. The further
    parts of multipoints are numbered after the last feature, up to `highest`.
    """

    observers: list[Observer]
    records: list[int]
    numbers: list[int]
    highest: int
    features: Features
    # The parts of a sight for which the layer gives any value.
    sight_fields: frozenset[str]
    cost_field: int | None = None

    def subset(self, indexes: list[int]) -> "Observers":
        observers = [self.observers[each] for each in indexes]
        records = [self.records[each] for each in indexes]
        numbers = [self.numbers[each] for each in indexes]
        return replace(self, observers=observers, records=records, numbers=numbers)

    def costs(self) -> list[float] | None:
        if (field := self.cost_field) is None:
            return None
        read = partial(self.features.amount, quantity=quantities.MONEY, may_be_empty=False)
        return [read(record, field) or 0.0 for record in self.records]

    def statuses(self) -> list[str]:
        """Return the status of each, or "" where it has none."""
        statuses = statuses_in(self.features)
        return [statuses[each] for each in self.records]

    def titles(self) -> list[str]:
        return [self.features.title(each) for each in watched(self.records, self.features.log)]


class Place(NamedTuple):
    """One `part` of a feature. It has no `cell` if it is empty or off the DEM."""

    record: int
    part: int
    number: int
    cell: Cell | None


class Points:
    """Reads points in two steps, since their ranges decide how much of the DEM is needed.

    With `uses_fields`, the points may bring their own values for the `columns` that the job uses.
    If it `is_strict`, none may be left out. If they `may_turn`, cameras need no heading.
    """

    def __init__(
        self,
        features: Features,
        sight: Sight,
        columns: Collection[Column],
        unit: float,
        *,
        uses_fields: bool,
        may_turn: bool,
        is_far_end: bool,
        cost_field: str,
        is_strict: bool,
    ) -> None:
        features.require(POINT)
        self.features, self._columns, self._unit = features, columns, unit
        self._is_strict = is_strict
        self._cost_field = features.chosen_field("COST_FIELD", cost_field, tr("cost"))
        own_columns = columns if uses_fields else ()
        self._sights = OwnSights(features, sight, own_columns, unit, is_far_end, may_turn)
        self._places = list(_places_of(features))
        for place in watched(self._places, features.log):
            if place.cell and place.record not in self._sights.given:
                self._sights.read(place.record)

    @property
    def window(self) -> Window:
        places = watched(self._places, self.features.log)
        return Window.union(Window.at(*each.cell) for each in places if each.cell)

    @property
    def longest_range(self) -> float:
        return max(map(self._sights.range_of, self._sights.given), default=0.0)

    def on(self, dem: Dem, height_is_theirs: bool) -> Observers:
        """Place the points on the DEM. `height_is_theirs` if the dialog's height is for them."""
        features, sights = self.features, self._sights
        places = [(each, each.cell) for each in self._places if each.cell]
        lost = [each.record for each in self._places if not each.cell]
        grounds, surfaces = (each.tolist() for each in dem.heights_at([cell for _, cell in places]))
        placed: list[PlacedPoint] = []
        groundless: list[int] = []
        for (place, cell), ground, surface in zip(places, grounds, surfaces, strict=True):
            features.log.update(0)
            if math.isnan(base := surface if sights.stands_on_surface(place.record) else ground):
                (lost if math.isnan(surface) else groundless).append(place.record)
                continue
            observer = Observer(*cell, sights.sight_of(place.record, cell, base))
            placed.append(PlacedPoint(*place[:3], observer, base, surface, ground))
        if self._is_strict and (astray := sorted(lost + groundless)):
            text = tr(
                "These sites of “{layer}” have no place, or lie off the DEM or on nodata: {names}. "
                "Move them, delete them, or set their status to refused."
            )
            raise InputError(text.format(layer=features.name, names=features.first_few(astray)))
        if places and not (placed or features.rows.is_own):
            text = tr(
                "Every point of “{layer}” on the DEM lies on nodata. Move them, or fill the "
                "DEM's voids. For points on roofs, set [STAND_ON]; for points at sea, [WATER], "
                "with a [WATER_LEVEL] as high as any [SURFACE] there."
            )
            raise InputError(text.format(layer=features.name))

        tell_of_points(
            sights, self._columns, placed, sorted(lost), groundless, self._unit, height_is_theirs
        )
        given = {column for each in sights.given.values() for column in each}
        given |= {HEIGHT} if given & {BASE, EYE} else set()
        return Observers(
            [each.observer for each in placed],
            [each.record for each in placed],
            [each.number for each in placed],
            max((each.number for each in self._places), default=0),
            features,
            frozenset(each.part for each in SIGHT if each in given),
            self._cost_field,
        )


def _places_of(features: Features) -> Iterator[Place]:
    further = count(features.count + 1)
    for record, parts in enumerate(watched(features.parts, features.log)):
        for index, part in enumerate(parts or [None]):
            number = next(further) if index else features.numbers[record]
            yield Place(record, index, number, part and features.grid.cell_at(*part.asPoint()))
