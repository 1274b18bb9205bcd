"""Joins a plan's points again, with as many of its relays as can stay."""

from collections.abc import Iterable

from ...model.radio import Radio
from ...model.sight import Observer
from ...runtime.progress import SILENT, Progress, Stage
from ..placement.reach import Reach
from ..relaying.relays import Relays, ranked_groups, site_relays
from ..relaying.steiner import pruned
from ..state.problem import Problem
from .judge import CandidateSet


def revise_relays(
    problem: Problem,
    kept: Iterable[Observer],
    proposed: Iterable[Observer],
    radio: Radio = Radio(),
    candidates: Iterable[Observer] | None = None,
    *,
    progress: Progress = SILENT,
) -> Relays:
    """Join the existing sites as `site_relays` does, for a network that has relays already.

    A relay that is no candidate has the source -1.

    Parameters:
        problem: What to cover, and where sites may go.
        kept: Relays that stay. They come first in the result, and are joined too.
        proposed: Relays that stay where they are needed, unless a fresh start takes fewer.
        radio: What a link has to clear, and how long it may be.
        candidates: The observers to choose from. Without them, a relay may take any allowed cell.
        progress: Hears how the work goes, and takes its warnings.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> ends = [core.Observer(0, 0), core.Observer(0, 4)]
        >>> problem = core.Problem(ridge, core.Sight(), existing=ends)
        >>> relays = core.revise_relays(problem, kept=[], proposed=[core.Observer(0, 1)])
        >>> [each.cell for each in relays.observers]
        [(0, 2)]
    """
    kept, given = list(kept), None if candidates is None else list(candidates)
    offer = CandidateSet(problem, given, None, keeps_sights=False)
    reach = Reach(problem.terrain, radio)
    points = [*problem.existing, *kept]
    placement = problem.placement if given is None else problem.placement.for_given_points()
    staying = placement.admitted_in_turn(filter(None, map(offer.match, proposed)), kept)

    def groups(relays: list[Observer]) -> list[int]:
        return reach.network(points + relays).groups()[: len(points)]

    def networks(relays: list[Observer]) -> int:
        return len(set(groups(relays)))

    options = []
    for start, stage in ((staying, Stage(progress, 0, 0.5)), ([], Stage(progress, 0.5, 1))):
        left = problem.with_fixed([*kept, *start])
        has_room = (left.placement.allowed if given is None else offer.narrowed(left).allowed).any()
        more = site_relays(left, radio, given, progress=stage).observers if has_room else ()
        options.append(pruned([*start, *more], networks))
    relays = min(options, key=lambda each: (networks(each), len(each)))
    ranked = ranked_groups(groups(relays)[: len(problem.existing)])
    sources = map(offer.source, [*kept, *relays] if given else [])
    indexes = tuple(-1 if each is None else each for each in sources)
    return Relays((*kept, *relays), indexes, ranked, georeference=problem.terrain.georeference)
