"""How far each cell is from the nearest road, cable or cabinet."""

import numpy as np

from ...core import Cell
from ...core.internal import Window, metres_to_lines, standing
from ...support.translation import tr
from .log import watched
from .vectors.features import POLYGON, Features
from .vectors.shapes import Shapes, segments_of


class Access:
    """The features that a mount has to be connected to. Those off the DEM count too."""

    def __init__(self, features: Features) -> None:
        self._grid, self._progress = features.grid, standing(features.log, 0)
        parts = [part for own in features.parts for part in own]
        # Roads that are all far away are in the wrong place, and would cost millions.
        around = self._grid.extent.buffered(
            max(self._grid.extent.width(), self._grid.extent.height())
        )
        if not any(part.boundingBox().intersects(around) for part in parts):
            raise features.nothing_on_dem_error()
        features.tell_shapes()
        if empty := [record for record, own in enumerate(features.parts) if not own]:
            text = tr(
                "Some features of “{layer}” ({count}) have no shape, and are left out: {names}."
            )
            features.warn_of(empty, text)
        lines = (segments_of(part, self._grid.to_cells) for part in watched(parts, features.log))
        self._segments = np.vstack([each for own in lines for each in own]) - 0.5
        polygons = ((each, 1.0) for each in parts if each.type() == POLYGON)
        self._polygons, self._known = (
            Shapes(self._grid, polygons, features.log),
            dict[Cell, float](),
        )

    def over(self, window: Window) -> np.ndarray:
        """Return the metres from the centre of each cell. They are 0 inside a polygon."""
        metres = metres_to_lines(self._grid.cell_size, window, self._segments, self._progress)
        return metres * ~self._polygons.cells(window)

    def at(self, cell: Cell) -> float:
        if cell not in self._known:
            self._known[cell] = float(self.over(Window.at(*cell))[0, 0])
        return self._known[cell]
