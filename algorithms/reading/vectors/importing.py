"""Any table or layer as points, with the chosen columns as our sight fields."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsRectangle

from ....core import InputError
from ....support.translation import tr
from ...sites import columns
from ...sites.columns import BASE, EYE, FIELD_OF_VIEW, GAIN, HEIGHT, NAME, POWER, RANGE, Column
from ...studies import quantities
from ...studies.importing import Import
from ..log import watched
from ..tables.attributes import Attributes
from ..tables.coordinates import Coordinates, coordinate_pairs, names_degrees
from ..tables.numbers import is_empty
from ..tables.statuses import drop_refused
from ..tables.words import near_miss, unit_named_by
from .column_values import read_value
from .features import POINT, singles
from .opening import Opener
from .placing import WGS84, extent_of, is_like_degrees, place_by_pair, place_by_text, place_table

# OpenStreetMap gives a sector as its two ends, such as 45-135.
SPAN = re.compile(r"\s*(\d+(?:\.\d+)?|[NESW]{1,3})\s*[-–]\s*(\d+(?:\.\d+)?|[NESW]{1,3})\s*")
GLOBE = QgsRectangle(-360, -90, 360, 90)
HEIGHTS = HEIGHT, BASE, EYE
SECTORS = columns.HEADING, columns.TRUE_HEADING, FIELD_OF_VIEW, *columns.AZIMUTHS


class Imported(NamedTuple):
    """A point, which is None where its row has none, and the values of our fields."""

    record: int
    point: Any
    values: list[Any]


class Importer:
    """Reads the chosen fields as our `columns`. Fields with a `displaced` name would compete."""

    def __init__(self, choices: Import, opener: Opener) -> None:
        self.choices = choices
        rows = opener.rows(choices.table, choices.chosen_fields)
        self.table = table = Attributes(choices.table.parameter, rows, opener.log)
        drop_refused(table)
        if table.are_all_refused:
            raise table.all_refused_error()
        self.crs = self._place()
        chosen = table.chosen_field
        self._name = chosen("NAME_FIELD", choices.name_field, tr("name"))
        use = tr("elevation of the eye") if choices.height_is_altitude else tr("observer height")
        self._height = chosen("HEIGHT_FIELD", choices.height_field, use)
        self._range = chosen("RANGE_FIELD", choices.range_field, tr("range"))
        use = tr("heading from true north") if choices.true_north else tr("heading from grid north")
        self._heading = chosen("HEADING_FIELD", choices.heading_field, use)
        self._width = chosen("FOV_FIELD", choices.fov_field, tr("field of view"))
        self._power = chosen("POWER_FIELD", choices.power_field, tr("power"))
        self._gain = chosen("GAIN_FIELD", choices.gain_field, tr("gain"))
        # No parameter gives the unit of a gain, so the name of its field may.
        named = (
            "" if self._gain is None else unit_named_by(table.names[self._gain], quantities.GAIN)
        )
        self._gain_unit = quantities.GAIN.units.get(named, 1.0)
        self.columns: list[Column] = []
        self.displaced: set[str] = set()
        self._defaulted = 0
        if self._name is not None:
            table.name_fields = [self._name]
            self._name = None if self._name == table.find_field("name") else self._name
        for field, ours, rivals in (
            (self._name, [NAME], ()),
            (self._height, [EYE if choices.height_is_altitude else HEIGHT], HEIGHTS),
            (self._range, [RANGE], ()),
            (self._power, [POWER], ()),
            (self._gain, [GAIN], ()),
            (self._heading, [SECTORS[choices.true_north], FIELD_OF_VIEW], SECTORS),
        ):
            if field is not None:
                self.columns += ours
                self.displaced |= {
                    name.lower() for each in rivals for name in (each.name, each.esri)
                }

    def read(self) -> list[Imported]:
        table, choices = self.table, self.choices
        rows = len(table.records)
        found = [each for record in range(rows) for each in self._points_of(record)]
        if not any(each.point for each in found):
            text = tr("No row of “{layer}” has a position. Check [X_FIELD] and [Y_FIELD].")
            raise InputError(text.format(layer=table.name))
        size = tr("rows: {rows:,}, points: {count:,}", count=len(found), rows=rows)
        width = tr("field of view") + f" {choices.field_of_view:g}°"
        width = tr("{value} for {count:,} of them", value=width, count=self._defaulted)
        table.tell(f"{size}, {self.crs.authid() or tr('no CRS')}", [width] * bool(self._defaulted))
        if empty := [each.record for each in found if not each.point]:
            text = tr(
                "The rows of “{layer}” that have no position ({count}) get no point: {names}."
            )
            names = table.first_few(empty)
            table.log.warn(text.format(count=len(empty), layer=table.name, names=names))
        for field, quantity, unit, parameter in (
            (self._height, quantities.HEIGHT, choices.height_unit, "HEIGHT_UNIT"),
            (self._range, quantities.DISTANCE, choices.range_unit, "RANGE_UNIT"),
            (self._power, quantities.POWER, choices.power_unit, "POWER_UNIT"),
        ):
            if field is not None:
                table.doubt_unit(
                    field, quantity, unit, tr("Check [{parameter}].", parameter=parameter)
                )
        if self._power is not None and near_miss(table.names[self._power], quantities.POWER):
            text = tr(
                "The field “{field}” of “{layer}” is named as a radiated power, which includes the "
                "antenna's gain. Give a gain of 0 dBi for EIRP, or 2.15 for ERP."
            )
            table.log.warn(text.format(field=table.names[self._power], layer=table.name))
        return found

    def _place(self) -> Any:
        """Give the rows their geometry, and return the CRS."""
        table, choices = self.table, self.choices
        given = QgsCoordinateReferenceSystem(choices.crs)
        x = table.chosen_field("X_FIELD", choices.x_field, "x")
        y = table.chosen_field("Y_FIELD", choices.y_field, "y")
        if x is not None and y is not None:
            in_degrees = names_degrees(table.names[x]) and names_degrees(table.names[y])
            # The chosen column of degrees brings its minutes and seconds along.
            pairs = coordinate_pairs(table.names)
            named = (each for each in pairs if (each.x[0], each.y[0]) == (x, y))
            pair = next(named, Coordinates((x,), (y,), in_degrees))
            if given.isValid():
                pair = pair._replace(in_degrees=False)
            found = place_by_pair(table, pair, given)
        elif x is not None:
            found = place_by_text(table, x)
        elif y is not None:
            raise InputError(tr("[Y_FIELD] needs [X_FIELD]. Choose both, or neither."))
        else:
            found = table.rows.crs if table.rows.has_geometry else place_table(table, True, given)
        return self._checked(given if given.isValid() else found)

    def _checked(self, crs: Any) -> Any:
        table, extent = self.table, extent_of(self.table.records)
        if not crs.isValid() and is_like_degrees(extent):
            text = tr(
                "The coordinates of “{layer}” are taken as degrees of WGS 84. If not, set [CRS]."
            )
            table.log.warn(text.format(layer=table.name))
            return QgsCoordinateReferenceSystem(WGS84)
        if not crs.isValid() and extent is not None:
            text = tr(
                "Nothing tells the CRS of “{layer}”, so the points have none, and will be taken to "
                "be in the DEM's. To place them on the map, set [CRS]."
            )
            table.log.warn(text.format(layer=table.name))
        elif not crs.isGeographic() and is_like_degrees(extent):
            text = tr(
                "The coordinates of “{layer}” look like degrees, but their CRS is projected. Check "
                "[CRS]."
            )
            table.log.warn(text.format(layer=table.name))
        elif crs.isGeographic() and extent is not None:
            shapes = enumerate(each.geometry() for each in table.records)
            boxes = {index: each.boundingBox() for index, each in shapes if not each.isEmpty()}
            wrong = [index for index, box in boxes.items() if not GLOBE.contains(box)]
            if 0 < 2 * len(wrong) < len(boxes):
                text = tr(
                    "Some rows of “{layer}” ({count}) hold no possible longitude and latitude: "
                    "{names}. Correct or remove them."
                )
                names = table.first_few(wrong)
                raise InputError(text.format(layer=table.name, count=len(wrong), names=names))
            if wrong:
                text = tr(
                    "The coordinates of “{layer}” cannot be longitudes and latitudes. Check [CRS], "
                    "and that [X_FIELD] and [Y_FIELD] are not swapped."
                )
                raise InputError(text.format(layer=table.name))
        return crs

    def _points_of(self, record: int) -> Iterator[Imported]:
        table, choices = self.table, self.choices
        values: list[Any] = []
        shapes = singles(table.records[record].geometry())
        if any(each.type() != POINT for each in shapes):
            text = tr(
                "[INPUT] needs points, but “{layer}” holds other shapes. Take their centroids "
                "first."
            )
            raise InputError(text.format(layer=table.name))
        if self._name is not None:
            values.append(table.title(record) or None)
        if self._height is not None and choices.height_is_altitude:
            values.append(
                table.read(record, self._height, quantities.ELEVATION, choices.height_unit)
            )
        elif self._height is not None:
            values.append(
                table.amount(record, self._height, quantities.HEIGHT, choices.height_unit)
            )
        if self._range is not None:
            values.append(
                table.amount(record, self._range, quantities.DISTANCE, choices.range_unit)
            )
        if self._power is not None:
            values.append(read_value(table, record, POWER, self._power, choices.power_unit))
        if self._gain is not None:
            values.append(table.read(record, self._gain, quantities.GAIN, self._gain_unit))
        for shape in watched(shapes or [None], table.log):
            point = shape and QgsGeometry.fromPointXY(shape.asPoint())
            for sector in [()] if self._heading is None else self._sectors(record, self._heading):
                yield Imported(record, point, [*values, *sector])

    def _sectors(self, record: int, field: int) -> list[Any]:
        """Return the heading and the field of view of each camera in a row."""
        table, row = self.table, self.table.records[record]
        headings = _listed(row[field])
        widths = [] if self._width is None else _listed(row[self._width])
        if headings and len(widths) not in (0, 1, len(headings)):
            problem = tr(
                "it has another number of values than the headings. Give one, or one for each."
            )
            raise table.field_error(record, [self._width or 0], problem)
        pairs = zip(headings, (widths or [None]) * len(headings), strict=False)
        return [self._sector(record, field, *pair) for pair in pairs] or [(None, None)]

    def _sector(self, record: int, field: int, heading: Any, width: Any) -> tuple[Any, float]:
        table = self.table
        if ends := isinstance(heading, str) and SPAN.fullmatch(heading):
            start, end = (table.heading(record, field, each) or 0.0 for each in ends.groups())
            span = (end - start) % 360 or 360.0
            return (start + span / 2) % 360, span
        if abs((middle := table.heading(record, field, heading)) or 0) > 360:
            problem = tr(
                "“{value}” is no heading. Give 0 to 360, or letters such as NE, or leave it empty."
            )
            raise table.field_error(record, [field], problem.format(value=heading))
        if (
            self._width is None
            or (own := table.read(record, self._width, quantities.FIELD_OF_VIEW, part=width))
            is None
        ):
            self._defaulted += 1
            return middle, self.choices.field_of_view
        table.require_field_of_view(record, self._width, own)
        return middle, own


def _listed(value: Any) -> list[Any]:
    values = value.split(";") if isinstance(value, str) else [value]
    return [each for each in values if not is_empty(each)]
