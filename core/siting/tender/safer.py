"""Exchanges each relay for one whose links have more to spare, where that costs nothing."""

from collections.abc import Collection

import numpy as np

from .model import Limit, Model, State

# The most places that are tried for one relay, the safest first.
MOST_TRIED = 20


def with_safer_relays(model: Model, state: State, staying: Collection[int], limit: Limit) -> State:
    """Return a choice that is as good and as cheap. The `staying` columns are left alone."""
    pool, connection = model.pool, model.pool.layout.problem.connection
    if not (connection and model.network):
        return state
    spots, links = pool.constraints.spots, pool.constraints.links
    for relay in (each for each in state.chosen if each not in staying):
        others = [each for each in state.chosen if each != relay]
        if model.state(others).shortfall > state.shortfall:
            continue
        masts = [*model.fixed, *others]
        near = [each for each in masts if links[spots[relay], spots[each]]]
        is_able = links[np.ix_(spots, spots[near])].all(axis=1)
        is_able &= ~pool.constraints.clashing(masts, len(pool))
        is_able[masts], is_able[relay] = False, True
        able = np.flatnonzero(is_able)
        ends = (list(map(pool.site, each)) for each in (near, able))
        spare = connection.reach.spare(*ends).min(axis=0, initial=np.inf)
        costs = np.add(*model.costs(others, able, limit))
        is_better = (spare > spare[able == relay]) & (costs <= costs[able == relay])
        for other in able[is_better][np.argsort(-spare[is_better])][:MOST_TRIED].tolist():
            trial = model.state([*others, other])
            if trial.rank(limit)[:-1] <= state.rank(limit)[:-1]:
                state = trial
                break
    return state
