"""The Z of points. It is never their height, since it may be anything from 0 to a GPS fix."""

from .features import Features

# Metres by which a GPS fix, or a height from another DEM, may stand above ours by mistake.
NOISE = 20.0
# The same margin for a typed height above the ground.
ROUNDING = 0.5


class Altitudes:
    def __init__(self, features: Features, unit: float) -> None:
        self._features = features
        self._mode = features.find_field("altitudeMode")
        # Beside degrees Z is in metres. Else it is most likely in the unit of the DEM's heights.
        self._unit = 1.0 if features.crs.isGeographic() else unit

    def is_lost(self, record: int, part: int, base: float, height: float) -> bool:
        """Whether Z puts a point elsewhere than its eye, `height` above the elevation `base`."""
        feature = self._features.records[record]
        geometry = feature.geometry()
        shape = geometry.constGet()
        if not shape.is3D() or shape.partCount() != len(self._features.parts[record]):
            return False
        z = (shape.geometryN(part) if geometry.isMultipart() else shape).z() * self._unit
        mode = "" if self._mode is None else str(feature[self._mode])
        if z == 0 or mode.startswith("clampTo"):
            return False
        if mode.startswith("relativeTo"):
            return abs(z - height) > ROUNDING
        return z - base > height + NOISE
