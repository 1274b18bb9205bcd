"""What has to be seen, as a weight for each cell."""

from functools import partial
from typing import NamedTuple

import numpy as np

from ...core import InputError, Progress, Sight, Terrain
from ...core.model.window import Window
from ...support.translation import tr
from .alignment import Alignment
from .arguments import Arguments
from .band import Band
from .dem import Dem
from .features import Features
from .grid import Grid
from .shapes import Shapes


class Totals(NamedTuple):
    weight: float
    cells: int


class Demand:
    """`window` holds all of it."""

    def __init__(self, arguments: Arguments, grid: Grid, log: Progress) -> None:
        self.log, self.window = log, grid.window
        self.names: list[str] = []
        self._targets: Shapes | None = None
        self._raster: Alignment | None = None
        if arguments.given("TARGETS"):
            self._features = Features(arguments, "TARGETS", grid, log)
            self._targets = Shapes.of(self._features, _target_weights(self._features))
            self.window = self._targets.window
            self.names.append(self._features.name)
        elif arguments.given("TARGET_WEIGHT"):
            log.warn(
                tr(
                    "{parameter} is ignored, since [TARGETS] is empty.",
                    parameter=arguments.label("TARGET_WEIGHT"),
                )
            )
        if arguments.given("WEIGHTS"):
            band = Band(arguments.raster("WEIGHTS", 1))
            self._raster = Alignment(band, grid, arguments.transform_context, log)
            self._counts = arguments.switch("WEIGHTS_ARE_COUNTS")
            self.window = self.window.clipped(self._raster.window)
            self.names.append(band.name)
            if not self._raster.same_cells:
                text = tr("“{layer}” is aligned to the DEM's grid, by averaging.")
                if self._counts:
                    text = tr("“{layer}” is aligned to the DEM's grid, keeping its total.")
                log.info(text.format(layer=band.name))

    def weights(self, terrain: Terrain, window: Window) -> np.ndarray | None:
        """The weights over a window and its terrain; None where every valid cell counts 1."""
        if not self.names:
            return None
        weights = np.zeros(window.shape, np.float32)
        for tile in window.clipped(self.window).tiles(2048):
            self.log.update(0)
            place = tile.inside(window).slices
            part = np.isfinite(terrain.elevation[place]).astype(np.float32)
            if self._targets:
                part *= self._targets.read(tile)
            if self._raster:
                method = "sum" if self._counts else "average"
                part *= np.nan_to_num(
                    self._raster.read(partial(_weights_of, self._raster.band), tile, method)
                )
            weights[place] = part
        return weights

    def dense_weights(self, terrain: Terrain, window: Window) -> np.ndarray:
        return terrain.dense_weights(self.weights(terrain, window))

    def survey(self, dem: Dem, sight: Sight, as_observers: bool = False) -> Totals:
        """Add the demand up, and tell the user of any that no one can see."""
        total = buried = 0.0
        cells = 0
        for tile in self.window.tiles(2048):
            self.log.update(0)
            terrain = dem.terrain(tile)
            weights = self.dense_weights(terrain, tile)
            total += weights.sum(dtype=np.float64)
            cells += np.count_nonzero(weights)
            if terrain.has_surface and not (as_observers and sight.on_surface):
                height = sight.observer_height if as_observers else sight.target_height
                buried += weights[terrain.buried(height)].sum(dtype=np.float64)
        if not cells:
            text = tr(
                "“{layer}” gives no cell of the DEM a weight above 0. Check its values and where "
                "it lies."
            )
            raise InputError(text.format(layer="” × “".join(self.names or [dem.name])))
        if buried:
            text = tr(
                "{share:.1%} of the demand lies under trees or buildings, where it cannot be "
                "seen. It stays in the total."
            )
            self.log.warn(text.format(share=buried / total))
        points = self._targets.point_cells if self._targets else []
        if lost := int(np.isnan(dem.heights_at(points)[0]).sum()):
            text = tr("{count} points of “{layer}” lie on nodata, and are left out.")
            self.log.warn(text.format(count=lost, layer=self._features.name))
        return Totals(float(total), int(cells))


def _weights_of(band: Band, window: Window) -> np.ndarray:
    weights = np.nan_to_num(band.scaled(band.stored(window)))
    if weights.min() < 0:
        text = tr(
            "“{layer}” holds negative weights, down to {value:g}. Weights must be 0 or more; "
            "if that value means nodata, set it so in Layer Properties ▸ Transparency."
        )
        raise InputError(text.format(layer=band.name, value=weights.min()))
    return weights


def _target_weights(features: Features) -> list[float] | None:
    if (field := features.chosen_field("TARGET_WEIGHT")) is None:
        return None
    weights = [features.amount(record, field) for record in range(len(features.records))]
    if empty := [record for record, weight in enumerate(weights) if weight is None]:
        text = tr("{count} features of “{layer}” have no weight, and count as 0: {names}.")
        features.log.warn(
            text.format(count=len(empty), layer=features.name, names=features.first_few(empty))
        )
    return [weight or 0.0 for weight in weights]
