"""The weight that cells see, exactly: by looking from them, or back from the weighted cells."""

from collections.abc import Iterable, Sequence

import numpy as np

from ..model.bitset import Bitset
from ..model.sector import sector
from ..model.sight import Observer, Sight
from ..model.terrain import Terrain
from ..model.window import Window
from ..runtime.progress import Progress
from ..runtime.workers import Workers
from .exact.viewshed import part_of
from .views import views_of


def weights_seen(
    terrain: Terrain,
    sight: Sight,
    weights: np.ndarray,
    cells: np.ndarray,
    workers: Workers,
    progress: Progress,
    reverse: bool = False,
    sectors: Sequence[Sight] = (),
) -> np.ndarray:
    """Return the weight seen from each (row, column); with `sectors`, the most in any one."""
    observers, among = observers_at(cells, sight), Bitset.of(weights > 0).bits
    views, seen = views_of(terrain, observers, workers, progress, reverse), []
    for observer, view in zip(observers, views, strict=True):
        parts = [part_of(view, terrain, Observer(*observer.cell, each)) for each in sectors]
        seen.append(max(each.weight(among, weights) for each in parts or [view]))
    return np.array(seen, float)


def weight_of_targets(
    terrain: Terrain,
    weights: np.ndarray,
    seers: Iterable[tuple[Observer, Bitset]],
    window: Window,
    facing: Sight | None = None,
) -> np.ndarray:
    """Return the weight of some targets that each cell of a window sees.

    `seers` pairs each target with the cells that see it. `facing` limits those to its azimuths.
    """
    sums = np.zeros(window.shape)
    for target, view in seers:
        if view.window.clipped(window).size:
            part = _facing(view, terrain, target, facing) if facing else view
            part.add_to(sums, weights[target.cell], window)
    return sums


def observers_at(cells: np.ndarray, sight: Sight) -> list[Observer]:
    return [Observer(row, column, sight) for row, column in cells.tolist()]


def _facing(seers: Bitset, terrain: Terrain, target: Observer, sight: Sight) -> Bitset:
    """Return the `seers` that have the target in their sector; a few more if cell shapes vary."""
    sizes, margin = terrain.cell_size, 0.0
    if not sizes.constant:
        margin = float(np.degrees(np.ptp(np.log(sizes.widths / sizes.heights)))) / 2
    if (span := sight.azimuth_span + 2 * margin) >= 360:
        return seers
    start = sight.azimuth_from + 180 - margin
    return sector(seers, target.cell, sizes.at(*target.cell), start, span)
