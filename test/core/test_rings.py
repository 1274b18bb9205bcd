"""Networks that outlive a mast, and the safest of equally short chains, by enumeration."""

import itertools
import os

import numpy as np
import pytest
from small_tenders import are_joined
from terrains import mountains

from viewsite import core

CASES = int(os.environ.get("VIEWSITE_CASES", 8))
SHAPE, MAST = (24, 40), core.Sight(25, max_distance=60)


def drawn(seed, ends, count, radio):
    """Return a terrain, masts at some ends and then at random, and the spare of their links."""
    terrain, random = core.Terrain(mountains(SHAPE, seed, 25), 30), np.random.default_rng(seed)
    cells = [divmod(each, SHAPE[1]) for each in random.permutation(np.prod(SHAPE)).tolist()]
    masts = [core.Observer(*each, MAST) for each in dict.fromkeys([*ends, *cells[:count]])]
    found, spare = core.find_links(terrain, masts, radio=radio), np.full((len(masts),) * 2, -np.inf)
    spare[found.first, found.second] = spare[found.second, found.first] = found.spare
    return terrain, masts, spare


@pytest.mark.parametrize("seed", range(CASES))
def test_a_ring_takes_at_most_one_relay_more_than_the_fewest(seed):
    radio, gateways = core.Radio(620), [[], [0], [0, 1]][seed % 3]
    terrain, masts, spare = drawn(seed, [(4, 4), (20, 34), (3, 30)], 14, radio)

    def survives(relays):
        everyone = [0, 1, 2, *relays]
        downs = [None, *(each for each in everyone if [each] != gateways)]
        return all(
            are_joined(spare >= 0, *([e for e in own if e != down] for own in (everyone, gateways)))
            for down in downs
        )

    choices = (e for size in range(7) for e in itertools.combinations(range(3, len(masts)), size))
    fewest = next(filter(survives, choices), None)
    found = core.meet_requirements(
        core.Problem(terrain, MAST, existing=masts[:3], connected=radio),
        candidates=masts[3:], gateways=gateways, survive_loss=True, workers=core.Threads(1),
    )  # fmt: skip
    is_ring = survives([3 + each.source for each in found.sites])
    assert is_ring or found.status != "optimal"
    if fewest is not None:
        assert is_ring
        assert found.bound.fewest <= len(fewest) <= len(found.sites) <= len(fewest) + 1
        assert found.status != "optimal" or len(found.sites) == len(fewest)


@pytest.mark.parametrize("seed", range(CASES))
def test_of_the_shortest_chains_the_safest_is_taken(seed):
    radio = core.Radio([750, 520][seed % 2])
    terrain, masts, spare = drawn(seed, [(12, 1), (12, 38)], 40, radio)

    def weakest(relays):
        return min(spare[each] for each in itertools.pairwise([0, *relays, 1]))

    relays = core.site_relays(core.Problem(terrain, MAST, existing=masts[:2]), radio, masts[2:])
    own = [2 + each for each in relays.sources]
    chains = (itertools.permutations(e, len(own)) for e in (own, range(2, len(masts))))
    found, best = (max(map(weakest, each)) for each in chains)
    assert found == best
    assert (best >= 0) == (relays.groups == (0, 0))
