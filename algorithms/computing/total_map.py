"""The total viewshed of a study, a tile at a time."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...core import Cell, Progress, internal
from ...core.internal import Accuracy, Census, Mapping, Method, Part, Rays, Stage, announce
from ...support.translation import tr
from ..reading.demand import Totals
from ..studies.goals import MapViews
from .canvas import Canvas
from .job import Job
from .memory import require_memory_for_tiles
from .tiled import draw_counts, longest_range, tiles

# Bytes for each cell of a tile, and the extra bytes when rays read their wedges.
MAP_BYTES, WEDGE_BYTES = 48, 80


class TotalMap(NamedTuple):
    """A map's summary. `best` is its highest cell, or None if reversed or with existing sites."""

    highest: float
    best: Cell | None
    accuracy: Accuracy


def map_total_viewshed(job: Job[MapViews], canvas: Canvas, seen: Canvas | None = None) -> TotalMap:
    """Draw the total viewshed. Given a scratch canvas `seen`, leave out what is seen already."""
    inputs, goal, grid, sight = job.inputs, job.study.goal, job.inputs.grid, job.inputs.sight
    reverse = bool(job.study.demand and job.study.demand.reverse)
    progress = Stage(job.log, 0.05 if seen else 0, 0.99)
    require_memory_for_tiles(inputs, sight.range, MAP_BYTES)
    totals = unseen = inputs.demand.survey(inputs.dem)
    if seen:
        unseen = _draw_existing(job, seen, Stage(job.log, 0, progress.start))
        _tell_of_existing(totals, unseen, job.log)
    window = grid.in_range(inputs.demand.window, sight.range)
    reach = grid.cell_size.reach(sight.range)
    census = unseen.census._replace(cells=totals.census.cells)
    directions = internal.DIRECTIONS if goal.tolerance else job.study.effort.directions
    drawing = _Drawing(canvas, totals.weight if goal.units == "percent" else None)
    mapping = Mapping(
        sight,
        reverse,
        # Decided once, or the map would show a seam between tiles with different methods.
        internal.method_for_map(census, reach, grid.shape, window.size * directions),
        window,
        census.cells / inputs.demand.window.size,
        internal.is_exact_affordable(census, reach, grid.shape),
        _Reading(job, seen).parts,
        drawing.draw,
        job.workers,
    )
    if goal.tolerance:
        accuracy = mapping.within(goal.tolerance, progress)
    else:
        accuracy = mapping.with_rays(Rays(directions), progress)
    highest, best = max(drawing.peaks.values(), key=lambda peak: peak[0])
    return TotalMap(highest, best if highest and not (seen or reverse) else None, accuracy)


class _Reading:
    """Reads the tiles of a map. A map of one tile is read only once for all passes."""

    def __init__(self, job: Job[MapViews], seen: Canvas | None) -> None:
        self._job, self._seen = job, seen
        self._whole: dict[Method, Part] = {}

    def parts(self, method: Method, progress: Progress) -> Iterator[tuple[Part, Progress]]:
        if method in self._whole:
            yield self._whole[method], progress
            return
        inputs, needed = self._job.inputs, MAP_BYTES + WEDGE_BYTES * method.wedges
        overhang = internal.OVERHANG * method.wedges
        for tile in tiles(inputs, inputs.sight.range, needed, progress, overhang):
            weights = inputs.demand.dense_weights(tile.terrain, tile.around)
            if self._seen:
                weights *= self._seen.read(tile.around) == 0
            exact_cells = method.exact_cells(weights)
            if self._job.study.goal.units == "square metres":
                weights *= inputs.grid.cell_size.areas(tile.around)
            part = Part(tile.window, tile.around, tile.terrain, weights, exact_cells)
            if tile.window == inputs.dem.region:
                self._whole = {method: part}
            yield part, tile.progress


class _Drawing:
    """Draws tiles, in percent of `whole` if given, and keeps each one's highest value and cell."""

    def __init__(self, canvas: Canvas, whole: float | None) -> None:
        self._canvas, self._whole = canvas, whole
        self.peaks: dict[Cell, tuple[float, Cell]] = {}

    def draw(self, part: Part, values: np.ndarray, wanted: np.ndarray) -> None:
        if self._whole:
            values = np.minimum(values * (100 / self._whole), 100)
        self._canvas.draw(part.window, values, wanted)
        top, left = part.window.top, part.window.left
        row, column = divmod(int(values.argmax()), values.shape[1])
        self.peaks[top, left] = float(values[row, column]), (top + row, left + column)


def _draw_existing(job: Job, canvas: Canvas, progress: Progress) -> Totals:
    """Draw how many existing sites see each cell. Returns the demand that none sees.

    It is a pass of its own, since their ranges would otherwise widen the halo of the map's tiles.
    """
    announce(progress, tr("Computing the viewsheds"))
    inputs, weight, census = job.inputs, 0.0, Census()
    observers = inputs.existing.observers if inputs.existing else []
    for tile in tiles(inputs, longest_range(observers), 24, progress):
        counts = draw_counts(job, tile, observers, canvas)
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
        text = tr("The existing sites see the whole area to cover, so one more would add nothing.")
        log.warn(text)
