"""Where a raster's cells lie on the map, and how large they are on the ground."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from osgeo import osr
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY, QgsRectangle
from qgis.PyQt.QtGui import QTransform

from ....core import Cell
from ....core.internal import EARTH_RADIUS, CellSize, Window
from ...parameters.quiet import quiet_gdal

# The nominal cell size is used if the projection's scale is within this share of true.
TRUE_SCALE = 0.005
LATTICE = (129, 17)  # The rows and columns of the points at which the cell size is measured.
# Projections in which x is proportional to longitude.
CYLINDERS = ("merc", "webmerc", "eqc", "cea", "mill")


@dataclass(frozen=True)
class Grid:
    """A north-up grid. `flipped` says whether the file reverses its rows, and its columns."""

    crs: Any
    west: float
    north: float
    width: float
    height: float
    shape: tuple[int, int]
    flipped: tuple[bool, bool] = (False, False)

    @classmethod
    def of(cls, crs: Any, transform: tuple[float, ...], shape: tuple[int, int]) -> "Grid":
        x, width, _, y, _, height = transform
        west, north = min(x, x + width * shape[1]), max(y, y + height * shape[0])
        return cls(crs, west, north, abs(width), abs(height), shape, (height > 0, width < 0))

    @property
    def window(self) -> Window:
        return Window.whole(self.shape)

    @property
    def extent(self) -> Any:
        return self.extent_of(self.window)

    def extent_of(self, window: Window) -> Any:
        west, _, _, north, _, _ = self.transform(window)
        rows, columns = window.shape
        return QgsRectangle(west, north - rows * self.height, west + columns * self.width, north)

    def window_of(self, extent: Any) -> Window:
        """The cells that an extent touches. It may reach outside the grid."""
        box = self.to_cells.mapRect(extent.toRectF())
        top, left = math.floor(box.top()), math.floor(box.left())
        return Window(top, left, math.ceil(box.bottom()), math.ceil(box.right()))

    def transform(self, window: Window) -> tuple[float, ...]:
        """GDAL's geotransform for a north-up copy of a window."""
        west, north = self.west + window.left * self.width, self.north - window.top * self.height
        return west, self.width, 0.0, north, 0.0, -self.height

    @property
    def file_transform(self) -> tuple[float, ...]:
        extent, (rows, columns) = self.extent, self.flipped
        x, width = (extent.xMaximum(), -self.width) if columns else (self.west, self.width)
        y, height = (extent.yMinimum(), self.height) if rows else (self.north, -self.height)
        return x, width, 0.0, y, 0.0, height

    def in_file(self, window: Window) -> Window:
        """Convert a north-up window to the file's rows and columns, or back."""
        top, left, bottom, right = window
        if self.flipped[0]:
            top, bottom = self.shape[0] - bottom, self.shape[0] - top
        if self.flipped[1]:
            left, right = self.shape[1] - right, self.shape[1] - left
        return Window(top, left, bottom, right)

    def flip(self, values: np.ndarray) -> np.ndarray:
        """Reorder an array from the file's order to north-up, or back."""
        return values[:: -1 if self.flipped[0] else 1, :: -1 if self.flipped[1] else 1]

    @property
    def to_cells(self) -> Any:
        """The transform from map coordinates to (column, row)."""
        width, height = self.width, self.height
        return QTransform(1 / width, 0, 0, -1 / height, -self.west / width, self.north / height)

    @property
    def to_map(self) -> Any:
        """The transform from (column, row) to the map. Inverting `to_cells` would add rounding."""
        return QTransform(self.width, 0, 0, -self.height, self.west, self.north)

    def cell_at(self, x: float, y: float) -> Cell | None:
        """The cell that holds a point. The grid's very edge is inside."""
        if not (math.isfinite(x) and math.isfinite(y)):
            return None
        rows, columns = self.shape
        down = (self.north - y) / self.height
        across = (x - self.west) / self.width
        if -1e-6 <= down <= rows + 1e-6 and -1e-6 <= across <= columns + 1e-6:
            return min(int(down + 1e-9), rows - 1), min(int(across + 1e-9), columns - 1)
        return None

    def centre(self, row: int, column: int) -> Any:
        x, y = self.west + (column + 0.5) * self.width, self.north - (row + 0.5) * self.height
        return QgsPointXY(x, y)

    def in_range(self, window: Window, distance: float) -> Window:
        """The cells that a sight line of that length from `window` can touch."""
        rows, columns = self.cell_size.reach(distance)
        return window.grown(rows + 1, columns + 1).clipped(self.window) if window.size else window

    @cached_property
    def wkt(self) -> str:
        return self.crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL)

    @cached_property
    def reference(self) -> Any:
        reference = osr.SpatialReference(self.wkt)
        reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        return reference

    def compasses(self, cells: Sequence[Cell]) -> np.ndarray:
        """Return three Earth-centred vectors for each cell: its position, true east and north."""
        x, y = np.array([tuple(self.centre(*each)) for each in cells]).reshape(-1, 2).T
        if self._sides is None:
            places = np.column_stack([x, y, 0 * x]) * self.metres_per_unit
            return np.stack(np.broadcast_arrays(places, *np.eye(3)[:2]), axis=1)
        places, globe = self._geocentric(x, y), self.globe
        up = places * (1, 1, (globe.GetSemiMajor() / globe.GetSemiMinor()) ** 2)
        east = np.cross((0, 0, 1), up)
        ways = (each / np.linalg.norm(each, axis=1)[:, None] for each in (east, np.cross(up, east)))
        return np.stack([places, *ways], axis=1)

    def true_north(self, cell: Cell) -> float:
        """Return the degrees clockwise from grid north to true north; 0 with no projection."""
        if self._projection is None:
            return 0.0
        project, unproject = self._projection
        longitude, latitude, _ = unproject.TransformPoint(*self.centre(*cell))
        # A step towards the equator cannot pass a pole.
        step = -math.copysign(1e-4, latitude)
        start, end = (project.TransformPoint(longitude, latitude + each) for each in (0, step))
        width, height = self.cell_size.at(*cell)
        east = (end[0] - start[0]) / step * width / self.width
        north = (end[1] - start[1]) / step * height / self.height
        return round(math.degrees(math.atan2(east, north)), 6) if math.isfinite(east) else 0.0

    @cached_property
    def _projection(self) -> tuple[Any, Any] | None:
        """The transformations from longitude and latitude to the map, and back."""
        if not (self.crs.isValid() and self.reference.IsProjected()):
            return None
        project = osr.CoordinateTransformation(self.globe, self.reference)
        return project, osr.CoordinateTransformation(self.reference, self.globe)

    @property
    def is_on_globe(self) -> bool:
        return self.crs.isValid() and bool(
            self.reference.IsProjected() or self.reference.IsGeographic()
        )

    @cached_property
    def globe(self) -> Any:
        """The geographic CRS on the same datum."""
        globe = self.reference.CloneGeogCS()
        globe.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        return globe

    @cached_property
    def turn(self) -> float:
        """The distance in x that 360° of longitude span; 0 in a CRS that does not wrap."""
        if not self.crs.isValid():
            return 0.0
        if self.crs.isGeographic():
            return round(2 * math.pi / self.reference.GetAngularUnits(), 6)
        if self.crs.projectionAcronym() not in CYLINDERS:
            return 0.0
        project = osr.CoordinateTransformation(self.globe, self.reference).TransformPoint
        # One of the three steps crosses the antimeridian, and the median ignores it.
        x = [project(float(longitude), 0.0)[0] for longitude in (-119, 1, 121, -119)]
        return 3 * float(np.median(np.diff(x)))

    @property
    def is_round(self) -> bool:
        """Whether the grid goes all the way round the globe."""
        return 0 < self.turn < (self.shape[1] + 0.5) * self.width

    @cached_property
    def body_radius(self) -> float:
        """The radius in metres: `EARTH_RADIUS` on Earth, or the CRS's mean for another body."""
        if not self.is_on_globe:
            return EARTH_RADIUS
        mean = (2 * self.reference.GetSemiMajor() + self.reference.GetSemiMinor()) / 3
        return EARTH_RADIUS if abs(mean / EARTH_RADIUS - 1) < 0.01 else mean

    @property
    def metres_per_unit(self) -> float:
        """The metres in the CRS's unit of length; 1 for degrees and for no CRS."""
        has_lengths = self.crs.isValid() and not self.crs.isGeographic()
        return self.reference.GetLinearUnits() if has_lengths else 1.0

    @cached_property
    def cell_size(self) -> CellSize:
        nominal = self.width * self.metres_per_unit, self.height * self.metres_per_unit
        if self._sides is not None:
            measured = [np.linalg.norm(side, axis=-1) for side in self._sides]
            pairs = zip(measured, nominal, strict=True)
            errors = [np.nanmax(np.abs(sizes / size - 1)) for sizes, size in pairs]
            if self.crs.isGeographic() or max(errors) > TRUE_SCALE:
                # Cells shrink to nothing at a pole, and some lie off the projection's globe.
                usable = [
                    np.maximum(np.nan_to_num(each, nan=np.nanmedian(each)), np.nanmax(each) / 1e4)
                    for each in measured
                ]
                return CellSize.spanning(self.shape, *usable)
        return CellSize.spanning(self.shape, *nominal)

    @property
    def skew(self) -> float:
        """How many degrees the rows and columns are from square on the ground, at most."""
        if self._sides is None:
            return 0.0
        across, down = self._sides
        lengths = np.linalg.norm(across, axis=-1) * np.linalg.norm(down, axis=-1)
        lengths = np.maximum(lengths, np.nanmax(lengths) / 1e4)
        cosines = np.abs((across * down).sum(axis=-1)) / lengths
        return math.degrees(math.asin(min(np.nanmax(cosines), 1)))

    @cached_property
    def _sides(self) -> tuple[np.ndarray, np.ndarray] | None:
        """The two sides of each lattice cell as Earth-centred vectors, if the CRS is on a globe."""
        if not self.is_on_globe:
            return None
        first, last = self.centre(0, 0), self.centre(self.shape[0] - 1, self.shape[1] - 1)
        xs = np.linspace(first.x(), last.x(), LATTICE[1])
        x, y = np.meshgrid(xs, np.linspace(first.y(), last.y(), LATTICE[0]))
        # All four sides go in one call, since PROJ takes long to set a transformation up.
        east, west, south, north = self._geocentric(
            np.array([x + self.width / 2, x - self.width / 2, x, x]),
            np.array([y, y, y - self.height / 2, y + self.height / 2]),
        )
        across, down = east - west, south - north
        return (across, down) if np.isfinite(across + down).any() else None

    def _geocentric(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Earth-centred coordinates in metres of points on the CRS's ellipsoid."""
        globe = self.globe
        if self.reference.IsProjected():
            places = np.column_stack([x.ravel(), y.ravel()]).tolist()
            try:
                with quiet_gdal():
                    unproject = osr.CoordinateTransformation(self.reference, globe)
                    points = np.array(unproject.TransformPoints(places))
            except (RuntimeError, TypeError):
                points = np.full((x.size, 2), np.nan)
            x, y = np.where(np.isfinite(points), points, np.nan).T[:2].reshape(2, *x.shape)
        longitude, latitude = x * globe.GetAngularUnits(), y * globe.GetAngularUnits()
        major, squash = globe.GetSemiMajor(), (globe.GetSemiMinor() / globe.GetSemiMajor()) ** 2
        normal = major / np.sqrt(1 - (1 - squash) * np.sin(latitude) ** 2)
        ring, z = normal * np.cos(latitude), normal * squash * np.sin(latitude)
        return np.stack([ring * np.cos(longitude), ring * np.sin(longitude), z], axis=-1)


def describe(extent: Any, crs: Any) -> str:
    """Format an extent for a message."""
    spans = (extent.xMinimum(), extent.xMaximum()), (extent.yMinimum(), extent.yMaximum())
    x, y = (f"{low:.8g} … {high:.8g}" for low, high in spans)
    name = crs.authid() or crs.description() or "?"
    return f"x {x}, y {y} ({name})"
