"""Dead flat patches, which a DEM has where there is a lake."""

import numpy as np

from ....core import Cell
from ....core.internal import Window, blocks_of

# A lake has at least this many cells, and square metres. A flat roof or a car park is smaller.
FEWEST_CELLS, LEAST_AREA = 100, 50_000
# Ground with fewer different heights than this was drawn, and not surveyed.
FEWEST_HEIGHTS = 8


def lake_around(ground: np.ndarray, cell: Cell, cell_area: float) -> np.ndarray | None:
    """The cells of the lake that holds this one, if it lies in one."""
    from scipy import ndimage

    labels, _ = ndimage.label(blocks_of(ground == ground[cell]))
    patch = labels == labels[cell]
    count = np.count_nonzero(patch)
    if not labels[cell] or count < FEWEST_CELLS or count * cell_area < LEAST_AREA:
        return None
    # A drawn plain with a wall or two on it is as flat, and runs out to the edges.
    edges = sum(np.equal(Window.holding(patch), Window.whole(ground.shape)))
    is_surveyed = len(np.unique(ground[~patch & np.isfinite(ground)])) >= FEWEST_HEIGHTS
    return patch if edges <= 2 or (is_surveyed and edges < 4) else None
