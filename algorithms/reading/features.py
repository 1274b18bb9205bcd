"""The features of a vector layer, in the DEM's CRS."""

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import compress
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsPointXY,
    QgsRectangle,
    QgsWkbTypes,
)

from ...core import InputError, Progress
from ...support.translation import tr
from .arguments import Arguments
from .cells import Cells
from .columns import coordinate_columns
from .degrees import DEGREE_SIGNS, parse_degrees
from .grid import Grid, describe
from .loading import load
from .log import watched
from .numbers import is_empty
from .site_fields import is_site_layer
from .sublayers import FOLDERED
from .wrapping import onto_grid

POINT, LINE, POLYGON = (
    QgsWkbTypes.GeometryType.PointGeometry,
    QgsWkbTypes.GeometryType.LineGeometry,
    QgsWkbTypes.GeometryType.PolygonGeometry,
)
NAME_FIELDS = ("name", "label", "title", "location", "site", "nombre", "nom")
NAMED_IN_A_WARNING = 5


class Features:
    """`parts[i]` holds the single, straight, valid geometries of `records[i]`; perhaps none."""

    def __init__(self, arguments: Arguments, parameter: str, grid: Grid, log: Progress) -> None:
        self.arguments, self.parameter, self.grid, self.log = arguments, parameter, grid, log
        self._source = source = load(arguments, parameter, log)
        self.name, self.fields, self.crs = source.name, source.fields, source.crs
        self.records, self._cells = source.records, Cells(source, log)
        if not source.has_geometry:
            self._place_table()
        if self.records and grid.crs.isValid() != self.crs.isValid():
            text = tr(
                "“{layer}” and the DEM do not both have a CRS. They are taken to be in the same "
                "one."
            )
            log.warn(text.format(layer=self.name))
        self._transform = QgsCoordinateTransform(self.crs, grid.crs, arguments.transform_context)

    @cached_property
    def parts(self) -> list[list[Any]]:
        return [self.parts_of(each.geometry()) for each in watched(self.records, self.log)]

    def require(self, kind: Any) -> None:
        if self._source.storage in FOLDERED:
            self._keep_only(kind)
        if any(part.type() != kind for parts in self.parts for part in parts):
            text = tr(
                "{parameter} needs polygons, but “{layer}” holds other shapes. Buffer them first."
            )
            if kind == POINT:
                text = tr(
                    "{parameter} needs points, but “{layer}” holds other shapes. Take their "
                    "centroids first."
                )
            raise InputError(
                text.format(parameter=self.arguments.label(self.parameter), layer=self.name)
            )

    def require_some_on_dem(self) -> None:
        """Warn of the features that are not."""

        def lands(part: Any) -> bool:
            if part.type() == POINT:
                return self.grid.cell_at(*part.asPoint()) is not None
            return part.intersects(self.grid.extent)

        lost = [
            index
            for index, parts in enumerate(watched(self.parts, self.log))
            if not any(map(lands, parts))
        ]
        if len(lost) == len(self.parts):
            raise self.nothing_lands_error()
        if lost:
            text = tr(
                "{count} of the {total} features of “{layer}” are empty or off the DEM, and are "
                "left out: {names}."
            )
            self.log.warn(
                text.format(
                    count=len(lost),
                    total=len(self.parts),
                    layer=self.name,
                    names=self.first_few(lost),
                )
            )

    def find_field(self, name: str) -> int | None:
        """The index of a field, in any letter case, and with spaces or hyphens for underscores."""
        *names, wanted = (
            re.sub(r"[ -]", "_", each.strip().lower()) for each in [*self.fields.names(), name]
        )
        return names.index(wanted) if wanted in names else None

    def chosen_field(self, parameter: str) -> int | None:
        """The field that a parameter names, if it names one."""
        if not self.arguments.given(parameter):
            return None
        name = self.arguments.text(parameter)
        if (index := self.find_field(name)) is None:
            text = tr("{parameter}: “{layer}” has no field “{field}”. Choose one of: {fields}.")
            raise InputError(
                text.format(
                    parameter=self.arguments.label(parameter),
                    layer=self.name,
                    field=name,
                    fields=", ".join(self.fields.names()),
                )
            )
        return index

    def number(self, record: int, field: int, **options: bool) -> float | None:
        self.log.update(0)
        try:
            return self._cells.number(record, field, **options)
        except ValueError as error:
            raise self.field_error(record, [field], str(error)) from None

    def amount(self, record: int, field: int) -> float | None:
        """A number that cannot be negative."""
        value = self.number(record, field)
        if value is not None and value < 0:
            raise self.field_error(
                record, [field], tr("{value:g} is negative. Give 0 or more.", value=value)
            )
        return value

    def field_error(self, record: int, fields: Sequence[int], problem: str) -> InputError:
        names = ", ".join(self.fields.at(field).name() for field in fields)
        text = tr("“{layer}”, feature {feature}, field {field}: {problem}")
        return InputError(
            text.format(layer=self.name, feature=self.label(record), field=names, problem=problem)
        )

    def title(self, record: int) -> str:
        """What the feature calls itself, if anything."""
        for field in self._name_fields:
            if not is_empty(value := self.records[record][field]):
                return str(value)
        return ""

    @cached_property
    def _name_fields(self) -> list[int]:
        return [field for field in map(self.find_field, NAME_FIELDS) if field is not None]

    def label(self, record: int) -> str:
        title = self.title(record)
        return f"{self.records[record].id()} ({title})" if title else str(self.records[record].id())

    def first_few(self, records: Sequence[int]) -> str:
        distinct = list(dict.fromkeys(records))
        more = tr(" and others") if len(distinct) > NAMED_IN_A_WARNING else ""
        return ", ".join(map(self.label, distinct[:NAMED_IN_A_WARNING])) + more

    def nothing_lands_error(self) -> InputError:
        shapes = [record.geometry() for record in self.records if not record.geometry().isEmpty()]
        if not shapes:
            text = tr(
                "{parameter}: “{layer}” has no features with a geometry. Check its selection or "
                "filter."
            )
            return InputError(
                text.format(parameter=self.arguments.label(self.parameter), layer=self.name)
            )
        boxes = [shape.boundingBox() for shape in shapes]
        extent = QgsRectangle(
            min(box.xMinimum() for box in boxes), min(box.yMinimum() for box in boxes),
            max(box.xMaximum() for box in boxes), max(box.yMaximum() for box in boxes),
        )  # fmt: skip
        swapped = (
            QgsGeometry.fromPointXY(QgsPointXY(box.center().y(), box.center().x()))
            for box in boxes[:1000]
        )
        hint = tr("Check that both have their true CRS.")
        if any(
            part.intersects(self.grid.extent) for point in swapped for part in self.parts_of(point)
        ):
            hint = tr("With x and y swapped they would fit: swap the coordinates.")
        elif not self.crs.isGeographic() and QgsRectangle(-180, -90, 180, 90).contains(extent):
            hint = tr("That looks like degrees: assign the layer its true CRS.")
            if not self._source.has_geometry:
                hint = tr("That looks like degrees: name the columns longitude and latitude.")
        text = tr(
            "None of the {count} features of “{layer}” lies on the DEM. They span {extent}, and "
            "the DEM {dem_extent}. {hint}"
        )
        return InputError(
            text.format(
                count=len(self.records),
                layer=self.name,
                extent=describe(extent, self.crs),
                dem_extent=describe(self.grid.extent, self.grid.crs),
                hint=hint,
            )
        )

    def parts_of(self, geometry: Any) -> list[Any]:
        if geometry.isEmpty():
            return []
        geometry = QgsGeometry(geometry)
        geometry.convertToStraightSegment()
        geometry.get().dropZValue()
        geometry.get().dropMValue()
        try:
            parts = [
                copy
                for single in _singles(geometry)
                for copy in onto_grid(single, self._transform, self.grid)
            ]
        except QgsCsException:
            return []
        return [valid for part in parts for valid in _repaired(part)]

    def _keep_only(self, kind: Any) -> None:
        """A KML file often has paths and outlines beside its masts, with no way to choose."""
        fits = [all(part.type() == kind for part in parts) for parts in self.parts]
        if all(fits) or not any(compress(self.parts, fits)):
            return
        others = [index for index, fit in enumerate(fits) if not fit]
        text = tr("{parameter}: shapes of another kind in “{layer}” are left out: {names}.")
        label = self.arguments.label(self.parameter)
        self.log.warn(text.format(parameter=label, layer=self.name, names=self.first_few(others)))
        self.records[:] = list(compress(self.records, fits))
        self.parts = list(compress(self.parts, fits))

    def _place_table(self) -> None:
        """Make points of a table's coordinate columns."""
        if (columns := coordinate_columns(self.fields.names())) is None:
            text = tr(
                "“{layer}” has no geometry, and no columns named longitude and latitude, or x "
                "and y. Name them so, or add it with Layer ▸ Add Delimited Text Layer."
            )
            raise InputError(text.format(layer=self.name))
        axes = [columns.x, columns.y]
        if is_site_layer(self.fields.names()) and axes != [0, 1]:
            text = tr(
                "“{layer}” is a table of sites that lacks their own X and Y. Its columns {x} and "
                "{y} are used, but may say where the sites were before they moved. Save them again."
            )
            x, y = (self.fields.at(axis).name() for axis in axes)
            self.log.warn(text.format(layer=self.name, x=x, y=y))
        texts = (str(record[axis]) for record in self.records for axis in axes)
        in_degrees = columns.in_degrees or any(set(DEGREE_SIGNS) & set(text) for text in texts)
        self.crs = QgsCoordinateReferenceSystem("EPSG:4326") if in_degrees else self.grid.crs
        if not columns.in_degrees and self.grid.crs.isGeographic():
            self.crs, in_degrees = self.grid.crs, True
        # A comma is decimal wherever another coordinate can only be read that way.
        decimal = any("," in self._cells.marks(axis) for axis in axes)
        for index, record in enumerate(watched(self.records, self.log)):
            x, y = (
                self._degrees(index, axis, axis == columns.y)
                if in_degrees
                else self.number(index, axis, comma_is_decimal=decimal)
                for axis in axes
            )
            if x is not None and y is not None:
                record.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(x, y)))

    def _degrees(self, record: int, field: int, is_latitude: bool) -> float | None:
        try:
            return parse_degrees(self.records[record][field], is_latitude)
        except ValueError as error:
            raise self.field_error(record, [field], str(error)) from None


def _repaired(part: Any) -> list[Any]:
    if part.type() != POLYGON or part.isGeosValid():
        return [part]
    return [each for each in _singles(part.makeValid()) if each.type() == POLYGON]


def _singles(geometry: Any) -> list[Any]:
    if not geometry.isMultipart():
        return [] if geometry.isEmpty() else [geometry]
    return [single for part in geometry.asGeometryCollection() for single in _singles(part)]
