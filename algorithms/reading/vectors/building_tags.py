"""What a footprint's other fields say: that it is underground, or a part of a building."""

import re
from collections.abc import Iterator

from ....support.translation import tr
from ...studies import quantities
from ..log import watched
from ..tables.attributes import Attributes
from ..tables.number_column import ANSWERS
from ..tables.numbers import is_empty, says_no_value
from ..tables.words import is_named


def underground(table: Attributes) -> set[int]:
    """Return the records that a field such as `location` or `is_underground` puts underground."""
    found = set()
    for record, field, name, value in _tags(table, quantities.UNDERGROUND, quantities.LOCATION):
        if is_named(name, quantities.UNDERGROUND):
            is_below = _answer(value) == 1
        else:
            is_below = is_named(value, quantities.UNDERGROUND)
        if is_below:
            found.add(record)
            table.uses[field] = tr("mark of what is underground")
    return found


def building_parts(table: Attributes) -> set[int]:
    """Return the records that a field such as OpenStreetMap's `building:part` marks as parts."""
    found = set()
    for record, field, _, value in _tags(table, quantities.BUILDING_PART):
        # Any kind of part, such as “roof”, stands for yes.
        if _answer(value) != 0:
            found.add(record)
            table.uses.setdefault(field, tr("mark of a building's part"))
    return found


def _tags(table: Attributes, *kinds: quantities.Quantity) -> Iterator[tuple[int, int, str, str]]:
    """Yield the record, the field, the name and the value of each tag that is of these kinds."""
    for field, name in enumerate(table.names):
        # GDAL puts most of OpenStreetMap's tags into one field.
        is_list = name.lower() == "other_tags"
        if not (is_list or any(is_named(name, each) for each in kinds)):
            continue
        for record, row in enumerate(watched(table.records, table.log)):
            if is_empty(row[field]) or says_no_value(row[field]):
                continue
            text = str(row[field]).strip()
            for key, value in (
                re.findall(r'"([^"]*)"=>"([^"]*)"', text) if is_list else [(name, text)]
            ):
                if any(is_named(key, each) for each in kinds):
                    yield record, field, key, value


def _answer(value: str) -> float | None:
    return (ANSWERS | {"1": 1.0, "0": 0.0}).get(value.lower().removesuffix(".0"))
