"""Layers in memory that the canvas shows in place of a plan's stored ones, or beside them.

They are made and styled away from the main thread, and are never part of the project.
"""

import uuid
import weakref
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsGeometry,
    QgsMemoryProviderUtils,
    QgsRasterLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ..algorithms.reading.rasters.grid import Grid
from ..algorithms.sites.compliance import Finding
from ..algorithms.sites.site_list import ListedSite
from ..algorithms.symbology import styles
from ..algorithms.symbology.palette import GAINS
from ..algorithms.writing.vectors import Table
from ..core import Network
from ..core.internal import Window

NODATA = 255
# More links than these would hide the map, and take long to draw.
MOST_LINKS = 5000


def coverage(grid: Grid, window: Window, classes: np.ndarray) -> Any:
    return _handed_over(_raster(grid, window, classes, ["transparent"] * 3), styles.added)


def gains(grid: Grid, window: Window, values: np.ndarray) -> Any:
    """Return a map of gains, darker for more. Cells below half of the best are clear."""
    shares = values / (values.max() or 1)
    classes = np.clip(np.ceil((2 * shares - 1) * len(GAINS)), 0, len(GAINS)).astype(np.uint8)
    return _handed_over(_raster(grid, window, classes, ["transparent", *GAINS]), None)


def links(grid: Grid, masts: Sequence[ListedSite], network: Network) -> Any:
    table = Table(QgsWkbTypes.Type.LineString, grid.crs, {"visible": int, "clear": int})
    places = [each.position(grid) for each in masts]
    pairs = ((one, other) for one, ends in enumerate(network.neighbours) for other in ends)
    pairs = (pair for pair in pairs if pair[0] < pair[1])
    for _, (one, other) in zip(range(MOST_LINKS), pairs, strict=False):
        table.add(QgsGeometry.fromPolylineXY([places[one], places[other]]), [1, 1])
    return of_table(table, styles.links)


def views(grid: Grid, shapes: Mapping[int, Any]) -> Any:
    table = Table(QgsWkbTypes.Type.MultiPolygon, grid.crs, {"rank": int})
    for number, shape in shapes.items():
        table.add(shape, [number])
    return of_table(table, styles.views)


def violations(grid: Grid, sites: Sequence[ListedSite], reasons: Mapping[int, str]) -> Any:
    table = Table(QgsWkbTypes.Type.Point, grid.crs, {"name": str})
    for each in sites:
        table.add(QgsGeometry.fromPointXY(each.position(grid)), [reasons[each.number]])
    return of_table(table, styles.violations)


def failures(grid: Grid, findings: Sequence[Finding]) -> Any:
    table = Table(QgsWkbTypes.Type.Point, grid.crs, {"name": str})
    for each in findings:
        table.add(each.listed.parts[0].pointOnSurface(), [each.listed.name])
    return of_table(table, styles.failures)


def of_table(table: Table, style: styles.Style) -> Any:
    layer = QgsMemoryProviderUtils.createMemoryLayer(
        "ViewSite", table.fields, table.shape, table.crs
    )
    layer.setCrs(table.crs)
    layer.dataProvider().addFeatures(table.features)
    return _handed_over(layer, style)


def _raster(grid: Grid, window: Window, classes: np.ndarray, colours: Sequence[str]) -> Any:
    """Return a raster in a new memory file, since the canvas may still be drawing the last."""
    path = f"/vsimem/viewsite-{uuid.uuid4().hex}.tif"
    dataset = gdal.GetDriverByName("GTiff").Create(path, *classes.shape[::-1], 1, gdal.GDT_Byte)
    dataset.SetGeoTransform(grid.transform(window))
    # Without a table of colours, QGIS would take statistics to choose its shades of grey.
    band, table = dataset.GetRasterBand(1), gdal.ColorTable()
    for value, colour in enumerate(colours):
        table.SetColorEntry(value, QColor(colour).getRgb())
    band.SetColorTable(table)
    band.SetNoDataValue(NODATA)
    band.WriteArray(classes)
    del band, dataset
    options = QgsRasterLayer.LayerOptions(False)
    options.skipCrsValidation = True
    layer = QgsRasterLayer(path, "ViewSite", "gdal", options)
    layer.setCrs(grid.crs)
    styles.paletted(layer, [(colour, "") for colour in colours], 0.85)
    weakref.finalize(layer, gdal.Unlink, path).atexit = False
    return layer


def _handed_over(layer: Any, style: styles.Style | None) -> Any:
    if style:
        style(layer)
    layer.moveToThread(QgsApplication.instance().thread())
    return layer
