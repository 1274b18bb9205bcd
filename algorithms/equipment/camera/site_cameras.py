"""viewsite:sitecameras"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ....dependencies import packages, warm_up
from ....support.translation import tr
from ...parameters import (
    costs,
    declare,
    effort,
    landscape,
    optimisation,
    results,
    rules,
    sights,
    tender,
)
from ...running.algorithm import About, Algorithm
from . import parameters

if TYPE_CHECKING:
    from ...computing.job import Job
    from ...studies.arguments import Arguments
    from ...studies.goals import PlanGoal
    from ...studies.study import Study
    from ...writing.outputs import Outputs


class SiteCameras(Algorithm):
    ID = "sitecameras"
    ESSENTIALS = (
        "INPUT",
        "BUILDINGS",
        "HEIGHT_FIELD",
        "TARGETS",
        "REQUIREMENTS",
        "PRIVATE",
        "MOUNT",
        "SITES",
        "TARGET_COVERAGE",
        *costs.ESSENTIALS,
        "OBSERVER_HEIGHT",
        "FIELD_OF_VIEW",
        "PIXELS_WIDE",
        "PIXELS_PER_METRE",
    )
    NEEDS = packages.ALWAYS + packages.SOLVERS
    KERNELS = warm_up.CAMERAS

    def about(self) -> About:
        return About(
            tr("Site cameras"),
            "siting",
            tr("Chooses the place, heading and tilt of cameras on poles, walls or roofs."),
            tr(
                "A cell is covered if it is in sight, in the frame, and shown with enough pixels. "
                "Without a surface model, the buildings are raised onto the DEM. Ground under "
                "buildings and trees does not count. The report has a schedule for the installer, "
                "with a picture of what each camera would see."
            ),
            tr("camera, CCTV, security, surveillance, lens, tilt, pixel density, DORI, IEC 62676"),
        )

    def declare(self) -> list[Any]:
        footprints = tr("Footprints, as polygons. Walls and roof edges need them.")
        return [
            *landscape.open_terrain(),
            *landscape.buildings(footprints, optional=True),
            *landscape.demand(),
            *tender.requirements(),
            parameters.private(),
            *rules.stop(),
            *parameters.mounting(),
            *parameters.lens(),
            *parameters.steps(),
            *(each for each in sights.sight() if each.name() in ("CURVATURE", "USE_POINT_FIELDS")),
            *rules.placement(),
            *rules.spacing(),
            rules.candidates(),
            *declare.added(*costs.budget()),
            *costs.prices(),
            optimisation.time_limit(),
            optimisation.gap(),
            *effort.running(seeded=True),
            *results.siting_results(tr("Cameras"), report=True),
            results.density(),
            *results.bound_results(),
            *results.status_results(),
            *results.cost(),
            *tender.compliance(),
        ]

    def study(self, arguments: Arguments) -> Study[PlanGoal]:
        from .study import of_cameras

        return of_cameras(arguments)

    def perform(self, job: Job[PlanGoal], outputs: Outputs) -> None:
        from ...computing.siting_job import SitingJob
        from ...results.siting import Chosen, write_siting

        siting = SitingJob(job)
        found = siting.best(job.study.goal)
        if job.inputs.needs and outputs.wants("OUTPUT"):
            text = tr(
                "Only the plan holds the needs of [DENSITY_FIELD]. In other dialogs, these cameras "
                "are judged by their field density alone."
            )
            job.log.info(text)
        write_siting(siting, outputs, Chosen(found, job.study.goal, found.bound))
