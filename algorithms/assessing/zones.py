"""Coverage for each zone. Zones may overlap: each is counted by itself."""

from typing import NamedTuple

import numpy as np

from ...core.model.window import Window
from ...core.visibility.account import tally
from ..reading.features import POLYGON
from ..reading.inputs import Inputs
from ..reading.log import watched
from ..reading.numbers import is_empty
from ..reading.shapes import Shapes


class Zone(NamedTuple):
    """The percentages are None where the zone holds no demand."""

    name: str
    cover_pct: float | None
    backup_pct: float | None
    weight: float
    area_m2: float
    seen_m2: float


class Zones:
    def __init__(self, inputs: Inputs) -> None:
        self.grid, self.log = inputs.grid, inputs.log
        self.features = features = inputs.features("ZONES")
        features.require(POLYGON)
        features.require_some_on_dem()
        self._name = features.chosen_field("ZONE_NAME")
        self._shapes = [
            Shapes(self.grid, ((part, 1) for part in parts), self.log) for parts in features.parts
        ]
        self._tallies = np.zeros((len(self._shapes), 2, 4))

    def enter(self, tile: Window, counts: np.ndarray, weights: np.ndarray) -> None:
        for shapes, totals in zip(self._shapes, self._tallies, strict=True):
            if (part := shapes.window.clipped(tile)).size:
                self.log.update(0)
                place = part.inside(tile).slices
                totals += tally(
                    counts[place],
                    weights[place] * shapes.read(part),
                    self.grid.cell_size.areas(part),
                )

    def rows(self) -> list[Zone]:
        rows = []
        for index, (weight, area) in enumerate(watched(self._tallies.tolist(), self.log)):
            record = self.features.records[index]
            name = self.features.title(index) if self._name is None else record[self._name]
            once, twice = (100 * (each / weight[0]) if weight[0] else None for each in weight[1:3])
            rows.append(
                Zone(
                    str(record.id() if is_empty(name) else name), once, twice, weight[0], *area[:2]
                )
            )
        return rows
