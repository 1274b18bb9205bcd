from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber

from ..dependencies import warm_up
from ..support.translation import tr
from .parameters import declare, effort, landscape, links, results, sights
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .running.hints import Arguments, Job, Outputs, Study, goals


class RadioLinks(Algorithm):
    ID = "links"
    ESSENTIALS = (
        "INPUT",
        "OBSERVERS",
        "TO",
        "OBSERVER_HEIGHT",
        "FREQUENCY",
        "LINK_RANGE",
        "SURFACE",
    )
    KERNELS = warm_up.LINKS

    def about(self) -> About:
        return About(
            tr("Radio links"),
            "visibility",
            tr("Finds which masts can hear each other, and by what margin."),
            tr(
                "It tests every pair against the terrain, the Earth's bulge and the Fresnel zone, "
                "and says how much the masts must rise. A clear link is geometry, and no promise "
                "of signal strength. From 30 to 6000 MHz, each link also has an estimate of its "
                "loss and its margin."
            ),
            tr("links, radio, intervisibility, Fresnel, profile, network, line of sight"),
        )

    def declare(self) -> list[Any]:
        return [
            *landscape.terrain(has_demand=False),
            *sights.observers(),
            declare.features(
                "TO",
                tr("To these points"),
                tr("A second layer. Without it, every pair of the observers is tested once."),
                declare.POINTS,
            ),
            *links.masts(),
            *links.clearance(),
            *declare.added(*links.budget(), *links.far_ends()),
            declare.switch(
                "KEEP_BLOCKED",
                tr("Keep the blocked links"),
                tr("Untick this for only those with a line of sight."),
                True,
            ),
            *effort.running(),
            links.link_result("OUTPUT"),
            declare.features_result(
                "OBSTACLES",
                tr("Obstacles"),
                tr("The worst point of each blocked link."),
                declare.POINTS,
                optional=True,
            ),
            results.html_report(by_default=False),
            QgsProcessingOutputNumber("LINK_COUNT", tr("Number of clear links")),
            QgsProcessingOutputNumber("NETWORK_COUNT", tr("Number of separate networks")),
        ]

    def study(self, arguments: Arguments) -> Study[goals.FindLinks]:
        from .studies import goals, parts
        from .studies.sights import with_budget
        from .studies.study import Study

        radio = with_budget(arguments, parts.radio(arguments))
        return Study(
            parts.landscape(arguments),
            goals.FindLinks(arguments.switch("KEEP_BLOCKED")),
            parts.mast(arguments),
            looks_at_ground=False,
            sites=parts.link_ends(arguments, radio.has_loss),
            radio=radio,
            effort=parts.running(arguments),
        )

    def perform(self, job: Job[goals.FindLinks], outputs: Outputs) -> None:
        from .results.links import write_links
        from .sites.links.network import MastNetwork
        from .sites.links.pair_limit import refuse_hopeless_layers

        is_held = outputs.is_in_memory("OUTPUT")
        refuse_hopeless_layers(job.inputs, is_held)
        network = MastNetwork.of_points(job, job.inputs.observers, job.inputs.far_ends, is_held)
        write_links(job, outputs, network, job.study.goal.keep_blocked)
