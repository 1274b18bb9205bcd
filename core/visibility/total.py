"""The masked total viewshed: the weight that is seen from every cell.

Rays estimate it. They miss sparse demand, so where there is little demand, or few cells are asked
about, it is added up from exact viewsheds instead.
"""

import operator
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...support.translation import tr
from ..model.aiming import all_round
from ..model.bitset import Bitset
from ..model.sector import sector
from ..model.sight import Observer, Sight, demand_height
from ..model.terrain import Terrain
from ..model.window import Window
from ..runtime.errors import InputError
from ..runtime.progress import SILENT, Progress, standing
from ..runtime.workers import Threads, Workers
from .exact.viewshed import part_of, views_of, viewshed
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
    existing: Iterable[Observer] = (),
    count_water: bool = False,
    count_buried: bool = True,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> np.ndarray:
    """The sum of the weights that an observer would see from each cell, as float32.

    `weights` holds a value of 0 or more for each cell; by default 1. With `reverse`, the weighted
    cells are the observers and the result says how much of them sees each cell. `directions` is
    rounded up to a multiple of 8. `exact` forces exact viewsheds or rays; by default sparse weights
    are exact. Nodata cells are NaN. `count_water` and `count_buried` are as in `Problem`. With
    `existing` observers, it maps what one more would add.
    """
    check_directions(directions)
    valid, existing = terrain.valid(), list(existing)
    if existing and reverse:
        raise InputError(tr("Existing sites have no meaning for where a cell is seen from."))
    buried_at = demand_height([sight, *(each.sight for each in existing)], reverse)
    dense = terrain.dense_weights(
        terrain.counted_weights(weights, count_water, None if count_buried else buried_at)
    )
    if existing:
        dense = dense * (
            viewshed(terrain, existing, workers=workers, progress=standing(progress, 0)) == 0
        )
    totals = view_map(
        terrain,
        sight,
        dense,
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
    sectors: Sequence[Sight] = (),
    workers: Workers,
    progress: Progress,
) -> np.ndarray:
    """The map over `window`: right at its `wanted` cells, and 0 at the others.

    With `sectors`, a cell has the most that it sees in any one of them.
    """
    sight = all_round(sight) if sectors else sight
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
            terrain,
            sight,
            weights,
            useful,
            wanted,
            reverse,
            directions,
            workers,
            progress,
            sectors=sectors,
        )
    elif asked < weighted:
        observers = _observers_on(wanted, useful, sight)
        among = Bitset.of(has_weight).bits
        views = views_of(terrain, observers, workers, progress, reverse)
        part[wanted] = [
            max(each.weight(among, weights) for each in _parts(view, terrain, observer, sectors))
            for observer, view in zip(observers, views, strict=True)
        ]
    else:
        sources = _observers_on(weights[demand.slices], demand, sight)
        views = views_of(terrain, sources, workers, progress, not reverse)
        seers = list(views) if sectors else views
        facings: Sequence[Sight | None] = sectors or [None]
        for facing in facings:
            progress.update(0)
            sums = np.zeros(useful.shape)
            for source, view in zip(sources, seers, strict=True):
                (_facing(view, terrain, source, facing) if facing else view).add_to(
                    sums, weights[source.cell], useful
                )
            np.maximum(part, sums * wanted, out=part, casting="same_kind")
    return totals


def _parts(
    view: Bitset, terrain: Terrain, observer: Observer, sectors: Sequence[Sight]
) -> list[Bitset]:
    return [part_of(view, terrain, Observer(*observer.cell, each)) for each in sectors] or [view]


def _facing(seers: Bitset, terrain: Terrain, target: Observer, sight: Sight) -> Bitset:
    """Those who see a target and have it in their sector. Where cells vary in shape, a few more."""
    sizes = terrain.cell_size
    doubt = float(np.degrees(np.ptp(np.log(sizes.widths / sizes.heights)))) / 2
    if (span := sight.azimuth_span + 2 * doubt) >= 360:
        return seers
    return sector(
        seers, target.cell, sizes.at(*target.cell), sight.azimuth_from + 180 - doubt, span
    )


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
