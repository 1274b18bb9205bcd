"""What has to be seen, as a weight for each cell."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ...core import InputError, Sight, Terrain
from ...core.internal import Census, Window, demand_height
from ...support.translation import tr
from ..studies import quantities
from ..studies.quantities import Quantity
from ..studies.study import Demand
from .log import watched
from .rasters.alignment import Alignment
from .rasters.band import Band
from .rasters.dem import Dem
from .rasters.grid import Grid
from .rasters.water import missed_sea
from .tables.words import near_miss
from .vectors.doors import Doors
from .vectors.features import POINT, Features
from .vectors.opening import Opener
from .vectors.shapes import Shapes, share_outside

# The share of the demand from which a sea that is taken for ground draws a warning.
MUCH_SEA = 0.05


class Totals(NamedTuple):
    """The demand, with the shares of the given that are `left_out` by choice or lie `on_nodata`."""

    weight: float
    census: Census
    left_out: float = 0.0
    on_nodata: float = 0.0


class Weights:
    """Reads the demand as a weight for each cell. `window` holds all of it."""

    def __init__(
        self,
        demand: Demand,
        targets: Features | None,
        doors: Doors | None,
        count_water: bool,
        grid: Grid,
        opener: Opener,
        height: Callable[[], float],
    ) -> None:
        """Open the layers. `height` gives the target height, once the DEM can be read."""
        self.log, self.window, self._height = opener.log, grid.window, height
        self._count_water, self._count_buried = count_water, demand.count_buried
        self._counts = demand.weights_are_counts
        self.names: list[str] = []
        self._totals: Totals | None = None
        self._targets: Shapes | None = None
        self._raster: Alignment | None = None
        if targets:
            weights = _target_weights(targets, demand)
            self._targets = Shapes.of(targets, weights, doors=doors, adds=demand.targets_are_counts)
            targets.tell_shapes(*[tr("the same importance for all")] * (not demand.weight_field))
            self.window = self._targets.window
            self.names.append(targets.name)
        if demand.weights:
            band = Band(demand.weights, self.log)
            self._raster = Alignment(band, grid, opener.transform_context, self.log)
            self.window = self.window.clipped(self._raster.window)
            self.names.append(band.name)
            aligned = tr("It is aligned to the DEM's grid, by averaging.")
            if self._counts:
                aligned = tr("It is aligned to the DEM's grid, keeping its total.")
            band.tell(self.log, "" if self._raster.same_cells else aligned)

    @property
    def moved_count(self) -> int:
        """How many of the targets are buried points on a wall, which count on an open cell."""
        return self._targets.moved_count if self._targets else 0

    def look_with(self, sights: Iterable[Sight]) -> None:
        """Let the chosen sites' sights decide what is buried, as they will in a report."""
        height = demand_height(sights)
        self._height = lambda: height

    def weights(self, terrain: Terrain, window: Window, buried: bool = False) -> np.ndarray | None:
        """The weights over a window and its terrain; None where every valid cell counts 1.

        With `buried`, that demand is kept in any case.
        """
        keeps_buried = buried or self._count_buried or not terrain.has_surface
        buried_at = None if keeps_buried else self._height()
        return terrain.counted_weights(self._given(terrain, window), self._count_water, buried_at)

    def counted(self, terrain: Terrain) -> np.ndarray:
        """Return the cells that would count if they were targets, as water and buried ground do."""
        buried_at = None if self._count_buried or not terrain.has_surface else self._height()
        return (
            terrain.dense_weights(terrain.counted_weights(None, self._count_water, buried_at)) > 0
        )

    def raster_weights(self, window: Window) -> np.ndarray | None:
        """Return the weights that the raster alone gives a window, or None if there is none."""
        if self._raster is None:
            return None
        weights, read = np.zeros(window.shape, np.float32), partial(_weights_of, self._raster.band)
        for tile in window.clipped(self._raster.window).tiles(2048):
            values = self._raster.read(read, tile, "sum" if self._counts else "average")
            weights[tile.inside(window).slices] = np.nan_to_num(values)
        return weights

    def _given(self, terrain: Terrain, window: Window) -> np.ndarray | None:
        if not self.names:
            return None
        weights, valid = np.zeros(window.shape, np.float32), terrain.valid()
        for tile in window.clipped(self.window).tiles(2048):
            self.log.update(0)
            place = tile.inside(window).slices
            part = valid[place].astype(np.float32)
            if self._targets:
                part *= self._targets.read(tile)
            if (from_raster := self.raster_weights(tile)) is not None:
                part *= from_raster
            weights[place] = part
        return weights

    def dense_weights(self, terrain: Terrain, window: Window) -> np.ndarray:
        return terrain.dense_weights(self.weights(terrain, window))

    def totals(self, dem: Dem) -> Totals:
        """Return what the last survey found, or make one."""
        return self._totals or self.survey(dem)

    def survey(self, dem: Dem) -> Totals:
        """Add the demand up, and tell the user of any that is left out or that no one can see."""
        given = total = water = sea = buried = 0.0
        census, asked, on_nodata = Census(), 0, 0
        for tile in self.window.tiles(2048):
            self.log.update(0)
            terrain = dem.terrain(tile)
            weights = terrain.dense_weights(self._given(terrain, tile))
            given += weights.sum(dtype=np.float64)
            if dem.water.is_ignored and not self._count_water:
                sea += _take(weights, dem.sea(tile, terrain.elevation), False)
            water += _take(weights, terrain.water, not self._count_water)
            if terrain.has_surface:
                buried += _take(weights, terrain.buried(self._height()), not self._count_buried)
            total += weights.sum(dtype=np.float64)
            census = census.joined(Census.of(weights, np.count_nonzero(valid := terrain.valid())))
            if self._targets:
                cells = self._targets.read(tile) > 0
                asked += np.count_nonzero(cells)
                on_nodata += np.count_nonzero(cells & ~valid)
        if not given:
            text = tr(
                "“{layer}” gives no cell of the DEM a weight above 0. Check its values and where "
                "it lies."
            )
            raise InputError(text.format(layer="” × “".join(self.names or [dem.name])))
        if not census.weighted:
            text = tr(
                "The whole area to cover is on water, or under trees or buildings. Tick "
                "[COUNT_WATER], or raise [TARGET_HEIGHT]."
            )
            raise InputError(text)
        if moved := self.moved_count:
            text = tr(
                "The points of “{layer}” that are on a wall and buried ({count}) are moved to the "
                "nearest open cell."
            )
            self.log.info(text.format(layer=self.names[0], count=moved))
        self._tell_shares(water / given, sea / given, buried / given)
        points = self._targets.point_cells if self._targets else []
        if lost := np.count_nonzero(~dem.valid_at(points)):
            text = tr("The points of “{layer}” that lie on nodata ({count}) are left out.")
            self.log.warn(text.format(count=lost, layer=self.names[0]))
        self._totals = Totals(
            float(total), census, float(1 - total / given), on_nodata / (asked or 1)
        )
        return self._totals

    def _tell_shares(self, water: float, sea: float, buried: float) -> None:
        if water and not self._count_water:
            text = tr(
                "{share:.1%} of the area to cover is water, and is left out. [COUNT_WATER] keeps "
                "it."
            )
            self.log.info(text.format(share=water))
        if sea > MUCH_SEA:
            text = tr("{share:.1%} of the area to cover looks like sea.", share=sea)
            self.log.warn(missed_sea(text))
        if buried and self._count_buried:
            text = tr(
                "{share:.1%} of the area to cover lies under trees or buildings, where it cannot "
                "be seen. It stays in the total unless [COUNT_BURIED] is unticked."
            )
            self.log.warn(text.format(share=buried))
        elif buried:
            text = tr(
                "{share:.1%} of the area to cover lies under trees or buildings, and is left out."
            )
            self.log.info(text.format(share=buried))


def _take(weights: np.ndarray, cells: np.ndarray | None, remove: bool) -> float:
    """Return the weight of some cells, and set it to 0 if `remove` is true."""
    if cells is None:
        return 0.0
    weight = float(weights.sum(dtype=np.float64, where=cells))
    if remove:
        weights[cells] = 0
    return weight


def _weights_of(band: Band, window: Window) -> np.ndarray:
    weights = np.nan_to_num(band.values(window))
    if weights.min() < 0:
        text = tr(
            "“{layer}” holds negative weights, down to {value:g}. Weights must be 0 or more; "
            "if that value means nodata, set it so in Layer Properties ▸ Transparency."
        )
        raise InputError(text.format(layer=band.name, value=weights.min()))
    return weights


def weight_quantity(demand: Demand) -> Quantity:
    """Return what the targets' field of weights holds, which decides how it is read."""
    if demand.targets_are_counts:
        return quantities.COUNT
    return near_miss(demand.weight_field, quantities.IMPORTANCE) or quantities.IMPORTANCE


def _target_weights(features: Features, demand: Demand) -> list[float] | None:
    name = demand.weight_field
    if (field := features.chosen_field("TARGET_WEIGHT", name, tr("importance"))) is None:
        return None
    quantity = weight_quantity(demand)
    weights = [features.amount(record, field, quantity) for record in range(len(features.records))]
    if empty := [record for record, weight in enumerate(weights) if weight is None]:
        text = tr("The features of “{layer}” that have no weight ({count}) count as 0: {names}.")
        features.warn_of(empty, text)
    _doubt_meaning(features, name, demand.targets_are_counts)
    if not demand.targets_are_counts:
        return [weight or 0.0 for weight in weights]
    pairs = watched(zip(weights, features.parts, strict=True), features.log)
    return [total * _share_of_a_cell(parts, features) if total else 0.0 for total, parts in pairs]


def _share_of_a_cell(parts: list[Any], features: Features) -> float:
    """Return the share of a feature's count that each cell gets. What is off the DEM keeps its."""
    shape = Shapes(features.grid, ((part, 1) for part in parts), features.log, adds=True)
    cells = sum(float(shape.read(tile).sum()) for tile in shape.window.tiles(2048))
    return (1 - share_outside(parts, features)) / cells if cells else 0.0


def _doubt_meaning(features: Features, name: str, are_counts: bool) -> None:
    """Warn if a field's name says that its numbers are, or are not, totals to be shared out."""
    if all(part.type() == POINT for parts in features.parts for part in parts):
        return
    if are_counts and near_miss(name, quantities.COUNT):
        text = tr(
            "The field “{field}” of “{layer}” looks like a density or a share, but is shared among "
            "each feature's cells as a total. If it is no total, untick [TARGETS_ARE_COUNTS]."
        )
    elif not are_counts and near_miss(name, quantities.IMPORTANCE):
        text = tr(
            "The field “{field}” of “{layer}” looks like a count, but every cell of a polygon or "
            "line gets the whole number, so large ones weigh too much. To share it among the "
            "cells, tick [TARGETS_ARE_COUNTS]."
        )
    else:
        return
    features.log.warn(text.format(field=name, layer=features.name))
