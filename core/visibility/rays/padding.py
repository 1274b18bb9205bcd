"""Rasters as the ray kernel reads them: padded at both sides, and perhaps transposed."""

import numpy as np

from ...runtime.compiler import kernel
from .strips import PADDING

# A transposed copy goes through squares of this side, which stay in the first cache.
SQUARE = 32


@kernel
def padded(values: np.ndarray, transposed: bool, padding: float, scale: float) -> np.ndarray:
    """Divided by `scale`."""
    rows, columns = values.shape[::-1] if transposed else values.shape
    result, divisor = np.empty((rows, columns + 2 * PADDING), np.float32), np.float32(scale)
    result[:, :PADDING] = result[:, -PADDING:] = padding
    if not transposed:
        for row in range(rows):
            source, target = values[row], result[row, PADDING:]
            for column in range(columns):
                target[column] = source[column] / divisor
        return result
    for top in range(0, rows, SQUARE):
        for left in range(0, columns, SQUARE):
            for row in range(top, min(top + SQUARE, rows)):
                for column in range(left, min(left + SQUARE, columns)):
                    value = values[np.uint64(column), np.uint64(row)]
                    result[np.uint64(row), np.uint64(column + PADDING)] = value / divisor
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
def unpadded(planes: np.ndarray, transposed: bool) -> np.ndarray:
    """Each plane as it was before `padded`."""
    count, rows, columns = len(planes), planes.shape[1], planes.shape[2] - 2 * PADDING
    result = np.empty((count, columns, rows) if transposed else (count, rows, columns), np.float32)
    for plane in range(count):
        source, target = planes[plane], result[plane]
        if not transposed:
            for row in range(rows):
                for column in range(columns):
                    target[row, column] = source[row, np.uint64(column + PADDING)]
            continue
        for left in range(0, columns, SQUARE // 2):
            for row in range(rows):
                for column in range(left, min(left + SQUARE // 2, columns)):
                    target[np.uint64(column), row] = source[row, np.uint64(column + PADDING)]
    return result
