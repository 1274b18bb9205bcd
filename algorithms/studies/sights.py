"""Sights and radios, from the parameters of `parameters/sights.py` and `parameters/radio.py`."""

from collections.abc import Callable
from typing import Any

from ...core import InputError, Radio, Sight
from ...core.internal import SightError
from ...support.translation import tr
from ..sites.columns import SIGHT_FIELDS, require_opening
from .arguments import Arguments

# Air seldom bends a line by more. Above it, a coefficient was probably meant as a k-factor.
LIKE_K_FACTOR = 0.5


def sight(arguments: Arguments) -> Sight:
    numbers = {
        name: arguments.number(field.parameter)
        for name, field in SIGHT_FIELDS.items()
        if name != "on_surface"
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
    """The same problem, under the parameters that gave those parts of the sight."""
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
