"""Takes the frames for `animation.py`, inside the desktop. Each name ends in a duration in ms."""

from typing import Any

from desktop_panel import (
    CANVAS,
    LEFT,
    PLAIN,
    advice,
    click,
    dock,
    look_at,
    move_held,
    offers,
    part,
    pause,
    pixel,
    press,
    settle,
    site,
    toggle_panel,
)
from desktop_user import FOLDER, IFACE, PROJECT, run, run_with_checkout
from qgis.core import QgsCoordinateReferenceSystem, QgsHillshadeRenderer, QgsRasterLayer
from qgis.PyQt.QtCore import QPoint, QRect, Qt
from qgis.PyQt.QtGui import QPainter, QPolygon
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget, QToolBar

WINDOW = IFACE.mainWindow()
ARROW = (0, 0), (0, 17), (4, 13), (7, 20), (10, 19), (7, 12), (12, 12)
# Metres in a degree, so that the slopes are shaded as they are.
DEGREE = 100_000


class Film:
    """Saves frames of the window, and draws a mouse pointer on each, since a grab shows none."""

    def __init__(self) -> None:
        self._count, self._pointer = 0, CANVAS.mapTo(WINDOW, CANVAS.rect().center())

    def frame(self, milliseconds: int, widget: Any = None, at: Any = None) -> None:
        self._pointer = self._pointer if widget is None else widget.mapTo(WINDOW, at)
        painter = QPainter(picture := WINDOW.grab())
        painter.setBrush(Qt.GlobalColor.white)
        painter.drawPolygon(QPolygon([self._pointer + QPoint(*each) for each in ARROW]))
        painter.end()
        shown = QRect(CANVAS.mapTo(WINDOW, QPoint()), dock().geometry().bottomRight())
        self._count += 1
        picture.copy(shown).save(str(FOLDER / f"frame {self._count:03} {milliseconds}.png"))

    def go_to(self, widget: Any, at: Any = None) -> None:
        start, end = self._pointer, widget.mapTo(WINDOW, at or widget.rect().center())
        for step in range(1, 7):
            self.frame(50 if step < 6 else 300, WINDOW, start + (end - start) * (step / 6))


def show_a_plan() -> Any:
    dem = PROJECT.addMapLayer(QgsRasterLayer(str(FOLDER / "dem.tif"), "Jacksboro"))
    dem.setRenderer(shade := QgsHillshadeRenderer(dem.dataProvider(), 1, 315, 45))
    shade.setZFactor(1 / DEGREE)
    dem.brightnessFilter().setBrightness(30)
    plan = run("ilpsiting", SITES=4, OBSERVER_HEIGHT=30, MAX_DISTANCE=12_000, TIME_LIMIT=20)
    PROJECT.setCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    toggle_panel()
    for each in (*WINDOW.findChildren(QDockWidget), *WINDOW.findChildren(QToolBar)):
        each.setVisible(each is dock())
    WINDOW.statusBar().hide()
    WINDOW.setFixedSize(780, 540)
    WINDOW.resizeDocks([dock()], [330], Qt.Orientation.Horizontal)
    pause(0.5)
    look_at(dem)
    IFACE.messageBar().clearWidgets()
    settle()
    return plan.layers[0]


def act() -> None:
    sites = show_a_plan()
    (film := Film()).frame(1500)
    film.go_to(CANVAS, start := pixel(sites, site(sites, 1)))
    way = (CANVAS.rect().center() - start) * 0.6 + QPoint(20, 50)
    QTest.mousePress(CANVAS.viewport(), LEFT, PLAIN, start)
    for step in range(1, 17):
        move_held(at := start + way * (step / 16))
        settle()
        film.frame(130, CANVAS, at)
    QTest.mouseRelease(CANVAS.viewport(), LEFT, PLAIN, start + way)
    settle()
    advice()
    film.frame(2200)
    take_the_best_offer(film, sites)
    film.go_to(part("next"))
    press("next")
    advice()
    film.frame(2200)
    take_the_best_offer(film, sites)
    film.frame(1500)


def take_the_best_offer(film: Film, sites: Any) -> None:
    film.go_to(CANVAS, at := pixel(sites, offers()[0]))
    click(at)
    part("next").setChecked(False)
    sites.removeSelection()
    settle()
    film.frame(1200)


run_with_checkout(act)
