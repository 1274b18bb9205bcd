"""A map of the weight seen: exact viewsheds for some of the weights, and rays for the rest."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from ..model.aiming import all_round
from ..model.bitset import Bitset
from ..model.sight import Observer, Sight
from ..model.terrain import Terrain
from ..model.window import Window
from ..runtime.progress import Progress, Stage
from ..runtime.workers import Workers
from .costs import Costs
from .rays.tasks import sampled_map
from .views import views_of
from .weighing import observers_at, weight_of_targets, weights_seen

# A function that yields, for each target, the cells that see it.
ReverseViews = Callable[[Sequence[Observer], Progress], Iterator[Bitset]]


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
    seers: ReverseViews | None = None,
    most_rounding: float = math.inf,
    workers: Workers,
    progress: Progress,
) -> np.ndarray:
    """Return the weight seen from the `wanted` cells of `window`, and 0 at the others.

    The weights of the `exact_cells` are added up exactly, and `seers` may supply their reverse
    viewsheds from a cache. With `sectors`, a cell gets the most that it sees in any one of them.
    """
    sight = all_round(sight) if sectors else sight
    totals = np.zeros(window.shape, np.float32)
    useful = _useful_window(terrain, sight, weights, window, wanted)
    if useful is None:
        return totals
    wanted, part = (each[useful.inside(window).slices] for each in (wanted, totals))
    near = terrain.in_range(useful, sight)
    count = np.count_nonzero(exact_cells[near.slices])
    rest = np.where(exact_cells, np.float32(0), weights) if exact_cells.any() else weights
    needs_rays = rest is weights or bool(rest.any())
    if not needs_rays and np.count_nonzero(wanted) < count:
        cells = _cells_of(wanted, useful)
        seen = weights_seen(terrain, sight, weights, cells, workers, progress, reverse, sectors)
        part[wanted] = seen
        return totals

    split = _exact_share(terrain, sight, count, useful.size * directions) if needs_rays else 1
    targets = observers_at(_cells_of(exact_cells[near.slices], near), sight) if count else []
    seers = seers or (lambda some, stage: views_of(terrain, some, workers, stage, not reverse))
    pairs = zip(targets, seers(targets, Stage(progress, 0, split)), strict=True)
    add_exact = partial(weight_of_targets, terrain, weights, list(pairs) if sectors else pairs)
    if count and not sectors:
        part += add_exact(useful) * wanted
    if needs_rays:
        part += sampled_map(
            terrain, sight, rest, useful, wanted, reverse, directions, workers,
            Stage(progress, split, 1),
            sectors=sectors, wedges=wedges, added=add_exact if count and sectors else None,
            most_rounding=most_rounding,
        )  # fmt: skip
    for facing in () if needs_rays else sectors:
        progress.update(1)
        np.maximum(part, add_exact(useful, facing) * wanted, out=part, casting="same_kind")
    return totals


def _useful_window(
    terrain: Terrain, sight: Sight, weights: np.ndarray, window: Window, wanted: np.ndarray
) -> Window | None:
    """Return a window around the wanted cells in range of some weight, or None if none is."""
    useful = Window.holding(wanted).shifted(window.top, window.left)
    demand = Window.holding(weights > 0)
    if not useful.size or not demand.size:
        return None
    useful = useful.clipped(terrain.in_range(demand, sight))
    return useful if wanted[useful.inside(window).slices].any() else None


def _exact_share(terrain: Terrain, sight: Sight, viewsheds: int, rays: int) -> float:
    """Return the share of the time that the exact viewsheds will take beside the rays."""
    costs = Costs.of(terrain.cell_size.reach(sight.range), terrain.shape)
    return viewsheds / (viewsheds + costs.viewsheds_for(rays))


def _cells_of(mask: np.ndarray, window: Window) -> np.ndarray:
    """Return the grid's (row, column) of each true cell of a mask over `window`."""
    return np.argwhere(mask) + np.array(window[:2])
