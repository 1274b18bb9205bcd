"""The distance from each cell to the nearest of some lines, such as roads or cables."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ...support.translation import tr
from ..runtime.compiler import inlined, kernel
from ..runtime.errors import InputError
from ..runtime.progress import SILENT, Progress
from .cell_size import CellSize, size_at
from .distance import metres_between
from .terrain import Terrain
from .window import Window

# The sides of the blocks, and of the tiles within them, for which far segments are ruled out.
BLOCK, TILE = 128, 8


def distance_to_lines(
    terrain: Terrain, segments: ArrayLike, *, progress: Progress = SILENT
) -> np.ndarray:
    """The metres from each cell's centre to the nearest of some straight lines or points.

    Parameters:
        terrain: The ground.
        segments: For each line, the row and the column of one end and then of the other.
        progress: Hears how the work goes, and takes its warnings.

    Example:
        >>> from viewsite import core
        >>> plain = core.Terrain([[0, 0, 0, 0]], cell_size=10)
        >>> core.distance_to_lines(plain, [(0, 0, 0, 1)]).tolist()
        [[0.0, 0.0, 10.0, 20.0]]
    """
    lines = np.array(segments, float)
    if not lines.size or lines.size % 4 or not np.isfinite(lines).all():
        text = tr("Each of the `segments` is four numbers: the row and the column of each end.")
        raise InputError(text)
    return metres_to_lines(terrain.cell_size, terrain.window, lines.reshape(-1, 4), progress)


def metres_to_lines(
    sizes: CellSize, window: Window, segments: np.ndarray, progress: Progress
) -> np.ndarray:
    segments = np.ascontiguousarray(segments, float)
    metres, blocks = np.empty(window.shape), list(window.tiles(BLOCK))
    # Where cells differ in size, distances keep the triangle inequality only nearly.
    slack = max(sizes.widths.max() / sizes.least_width, sizes.heights.max() / sizes.least_height)
    for done, block in enumerate(blocks):
        progress.update(done / len(blocks))
        found = _in_block(sizes, np.array(block, np.int64), segments, float(slack))
        metres[block.inside(window).slices] = found
    return metres


@kernel
def _in_block(sizes: CellSize, block: np.ndarray, lines: np.ndarray, slack: float) -> np.ndarray:
    top, left, bottom, right = block[0], block[1], block[2], block[3]
    metres, gaps = np.empty((bottom - top, right - left)), np.empty(len(lines))
    near, nearer = np.arange(len(lines)), np.empty(len(lines), np.int64)
    count = _narrow(sizes, lines, near, len(lines), top, left, BLOCK, slack, gaps, near)
    for north in range(top, bottom, TILE):
        for west in range(left, right, TILE):
            few = _narrow(sizes, lines, near, count, north, west, TILE, slack, gaps, nearer)
            for row in range(north, min(north + TILE, bottom)):
                for column in range(west, min(west + TILE, right)):
                    least = math.inf
                    for index in range(few):
                        least = min(least, _metres(sizes, lines, nearer[index], row, column))
                    metres[row - top, column - left] = least
    return metres


@inlined
def _narrow(
    sizes: CellSize,
    lines: np.ndarray,
    some: np.ndarray,
    count: int,
    top: int,
    left: int,
    side: int,
    slack: float,
    gaps: np.ndarray,
    kept: np.ndarray,
) -> int:
    """Keep those of `some` lines that may be the nearest for a cell of a square. Count them."""
    row, column, least = top + side / 2, left + side / 2, math.inf
    for index in range(count):
        gaps[index] = _metres(sizes, lines, some[index], row, column)
        least = min(least, gaps[index])
    most, size = slack * (least + metres_between(sizes, top, left, side, side)), 0
    for index in range(count):
        if gaps[index] <= most * (1 + 1e-9):
            kept[size] = some[index]
            size += 1
    return size


@inlined
def _metres(sizes: CellSize, lines: np.ndarray, line: int, row: float, column: float) -> float:
    to_row, to_column = lines[line, 0] - row, lines[line, 1] - column
    down, across = lines[line, 2] - lines[line, 0], lines[line, 3] - lines[line, 1]
    width, height = size_at(sizes, row, column)
    along = -(to_row * down * height**2 + to_column * across * width**2)
    along = min(max(along / max((down * height) ** 2 + (across * width) ** 2, 1e-30), 0.0), 1.0)
    return metres_between(sizes, row, column, to_row + along * down, to_column + along * across)
