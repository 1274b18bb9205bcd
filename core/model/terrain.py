"""The ground, and what stands on it."""

import copy
import operator
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...support.translation import tr
from ..runtime.errors import InputError
from ..runtime.progress import SILENT
from .cell_size import CellSize
from .georeference import Georeference, placed
from .sight import End, Observer, Sight
from .window import Cell, Window

# A surface lower than this above the ground is the noise between two surveys, not an obstacle.
LOWEST_OBSTACLE = 0.5
# The side, in cells, of the blocks whose highest points let a viewshed skip hidden ground.
BLOCK = 8
# A height below this is taken for a nodata value, such as -9999, that was not masked.
DEEPEST = -9000


def is_buried(surface: Any, base: Any, height: Any) -> Any:
    """Whether something `height` metres above `base` is below the surface.

    The elevations are float32, single or in arrays. The height is rounded as they are, so that
    what is level with a roof is not under it.
    """
    return surface - base > np.float32(height)


@dataclass(init=False, eq=False)
class Terrain:
    """Elevations in metres on a north-up grid. NaN, infinite and masked cells are nodata.

    Use `from_transform` for a DEM with coordinates. Otherwise cells are 1 m unless you say.
    `cell_size` is in ground metres: one number, or a (width, height) pair. Where the size varies
    across the grid, either of the pair may be a 2-D array of samples that run evenly from the
    first cell centre to the last, such as one column with a width for each row.

    `surface` holds the elevations of tree and building tops. It blocks the view in place of the
    ground wherever it is at least 0.5 m higher, or the ground is nodata. Such `groundless` cells
    are no targets, and take only observers that stand on the surface.

    Water blocks like ground, takes no generated site, and is not demand unless asked for. It is the
    true cells of `water`, such as those of `find_sea`, and all at or below a `water_level`. Lower
    cells are raised to that level, and nodata is water at it.

    `densities` holds the pixels a metre that cameras have to show of each cell. Where it is 0 or
    NaN, the camera's own `density` holds.
    """

    elevation: np.ndarray
    cell_size: CellSize
    surface: np.ndarray
    water: np.ndarray | None
    # `void` marks the cells that block the view but count as nodata. They are the groundless ones,
    # whose `elevation` is the surface's, and water on nodata unless water is counted.
    void: np.ndarray | None
    groundless: np.ndarray | None
    densities: np.ndarray | None
    georeference: Georeference | None = None

    def __init__(
        self,
        elevation: ArrayLike,
        cell_size: Any = 1.0,
        surface: ArrayLike | None = None,
        *,
        water: ArrayLike | None = None,
        water_level: float | None = None,
        densities: ArrayLike | None = None,
    ) -> None:
        ground = _heights(elevation, "elevation")
        tops = None if surface is None else _heights(surface, "surface")
        wet = void = groundless = None
        if water is not None:
            require_shape(np.asarray(water), ground.shape, "water")
            wet = np.asarray(water, bool) & ~np.isnan(ground)
        if tops is not None:
            require_shape(tops, ground.shape, "surface")
            lowest = -np.inf if water_level is None else water_level + LOWEST_OBSTACLE
            void = groundless = np.isnan(ground) & (tops >= lowest)
        if water_level is not None:
            if not np.isfinite(water_level):
                raise InputError(tr("`water_level` must be a finite number."))
            low, void = ~(ground > np.float32(water_level)), np.isnan(ground)
            ground = np.fmax(ground, np.float32(water_level))
            wet = low if wet is None else low | wet
        if tops is not None and groundless is not None and groundless.any():
            ground = np.where(groundless, tops, ground)
            wet = None if wet is None else wet & ~groundless
        self.elevation = self.surface = ground
        if tops is not None:
            self.surface = np.where(tops - ground >= LOWEST_OBSTACLE, tops, ground)
        self.cell_size = _cell_size(cell_size, ground.shape)
        self.densities = None if densities is None else _heights(densities, "densities")
        if self.densities is not None:
            require_shape(self.densities, ground.shape, "densities")
        self.water, self.void, self.groundless = (
            each if each is not None and each.any() else None for each in (wet, void, groundless)
        )

    @classmethod
    def from_transform(
        cls, array: ArrayLike, transform: Any, degrees: bool = False, **options: Any
    ) -> "Terrain":
        """A terrain that knows its coordinates. Its sitings and links have `__geo_interface__`.

        Parameters:
            array: The elevations in metres. Nodata is masked, or NaN.
            transform: An `Affine`, as from rasterio, or GDAL's six numbers. North must be up.
            degrees: Whether its units are longitude and latitude. Otherwise they must be metres on
                the ground, so reproject a DEM that is in feet or in Web Mercator.
            options: `surface`, `water`, `water_level` and `densities`, as for `Terrain`.

        Example:
            >>> from viewsite import core
            >>> terrain = core.Terrain.from_transform([[5, 6, 7]], (500_000, 30, 0, 90, 0, -30))
            >>> terrain.cell_at(500_070, 80), terrain.position((0, 2))
            ((0, 2), (500075.0, 75.0))
        """
        place, ground = Georeference.of(transform), _heights(array, "array")
        if (ground < DEEPEST).any():
            text = tr(
                "`array` goes down to {lowest:g} m. If that is nodata, mask it or make it NaN."
            )
            SILENT.warn(text.format(lowest=np.nanmin(ground)))
        terrain = cls(ground, place.cell_size(len(ground), degrees), **options)
        terrain.georeference = place
        return terrain

    def cell_at(self, x: float, y: float) -> Cell:
        """The (row, column) of the cell that holds a point of the DEM's CRS."""
        return placed(self.georeference).cell_at(x, y, self.shape)

    def position(self, cell: Cell) -> tuple[float, float]:
        """The x and y of the centre of a (row, column), in the DEM's CRS."""
        place = placed(self.georeference)
        if not self.window.holds(*cell):
            text = tr("`cell` {cell} is off the terrain, whose shape is {shape}.")
            raise InputError(text.format(cell=tuple(cell), shape=self.shape))
        return place.position(*map(float, cell))

    @property
    def shape(self) -> tuple[int, int]:
        return self.elevation.shape[0], self.elevation.shape[1]

    @property
    def has_surface(self) -> bool:
        return self.surface is not self.elevation

    @property
    def window(self) -> Window:
        return Window.whole(self.shape)

    @property
    def middle(self) -> Window:
        return Window.at(self.shape[0] // 2, self.shape[1] // 2)

    @property
    def typical_cell(self) -> tuple[float, float]:
        """The width and height of the middle cell."""
        return self.cell_size.at(self.shape[0] // 2, self.shape[1] // 2)

    @property
    def diagonal(self) -> float:
        """The approximate distance from corner to corner, in metres."""
        return float(np.hypot(*np.multiply(self.shape[::-1], self.typical_cell)))

    def valid(self) -> np.ndarray:
        """Which cells hold an elevation."""
        known = self.elevation == self.elevation
        return known if self.void is None else known & ~self.void

    def takes_observers(self, on_surface: bool) -> np.ndarray:
        """Return where an observer can stand: valid cells, and groundless ones if `on_surface`."""
        if on_surface and self.groundless is not None:
            return self.valid() | self.groundless
        return self.valid()

    def counting_water(self, counts: bool) -> "Terrain":
        """Return the terrain with water on nodata made valid, if water `counts`."""
        if not counts or self.void is None:
            return self
        other = copy.copy(self)
        other.void = self.groundless
        return other

    def without_densities(self) -> "Terrain":
        other = copy.copy(self)
        other.densities = None
        return other

    def footing(self, on_surface: bool) -> np.ndarray:
        """Return the elevations that something stands on: the surface or the ground."""
        return self.surface if on_surface else self.elevation

    def buried(self, height: float) -> np.ndarray:
        """Where something `height` metres above the ground is below the surface."""
        buried = is_buried(self.surface, self.elevation, height)
        return buried if self.groundless is None else buried | self.groundless

    def buries(self, cell: Cell, end: End) -> bool:
        """Whether that end of a sight line is below the surface of a cell."""
        return bool(is_buried(self.surface[cell], self.footing(end.on_surface)[cell], end.height))

    def within(self, window: Window) -> "Terrain":
        if window == self.window:
            return self
        part = object.__new__(Terrain)
        part.elevation = self.elevation[window.slices].copy()
        part.surface = self.surface[window.slices].copy() if self.has_surface else part.elevation
        part.cell_size = self.cell_size.within(window)
        part.georeference = self.georeference and self.georeference.within(window)
        part.water, part.void, part.groundless, part.densities = (
            None if each is None else each[window.slices].copy()
            for each in (self.water, self.void, self.groundless, self.densities)
        )
        return part

    def in_range(self, window: Window, sight: Sight) -> Window:
        """The cells that a sight line from `window` can touch."""
        rows, columns = self.cell_size.reach(sight.range)
        return window.grown(rows + 1, columns + 1).clipped(self.window)

    @cached_property
    def block_tops(self) -> np.ndarray:
        """The highest surface in each block and in the cells that border it."""
        tops = self.surface
        for _ in range(2):
            count = -(-len(tops) // BLOCK)
            highest = np.full((count, tops.shape[1]), -np.inf, np.float32)
            for offset in range(BLOCK + 1):
                rows = tops[offset::BLOCK]
                np.fmax(highest[: len(rows)], rows, out=highest[: len(rows)])
            np.fmax(highest[1:], tops[BLOCK - 1 :: BLOCK][: count - 1], out=highest[1:])
            tops = highest.T.copy()
        return tops

    def lacks_ground_for(self, observer: Observer) -> bool:
        is_groundless = self.groundless is not None and self.groundless[observer.cell]
        return bool(is_groundless and not observer.sight.on_surface)

    def check_observer(self, observer: Observer) -> None:
        try:
            row, column = operator.index(observer.row), operator.index(observer.column)
        except (AttributeError, TypeError):
            text = tr("{value} is no observer on a cell. Give an Observer of whole numbers.")
            raise InputError(text.format(value=getattr(observer, "cell", observer))) from None
        is_inside = self.window.holds(row, column)
        if (
            not is_inside
            or np.isnan(self.elevation[row, column])
            or self.lacks_ground_for(observer)
        ):
            text = tr(
                "The observer at row {row}, column {column} is off the terrain or on nodata. "
                "Move it, or leave it out."
            )
            raise InputError(text.format(row=row, column=column))

    def checked_weights(self, weights: ArrayLike | None) -> np.ndarray | None:
        """Return `weights` as kernels want them: float32, with 0 for nodata. None stays None."""
        if weights is None:
            return None
        values = _heights(weights, "weights")
        require_shape(values, self.shape, "weights")
        if (values < 0).any():
            raise InputError(tr("Some weights are negative. Give weights of 0 or more."))
        unusable = np.isnan(values) | (~self.valid() & (values > 0))
        return np.where(unusable, np.float32(0), values) if unusable.any() else values

    def counted_weights(
        self, weights: ArrayLike | None, count_water: bool, buried_at: float | None
    ) -> np.ndarray | None:
        """Return `checked_weights`, with 0 on uncounted water and where `buried_at` is buried.

        `buried_at` is a height above the ground, or None to count buried cells too.
        """
        checked = self.checked_weights(weights)
        if self.water is not None and not count_water:
            checked = self.dense_weights(checked) * ~self.water
        if self.has_surface and buried_at is not None:
            checked = self.dense_weights(checked) * ~self.buried(buried_at)
        return checked

    def dense_weights(self, weights: np.ndarray | None) -> np.ndarray:
        """Return checked weights as an array. None stands for 1 on every valid cell."""
        return self.valid().astype(np.float32) if weights is None else weights

    def demand(self, weights: np.ndarray | None) -> np.ndarray:
        """Return the mask of the cells that count, given checked weights. It must not be empty."""
        cells = self.valid() if weights is None else weights > 0
        if not cells.any():
            text = tr("No cell has both an elevation and a weight. Check the area to cover.")
            raise InputError(text)
        return cells

    def demand_and_weights(
        self, weights: np.ndarray | None
    ) -> tuple[np.ndarray, np.ndarray | None]:
        """Return the demand and its weights, or None if all are 1, since counting is faster."""
        cells = self.demand(weights)
        return cells, None if weights is None or np.all(weights == cells) else weights


def checked_observers(terrain: Terrain, observers: Iterable[Observer]) -> list[Observer]:
    for each in (listed := list(observers)):
        terrain.check_observer(each)
    return listed


def require_shape(array: np.ndarray, shape: tuple[int, ...], name: str) -> None:
    if array.shape != shape:
        text = tr("{name} has the shape {found}, not {shape}. Give one value for each cell.")
        raise InputError(text.format(name=name, found=array.shape, shape=shape))


def _heights(values: ArrayLike, name: str) -> np.ndarray:
    """Return a writable, C-ordered float32 array, since numba compiles anew for any other kind."""
    with np.errstate(over="ignore"):
        heights = np.ma.filled(np.ma.asarray(values, np.float32), np.nan)
    if heights.ndim != 2 or not heights.size:
        raise InputError(tr("{name} must be a 2-D array with at least one cell.", name=name))
    if np.isinf(heights).any():
        heights = np.where(np.isinf(heights), np.float32(np.nan), heights)
    return np.require(heights, requirements=["C", "W"])


def _cell_size(size: Any, shape: tuple[int, ...]) -> CellSize:
    if isinstance(size, CellSize):
        return size
    pair = tuple(size) if np.iterable(size) else (size, size)
    if len(pair) != 2 or not all(
        np.ndim(side) in (0, 2) and np.all(np.isfinite(side)) and np.all(np.greater(side, 0))
        for side in pair
    ):
        text = tr(
            "cell_size must be a size in metres above 0, or a (width, height) pair of such "
            "sizes or of 2-D arrays of them."
        )
        raise InputError(text)
    return CellSize.spanning(shape, *pair)
