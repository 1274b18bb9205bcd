"""Finds how close to the best possible a layout is."""

from collections.abc import Collection, Iterable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from ...covering.goals import FewestSites
from ...model.sight import Observer, Sight
from ...runtime.progress import SILENT, Progress, Stage
from ...runtime.workers import Workers
from ...visibility.ray_count import DIRECTIONS
from ...visibility.total import check_directions
from ..improving.exchange import with_sight
from ..state.candidate_views import CandidateViews, allowed_candidates
from ..state.layout import Layout
from ..state.problem import Problem
from ..state.run import RunContext
from .claims import CANDIDATES, CELLS, POSITIONS, Bound, Claims, Evidence
from .column_generation import ColumnGeneration, bound_among
from .pricing import Pricing
from .sources import MOST_COLUMNS


class Group(NamedTuple):
    """That many `sites`, chosen among the `columns` or, with a `sight`, on any allowed cell."""

    sites: int
    columns: list[Observer]
    sight: Sight | None = None


def find_bound(
    problem: Problem,
    observers: Iterable[Observer],
    candidates: Iterable[Observer] | None = None,
    *,
    target: float | None = None,
    candidate_fields: Collection[str] | None = None,
    keep_positions: bool = False,
    directions: int = DIRECTIONS,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> Bound:
    """Find a coverage that no layout with as many sites can exceed.

    The bound's `scope` says which layouts were considered.

    Parameters:
        problem: What to cover, and where sites may go.
        observers: A layout. The bound is for as many sites, with these sights, on any allowed
            cells.
        candidates: Places that stand in for the allowed cells, each with its own sight.
        target: A coverage in percent, to ask also for the fewest sites that could reach it.
        candidate_fields: If given, only these parts of the candidates' sights are taken.
        keep_positions: Whether the sites can only turn.
        directions: The most rays from each cell, where rays screen the cells.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> problem = core.Problem(ridge, core.Sight(observer_height=10))
        >>> bound = core.find_bound(problem, [core.Observer(0, 0)])
        >>> round(bound.upper), bound.proven
        (100, True)
    """
    check_directions(directions)
    if target is not None:
        FewestSites(target)  # Refuses a target that is out of range.
    sites = list(observers)
    given = None if candidates is None or keep_positions else list(candidates)
    problem = problem.turning() if keep_positions else problem
    problem = problem.for_points(sites + (given or []), afloat=given is not None)
    usable = [given[index] for index in allowed_candidates(problem, given, None)] if given else []
    if keep_positions:
        places, groups = POSITIONS, [Group(1, [site, *problem.turned([site])]) for site in sites]
    elif given is None:
        places, groups = CELLS, _by_sight(problem, sites)
    else:
        places, groups = CANDIDATES, _among(problem, sites, usable, candidate_fields)

    layout = Layout(problem, RunContext(workers, progress))
    layout.replace(sites)
    claims = Claims(layout, [each for some in groups for each in some.columns], places, len(usable))
    target = target if len(groups) <= 1 else None
    evidence = Evidence(layout.coverage.covered, None if target is None else 0, True)
    if sites:
        need = None if target is None else claims.need(target)
        evidence = _evidence(layout, groups, need, directions, progress)
    return claims.bound(evidence, len(sites), None, target)


def _by_sight(problem: Problem, sites: Sequence[Observer]) -> list[Group]:
    groups: dict[Sight, list[Observer]] = {}
    for site in sites:
        groups.setdefault(problem.sectors(site.sight)[0], []).append(site)
    return [Group(len(own), own, sight) for sight, own in groups.items()]


def _among(
    problem: Problem, sites: list[Observer], offered: list[Observer], fields: Collection[str] | None
) -> list[Group]:
    room = problem.placement.for_any_site(len(sites))
    if fields is None:
        return [Group(len(sites), sites + problem.turned(room.admitted(offered)))]
    groups = []
    for count, own, _ in _by_sight(problem, sites):
        places = room.admitted(with_sight(offered, own[0].sight, fields))
        groups.append(Group(count, own + problem.turned(places)))
    return groups


def _evidence(
    layout: Layout, groups: list[Group], need: float | None, directions: int, progress: Progress
) -> Evidence:
    columns = [list(dict.fromkeys(group.columns)) for group in groups]
    views = CandidateViews.of(layout, list(chain(*columns)), Stage(progress, 0, 0.1))
    numbers = np.repeat(np.arange(len(groups), dtype=np.int64), list(map(len, columns)))
    counts, sites = [group.sites for group in groups], layout.sites
    sights = [each.sight for each in groups if each.sight]
    pricings = [Pricing(layout, sight, directions, len(sites)) for sight in sights]
    if pricings:
        generation = ColumnGeneration(views, numbers, pricings, MOST_COLUMNS, set(sites))
        multipliers = generation.improve(0.0, counts, None, sites, Stage(progress, 0.1, 0.75))
        bound = generation.survey(0.0, multipliers, counts, sites, Stage(progress, 0.75, 1))
    else:
        bound = bound_among(views, numbers, counts, sites, Stage(progress, 0.1, 1))
    fewest = None if need is None else min(bound.fewest(need), len(sites))
    return Evidence(bound.most(counts), fewest, bound.proven)
