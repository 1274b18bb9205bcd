"""The rows of a vector input, from its layer or straight from its text file."""

from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsCoordinateReferenceSystem

from ....support.translation import tr
from ...parameters.files import JSON_ENDINGS, table_file, text_file
from ...plans.format.package import manifest_of
from ...plans.format.schema import SITES
from ...plans.format.site_table import completed
from ...studies import layers
from ...studies.sources import Origin, Vector
from ..log import Log, watched
from ..tables.code_pages import decode
from ..tables.formulas import rows_as_given
from ..tables.json_lists import parse_json
from ..tables.rows import Rows
from ..tables.text import as_written, parse_table, under_its_header
from ..tables.units_row import with_units_applied
from .sublayers import FOLDERED, all_folders, layers_in, sublayer


class Opener(NamedTuple):
    """Opens vector inputs. Layers and the `context` may be touched only `on_qgis_thread`."""

    context: Any
    transform_context: Any
    on_qgis_thread: Callable[..., Any]
    log: Log

    def rows(self, vector: Vector, chosen: Collection[str] = ()) -> Rows:
        """Return the rows that are at hand, or else read them."""
        return vector.value if isinstance(vector.value, Rows) else self.all_rows(vector, chosen)

    def all_rows(self, vector: Vector, chosen: Collection[str] = ()) -> Rows:
        """Read the rows of a layer or a file. The `chosen` fields locate the header."""
        value = vector.source if vector.value is None else vector.value
        rows = self._from_text(vector, value, chosen) or self._from_layer(vector, value, chosen)
        return with_units_applied(rows_as_given(rows, self.log), self.log)

    def _from_text(self, vector: Vector, value: Any, chosen: Collection[str]) -> Rows | None:
        path, shown = self.on_qgis_thread(self._plain_text, value)
        if path is None:
            return None
        text = decode(path.read_bytes(), vector.encoding, path.name, self.log)
        if path.suffix.lower() in JSON_ENDINGS:
            return parse_json(text, path.stem, self.log)._replace(layer=str(path.resolve()))
        if (rows := parse_table(text, path.stem, self.log, chosen)) is None:
            return None
        shown = shown if len(shown) == len(rows.fields) else ()
        return rows._replace(shown_as=shown, layer=str(path.resolve()))

    def _plain_text(self, value: Any) -> tuple[Path | None, tuple[str, ...]]:
        """The text file of a table that shows just its file, and QGIS's names for its columns."""
        if (layer := layers.vector_layer(value, self.context)) is None:
            return table_file(value), ()
        if layer.isSpatial() or not layers.shows_its_file(layer) or layers.is_selection(value):
            return None, ()
        origin = layers.vector_origin(value, self.context)
        return origin and text_file(origin.place), tuple(layer.fields().names())

    def _from_layer(self, vector: Vector, value: Any, chosen: Collection[str]) -> Rows:
        rows = self.on_qgis_thread(self._copied, vector, value)
        if rows.has_geometry:
            return rows
        if any("\ufffd" in str(cell) for each in watched(rows.records, self.log) for cell in each):
            text = tr(
                "Some letters of “{layer}” cannot be read. Set its encoding in its properties."
            )
            self.log.warn(text.format(layer=rows.name))
        return under_its_header(rows, self.log, chosen)._replace(layer=rows.layer)

    def _copied(self, vector: Vector, value: Any) -> Rows:
        layer = layers.vector_layer(value, self.context)
        if vector.encoding and vector.value is None and layer is not None:
            layer.setProviderEncoding(vector.encoding)
        if (source := layers.feature_source(value, self.context)) is None:
            raise layers.unopened_error(vector.parameter, value, False)
        is_package = layer is not None and layer.storageType() == "GPKG"
        rows = Rows.of(source, self.log, source.featureCount() if is_package else 0)
        if layers.is_selection(value):
            # QGIS gives a selection in any order, and the points' numbers follow it.
            rows.records.sort(key=lambda record: record.id())
        if layer is None:
            return rows
        path = Origin.of(layer).path
        # QGIS gives no CRS to a layer whose first shape is a collection.
        systems = QgsCoordinateReferenceSystem(vector.crs), rows.crs, layer.dataProvider().crs()
        valid = (each for each in systems[vector.value is not None :] if each.isValid())
        crs = next(valid, rows.crs)
        rows = rows._replace(crs=crs, layer=str(path.resolve()) if path else layer.source())
        if layer.providerType() == "delimitedtext":
            rows, file = rows._replace(storage="CSV"), text_file(str(path))
            return as_written(rows, file, self.log) if file and not layer.isModified() else rows
        if layer.providerType() != "ogr":
            return rows
        rows = rows._replace(storage=layer.storageType())
        may_be_plan = rows.storage == "GPKG" and Origin.of(layer).table in ("", SITES)
        if path and may_be_plan and (manifest := manifest_of(path)):
            return completed(rows, manifest, path, self.log)
        if layers.is_selection(value) or not layers.names_no_layer(value, layer, self.context):
            return rows
        return self._of_whole_file(vector, rows, layer.source())

    def _of_whole_file(self, vector: Vector, first: Rows, path: str) -> Rows:
        """Read the right layers of a file. QGIS opens only the first, even if that is empty."""
        if not (filled := layers_in(path)):
            return first
        if first.storage in FOLDERED and len(filled) > 1:
            return all_folders(first, path, list(filled), self.context, self.log)
        (index, used), *others = filled.items()
        if others:
            text = tr(
                "[{parameter}]: “{layer}” holds several layers. “{used}” is used, and not "
                "{others}. To choose another, open it in QGIS, or add |layername= and its name to "
                "the path."
            )
            names = ", ".join(f"“{name}”" for _, name in others)
            self.log.warn(
                text.format(parameter=vector.parameter, layer=first.name, used=used, others=names)
            )
        if first.records:
            return first
        rows = sublayer(path, index, self.context, self.log)
        name = f"{first.name} ▸ {used}"
        return rows._replace(name=name, storage=first.storage, layer=first.layer)
