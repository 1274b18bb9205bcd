"""Applies the rules that depend on the ground alone."""

import numpy as np
from numpy.typing import ArrayLike

from ....support.translation import tr
from ...model.terrain import Terrain, require_shape


class OpenCells:
    """The `cells` that no rule has closed. `refusal` is the advice of the rule that closed all."""

    def __init__(self, terrain: Terrain) -> None:
        self.cells, self.refusal = ~np.isnan(terrain.elevation), ""

    def keep(self, cells: ArrayLike, refusal: str) -> None:
        require_shape(np.asarray(cells), self.cells.shape, "allowed")
        self.cells = self.cells & (np.asarray(cells) > 0)
        if not (self.refusal or self.cells.any()):
            text = tr("No cell in range of the area to cover can take a site.")
            self.refusal = f"{text} {refusal}"
