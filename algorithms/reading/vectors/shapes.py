"""Points, lines and polygons as cells."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from osgeo import gdal, gdal_array, ogr
from qgis.core import QgsGeometry

from ....core import Cell, Progress
from ....core.internal import Window
from ....support.translation import tr
from ..log import watched
from ..rasters.gdal_errors import gdal_errors
from ..rasters.grid import Grid
from .doors import Doors
from .features import LINE, POINT, POLYGON, Features

# A polygon of fewer cells than this may miss every centre, and is checked for that.
SMALL_POLYGON = 4


class Shapes:
    """Polygons take the cells whose centre is inside, lines those they cross, points their own.

    Each shape has a value. The largest wins, but points in one cell add up if they are `amounts`.
    With `doors`, a point on a wall takes the nearest open cell if its own is buried.
    If it `adds`, all shapes add up where they overlap.
    """

    def __init__(
        self,
        grid: Grid,
        shapes: Iterable[tuple[Any, float]],
        progress: Progress,
        amounts: bool = True,
        doors: Doors | None = None,
        adds: bool = False,
    ) -> None:
        self._adds = adds
        self._progress, self._amounts, self._doors = progress, amounts, doors
        self._points: list[tuple[Any, Cell, float]] = []
        self._specks: list[tuple[Cell, float]] = []
        lines, polygons, windows = [], [], []
        for geometry, value in watched(shapes, progress):
            if geometry.type() == POINT:
                if cell := grid.cell_at(*(point := geometry.asPoint())):
                    self._points.append((point, cell, value))
                    windows.append(doors.reach(point) if doors else Window.at(*cell))
                continue
            in_cells = QgsGeometry(geometry)
            in_cells.transform(grid.to_cells)
            window = _window_of(in_cells).clipped(grid.window)
            if not window.size:
                continue
            if geometry.type() == LINE:
                lines.append((in_cells, value))
            elif (
                in_cells.area() >= SMALL_POLYGON
                or burn(_layer([(in_cells, 1)], progress), window).any()
            ):
                polygons.append((in_cells, value))
            elif cell := grid.cell_at(*geometry.pointOnSurface().asPoint()):
                self._specks.append((cell, value))
            windows.append(window)
        self._lines, self._polygons = _layer(lines, progress), _layer(polygons, progress)
        specks = watched(self._specks, progress)
        self.window = Window.union(windows + [Window.at(*cell) for cell, _ in specks])

    @classmethod
    def of(
        cls,
        features: Features,
        values: Sequence[float] | None = None,
        amounts: bool = True,
        doors: Doors | None = None,
        adds: bool = False,
    ) -> "Shapes":
        """The shapes of a layer, with a warning for features that are left out."""
        features.require_some_on_dem()
        pairs = zip(features.parts, values or [1.0] * len(features.parts), strict=True)
        shapes = ((part, value) for parts, value in pairs for part in parts)
        return cls(features.grid, shapes, features.log, amounts, doors, adds)

    @cached_property
    def point_cells(self) -> list[Cell]:
        """The cell that each point on the DEM takes."""
        if self._doors:
            return self._doors.cells([point for point, _, _ in self._points])
        return [cell for _, cell, _ in self._points]

    @property
    def moved_count(self) -> int:
        """How many points take another cell than the one that they lie in."""
        pairs = zip(self._points, self.point_cells, strict=True)
        return sum(own != taken for (_, own, _), taken in pairs)

    def cells(self, window: Window) -> np.ndarray:
        inside = np.zeros(window.shape, bool)
        for tile in window.clipped(self.window).tiles(2048):
            inside[tile.inside(window).slices] = self.read(tile) > 0
        return inside

    def read(self, window: Window) -> np.ndarray:
        """The values over a window as float32, and 0 where there is no shape."""
        self._progress.update(0)
        values = np.zeros(window.shape, np.float32)
        for (row, column), (_, _, value) in zip(self.point_cells, self._points, strict=True):
            if window.holds(row, column):
                place = row - window.top, column - window.left
                values[place] = (
                    values[place] + value if self._amounts else max(values[place], value)
                )
        merge = np.add if self._adds else np.maximum
        for (row, column), value in self._specks:
            if window.holds(row, column):
                place = row - window.top, column - window.left
                values[place] = merge(values[place], value)
        for source, touched in ((self._lines, True), (self._polygons, False)):
            if source is not None and window.clipped(self.window).size:
                merge(values, burn(source, window, touched, self._adds), out=values)
        return values


def share_outside(parts: list[Any], features: Features) -> float:
    """Return the share of some shapes that lies off the DEM, by area, length or number."""

    def size(shape: Any) -> float:
        return shape.area() if shape.type() == POLYGON else shape.length()

    grid, whole, outside = features.grid, 0.0, 0.0
    for each in watched(parts, features.log):
        if each.type() == POINT:
            whole, outside = whole + 1, outside + (grid.cell_at(*each.asPoint()) is None)
            continue
        whole += size(each)
        if not grid.extent.contains(each.boundingBox()):
            outside += max(size(each.difference(each.fromRect(grid.extent))), 0)
    return outside / whole if whole else 0.0


def segments_of(part: Any, to_cells: Any) -> list[np.ndarray]:
    """Return the segments of each ring, line or point, as the row and column of both ends."""
    shape = QgsGeometry(part)
    shape.transform(to_cells)
    whole = shape.constGet()
    if shape.type() == POINT:
        return [np.array([[whole.y(), whole.x()] * 2])]
    lines = [whole]
    if shape.type() != LINE:
        lines = [whole.exteriorRing(), *map(whole.interiorRing, range(whole.numInteriorRings()))]
    # In WKB the x and y of a line's vertices follow nine bytes. An object for each takes seconds.
    rings = (np.frombuffer(bytes(each.asWkb())[9:]).reshape(-1, 2)[:, ::-1] for each in lines)
    return [
        np.hstack([ring[:-1], ring[1:]] if len(ring) > 1 else [ring, ring])
        for ring in rings
        if len(ring)
    ]


def _window_of(geometry: Any) -> Window:
    box = geometry.boundingBox()
    corners = box.yMinimum(), box.xMinimum(), box.yMaximum() + 1, box.xMaximum() + 1
    return Window(*map(math.floor, corners))


def value_source() -> Any:
    """An empty OGR source in memory, with one layer and the field `value`."""
    driver = "MEM" if int(gdal.VersionInfo()) >= 3110000 else "Memory"
    source = ogr.GetDriverByName(driver).CreateDataSource("")
    source.CreateLayer("shapes").CreateField(ogr.FieldDefn("value", ogr.OFTReal))
    return source


def _layer(shapes: list[tuple[Any, float]], progress: Progress) -> Any:
    """An OGR data source, with the largest values last so that they are drawn on top."""
    if not shapes:
        return None
    source = value_source()
    layer = source.GetLayer()
    for geometry, value in watched(sorted(shapes, key=lambda shape: shape[1]), progress):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkb(bytes(geometry.asWkb())))
        feature.SetField("value", float(value))
        layer.CreateFeature(feature)
    return source


def burn(source: Any, window: Window, touched: bool = False, adds: bool = False) -> np.ndarray:
    """Draw the field `value` of an OGR source whose coordinates are (column, row)."""
    values = np.zeros(window.shape, np.float32)
    dataset = gdal_array.OpenArray(values)
    dataset.SetGeoTransform((window.left, 1, 0, window.top, 0, 1))
    layer = source.GetLayer()
    layer.SetSpatialFilterRect(window.left, window.top, window.right, window.bottom)
    with gdal_errors(tr("The shapes cannot be drawn on the DEM's grid. Repair their geometries.")):
        options = ["ATTRIBUTE=value", f"ALL_TOUCHED={touched}", *["MERGE_ALG=ADD"] * adds]
        gdal.RasterizeLayer(dataset, [1], layer, options=options)
        dataset.FlushCache()
    return values
