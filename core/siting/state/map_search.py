"""Searches of a ranking's map. Each is one pass, since siting makes them for every site.

The values are float32 of 0 or more.
"""

import heapq

import numpy as np

from ...model.window import Window
from ...runtime.compiler import kernel
from ...runtime.simd import as_bits, load


@kernel
def highest_places(values: np.ndarray, window: Window, cells: np.ndarray, count: int) -> np.ndarray:
    """Return the flat indexes of the `count` highest positive values, highest first.

    They lie in the window, and on its true `cells` unless those are empty. Of equals, the first
    wins.
    """
    heap = [(np.float32(0), 1)] * count
    lowest, flat, takes_any = np.float32(0), values.ravel(), cells.size == 0
    for row in range(window.top, window.bottom):
        first, last = row * values.shape[1] + window.left, row * values.shape[1] + window.right
        for start in range(first, last, 64):
            if start + 64 <= len(flat) and not as_bits(load(flat, start, 64) > lowest):
                continue
            for index in range(start, min(start + 64, last)):
                if flat[index] > lowest and (takes_any or cells[row - window.top, index - first]):
                    heapq.heapreplace(heap, (flat[index], -index))
                    lowest = heap[0][0]
    found = np.empty(count, np.int64)
    for place in range(count - 1, -1, -1):
        found[place] = -heapq.heappop(heap)[1]
    return found[found >= 0]


def highest_marked(values: np.ndarray, window: Window, marks: np.ndarray) -> float:
    """Return the highest value of a window whose mark, a byte or a boolean, is not 0."""
    bits = _highest_marked(values.view(np.int32), window, marks.view(np.uint8))
    return float(np.int32(bits).view(np.float32))


@kernel
def _highest_marked(bits: np.ndarray, window: Window, marks: np.ndarray) -> int:
    # These floats sort as their bits do, and only a maximum of integers is vectorised.
    highest = np.int32(0)
    for row in range(len(marks)):
        line, marked = bits[window.top + row, window.left : window.right], marks[row]
        for column in range(len(marked)):
            highest = max(highest, line[column] if marked[column] else np.int32(0))
    return int(highest)


@kernel
def reaching(
    values: np.ndarray, grades: np.ndarray, window: Window, grade: int, floor: float
) -> np.ndarray:
    """Return which cells of a window have this grade, and at least the value `floor`."""
    found = np.empty((window.bottom - window.top, window.right - window.left), np.bool_)
    own, least = np.uint8(grade), np.float32(floor)
    for row in range(len(found)):
        line = values[window.top + row, window.left : window.right]
        graded, wanted = grades[window.top + row, window.left : window.right], found[row]
        for column in range(len(wanted)):
            wanted[column] = (graded[column] == own) & (line[column] >= least)
    return found
