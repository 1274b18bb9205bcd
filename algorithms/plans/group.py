"""A plan in the open project: one group, above the user's polygons and rasters."""

import re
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
from ..writing.project import (
    OURS,
    PLAN,
    Look,
    Styler,
    activate,
    file_and_table,
    free_title,
    place_for_plan,
    renew,
)
from .format.schema import COVERAGE, LINKS, SITES, VIEWS


class PlanLook(NamedTuple):
    """The title of a plan's group and the look of each table. An `earlier` plan is hidden."""

    title: str
    looks: dict[str, Look]
    earlier: Path | None


def group_title(title: str) -> str:
    return tr("Plan: {title}", title=title)


def retitle(sites: Any, title: str) -> None:
    """Have the names of a plan's sites and group follow its figures, unless the user chose them."""
    old, project = sites.customProperty(OURS), sites.project()
    if not (old and project) or re.findall(r"\d+", old) == re.findall(r"\d+", title):
        return
    root = project.layerTreeRoot()
    group = node.parent() if (node := root.findLayer(sites.id())) else None
    if group and group.customProperty(PLAN) and group.name().startswith(group_title(old)):
        group.setName(free_title(group_title(title), {each.name() for each in root.findGroups()}))
    if sites.name().startswith(old):
        sites.setName(free_title(title, {each.name() for each in project.mapLayers().values()}))
    sites.setCustomProperty(OURS, title)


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
        title = free_title(group_title(plan.title), {each.name() for each in root.findGroups()})
        group = QgsLayerTreeGroup(title)
        group.setCustomProperty(PLAN, True)
        loose = root.findLayer(layer.id())
        root.insertChildNode(place_for_plan(root, context), group)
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
