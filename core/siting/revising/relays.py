"""Joins a plan's points again, with as many of its relays as can stay."""

from collections.abc import Iterable

from ...model.radio import Radio
from ...model.sight import Observer
from ...runtime.progress import SILENT, Progress, Stage
from ..placement.reach import Reach
from ..relaying.relays import Relays, site_relays
from ..state.problem import Problem
from .judge import Offer


def revise_relays(
    problem: Problem,
    kept: Iterable[Observer],
    proposed: Iterable[Observer],
    radio: Radio = Radio(),
    candidates: Iterable[Observer] | None = None,
    *,
    progress: Progress = SILENT,
) -> Relays:
    """As `site_relays`. The `kept` relays come first, and are joined too.

    The `proposed` ones stay where they are needed, unless a fresh start takes fewer. A relay that
    is no candidate has the source -1.
    """
    kept, given = list(kept), None if candidates is None else list(candidates)
    offer, reach = Offer(problem, given, None, keeps_sights=False), Reach(problem.terrain, radio)
    points, staying = [*problem.existing, *kept], list[Observer]()
    placement = problem.placement if given is None else problem.placement.for_given_points()
    for site in filter(None, map(offer.match, proposed)):
        staying += placement.room([*kept, *staying]).admitted([site])

    def groups(relays: list[Observer]) -> list[int]:
        return reach.network(points + relays).groups()[: len(points)]

    def pruned(relays: list[Observer]) -> list[Observer]:
        fewest = len(set(groups(relays)))
        for relay in relays[::-1]:
            if len(set(groups(fewer := [each for each in relays if each != relay]))) == fewest:
                relays = fewer
        return relays

    options = []
    for start, stage in ((staying, Stage(progress, 0, 0.5)), ([], Stage(progress, 0.5, 1))):
        left = problem.with_fixed([*kept, *start])
        has_room = (left.placement.allowed if given is None else offer.narrowed(left).allowed).any()
        more = site_relays(left, radio, given, progress=stage).observers if has_room else ()
        options.append(pruned([*start, *more]))
    relays = min(options, key=lambda each: (len(set(groups(each))), len(each)))
    labels = groups(relays)[: len(problem.existing)]
    order = sorted(set(labels), key=lambda label: (-labels.count(label), label))
    sources = map(offer.source, [*kept, *relays] if given else [])
    return Relays(
        (*kept, *relays),
        tuple(-1 if each is None else each for each in sources),
        tuple(map(order.index, labels)),
    )
