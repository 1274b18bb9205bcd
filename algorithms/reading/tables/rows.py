"""The rows of a layer or a table, copied out on the thread that owns the layer."""

from typing import Any, NamedTuple

from qgis.core import QgsFeatureRequest, QgsProcessingFeatureSource, QgsWkbTypes

from ....core import Progress
from ...studies.manifest import Manifest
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
    # What QGIS calls the columns, where it took a title or the wrong letters for their names.
    shown_as: tuple[str, ...] = ()
    # The same for all selections and filters of one layer or file.
    layer: str = ""
    # Of a plan's sites. Rows are the run's own if it has them from the plan that it is about.
    plan: Manifest | None = None
    is_own: bool = False

    @classmethod
    def of(cls, source: Any, progress: Progress, count: int = 0) -> "Rows":
        """With a `count`, a reading that gives fewer rows is tried again."""
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        name = safe_name(source.sourceName())
        records = read_whole(
            name,
            lambda: source.getFeatures(QgsFeatureRequest(), unchecked),
            count,
            lambda features: list(watched(features, progress)),
        )
        return cls(
            name,
            source.fields(),
            source.sourceCrs(),
            records,
            source.wkbType() != QgsWkbTypes.Type.NoGeometry
            or any(each.hasGeometry() for each in records),
        )
