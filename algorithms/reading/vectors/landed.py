"""A point as it stands on the DEM."""

from typing import NamedTuple

from ....core import Observer


class PlacedPoint(NamedTuple):
    """It stands at the elevation `base`, which is its cell's `surface` or its `ground`."""

    record: int
    part: int
    number: int
    observer: Observer
    base: float
    surface: float
    ground: float
