"""Escapes text that a spreadsheet would run as a formula, by writing an apostrophe before it.

A text that already has apostrophes before such a start gets one more, so every text reads back as
it was. Any other apostrophe, as in 's-Hertogenbosch, is left alone both ways.
"""

import re
from typing import Any

from qgis.core import QgsFeature, QgsField, QgsFields

from ....core import Progress
from ..log import watched
from .rows import Rows

APOSTROPHE = "'"
NUMBER = r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?"
# How a formula starts, by GDAL's name for the format. A CSV file has no types, so the program that
# opens it guesses, and may skip spaces first. A workbook types each cell as text, but GDAL takes
# "of:=" for a formula.
FORMULAS = {
    "CSV": re.compile(rf"'*(?! *(?:{NUMBER}) *\Z) *[-=+@\t\r\n－＝＋＠]"),
    "ODS": re.compile(r"'*of:="),
}


def escape(value: Any, storage: str) -> Any:
    """Return what to write for a value, or a field's name, in the format `storage`."""
    if isinstance(value, list) and value and storage == "ODS":
        # ODS has no lists, so QGIS joins the items into one text.
        return [escape(value[0], storage), *value[1:]]
    return APOSTROPHE + value if _is_like_a_formula(value, storage) else value


def unescape(value: Any, storage: str) -> Any:
    is_marked = isinstance(value, str) and value.startswith(APOSTROPHE)
    return value[1:] if is_marked and _is_like_a_formula(value, storage) else value


def fields_as_text(fields: Any, storage: str) -> Any:
    marked = QgsFields()
    for field in map(QgsField, fields):
        field.setName(escape(field.name(), storage))
        if not field.isNumeric():
            # A text that fills its field would have no room for the apostrophe.
            field.setLength(0)
        marked.append(field)
    return marked


def feature_as_text(feature: Any, storage: str) -> Any:
    marked = QgsFeature(feature)
    marked.setAttributes([escape(value, storage) for value in feature.attributes()])
    return marked


def rows_as_given(source: Rows, progress: Progress) -> Rows:
    """Return the rows with `escape` undone. The records are changed in place."""
    if (storage := source.storage) not in FORMULAS:
        return source
    fields = QgsFields(source.fields)
    for index, name in enumerate(source.fields.names()):
        if (given := unescape(name, storage)) not in fields.names():
            fields.rename(index, given)
    for record in watched(source.records, progress):
        for index, value in enumerate(record.attributes()):
            if (given := unescape(value, storage)) is not value:
                record.setAttribute(index, given)
    return source._replace(fields=fields)


def _is_like_a_formula(value: Any, storage: str) -> bool:
    return isinstance(value, str) and storage in FORMULAS and bool(FORMULAS[storage].match(value))
