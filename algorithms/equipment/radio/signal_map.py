"""The signal of a study's masts: fitted to any readings, and mapped a tile at a time."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ....core import Observer, Progress, Signal, signal_at
from ....core.internal import Window, announce, distances, signal_over
from ....support.translation import tr
from ...computing.frame import Frame
from ...computing.job import Job
from ...computing.memory import require_memory
from ...computing.tiled import Tile, longest_range, tiles
from ...reading.log import watched
from .readings import Readings

# For each cell of a tile.
SIGNAL_BYTES = 36


class Fit(NamedTuple):
    """The readings: the metres to each one's strongest mast, and its dBm by model and measure."""

    metres: np.ndarray
    modelled: np.ndarray
    measured: np.ndarray

    @property
    def loss(self) -> float:
        return float(np.mean(self.modelled - self.measured))

    @property
    def deviation(self) -> float | None:
        return (
            float(np.std(self.modelled - self.measured, ddof=1)) if len(self.metres) > 1 else None
        )


def fit_to(job: Job, masts: Sequence[Observer], readings: Readings) -> Fit:
    """Compare each reading with the mast that the model finds strongest there."""
    job.log.announce(tr("Fitting the extra loss to the readings"))
    cells = [*readings.cells, *(each.cell for each in masts)]
    frame = Frame(Window.union(Window.at(*each) for each in cells))
    require_memory(job.inputs, frame.window.size, 8)
    terrain = job.inputs.dem.terrain(frame.window)
    places = np.subtract(readings.cells, frame.window[:2])
    strongest, metres = np.full((2, len(places)), -np.inf)
    for mast in watched(frame.enter(masts).values(), job.log):
        (levels,) = signal_at(terrain, [mast], places.tolist())
        np.copyto(
            metres, distances(terrain.cell_size, mast.cell, *places.T), where=levels > strongest
        )
        np.maximum(strongest, levels, out=strongest)
    return Fit(metres, strongest, np.array(readings.levels))


def signal_tiles(
    job: Job, masts: Sequence[Observer], progress: Progress
) -> Iterator[tuple[Tile, Signal]]:
    """Yield the signal of each tile. Its `mast` is an index among all the `masts`."""
    announce(progress, tr("Mapping the signal"))
    for tile in tiles(job.inputs, longest_range(masts), SIGNAL_BYTES, progress):
        near = tile.in_range(masts)
        found = signal_over(tile.terrain, [*near.values()], tile.inner, job.workers, tile.progress)
        if len(near) < len(masts):
            found = found._replace(mast=np.array([*near, -1], np.int32)[found.mast])
        yield tile, found
