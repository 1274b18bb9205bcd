"""Decides which weights are added up exactly, and how rays read the rest.

A ray that hits or misses one heavy cell spoils a map, so such cells get an exact viewshed each. The
choice rests on a histogram of the weights that is summed over all tiles, so every tile uses the
same method and the map has no seams.
"""

import math
from typing import NamedTuple

import numpy as np

from ..runtime.compiler import kernel
from .costs import Costs

# A map is exact if that takes at most this many times the rays' time, or this many viewsheds.
PATIENCE, ALWAYS_EXACT = 8.0, 200
# Heavy cells may always take the time of this many ray steps, which is a few seconds.
SHORT_WAIT = 5e11
# A cell is heavy from this many times the mean weight.
HEAVY = 30
# Weights are uneven where their mean square is over this many times their squared mean, and
# scattered where under this share of a weighted cell's neighbours have weight too.
UNEVEN, SCATTERED = 2.0, 0.6
# On a grid narrower than this, too few rays stay inside it.
NARROWEST = 16
# A weight's class is the leading bits of its float32, which cut each doubling into eight.
CLASS_SHIFT = 20
CLASS_FLOORS = (np.arange(255 << 3, dtype=np.uint32) << CLASS_SHIFT).view(np.float32).astype(float)


class Census(NamedTuple):
    """A histogram of the weights of some `cells`, and how many pairs of weighted cells adjoin."""

    cells: int = 0
    counts: np.ndarray = np.zeros(len(CLASS_FLOORS), np.int64)
    adjoining: int = 0

    @classmethod
    def of(cls, weights: np.ndarray, cells: int) -> "Census":
        bits = np.ascontiguousarray(weights, np.float32).view(np.int32)
        count, adjoining, lowest, highest = _tally(bits)
        counts = np.zeros(len(CLASS_FLOORS), np.int64)
        if lowest >> CLASS_SHIFT == highest >> CLASS_SHIFT:
            counts[highest >> CLASS_SHIFT] = count
        elif count:
            counts = np.bincount(bits[bits > 0] >> CLASS_SHIFT, minlength=len(counts))
        return cls(cells, counts, adjoining)

    def joined(self, other: "Census") -> "Census":
        return Census(*(own + others for own, others in zip(self, other, strict=True)))  # type: ignore[arg-type,operator]

    @property
    def weighted(self) -> int:
        return int(self.counts.sum())

    @property
    def is_mask(self) -> bool:
        """Whether all the weighted cells count about the same."""
        return np.count_nonzero(self.counts) <= 1


@kernel
def _tally(bits: np.ndarray) -> tuple[int, int, int, int]:
    """Count the weighted cells and their adjoining pairs, and find the extreme weights' bits."""
    count = adjoining = 0
    lowest, highest = np.int32(2**31 - 1), np.int32(0)
    for row in range(len(bits)):
        line, above = bits[row], bits[row - 1]
        weighted = across = down = np.int32(0)
        for column in range(len(line)):
            own = line[column]
            weighted = np.int32(weighted + (own > 0))
            down = np.int32(down + ((own > 0) & (above[column] > 0)))
            lowest = min(lowest, own if own > 0 else np.int32(2**31 - 1))
            highest = max(highest, own)
        beside = line[1:]
        for column in range(len(beside)):
            across = np.int32(across + ((line[column] > 0) & (beside[column] > 0)))
        count, adjoining = count + int(weighted), adjoining + int(across) + int(down) * (row > 0)
    return count, adjoining, int(lowest), int(highest)


class Method(NamedTuple):
    """Weights of `exact_from` or more are added up from exact viewsheds, and rays find the rest.

    With `wedges`, a ray reads the mean weight of all the ground that it stands for.
    """

    exact_from: float = math.inf
    wedges: bool = False

    @property
    def is_exact(self) -> bool:
        return self.exact_from == 0

    def exact_cells(self, weights: np.ndarray) -> np.ndarray:
        if self.exact_from == math.inf:
            return np.zeros(weights.shape, bool)
        return weights >= np.float32(self.exact_from) if self.exact_from else weights > 0


EXACT_METHOD = Method(0.0)


def method_for_map(
    census: Census,
    reach: tuple[int, int],
    shape: tuple[int, int],
    rays: float,
    exact: bool | None = None,
) -> Method:
    """Choose the method for a map that would take `rays` rays in all. `exact` forces a choice."""
    costs = Costs.of(reach, shape)
    affordable = max(PATIENCE * costs.viewsheds_for(rays), ALWAYS_EXACT)
    if exact or (exact is None and (census.weighted <= affordable or min(shape) < NARROWEST)):
        return EXACT_METHOD
    return method_for_rays(census, max(affordable, SHORT_WAIT / costs.viewshed))


def is_exact_affordable(census: Census, reach: tuple[int, int], shape: tuple[int, int]) -> bool:
    """Whether an exact map is quick enough to fall back on when rays miss the tolerance."""
    return census.weighted * Costs.of(reach, shape).viewshed <= 2 * SHORT_WAIT


def method_for_rays(census: Census, most_exact: float) -> Method:
    """Choose a method of rays that adds at most `most_exact` of the heaviest cells exactly."""
    counts, exact_from = census.counts.copy(), math.inf
    if not census.is_mask:
        mean = counts @ CLASS_FLOORS / max(census.cells, 1)
        heavy = (HEAVY * mean < CLASS_FLOORS) & (counts[::-1].cumsum()[::-1] <= most_exact)
        if counts[heavy].any():
            exact_from, counts[heavy] = float(CLASS_FLOORS[heavy][0]), 0
    is_uneven = counts.sum() * (counts @ CLASS_FLOORS**2) > UNEVEN * (counts @ CLASS_FLOORS) ** 2
    # On solid, even ground a wedge gains nothing, and would mix hidden valleys into ridges.
    is_scattered = census.adjoining < 2 * SCATTERED * census.weighted
    return Method(exact_from, bool(is_uneven or is_scattered))
