"""Refuses masts whose links cannot fit in memory."""

from collections.abc import Sequence

import numpy as np

from ....core import Cell, InputError
from ....core.internal import Window
from ....support.translation import tr
from ...computing.memory import machine_memory
from ...reading.inputs import Inputs
from ...reading.log import watched
from ...reading.rasters.heights import CUSTOMARY, Heights
from ...reading.vectors.features import POINT, Features

# For each link as numbers, and as a feature of a layer in memory.
LINK_BYTES, FEATURE_BYTES = 250, 900
# Masts in a sample. It settles the matter if it holds this many pairs, and is this many times over.
SAMPLE, TELLING_PAIRS, FAR_OVER = 2000, 100, 2


def require_memory_for_pairs(
    inputs: Inputs, cells: Sequence[Cell], others: Sequence[Cell] | None, is_held: bool
) -> None:
    """Check the links among `cells`, or from them to `others`. `is_held` means in memory."""
    most = _most_pairs(is_held)
    if len(cells) * len(cells if others is None else others) <= most:
        return
    some = [cells[index] for index in _sample(len(cells))]
    pairs = _in_range(inputs, some, cells if others is None else others) * len(cells) / len(some)
    if others is None:
        pairs = (pairs - len(cells)) / 2
    if pairs > most:
        raise _refusal(pairs, is_held)


def refuse_hopeless_layers(inputs: Inputs, is_held: bool) -> None:
    """Judges one or two layers by a sample, since making masts of all their points takes long."""
    sites = inputs.study.sites
    layers = [inputs.features(each, POINT) for each in (sites.observers, sites.far_ends) if each]
    if max(len(each.records) for each in layers) <= SAMPLE:
        return
    samples = [_sampled_cells(each) for each in layers]
    scales = [max(len(each.records) / SAMPLE, 1) for each in layers]

    def hopeless_pairs() -> float:
        found = float(_in_range(inputs, samples[0], samples[-1]))
        if len(layers) == 1:
            found = (found - len(samples[0])) / 2
        pairs = found * scales[0] * scales[-1]
        return pairs if found >= TELLING_PAIRS and pairs > FAR_OVER * _most_pairs(is_held) else 0

    if hopeless_pairs():
        # Points on nodata are left out. Only now is the DEM worth reading for that.
        samples = [_surely_on_ground(inputs, cells) for cells in samples]
        if pairs := hopeless_pairs():
            raise _refusal(pairs, is_held)


def _sampled_cells(features: Features) -> list[Cell]:
    shapes = (features.records[index].geometry() for index in _sample(len(features.records)))
    points = (part for shape in shapes for part in features.parts_of(shape) if part.type() == POINT)
    return [cell for each in points if (cell := features.grid.cell_at(*each.asPoint()))]


def _surely_on_ground(inputs: Inputs, cells: list[Cell]) -> list[Cell]:
    """Return the cells that have ground. `inputs.dem` would need all the points first."""
    heights = Heights(inputs.band, inputs.unit, Window(0, 0, 0, 0), inputs.log)
    heights.sentinels = list(CUSTOMARY)
    return [
        cell
        for cell in watched(cells, inputs.log)
        if np.isfinite(heights.read(Window.at(*cell))).all()
    ]


def _sample(count: int) -> list[int]:
    """Return a fixed random sample, since a layer's order may follow a pattern."""
    return np.random.default_rng(0).choice(count, min(count, SAMPLE), replace=False).tolist()


def _in_range(inputs: Inputs, cells: Sequence[Cell], others: Sequence[Cell]) -> int:
    from scipy.spatial import KDTree

    sizes, link_range = inputs.grid.cell_size, inputs.radio.link_range
    if not (link_range and cells and others):
        return len(cells) * len(others)
    metres = sizes.least_height, sizes.least_width
    one, other = (KDTree(np.multiply(each, metres)) for each in (cells, others))
    return int(one.count_neighbors(other, link_range))


def _most_pairs(is_held: bool) -> float:
    return machine_memory() / _pair_bytes(is_held)


def _pair_bytes(is_held: bool) -> int:
    return LINK_BYTES + FEATURE_BYTES * is_held


def _refusal(pairs: float, is_held: bool) -> InputError:
    text = tr(
        "There are about {pairs:,.0f} pairs, which need {needed:.0f} GB, and this machine "
        "has {available:.0f} GB. Set or lower [LINK_RANGE]."
    )
    needed = pairs * _pair_bytes(is_held)
    return InputError(
        text.format(pairs=pairs, needed=needed / 1e9, available=machine_memory() / 1e9)
    )
