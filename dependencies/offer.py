"""The button in the message bar that offers to install what is missing."""

from typing import Any

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
)
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QPushButton

from ..support.translation import tr
from .complaints import Complaints


class Offer:
    def __init__(self, bar: Any, names: list[str]) -> None:
        self._bar, self._names = bar, names
        self._task: Any = None
        self._context, self._feedback = QgsProcessingContext(), Complaints()
        self._show(
            tr("It needs Python packages that QGIS lacks: {names}.", names=", ".join(names)),
            tr("Install them"),
        )

    def withdraw(self) -> None:
        self._hide()
        if self._task is not None and not sip.isdeleted(self._task):
            self._task.executed.disconnect(self._finished)
            self._task.cancel()
            self._task.waitForFinished()

    def _show(self, text: str, action: str = "") -> None:
        self._item = self._bar.createMessage("ViewSite", text)
        if action:
            button = QPushButton(action)
            button.clicked.connect(self._install)
            self._item.layout().addWidget(button)
        self._bar.pushWidget(
            self._item, Qgis.MessageLevel.Warning if action else Qgis.MessageLevel.Info, 0
        )

    def _hide(self) -> None:
        if not sip.isdeleted(self._item):
            self._bar.popWidget(self._item)

    def _install(self) -> None:
        self._hide()
        self._show(tr("Installing {names}…", names=", ".join(self._names)))
        self._feedback = Complaints()
        algorithm = QgsApplication.processingRegistry().algorithmById(
            "viewsite:installdependencies"
        )
        self._task = QgsProcessingAlgRunnerTask(algorithm, {}, self._context, self._feedback)
        self._task.executed.connect(self._finished)
        QgsApplication.taskManager().addTask(self._task)

    def _finished(self, succeeded: bool, _results: Any) -> None:
        self._hide()
        if succeeded:
            self._bar.pushSuccess(
                "ViewSite", tr("Ready. Its algorithms are in the Processing Toolbox.")
            )
        else:
            self._show(" ".join(self._feedback.errors), tr("Try again"))
