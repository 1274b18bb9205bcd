"""One band of a raster layer, read a window at a time."""

from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsProcessingUtils, QgsRasterFileWriter, QgsRasterPipe

from ...core import InputError
from ...core.window import Window
from ...translation import tr
from .gdal_errors import gdal_errors
from .grid import Grid

PICTURE_PROVIDERS = ("wms", "arcgismapserver")
COLOURS = (gdal.GCI_RedBand, gdal.GCI_GreenBand, gdal.GCI_BlueBand)


class Band:
    """The layer's own CRS and nodata settings win over the file's."""

    def __init__(self, layer: Any, number: int, context: Any) -> None:
        self.name = layer.name()
        provider = layer.dataProvider()
        if layer.providerType() in PICTURE_PROVIDERS:
            raise self._picture_error()
        if not 1 <= number <= layer.bandCount():
            text = tr("“{layer}” has no band {number}. Choose 1 to {count}.")
            raise InputError(text.format(layer=self.name, number=number, count=layer.bandCount()))
        self._unreadable = tr(
            "“{layer}” cannot be read. Check that its files are whole.", layer=self.name
        )
        with gdal_errors(self._unreadable):
            self._dataset = _open(layer, context)
            self._band = self._dataset.GetRasterBand(number)
        if self._band.GetColorInterpretation() in COLOURS and self._dataset.RasterCount >= 3:
            raise self._picture_error()
        self._last: tuple[Window, np.ndarray] | None = None
        self.unit = self._band.GetUnitType() or ""
        self.grid = Grid.of(layer.crs(), self._transform(), (self._band.YSize, self._band.XSize))
        self._scale, self._offset = self._band.GetScale() or 1.0, self._band.GetOffset() or 0.0
        self._tag = self._band.GetNoDataValue()
        if provider.sourceHasNoDataValue(number) and not provider.useSourceNoDataValue(number):
            self._tag = None
        self._user_nodata = [(each.min(), each.max()) for each in provider.userNoDataValues(number)]

    @property
    def vertical_unit(self) -> float | None:
        """Metres in the vertical CRS's unit. Older QGIS drops that CRS, so ask the file too."""
        own = self.grid.reference if self.grid.crs.isValid() else None
        for reference in (own, self._dataset.GetSpatialRef()):
            if reference and reference.IsCompound():
                return reference.GetTargetLinearUnits("VERT_CS")
        return None

    def stored(self, window: Window) -> np.ndarray:
        """The numbers in the file, north-up, with NaN for nodata and for cells off the raster."""
        inside = window.clipped(self.grid.window)
        if inside != window:
            values = np.full(window.shape, np.nan)
            if inside.size:
                values[inside.inside(window).slices] = self.stored(inside)
            return values
        # A DEM of one tile is surveyed, totalled and then used, and need be decoded only once.
        if self._last is None or self._last[0] != window:
            self._last = window, self._read(window)
        return self._last[1].copy()

    def _read(self, window: Window) -> np.ndarray:
        top, left, bottom, right = self.grid.in_file(window)
        area = left, top, right - left, bottom - top
        with gdal_errors(self._unreadable):
            raw = self._band.ReadAsArray(*area)
            values = raw.astype(np.result_type(raw.dtype, np.float32), copy=False)
            missing = np.isinf(values)
            if self._band.GetMaskFlags() & gdal.GMF_PER_DATASET:
                missing |= self._band.GetMaskBand().ReadAsArray(*area) == 0
            # GDAL would otherwise keep up to a twentieth of the machine's memory in blocks.
            self._dataset.FlushCache()
        with np.errstate(over="ignore"):
            if self._tag is not None:
                missing |= values == values.dtype.type(self._tag)
            for limits in self._user_nodata:
                lowest, highest = (
                    values.dtype.type((each - self._offset) / self._scale) for each in limits
                )
                missing |= ~(values < lowest) & ~(values > highest)
        values[missing] = np.nan
        return self.grid.flip(values)

    def scaled(self, stored: np.ndarray, factor: float = 1.0) -> np.ndarray:
        """Stored numbers with the band's scale and offset applied, times `factor`, as float32."""
        if (self._scale, self._offset, factor) != (1, 0, 1):
            stored = (stored.astype(np.float64) * self._scale + self._offset) * factor
        with np.errstate(over="ignore"):
            return stored.astype(np.float32)

    def _transform(self) -> tuple[float, ...]:
        transform = self._dataset.GetGeoTransform(can_return_null=True)
        if transform is None and not self._dataset.GetGCPCount():
            return 0, 1, 0, 0, 0, -1  # where QGIS draws a raster that has no position
        if transform is None or max(abs(transform[2]), abs(transform[4])) > 1e-9 * abs(
            transform[1]
        ):
            text = tr(
                "“{layer}” is a rotated or warped grid. Make it north-up with Raster ▸ "
                "Projections ▸ Warp."
            )
            raise InputError(text.format(layer=self.name))
        return transform

    def _picture_error(self) -> InputError:
        text = tr(
            "“{layer}” is a picture or a web map: it holds no elevations or weights, only "
            "colours. Use a raster of values, such as a downloaded DEM."
        )
        return InputError(text.format(layer=self.name))


def _open(layer: Any, context: Any) -> Any:
    if layer.providerType() == "gdal":
        path, *options = layer.dataProvider().dataSourceUri().split("|option:")
        # QGIS looks inside any ZIP, but GDAL reads a zipped SRTM tile by its plain name.
        if path.lower().endswith(".hgt.zip"):
            path = path.removeprefix("/vsizip/")
        return gdal.OpenEx(path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR, open_options=options)
    # Virtual rasters, databases and coverage services are copied to a file that GDAL can read.
    provider, pipe = layer.dataProvider(), QgsRasterPipe()
    if not provider.xSize():
        raise InputError(
            tr("“{layer}” has no fixed grid. Export it as a GeoTIFF first.", layer=layer.name())
        )
    pipe.set(provider.clone())
    path = QgsProcessingUtils.generateTempFilename("raster.tif")
    QgsRasterFileWriter(path).writeRaster(
        pipe,
        provider.xSize(),
        provider.ySize(),
        provider.extent(),
        layer.crs(),
        context.transformContext(),
    )
    return gdal.Open(path)
