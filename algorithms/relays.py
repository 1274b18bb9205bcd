from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber

from ..dependencies import warm_up
from ..support.translation import tr
from .parameters import declare, landscape, links, results, rules, sights
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .running.hints import Arguments, Job, Outputs, Study, goals


class SiteRelays(Algorithm):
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
    KERNELS = warm_up.LINKS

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
            *landscape.terrain(has_demand=False),
            *sights.observers(),
            *links.masts(),
            *links.clearance(),
            *rules.placement(with_existing=False),
            *rules.spacing(),
            rules.candidates(),
            results.plan(),
            declare.features_result(
                "OUTPUT",
                tr("Relays"),
                tr("Points at cell centres, with their heights."),
                declare.POINTS,
                optional=True,
                by_default=True,
            ),
            links.link_result("LINKS", optional=True, by_default=True),
            results.html_report(by_default=False),
            QgsProcessingOutputNumber("SITE_COUNT", tr("Number of sites")),
            QgsProcessingOutputNumber("NETWORK_COUNT", tr("Number of separate networks")),
        ]

    def study(self, arguments: Arguments) -> Study[goals.Join]:
        from .studies import goals, parts
        from .studies.study import Study

        return Study(
            parts.landscape(arguments),
            goals.Join(),
            parts.mast(arguments),
            looks_at_ground=False,
            rules=replace(parts.placement(arguments), min_spacing=arguments.number("MIN_SPACING")),
            sites=parts.sites(arguments, "OBSERVERS", "CANDIDATES"),
            radio=parts.radio(arguments),
        )

    def perform(self, job: Job[goals.Join], outputs: Outputs) -> None:
        from ..core import site_relays
        from .computing.siting_job import SitingJob
        from .results.links import write_relays
        from .sites.evaluation import Evaluation
        from .sites.site_list import SiteList

        siting, points = SitingJob(job), job.inputs.observers
        candidates = siting.candidates
        problem = siting.problem(standing_already=points)
        given = candidates.observers if candidates else None
        found = site_relays(problem, job.inputs.radio, given, progress=siting.progress)
        on_dem = list(map(siting.frame.leave, found.observers))
        relays = SiteList.of_new(on_dem, found.sources, candidates)
        job.inputs.dem.check_sites([each.cell for each in relays.observers])
        joined = SiteList.of_points(points).after(relays)
        write_relays(Evaluation(job, relays, existing=joined), outputs, found, candidates)
