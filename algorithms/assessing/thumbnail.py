"""A sample of the terrain and its coverage, small enough to draw."""

import numpy as np

from ...core.model.window import Window

MOST_PIXELS = 1300


class Thumbnail:
    """Holds every `stride`-th row and column of `window`."""

    def __init__(self, window: Window) -> None:
        self.window = window
        self.stride = -(-max(window.shape) // MOST_PIXELS)
        shape = tuple(-(-length // self.stride) for length in window.shape)
        self.surface = np.full(shape, np.nan, np.float32)
        self.counts = np.zeros(shape, np.uint32)
        self.demand = np.zeros(shape, bool)

    def enter(
        self, tile: Window, surface: np.ndarray, counts: np.ndarray, weights: np.ndarray
    ) -> None:
        part = tile.clipped(self.window)
        if not part.size:
            return
        local = part.inside(self.window)
        pixels = Window(*(-(-side // self.stride) for side in local))
        first_row, first_column = -local.top % self.stride, -local.left % self.stride
        for picture, values in ((self.surface, surface), (self.counts, counts)):
            sampled = values[part.inside(tile).slices][
                first_row :: self.stride, first_column :: self.stride
            ]
            picture[pixels.slices] = sampled
        # Any demand in a pixel marks it, or points and thin lines would vanish.
        rows, columns = np.nonzero(weights[part.inside(tile).slices])
        self.demand[(rows + local.top) // self.stride, (columns + local.left) // self.stride] = True
