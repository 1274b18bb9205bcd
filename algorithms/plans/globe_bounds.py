"""The box of longitudes and latitudes around a part of the DEM, for a picture on a globe."""

import math
from typing import Any, NamedTuple

import numpy as np
from osgeo import osr

from ..parameters.quiet import quiet_gdal
from ..reading.rasters.grid import Grid
from ..reports.coordinates import wrapped

# The part is sampled in so many steps each way. Its edges alone would miss a pole.
STEPS = 32


class Bounds(NamedTuple):
    """West, south, east and north, in degrees on the DEM's datum. `unit` is the datum's own angle.

    `middle` is a point of the DEM's CRS, with its longitude and latitude. A box that goes all the
    way round has none, since no one shift of datum holds for it.
    """

    edges: np.ndarray
    unit: float
    middle: tuple[Any, float, float] | None = None

    def in_own_units(self) -> list[float]:
        return (self.edges / self.unit).tolist()

    def shifted(self, transform: Any) -> list[float]:
        """Return the edges on the datum that `transform` leads to from the DEM's CRS."""
        if self.middle is None:
            return self.edges.tolist()
        point, longitude, latitude = self.middle
        x, y = transform.transform(point)
        edges = self.edges + np.tile([wrapped(x) - longitude, y - latitude], 2)
        return np.clip(edges, [-360, -90] * 2, [360, 90] * 2).tolist()


def bounds_on_globe(grid: Grid, extent: Any) -> Bounds:
    unit = math.degrees(grid.globe.GetAngularUnits())
    unproject = osr.CoordinateTransformation(grid.reference, grid.globe)
    left, bottom, right, top = extent.toRectF().getCoords()
    lattice = np.meshgrid(np.linspace(left, right, STEPS + 1), np.linspace(bottom, top, STEPS + 1))
    places = [_unprojected(unproject, *each) for each in np.reshape(lattice, (2, -1)).T.tolist()]
    longitudes, latitudes = unit * np.transpose(places)
    longitude, latitude = unit * np.array(places[len(places) // 2])
    longitudes = longitude + wrapped(longitudes - longitude)
    south, north = np.nanmin(latitudes), np.nanmax(latitudes)
    if np.ptp(longitudes) < 180:
        edges = np.array([longitudes.min(), south, longitudes.max(), north])
        return Bounds(edges, unit, (extent.center(), longitude, latitude))
    # It holds a pole, or much of the world, or reaches off the projection's edge.
    margin = 2 * (north - south) / STEPS
    return Bounds(np.array([-180, max(south - margin, -90), 180, min(north + margin, 90)]), unit)


def _unprojected(unproject: Any, x: float, y: float) -> tuple[float, float]:
    try:
        with quiet_gdal():
            longitude, latitude, _ = unproject.TransformPoint(x, y)
    except RuntimeError:
        return math.nan, math.nan
    return (longitude, latitude) if math.isfinite(longitude) else (math.nan, math.nan)
