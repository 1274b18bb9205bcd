"""What a run needs of a layer, copied out on the thread that owns the layer."""

import re
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    QgsDataSourceUri,
    QgsFeatureRequest,
    QgsProcessingFeatureSource,
    QgsProviderRegistry,
    QgsWkbTypes,
)

from ...core import Progress
from .log import watched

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


class VectorSource(NamedTuple):
    name: str
    fields: Any
    crs: Any
    records: list[Any]
    has_geometry: bool
    # GDAL's name for the format, where it has one.
    storage: str = ""
    # If a file's other layers were passed over: the name of the one used, and then theirs.
    layers: tuple[str, ...] = ()

    @classmethod
    def of(cls, source: Any, progress: Progress) -> "VectorSource":
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        return cls(
            safe_name(source.sourceName()),
            source.fields(),
            source.sourceCrs(),
            list(watched(source.getFeatures(QgsFeatureRequest(), unchecked), progress)),
            source.wkbType() != QgsWkbTypes.Type.NoGeometry,
        )


def safe_name(name: str) -> str:
    """QGIS names a layer after the end of its source, which may be a query or a login."""
    return re.split(r"[?|&\s][^?|&\s]*=", name)[0]
