"""Raster results, on the DEM's grid."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, gdal_array
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsRasterFileWriter,
)

from ...core import InputError, Progress
from ...core.progress import SILENT
from ...core.window import Window
from ...translation import tr
from ..layers.band import RESULT_TAG
from ..layers.gdal_errors import gdal_errors
from ..layers.grid import Grid

LAYOUT = ["TILED=YES", "SPARSE_OK=TRUE", "BIGTIFF=IF_SAFER"]
COMPRESSION = ["COMPRESS=DEFLATE", "ZLEVEL=1", "NUM_THREADS=ALL_CPUS"]
# Endings that several drivers claim.
USUAL_DRIVERS = {"tif": "GTiff", "tiff": "GTiff", "nc": "netCDF", "img": "HFA", "asc": "AAIGrid"}
ALL_TYPES = ("netCDF", "HFA", "AAIGrid", "SAGA", "ENVI", "EHdr")
FLOAT_NODATA = -9999.0
# A whole number of the file's blocks, so that none is compressed twice.
COPY_SIDE = 2048


def count_type(highest: int) -> type:
    """The smallest type that holds the counts and a nodata value above them."""
    return next(kind for kind in (np.uint8, np.uint16, np.uint32) if highest < np.iinfo(kind).max)


class Canvas:
    """An uncompressed working raster, north-up, that is drawn on tile by tile."""

    def __init__(self, path: Path, grid: Grid, kind: type, holds: str = "") -> None:
        """`holds` marks a result that must not be taken for a DEM."""
        self.grid, self.kind, self._holds = grid, kind, holds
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

    def save(self, path: Path, progress: Progress, table: str = "") -> None:
        """Write the finished raster, in the format that the file's ending names."""
        driver = driver_for(path)
        with gdal_errors(_unfit(path)):
            if driver == "GTiff":
                self._save_geotiff(path, progress)
                return
            # Other formats are tried with this one type, and a GeoPackage takes bytes as a picture.
            copy = gdal.Translate(
                str(path),
                self.dataset,
                format=driver,
                outputType=gdal.GDT_Unknown if driver in ALL_TYPES else gdal.GDT_Float32,
                strict=True,
                creationOptions=[f"RASTER_TABLE={table}"] if table and driver == "GPKG" else [],
            )
            if copy is None:
                raise InputError(_unfit(path))
            del copy
            if self._holds:
                _mark(path, self._holds)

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
        if self._holds:
            dataset.SetMetadataItem(RESULT_TAG, self._holds)
        if self.unit:
            dataset.GetRasterBand(1).SetUnitType(self.unit)
        return dataset


def driver_for(path: Path) -> str:
    ending = path.suffix.lower().lstrip(".")
    driver = ending and (
        USUAL_DRIVERS.get(ending) or QgsRasterFileWriter.driverForExtension(ending)
    )
    # A picture would change the values, and a VRT would hold none.
    if not driver or driver.startswith(
        ("JP", "PNG", "GIF", "BMP", "WEBP", "VRT", "PDF", "MBT", "KML", "OpenFileGDB")
    ):
        raise InputError(_unfit(path))
    return driver


def try_format(path: Path, scratch: Path, grid: Grid) -> None:
    """Write a tiny raster to `path`, and refuse the format unless it reads back the same."""
    if driver_for(path) == "GTiff":
        return
    sample = replace(grid, shape=(4, 4), flipped=(False, False))
    values = np.arange(16, dtype=np.float32).reshape(4, 4) ** 4 / 3
    canvas = Canvas(scratch / "sample.tif", sample, np.float32)
    canvas.draw(sample.window, values, values > 0)
    canvas.save(path, SILENT)
    canvas.close()
    with gdal_errors(_unfit(path)):
        dataset = gdal.OpenEx(str(path), gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR)
        band = dataset.GetRasterBand(1)
        found, valid = band.ReadAsArray(), band.GetMaskBand().ReadAsArray() > 0
        wkt = dataset.GetProjection()
        drift = np.subtract(dataset.GetGeoTransform(), sample.file_transform) / grid.width
    if not (
        np.array_equal(valid, values > 0)
        and np.allclose(found[valid], values[valid], rtol=1e-6)
        and np.abs(drift).max() < 0.01
        and _keeps_its_place(wkt, sample)
    ):
        raise InputError(_unfit(path))


def _keeps_its_place(wkt: str, grid: Grid) -> bool:
    """Formats spell a CRS in their own ways, so it is judged by where it puts a point."""
    if not grid.crs.isValid():
        return True
    crs, point = QgsCoordinateReferenceSystem.fromWkt(wkt), grid.centre(0, 0)
    try:
        transform = QgsCoordinateTransform(crs, grid.crs, QgsCoordinateTransformContext())
        return crs.isValid() and transform.transform(point).distance(point) < grid.width
    except QgsCsException:
        return False


def _mark(path: Path, holds: str) -> None:
    """Some formats drop or rename the tag. GDAL finds it in a file beside them."""
    if gdal.Open(str(path)).GetMetadataItem(RESULT_TAG):
        return
    sidecar, end = Path(f"{path}.aux.xml"), "</PAMDataset>"
    text = sidecar.read_text(encoding="utf-8") if sidecar.exists() else f"<PAMDataset>{end}"
    tag = f'<Metadata><MDI key="{RESULT_TAG}">{holds}</MDI></Metadata>'
    sidecar.write_text(text.replace(end, tag + end), encoding="utf-8")


def _unfit(path: Path) -> str:
    return tr("{path} cannot be written in this format. Use a .tif file.", path=path.name)
