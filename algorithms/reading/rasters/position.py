"""Checks a DEM's CRS and its position on the globe."""

import math

from ....core import InputError, Progress
from ....core.internal import Window
from ....support.translation import tr
from .band import Band
from .grid import Grid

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
    elif not grid.crs.isGeographic() and like_degrees and not _could_be_metres(grid):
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


def _could_be_metres(grid: Grid) -> bool:
    """Whether a grid near the origin of its projected CRS could really lie there."""
    if grid.width < 0.1 or abs(grid.extent.width() - 360) < grid.width:
        return False
    # A false easting keeps all the ground that a CRS is meant for far from its origin.
    return abs(grid.reference.GetNormProjParm("false_easting")) < 1000


def check_long_lines(grid: Grid, metres: float, is_chosen: bool, log: Progress) -> None:
    """Log how far a line that is straight in degrees strays; as a warning if `is_chosen`."""
    if not grid.crs.isGeographic():
        return
    extent, (width, height) = grid.extent, grid.cell_size.at(grid.shape[0] // 2, 0)
    metres = min(metres, grid.shape[1] * width)
    latitude = min(max(abs(extent.yMinimum()), abs(extent.yMaximum())) * 360 / grid.turn, 89)
    bow = metres**2 * math.tan(math.radians(latitude)) / (8 * grid.body_radius)
    if bow > 2 * height:
        text = tr(
            "The DEM is in degrees, where a line of {length:.0f} km strays up to {bow:,.0f} m from "
            "the true one. For exact long lines, warp it to a projected CRS such as UTM."
        )
        (log.warn if is_chosen else log.info)(text.format(length=metres / 1000, bow=bow))


def check_seam(grid: Grid, lookouts: Window, metres: float, log: Progress) -> None:
    """Warn if sight lines from a window would cross the edge of a DEM that goes round the globe."""
    if not (grid.is_round and lookouts.size):
        return
    width = min(grid.cell_size.at(row, 0)[0] for row in (lookouts.top, lookouts.bottom - 1))
    # With no range, the highest summit's horizon is the limit.
    if min(lookouts.left, grid.shape[1] - lookouts.right) * width < min(metres, 400_000):
        text = tr(
            "The DEM goes round the globe, but sight lines do not wrap across its edge at "
            "x = {edge:g}. For sites near it, warp the DEM to a local CRS."
        )
        log.warn(text.format(edge=grid.extent.xMaximum()))
