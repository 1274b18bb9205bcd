"""Which points of a layer are cameras, what their fields say, and what is strange about them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, cast

from ....core import Camera, InputError
from ....support.translation import tr
from ...reading.tables.numbers import is_empty
from ...reading.vectors.column_values import Given, fields_of, read_values
from ...reading.vectors.own_sights import Doubt, OwnSights, PlacedPoint
from ...sites.columns import (
    AZIMUTH_FROM,
    AZIMUTH_TO,
    FIELD_OF_VIEW,
    HEIGHT,
    ON_SURFACE,
    RANGE,
    TILT,
    Column,
)
from ...studies import quantities
from .columns import ABOVE_STREET, DENSITY, MARKS, PIXELS_HIGH, PIXELS_WIDE
from .densities import out_of_reach


class CameraReader:
    """Reads cameras from points: those that fill all the `MARKS`, or in a camera dialog, all."""

    def __init__(self, sights: OwnSights) -> None:
        self._sights, self._features = sights, (features := sights.features)
        self._are_usual = isinstance(usual := sights.usual, Camera)
        self._fields = fields_of(features, MARKS if AZIMUTH_FROM in sights.columns else ())
        if self._are_usual and PIXELS_WIDE not in self._fields:
            # On its own, a field of that name may be of people or of trees.
            self._fields.pop(DENSITY, None)
        is_edited_here = features.rows.is_own and features.rows.plan
        self._needed = usual.density if isinstance(usual, Camera) and not is_edited_here else 0
        # By record: each camera with its lens and its range.
        self._lenses: dict[int, Camera] = {}
        # The records that have pixels but are no camera, and those whose density was raised.
        self._partial: list[int] = []
        self._raised: list[int] = []

    def read(self, record: int) -> Camera | None:
        features, given = self._features, self._sights.given[record]
        row = features.records[record]
        filled = {each: field for each, field in self._fields.items() if not is_empty(row[field])}
        if len(filled) < len(MARKS) and not self._are_usual:
            if filled.keys() & {PIXELS_WIDE, PIXELS_HIGH}:
                self._partial.append(record)
                self._sights.explained.update(self._fields.values())
            return None
        given |= read_values(features, record, filled)
        if DENSITY in given and 0 < given[DENSITY].value < self._needed:
            given[DENSITY] = given[DENSITY]._replace(value=self._needed)
            self._raised.append(record)
        above = read_values(features, record, fields_of(features, [ABOVE_STREET])).get(ABOVE_STREET)
        if above and not self._sights.has_height(record):
            given |= {HEIGHT: above, ON_SURFACE: Given(0, above.field)}
        self._lenses[record] = self._lens(record, given)
        return self._lenses[record]

    def _lens(self, record: int, given: dict[Column, Given]) -> Camera:
        """Return the camera, whose field of view is the span of its azimuths if it has any."""
        sights, features = self._sights, self._features
        start, end = (
            given[each].value if each in given else each.of(sights.usual)
            for each in (AZIMUTH_FROM, AZIMUTH_TO)
        )
        if sights.width is not None:
            given |= read_values(features, record, {FIELD_OF_VIEW: sights.width})
        source = given.get(AZIMUTH_TO) or given.get(AZIMUTH_FROM)
        if span := round(end - start, 9) % 360:
            given[FIELD_OF_VIEW] = Given(span, source.field if source else self._fields[TILT])
        parts: dict[str, Any] = vars(sights.usual) | {"azimuth_from": 0, "azimuth_to": 360}
        parts |= sights.values(record, [*MARKS, FIELD_OF_VIEW, RANGE])
        with sights.blaming_fields(record):
            camera = Camera(**parts)
        if not (span or (sights.may_turn and (FIELD_OF_VIEW in given or self._are_usual))):
            text = tr(
                "“{layer}”, feature {feature}: a camera needs a heading and a field of view. Fill "
                "fields named heading (or heading_tn, from true north) and fov."
            )
            raise InputError(text.format(layer=features.name, feature=features.label(record)))
        return (
            replace(camera, azimuth_from=start, azimuth_to=end) if span and not source else camera
        )

    def check(self, placed: Sequence[PlacedPoint]) -> list[Doubt]:
        features, given = self._features, self._sights.given
        cameras = [each for each in placed if each.record in self._lenses]
        too_high = list(filter(_is_too_high, cameras))
        if placed and len(too_high) == len(placed):
            raise self._reach_error(too_high[0])
        if cameras and not features.rows.is_own:
            text = tr(
                "Some points of “{layer}” ({count:,}) are cameras. Each covers only what is in its "
                "frame, with enough pixels."
            )
            features.log.info(text.format(count=len(cameras), layer=features.name))
        aimed = [each.record for each in cameras if each.observer.sight.azimuth_span < 360]
        return [
            (
                self._partial,
                tr(
                    "have pixels, but are not read as cameras: {names}. A camera needs all of the "
                    "fields pixels_w, pixels_h, tilt and density."
                ),
            ),
            (
                [each for each in aimed if TILT not in given[each]],
                tr("have no tilt, and are taken to look level: {names}. Fill a field named tilt."),
            ),
            (
                [each for each in aimed if self._lenses[each].tilt > 0],
                tr("are tilted upwards: {names}. A tilt is negative downwards."),
            ),
            (
                self._raised,
                tr(
                    "have a density below [PIXELS_PER_METRE]: {names}. They count only where they "
                    "show that many pixels a metre."
                ),
            ),
            (
                self._at_other_heights(cameras),
                tr(
                    "have an above_m that differs from their observ_hgt, and is not used: {names}. "
                    "To change a height, edit observ_hgt."
                ),
            ),
            (
                [each.record for each in too_high],
                tr("are too high to show the pixels a metre that are needed: {names}."),
            ),
        ]

    def _reach_error(self, point: PlacedPoint) -> InputError:
        camera = cast(Camera, point.observer.sight)
        problem = out_of_reach(camera, point.above_ground, camera.density)
        if (field := self._features.find_field(DENSITY.name)) is None:
            return InputError(f"[PIXELS_PER_METRE]: {problem}")
        return self._features.field_error(point.record, [field], problem)

    def _at_other_heights(self, cameras: Sequence[PlacedPoint]) -> list[int]:
        """Return the records whose two heights disagree. On a roof they are meant to."""
        if (field := self._features.find_field(ABOVE_STREET.name)) is None:
            return []
        return [
            each.record
            for each in cameras
            if not (sight := each.observer.sight).on_surface
            if (above := self._features.read(each.record, field, quantities.HEIGHT)) is not None
            if abs(above - sight.observer_height) > 0.01
        ]


def _is_too_high(point: PlacedPoint) -> bool:
    camera = point.observer.sight
    return abs(point.above_ground - camera.target_height) > replace(camera, max_distance=0).range
