"""One band of a raster layer, read a window at a time."""

import re
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
from osgeo import gdal, osr
from qgis.core import QgsCoordinateReferenceSystem

from ....core import InputError, Progress
from ....core.internal import Window
from ....support.translation import tr
from ...studies.sources import Raster, picture_error
from ..log import Log
from .gdal_errors import gdal_errors
from .grid import Grid

# The metadata item that says what one of our own rasters holds.
RESULT_TAG = "VIEWSITE_RESULT"
COLOURS = (gdal.GCI_RedBand, gdal.GCI_GreenBand, gdal.GCI_BlueBand)


class Band:
    """A band that is opened with GDAL. The layer's CRS and nodata settings override the file's."""

    def __init__(self, source: Raster, log: Progress) -> None:
        self.name, self._source, number = source.name, source, source.band or 1
        self._unreadable = tr(
            "“{layer}” cannot be read. Check that its files are whole.", layer=self.name
        )
        with gdal_errors(self._unreadable):
            self._dataset = open_raster(source.uri or source.source)
            self._band = self._dataset.GetRasterBand(number)
        if self._band.GetColorInterpretation() in COLOURS and self._dataset.RasterCount >= 3:
            raise picture_error(self.name)
        self._last: tuple[Window, np.ndarray] | None = None
        self.unit = self._band.GetUnitType() or ""
        crs, shape = QgsCoordinateReferenceSystem(source.crs), (self._band.YSize, self._band.XSize)
        self.grid = self._in_file = Grid.of(crs, self._transform(), shape)
        self._scale, self._offset = self._band.GetScale() or 1.0, self._band.GetOffset() or 0.0
        self._nodata = None if source.ignores_nodata else self._band.GetNoDataValue()
        self._user_nodata = source.more_nodata
        bands = map(self._dataset.GetRasterBand, range(1, self._dataset.RasterCount + 1))
        # GDAL takes an alpha band for a mask only if it holds bytes or words.
        self._alphas = [
            each
            for each in bands
            if each.GetColorInterpretation() == gdal.GCI_AlphaBand and each.GetBand() != number
        ]
        # For a wrapped global raster: the file's column at the grid's left edge, and the columns in
        # 360°.
        self._roll: tuple[int, int] | None = None
        self._count = self._dataset.RasterCount - len(self._alphas)
        if self._count > 1 and not source.band and source.band_parameter:
            text = tr("Choose one with [{parameter}].", parameter=source.band_parameter)
            log.warn(f"{self._which_band()} {text}")

    def tell(self, log: Log, *more: str) -> None:
        """Log one line that says what was read, followed by `more`."""
        grid = self._in_file
        text = tr("{rows:,} × {columns:,} cells of {width:.4g} × {height:.4g} m")
        (rows, columns), crs = grid.shape, grid.crs.authid() or grid.crs.description()
        width, height = grid.cell_size.at(rows // 2, columns // 2)
        size = text.format(rows=rows, columns=columns, width=width, height=height)
        start = f"[{self._source.parameter}]: “{self.name}”, {size}, {crs or tr('no CRS')}."
        parts = start, self._which_band() * (self._count > 1), *more
        log.tell_read(" ".join(filter(None, parts)))

    def _which_band(self) -> str:
        number, title = self._band.GetBand(), self._band.GetDescription()
        return tr("“{layer}” has {count} bands, and band {band} is used.").format(
            layer=self.name, count=self._count, band=f"{number} “{title}”" if title else number
        )

    def wrap_toward(self, west: float, east: float) -> None:
        """Shift the band by whole turns of the globe, so that it lies on this span of x."""
        grid, turn = self.grid, self.grid.turn
        if not turn:
            return
        middle, own = (west + east) / 2, grid.extent
        shift = turn * round((middle - own.center().x()) / turn)
        self.grid = grid = replace(grid, west=grid.west + shift)
        own, slack = grid.extent, grid.width / 1e6
        if own.xMaximum() - turn > west + slack or own.xMinimum() + turn < east - slack:
            # The span meets both ends of the band, so the band is cut on the far side of the globe.
            columns = round(turn / grid.width)
            first = round((middle - turn / 2 - grid.west) / grid.width)
            self._roll = first, columns
            left = grid.west + first * grid.width
            self.grid = replace(grid, west=left, shape=(grid.shape[0], columns))

    def require_heights(self) -> None:
        """Refuse a raster made by ViewSite, which a dialog readily offers in place of the DEM."""
        if kind := result_kinds().get(self._dataset.GetMetadataItem(RESULT_TAG) or ""):
            text = tr(
                "{parameter}: “{layer}” is {kind} made by ViewSite, and holds no heights. Choose "
                "the raster that it was made from."
            )
            parameter = f"[{self._source.parameter}]"
            raise InputError(text.format(parameter=parameter, layer=self.name, kind=kind))

    @property
    def is_unscaled(self) -> bool:
        """Whether the band has no scale, offset, unit or vertical CRS."""
        return (self._scale, self._offset) == (1, 0) and not (self.unit or self._vertical)

    @property
    def holds_bytes(self) -> bool:
        return bool(self._band.DataType == gdal.GDT_Byte)

    @property
    def has_palette(self) -> bool:
        return self.holds_bytes and self._band.GetColorTable() is not None

    @property
    def vertical_unit(self) -> float | None:
        """Metres in the vertical CRS's unit."""
        return self._vertical and self._vertical.GetTargetLinearUnits("VERT_CS")

    @property
    def holds_depths(self) -> bool:
        downward = (self._band.GetMetadataItem("positive") or "").lower() == "down"
        return downward or measures_depth(self._vertical)

    @property
    def _vertical(self) -> Any:
        """The CRS if it has a vertical part. Older QGIS drops that, so the file is asked too."""
        own = self.grid.reference if self.grid.crs.isValid() else None
        references = own, self._dataset.GetSpatialRef()
        return next((each for each in references if each and each.IsCompound()), None)

    def stored(self, window: Window) -> np.ndarray:
        """Return the raw values, north-up, with NaN for nodata and for cells off the raster."""
        inside = window.clipped(self.grid.window)
        if inside != window:
            values = np.full(window.shape, np.nan)
            if inside.size:
                values[inside.inside(window).slices] = self.stored(inside)
            return values
        # The last window is cached, since a DEM of one tile is read three times in a run.
        if self._last is None or self._last[0] != window:
            self._last = window, self._read_rolled(window)
        return self._last[1].copy()

    def _read_rolled(self, window: Window) -> np.ndarray:
        if self._roll is None:
            return self._read(window)
        values, (first, columns) = np.full(window.shape, np.nan), self._roll
        for shift in (first - columns, first, first + columns):
            wanted = window.shifted(0, shift)
            if (part := wanted.clipped(self._in_file.window)).size:
                values[part.inside(wanted).slices] = self._read(part)
        return values

    def _read(self, window: Window) -> np.ndarray:
        top, left, bottom, right = self._in_file.in_file(window)
        area = left, top, right - left, bottom - top
        with gdal_errors(self._unreadable):
            raw = self._band.ReadAsArray(*area)
            values = raw.astype(np.result_type(raw.dtype, np.float32), copy=False)
            missing = np.isinf(values)
            if self._band.GetMaskFlags() & gdal.GMF_PER_DATASET:
                missing |= self._band.GetMaskBand().ReadAsArray(*area) == 0
            for alpha in self._alphas:
                missing |= ~(alpha.ReadAsArray(*area) > 0)
            # GDAL would otherwise keep up to a twentieth of the machine's memory in blocks.
            self._dataset.FlushCache()
        with np.errstate(over="ignore"):
            if self._nodata is not None:
                missing |= values == values.dtype.type(self._nodata)
            for limits in self._user_nodata:
                stored = ((each - self._offset) / self._scale for each in limits)
                lowest, highest = map(values.dtype.type, stored)
                missing |= ~(values < lowest) & ~(values > highest)
        values[missing] = np.nan
        return self.grid.flip(values)

    def scaled(self, stored: np.ndarray, factor: float = 1.0) -> np.ndarray:
        """Apply the band's scale and offset, and then `factor`, to raw values. Returns float32."""
        if (self._scale, self._offset, factor) != (1, 0, 1):
            stored = (stored.astype(np.float64) * self._scale + self._offset) * factor
        with np.errstate(over="ignore"):
            return stored.astype(np.float32)

    def values(self, window: Window) -> np.ndarray:
        """Return the scaled values of a window, in the band's own unit."""
        return self.scaled(self.stored(window))

    def _transform(self) -> tuple[float, ...]:
        transform = self._dataset.GetGeoTransform(can_return_null=True)
        if transform is None and not self._dataset.GetGCPCount():
            return 0, 1, 0, 0, 0, -1  # where QGIS draws a raster that has no position
        if transform is None or max(map(abs, transform[2:5:2])) > 1e-9 * abs(transform[1]):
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
            files = open_raster(waiting.pop()).GetFileList() or ()
            fresh = [each for each in files if each not in found]
            found.update(dict.fromkeys(fresh))
            waiting += [each for each in fresh if each.lower().endswith(".vrt")]
    return list(found)


def measures_depth(reference: Any) -> bool:
    """Whether a CRS has a vertical axis that points down."""
    has_vertical = reference and reference.IsCompound()
    return bool(has_vertical and reference.GetAxisOrientation(None, 2) == osr.OAO_Down)


def result_kinds() -> dict[str, str]:
    return {
        "coverage": tr("a coverage map"),
        "total viewshed": tr("a total viewshed"),
        "height needed": tr("a map of the height needed"),
        "signal": tr("a map of the signal"),
        "pixel density": tr("a map of the pixel density"),
    }


def open_raster(uri: str) -> Any:
    path, *parts = re.split(r"\|(option|credential):", re.sub(r" authcfg='[^']*'", "", uri))
    settings = list(zip(parts[::2], parts[1::2], strict=True))
    options = [setting for kind, setting in settings if kind == "option"]
    for setting in (setting for kind, setting in settings if kind == "credential"):
        # QGIS before 3.38, or with a GDAL before 3.6, has no such sources.
        if path.startswith("/vsi") and hasattr(gdal, "SetPathSpecificOption"):
            gdal.SetPathSpecificOption(path, *setting.partition("=")[::2])
    # QGIS looks inside any ZIP, but GDAL reads a zipped SRTM tile by its plain name.
    if path.lower().endswith(".hgt.zip"):
        path = path.removeprefix("/vsizip/")
    return gdal.OpenEx(path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR, open_options=options)
