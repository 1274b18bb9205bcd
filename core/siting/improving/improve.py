"""Improves any set of sites."""

import math
import operator
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import partial

from ....support.translation import tr
from ...model.sight import Observer
from ...model.terrain import checked_observers
from ...runtime.errors import InputError, require_one_of
from ...runtime.progress import SILENT, Progress, Stage, announce, step
from ...runtime.workers import Workers
from ...visibility.ray_count import DIRECTIONS
from ..candidates.find import find_candidates
from ..placement.farthest_move import FarthestMove
from ..sequential.greedy import GENERATED_CANDIDATES
from ..state.candidate_views import allowed_candidates
from ..state.layout import Layout
from ..state.problem import Problem
from ..state.result import Siting, extended
from ..state.run import RunContext
from ..state.summary import summarise
from .best_cell import GainMaps, move_to_best_cells
from .exchange import swap_with, with_sight
from .gradient_ascent import gradient_ascent
from .grid_partition import SQUARES, grid_partition
from .implicit_filtering import implicit_filtering
from .nelder_mead import nelder_mead
from .pattern_search import pattern_search
from .rounds import LocalSearch, take_turns
from .turning import narrow, turn_in_place

SEARCHES: dict[str, LocalSearch] = {
    "grid partition": grid_partition,
    "pattern search": pattern_search,
    "gradient ascent": gradient_ascent,
    "nelder-mead": nelder_mead,
    "implicit filtering": implicit_filtering,
}
METHODS = ("best cell", "swap", *SEARCHES)
FOR_PAIRS = ("nelder-mead", "implicit filtering")
# Each different sight needs a total viewshed of its own to draw candidates from.
MOST_MAPS = 4


@dataclass(frozen=True)
class Improvement(Siting):
    """The improved sites, in the order given. `moved` holds the metres that each has moved."""

    initial_coverage: float
    moved: tuple[float, ...]


def improve_sites(
    problem: Problem,
    observers: Iterable[Observer],
    method: str = "best cell",
    *,
    max_move: float = 0.0,
    candidates: Iterable[Observer] | None = None,
    candidate_fields: Collection[str] = (),
    rounds: int = 10,
    search_radius: float = 0.0,
    communication_range: float = 0.0,
    grid_squares: int = SQUARES,
    keep_positions: bool = False,
    directions: int = DIRECTIONS,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> Improvement:
    """Move the observers, each with its own sight, so that they cover more and never less.

    With the problem's field of view, the sites turn too.

    Parameters:
        problem: What to cover, and where sites may go.
        observers: The sites to start from.
        method: "best cell", "swap", or one of the local searches: "grid partition", "pattern
            search", "gradient ascent", "nelder-mead" and "implicit filtering".
        max_move: The most metres that a site may move, or 0 for no limit.
        candidates: The places for "swap"; by default the most visible cells.
        candidate_fields: The parts of a candidate's sight that a site takes there, such as
            "on_surface". It keeps the rest of its own.
        rounds: How often, at most, each site has its turn.
        search_radius: The metres around a site that a local search looks at, or 0 for its range.
        communication_range: In a local search, a site knows only what is passed on by sites within
            so many metres of each other. With 0 it knows everything.
        grid_squares: Grid Partition cuts its circle into squares, of which so many have its area.
        keep_positions: Whether the sites only turn.
        directions: The most rays from each cell, where rays screen the cells.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> problem = core.Problem(ridge, core.Sight(observer_height=10))
        >>> better = core.improve_sites(problem, [core.Observer(0, 0)])
        >>> better.initial_coverage, better.coverage, better.moved
        (60.0, 100.0, (20.0,))
    """
    require_one_of("method", method, METHODS)
    starts = list(observers)
    _check_settings(starts, rounds, (max_move, search_radius, communication_range), grid_squares)
    if keep_positions:
        problem = problem.turning()
    elif (candidates is None or method != "swap") and not problem.allowed.any():
        problem.require_room()
    given = list(candidates) if candidates is not None and method == "swap" else None
    problem = _for_sites_and_candidates(problem, starts, given, candidate_fields)
    problem.warn_of_blind_wedges(starts, progress)
    announce(progress, tr("Improving the sites"))
    farthest = FarthestMove(problem.terrain, starts, max_move or math.inf)
    limited = problem.varied(placement=problem.placement.with_rule(farthest))
    layout = Layout(limited if max_move else problem, RunContext(workers, progress))
    layout.replace(starts)
    if problem.aiming:
        narrow(layout)
    starts[:] = layout.sites
    initial = layout.coverage.percent(layout.coverage.covered)

    if layout.coverage.reaches(100):
        progress.info(tr("The whole area is covered."))
    elif keep_positions:
        turn_in_place(layout, progress)
    elif method == "best cell":
        maps = GainMaps(layout, farthest, directions)
        maps.make(problem.sectors(starts[0].sight)[0], Stage(progress, 0, 0.3))
        move_to_best_cells(layout, maps, rounds, Stage(progress, 0.3, 1))
    elif method == "swap":
        if given is None:
            usable = _visible_candidates(problem, farthest, directions, layout.run, progress)
        else:
            usable = [given[index] for index in allowed_candidates(problem, given, progress)]
        fields = candidate_fields if given else ()
        swap_with(layout, farthest, usable, fields, Stage(progress, 0.5, 1))
    else:
        jointly = method in FOR_PAIRS and len(starts) == 2 and not communication_range
        search = SEARCHES[method]
        if search is grid_partition:
            search = partial(grid_partition, squares=grid_squares)
        reach = communication_range or math.inf
        take_turns(layout, search, jointly, rounds, search_radius, reach, progress)
    return _finished(problem, layout, farthest, initial, progress)


def _finished(
    problem: Problem, layout: Layout, farthest: FarthestMove, initial: float, progress: Progress
) -> Improvement:
    layout.watchers.clear()
    layout.centre_aims()
    _warn_of_violations(problem, layout.sites, progress)
    moved = tuple(float(farthest.moved(slot, *site.cell)) for slot, site in enumerate(layout.sites))
    siting = summarise(layout, range(len(layout.sites)))
    return extended(siting, Improvement, initial_coverage=initial, moved=moved)


def _check_settings(
    starts: list[Observer], rounds: int, distances: Iterable[float], grid_squares: int
) -> None:
    if not starts or operator.index(rounds) < 1 or not all(each >= 0 for each in distances):
        text = tr(
            "Give at least one of the `observers` and of the `rounds`, and no negative "
            "`max_move`, `search_radius` or `communication_range`."
        )
        raise InputError(text)
    if operator.index(grid_squares) < 1:
        raise InputError(tr("`grid_squares` must be 1 or more."))


def _for_sites_and_candidates(
    problem: Problem, starts: list[Observer], given: list[Observer] | None, fields: Collection[str]
) -> Problem:
    """Check the candidates, and return the problem for every sight that a site may end with."""
    for name in fields:
        require_one_of("candidate_fields", name, list(vars(problem.sight)))
    others = with_sight(checked_observers(problem.terrain, given or ()), starts[0].sight, fields)
    others = [each for each in others if not problem.terrain.lacks_ground_for(each)]
    return problem.for_points(starts + others, afloat=given is not None)


def _warn_of_violations(problem: Problem, sites: list[Observer], progress: Progress) -> None:
    placement = problem.placement.for_given_points()
    allowed = [placement.room(sites, slot).admitted([site]) for slot, site in enumerate(sites)]
    if count := allowed.count([]):
        text = tr(
            "Sites that started where the rules allow no new site stay there ({count}), since no "
            "allowed cell that was tried is better."
        )
        progress.warn(text.format(count=count))


def _visible_candidates(
    problem: Problem, farthest: FarthestMove, directions: int, run: RunContext, progress: Progress
) -> list[Observer]:
    """Return the most visible cells in reach, for the commonest sights and the farthest one."""
    sights = [problem.sectors(start.sight)[0] for start in farthest.starts]
    chosen = [sight for sight, _ in Counter(sights).most_common(MOST_MAPS - 1)]
    chosen = list(dict.fromkeys([*chosen, max(sights, key=lambda sight: sight.range)]))
    allowed, found = problem.allowed & farthest.reach(range(len(sights))), []
    for index, sight in enumerate(chosen if allowed.any() else ()):
        near = problem.varied(sight=sight, allowed=allowed)
        count = GENERATED_CANDIDATES // len(chosen)
        stage = step(Stage(progress, 0, 0.5), index, len(chosen))
        found += find_candidates(
            near, count=count, directions=directions, workers=run.all_workers, progress=stage
        )
    return found
