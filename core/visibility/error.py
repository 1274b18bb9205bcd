"""The error of a total viewshed: Σ |map − exact| / Σ exact, over random cells."""

import math
from typing import NamedTuple

import numpy as np

from ..model.bitset import Bitset
from ..model.sight import Sight
from ..model.terrain import Terrain
from ..model.window import Window
from ..runtime.progress import Progress
from ..runtime.workers import Workers
from .views import views_of
from .weighing import observers_at

# How many cells are checked. Uneven weights need the most, since a few views then hold much of the
# sum.
FEWEST_CHECKS, MOST_CHECKS = 100, 500


class Part(NamedTuple):
    """One `window` of a map, with the terrain and the weights of the larger window `around` it.

    The weights of `exact_cells` are added up from exact viewsheds, and rays find the rest.
    """

    window: Window
    around: Window
    terrain: Terrain
    weights: np.ndarray
    exact_cells: np.ndarray

    @property
    def inner(self) -> Window:
        return self.window.inside(self.around)

    def left_to_rays(self) -> "Part":
        if not self.exact_cells.any():
            return self
        light = np.where(self.exact_cells, np.float32(0), self.weights)
        return self._replace(weights=light, exact_cells=np.zeros_like(self.exact_cells))


class ErrorSample:
    """Random `cells` of a map, as rows and columns, with the weight that each sees, or NaN.

    They are drawn before the map is made, so they do not depend on how it is tiled.
    """

    def __init__(self, cells: np.ndarray, sight: Sight, reverse: bool) -> None:
        self.cells, self._sight, self._reverse = cells, sight, reverse
        # The map's values, the exact ones, and the exact ones for only the weights that rays find.
        self.mapped, self.exact, self.for_rays = np.full((3, len(cells)), np.nan)
        self.is_whole = False

    @property
    def checked(self) -> int:
        return int(np.count_nonzero(~np.isnan(self.exact)))

    @property
    def percent(self) -> float:
        return self.error_of(self.mapped - self.exact)[0]

    def error_of(self, differences: np.ndarray) -> tuple[float, float]:
        """Return the error in percent and its standard error, over the cells weighed so far."""
        known = ~np.isnan(self.exact)
        off, exact = np.abs(differences[known]), self.exact[known]
        whole = float(exact.sum() or off.sum() or 1)
        share = float(off.sum()) / whole
        return 100 * share, 100 * math.sqrt(np.square(off - share * exact).sum()) / whole

    def within(self, window: Window) -> np.ndarray:
        """Return the indexes of the cells that lie in a window."""
        inside = (self.cells >= window[:2]) & (self.cells < window[2:])
        return np.flatnonzero(inside.all(axis=1))

    def read(self, values: np.ndarray, window: Window, into: np.ndarray) -> None:
        """Copy the `values` of a window at the sampled cells `into` one of the sample's arrays."""
        numbers = self.within(window)
        into[numbers] = values[tuple((self.cells[numbers] - window[:2]).T)]

    def weigh(self, part: Part, share: float, workers: Workers, progress: Progress) -> None:
        """Compute the missing exact values in `part`, among the first `share` of the cells."""
        numbers, terrain, self.is_whole = self.within(part.window), part.terrain, share == 1
        numbers = numbers[(numbers < share * len(self.cells)) & np.isnan(self.exact[numbers])]
        local = self.cells[numbers] - part.around[:2]
        valid = terrain.takes_observers(self._sight.ends(self._reverse)[0].on_surface)
        numbers, local = (each[valid[tuple(local.T)]] for each in (numbers, local))
        if not len(numbers):
            return
        heavy, weighted = Bitset.of(part.exact_cells).bits, Bitset.of(part.weights > 0).bits
        rest, observers = weighted & ~heavy, observers_at(local, self._sight)
        views = views_of(terrain, observers, workers, progress, self._reverse)
        for number, view in zip(numbers, views, strict=True):
            self.for_rays[number] = view.weight(rest, part.weights)
            self.exact[number] = self.for_rays[number] + view.weight(heavy, part.weights)


def random_cells(window: Window, count: int, valid: float, batch: int = 0) -> np.ndarray:
    """Draw enough cells that about `count` have an elevation, if the share `valid` of all do.

    Different values of `batch` share no cell, unless the window has too few.
    """
    draws = min(round(count / max(valid, 0.001)), window.size)
    total = min((batch + 1) * draws, window.size)
    rng, drawn = np.random.default_rng(0), np.zeros(0, np.int64)
    while len(drawn) < total:
        more = np.append(drawn, rng.choice(window.size, draws, replace=False))
        drawn = more[np.sort(np.unique(more, return_index=True)[1])]
    rows, columns = np.divmod(drawn[total - draws : total], max(window.shape[1], 1))
    return np.column_stack([rows + window.top, columns + window.left])
