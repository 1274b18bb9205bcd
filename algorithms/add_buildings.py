"""viewsite:addbuildings"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..support.translation import tr
from .parameters import declare, landscape
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .computing.job import Job
    from .studies import goals
    from .studies.arguments import Arguments
    from .studies.study import Study
    from .writing.outputs import Outputs


class AddBuildings(Algorithm):
    ID = "addbuildings"
    ESSENTIALS = ("INPUT", "BUILDINGS", "HEIGHT_FIELD", "HEIGHT_UNIT", "DEFAULT_HEIGHT")

    def about(self) -> About:
        return About(
            tr("Add buildings to a DEM"),
            "preparation",
            tr("Raises footprints onto a DEM, with flat roofs."),
            tr(
                "Each roof lies its height above the median ground of its footprint. Use the "
                "result as the surface model of the other algorithms. It keeps the DEM's elevation "
                "unit."
            ),
            tr("buildings, footprints, DSM, surface, extrude, roof, city"),
        )

    def declare(self) -> list[Any]:
        return [
            *landscape.elevation(),
            declare.features(
                "BUILDINGS",
                tr("Buildings"),
                tr("Footprints, as polygons."),
                declare.POLYGONS,
                optional=False,
            ),
            declare.field(
                "HEIGHT_FIELD",
                tr("Height field"),
                tr("Each building's height above the ground."),
                "BUILDINGS",
            ),
            *declare.added(
                declare.choice(
                    "HEIGHT_UNIT",
                    tr("Unit of the height"),
                    tr("A value's own unit, as in “40 ft”, wins."),
                    tr("Metres"),
                    tr("Feet"),
                )
            ),
            declare.number(
                "DEFAULT_HEIGHT",
                tr("Default height (m)"),
                tr("For buildings with no height of their own."),
                10,
            ),
            declare.raster_result("OUTPUT", tr("Surface"), tr("The DEM with the buildings on it.")),
        ]

    def study(self, arguments: Arguments) -> Study[goals.RaiseBuildings]:
        from .studies import goals, parts
        from .studies.study import FOOT, Study

        goal = goals.RaiseBuildings(
            arguments.vector("BUILDINGS"),
            arguments.text("HEIGHT_FIELD"),
            arguments.number("DEFAULT_HEIGHT"),
            FOOT if arguments.choice("HEIGHT_UNIT") else 1.0,
        )
        return Study(parts.elevation(arguments), goal, looks_at_ground=False)

    def perform(self, job: Job[goals.RaiseBuildings], outputs: Outputs) -> None:
        from .computing.surface import draw_surface
        from .drawing import styles
        from .reading.vectors.buildings import read_roofs
        from .reading.vectors.features import POLYGON

        goal, inputs = job.study.goal, job.inputs
        footprints = inputs.features(goal.buildings, POLYGON)
        roofs = read_roofs(footprints, goal, inputs.dem)
        job.log.announce(tr("Raising the buildings"))
        draw_surface(inputs, roofs, outputs.raster("OUTPUT"), job.log)
        outputs.styles["OUTPUT"] = styles.relief
        job.log.info(tr("Buildings raised: {count}.", count=len(roofs)))
