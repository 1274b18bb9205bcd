"""A siting problem that is small enough to try every choice of its candidates."""

import itertools

import brute_force
import numpy as np
from terrains import mountains

from viewsite.core import Sight

GROUND = mountains((50, 70), 10)
SIGHT = Sight(15, max_distance=700)
WEIGHTS = np.random.default_rng(0).integers(0, 4, GROUND.shape).astype(np.float32)
PLACES = [
    tuple(each) for each in np.random.default_rng(1).integers((50, 70), size=(11, 2)).tolist()
]
COSTS = [3, 1, 4, 1, 5, 2, 2, 6, 5, 3, 2]
VIEWS = np.array([brute_force.visible(GROUND, 30, place, SIGHT) for place in [*PLACES, (25, 35)]])
# Every choice of the candidates, beside the existing site: size, cost, and percent seen once and
# twice.
CHOICES = [
    (
        len(chosen),
        sum(COSTS[each] for each in chosen),
        *(100 * WEIGHTS[counts >= times].sum(dtype=float) / WEIGHTS.sum() for times in (1, 2)),
    )
    for size in range(12)
    for chosen in itertools.combinations(range(11), size)
    for counts in [VIEWS[[*chosen, 11]].sum(axis=0)]
]
