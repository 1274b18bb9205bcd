"""The cells within a distance of a cell."""

import numpy as np

from .window import Cell, Window

# A cell's width and height in metres.
Size = tuple[float, float]


def disc(cell: Cell, radius: float, size: Size, bounds: Window) -> tuple[Window, np.ndarray]:
    """Return a window around a cell, and a mask of its cells that are within the radius."""
    rows, columns = (int(min(radius / side + 1e-9, 1e9)) for side in size[::-1])
    window = Window.at(*cell).grown(rows, columns).clipped(bounds)
    down, across = np.ogrid[window.slices]
    distances = np.hypot((down - cell[0]) * size[1], (across - cell[1]) * size[0])
    return window, distances <= radius * (1 + 1e-9)
