"""Strange results, each with its likely cause. A clean run draws no warning from here."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...core import Cell, Observer, Terrain, find_links, viewshed
from ...core.internal import Window, distances, kind_of, line_of_sight
from ...support.translation import tr
from ..computing.job import Job
from ..equipment.interface import equipment_of
from ..reading.log import first_few, watched
from .coverage.site_views import cut_out
from .site_list import SiteList

# A view of this many cells is next to nothing.
FEW_CELLS = 9
# Sites that are glanced at, over that many cells. A few of them get their whole view, if it fits.
GLANCED, GLANCE, STUDIED, MOST_CELLS = 200, 8, 20, 4_000_000
# Sites whose lines are followed, how many of each, and how far.
FOLLOWED, LINES, FOLLOWED_CELLS = 8, 100, 500
# The shares of those lines that may cross nodata before a note, and before a warning.
SOME_UNKNOWN, MUCH_UNKNOWN = 0.02, 1 / 3


# Returns how many cells of a terrain a site covers.
CountCells = Callable[[Terrain, Observer], int]


def doubt_views(job: Job[Any], sites: SiteList) -> bool:
    """Warn of sites that see next to nothing, or across nodata. Returns whether any is blind."""
    observers = sites.observers
    blind = _blind(job, observers)
    if blind:
        text = tr("These sites see next to nothing: {names}.")
        names = first_few(list(blind), lambda index: sites.members[index].label)
        causes = list(blind.values())
        job.log.warn(f"{text.format(names=names)} {max(causes, key=causes.count)}")
    _doubt_voids(job, observers)
    job.study.equipment.doubt_model(job.inputs, observers)
    return bool(blind)


def doubt_map(job: Job[Any], best: Cell) -> bool:
    """Do as `doubt_views` for a total viewshed, by its `best` cell."""
    observers = [Observer(*best, job.inputs.sight)]
    if blind := _blind(job, observers):
        job.log.warn(tr("Even the best cell sees next to nothing.") + " " + blind[0])
    _doubt_voids(job, observers)
    return bool(blind)


def doubt_no_coverage(job: Job[Any], observers: Sequence[Observer]) -> None:
    demand, sizes = job.inputs.demand.window, job.inputs.grid.cell_size
    first, last = demand[:2], np.subtract(demand[2:], 1)
    cells = (each.cell for each in watched(observers, job.log))
    gaps = [float(distances(sizes, cell, *np.clip(cell, first, last))) for cell in cells]
    cause = tr("It is hidden, or outside their sectors. Check the heights and the azimuths.")
    if all(gap > each.sight.range for gap, each in zip(gaps, observers, strict=True)):
        text = tr("It is {distance:,.0f} m or more away, beyond their range. Check [MAX_DISTANCE].")
        cause = text.format(distance=min(gaps))
    job.log.warn(tr("The sites see none of the area to cover.") + " " + cause)


def _blind(job: Job[Any], observers: Sequence[Observer]) -> dict[int, str]:
    """Return why each blind site is so, by its index. Buried ones have had their warning."""
    dem, suspects = job.inputs.dem, []
    sample = [] if dem.is_buried else _read(job, observers, GLANCED)
    for indexes, terrain, cells in dem.around([observers[each].cell for each in sample], GLANCE):
        for index, cell in zip(map(sample.__getitem__, indexes), cells, strict=True):
            near = Window.at(*cell).grown(GLANCE, GLANCE).clipped(terrain.window)
            local = observers[index].at((cell[0] - near.top, cell[1] - near.left))
            is_buried = terrain.buries(cell, local.sight.ends()[0])
            if not is_buried and _seen(job, terrain.within(near), local) <= FEW_CELLS:
                suspects.append(index)
    causes = {}
    for index in sorted(suspects)[:STUDIED]:
        observer = observers[index]
        window = job.inputs.grid.in_range(Window.at(*observer.cell), observer.sight.range)
        if window.size <= MOST_CELLS:
            why_blind = equipment_of(observer.sight).why_blind
            causes[index] = why_blind(*_cut_out(job, observer, window), partial(_seen, job))
    return {index: cause for index, cause in causes.items() if cause}


def _doubt_voids(job: Job[Any], observers: Sequence[Observer]) -> None:
    crossing = followed = 0
    for index in _read(job, observers, FOLLOWED) if job.inputs.dem.has_voids else ():
        spot = Window.at(*observers[index].cell)
        window = job.inputs.grid.in_range(spot, observers[index].sight.range)
        window = window.clipped(spot.grown(FOLLOWED_CELLS, FOLLOWED_CELLS))
        terrain, observer = _cut_out(job, observers[index], window)
        if not kind_of(observer.sight).within_sight:
            # A sample of its sight lines tells as much, in a tenth of the time.
            observer = replace(observer, sight=line_of_sight(observer.sight))
        seen = np.argwhere(viewshed(terrain, observer, workers=job.workers.local))
        targets = [Observer(*seen[each].tolist()) for each in _spread(len(seen), LINES)]
        followed += len(targets)
        if np.isnan(terrain.surface).any():
            lines = find_links(terrain, [observer], targets, workers=job.workers.local)
            crossing += np.count_nonzero(lines.unknown)
    if crossing > SOME_UNKNOWN * followed:
        text = tr(
            "About {share:.0%} of what is seen lies beyond nodata, which is taken to hide nothing. "
            "Fill the voids of the DEM, or use one that covers the ground between."
        )
        tell = job.log.warn if crossing > MUCH_UNKNOWN * followed else job.log.info
        tell(text.format(share=crossing / followed))


def _cut_out(job: Job[Any], observer: Observer, window: Window) -> tuple[Terrain, Observer]:
    job.log.update(0)
    return cut_out(job.inputs, observer, window.clipped(job.inputs.dem.region))


def _seen(job: Job[Any], terrain: Terrain, observer: Observer) -> int:
    return int(np.count_nonzero(viewshed(terrain, observer, workers=job.workers.local)))


def _read(job: Job[Any], observers: Sequence[Observer], most: int) -> list[int]:
    """Return the indexes of some of the sites on the part of the DEM that is read."""
    region = job.inputs.dem.region
    inside = [index for index, each in enumerate(observers) if region.holds(*each.cell)]
    return [inside[each] for each in _spread(len(inside), most)]


def _spread(count: int, most: int) -> list[int]:
    """Return at most that many indexes, evenly spread."""
    return np.linspace(0, count - 1, min(count, most)).round().astype(int).tolist()
