"""The best heading of every cell, from one pass of rays that keeps its sums apart by direction."""

import math
from collections.abc import Sequence

import numpy as np

from ...model.sight import Sight
from ...runtime.compiler import kernel

# The number of observers whose sums fit the L1 cache.
AT_ONCE = 512
# The circle is cut into at least and at most this many bins, each a multiple of 8.
FEWEST_BINS, MOST_BINS = 24, 72


def bin_count(sectors: Sequence[Sight]) -> int:
    finest = min(360 / len(sectors), sectors[0].azimuth_span / 4)
    return min(max(8 * math.ceil(360 / finest / 8), FEWEST_BINS), MOST_BINS)


def shares(
    sectors: Sequence[Sight], edges: np.ndarray, size: tuple[float, float], reverse: bool
) -> np.ndarray:
    """Return the share of each bin (columns) that lies in each sector (rows).

    `edges` are the drifts between the bins of a quarter. The quarters run south, north, east, west.
    """
    width, height = size
    south = 180 - np.degrees(np.arctan2(edges * width, height))[::-1]
    east = np.degrees(np.arctan2(width, -edges * height))
    southern = np.column_stack([south[:-1], south[1:]])[::-1]
    eastern = np.column_stack([east[:-1], east[1:]])
    low, high = (np.vstack([southern, southern + 180, eastern, eastern + 180]) + 180 * reverse).T
    start = (low - np.array([[each.azimuth_from] for each in sectors])) % 360
    end, span = start + high - low, sectors[0].azimuth_span
    inside = np.maximum(np.minimum(end, span) - start, 0) + np.clip(end - 360, 0, span)
    return (np.where(inside > 1e-6, inside, 0) / (high - low)).astype(np.float32)


@kernel
def best_sums(bins: np.ndarray, shares: np.ndarray) -> np.ndarray:
    """Return, for each column of `bins`, the most weight that any sector holds."""
    best, room = np.zeros(bins.shape[1], np.float32), np.empty(AT_ONCE, np.float32)
    for start in range(0, len(best), AT_ONCE):
        held = best[start : start + AT_ONCE]
        sums = room[: len(held)]
        for sector in shares:
            sums[:] = 0
            for index in range(len(sector)):
                if sector[index]:
                    values, share = bins[index, start:], sector[index]
                    for column in range(len(sums)):
                        sums[column] += share * values[column]
            for column in range(len(sums)):
                held[column] = max(held[column], sums[column])
    return best
