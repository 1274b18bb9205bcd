"""The demand that nobody sees, as polygons with their area and weight."""

from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsGeometry

from ....core.internal import Window
from ....support.translation import tr
from ...computing.canvas import Canvas
from ...reading.inputs import Inputs
from ...reading.log import watched
from ...reading.rasters.gdal_errors import cancellable, gdal_errors
from ...reading.vectors.shapes import burn, value_source


class Gap(NamedTuple):
    outline: Any
    area: float
    weight: float


class Gaps:
    """Collects the unseen demand. `trace` turns it into the gaps `found`, heaviest first."""

    def __init__(self, inputs: Inputs, mask: Canvas) -> None:
        self.inputs, self._mask = inputs, mask
        self.found: list[Gap] = []

    def enter(self, tile: Window, counts: np.ndarray, weights: np.ndarray) -> None:
        self._mask.draw(tile, np.ones(tile.shape, bool), (counts == 0) & (weights > 0))

    def trace(self) -> None:
        inputs = self.inputs
        grid, window = inputs.grid, inputs.demand.window
        source = value_source()
        layer = source.GetLayer()
        with gdal_errors(tr("The gaps cannot be traced. Run again without [GAPS].")):
            box = [window.left, window.top, *window.shape[::-1]]
            part = gdal.Translate("", self._mask.dataset, format="VRT", srcWin=box)
            part.SetGeoTransform((window.left, 1, 0, window.top, 0, 1))
            band = part.GetRasterBand(1)
            with cancellable(inputs.log) as goes_on:
                gdal.Polygonize(band, band.GetMaskBand(), layer, 0, callback=goes_on)

        outlines, to_map = [], grid.to_map
        for number, feature in enumerate(list(watched(layer, inputs.log)), 1):
            inputs.log.update(0)
            feature.SetField("value", number)
            layer.SetFeature(feature)
            outline = QgsGeometry()
            outline.fromWkb(bytes(feature.GetGeometryRef().ExportToWkb(ogr.wkbNDR)))
            outline.transform(to_map)
            outlines.append(outline)

        sums = np.zeros((2, len(outlines) + 1))
        for tile in watched(window.tiles(2048), inputs.log):
            numbers = burn(source, tile).astype(np.int64).ravel()
            weights = inputs.demand.dense_weights(inputs.dem.terrain(tile), tile)
            for total, values in zip(sums, (grid.cell_size.areas(tile), weights), strict=True):
                total += np.bincount(numbers, values.ravel(), len(total))
        gaps = map(Gap, outlines, map(float, sums[0, 1:]), map(float, sums[1, 1:]))
        self.found = sorted(gaps, key=lambda gap: -gap.weight)
