"""viewsite:viewshed"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..support.translation import tr
from .parameters import declare, groups
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .computing.job import Job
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
            *groups.terrain(),
            *groups.observers(),
            *groups.sight(),
            *groups.running(),
            declare.raster_result(
                "OUTPUT", tr("Viewshed"), tr("How many observers see each cell.")
            ),
        ]

    def perform(self, job: Job, outputs: Outputs) -> None:
        from .computing.tiled import count_observers
        from .writing import titles

        observers = job.inputs.observers("OBSERVERS").observers
        counts = outputs.count_raster("OUTPUT", len(observers))
        area = count_observers(job, observers, counts)
        outputs.titles["OUTPUT"] = tr("Viewshed of {sites}", sites=titles.sites(len(observers)))
        job.log.info(
            tr(
                "Observers: {count}. Together they see {area:.4g} km².",
                count=len(observers),
                area=area / 1e6,
            )
        )
