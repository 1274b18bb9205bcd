"""Gives the rows of a table their geometry, from columns of coordinates or of WKT."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY, QgsRectangle

from ....core import InputError
from ....support.translation import tr
from ...studies import quantities
from ..log import watched
from ..tables.attributes import Attributes
from ..tables.coordinates import Coordinates, are_ambiguous, coordinate_pairs, names_degrees
from ..tables.degrees import is_written_as_degrees, parse_degrees, split_position
from ..tables.numbers import is_empty, shortened
from ..tables.site_fields import is_site_layer
from ..tables.words import words_of

SIDE_WORDS = {"ns", "ew", "hem", "hemisphere"}
WGS84 = "EPSG:4326"
WKT = re.compile(
    r"\s*(?:SRID=(?P<code>\d+);)?\s*(?P<shape>(?:MULTI|GEOMETRY|CURVE|COMPOUND)?"
    r"(?P<kind>POINT|LINESTRING|POLYGON|COLLECTION|CURVE|SURFACE|CIRCULARSTRING)\s*Z?M?\s*\(.*)",
    re.IGNORECASE | re.DOTALL,
)
# Longitudes and latitudes on these are tens or hundreds of metres from those of WGS 84.
OLD_DATUMS = re.compile(r"nad27|ed50|osgb|agd|sad69|tokyo|dhdn|pulkovo|gcj")


def place_table(table: Attributes, wants_points: bool, map_crs: Any) -> Any:
    """Place rows by their coordinate columns, and return the CRS. x and y are in `map_crs`."""
    pairs, shapes = coordinate_pairs(table.names), shape_fields(table)
    outlines = [field for field, kinds in shapes.items() if kinds != {"POINT"}]
    if shapes and (not pairs or (outlines and not wants_points)):
        crs = place_by_text(table, (outlines or list(shapes))[0])
    else:
        _require_one_pair(table, pairs)
        crs = place_by_pair(table, pairs[0], map_crs)
    further = [each for pair in pairs for each in pair.columns] + list(shapes)
    if further := [each for each in further if each not in table.uses]:
        text = tr(
            "“{layer}” is placed by {used}. It has further coordinates, which are not used: "
            "{others}. To use those, choose them in “Import sites” (importsites)."
        )
        used, others = table.listed(list(table.uses)), table.listed(further)
        tell = table.log.info if is_site_layer(table.names) else table.log.warn
        tell(text.format(layer=table.name, used=used, others=others))
    return crs


def place_by_pair(table: Attributes, pair: Coordinates, map_crs: Any) -> Any:
    """Place rows by two columns. Return WGS 84 if they look like degrees, else `map_crs`."""
    texts = [str(record[field]) for record in table.records for field in pair.columns]
    if pair.is_weak and any(re.match(r"-?\d{4}", each) for each in texts):
        pair = pair._replace(in_degrees=False)
    in_degrees = pair.in_degrees or any(map(is_written_as_degrees, texts))
    crs = QgsCoordinateReferenceSystem(WGS84) if in_degrees else map_crs
    if not pair.in_degrees and map_crs.isGeographic():
        crs, in_degrees = map_crs, True
    if in_degrees:
        pair = pair._replace(x=_with_side(table, pair.x, "EWO"), y=_with_side(table, pair.y, "NS"))
    for index, record in enumerate(watched(table.records, table.log)):
        x, y = (
            _degrees(table, index, axis, [record[each] for each in axis], axis is pair.y)
            if in_degrees
            else table.read(index, axis[0], quantities.COORDINATE)
            for axis in (pair.x, pair.y)
        )
        record.setGeometry(_point(x, y))
    uses = (tr("longitude"), tr("latitude")) if in_degrees else ("x", "y")
    table.uses |= dict.fromkeys(pair.x, uses[0]) | dict.fromkeys(pair.y, uses[1])
    return crs


def place_by_text(table: Attributes, field: int) -> Any:
    """Place rows by WKT or “latitude, longitude”. Return the CRS, which is invalid if unknown."""
    crs = QgsCoordinateReferenceSystem()
    for index, record in enumerate(watched(table.records, table.log)):
        geometry = QgsGeometry()
        if found := WKT.fullmatch(text := "" if is_empty(record[field]) else str(record[field])):
            geometry = QgsGeometry.fromWkt(found["shape"])
            if found["code"] and not crs.isValid():
                crs = QgsCoordinateReferenceSystem(f"EPSG:{found['code']}")
        elif halves := split_position(text):
            y, x = (_degrees(table, index, [field], [halves[each]], not each) for each in (0, 1))
            geometry, crs = _point(x, y), QgsCoordinateReferenceSystem(WGS84)
        if geometry.isNull() and text and not text.rstrip().upper().endswith("EMPTY"):
            problem = tr("“{value}” is no position. Give WKT, or “latitude, longitude”.")
            raise table.field_error(index, [field], problem.format(value=shortened(text)))
        record.setGeometry(geometry)
    table.uses[field] = tr("geometry")
    return crs


def shape_fields(table: Attributes) -> dict[int, set[str]]:
    """The columns that start with WKT, each with the kinds of shape that it holds."""
    found = {}
    for field in watched(range(len(table.names)), table.log):
        texts = (str(each[field]) for each in table.records if not is_empty(each[field]))
        if all(map(WKT.fullmatch, start := list(islice(texts, 3)))) and start:
            shapes = filter(None, map(WKT.fullmatch, [*start, *texts]))
            found[field] = {each["kind"].upper() for each in shapes}
    return found


def extent_of(records: Sequence[Any]) -> Any:
    """Return the bounding box of the records, or None if none has a geometry."""
    boxes = [each.geometry().boundingBox() for each in records if not each.geometry().isEmpty()]
    if not boxes:
        return None
    return QgsRectangle(
        min(box.xMinimum() for box in boxes), min(box.yMinimum() for box in boxes),
        max(box.xMaximum() for box in boxes), max(box.yMaximum() for box in boxes),
    )  # fmt: skip


def is_like_degrees(extent: Any) -> bool:
    return extent is not None and QgsRectangle(-180, -90, 180, 90).contains(extent)


def _require_one_pair(table: Attributes, pairs: Sequence[Coordinates]) -> None:
    if not pairs:
        text = tr(
            "“{layer}” has no geometry, and no columns named longitude and latitude, or x and y. "
            "Its columns are {fields}. Choose the coordinates in “Import sites” (importsites)."
        )
        fields = table.listed(range(len(table.names)))
        raise InputError(text.format(layer=table.name, fields=fields))
    if are_ambiguous(pairs):
        text = tr(
            "“{layer}” has several pairs of coordinates: {fields}. Choose one in “Import sites” "
            "(importsites)."
        )
        fields = table.listed([each for pair in pairs for each in pair.columns])
        raise InputError(text.format(layer=table.name, fields=fields))
    x, y = table.names[pairs[0].x[0]], table.names[pairs[0].y[0]]
    if is_site_layer(table.names) and pairs[0].columns != (0, 1):
        text = tr(
            "“{layer}” is a table of sites that lacks their own X and Y. Its columns {x} and "
            "{y} are used, but may say where the sites were before they moved. Save them again."
        )
        table.log.warn(text.format(layer=table.name, x=x, y=y))
    if pairs[0].in_degrees and OLD_DATUMS.search(re.sub(r"[\W_]", "", x.lower())):
        text = tr(
            "“{x}” and “{y}” of “{layer}” are read as WGS 84, but are named for another datum. "
            "Give their CRS in “Import sites” (importsites)."
        )
        table.log.warn(text.format(layer=table.name, x=x, y=y))


def _with_side(table: Attributes, axis: tuple[int, ...], sides: str) -> tuple[int, ...]:
    """Add to an axis any column of hemisphere letters, such as N and S."""
    own = set(words_of(table.names[axis[0]]))
    others = set(range(len(table.names))) - set(axis)
    for field in sorted(others, key=lambda each: abs(each - axis[0])):
        words = set(words_of(name := table.names[field]))
        if words & SIDE_WORDS or (names_degrees(name) and words & own):
            values = (each[field] for each in table.records)
            letters = {str(each).strip().upper() for each in values if not is_empty(each)}
            if letters and letters <= set(sides):
                return *axis, field
    return axis


def _degrees(
    table: Attributes, record: int, fields: Sequence[int], values: list[Any], is_latitude: bool
) -> float | None:
    value = values[0]
    if len(values) > 1:
        pieces = (f"{each:.12g}" if isinstance(each, float) else each for each in values)
        value = " ".join(str(each) for each in pieces if not is_empty(each)) * (not is_empty(value))
    try:
        return parse_degrees(value, is_latitude)
    except ValueError as error:
        raise table.field_error(record, fields, str(error)) from None


def _point(x: float | None, y: float | None) -> Any:
    return QgsGeometry() if x is None or y is None else QgsGeometry.fromPointXY(QgsPointXY(x, y))
