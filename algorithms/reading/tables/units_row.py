"""A row of units under a table's header, as data sheets and loggers write it."""

import re
from typing import Any

from ....core import Progress
from ...studies import quantities
from ..log import watched
from .coordinates import coordinate_pairs
from .money import scale_and_currency
from .numbers import is_empty, says_no_value, taken_apart
from .rows import Rows
from .words import quantity_named_by


def with_units_applied(rows: Rows, progress: Progress) -> Rows:
    """Take out a first row of units, and write each unit after the bare numbers of its column."""
    names = rows.fields.names()
    positions = {field for pair in coordinate_pairs(names) for field in pair.columns}
    if rows.has_geometry or not positions or len(rows.records) < 2:
        return rows
    first, *body = rows.records
    cells = {
        field: str(cell).strip(" ()[]")
        for field, cell in enumerate(first.attributes())
        if not (is_empty(cell) or says_no_value(cell))
    }
    if any(re.search(r"\d", each) for each in cells.values()):
        return rows
    units = {field: cell for field, cell in cells.items() if any(_is_bare(e[field]) for e in body)}
    if not any(map(_is_unit, units.values())):
        return rows
    for field, unit in units.items():
        # A unit that we do not know is kept too, so that the value is refused if it is read.
        is_measure = (quantity := quantity_named_by(names[field])) and quantity.units
        if field not in positions and (_is_unit(unit) or is_measure):
            for record in watched(body, progress):
                if _is_bare(record[field]):
                    record.setAttribute(field, f"{record[field]} {unit}")
    return rows._replace(records=body)


def _is_bare(value: Any) -> bool:
    return bool((written := taken_apart(value)) and not (written.before or written.after))


def _is_unit(text: str) -> bool:
    is_measure = any(text.lower() in each.units for each in quantities.READ)
    return is_measure or bool(text and scale_and_currency("", text))
