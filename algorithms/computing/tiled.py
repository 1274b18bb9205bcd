"""Jobs that read, compute and write a tile at a time, so that the DEM need not fit in memory."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...core import (
    FEWEST_CHECKS,
    MOST_CHECKS,
    OVERHANG,
    Cell,
    Census,
    ErrorSample,
    Method,
    Observer,
    Progress,
    Stage,
    Terrain,
    Window,
    heights_over,
    method_for_map,
    standing,
    step,
    tile_side,
    view_map,
    viewshed,
)
from ...support.translation import tr
from ..reading.demand import Totals
from ..reading.inputs import Inputs
from ..studies.goals import MapViews
from .canvas import Canvas
from .frame import Frame
from .job import Job
from .memory import require_memory_for_tiles

# For each cell of a total viewshed's tile, and more where rays read their wedges.
MAP_BYTES, WEDGE_BYTES = 48, 80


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


class TotalMap(NamedTuple):
    """`best` is the cell that sees the most, unless the map is of what is left or seen from."""

    highest: float
    best: Cell | None
    is_exact: bool
    sample: ErrorSample


def tiles(
    inputs: Inputs, distance: float, bytes_per_cell: float, progress: Progress, overhang: int = 0
) -> Iterator[Tile]:
    """The memory is checked at once, and the DEM is read as the tiles are taken.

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
            yield Tile(
                window, around, inputs.dem.terrain(around), step(progress, index, len(windows))
            )

    return read()


def count_observers(
    job: Job, observers: Sequence[Observer], canvas: Canvas, progress: Progress
) -> float:
    """Draw how many observers see each cell. Returns the area seen, in square metres."""
    inputs, area, count_water = job.inputs, 0.0, job.study.landscape.water.counts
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


def map_total_viewshed(job: Job[MapViews], canvas: Canvas, seen: Canvas | None = None) -> TotalMap:
    """Draw the total viewshed. With `seen` to work on, what the existing sites see is left out."""
    inputs, units, directions = job.inputs, job.study.goal.units, job.study.effort.directions
    sight, grid, reverse = (
        inputs.sight,
        inputs.grid,
        bool(job.study.demand and job.study.demand.reverse),
    )
    mapping = Stage(job.log, 0.05 if seen else 0, 0.99)
    require_memory_for_tiles(inputs, sight.range, MAP_BYTES)
    totals = unseen = inputs.demand.survey(inputs.dem)
    if seen:
        unseen = _draw_existing(job, seen, Stage(job.log, 0, mapping.start))
        _tell_of_existing(totals, unseen, job.log)
    window, reach = (
        grid.in_range(inputs.demand.window, sight.range),
        grid.cell_size.reach(sight.range),
    )
    census = unseen.census._replace(cells=totals.census.cells)
    # Decided once, or the map would show a seam between tiles with different methods.
    method = method_for_map(census, reach, grid.shape, window.size * directions)
    checks = 0 if method.is_exact else FEWEST_CHECKS if method == Method() else MOST_CHECKS
    sample = ErrorSample(window, checks, census.cells / inputs.demand.window.size)
    highest, best, needed = 0.0, None, MAP_BYTES + WEDGE_BYTES * method.wedges
    for tile in tiles(inputs, sight.range, needed, mapping, OVERHANG * method.wedges):
        weights = inputs.demand.dense_weights(tile.terrain, tile.around)
        if seen:
            weights *= seen.read(tile.around) == 0
        exact_cells = method.exact_cells(weights)
        if units == "square metres":
            weights *= grid.cell_size.areas(tile.around)
        wanted = tile.terrain.takes_observers(sight.ends(reverse)[0].on_surface)[tile.inner.slices]
        values = view_map(
            tile.terrain, sight, weights, tile.inner, wanted,
            reverse=reverse, directions=directions, exact_cells=exact_cells, wedges=method.wedges,
            workers=job.workers, progress=tile.progress,
        )  # fmt: skip
        sample.check(
            values, tile.window, tile.around, tile.terrain, sight, weights, reverse,
            job.workers.local, standing(tile.progress, 1),
        )  # fmt: skip
        if units == "percent":
            values = np.minimum(values * (100 / totals.weight), 100)
        canvas.draw(tile.window, values, wanted)
        row, column = divmod(int(values.argmax()), values.shape[1])
        if values[row, column] > highest:
            highest, best = (
                float(values[row, column]),
                (tile.window.top + row, tile.window.left + column),
            )
    return TotalMap(highest, None if seen or reverse else best, method.is_exact, sample)


def _draw_existing(job: Job, canvas: Canvas, progress: Progress) -> Totals:
    """Draw how many existing sites see each cell. Returns the demand that none sees.

    It is a pass of its own, since their ranges would otherwise widen the halo of the map's tiles.
    """
    inputs, weight, census = job.inputs, 0.0, Census()
    observers = inputs.existing.observers if inputs.existing else []
    for tile in tiles(inputs, _longest_range(observers), 24, progress):
        counts = _draw_counts(job, tile, observers, canvas)
        weights = inputs.demand.dense_weights(tile.terrain.within(tile.inner), tile.window)
        weights *= counts == 0
        weight += float(weights.sum(dtype=np.float64))
        census = census.joined(Census.of(weights, weights.size))
    return Totals(weight, census)


def _tell_of_existing(demand: Totals, unseen: Totals, log: Progress) -> None:
    if unseen.census.weighted:
        text = tr(
            "The existing sites see {share:.1%} of the area to cover. The map is of the rest."
        )
        log.info(text.format(share=max(1 - unseen.weight / demand.weight, 0)))
    else:
        log.warn(
            tr("The existing sites see the whole area to cover, so one more would add nothing.")
        )


def _draw_counts(job: Job, tile: Tile, observers: Sequence[Observer], canvas: Canvas) -> np.ndarray:
    near = tile.in_range(observers).values()
    counts = viewshed(tile.terrain, near, workers=job.workers, progress=tile.progress)
    canvas.draw(tile.window, counts[tile.inner.slices], tile.valid())
    return counts[tile.inner.slices]


def _longest_range(observers: Sequence[Observer]) -> float:
    return max((each.sight.range for each in observers), default=1.0)
