"""What a run needs of a layer, copied out on the thread that owns the layer."""

import re
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    QgsDataSourceUri,
    QgsFeatureRequest,
    QgsProcessingFeatureSource,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsRasterFileWriter,
    QgsRasterPipe,
    QgsWkbTypes,
)

from ...core import InputError
from ...support.translation import tr

PICTURE_PROVIDERS = ("wms", "arcgismapserver")
DATABASE_PROVIDERS = ("postgres", "mssql", "oracle", "hana", "spatialite")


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

    @property
    def path(self) -> Path | None:
        """The file or folder on this machine, if it is one."""
        try:
            return Path(self.place) if self.place and Path(self.place).exists() else None
        except (OSError, ValueError):
            return None


class RasterSource(NamedTuple):
    """`uri` is for GDAL. The nodata settings are the layer's own."""

    name: str
    crs: Any
    uri: str
    band: int
    ignores_nodata: bool
    more_nodata: list[tuple[float, float]]

    @classmethod
    def of(cls, layer: Any, band: int, transform_context: Any) -> "RasterSource":
        name, provider = safe_name(layer.name()), layer.dataProvider()
        if layer.providerType() in PICTURE_PROVIDERS:
            raise picture_error(name)
        if not 1 <= band <= layer.bandCount():
            text = tr("“{layer}” has no band {number}. Choose 1 to {count}.")
            raise InputError(text.format(layer=name, number=band, count=layer.bandCount()))
        is_gdal = layer.providerType() == "gdal"
        return cls(
            name,
            layer.crs(),
            provider.dataSourceUri() if is_gdal else _copied(layer, name, transform_context),
            band,
            provider.sourceHasNoDataValue(band) and not provider.useSourceNoDataValue(band),
            [(each.min(), each.max()) for each in provider.userNoDataValues(band)],
        )


class VectorSource(NamedTuple):
    name: str
    fields: Any
    crs: Any
    records: list[Any]
    has_geometry: bool

    @classmethod
    def of(cls, source: Any) -> "VectorSource":
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        return cls(
            safe_name(source.sourceName()),
            source.fields(),
            source.sourceCrs(),
            list(source.getFeatures(QgsFeatureRequest(), unchecked)),
            source.wkbType() != QgsWkbTypes.Type.NoGeometry,
        )


def safe_name(name: str) -> str:
    """QGIS names a layer after the end of its source, which may be a query or a login."""
    return re.split(r"[?|&\s][^?|&\s]*=", name)[0]


def picture_error(name: str) -> InputError:
    text = tr(
        "“{layer}” is a picture or a web map: it holds no elevations or weights, only "
        "colours. Use a raster of values, such as a downloaded DEM."
    )
    return InputError(text.format(layer=name))


def _copied(layer: Any, name: str, transform_context: Any) -> str:
    """Virtual rasters, databases and coverage services go to a file that GDAL can read."""
    provider, pipe = layer.dataProvider(), QgsRasterPipe()
    if not provider.xSize():
        raise InputError(
            tr("“{layer}” has no fixed grid. Export it as a GeoTIFF first.", layer=name)
        )
    pipe.set(provider.clone())
    path = QgsProcessingUtils.generateTempFilename("raster.tif")
    QgsRasterFileWriter(path).writeRaster(
        pipe, provider.xSize(), provider.ySize(), provider.extent(), layer.crs(), transform_context
    )
    return path
