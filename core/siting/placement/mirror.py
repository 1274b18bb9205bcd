"""Makes a large matrix of pairs symmetric."""

from itertools import combinations_with_replacement

import numpy as np

from ...runtime.progress import Progress

SIDE = 500


def mirror(pairs: np.ndarray, progress: Progress) -> None:
    """Do `pairs |= pairs.T` in blocks, since for 20,000 sites it takes seconds with no Cancel."""
    blocks = [slice(start, start + SIDE) for start in range(0, len(pairs), SIDE)]
    for rows, columns in combinations_with_replacement(blocks, 2):
        progress.update(0)
        pairs[rows, columns] |= pairs[columns, rows].T
        pairs[columns, rows] = pairs[rows, columns].T
