"""Detects sea that the user has not declared as water, and lakes, which are perfectly flat."""

import numpy as np

from ....core import Cell, Progress
from ....core.internal import Window, blocks_of
from ....support.translation import tr

# Depths in metres, each with the share of a DEM that dry land seldom has below it.
SEA_BED = {100: 0.01, 15: 0.2}
# Nodata may be sea if it is this share of the DEM, and half its shore is within so many metres of
# 0.
MUCH_NODATA, LOW_SHORE = 0.05, 15
# Over lines shorter than this many metres the sea bulges by less than 2 m, and hides little.
SHORT_LINE = 10_000
# A lake has at least this many cells, and square metres. A flat roof or a car park is smaller.
FEWEST_CELLS, LEAST_AREA = 100, 50_000
# A DEM with fewer distinct heights than this is synthetic, and not surveyed.
FEWEST_HEIGHTS = 8


class SeaEvidence:
    """Counts, tile by tile, the cells that suggest sea bed or a sea of nodata."""

    def __init__(self) -> None:
        self._cells = self.nodata = self._shore = self._low_shore = 0
        self._deep = dict.fromkeys(SEA_BED, 0)

    def add(self, ground: np.ndarray) -> None:
        self._cells += ground.size
        for depth in SEA_BED:
            self._deep[depth] += np.count_nonzero(ground < -depth)
        if (void := np.isnan(ground)).any():
            self.nodata += np.count_nonzero(void)
            for heights, beside in ((ground, void), (ground.T, void.T)):
                for shore in (heights[1:][beside[:-1]], heights[:-1][beside[1:]]):
                    self._shore += np.count_nonzero(~np.isnan(shore))
                    self._low_shore += np.count_nonzero(np.abs(shore) <= LOW_SHORE)

    def warn_if_sea(self, name: str, longest_line: float, log: Progress) -> bool:
        """Warn of a likely sea. Return whether the warning was that the nodata may be sea."""
        remedy = tr("If it is, set [WATER] to everything at or below the water level.")
        for depth, share in SEA_BED.items():
            if self._deep[depth] > share * (valid := self._cells - self.nodata):
                text = tr(
                    "{share:.0%} of “{layer}” is over {depth} m below sea level, and may be "
                    "sea bed."
                )
                text = text.format(share=self._deep[depth] / valid, layer=name, depth=depth)
                log.warn(f"{text} {remedy}")
                return False
        coastal = self.nodata > MUCH_NODATA * self._cells and self._low_shore > self._shore / 2
        if may_be_sea := coastal and longest_line > SHORT_LINE:
            text = tr(
                "The nodata of “{layer}” has a low shore, and may be sea, which would hide what "
                "is beyond."
            )
            log.warn(f"{text.format(layer=name)} {remedy}")
        return may_be_sea


def missed_sea(problem: str) -> str:
    advice = tr("It is taken as ground. To treat it as water, set [WATER] to find the sea.")
    return f"{problem} {advice}"


def lake_around(ground: np.ndarray, cell: Cell, cell_area: float) -> np.ndarray | None:
    """Return a mask of the lake that holds `cell`, or None if it lies in none."""
    from scipy import ndimage

    labels, _ = ndimage.label(blocks_of(ground == ground[cell]))
    patch = labels == labels[cell]
    count = np.count_nonzero(patch)
    if not labels[cell] or count < FEWEST_CELLS or count * cell_area < LEAST_AREA:
        return None
    # A synthetic plain with a few walls is as flat as a lake, but reaches the edges.
    edges = sum(np.equal(Window.holding(patch), Window.whole(ground.shape)))
    is_surveyed = len(np.unique(ground[~patch & np.isfinite(ground)])) >= FEWEST_HEIGHTS
    return patch if edges <= 2 or (is_surveyed and edges < 4) else None
