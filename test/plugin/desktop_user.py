"""What a user does in the QGIS desktop: fills in dialogs, waits, and looks."""

import faulthandler
import os
import signal
import sys
import time
import traceback
from pathlib import Path

import processing
import qgis.utils
from processing.tools.dataobjects import createContext
from qgis.core import (
    QgsApplication,
    QgsGeometry,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsVectorLayer,
    QgsVectorLayerUtils,
)
from qgis.PyQt.QtCore import QEvent, QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QProgressBar, QTextEdit

FOLDER = Path(os.environ["VIEWSITE_DESKTOP_FOLDER"])
LOG = (FOLDER / "log.txt").open("w", buffering=1)
PROJECT, IFACE = QgsProject.instance(), qgis.utils.iface
WATCHED = []


def activity():
    """The log and the progress bar of each dialog that is running."""
    return [
        (
            each.findChild(QTextEdit, "txtLog").toPlainText(),
            each.findChild(QProgressBar, "progressBar").value(),
        )
        for each in WATCHED
    ]


def wait_until(condition):
    """Wait with no time limit. The test ends QGIS if progress.txt and the log stop changing."""
    known = None
    while not condition():
        if (now := activity()) != known:
            known = now
            (FOLDER / "progress.txt").write_text(str(now))
        loop = QEventLoop()
        QTimer.singleShot(30, loop.quit)
        loop.exec()


def close(window):
    WATCHED.remove(window)
    window.close()
    # A script never returns to the event loop, so the dialog would live on with half its parts.
    QgsApplication.sendPostedEvents(window, QEvent.Type.DeferredDelete)


def idle():
    return not QgsApplication.taskManager().countActiveTasks()


def shoot(widget, name):
    ready = time.monotonic() + 0.3
    wait_until(lambda: time.monotonic() > ready and not IFACE.mapCanvas().isDrawing())
    widget.grab().save(str(FOLDER / f"{name}.png"))


def loaded(path):
    return QgsProcessingOutputLayerDefinition(str(path), PROJECT)


class Dialog:
    """An algorithm's dialog, opened with its own defaults and then filled in."""

    def __init__(self, algorithm, **parameters):
        self.before, self.outcome = set(PROJECT.mapLayers()), []
        name = f"viewsite:{algorithm}" if isinstance(algorithm, str) else algorithm
        self.window = processing.createAlgorithmDialog(name)
        self.window.show()
        for key, value in parameters.items():
            self.window.mainWidget().wrappers[key].setParameterValue(value, createContext())
        self.window.algorithmFinished.connect(lambda *outcome: self.outcome.extend(outcome))

    def start(self):
        WATCHED.append(self.window)
        self.window.runButton().click()
        assert self.log(), "the dialog refused its parameters"
        return self

    def log(self):
        return self.window.findChild(QTextEdit, "txtLog").toPlainText()

    def finish(self):
        wait_until(lambda: self.outcome and self.window.runButton().isEnabled())
        assert self.outcome[0], self.log()
        self.results, self.said = self.outcome[1], self.log()
        tree = [node.layer() for node in PROJECT.layerTreeRoot().findLayers()]
        self.layers = [each for each in tree if each.id() not in self.before]
        close(self.window)
        return self


def run(algorithm, **parameters):
    return Dialog(algorithm, **parameters).start().finish()


def layer_of(wkt, crs="EPSG:4326"):
    layer = QgsVectorLayer(f"{wkt.split()[0]}?crs={crs}", wkt.split()[0], "memory")
    feature = QgsVectorLayerUtils.createFeature(layer, QgsGeometry.fromWkt(wkt))
    layer.dataProvider().addFeatures([feature])
    return PROJECT.addMapLayer(layer, False)


def run_and_quit(script):
    """Run `script` once QGIS has started, then quit as a user would. Any slot's error fails it."""

    def main():
        faulthandler.enable(LOG)
        # So that the log says where the script stalled.
        faulthandler.register(signal.SIGTERM, LOG, chain=True)
        errors = []
        sys.excepthook = lambda *error: errors.append("".join(traceback.format_exception(*error)))
        # It would wait for a click, as when the plugin fails to unload.
        qgis.utils.showException = lambda *error, **_: traceback.print_exception(
            *error[:3], file=LOG
        )
        IFACE.mainWindow().resize(1100, 720)
        IFACE.mainWindow().findChild(QDockWidget, "Browser").hide()
        try:
            script()
        except Exception:
            sys.excepthook(*sys.exc_info())
        print("".join(errors) or "done", file=LOG)
        for layer in PROJECT.mapLayers().values():
            if isinstance(layer, QgsVectorLayer):
                layer.rollBack()
        PROJECT.setDirty(False)
        IFACE.actionExit().trigger()

    QTimer.singleShot(0, main)


def run_with_checkout(script):
    """Like `run_and_quit`, with the plugin loaded from the repository and not from its ZIP."""
    import headless

    def with_plugin():
        headless.import_viewsite()
        qgis.utils._plugin_modules["viewsite"] = set()
        qgis.utils.startPlugin("viewsite")
        script()

    run_and_quit(with_plugin)
