"""Keeps the sites that were proposed before, wherever others would gain next to nothing."""

from collections.abc import Sequence

import numpy as np

from ...model.sight import Observer
from ..revising.judge import WORTH_MOVING
from .costs import Market, differences
from .model import Limit, Model, State
from .pool import Pool

# An old site is tried in the places of this many of the nearest new ones.
NEAREST = 6


def entered(
    pool: Pool, market: Market, proposed: Sequence[Observer], ground: np.ndarray | None
) -> list[int]:
    """Add the proposed sites that are still on offer to the pool. Return their columns."""
    problem, offers = pool.layout.problem, []
    for site, offer in zip(proposed, market.like(proposed), strict=True):
        is_open = problem.placement.afloat if offer.source is not None else ground
        if is_open is not None and is_open[site.cell]:
            aims = problem.turned([offer.place])
            turn = [
                abs((each.sight.azimuth_from - site.sight.azimuth_from + 180) % 360 - 180)
                for each in aims
            ]
            likest = min(
                zip(aims, turn, strict=True),
                key=lambda pair: (round(pair[1], 6), differences(pair[0], site)),
            )
            offers.append(offer._replace(place=likest[0]))
    return pool.add_as_they_are(offers)


def with_old_sites(
    model: Model, best: State, repaired: State, old: Sequence[int], limit: Limit
) -> State:
    """Return a choice about as good as the `best`, with as many of the `old` columns as it can."""
    pool, width = model.pool, model.pool.layout.problem.terrain.shape[1]
    best = model.state(best.chosen)

    def is_as_good(state: State) -> bool:
        masts = [*model.fixed, *state.chosen]
        spaced = pool.constraints._replace(links=np.zeros((0, 0), bool))
        if state.rank(limit)[:3] > best.rank(limit)[:3] or (
            model.network and model.network.strays(masts)
        ):
            return False
        if any(
            spaced.clashing(masts[:slot], len(pool))[masts[slot]]
            for slot in range(len(model.fixed), len(masts))
            if spaced.conflicts.size
        ):
            return False
        most = limit.most if limit.binds else best.spend(limit)
        is_covering = not limit.binds or state.value >= best.value - WORTH_MOVING / 100
        return is_covering and state.spend(limit) <= most * (1 + 1e-12)

    state = repaired if is_as_good(repaired) else best
    for column in (each for each in old if each not in state.chosen):
        new = np.array([each for each in state.chosen if each not in old], np.int64)
        gaps = np.hypot(
            *np.subtract(np.divmod(pool.cells[new], width), np.divmod(pool.cells[[column]], width))
        )
        for other in new[np.argsort(gaps, kind="stable")[:NEAREST]].tolist():
            if is_as_good(
                trial := model.state([column if e == other else e for e in state.chosen])
            ):
                state = trial
                break
    return state
