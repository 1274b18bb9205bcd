"""What the sweep is given, and what it keeps while it works."""

from typing import NamedTuple

import numpy as np

from ...model.cell_size import CellSize
from ...model.terrain import Terrain


class SweepTerrain(NamedTuple):
    """A terrain as the sweep reads it. The heights are flattened."""

    ground: np.ndarray
    surface: np.ndarray
    block_tops: np.ndarray
    sizes: CellSize
    rows: int
    columns: int

    @classmethod
    def of(cls, terrain: Terrain) -> "SweepTerrain":
        ground, surface = terrain.elevation.ravel(), terrain.surface.ravel()
        return cls(ground, surface, terrain.block_tops, terrain.cell_size, *terrain.shape)


class Viewpoint(NamedTuple):
    """Where the sweep starts, and what it looks for.

    With `reverse`, the viewpoint is the target and the other cells are the observers, so the limits
    are measured from their end. `width` and `height` set the curvature.
    """

    row: int
    column: int
    eye: float
    far_height: float
    far_below_surface: bool
    reverse: bool
    width: float
    height: float


class Wedge(NamedTuple):
    """The neighbouring sectors that are swept together, from number `first` of all `sectors`."""

    first: int
    sectors: int
    x_end: int
    y_edge: int


class History(NamedTuple):
    """A stack of the columns that rose above some sector's floor, with the ceilings after each."""

    columns: np.ndarray
    lanes: np.ndarray
    first_rays: np.ndarray
    last_rays: np.ndarray


class ColumnBuffer(NamedTuple):
    """The measurements of a stretch of a wedge's columns. Entry 0 is the column before it."""

    # The row of the first ray, that cell's flat index, and the heights from there on.
    rows: np.ndarray
    places: np.ndarray
    surface: np.ndarray
    ground: np.ndarray
    slopes: np.ndarray
    # A bit for each sector that holds a cell centre.
    centres: np.ndarray
    # For every column of the octant, the last row that is in range.
    last_y: np.ndarray
