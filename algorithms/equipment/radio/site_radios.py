"""viewsite:siteradios"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber

from ....dependencies import packages, warm_up
from ....support.translation import tr
from ...parameters import (
    costs,
    declare,
    effort,
    landscape,
    links,
    optimisation,
    results,
    rules,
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


class SiteRadios(Algorithm):
    ID = "siteradios"
    ESSENTIALS = (
        "INPUT",
        "EXISTING",
        "TARGETS",
        "REQUIREMENTS",
        "SITES",
        "TARGET_COVERAGE",
        *costs.ESSENTIALS,
        "CONNECTED",
        "OBSERVER_HEIGHT",
        "FREQUENCY",
        "POWER",
        "SENSITIVITY",
        "EXTRA_LOSS",
    )
    NEEDS = packages.ALWAYS + packages.SOLVERS
    KERNELS = warm_up.RADIOS

    def about(self) -> About:
        return About(
            tr("Site radios"),
            "siting",
            tr("Joins your masts into one network, and adds those whose signal serves the most."),
            tr(
                "Line of sight proposes the places, and the best set is chosen by their signal. "
                "Relays count among the sites. The signal is an estimate, by ITU-R P.1812: "
                "measured losses can differ by 10 to 25 dB."
            ),
            tr("radio, mast, gateway, repeater, relay, network, signal, LoRa, mesh, coverage"),
        )

    def declare(self) -> list[Any]:
        return [
            *landscape.open_terrain(),
            *landscape.demand(),
            *tender.requirements(),
            *rules.stop(),
            declare.switch(
                "CONNECTED",
                tr("All masts form one network"),
                tr("Over clear links, with relays where the existing masts need them."),
                True,
            ),
            *parameters.transmitter(),
            *(each for each in links.clearance() if each.name() in ("LINK_RANGE", "FRESNEL_SHARE")),
            *parameters.backhaul(),
            *rules.placement(),
            *rules.spacing(),
            rules.candidates(),
            *declare.added(*costs.budget()),
            *costs.prices(),
            optimisation.time_limit(),
            *effort.running(seeded=True),
            *results.siting_layers(tr("Masts"), report=True),
            links.link_result("LINKS", optional=True),
            parameters.signal_result("SIGNAL"),
            QgsProcessingOutputNumber("COVERAGE", tr("Served by at least one mast (%)")),
            QgsProcessingOutputNumber("EXISTING_COVERAGE", tr("Served by the existing masts (%)")),
            QgsProcessingOutputNumber("BACKUP_COVERAGE", tr("Served by at least two (%)")),
            QgsProcessingOutputNumber("SITE_COUNT", tr("Number of sites")),
            QgsProcessingOutputNumber("NETWORK_COUNT", tr("Number of separate networks")),
            QgsProcessingOutputNumber(
                "UPPER_BOUND", tr("No set of the same candidates, with these relays, exceeds (%)")
            ),
            *results.cost(),
            *tender.compliance(),
            *tender.fewest(),
        ]

    def study(self, arguments: Arguments) -> Study[PlanGoal]:
        from .study import of_siting

        return of_siting(arguments)

    def perform(self, job: Job[PlanGoal], outputs: Outputs) -> None:
        from ...plans.search import PlanSearch
        from ...results.siting import Chosen, write_siting

        search = PlanSearch(job, at_once=True)
        found = search.siting.on_dem(search.chosen(job.study.goal, [], [], []))
        outputs.results["UPPER_BOUND"] = None
        write_siting(search.siting, outputs, Chosen(found, job.study.goal, found.bound))
