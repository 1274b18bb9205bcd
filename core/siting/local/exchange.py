"""Swap, for sites that each keep their own sight and leash."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from ...progress import Progress, Stage, standing
from ...sight import Observer, Sight
from ..layout import Layout
from ..pool import Pool
from ..swap import Swapper
from .leash import Leash


def swap_with(
    layout: Layout,
    leash: Leash,
    candidates: Sequence[Observer],
    fields: Collection[str],
    progress: Progress,
) -> None:
    """A site takes its sight along, except for the `fields` that the candidates set."""
    rows, columns = np.array([candidate.cell for candidate in candidates]).reshape(-1, 2).T
    entries: dict[Observer, int] = {}
    offers: dict[Sight, list[Observer]] = {}
    choices = []
    for slot, start in enumerate(leash.starts):
        if start.sight not in offers:
            offers[start.sight] = [
                replace(
                    each,
                    sight=replace(
                        start.sight, **{name: getattr(each.sight, name) for name in fields}
                    ),
                )
                for each in candidates
            ]
        reachable = [
            offers[start.sight][index]
            for index in np.flatnonzero(leash.allows(slot, rows, columns))
        ]
        choices.append([entries.setdefault(each, len(entries)) for each in (start, *reachable)])

    may_take = np.zeros((len(choices), len(entries)), bool)
    for slot, indexes in enumerate(choices):
        may_take[slot, indexes] = True
    pool = Pool(layout, list(entries), Stage(progress, 0, 0.8))
    layout.progress = standing(progress, 0.8)
    Swapper(pool, [indexes[0] for indexes in choices]).settle(may_take)
