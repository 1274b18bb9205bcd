"""viewsite:sequentialsiting"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..support.translation import tr
from .parameters import declare, effort, landscape, radio, results, rules
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .computing.job import Job
    from .writing.outputs import Outputs


class SequentialSiting(Algorithm):
    ID = "sequentialsiting"
    ESSENTIALS = (
        "INPUT",
        "SITES",
        "TARGET_COVERAGE",
        "OBSERVER_HEIGHT",
        "MAX_DISTANCE",
        "FIELD_OF_VIEW",
        "TARGETS",
        "ALLOWED",
        "ALLOWED_DISTANCE",
        "MIN_SPACING",
        "EXISTING",
    )

    def about(self) -> About:
        return About(
            tr("Site one after another"),
            "siting",
            tr("Puts each site in turn where it adds the most coverage."),
            tr(
                "Start here. It stops at the number of sites or at the target coverage, "
                "whichever comes first, or when nothing more can be gained. The percentages are "
                "exact."
            ),
            tr("siting, sequential, greedy, tower, camera, radio, mast, placement, coverage"),
        )

    def declare(self) -> list[Any]:
        return [
            *landscape.terrain(),
            *rules.stop(),
            *rules.siting_problem(),
            declare.choice(
                "METHOD",
                tr("Method"),
                tr(
                    "Every cell gives the most coverage. Giving candidates, or swapping, selects "
                    "the second method."
                ),
                tr("Every cell"),
                tr("Candidates"),
                tr("Nelder-Mead"),
            ),
            rules.candidates(),
            declare.switch(
                "SWAP",
                tr("Swap sites for better candidates"),
                tr("After each addition, so that a target coverage needs fewer sites."),
                False,
            ),
            *effort.bound_switch(),
            *effort.directions(),
            *effort.running(seeded=True),
            *results.siting_results(tr("Sites")),
            *radio.connection(),
            *results.bound_results(),
        ]

    def perform(self, job: Job, outputs: Outputs) -> None:
        from ..core import site_among, site_by_simplex, site_sequentially
        from .computing.siting_job import SitingJob
        from .writing.siting_results import write_siting

        siting = SitingJob(job)
        arguments, stop, candidates = job.arguments, job.inputs.stop(), siting.candidates()
        method, swap = arguments.choice("METHOD"), arguments.switch("SWAP")
        if method != 1 and (candidates or swap):
            method = 1
            job.log.info(
                tr("The method is “Candidates”, since candidates are given or sites are swapped.")
            )
        given = candidates.observers if candidates else None
        problem = siting.problem(candidates, 0 if candidates or method != 1 else 2000)
        directions = job.inputs.directions()
        if method == 1:
            found = site_among(
                problem, given, stop, swap=swap, directions=directions, **siting.running
            )
        elif method == 2:
            found = site_by_simplex(problem, stop, seed=arguments.integer("SEED"), **siting.running)
        else:
            found = site_sequentially(problem, stop, directions=directions, **siting.running)
        bound = siting.bound(problem, found, candidates, target=stop.coverage)
        write_siting(siting, outputs, siting.on_dem(found), candidates, bound=bound)
