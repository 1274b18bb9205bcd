"""The parameters of links."""

from functools import partial
from typing import Any

from ...support.translation import tr
from . import sights
from .declare import LINES, added, features_result, integer, number, switch

MAST = ("OBSERVER_HEIGHT", "STAND_ON", "CURVATURE", "USE_POINT_FIELDS")
LEAST_DECIBELS = -300


def masts() -> list[Any]:
    """Declare the sight parameters that a link depends on."""
    return [each for each in sights.sight() if each.name() in MAST]


def clearance() -> list[Any]:
    help_ = tr("Masts that are farther apart have no link.")
    longest = number("LINK_RANGE", tr("Longest link (m, 0 for no limit)"), help_, 0)
    help_ = tr(
        "It sets the width of the Fresnel zone. A clear link is geometry, and no promise "
        "of signal strength."
    )
    frequency = number("FREQUENCY", tr("Frequency (MHz, 0 for line of sight)"), help_, 0)
    help_ = tr("Of the first zone's radius, from 0 to 1.")
    share = number("FRESNEL_SHARE", tr("Share of the Fresnel zone to keep clear"), help_, 0.6, 0, 1)
    help_ = tr("It is 1 − 1/k, up to 1. The standard atmosphere's k-factor of 4/3 is 0.25.")
    label = tr("Refraction coefficient of links")
    refraction = number("LINK_REFRACTION", label, help_, 0.25, -1, sights.HIGHEST_K_FACTOR)
    return [longest, frequency, share, refraction]


def budget() -> list[Any]:
    decibels = partial(number, lowest=LEAST_DECIBELS)
    help_ = tr("100 mW is 20 dBm, and 1 W is 30. A point's field power_dbm wins.")
    power = decibels("POWER", tr("Transmit power (dBm)"), help_, 20)
    help_ = tr("Less the loss of its cable. A point's field gain_dbi wins.")
    gain = decibels("ANTENNA_GAIN", tr("Gain of a mast's antenna (dBi)"), help_, 3)
    help_ = tr("The weakest signal that the receiver can use, from its data sheet.")
    sensitivity = decibels("SENSITIVITY", tr("Sensitivity (dBm)"), help_, -120)
    help_ = tr(
        "For what the model does not know, such as hedges and walls. Measured losses can "
        "be 10 to 25 dB higher than its own."
    )
    loss = decibels("EXTRA_LOSS", tr("Extra loss (dB)"), help_, 0)
    return [power, gain, sensitivity, loss]


def far_ends() -> list[Any]:
    help_ = tr(
        "For points of the second layer that bring none, such as homes. Empty takes the masts'."
    )
    height = number("TO_HEIGHT", tr("Height of the far points (m)"), help_, None)
    label = tr("Gain of the far points' antennas (dBi)")
    return [height, number("RECEIVER_GAIN", label, help_, None, LEAST_DECIBELS)]


def link_result(name: str, optional: bool = False, by_default: bool = False) -> Any:
    help_ = tr("Lines between the mast tops, with their clearances, budgets and bearings.")
    return features_result(name, tr("Links"), help_, LINES, optional, by_default)


def connection() -> list[Any]:
    help_ = tr(
        "Each new site has to reach an existing one over clear links. With none, all form "
        "one network."
    )
    connected = switch("CONNECTED", tr("The sites must be linked"), help_, False)
    help_ = tr("Links from a new site to the nearest existing one.")
    hops = integer("MAX_HOPS", tr("Most hops (0 for no limit)"), help_, 0)
    return added(connected, hops, *clearance(), link_result("LINKS", optional=True))
