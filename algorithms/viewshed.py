from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..dependencies import warm_up
from ..support.translation import tr
from .parameters import declare, effort, landscape, sights
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .running.hints import Arguments, Job, Outputs, Study, goals


class Viewshed(Algorithm):
    ID = "viewshed"
    ESSENTIALS = (
        "INPUT",
        "OBSERVERS",
        "OBSERVER_HEIGHT",
        "TARGET_HEIGHT",
        "MAX_DISTANCE",
        "SURFACE",
    )
    KERNELS = warm_up.VIEWSHEDS

    def about(self) -> About:
        return About(
            tr("Viewshed"),
            "visibility",
            tr("Counts how many observers see each cell."),
            tr(
                "The result is exact: each sight line is tested wherever it crosses a row or a "
                "column of cell centres. Points off the DEM or on nodata are left out, with a "
                "warning."
            ),
            tr("viewshed, visibility, line of sight, cumulative, observer"),
        )

    def declare(self) -> list[Any]:
        return [
            *landscape.terrain(),
            *sights.observers(),
            *sights.sight(),
            *effort.running(),
            declare.raster_result(
                "OUTPUT", tr("Viewshed"), tr("How many observers see each cell.")
            ),
            declare.raster_result(
                "HEIGHT_NEEDED",
                tr("Height needed to be seen"),
                tr(
                    "The least target height, in metres, at which some observer sees each cell. "
                    "It is 0 where the ground is seen, and nodata where no height would do."
                ),
                optional=True,
                by_default=False,
            ),
        ]

    def study(self, arguments: Arguments) -> Study[goals.CountViews]:
        from .studies import goals, parts
        from .studies.study import Study

        return Study(
            parts.landscape(arguments),
            goals.CountViews(),
            parts.sight(arguments),
            sites=parts.sites(arguments, "OBSERVERS"),
            effort=parts.running(arguments),
        )

    def perform(self, job: Job[goals.CountViews], outputs: Outputs) -> None:
        from ..core.internal import Stage
        from .computing.tiled import count_observers, map_height_needed
        from .sites import titles
        from .sites.doubts import doubt_views
        from .sites.site_list import SiteList
        from .symbology import styles

        observers = job.inputs.observers.observers
        counts = outputs.count_raster("OUTPUT", len(observers))
        with_heights, sites = outputs.wants("HEIGHT_NEEDED"), titles.sites(len(observers))
        counting = Stage(job.log, 0, 0.1 if with_heights else 1)
        area = count_observers(job, observers, counts, counting)
        doubt_views(job, SiteList.of_points(job.inputs.observers))
        outputs.styles["OUTPUT"] = styles.counts
        outputs.titles["OUTPUT"] = tr("Viewshed of {sites}", sites=sites)
        if with_heights:
            heights = outputs.raster("HEIGHT_NEEDED", holds="height needed")
            map_height_needed(job, observers, heights, Stage(job.log, counting.end, 1))
            outputs.titles["HEIGHT_NEEDED"] = tr("Height needed to be seen by {sites}", sites=sites)
        text = tr("Observers: {count}. Together they see {area:.4g} km².")
        job.log.info(text.format(count=len(observers), area=area / 1e6))
