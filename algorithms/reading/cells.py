"""The numbers in a table, where the rest of it says what a mark in one cell means."""

from functools import cached_property

from ...core import Progress
from .columns import coordinate_columns, key_of
from .log import watched
from .numbers import ambiguity, ambiguous_mark, decimal_marks, parse_number, without_marks
from .sight_fields import SIGHT_FIELDS
from .site_fields import LAST, is_site_layer
from .sources import VectorSource

# GDAL turns their true numbers into text with a point, wherever a column also holds text.
WORKBOOKS = ("XLSX", "XLS", "ODS")


class Cells:
    def __init__(self, source: VectorSource, progress: Progress) -> None:
        self._source, self._progress = source, progress
        self._marks: dict[int, set[str]] = {}
        self._names = names = source.fields.names()
        self._axes = axes = coordinate_columns(names)
        self._degrees = (axes.x, axes.y) if axes and axes.in_degrees else ()
        # In a layer of sites, the user's columns say nothing of how we wrote ours.
        is_ours = is_site_layer(names) and LAST in names
        self._telling = range(names.index(LAST) if is_ours else len(names))

    def marks(self, field: int) -> set[str]:
        """The decimal marks that a column is sure to use."""
        if field not in self._marks:
            records = watched(self._source.records, self._progress)
            self._marks[field] = decimal_marks(each[field] for each in records)
        return self._marks[field]

    def number(self, record: int, field: int, **options: bool) -> float | None:
        """A ValueError says what is wrong."""
        value = self._source.records[record][field]
        if ambiguous_mark(value) == "." and self.marks(field) != {"."} and self._with_commas:
            # In a column that we know nothing of, 1,6 may be a list.
            sure = self._with_commas & {field, *self._measures}
            if not sure or self._has_points or self._source.storage in WORKBOOKS:
                raise ambiguity(value)
            value = without_marks(value)
        return parse_number(value, **options)

    @cached_property
    def _with_commas(self) -> set[int]:
        """The columns that have decimal commas. In degrees, any comma is one."""
        records = self._source.records
        return {field for field in self._telling if "," in self.marks(field)} | {
            field for field in self._degrees if any("," in str(each[field]) for each in records)
        }

    @cached_property
    def _has_points(self) -> bool:
        """Degrees do not count: they are pasted from web maps, whatever the rest of a file uses."""
        return any("." in self.marks(each) for each in self._telling if each not in self._degrees)

    @cached_property
    def _measures(self) -> set[int]:
        """The columns that are sure to hold numbers."""
        sights = {
            key_of(name) for each in SIGHT_FIELDS.values() for name in (each.own, each.esri) if name
        }
        found = {index for index, name in enumerate(self._names) if key_of(name) in sights}
        return found | ({self._axes.x, self._axes.y} if self._axes else set())
