"""Places a grid on the map, and gives results as GeoJSON features."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ...support.translation import tr
from ..runtime.errors import InputError
from ..runtime.progress import SILENT
from .aiming import heading_of
from .sight import Observer
from .window import Cell, Window

# The ellipsoid of WGS 84: its radius at the equator, and the square of its eccentricity.
EQUATOR, ECCENTRICITY = 6_378_137.0, 0.00669437999014
# No DEM has cells of less than a centimetre, so smaller numbers are probably degrees.
SMALLEST_CELL = 0.01


class Georeference(NamedTuple):
    """The top left corner of a north-up grid and the size of its cells, in the units of its CRS."""

    west: float
    north: float
    width: float
    height: float

    @classmethod
    def of(cls, transform: Any) -> "Georeference":
        """Read GDAL's six numbers, or an `Affine`, which orders them differently."""
        try:
            numbers = transform.to_gdal() if hasattr(transform, "to_gdal") else transform
            west, width, shear, north, other_shear, height = numbers = list(map(float, numbers))
        except (TypeError, ValueError):
            numbers = [math.nan]
        if not np.isfinite(numbers).all():
            raise InputError(tr("`transform` must be an Affine, or GDAL's six finite numbers."))
        if shear or other_shear:
            text = tr(
                "`transform` is rotated, or its numbers are not in GDAL's order: west, width, 0, "
                "north, 0, -height. Give an Affine as it is, or warp the DEM so that north is up."
            )
            raise InputError(text)
        if width <= 0 or height >= 0:
            text = tr(
                "`transform` does not start in the north-west. Flip the arrays so that the first "
                "row is the northern one and the first column the western, and the transform too."
            )
            raise InputError(text)
        return cls(west, north, width, -height)

    def cell_size(self, rows: int, degrees: bool) -> tuple[Any, Any]:
        """Return a cell's width and height in metres. A grid in degrees has them for each row."""
        if not degrees:
            if self.width < SMALLEST_CELL and abs(self.north) <= 91:
                text = tr("Cells {width:g} m wide look like degrees. If they are, set `degrees`.")
                SILENT.warn(text.format(width=self.width))
            return self.width, self.height
        latitudes = self.north - (np.arange(rows)[:, None] + 0.5) * self.height
        if np.abs(latitudes).max() > 90 + 1e-6:
            text = tr("`transform` reaches past a pole, so it is not in degrees. Drop `degrees`.")
            raise InputError(text)
        angles = np.radians(latitudes.clip(-89.999, 89.999))
        flattened = 1 - ECCENTRICITY * np.sin(angles) ** 2
        across = EQUATOR * np.cos(angles) / np.sqrt(flattened)
        along = EQUATOR * (1 - ECCENTRICITY) / flattened**1.5
        return across * math.radians(self.width), along * math.radians(self.height)

    def position(self, row: Any, column: Any) -> tuple[Any, Any]:
        return self.west + (column + 0.5) * self.width, self.north - (row + 0.5) * self.height

    def cell_at(self, x: float, y: float, shape: tuple[int, int]) -> Cell:
        row, column = (self.north - y) / self.height, (x - self.west) / self.width
        if not (0 <= row < shape[0] and 0 <= column < shape[1]):
            text = tr(
                "`x` {x:.10g}, `y` {y:.10g} is off the terrain, which spans {west:.10g} to "
                "{east:.10g} and {south:.10g} to {north:.10g}. Give x first, in the DEM's CRS."
            )
            east, south = self.position(shape[0] - 0.5, shape[1] - 0.5)
            raise InputError(text.format(x=x, y=y, east=east, south=south, **self._asdict()))
        return int(row), int(column)

    def within(self, window: Window) -> "Georeference":
        west, north = self.position(window.top - 0.5, window.left - 0.5)
        return self._replace(west=west, north=north)


class Unplaced(InputError, AttributeError):
    """The error for a terrain without coordinates.

    It is an `AttributeError` too, so that `hasattr` finds no `__geo_interface__`.
    """

    def __init__(self, *_: Any) -> None:
        text = tr("This terrain has no coordinates. Make it with Terrain.from_transform.")
        super().__init__(text)


def placed(georeference: Georeference | None) -> Georeference:
    if georeference is None:
        raise Unplaced
    return georeference


def points_of(
    georeference: Georeference | None, sites: Iterable[tuple[Observer, Mapping[str, Any]]]
) -> dict[str, Any]:
    """Return observers as GeoJSON points. Each comes with further properties."""
    place = placed(georeference).position
    return collection(
        ("Point", place(int(each.row), int(each.column)), {**figures, **_properties(each)})
        for each, figures in sites
    )


def collection(features: Iterable[tuple[str, Any, Mapping[str, Any]]]) -> dict[str, Any]:
    """Return a GeoJSON collection of (geometry type, coordinates, properties) features."""
    listed = [
        {
            "type": "Feature",
            "geometry": {"type": kind, "coordinates": coordinates},
            "properties": {name: _plain(value) for name, value in properties.items()},
        }
        for kind, coordinates, properties in features
    ]
    return {"type": "FeatureCollection", "features": listed}


def _properties(observer: Observer) -> dict[str, Any]:
    sight = observer.sight
    found = {"row": observer.row, "column": observer.column}
    found |= {name: getattr(sight, name) for name in ("observer_height", "on_surface")}
    aim = {"heading": heading_of(sight), "field_of_view": sight.azimuth_span}
    aim |= {name: getattr(sight, name) for name in sight.AIM_FIELDS}
    return found | aim if sight.azimuth_span < 360 else found


def _plain(value: Any) -> Any:
    """Return a value that JSON can hold, which has neither numpy's numbers nor NaN."""
    value = value.item() if isinstance(value, np.generic) else value
    return None if isinstance(value, float) and not math.isfinite(value) else value
