from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber

from ..dependencies import warm_up
from ..support.translation import tr
from .parameters import declare, effort, landscape, sights
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .running.hints import Arguments, Job, Outputs, Study, goals

# A mean error above this percentage draws a warning.
LARGE_ERROR = 5


class TotalViewshed(Algorithm):
    ID = "totalviewshed"
    ESSENTIALS = (
        "INPUT",
        "OBSERVER_HEIGHT",
        "TARGET_HEIGHT",
        "MAX_DISTANCE",
        "TARGETS",
        "EXISTING",
        "SURFACE",
        "UNITS",
    )
    KERNELS = warm_up.MAPS

    def about(self) -> About:
        return About(
            tr("Total viewshed"),
            "visibility",
            tr("Maps how much of what matters is seen from every cell."),
            tr(
                "The highest cells are the best places for a single observer. The map is estimated "
                "from as many rays as its tolerance needs, and each run measures its error. Where "
                "the area to cover is only a few points or thin lines, it is exact. With existing "
                "sites, it maps what one more would add."
            ),
            tr("total viewshed, visibility index, exposure, prominence, masked, weighted"),
        )

    def declare(self) -> list[Any]:
        sight = sights.sight()
        declare.added(*(each for each in sight if each.name() == "USE_POINT_FIELDS"))
        return [
            *landscape.terrain(),
            *sight,
            *landscape.demand(),
            *declare.added(*sights.existing()),
            declare.choice(
                "UNITS",
                tr("Units"),
                tr("What the map's values measure."),
                tr("Weighted square metres"),
                tr("Sum of weights (cells)"),
                tr("Percent of the total weight"),
            ),
            declare.choice(
                "VIEW",
                tr("View"),
                tr("For where each cell is seen from, the cells to cover are the observers."),
                tr("What each cell sees"),
                tr("Where each cell is seen from"),
            ),
            *effort.tolerance(),
            *effort.directions(),
            *effort.running(),
            declare.raster_result(
                "OUTPUT", tr("Total viewshed"), tr("The weighted view of each cell.")
            ),
            QgsProcessingOutputNumber("MEAN_ERROR", tr("Mean error (%)")),
        ]

    def study(self, arguments: Arguments) -> Study[goals.MapViews]:
        from ..core import InputError
        from .studies import goals, parts
        from .studies.study import Study

        reverse = arguments.choice("VIEW") == 1
        if reverse and arguments.given("EXISTING"):
            text = tr(
                "[EXISTING] has no meaning for where each cell is seen from. Leave it empty, "
                "or change [VIEW]."
            )
            raise InputError(text)
        tolerance = arguments.number("TOLERANCE")
        running = parts.running(arguments, directions=True)
        if tolerance and running.directions != arguments.default("DIRECTIONS"):
            arguments.log.warn(tr("[DIRECTIONS] is ignored, since [TOLERANCE] is above 0."))
        return Study(
            parts.landscape(arguments),
            goals.MapViews(goals.MapViews.UNITS[arguments.choice("UNITS")], tolerance),
            parts.sight(arguments),
            demand=replace(parts.demand(arguments), reverse=reverse),
            sites=parts.sites(arguments, "EXISTING"),
            effort=running,
        )

    def perform(self, job: Job[goals.MapViews], outputs: Outputs) -> None:
        from ..core.internal import tell_accuracy
        from .computing.total_map import map_total_viewshed
        from .sites import titles
        from .sites.doubts import doubt_map
        from .symbology import styles

        goal, existing = job.study.goal, job.inputs.existing
        count = len(existing.observers) if existing else 0
        seen = outputs.count_raster("seen already", count) if count else None
        canvas = outputs.raster("OUTPUT", holds="total viewshed")
        highest, best, accuracy = map_total_viewshed(job, canvas, seen)
        is_doubted = best is not None and doubt_map(job, best)
        title = tr("What one more site adds") if seen else tr("Total viewshed")
        outputs.titles["OUTPUT"] = titles.with_sight(title, job.inputs.sight)
        outputs.styles["OUTPUT"] = styles.heat
        unit = (" m²", "", "%")[goal.UNITS.index(goal.units)]
        value = f"{highest:,.0f}" if highest >= 1000 else f"{highest:.4g}"
        job.log.info(tr("The highest value on the map is {value}.", value=value + unit))
        outputs.results["MEAN_ERROR"] = accuracy.error
        tell_accuracy(accuracy, goal.tolerance, job.log)
        if accuracy.error > LARGE_ERROR and not (is_doubted or goal.tolerance):
            text = tr("A mean error of {error:.2f}% is large. Raise [DIRECTIONS] to lower it.")
            job.log.warn(text.format(error=accuracy.error))
