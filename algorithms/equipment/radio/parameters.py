"""The parameters of a signal's budget."""

from functools import partial
from typing import Any

from ....support.translation import tr
from ...parameters import links, sights
from ...parameters.declare import field, number, raster_result


def transmitter() -> list[Any]:
    shared = (*sights.sight(), *links.clearance())
    return [
        number(
            "FREQUENCY",
            tr("Frequency (MHz)"),
            tr("From 30 to 6000. 2.4 GHz is 2400."),
            868,
        ),
        *links.budget(),
        number(
            "RECEIVER_GAIN",
            tr("Gain of the receiver's antenna (dBi)"),
            tr("Less the loss of its cable. A body or a pocket may cost 5 to 10 dB."),
            0,
            links.LEAST_DECIBELS,
        ),
        number(
            "MARGIN",
            tr("Margin (dB)"),
            tr(
                "A cell is served if it gets this much more than the sensitivity. It allows for "
                "fading from place to place, and not for the model's error. "
                "Links between sited masts have to get it too."
            ),
            10,
            links.LEAST_DECIBELS,
        ),
        number(
            "OBSERVER_HEIGHT", tr("Mast height (m)"), tr("Of the antenna, above the ground."), 10
        ),
        number(
            "TARGET_HEIGHT", tr("Receiver height (m)"), tr("Of its antenna, above the ground."), 2
        ),
        number(
            "MAX_DISTANCE",
            tr("Range (m, 0 for automatic)"),
            tr(
                "With 0, it is where free space alone uses up the budget. A limit makes every run "
                "faster."
            ),
            0,
        ),
        *(
            each
            for each in shared
            if each.name() in ("STAND_ON", "USE_POINT_FIELDS", "LINK_REFRACTION")
        ),
    ]


def backhaul() -> list[Any]:
    help_ = tr("Of the links between masts. Empty takes that of the radio which serves the ground.")
    decibels = partial(number, help_=help_, default=None, lowest=links.LEAST_DECIBELS)
    above = tr("Above 6000, a link is judged by its clearance alone.")
    return [
        number("LINK_FREQUENCY", tr("Frequency of the links (MHz)"), f"{help_} {above}", None),
        decibels("LINK_POWER", tr("Transmit power of the links (dBm)")),
        decibels("LINK_GAIN", tr("Gain at each end of a link (dBi)")),
        decibels("LINK_SENSITIVITY", tr("Sensitivity of the links (dBm)")),
        field(
            "GATEWAY_FIELD",
            tr("Gateway field"),
            tr(
                "True or 1 for an existing mast that has its own connection. Every mast then has "
                "to reach one of those, and they need not form one network."
            ),
            "EXISTING",
        ),
    ]


def signal_result(name: str) -> Any:
    help_ = tr("The strongest signal at each cell, in dBm. It is nodata out of every mast's range.")
    return raster_result(name, tr("Signal"), help_, name != "OUTPUT", name == "OUTPUT")
