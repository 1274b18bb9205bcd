"""The rule that a site keeps to some cells."""

from dataclasses import dataclass

import numpy as np

from .rule import Move, Rule


@dataclass(frozen=True, eq=False)
class Within(Rule):
    cells: np.ndarray

    def allows(self, move: Move, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        return self.cells[rows, columns]
