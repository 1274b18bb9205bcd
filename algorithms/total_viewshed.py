"""viewsite:totalviewshed"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..support.translation import tr
from .parameters import declare, groups
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .computing.job import Job
    from .writing.outputs import Outputs


class TotalViewshed(Algorithm):
    ID = "totalviewshed"
    ESSENTIALS = (
        "INPUT",
        "OBSERVER_HEIGHT",
        "TARGET_HEIGHT",
        "MAX_DISTANCE",
        "TARGETS",
        "SURFACE",
        "UNITS",
    )

    def about(self) -> About:
        return About(
            tr("Total viewshed"),
            "visibility",
            tr("Maps how much of what matters is seen from every cell."),
            tr(
                "The highest cells are the best places for a single observer. The map is "
                "estimated from rays, usually within 2%. Where the demand is only a few points "
                "or thin lines, it is exact."
            ),
            tr("total viewshed, visibility index, exposure, prominence, masked, weighted"),
        )

    def declare(self) -> list[Any]:
        return [
            *groups.terrain(),
            *groups.sight(with_points=False),
            *groups.demand(),
            declare.choice(
                "UNITS",
                tr("Units"),
                tr("What the map's values measure."),
                tr("Weighted square metres"),
                tr("Sum of weights (cells)"),
                tr("Percent of the total weight"),
            ),
            declare.choice(
                "VIEW",
                tr("View"),
                tr("For where each cell is seen from, the demand cells are the observers."),
                tr("What each cell sees"),
                tr("Where each cell is seen from"),
            ),
            *groups.directions(),
            *groups.running(),
            declare.raster_result(
                "OUTPUT", tr("Total viewshed"), tr("The weighted view of each cell.")
            ),
        ]

    def perform(self, job: Job, outputs: Outputs) -> None:
        from .computing.tiled import Units, map_total_viewshed
        from .writing import titles

        units = Units(job.arguments.choice("UNITS"))
        reverse = job.arguments.choice("VIEW") == 1
        canvas = outputs.raster("OUTPUT", holds="total viewshed")
        highest = map_total_viewshed(job, units, reverse, canvas)
        outputs.titles["OUTPUT"] = titles.with_sight(tr("Total viewshed"), job.inputs.sight)
        unit = (" m²", "", "%")[units.value]
        value = f"{highest:,.0f}" if highest >= 1000 else f"{highest:.4g}"
        job.log.info(tr("The highest value on the map is {value}.", value=value + unit))
