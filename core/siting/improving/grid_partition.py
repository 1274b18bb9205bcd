"""Grid Partition: Algorithm 2 of Veenstra and Obraczka.

Cut the circle being explored into squares, try the highest cell of each, and draw a smaller circle
around the fittest of them.
"""

import math

import numpy as np

from ...model.disc import disc
from ...model.window import Cell
from .turn import Turn, cells_of

# The paper's n0, M, F and A.
SQUARES, LOOPS, FITTEST_SHARE, SHRINK = 10, 10, 0.25, 0.9


def grid_partition(turn: Turn, squares: int = SQUARES) -> np.ndarray:
    best, centre, radius = turn.cell, turn.cell, turn.radius
    for _ in range(LOOPS):
        side = radius * math.sqrt(math.pi / squares)
        if not (cells := _highest_of_squares(turn, centre, radius, side)):
            break
        ranked = [cells[index] for index in np.argsort(-turn.fitness(cells), kind="stable")]
        best = max(best, ranked[0], key=lambda cell: turn.fitness([cell])[0])
        if side <= turn.size.min():
            break
        centre = cells_of(np.mean(ranked[: max(1, int(FITTEST_SHARE * len(ranked)))], axis=0))[0]
        radius *= SHRINK
    return np.array(best)


def _highest_of_squares(turn: Turn, centre: Cell, radius: float, side: float) -> list[Cell]:
    from scipy import ndimage

    window, inside = disc(centre, radius, (turn.size[1], turn.size[0]), turn.terrain.window)
    inside &= turn.open_cells(window)
    down, across = (
        np.rint((places - middle) * size / side).astype(int)
        for places, middle, size in zip(np.ogrid[window.slices], centre, turn.size, strict=True)
    )
    squares = inside * (1 + (down - down.min()) * across.size * 4 + across - across.min())
    if not (numbers := np.unique(squares[inside])).size:
        return []
    heights = turn.terrain.footing(turn.sites[0].sight.on_surface)
    highest = ndimage.maximum_position(np.nan_to_num(heights[window.slices]), squares, numbers)
    return [(window.top + int(row), window.left + int(column)) for row, column in highest]
