"""Reads a JSON file that is no GeoJSON as a table, with a row for each object of its list."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsFeature

from ....core import InputError, Progress
from ....support.translation import tr
from ...studies.quantities import NAME
from ..log import first_few, watched
from .coordinates import coordinate_pairs
from .rows import Rows
from .text import fields_named
from .words import hints_at

COMMENT = re.compile(r"^[ \t]*//.*", re.MULTILINE)
VALUE = re.compile(r"\S")
# An inner object with more keys than this is keyed by data, such as a node's neighbours.
MOST_KEYS = 100
# The names that tell the order of a pair of numbers.
ORDERS = {
    ("latitude", "longitude"): re.compile(r"(?i)lat(itude)?[_ ]?(longitude|long?|lng)"),
    ("longitude", "latitude"): re.compile(
        r"(?i)(longitude|long?|lng)[_ ]?lat(itude)?|(?<=geometry_)coordinates"
    ),
}

Column = tuple[str, list[Any]]


class _List(NamedTuple):
    path: str
    columns: list[Column]

    @property
    def size(self) -> int:
        return len(self.columns[0][1])

    @property
    def has_positions(self) -> bool:
        return any(not each.is_weak for each in coordinate_pairs([e[0] for e in self.columns]))


def parse_json(text: str, name: str, log: Progress) -> Rows:
    """Return the longest list that has positions, or else the longest of all."""
    try:
        document = _document(text)
        lists = list(_lists([document], "", log))
        # A file may also be one object alone.
        if isinstance(document, dict) and not any(each.has_positions for each in lists):
            lists += _lists([[document]], "", log)
    except (ValueError, RecursionError) as error:
        message = tr("“{layer}” is not valid JSON ({reason}). Mend it, or download it again.")
        raise InputError(message.format(layer=name, reason=error)) from None
    if not lists:
        message = tr("“{layer}” holds no list of objects. Give each point as an object with keys.")
        raise InputError(message.format(layer=name))
    used, *others = sorted(lists, key=lambda each: (each.has_positions, each.size), reverse=True)
    if unused := [each.path for each in others if each.has_positions]:
        message = tr(
            "“{layer}” holds several lists of positions. “{used}” is used, and not {others}. To "
            "use another, save it in a file of its own."
        )
        log.warn(
            message.format(layer=name, used=used.path, others=first_few(unused, "“{}”".format))
        )
    return _table(name, used.columns, log)


def _document(text: str) -> Any:
    """Return the one value of a file, or a list if it has one on each line."""
    text, values, end = COMMENT.sub("", text), [], 0
    while start := VALUE.search(text, end):
        value, end = json.JSONDecoder(strict=False).raw_decode(text, start.start())
        values.append(value)
    return values[0] if len(values) == 1 else values


def _lists(values: list[Any], path: str, log: Progress) -> Iterator[_List]:
    """Yield the lists within the values at one path. One with positions is not looked into."""
    log.update(0)
    members = [each for value in values for each in _members(value)]
    objects = [each for _, each in members]
    if columns := list(_columns(objects, "")):
        if any(key is not None for key, _ in members):
            title = "key" if any(hints_at(name, NAME) for name, _ in columns) else "name"
            columns.append((title, [key for key, _ in members]))
        yield (found := _List(path, columns))
        if found.has_positions:
            return
    inner: dict[str, list[Any]] = {}
    for each in objects or [each for each in values if isinstance(each, dict)]:
        for key, value in each.items():
            if isinstance(value, dict | list):
                inner.setdefault(key, []).append(value)
    for key, within in inner.items():
        yield from _lists(within, _joined(path, key), log)


def _members(value: Any) -> list[tuple[str | None, dict[str, Any]]]:
    """Return the objects of an array, or with their keys those of a map whose values are alike."""
    if isinstance(value, list):
        return [(None, each) for each in value if isinstance(each, dict)]
    items = value.items() if isinstance(value, dict) else ()
    members: list[Any] = [(key, each) for key, each in items if isinstance(each, dict)]
    shared = max(Counter(key for _, each in members for key in each).values(), default=0)
    if shared <= max(len(items) / 2, 1):
        return []
    # Two maps with the same keys, such as the nodes and their statistics, are no two nodes.
    return [] if any(len(_members(each)) >= len(members) for _, each in members) else members


def _columns(values: list[Any], name: str) -> Iterator[Column]:
    """Yield the columns of these values. Those of inner objects are named like `antenna_gain`."""
    arrays = [each for each in values if isinstance(each, list) and each]
    if all(len(each) == 1 for each in arrays):
        values = [next(iter(each), None) if isinstance(each, list) else each for each in values]
    elif all(len(each) <= 3 and not {dict, list} & set(map(type, each)) for each in arrays) and (
        titles := _axes(name, arrays)
    ):
        for index, title in enumerate(titles):
            yield title, [e[index] if isinstance(e, list) and e[index:] else None for e in values]
        values = [None if isinstance(each, list) else each for each in values]
    keys = dict.fromkeys(key for each in values if isinstance(each, dict) for key in each)
    if len(keys) <= MOST_KEYS or not name:
        for key in keys:
            inner = [each.get(key) if isinstance(each, dict) else None for each in values]
            yield from _columns(inner, _joined(name, key))
        values = [None if isinstance(each, dict) else each for each in values]
    if any(each is not None for each in values) or (name and not keys and not arrays):
        yield name, values


def _axes(name: str, arrays: list[list[Any]]) -> list[str]:
    """Return a name for each number of short arrays. They are axes only if `name` has the order."""
    count = max(map(len, arrays))
    titles = [f"{name}_{number}" for number in range(1, count + 1)]
    for axes, order in ORDERS.items():
        if order.search(name):
            return [_joined(order.sub("", name).strip("_"), e) for e in axes] + titles[2:]
    return titles * all(isinstance(each, int | float) for array in arrays for each in array)


def _joined(path: str, key: str) -> str:
    return f"{path}_{key}" if path else key


def _table(name: str, columns: list[Column], log: Progress) -> Rows:
    kinds = [_kind(values) for _, values in columns]
    fields, records = fields_named(name, [title for title, _ in columns], kinds), []
    for number, row in enumerate(watched(zip(*(e for _, e in columns), strict=True), log), 1):
        record = QgsFeature(fields, number)
        record.setAttributes(list(map(_cell, row, kinds)))
        records.append(record)
    return Rows(name, fields, QgsCoordinateReferenceSystem(), records, False, "JSON")


def _kind(values: list[Any]) -> type:
    """Return a column's type. Numbers stay numbers, so that 1.125 has one reading."""
    given = [each for each in values if each is not None]
    if given and all(type(each) is int and abs(each) < 2**31 for each in given):
        return int
    is_exact = (type(each) is float or (type(each) is int and abs(each) < 2**53) for each in given)
    return float if given and all(is_exact) else str


def _cell(value: Any, kind: type) -> Any:
    if value is None or type(value) is kind:
        return value
    return float(value) if kind is float else json.dumps(value, ensure_ascii=False)
