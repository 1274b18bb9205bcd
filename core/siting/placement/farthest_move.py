"""The rule that no site ends more than some distance from where it started."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ...model.sight import Observer
from ...model.terrain import Terrain
from ...model.window import Window
from .rule import Move, Rule


@dataclass(frozen=True)
class FarthestMove(Rule):
    terrain: Terrain
    starts: Sequence[Observer]
    metres: float = math.inf

    def allows(self, move: Move, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        return self.moved(move.slot or 0, rows, columns) <= self.metres * (1 + 1e-9)

    def bounds(self, move: Move, window: Window) -> Window:
        start = Window.at(*self.starts[move.slot or 0].cell)
        return start.grown(*self.terrain.cell_size.reach(self.metres)).clipped(window)

    def moved(self, slot: int, rows: np.ndarray | int, columns: np.ndarray | int) -> np.ndarray:
        """Return the metres from a site's start to some cells."""
        start = self.starts[slot]
        width, height = self.terrain.cell_size.at(*start.cell)
        return np.hypot((rows - start.row) * height, (columns - start.column) * width)

    def reach(self, slots: Iterable[int]) -> np.ndarray:
        """Return the cells that any of these sites may reach."""
        reached = np.full(self.terrain.shape, self.metres == math.inf)
        for move in (Move(self.starts, slot) for slot in slots if self.metres < math.inf):
            window = self.bounds(move, self.terrain.window)
            reached[window.slices] |= self.allows(move, *np.ogrid[window.slices])
        return reached
