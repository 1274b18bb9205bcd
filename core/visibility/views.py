"""Computes what observers cover, for any kind of view, in tasks for the workers."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

import numpy as np

from ..model.aiming import all_round
from ..model.bitset import Bitset
from ..model.sight import Observer
from ..model.terrain import Terrain, checked_observers
from ..model.window import Window
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import Threads, Workers, batches
from .exact.viewshed import view_of
from .kinds import kind_of

# The cells of all the view windows in one task, which take some tens of milliseconds.
CELLS_PER_TASK = 4_000_000


def viewshed(
    terrain: Terrain,
    observers: Observer | Iterable[Observer],
    *,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> np.ndarray:
    """How many of the observers see each cell, exactly, as uint32. Nodata cells hold 0.

    Parameters:
        terrain: The ground.
        observers: One or several, each with its own sight.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> core.viewshed(ridge, core.Observer(row=0, column=0)).tolist()
        [[1, 1, 1, 0, 0]]
    """
    observers = [observers] if isinstance(observers, Observer) else observers
    observers = checked_observers(terrain, observers)
    counts = np.zeros(terrain.shape, np.uint32)
    for view in views_of(terrain, observers, workers or Threads(), progress):
        view.add_to(counts, 1)
    if terrain.void is not None:
        counts[terrain.void] = 0
    return counts


def views_of(
    terrain: Terrain,
    observers: Sequence[Observer],
    workers: Workers,
    progress: Progress,
    reverse: bool = False,
) -> Iterator[Bitset]:
    """Yield each observer's view, in order. With `reverse`, yield the cells that see it."""
    if not observers:
        return
    widest = max(observers, key=lambda observer: observer.sight.range)
    cells = terrain.in_range(Window.at(*widest.cell), widest.sight).size
    if len(observers) * cells < CELLS_PER_TASK / 40:
        progress.update(0)
        yield from _views(terrain, (observers, reverse))
        return
    terrain.block_tops  # noqa: B018 - made once here, and not by each worker
    # Where possible, a batch holds all the headings of a place, since they share one viewshed.
    headings = max(1, round(len(observers) / len({each.cell for each in observers})))
    size = headings * max(1, int(min(CELLS_PER_TASK / cells, len(observers) / headings / 8, 256)))
    tasks = [(batch, reverse) for batch in batches(observers, size)]
    for views in workers.map(_views, terrain, tasks, progress):
        yield from views


def _views(terrain: Terrain, task: tuple[Sequence[Observer], bool]) -> list[Bitset]:
    observers, reverse = task
    if reverse:
        return [view_of(terrain, observer, True) for observer in observers]
    views: list[Bitset] = []
    for _, some in groupby(observers, lambda each: (each.cell, all_round(each.sight))):
        aims = list(some)
        if terrain.lacks_ground_for(aims[0]):
            # A search may try such a cell when other sites of its layout stand on the surface.
            views += [Bitset.empty(Window(0, 0, 0, 0))] * len(aims)
        else:
            views += kind_of(aims[0].sight).views(terrain, aims)
    return views
