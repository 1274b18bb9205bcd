"""The attributes of a layer or a table: its fields, its numbers and what its rows are called."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from ....core import InputError
from ....support.translation import tr
from ..log import Log, first_few
from .marks import DecimalMarks
from .numbers import is_empty, parse_number, shortened
from .rows import Rows
from .units import DEGREES, METRES, compass_point, metres_in, split_unit, unit_named_by
from .words import Meaning, meaning_of

NAME_FIELDS = ("name", "label", "title", "location", "site", "nombre", "nom")
MOST_LISTED = 100


class Attributes:
    """Reads values from rows, with errors that name the feature and the field.

    `numbers` holds the number by which messages call each of the `records`. `uses` says what each
    field was read as.
    """

    def __init__(self, parameter: str, rows: Rows, log: Log) -> None:
        self.parameter, self.rows, self.log = parameter, rows, log
        self.name, self.fields, self.records = rows.name, rows.fields, rows.records
        self.names: list[str] = rows.fields.names()
        self.numbers, self.count = list(range(1, len(rows.records) + 1)), len(rows.records)
        if rows.plan:
            self.numbers = [each["site"] for each in rows.records]
            self.count = max([rows.plan.highest_site, *self.numbers])
        self.uses: dict[int, str] = {}
        self.are_all_refused = False
        self.marks = DecimalMarks(rows, log)

    def find_field(self, name: str) -> int | None:
        """Return a field's index, ignoring case, and taking spaces or hyphens for underscores."""
        *names, wanted = (re.sub("[ -]", "_", each.strip().lower()) for each in [*self.names, name])
        return names.index(wanted) if wanted in names else None

    def field_named(self, name: str) -> int | None:
        """Return a field's index by its own name, or else by the name that QGIS shows for it."""
        index = self.names.index(name) if name in self.names else self.find_field(name)
        if index is None and name in self.rows.shown_as:
            return self.rows.shown_as.index(name)
        return index

    def chosen_field(self, parameter: str, name: str, use: str) -> int | None:
        """Return the index of the field that a parameter names, and record its `use`."""
        if not name:
            return None
        if (index := self.field_named(name)) is None:
            text = tr("[{parameter}]: “{layer}” has no field “{field}”. Choose one of: {fields}.")
            fields = self.listed(range(len(self.names)))
            text = text.format(parameter=parameter, layer=self.name, field=name, fields=fields)
            raise InputError(text)
        self.uses[index] = use
        return index

    def number(self, record: int, field: int, **options: bool) -> float | None:
        return self._parsed(record, field, self.records[record][field], **options)

    def length(self, record: int, field: int, unit: float = 1.0) -> float | None:
        """Return a length in metres. A bare number is in units of `unit` metres."""
        given = self.records[record][field]
        value, own = split_unit(given)
        if (number := self._parsed(record, field, value)) is None:
            return None
        try:
            return number * (metres_in(own, given) if own else unit)
        except ValueError as error:
            raise self.field_error(record, [field], str(error)) from None

    def angle(self, record: int, field: int, given: Any = None) -> float | None:
        """Return the field's value, or a `given` part of it, in degrees."""
        given = self.records[record][field] if given is None else given
        value, own = split_unit(given)
        return self._parsed(record, field, value if own in DEGREES else given)

    def heading(self, record: int, field: int, given: Any = None) -> float | None:
        """Return an angle or a point of the compass, in degrees."""
        given = self.records[record][field] if given is None else given
        if isinstance(given, str) and ";" in given:
            problem = tr(
                "it holds several headings. “Import sites” (importsites) makes a point of each."
            )
            raise self.field_error(record, [field], problem)
        if (point := compass_point(given)) is not None:
            return point
        with suppress(InputError):
            return self.angle(record, field, given)
        problem = tr(
            "“{value}” is no heading. Give 0 to 360, or letters such as NE, or leave it empty."
        )
        raise self.field_error(record, [field], problem.format(value=shortened(given)))

    def require_field_of_view(self, record: int, field: int, width: float) -> None:
        if not 0 < width <= 360:
            problem = tr("{value:g} is no field of view. Give more than 0, and at most 360.")
            raise self.field_error(record, [field], problem.format(value=width))

    def amount(self, record: int, field: int) -> float | None:
        return self.not_negative(record, field, self.number(record, field))

    def not_negative(self, record: int, field: int, value: float | None) -> float | None:
        if value is not None and value < 0:
            problem = tr("{value:g} is negative. Give 0 or more.", value=value)
            raise self.field_error(record, [field], problem)
        return value

    def doubt_unit(self, field: int, unit: float, remedy: str) -> None:
        """Warn if a field's name gives another unit than the one that it is read in."""
        named = unit_named_by(self.names[field])
        bare = (each for each in self.records if not split_unit(each[field])[1])
        if named and METRES[named] != unit and not all(is_empty(each[field]) for each in bare):
            text = tr(
                "The field “{field}” of “{layer}” is named as “{named}”, but is read in units of "
                "{unit:g} m."
            ).format(field=self.names[field], layer=self.name, named=named, unit=unit)
            self.log.warn(f"{text} {remedy}")

    def field_error(self, record: int, fields: Sequence[int], problem: str) -> InputError:
        names, feature = ", ".join(self.names[field] for field in fields), self.label(record)
        text = tr("“{layer}”, feature {feature}, field {field}: {problem}")
        text = text.format(layer=self.name, feature=feature, field=names, problem=problem)
        return InputError(text)

    def all_refused_error(self) -> InputError:
        text = tr("[{parameter}]: every site of “{layer}” is refused. Give some another status.")
        return InputError(text.format(parameter=self.parameter, layer=self.name))

    def title(self, record: int) -> str:
        """Return the feature's name, or "" if it has none."""
        for field in self.name_fields:
            if not is_empty(value := self.records[record][field]):
                return str(value)
        return ""

    @cached_property
    def name_fields(self) -> list[int]:
        """The fields that name the features: those in `NAME_FIELDS`, or else the likeliest one."""
        if self.rows.plan:
            return [self.fields.indexOf("name")]
        plain = [field for field in map(self.find_field, NAME_FIELDS) if field is not None]
        meanings = enumerate(map(meaning_of, self.names))
        worded = [index for index, meaning in meanings if meaning is Meaning.NAME]
        sample = self.records[:1000]
        variety = {field: len({str(each[field]) for each in sample}) for field in worded}
        varied = [field for field in worded if variety[field] >= min(self.count, 2)]
        return plain or sorted(varied, key=lambda field: -variety[field])[:1]

    def label(self, record: int) -> str:
        title = self.title(record)
        return f"{self.numbers[record]} ({title})" if title else str(self.numbers[record])

    def first_few(self, records: Sequence[int]) -> str:
        return first_few(list(dict.fromkeys(records)), self.label)

    def listed(self, fields: Sequence[int]) -> str:
        return first_few(fields, lambda field: f"“{self.names[field]}”", MOST_LISTED)

    def tell(self, size: str, supplied: Sequence[str] = ()) -> None:
        """Log one line on the fields that were read, and the values that the dialog `supplied`."""
        uses = dict.fromkeys(self.name_fields[:1], tr("name")) | self.uses
        used = ", ".join(
            tr("“{field}” as {use}", field=self.names[field], use=uses[field])
            for field in sorted(uses)
        )
        unused = [field for field in range(len(self.names)) if field not in uses]
        parts = (
            f"[{self.parameter}]: “{self.name}”, {size}.",
            used and tr("Used: {fields}.", fields=used),
            unused and tr("Not used: {fields}.", fields=self.listed(unused)),
            supplied and tr("From the dialog: {values}.", values=", ".join(supplied)),
        )
        self.log.tell_read(" ".join(str(each) for each in parts if each))

    def _parsed(self, record: int, field: int, value: Any, **options: bool) -> float | None:
        self.log.update(0)
        try:
            return parse_number(self.marks.resolved(value, field), **options)
        except ValueError as error:
            raise self.field_error(record, [field], str(error)) from None
