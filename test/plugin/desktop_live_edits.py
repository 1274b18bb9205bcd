"""The steps of the desktop test that use the plan panel."""

import math
from pathlib import Path

from desktop_panel import (
    CANVAS,
    advice,
    check,
    click,
    dock,
    double_click,
    drag,
    look_at,
    offers,
    part,
    pause,
    pixel,
    press,
    settle,
    site,
    toggle_panel,
    undo,
)
from desktop_user import IFACE, PROJECT, idle, run, shoot, wait_until
from qgis.core import QgsGeometry, QgsPointXY, QgsVector, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QPoint, QTimer, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QApplication, QMessageBox

TOWERS = {"OBSERVER_HEIGHT": 30, "MAX_DISTANCE": 6000, "MIN_SPACING": 1500}


class Browser(QObject):
    def __init__(self):
        super().__init__()
        self.opened = []

    @pyqtSlot(QUrl)
    def open(self, url):
        self.opened.append(Path(url.toLocalFile()))


def followed(dem, **parameters):
    layers = run("sequentialsiting", INPUT=dem.id(), **TOWERS | parameters).layers
    if dock().isHidden():
        toggle_panel()
    look_at(dem)
    settle()
    return layers


def discarding_edits(action, *arguments):
    """QGIS may ask whether to save them."""

    def discard():
        if isinstance(question := QApplication.activeModalWidget(), QMessageBox):
            question.button(QMessageBox.StandardButton.Discard).click()

    (timer := QTimer(interval=50, timeout=discard)).start()
    action(*arguments)
    timer.stop()


def remove(layers):
    discarding_edits(PROJECT.removeMapLayers, [each.id() for each in layers])


def drag_add_refuse_undo_revise_report(dem):
    before = set(PROJECT.mapLayers())
    sites, stored = followed(dem, SITES=3, BOUND=True)
    first = check(sites)
    assert "No set of 3 or fewer sites" in part("bound").text()
    assert stored not in CANVAS.layers()

    start = pixel(sites, site(sites, 1))
    drag(start, start + (CANVAS.rect().center() - start) * 0.3 + QPoint(9, 9))
    moved = check(sites)
    assert f"{moved - first:+.2f} points" in part("change").text()
    assert part("bound").text()
    assert sites.undoStack().index() == 1

    assert "white cells" in advice()
    offer = offers()[0]
    click(pixel(sites, offer))
    assert round(check(sites) - offer["cover_pct"], 9) == 0

    beside = pixel(sites, site(sites, 2)) + QPoint(0, 14)
    double_click(beside)
    added = check(sites)
    assert sites.featureCount() == 4
    assert "Site 4 is nearer than 1,500 m to site 2." in part("message").text()
    assert not part("bound").text()
    shoot(IFACE.mainWindow(), "panel")

    click(pixel(sites, site(sites, 3)))
    press("refuse")
    assert check(sites) < added
    undo()
    assert check(sites) == added
    undo()
    check(sites)
    press("next")
    assert "star" in advice()
    shoot(IFACE.mainWindow(), "where next")
    offer = offers()[0]
    click(pixel(sites, offer))
    press("next")
    assert round(check(sites) - offer["cover_pct"], 9) == 0

    table = part("sites").model()
    table.setData(table.index(1, 3), 60.0)
    check(sites)
    assert site(sites, 2)["observ_hgt"] == 60
    part("sites").selectRow(1)
    press("keep")
    click(pixel(sites, site(sites, 3)))
    press("refuse")
    check(sites)
    press("revise")
    wait_until(part("revise").isEnabled)
    assert IFACE.activeLayer() is not sites, IFACE.messageBar().currentItem().text()
    coverage = check(revised := IFACE.activeLayer())
    assert [site(revised, each)["status"] for each in (2, 3)] == ["keep", "refused"]

    QDesktopServices.setUrlHandler("file", browser := Browser(), "open")
    press("report")
    wait_until(lambda: browser.opened)
    QDesktopServices.unsetUrlHandler("file")
    assert f"{coverage:.1f}%" in browser.opened[0].read_text(encoding="utf-8")

    IFACE.setActiveLayer(sites)
    assert {each["status"] for each in QgsVectorLayer(sites.source()).getFeatures()} == {"proposed"}
    sites.changeGeometry(site(sites, 1).id(), QgsGeometry.fromPointXY(QgsPointXY(0, 0)))
    settle()
    assert part("coverage").text() == "–"
    assert "off the DEM" in part("message").text()
    sites.rollBack()
    assert check(sites) == first
    toggle_panel()
    assert {each.id() for each in CANVAS.layers()} <= set(PROJECT.mapLayers())
    discarding_edits(PROJECT.removeMapLayers, list(set(PROJECT.mapLayers()) - before))


def turn_link_and_save(dem):
    layers = followed(dem, SITES=3, FIELD_OF_VIEW=90, CONNECTED=True)
    check(sites := layers[0])
    click(at := pixel(sites, site(sites, 1)))
    heading = math.radians(site(sites, 1)["heading"])
    ahead = CANVAS.mapSettings().layerToMapCoordinates(
        sites,
        site(sites, 1).geometry().asPoint()
        + QgsVector(math.sin(heading) / 0.8, math.cos(heading)) / 50,
    )
    handle = CANVAS.mapTool().toCanvasCoordinates(ahead) - at
    drag(at + handle * (44 / math.hypot(handle.x(), handle.y())), at + QPoint(0, 60))
    turned = check(sites)
    assert abs(site(sites, 1)["heading"] - 180) <= 2
    assert "one network" in part("change").text()
    shoot(IFACE.mainWindow(), "turned")

    centre = CANVAS.center()
    drag(QPoint(3, 3), QPoint(43, 3))
    assert CANVAS.center().x() < centre.x()
    assert sites.commitChanges()
    assert check(sites) == turned
    assert "since it was saved" not in part("change").text()
    toggle_panel()
    remove(layers)


def busy(dem, revises=True):
    """A plan that is being followed and advised on."""
    layers = followed(dem, SITES=2)
    start = pixel(layers[0], site(layers[0], 1))
    drag(start, start + QPoint(15, 0))
    wait_until(lambda: "Looking" in part("advice").text())
    if revises:
        press("revise")
    return layers


def take_things_away(dem, reload_plugin):
    layers, count = busy(dem), len(PROJECT.mapLayers())
    press("cancel")
    wait_until(lambda: idle() and part("revise").isEnabled())
    assert len(PROJECT.mapLayers()) == count
    press("revise")
    drag(start := pixel(layers[0], site(layers[0], 2)), start + QPoint(15, 0), between=list)
    remove(layers)
    wait_until(idle)
    pause(0.3)
    assert len(PROJECT.mapLayers()) == count - len(layers)

    layers = busy(dem)
    reload_plugin()
    assert dock().isHidden()
    assert layers[1] in CANVAS.layers()
    remove(layers)


def leave_in_mid_work(dem):
    """The project is closed under one plan, and QGIS is quit under the next."""
    source = dem.source()
    busy(dem)
    discarding_edits(PROJECT.clear)
    pause(0.3)
    assert "To make a plan" in part("message").text()
    # With a run under way, QGIS would ask to cancel that first.
    busy(PROJECT.addMapLayer(type(dem)(source, "dem")), revises=False)
