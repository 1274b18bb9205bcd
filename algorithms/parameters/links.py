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
    return [
        number(
            "LINK_RANGE",
            tr("Longest link (m, 0 for no limit)"),
            tr("Masts that are farther apart have no link."),
            0,
        ),
        number(
            "FREQUENCY",
            tr("Frequency (MHz, 0 for line of sight)"),
            tr(
                "It sets the width of the Fresnel zone. A clear link is geometry, and no promise "
                "of signal strength."
            ),
            0,
        ),
        number(
            "FRESNEL_SHARE",
            tr("Share of the Fresnel zone to keep clear"),
            tr("Of the first zone's radius, from 0 to 1."),
            0.6,
            0,
            1,
        ),
        number(
            "LINK_REFRACTION",
            tr("Refraction coefficient of links"),
            tr("It is 1 − 1/k, up to 1. The standard atmosphere's k-factor of 4/3 is 0.25."),
            0.25,
            -1,
            sights.HIGHEST_K_FACTOR,
        ),
    ]


def budget() -> list[Any]:
    decibels = partial(number, lowest=LEAST_DECIBELS)
    return [
        decibels(
            "POWER",
            tr("Transmit power (dBm)"),
            tr("100 mW is 20 dBm, and 1 W is 30. A point's field power_dbm wins."),
            20,
        ),
        decibels(
            "ANTENNA_GAIN",
            tr("Gain of a mast's antenna (dBi)"),
            tr("Less the loss of its cable. A point's field gain_dbi wins."),
            3,
        ),
        decibels(
            "SENSITIVITY",
            tr("Sensitivity (dBm)"),
            tr("The weakest signal that the receiver can use, from its data sheet."),
            -120,
        ),
        decibels(
            "EXTRA_LOSS",
            tr("Extra loss (dB)"),
            tr(
                "For what the model does not know, such as hedges and walls. Measured losses can "
                "be 10 to 25 dB higher than its own."
            ),
            0,
        ),
    ]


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
