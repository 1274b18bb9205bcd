"""The parts of a study, each from its group of parameters in `parameters/`."""

from dataclasses import replace

from ...core import FewestSites, InputError, MostCoverage, Sampling, Solver, Stop
from ...core.internal import SOLVERS, SOURCES
from ...support.translation import tr
from ..parameters.landscape import FIND_SEA, UP_TO_LEVEL
from ..parameters.optimisation import FEWEST_SITES, WITH_BACKUP
from .arguments import Arguments
from .goals import PlanGoal, SiteAtOnce
from .layers import is_selection
from .quantities import FOOT
from .sights import mast as mast
from .sights import radio, sight
from .study import (
    ABOVE_GROUND,
    IN_STOREYS,
    Buildings,
    Demand,
    Effort,
    Goal,
    Landscape,
    Pricing,
    Rules,
    Sites,
    Study,
    Tender,
    Water,
)


def elevation(arguments: Arguments) -> Landscape:
    unit = (None, 1.0, FOOT, 0.01)[arguments.choice("ELEVATION_UNIT")]
    # A DEM's first band is nearly always the one, so its choice needs no warning.
    return Landscape(replace(arguments.raster("INPUT", "BAND"), band_parameter=""), unit)


def landscape(arguments: Arguments) -> Landscape:
    choice = arguments.choice("WATER") if arguments.given("WATER") else 0
    level, is_height = arguments.number("WATER_LEVEL"), arguments.switch("SURFACE_IS_HEIGHT")
    arguments.warn_of_ignored({"WATER_LEVEL": choice != UP_TO_LEVEL and level})
    arguments.warn_if_idle("SURFACE_IS_HEIGHT", is_height, "SURFACE")
    ground = elevation(arguments)
    surface = arguments.optional_raster("SURFACE", "SURFACE_BAND")
    counts = arguments.switch("COUNT_WATER")
    water = Water(choice == FIND_SEA, level if choice == UP_TO_LEVEL else None, counts)
    return replace(ground, surface=surface, surface_is_height=is_height, water=water)


def buildings(arguments: Arguments) -> Buildings:
    means, in_feet = map(arguments.choice, ("HEIGHT_MEANS", "HEIGHT_UNIT"))
    arguments.warn_if_idle("HEIGHT_MEANS", means, "HEIGHT_FIELD")
    arguments.warn_of_ignored({"HEIGHT_UNIT": in_feet and means == IN_STOREYS})
    return Buildings(
        arguments.vector("BUILDINGS"),
        arguments.text("HEIGHT_FIELD"),
        arguments.number("DEFAULT_HEIGHT"),
        FOOT if in_feet and means != IN_STOREYS else 1.0,
        means if arguments.given("HEIGHT_FIELD") else ABOVE_GROUND,
    )


def demand(arguments: Arguments) -> Demand:
    arguments.warn_if_idle("TARGET_WEIGHT", arguments.given("TARGET_WEIGHT"), "TARGETS")
    are_counts = arguments.switch("TARGETS_ARE_COUNTS")
    arguments.warn_if_idle("TARGETS_ARE_COUNTS", are_counts, "TARGET_WEIGHT")
    return Demand(
        arguments.optional_vector("TARGETS"),
        arguments.text("TARGET_WEIGHT"),
        arguments.optional_raster("WEIGHTS", "WEIGHTS_BAND"),
        arguments.switch("WEIGHTS_ARE_COUNTS"),
        arguments.switch("COUNT_BURIED"),
        targets_are_counts=are_counts and arguments.given("TARGET_WEIGHT"),
    )


def sites(arguments: Arguments, *parameters: str) -> Sites:
    given = {name: arguments.optional_vector(name) for name in parameters}
    height = arguments.optional_number("EXISTING_HEIGHT") if "EXISTING" in given else None
    arguments.warn_if_idle("EXISTING_HEIGHT", height is not None, "EXISTING")
    return Sites(
        given.get("OBSERVERS"),
        given.get("TO"),
        given.get("EXISTING"),
        height,
        given.get("CANDIDATES"),
        use_fields=arguments.switch("USE_POINT_FIELDS"),
    )


def tender(arguments: Arguments) -> Tender:
    share, survives = arguments.number("REQUIRED_SHARE"), arguments.switch("SURVIVE_LOSS")
    arguments.warn_if_idle("REQUIRED_SHARE", share != Tender.share, "REQUIREMENTS")
    return with_requirements(arguments, Tender(share=share, survives_loss=survives))


def with_requirements(arguments: Arguments, tender: Tender) -> Tender:
    listed = arguments.vectors("REQUIREMENTS")
    layers, names = (tuple(each[part] for each in listed) for part in (0, 1))
    return replace(tender, requirements=layers, names=names)  # type: ignore[arg-type]


def plan_goal(arguments: Arguments, effort: Effort, solver: Solver, has_more: bool) -> PlanGoal:
    """Return the goal of a dialog that takes a budget, or else a count, a target or both.

    If it `has_more` to meet than a coverage, the target may be 0.
    """
    goal, budget = (
        replace(PlanGoal.of_stop(Stop(), effort), solver=solver),
        arguments.number("BUDGET"),
    )
    if budget:
        arguments.warn_of_ignored({e: arguments.given(e) for e in ("SITES", "TARGET_COVERAGE")})
        return goal.with_budget(budget)
    if arguments.optional_number("TARGET_COVERAGE") != 0 or not has_more:
        return replace(PlanGoal.of_stop(stop(arguments), effort), solver=solver)
    count = arguments.integer("SITES") if arguments.given("SITES") else None
    return replace(goal, covering=FewestSites(0), most_sites=count)


def pricing(arguments: Arguments) -> Pricing:
    site_cost, per_metre = arguments.optional_number("SITE_COST"), arguments.number("ACCESS_COST")
    only = arguments.switch("CANDIDATES_ONLY")
    arguments.warn_if_idle("ACCESS_COST", per_metre, "ACCESS")
    arguments.warn_if_idle("CANDIDATES_ONLY", not only, "CANDIDATES")
    if arguments.given("ACCESS") and not per_metre:
        text = tr("[ACCESS] is ignored, since [ACCESS_COST] is 0. Give the cost of a metre.")
        arguments.log.warn(text)
    if arguments.given("COST_FIELD") and site_cost is None and not only:
        text = tr(
            "The candidates have costs, but new masts have none. Give [SITE_COST], or tick "
            "[CANDIDATES_ONLY]."
        )
        raise InputError(text)
    access = arguments.optional_vector("ACCESS") if per_metre else None
    if arguments.given("COST_FIELD") and only and (site_cost or access):
        text = tr(
            "Only the candidates are chosen from, at their own costs. To let new masts compete "
            "with them, untick [CANDIDATES_ONLY]."
        )
        arguments.log.warn(text)
    return Pricing(site_cost, access, per_metre, only, arguments.optional_vector("CATALOGUE"))


def placement(arguments: Arguments) -> Rules:
    distance = arguments.number("ALLOWED_DISTANCE")
    arguments.warn_of_ignored({"ALLOWED_DISTANCE": distance and not arguments.given("ALLOWED")})
    return Rules(
        arguments.optional_vector("ALLOWED"),
        distance,
        arguments.optional_raster("ALLOWED_RASTER"),
        arguments.optional_vector("EXCLUDED"),
        arguments.number("MAX_SLOPE"),
    )


def running(arguments: Arguments, directions: bool = False, seeded: bool = False) -> Effort:
    return Effort(
        arguments.integer("DIRECTIONS") if directions else Effort.directions,
        arguments.integer("SEED") if seeded else Effort.seed,
        arguments.integer("THREADS"),
        arguments.text("SCHEDULER").strip(),
    )


def siting(
    arguments: Arguments, goal: Goal, points: Sites, keep_positions: bool = False
) -> Study[Goal]:
    """Build the study of an algorithm that chooses sites for their coverage."""
    links, connected = radio(arguments), arguments.switch("CONNECTED")
    if not (connected or arguments.given("LINKS")):
        arguments.warn_of_ignored({"FREQUENCY": links.frequency, "LINK_RANGE": links.link_range})
    rules = replace(
        placement(arguments),
        min_spacing=arguments.number("MIN_SPACING"),
        field_of_view=arguments.number("FIELD_OF_VIEW"),
        heading_step=arguments.optional_number("HEADING_STEP") or 0.0,
        keep_positions=keep_positions,
        connected=connected,
        max_hops=arguments.integer("MAX_HOPS"),
    )
    return Study(
        landscape(arguments),
        goal,
        sight(arguments),
        demand=demand(arguments),
        rules=rules,
        sites=points,
        radio=links,
        effort=running(arguments, directions=True, seeded=True),
    )


def link_ends(arguments: Arguments, has_budget: bool) -> Sites:
    """Read both ends of the links. The same layer at both ends has each pair tested once."""
    points, ends = sites(arguments, "OBSERVERS", "TO"), ("OBSERVERS", "TO")
    one, other = (origin and origin.source for origin in map(arguments.origin, ends))
    if one == other and not any(is_selection(arguments.values[name]) for name in ends):
        text = tr("[TO] is the same layer as [OBSERVERS], so every pair is tested once.")
        arguments.log.info(text)
        points = replace(points, far_ends=None)
    height, gain = map(arguments.optional_number, ("TO_HEIGHT", "RECEIVER_GAIN"))
    ignored = {
        "TO_HEIGHT": height is not None and not points.far_ends,
        "RECEIVER_GAIN": gain is not None and not (points.far_ends and has_budget),
    }
    arguments.warn_of_ignored(ignored)
    if points.far_ends:
        text = tr("Points of [TO] with no height of their own get {value:g} m.")
        _tell_far_value(arguments, text, "TO_HEIGHT", "OBSERVER_HEIGHT")
    if points.far_ends and has_budget:
        text = tr("Points of [TO] with no gain of their own get {value:g} dBi.")
        _tell_far_value(arguments, text, "RECEIVER_GAIN", "ANTENNA_GAIN")
    return replace(points, far_height=height, far_gain=gain)


def _tell_far_value(arguments: Arguments, text: str, own: str, of_masts: str) -> None:
    text = text.format(value=arguments.number(own if arguments.given(own) else of_masts))
    if not arguments.given(own):
        text += " " + tr("That is the masts' value. For another, set [{parameter}].", parameter=own)
    arguments.log.info(text)


def sites_with_costs(arguments: Arguments) -> Sites:
    points, field = sites(arguments, "EXISTING", "CANDIDATES"), arguments.text("COST_FIELD")
    if field and not points.candidates:
        raise InputError(tr("Costs belong to candidates. Give the candidates too."))
    return replace(points, cost_field=field)


def stop(arguments: Arguments) -> Stop:
    count = arguments.integer("SITES") if arguments.given("SITES") else None
    return Stop(count, arguments.optional_number("TARGET_COVERAGE"))


def model(arguments: Arguments, has_requirements: bool = False) -> SiteAtOnce:
    solver = Solver(
        SOLVERS[arguments.choice("SOLVER")], arguments.number("TIME_LIMIT"), arguments.number("GAP")
    )
    counts = map(arguments.integer, ("CANDIDATE_COUNT", "DEMAND_COUNT", "SEED", "DIRECTIONS"))
    sampling = Sampling(SOURCES[arguments.choice("CANDIDATE_SOURCE")], *counts)
    return SiteAtOnce((_covering_goal(arguments, has_requirements),), solver, sampling)


def _covering_goal(arguments: Arguments, has_requirements: bool) -> MostCoverage | FewestSites:
    chosen, budget = arguments.choice("MODEL"), arguments.number("BUDGET")
    target = arguments.optional_number("TARGET_COVERAGE")
    is_limited = budget or arguments.given("SITES")
    has_list_to_meet = has_requirements and target is not None and chosen != WITH_BACKUP
    if chosen == FEWEST_SITES or (has_list_to_meet and not is_limited):
        arguments.warn_of_ignored({"SITES": arguments.given("SITES"), "BUDGET": budget})
        if target == 0 and not has_requirements:
            raise InputError(tr("`coverage` must be above 0 and at most 100 percent."))
        return FewestSites(100 * (not has_requirements) if target is None else target)
    ignored = {
        "TARGET_COVERAGE": target is not None,
        "SITES": budget and arguments.given("SITES"),
    }
    arguments.warn_of_ignored(ignored)
    if arguments.given("COST_FIELD") and not budget:
        text = tr(
            "[COST_FIELD] has no effect on the choice of sites, and only prices them. To choose by "
            "cost, give a [BUDGET] or ask for the cheapest sites."
        )
        arguments.log.warn(text)
    count = arguments.integer("SITES") if arguments.given("SITES") else MostCoverage.sites
    backup = arguments.number("BACKUP_WEIGHT") if chosen == WITH_BACKUP else 0
    return MostCoverage(count, budget or None, backup)
