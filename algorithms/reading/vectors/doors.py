"""Points on the walls of buildings, as doors are: how they face, and which cell they take."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsRectangle, QgsSpatialIndex

from ....core import Cell, Sight
from ....core.internal import Window, demand_height
from ..log import watched
from ..rasters.dem import Dem
from .features import POLYGON, Features

# In cells: how near to a footprint's edge a point is on that wall, with room for rounding.
ON_WALL = 1 + 1e-6
# In cells: how far a door may move, and the gap within which two buildings share a wall.
FARTHEST_MOVE, SHARED_WALL = 3, 0.25


class _Wall(NamedTuple):
    """A wall near a point. The least one is the wall that the point is on."""

    is_shared: bool
    distance: float
    # Beyond a corner two walls are equally near, and the point is more in front of one.
    aside: float
    bearing: float


class Doors:
    """Tells which points are on a wall of the `buildings`. All points are in the DEM's CRS.

    The `sight` decides what is buried. Only `cells` asks for the `dem`, since the part of it that
    is read depends on the points.
    """

    def __init__(self, buildings: Features, sight: Sight, dem: Callable[[], Dem]) -> None:
        buildings.require(POLYGON)
        self._buildings, self._grid = buildings, buildings.grid
        self._height, self._dem = demand_height([sight]), dem
        self._bearings: dict[tuple[float, float], float | None] = {}

    def is_on_wall(self, point: Any) -> bool:
        """Whether a point is within one cell of the edge of a building, on either side."""
        return self.bearing(point) is not None

    def bearing(self, point: Any) -> float | None:
        """Return the degrees from grid north that a point's wall faces, or None if it has none."""
        if (key := (point.x(), point.y())) not in self._bearings:
            wall = min(self._walls_near(point), default=None)
            self._bearings[key] = wall.bearing if wall else None
        return self._bearings[key]

    def reach(self, point: Any) -> Window:
        """Return the cells that a point on the DEM may take."""
        margin = FARTHEST_MOVE * self.is_on_wall(point)
        return Window.at(*self._cell_at(point)).grown(margin, margin).clipped(self._grid.window)

    def cells(self, points: Sequence[Any]) -> list[Cell]:
        """Return the cell of each point on the DEM. A buried door takes the nearest open one."""
        log, cells = self._buildings.log, list(map(self._cell_at, points))
        doors = [index for index, each in enumerate(watched(points, log)) if self.is_on_wall(each)]
        dem = self._dem()
        # The densities are drawn on the cells that are found here.
        groups = dem.around([cells[each] for each in doors], FARTHEST_MOVE, with_densities=False)
        for indexes, terrain, local in groups:
            buried = terrain.buried(self._height)
            is_open = terrain.dense_weights(
                terrain.counted_weights(None, dem.water.counts, self._height)
            )
            for index, cell in watched(zip(indexes, local, strict=True), log):
                if buried[cell]:
                    door = doors[index]
                    top, left = cells[door][0] - cell[0], cells[door][1] - cell[1]
                    near = self.reach(points[door])
                    free = np.argwhere(is_open[near.shifted(-top, -left).slices]) + near[:2]
                    cells[door] = self._nearest(points[door], free)
        return cells

    def _nearest(self, point: Any, cells: np.ndarray) -> Cell:
        """Return the one of these cells that is nearest on the ground, or else the point's own."""
        own = self._cell_at(point)
        if not len(cells):
            return own
        steps = cells[:, ::-1] + 0.5 - self._grid.to_cells.map(point.x(), point.y())
        row, column = cells[np.hypot(*(steps * self._grid.cell_size.at(*own)).T).argmin()].tolist()
        return row, column

    def _cell_at(self, point: Any) -> Cell:
        if (cell := self._grid.cell_at(*point)) is None:
            raise LookupError("The point is off the DEM.")
        return cell

    def _walls_near(self, point: Any) -> Iterator[_Wall]:
        if (cell := self._grid.cell_at(*point)) is None:
            return
        x, y = self._grid.to_cells.map(point.x(), point.y())
        box = QgsRectangle(x - 2, y - 2, x + 2, y + 2)
        near = [self._footprints[each] for each in self._index.intersects(box)]
        for footprint in near:
            for foot, (across, down) in _edges_near(footprint, np.array([x, y])):
                # Rings run clockwise on the map, so the outside is on their left.
                outward = np.array([down, -across])
                outside = QgsGeometry.fromPointXY(QgsPointXY(*(foot + SHARED_WALL * outward)))
                width, height = self._grid.cell_size.at(*cell)
                yield _Wall(
                    any(each.contains(outside) for each in near if each is not footprint),
                    round(math.dist(foot, (x, y)), 6),
                    abs((foot - (x, y)) @ (across, down)),
                    round(math.degrees(math.atan2(down * height, across * width)), 6) % 360,
                )

    @cached_property
    def _footprints(self) -> list[Any]:
        """Each polygon, in (column, row)."""
        shapes = watched(self._buildings.parts, self._buildings.log)
        footprints = [part.forceRHR() for parts in shapes for part in parts]
        for each in footprints:
            each.transform(self._grid.to_cells)
        return footprints

    @cached_property
    def _index(self) -> Any:
        index = QgsSpatialIndex()
        for number, each in enumerate(watched(self._footprints, self._buildings.log)):
            index.addFeature(number, each.boundingBox())
        return index


def _edges_near(polygon: Any, place: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Yield the nearest point and the direction of each edge that is within a cell of a place."""
    for ring in polygon.asPolygon():
        corners = np.array([(each.x(), each.y()) for each in ring])
        steps = np.diff(corners, axis=0)
        real = steps.any(axis=1)
        starts, lengths = corners[:-1][real], np.hypot(*steps[real].T)
        ways = steps[real] / lengths[:, None]
        feet = starts + ways * ((place - starts) * ways).sum(axis=1).clip(0, lengths)[:, None]
        is_near = np.hypot(*(feet - place).T) <= ON_WALL
        yield from zip(feet[is_near], ways[is_near], strict=True)
