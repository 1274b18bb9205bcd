"""What a user does in the plan panel and on its map, with the mouse."""

import time

import processing
from desktop_user import IFACE, wait_until
from qgis.core import QgsPointXY
from qgis.PyQt.QtCore import QEvent, QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QToolBar, QWidget

CANVAS = IFACE.mapCanvas()
LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def dock():
    return IFACE.mainWindow().findChild(QDockWidget, "viewsitePlanPanel")


def part(name):
    return dock().findChild(QWidget, name)


def press(name):
    assert part(name).isEnabled(), name
    QTest.mouseClick(part(name), LEFT)


def toggle_panel():
    toolbar = IFACE.mainWindow().findChild(QToolBar, "mPluginToolBar")
    QTest.mouseClick(toolbar.widgetForAction(dock().toggleViewAction()), LEFT)
    pause()


def pause(seconds=0.1):
    end = time.monotonic() + seconds
    wait_until(lambda: time.monotonic() > end)


def settle():
    """Until the figure is for the last edit, or a message has taken its place."""
    pause(0.25)
    wait_until(lambda: part("coverage").isEnabled() and "Reading" not in part("message").text())
    wait_until(lambda: not CANVAS.isDrawing())


def check(layer):
    """The panel shows what the report would. Returns that coverage."""
    settle()
    report = processing.run("viewsite:planreport", {"INPUT": layer, "OUTPUT": "TEMPORARY_OUTPUT"})
    assert part("coverage").text() == f"{report['COVERAGE']:.2f}%", part("message").text()
    assert bool(part("bound").text()) == (report["UPPER_BOUND"] is not None)
    return report["COVERAGE"]


def advice():
    """Once it has been found."""
    wait_until(lambda: "Looking" in part("advice").text() or "Click" in part("advice").text())
    wait_until(lambda: "Looking" not in part("advice").text())
    pause(0.35)
    return part("advice").text()


def offers():
    """The features of the places that the map offers."""
    shown = (each for each in CANVAS.layers() if each.providerType() == "memory")
    return [f for each in shown if "choice" in each.fields().names() for f in each.getFeatures()]


def site(layer, number):
    # The plugin is installed only after this module is imported.
    from viewsite.algorithms.studies.pooling import read_whole

    records = read_whole(layer.name(), layer.getFeatures, layer.featureCount())
    return next(each for each in records if each["site"] == number)


def pixel(layer, feature):
    point = CANVAS.mapSettings().layerToMapCoordinates(layer, feature.geometry().asPoint())
    place = CANVAS.getCoordinateTransform().transform(QgsPointXY(point))
    return QPoint(round(place.x()), round(place.y()))


def move_held(to):
    """QTest would only move the pointer, with no button down."""
    event = QMouseEvent(QEvent.Type.MouseMove, QPointF(to), Qt.MouseButton.NoButton, LEFT, PLAIN)
    QApplication.sendEvent(CANVAS.viewport(), event)


def drag(start, end, steps=4, between=pause):
    QTest.mousePress(CANVAS.viewport(), LEFT, PLAIN, start)
    for step in range(1, steps + 1):
        move_held(start + (end - start) * (step / steps))
        between()
    QTest.mouseRelease(CANVAS.viewport(), LEFT, PLAIN, end)


def click(at):
    QTest.mouseClick(CANVAS.viewport(), LEFT, PLAIN, at)


def double_click(at):
    QTest.mouseDClick(CANVAS.viewport(), LEFT, PLAIN, at)


def undo():
    IFACE.mainWindow().findChild(type(IFACE.actionPan()), "mActionUndo").trigger()


def look_at(layer):
    CANVAS.setExtent(CANVAS.mapSettings().layerExtentToOutputExtent(layer, layer.extent()))
    CANVAS.refresh()
    pause()
