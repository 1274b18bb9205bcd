"""Decides from the rest of a table whether a point in a number is a thousands separator."""

from functools import cached_property
from typing import Any

from ....core import Progress
from ..log import watched
from .coordinates import coordinate_pairs
from .numbers import ambiguity, ambiguous_mark, decimal_marks, without_marks
from .rows import Rows
from .site_fields import LAST, is_site_layer
from .units import split_unit
from .words import Meaning, meaning_of

# In these formats GDAL writes numbers with a decimal point, if their column also holds text.
WORKBOOKS = ("XLSX", "XLS", "ODS")
# Sight fields whose names `meaning_of` does not know.
OTHER_MEASURES = ("offseta", "offsetb", "vert1", "vert2", "angle_down", "angle_up")


class DecimalMarks:
    def __init__(self, rows: Rows, progress: Progress) -> None:
        self._rows, self._progress = rows, progress
        self._marks: dict[int, set[str]] = {}
        self._names = names = rows.fields.names()
        self._pairs = pairs = coordinate_pairs(names)[:1]
        self._degrees = pairs[0].columns if pairs and pairs[0].in_degrees else ()
        # In a layer of sites, the user's columns say nothing of how we wrote ours.
        is_ours = is_site_layer(names) and LAST in names
        self._evidence = range(names.index(LAST) if is_ours else len(names))

    def of(self, field: int) -> set[str]:
        """Return the decimal marks that a column is sure to use."""
        if field not in self._marks:
            records = watched(self._rows.records, self._progress)
            self._marks[field] = decimal_marks(split_unit(each[field])[0] for each in records)
        return self._marks[field]

    def resolved(self, value: Any, field: int) -> Any:
        """Return the value without a thousands point. Raise ValueError if it stays ambiguous."""
        if ambiguous_mark(value) != "." or self.of(field) == {"."} or not self._with_commas:
            return value
        # In a column that we know nothing of, 1,6 may be a list.
        sure = self._with_commas & {field, *self._measures}
        if not sure or self._has_points or self._rows.storage in WORKBOOKS:
            raise ambiguity(value)
        return without_marks(value)

    @cached_property
    def _with_commas(self) -> set[int]:
        """The columns that have decimal commas. In degrees, any comma is one."""
        records = self._rows.records
        return {field for field in self._evidence if "," in self.of(field)} | {
            field for field in self._degrees if any("," in str(each[field]) for each in records)
        }

    @cached_property
    def _has_points(self) -> bool:
        """Whether a column has decimal points. Degrees, pasted from web maps, do not count."""
        return any("." in self.of(each) for each in self._evidence if each not in self._degrees)

    @cached_property
    def _measures(self) -> set[int]:
        """The columns that are sure to hold numbers."""
        found = {
            index
            for index, name in enumerate(self._names)
            if meaning_of(name) not in (None, Meaning.NAME) or name.lower() in OTHER_MEASURES
        }
        return found.union(*(each.columns for each in self._pairs))
