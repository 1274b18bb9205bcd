"""What a run needs of a raster layer, copied out on the thread that owns the layer."""

from typing import Any, NamedTuple

from qgis.core import QgsProcessingUtils, QgsRasterFileWriter, QgsRasterPipe

from ...core import InputError
from ...support.translation import tr
from .sources import safe_name

PICTURE_PROVIDERS = ("wms", "arcgismapserver")


class RasterSource(NamedTuple):
    """`uri` is for GDAL, and may hold secrets. The nodata settings are the layer's own."""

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
            provider.dataSourceUri(True) if is_gdal else _copied(layer, name, transform_context),
            band,
            provider.sourceHasNoDataValue(band) and not provider.useSourceNoDataValue(band),
            [(each.min(), each.max()) for each in provider.userNoDataValues(band)],
        )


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
