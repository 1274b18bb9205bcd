"""Lets a ray read the mean weight of the wedge that it stands for, which widens with distance.

Rays run down the rows, so a wedge crosses each row in one run of cells. The means over a few such
widths are made beforehand, as planes, and each step reads the plane that is nearest to its own.
"""

import math

import numpy as np

from ...runtime.compiler import inlined

# The planes' widths in cells. A wider mean would mix in ground that the ray says nothing about.
WIDTHS = (1, 3, 7, 15, 31)
# The cells beside a ray that it may read.
OVERHANG = WIDTHS[-1] // 2
# The wedge width from which each plane is read. Too narrow a mean is only noisy, but too wide a one
# is biased where the weight keeps to hidden valleys.
SWITCHES = (0.0, 1.8, 6.0, 13.0, 30.0)


def planes_needed(widest: float) -> int:
    """Return how many planes serve wedges up to `widest` cells wide."""
    return int(np.searchsorted(SWITCHES, widest, side="right"))


def wedge_means(weights: np.ndarray, targets: np.ndarray, planes: int) -> np.ndarray:
    """Return planes of running means along padded rows.

    Only `targets` count toward a mean, or weight would be lost on nodata and in buildings.
    """
    means = np.zeros((planes, *weights.shape), np.float32)
    means[0], inner = weights, slice(OVERHANG + 1, -OVERHANG - 1)
    sums, counts = weights.cumsum(axis=1, dtype=float), targets.cumsum(axis=1, dtype=np.float32)
    for plane, width in zip(means[1:], WIDTHS[1:], strict=False):
        ends = slice(inner.start + width // 2, inner.stop + width // 2)
        starts = slice(ends.start - width, ends.stop - width)
        total, count = sums[:, ends] - sums[:, starts], counts[:, ends] - counts[:, starts]
        np.divide(total, count, out=plane[:, inner], where=targets[:, inner] > 0)
    return means


@inlined
def plane_count(weights: np.ndarray) -> int:
    """Count the planes. For plain 2-D weights it is a constant, which compiles their work away."""
    return len(weights) if weights.ndim == 3 else 1


@inlined
def plane_at(step: int, spread: float, planes: int) -> tuple[int, int]:
    """Return the plane that a step reads, and its last step, if wedges widen by `spread` a step."""
    for plane in range(1, planes):
        last = math.floor(SWITCHES[plane] / spread)
        if step <= last:
            return plane - 1, last
    return planes - 1, 1 << 30
