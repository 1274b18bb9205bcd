"""Runs “Revise a plan” and “Plan report” in the background, as their dialogs would."""

import re
from itertools import count
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsProcessing,
    QgsProcessingAlgRunnerTask,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.utils import iface

from ..algorithms.studies.copies import copy_of_sites
from ..algorithms.studies.pooling import NoRows
from ..algorithms.writing.project import file_and_table, is_temporary
from ..dependencies.complaints import Complaints
from ..support.translation import tr
from .dock import PlanDock
from .listening import Listening
from .messages import warn


class Runner:
    def __init__(self, dock: PlanDock) -> None:
        self._dock, self._listening = dock, Listening()
        self._task: Any = None
        self._listening.to(dock.cancel.clicked, self._cancel)
        self._listening.to(QgsProject.instance().layersWillBeRemoved, self._let_go_of)

    def revise(self, layer: Any) -> None:
        path, _ = file_and_table("ogr", layer.source())
        self._is_kept = not is_temporary(path)
        place = str(next_numbered(path)) if self._is_kept else QgsProcessing.TEMPORARY_OUTPUT
        self._start("reviseplan", layer, QgsProcessingOutputLayerDefinition(place, layer.project()))

    def report(self, layer: Any) -> None:
        self._start("planreport", layer, QgsProcessing.TEMPORARY_OUTPUT)

    def close(self) -> None:
        self._listening.stop()
        self._abandon()

    def _start(self, name: str, layer: Any, output: Any) -> None:
        from processing.tools.dataobjects import createContext

        if layer.subsetString():
            warn(tr("A plan is read whole. Clear the filter of its sites."))
            return
        try:
            self._copy = copy_of_sites(layer, file_and_table("ogr", layer.source())[0])
        except NoRows as error:
            warn(str(error))
            return
        registry = QgsApplication.processingRegistry()
        self._algorithm = registry.createAlgorithmById(f"viewsite:{name}")
        # The task owns neither the copy nor these, and needs them until it ends.
        self._layer_id, self._feedback = layer.id(), Complaints()
        self._context = createContext(self._feedback)
        parameters = {"INPUT": self._copy, "OUTPUT": output}
        self._task = QgsProcessingAlgRunnerTask(
            self._algorithm, parameters, self._context, self._feedback
        )
        self._task.executed.connect(self._finish)
        self._task.progressChanged.connect(self._show_progress)
        self._show_progress(0)
        self._show_running(True)
        QgsApplication.taskManager().addTask(self._task)

    def _show_progress(self, percent: float) -> None:
        if self._task is not None:
            self._dock.progress.setValue(round(percent))

    def _show_running(self, is_running: bool) -> None:
        self._dock.running.setVisible(is_running)
        self._dock.revise.setEnabled(not is_running)
        self._dock.report.setEnabled(not is_running)

    def _cancel(self, *_: Any) -> None:
        if self._task is not None and not sip.isdeleted(self._task):
            self._task.cancel()

    def _let_go_of(self, ids: list[str]) -> None:
        if self._task is not None and self._layer_id in ids:
            self._abandon()

    def _abandon(self) -> None:
        """Cancel the run and wait, since it needs its context and the project until it stops."""
        self._cancel()
        task, self._task = self._task, None
        if task is not None and not sip.isdeleted(task):
            task.executed.disconnect(self._finish)
            task.waitForFinished(0)
            self._show_running(False)

    def _finish(self, succeeded: bool, results: dict[str, Any]) -> None:
        from processing.gui.Postprocessing import handleAlgorithmResults

        self._task, feedback = None, self._feedback
        self._show_running(False)
        bar, title = iface.messageBar(), self._algorithm.displayName()
        if not succeeded:
            if not feedback.isCanceled():
                bar.pushMessage(title, " ".join(feedback.errors), Qgis.MessageLevel.Critical, 0)
        elif self._algorithm.name() == "planreport":
            QDesktopServices.openUrl(QUrl.fromLocalFile(results["OUTPUT"]))
        else:
            handleAlgorithmResults(self._algorithm, self._context, feedback)
            text = tr(
                "The new plan is a temporary file. To keep it, give it a file name in “Revise a "
                "plan”."
            )
            if self._is_kept:
                text = tr("The new plan is saved as {path}.", path=results["OUTPUT"])
            if feedback.warnings:
                bar.pushMessage(title, " ".join(feedback.warnings), Qgis.MessageLevel.Warning, 0)
            bar.pushMessage(title, text, Qgis.MessageLevel.Info, 10)


def next_numbered(path: Path) -> Path:
    """Return the first free name after a plan's: plan_2.gpkg after plan.gpkg, and so on."""
    # A number of four digits is more likely a year.
    found = re.fullmatch(r"(.*)_(\d{1,3})", path.stem)
    stem, digits = found.groups() if found else (path.stem, "1")
    names = (path.with_stem(f"{stem}_{each:0{len(digits)}}") for each in count(int(digits) + 1))
    return next(each for each in names if not each.exists())
