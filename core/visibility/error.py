"""The error of a total viewshed: Σ |map − exact| / Σ exact, over random cells."""

import numpy as np

from ..model.sight import Sight
from ..model.terrain import Terrain
from ..model.window import Window
from ..runtime.progress import Progress
from ..runtime.workers import Workers
from .weighing import weights_seen

# Cells that are checked. Uneven weights need the most, since a few views then hold much of the sum.
FEWEST_CHECKS, MOST_CHECKS = 100, 500


class ErrorSample:
    """About `count` cells of a window, of which the share `valid` has an elevation.

    They are drawn before the map is made, so they steer nothing and do not depend on its tiles.
    """

    def __init__(self, window: Window, count: int, valid: float = 1.0) -> None:
        draws = min(round(count / max(valid, 0.001)), window.size)
        drawn = np.random.default_rng(0).choice(window.size, draws, replace=False)
        self._rows, self._columns = np.divmod(drawn, max(window.shape[1], 1))
        self._rows += window.top
        self._columns += window.left
        self.checked, self._off, self._exact = 0, 0.0, 0.0

    @property
    def percent(self) -> float:
        return 100 * self._off / (self._exact or self._off or 1)

    def check(
        self,
        values: np.ndarray,
        tile: Window,
        around: Window,
        terrain: Terrain,
        sight: Sight,
        weights: np.ndarray,
        reverse: bool,
        workers: Workers,
        progress: Progress,
    ) -> None:
        """Enter the `values` of a tile. The terrain and the weights cover `around` it."""
        rows, columns = self._rows - tile.top, self._columns - tile.left
        inside = (rows >= 0) & (rows < tile.shape[0]) & (columns >= 0) & (columns < tile.shape[1])
        cells = np.column_stack([rows, columns])[inside]
        local = cells + np.array(tile.inside(around)[:2])
        valid = terrain.takes_observers(sight.ends(reverse)[0].on_surface)[tuple(local.T)]
        exact = weights_seen(terrain, sight, weights, local[valid], workers, progress, reverse)
        self.checked += len(exact)
        self._off += float(np.abs(values[tuple(cells[valid].T)] - exact).sum())
        self._exact += float(exact.sum())
