"""A sample of the terrain and its coverage, small enough to draw."""

import copy

import numpy as np

from ....core.internal import Window
from ...computing.tiled import Tile
from ...reading.log import watched
from ...reading.rasters.dem import Dem

MOST_PIXELS = 1300
# What can be drawn on the demand: counts, and the classes of `assessment.py`.
LAYERS = "counts", "added", "changed"

# The margin of a part, as a share of its size and in pixels.
MARGIN, LEAST_MARGIN = 0.15, 25


class Thumbnail:
    """Holds every `stride`-th row and column of `window`."""

    def __init__(self, window: Window) -> None:
        self.window = window
        self.stride = -(-max(window.shape) // MOST_PIXELS)
        shape = tuple(-(-length // self.stride) for length in window.shape)
        self.surface = np.full(shape, np.nan, np.float32)
        self.layers = {name: np.zeros(shape, np.uint32) for name in LAYERS}
        self.allowed: np.ndarray | None = None
        self.water = np.zeros(shape, bool)
        self.demand = np.zeros(shape, bool)

    @classmethod
    def of_terrain(cls, dem: Dem, window: Window) -> "Thumbnail":
        thumbnail = cls(window)
        for part in watched(window.tiles(2048), dem.log):
            tile = Tile(part, part, dem.terrain(part), dem.log)
            dry = tile.terrain.dense_weights(tile.terrain.counted_weights(None, False, None))
            thumbnail.enter(tile, dry)
        return thumbnail

    def around(self, cells: np.ndarray) -> "Thumbnail":
        """Return the part round these rows and columns, or all if that is little more."""
        shape, pixels = np.array(self.surface.shape), (cells - self.window[:2]) / self.stride
        margin = max(MARGIN * np.ptp(pixels, axis=0).max(), LEAST_MARGIN)
        start = np.clip(pixels.min(axis=0) - margin, 0, shape).astype(int)
        end = np.clip(np.ceil(pixels.max(axis=0) + margin), 0, shape).astype(int)
        if not 0 < np.prod(end - start) < shape.prod() / 2:
            return self
        part, slices = copy.copy(self), tuple(map(slice, start, end))
        corners = (np.array([start, end]) * self.stride + self.window[:2]).ravel().tolist()
        part.window = Window(*corners).clipped(self.window)
        part.surface, part.water = self.surface[slices], self.water[slices]
        part.demand = self.demand[slices]
        part.layers = {name: each[slices] for name, each in self.layers.items()}
        part.allowed = None if self.allowed is None else self.allowed[slices]
        return part

    def enter(self, source: Tile, weights: np.ndarray, **drawn: np.ndarray | None) -> None:
        tile, terrain, inner = source.window, source.terrain, source.inner.slices
        part = tile.clipped(self.window)
        if not part.size:
            return
        local = part.inside(self.window)
        pixels = Window(*(-(-side // self.stride) for side in local))
        first_row, first_column = -local.top % self.stride, -local.left % self.stride
        layers = [
            (self.surface, np.where(source.valid(), terrain.surface[inner], np.nan)),
            *((self.layers[name], each) for name, each in drawn.items() if each is not None),
        ]
        if terrain.water is not None:
            layers.append((self.water, terrain.water[inner]))
        for picture, values in layers:
            sampled = values[part.inside(tile).slices][
                first_row :: self.stride, first_column :: self.stride
            ]
            picture[pixels.slices] = sampled
        # Any demand in a pixel marks it, or points and thin lines would vanish.
        rows, columns = np.nonzero(weights[part.inside(tile).slices])
        self.demand[(rows + local.top) // self.stride, (columns + local.left) // self.stride] = True

    def mark_allowed(self, area: Window, cells: np.ndarray) -> None:
        """Mark each pixel that holds any allowed cell, so that a strip along a road shows."""
        self.allowed, part = np.zeros(self.demand.shape, bool), area.clipped(self.window)
        for tile in part.tiles(2048):
            rows, columns = np.nonzero(cells[tile.inside(area).slices])
            local = tile.inside(self.window)
            self.allowed[
                (rows + local.top) // self.stride, (columns + local.left) // self.stride
            ] = True
