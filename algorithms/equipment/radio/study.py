"""Makes the studies of signals from the dialogs' parameters."""

from dataclasses import replace
from typing import Any

from ....core import InputError, Radio, Solver, Transmitter
from ....core.internal import LOWEST_FREQUENCY, SightError, free_space_range
from ....support.translation import tr
from ...studies import parts
from ...studies.arguments import Arguments
from ...studies.goals import MapSignal, PlanGoal
from ...studies.sights import BUDGET, budget, parameter_error, refraction
from ...studies.study import Backhaul, Demand, Study

PARAMETERS = {
    "observer_height": "OBSERVER_HEIGHT",
    "target_height": "TARGET_HEIGHT",
    "max_distance": "MAX_DISTANCE",
    "frequency": "FREQUENCY",
    "receiver_gain": "RECEIVER_GAIN",
    "margin": "MARGIN",
}
LINK_RADIO = {
    "frequency": "LINK_FREQUENCY",
    "power": "LINK_POWER",
    "gain": "LINK_GAIN",
    "sensitivity": "LINK_SENSITIVITY",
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
    rules = replace(
        parts.placement(arguments),
        min_spacing=arguments.number("MIN_SPACING"),
        connected=arguments.switch("CONNECTED"),
    )
    field, is_joining = (
        arguments.text("GATEWAY_FIELD"),
        rules.connected and arguments.given("EXISTING"),
    )
    arguments.warn_of_ignored({"GATEWAY_FIELD": field and not is_joining})
    return Study(
        parts.landscape(arguments),
        parts.plan_goal(arguments, effort, solver, is_joining or arguments.given("REQUIREMENTS")),
        own,
        demand=_demand(arguments),
        rules=rules,
        sites=parts.sites_with_costs(arguments),
        radio=_link_radio(arguments, own),
        effort=effort,
        tender=parts.tender(arguments),
        pricing=parts.pricing(arguments),
        backhaul=Backhaul(field * is_joining, *map(arguments.given, ("LINK_POWER", "LINK_GAIN"))),
    )


def _link_radio(arguments: Arguments, serving: Transmitter) -> Radio:
    """Return the radio of the links, which takes from the `serving` one what it is not given."""
    values: dict[str, Any] = {name: getattr(serving, name) for name in (*BUDGET, "frequency")}
    given: dict[str, Any] = {
        name: arguments.number(e) for name, e in LINK_RADIO.items() if arguments.given(e)
    }
    if not LOWEST_FREQUENCY <= (frequency := (values | given)["frequency"]) <= 3e6:
        raise InputError(tr("[LINK_FREQUENCY] is in MHz: 5.8 GHz is 5800. Give 30 or more."))
    if "frequency" in given and frequency in BANDS_IN_GIGAHERTZ:
        text = tr("[LINK_FREQUENCY] is read as {value:g} MHz. If that is GHz, give {value:g}000.")
        arguments.log.warn(text.format(value=frequency))
    if given.get("sensitivity", -1) >= 0:
        raise InputError(tr("[LINK_SENSITIVITY] is in dBm, and far below 0, such as -80."))
    radio = Radio(
        arguments.number("LINK_RANGE"),
        fresnel_share=arguments.number("FRESNEL_SHARE"),
        refraction=serving.refraction,
        **values | given,
    )
    if not radio.has_loss:
        text = tr(
            "Above 6 GHz a link is judged by its clearance alone, with no budget. Give the longest "
            "that the radio can span as [LINK_RANGE]."
        )
        (arguments.log.info if radio.link_range else arguments.log.warn)(text)
        return radio
    # However clear it is, a longer link would not get the margin.
    level = radio.power + 2 * radio.gain - radio.extra_loss
    longest = free_space_range(min(level - radio.sensitivity - serving.margin, 600), frequency)
    return replace(radio, link_range=min(radio.range, longest))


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
