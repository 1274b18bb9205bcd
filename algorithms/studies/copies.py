"""A copy of a plan's sites, for a run in the background while the user edits on."""

from pathlib import Path
from typing import Any

from qgis.core import QgsMemoryProviderUtils

from .pooling import read_whole

COPY_OF = "viewsite/copy of"


def in_order_of_entry(record: Any) -> tuple[bool, int]:
    """Return a sort key that puts unsaved rows, which have negative ids, last."""
    return record.id() < 0, abs(record.id())


def copy_of_sites(layer: Any, plan: Path) -> Any:
    copy = QgsMemoryProviderUtils.createMemoryLayer(
        layer.name(), layer.fields(), layer.wkbType(), layer.crs()
    )
    copy.setCrs(layer.crs())
    records = read_whole(layer.name(), layer.getFeatures, layer.featureCount())
    copy.dataProvider().addFeatures(sorted(records, key=in_order_of_entry))
    copy.setCustomProperty(COPY_OF, str(plan))
    return copy


def plan_copied_by(layer: Any) -> Path | None:
    path = None if layer is None else layer.customProperty(COPY_OF)
    return Path(path) if path else None
