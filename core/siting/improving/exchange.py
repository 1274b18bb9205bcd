"""Swap, for sites that each keep their own sight and limit."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from ...model.sight import Observer, Sight
from ...runtime.progress import Progress, Stage, standing
from ..placement.farthest_move import FarthestMove
from ..placement.rule import Move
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
    """A site takes its sight along, except for the `fields` that the candidates set."""
    rows, columns = np.array([candidate.cell for candidate in candidates]).reshape(-1, 2).T
    entries: dict[Observer, int] = {}
    offers: dict[Sight, list[Observer]] = {}
    choices = []
    for slot, start in enumerate(farthest.starts):
        if start.sight not in offers:
            offers[start.sight] = with_sight(candidates, start.sight, fields)
        reachable = [
            offers[start.sight][index]
            for index in np.flatnonzero(farthest.allows(Move(farthest.starts, slot), rows, columns))
        ]
        choices.append([entries.setdefault(each, len(entries)) for each in (start, *reachable)])

    may_take = np.zeros((len(choices), len(entries)), bool)
    for slot, indexes in enumerate(choices):
        may_take[slot, indexes] = True
    offer = CandidateViews(layout, list(entries), Stage(progress, 0, 0.8))
    layout.progress = standing(progress, 0.8)
    Swapper(offer, [indexes[0] for indexes in choices]).settle(may_take)


def with_sight(
    candidates: Sequence[Observer], sight: Sight, fields: Collection[str]
) -> list[Observer]:
    """Each with this sight, but for its own `fields`."""
    return [
        replace(each, sight=replace(sight, **{name: getattr(each.sight, name) for name in fields}))
        for each in candidates
    ]
