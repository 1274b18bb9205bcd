"""The panel's widgets. They show what they are told, and know nothing of plans."""

from typing import Any

from qgis.core import QgsApplication
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import QSize, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QTableView,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ..support.translation import tr

NO_FIGURE = "–"


class PlanDock(QgsDockWidget):
    # Emitted when the dock is opened or closed, but not when it goes behind another tab.
    toggled = pyqtSignal()

    def __init__(self) -> None:
        super().__init__(tr("ViewSite plan"))
        self.setObjectName("viewsitePlanPanel")
        self.name, self.coverage = _label("name"), _label("coverage", 2.2)
        self.change, self.bound = _label("change"), _label("bound", 0.9)
        self.requirements = _label("requirements")
        self.message, self.advice = _label("message"), _label("advice", 0.9)
        tip = tr(
            "Drag a site to move it, or its handle to turn it. Double-click to add one. An "
            "existing site moves only with Shift."
        )
        self.move_sites = _tool("move", "mActionMoveFeaturePoint", tr("Move"), tip)
        tip = tr("Delete the selected sites.")
        self.delete = _tool("delete", "mActionDeleteSelected", tr("Delete"), tip)
        tip = tr("Show what one more site would add.")
        self.where_next = _tool("next", "mActionNewBookmark", tr("Where next?"), tip)
        self.move_sites.setCheckable(True)
        self.where_next.setCheckable(True)
        self.table = _table()
        self.keep = _button("keep", tr("Keep"), tr("A revision leaves the selected sites."))
        tip = tr("The selected sites cannot be had, nor the ground near them.")
        self.refuse = _button("refuse", tr("Refuse"), tip)
        tip = tr("Choose the proposed sites again, as a new plan.")
        self.revise = _button("revise", tr("Revise"), tip)
        self.report = _button("report", tr("Report"), tr("Open a report of the plan as it is now."))
        self.progress, self.cancel = QProgressBar(), _button("cancel", tr("Cancel"), "")
        self.running = _box(QHBoxLayout, self.progress, self.cancel)
        self.running.hide()
        tools = _box(QHBoxLayout, self.move_sites, self.delete, self.where_next)
        self._sites = _box(QVBoxLayout, tools, self.table, self.advice)
        self._buttons = _box(QHBoxLayout, self.keep, self.refuse, self.revise, self.report)
        figures = self.name, self.message, self.requirements, self.coverage, self.change, self.bound
        body = _box(QVBoxLayout, *figures, self._sites)
        self._sites.layout().setStretchFactor(self.table, 1)
        body.layout().setStretchFactor(self._sites, 1)
        body.layout().addStretch()
        self.setWidget(whole := _box(QVBoxLayout, _Scrolling(body), self._buttons, self.running))
        whole.layout().setContentsMargins(6, 6, 6, 6)

    def show_plan(self, name: str) -> None:
        """Show a plan's name and controls, or hide them if the name is empty."""
        say(self.name, name)
        for part in (self.coverage, self._sites, self._buttons):
            part.setVisible(bool(name))

    def show_figures(
        self,
        message: str,
        coverage: str = "",
        change: str = "",
        bound: str = "",
        requirements: str = "",
    ) -> None:
        self.coverage.setText(coverage or NO_FIGURE)
        for label, text in ((self.message, message), (self.change, change), (self.bound, bound)):
            say(label, text)
        say(self.requirements, requirements)
        self.show_outdated(False)

    def show_outdated(self, is_outdated: bool = True) -> None:
        for label in (self.requirements, self.coverage, self.change, self.bound):
            label.setEnabled(not is_outdated)

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self.toggled.emit()

    def hideEvent(self, event: Any) -> None:
        super().hideEvent(event)
        self.toggled.emit()


class _Scrolling(QScrollArea):
    """A scroll area for the body, since other docks may leave it little room."""

    def __init__(self, body: Any) -> None:
        super().__init__(widgetResizable=True, frameShape=QScrollArea.Shape.NoFrame)
        self.setWidget(body)

    def sizeHint(self) -> Any:
        return QSize(22, 40) * self.fontMetrics().height()


def say(label: Any, text: str) -> None:
    label.setText(text)
    label.setVisible(bool(text))


def _label(name: str, scale: float = 1.0) -> Any:
    label = QLabel(objectName=name, wordWrap=True)
    # Names come from the user's files, and must not be taken for HTML.
    label.setTextFormat(Qt.TextFormat.PlainText)
    font = label.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    label.setFont(font)
    return label


def _button(name: str, text: str, tip: str) -> Any:
    button = QPushButton(text, objectName=name, toolTip=tip)
    button.setMinimumWidth(button.fontMetrics().horizontalAdvance(text) + 16)
    return button


def _tool(name: str, icon: str, text: str, tip: str) -> Any:
    button = QToolButton(objectName=name, text=text, toolTip=tip, autoRaise=True)
    button.setIcon(QgsApplication.getThemeIcon(f"/{icon}.svg"))
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button


def _table() -> Any:
    table = QTableView(objectName="sites", showGrid=False, wordWrap=False)
    table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
    table.verticalHeader().hide()
    table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 8)
    table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    table.horizontalHeader().setStretchLastSection(True)
    table.horizontalHeader().setResizeContentsPrecision(20)
    table.horizontalHeader().setMaximumSectionSize(6 * table.fontMetrics().height())
    table.setMinimumHeight(5 * table.verticalHeader().defaultSectionSize())
    return table


def _box(direction: Any, *widgets: Any) -> Any:
    layout = direction(box := QWidget())
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        layout.addWidget(widget)
    return box
