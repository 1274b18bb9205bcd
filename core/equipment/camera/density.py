"""Maps the pixels a metre with which cameras show the ground."""

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ...model.sight import Observer
from ...model.terrain import Terrain
from ...runtime.progress import SILENT, Progress
from ...runtime.workers import Threads, Workers
from ...visibility.views import views_of
from .camera import Camera
from .frame import vectors_to

# A map of densities goes down to this many pixels a metre.
FAINTEST = 1.0


def faintest(camera: Camera) -> Camera:
    """Return the camera with the least density that is mapped, and so with the map's range."""
    least = min(FAINTEST, camera.density, camera.least_density or math.inf)
    return replace(camera, density=least, least_density=0.0)


def pixel_density(
    terrain: Terrain,
    observers: Iterable[Observer],
    *,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> np.ndarray:
    """Map the most pixels a metre with which any of the cameras shows each cell, as float32.

    The density that a camera requires plays no part. The map is 0 out of sight, out of frame, and
    below one pixel a metre. Nodata is NaN.

    Parameters:
        terrain: The ground.
        observers: The cameras. Observers whose sight is no `Camera` add nothing.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> street = core.Terrain([[0, 0, 0]], cell_size=10)
        >>> lens = core.Camera(observer_height=1.5).aimed(heading=90, tilt=0)
        >>> core.pixel_density(street, [core.Observer(0, 0, lens)])[0, 1:].round().tolist()
        [96.0, 48.0]
    """
    cameras = [
        replace(each, sight=faintest(each.sight))
        for each in observers
        if isinstance(each.sight, Camera)
    ]
    for each in cameras:
        terrain.check_observer(each)
    best, plain = np.zeros(terrain.shape, np.float32), terrain.without_densities()
    views = views_of(plain, cameras, workers or Threads(), progress)
    for each, view in zip(cameras, views, strict=True):
        cells, vectors = vectors_to(terrain, each, view)
        shown = each.sight.focal_length / np.linalg.norm(vectors, axis=0)  # type: ignore[attr-defined]
        best[tuple(cells)] = np.maximum(best[tuple(cells)], shown)
    return np.where(terrain.valid(), best, np.float32(np.nan))
