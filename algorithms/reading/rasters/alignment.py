"""Resamples another raster onto the DEM's grid."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
from osgeo import gdal, gdal_array
from qgis.core import QgsCoordinateTransform, QgsCsException

from ....core import InputError, Progress
from ....core.internal import Window
from ....support.translation import tr
from .band import Band
from .gdal_errors import gdal_errors
from .grid import Grid, describe
from .wrapping import extent_on


class Alignment:
    """The mapping between a band's cells and the DEM's.

    `window` is the part of the DEM that the band covers, and `fineness` the number of the band's
    cells in one of the DEM's. With `same_cells`, the two grids coincide and nothing is resampled.
    """

    def __init__(self, band: Band, grid: Grid, context: Any, log: Progress) -> None:
        self.band, self.grid, self.log = band, grid, log
        source = band.grid
        if grid.crs.isValid() and not source.crs.isValid():
            log.warn(tr("“{layer}” has no CRS. The DEM's is assumed.", layer=band.name))
        self._reprojected = source.crs.isValid() and grid.crs.isValid() and source.crs != grid.crs
        self._to_source = QgsCoordinateTransform(grid.crs, source.crs, context)
        self._to_grid = QgsCoordinateTransform(source.crs, grid.crs, context)

        with suppress(QgsCsException):
            band.wrap_toward(*self._span())
        source = band.grid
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
            self.fineness = 1.0 if self.same_cells else self._fineness()
            self.window = self._on_dem(under.clipped(source.window)).clipped(grid.window)
        except QgsCsException:
            self.window = Window(0, 0, 0, 0)
        if not self.window.size:
            text = tr(
                "“{layer}” does not overlap the DEM. It spans {extent}, and the DEM "
                "{dem_extent}. Check both CRSs."
            )
            extent, dem = describe(source.extent, source.crs), describe(grid.extent, grid.crs)
            raise InputError(text.format(layer=band.name, extent=extent, dem_extent=dem))

    def under(self, window: Window) -> Window:
        """Return the band's cells under a window of the DEM. They may reach outside the band."""
        if self.same_cells:
            return window.shifted(-self._corner[0], -self._corner[1])
        return self.band.grid.window_of(self._on_source(window))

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
                self._warp(source, under, target, method)
                result[tile.inside(window).slices] = target.ReadAsArray()[tile.inside(wide).slices]
        return result

    def _warp(self, source: Any, under: Window, target: Any, method: str) -> None:
        west, *rest = self.band.grid.transform(under)
        for shift in self._shifts(under):
            source.SetGeoTransform((west + shift, *rest))
            gdal.Warp(
                target, source, resampleAlg=method, srcNodata=np.nan, dstNodata=np.nan,
                errorThreshold=0.001, options=["-novshift"],
            )  # fmt: skip

    def _shifts(self, under: Window) -> list[float]:
        """Return the shifts in x at which to warp the source, so that it meets the tile.

        GDAL wraps longitudes across the antimeridian, but not the x of a projection.
        """
        source, extent = self.band.grid, self.band.grid.extent_of(under)
        if not (self._reprojected and source.turn) or source.crs.isGeographic():
            return [0]
        turns = {round(x / source.turn) for x in (extent.xMinimum(), extent.xMaximum())}
        return [-count * source.turn for count in sorted(turns | {0})]

    def _on_dem(self, under: Window) -> Window:
        if self.same_cells or not under.size:
            return under.shifted(*self._corner)
        extent = self.band.grid.extent_of(under)
        return self.grid.window_of(
            extent_on(extent, self._to_grid, self.grid) if self._reprojected else extent
        )

    def _fineness(self) -> float:
        middle = Window.at(self.grid.shape[0] // 2, self.grid.shape[1] // 2)
        return self._on_source(middle).area() / (self.band.grid.width * self.band.grid.height)

    def _on_source(self, window: Window) -> Any:
        extent = self.grid.extent_of(window)
        return extent_on(extent, self._to_source, self.band.grid) if self._reprojected else extent

    def _span(self) -> tuple[float, float]:
        """Return the DEM's range of x in the band's CRS, unwrapped at the antimeridian."""
        extent, source = self.grid.extent, self.band.grid
        if self._reprojected and source.turn:
            middle = self._to_source.transform(extent.center()).x()
            around = replace(source, west=middle - source.extent.width() / 2)
            extent = extent_on(extent, self._to_source, around)
        return extent.xMinimum(), extent.xMaximum()

    def _dataset(self, values: np.ndarray, grid: Grid, window: Window) -> Any:
        dataset = gdal_array.OpenArray(np.ascontiguousarray(values))
        dataset.SetGeoTransform(grid.transform(window))
        if self._reprojected:
            dataset.SetProjection(grid.wkt)
        return dataset
