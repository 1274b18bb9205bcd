"""Makes the studies of signals from the dialogs' parameters."""

from dataclasses import replace

from ....core import InputError, Radio, Solver, Transmitter
from ....core.internal import SightError, free_space_range
from ....support.translation import tr
from ...studies import parts
from ...studies.arguments import Arguments
from ...studies.goals import MapSignal, PlanGoal
from ...studies.sights import BUDGET, budget, parameter_error, refraction
from ...studies.study import Demand, Study

PARAMETERS = {
    "observer_height": "OBSERVER_HEIGHT",
    "target_height": "TARGET_HEIGHT",
    "max_distance": "MAX_DISTANCE",
    "frequency": "FREQUENCY",
    "receiver_gain": "RECEIVER_GAIN",
    "margin": "MARGIN",
}

# Microwave bands whose GHz would pass for MHz.
BANDS_IN_GIGAHERTZ = 32, 38, 39, 42, 60, 70, 80


def of_mapping(arguments: Arguments) -> Study[MapSignal]:
    readings, field = arguments.optional_vector("READINGS"), arguments.text("READING_FIELD")
    arguments.warn_if_idle("READING_FIELD", field, "READINGS")
    arguments.warn_of_ignored({"EXTRA_LOSS": readings and arguments.number("EXTRA_LOSS")})
    if readings and not field:
        raise InputError(
            tr("Choose the field of [READINGS] that holds the dBm as [READING_FIELD].")
        )
    own = transmitter(arguments)
    return Study(
        parts.landscape(arguments),
        MapSignal(readings, field if readings else ""),
        replace(own, extra_loss=0.0) if readings else own,
        demand=_demand(arguments),
        sites=parts.sites(arguments, "OBSERVERS"),
        effort=parts.running(arguments),
    )


def of_siting(arguments: Arguments) -> Study[PlanGoal]:
    own, effort = transmitter(arguments), parts.running(arguments, seeded=True)
    solver = Solver(time_limit=arguments.number("TIME_LIMIT"))
    # However clear it is, a longer link would not get the margin.
    longest = free_space_range(own.budget + own.gain - own.receiver_gain, own.frequency)
    links = Radio(
        min(arguments.number("LINK_RANGE") or longest, longest),
        own.frequency,
        arguments.number("FRESNEL_SHARE"),
        own.refraction,
    )
    rules = replace(
        parts.placement(arguments),
        min_spacing=arguments.number("MIN_SPACING"),
        connected=arguments.switch("CONNECTED"),
    )
    return Study(
        parts.landscape(arguments),
        parts.plan_goal(arguments, effort, solver),
        own,
        demand=_demand(arguments),
        rules=rules,
        sites=parts.sites(arguments, "EXISTING", "CANDIDATES"),
        radio=replace(links, **{name: getattr(own, name) for name in BUDGET}),
        effort=effort,
        tender=parts.tender(arguments),
    )


def transmitter(arguments: Arguments) -> Transmitter:
    numbers = {name: arguments.number(each) for name, each in PARAMETERS.items()} | budget(
        arguments
    )
    on_surface = arguments.choice("STAND_ON") == 1
    arguments.warn_if_idle("STAND_ON", on_surface, "SURFACE")
    if numbers["frequency"] in BANDS_IN_GIGAHERTZ:
        text = tr(
            "[FREQUENCY] is read as {value:g} MHz. If that is GHz, the model does not hold, and "
            "“Radio links” (links) checks the Fresnel zone."
        )
        arguments.log.warn(text.format(value=numbers["frequency"]))
    numbers["refraction"] = refraction(arguments, "LINK_REFRACTION")
    try:
        return Transmitter(**numbers, on_surface=on_surface)  # type: ignore[arg-type]
    except SightError as error:
        raise parameter_error(error, lambda name: (PARAMETERS | BUDGET).get(name, name)) from None


def _demand(arguments: Arguments) -> Demand:
    """Return the demand with its buried part, since a signal reaches under trees too."""
    return replace(parts.demand(arguments), count_buried=True)
