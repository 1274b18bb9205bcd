"""Coverage for each zone. Zones may overlap: each is counted by itself."""

from typing import NamedTuple

import numpy as np

from ....core.internal import Window, tally
from ....support.translation import tr
from ...reading.inputs import Inputs
from ...reading.log import watched
from ...reading.vectors.features import POLYGON
from ...reading.vectors.shapes import Shapes
from ...studies.sources import Vector


class Zone(NamedTuple):
    """The figures of one zone. Its percentages are None if it holds no demand."""

    name: str
    cover_pct: float | None
    backup_pct: float | None
    weight: float
    area_m2: float
    seen_m2: float


class Zones:
    def __init__(self, inputs: Inputs, layer: Vector, name_field: str) -> None:
        self.grid, self.log = inputs.grid, inputs.log
        self.features = features = inputs.features(layer, POLYGON)
        features.require(POLYGON)
        features.require_some_on_dem()
        if (field := features.chosen_field("ZONE_NAME", name_field, tr("name"))) is not None:
            features.name_fields = [field]
        features.tell_shapes()
        self._shapes = [
            Shapes(self.grid, ((part, 1) for part in parts), self.log) for parts in features.parts
        ]
        self._tallies = np.zeros((len(self._shapes), 2, 4))

    def enter(self, tile: Window, counts: np.ndarray, weights: np.ndarray) -> None:
        for shapes, totals in zip(self._shapes, self._tallies, strict=True):
            if (part := shapes.window.clipped(tile)).size:
                self.log.update(0)
                place, areas = part.inside(tile).slices, self.grid.cell_size.areas(part)
                totals += tally(counts[place], weights[place] * shapes.read(part), areas)

    def rows(self) -> list[Zone]:
        rows = []
        for index, (weight, area) in enumerate(watched(self._tallies.tolist(), self.log)):
            name = self.features.title(index) or str(self.features.numbers[index])
            once, twice = (100 * (each / weight[0]) if weight[0] else None for each in weight[1:3])
            rows.append(Zone(name, once, twice, weight[0], *area[:2]))
        return rows
