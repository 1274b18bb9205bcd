"""Makes the study of cameras from the dialog's parameters."""

from dataclasses import replace

from ....core import Camera, InputError, Solver
from ....core.internal import SightError
from ....support.translation import tr
from ...studies import parts
from ...studies.arguments import Arguments
from ...studies.goals import PlanGoal
from ...studies.sights import parameter_error
from ...studies.study import Landscape, Rules, Study
from .parameters import POLES, ROOF_EDGES, WALLS, WALLS_AND_ROOFS

PARAMETERS = {
    "observer_height": "OBSERVER_HEIGHT",
    "target_height": "TARGET_HEIGHT",
    "field_of_view": "FIELD_OF_VIEW",
    "pixels_wide": "PIXELS_WIDE",
    "pixels_high": "PIXELS_HIGH",
    "density": "PIXELS_PER_METRE",
}


def of_cameras(arguments: Arguments) -> Study[PlanGoal]:
    camera, effort = _camera(arguments), parts.running(arguments, seeded=True)
    solver = Solver(time_limit=arguments.number("TIME_LIMIT"), gap=arguments.number("GAP"))
    _doubt_shape(arguments, camera)
    arguments.warn_if_idle("DENSITY_FIELD", arguments.given("DENSITY_FIELD"), "TARGETS")
    field = arguments.text("DENSITY_FIELD") if arguments.given("TARGETS") else ""
    return Study(
        _landscape(arguments),
        parts.plan_goal(arguments, effort, solver, arguments.given("REQUIREMENTS")),
        camera,
        demand=replace(parts.demand(arguments), count_buried=False, density_field=field),
        rules=_rules(arguments, camera),
        sites=parts.sites_with_costs(arguments),
        effort=effort,
        tender=replace(parts.tender(arguments), private=arguments.optional_vector("PRIVATE")),
        pricing=parts.pricing(arguments),
    )


def _camera(arguments: Arguments) -> Camera:
    numbers = {name: arguments.number(parameter) for name, parameter in PARAMETERS.items()}
    try:
        return Camera(**numbers, curvature=arguments.switch("CURVATURE"))  # type: ignore[arg-type]
    except SightError as error:
        raise parameter_error(error, lambda name: PARAMETERS[name]) from None


def _doubt_shape(arguments: Arguments, camera: Camera) -> None:
    """Warn of an odd shape. The picture's height is advanced, and is easily forgotten."""
    wide, high = camera.pixels_wide, camera.pixels_high
    if high == arguments.default("PIXELS_HIGH") and not 4 / 3 <= wide / high <= 1.9:
        text = tr(
            "The picture is {wide:g} × {high:g} pixels, which is an unusual shape. For 16:9, set "
            "[PIXELS_HIGH] to {usual}."
        )
        arguments.log.warn(text.format(wide=wide, high=high, usual=round(wide * 9 / 16)))


def _landscape(arguments: Arguments) -> Landscape:
    landscape, has_field = parts.landscape(arguments), arguments.given("HEIGHT_FIELD")
    arguments.warn_if_idle("HEIGHT_FIELD", has_field, "BUILDINGS")
    if not arguments.given("BUILDINGS"):
        return landscape
    arguments.warn_of_ignored({"HEIGHT_FIELD": has_field and landscape.surface})
    return replace(landscape, buildings=parts.buildings(arguments))


def _rules(arguments: Arguments, camera: Camera) -> Rules:
    mount = arguments.choice("MOUNT")
    if arguments.given("CANDIDATES") and arguments.switch("CANDIDATES_ONLY"):
        arguments.warn_of_ignored({"MOUNT": mount != POLES})
        mount = POLES
    if mount != POLES and not arguments.given("BUILDINGS"):
        raise InputError(
            tr("Walls and roof edges need [BUILDINGS]. Give them, or set [MOUNT] to poles.")
        )
    # A step that is left at its default shrinks for a narrow lens.
    heading_step, tilt_step = (
        arguments.number(name) * (arguments.number(name) != arguments.default(name))
        for name in ("HEADING_STEP", "TILT_STEP")
    )
    return replace(
        parts.placement(arguments),
        min_spacing=arguments.number("MIN_SPACING"),
        field_of_view=camera.field_of_view,
        heading_step=heading_step,
        tilt_step=tilt_step,
        on_walls=mount in (WALLS, WALLS_AND_ROOFS),
        on_roofs=mount in (ROOF_EDGES, WALLS_AND_ROOFS),
    )
