"""The masked total viewshed: the weight that is seen from every cell.

Rays estimate it. They miss sparse demand, so where there is little demand, or few cells are asked
about, it is added up from exact viewsheds instead.
"""

import operator

import numpy as np
from numpy.typing import ArrayLike

from ...support.translation import tr
from ..model.bitset import Bitset
from ..model.sight import Observer, Sight, demand_height
from ..model.terrain import Terrain
from ..model.window import Window
from ..runtime.errors import InputError
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import Threads, Workers
from .exact.viewshed import views_of
from .rays.tasks import RAY_OVERHEAD, sampled_map

DIRECTIONS = 360
# Rough costs in ray steps, from the benchmark: an exact viewshed, and each cell of its window.
VIEWSHED_COST, VIEWSHED_CELL_COST = 1.5e6, 200
# Exactness is worth this many times the rays' time, and this many viewsheds in any case.
PATIENCE, ALWAYS_EXACT = 8.0, 200
# On a grid narrower than this, too few rays stay inside it.
NARROWEST = 16


def total_viewshed(
    terrain: Terrain,
    sight: Sight,
    weights: ArrayLike | None = None,
    *,
    reverse: bool = False,
    directions: int = DIRECTIONS,
    exact: bool | None = None,
    count_water: bool = False,
    count_buried: bool = True,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> np.ndarray:
    """The sum of the weights that an observer would see from each cell, as float32.

    `weights` holds a value of 0 or more for each cell; by default 1. With `reverse`, the weighted
    cells are the observers and the result says how much of them sees each cell. `directions` is
    rounded up to a multiple of 8. `exact` forces exact viewsheds or rays; by default sparse weights
    are exact. Nodata cells are NaN. `count_water` and `count_buried` are as in `Problem`.
    """
    check_directions(directions)
    valid, buried_at = terrain.valid(), None if count_buried else demand_height([sight], reverse)
    totals = view_map(
        terrain,
        sight,
        terrain.dense_weights(terrain.counted_weights(weights, count_water, buried_at)),
        terrain.window,
        valid,
        reverse=reverse,
        directions=directions,
        exact=exact,
        workers=workers or Threads(),
        progress=progress,
    )
    totals[~valid] = np.nan
    return totals


def check_directions(directions: int) -> None:
    if operator.index(directions) < 8:
        raise InputError(tr("{count} directions are too few. Give 8 or more.", count=directions))


def view_map(
    terrain: Terrain,
    sight: Sight,
    weights: np.ndarray,
    window: Window,
    wanted: np.ndarray,
    *,
    reverse: bool = False,
    directions: int,
    exact: bool | None = None,
    patience: float = PATIENCE,
    workers: Workers,
    progress: Progress,
) -> np.ndarray:
    """The map over `window`: right at its `wanted` cells, and 0 at the others."""
    totals = np.zeros(window.shape, np.float32)
    useful = Window.holding(wanted).shifted(window.top, window.left)
    has_weight = weights > 0
    demand = Window.holding(has_weight).clipped(terrain.in_range(useful, sight))
    if not useful.size or not demand.size:
        return totals
    useful = useful.clipped(terrain.in_range(demand, sight))
    wanted = wanted[useful.inside(window).slices]
    asked, weighted = np.count_nonzero(wanted), np.count_nonzero(has_weight[demand.slices])
    if exact is None:
        reach = terrain.cell_size.reach(sight.range)
        exact = exact_pays(
            min(asked, weighted), useful.size, reach, terrain.shape, directions, patience
        )

    part = totals[useful.inside(window).slices]
    if not exact:
        part[:] = sampled_map(
            terrain, sight, weights, useful, wanted, reverse, directions, workers, progress
        )
    elif asked < weighted:
        observers = _observers_on(wanted, useful, sight)
        among = Bitset.of(has_weight).bits
        views = views_of(terrain, observers, workers, progress, reverse)
        part[wanted] = [view.weight(among, weights) for view in views]
    else:
        sources = _observers_on(weights[demand.slices], demand, sight)
        sums = np.zeros(useful.shape)
        views = views_of(terrain, sources, workers, progress, not reverse)
        for source, view in zip(sources, views, strict=True):
            view.add_to(sums, weights[source.cell], useful)
        part[:] = sums * wanted
    return totals


def exact_pays(
    viewsheds: int,
    cells: int,
    reach: tuple[int, int],
    shape: tuple[int, int],
    directions: int,
    patience: float = PATIENCE,
) -> bool:
    """Whether that many exact viewsheds are a better buy than rays from that many cells."""
    affordable = viewsheds * exact_cost(reach, shape) <= patience * cells * directions * ray_cost(
        reach, shape
    )
    return viewsheds <= ALWAYS_EXACT or min(shape) < NARROWEST or affordable


def exact_cost(reach: tuple[int, int], shape: tuple[int, int]) -> float:
    """Of one exact viewshed, in ray steps."""
    rows, columns = _view_shape(reach, shape)
    return VIEWSHED_COST + VIEWSHED_CELL_COST * rows * columns


def ray_cost(reach: tuple[int, int], shape: tuple[int, int]) -> float:
    """Of one ray from one cell, in ray steps."""
    return max(_view_shape(reach, shape)) / 2 + RAY_OVERHEAD


def _view_shape(reach: tuple[int, int], shape: tuple[int, int]) -> list[int]:
    return [min(2 * steps + 1, side) for steps, side in zip(reach, shape, strict=True)]


def _observers_on(cells: np.ndarray, window: Window, sight: Sight) -> list[Observer]:
    places = np.argwhere(cells) + np.array([window.top, window.left])
    return [Observer(row, column, sight) for row, column in places.tolist()]
