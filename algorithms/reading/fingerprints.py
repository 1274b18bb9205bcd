"""Fingerprints and settings that tell whether two runs had the same inputs."""

import hashlib
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from osgeo import ogr
from qgis.core import QgsCoordinateTransform, QgsCsException

from ...core import Progress
from ...core.internal import SILENT, Window
from ..studies import quantities
from ..studies.quantities import Quantity
from ..studies.sources import Raster, Vector
from ..studies.study import Demand, Study
from .demand import weight_quantity
from .log import watched
from .rasters.band import Band
from .rasters.grid import Grid
from .vectors.building_heights import QUANTITIES
from .vectors.features import Features

# Of a larger raster, this many tiles stand for all.
MOST_TILES, TILE_SIDE = 48, 1024


def of_study(
    study: Study[Any], read: Callable[[Vector], Features], progress: Progress
) -> dict[str, str]:
    """Return the fingerprints of a study's rasters and shapes, by parameter."""
    demand = study.demand or Demand()
    found = {name: of_raster(each, progress) for name, each in rasters_of(study).items()}
    if demand.targets:
        found["TARGETS"] = of_shapes(
            read(demand.targets), demand.weight_field, weight_quantity(demand)
        )
    if demand.targets and demand.density_field:
        found["DENSITY_FIELD"] = of_shapes(
            read(demand.targets), demand.density_field, quantities.PIXELS
        )
    if (raised := study.landscape.buildings) and not study.landscape.surface:
        footprints = of_shapes(
            read(raised.buildings), raised.height_field, QUANTITIES[raised.means]
        )
        found["SURFACE"] = f"{footprints} {raised.unit:g} {raised.default_height:g}"
        found["SURFACE"] += f" {raised.means}" * bool(raised.means)
    return found


def rasters_of(study: Study[Any]) -> dict[str, Raster]:
    rasters = {
        "DEM": study.landscape.dem,
        "SURFACE": study.landscape.surface,
        "WEIGHTS": study.demand.weights if study.demand else None,
        "ALLOWED_RASTER": study.rules.allowed_raster if study.rules else None,
    }
    return {name: each for name, each in rasters.items() if each}


def of_raster(raster: Raster, progress: Progress, window: Window | None = None) -> str:
    """Hash a raster's values and grid, which survive a copy, a new format or new overviews.

    Of a large one, it takes a sample of the tiles, or else all of a `window`.
    """
    band, digest = Band(raster, SILENT), hashlib.sha256()
    whole = band.grid.window
    tiles: list[Window] = list((window or whole).clipped(whole).tiles(TILE_SIDE))
    digest.update(repr([f"{each:.9g}" for each in band.grid.transform(whole)]).encode())
    for tile in watched(tiles if window else tiles[:: -(-len(tiles) // MOST_TILES)], progress):
        digest.update(np.nan_to_num(band.values(tile), nan=-1e30).tobytes())
    return digest.hexdigest()[:32]


def used_part(raster: Raster, grid: Grid, area: Window, context: Any) -> Window | None:
    """Return the window of a large raster that lies on an `area` of the DEM; None of any other."""
    own = Band(raster, SILENT).grid
    if sum(1 for _ in own.window.tiles(TILE_SIDE)) <= MOST_TILES:
        return None
    try:
        extent = QgsCoordinateTransform(grid.crs, own.crs, context).transformBoundingBox(
            grid.extent_of(area)
        )
    except QgsCsException:
        return own.window
    return own.window_of(extent).grown(2, 2).clipped(own.window)


def of_table(table: Any, progress: Progress) -> str:
    """Hash the values and shapes of an OGR layer."""
    digest = hashlib.sha256()
    table.ResetReading()
    for row in watched(table, progress):
        digest.update(repr(row.items()).encode())
        if (shape := row.GetGeometryRef()) is not None:
            digest.update(bytes(shape.ExportToIsoWkb(ogr.wkbNDR)))
    return digest.hexdigest()[:32]


def of_shapes(features: Features, field: str, quantity: Quantity) -> str:
    """Hash the shapes in the DEM's CRS, each with its value in a field."""
    column, digest = features.field_named(field) if field else None, hashlib.sha256()
    for record, parts in enumerate(watched(features.parts, features.log)):
        for part in parts:
            digest.update(part.asWkt(6).encode())
        if parts and column is not None:
            digest.update(repr(features.read(record, column, quantity, quietly=True)).encode())
    return digest.hexdigest()[:32]


def settings_of(study: Study[Any], fingerprints: Mapping[str, str]) -> dict[str, object]:
    """Return all that a study's figures depend on, but for its points' sights, by parameter."""
    landscape, water = study.landscape, study.landscape.water
    settings: dict[str, object] = {
        "DEM": fingerprints.get("DEM"),
        "ELEVATION_UNIT": landscape.unit,
        "SURFACE": fingerprints.get("SURFACE"),
        "SURFACE_IS_HEIGHT": bool(landscape.surface and landscape.surface_is_height),
        "WATER": (water.finds_sea, water.level is None),
        "CURVATURE": study.sight.curvature,
    }
    if water.level is not None:
        settings["WATER_LEVEL"] = water.level
    if study.looks_at_ground:
        settings |= study.equipment.settings(study.sight)
    if demand := study.demand:
        settings |= {
            "TARGETS": fingerprints.get("TARGETS"),
            "TARGETS_ARE_COUNTS": demand.targets_are_counts,
            "DENSITY_FIELD": fingerprints.get("DENSITY_FIELD"),
            "WEIGHTS": fingerprints.get("WEIGHTS"),
            "WEIGHTS_ARE_COUNTS": bool(demand.weights and demand.weights_are_counts),
            "COUNT_WATER": water.counts and not water.is_ignored,
            "COUNT_BURIED": demand.count_buried or not landscape.has_surface,
        }
    if (radio := study.radio) and (study.is_connected or not study.looks_at_ground):
        settings |= {
            "LINK_RANGE": radio.link_range,
            "LINK_FREQUENCY" if "FREQUENCY" in settings else "FREQUENCY": radio.frequency,
            "FRESNEL_SHARE": radio.fresnel_share,
            "LINK_REFRACTION": radio.refraction,
        }
    return settings


def differing(one: Mapping[str, object], other: Mapping[str, object]) -> str:
    """List the parameters whose values differ, in the form that a message uses."""
    return ", ".join(f"[{name}]" for name in one if name in other and one[name] != other[name])
