"""The masked total viewshed: the weight that is seen from every cell.

Rays estimate it. They miss sparse demand and heavy cells, so those are added up from exact
viewsheds instead; `method.py` decides which.
"""

import math
import operator
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from ...support.translation import tr
from ..model.sight import Observer, Sight, demand_height
from ..model.terrain import Terrain, require_shape
from ..model.window import Window
from ..runtime.errors import InputError
from ..runtime.progress import SILENT, Progress, standing
from ..runtime.workers import Threads, Workers
from .error import MOST_CHECKS, ErrorSample, Part, random_cells
from .kinds import require_line_of_sight
from .mapping import Mapping, tell_accuracy
from .method import Census, Method, is_exact_affordable, method_for_map
from .ray_count import DIRECTIONS, Rays
from .views import viewshed


def total_viewshed(
    terrain: Terrain,
    sight: Sight,
    weights: ArrayLike | None = None,
    *,
    reverse: bool = False,
    directions: int = DIRECTIONS,
    tolerance: float = 0.0,
    exact: bool | None = None,
    existing: Iterable[Observer] = (),
    count_water: bool = False,
    count_buried: bool = True,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> np.ndarray:
    """The sum of the weights that an observer would see from each cell, as float32.

    Nodata cells are NaN. `mean_error` measures the result.

    Parameters:
        terrain: The ground.
        sight: That of the observer on every cell.
        weights: A value of 0 or more for each cell; by default 1.
        reverse: Whether the weighted cells are the observers, so that the result says how much of
            them sees each cell.
        directions: The number of rays from each cell. It is rounded up to a multiple of 8.
        tolerance: If above 0, it takes the fewest rays that keep the mean error within so many
            percent, in place of `directions`. It warns if it cannot.
        exact: True forces exact viewsheds, and False rays. By default sparse weights are exact.
            Cells that are far heavier than the rest always are.
        existing: With these observers, it maps what one more would add.
        count_water, count_buried: As for `Problem`.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> core.total_viewshed(ridge, core.Sight(observer_height=10)).tolist()
        [[3.0, 3.0, 5.0, 3.0, 3.0]]
    """
    check_directions(directions)
    if not 0 <= tolerance < math.inf:
        raise InputError(tr("`tolerance` is a percentage of 0 or more."))
    require_line_of_sight(sight)
    terrain, workers = terrain.counting_water(count_water), workers or Threads()
    dense = _demand(
        terrain, sight, weights, reverse, existing, count_water, count_buried, workers, progress
    )
    demand, whole = Window.holding(dense), terrain.window
    reach = terrain.cell_size.reach(sight.range)
    census = Census.of(dense[demand.slices], np.count_nonzero(terrain.valid()[demand.slices]))
    window, totals = terrain.in_range(demand, sight), np.full(terrain.shape, np.nan, np.float32)
    rays = window.size * (DIRECTIONS if tolerance else directions)

    def parts(method: Method, progress: Progress) -> list[tuple[Part, Progress]]:
        return [(Part(whole, whole, terrain, dense, method.exact_cells(dense)), progress)]

    def draw(_: Part, values: np.ndarray, wanted: np.ndarray) -> None:
        np.copyto(totals, values, where=wanted)

    method = method_for_map(census, reach, terrain.shape, rays, exact)
    valid = _valid_share(terrain, window)
    may_be_exact = exact is None and is_exact_affordable(census, reach, terrain.shape)
    mapping = Mapping(sight, reverse, method, window, valid, may_be_exact, parts, draw, workers)
    if tolerance:
        tell_accuracy(mapping.within(tolerance, progress), tolerance, progress)
    else:
        mapping.with_rays(Rays(directions), progress, checks=False)
    return totals


def mean_error(
    totals: ArrayLike,
    terrain: Terrain,
    sight: Sight,
    weights: ArrayLike | None = None,
    *,
    reverse: bool = False,
    existing: Iterable[Observer] = (),
    count_water: bool = False,
    count_buried: bool = True,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> float:
    """The error of a total viewshed, in percent.

    It is Σ |totals − exact| / Σ exact, over about 500 random cells in range of the demand.

    Parameters:
        totals: What `total_viewshed` returned.
        terrain: The ground.
        sight, weights, reverse, existing, count_water, count_buried: What it was given.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> core.mean_error(core.total_viewshed(ridge, core.Sight()), ridge, core.Sight())
        0.0
    """
    require_line_of_sight(sight)
    totals, workers = np.asarray(totals, float), workers or Threads()
    terrain = terrain.counting_water(count_water)
    require_shape(totals, terrain.shape, "totals")
    dense = _demand(
        terrain, sight, weights, reverse, existing, count_water, count_buried, workers, progress
    )
    whole, window = terrain.window, terrain.in_range(Window.holding(dense), sight)
    cells = random_cells(window, MOST_CHECKS, _valid_share(terrain, window))
    sample = ErrorSample(cells, sight, reverse)
    sample.read(totals, whole, sample.mapped)
    part = Part(whole, whole, terrain, dense, Method().exact_cells(dense))
    sample.weigh(part, 1, workers, progress)
    return sample.percent


def check_directions(directions: int) -> None:
    if operator.index(directions) < 8:
        raise InputError(tr("`directions` must be 8 or more, and not {count}.", count=directions))


def _valid_share(terrain: Terrain, window: Window) -> float:
    return np.count_nonzero(terrain.valid()[window.slices]) / max(window.size, 1)


def _demand(
    terrain: Terrain,
    sight: Sight,
    weights: ArrayLike | None,
    reverse: bool,
    existing: Iterable[Observer],
    count_water: bool,
    count_buried: bool,
    workers: Workers,
    progress: Progress,
) -> np.ndarray:
    """Return the weights that count and that no existing observer sees."""
    existing = list(existing)
    if existing and reverse:
        text = tr(
            "`existing` sites have no meaning for where a cell is seen from. Drop them, or "
            "`reverse`."
        )
        raise InputError(text)
    buried_at = demand_height([sight, *(each.sight for each in existing)], reverse)
    counted = terrain.counted_weights(weights, count_water, None if count_buried else buried_at)
    dense = terrain.dense_weights(counted)
    if not existing:
        return dense
    counts = viewshed(terrain, existing, workers=workers, progress=standing(progress, 0))
    return dense * (counts == 0)
