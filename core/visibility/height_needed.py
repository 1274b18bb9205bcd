"""How high a target has to be for some observer to see it."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from ..model.line_of_sight import Limits
from ..model.sight import Observer, Sight
from ..model.terrain import Terrain, checked_observers
from ..model.window import Window
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import Threads, Workers, batches
from .exact.horizon import lower_heights
from .exact.sweep_state import SweepTerrain, Viewpoint
from .kinds import kind_of, line_of_sight

# The side of a task's square of cells, and the most columns that its lines cross. Most are skipped,
# so a task takes some tens of milliseconds.
TASK_SIDE, STEPS_PER_TASK = 64, 100_000_000
Task = tuple[Window, Sequence[Observer]]


def height_needed(
    terrain: Terrain,
    observers: Observer | Iterable[Observer],
    *,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> np.ndarray:
    """The least target height at which some observer sees each cell, in metres, as float32.

    It is 0 where the ground is seen, and NaN on nodata and where no height would do. A taller
    target may rise above a sight's `max_angle`.

    Parameters:
        terrain: The ground.
        observers: One or several. Their sights' own target heights play no part.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> core.height_needed(ridge, core.Observer(0, 0)).round().tolist()
        [[0.0, 0.0, 0.0, 55.0, 70.0]]
    """
    observers = [observers] if isinstance(observers, Observer) else list(observers)
    observers = checked_observers(terrain, observers)
    return heights_over(terrain, observers, terrain.window, workers or Threads(), progress)


def heights_over(
    terrain: Terrain,
    observers: Sequence[Observer],
    window: Window,
    workers: Workers,
    progress: Progress,
) -> np.ndarray:
    """Return `height_needed` over one window of the terrain."""
    heights = np.full(window.shape, np.inf, np.float32)
    tasks = _tasks(terrain, observers, window, progress)
    terrain.block_tops  # noqa: B018 - made once here, and not by each worker
    results = workers.map(_heights, terrain, tasks, progress)
    for (square, _), found in zip(tasks, results, strict=True):
        part = heights[square.inside(window).slices]
        np.minimum(part, found, out=part)
    heights[np.isinf(heights) | ~terrain.valid()[window.slices]] = np.nan
    return heights


def _tasks(
    terrain: Terrain, observers: Sequence[Observer], window: Window, progress: Progress
) -> list[Task]:
    if not observers:
        return []
    cells = np.array([each.cell for each in observers])
    reach = np.array([terrain.cell_size.reach(each.sight.range) for each in observers])
    tasks: list[Task] = []
    for square in window.tiles(TASK_SIDE):
        progress.update(0)
        apart = np.abs(cells - cells.clip(square[:2], np.subtract(square[2:], 1)))
        lengths = apart.max(axis=1) + TASK_SIDE
        near = np.flatnonzero((apart <= reach).all(axis=1))
        if near.size:
            # The nearest observers tend to need the least height, which lets the others give up
            # early.
            ordered = [observers[index] for index in near[np.argsort(lengths[near], kind="stable")]]
            size = STEPS_PER_TASK / (square.size * int(lengths[near].max()))
            tasks += [(square, batch) for batch in batches(ordered, size)]
    return tasks


def _heights(terrain: Terrain, task: Task) -> np.ndarray:
    square, observers = task
    land, sizes = SweepTerrain.of(terrain), terrain.cell_size
    least = np.full(square.shape, np.inf)
    for observer in observers:
        sight, cell = observer.sight, (int(observer.row), int(observer.column))
        if terrain.buries(cell, sight.ends()[0]):
            continue
        eye = float(terrain.footing(sight.on_surface)[cell]) + sight.observer_height
        view = Viewpoint(*cell, eye, 0.0, terrain.has_surface, False, *sizes.at(*cell))
        if (limits := kind_of(sight).height_limits(terrain, observer, square)) is None:
            _lower(land, view, sight, square, least)
            continue
        _lower(land, view, line_of_sight(sight), square, own := np.full(square.shape, np.inf))
        lowest, highest = limits
        np.minimum(least, needed := np.maximum(own, lowest), out=least, where=needed <= highest)
    # Rounded up, so that a target of just this height is seen.
    rounded = least.astype(np.float32)
    return np.where(rounded < least, np.nextafter(rounded, np.float32(np.inf)), rounded)


def _lower(
    land: SweepTerrain, view: Viewpoint, sight: Sight, square: Window, least: np.ndarray
) -> None:
    limits = Limits.of(sight)
    level_limits = limits._replace(min_slope=-math.inf, max_slope=math.inf)
    lower_heights(land, view, level_limits, (limits.min_slope, limits.max_slope), square, least)
