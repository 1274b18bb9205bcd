"""Vector results: our own fields first, and then those that the user's features came with."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from qgis.core import QgsFeature, QgsFeatureSink, QgsField, QgsFields, QgsVectorFileWriter

from ...core import InputError
from ...translation import tr
from ..compatibility import new_field
from ..layers.features import Features

# A GeoPackage keeps its own key and geometry under these names.
RESERVED = ("fid", "geom")


class Table:
    """The features of a result, held until the run is done."""

    def __init__(
        self, shape: Any, crs: Any, own: dict[str, type], kept: Features | None = None
    ) -> None:
        self.shape, self.crs, self._kept = shape, crs, kept
        self.fields = QgsFields()
        self.features: list[Any] = []
        for name, kind in own.items():
            self.fields.append(new_field(name, kind))
        taken = {*RESERVED, *own}
        originals = {name.lower() for name in kept.fields.names()} if kept else set()
        for original in kept.fields if kept else ():
            name, attempt = original.name(), 0
            while name.lower() in taken or (attempt and name.lower() in originals):
                attempt += 1
                name = f"src{attempt if attempt > 1 else ''}_{original.name()}"
            taken.add(name.lower())
            # A fresh field, since a unique or not-null constraint may no longer hold.
            field = QgsField(
                name, original.type(), original.typeName(), original.length(), original.precision()
            )
            field.setSubType(original.subType())
            self.fields.append(field)

    def add(self, geometry: Any, values: Sequence[Any], record: int | None = None) -> None:
        """`record` is the index of the user's feature whose attributes are kept."""
        kept = self._kept.records[record].attributes() if self._kept and record is not None else []
        feature = QgsFeature(self.fields)
        feature.setAttributes([*values, *kept, *[None] * len(self.fields)][: len(self.fields)])
        if geometry is not None:
            feature.setGeometry(geometry)
        self.features.append(feature)

    def save(self, path: Path, context: Any) -> None:
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName, options.fileEncoding = driver_for(path), "UTF-8"
        options.datasourceOptions = QgsVectorFileWriter.defaultDatasetOptions(options.driverName)
        options.layerOptions = QgsVectorFileWriter.defaultLayerOptions(options.driverName)
        if options.driverName == "CSV":
            options.layerOptions = ["GEOMETRY=AS_XY" if self._holds_points() else "GEOMETRY=AS_WKT"]
        writer = QgsVectorFileWriter.create(
            str(path), self.fields, self.shape, self.crs, context.transformContext(), options
        )
        if writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
            raise _failure(path.name, writer.errorMessage())
        self.pour(writer, path.name)

    def pour(self, sink: Any, name: str) -> None:
        if not (
            sink.addFeatures(self.features, QgsFeatureSink.Flag.FastInsert) and sink.flushBuffer()
        ):
            raise _failure(name, sink.lastError())

    def _holds_points(self) -> bool:
        return all(
            each.hasGeometry() and each.geometry().constGet().dimension() == 0
            for each in self.features
        )


def driver_for(path: Path, has_geometry: bool = True) -> str:
    if not (driver := QgsVectorFileWriter.driverForExtension(path.suffix)):
        raise _failure(path.name, tr("no vector format has this ending"))
    if path.suffix.lower() == ".dbf" or (
        not has_geometry and driver in ("ESRI Shapefile", "FlatGeobuf")
    ):
        raise _failure(path.name, tr("this format cannot hold the result"))
    return driver


def _failure(name: str, reason: str) -> InputError:
    return InputError(
        tr("{path} cannot be written: {reason}. Try a .gpkg file.", path=name, reason=reason)
    )
