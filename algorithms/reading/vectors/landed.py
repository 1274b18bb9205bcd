"""A point as it stands on the DEM."""

from typing import NamedTuple

from ....core import Observer


class Landed(NamedTuple):
    """A point on the DEM. It stands at the elevation `base`, beside those of its cell."""

    record: int
    part: int
    number: int
    observer: Observer
    base: float
    surface: float
    ground: float
