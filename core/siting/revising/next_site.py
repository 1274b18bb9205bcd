"""Finds what one more site would add, and where."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ....support.translation import tr
from ...model.sight import Observer
from ...runtime.progress import SILENT, Progress, announce, standing
from ...runtime.workers import Workers
from ...visibility.kinds import kind_of
from ...visibility.ray_count import DIRECTIONS
from ..candidates.by_sight import proposed_by_sight
from ..placement.rule import Within
from ..state.gain_map import GainMap
from ..state.layout import Layout
from ..state.problem import Problem
from ..state.run import RunContext
from .leeway import ALTERNATIVES, PROPOSED_CELLS, exclude_near


@dataclass(frozen=True, eq=False)
class Prospect:
    """The `places` for one more site, best first, each with the exact coverage that it gives.

    They are well apart, and are alternatives: each figure is for that place alone. `gains`
    estimates the percent that a site would add on each cell. It is None where only candidates were
    tried.
    """

    places: tuple[tuple[Observer, float], ...]
    gains: np.ndarray | None


def find_next(
    problem: Problem,
    observers: Iterable[Observer],
    *,
    candidates: Iterable[Observer] | None = None,
    directions: int = DIRECTIONS,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> Prospect:
    """Find up to three places where one more site adds the most, under the problem's rules.

    Parameters:
        problem: What to cover, and where sites may go.
        observers: The sites so far.
        candidates: The observers to choose from. Without them, the site may take any allowed cell.
        directions: The most rays from each cell, where rays screen the cells.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> problem = core.Problem(ridge, core.Sight(observer_height=10))
        >>> prospect = core.find_next(problem, [core.Observer(0, 0)])
        >>> place, coverage = prospect.places[0]
        >>> coverage
        100.0
    """
    announce(progress, tr("Finding where one more site would add the most"))
    sites, offered = list(observers), None if candidates is None else list(candidates)
    if offered is None:
        # What is buried depends on the new site's sight too.
        cells = np.argwhere(problem.allowed)[:1].tolist()
        new = [Observer(row, column, problem.sight) for row, column in cells]
        with_new = problem.for_points([*sites, *new])
        problem = with_new.varied(allowed=problem.allowed)
    else:
        problem = problem.for_points([*sites, *offered])
    layout = Layout(problem, RunContext(workers, progress))
    layout.replace(sites)
    if offered is None and kind_of(problem.sight).needs_candidates:
        offered = proposed_by_sight(layout, PROPOSED_CELLS, standing(progress, 0))
    if offered is None:
        places, gains = _on_any_cell(layout, directions, progress)
    else:
        places, gains = _among(layout, offered), None
    found = ((each, _coverage_with(layout, each)) for each in places)
    return Prospect(tuple(sorted(found, key=lambda pair: -pair[1])), gains)


def _on_any_cell(
    layout: Layout, directions: int, progress: Progress
) -> tuple[list[Observer], np.ndarray]:
    problem, room, places = layout.problem, layout.room(), []
    cells = room.cells(problem.sight, problem.terrain.window) & problem.standing_room()
    gain_map = GainMap(layout, directions, progress, allowed=cells.copy())
    gain_map.find_missed_demand(room)
    for _ in range(ALTERNATIVES):
        within = room._replace(placement=room.placement.with_rule(Within(cells)))
        if not (choices := gain_map.shortlist(within)):
            break
        places.append(choices[0][1])
        exclude_near(problem, cells, places[-1])
    layout.watchers.clear()
    return places, gain_map.values * np.float32(100 / layout.coverage.total)


def _among(layout: Layout, offered: list[Observer]) -> list[Observer]:
    cells, places = np.ones(layout.problem.terrain.shape, bool), list[Observer]()
    for gain, place in sorted(layout.aimed(layout.room().admitted(offered)), key=lambda p: -p[0]):
        if gain > 0 and cells[place.cell] and len(places) < ALTERNATIVES:
            places.append(place)
            exclude_near(layout.problem, cells, place)
    return places


def _coverage_with(layout: Layout, place: Observer) -> float:
    layout.add(place)
    coverage = layout.coverage.percent(layout.coverage.covered)
    layout.remove(len(layout.sites) - 1)
    return coverage
