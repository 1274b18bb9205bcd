"""Where the user lets sites stand."""

from typing import Any

import numpy as np
from qgis.core import QgsGeometry

from ...core import InputError, Terrain, near_lines
from ...core.model.window import Window
from ...core.runtime.progress import standing
from ...support.translation import tr
from .alignment import Alignment
from .band import Band
from .features import LINE, POINT, POLYGON, Features
from .inputs import Inputs
from .log import watched
from .shapes import Shapes

RULES = ("ALLOWED", "ALLOWED_RASTER", "EXCLUDED")


def allowed_cells(inputs: Inputs, terrain: Terrain, cells: np.ndarray) -> np.ndarray:
    """Those of the `cells` that every rule leaves. They and `terrain` cover `inputs.area`."""
    arguments = inputs.arguments
    distance = arguments.number("ALLOWED_DISTANCE")
    inputs.warn_of_ignored({"ALLOWED_DISTANCE": distance and not arguments.given("ALLOWED")})
    for name in filter(arguments.given, RULES):
        if name == "ALLOWED":
            cells = cells & _near(inputs.features(name), inputs.area, terrain, distance)
        elif name == "ALLOWED_RASTER":
            cells = cells & _non_zero(inputs, Band.of(arguments, name, inputs.log))
        else:
            features = inputs.features(name)
            features.require(POLYGON)
            shapes = _shapes(features)
            if not shapes.window.size:
                inputs.log.warn(
                    tr("[EXCLUDED]: nothing in “{layer}” lies on the DEM.", layer=features.name)
                )
            cells = cells & ~shapes.cells(inputs.area)
        if not (cells & terrain.valid()).any():
            text = tr(
                "No cell in range of the demand can take a site: [{rule}] takes the last. Change "
                "it, or raise the range."
            )
            raise InputError(text.format(rule=name))
    return cells


def _shapes(features: Features) -> Shapes:
    return Shapes(
        features.grid, ((part, 1.0) for parts in features.parts for part in parts), features.log
    )


def _near(features: Features, area: Window, terrain: Terrain, distance: float) -> np.ndarray:
    if not distance:
        return Shapes.of(features).cells(area)
    # A road just off the DEM counts too, so none draws a warning.
    segments = [
        each
        for parts in features.parts
        for part in watched(parts, features.log)
        for each in _segments(part, features.grid.to_cells)
    ]
    lines = np.vstack([np.zeros((0, 4)), *segments]) - np.tile((area.top + 0.5, area.left + 0.5), 2)
    near = near_lines(terrain, lines, distance, progress=standing(features.log, 0))
    shapes = _shapes(features)
    if not (shapes.window.size or near.any()):
        raise features.nothing_lands_error()
    return near | shapes.cells(area)


def _segments(part: Any, to_cells: Any) -> list[np.ndarray]:
    """Of each ring, line or point: the row and the column of both ends."""
    shape = QgsGeometry(part)
    shape.transform(to_cells)
    whole = shape.constGet()
    if shape.type() == POINT:
        return [np.array([[whole.y(), whole.x()] * 2])]
    lines = [whole]
    if shape.type() != LINE:
        lines = [whole.exteriorRing(), *map(whole.interiorRing, range(whole.numInteriorRings()))]
    # In WKB the x and y of a line's vertices follow nine bytes. An object for each takes seconds.
    rings = (np.frombuffer(bytes(each.asWkb())[9:]).reshape(-1, 2)[:, ::-1] for each in lines)
    return [
        np.hstack([ring[:-1], ring[1:]] if len(ring) > 1 else [ring, ring])
        for ring in rings
        if len(ring)
    ]


def _non_zero(inputs: Inputs, band: Band) -> np.ndarray:
    alignment = Alignment(band, inputs.grid, inputs.arguments.transform_context, inputs.log)
    cells = np.zeros(inputs.area.shape, bool)
    for tile in watched(inputs.area.clipped(alignment.window).tiles(2048), inputs.log):
        values = alignment.read(lambda window: band.scaled(band.stored(window)), tile, "near")
        cells[tile.inside(inputs.area).slices] = np.nan_to_num(values) != 0
    return cells
