"""Finds lakes, which a DEM shows as perfectly flat patches."""

import numpy as np

from ....core import Cell
from ....core.internal import Window, blocks_of

# A lake has at least this many cells, and square metres. A flat roof or a car park is smaller.
FEWEST_CELLS, LEAST_AREA = 100, 50_000
# A DEM with fewer distinct heights than this is synthetic, and not surveyed.
FEWEST_HEIGHTS = 8


def lake_around(ground: np.ndarray, cell: Cell, cell_area: float) -> np.ndarray | None:
    """Return a mask of the lake that holds `cell`, or None if it lies in none."""
    from scipy import ndimage

    labels, _ = ndimage.label(blocks_of(ground == ground[cell]))
    patch = labels == labels[cell]
    count = np.count_nonzero(patch)
    if not labels[cell] or count < FEWEST_CELLS or count * cell_area < LEAST_AREA:
        return None
    # A synthetic plain with a few walls is as flat as a lake, but reaches the edges.
    edges = sum(np.equal(Window.holding(patch), Window.whole(ground.shape)))
    is_surveyed = len(np.unique(ground[~patch & np.isfinite(ground)])) >= FEWEST_HEIGHTS
    return patch if edges <= 2 or (is_surveyed and edges < 4) else None
