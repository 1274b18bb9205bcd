"""How far sites may move from where they started."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ...sight import Observer
from ...terrain import Terrain
from ...window import Window
from ..spreading import disc


@dataclass(frozen=True)
class Leash:
    terrain: Terrain
    starts: Sequence[Observer]
    length: float = math.inf

    def moved(self, slot: int, rows: np.ndarray | int, columns: np.ndarray | int) -> np.ndarray:
        """The metres from a site's start to some cells."""
        start = self.starts[slot]
        width, height = self.terrain.cell_size.at(*start.cell)
        return np.hypot((rows - start.row) * height, (columns - start.column) * width)

    def allows(self, slot: int, rows: np.ndarray | int, columns: np.ndarray | int) -> np.ndarray:
        return self.moved(slot, rows, columns) <= self.length * (1 + 1e-9)

    def reach(self, slots: Iterable[int]) -> np.ndarray:
        """The cells that any of these sites may reach."""
        reached = np.zeros(self.terrain.shape, bool)
        for slot in slots:
            window, cells = self.area(slot) or (self.terrain.window, True)
            reached[window.slices] |= cells
        return reached

    def area(self, slot: int) -> tuple[Window, np.ndarray] | None:
        """The cells that a site may reach, or None for all."""
        if self.length == math.inf:
            return None
        cell = self.starts[slot].cell
        return disc(cell, self.length, self.terrain.cell_size.at(*cell), self.terrain.window)
