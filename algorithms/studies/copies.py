"""A copy of a plan's sites, for a run in the background while the user edits on."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import QgsMemoryProviderUtils

COPY_OF = "viewsite/copy of"
# QGIS pools four connections to a file, and the map needs one.
MOST_SET_ASIDE = 2


def in_order_of_entry(record: Any) -> tuple[bool, int]:
    """A row that was added and is not saved yet has a negative id, and comes last."""
    return record.id() < 0, abs(record.id())


def read_whole(
    features: Callable[[], Any], count: int, read: Callable[[Any], list[Any]] = list
) -> list[Any]:
    """What `read` makes of `features()`, tried again while that is fewer than their `count`.

    If a GeoPackage is being drawn as its editing begins, QGIS may pool a connection that gives no
    rows, and no error. An iterator that is left open keeps that connection from the next one.
    """
    set_aside: list[Any] = []
    try:
        while len(records := read(features())) < count and len(set_aside) < MOST_SET_ASIDE:
            set_aside.append(features())
    finally:
        for each in set_aside:
            each.close()
    return records


def copy_of_sites(layer: Any, plan: Path) -> Any:
    copy = QgsMemoryProviderUtils.createMemoryLayer(
        layer.name(), layer.fields(), layer.wkbType(), layer.crs()
    )
    copy.setCrs(layer.crs())
    records = read_whole(layer.getFeatures, layer.featureCount())
    copy.dataProvider().addFeatures(sorted(records, key=in_order_of_entry))
    copy.setCustomProperty(COPY_OF, str(plan))
    return copy


def plan_copied_by(layer: Any) -> Path | None:
    path = None if layer is None else layer.customProperty(COPY_OF)
    return Path(path) if path else None
