"""One site's search for a better cell, or the joint search of two."""

from collections.abc import Sequence

import numpy as np

from ...sight import Observer
from ...window import Cell, Window
from ..layout import Layout
from .leash import Leash

# The fitness of a place where a site may not go.
FORBIDDEN = -1.0


class Turn:
    """The layout holds the other sites, as far as the movers know them.

    A site's fitness is its own contribution: the Wonderful Life Utility. Movers stay within
    `radius` metres of where the turn found them. `size` is a cell's (height, width) in metres, in
    the order of a place's coordinates.
    """

    def __init__(
        self, layout: Layout, leash: Leash, movers: dict[int, Observer], radius: float
    ) -> None:
        self.layout, self.leash, self.radius = layout, leash, radius
        self.slots, self.sites = list(movers), list(movers.values())
        self.cell = self.sites[0].cell
        self.terrain = layout.problem.terrain
        self.size = np.array(self.terrain.cell_size.at(*self.cell)[::-1])
        self._fitness: dict[Cell, float] = {}

    @property
    def place(self) -> np.ndarray:
        """The movers' rows and columns, as one vector."""
        return np.array([site.cell for site in self.sites], float).ravel()

    def may_go(
        self, rows: np.ndarray | int, columns: np.ndarray | int, mover: int = 0
    ) -> np.ndarray:
        """Of cells on the grid. A mover may always stay, even where no new site is allowed."""
        site = self.sites[mover]
        distance = np.hypot(
            (rows - site.row) * self.size[0], (columns - site.column) * self.size[1]
        )
        allowed = self.layout.problem.allowed[rows, columns] & self.leash.allows(
            self.slots[mover], rows, columns
        )
        return (distance == 0) | (allowed & (distance <= self.radius * (1 + 1e-9)))

    def open_cells(self, window: Window) -> np.ndarray:
        rows, columns = np.ogrid[window.slices]
        return self.may_go(rows, columns)

    def is_open(self, cell: Cell, mover: int = 0) -> bool:
        return self.terrain.window.holds(*cell) and bool(self.may_go(*cell, mover))

    def fitness(self, cells: Sequence[Cell]) -> np.ndarray:
        """Of the first mover alone, on each of the cells."""
        new = [
            cell
            for cell in dict.fromkeys(cells)
            if cell not in self._fitness and self.is_open(cell)
        ]
        gains = self.layout.gains([self.sites[0].at(cell) for cell in new])
        self._fitness.update(zip(new, gains.tolist(), strict=True))
        return np.array([self._fitness.get(cell, FORBIDDEN) for cell in cells])

    def value(self, place: np.ndarray) -> float:
        """The fitness of all the movers together, on the cells nearest to a `place`."""
        cells = cells_of(place)
        if len(cells) == 1:
            return float(self.fitness(cells)[0])
        if not all(self.is_open(cell, mover) for mover, cell in enumerate(cells)):
            return FORBIDDEN
        value = sum(
            self.layout.add(site.at(cell)) for site, cell in zip(self.sites, cells, strict=True)
        )
        for _ in cells:
            self.layout.remove(-1)
        return value


def cells_of(place: np.ndarray) -> list[Cell]:
    return [(row, column) for row, column in np.rint(place).astype(int).reshape(-1, 2).tolist()]
