"""Vector results: our own fields first, and then those that the user's features came with."""

import struct
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsFeature, QgsField, QgsFields, QgsGeometry

from ...support.translation import tr
from ..reading.tables.attributes import Attributes
from ..reading.tables.compatibility import new_field
from ..reading.tables.site_fields import is_site_layer, superseded
from .aliases import aliases

# A GeoPackage keeps its own key and geometry under these names.
RESERVED = ("fid", "geom")
# The codes of well-known binary.
POINT, LINE_WITH_Z = 1, 1002
ROWS_AT_ONCE = 10_000


class Batch(NamedTuple):
    """Many rows at once, a list for each field.

    `vertices` has the x and y of each point; or the x, y and z of both ends of each line.
    """

    vertices: np.ndarray
    columns: Sequence[list[Any]]

    def well_known_binary(self) -> np.ndarray:
        is_line, count = self.vertices.ndim == 3, len(self.vertices)
        head = struct.pack("<BII", 1, LINE_WITH_Z, 2) if is_line else struct.pack("<BI", 1, POINT)
        numbers = np.ascontiguousarray(self.vertices, "<f8").reshape(count, 6 if is_line else 2)
        heads = np.tile(np.frombuffer(head, np.uint8), (count, 1))
        return np.hstack([heads, numbers.view(np.uint8)])


def as_column(values: np.ndarray) -> list[Any]:
    """Return the values as a list, with None for NaN."""
    if not np.isnan(values).any():
        return values.tolist()
    return np.where(np.isnan(values), None, values).tolist()  # type: ignore[call-overload]


class Table:
    """The features of a result, held until the run is done."""

    def __init__(
        self,
        shape: Any,
        crs: Any,
        own: dict[str, type],
        kept: Attributes | None = None,
        displaced: Collection[str] = (),
    ) -> None:
        """Set up the fields. A `kept` one is prefixed if its name is `own` or `displaced`."""
        self.shape, self.crs, self._kept = shape, crs, kept
        self.fields = QgsFields()
        self.features: list[Any] = []
        # Generates the rows on demand, in place of `features`, when there are too many to hold.
        self.batches: Callable[[], Iterable[Batch]] | None = None
        known = aliases()
        self.aliases = {name: known[name] for name in own}
        for name, kind in own.items():
            self.fields.append(new_field(name, kind))
        names = kept.fields.names() if kept else []
        self._carried = sorted(set(range(len(names))) - superseded(names))
        taken = {*RESERVED, *own, *displaced}
        originals = {names[index].lower() for index in self._carried}
        for original in (kept.fields.at(index) for index in self._carried if kept):
            name = free_name(original.name(), taken, originals)
            taken.add(name.lower())
            # A fresh field, since a unique or not-null constraint may no longer hold.
            field = QgsField(
                name, original.type(), original.typeName(), original.length(), original.precision()
            )
            field.setSubType(original.subType())
            self.fields.append(field)
            alias = original.alias()
            if kept and is_site_layer(names):
                alias = alias or known.get(original.name(), "")
            if name != original.name():
                alias = tr("{field}, as given", field=alias or original.name())
            if alias:
                self.aliases[name] = alias

    def add(self, geometry: Any, values: Sequence[Any], record: int | None = None) -> None:
        """Add a feature. `record` is the index of the user's feature whose attributes it keeps."""
        source = self._kept.records[record] if self._kept and record is not None else None
        feature = QgsFeature(self.fields)
        kept = (None if source is None else source[index] for index in self._carried)
        feature.setAttributes([*values, *kept])
        if geometry is not None:
            feature.setGeometry(geometry)
        self.features.append(feature)

    def __iter__(self) -> Iterator[Any]:
        yield from self.features
        for batch in self.batches() if self.batches else ():
            for shape, *values in zip(batch.well_known_binary(), *batch.columns, strict=True):
                feature, geometry = QgsFeature(self.fields), QgsGeometry()
                geometry.fromWkb(shape.tobytes())
                feature.setGeometry(geometry)
                feature.setAttributes(values)
                yield feature


def free_name(name: str, taken: set[str], others: set[str]) -> str:
    """Return `name`, or if it is `taken`, a prefixed name that is not among `others` either."""
    free, attempt = name, 0
    while free.lower() in taken or (attempt and free.lower() in others):
        attempt += 1
        free = f"src{attempt if attempt > 1 else ''}_{name}"
    return free
