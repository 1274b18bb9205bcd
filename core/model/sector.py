"""The part of an all-round view that lies between two azimuths.

Each edge of a sector cuts a row in one place, so a row's part is one or two runs of bits.
"""

import math

import numpy as np

from ..runtime.compiler import inlined, kernel
from .bitset import Bitset
from .window import Cell

# As in `Limits`: a cell exactly on an edge is inside.
SLACK = 1e-9


def sector(
    view: Bitset, cell: Cell, size: tuple[float, float], start: float, span: float
) -> Bitset:
    """Return the part of a view from `cell` within `span` degrees clockwise of `start`."""
    return view.holding(_sector(*view, *cell, *size, start - SLACK, span + 2 * SLACK)).trimmed()


@kernel
def _sector(
    bits: np.ndarray,
    top: int,
    first_word: int,
    row: int,
    column: int,
    width: float,
    height: float,
    start: float,
    span: float,
) -> np.ndarray:
    result = np.empty_like(bits)
    one, other = math.radians(start), math.radians(start + span)
    after_east, after_north = math.cos(one) * width, -math.sin(one) * height
    before_east, before_north = -math.cos(other) * width, math.sin(other) * height
    for index in range(len(bits)):
        north = row - top - index
        after = _half_line(after_east, after_north * north)
        before = _half_line(before_east, before_north * north)
        for word in range(bits.shape[1]):
            first = 64 * (first_word + word) - column
            past_start = _mask(after[0] - first, after[1] - first)
            before_end = _mask(before[0] - first, before[1] - first)
            inside = past_start & before_end if span <= 180 else past_start | before_end
            result[index, word] = bits[index, word] & inside
    return result


@inlined
def _half_line(factor: float, offset: float) -> tuple[int, int]:
    """The half-open run of whole `east` for which `factor * east + offset` is 0 or more."""
    far = 2**40
    if factor == 0:
        return -far, far if offset >= 0 else -far
    edge = min(max(-offset / factor, -1e12), 1e12)
    return (math.ceil(edge), far) if factor > 0 else (-far, math.floor(edge) + 1)


@inlined
def _mask(first: int, end: int) -> np.uint64:
    first, end = max(first, 0), min(end, 64)
    if first >= end:
        return np.uint64(0)
    return ~np.uint64(0) >> np.uint64(64 - end + first) << np.uint64(first)
