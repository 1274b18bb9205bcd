"""The rule that no site is nearer than some distance to any other."""

from dataclasses import dataclass

import numpy as np

from ....support.translation import tr
from ...model.cell_size import CellSize
from ...model.distance import distances
from ...model.sight import Sight
from ...model.window import Window
from .rule import Move, Rule


@dataclass(frozen=True)
class Spacing(Rule):
    sizes: CellSize
    metres: float

    def allows(self, move: Move, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        apart = np.ones(np.broadcast_shapes(rows.shape, columns.shape), bool)
        for site in move.others:
            apart &= distances(self.sizes, site.cell, rows, columns) >= self.metres * (1 - 1e-9)
        return apart

    def screen(self, move: Move, sight: Sight, window: Window) -> np.ndarray:
        apart = np.ones(window.shape, bool)
        for site in move.others:
            near = Window.at(*site.cell).grown(*self.sizes.reach(self.metres)).clipped(window)
            if near.size:
                allowed = self.allows(Move([site]), *np.ogrid[near.slices])
                apart[near.inside(window).slices] &= allowed
        return apart

    def refusal(self) -> str:
        return tr("Every cell that is left is too near another site. Lower `min_spacing`.")
