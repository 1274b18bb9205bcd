"""Runs inside the desktop, for `live_edits.py`. It edits plan.gpkg, and writes times.json."""

import json
import random
import time
from typing import Any

from desktop_panel import (
    CANVAS,
    advice,
    dock,
    drag,
    look_at,
    part,
    pause,
    pixel,
    press,
    settle,
    site,
    toggle_panel,
)
from desktop_user import FOLDER, IFACE, PROJECT, run_with_checkout, wait_until
from qgis.core import QgsGeometry, QgsRasterLayer, QgsVector, QgsVectorLayer
from qgis.PyQt.QtCore import QPoint, Qt, QTimer

EDITS = 30


class Pulse:
    """A timer that should tick every 2 ms. `holds` has its longest silence in each stage."""

    def __init__(self) -> None:
        self.holds: dict[str, float] = {}
        self._timer = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer, timeout=self._tick)

    def begin(self, stage: str) -> None:
        self._stage, self._last = stage, time.perf_counter()
        self._timer.start()

    def _tick(self) -> None:
        now = time.perf_counter()
        self.holds[self._stage] = max(self.holds.get(self._stage, 0), now - self._last)
        self._last = now


def timed_edit(sites: Any, number: int, way: Any) -> tuple[float, float]:
    """Move a site, or with no `way` refuse it. Return the seconds to the figure, and to the map."""
    record, before, table = site(sites, number), CANVAS.layers(), part("sites").model()
    moments: dict[str, float] = {}

    def note_figure(*_: Any) -> None:
        moments.setdefault("figure", time.perf_counter())

    def note_start() -> None:
        if CANVAS.layers() != before:
            moments.setdefault("drawing", time.perf_counter())

    def note_map() -> None:
        if "drawing" in moments:
            moments.setdefault("map", time.perf_counter())

    slots = (
        (table.dataChanged, note_figure),
        (CANVAS.renderStarting, note_start),
        (CANVAS.mapCanvasRefreshed, note_map),
    )
    for signal, slot in slots:
        signal.connect(slot)
    start = time.perf_counter()
    if way is None:
        sites.changeAttributeValue(record.id(), sites.fields().indexOf("status"), "refused")
    else:
        place = QgsGeometry.fromPointXY(record.geometry().asPoint() + way)
        sites.changeGeometry(record.id(), place)
    sites.triggerRepaint()
    wait_until(lambda: "map" in moments)
    for signal, slot in slots:
        signal.disconnect(slot)
    return moments["figure"] - start, moments["map"] - start


def measure() -> None:
    plan, pulse, chance = FOLDER / "plan.gpkg", Pulse(), random.Random(0)
    coverage = PROJECT.addMapLayer(QgsRasterLayer(f"GPKG:{plan}:coverage", "coverage"))
    sites = PROJECT.addMapLayer(QgsVectorLayer(f"{plan}|layername=sites", "sites"))
    IFACE.setActiveLayer(sites)
    look_at(coverage)
    sites.startEditing()
    pause(1)
    pulse.begin("loading numba")
    toggle_panel()
    settle()
    pulse.begin("opening a plan")
    toggle_panel()
    toggle_panel()
    settle()
    assert dock().isVisible()
    pulse.begin("editing")
    times = []
    for edit in range(EDITS):
        inwards = coverage.extent().center() - site(sites, edit % 10 + 1).geometry().asPoint()
        way = QgsVector(300, 0).rotateBy(inwards.angle() + chance.uniform(-0.5, 0.5))
        times.append(timed_edit(sites, edit % 10 + 1, way))
        pause(0.2)
    refusal = timed_edit(sites, 2, None)[1]
    pulse.begin("dragging")
    drag(start := pixel(sites, site(sites, 1)), start + QPoint(0, 8), 20, lambda: pause(0.01))
    pulse.begin("advising")
    advice()
    press("next")
    advice()
    figure, drawn = zip(*times, strict=True)
    found = {"figure": figure, "map": drawn, "refusal": refusal, "holds": pulse.holds}
    (FOLDER / "times.json").write_text(json.dumps(found))


run_with_checkout(measure)
