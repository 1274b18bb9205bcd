"""Sites the relays that join some points."""

import itertools
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ....support.translation import tr
from ...model.distance import distances
from ...model.georeference import Georeference, points_of
from ...model.radio import Radio
from ...model.sight import Observer
from ...runtime.errors import InputError
from ...runtime.progress import SILENT, Progress, Stage, announce, standing
from ..candidates.routes import Routes
from ..placement.reach import Reach
from ..placement.rule import Places
from ..state.candidate_views import allowed_candidates
from ..state.problem import Problem
from .places import RelayPlaces
from .safer import Chains
from .steiner import groups_of, join

# The most rounds in which separate groups extend their reach, and the most places for relays.
MOST_ROUNDS, MOST_PLACES = 40, 8000
# The most groups that get a direct route, if they are still separate after those rounds.
MOST_CHAINS = 12


@dataclass(frozen=True)
class Relays:
    """The relays of a network. `sources` are their indexes among the candidates, if given.

    `groups` numbers the network that each point ends in. The largest is 0, so all are 0 if the
    points are joined.
    """

    observers: tuple[Observer, ...]
    sources: tuple[int, ...]
    groups: tuple[int, ...]
    georeference: Georeference | None = field(default=None, kw_only=True, compare=False, repr=False)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The relays as GeoJSON points in the DEM's CRS."""
        return points_of(self.georeference, ((each, {}) for each in self.observers))


def ranked_groups(labels: list[int]) -> tuple[int, ...]:
    """Renumber the labels from 0, the commonest first."""
    order = sorted(set(labels), key=lambda label: (-labels.count(label), label))
    return tuple(map(order.index, labels))


def site_relays(
    problem: Problem,
    radio: Radio = Radio(),
    candidates: Iterable[Observer] | None = None,
    *,
    progress: Progress = SILENT,
) -> Relays:
    """Join the problem's existing sites into one network, as far as they can be.

    Relays have the height of its sight and keep to its rules. Its weights play no part. They are as
    few as the search finds, which is not proven to be the fewest. Of chains with equally few, it
    takes the one whose weakest link has the most to spare.

    Parameters:
        problem: What to cover, and where sites may go.
        radio: What a link has to clear, and how long it may be.
        candidates: The observers to choose from. Without them, a relay may take any allowed cell.
        progress: Hears how the work goes, and takes its warnings.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> ends = [core.Observer(0, 0), core.Observer(0, 4)]
        >>> relays = core.site_relays(core.Problem(ridge, core.Sight(), existing=ends))
        >>> [each.cell for each in relays.observers], relays.groups
        ([(0, 2)], (0, 0))
    """
    if not (points := list(problem.existing)):
        text = tr("There are no points to join. Give them as the problem's `existing` sites.")
        raise InputError(text)
    announce(progress, tr("Looking for relays"))
    georeference = problem.terrain.georeference
    reach, sources = Reach(problem.terrain, radio), {}
    if len(set(reach.network(points).groups())) == 1:
        return Relays((), (), (0,) * len(points), georeference=georeference)
    if candidates is None:
        problem.require_room()
        places = RelayPlaces(problem, reach)
        masts, links = _explore(places, points, Stage(progress, 0, 0.6))
    else:
        given = list(candidates)
        problem = problem.for_points(given)
        allowed = allowed_candidates(problem, given, progress)
        sources = {given[index]: index for index in allowed[::-1]}
        masts = points + list(sources)[::-1]
        links = reach.among(masts, progress)
    chosen = join(links, _clashes(problem, masts), len(points), standing(progress, 0.6))
    relays = [masts[each] for each in chosen]
    if candidates is None:
        relays = _merged(places, points, relays, standing(progress, 0.8))
        masts, links = _joined_by(
            [e for e in relays if e not in masts[len(points) :]], masts, links, reach
        )
    chains = Chains(reach, masts, links, len(points), _clashes(problem, masts))
    chosen = [masts.index(each, len(points)) for each in relays]
    relays = [masts[each] for each in chains.safest(chosen, standing(progress, 0.9))]
    labels = reach.network(points + relays).groups()[: len(points)]
    indexes = tuple(sources[each] for each in relays if sources)
    return Relays(tuple(relays), indexes, ranked_groups(labels), georeference=georeference)


def _clashes(problem: Problem, masts: list[Observer]) -> Callable[[int], np.ndarray]:
    """Return a function that gives the masts which one of them rules out."""
    spots = Places.of(masts)
    return lambda vertex: ~problem.placement.room([masts[vertex]]).admits(spots)


def _explore(
    places: RelayPlaces, points: list[Observer], progress: Progress
) -> tuple[list[Observer], np.ndarray]:
    """Return the points followed by places for relays, and the links among them all.

    Each group adds places in its reach, round after round, until the groups meet.
    """
    known, reach = np.zeros(places.room.shape, bool), places.reach
    labels = np.array(reach.network(points).groups())
    groups = [list(itertools.compress(points, labels == label)) for label in set(labels.tolist())]
    found = places.summits(places.room) + places.around(groups, known, standing(progress, 0))
    masts = points + list(dict.fromkeys(found))
    links = reach.among(masts, progress)
    for round_ in range(MOST_ROUNDS):
        members = groups_of(links, len(points))
        if len(members) == 1 or len(masts) > MOST_PLACES:
            break
        stage, held = standing(progress, 1 - 0.7**round_), set(masts)
        found = places.around([[masts[each] for each in group] for group in members], known, stage)
        if not (fresh := [each for each in dict.fromkeys(found) if each not in held]):
            break
        masts, links = _joined_by(fresh, masts, links, reach)
    found = _long_chains(places, points, groups_of(links, len(points)), standing(progress, 1))
    fresh = [each for each in dict.fromkeys(found) if each not in set(masts)]
    return _joined_by(fresh, masts, links, reach)


def _joined_by(
    fresh: list[Observer], masts: list[Observer], links: np.ndarray, reach: Reach
) -> tuple[list[Observer], np.ndarray]:
    """Append the `fresh` masts to the masts and to their matrix of links."""
    links, rows = np.pad(links, (0, len(fresh))), reach.clear(fresh, masts + fresh)
    links[len(masts) :], links[:, len(masts) :] = rows, rows.T
    return masts + fresh, links


def _long_chains(
    places: RelayPlaces, points: list[Observer], groups: list[list[int]], progress: Progress
) -> list[Observer]:
    """Return relays on a route from each group that is still apart to the nearest larger one."""
    sizes, relays = places.problem.terrain.cell_size, []
    held = ([points[each] for each in group if each < len(points)] for group in groups)
    members = sorted(held, key=len)
    for index, group in enumerate(members[:-1][:MOST_CHAINS]):
        others = Places.of([point for later in members[index + 1 :] for point in later])
        gaps = [distances(sizes, point.cell, others.rows, others.columns) for point in group]
        target = others.observers[int(np.min(gaps, axis=0).argmin())]
        room = places.problem.placement.room(())
        routes = Routes(places.problem, places.reach, room, dict.fromkeys(group, 0), progress)
        relays += routes.towards(target) or []
    return relays


def _merged(
    places: RelayPlaces, points: list[Observer], relays: list[Observer], progress: Progress
) -> list[Observer]:
    """Replace two relays by one, wherever any allowed cell can do the work of both."""
    reach, problem = places.reach, places.problem
    masts = points + relays
    links, count = reach.among(masts, progress), len(points)
    before = {mast: label for label, group in enumerate(groups_of(links, count)) for mast in group}
    for pair in itertools.combinations(range(count, len(masts)), 2):
        one, other = (masts[each].cell for each in pair)
        gap = distances(problem.terrain.cell_size, one, *other)
        if before[pair[0]] != before[pair[1]] or gap > 2 * reach.radio.range:
            continue
        rest = [each for each in range(count, len(masts)) if each not in pair]
        room = problem.placement.room([masts[each] for each in rest])
        cells = room.cells(problem.sight, problem.terrain.window)
        for group in sorted(groups_of(links, count, rest), key=len):
            if before[group[0]] == before[pair[0]] and cells.any():
                cells = cells & places.reached_by([masts[each] for each in group], progress)
        for relay in room.admitted(places.summits(cells, 1)):
            fewer = [*(masts[each] for each in rest), relay]
            labels = reach.network(points + fewer).groups()
            if len(set(labels[:count])) <= len({before[each] for each in range(count)}):
                joined = itertools.compress(fewer, [label < count for label in labels[count:]])
                return _merged(places, points, list(joined), progress)
    return relays
