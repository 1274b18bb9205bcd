"""Jobs that read, compute and write a tile at a time, so that the DEM need not fit in memory."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...core import Observer, Progress, Terrain, viewshed
from ...core.internal import Window, announce, heights_over, step, tile_side
from ...support.translation import tr
from ..reading.inputs import Inputs
from .canvas import Canvas
from .frame import Frame
from .job import Job
from .memory import require_memory_for_tiles


class Tile(NamedTuple):
    """One tile. `window` is its own cells, and `around` adds the halo that sight lines cross."""

    window: Window
    around: Window
    terrain: Terrain
    progress: Progress

    @property
    def inner(self) -> Window:
        return self.window.inside(self.around)

    def valid(self) -> np.ndarray:
        return self.terrain.valid()[self.inner.slices]

    def in_range(self, observers: Sequence[Observer]) -> dict[int, Observer]:
        """The observers in the tile or its halo by index, with cells counted from its corner."""
        return Frame(self.around).enter(observers)


def tiles(
    inputs: Inputs, distance: float, bytes_per_cell: float, progress: Progress, overhang: int = 0
) -> Iterator[Tile]:
    """Check the memory at once, and return an iterator that reads the DEM tile by tile.

    The halo is `overhang` cells wider than sight lines of that `distance` need.
    """
    grid = inputs.grid
    side = tile_side(grid.cell_size.reach(distance))
    require_memory_for_tiles(inputs, distance, bytes_per_cell)

    def read() -> Iterator[Tile]:
        region = inputs.dem.region
        windows = list(region.tiles(side))
        for index, window in enumerate(windows):
            around = grid.in_range(window.grown(overhang, overhang), distance).clipped(region)
            terrain = inputs.dem.terrain(around)
            yield Tile(window, around, terrain, step(progress, index, len(windows)))

    return read()


def count_observers(
    job: Job, observers: Sequence[Observer], canvas: Canvas, progress: Progress
) -> float:
    """Draw how many observers see each cell. Returns the area seen, in square metres."""
    announce(progress, tr("Computing the viewsheds"))
    inputs, area, count_water = job.inputs, 0.0, job.study.landscape.water.counts
    for tile in tiles(inputs, longest_range(observers), 16, progress):
        counts = draw_counts(job, tile, observers, canvas)
        counted = tile.terrain.counted_weights(None, count_water, None)
        seen = counts * tile.terrain.dense_weights(counted)[tile.inner.slices] > 0
        area += inputs.grid.cell_size.areas(tile.window).sum(where=seen)
    return float(area)


def map_height_needed(
    job: Job, observers: Sequence[Observer], canvas: Canvas, progress: Progress
) -> None:
    """Draw the least target height at which some observer sees each cell."""
    announce(progress, tr("Finding the heights that are needed"))
    canvas.unit = "m"
    for tile in tiles(job.inputs, longest_range(observers), 16, progress):
        near = list(tile.in_range(observers).values())
        heights = heights_over(tile.terrain, near, tile.inner, job.workers, tile.progress)
        canvas.draw(tile.window, heights, ~np.isnan(heights))


def draw_counts(job: Job, tile: Tile, observers: Sequence[Observer], canvas: Canvas) -> np.ndarray:
    near = tile.in_range(observers).values()
    counts = viewshed(tile.terrain, near, workers=job.workers, progress=tile.progress)
    canvas.draw(tile.window, counts[tile.inner.slices], tile.valid())
    return counts[tile.inner.slices]


def longest_range(observers: Sequence[Observer]) -> float:
    return max((each.sight.range for each in observers), default=1.0)
