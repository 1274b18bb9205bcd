"""The header and rows of a table with coordinate columns, such as a CSV file or a workbook."""

import csv
import io
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsFields

from ...core import InputError, Progress
from ...core.runtime.progress import SILENT
from ...support.translation import tr
from .columns import coordinate_columns
from .compatibility import new_field
from .log import watched
from .numbers import is_empty
from .sources import VectorSource

# How many rows that are not blank may come before the header, and GDAL's own limit on columns.
TITLE_ROWS, MOST_COLUMNS = 20, 2000
# Read as a last line, so that a quote that is never closed shows by swallowing it.
END = "\uffff"


def parse_table(text: str, name: str, progress: Progress = SILENT) -> VectorSource | None:
    """A delimited text, from the first line that names coordinates.

    GDAL's own reader takes the first line as the header, and knows only UTF-8.
    """
    # Some programs pad with NUL, or end a file with Ctrl-Z.
    text = text.replace("\0", "").rstrip("\x1a")
    # The limit belongs to the whole process, so it is never lowered.
    csv.field_size_limit(max(csv.field_size_limit(), min(len(text) + 2, 2**31 - 1)))
    for delimiter in ",;\t|":
        lines = chain(io.StringIO(text, newline=""), [END])
        rows = _filled(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
        if header := _header(rows):
            body = list(watched(rows, progress))
            if body[-1:] != [[END]]:
                message = tr("Row {number} of “{layer}” opens a quote and never closes it. Do so.")
                raise InputError(message.format(number=len(body), layer=name))
            return _table(name, header, watched(body[:-1], progress), "CSV")
    return None


def under_its_header(source: VectorSource, progress: Progress) -> VectorSource:
    """GDAL takes a workbook's header for data if all cells are text, or a title is above it."""
    if coordinate_columns(source.fields.names()):
        return source
    rows = _filled(
        ["" if is_empty(value) else str(value) for value in record.attributes()]
        for record in watched(source.records, progress)
    )
    header = _header(rows)
    return _table(source.name, header, rows, source.storage) if header else source


def _filled(rows: Iterable[list[str]]) -> Iterator[list[str]]:
    return (row for row in rows if "".join(row).strip())


def _header(rows: Iterator[list[str]]) -> list[str] | None:
    """Takes the rows up to and with it."""
    return next((row for row in islice(rows, TITLE_ROWS + 1) if coordinate_columns(row)), None)


def _table(name: str, header: list[str], rows: Iterable[list[str]], storage: str) -> VectorSource:
    if "".join(header[MOST_COLUMNS:]).strip():
        text = tr("“{layer}” has over {count} columns. Delete those that are not needed.")
        raise InputError(text.format(layer=name, count=MOST_COLUMNS))
    fields = _fields(header[:MOST_COLUMNS])
    width, features = fields.count(), []
    for number, row in enumerate(rows, 1):
        if "".join(row[width:]).strip():
            text = tr(
                "Row {number} of “{layer}” has more values than the header has names. Put quotes "
                "around values that hold the separator."
            )
            raise InputError(text.format(number=number, layer=name))
        feature = QgsFeature(fields, number)
        feature.setAttributes([*row, *[""] * width][:width])
        features.append(feature)
    return VectorSource(name, fields, QgsCoordinateReferenceSystem(), features, False, storage)


def _fields(header: list[str]) -> Any:
    fields = QgsFields()
    for index, title in enumerate(header, 1):
        name, spare = title.strip(), f"field_{index}"
        while not (name and fields.append(new_field(name, str))):
            name, spare = spare, f"{spare}_"
    return fields
