"""The DEM and its surface, read as terrain a window at a time."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...core import InputError, Progress, Terrain
from ...core.model.sight import EARTH_RADIUS
from ...core.model.terrain import LOWEST_OBSTACLE
from ...core.model.water import BLOCK, blocks_of
from ...core.model.window import Cell, Window
from ...support.translation import tr
from .alignment import Alignment
from .band import Band
from .heights import Heights, declared_unit
from .log import watched
from .water import Water, missed_sea


class Surface(NamedTuple):
    """Tree and building tops: elevations, or with `is_height`, heights above the ground."""

    alignment: Alignment
    heights: Heights
    is_height: bool

    def read(self, window: Window) -> np.ndarray:
        method = "max" if self.alignment.fineness > 1.1 else "near"
        return self.alignment.read(self.heights.read, window, method)


class Dem:
    """`region` is the part that the run can need. Only that is surveyed for faults."""

    def __init__(
        self, band: Band, unit: float, region: Window, water: Water, log: Progress
    ) -> None:
        self.water = water
        self.name, self.grid, self.unit, self.region, self.log = (
            band.name,
            band.grid,
            unit,
            region,
            log,
        )
        self._ground = Heights(band, unit, region, log)
        self._surface: Surface | None = None
        if self._ground.empty:
            raise InputError(
                tr(
                    "“{layer}” holds only nodata here. Check its band and its nodata settings.",
                    layer=self.name,
                )
            )

    def check_for_missed_water(self, longest_line: float) -> None:
        if self.water.level is None and self.grid.body_radius == EARTH_RADIUS:
            across = math.hypot(*np.multiply(self.grid.shape[::-1], self.grid.cell_size.at(0, 0)))
            self._ground.signs.tell(self.name, min(longest_line, across), self.log)

    def check_sites(self, cells: Sequence[Cell]) -> None:
        """Warn of chosen sites in a sea that the user takes for ground."""
        if not self.water.is_ignored:
            return
        at_zero = (
            Window.at(*cell)
            for cell, ground in zip(cells, self.heights_at(cells)[0], strict=True)
            if ground == 0
        )
        if count := sum(bool(self.sea(each, np.zeros((1, 1)))) for each in at_zero):
            text = tr("{count} of the sites stand in what looks like sea.", count=count)
            self.log.warn(missed_sea(text))

    def add_surface(self, band: Band, is_height: bool, context: Any) -> None:
        alignment = Alignment(band, self.grid, context, self.log)
        unit = declared_unit(band, self.log) or self.unit
        self._surface = Surface(
            alignment,
            Heights(band, unit, alignment.under(self.region), self.log, is_height),
            is_height,
        )
        if not alignment.same_cells:
            text = tr("“{layer}” is aligned to the DEM's grid, by the nearest cell.")
            if alignment.fineness > 1.1:
                text = tr(
                    "“{layer}” is aligned to the DEM's grid, by the highest value in each cell."
                )
            self.log.info(text.format(layer=band.name))

        shared = below = above = like_elevations = 0
        for tile in watched(self.region.clipped(alignment.window).tiles(2048), self.log):
            ground, tops = self.ground(tile), self._surface.read(tile)
            shared += np.count_nonzero(np.isfinite(ground + tops))
            below += np.count_nonzero(tops < ground - 1)
            above += np.count_nonzero(tops - ground >= LOWEST_OBSTACLE)
            like_elevations += np.count_nonzero((tops > ground - 1) & (ground > 5))
        if not shared:
            raise InputError(
                tr(
                    "“{layer}” holds only nodata over the DEM. Check it, or leave [SURFACE] empty.",
                    layer=band.name,
                )
            )
        if not is_height and below > shared / 2:
            text = tr(
                "“{layer}” lies below the DEM on {share:.0%} of its cells. If it holds heights "
                "above the ground, tick [SURFACE_IS_HEIGHT] in the advanced parameters."
            )
            swapped = "" if above else f" {_swapped(band.name)}"
            raise InputError(text.format(layer=band.name, share=below / shared) + swapped)
        if not is_height and not above and (below or self.region == self.grid.window):
            self.log.warn(_swapped(band.name))
        if is_height and like_elevations > 0.9 * shared:
            text = tr(
                "“{layer}” looks like elevations, not heights above the ground. If it is, untick "
                "[SURFACE_IS_HEIGHT]."
            )
            self.log.warn(text.format(layer=band.name))

    @property
    def has_surface(self) -> bool:
        return self._surface is not None

    def ground(self, window: Window) -> np.ndarray:
        """Elevations in metres, with NaN for nodata."""
        if window.size <= 2048**2:
            return self._ground.read(window)
        # In pieces, or the steps of cleaning would each need a copy of the whole.
        ground = np.empty(window.shape, np.float32)
        for tile in window.tiles(2048):
            self.log.update(0)
            ground[tile.inside(window).slices] = self._ground.read(tile)
        return ground

    def terrain(self, window: Window) -> Terrain:
        ground, surface = self.ground(window), None
        if self._surface:
            surface = self._surface.read(window) + (ground if self._surface.is_height else 0)
        sea = self.sea(window, ground) if self.water.finds_sea else None
        size = self.grid.cell_size.within(window)
        return Terrain(ground, size, surface, water=sea, water_level=self.water.level)

    def sea(self, window: Window, ground: np.ndarray) -> np.ndarray | None:
        """The blocks of zeros among the `ground` of a window, whatever the user takes for water."""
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

    @cached_property
    def _is_all_zero(self) -> bool:
        if self._ground.lowest or self._ground.highest:
            return False
        return not any(
            np.nan_to_num(self.ground(tile)).any()
            for tile in watched(self.grid.window.tiles(2048), self.log)
        )

    def heights_at(self, cells: Sequence[Cell]) -> tuple[np.ndarray, np.ndarray]:
        """The ground and the surface at some cells."""
        places = np.array(cells, np.int64).reshape(-1, 2)
        ground, surface = np.empty((2, len(places)), np.float32)
        _, tiles = np.unique(places // 1024, axis=0, return_inverse=True)
        for tile in np.unique(tiles):
            self.log.update(0)
            chosen = tiles.ravel() == tile
            corner = places[chosen].min(axis=0)
            terrain = self.terrain(
                Window(*corner.tolist(), *(places[chosen].max(axis=0) + 1).tolist())
            )
            local = tuple((places[chosen] - corner).T)
            ground[chosen], surface[chosen] = (
                np.where(terrain.valid()[local], terrain.elevation[local], np.nan),
                terrain.surface[local],
            )
        return ground, surface


def _swapped(name: str) -> str:
    return tr(
        "The surface “{layer}” is nowhere above the ground. Are [INPUT] and [SURFACE] swapped?",
        layer=name,
    )
