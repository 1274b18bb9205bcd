"""The parameters of links, as the core wants them."""

from ...core import Radio
from .inputs import Inputs


def read_radio(inputs: Inputs) -> Radio:
    arguments = inputs.arguments
    numbers = [
        arguments.number(name)
        for name in ("LINK_RANGE", "FREQUENCY", "FRESNEL_SHARE", "LINK_REFRACTION")
    ]
    link_range, frequency, share, refraction = numbers
    return Radio(
        link_range,
        frequency,
        share,
        refraction,
        arguments.switch("CURVATURE"),
        inputs.grid.body_radius,
    )
