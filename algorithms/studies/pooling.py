"""Reads a GeoPackage whole, in spite of a stale connection.

If a GeoPackage is being drawn as its editing begins, QGIS may pool a connection that gives no rows,
and no error. An iterator that is left open keeps that connection from the next one.
"""

from collections.abc import Callable
from typing import Any

from ...support.translation import tr

# QGIS pools four connections to a file, and the map needs one.
MOST_SET_ASIDE = 2


class NoRows(OSError):
    """The layer has rows, and QGIS will not give them."""


def read_whole(
    name: str, features: Callable[[], Any], count: int, read: Callable[[Any], list[Any]] = list
) -> list[Any]:
    """Return `read(features())`, trying again while it gives fewer than `count` rows."""
    set_aside: list[Any] = []
    try:
        while len(records := read(features())) < count and len(set_aside) < MOST_SET_ASIDE:
            set_aside.append(features())
    finally:
        for each in set_aside:
            each.close()
    # Unsaved rows have negative ids, and need no connection.
    if len(records) < count and all(each.id() < 0 for each in records):
        text = tr("QGIS gave none of the rows of “{layer}”. Reload the layer, and try again.")
        raise NoRows(text.format(layer=name))
    return records
