"""The columns that only cameras have."""

import math
from collections.abc import Sequence

from ....core import Camera, Observer
from ....support.translation import tr
from ...reading.inputs import Inputs
from ...sites.columns import FIELD_OF_VIEW, TILT, Column
from ...studies import quantities
from .installation import heights_above_street


def _heights_of_cameras(inputs: Inputs, sites: Sequence[Observer]) -> list[float | None]:
    return [
        round(height, 3) if isinstance(each.sight, Camera) and not math.isnan(height) else None
        for each, height in zip(sites, heights_above_street(inputs, sites), strict=True)
    ]


# fmt: off
PIXELS_WIDE = Column(
    "pixels_w", int, lambda: tr("Picture width (pixels)"), quantities.PIXELS,
    "pixels_wide", lambda: tr("picture width"))
PIXELS_HIGH = Column(
    "pixels_h", int, lambda: tr("Picture height (pixels)"), quantities.PIXELS,
    "pixels_high", lambda: tr("picture height"))
DENSITY = Column(
    "density", float, lambda: tr("Pixels a metre that are needed"), quantities.PIXELS,
    "density", lambda: tr("pixels a metre"))
# It is for the installer, and is read only where a camera has no other height.
ABOVE_STREET = Column(
    "above_m", float, lambda: tr("Height above the street (m)"), quantities.HEIGHT,
    compute=_heights_of_cameras)
# fmt: on

MARKS = TILT, PIXELS_WIDE, PIXELS_HIGH, DENSITY
CAMERA_COLUMNS = TILT, FIELD_OF_VIEW, PIXELS_WIDE, PIXELS_HIGH, DENSITY, ABOVE_STREET
