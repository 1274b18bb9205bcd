"""Point layers as observers, each with its own sight."""

import math
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import numpy as np

from ...core import InputError, Observer, Sight
from ...core.model.sight import SightError
from ...core.model.terrain import is_buried
from ...core.model.window import Cell, Window
from ...support.translation import tr
from .altitudes import Altitudes
from .dem import Dem
from .features import POINT, Features
from .log import watched
from .lookalikes import warn_of_lookalikes
from .sight_fields import SECTOR_FIELDS, SIGHT_FIELDS, require_opening
from .site_fields import is_site_layer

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
        return [self.features.title(each) for each in watched(self.records, self.features.log)]


class Points:
    """Read in two steps, since the ranges say what part of the DEM to read for the rest."""

    def __init__(self, features: Features, sight: Sight, unit: float, use_fields: bool) -> None:
        features.require(POINT)
        self.features, self.sight, self.unit = features, sight, unit
        self._use_fields = use_fields
        self._places: list[tuple[int, Cell | None]] = [
            (record, features.grid.cell_at(*part.asPoint()) if part else None)
            for record, parts in enumerate(watched(features.parts, features.log))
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
            * features.arguments.declared(field.parameter)
            for name, field in SIGHT_FIELDS.items()
        }
        self._spot = features.find_field("SPOT") if use_fields else None
        pair = [features.find_field(name) for name in SECTOR_FIELDS]
        self._sector = (
            [each for each in pair if each is not None]
            if use_fields and None not in pair and features.arguments.declared("AZIMUTH_FROM")
            else []
        )
        self._overrides = {
            record: self._read_fields(record)
            for record, cell in watched(self._places, features.log)
            if cell
        }

    @property
    def window(self) -> Window:
        return Window.union(
            Window.at(*cell) for _, cell in watched(self._places, self.features.log) if cell
        )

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
        observers, records, buried, too_high, aloft = [], [], [], [], []
        altitudes = Altitudes(features, self.unit)
        grounds, surfaces = (
            heights.tolist() for heights in dem.heights_at([cell for _, cell in landed])
        )
        for (record, cell), part, ground, surface in zip(
            landed, self._landed_parts(), grounds, surfaces, strict=True
        ):
            features.log.update(0)
            if math.isnan(ground):
                lost.append(record)
                continue
            sight = self._sight_of(record, ground, surface)
            observers.append(Observer(*cell, sight))
            records.append(record)
            base = surface if sight.on_surface else ground
            if is_buried(np.float32(surface), np.float32(base), sight.observer_height):
                buried.append(record)
            if ground > HIGH_GROUND and abs(sight.observer_height / ground - 1) < LIKE_ELEVATION:
                too_high.append(record)
            if self._lacks_height(record) and altitudes.is_lost(
                record, part, base, sight.observer_height
            ):
                aloft.append(record)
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
            (
                aloft,
                tr(
                    "{count} of the {total} points of “{layer}” have an altitude (Z) above the "
                    "ground, which is not used: {names}. Put their height above the ground in a "
                    "field named observ_hgt."
                ),
            ),
            (
                self._lone_zeros("max_distance"),
                tr(
                    "{count} of the {total} points of “{layer}” have a range of 0, which means no "
                    "limit: {names}. If that was an empty value, give the range."
                ),
            ),
            (
                self._lone_zeros("observer_height") if self._spot is None else [],
                tr(
                    "{count} of the {total} points of “{layer}” have a height of 0: {names}. If "
                    "that was an empty value, give the height."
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
        if self._use_fields:
            warn_of_lookalikes(features)
        given = frozenset(name for each in self._overrides.values() for name in each)
        return Observers(observers, records, features, given)

    def _landed_parts(self) -> list[int]:
        """For each point on the DEM, which part of its feature it is."""
        return [
            part
            for _, places in groupby(self._places, key=lambda place: place[0])
            for part, (_, cell) in enumerate(places)
            if cell
        ]

    def _lacks_height(self, record: int) -> bool:
        """Whether a point could bring its own, and does not."""
        given = self._spot is not None or "observer_height" in self._overrides[record]
        return self._use_fields and not given

    def _lone_zeros(self, name: str) -> list[int]:
        """The points with a 0 where others have more. A Shapefile may store an empty value so."""
        given = {record: each[name][0] for record, each in self._overrides.items() if name in each}
        if not any(given.values()) or is_site_layer(self.features.fields.names()):
            return []
        return [record for record, value in given.items() if value == 0]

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
        if self._sector and not given.keys() & {"azimuth_from", "azimuth_to"}:
            given |= self._read_sector(record)
        return given

    def _read_sector(self, record: int) -> dict[str, tuple[float, int]]:
        heading, width = (self.features.number(record, field) for field in self._sector)
        if heading is None or width is None:
            return {}
        if not 0 < width <= 360:
            problem = tr(
                "{value:g} is no field of view. Give more than 0, and at most 360.", value=width
            )
            raise self.features.field_error(record, self._sector[1:], problem)
        text = tr("The fields heading and fov of “{layer}” give its points their sectors.")
        self.features.log.info(text.format(layer=self.features.name))
        ends = (
            (0.0, 360.0)
            if width == 360
            else ((heading - width / 2) % 360, (heading + width / 2) % 360)
        )
        return dict(
            zip(("azimuth_from", "azimuth_to"), zip(ends, self._sector, strict=True), strict=True)
        )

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
            own = given or len(values) > 1
            return require_opening(replace(self.sight, **values)) if own else self.sight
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
