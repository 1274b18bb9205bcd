"""viewsite:viewshed"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..translation import tr
from . import declare, parameters
from .base import About, Algorithm

if TYPE_CHECKING:
    from ..core import Progress
    from .layers.inputs import Inputs
    from .writing.outputs import Outputs


class Viewshed(Algorithm):
    ID = "viewshed"
    ESSENTIALS = (
        "INPUT",
        "OBSERVERS",
        "OBSERVER_HEIGHT",
        "TARGET_HEIGHT",
        "MAX_DISTANCE",
        "SURFACE",
    )

    def about(self) -> About:
        return About(
            tr("Viewshed"),
            "visibility",
            tr("Counts how many observers see each cell."),
            tr(
                "The result is exact: each sight line is tested wherever it crosses a row or a "
                "column of cell centres. Points off the DEM or on nodata are left out, with a "
                "warning."
            ),
            tr("viewshed, visibility, line of sight, cumulative, observer"),
        )

    def declare(self) -> list[Any]:
        return [
            *parameters.terrain(),
            *parameters.observers(),
            *parameters.sight(),
            *parameters.running(),
            declare.raster_result(
                "OUTPUT", tr("Viewshed"), tr("How many observers see each cell.")
            ),
        ]

    def perform(self, inputs: Inputs, outputs: Outputs, progress: Progress) -> None:
        from .tiled import count_observers
        from .writing import titles

        observers = inputs.observers("OBSERVERS").observers
        counts = outputs.count_raster("OUTPUT", len(observers))
        area = count_observers(inputs, observers, counts, progress)
        outputs.titles["OUTPUT"] = tr("Viewshed of {sites}", sites=titles.sites(len(observers)))
        progress.info(
            tr(
                "Observers: {count}. Together they see {area:.4g} km².",
                count=len(observers),
                area=area / 1e6,
            )
        )
