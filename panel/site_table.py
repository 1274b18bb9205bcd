"""The dock's table of sites, in which a height and an aim can be typed."""

from collections.abc import Callable, Sequence
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QAbstractTableModel, QItemSelection, Qt

from ..algorithms.sites import columns
from ..algorithms.symbology.styles import status_names
from ..support.translation import tr
from .editing import Values
from .snapshot import Row

Role, Flag = Qt.ItemDataRole, Qt.ItemFlag
SITE, STATUS, ADDS = columns.SITE.name, columns.STATUS.name, columns.UNIQUE.name
HEIGHT, HEADING, TILT = columns.HEIGHT.name, columns.HEADING.name, columns.TILT.name


class SiteTable(QAbstractTableModel):
    """The model of the table. It passes each edit to `change`, as a feature and its values."""

    def __init__(self, change: Callable[[int, Values], None]) -> None:
        super().__init__()
        self._change, self._statuses = change, status_names()
        self.rows: Sequence[Row] = []
        self._columns: list[str] = []
        self._titles = {
            SITE: (tr("Site"), tr("Its number and name")),
            STATUS: (tr("Status"), tr("What a revision does with it")),
            ADDS: (tr("Only it"), tr("The percent of the area to cover that it alone covers")),
            HEIGHT: (tr("Height"), tr("In metres. Double-click to change it")),
            HEADING: (tr("Heading"), tr("In degrees from grid north. Double-click to change it")),
            TILT: (tr("Tilt"), tr("In degrees. Double-click to change it")),
        }

    def show(self, rows: Sequence[Row]) -> None:
        filled = {field for row in rows for field in row.values} | {SITE, STATUS}
        filled |= {ADDS} if any(row.adds is not None for row in rows) else set()
        shown = [each for each in self._titles if each in filled]
        features = [row.feature for row in rows]
        # A reset would close the cell in which the user is typing.
        if rows and (shown, features) == (self._columns, [row.feature for row in self.rows]):
            self.rows = rows
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(shown) - 1))
        else:
            self.beginResetModel()
            self.rows, self._columns = rows, shown
            self.endResetModel()

    def selection_of(self, features: Sequence[int]) -> Any:
        selection, wanted = QItemSelection(), set(features)
        for place in (place for place, row in enumerate(self.rows) if row.feature in wanted):
            selection.select(self.index(place, 0), self.index(place, len(self._columns) - 1))
        return selection

    def rowCount(self, parent: Any = None) -> int:
        return 0 if parent and parent.isValid() else len(self.rows)

    def columnCount(self, parent: Any = None) -> int:
        return len(self._columns)

    def headerData(self, section: int, orientation: Any, role: Any = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self._columns):
            return None
        title, tip = self._titles[self._columns[section]]
        return {Role.DisplayRole: title, Role.ToolTipRole: tip}.get(role)

    def flags(self, index: Any) -> Any:
        flags = Flag.ItemIsEnabled | Flag.ItemIsSelectable
        if index.isValid() and self._columns[index.column()] in self.rows[index.row()].values:
            return flags | Flag.ItemIsEditable
        return flags

    def data(self, index: Any, role: Any = Role.DisplayRole) -> Any:
        row, column = self.rows[index.row()], self._columns[index.column()]
        if role == Role.DisplayRole:
            return self._text(row, column)
        if role == Role.EditRole:
            return row.values.get(column)
        if role == Role.ToolTipRole:
            return row.violation or None
        if role == Role.DecorationRole and column == SITE and row.violation:
            return QgsApplication.getThemeIcon("/mIconWarning.svg")
        if role == Role.TextAlignmentRole and column != SITE:
            return Qt.AlignmentFlag.AlignCenter
        return None

    def setData(self, index: Any, value: Any, role: Any = Role.EditRole) -> bool:
        row, column = self.rows[index.row()], self._columns[index.column()]
        if round(row.values[column], 2) != value:
            values = {HEIGHT: value} if column == HEIGHT else aim(row, column, value)
            self._change(row.feature, values)
        return True

    def _text(self, row: Row, column: str) -> str:
        if column in (SITE, STATUS):
            return row.label if column == SITE else self._statuses[row.status]
        if column == ADDS:
            return "" if row.adds is None else f"{row.adds:.2f}%"
        if (value := row.values.get(column)) is None:
            return ""
        return f"{round(value, 1):g}{' m' if column == HEIGHT else '°'}"


def aim(row: Row, field: str, value: float) -> Values:
    """Return a site's whole aim with one part changed, as the plan may supply the others."""
    others = {name: each for name, each in row.values.items() if name != HEIGHT}
    return others | {field: value % 360 if field == HEADING else value}
