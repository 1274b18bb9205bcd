"""A plan in the open project: one group, beneath the user's vectors and above their rasters."""

from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    QgsLayerTreeGroup,
    QgsProcessingContext,
    QgsProcessingUtils,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...support.translation import tr
from ..reading.rasters.grid import Grid
from ..symbology import styles
from ..symbology.wedges import HEADING, with_wedges
from ..writing.aliases import aliases
from ..writing.project import (
    PLAN,
    Look,
    Styler,
    activate,
    file_and_table,
    free_title,
    place_for_rasters,
    renew,
)
from .format.schema import COVERAGE, LINKS, SITES, VIEWS


class PlanLook(NamedTuple):
    """The title of a plan's group and the look of each table. An `earlier` plan is hidden."""

    title: str
    looks: dict[str, Look]
    earlier: Path | None

    @classmethod
    def of(cls, title: str, grid: Grid, earlier: Path | None) -> "PlanLook":
        def sites(layer: Any) -> None:
            has_sectors = any(layer.uniqueValues(layer.fields().indexOf("fov")))
            (with_wedges(styles.plan_sites, grid, HEADING) if has_sectors else styles.plan_sites)(
                layer
            )

        looks = {
            SITES: Look(sites, aliases(), title, ""),
            LINKS: Look(styles.links, aliases(), tr("Links"), ""),
            VIEWS: Look(
                partial(styles.views, field="site"), aliases(), tr("What each camera covers"), ""
            ),
            COVERAGE: Look(styles.added, {}, tr("Coverage"), ""),
        }
        return cls(title, looks, earlier)


def address_of(path: str, table: str) -> str:
    return f"GPKG:{path}:{table}" if table == COVERAGE else f"{path}|layername={table}"


def show_plan(plan: PlanLook, context: Any, path: str, output: str, project: Any) -> None:
    """Renew the layers that show the plan, or else have it loaded into any `project`."""
    shown = {
        table: renew(context, address_of(path, table), table == COVERAGE, look)
        for table, look in plan.looks.items()
    }
    if project and not shown[SITES]:
        details = QgsProcessingContext.LayerDetails(
            plan.title, project, output, QgsProcessingUtils.LayerHint.Vector
        )
        context.addLayerToLoadOnCompletion(address := address_of(path, SITES), details)
        context.layerToLoadOnCompletionDetails(address).setPostProcessor(PlanLoader(path, plan))


class PlanLoader(Styler):
    """Adds the rest of a plan to the project once QGIS has loaded its sites."""

    def __init__(self, path: str, plan: PlanLook) -> None:
        super().__init__(plan.looks[SITES])
        self._path, self._plan = path, plan

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        project, plan = context.project() or QgsProject.instance(), self._plan
        root, layers = project.layerTreeRoot(), {SITES: layer}
        for table, kind in (
            (LINKS, QgsVectorLayer),
            (VIEWS, QgsVectorLayer),
            (COVERAGE, QgsRasterLayer),
        ):
            if (other := kind(address_of(self._path, table), table)).isValid():
                layers[table] = project.addMapLayer(other, False)
        for each in root.findGroups():
            if plan.earlier and each.customProperty(PLAN) and _shows(each, plan.earlier):
                each.setItemVisibilityChecked(False)
                each.setExpanded(False)
        title = free_title(
            tr("Plan: {title}", title=plan.title), {each.name() for each in root.findGroups()}
        )
        group = QgsLayerTreeGroup(title)
        group.setCustomProperty(PLAN, True)
        loose = root.findLayer(layer.id())
        root.insertChildNode(place_for_rasters(root, context), group)
        for table, each in layers.items():
            plan.looks[table].apply(each)
            each.setName(plan.looks[table].title)
            # The cameras' own ground says the same, and more.
            group.addLayer(each).setItemVisibilityChecked(table != COVERAGE or VIEWS not in layers)
        layer.setCustomProperty(PLAN, True)
        taken = {each.name() for each in project.mapLayers().values() if each is not layer}
        layer.setName(free_title(plan.title, taken))
        if loose:
            loose.parent().removeChildNode(loose)
        activate(layer)


def _shows(group: Any, path: Path) -> bool:
    """Return whether a group shows that file. One file may have many spellings."""
    layers = filter(None, (each.layer() for each in group.findLayers()))
    return any(file_and_table("ogr", each.source())[0] == path.resolve() for each in layers)
