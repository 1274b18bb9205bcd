"""Finds the sea in a DEM."""

import numpy as np
from numpy.typing import ArrayLike

# The side of a block of zeros that is taken for sea. Land passes through 0 only in thin lines.
BLOCK = 5


def find_sea(elevation: ArrayLike) -> np.ndarray:
    """The sea of a DEM, as a mask for the `water` of a `Terrain`.

    It is every cell in a 5 × 5 block of exact zeros, unless all the ground is zero.

    Parameters:
        elevation: A 2-D array of heights.

    Example:
        >>> from viewsite import core
        >>> core.find_sea([[0, 0, 0, 0, 0, 8, 0]] * 5)[0].tolist()
        [True, True, True, True, True, False, False]
    """
    heights = np.ma.filled(np.ma.asarray(elevation, np.float32), np.nan)
    return blocks_of(heights == 0) & np.any(np.isfinite(heights) & (heights != 0))


def blocks_of(cells: np.ndarray) -> np.ndarray:
    """Return a mask of the cells that lie in some `BLOCK` × `BLOCK` square of true cells."""
    if min(cells.shape) < BLOCK or np.count_nonzero(cells) < BLOCK**2:
        return np.zeros(cells.shape, bool)
    rows, columns = (side - BLOCK + 1 for side in cells.shape)
    strips = cells[:rows].copy()
    for step in range(1, BLOCK):
        strips &= cells[step : step + rows]
    corners = strips[:, :columns].copy()
    for step in range(1, BLOCK):
        corners &= strips[:, step : step + columns]
    strips[:], inside = False, np.zeros(cells.shape, bool)
    for step in range(BLOCK):
        strips[:, step : step + columns] |= corners
    for step in range(BLOCK):
        inside[step : step + rows] |= strips
    return inside
