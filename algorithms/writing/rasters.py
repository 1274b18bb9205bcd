"""Raster results, on the DEM's grid."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, gdal_array
from qgis.core import QgsRasterFileWriter

from ...core import InputError, Progress
from ...core.window import Window
from ...translation import tr
from ..layers.gdal_errors import gdal_errors
from ..layers.grid import Grid

LAYOUT = ["TILED=YES", "SPARSE_OK=TRUE", "BIGTIFF=IF_SAFER"]
COMPRESSION = ["COMPRESS=DEFLATE", "ZLEVEL=1", "NUM_THREADS=ALL_CPUS"]
# Endings that several drivers claim.
USUAL_DRIVERS = {"tif": "GTiff", "tiff": "GTiff", "nc": "netCDF", "img": "HFA", "asc": "AAIGrid"}
FLOAT_NODATA = -9999.0
# A whole number of the file's blocks, so that none is compressed twice.
COPY_SIDE = 2048


def count_type(highest: int) -> type:
    """The smallest type that holds the counts and a nodata value above them."""
    return next(kind for kind in (np.uint8, np.uint16, np.uint32) if highest < np.iinfo(kind).max)


class Canvas:
    """An uncompressed working raster, north-up, that is drawn on tile by tile."""

    def __init__(self, path: Path, grid: Grid, kind: type) -> None:
        self.grid, self.kind = grid, kind
        self.nodata = FLOAT_NODATA if kind is np.float32 else int(np.iinfo(kind).max)
        self.unit = ""
        self.drawn = Window(0, 0, 0, 0)
        self._failure = tr(
            "{path} cannot be written. Check the space left on the disk.", path=path.parent
        )
        with gdal_errors(self._failure):
            self.dataset = self._create(path, replace(grid, flipped=(False, False)), LAYOUT)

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

    def save(self, path: Path, progress: Progress) -> None:
        """Write the finished raster, in the format that the file's ending names."""
        driver = driver_for(path)
        with gdal_errors(
            tr("{path} cannot be written in this format. Use a .tif file.", path=path.name)
        ):
            if driver == "GTiff":
                self._save_geotiff(path, progress)
                return
            # A GeoPackage would store bytes as a picture.
            kind = gdal.GDT_Float32 if driver == "GPKG" else gdal.GDT_Unknown
            gdal.Translate(
                str(path), self.dataset, format=driver, outputType=kind, strict=True
            ).FlushCache()

    def close(self) -> None:
        self.dataset = None

    def _save_geotiff(self, path: Path, progress: Progress) -> None:
        grid = self.grid
        predictor = ["PREDICTOR=3"] if self.kind is np.float32 else []
        dataset = self._create(path, grid, LAYOUT + COMPRESSION + predictor)
        drawn = grid.in_file(self.drawn)
        for top in range(drawn.top // COPY_SIDE * COPY_SIDE, drawn.bottom, COPY_SIDE):
            for left in range(drawn.left // COPY_SIDE * COPY_SIDE, drawn.right, COPY_SIDE):
                progress.update(0)
                tile = Window(top, left, top + COPY_SIDE, left + COPY_SIDE).clipped(drawn)
                values = np.ascontiguousarray(grid.flip(self.read(grid.in_file(tile))))
                dataset.GetRasterBand(1).WriteArray(values, tile.left, tile.top)
                dataset.FlushCache()

    def _create(self, path: Path, grid: Grid, options: list[str]) -> Any:
        kind = gdal_array.NumericTypeCodeToGDALTypeCode(self.kind)
        dataset = gdal.GetDriverByName("GTiff").Create(
            str(path), *grid.shape[::-1], 1, kind, options
        )
        dataset.SetGeoTransform(grid.file_transform)
        if grid.crs.isValid():
            dataset.SetProjection(grid.wkt)
        dataset.GetRasterBand(1).SetNoDataValue(self.nodata)
        if self.unit:
            dataset.GetRasterBand(1).SetUnitType(self.unit)
        return dataset


def driver_for(path: Path) -> str:
    ending = path.suffix.lower().lstrip(".")
    driver = USUAL_DRIVERS.get(ending) or QgsRasterFileWriter.driverForExtension(ending)
    # A picture would change the values, and a VRT would hold none.
    if not driver or driver.startswith(
        ("JP", "PNG", "GIF", "BMP", "WEBP", "VRT", "PDF", "MBT", "KML")
    ):
        raise InputError(
            tr("{path} cannot be written in this format. Use a .tif file.", path=path.name)
        )
    return driver


def try_format(path: Path, grid: Grid, progress: Progress) -> None:
    """Write a tiny raster to `path`, so that a format which cannot hold values fails early."""
    if driver_for(path) != "GTiff":
        sample = replace(grid, shape=(4, 4))
        canvas = Canvas(path.with_name("trial-canvas.tif"), sample, np.float32)
        canvas.draw(sample.window, np.ones(sample.shape), np.ones(sample.shape, bool))
        canvas.save(path, progress)
