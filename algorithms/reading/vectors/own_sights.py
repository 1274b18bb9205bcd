"""What the fields of a point layer say of each point's sight."""

import math
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

from ....core import Camera, Cell, InputError, Sight, Transmitter
from ....core.internal import SightError
from ....support.translation import tr
from ...sites.columns import (
    ABOVE_STREET,
    FIELD_OF_VIEW,
    HEADING,
    SIGHT_FIELDS,
    SPOT,
    TOP,
    TRUE_HEADING,
    require_opening,
)
from .features import Features
from .link_fields import radio_fields, radio_values
from .own_cameras import OwnCameras

AZIMUTHS = "azimuth_from", "azimuth_to"
# What gives a height that is counted from the DEM's zero.
BASE, EYE = "base", "eye"


class Given(NamedTuple):
    """A part of a sight, in metres or degrees, and the field that it came from."""

    value: float
    field: int


class OwnSights:
    """Reads the `parts` of a sight that fields give. The others are those of the `usual` one.

    `given` holds them for each record that was read. `unit` is that of the DEM's heights. Unless
    they `may_turn`, cameras need a heading.
    """

    def __init__(
        self,
        features: Features,
        usual: Sight,
        parts: Collection[str],
        unit: float,
        is_far_end: bool,
        may_turn: bool,
    ) -> None:
        self.features, self.usual, self.parts = features, usual, parts
        self.given: dict[int, dict[str, Given]] = {}
        is_radio = isinstance(usual, Transmitter)
        self.cameras = OwnCameras(features, usual, AZIMUTHS[0] in parts and not is_radio)
        self._radio_fields = radio_fields(features) if is_radio and parts else {}
        # Each camera with its lens and its range, but not yet its height or its heading.
        self.lenses: dict[int, Camera] = {}
        self._may_turn = may_turn
        # For each part, the fields that may give it, best first, with the metres in their units.
        self._fields = {name: self._fields_for(name, unit) for name in parts}
        self._ours = {features.find_field(each.own) for each in SIGHT_FIELDS.values()}
        height = "observer_height" in parts
        self._fields[BASE] = self._present({SPOT: unit}) * height
        self._fields[EYE] = self._present({TOP: 1.0}) * height
        # The far end of a link is a target, as it is to Esri and to the Visibility Analysis plugin.
        self._far_heights = self._fields_for("target_height", unit) * (height and is_far_end)
        self.heading, self.true_heading, self.width = (
            features.find_field(name) if AZIMUTHS[0] in parts else None
            for name in (HEADING, TRUE_HEADING, FIELD_OF_VIEW)
        )

    def read(self, record: int) -> None:
        given = {
            name: found
            for name, fields in self._fields.items()
            if fields and (found := self._first(record, name, fields))
        }
        if (height := given.get("observer_height")) and height.field in self._ours:
            given.pop(BASE, None)
        if given.keys() & {"observer_height", BASE}:
            given.pop(EYE, None)
        elif EYE not in given and (far := self._first(record, "target_height", self._far_heights)):
            given["observer_height"] = far
        if not given.keys() & AZIMUTHS:
            given |= self._sector(record)
        for part, value in radio_values(self.features, self._radio_fields, record).items():
            given[part] = Given(value, self._radio_fields[part])
        self.given[record] = given
        if (values := self.cameras.values(record)) is not None:
            self._read_camera(record, values)

    def has_height(self, record: int) -> bool:
        return bool(self.given[record].keys() & {"observer_height", BASE, EYE})

    def range_of(self, record: int) -> float:
        if record in self.lenses:
            return self.lenses[record].range
        if isinstance(self.usual, Transmitter):
            names = self.given[record].keys() & {"max_distance", *self._radio_fields}
            values: dict[str, Any] = {name: self.given[record][name].value for name in names}
            with self._blaming_fields(record):
                return replace(self.usual, **values).range
        own = self.given[record].get("max_distance")
        return (own.value if own else self.usual.max_distance) or math.inf

    def stands_on_surface(self, record: int) -> bool:
        own = self.given[record].get("on_surface")
        return bool(own.value) if own else self.usual.on_surface

    def sight_of(self, record: int, cell: Cell, base: float) -> Sight:
        """Of a point that stands at the elevation `base`."""
        if not (given := self.given[record]):
            return self.usual
        values: dict[str, Any] = {name: each.value for name, each in given.items()}
        values["on_surface"] = self.stands_on_surface(record)
        if level := given.get(BASE) or given.get(EYE):
            added = values.get("observer_height", self.usual.observer_height) * (BASE in given)
            if (height := values.pop(BASE if BASE in given else EYE) + added - base) < -0.001:
                text = tr(
                    "it puts the observer {depth:.3g} m below the DEM. Raise it, or leave it empty."
                )
                raise self.features.field_error(record, [level.field], text.format(depth=-height))
            values["observer_height"] = max(height, 0.0)
        if self.is_from(record, self.true_heading):
            north = self.features.grid.true_north(cell)
            values |= {name: round(values[name] + north, 9) % 360 for name in AZIMUTHS}
        with self._blaming_fields(record):
            return require_opening(replace(self.lenses.get(record, self.usual), **values))

    def _read_camera(self, record: int, values: dict[str, float]) -> None:
        features, usual, given = self.features, self.usual, self.given[record]
        given |= {part: Given(value, self.cameras.fields[part]) for part, value in values.items()}
        above = self._first(record, "observer_height", self._present({ABOVE_STREET: 1.0}))
        if above and not self.has_height(record):
            given |= {"observer_height": above, "on_surface": Given(0, above.field)}
        start, end = (
            given[name].value if name in given else getattr(usual, name) for name in AZIMUTHS
        )
        width = None if self.width is None else self._first(record, "azimuth", [(self.width, 1)])
        if span := round(end - start, 9) % 360:
            source = given.get(AZIMUTHS[1]) or given.get(AZIMUTHS[0])
            width = Given(span, source.field if source else self.cameras.fields["tilt"])
        if width:
            given["field_of_view"] = width
        lens = {
            name: given[name].value
            for name in (*values, "field_of_view", "max_distance")
            if name in given
        }
        parts: dict[str, Any] = vars(usual) | {"azimuth_from": 0, "azimuth_to": 360} | lens
        with self._blaming_fields(record):
            self.lenses[record] = Camera(**parts)
        if not (span or (self._may_turn and (width or isinstance(usual, Camera)))):
            text = tr(
                "“{layer}”, feature {feature}: a camera needs a heading and a field of view. Fill "
                "fields named heading (or heading_tn, from true north) and fov."
            )
            raise InputError(text.format(layer=features.name, feature=features.label(record)))
        if span and not given.keys() & AZIMUTHS:
            self.lenses[record] = replace(self.lenses[record], azimuth_from=start, azimuth_to=end)

    @contextmanager
    def _blaming_fields(self, record: int) -> Iterator[None]:
        try:
            yield
        except SightError as error:
            given = self.given[record]
            at_fault = dict.fromkeys(given[name].field for name in error.names if name in given)
            raise self.features.field_error(record, list(at_fault), error.problem) from None

    def is_from(self, record: int, heading: int | None) -> bool:
        """Whether a point has a sector, and from this field."""
        start, end = map(self.given[record].get, AZIMUTHS)
        return bool(start and end and start.field == heading and end.value - start.value != 360)

    def _fields_for(self, name: str, unit: float) -> list[tuple[int, float]]:
        _, own, esri = SIGHT_FIELDS[name]
        unit = self.features.grid.metres_per_unit if name.endswith("_distance") else unit
        return self._present({own: 1.0} | ({esri: unit} if esri else {}))

    def _present(self, units: dict[str, float]) -> list[tuple[int, float]]:
        fields = ((self.features.find_field(name), unit) for name, unit in units.items())
        return [(field, unit) for field, unit in fields if field is not None]

    def _first(self, record: int, name: str, fields: list[tuple[int, float]]) -> Given | None:
        features = self.features
        for field, unit in fields:
            if name == "on_surface":
                value = features.number(record, field, yes_or_no=True)
            elif name.startswith("azimuth") or name.endswith("_angle"):
                value = features.angle(record, field)
            else:
                value = features.length(record, field, unit)
            if value is not None:
                # Esri's sign says whether a radius is planimetric, which ours always is.
                is_signed = name.endswith("_distance") and field not in self._ours
                return Given(abs(value) if is_signed else value, field)
        return None

    def _sector(self, record: int) -> dict[str, Given]:
        features, width_field = self.features, self.width
        usual_width = self.usual.field_of_view if isinstance(self.usual, Camera) else None
        for field in (self.heading, self.true_heading):
            if field is None or (width_field is None and not usual_width):
                continue
            heading = features.heading(record, field)
            width = None if width_field is None else features.angle(record, width_field)
            if heading is None or (width := usual_width if width is None else width) is None:
                continue
            width_field = field if width_field is None else width_field
            features.require_field_of_view(record, width_field, width)
            # Rounded, so that an edge that lay on a row of cells does so again.
            start, end = (round(heading + side * width / 2, 9) % 360 for side in (-1, 1))
            start, end = (0.0, 360.0) if width == 360 else (start, end)
            return {AZIMUTHS[0]: Given(start, field), AZIMUTHS[1]: Given(end, width_field)}
        return {}
