"""Tables as files, in any format that can hold them whole."""

import sqlite3
from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsProcessing,
    QgsVectorFileWriter,
    QgsWkbTypes,
)

from ...core import InputError, Progress
from ...core.internal import SILENT, Window
from ...support.translation import tr
from ..reading.log import watched
from ..reading.rasters.gdal_errors import gdal_errors
from ..reading.rasters.grid import Grid
from ..reading.tables.compatibility import new_field
from ..reading.tables.formulas import FORMULAS, feature_as_text, fields_as_text
from . import bulk
from .vectors import ROWS_AT_ONCE, Table, free_name

# These have fixed fields or lose the CRS, and some crash their writer.
UNFIT = (
    "DXF",
    "DGN",
    "DGNv8",
    "S57",
    "GPX",
    "Geoconcept",
    "Interlis 1",
    "Interlis 2",
    "PDS4",
    "GeoRSS",
)
# These hold no geometry, so it goes into columns.
SPREADSHEETS = ("CSV", "XLSX", "ODS")
# The most that a cell of a workbook holds.
LONGEST_CELL = 32767


def save(
    table: Table,
    path: Path,
    transform_context: Any,
    log: Progress,
    layer: str = "",
    column: str = "",
) -> None:
    """Write a table to a file. `layer` and `column` name it and its geometry, where possible."""
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = driver = _driver_for(path, table.shape != QgsWkbTypes.Type.NoGeometry)
    options.fileEncoding, options.layerName = "UTF-8", layer
    options.datasourceOptions = QgsVectorFileWriter.defaultDatasetOptions(driver)
    if driver == "SQLite" and table.shape == QgsWkbTypes.Type.NoGeometry:
        # In a file with a register of geometries, GDAL lists only the tables that have one.
        options.datasourceOptions = ["METADATA=NO"]
    layer_options = QgsVectorFileWriter.defaultLayerOptions(driver) if driver != "CSV" else []
    if column:
        layer_options = [each for each in layer_options if not each.startswith("GEOMETRY_NAME=")]
        layer_options.append(f"GEOMETRY_NAME={column}")
    # An empty SRID would take the place of the CRS.
    options.layerOptions = [each for each in layer_options if each != "SRID="]
    features: Iterable[Any]
    fields, shape, features = table.fields, table.shape, table
    if driver in SPREADSHEETS and shape != QgsWkbTypes.Type.NoGeometry:
        fields, features = _with_geometry_as_columns(table, driver != "CSV", log)
        shape = QgsWkbTypes.Type.NoGeometry
    if driver in FORMULAS:
        fields = fields_as_text(fields, driver)
        features = (feature_as_text(each, driver) for each in features)
    in_bulk = table.batches if driver == "GPKG" else None
    writer = QgsVectorFileWriter.create(
        str(path), fields, shape, table.crs, transform_context, options
    )
    try:
        if writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
            raise _failure(path.name, writer.errorMessage().replace(str(path), path.name))
        if not in_bulk:
            pour(watched(features, log), writer, path.name)
    finally:
        del writer
    if in_bulk:
        try:
            bulk.fill(path, watched(in_bulk(), log))
        except sqlite3.Error as error:
            raise _failure(path.name, str(error)) from None
    if not path.exists():
        # QGIS adds its own ending to one that it offers but does not expect, such as .json.
        for ending in (".geojson", ".json"):
            if (written := Path(f"{path}{ending}")).exists():
                written.rename(path)


def pour(features: Iterable[Any], sink: Any, name: str) -> None:
    waiting = iter(features)
    while some := list(islice(waiting, ROWS_AT_ONCE)):
        if not sink.addFeatures(some, QgsFeatureSink.Flag.FastInsert):
            raise _failure(name, sink.lastError())
    if not sink.flushBuffer():
        raise _failure(name, sink.lastError())


def try_format(path: Path, kind: Any, grid: Grid) -> None:
    """Write a sample of this `kind` of result to `path`, and refuse it unless it reads back."""
    kinds = QgsProcessing.SourceType
    outline = QgsGeometry.fromRect(grid.extent_of(Window.at(0, 0)))
    geometry = {
        kinds.TypeVectorPoint: outline.centroid(),
        kinds.TypeVectorLine: QgsGeometry.fromPolylineXY(outline.asPolygon()[0][:2]),
        kinds.TypeVectorPolygon: outline,
    }.get(kind)
    # These hold anything. A dump is for PostgreSQL to read, and GDAL cannot.
    if _driver_for(path, geometry is not None) in ("GPKG", "PGDUMP", *SPREADSHEETS):
        return
    values = {"rank": 7, "gain_pct": 1.5, "status": "año"}
    shape = geometry.wkbType() if geometry else QgsWkbTypes.Type.NoGeometry
    table = Table(shape, grid.crs, {name: type(value) for name, value in values.items()})
    table.add(geometry, list(values.values()))
    save(table, path, QgsCoordinateTransformContext(), SILENT)
    try:
        with gdal_errors(""):
            dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)
            rows = list(dataset.GetLayer(0)) if dataset.GetLayerCount() else []
            whole = len(rows) == 1 and bool(rows[0].GetGeometryRef()) == bool(geometry)
            whole = whole and all(
                str(rows[0].items().get(name)) == str(values[name]) for name in values
            )
    except InputError:
        whole = False
    if not whole:
        raise _failure(path.name, tr("this format cannot hold the result"))


def _with_geometry_as_columns(table: Table, limited: bool, log: Progress) -> tuple[Any, list[Any]]:
    points = table.shape == QgsWkbTypes.Type.Point
    own = {"X": float, "Y": float} if points else {"WKT": str}
    fields, features = QgsFields(), []
    for name, kind in own.items():
        fields.append(new_field(name, kind))
    others = {name.lower() for name in table.fields.names()}
    for field in map(QgsField, table.fields):
        field.setName(free_name(field.name(), {name.lower() for name in own}, others))
        fields.append(field)
    for each in watched(table, log):
        place: list[Any] = list(each.geometry().asPoint()) if points else [each.geometry().asWkt(9)]
        if limited and not points and len(place[0]) > LONGEST_CELL:
            text = tr(
                "Some outlines are too long for a workbook's cell, and are left empty. A "
                ".gpkg file holds them."
            )
            log.warn(text)
            place = [None]
        features.append(QgsFeature(fields))
        features[-1].setAttributes([*place, *each.attributes()])
    return fields, features


def _driver_for(path: Path, has_geometry: bool) -> str:
    if not path.suffix or not (driver := QgsVectorFileWriter.driverForExtension(path.suffix)):
        raise _failure(path.name, tr("no vector format has this ending"))
    needs_geometry = driver in ("ESRI Shapefile", "FlatGeobuf")
    if path.suffix.lower() == ".dbf" or driver in UNFIT or (needs_geometry and not has_geometry):
        raise _failure(path.name, tr("this format cannot hold the result"))
    return driver


def _failure(name: str, reason: str) -> InputError:
    text = tr("{path} cannot be written: {reason}. Try a .gpkg file.")
    return InputError(text.format(path=name, reason=reason))
