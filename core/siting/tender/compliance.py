"""Checks any sites against a list of requirements."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ...model.cell_sets import CellSets
from ...model.requirement import Compliance, Requirement, require_few
from ...model.sight import Observer
from ...model.terrain import Terrain, checked_observers
from ...runtime.progress import SILENT, Progress
from ...runtime.workers import Workers
from ...visibility.kinds import kind_of
from ..state.run import RunContext
from ..state.viewsheds import Viewsheds
from . import tally
from .columns import Column, Columns, columns_of

# The share by which a sum of weights may be off through rounding alone.
ROUNDING = 1e-9
# A camera films private ground if it shows it with this many pixels a metre.
FILMING = 25.0


class Target(NamedTuple):
    """A target coverage: a `share` of the demand, which has these checked `weights`."""

    share: float
    weights: np.ndarray | None


def check_requirements(
    terrain: Terrain,
    observers: Iterable[Observer],
    requirements: Iterable[Requirement],
    *,
    survive_loss: bool = False,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> list[Compliance]:
    """Say of each requirement whether the observers meet it, and what it loses without each.

    Parameters:
        terrain: The ground.
        observers: The sites, new and existing. Those on one cell count once, and fail together.
        requirements: What has to be covered. Their cells on nodata are left out.
        survive_loss: Whether a requirement passes only if it does with any one cell down.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> ends = core.Requirement([(0, 0), (0, 4)], share=100)
        >>> (found,) = core.check_requirements(ridge, [core.Observer(0, 1)], [ends])
        >>> found.passes, found.got
        (False, 50.0)
    """
    viewsheds = Viewsheds(terrain, RunContext(workers, progress))
    return Checker(terrain, list(requirements), viewsheds).check(observers, survive_loss)


class Checker:
    """Checks sites against requirements. It remembers what the last ones cover."""

    def __init__(
        self,
        terrain: Terrain,
        requirements: Sequence[Requirement],
        viewsheds: Viewsheds,
        target: Target | None = None,
        private: np.ndarray | None = None,
    ) -> None:
        """Any `target` is checked as one more requirement. `private` is a mask for `filming`."""
        require_few(len(requirements))
        self._terrain, self._viewsheds = terrain, viewsheds
        self._sets = CellSets.of(requirements, terrain.valid())
        self._shares, times = [e.share for e in requirements], [e.times for e in requirements]
        if target:
            self._sets = self._sets.with_grid(*terrain.demand_and_weights(target.weights))
            self._shares, times = [*self._shares, target.share], [*times, 1]
        if private is not None:
            self._sets = self._sets.with_grid(private & terrain.valid(), None, FILMING)
        self._totals, self._times = self._sets.weigh(self._sets.masks), np.array(times, np.int64)
        self._known: dict[Observer, Column] = {}

    def check(self, observers: Iterable[Observer], survive_loss: bool) -> list[Compliance]:
        sites, sets = checked_observers(self._terrain, observers), self._sets
        fresh = [each for each in dict.fromkeys(sites) if each not in self._known]
        found = columns_of(self._terrain, sets, fresh, self._viewsheds)
        known = self._known | dict(zip(fresh, found, strict=True))
        self._known = {each: known[each] for each in sites}
        cells = flat_cells(self._terrain, sites)
        columns, order = Columns.of(sets, [known[each] for each in sites]), np.argsort(cells)
        counted = tally.count(sets, columns, cells, order.astype(np.int64), self._times, False)
        on_cell: dict[int, list[int]] = {}
        for index, cell in enumerate(cells.tolist()):
            on_cell.setdefault(cell, []).append(index)
        without: list[dict[int, float]] = [{} for _ in self._shares]
        for cell, owner, loss in counted.losses.tolist():
            left = self._percent(int(owner), counted.got[int(owner)] - loss)
            without[int(owner)] |= dict.fromkeys(on_cell[int(cell)], left)
        results = []
        for owner, (share, shares) in enumerate(zip(self._shares, without, strict=True)):
            got, site = (
                self._percent(owner, counted.got[owner]),
                min(sorted(shares), key=shares.__getitem__, default=None),
            )
            worst = got if site is None else shares[site]
            passes = bool(self._totals[owner]) and reaches(worst if survive_loss else got, share)
            results.append(Compliance(passes, got, worst, site, shares))
        return results

    def filming(self) -> set[Observer]:
        """Return those of the last sites that are cameras, and cover a private cell."""
        owners, known = self._sets.owners, self._known.items()
        found = (site for site, (words, _) in known if np.any(owners[words] == len(self._shares)))
        return {site for site in found if kind_of(site.sight).cover}

    def _percent(self, owner: int, weight: float) -> float:
        share = float(weight / (self._totals[owner] or 1))
        return 0.0 if share < 1e-12 else 100 * min(share, 1.0)


def reaches(got: float, share: float) -> bool:
    return got >= share * (1 - ROUNDING)


def flat_cells(terrain: Terrain, sites: Sequence[Observer]) -> np.ndarray:
    return np.array([each.row * terrain.shape[1] + each.column for each in sites], np.int64)
