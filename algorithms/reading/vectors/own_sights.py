"""What the fields of a point layer say of each point's sight."""

import math
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

from ....core import Cell, Observer, Sight
from ....core.internal import SightError
from ....support.translation import tr
from ...equipment.interface import all_equipment, equipment_of
from ...sites import columns as site
from ...sites.columns import AZIMUTHS, BASE, EYE, HEIGHT, RANGE, Column
from ...studies import quantities
from ...studies.sights import require_opening
from .column_values import Given, read_value, read_values, used_fields_of
from .features import Features

# The records that a warning is about, and the end of its sentence, which lists them as {names}.
Doubt = tuple[list[int], str]


class PlacedPoint(NamedTuple):
    """A point on the DEM. It stands at the elevation `base`: its cell's `surface` or `ground`."""

    record: int
    part: int
    number: int
    observer: Observer
    base: float
    surface: float
    ground: float

    @property
    def above_ground(self) -> float:
        return self.base + self.observer.sight.observer_height - self.ground


class Source(NamedTuple):
    """A field that may give a column, with the metres in its unit."""

    field: int
    unit: float
    is_esri: bool


class OwnSights:
    """Reads each point's sight from these `columns`. The rest is that of the `usual` sight.

    `unit` is the metres in one unit of the DEM's heights. Points that `may_turn` need no heading.
    """

    def __init__(
        self,
        features: Features,
        usual: Sight,
        columns: Collection[Column],
        unit: float,
        is_far_end: bool,
        may_turn: bool,
    ) -> None:
        self.features, self.usual, self.columns, self.may_turn = features, usual, columns, may_turn
        # By record: the values read, and any sight that replaces the usual one as their base.
        self.given: dict[int, dict[Column, Given]] = {}
        self._starts: dict[int, Sight] = {}
        # Fields that are not used, and that a warning has already spoken of.
        self.explained: set[int] = set()
        has_height = HEIGHT in columns
        self._sources = {
            each: self._sources_of(each, unit) for each in (*columns, *(BASE, EYE) * has_height)
        }
        # The far end of a link is a target, as it is to Esri and to the Visibility Analysis plugin.
        self._far_heights = self._sources_of(site.TARGET_HEIGHT, unit) * (has_height and is_far_end)
        self.heading, self.true_heading, self.width = (
            features.find_field(each.name) if site.AZIMUTH_FROM in columns else None
            for each in (site.HEADING, site.TRUE_HEADING, site.FIELD_OF_VIEW)
        )
        self.equipment = equipment = equipment_of(usual)
        plain = equipment.own_columns if columns and not equipment.marks else ()
        self._own_fields = used_fields_of(features, (each for each in plain if each.quantity))
        self.readers = list(filter(None, (each.point_reader(self) for each in all_equipment())))

    def read(self, record: int) -> None:
        given = {
            column: found
            for column, sources in self._sources.items()
            if sources and (found := self._first(record, column, sources))
        }
        height = given.get(HEIGHT)
        if height and Source(height.field, 1.0, False) in self._sources[HEIGHT]:
            given.pop(BASE, None)
        if given.keys() & {HEIGHT, BASE}:
            given.pop(EYE, None)
        elif EYE not in given and (
            far := self._first(record, site.TARGET_HEIGHT, self._far_heights)
        ):
            given[HEIGHT] = far
        if not given.keys() & AZIMUTHS:
            given |= self._sector(record)
        self.given[record] = given | read_values(self.features, record, self._own_fields)
        for reader in self.readers:
            if sight := reader.read(record):
                self._starts[record] = sight

    def values(self, record: int, columns: Iterable[Column]) -> dict[str, Any]:
        """Return what a point gives for these columns, by the attributes of a sight."""
        given = self.given[record]
        return {each.part: given[each].value for each in columns if each in given}

    def has_height(self, record: int) -> bool:
        return bool(self.given[record].keys() & {HEIGHT, BASE, EYE})

    def range_of(self, record: int) -> float:
        if record in self._starts:
            return self._starts[record].range
        if self.equipment.own_columns:
            # They may set the range, as a radio's power does.
            with self.blaming_fields(record):
                return replace(self.usual, **self.values(record, [RANGE, *self._own_fields])).range
        own = self.given[record].get(RANGE)
        return (own.value if own else self.usual.max_distance) or math.inf

    def stands_on_surface(self, record: int) -> bool:
        own = self.given[record].get(site.ON_SURFACE)
        return bool(own.value) if own else self.usual.on_surface

    def sight_of(self, record: int, cell: Cell, base: float) -> Sight:
        """Return the whole sight of a point that stands at the elevation `base`."""
        if not (given := self.given[record]):
            return self.usual
        values = self.values(record, given.keys() - {BASE, EYE})
        values[site.ON_SURFACE.part] = self.stands_on_surface(record)
        if level := given.get(BASE) or given.get(EYE):
            added = values.get(HEIGHT.part, self.usual.observer_height) * (BASE in given)
            if (height := level.value + added - base) < -0.001:
                text = tr(
                    "it puts the observer {depth:.3g} m below the DEM. Raise it, or leave it empty."
                )
                raise self.features.field_error(record, [level.field], text.format(depth=-height))
            values[HEIGHT.part] = max(height, 0.0)
        if self.is_from(record, self.true_heading):
            north = self.features.grid.true_north(cell)
            values |= {each.part: round(values[each.part] + north, 9) % 360 for each in AZIMUTHS}
        with self.blaming_fields(record):
            return require_opening(replace(self._starts.get(record, self.usual), **values))

    @contextmanager
    def blaming_fields(self, record: int) -> Iterator[None]:
        """Turn the core's complaint about a sight into an error that names the point's fields."""
        try:
            yield
        except SightError as error:
            fields = {column.part: each.field for column, each in self.given[record].items()}
            at_fault = dict.fromkeys(fields[name] for name in error.names if name in fields)
            raise self.features.field_error(record, list(at_fault), error.problem) from None

    def is_from(self, record: int, heading: int | None) -> bool:
        """Return whether a point has a sector that came from this field."""
        start, end = map(self.given[record].get, AZIMUTHS)
        return bool(start and end and start.field == heading and end.value - start.value != 360)

    def _sources_of(self, column: Column, unit: float) -> list[Source]:
        """Return the fields that may give a column, best first. Esri's are in the DEM's units."""
        if column.quantity is quantities.DISTANCE:
            unit = self.features.grid.metres_per_unit
        elif column.quantity not in (quantities.HEIGHT, quantities.ELEVATION):
            unit = 1.0
        return [
            Source(field, metres, is_esri)
            for name, metres, is_esri in ((column.name, 1.0, False), (column.esri, unit, True))
            if name and (field := self.features.find_field(name)) is not None
        ]

    def _first(self, record: int, column: Column, sources: list[Source]) -> Given | None:
        for field, unit, is_esri in sources:
            if (value := read_value(self.features, record, column, field, unit)) is not None:
                # Esri's sign says whether a radius is planimetric, which ours always is.
                is_signed = is_esri and column.quantity is quantities.DISTANCE
                return Given(abs(value) if is_signed else value, field)
        return None

    def _sector(self, record: int) -> dict[Column, Given]:
        """Return the azimuths that a heading and a field of view amount to."""
        features, width_field = self.features, self.width
        usual_width = site.FIELD_OF_VIEW.of(self.usual)
        for field in (self.heading, self.true_heading):
            if field is None or (width_field is None and not usual_width):
                continue
            heading = features.heading(record, field)
            width = (
                None
                if width_field is None
                else features.read(record, width_field, quantities.FIELD_OF_VIEW)
            )
            if heading is None or (width := usual_width if width is None else width) is None:
                continue
            width_field = field if width_field is None else width_field
            features.require_field_of_view(record, width_field, width)
            # Rounded, so that an edge that lay on a row of cells does so again.
            start, end = (round(heading + side * width / 2, 9) % 360 for side in (-1, 1))
            start, end = (0.0, 360.0) if width == 360 else (start, end)
            sector = Given(start, field), Given(end, width_field)
            return dict(zip(AZIMUTHS, sector, strict=True))
        return {}
