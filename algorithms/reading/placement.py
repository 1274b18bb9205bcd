"""Where the user lets sites stand."""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from ...core import InputError, Terrain, near_lines
from ...core.internal import Window, distances, standing
from ...support.translation import tr
from ..studies.study import Rules
from .inputs import Inputs
from .log import watched
from .rasters.alignment import Alignment
from .rasters.band import Band
from .vectors.features import POLYGON, Features
from .vectors.points import Observers
from .vectors.shapes import Shapes, segments_of

REFUSED_CELLS = 3


def allowed_cells(inputs: Inputs, rules: Rules, terrain: Terrain, cells: np.ndarray) -> np.ndarray:
    """Return those `cells` that every rule allows. They and `terrain` cover `inputs.area`."""
    refusals = kept_from(inputs.refused, rules, inputs.area)
    for parameter, kept in chain(kept_by(inputs, rules, terrain), refusals):
        cells = cells & kept
        if np.isnan(terrain.elevation).all(where=cells):
            text = tr(
                "No cell in range of the area to cover can take a site: [{rule}] takes the last. "
                "Change it, or raise the range."
            )
            raise InputError(text.format(rule=parameter))
    return cells


def excluded_cells(inputs: Inputs, rules: Rules) -> np.ndarray:
    cells = np.zeros(inputs.area.shape, bool)
    for excluded in filter(None, (rules.excluded, rules.also_excluded)):
        cells |= _shapes(inputs.features(excluded, POLYGON)).cells(inputs.area)
    return cells


def kept_by(inputs: Inputs, rules: Rules, terrain: Terrain) -> Iterator[tuple[str, np.ndarray]]:
    """Yield the parameter of each rule that a layer sets, with the cells that it allows."""
    if rules.allowed:
        features = inputs.features(rules.allowed)
        features.tell_shapes()
        yield features.parameter, _near(features, inputs.area, terrain, rules.allowed_distance)
    if rules.allowed_raster:
        band = Band(rules.allowed_raster, inputs.log)
        yield rules.allowed_raster.parameter, _non_zero(inputs, band)
    for excluded in filter(None, (rules.excluded, rules.also_excluded)):
        features = inputs.features(excluded, POLYGON)
        features.require(POLYGON)
        features.tell_shapes()
        if not (shapes := _shapes(features)).window.size:
            text = tr("[EXCLUDED]: nothing in “{layer}” lies on the DEM.")
            inputs.log.warn(text.format(layer=features.name))
        yield features.parameter, ~shapes.cells(inputs.area)


def kept_from(
    refused: Observers | None, rules: Rules, area: Window
) -> Iterator[tuple[str, np.ndarray]]:
    """Yield the rule that keeps new sites from refused ones, as `kept_by` does."""
    if refused and refused.observers:
        distance = rules.refused_distance
        if distance is None:
            sizes = (refused.features.grid.cell_size.at(*each.cell) for each in refused.observers)
            distance = REFUSED_CELLS * max(map(max, sizes))
        yield "REFUSED_DISTANCE", ~_near_points(refused.features, area, distance)


def _near_points(features: Features, area: Window, distance: float) -> np.ndarray:
    """Do as `_near` for a few points, without its kernel, which the panel would wait for."""
    grid, near = features.grid, np.zeros(area.shape, bool)
    for point in (
        part.asPoint() for parts in watched(features.parts, features.log) for part in parts
    ):
        if cell := grid.cell_at(*point):
            window, (x, y) = (
                grid.in_range(Window.at(*cell), distance).clipped(area),
                grid.to_cells.map(*point),
            )
            rows, columns = np.ogrid[window.slices]
            metres = distances(
                grid.cell_size, cell, rows + cell[0] + 0.5 - y, columns + cell[1] + 0.5 - x
            )
            is_own = (rows == cell[0]) & (columns == cell[1])
            near[window.inside(area).slices] |= is_own | (metres <= distance * (1 + 1e-9))
    return near


def _shapes(features: Features) -> Shapes:
    shapes = ((part, 1.0) for parts in features.parts for part in parts)
    return Shapes(features.grid, shapes, features.log)


def _near(features: Features, area: Window, terrain: Terrain, distance: float) -> np.ndarray:
    if not distance:
        return Shapes.of(features).cells(area)
    # A road just off the DEM counts too, so none draws a warning.
    segments = [
        each
        for parts in features.parts
        for part in watched(parts, features.log)
        for each in segments_of(part, features.grid.to_cells)
    ]
    lines = np.vstack([np.zeros((0, 4)), *segments]) - np.tile((area.top + 0.5, area.left + 0.5), 2)
    near = near_lines(terrain, lines, distance, progress=standing(features.log, 0))
    shapes = _shapes(features)
    if not (shapes.window.size or near.any()):
        raise features.nothing_on_dem_error()
    return near | shapes.cells(area)


def _non_zero(inputs: Inputs, band: Band) -> np.ndarray:
    alignment = Alignment(band, inputs.grid, inputs.opener.transform_context, inputs.log)
    band.tell(inputs.log)
    cells = np.zeros(inputs.area.shape, bool)
    for tile in watched(inputs.area.clipped(alignment.window).tiles(2048), inputs.log):
        values = alignment.read(band.values, tile, "near")
        cells[tile.inside(inputs.area).slices] = np.nan_to_num(values) != 0
    return cells
