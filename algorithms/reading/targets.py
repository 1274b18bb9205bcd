"""The targets in their own units: points by number, and lines in metres."""

from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from ...core import Cell
from .log import watched
from .rasters.grid import Grid
from .vectors.doors import Doors
from .vectors.features import LINE, POINT, POLYGON, Features
from .vectors.shapes import segments_of, share_outside

OFF_THE_DEM = -1, -1


class Pieces(NamedTuple):
    """Points, or the stretches of lines that lie in one cell each.

    Each has the record of its feature, its row and column, and its amount: 1, or its metres.
    """

    records: np.ndarray
    cells: np.ndarray
    amounts: np.ndarray


class Targets(NamedTuple):
    """A layer of targets. `off_dem` is the share of its polygons' area that the DEM lacks."""

    features: Features
    points: Pieces
    lines: Pieces
    has_polygons: bool
    off_dem: float
    shapeless: int

    @classmethod
    def of(cls, features: Features, doors: Doors | None) -> "Targets":
        """Cut the features into pieces. Any `doors` move points out of the walls."""
        shapes: dict[Any, list[tuple[int, Any]]] = {POINT: [], LINE: [], POLYGON: []}
        for record, parts in enumerate(watched(features.parts, features.log)):
            for part in parts:
                shapes[part.type()].append((record, part))
        cells = _cells_of([part.asPoint() for _, part in shapes[POINT]], features.grid, doors)
        records = np.array([record for record, _ in shapes[POINT]], np.int64)
        points = Pieces(records, np.array(cells, np.int64).reshape(-1, 2), np.ones(len(cells)))
        polygons = [part for _, part in shapes[POLYGON]]
        return cls(
            features,
            points,
            _cut_at_cells(shapes[LINE], features.grid),
            bool(polygons),
            share_outside(polygons, features),
            features.parts.count([]),
        )


def _cells_of(points: list[Any], grid: Grid, doors: Doors | None) -> list[Cell]:
    cells = [grid.cell_at(*each) for each in points]
    if doors:
        moved = iter(doors.cells(list(compress(points, cells))))
        cells = [each and next(moved) for each in cells]
    return [each or OFF_THE_DEM for each in cells]


def _cut_at_cells(lines: list[tuple[int, Any]], grid: Grid) -> Pieces:
    by_line = [np.vstack(segments_of(part, grid.to_cells)) for _, part in lines]
    segments = np.vstack([np.zeros((0, 4)), *by_line])
    records = np.repeat([record for record, _ in lines], list(map(len, by_line))).astype(np.int64)
    starts, steps = segments[:, :2], segments[:, 2:] - segments[:, :2]
    owners, shares = _crossings(starts, steps, grid.window.shape)
    # Each segment's cuts run from 0 to 1, so a fall marks the start of the next one.
    is_piece = np.diff(shares) > 0
    owners, lengths = owners[:-1][is_piece], np.diff(shares)[is_piece, None]
    middles = starts[owners] + (shares[:-1][is_piece, None] + lengths / 2) * steps[owners]
    cells = np.floor(middles).astype(np.int64)
    sizes: Any = grid.cell_size.at(0, 0)
    if not grid.cell_size.constant:
        sizes = np.reshape([grid.cell_size.at(*cell) for cell in cells.tolist()], (-1, 2))
    metres = np.hypot(*((lengths * steps[owners])[:, ::-1] * sizes).T)
    return Pieces(records[owners], cells, metres)


def _crossings(
    starts: np.ndarray, steps: np.ndarray, shape: tuple[int, ...]
) -> tuple[np.ndarray, np.ndarray]:
    """Return each segment's ends and crossings of the grid, in order: its index, and how far."""
    everyone = np.arange(len(starts))
    owners, shares = [everyone, everyone], [np.zeros(len(starts)), np.ones(len(starts))]
    for start, step, size in zip(starts.T, steps.T, shape, strict=True):
        first = np.maximum(np.floor(np.minimum(start, start + step)) + 1, 0)
        last = np.minimum(np.ceil(np.maximum(start, start + step)) - 1, size)
        counts = np.maximum(last - first + 1, 0).astype(np.int64)
        owner = np.repeat(everyone, counts)
        edges = first[owner] + np.arange(len(owner)) - (counts.cumsum() - counts)[owner]
        owners.append(owner)
        shares.append((edges - start[owner]) / step[owner])
    owner, share = np.concatenate(owners), np.concatenate(shares)
    order = np.lexsort((share, owner))
    return owner[order], share[order]
