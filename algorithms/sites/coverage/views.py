"""What each observer sees, as a multipolygon."""

from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsGeometry

from ....core import Progress
from ....core.internal import Bitset, Window
from ....support.translation import tr
from ...computing.tiled import Tile
from ...reading.inputs import Inputs
from ...reading.log import watched
from ...reading.rasters.gdal_errors import cancellable, gdal_errors
from ...reading.rasters.grid import Grid
from ...reading.vectors.shapes import value_source


class Outline(NamedTuple):
    """The `shape` of a view, which is None if it is empty, and its area."""

    shape: Any
    area: float


class Views:
    """Keeps the views as bits until all the tiles are in, so that no outline has a seam."""

    def __init__(self, inputs: Inputs) -> None:
        self._inputs = inputs
        # Each piece counts its cells from the corner of its window of the DEM.
        self._pieces: dict[int, list[tuple[Window, Bitset]]] = defaultdict(list)
        self._areas: dict[int, float] = defaultdict(float)

    def enter(self, number: int, tile: Tile, view: Bitset) -> None:
        part = view.window.clipped(tile.inner)
        cells = view.cells(part)
        if tile.terrain.void is not None:
            cells &= ~tile.terrain.void[part.slices]
        if cells.any():
            window = part.shifted(tile.around.top, tile.around.left)
            self._pieces[number].append((window, Bitset.of(cells)))
            self._areas[number] += float(self._inputs.grid.cell_size.areas(window).sum(where=cells))

    def outline(self, number: int, progress: Progress) -> Outline:
        progress.update(0)
        if not (pieces := self._pieces.get(number)):
            return Outline(None, 0.0)
        window = Window.union(each for each, _ in pieces)
        cells = np.zeros(window.shape, np.uint8)
        for part, bits in pieces:
            cells[part.inside(window).slices] = bits.cells(Window.whole(part.shape))
        return Outline(outline_of(cells, window, self._inputs.grid, progress), self._areas[number])


def outline_of(cells: np.ndarray, window: Window, grid: Grid, progress: Progress) -> Any:
    """Return the multipolygon of the cells of a window that are 1."""
    source = value_source()
    layer, parts = source.GetLayer(), ogr.Geometry(ogr.wkbMultiPolygon)
    with gdal_errors(tr("The outlines cannot be traced. Run again without that result.")):
        raster = gdal.GetDriverByName("MEM").Create("", *window.shape[::-1], 1, gdal.GDT_Byte)
        raster.SetGeoTransform((window.left, 1, 0, window.top, 0, 1))
        band = raster.GetRasterBand(1)
        band.WriteArray(cells)
        with cancellable(progress) as goes_on:
            gdal.Polygonize(band, band, layer, 0, callback=goes_on)
        progress.update(0.5)
        for feature in watched(layer, progress):
            parts.AddGeometry(feature.GetGeometryRef())
    shape = QgsGeometry()
    shape.fromWkb(bytes(parts.ExportToWkb(ogr.wkbNDR)))
    shape.transform(grid.to_map)
    return shape
