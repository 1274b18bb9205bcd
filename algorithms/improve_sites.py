"""viewsite:improvesites"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber

from ..support.translation import tr
from .parameters import declare, effort, landscape, radio, results, rules, sights
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .computing.job import Job
    from .writing.outputs import Outputs


class ImproveSites(Algorithm):
    ID = "improvesites"
    ESSENTIALS = (
        "INPUT",
        "OBSERVERS",
        "MAX_MOVE",
        "KEEP_POSITIONS",
        "OBSERVER_HEIGHT",
        "MAX_DISTANCE",
        "FIELD_OF_VIEW",
        "TARGETS",
        "ALLOWED",
        "ALLOWED_DISTANCE",
        "EXISTING",
    )

    def about(self) -> About:
        return About(
            tr("Improve sites"),
            "siting",
            tr("Moves the sites of a layout so that they cover more."),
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
            declare.number(
                "ROUNDS",
                tr("Rounds"),
                tr("The most turns that each site gets."),
                10,
                1,
                whole=True,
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
                declare.number(
                    "GRID_SQUARES",
                    tr("Squares of Grid Partition"),
                    tr("How many squares have the area of the circle that is searched."),
                    10,
                    1,
                    whole=True,
                )
            ),
            *effort.bound_switch(),
            *effort.directions(),
            *effort.running(seeded=True),
            *results.siting_results(tr("Improved sites")),
            *radio.connection(),
            *results.bound_results(),
            QgsProcessingOutputNumber("INITIAL_COVERAGE", tr("Coverage at the start (%)")),
            QgsProcessingOutputNumber("EVALUATIONS", tr("Viewsheds computed")),
        ]

    def perform(self, job: Job, outputs: Outputs) -> None:
        from ..core import improve_sites
        from ..core.siting.improving.improve import METHODS, SEARCHES
        from .computing.siting_job import SitingJob
        from .writing.siting_results import write_siting

        siting = SitingJob(job)
        arguments = job.arguments
        method = METHODS[arguments.choice("METHOD")]
        in_place = arguments.switch("KEEP_POSITIONS")
        ignored = {
            "MAX_MOVE": in_place and arguments.number("MAX_MOVE"),
            "METHOD": in_place and arguments.choice("METHOD"),
            "CANDIDATES": (in_place or method != "swap") and arguments.given("CANDIDATES"),
            "SEARCH_RADIUS": method not in SEARCHES and arguments.number("SEARCH_RADIUS"),
            "COMMUNICATION_RANGE": method not in SEARCHES
            and arguments.number("COMMUNICATION_RANGE"),
        }
        job.inputs.warn_of_ignored(ignored)
        starts = siting.points("OBSERVERS")
        candidates = siting.candidates() if method == "swap" and not in_place else None
        problem = siting.problem(
            starts if in_place else candidates,
            2000 if method == "swap" and not (candidates or in_place) else 0,
        )
        fields = candidates.sight_fields if candidates else ()
        result = improve_sites(
            problem,
            starts.observers,
            method,
            max_move=arguments.number("MAX_MOVE"),
            candidates=candidates.observers if candidates else None,
            candidate_fields=fields,
            rounds=arguments.integer("ROUNDS"),
            search_radius=arguments.number("SEARCH_RADIUS"),
            communication_range=arguments.number("COMMUNICATION_RANGE"),
            keep_positions=in_place,
            grid_squares=arguments.integer("GRID_SQUARES"),
            directions=job.inputs.directions(),
            **siting.running,
        )
        text = tr(
            "The start covered {share:.2f}%. Sites moved: {moved}, by up to {metres:,.0f} m. "
            "Viewsheds computed: {count:,}."
        )
        job.log.info(
            text.format(
                share=result.initial_coverage,
                moved=sum(map(bool, result.moved)),
                metres=max(result.moved),
                count=result.evaluations,
            )
        )
        outputs.results.update(
            INITIAL_COVERAGE=result.initial_coverage, EVALUATIONS=result.evaluations
        )
        bound = siting.bound(
            problem, result, candidates, candidate_fields=fields, keep_positions=in_place
        )
        write_siting(
            siting,
            outputs,
            siting.on_dem(result),
            starts,
            {"moved_m": (float, result.moved)},
            bound,
        )
