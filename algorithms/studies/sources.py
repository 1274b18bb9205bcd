"""Where a study's layers come from. They are described on the thread that owns the layers."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsRasterFileWriter,
    QgsRasterPipe,
)

from ...core import InputError
from ...support.translation import tr

DATABASE_PROVIDERS = ("postgres", "mssql", "oracle", "hana", "spatialite")
PICTURE_PROVIDERS = ("wms", "arcgismapserver")


class Origin(NamedTuple):
    """Where a layer comes from. `place` is a path, a URL or a database, and may hold secrets."""

    name: str
    provider: str
    source: str
    place: str
    table: str
    crs: Any

    @classmethod
    def of(cls, layer: Any) -> "Origin":
        provider, source = layer.providerType(), layer.source()
        parts = QgsProviderRegistry.instance().decodeUri(provider, source)
        place, table = parts.get("path") or "", parts.get("layerName") or ""
        if provider in DATABASE_PROVIDERS:
            uri = QgsDataSourceUri(source)
            place, table = uri.database(), uri.table()
        return cls(safe_name(layer.name()), provider, source, place, table, layer.crs())

    @classmethod
    def of_text(cls, path: Path) -> "Origin":
        return cls(path.stem, "", str(path), str(path), "", QgsCoordinateReferenceSystem())

    @property
    def path(self) -> Path | None:
        """The local file or folder, or None if the layer has none."""
        try:
            return Path(self.place) if self.place and Path(self.place).exists() else None
        except (OSError, ValueError):
            return None

    @property
    def local_source(self) -> str:
        """The source that opens a local file, free of secrets. It is empty for other layers."""
        if self.path and self.table and self.provider in ("ogr", "gdal"):
            form = "GPKG:{}:{}" if self.provider == "gdal" else "{}|layername={}"
            return form.format(self.place, self.table)
        inside = re.fullmatch(r"/vsi(?:zip|gzip|tar)/([^?|=]+)", self.place)
        return self.place if self.path or (inside and "//" not in inside[1]) else ""


@dataclass(frozen=True)
class Raster:
    """One band, with the layer's own CRS and nodata settings. Messages call it by `parameter`.

    A `band` of 0 is the first, which `band_parameter` could have changed. `source` is empty
    unless it is a local file. `uri` is how GDAL opens it in this run.
    """

    parameter: str
    name: str
    source: str
    crs: str
    band: int = 0
    ignores_nodata: bool = False
    more_nodata: tuple[tuple[float, float], ...] = ()
    band_parameter: str = ""
    uri: str = field(default="", compare=False)

    @classmethod
    def of(cls, parameter: str, layer: Any, band: int, transform_context: Any) -> "Raster":
        origin, provider, number = Origin.of(layer), layer.dataProvider(), band or 1
        if origin.provider in PICTURE_PROVIDERS:
            raise picture_error(origin.name)
        if not 1 <= number <= layer.bandCount():
            text = tr("“{layer}” has no band {number}. Choose 1 to {count}.")
            raise InputError(text.format(layer=origin.name, number=band, count=layer.bandCount()))
        is_gdal = origin.provider == "gdal"
        uri = provider.dataSourceUri(True) if is_gdal else _copied(layer, transform_context)
        return cls(
            parameter,
            origin.name,
            origin.local_source if is_gdal else uri,
            crs_as_text(layer.crs()),
            band,
            provider.sourceHasNoDataValue(number) and not provider.useSourceNoDataValue(number),
            tuple((each.min(), each.max()) for each in provider.userNoDataValues(number)),
            uri=uri,
        )


@dataclass(frozen=True)
class Vector:
    """A layer or a table. Messages call it by `parameter`.

    `value` is what the caller gave in this run. `source` opens the same features later, and is
    empty where nothing does: for a temporary layer, a selection, or unsaved edits.
    """

    parameter: str
    source: str
    crs: str = ""
    encoding: str = ""
    value: Any = field(default=None, compare=False)
    # Its place among the layers of a parameter that takes several.
    index: int = 0


def crs_as_text(crs: Any) -> str:
    """Return a CRS's code if that is valid on every machine, and else its WKT."""
    if crs.authid() and not crs.authid().startswith("USER:"):
        return crs.authid()
    return crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)


def safe_name(name: str) -> str:
    """Cut any query or login from a layer's name, which QGIS takes from its source."""
    return re.split(r"[?|&\s][^?|&\s]*=", name)[0]


def picture_error(name: str) -> InputError:
    text = tr(
        "“{layer}” is a picture or a web map: it holds no elevations or weights, only "
        "colours. Use a raster of values, such as a downloaded DEM."
    )
    return InputError(text.format(layer=name))


def _copied(layer: Any, transform_context: Any) -> str:
    """Copy a raster that GDAL cannot open, such as a virtual one, to a temporary GeoTIFF."""
    provider, pipe = layer.dataProvider(), QgsRasterPipe()
    if not provider.xSize():
        text = tr("“{layer}” has no fixed grid. Export it as a GeoTIFF first.")
        raise InputError(text.format(layer=safe_name(layer.name())))
    pipe.set(provider.clone())
    path = QgsProcessingUtils.generateTempFilename("raster.tif")
    QgsRasterFileWriter(path).writeRaster(
        pipe, provider.xSize(), provider.ySize(), provider.extent(), layer.crs(), transform_context
    )
    return path
