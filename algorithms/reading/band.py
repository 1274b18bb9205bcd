"""One band of a raster layer, read a window at a time."""

from contextlib import suppress
from typing import Any

import numpy as np
from osgeo import gdal

from ...core import InputError
from ...core.model.window import Window
from ...support.translation import tr
from .gdal_errors import gdal_errors
from .grid import Grid
from .raster_source import RasterSource, picture_error

# The metadata item that says what one of our own rasters holds.
RESULT_TAG = "VIEWSITE_RESULT"
COLOURS = (gdal.GCI_RedBand, gdal.GCI_GreenBand, gdal.GCI_BlueBand)


class Band:
    """The layer's own CRS and nodata settings win over the file's."""

    def __init__(self, source: RasterSource) -> None:
        self.name = source.name
        self._unreadable = tr(
            "“{layer}” cannot be read. Check that its files are whole.", layer=self.name
        )
        with gdal_errors(self._unreadable):
            self._dataset = _open(source.uri)
            self._band = self._dataset.GetRasterBand(source.band)
        if self._band.GetColorInterpretation() in COLOURS and self._dataset.RasterCount >= 3:
            raise picture_error(self.name)
        self._last: tuple[Window, np.ndarray] | None = None
        self.unit = self._band.GetUnitType() or ""
        self.grid = Grid.of(source.crs, self._transform(), (self._band.YSize, self._band.XSize))
        self._scale, self._offset = self._band.GetScale() or 1.0, self._band.GetOffset() or 0.0
        self._tag = None if source.ignores_nodata else self._band.GetNoDataValue()
        self._user_nodata = source.more_nodata

    def require_heights(self, label: str) -> None:
        """Refuse a result of our own, which a dialog readily offers in place of the DEM."""
        if kind := result_kinds().get(self._dataset.GetMetadataItem(RESULT_TAG) or ""):
            text = tr(
                "{parameter}: “{layer}” is {kind} made by ViewSite, and holds no heights. Choose "
                "the raster that it was made from."
            )
            raise InputError(text.format(parameter=label, layer=self.name, kind=kind))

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


def files_of(uri: str) -> list[str]:
    """Every file that a raster is read from, through any depth of VRT."""
    found, waiting = {}, [uri]
    while waiting:
        with suppress(InputError), gdal_errors(""):
            fresh = [each for each in _open(waiting.pop()).GetFileList() or () if each not in found]
            found.update(dict.fromkeys(fresh))
            waiting += [each for each in fresh if each.lower().endswith(".vrt")]
    return list(found)


def result_kinds() -> dict[str, str]:
    return {"coverage": tr("a coverage map"), "total viewshed": tr("a total viewshed")}


def _open(uri: str) -> Any:
    path, *options = uri.split("|option:")
    # QGIS looks inside any ZIP, but GDAL reads a zipped SRTM tile by its plain name.
    if path.lower().endswith(".hgt.zip"):
        path = path.removeprefix("/vsizip/")
    return gdal.OpenEx(path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR, open_options=options)
