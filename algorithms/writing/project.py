"""Results in the open project: their look, their name, their place, and keeping them current."""

import itertools
from collections import deque
from collections.abc import Callable, Collection
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import qgis.utils
from qgis.core import (
    QgsApplication,
    QgsDataProvider,
    QgsLayerTreeLayer,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsProject,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal, pyqtSlot

# The custom property that marks a layer as our result. It holds the title that we gave it.
OURS = "viewsite/result"
# The custom property that marks a plan's sites and its group.
PLAN = "viewsite/plan"
_last_dem: list[str] = []


class Look(NamedTuple):
    """A result's style, field aliases and `title`, which replaces QGIS's `usual` name."""

    style: Callable[[Any], None] | None
    aliases: dict[str, str]
    title: str
    usual: str

    def apply(self, layer: Any) -> None:
        layer.setCustomProperty(OURS, self.title)
        self.style_layer(layer)
        layer.triggerRepaint()

    def style_layer(self, layer: Any) -> None:
        for name, alias in self.aliases.items():
            if (index := layer.fields().indexOf(name)) >= 0:
                layer.setFieldAlias(index, alias)
        if self.style and layer.isSpatial():
            self.style(layer)


class Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, look: Look) -> None:
        super().__init__()
        self._look = look
        _STYLERS.append(self)

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        self._look.apply(layer)
        project = context.project() or QgsProject.instance()
        if layer.name() == self._look.usual:
            _name(layer, self._look.title, project)
        if node := project.layerTreeRoot().findLayer(layer.id()):
            group = node.parent()
            # QGIS puts a result beside the active layer, which may be in a plan's group.
            if group.customProperty(PLAN):
                group = group.parent()
                node = _move(node, group, 0)
            if isinstance(layer, QgsRasterLayer):
                _move(node, group, place_for_rasters(group, context, node))
            _arrange(group, layer)
            if _level(layer) == 3:
                activate(layer)


def activate(layer: Any) -> None:
    """Make a layer the active one, so that the next dialog offers it and not older sites."""

    def now() -> None:
        if qgis.utils.iface and not sip.isdeleted(layer):
            qgis.utils.iface.setActiveLayer(layer)

    now()
    # QGIS 4 makes its own choice once the post-processors have run.
    QTimer.singleShot(0, now)


# QGIS would call a post-processor that Python has collected. A batch loads its layers at its end.
_STYLERS: deque[Styler] = deque(maxlen=10_000)


class _MainThread(QObject):
    """Calls what it is sent on the thread that owns the project: at once if that is this one."""

    send = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.send.connect(self._call)

    @pyqtSlot(object)
    def _call(self, function: Callable[[], None]) -> None:
        function()


_MAIN_THREAD = _MainThread()
if QgsApplication.instance():
    _MAIN_THREAD.moveToThread(QgsApplication.instance().thread())


def on_main_thread(function: Callable[[], None]) -> None:
    _MAIN_THREAD.send.emit(function)


def renew(context: Any, address: str, is_raster: bool, look: Look) -> bool:
    """Reload the layers that show a rewritten file or table. Return whether there are any."""
    path, table = file_and_table("gdal" if is_raster else "ogr", address)
    layers = _layers_on(context, path, table)
    layers = [each for each in layers if isinstance(each, QgsRasterLayer) == is_raster]
    for layer in layers:
        on_main_thread(partial(_reload, layer, address, look))
    return bool(layers)


def drop_connections(address: str) -> None:
    """Have QGIS drop its pooled connections to a replaced file, which give old rows or none.

    They last while any layer has the file, in the project or not, and a new layer is given them.
    """
    options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    options.skipCrsValidation = True
    QgsVectorLayer(address, "", "ogr", options).reload()


def reload_tables(context: Any, path: Path) -> None:
    """Reload the vector layers of a file that was replaced whole, whichever tables they show."""

    def reload(layer: Any) -> None:
        if isinstance(layer, QgsVectorLayer) and not sip.isdeleted(layer):
            layer.reload()
            layer.triggerRepaint()

    for layer in _layers_on(context, path, ""):
        on_main_thread(partial(reload, layer))


def being_edited(context: Any, path: Path, table: str) -> str:
    """Return the name of a layer of this file that has unsaved edits, or ""."""
    layers = (each for each in _layers_on(context, path, table) if isinstance(each, QgsVectorLayer))
    return next((layer.name() for layer in layers if layer.isModified()), "")


def remember_dem(source: str) -> None:
    _last_dem[:] = [source]


def likely_layer(parameter: str) -> str | None:
    """Return the id of the layer that a dialog should offer as `INPUT`, `OBSERVERS` or `PLAN`.

    QGIS would offer the active layer or the first by name, which after a run is often a result.
    """
    layers = QgsProject.instance().layerTreeRoot().layerOrder()
    active = [qgis.utils.iface.activeLayer()] if qgis.utils.iface else []
    if parameter == "OBSERVERS":
        return next((each.id() for each in active + layers if _level(each) == 3), None)
    if parameter == "PLAN":
        plans = (each for each in active + layers if each and each.customProperty(PLAN))
        return next((each.id() for each in plans), None)
    last = [each for each in layers if each.source() in _last_dem]
    rasters = (each for each in active + last + layers if isinstance(each, QgsRasterLayer))
    usable = (each for each in rasters if each.providerType() != "wms")
    return next((each.id() for each in usable if not each.customProperty(OURS)), None)


def place_for_rasters(group: Any, context: Any, own: Any = None) -> int:
    """Return the index in a group above its first raster or plan, and so beneath the vectors.

    The run's own rasters do not count, since QGIS may just have put them on top.
    """
    fresh = context.layersToLoadOnCompletion()
    for index, child in enumerate(group.children()):
        nodes = [child] if isinstance(child, QgsLayerTreeLayer) else child.findLayers()
        rasters = (each.layer() for each in nodes if isinstance(each.layer(), QgsRasterLayer))
        has_raster = any(each.source() not in fresh for each in rasters)
        if child is not own and (has_raster or child.customProperty(PLAN)):
            return index
    return len(group.children())


def place_for_plan(root: Any, context: Any) -> int:
    """Return the index above the first raster, plan or polygons, which would hide the sites."""
    lowest = place_for_rasters(root, context)
    for index, child in enumerate(root.children()[:lowest]):
        nodes = [child] if isinstance(child, QgsLayerTreeLayer) else child.findLayers()
        if any(_level(e.layer()) == 1 and not e.layer().customProperty(OURS) for e in nodes):
            return index
    return lowest


def free_title(title: str, taken: Collection[str]) -> str:
    names = itertools.chain([title], (f"{title} ({each})" for each in itertools.count(2)))
    return next(name for name in names if name not in taken)


def _move(node: Any, group: Any, index: int) -> Any:
    """Move a node. The copy goes in first, or QGIS would remove the layer with its last node."""
    group.insertChildNode(index, copy := node.clone())
    node.parent().removeChildNode(node)
    return copy


def is_temporary(path: Path) -> bool:
    """Return whether a path is in the folder that QGIS empties when it quits."""
    return Path(QgsProcessingUtils.tempFolder()).resolve() in path.resolve().parents


def file_and_table(provider: str, source: str) -> tuple[Path, str]:
    parts = QgsProviderRegistry.instance().decodeUri(provider, source)
    return Path(parts.get("path") or "").resolve(), (parts.get("layerName") or "").lower()


def _layers_on(context: Any, path: Path, table: str) -> list[Any]:
    def shows(layer: Any) -> bool:
        if layer.providerType() not in ("gdal", "ogr", "delimitedtext"):
            return False
        own_path, own_table = file_and_table(layer.providerType(), layer.source())
        return own_path == path.resolve() and (not table or own_table in ("", table.lower()))

    return list(filter(shows, (context.project() or QgsProject.instance()).mapLayers().values()))


def _reload(layer: Any, address: str, look: Look) -> None:
    if sip.isdeleted(layer):
        return
    provider, source = layer.providerType(), layer.source()
    if provider != "delimitedtext" and file_and_table(provider, address)[1]:
        source = source if file_and_table(provider, source)[1] else address
    # The first drops the handles that QGIS pools. The second finds new fields, types and extents.
    layer.reload()
    layer.setDataSource(source, layer.name(), provider, QgsDataProvider.ProviderOptions())
    if title := layer.customProperty(OURS):
        if layer.name().startswith(title):
            _name(layer, look.title, QgsProject.instance())
        look.apply(layer)
    layer.triggerRepaint()


def _name(layer: Any, title: str, project: Any) -> None:
    taken = {each.name() for each in project.mapLayers().values() if each is not layer}
    layer.setName(free_title(title, taken))


def _level(layer: Any) -> int:
    """Return a layer's stacking level: 3 for points, 2 for lines, 1 for polygons, else 0."""
    if not isinstance(layer, QgsVectorLayer):
        return 0
    kinds = QgsWkbTypes.GeometryType
    order = [kinds.PolygonGeometry, kinds.LineGeometry, kinds.PointGeometry]
    return order.index(layer.geometryType()) + 1 if layer.geometryType() in order else 0


def _arrange(group: Any, newest: Any) -> None:
    """Lift our vector layers above whatever would cover them. The user's keep their order."""

    def nodes() -> list[Any]:
        children = group.children()
        return [each for each in children if isinstance(each, QgsLayerTreeLayer) and each.layer()]

    for node in nodes():
        layer = node.layer()
        if not (layer.customProperty(OURS) and _level(layer)):
            continue
        above = (each for each in nodes()[: nodes().index(node)] if each.layer().isSpatial())
        level = _level(layer) + (layer is newest)
        covering = (each for each in above if _level(each.layer()) < level)
        if (first := next(covering, None)) is not None:
            _move(node, group, group.children().index(first))
