"""Exact viewsheds under the visibility model."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

import numpy as np

from ...model.aiming import all_round
from ...model.bitset import Bitset
from ...model.line_of_sight import Limits
from ...model.sector import sector
from ...model.sight import Observer
from ...model.terrain import Terrain
from ...model.window import Window
from ...runtime.progress import SILENT, Progress
from ...runtime.workers import Threads, Workers, batches
from .sweep import sweep
from .sweep_state import Landscape, Viewpoint
from .targets import drop_blocked

# Cells of window in one task: some tens of milliseconds.
CELLS_PER_TASK = 4_000_000


def viewshed(
    terrain: Terrain,
    observers: Observer | Iterable[Observer],
    *,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> np.ndarray:
    """How many of the observers see each cell, as uint32. Nodata cells hold 0."""
    observers = [observers] if isinstance(observers, Observer) else list(observers)
    for observer in observers:
        terrain.check_observer(observer)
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
    """Yield `view_of` each observer, in order."""
    if not observers:
        return
    widest = max(observers, key=lambda observer: observer.sight.range)
    cells = terrain.in_range(Window.at(*widest.cell), widest.sight).size
    if len(observers) * cells < CELLS_PER_TASK / 40:
        progress.update(0)
        yield from _views(terrain, (observers, reverse))
        return
    terrain.block_tops  # noqa: B018 - made once here, and not by each worker
    # A batch holds all the headings of a place, as far as that goes.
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
    # Cameras that differ only in heading share one sweep.
    for key, cameras in groupby(
        observers, lambda each: Observer(each.row, each.column, all_round(each.sight))
    ):
        whole = view_of(terrain, key)
        views += (part_of(whole, terrain, camera) for camera in cameras)
    return views


def part_of(whole: Bitset, terrain: Terrain, observer: Observer) -> Bitset:
    """What an observer sees of the view all round from its place."""
    sight, cell = observer.sight, (int(observer.row), int(observer.column))
    if sight.azimuth_span == 360:
        return whole
    return sector(
        whole, cell, terrain.cell_size.at(*cell), float(sight.azimuth_from), sight.azimuth_span
    )


def view_of(terrain: Terrain, observer: Observer, reverse: bool = False) -> Bitset:
    """The cells that the observer sees; with `reverse`, those from which its cell would be seen."""
    sight, row, column = observer.sight, int(observer.row), int(observer.column)
    near, far = sight.ends(reverse)
    if terrain.buries((row, column), near):
        return Bitset.empty(Window(0, 0, 0, 0))
    eye = float(terrain.footing(near.on_surface)[row, column]) + near.height
    far_below_surface = terrain.has_surface and not far.on_surface
    sizes = terrain.cell_size
    land = Landscape(
        terrain.elevation.ravel(),
        terrain.surface.ravel(),
        terrain.block_tops,
        sizes,
        *terrain.shape,
    )
    window = terrain.in_range(Window.at(row, column), sight)

    def swept(width: float, height: float) -> tuple[Viewpoint, Bitset]:
        viewpoint = Viewpoint(
            row, column, eye, far.height, far_below_surface, reverse, width, height
        )
        view = Bitset.empty(window)
        sweep(land, viewpoint, Limits.of(sight), view)
        return viewpoint, view

    if reverse and sight.curvature and not sizes.constant:
        # Each observer's own cell size sets its curvature. The largest and the smallest size
        # settle nearly every cell, and the few between them are walked.
        _, view = swept(float(sizes.widths.max()), float(sizes.heights.max()))
        viewpoint, doubtful = swept(sizes.least_width, sizes.least_height)
        doubtful.bits[:] &= ~view.bits
        drop_blocked(land, viewpoint, sight.bend, doubtful)
        view.bits[:] |= doubtful.bits
    else:
        _, view = swept(*sizes.at(row, column))
    if sight.min_distance == 0 and not terrain.buries((row, column), far):
        view.bits[row - view.top, column // 64 - view.first_word] |= np.uint64(1 << column % 64)
    return view.trimmed()
