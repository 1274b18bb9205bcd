"""Rasters as the ray kernel reads them: padded all round, and perhaps transposed."""

import numpy as np

from ...runtime.compiler import kernel
from .strips import MARGIN, PADDING

# A transposed copy reads this many rows at a time, which fit the L1 cache.
BAND = 32


def padded(values: np.ndarray, transposed: bool, padding: float) -> np.ndarray:
    # This is no kernel, since numpy asks Linux for huge pages and numba does not. With small pages,
    # a ray would touch a new one in each row.
    rows, columns = values.shape[::-1] if transposed else values.shape
    result = np.empty((rows + 2 * MARGIN, columns + 2 * PADDING), np.float32)
    result[:MARGIN] = result[-MARGIN:] = result[:, :PADDING] = result[:, -PADDING:] = padding
    inside = result[MARGIN:-MARGIN, PADDING:-PADDING]
    if transposed:
        for left in range(0, columns, BAND):
            inside[:, left : left + BAND] = values[left : left + BAND].T
    else:
        inside[:] = values
    return result


@kernel
def widened(heights: np.ndarray) -> np.ndarray:
    """Copy heights one cell sideways into nodata, or a ray passing a border cell would lose it."""
    for row in heights:
        inner, holes = row[PADDING:-PADDING], 0
        for column in range(len(inner)):
            holes += np.isnan(inner[column])
        if not holes:
            row[PADDING - 1], row[-PADDING] = inner[0], inner[-1]
            continue
        before = row[0]
        for column in range(1, len(row) - 1):
            own = row[column]
            if np.isnan(own):
                row[column] = row[column + 1] if np.isnan(before) else before
            before = own
    return heights


@kernel
def unpadded(values: np.ndarray, transposed: bool) -> np.ndarray:
    """Undo `padded`."""
    rows, columns = len(values) - 2 * MARGIN, values.shape[1] - 2 * PADDING
    source = values[MARGIN:]
    result = np.empty((columns, rows) if transposed else (rows, columns), np.float32)
    if not transposed:
        for row in range(rows):
            for column in range(columns):
                result[row, column] = source[row, np.uint64(column + PADDING)]
        return result
    for left in range(0, columns, BAND // 2):
        for row in range(rows):
            for column in range(left, min(left + BAND // 2, columns)):
                result[np.uint64(column), row] = source[row, np.uint64(column + PADDING)]
    return result
