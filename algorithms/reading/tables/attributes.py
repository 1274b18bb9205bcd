"""The attributes of a layer or a table: its fields, its numbers and what its rows are called."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from ....core import InputError
from ....support.translation import tr
from ...studies import quantities
from ...studies.quantities import Quantity, Unit
from ..log import Log, first_few
from .compass import compass_point
from .number_column import DecimalMarks, NumberColumn
from .numbers import is_empty, shortened, taken_apart
from .rows import Rows
from .words import quantity_named_by, unit_named_by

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
        self.columns: dict[tuple[int, Quantity], NumberColumn] = {}
        self._told: set[tuple[int, str]] = set()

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

    def read(
        self,
        record: int,
        field: int,
        quantity: Quantity,
        unit: Unit = 1.0,
        *,
        part: Any = None,
        may_be_empty: bool = True,
        quietly: bool = False,
    ) -> float | None:
        """Return a field's value, or a `part` of it, in the quantity's own unit.

        A bare number is in `unit`. A field that is only sounded out is read `quietly`.
        """
        self.log.update(0)
        column = self.column(field, quantity)
        if not quietly and (field, "no value") not in self._told:
            self._tell_no_values(field, column)

        def doubt(problem: str) -> None:
            if not quietly and (field, "doubt") not in self._told:
                self._told.add((field, "doubt"))
                self.log.warn(str(self.field_error(record, [field], problem)))

        try:
            value = self.records[record][field] if part is None else part
            return column.read(value, unit, doubt, may_be_empty)
        except ValueError as error:
            raise self.field_error(record, [field], str(error)) from None

    def column(self, field: int, quantity: Quantity) -> NumberColumn:
        if (field, quantity) not in self.columns:
            self.columns[field, quantity] = NumberColumn(self.marks, field, quantity)
        return self.columns[field, quantity]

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
            return self.read(record, field, quantities.HEADING, part=given)
        problem = tr(
            "“{value}” is no heading. Give 0 to 360, or letters such as NE, or leave it empty."
        )
        raise self.field_error(record, [field], problem.format(value=shortened(given)))

    def require_field_of_view(self, record: int, field: int, width: float) -> None:
        if not 0 < width <= 360:
            problem = tr("{value:g} is no field of view. Give more than 0, and at most 360.")
            raise self.field_error(record, [field], problem.format(value=width))

    def amount(
        self, record: int, field: int, quantity: Quantity, unit: Unit = 1.0, **options: bool
    ) -> float | None:
        """Do as `read`, for a quantity that is never negative."""
        return self.not_negative(record, field, self.read(record, field, quantity, unit, **options))

    def not_negative(self, record: int, field: int, value: float | None) -> float | None:
        if value is not None and value < 0:
            problem = tr("{value:g} is negative. Give 0 or more.", value=value)
            raise self.field_error(record, [field], problem)
        return value

    def doubt_unit(self, field: int, quantity: Quantity, unit: Unit, remedy: str) -> None:
        """Warn if a field's name gives another unit than the one that it is read in."""
        named = unit_named_by(self.names[field], quantity)
        if named and quantity.units[named] != unit and self.has_bare_numbers(field):
            used = next(name for name, each in quantity.units.items() if each == unit)
            text = tr(
                "The field “{field}” of “{layer}” is named as “{named}”, but is read in {unit}."
            )
            text = text.format(
                field=self.names[field],
                layer=self.name,
                named=quantities.shown(named),
                unit=quantities.shown(used),
            )
            self.log.warn(f"{text} {remedy}")

    def has_bare_numbers(self, field: int) -> bool:
        """Return whether any value of a field is a number with no unit."""
        return any(
            not each.after for each in filter(None, map(taken_apart, self.marks.values(field)))
        )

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
        meanings = enumerate(map(quantity_named_by, self.names))
        worded = [index for index, meaning in meanings if meaning is quantities.NAME]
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

    def _tell_no_values(self, field: int, column: NumberColumn) -> None:
        self._told.add((field, "no value"))
        count, marks = column.no_values()
        if count:
            text = tr(
                "In the field “{field}” of “{layer}”, some values ({count}) count as empty: "
                "{marks}."
            )
            self.log.info(
                text.format(field=self.names[field], layer=self.name, count=count, marks=marks)
            )
