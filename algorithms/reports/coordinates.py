"""Positions as a report prints them: in the DEM's CRS, and for a GPS receiver."""

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsCsException

from ...support.translation import tr
from ..reading.rasters.grid import Grid
from ..reading.vectors.placing import WGS84


def to_wgs84(grid: Grid, transform_context: Any) -> Any:
    return QgsCoordinateTransform(grid.crs, QgsCoordinateReferenceSystem(WGS84), transform_context)


def wrapped(longitude: Any) -> Any:
    """Return the longitude within -180° to 180°."""
    return (longitude + 180) % 360 - 180


def coordinates(
    grid: Grid, points: Sequence[Any], transform_context: Any
) -> tuple[list[str], list[list[str]]]:
    """Return the titles of the columns, and a row for each point."""
    titles: list[str] = []
    rows: list[list[str]] = [[] for _ in points]
    if grid.crs.authid() != WGS84:
        titles += ["x", "y"]
        decimals = 6 if grid.crs.isGeographic() else int(grid.width < 10)
        for row, point in zip(rows, points, strict=True):
            row += [f"{value:.{decimals}f}" for value in point]
    to_globe = to_wgs84(grid, transform_context)
    try:
        points = list(map(to_globe.transform, points))
    except QgsCsException:
        return titles, rows
    if grid.crs.isValid() and to_globe.isValid():
        titles += [tr("Longitude"), tr("Latitude")]
        for row, point in zip(rows, points, strict=True):
            row += [f"{wrapped(point.x()):.6f}", f"{point.y():.6f}"]
    return titles, rows
