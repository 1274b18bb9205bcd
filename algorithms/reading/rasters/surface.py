"""Reads tree and building tops onto the DEM's grid, and checks them against the ground."""

from collections.abc import Callable

import numpy as np

from ....core import InputError
from ....core.internal import LOWEST_OBSTACLE, Window
from ....support.translation import tr
from ..log import Log, watched
from .alignment import Alignment
from .heights import Heights, declared_unit

Reader = Callable[[Window], np.ndarray]
# Any real surface leaves some ground bare. A surface likely has another datum if it has obstacles
# on the share `ALL_OBSTACLES` of its cells, and values on `WHOLE_SURFACE` of the ground.
ALL_OBSTACLES, WHOLE_SURFACE = 0.99, 0.9
# Two surveys seldom differ by a metre, so a surface that much lower on this share is suspect.
MUCH_BELOW = 0.1


class Surface:
    """A raster of elevations, or with `is_height`, of heights above the ground.

    Only `region` is checked. `buries_all` says that it was found to cover nearly all the ground.
    """

    def __init__(
        self, alignment: Alignment, is_height: bool, region: Window, unit: float, log: Log
    ) -> None:
        self._alignment, band = alignment, alignment.band
        self.is_height, self._name, self._log = is_height, band.name, log
        self._region = region.clipped(alignment.window)
        self._is_whole = region == alignment.grid.window
        unit = declared_unit(band, log) or unit
        self._heights = Heights(band, unit, alignment.under(region), log, is_height)
        self.buries_all = False
        self._is_finer = alignment.fineness > 1.1
        use = tr("They are heights above the ground.") if is_height else tr("They are elevations.")
        aligned = tr("It is aligned to the DEM's grid, by the nearest cell.")
        if self._is_finer:
            aligned = tr("It is aligned to the DEM's grid, by the highest value in each cell.")
        band.tell(log, self._heights.describe(), use, "" if alignment.same_cells else aligned)

    def read(self, window: Window) -> np.ndarray:
        return self._alignment.read(self._heights.read, window, "max" if self._is_finer else "near")

    def check_against(self, ground_of: Reader) -> None:
        """Warn or raise if the surface does not fit the ground."""
        valid = shared = below = above = like_elevations = filled = 0
        least = np.inf
        for tile in watched(self._region.tiles(2048), self._log):
            ground, tops = ground_of(tile), self.read(tile)
            valid += np.count_nonzero(np.isfinite(ground))
            filled += np.count_nonzero(np.isfinite(tops))
            shared += np.count_nonzero(both := np.isfinite(ground + tops))
            below += np.count_nonzero(tops < ground - 1)
            above += np.count_nonzero(tops - ground >= LOWEST_OBSTACLE)
            above += np.count_nonzero(np.isfinite(tops) & ~both) * (not above)
            like_elevations += np.count_nonzero((tops > ground - 1) & (ground > 5))
            if both.any() and above > ALL_OBSTACLES * shared:
                least = min(least, float(np.percentile((tops - ground)[both], 1)))
        if not filled:
            text = tr(
                "“{layer}” holds only nodata over the DEM. Check it, or leave [SURFACE] empty."
            )
            raise InputError(text.format(layer=self._name))
        if self.is_height:
            if like_elevations > 0.9 * shared > 0:
                text = tr(
                    "“{layer}” looks like elevations, not heights above the ground. If it is, "
                    "untick [SURFACE_IS_HEIGHT]."
                )
                self._log.warn(text.format(layer=self._name))
            return
        swapped = tr(
            "The surface “{layer}” is nowhere above the ground. Are [INPUT] and [SURFACE] swapped?"
        ).format(layer=self._name)
        if below > MUCH_BELOW * shared:
            text = tr(
                "“{layer}” lies below the DEM on {share:.0%} of its cells. If it holds heights "
                "above the ground, tick [SURFACE_IS_HEIGHT] in the advanced parameters. Else it "
                "may have another vertical datum or unit."
            ).format(layer=self._name, share=below / shared)
            if below > shared / 2:
                raise InputError(text if above else f"{text} {swapped}")
            self._log.warn(text)
        if not above and (below or self._is_whole):
            self._log.warn(swapped)
        if above > ALL_OBSTACLES * shared and shared > WHOLE_SURFACE * valid:
            text = tr(
                "The surface “{layer}” is {height:.3g} m or more above the ground nearly "
                "everywhere, so it buries what should be seen. It may have another vertical datum "
                "or unit than the DEM: bring both to the same one."
            )
            self._log.warn(text.format(layer=self._name, height=least))
            self.buries_all = True
