"""Vector results: our own fields first, and then those that the user's features came with."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import Any

from qgis.core import QgsFeature, QgsField, QgsFields

from ...support.translation import tr
from ..reading.tables.attributes import Attributes
from ..reading.tables.compatibility import new_field
from ..reading.tables.site_fields import is_site_layer, superseded
from .aliases import aliases

# A GeoPackage keeps its own key and geometry under these names.
RESERVED = ("fid", "geom")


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
        """A field that is `kept` gets a prefix if its name is our `own`, or is `displaced`."""
        self.shape, self.crs, self._kept = shape, crs, kept
        self.fields = QgsFields()
        self.features: list[Any] = []
        # For more rows than should be held at once: makes each one's geometry and values anew.
        self.stream: Callable[[], Iterable[tuple[Any, Sequence[Any]]]] = tuple
        known = aliases()
        self.aliases = {name: known[name] for name in own}
        for name, kind in own.items():
            self.fields.append(new_field(name, kind))
        names = kept.fields.names() if kept else []
        self._carried = sorted(set(range(len(names))) - superseded(names))
        taken, originals = (
            {*RESERVED, *own, *displaced},
            {names[index].lower() for index in self._carried},
        )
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
        """`record` is the index of the user's feature whose attributes are kept."""
        self.features.append(self._feature(geometry, values, record))

    def __iter__(self) -> Iterator[Any]:
        yield from self.features
        yield from (self._feature(*row) for row in self.stream())

    def _feature(self, geometry: Any, values: Sequence[Any], record: int | None = None) -> Any:
        source = self._kept.records[record] if self._kept and record is not None else None
        feature = QgsFeature(self.fields)
        kept = (None if source is None else source[index] for index in self._carried)
        feature.setAttributes([*values, *kept])
        if geometry is not None:
            feature.setGeometry(geometry)
        return feature


def free_name(name: str, taken: set[str], others: set[str]) -> str:
    """`name`, or if it is `taken`, with a prefix that makes it none of the `others` either."""
    free, attempt = name, 0
    while free.lower() in taken or (attempt and free.lower() in others):
        attempt += 1
        free = f"src{attempt if attempt > 1 else ''}_{name}"
    return free
