"""The names under which a sight is given: in the dialog, and in the fields of points."""

from typing import NamedTuple

from ...core import Sight
from ...core.internal import SightError
from ...support.translation import tr


class SightField(NamedTuple):
    """`own` is our field, as in the Visibility Analysis plugin. It wins over Esri's."""

    parameter: str
    own: str
    esri: str | None


SIGHT_FIELDS = {
    "observer_height": SightField("OBSERVER_HEIGHT", "observ_hgt", "OFFSETA"),
    "target_height": SightField("TARGET_HEIGHT", "target_hgt", "OFFSETB"),
    "max_distance": SightField("MAX_DISTANCE", "radius", "RADIUS2"),
    "min_distance": SightField("MIN_DISTANCE", "radius_in", "RADIUS1"),
    "azimuth_from": SightField("AZIMUTH_FROM", "azim_1", "AZIMUTH1"),
    "azimuth_to": SightField("AZIMUTH_TO", "azim_2", "AZIMUTH2"),
    "min_angle": SightField("MIN_ANGLE", "angle_down", "VERT2"),
    "max_angle": SightField("MAX_ANGLE", "angle_up", "VERT1"),
    "on_surface": SightField("STAND_ON", "on_surface", None),
}
# The parts of a sight that a link depends on.
MAST = ("observer_height", "on_surface")
# A point with no azimuths takes them from a heading, from grid north or else from true north, and
# a field of view.
HEADING, TRUE_HEADING, FIELD_OF_VIEW = "heading", "heading_tn", "fov"
# Elevations: Esri's, to which the height is added, and ours of the eye itself.
SPOT, TOP = "SPOT", "top_m"
# A point with all of these is a camera. Its height above the street is written beside them.
CAMERA_FIELDS = {
    "tilt": "tilt",
    "pixels_wide": "pixels_w",
    "pixels_high": "pixels_h",
    "density": "density",
}
ABOVE_STREET = "above_m"
# What a mast may have of its own, and the parts of a sight that its signal depends on.
RADIO_FIELDS = {"power": "power_dbm", "gain": "gain_dbi"}
TRANSMITTER = (*MAST, "target_height", "max_distance", "azimuth_from", "azimuth_to")


def looks_like_watts(power: float) -> bool:
    """Few radios send between 1 and 3 mW, or over 10 kW."""
    return 0 < power <= 5 or power > 70


def require_opening(sight: Sight) -> Sight:
    """The core takes equal angles, but from a user they are empty numbers that became 0."""
    if sight.min_angle == sight.max_angle:
        text = tr("equal vertical angles leave nothing to see. For no limit, give -90 and 90.")
        raise SightError(text, "min_angle", "max_angle")
    return sight
