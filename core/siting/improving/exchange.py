"""Improves a layout by swaps, in which each site keeps its own sight and its limit on moving."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from ...model.sight import Observer, Sight
from ...runtime.progress import Progress, Stage
from ..placement.farthest_move import FarthestMove
from ..placement.rule import Move, Places
from ..sequential.swap import Swapper
from ..state.candidate_views import CandidateViews
from ..state.layout import Layout


def swap_with(
    layout: Layout,
    farthest: FarthestMove,
    candidates: Sequence[Observer],
    fields: Collection[str],
    progress: Progress,
) -> None:
    """Swap sites for candidates. A site keeps its sight, except for the candidate's `fields`."""
    problem, choices = layout.problem, []
    entries: dict[Observer, int] = {}
    offers: dict[Sight, Places] = {}
    for slot, start in enumerate(farthest.starts):
        if (kind := problem.sectors(start.sight)[0]) not in offers:
            places = with_sight(candidates, kind, fields)
            offers[kind] = Places.of([aim for each in places for aim in layout.useful_aims(each)])
        offer = offers[kind]
        reachable = compress(offer.observers, farthest.admits(Move(farthest.starts, slot), offer))
        turned = problem.placement.room(farthest.starts, slot).admitted(problem.turned([start]))
        places = [start, *turned, *reachable]
        choices.append([entries.setdefault(each, len(entries)) for each in places])

    may_take = np.zeros((len(choices), len(entries)), bool)
    for slot, indexes in enumerate(choices):
        may_take[slot, indexes] = True
    views = CandidateViews.of(layout, list(entries), Stage(progress, 0, 0.8))
    layout.run.stand_at(progress, 0.8)
    Swapper(views, [indexes[0] for indexes in choices]).settle(may_take)


def with_sight(
    candidates: Sequence[Observer], sight: Sight, fields: Collection[str]
) -> list[Observer]:
    """Return the candidates with this sight, except that they keep their own `fields`."""
    return [
        replace(each, sight=replace(sight, **{name: getattr(each.sight, name) for name in fields}))
        for each in candidates
    ]
