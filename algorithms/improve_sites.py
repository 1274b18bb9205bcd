from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber

from ..dependencies import warm_up
from ..support.translation import tr
from .parameters import declare, effort, landscape, links, results, rules, sights
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from ..core import Improvement
    from .reading.vectors.points import Observers
    from .running.hints import Arguments, Job, Outputs, Study, goals


class ImproveSites(Algorithm):
    ID = "improvesites"
    ESSENTIALS = ("INPUT", "OBSERVERS", "MAX_MOVE", "KEEP_POSITIONS", *rules.ESSENTIALS, "EXISTING")
    KERNELS = warm_up.SITING

    def about(self) -> About:
        return About(
            tr("Improve sites"),
            "siting",
            tr("Moves your sites so that they cover more."),
            tr(
                "Each site keeps its own sight fields and attributes, and the result is never "
                "worse than the start. Best cell gives the most coverage; Grid Partition needs "
                "no total viewshed."
            ),
            tr(
                "improve, move, relocate, swap, local search, grid partition, pattern search, "
                "Nelder-Mead"
            ),
        )

    def declare(self) -> list[Any]:
        return [
            *landscape.terrain(),
            *sights.observers(),
            declare.choice(
                "METHOD",
                tr("Method"),
                tr("The first two look anywhere. The others search around each site."),
                tr("Best cell"),
                tr("Swap with candidates"),
                tr("Grid Partition"),
                tr("Pattern search"),
                tr("Gradient ascent"),
                tr("Nelder-Mead"),
                tr("Implicit filtering"),
            ),
            declare.number(
                "MAX_MOVE",
                tr("Farthest move (m, 0 for no limit)"),
                tr("How far a site may end from where it started."),
                0,
            ),
            *declare.added(
                declare.switch(
                    "KEEP_POSITIONS",
                    tr("Only turn the cameras"),
                    tr(
                        "For cameras that are mounted already. Each keeps its place and its own "
                        "field of view."
                    ),
                    False,
                )
            ),
            *rules.siting_problem(),
            rules.candidates(),
            declare.integer(
                "ROUNDS", tr("Rounds"), tr("The most turns that each site gets."), 10, 1
            ),
            declare.number(
                "SEARCH_RADIUS",
                tr("Search radius (m, 0 for the range)"),
                tr("How far a local search looks in the first round. It shrinks each round."),
                0,
            ),
            declare.number(
                "COMMUNICATION_RANGE",
                tr("Communication range (m, 0 for no limit)"),
                tr("In a local search, a site knows only what sites this near have passed on."),
                0,
            ),
            *declare.added(
                declare.integer(
                    "GRID_SQUARES",
                    tr("Squares of Grid Partition"),
                    tr("How many squares have the area of the circle that is searched."),
                    10,
                    1,
                )
            ),
            *effort.bound_switch(),
            *effort.directions(),
            *effort.running(seeded=True),
            *results.siting_results(tr("Improved sites")),
            *links.connection(),
            *results.bound_results(),
            QgsProcessingOutputNumber("INITIAL_COVERAGE", tr("Coverage at the start (%)")),
            QgsProcessingOutputNumber("EVALUATIONS", tr("Viewsheds computed")),
        ]

    def study(self, arguments: Arguments) -> Study[goals.Improve]:
        from ..core.internal import IMPROVING_METHODS, SEARCHES
        from .studies import goals, parts

        goal = goals.Improve(
            IMPROVING_METHODS[arguments.choice("METHOD")],
            arguments.number("MAX_MOVE"),
            arguments.integer("ROUNDS"),
            arguments.number("SEARCH_RADIUS"),
            arguments.number("COMMUNICATION_RANGE"),
            arguments.integer("GRID_SQUARES"),
            arguments.switch("BOUND"),
        )
        in_place = arguments.switch("KEEP_POSITIONS")
        swaps = goal.method == "swap" and not in_place
        ignored = {
            "MAX_MOVE": in_place and goal.max_move,
            "METHOD": in_place and arguments.choice("METHOD"),
            "CANDIDATES": not swaps and arguments.given("CANDIDATES"),
            "SEARCH_RADIUS": goal.method not in SEARCHES and goal.search_radius,
            "COMMUNICATION_RANGE": goal.method not in SEARCHES and goal.communication_range,
        }
        arguments.warn_of_ignored(ignored)
        points = parts.sites(arguments, "OBSERVERS", "EXISTING", *["CANDIDATES"] * swaps)
        return parts.siting(arguments, goal, points, keep_positions=in_place)

    def perform(self, job: Job[goals.Improve], outputs: Outputs) -> None:
        from ..core import improve_sites
        from ..core.internal import generated_count
        from .computing.siting_job import SitingJob
        from .results.siting import Chosen, write_siting
        from .studies.goals import PlanGoal

        goal = job.study.goal
        siting = SitingJob(job, goal.with_bound)
        starts, candidates = siting.entered(job.inputs.observers), siting.candidates
        in_place = siting.rules.keep_positions
        generates = goal.method == "swap" and not (candidates or in_place)
        generated = generated_count() if generates else 0
        problem = siting.problem(starts if in_place else candidates, generated)
        fields = candidates.sight_fields if candidates else ()
        result = improve_sites(
            problem,
            starts.observers,
            goal.method,
            max_move=goal.max_move,
            candidates=candidates.observers if candidates else None,
            candidate_fields=fields,
            rounds=goal.rounds,
            search_radius=goal.search_radius,
            communication_range=goal.communication_range,
            keep_positions=in_place,
            grid_squares=goal.grid_squares,
            directions=job.study.effort.directions,
            **siting.running,
        )
        _tell_moves(job, outputs, result)
        _warn_of_kept(job, starts, result)
        bound = siting.bound(problem, result, candidate_fields=fields, keep_positions=in_place)
        again = PlanGoal.of_points(len(result.sites), job.study.effort)
        again = replace(again, max_move=0 if in_place else goal.max_move)
        chosen = Chosen(siting.on_dem(result), again, bound, tr("{sites} improved"), starts)
        write_siting(siting, outputs, chosen)


def _tell_moves(job: Job[goals.Improve], outputs: Outputs, result: Improvement) -> None:
    text = tr(
        "The start covered {share:.2f}%. Sites moved: {moved}, by up to {metres:,.0f} m. "
        "Viewsheds computed: {count:,}."
    )
    share, count, moved = result.initial_coverage, result.evaluations, sum(map(bool, result.moved))
    job.log.info(text.format(share=share, moved=moved, metres=max(result.moved), count=count))
    outputs.results.update(INITIAL_COVERAGE=share, EVALUATIONS=count)


def _warn_of_kept(job: Job[goals.Improve], starts: Observers, result: Improvement) -> None:
    from .sites.columns import KEEP

    statuses = job.inputs.statuses
    moves = zip(starts.records, starts.numbers, result.moved, strict=True)
    if kept := [record for record, number, far in moves if far and statuses.get(number) == KEEP]:
        text = tr(
            "Some kept or existing sites of “{layer}” ({count}) were moved: {names}. To leave "
            "them in place, give them as [EXISTING], or use “Revise a plan” (reviseplan)."
        )
        starts.features.warn_of(kept, text)
