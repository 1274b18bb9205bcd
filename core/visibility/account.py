"""The coverage statistics of any set of observers.

It is added up tile by tile and view by view, so memory does not grow with observers × cells.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...support.translation import tr
from ..model.bitset import Bitset
from ..model.bitset_stack import BitsetStack
from ..model.coverage import Coverage
from ..model.sight import Observer, demand_height
from ..model.terrain import Terrain, checked_observers
from ..model.window import Window
from ..runtime.errors import InputError
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import Threads, Workers, batches
from .views import views_of

# Overlap needs the views side by side, so it is limited to the first observers that fit.
MOST_OVERLAPPING, OVERLAP_BYTES = 500, 256 * 2**20


@dataclass(frozen=True, eq=False)
class Account:
    """Exact figures for the demand, as weights and as ground areas in square metres.

    `weight[n]` and `area[n]` are what is seen at least `n` times, for 0 to 3, so index 0 is the
    whole demand. `seen`, `gain` and `unique` hold each observer's weight: all that it sees, what it
    adds to those before it, and what only it sees. `overlap[i, j]` is the weight that two observers
    both see, for the first 500 at most.
    """

    weight: np.ndarray
    area: np.ndarray
    seen: np.ndarray
    gain: np.ndarray
    unique: np.ndarray
    seen_area: np.ndarray
    overlap: np.ndarray

    def percent(self, weight: Any) -> Any:
        """A weight, or an array of them, as a percentage of the whole demand."""
        return 100 * (weight / self.weight[0])

    @property
    def coverage(self) -> float:
        return float(self.percent(self.weight[1]))

    @property
    def backup_coverage(self) -> float:
        return float(self.percent(self.weight[2]))

    def coverage_of_first(self, count: int) -> float:
        """The percent that the first observers see alone, such as those that exist already."""
        if not isinstance(count, int | np.integer) or count < 0:
            text = tr("{value} is no number of observers. Give a whole number, 0 or more.")
            raise InputError(text.format(value=count))
        return float(self.percent(sum(self.gain[:count].tolist())))

    @property
    def redundant(self) -> np.ndarray:
        """Which observers could be removed, one at a time, with no loss."""
        return self.unique == 0


def measure_coverage(
    terrain: Terrain,
    observers: Iterable[Observer],
    weights: ArrayLike | None = None,
    *,
    count_water: bool = False,
    count_buried: bool = True,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> Account:
    """The exact figures of what some observers see.

    Parameters:
        terrain: The ground.
        observers: The sites, in the order in which their gains are counted.
        weights: A value of 0 or more for each cell; by default 1.
        count_water, count_buried: As for `Problem`.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> core.measure_coverage(ridge, [core.Observer(0, 0)], [[1, 1, 0, 0, 6]]).coverage
        25.0
    """
    observers, terrain = list(observers), terrain.counting_water(count_water)
    buried_at = None if count_buried else demand_height(each.sight for each in observers)
    checked = terrain.counted_weights(weights, count_water, buried_at)
    terrain.demand(checked)
    sites = dict(enumerate(checked_observers(terrain, observers)))
    account, dense = empty_account(len(sites), terrain.window.size), terrain.dense_weights(checked)
    enter_tile(account, terrain, dense, terrain.window, sites, workers or Threads(), progress)
    return account


def empty_account(observers: int, view_cells: int) -> Account:
    """Return an account of zeros. `view_cells` is the size of the largest window of a view."""
    paired = min(observers, MOST_OVERLAPPING, max(2, 8 * OVERLAP_BYTES // max(view_cells, 1)))
    return Account(*np.zeros((2, 4)), *np.zeros((4, observers)), np.zeros((paired, paired)))  # type: ignore[call-arg]


def enter_tile(
    account: Account,
    terrain: Terrain,
    weights: np.ndarray,
    tile: Window,
    observers: Mapping[int, Observer],
    workers: Workers,
    progress: Progress,
    watch: Callable[[int, Bitset], None] | None = None,
) -> np.ndarray:
    """Add one tile of the terrain to the account. Return how many observers see each of its cells.

    `observers` are keyed by their index in the account, in rising order. `watch` is called with
    each one's index and view.
    """
    demand = np.zeros(terrain.shape, bool)
    demand[tile.slices] = weights[tile.slices] > 0
    coverage = Coverage(demand, weights)
    wanted = coverage.demand.bits
    areas = terrain.cell_size.areas(terrain.window)
    varied_areas = None if terrain.cell_size.constant else areas.astype(np.float32)
    counts = np.zeros(tile.shape, np.uint32)
    # Each cell sums the indexes of its observers, which names the observer if there is only one.
    owners = np.zeros(tile.shape, np.uint32)
    paired: dict[int, Bitset] = {}
    views = views_of(terrain, list(observers.values()), workers, progress)
    for index, view in zip(observers, views, strict=True):
        if watch:
            watch(index, view)
        view.add_to(counts, 1, tile)
        view.add_to(owners, index, tile)
        account.seen[index] += view.weight(wanted, weights)
        unit = areas[0, 0] if varied_areas is None else 1
        account.seen_area[index] += view.weight(wanted, varied_areas) * unit
        account.gain[index] += coverage.add(view)
        if index < len(account.overlap):
            paired[index] = view.among(wanted)

    weight, area = tally(counts, weights[tile.slices], areas[tile.slices])
    account.weight[:] += weight
    account.area[:] += area
    alone, count = counts == 1, len(account.unique)
    account.unique[:] += np.bincount(owners[alone], weights[tile.slices][alone], count)
    # Counting bits is many times faster than weighing them.
    _add_overlaps(account, paired, weights if np.any(weights[demand] != 1) else None, progress)
    return counts


def _add_overlaps(
    account: Account, views: dict[int, Bitset], weights: np.ndarray | None, progress: Progress
) -> None:
    stack, indexes = BitsetStack.of(list(views.values())), list(views)
    for batch in batches(range(len(indexes)), 4):
        progress.update(1)
        rows = slice(batch[0], batch[-1] + 1)
        account.overlap[np.ix_(indexes[rows], indexes)] += stack.part(rows).overlaps(stack, weights)


def tally(counts: np.ndarray, weights: np.ndarray, areas: np.ndarray) -> np.ndarray:
    """Return the weight (first row) and the area of the demand seen at least 0 to 3 times."""
    demand = weights > 0
    levels = np.minimum(counts[demand], 3)
    exactly = np.array([np.bincount(levels, values[demand], 4) for values in (weights, areas)])
    return exactly[:, ::-1].cumsum(axis=1)[:, ::-1]
