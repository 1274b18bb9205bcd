"""One site's search for a better cell, or the joint search of two."""

from collections.abc import Sequence

import numpy as np

from ...model.sight import Observer
from ...model.window import Cell, Window
from ..state.layout import Layout

# The fitness of a place where a site may not go.
FORBIDDEN = -1.0


class Turn:
    """One turn of a local search. The layout holds the other sites, as the movers know them.

    A site's fitness is its own contribution: the Wonderful Life Utility. Movers stay within
    `radius` metres of where the turn found them. `everyone` is where the sites really are, which
    the rules go by. `size` is a cell's (height, width) in metres, in the order of a place's
    coordinates.
    """

    def __init__(
        self, layout: Layout, everyone: Sequence[Observer], slots: list[int], radius: float
    ) -> None:
        self.layout, self.everyone, self.radius = layout, list(everyone), radius
        self.slots, self.sites = slots, [everyone[slot] for slot in slots]
        self.cell = self.sites[0].cell
        self.terrain = layout.problem.terrain
        self.size = np.array(self.terrain.cell_size.at(*self.cell)[::-1])
        self._fitness: dict[Cell, float] = {}

    @property
    def place(self) -> np.ndarray:
        """The movers' rows and columns, as one vector."""
        return np.array([site.cell for site in self.sites], float).ravel()

    def open_cells(self, window: Window) -> np.ndarray:
        """Return the cells of a window that are worth trying for the first mover."""
        room = self.layout.problem.placement.room(self.everyone, self.slots[0])
        distances = self._distances(0, *np.ogrid[window.slices])
        near = distances <= self.radius * (1 + 1e-9)
        return (distances == 0) | (near & room.cells(self.sites[0].sight, window))

    def is_open(self, *cells: Cell) -> bool:
        """Return whether the movers may take these cells in turn. Each may always stay put."""
        sites = list(self.everyone)
        for mover, (slot, cell) in enumerate(zip(self.slots, cells, strict=False)):
            moved = sites[slot].at(cell)
            if moved != sites[slot] and not (
                self.terrain.window.holds(*cell)
                and self._distances(mover, *cell) <= self.radius * (1 + 1e-9)
                and self.layout.problem.placement.room(sites, slot).admitted([moved])
            ):
                return False
            sites[slot] = moved
        return True

    def fitness(self, cells: Sequence[Cell]) -> np.ndarray:
        """Return the fitness of the first mover alone, on each of the cells."""
        unknown = (cell for cell in dict.fromkeys(cells) if cell not in self._fitness)
        new = [cell for cell in unknown if self.is_open(cell)]
        gains = self.layout.aimed([self.sites[0].at(cell) for cell in new])
        self._fitness.update(zip(new, (gain for gain, _ in gains), strict=True))
        return np.array([self._fitness.get(cell, FORBIDDEN) for cell in cells])

    def value(self, place: np.ndarray) -> float:
        """Return the fitness of all the movers together, on the cells nearest to a `place`."""
        cells = cells_of(place)
        if len(cells) == 1:
            return float(self.fitness(cells)[0])
        if not self.is_open(*cells):
            return FORBIDDEN
        return self.worth(self.sites_at(place))

    def sites_at(self, place: np.ndarray) -> list[Observer]:
        """Return the movers on the cells nearest to a place, each aimed in turn."""
        for site, cell in zip(self.sites, cells_of(place), strict=True):
            self.layout.add(self.layout.aimed([site.at(cell)])[0][1])
        return [self.layout.remove(-1) for _ in self.sites][::-1]

    def worth(self, sites: Sequence[Observer]) -> float:
        value = sum(map(self.layout.add, sites))
        for _ in sites:
            self.layout.remove(-1)
        return value

    def _distances(
        self, mover: int, rows: np.ndarray | int, columns: np.ndarray | int
    ) -> np.ndarray:
        site = self.sites[mover]
        return np.hypot((rows - site.row) * self.size[0], (columns - site.column) * self.size[1])


def cells_of(place: np.ndarray) -> list[Cell]:
    return [(row, column) for row, column in np.rint(place).astype(int).reshape(-1, 2).tolist()]
