"""The names under which a sight is given: in the dialog, and in the fields of points."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from ...core import InputError, Sight
from ...core.model.sight import SightError
from ...support.translation import tr

if TYPE_CHECKING:
    from .arguments import Arguments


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
# Together, these give the azimuths of a point that has none.
SECTOR_FIELDS = "heading", "fov"


def require_opening(sight: Sight) -> Sight:
    """The core takes equal angles, but from a user they are empty numbers that became 0."""
    if sight.min_angle == sight.max_angle:
        text = tr("equal vertical angles leave nothing to see. For no limit, give -90 and 90.")
        raise SightError(text, "min_angle", "max_angle")
    return sight


def read_sight(arguments: Arguments) -> Sight:
    numbers = {
        name: arguments.number(field.parameter)
        for name, field in SIGHT_FIELDS.items()
        if name != "on_surface" and arguments.declared(field.parameter)
    }
    try:
        sight = Sight(
            **numbers,
            on_surface=arguments.choice("STAND_ON") == 1,
            curvature=arguments.switch("CURVATURE"),
            refraction=arguments.number("REFRACTION")
            if arguments.declared("REFRACTION")
            else Sight.refraction,
        )
        return require_opening(sight)
    except SightError as error:
        labels = ", ".join(arguments.label(name.upper()) for name in error.names)
        raise InputError(f"{labels}: {error.problem}") from None
