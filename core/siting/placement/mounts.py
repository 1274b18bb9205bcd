"""Finds where cameras can be fixed to buildings, and at what height."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from ....support.translation import tr
from ...model.sight import Observer, Sight
from ...model.terrain import Terrain, require_shape
from ...runtime.errors import InputError

# In metres: the lowest wall that takes a camera, and a camera's height above a roof's edge.
LOWEST_WALL, ABOVE_ROOF = 2.0, 1.0


@dataclass(frozen=True, eq=False)
class Mounts:
    """The places for cameras on buildings, as two grids.

    `heights` is NaN where there is none. `on_surface` says whether a height is above the surface.
    """

    heights: np.ndarray
    on_surface: np.ndarray

    @property
    def cells(self) -> np.ndarray:
        return ~np.isnan(self.heights)

    def mounted(self, site: Observer) -> Observer:
        """Return the site at the height of its cell's mount, if that has one."""
        if np.isnan(height := self.heights[site.cell]):
            return site
        on_surface = bool(self.on_surface[site.cell])
        return Observer(*site.cell, _at(site.sight, float(height), on_surface))


def find_mounts(
    terrain: Terrain,
    footprints: ArrayLike,
    height: float,
    *,
    walls: bool = True,
    roofs: bool = False,
    refused: ArrayLike | None = None,
) -> Mounts:
    """Find the places on buildings that can take a camera, for the `mounts` of a `Problem`.

    A building counts where the terrain's surface is two metres or more above the street beside it.

    Parameters:
        terrain: The ground.
        footprints: True on the cells of buildings.
        height: A wall camera's metres above the street. On a lower wall it is as high as that.
        walls: Whether to take the street cells that share a side with a footprint.
        roofs: Whether to take the edges of roofs, a metre above them.
        refused: True on the cells of buildings that take no camera.

    Example:
        >>> from viewsite import core
        >>> town = core.Terrain([[0, 0, 0, 0]], surface=[[0, 0, 9, 0]])
        >>> core.find_mounts(town, [[0, 0, 1, 0]], height=4).heights.tolist()
        [[nan, 4.0, nan, 4.0]]
    """
    require_shape(np.asarray(footprints), terrain.shape, "footprints")
    if not (terrain.has_surface and (walls or roofs)):
        raise InputError(tr("Mounts need a terrain with a surface, and walls or roofs."))
    built = np.asarray(footprints) > 0
    street = ~built & terrain.valid()
    if refused is not None:
        require_shape(np.asarray(refused), terrain.shape, "refused")
        built &= ~np.asarray(refused, bool)
    tops = _highest_beside(np.where(built, terrain.surface, np.nan)) - terrain.elevation
    on_wall = np.minimum(height, np.floor(10 * tops.astype(float)) / 10)
    is_wall = street & (tops >= LOWEST_WALL) & (terrain.surface - terrain.elevation <= on_wall)
    lowest_street = -_highest_beside(np.where(street, -terrain.elevation, np.nan))
    is_edge = built & (terrain.surface - lowest_street >= LOWEST_WALL) & roofs
    heights = np.where(is_edge, ABOVE_ROOF, np.where(is_wall & walls, on_wall, np.nan))
    return Mounts(heights, is_edge)


def _highest_beside(values: np.ndarray) -> np.ndarray:
    """Return the highest of each cell's four neighbours, ignoring NaN."""
    rim = np.pad(values, 1, constant_values=np.nan)
    return np.fmax(np.fmax(rim[:-2, 1:-1], rim[2:, 1:-1]), np.fmax(rim[1:-1, :-2], rim[1:-1, 2:]))


@lru_cache(4096)
def _at(sight: Sight, height: float, on_surface: bool) -> Sight:
    return replace(sight, observer_height=height, on_surface=on_surface)
