"""viewsite:relays"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber

from ..support.translation import tr
from .parameters import declare, landscape, radio, results, rules, sights
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .computing.job import Job
    from .writing.outputs import Outputs


class Relays(Algorithm):
    ID = "relays"
    ESSENTIALS = (
        "INPUT",
        "OBSERVERS",
        "OBSERVER_HEIGHT",
        "FREQUENCY",
        "LINK_RANGE",
        "ALLOWED",
        "ALLOWED_DISTANCE",
        "SURFACE",
    )

    def about(self) -> About:
        return About(
            tr("Site relays"),
            "siting",
            tr("Joins points into one network with as few masts as it can find."),
            tr(
                "The observers are the points to join. The observer height is that of the relays, "
                "and of points with no height field. A point that cannot be joined is named, and "
                "the rest are still joined."
            ),
            tr("relays, repeaters, radio, network, backhaul, mesh, Steiner"),
        )

    def declare(self) -> list[Any]:
        return [
            *landscape.terrain(),
            *sights.observers(),
            *radio.masts(),
            *radio.links(),
            *rules.placement(with_existing=False),
            *rules.spacing(),
            rules.candidates(),
            declare.features_result(
                "OUTPUT",
                tr("Relays"),
                tr("Points at cell centres, with their heights."),
                declare.POINTS,
            ),
            radio.link_result("LINKS", optional=True, by_default=True),
            results.html_report(by_default=False),
            QgsProcessingOutputNumber("SITE_COUNT", tr("Number of sites")),
            QgsProcessingOutputNumber("NETWORK_COUNT", tr("Number of separate networks")),
        ]

    def perform(self, job: Job, outputs: Outputs) -> None:
        from ..core import site_relays
        from .computing.siting_job import SitingJob
        from .reading.radio import read_radio
        from .writing.link_results import write_relays

        siting = SitingJob(job)
        candidates = siting.candidates()
        found = site_relays(
            siting.problem(existing="OBSERVERS"),
            read_radio(job.inputs),
            candidates.observers if candidates else None,
            progress=siting.progress,
        )
        write_relays(siting, outputs, found, candidates)
