"""Jobs that read, compute and write a tile at a time, so that the DEM need not fit in memory."""

from collections.abc import Iterator, Sequence
from enum import Enum
from typing import NamedTuple

import numpy as np

from ...core import Observer, Progress, Terrain, viewshed
from ...core.model.window import Window, tile_side
from ...core.runtime.progress import Stage, step
from ...core.visibility.exact.height_needed import heights_over
from ...core.visibility.total import exact_pays, view_map
from ...support.translation import tr
from ..reading.demand import Totals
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


def count_observers(
    job: Job, observers: Sequence[Observer], canvas: Canvas, progress: Progress
) -> float:
    """Draw how many observers see each cell. Returns the area seen, in square metres."""
    inputs, area, count_water = job.inputs, 0.0, job.arguments.switch("COUNT_WATER")
    for tile in tiles(inputs, _longest_range(observers), 16, progress):
        counts = _draw_counts(job, tile, observers, canvas)
        counted = tile.terrain.counted_weights(None, count_water, None)
        seen = counts * tile.terrain.dense_weights(counted)[tile.inner.slices] > 0
        area += inputs.grid.cell_size.areas(tile.window).sum(where=seen)
    return float(area)


def map_height_needed(
    job: Job, observers: Sequence[Observer], canvas: Canvas, progress: Progress
) -> None:
    """Draw the least target height at which some observer sees each cell."""
    canvas.unit = "m"
    for tile in tiles(job.inputs, _longest_range(observers), 16, progress):
        near = list(tile.in_range(observers).values())
        heights = heights_over(tile.terrain, near, tile.inner, job.workers, tile.progress)
        canvas.draw(tile.window, heights, ~np.isnan(heights))


def map_total_viewshed(
    job: Job, units: Units, reverse: bool, canvas: Canvas, seen: Canvas | None = None
) -> float:
    """Draw the total viewshed. Returns its highest value.

    With `seen` to work on, what the existing sites see is left out.
    """
    inputs = job.inputs
    sight, grid, directions = inputs.sight, inputs.grid, inputs.directions()
    mapping = Stage(job.log, 0.05 if seen else 0, 0.99)
    parts = tiles(inputs, sight.range, 48, mapping)
    totals = unseen = inputs.demand.survey(inputs.dem)
    if seen:
        unseen = _draw_existing(job, seen, Stage(job.log, 0, mapping.start))
        _tell_of_existing(totals, unseen, job.log)
    cells = grid.in_range(inputs.demand.window, sight.range).size
    # Decided once, or the map would show a seam between an exact tile and an estimated one.
    exact = exact_pays(
        unseen.cells, cells, grid.cell_size.reach(sight.range), grid.shape, directions
    )
    highest = 0.0
    for tile in parts:
        weights = inputs.demand.dense_weights(tile.terrain, tile.around)
        if seen:
            weights *= seen.read(tile.around) == 0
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


def _draw_existing(job: Job, canvas: Canvas, progress: Progress) -> Totals:
    """Draw how many existing sites see each cell. Returns the demand that none sees.

    It is a pass of its own, since their ranges would otherwise widen the halo of the map's tiles.
    """
    inputs, weight, cells = job.inputs, 0.0, 0
    observers = inputs.observers("EXISTING").observers
    for tile in tiles(inputs, _longest_range(observers), 24, progress):
        counts = _draw_counts(job, tile, observers, canvas)
        weights = inputs.demand.dense_weights(tile.terrain.within(tile.inner), tile.window)
        unseen = weights[counts == 0]
        weight += float(unseen.sum(dtype=np.float64))
        cells += np.count_nonzero(unseen)
    return Totals(weight, cells)


def _tell_of_existing(demand: Totals, unseen: Totals, log: Progress) -> None:
    if unseen.cells:
        text = tr("The existing sites see {share:.1%} of the demand. The map is of the rest.")
        log.info(text.format(share=max(1 - unseen.weight / demand.weight, 0)))
    else:
        log.warn(tr("The existing sites see all the demand, so one more would add nothing."))


def _draw_counts(job: Job, tile: Tile, observers: Sequence[Observer], canvas: Canvas) -> np.ndarray:
    near = tile.in_range(observers).values()
    counts = viewshed(tile.terrain, near, workers=job.workers, progress=tile.progress)
    canvas.draw(tile.window, counts[tile.inner.slices], tile.valid())
    return counts[tile.inner.slices]


def _longest_range(observers: Sequence[Observer]) -> float:
    return max((each.sight.range for each in observers), default=1.0)
