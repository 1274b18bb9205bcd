"""The one reader of numbers. It takes the notation from the whole column, and then the table."""

import math
from collections import Counter
from collections.abc import Callable
from functools import cached_property
from typing import Any

from ....core import Progress
from ....support.translation import tr
from ...studies import quantities
from ...studies.quantities import Quantity, Unit
from ..log import first_few, watched
from .coordinates import coordinate_pairs
from .money import scale_and_currency
from .numbers import (
    Written,
    is_empty,
    not_a_number,
    says_no_value,
    shortened,
    taken_apart,
    two_readings,
)
from .rows import Rows
from .site_fields import LAST, is_site_layer
from .words import quantity_named_by

# In these formats GDAL writes numbers with a decimal point, if their column also holds text.
WORKBOOKS = ("XLSX", "XLS", "ODS")
# Programs write these for no value. The first are taken so only where the quantity cannot be that.
MARKS = {-1, *(sign * (10**digits - 1) for sign in (1, -1) for digits in range(2, 10))}
MARKS |= {-32768, -32767, 32767, 65535}
LIMITS = {2**31 - 1, -(2**31), 1 - 2**31, 2**32 - 1}
YES, NO = "true yes y t si sí ja oui sim tak да 是", "false no n f nein non não nie нет 否"
ANSWERS = dict.fromkeys(YES.split(), 1.0) | dict.fromkeys(NO.split(), 0.0)


class DecimalMarks:
    """The decimal marks that the columns of a table are sure to use."""

    def __init__(self, rows: Rows, progress: Progress) -> None:
        self.rows, self._progress, self._names = rows, progress, rows.fields.names()
        self._values: dict[int, Counter[Any]] = {}
        self._pairs = pairs = coordinate_pairs(self._names)[:1]
        self._degrees = pairs[0].columns if pairs and pairs[0].in_degrees else ()

    def values(self, field: int) -> Counter[Any]:
        """Return how often a column holds each text or number."""
        if field not in self._values:
            values = (each[field] for each in watched(self.rows.records, self._progress))
            self._values[field] = Counter(e for e in values if isinstance(e, str | int | float))
        return self._values[field]

    def of(self, field: int) -> set[str]:
        texts = (each for each in self.values(field) if isinstance(each, str))
        written = filter(None, map(taken_apart, watched(texts, self._progress)))
        return {each.decimal for each in written if each.decimal and not each.as_thousands}

    @cached_property
    def of_table(self) -> tuple[set[str], set[str]]:
        """The marks of the columns that are sure to hold numbers, and those of all columns.

        In any other column, 1,6 may be a list. Points in degrees may be pasted from a web map.
        """
        names, sure, every = self._names, set(), set()
        # In a layer of sites, the user's columns say nothing of how we wrote ours.
        is_ours = is_site_layer(names) and LAST in names
        for field in range(names.index(LAST) if is_ours else len(names)):
            marks = self.of(field)
            if field in self._degrees:
                marks = {"," for each in self.values(field) if "," in str(each)}
            is_position = any(field in each.columns for each in self._pairs)
            if is_position or quantity_named_by(names[field]) not in (None, quantities.NAME):
                sure |= marks
            every |= marks
        return sure, every


class NumberColumn:
    """Reads the values of a field as a `quantity`. A ValueError says what is wrong with one."""

    def __init__(self, marks: DecimalMarks, field: int, quantity: Quantity) -> None:
        self._marks, self._field, self.quantity = marks, field, quantity
        self._values = marks.values(field)
        # Whether any value with a point was read as thousands.
        self.has_thousands = False

    def read(
        self, value: Any, unit: Unit, doubt: Callable[[str], None], may_be_empty: bool = True
    ) -> float | None:
        """Return a value in the quantity's own unit. One that names no unit is in `unit`.

        If it has two readings and the likelier is taken, `doubt` gets the sentence that says so.
        """
        if is_empty(value) or self._is_no_value(value):
            if may_be_empty:
                return None
            if is_empty(value):
                raise ValueError(tr("it is empty. Give a number, or remove that row."))
            raise not_a_number(value, may_be_empty)
        if self.quantity is quantities.YES_OR_NO and str(value).strip().lower() in ANSWERS:
            return ANSWERS[str(value).strip().lower()]
        if (written := taken_apart(value)) is None:
            raise not_a_number(value, may_be_empty)
        if written.before or written.after:
            unit = self._unit_of(value, written, may_be_empty)
        if written.as_thousands is None or not self._is_thousands(value, written, unit, doubt):
            return _converted(written.value, unit)
        self.has_thousands |= written.decimal == "."
        return _converted(written.as_thousands, unit)

    def no_values(self) -> tuple[int, str]:
        """Return how many values are marks for no value, and the first few kinds of them."""
        marks = [each for each in self._values if self._is_no_value(each)]
        texts = [each if isinstance(each, str) else f"{each:.10g}" for each in marks]
        return sum(map(self._values.__getitem__, marks)), first_few(list(dict.fromkeys(texts)), str)

    @cached_property
    def _written(self) -> list[Written]:
        return list(filter(None, map(taken_apart, self._values)))

    @cached_property
    def _has_negatives(self) -> bool:
        return any(each.value < -1 and each.value not in MARKS | LIMITS for each in self._written)

    @cached_property
    def _currencies(self) -> dict[str, str]:
        """Each currency in the column, with the first value that has it."""
        found: dict[str, str] = {}
        for value in self._values:
            if (each := taken_apart(value)) and (
                said := scale_and_currency(each.before, each.after)
            ):
                found.setdefault(said[1], value)
        return {name: value for name, value in found.items() if name}

    def _is_no_value(self, value: Any) -> bool:
        if (written := taken_apart(value)) is None:
            return says_no_value(value) or (isinstance(value, float) and math.isnan(value))
        number, (least, most) = written.value, self.quantity.possible
        if number in LIMITS or 3.4e38 <= abs(number) <= 3.41e38:
            return True
        is_mark = number in MARKS and not least <= number <= most
        return is_mark and not (written.after or (number == -1 and self._has_negatives))

    def _unit_of(self, value: Any, written: Written, may_be_empty: bool) -> Unit:
        units, name = self.quantity.units, written.after.lower().rstrip(".")
        if not written.before and name in units:
            return units[name]
        if self.quantity.is_amount and (said := scale_and_currency(written.before, written.after)):
            if len(self._currencies) > 1:
                text = tr("“{one}” and “{other}” are in two currencies. Convert them to one.")
                one, other, *_ = self._currencies.values()
                raise ValueError(text.format(one=one, other=other))
            return said[0]
        if units and any(name in each.units for each in quantities.READ):
            text = tr("“{value}” is in no unit of {quantity}. Give it in {unit}.")
            usual = quantities.shown(next(iter(units)))
            raise ValueError(text.format(value=value, quantity=self.quantity.name(), unit=usual))
        raise not_a_number(value, may_be_empty)

    def _is_thousands(
        self, value: Any, written: Written, unit: Unit, doubt: Callable[[str], None]
    ) -> bool:
        """Decide a value such as 1.200 by the column, the table, and what the quantity can be."""
        verdict, is_sure = self._by_marks(written) or self._by_quantity(written, unit)
        readings = two_readings(shortened(value), written)
        remedy = tr("To settle the whole column, write it as {whole} or as {decimal}.").format(
            whole=f"{written.as_thousands:,.2f}", decimal=f"{written.value:.4f}"
        )
        # A plan has to open, and earlier releases took a point for a decimal one.
        if verdict is None and not (self._marks.rows.is_own and written.decimal == "."):
            raise ValueError(f"{readings} {remedy}")
        if not is_sure:
            taken = written.as_thousands if verdict else written.value
            doubt(f"{readings} " + tr("It is read as {taken:g}.", taken=taken) + f" {remedy}")
        return bool(verdict)

    @cached_property
    def _own_marks(self) -> set[str]:
        return self._marks.of(self._field)

    def _by_marks(self, written: Written) -> tuple[bool | None, bool] | None:
        """Return whether it is thousands, or None if that is open, and whether that is sure."""
        mark, own = written.decimal, self._own_marks
        if own == {mark}:
            # Beside 12.50, nobody writes a price of 1.200 for 1.20.
            return False, not (self.quantity.is_whole and _ends_in_zero(written))
        sure, every = self._marks.of_table
        if not (own or every - {mark}):
            is_decided = mark in sure and not self.quantity.is_whole
            return (False, True) if is_decided else None
        is_typed = mark == "." and self._marks.rows.storage in WORKBOOKS
        if mark in own | every or is_typed or not (own or sure):
            return None if mark == "," or self.quantity.is_whole else (None, False)
        return True, True

    def _by_quantity(self, written: Written, unit: Unit) -> tuple[bool | None, bool]:
        quantity, is_point = self.quantity, written.decimal == "."
        least, most = quantity.plausible if is_point else quantity.possible
        is_scaled = quantity.is_amount and unit != 1
        if not least <= _converted(written.as_thousands or 0, unit) <= most:
            return False, True
        if quantity.is_whole and not is_scaled and (self._currencies or not is_point):
            return True, len(self._own_marks) < 2
        # A program that writes three decimals would write 900.000, and one that drops zeros 1.2.
        has_bare = any(not each.decimal and each.value for each in self._written)
        if has_bare and any(each.as_thousands and _ends_in_zero(each) for each in self._written):
            return (True, False) if is_point or quantity.is_amount else (None, False)
        if not is_point or quantity.is_whole:
            return None, False
        # Surveys have millimetres, and importances mean the same at any scale.
        return False, quantity is quantities.COORDINATE or (quantity.is_amount and not has_bare)


def _ends_in_zero(written: Written) -> bool:
    return (written.as_thousands or 1) % 10 == 0


def _converted(number: float, unit: Unit) -> float:
    if not callable(unit):
        return number * unit
    try:
        return unit(number)
    except ValueError:
        raise ValueError(tr("a power in watts must be above 0.")) from None
