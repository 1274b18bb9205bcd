from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..dependencies import warm_up
from ..support.translation import tr
from .parameters import declare, effort, landscape, links, results, rules
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .running.hints import Arguments, Job, Outputs, Study, goals


class SequentialSiting(Algorithm):
    ID = "sequentialsiting"
    ESSENTIALS = ("INPUT", "SITES", "TARGET_COVERAGE", *rules.ESSENTIALS, "MIN_SPACING", "EXISTING")
    KERNELS = warm_up.SITING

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
            *links.connection(),
            *results.bound_results(),
        ]

    def study(self, arguments: Arguments) -> Study[goals.SiteInSequence]:
        from .studies import goals, parts

        points, swap = parts.sites(arguments, "EXISTING", "CANDIDATES"), arguments.switch("SWAP")
        method = goals.SiteInSequence.METHODS[arguments.choice("METHOD")]
        if method != "candidates" and (points.candidates or swap):
            method = "candidates"
            arguments.log.info(
                tr("The method is “Candidates”, since candidates are given or sites are swapped.")
            )
        goal = goals.SiteInSequence(parts.stop(arguments), method, swap, arguments.switch("BOUND"))
        return parts.siting(arguments, goal, points)

    def perform(self, job: Job[goals.SiteInSequence], outputs: Outputs) -> None:
        from ..core import site_among, site_by_simplex, site_sequentially
        from ..core.internal import generated_count
        from .computing.siting_job import SitingJob
        from .results.siting import Chosen, write_siting
        from .studies.goals import PlanGoal

        goal, effort = job.study.goal, job.study.effort
        siting = SitingJob(job, goal.with_bound)
        candidates, running = siting.candidates, siting.running
        generates = goal.method == "candidates" and not candidates
        problem = siting.problem(candidates, generated_count(goal.stop.sites) * generates)
        if goal.method == "candidates":
            given = candidates.observers if candidates else None
            found = site_among(
                problem, given, goal.stop, swap=goal.swap, directions=effort.directions, **running
            )
        elif goal.method == "nelder-mead":
            found = site_by_simplex(problem, goal.stop, seed=effort.seed, **running)
        else:
            found = site_sequentially(problem, goal.stop, directions=effort.directions, **running)
        bound = siting.bound(problem, found, target=goal.stop.coverage)
        again = PlanGoal.of_stop(goal.stop, effort)
        write_siting(siting, outputs, Chosen(siting.on_dem(found), again, bound))
