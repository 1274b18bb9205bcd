"""Files that hold several layers, of which QGIS opens only the first."""

from contextlib import suppress
from typing import Any

from osgeo import gdal
from qgis.core import QgsFeature, QgsFields, QgsProcessingFeatureSource, QgsVectorLayer

from ....core import Progress
from ..log import watched
from ..tables.rows import Rows

# Their layers are folders, which users make to keep one set of features tidy.
FOLDERED = ("KML", "LIBKML")
# QGIS keeps these in a GeoPackage for itself.
OWN_TABLES = ("layer_styles", "qgis_projects")
# GDAL shows the vertices of a GPX file's lines as layers of their own.
VERTICES = ("track_points", "route_points")


def layers_in(path: str) -> dict[int, str]:
    """Return the names of a file's non-empty layers, by index."""
    found = {}
    with suppress(RuntimeError):
        dataset = gdal.OpenEx(path, gdal.OF_VECTOR)
        for index in range(dataset.GetLayerCount() if dataset else 0):
            layer = dataset.GetLayer(index)
            name = layer.GetName()
            if name not in (*OWN_TABLES, *VERTICES) and layer.GetNextFeature() is not None:
                found[index] = name
    return found


def sublayer(path: str, index: int, context: Any, progress: Progress) -> Rows:
    layer = QgsVectorLayer(f"{path}|layerid={index}", "", "ogr")
    return Rows.of(QgsProcessingFeatureSource(layer, context), progress)


def all_folders(
    first: Rows, path: str, indexes: list[int], context: Any, progress: Progress
) -> Rows:
    """Merge the folders of a file into one table, with the fields of them all."""
    folders = [sublayer(path, index, context, progress) for index in indexes]
    fields = QgsFields()
    for field in (field for folder in folders for field in folder.fields):
        fields.append(field)
    records: list[QgsFeature] = []
    for folder in folders:
        places = [folder.fields.indexOf(name) for name in fields.names()]
        for original in watched(folder.records, progress):
            record = QgsFeature(fields, len(records) + 1)
            record.setAttributes([None if place < 0 else original[place] for place in places])
            record.setGeometry(original.geometry())
            records.append(record)
    crs = next((folder.crs for folder in folders if folder.crs.isValid()), first.crs)
    return first._replace(fields=fields, crs=crs, records=records, has_geometry=True)
