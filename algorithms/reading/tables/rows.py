"""The rows of a layer or a table, copied out on the thread that owns the layer."""

from typing import Any, NamedTuple

from qgis.core import QgsFeatureRequest, QgsProcessingFeatureSource, QgsWkbTypes

from ....core import Progress
from ...plans.format.manifest import Manifest
from ...studies.pooling import read_whole
from ...studies.sources import safe_name
from ..log import watched


class Rows(NamedTuple):
    name: str
    fields: Any
    crs: Any
    records: list[Any]
    has_geometry: bool
    # GDAL's name for the format, where it has one.
    storage: str = ""
    # The names that QGIS shows for the columns, if it misread the header or the encoding.
    shown_as: tuple[str, ...] = ()
    # Identifies the layer or file, and is the same for all its selections and filters.
    layer: str = ""
    # The manifest, if the rows are a plan's sites; and whether they come from the run's own plan.
    plan: Manifest | None = None
    is_own: bool = False

    @classmethod
    def of(cls, source: Any, progress: Progress, count: int = 0) -> "Rows":
        """Copy a source's features. A read that gives fewer than `count` rows is tried again."""
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        name = safe_name(source.sourceName())
        records = read_whole(
            name,
            lambda: source.getFeatures(QgsFeatureRequest(), unchecked),
            count,
            lambda features: list(watched(features, progress)),
        )
        has_geometry = source.wkbType() != QgsWkbTypes.Type.NoGeometry
        has_geometry = has_geometry or any(each.hasGeometry() for each in records)
        return cls(name, source.fields(), source.sourceCrs(), records, has_geometry)
