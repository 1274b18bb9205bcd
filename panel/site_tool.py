"""The mouse on the map: select, drag, turn and add sites, and take a place that is offered."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple, Protocol

from qgis.core import QgsCsException, QgsGeometry, QgsPointXY
from qgis.gui import QgsMapTool, QgsRubberBand, QgsVertexMarker
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QApplication

from ..algorithms.sites import columns
from ..algorithms.sites.columns import HEADING
from ..algorithms.symbology.palette import EXISTING
from .editing import Editor, Values
from .site_table import aim
from .snapshot import MountPlaces, Row

# In pixels: how near a click has to be, and how far the handle is from its site.
REACH, HANDLE = 10, 44
# The fields of an offered place that say what it is, and not how a site would stand there.
ABOUT_OFFER = "site", "name", "choice", "cover_pct", "site_cost"


class Owner(Protocol):
    layer: Any
    editor: Editor
    adviser: Any
    records: list[Any]
    mounts: MountPlaces | None

    def row_of(self, feature: int) -> Row | None: ...

    def preview(self, feature: int, values: Values, point: Any) -> None: ...

    def refresh(self) -> None: ...


class Grip(NamedTuple):
    """A drag of a site, of its handle if there is a `row`, or of the map if no `record`."""

    start: Any
    record: Any = None
    row: Row | None = None
    has_moved: bool = False
    # With Shift, an existing site moves too, and a camera takes no mount.
    is_free: bool = False


class SiteTool(QgsMapTool):
    """The map tool. A drag is previewed, and becomes one edit when the button is released."""

    def __init__(self, canvas: Any, owner: Owner) -> None:
        super().__init__(canvas)
        self._owner, self._layer = owner, owner.layer
        self._grip: Grip | None = None
        self._line = QgsRubberBand(canvas)
        self._line.setColor(QColor(EXISTING))
        self._line.setWidth(2)
        self._ring, self._handle = _marker(canvas, 22, "transparent"), _marker(canvas, 11, "white")
        self.setCursor(Qt.CursorShape.ArrowCursor)

    def close(self) -> None:
        self.canvas().unsetMapTool(self)
        for item in (self._line, self._ring, self._handle):
            self.canvas().scene().removeItem(item)
        self.deleteLater()

    def mark_selected(self) -> None:
        if not (self._grip and self._grip.has_moved and self._grip.record):
            record, row = self._selected()
            site = record and self._pixel(_place_of(record))
            self._mark(site, row and self._handle_of(record, row))

    def canvasPressEvent(self, event: Any) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        at, (selected, row) = event.pos(), self._selected()
        is_free = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        if not (row and _gap(self._handle_of(selected, row), at) <= REACH):
            selected, row = self._nearest(self._owner.records, at), None
        if selected and self._layer.selectedFeatureIds() != [selected.id()]:
            self._layer.selectByIds([selected.id()])
        is_held = selected and str(selected["status"]).strip().lower() == columns.EXISTING
        self._grip = None if is_held and not is_free else Grip(at, selected, row, is_free=is_free)

    def canvasMoveEvent(self, event: Any) -> None:
        if (grip := self._grip) is None:
            return
        is_near = _gap(event.pos(), grip.start) < QApplication.startDragDistance() / 2
        if is_near and not grip.has_moved:
            return
        self._grip = grip._replace(has_moved=True)
        if grip.record is None:
            self.canvas().panAction(event)
        elif edit := self._edit_at(grip, event.pos()):
            site = self._pixel(_place_of(grip.record)) if grip.row else event.pos()
            self._mark(site, grip.row and event.pos())
            self._owner.preview(grip.record.id(), *edit)

    def canvasReleaseEvent(self, event: Any) -> None:
        grip, self._grip = self._grip, None
        if grip is None:
            return
        if grip.record is None and grip.has_moved:
            self.canvas().panActionEnd(event.pos())
        elif grip.record is None:
            self._click_on_ground(event.pos())
        elif grip.has_moved:
            if edit := self._edit_at(grip, event.pos()):
                self._owner.editor.change(grip.record.id(), *edit)
            self._owner.refresh()

    def canvasDoubleClickEvent(self, event: Any) -> None:
        is_free = self._nearest(self._owner.records, event.pos()) is None
        point = self._point(event.pos())
        if event.button() == Qt.MouseButton.LeftButton and is_free and point:
            self._owner.editor.add(point, {})

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._let_go()

    def deactivate(self) -> None:
        self._let_go()
        super().deactivate()

    def _let_go(self) -> None:
        if self._grip and self._grip.record:
            self._grip = None
            self._owner.refresh()

    def _click_on_ground(self, at: Any) -> None:
        advice, editor = self._owner.adviser.shown, self._owner.editor
        if (offer := advice and self._nearest(advice.places, at)) is None:
            self._layer.removeSelection()
            return
        values = {name: offer[name] for name in offer.fields().names() if name not in ABOUT_OFFER}
        if advice.feature is None:
            editor.add(_place_of(offer), values)
        else:
            editor.change(advice.feature, values, _place_of(offer))

    def _edit_at(self, grip: Grip, at: Any) -> tuple[Values, Any] | None:
        """Return the values and any new position that a drag to this pixel gives the site."""
        if (point := self._point(at)) is None:
            return None
        if grip.row is None:
            row, mounts = self._owner.row_of(grip.record.id()), self._owner.mounts
            if grip.is_free or not (row and mounts):
                return {}, point
            return mounts.nearest(point, row.metres)
        way, (across, down) = point - _place_of(grip.record), grip.row.metres
        heading = math.degrees(math.atan2(way.x() * across, way.y() * down))
        return aim(grip.row, HEADING.name, float(round(heading))), None

    def _selected(self) -> tuple[Any, Row | None]:
        """The one selected site, and its row if it can be turned."""
        ids = self._layer.selectedFeatureIds()
        record = next((e for e in self._owner.records if [e.id()] == ids and e.hasGeometry()), None)
        row = record and self._owner.row_of(record.id())
        return record, row if row and HEADING.name in row.values else None

    def _handle_of(self, record: Any, row: Row) -> Any:
        place, heading = _place_of(record), math.radians(row.values[HEADING.name])
        ahead = QgsPointXY(
            place.x() + math.sin(heading) / row.metres[0],
            place.y() + math.cos(heading) / row.metres[1],
        )
        to_pixels = self.canvas().getCoordinateTransform().transform
        site, end = (to_pixels(self.toMapCoordinates(self._layer, each)) for each in (place, ahead))
        handle = site + (end - site) * (HANDLE / (site.distance(end) or 1))
        return QPoint(round(handle.x()), round(handle.y()))

    def _nearest(self, records: Iterable[Any], at: Any) -> Any:
        placed = (each for each in records if each.hasGeometry())
        gaps = ((_gap(self._pixel(_place_of(each)), at), each) for each in placed)
        gap, nearest = min(gaps, key=lambda pair: pair[0], default=(math.inf, None))
        return nearest if gap <= REACH else None

    def _mark(self, site: Any, handle: Any) -> None:
        ends = [None if each is None else self.toMapCoordinates(each) for each in (site, handle)]
        for marker, end in zip((self._ring, self._handle), ends, strict=True):
            marker.setVisible(end is not None)
            if end is not None:
                marker.setCenter(end)
        self._line.setToGeometry(QgsGeometry.fromPolylineXY(ends if handle else []), None)

    def _pixel(self, place: Any) -> Any:
        return self.toCanvasCoordinates(self.toMapCoordinates(self._layer, place))

    def _point(self, at: Any) -> Any:
        """Return a pixel's position in the layer's CRS, or None if it has none there."""
        try:
            return self.toLayerCoordinates(self._layer, at)
        except QgsCsException:
            return None


def _place_of(record: Any) -> Any:
    return record.geometry().boundingBox().center()


def _gap(one: Any, other: Any) -> float:
    return math.hypot(one.x() - other.x(), one.y() - other.y())


def _marker(canvas: Any, size: int, fill: str) -> Any:
    marker = QgsVertexMarker(canvas)
    marker.setIconType(QgsVertexMarker.IconType.ICON_CIRCLE)
    marker.setIconSize(size)
    marker.setPenWidth(2)
    marker.setColor(QColor(EXISTING))
    marker.setFillColor(QColor(fill))
    marker.hide()
    return marker
