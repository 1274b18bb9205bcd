"""Jobs that read, compute and write a tile at a time, so that the DEM need not fit in memory."""

from collections.abc import Iterator, Sequence
from enum import Enum
from typing import NamedTuple

import numpy as np

from ...core import Observer, Progress, Terrain, viewshed
from ...core.model.window import Window, tile_side
from ...core.runtime.progress import Stage, step
from ...core.visibility.total import exact_pays, view_map
from ..reading.inputs import Inputs
from .canvas import Canvas
from .frame import Frame
from .job import Job
from .memory import require_memory_for_tiles


class Tile(NamedTuple):
    """`window` is the tile, and `around` adds the halo that its sight lines cross."""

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


class Units(Enum):
    SQUARE_METRES, WEIGHT, PERCENT = range(3)


def tiles(
    inputs: Inputs, distance: float, bytes_per_cell: float, progress: Progress
) -> Iterator[Tile]:
    """The memory is checked at once, and the DEM is read as the tiles are taken."""
    grid = inputs.grid
    side = tile_side(grid.cell_size.reach(distance))
    require_memory_for_tiles(inputs, distance, bytes_per_cell)

    def read() -> Iterator[Tile]:
        region = inputs.dem.region
        windows = list(region.tiles(side))
        for index, window in enumerate(windows):
            around = grid.in_range(window, distance).clipped(region)
            yield Tile(
                window, around, inputs.dem.terrain(around), step(progress, index, len(windows))
            )

    return read()


def count_observers(job: Job, observers: Sequence[Observer], canvas: Canvas) -> float:
    """Draw how many observers see each cell. Returns the area seen, in square metres."""
    inputs, area, count_water = job.inputs, 0.0, job.arguments.switch("COUNT_WATER")
    distance = max((each.sight.range for each in observers), default=1.0)
    for tile in tiles(inputs, distance, 16, job.log):
        near = tile.in_range(observers).values()
        counts = viewshed(tile.terrain, near, workers=job.workers, progress=tile.progress)[
            tile.inner.slices
        ]
        canvas.draw(tile.window, counts, tile.valid())
        counted = tile.terrain.counted_weights(None, count_water, None)
        seen = counts * tile.terrain.dense_weights(counted)[tile.inner.slices] > 0
        area += inputs.grid.cell_size.areas(tile.window).sum(where=seen)
    return float(area)


def map_total_viewshed(job: Job, units: Units, reverse: bool, canvas: Canvas) -> float:
    """Draw the total viewshed. Returns its highest value."""
    inputs = job.inputs
    sight, grid, directions = inputs.sight, inputs.grid, inputs.directions()
    parts = tiles(inputs, sight.range, 48, Stage(job.log, 0, 0.99))
    totals = inputs.demand.survey(inputs.dem)
    # Decided once, or the map would show a seam between an exact tile and an estimated one.
    exact = exact_pays(
        totals.cells, inputs.area.size, grid.cell_size.reach(sight.range), grid.shape, directions
    )
    highest = 0.0
    for tile in parts:
        weights = inputs.demand.dense_weights(tile.terrain, tile.around)
        if units is Units.SQUARE_METRES:
            weights *= grid.cell_size.areas(tile.around)
        values = view_map(
            tile.terrain,
            sight,
            weights,
            tile.inner,
            tile.valid(),
            reverse=reverse,
            directions=directions,
            exact=exact,
            workers=job.workers,
            progress=tile.progress,
        )
        if units is Units.PERCENT:
            values = np.minimum(values * (100 / totals.weight), 100)
        canvas.draw(tile.window, values, tile.valid())
        highest = max(highest, float(values.max()))
    return highest
