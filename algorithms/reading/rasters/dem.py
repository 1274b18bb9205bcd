"""The DEM and its surface, read as terrain a window at a time."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np

from ....core import Cell, InputError, Terrain
from ....core.internal import BLOCK, EARTH_RADIUS, LOWEST_OBSTACLE, Window, blocks_of
from ....support.translation import tr
from ...studies.study import Landscape
from ..log import Log, watched
from .alignment import Alignment
from .band import Band
from .heights import Heights
from .plausibility import check_plausibility
from .surface import Reader, Surface
from .water import lake_around, missed_sea

# How many cells to search for ground beside a building that has none, and for a lake's shore.
GROUND_REACH, LAKE_REACH = 256, 1024


class Dem:
    """A run's DEM. Only `region`, the part that the run can need, is checked for faults.

    A caller may set two readers of windows: `roofs` for the tops of buildings, and `densities` for
    the pixel densities that cameras have to reach.
    """

    def __init__(
        self, landscape: Landscape, band: Band, unit: float, region: Window, context: Any, log: Log
    ) -> None:
        self.name, self.grid, self.water = band.name, band.grid, landscape.water
        self.region, self.log = region, log
        self._ground = heights = Heights(band, unit, region, log)
        if heights.empty:
            text = tr("“{layer}” holds only nodata here. Check its band and its nodata settings.")
            raise InputError(text.format(layer=self.name))
        band.tell(log, heights.describe())
        check_plausibility(heights, region, log)
        self._surface: Surface | None = None
        if landscape.surface:
            tops, is_height = Band(landscape.surface, log), landscape.surface_is_height
            tops.require_heights()
            alignment = Alignment(tops, self.grid, context, log)
            self._surface = Surface(alignment, is_height, region, unit, log)
            self._surface.check_against(self.ground)
        self.may_be_sea = False
        self.roofs: Reader | None = None
        self.densities: Reader | None = None
        self._cached: tuple[Window, Terrain] | None = None

    @property
    def has_surface(self) -> bool:
        return bool(self._surface or self.roofs)

    @property
    def is_buried(self) -> bool:
        """Whether a warning has said that the surface covers all of the ground."""
        return bool(self._surface and self._surface.buries_all)

    @property
    def has_voids(self) -> bool:
        """Whether a line may cross nodata that no warning has mentioned yet."""
        return self._ground.evidence.nodata > 0 and self.water.level is None and not self.may_be_sea

    def check_for_missed_water(self, longest_line: float) -> None:
        if self.water.level is None and self.grid.body_radius == EARTH_RADIUS:
            across = math.hypot(*np.multiply(self.grid.shape[::-1], self.grid.cell_size.at(0, 0)))
            evidence = self._ground.evidence
            self.may_be_sea = evidence.warn_if_sea(self.name, min(longest_line, across), self.log)

    def check_sites(self, cells: Sequence[Cell]) -> None:
        """Warn of chosen sites in a sea or a lake that the user takes for ground."""
        is_flat = np.zeros(len(cells), bool)
        for indexes, terrain, local in self.around(cells, BLOCK - 1):
            for index, cell in zip(indexes, local, strict=True):
                near = Window.at(*cell).grown(BLOCK - 1, BLOCK - 1).clipped(terrain.window)
                masks = terrain.water, terrain.groundless
                is_known = any(each is not None and each[cell] for each in masks)
                level = terrain.elevation[near.slices] == terrain.elevation[cell]
                is_flat[index] = not is_known and blocks_of(level).any()
        flat = list(compress(cells, is_flat))
        windows = {cell: Window.at(*cell) for cell in flat}
        if at_sea := [cell for cell in flat if self.sea(windows[cell], self.ground(windows[cell]))]:
            text = tr("Some of the sites ({count}) stand in what looks like sea.")
            self.log.warn(missed_sea(text.format(count=len(at_sea))))
        if levels := self._lake_levels([cell for cell in flat if cell not in at_sea]):
            text = tr(
                "Some of the sites ({count}) stand on a large, dead flat patch at {level:.5g} m, "
                "which may be a lake. If it is, give its outline as [EXCLUDED], or set [WATER] to "
                "everything at or below that level."
            )
            self.log.warn(text.format(count=len(levels), level=levels[0]))

    def ground(self, window: Window) -> np.ndarray:
        """Elevations in metres, with NaN for nodata."""
        if window.size <= 2048**2:
            return self._ground.read(window)
        # A large window is read in tiles, or each step of cleaning would copy all of it.
        ground = np.empty(window.shape, np.float32)
        for tile in watched(window.tiles(2048), self.log):
            ground[tile.inside(window).slices] = self._ground.read(tile)
        return ground

    def nearest_ground(self, window: Window) -> np.ndarray:
        """Return the ground with nodata filled from the nearest cell, as under lidar buildings."""
        from scipy import ndimage

        filled = np.full(window.shape, np.nan, np.float32)
        for tile in watched(window.tiles(2048), self.log):
            # A narrow margin is far quicker, and usually enough.
            for reach in (GROUND_REACH // 8, GROUND_REACH):
                around = tile.grown(reach, reach).clipped(self.grid.window)
                if (void := np.isnan(ground := self.ground(around))).all():
                    continue
                inner = tile.inside(around).slices
                gaps, nearest = ndimage.distance_transform_edt(void, return_indices=True)
                found = np.where(gaps <= reach, ground[tuple(nearest)], np.nan)[inner]
                filled[tile.inside(window).slices] = found
                if not np.isnan(found).any():
                    break
        return filled

    def hold(self, window: Window) -> Terrain:
        """Read a window's terrain and cache it, so that its parts need no reading."""
        self._cached = window, self.terrain(window)
        return self._cached[1]

    def terrain(self, window: Window, with_densities: bool = True) -> Terrain:
        if self._cached and window.clipped(self._cached[0]) == window:
            return self._cached[1].within(window.inside(self._cached[0]))
        ground = self.ground(window)
        sea = self.sea(window, ground) if self.water.finds_sea else None
        size, tops = self.grid.cell_size.within(window), self._tops(window, ground)
        densities = self.densities(window) if self.densities and with_densities else None
        terrain = Terrain(
            ground, size, tops, water=sea, water_level=self.water.level, densities=densities
        )
        return terrain.counting_water(self.water.counts)

    def sea(self, window: Window, ground: np.ndarray) -> np.ndarray | None:
        """Return the blocks of zeros in a window's `ground`, whatever the setting for water."""
        zeros, around = ground == 0, window.grown(BLOCK - 1, BLOCK - 1).clipped(self.grid.window)
        if not zeros.any() or self._is_all_zero:
            return None
        cells = np.zeros(around.shape, bool)
        cells[window.inside(around).slices] = zeros
        # A block may reach across the window's edge. Only thin strips are read for that.
        top, left, bottom, right = window
        for edge, strip in (
            (zeros[0], around._replace(bottom=top)),
            (zeros[-1], around._replace(top=bottom)),
            (zeros[:, 0], around._replace(right=left)),
            (zeros[:, -1], around._replace(left=right)),
        ):
            if strip.size and edge.any():
                cells[strip.inside(around).slices] = self.ground(strip) == 0
        return blocks_of(cells)[window.inside(around).slices]

    def heights_at(self, cells: Sequence[Cell]) -> tuple[np.ndarray, np.ndarray]:
        """Return the ground and the surface at some cells. Under a roof the ground may be NaN."""

        def heights(terrain: Terrain, local: Any) -> np.ndarray:
            ground = terrain.elevation[local]
            if terrain.groundless is not None:
                ground[terrain.groundless[local]] = np.nan
            return np.array([ground, terrain.surface[local]])

        ground, surface = self._sampled(cells, heights, np.empty((2, len(cells)), np.float32))
        return ground, surface

    def valid_at(self, cells: Sequence[Cell]) -> np.ndarray:
        found = np.empty(len(cells), bool)
        return self._sampled(cells, lambda each, local: each.valid()[local], found)

    def around(
        self, cells: Sequence[Cell], margin: int, with_densities: bool = True
    ) -> Iterator[tuple[list[int], Terrain, list[Cell]]]:
        """Yield groups of nearby cells: their indexes, the terrain around, and the cells on it."""
        places = np.array(cells, np.int64).reshape(-1, 2)
        _, tiles = np.unique(places // 1024, axis=0, return_inverse=True)
        for tile in watched(np.unique(tiles), self.log):
            chosen = np.flatnonzero(tiles.ravel() == tile)
            corners = *places[chosen].min(axis=0), *(places[chosen].max(axis=0) + 1)
            box = Window(*map(int, corners)).grown(margin, margin).clipped(self.grid.window)
            local = list(map(tuple, (places[chosen] - box[:2]).tolist()))
            yield chosen.tolist(), self.terrain(box, with_densities), local

    def _sampled(
        self, cells: Sequence[Cell], sample: Callable[[Terrain, Any], np.ndarray], found: np.ndarray
    ) -> np.ndarray:
        for indexes, terrain, local in self.around(cells, 0):
            found[..., indexes] = sample(terrain, tuple(np.transpose(local)))
        return found

    def _tops(self, window: Window, ground: np.ndarray) -> np.ndarray | None:
        if self.roofs:
            return self.roofs(window)
        if not (self._surface and self._surface.is_height):
            return self._surface.read(window) if self._surface else None
        heights = self._surface.read(window)
        tops, groundless = heights + ground, np.isnan(ground) & (heights >= LOWEST_OBSTACLE)
        if (part := Window.holding(groundless)).size:
            base = self.nearest_ground(part.shifted(window.top, window.left))
            np.add(heights[part.slices], base, out=tops[part.slices], where=groundless[part.slices])
        return tops

    def _lake_levels(self, cells: list[Cell]) -> list[float]:
        levels: list[float] = []
        for _, terrain, local in self.around(cells, LAKE_REACH):
            area = math.prod(terrain.typical_cell)
            while local:
                self.log.update(0)
                cell, ground = local[0], terrain.elevation
                lake = lake_around(ground, cell, area)
                # Others on the same patch need no search of their own.
                settled = ground == ground[cell] if lake is None else lake
                levels += [float(ground[cell]) for each in local if lake is not None and lake[each]]
                local = [each for each in local if not settled[each]]
        return levels

    @cached_property
    def _is_all_zero(self) -> bool:
        if self._ground.lowest or self._ground.highest:
            return False
        tiles = watched(self.grid.window.tiles(2048), self.log)
        return not any(np.nan_to_num(self.ground(tile)).any() for tile in tiles)
