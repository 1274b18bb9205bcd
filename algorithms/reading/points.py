"""Point layers as observers, each with its own sight."""

import math
from dataclasses import dataclass, replace
from typing import Any

from ...core import InputError, Observer, Sight
from ...core.model.sight import SightError
from ...core.model.window import Cell, Window
from ...support.translation import tr
from .dem import Dem
from .features import POINT, Features
from .sight_fields import SIGHT_FIELDS

# A height within this share of an elevation above `HIGH_GROUND` metres was probably meant as one.
LIKE_ELEVATION, HIGH_GROUND = 0.25, 100.0


@dataclass(frozen=True)
class Observers:
    """`observers[i]` comes from the feature `features.records[records[i]]`."""

    observers: list[Observer]
    records: list[int]
    features: Features
    # The parts of a sight for which the layer gives any value.
    sight_fields: frozenset[str]

    def subset(self, indexes: list[int]) -> "Observers":
        observers, records = (
            [self.observers[i] for i in indexes],
            [self.records[i] for i in indexes],
        )
        return replace(self, observers=observers, records=records)

    def amounts(self, parameter: str) -> list[float] | None:
        """Each one's number in the field that a parameter names, if it names one."""
        if (field := self.features.chosen_field(parameter)) is None:
            return None
        amounts = []
        for record in self.records:
            if (amount := self.features.amount(record, field)) is None:
                raise self.features.field_error(record, [field], tr("it is empty. Give a number."))
            amounts.append(amount)
        return amounts

    def titles(self) -> list[str]:
        return [self.features.title(record) for record in self.records]


class Points:
    """Read in two steps, since the ranges say what part of the DEM to read for the rest."""

    def __init__(self, features: Features, sight: Sight, unit: float, use_fields: bool) -> None:
        features.require(POINT)
        self.features, self.sight, self.unit = features, sight, unit
        self._places: list[tuple[int, Cell | None]] = [
            (record, features.grid.cell_at(*part.asPoint()) if part else None)
            for record, parts in enumerate(features.parts)
            for part in parts or [None]
        ]
        # For each part of a sight, the fields that may give it, best first, and whether each is
        # Esri's.
        self._fields = {
            name: [
                (index, title == field.esri)
                for title in (field.own, field.esri)
                if use_fields and title and (index := features.find_field(title)) is not None
            ]
            for name, field in SIGHT_FIELDS.items()
        }
        self._spot = features.find_field("SPOT") if use_fields else None
        self._overrides = {
            record: self._read_fields(record) for record, cell in self._places if cell
        }

    @property
    def window(self) -> Window:
        return Window.union(Window.at(*cell) for _, cell in self._places if cell)

    @property
    def longest_range(self) -> float:
        usual = self.sight.max_distance, 0
        ranges = (
            each.get("max_distance", usual)[0] or math.inf for each in self._overrides.values()
        )
        return max(ranges, default=0.0)

    def on(self, dem: Dem) -> Observers:
        features = self.features
        landed = [(record, cell) for record, cell in self._places if cell]
        lost = [record for record, cell in self._places if not cell]
        observers, records, buried, too_high = [], [], [], []
        grounds, surfaces = (
            heights.tolist() for heights in dem.heights_at([cell for _, cell in landed])
        )
        for (record, cell), ground, surface in zip(landed, grounds, surfaces, strict=True):
            if math.isnan(ground):
                lost.append(record)
                continue
            sight = self._sight_of(record, ground, surface)
            observers.append(Observer(*cell, sight))
            records.append(record)
            if not sight.on_surface and surface - ground > sight.observer_height:
                buried.append(record)
            if ground > HIGH_GROUND and abs(sight.observer_height / ground - 1) < LIKE_ELEVATION:
                too_high.append(record)
        if landed and not observers:
            text = tr(
                "Every point of “{layer}” on the DEM lies on nodata. Move them, or fill the "
                "DEM's voids."
            )
            raise InputError(text.format(layer=features.name))

        for found, text in (
            (
                sorted(lost),
                tr(
                    "{count} of the {total} points of “{layer}” are empty, off the DEM or on "
                    "nodata, and are left out: {names}."
                ),
            ),
            (
                buried,
                tr(
                    "{count} of the {total} points of “{layer}” are below the surface and see "
                    "nothing: {names}. To put them on roofs, set [STAND_ON]."
                ),
            ),
            (
                too_high,
                tr(
                    "{count} of the {total} points of “{layer}” have a height that is about the "
                    "ground's elevation: {names}. Heights are above the ground, not above sea "
                    "level."
                ),
            ),
        ):
            if found:
                features.log.warn(
                    text.format(
                        count=len(found),
                        total=len(self._places),
                        layer=features.name,
                        names=features.first_few(found),
                    )
                )
        self._tell_fields()
        given = frozenset(name for each in self._overrides.values() for name in each)
        return Observers(observers, records, features, given)

    def _read_fields(self, record: int) -> dict[str, tuple[float, int]]:
        """The parts of the sight that a feature gives, in metres, each with its field."""
        given = {}
        for name, fields in self._fields.items():
            for field, esri in fields:
                value = self.features.number(record, field, yes_or_no=name == "on_surface")
                if value is None:
                    continue
                if esri and name.endswith("_height"):
                    value *= self.unit
                elif esri and name.endswith("_distance"):
                    value = abs(value) * self.features.grid.metres_per_unit
                given[name] = value, field
                break
        return given

    def _sight_of(self, record: int, ground: float, surface: float) -> Sight:
        given = self._overrides[record]
        values: dict[str, Any] = {name: value for name, (value, _) in given.items()}
        fields = {name: field for name, (_, field) in given.items()}
        values["on_surface"] = bool(values.get("on_surface", self.sight.on_surface))
        own_height = (fields.get("observer_height"), False) in self._fields["observer_height"]
        if (
            self._spot is not None
            and not own_height
            and (spot := self.features.number(record, self._spot)) is not None
        ):
            eye = spot * self.unit + values.get("observer_height", self.sight.observer_height)
            base = surface if values["on_surface"] else ground
            if eye < base - 0.001:
                text = tr(
                    "it puts the observer {depth:.3g} m below the DEM. Raise it, or leave it empty."
                )
                raise self.features.field_error(record, [self._spot], text.format(depth=base - eye))
            values["observer_height"] = max(eye - base, 0.0)
        try:
            return replace(self.sight, **values) if given or len(values) > 1 else self.sight
        except SightError as error:
            at_fault = [fields[name] for name in error.names if name in fields]
            raise self.features.field_error(record, at_fault, error.problem) from None

    def _tell_fields(self) -> None:
        features, used = self.features, set() if self._spot is None else {self._spot}
        for name, (parameter, _, _) in SIGHT_FIELDS.items():
            given = {each[name] for each in self._overrides.values() if name in each}
            used |= {field for _, field in given}
            usual = getattr(self.sight, name)
            if name == "observer_height" and features.parameter == "EXISTING":
                # The dialog's height is for the new sites, so it is no surprise that it differs.
                continue
            differing = sorted({field for value, field in given if value != usual})
            if differing and usual != features.arguments.default(parameter):
                text = tr(
                    "The field {field} of “{layer}” overrides {parameter}. To use the dialog's "
                    "value, untick [USE_POINT_FIELDS]."
                )
                features.log.warn(
                    text.format(
                        field=features.fields.at(differing[0]).name(),
                        layer=features.name,
                        parameter=features.arguments.label(parameter),
                    )
                )
        if used:
            names = ", ".join(features.fields.at(field).name() for field in sorted(used))
            features.log.info(
                tr("Sight fields used from “{layer}”: {fields}.", layer=features.name, fields=names)
            )
