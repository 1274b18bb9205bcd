"""Evaluates sites that are tried by hand, where each try changes few of them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ...model.bitset import Bitset
from ...model.coverage import Coverage
from ...model.radio import Radio
from ...model.sight import Observer, demand_height
from ...model.terrain import Terrain, checked_observers
from ...runtime.progress import SILENT, Progress, standing
from ...runtime.workers import Workers
from ...visibility.links.crossings import Masts
from ...visibility.links.network import Network
from ..placement.reach import Reach
from ..state.run import RunContext
from ..state.viewsheds import Viewsheds


@dataclass(frozen=True)
class Standing:
    """The `coverage` of some sites, and what each alone `adds`, in percent of the demand."""

    coverage: float
    adds: tuple[float, ...]


class Draft:
    """It answers as `measure_coverage` and `find_links` do, but remembers each site's view.

    So after a move, only the moved site is computed. `computed` counts the views computed so far.
    """

    def __init__(
        self,
        terrain: Terrain,
        weights: ArrayLike | None = None,
        *,
        radio: Radio | None = None,
        count_water: bool = False,
        count_buried: bool = True,
        workers: Workers | None = None,
        progress: Progress = SILENT,
    ) -> None:
        self._terrain = terrain = terrain.counting_water(count_water)
        self._given = terrain.counted_weights(weights, count_water, None)
        self._drops_buried = terrain.has_surface and not count_buried
        self.viewsheds = Viewsheds(terrain, RunContext(workers, progress))
        self._radio, self._progress = radio or Radio(), standing(progress, 0)
        self._demand: tuple[float | None, np.ndarray, np.ndarray | None] | None = None
        self._masts: dict[Observer, int] = {}
        self._links = np.zeros((0, 0), bool)

    @property
    def computed(self) -> int:
        return self.viewsheds.computed

    def standing(self, observers: Iterable[Observer]) -> Standing:
        """Return the exact coverage of the observers, and what each adds."""
        sites = checked_observers(self._terrain, observers)
        if not sites:
            return Standing(0.0, ())
        coverage, views = Coverage(*self._demand_for(sites)), list(self.viewsheds.of(sites))
        for view in views:
            coverage.add(view)
        adds = (coverage.percent(coverage.unique(view)) for view in views)
        return Standing(coverage.percent(coverage.covered), tuple(adds))

    def demand(self, observers: Iterable[Observer]) -> np.ndarray:
        """Return the cells that count. What is buried depends on how high the observers look."""
        return self._demand_for(checked_observers(self._terrain, observers))[0]

    def covered(self, observers: Iterable[Observer]) -> np.ndarray:
        """Return the cells that any of the observers covers, whether they count or not."""
        union = Bitset.empty(self._terrain.window)
        for view in self.viewsheds.of(checked_observers(self._terrain, observers)):
            union.bits[view.slices] |= view.bits
        return union.cells(self._terrain.window)

    def network(self, observers: Iterable[Observer]) -> Network:
        """Return the network of clear links among the observers."""
        masts = checked_observers(self._terrain, observers)
        places = np.array([self._masts.get(each, -1) for each in masts], int)
        links, known = np.zeros((len(masts),) * 2, bool), np.flatnonzero(places >= 0)
        links[np.ix_(known, known)] = self._links[np.ix_(places[known], places[known])]
        if len(known) < len(masts):
            reach, ends = Reach(self._terrain, self._radio), Masts.of(self._terrain, masts)
            for fresh in np.flatnonzero(places < 0):
                self._progress.update(0)
                links[fresh] = links[:, fresh] = reach.clear([masts[fresh]], ends)[0]
        self._masts, self._links = {each: place for place, each in enumerate(masts)}, links
        return Network(len(masts), *np.nonzero(np.triu(links, 1)))

    def _demand_for(self, sites: Sequence[Observer]) -> tuple[np.ndarray, np.ndarray | None]:
        height = demand_height(each.sight for each in sites) if self._drops_buried else None
        if self._demand is None or self._demand[0] != height:
            weights = self._terrain.counted_weights(self._given, True, height)
            self._demand = height, *self._terrain.demand_and_weights(weights)
        return self._demand[1:]
