"""The masked total viewshed: the weight that is seen from every cell.

Rays estimate it. They miss sparse demand and heavy cells, so those are added up from exact
viewsheds instead; `method.py` decides which.
"""

import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ...support.translation import tr
from ..model.aiming import all_round
from ..model.bitset import Bitset
from ..model.sight import Observer, Sight, demand_height
from ..model.terrain import Terrain, require_shape
from ..model.window import Window
from ..runtime.errors import InputError
from ..runtime.progress import SILENT, Progress, Stage, standing
from ..runtime.workers import Threads, Workers
from .costs import Costs
from .error import MOST_CHECKS, ErrorSample
from .kinds import require_line_of_sight
from .method import Census, method_for_map
from .rays.tasks import sampled_map
from .views import views_of, viewshed
from .weighing import observers_at, weight_of_targets, weights_seen

DIRECTIONS = 360
# For some targets, the cells that see each.
Seers = Callable[[Sequence[Observer], Progress], Iterator[Bitset]]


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
    are exact. Cells that are far heavier than the rest always are. Nodata cells are NaN.
    `count_water` and `count_buried` are as in `Problem`. With `existing` observers, it maps what
    one more would add. `mean_error` measures the result.
    """
    check_directions(directions)
    require_line_of_sight(sight)
    terrain, workers = terrain.counting_water(count_water), workers or Threads()
    valid = terrain.takes_observers(sight.ends(reverse)[0].on_surface)
    dense = _demand(
        terrain, sight, weights, reverse, existing, count_water, count_buried, workers, progress
    )
    demand = Window.holding(dense)
    method = method_for_map(
        Census.of(dense[demand.slices], np.count_nonzero(terrain.valid()[demand.slices])),
        terrain.cell_size.reach(sight.range),
        terrain.shape,
        terrain.in_range(demand, sight).size * directions,
        exact,
    )
    totals = view_map(
        terrain,
        sight,
        dense,
        terrain.window,
        valid,
        reverse=reverse,
        directions=directions,
        exact_cells=method.exact_cells(dense),
        wedges=method.wedges,
        workers=workers,
        progress=progress,
    )
    totals[~valid] = np.nan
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
    """The error in percent of the `totals` that `total_viewshed` gave for the other arguments.

    It is Σ |totals − exact| / Σ exact, over about 500 random cells in range of the demand.
    """
    totals, workers = np.asarray(totals, float), workers or Threads()
    terrain = terrain.counting_water(count_water)
    require_shape(totals, terrain.shape, "totals")
    dense = _demand(
        terrain, sight, weights, reverse, existing, count_water, count_buried, workers, progress
    )
    whole, window = terrain.window, terrain.in_range(Window.holding(dense), sight)
    sample = ErrorSample(window, MOST_CHECKS, float(terrain.valid()[window.slices].mean()))
    sample.check(totals, whole, whole, terrain, sight, dense, reverse, workers, progress)
    return sample.percent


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
    exact_cells: np.ndarray,
    wedges: bool = False,
    sectors: Sequence[Sight] = (),
    seers: Seers | None = None,
    workers: Workers,
    progress: Progress,
) -> np.ndarray:
    """The map over `window`: right at its `wanted` cells, and 0 at the others.

    The weights of the `exact_cells` are added up exactly; `seers` may know their views already.
    With `sectors`, a cell has the most that it sees in any one of them.
    """
    sight = all_round(sight) if sectors else sight
    totals = np.zeros(window.shape, np.float32)
    useful = Window.holding(wanted).shifted(window.top, window.left)
    demand = Window.holding(weights > 0)
    if not useful.size or not demand.size:
        return totals
    useful = useful.clipped(terrain.in_range(demand, sight))
    wanted, part = (each[useful.inside(window).slices] for each in (wanted, totals))
    if not wanted.any():
        return totals
    near = terrain.in_range(useful, sight)
    count = np.count_nonzero(exact_cells[near.slices])
    rest = np.where(exact_cells, np.float32(0), weights) if exact_cells.any() else weights
    needs_rays = rest is weights or bool(rest.any())
    if not needs_rays and np.count_nonzero(wanted) < count:
        cells = np.argwhere(wanted) + np.array(useful[:2])
        part[wanted] = weights_seen(
            terrain, sight, weights, cells, workers, progress, reverse, sectors
        )
        return totals

    costs = Costs.of(terrain.cell_size.reach(sight.range), terrain.shape)
    split = count / (count + costs.viewsheds_for(useful.size * directions)) if needs_rays else 1
    cells = (
        np.argwhere(exact_cells[near.slices]) + np.array(near[:2]) if count else np.zeros((0, 2))
    )
    targets, stage = observers_at(cells, sight), Stage(progress, 0, split)
    views = (
        seers(targets, stage) if seers else views_of(terrain, targets, workers, stage, not reverse)
    )
    pairs = zip(targets, views, strict=True)
    add_exact = partial(weight_of_targets, terrain, weights, list(pairs) if sectors else pairs)
    if count and not sectors:
        part += add_exact(useful) * wanted
    if needs_rays:
        part += sampled_map(
            terrain, sight, rest, useful, wanted, reverse, directions, workers,
            Stage(progress, split, 1),
            sectors=sectors, wedges=wedges, added=add_exact if count and sectors else None,
        )  # fmt: skip
    for facing in () if needs_rays else sectors:
        progress.update(1)
        np.maximum(part, add_exact(useful, facing) * wanted, out=part, casting="same_kind")
    return totals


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
    """The weights that count, and that no existing observer sees."""
    existing = list(existing)
    if existing and reverse:
        raise InputError(tr("Existing sites have no meaning for where a cell is seen from."))
    buried_at = demand_height([sight, *(each.sight for each in existing)], reverse)
    dense = terrain.dense_weights(
        terrain.counted_weights(weights, count_water, None if count_buried else buried_at)
    )
    if not existing:
        return dense
    return dense * (
        viewshed(terrain, existing, workers=workers, progress=standing(progress, 0)) == 0
    )
