"""Decides which plan the dock follows. Until it follows one, nothing heavy is imported."""

from functools import partial
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.utils import iface

from ..algorithms.running.algorithm import ICON
from ..algorithms.writing.project import file_and_table
from ..support.translation import tr
from .dock import PlanDock
from .listening import Listening
from .runner import Runner
from .saving import SaveWatcher, load, may_be_sites
from .work_queue import WorkQueue


class Panel:
    def __init__(self) -> None:
        self.dock = PlanDock()
        self._layer: Any = None
        self._session: Any = None
        self._loading, self._listening = WorkQueue(), Listening()
        self._runner, self._saves = Runner(self.dock), SaveWatcher()
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.dock)
        self.dock.hide()
        self._action = self.dock.toggleViewAction()
        self._action.setIcon(QIcon(str(ICON.with_name("plans.svg"))))
        self._action.setToolTip(tr("ViewSite plan: move a site, and see the coverage at once"))
        iface.addToolBarIcon(self._action)
        iface.addPluginToMenu("ViewSite", self._action)
        # A plan that has just been loaded is not in its group yet.
        self._soon = self._listening.timer(0, self._look)
        for signal, slot in (
            (self._action.triggered, lambda *_: self.dock.raise_()),
            (self.dock.toggled, self._soon.start),
            (iface.currentLayerChanged, lambda *_: self._soon.start()),
            (QgsProject.instance().layersWillBeRemoved, self._let_go_of),
            (self.dock.revise.clicked, lambda *_: self._runner.revise(self._layer)),
            (self.dock.report.clicked, lambda *_: self._runner.report(self._layer)),
        ):
            self._listening.to(signal, slot)
        self._follow(None)

    def close(self) -> None:
        self._listening.stop()
        self._runner.close()
        self._saves.close()
        self._follow(None)
        iface.removeToolBarIcon(self._action)
        iface.removePluginMenu("ViewSite", self._action)
        iface.removeDockWidget(self.dock)
        self.dock.setParent(None)
        self.dock.deleteLater()

    def _look(self) -> None:
        """Follow the active layer's plan. The last plan stays if that layer has none."""
        layer = None if self.dock.isHidden() else _sites_of(iface.activeLayer()) or self._layer
        if layer is not self._layer:
            self._follow(layer)

    def _let_go_of(self, ids: list[str]) -> None:
        if self._layer is not None and self._layer.id() in ids:
            self._follow(None)

    def _follow(self, layer: Any) -> None:
        self._loading.forget()
        if self._session:
            self._session.close()
        self._layer, self._session = layer, None
        self.dock.show_plan("")
        if layer is None:
            text = tr(
                "Click on a plan's sites in the Layers panel. To make a plan, open Processing "
                "▸ Toolbox ▸ ViewSite and run a dialog under Siting, or “Coverage report” for "
                "points of your own."
            )
            self.dock.show_figures(text)
            return
        self.dock.show_figures(tr("Reading the plan…"))
        self._loading.submit(partial(load, ".session"), self._begin)

    def _begin(self, loaded: Any) -> None:
        if isinstance(loaded, str):
            self.dock.show_figures(loaded)
        else:
            self._session = loaded.Session(self.dock, self._layer)


def _sites_of(layer: Any) -> Any:
    """The sites of the plan of which a layer shows any part, if they are in the project."""
    if layer is None or layer.providerType() not in ("ogr", "gdal"):
        return None
    path, _ = file_and_table(layer.providerType(), layer.source())
    plans = filter(may_be_sites, (layer, *QgsProject.instance().mapLayers().values()))
    return next((each for each in plans if file_and_table("ogr", each.source())[0] == path), None)
