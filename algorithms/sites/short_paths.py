"""Warnings for radio paths that are shorter than the model of the signal is made for."""

from collections.abc import Sequence

import numpy as np

from ...core import Observer
from ...core.internal import distances
from ...support.translation import tr
from ..reading.inputs import Inputs
from ..reading.log import Log, watched

# The metres from which ITU-R P.1812 holds.
SHORTEST_PATH = 250.0


def doubt_short_reach(inputs: Inputs, masts: Sequence[Observer]) -> None:
    """Warn if paths to the area to cover start below the model's range, and none is twice that."""
    demand, sizes = inputs.demand.window, inputs.grid.cell_size
    first, last = demand[:2], np.subtract(demand[2:], 1)
    rows, columns = np.transpose([first, last])
    shortest, longest = np.inf, 0.0
    for mast in watched(masts, inputs.log):
        nearest = float(distances(sizes, mast.cell, *np.clip(mast.cell, first, last)))
        if nearest <= mast.sight.range:
            farthest = float(distances(sizes, mast.cell, rows[:, None], columns).max())
            shortest = min(shortest, nearest)
            longest = max(longest, min(farthest, mast.sight.range))
        if longest >= 2 * SHORTEST_PATH:
            return
    if shortest < SHORTEST_PATH:
        text = tr("No path from a mast to the area to cover is longer than {longest:.0f} m.")
        _warn(inputs.log, text.format(longest=longest))


def doubt_short_links(lengths: np.ndarray, log: Log) -> None:
    """Warn if most links are below the model's range. One of no length has no budget."""
    count = np.count_nonzero(lengths)
    if (short := np.count_nonzero((lengths > 0) & (lengths < SHORTEST_PATH))) > count / 2:
        text = tr("Most of the links ({count:,} of {total:,}) are short.")
        _warn(log, text.format(count=short, total=count))


def _warn(log: Log, finding: str) -> None:
    text = tr(
        "The model of the signal, ITU-R P.1812, starts at {least:g} m, and is extrapolated on "
        "shorter paths. Check its figures by measuring on site."
    )
    log.warn(f"{finding} {text.format(least=SHORTEST_PATH)}")
