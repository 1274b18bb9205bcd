"""Points from a table with coordinate columns, such as a CSV file that was opened as it is."""

import codecs
import csv
import io
import re
from pathlib import Path
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsFields

from ...core import InputError, Progress
from ...support.translation import tr
from .compatibility import new_field
from .site_fields import is_site_layer

DEGREE_COLUMNS = ("longitude", "lon", "long", "lng"), ("latitude", "lat")
MAP_COLUMNS = (
    ("x", "easting", "east", "xcoord", "pointx"),
    ("y", "northing", "north", "ycoord", "pointy"),
)


def coordinate_columns(names: list[str]) -> tuple[int, int, Any] | None:
    """The indexes of x and y, and their CRS, which is invalid if the names do not tell it."""
    # Ours come first. Any others came with the user's points, which may have moved since.
    if names[:2] == ["X", "Y"] and is_site_layer(names):
        return 0, 1, QgsCoordinateReferenceSystem()
    keys = [re.sub(r"\(.*\)|[\W_]", "", name.lower()) for name in names]
    for pair, crs in ((DEGREE_COLUMNS, "EPSG:4326"), (MAP_COLUMNS, "")):
        x, y = (
            next((keys.index(name) for name in choices if name in keys), None) for choices in pair
        )
        if x is not None and y is not None:
            return x, y, QgsCoordinateReferenceSystem(crs)
    return None


def read_text_table(path: Path, log: Progress) -> tuple[Any, list[Any]] | None:
    """The fields and rows of a delimited file, from the first line that names coordinates.

    GDAL's own reader takes the first line as the header, and knows only UTF-8.
    """
    text = _decode(path, log)
    for delimiter in ",;\t|":
        try:
            rows = list(
                csv.reader(
                    io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True
                )
            )
        except csv.Error:
            continue
        header = next(
            (index for index, row in enumerate(rows[:20]) if coordinate_columns(row)), None
        )
        if header is not None:
            return _as_features(path, rows[header], rows[header + 1 :])
    return None


def _as_features(path: Path, header: list[str], rows: list[list[str]]) -> tuple[Any, list[Any]]:
    fields = QgsFields()
    for index, name in enumerate(header, 1):
        if not name.strip() or not fields.append(new_field(name.strip(), str)):
            fields.append(new_field(f"field_{index}", str))
    features = []
    for number, row in enumerate((row for row in rows if "".join(row).strip()), 1):
        if "".join(row[len(header) :]).strip():
            text = tr(
                "Row {number} of “{layer}” has more values than the header has names. Put quotes "
                "around values that hold the separator."
            )
            raise InputError(text.format(number=number, layer=path.name))
        feature = QgsFeature(fields, number)
        feature.setAttributes([*row, *[""] * len(header)][: len(header)])
        features.append(feature)
    return fields, features


def _decode(path: Path, log: Progress) -> str:
    data = path.read_bytes()
    for marks, encoding in (
        ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
        ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ):
        if data.startswith(marks):
            return data.decode(encoding, errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        log.warn(
            tr(
                "“{layer}” is not UTF-8, and is read as Windows-1252. If names look wrong, save "
                "it as UTF-8.",
                layer=path.name,
            )
        )
        return data.decode("cp1252", errors="replace")
