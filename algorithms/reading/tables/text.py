"""Finds the header and the rows of a table, such as a CSV file or a workbook."""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsFields

from ....core import InputError, Progress
from ....core.internal import SILENT
from ....support.translation import tr
from ...studies.quantities import COUNT, DISTANCE, MONEY
from ..log import watched
from .code_pages import decode
from .compatibility import new_field
from .coordinates import coordinate_pairs
from .numbers import is_empty, taken_apart
from .rows import Rows
from .words import quantity_named_by

DELIMITERS = ",;\t| "
# How many rows that are not blank may come before the header, and GDAL's own limit on columns.
TITLE_ROWS, MOST_COLUMNS = 20, 2000
# A sentinel last line. A quote that is never closed swallows it, and so is detected.
END = "\uffff"
NUMERIC = re.compile(r"[+-]?\d[\d.,]*")
THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?!\d)")
YEAR = re.compile(r"(19|20)\d\d")
SHAPE = re.compile(r"(SRID=\d+;)?(MULTI)?(POINT|LINESTRING|POLYGON) ?Z?M? ?\(")


def parse_table(
    text: str, name: str, progress: Progress = SILENT, chosen: Collection[str] = ()
) -> Rows | None:
    """Parse delimited text from its header on. `chosen` are fields that the user has named.

    GDAL's own reader takes the first line as the header, and knows only UTF-8.
    """
    # Some programs pad with NUL, or end a file with Ctrl-Z.
    text = text.replace("\0", "").rstrip("\x1a")
    # The limit belongs to the whole process, so it is never lowered.
    csv.field_size_limit(max(csv.field_size_limit(), min(len(text) + 2, 2**31 - 1)))

    def split_at(delimiter: str) -> Iterator[list[str]]:
        lines = chain(io.StringIO(text, newline=""), [END])
        return _non_blank(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))

    starts = {each: list(islice(split_at(each), 2 * TITLE_ROWS)) for each in DELIMITERS}
    headers = {each: _find_header(start, chosen, each == " ") for each, start in starts.items()}
    delimiter = max(DELIMITERS, key=lambda each: headers[each][0])
    header, *body = watched(islice(split_at(delimiter), headers[delimiter][1], None), progress)
    if header == [END]:
        return None
    if body[-1:] != [[END]]:
        message = tr("Row {number} of “{layer}” opens a quote and never closes it. Do so.")
        raise InputError(message.format(number=len(body), layer=name))
    if not headers[delimiter][0][0] and _is_data(header):
        header, body = [""] * max(map(len, [header, *body])), [header, *body]
    return _table(name, header, watched(body[:-1], progress), "CSV")


def under_its_header(rows: Rows, progress: Progress, chosen: Collection[str] = ()) -> Rows:
    """Return a workbook's rows under their true header.

    GDAL takes the header for data if all cells are text, or if a title is above it.
    """
    lines = _non_blank(
        ["" if is_empty(value) else str(value) for value in record.attributes()]
        for record in watched(rows.records, progress)
    )
    names = [re.sub(r"(?i)^field_?\d+$", "", each) for each in rows.fields.names()]
    start = [names, *islice(lines, 2 * TITLE_ROWS)]
    (has_coordinates, *_), place = _find_header(start, chosen)
    if not place or (all(names) and not has_coordinates):
        return rows
    table = _table(rows.name, start[place], chain(start[place + 1 :], lines), rows.storage)
    return table._replace(shown_as=tuple(rows.fields.names()))


def as_written(rows: Rows, path: Path, progress: Progress) -> Rows:
    """Give back their text to the columns in which QGIS may have taken 15.000 for 15."""
    text = decode(path.read_bytes(), "", path.name, SILENT)
    try:
        source = parse_table(text, rows.name, progress) if THOUSANDS.search(text) else None
    except InputError:
        source = None
    texts: dict[int, dict[float, str]] = {}
    for index, field in enumerate(rows.fields):
        if source and field.isNumeric() and (own := source.fields.indexOf(field.name())) >= 0:
            cells = {each[own] for each in source.records}
            written = {cell: each for cell in cells if (each := taken_apart(cell))}
            is_open = all(each.as_thousands or not each.decimal for each in written.values())
            by_value = {each.value: cell for cell, each in written.items()}
            has_two_readings = any(each.as_thousands for each in written.values())
            is_amount = quantity_named_by(field.name()) in (MONEY, COUNT, DISTANCE)
            if is_open and has_two_readings and is_amount and len(by_value) == len(written):
                texts[index] = by_value
    if not texts:
        return rows
    fields = QgsFields()
    for index, field in enumerate(rows.fields):
        fields.append(new_field(field.name(), str) if index in texts else field)
    for record in watched(rows.records, progress):
        values = record.attributes()
        for index, by_value in texts.items():
            values[index] = (
                None if is_empty(values[index]) else by_value.get(values[index], str(values[index]))
            )
        record.setFields(fields)
        record.setAttributes(values)
    return rows._replace(fields=fields)


def _non_blank(rows: Iterable[list[str]]) -> Iterator[list[str]]:
    return (row for row in rows if "".join(row).strip())


def _find_header(
    start: list[list[str]], chosen: Collection[str], is_spaced: bool = False
) -> tuple[tuple[int, ...], int]:
    """Return the score and the index of the likeliest header among the first rows.

    A header has the chosen fields or coordinates. Failing that, it is the first row that is as wide
    as most, and holds more words than numbers.
    """
    widths = Counter(map(_width, start))
    usual = max(widths, key=lambda width: (widths[width] * (width > 1), width))
    wanted = {each.strip().lower() for each in chosen}

    def score(place: int) -> tuple[int, ...]:
        row = start[place][:MOST_COLUMNS]
        filled = [each.strip().lower() for each in row if each.strip()]
        has_words = 2 * sum(not NUMERIC.fullmatch(each) for each in filled) > len(filled)
        is_wide = _width(row) >= usual > 1 and 2 * len(filled) > usual
        # Every title has spaces, so they separate only where all the rows agree.
        if is_spaced and {*map(_width, start[place:-1])} - {_width(row)}:
            return 0, 0, 0, 0, 0
        is_above_shapes = any(map(SHAPE.match, chain(*start[place + 1 : place + 2])))
        is_named = len(wanted & set(filled)) or bool(coordinate_pairs(row)) or is_above_shapes
        is_named *= not any(map(SHAPE.match, row))
        fit = (is_wide and has_words) * (1 if is_spaced else widths[usual] * usual)
        return bool(is_named), not is_spaced, is_named, bool(fit), fit

    best = max(range(min(len(start), TITLE_ROWS + 1)), key=score)
    return score(best), best


def _is_data(row: list[str]) -> bool:
    """Whether a row is data. A header has no geometry, and at most one number that is no year."""
    numbers = [each for each in row if NUMERIC.fullmatch(each.strip())]
    return any(map(SHAPE.match, row)) or sum(not YEAR.fullmatch(each) for each in numbers) > 1


def _width(row: list[str]) -> int:
    """Return the number of cells up to the row's last value."""
    return next((place for place in range(len(row), 0, -1) if row[place - 1].strip()), 0)


def _table(name: str, header: list[str], rows: Iterable[list[str]], storage: str) -> Rows:
    fields = fields_named(name, header, [str] * len(header))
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
    return Rows(name, fields, QgsCoordinateReferenceSystem(), features, False, storage)


def fields_named(layer: str, header: list[str], kinds: list[type]) -> Any:
    """Return a field for each title. One that is empty or taken is numbered."""
    if "".join(header[MOST_COLUMNS:]).strip():
        text = tr("“{layer}” has over {count} columns. Delete those that are not needed.")
        raise InputError(text.format(layer=layer, count=MOST_COLUMNS))
    fields = QgsFields()
    for index, (title, kind) in enumerate(zip(header[:MOST_COLUMNS], kinds, strict=False), 1):
        name, spare = title.strip(), f"field_{index}"
        while not (name and fields.append(new_field(name, kind))):
            name, spare = spare, f"{spare}_"
    return fields
