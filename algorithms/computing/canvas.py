"""A raster on the DEM's grid, kept on disk while it is computed."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, gdal_array

from ...core.internal import Window
from ...support.translation import tr
from ..reading.rasters.band import RESULT_TAG
from ..reading.rasters.gdal_errors import gdal_errors
from ..reading.rasters.grid import Grid

LAYOUT = ["TILED=YES", "SPARSE_OK=TRUE", "BIGTIFF=IF_SAFER"]
FLOAT_NODATA = -9999.0


def count_type(highest: int) -> type:
    """Return the smallest type that holds the counts and a nodata value above them."""
    return next(kind for kind in (np.uint8, np.uint16, np.uint32) if highest < np.iinfo(kind).max)


class Canvas:
    """An uncompressed working raster, north-up, that is drawn on tile by tile."""

    def __init__(self, path: Path, grid: Grid, kind: type, holds: str = "") -> None:
        """Create the file. `holds` tags a result, so that it is not later taken for a DEM."""
        self.grid, self.kind, self.holds = grid, kind, holds
        self.nodata = FLOAT_NODATA if kind is np.float32 else int(np.iinfo(kind).max)
        self.unit = ""
        self.drawn = Window(0, 0, 0, 0)
        text = tr("{path} cannot be written. Check the space left on the disk.")
        self._failure = text.format(path=path.parent)
        with gdal_errors(self._failure):
            self.dataset = self.geotiff_like(path, replace(grid, flipped=(False, False)), [])

    def draw(self, window: Window, values: np.ndarray, valid: np.ndarray) -> None:
        cells: np.ndarray = values.astype(self.kind)
        cells[~valid] = self.nodata
        with gdal_errors(self._failure):
            self.dataset.GetRasterBand(1).WriteArray(cells, window.left, window.top)
            self.dataset.FlushCache()
        self.drawn = Window.union([self.drawn, window])

    def read(self, window: Window) -> np.ndarray:
        with gdal_errors(self._failure):
            values = self.dataset.ReadAsArray(window.left, window.top, *window.shape[::-1])
            self.dataset.FlushCache()
        return values

    def close(self) -> None:
        self.dataset = None

    def geotiff_like(self, path: Path, grid: Grid, options: list[str]) -> Any:
        kind = gdal_array.NumericTypeCodeToGDALTypeCode(self.kind)
        driver = gdal.GetDriverByName("GTiff")
        dataset = driver.Create(str(path), *grid.shape[::-1], 1, kind, LAYOUT + options)
        dataset.SetGeoTransform(grid.file_transform)
        if grid.crs.isValid():
            dataset.SetProjection(grid.wkt)
        dataset.GetRasterBand(1).SetNoDataValue(self.nodata)
        if self.holds:
            dataset.SetMetadataItem(RESULT_TAG, self.holds)
        if self.unit:
            dataset.GetRasterBand(1).SetUnitType(self.unit)
        return dataset
