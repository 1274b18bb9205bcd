from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..support.translation import tr
from .parameters import declare, landscape
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .running.hints import Arguments, Job, Outputs, Study
    from .studies.study import Buildings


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
            *landscape.buildings(tr("Footprints, as polygons."), optional=False),
            declare.raster_result("OUTPUT", tr("Surface"), tr("The DEM with the buildings on it.")),
        ]

    def study(self, arguments: Arguments) -> Study[Buildings]:
        from .studies import parts
        from .studies.study import Study

        return Study(parts.elevation(arguments), parts.buildings(arguments), looks_at_ground=False)

    def perform(self, job: Job[Buildings], outputs: Outputs) -> None:
        from .computing.surface import draw_surface
        from .reading.vectors.buildings import read_roofs
        from .reading.vectors.features import POLYGON
        from .symbology import styles

        goal, inputs = job.study.goal, job.inputs
        footprints = inputs.features(goal.buildings, POLYGON)
        roofs = read_roofs(footprints, goal, inputs.dem)
        job.log.announce(tr("Raising the buildings"))
        draw_surface(inputs, roofs, outputs.raster("OUTPUT"), job.log)
        outputs.styles["OUTPUT"] = styles.relief
        job.log.info(tr("Buildings raised: {count}.", count=len(roofs)))
