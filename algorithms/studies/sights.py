"""Sights and radios, from the parameters of `parameters/sights.py` and `parameters/links.py`."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ...core import InputError, Radio, Sight
from ...core.internal import SightError
from ...support.translation import tr
from ..sites.columns import ON_SURFACE, SIGHT
from .arguments import Arguments
from .quantities import looks_like_watts

# Air seldom bends a line by more. Above it, a coefficient was probably meant as a k-factor.
LIKE_K_FACTOR = 0.5
# The parameters of a link's budget, by the attributes of a `Radio`.
BUDGET = {
    "power": "POWER",
    "gain": "ANTENNA_GAIN",
    "sensitivity": "SENSITIVITY",
    "extra_loss": "EXTRA_LOSS",
}


def sight(arguments: Arguments) -> Sight:
    numbers = {
        each.part: arguments.number(each.parameter) for each in SIGHT if each is not ON_SURFACE
    }
    return _sight(arguments, **numbers, refraction=refraction(arguments, "REFRACTION"))


def mast(arguments: Arguments) -> Sight:
    return _sight(arguments, observer_height=arguments.number("OBSERVER_HEIGHT"))


def radio(arguments: Arguments) -> Radio:
    return Radio(
        arguments.number("LINK_RANGE"),
        arguments.number("FREQUENCY"),
        arguments.number("FRESNEL_SHARE"),
        refraction(arguments, "LINK_REFRACTION"),
        arguments.switch("CURVATURE"),
    )


def _sight(arguments: Arguments, **numbers: Any) -> Sight:
    on_surface, curvature = arguments.choice("STAND_ON") == 1, arguments.switch("CURVATURE")
    arguments.warn_if_idle("STAND_ON", on_surface, "SURFACE")
    try:
        return require_opening(Sight(**numbers, on_surface=on_surface, curvature=curvature))
    except SightError as error:
        raise parameter_error(error, str.upper) from None


def parameter_error(error: SightError, parameter_of: Callable[[str], str]) -> InputError:
    """Reword a sight's error so that it names the parameters at fault."""
    labels = ", ".join(f"[{parameter_of(name)}]" for name in error.names)
    return InputError(f"{labels}: {error.problem}")


def refraction(arguments: Arguments, name: str) -> float:
    if (value := arguments.number(name)) > LIKE_K_FACTOR:
        text = tr(
            "[{parameter}]: {value:.3g} looks like a k-factor, but this is the coefficient "
            "1 − 1/k. A k-factor of 4/3 is 0.25. If {value:.3g} is one, give {coefficient:.2g}."
        ).format(parameter=name, value=value, coefficient=1 - 1 / value)
        if value > 1:
            raise InputError(text)
        arguments.log.warn(text)
    return value


def with_budget(arguments: Arguments, radio: Radio) -> Radio:
    values = budget(arguments)
    if not radio.has_loss and any(value != getattr(radio, name) for name, value in values.items()):
        arguments.log.warn(tr("A link has a budget only at a [FREQUENCY] of 30 to 6000 MHz."))
    return replace(radio, **values)  # type: ignore[arg-type]


def budget(arguments: Arguments) -> dict[str, float]:
    values = {name: arguments.number(each) for name, each in BUDGET.items()}
    if looks_like_watts(values["power"]):
        text = tr(
            "[POWER] is read as {value:g} dBm, which is {watts:.3g} W. If it is in watts or "
            "milliwatts, convert it: 100 mW is 20 dBm, 1 W is 30 and 5 W is 37."
        )
        watts = 10 ** (min(values["power"], 300) / 10 - 3)
        arguments.log.warn(text.format(value=values["power"], watts=watts))
    if values["sensitivity"] >= 0:
        text = tr("[SENSITIVITY] is {value:g} dBm. A receiver's is far below 0, such as -120.")
        arguments.log.warn(text.format(value=values["sensitivity"]))
    return values


def require_opening(sight: Sight) -> Sight:
    """Refuse equal vertical angles. From a user they are empty numbers that became 0."""
    if sight.min_angle == sight.max_angle:
        text = tr("equal vertical angles leave nothing to see. For no limit, give -90 and 90.")
        raise SightError(text, "min_angle", "max_angle")
    return sight
