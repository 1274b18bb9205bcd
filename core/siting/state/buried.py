"""Leaves out the demand that lies under the surface.

What is buried depends on the highest target height among the sites. A search weighs all that any
of its candidates could see, and a layout's percentages leave out what its own sites cannot. So they
equal those of a report, which knows nothing of the candidates that lost.
"""

import copy
from collections.abc import Iterable, Sequence

import numpy as np

from ...model.sight import Observer, Sight, demand_height
from ...model.terrain import Terrain


class BuriedDemand:
    """Its `weights` keep what is unburied for the `sights`, or at the existing sites' `height`."""

    def __init__(
        self, terrain: Terrain, given: np.ndarray | None, height: float, sights: Iterable[Sight]
    ) -> None:
        self._terrain, self._given, self._lowest = terrain, given, height
        unburied = terrain.counted_weights(given, True, self._height(sights))
        self.weights = terrain.dense_weights(unburied)
        self._left_out: dict[float, float] = {}

    def for_sights(self, sights: Iterable[Sight]) -> "BuriedDemand":
        return BuriedDemand(self._terrain, self._given, self._lowest, sights)

    def beside(self, sites: Sequence[Observer]) -> "BuriedDemand":
        """Return a copy in which these sites exist too. It keeps the same weights."""
        other = copy.copy(self)
        other._lowest = self._height(each.sight for each in sites)
        return other

    def left_out(self, sites: Sequence[Observer]) -> float:
        """Return the weight that is buried for these sites, or 0 if all of it is."""
        if (height := self._height(each.sight for each in sites)) not in self._left_out:
            buried = self._terrain.buried(height)
            lost = float(self.weights[buried].sum(dtype=float))
            self._left_out[height] = lost if lost and self.weights[~buried].any() else 0.0
        return self._left_out[height]

    def _height(self, sights: Iterable[Sight]) -> float:
        return max(self._lowest, demand_height(sights))
