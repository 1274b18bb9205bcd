"""Another raster, brought onto the DEM's grid."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from osgeo import gdal, gdal_array
from qgis.core import QgsCoordinateTransform, QgsCsException

from ...core import InputError, Progress
from ...core.model.window import Window
from ...support.translation import tr
from .band import Band
from .gdal_errors import gdal_errors
from .grid import Grid, describe


class Alignment:
    """`window` is the part of the DEM that the band covers."""

    def __init__(self, band: Band, grid: Grid, context: Any, log: Progress) -> None:
        self.band, self.grid, self.log = band, grid, log
        source = band.grid
        if grid.crs.isValid() and not source.crs.isValid():
            log.warn(tr("“{layer}” has no CRS. The DEM's is assumed.", layer=band.name))
        self._reprojected = source.crs.isValid() and grid.crs.isValid() and source.crs != grid.crs
        self._to_source = QgsCoordinateTransform(grid.crs, source.crs, context)
        self._to_grid = QgsCoordinateTransform(source.crs, grid.crs, context)

        corner = (grid.north - source.north) / grid.height, (source.west - grid.west) / grid.width
        drift = (
            (source.height / grid.height - 1) * source.shape[0],
            (source.width / grid.width - 1) * source.shape[1],
            *(each - round(each) for each in corner),
        )
        self.same_cells = not self._reprojected and max(map(abs, drift)) < 1e-3
        self._corner = round(corner[0]), round(corner[1])
        try:
            under = self.under(grid.window)
            # Source cells for each cell of the DEM.
            self.fineness = 1.0 if self.same_cells else self._fineness()
            self.window = self._over(under.clipped(source.window)).clipped(grid.window)
        except QgsCsException:
            self.window = Window(0, 0, 0, 0)
        if not self.window.size:
            text = tr(
                "“{layer}” does not overlap the DEM. It spans {extent}, and the DEM "
                "{dem_extent}. Check both CRSs."
            )
            raise InputError(
                text.format(
                    layer=band.name,
                    extent=describe(source.extent, source.crs),
                    dem_extent=describe(grid.extent, grid.crs),
                )
            )

    def under(self, window: Window) -> Window:
        """The band's cells under a window of the DEM. They may reach outside the band."""
        if self.same_cells:
            return window.shifted(-self._corner[0], -self._corner[1])
        return self.band.grid.window_of(self._moved(self.grid.extent_of(window), self._to_source))

    def read(
        self, read_source: Callable[[Window], np.ndarray], window: Window, method: str
    ) -> np.ndarray:
        """A window of the DEM's grid, resampled by one of GDAL's methods; NaN off the band."""
        if self.same_cells:
            return read_source(self.under(window))
        result = np.full(window.shape, np.nan, np.float32)
        side = max(1, int(2048 / math.sqrt(max(self.fineness, 1))))
        for tile in window.clipped(self.window).tiles(side):
            self.log.update(0)
            # GDAL shares a coarse cell out wrongly unless all of it lands in the tile.
            margin = math.ceil(2 / math.sqrt(self.fineness)) if method == "sum" else 0
            wide = tile.grown(margin, margin)
            under = self.under(wide).grown(2, 2)
            source = self._dataset(read_source(under), self.band.grid, under)
            target = self._dataset(np.full(wide.shape, np.nan, np.float32), self.grid, wide)
            with gdal_errors(
                tr("“{layer}” cannot be aligned to the DEM. Check both CRSs.", layer=self.band.name)
            ):
                gdal.Warp(
                    target,
                    source,
                    resampleAlg=method,
                    srcNodata=np.nan,
                    dstNodata=np.nan,
                    errorThreshold=0.001,
                    options=["-novshift"],
                )
                result[tile.inside(window).slices] = target.ReadAsArray()[tile.inside(wide).slices]
        return result

    def _over(self, under: Window) -> Window:
        if self.same_cells or not under.size:
            return under.shifted(*self._corner)
        return self.grid.window_of(self._moved(self.band.grid.extent_of(under), self._to_grid))

    def _fineness(self) -> float:
        middle = Window.at(self.grid.shape[0] // 2, self.grid.shape[1] // 2)
        cell = self._moved(self.grid.extent_of(middle), self._to_source)
        return cell.area() / (self.band.grid.width * self.band.grid.height)

    def _moved(self, extent: Any, transform: Any) -> Any:
        if not self._reprojected:
            return extent
        moved = transform.transformBoundingBox(extent)
        if not moved.isFinite():
            raise QgsCsException("")
        return moved

    def _dataset(self, values: np.ndarray, grid: Grid, window: Window) -> Any:
        dataset = gdal_array.OpenArray(np.ascontiguousarray(values))
        dataset.SetGeoTransform(grid.transform(window))
        if self._reprojected:
            dataset.SetProjection(grid.wkt)
        return dataset
