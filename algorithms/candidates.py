from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..dependencies import warm_up
from ..support.translation import tr
from .parameters import declare, effort, landscape, rules, sights
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .running.hints import Arguments, Job, Outputs, Study, goals


class Candidates(Algorithm):
    ID = "candidates"
    ESSENTIALS = (
        "INPUT",
        "METHOD",
        "COUNT",
        "SPACING",
        "OBSERVER_HEIGHT",
        "MAX_DISTANCE",
        "TARGETS",
        "ALLOWED",
        "SURFACE",
        "BUILDINGS",
    )
    KERNELS = warm_up.SITING

    def about(self) -> About:
        return About(
            tr("Candidate sites"),
            "preparation",
            tr("Makes a layer of promising places to choose sites from."),
            tr(
                "Edit the layer, or add costs to it, and give it to a siting algorithm as its "
                "candidates. All methods keep to where sites may go and to the steepest slope."
            ),
            tr("candidates, peaks, grid, random, roof, corners, sample"),
        )

    def declare(self) -> list[Any]:
        return [
            *landscape.terrain(),
            declare.choice(
                "METHOD",
                tr("Method"),
                tr(
                    "The most visible cell of each block suits most terrain. Roofs need the "
                    "buildings."
                ),
                tr("Visibility peaks"),
                tr("Terrain peaks"),
                tr("Regular grid"),
                tr("Random"),
                tr("Most visible in each block"),
                tr("Roof edges and corners"),
            ),
            declare.integer(
                "COUNT",
                tr("Most candidates"),
                tr("There may be fewer, if the spacing leaves no room."),
                1000,
                1,
            ),
            declare.number(
                "SPACING",
                tr("Spacing (m, 0 for automatic)"),
                tr(
                    "The side of a block, the radius that a peak tops, or the least distance "
                    "between candidates."
                ),
                0,
            ),
            declare.features(
                "BUILDINGS",
                tr("Buildings"),
                tr("Footprints, for candidates on roofs."),
                declare.POLYGONS,
            ),
            *sights.sight(),
            *landscape.demand(),
            *rules.placement(),
            *effort.directions(),
            *effort.running(seeded=True),
            declare.features_result(
                "OUTPUT", tr("Candidates"), tr("Points at cell centres."), declare.POINTS
            ),
        ]

    def study(self, arguments: Arguments) -> Study[goals.Propose]:
        from ..core.internal import CANDIDATE_METHODS
        from .studies import goals, parts
        from .studies.study import Study

        method = CANDIDATE_METHODS[arguments.choice("METHOD")]
        arguments.warn_of_ignored({"BUILDINGS": method != "roofs" and arguments.given("BUILDINGS")})
        count, spacing = arguments.integer("COUNT"), arguments.number("SPACING")
        buildings = arguments.optional_vector("BUILDINGS") if method == "roofs" else None
        goal = goals.Propose(method, count, spacing, buildings)
        return Study(
            parts.landscape(arguments),
            goal,
            parts.sight(arguments),
            demand=parts.demand(arguments),
            rules=parts.placement(arguments),
            sites=parts.sites(arguments, "EXISTING"),
            effort=parts.running(arguments, directions=True, seeded=True),
        )

    def perform(self, job: Job[goals.Propose], outputs: Outputs) -> None:
        from ..core import InputError, find_candidates
        from .computing.siting_job import SitingJob
        from .sites.layers import candidate_layer
        from .symbology import styles

        siting, goal, effort = SitingJob(job), job.study.goal, job.study.effort
        found = find_candidates(
            siting.problem(),
            goal.method,
            count=goal.count,
            spacing=goal.spacing,
            roofs=job.inputs.polygon_cells(goal.buildings) if goal.buildings else None,
            seed=effort.seed,
            directions=effort.directions,
            **siting.running,
        )
        if not found:
            text = tr(
                "No candidate is found. Lower the spacing, widen the allowed area, or check "
                "that some of the area to cover is unseen and in range."
            )
            raise InputError(text)
        found = list(map(siting.frame.leave, found))
        outputs.table("OUTPUT", candidate_layer(job.inputs, found, goal.method == "roofs"))
        outputs.styles["OUTPUT"] = styles.dots
        outputs.titles["OUTPUT"] = tr("Candidates ({count})", count=len(found))
        job.log.info(tr("Candidates: {count}.", count=len(found)))
