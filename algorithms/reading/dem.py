"""The DEM and its surface, read as terrain a window at a time."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...core import InputError, Progress, Terrain
from ...core.model.window import Cell, Window
from ...support.translation import tr
from .alignment import Alignment
from .band import Band
from .heights import Heights, declared_unit

# Rows and columns this many degrees from square put ranges off by more than 2%.
MOST_SKEW = 2.5


def check_position(band: Band, log: Progress) -> None:
    """Say what is assumed about a DEM's coordinates, or refuse them."""
    grid, extent = band.grid, band.grid.extent
    latitudes = max(-extent.yMinimum(), extent.yMaximum()) <= 90 + grid.height
    like_degrees = latitudes and extent.xMinimum() >= -181 and extent.xMaximum() <= 361
    if not grid.crs.isValid():
        if like_degrees and grid.width < 0.1:
            text = tr(
                "“{layer}” has no CRS, and its extent and cell size look like degrees. Assign "
                "its CRS, probably EPSG:4326, in Layer Properties ▸ Source."
            )
            raise InputError(text.format(layer=band.name))
        log.warn(tr("“{layer}” has no CRS. Its coordinates are taken as metres.", layer=band.name))
    elif grid.crs.isGeographic() and not latitudes:
        text = tr(
            "“{layer}” has a CRS in degrees, but its coordinates are not degrees. Assign its "
            "true CRS in Layer Properties ▸ Source."
        )
        raise InputError(text.format(layer=band.name))
    elif not grid.crs.isGeographic() and like_degrees and grid.width < 0.002:
        text = tr(
            "“{layer}” has a projected CRS, but its extent and cell size look like degrees. "
            "Check its CRS."
        )
        log.warn(text.format(layer=band.name))
    if grid.skew > MOST_SKEW:
        text = tr(
            "The projection of “{layer}” shears its cells by up to {angle:.0f}°, so diagonal "
            "distances are off. Warp it to a local CRS such as UTM."
        )
        log.warn(text.format(layer=band.name, angle=grid.skew))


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

    def __init__(self, band: Band, unit: float, region: Window, log: Progress) -> None:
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

    def add_surface(self, band: Band, is_height: bool, context: Any) -> None:
        alignment = Alignment(band, self.grid, context, self.log)
        unit = declared_unit(band, self.log) or self.unit
        self._surface = Surface(
            alignment,
            Heights(band, unit, alignment.under(self.region), self.log),
            is_height,
        )
        if not alignment.same_cells:
            text = tr("“{layer}” is aligned to the DEM's grid, by the nearest cell.")
            if alignment.fineness > 1.1:
                text = tr(
                    "“{layer}” is aligned to the DEM's grid, by the highest value in each cell."
                )
            self.log.info(text.format(layer=band.name))

        shared = below = like_elevations = 0
        for tile in self.region.clipped(alignment.window).tiles(2048):
            ground, tops = self.ground(tile), self._surface.read(tile)
            shared += np.count_nonzero(np.isfinite(ground + tops))
            below += np.count_nonzero(tops < ground - 1)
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
            raise InputError(text.format(layer=band.name, share=below / shared))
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
        return Terrain(ground, self.grid.cell_size.within(window), surface)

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
            ground[chosen], surface[chosen] = terrain.elevation[local], terrain.surface[local]
        return ground, surface
