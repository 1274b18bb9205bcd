"""Raster results, on the DEM's grid."""

from dataclasses import replace
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsRasterFileWriter,
)

from ...core import InputError, Progress
from ...core.internal import SILENT, Window
from ...support.translation import tr
from ..computing.canvas import Canvas
from ..reading.rasters.band import RESULT_TAG
from ..reading.rasters.gdal_errors import cancellable, gdal_errors
from ..reading.rasters.grid import Grid

COMPRESSION = ["COMPRESS=DEFLATE", "ZLEVEL=1", "NUM_THREADS=ALL_CPUS"]
# Endings that several drivers claim.
USUAL_DRIVERS = {"tif": "GTiff", "tiff": "GTiff", "nc": "netCDF", "img": "HFA", "asc": "AAIGrid"}
ALL_TYPES = ("netCDF", "HFA", "AAIGrid", "SAGA", "ENVI", "EHdr")
# A picture would change the values, and a VRT would hold none.
UNFIT = ("JP", "PNG", "GIF", "BMP", "WEBP", "VRT", "PDF", "MBT", "KML", "OpenFileGDB")
# A whole number of the file's blocks, so that none is compressed twice.
COPY_SIDE = 2048


def save(canvas: Canvas, path: Path, progress: Progress, table: str = "") -> None:
    """Write the finished raster, in the format that the file's ending names."""
    driver = driver_for(path)
    with gdal_errors(_unfit(path)):
        if driver == "GTiff":
            _save_geotiff(canvas, path, progress)
            return
        # Other formats are tried with this one type, and a GeoPackage takes bytes as a picture.
        with cancellable(progress) as goes_on:
            copy = gdal.Translate(
                str(path),
                canvas.dataset,
                format=driver,
                outputType=gdal.GDT_Unknown if driver in ALL_TYPES else gdal.GDT_Float32,
                strict=True,
                creationOptions=[f"RASTER_TABLE={table}"] if table and driver == "GPKG" else [],
                callback=goes_on,
            )
        if copy is None:
            raise InputError(_unfit(path))
        del copy
        if canvas.holds:
            _mark(path, canvas.holds)


def optimise_for_cloud(path: Path, progress: Progress) -> None:
    """Rewrite a GeoTIFF as a COG. Its overviews keep to the values, which may be classes."""
    copy, options = path.with_name(f"cog-{path.name}"), ["COMPRESS=DEFLATE", "RESAMPLING=NEAREST"]
    with gdal_errors(_unfit(path)), cancellable(progress) as goes_on:
        if not gdal.Translate(
            str(copy), str(path), format="COG", creationOptions=options, callback=goes_on
        ):
            raise InputError(_unfit(path))
    copy.replace(path)


def _save_geotiff(canvas: Canvas, path: Path, progress: Progress) -> None:
    grid = canvas.grid
    predictor = ["PREDICTOR=3"] if canvas.kind is np.float32 else []
    dataset = canvas.geotiff_like(path, grid, COMPRESSION + predictor)
    drawn = grid.in_file(canvas.drawn)
    for top in range(drawn.top // COPY_SIDE * COPY_SIDE, drawn.bottom, COPY_SIDE):
        for left in range(drawn.left // COPY_SIDE * COPY_SIDE, drawn.right, COPY_SIDE):
            progress.update(0)
            tile = Window(top, left, top + COPY_SIDE, left + COPY_SIDE).clipped(drawn)
            values = np.ascontiguousarray(grid.flip(canvas.read(grid.in_file(tile))))
            dataset.GetRasterBand(1).WriteArray(values, tile.left, tile.top)
            dataset.FlushCache()


def driver_for(path: Path) -> str:
    ending = path.suffix.lower().lstrip(".")
    driver = USUAL_DRIVERS.get(ending) or QgsRasterFileWriter.driverForExtension(ending)
    if not (ending and driver) or driver.startswith(UNFIT):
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
    save(canvas, path, SILENT)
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
    """Return whether a CRS puts a point where the grid's does, however it is spelled."""
    if not grid.crs.isValid():
        return True
    crs, point = QgsCoordinateReferenceSystem.fromWkt(wkt), grid.centre(0, 0)
    try:
        transform = QgsCoordinateTransform(crs, grid.crs, QgsCoordinateTransformContext())
        return crs.isValid() and transform.transform(point).distance(point) < grid.width
    except QgsCsException:
        return False


def _mark(path: Path, holds: str) -> None:
    """Tag a result in a sidecar file if its format has dropped or renamed the tag."""
    if gdal.Open(str(path)).GetMetadataItem(RESULT_TAG):
        return
    sidecar, end = Path(f"{path}.aux.xml"), "</PAMDataset>"
    text = sidecar.read_text(encoding="utf-8") if sidecar.exists() else f"<PAMDataset>{end}"
    tag = f'<Metadata><MDI key="{RESULT_TAG}">{holds}</MDI></Metadata>'
    sidecar.write_text(text.replace(end, tag + end), encoding="utf-8")


def _unfit(path: Path) -> str:
    return tr("{path} cannot be written in this format. Use a .tif file.", path=path.name)
