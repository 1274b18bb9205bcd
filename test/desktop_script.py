"""Runs inside the QGIS desktop, and writes what it finds to $VIEWSITE_FINDINGS/findings.json."""

import json
import os
import sys
import traceback
from pathlib import Path

import processing
import pyplugin_installer
import qgis.utils
from qgis.core import QgsApplication, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QProgressBar, QPushButton

FOLDER = Path(os.environ["VIEWSITE_FINDINGS"])
findings = {}


def wait_until(condition, seconds=240):
    for _ in range(seconds * 20):
        if condition():
            return
        loop = QEventLoop()
        QTimer.singleShot(50, loop.quit)
        loop.exec()
    raise TimeoutError


def open_dialog(algorithm, **parameters):
    dialog = processing.createAlgorithmDialog(f"viewsite:{algorithm}", parameters)
    dialog.show()
    return dialog


def run_dialog(algorithm, **parameters):
    dialog = open_dialog(algorithm, **parameters)
    finished = []
    dialog.algorithmFinished.connect(lambda *_: finished.append(True))
    dialog.runButton().click()
    wait_until(lambda: finished and dialog.runButton().isEnabled())
    dialog.close()


def provider_count():
    return sum(each.id() == "viewsite" for each in QgsApplication.processingRegistry().providers())


def main():
    project, iface = QgsProject.instance(), qgis.utils.iface
    pyplugin_installer.instance().installFromZipFile(str(next(FOLDER.glob("*.zip"))))
    findings["providers"] = [provider_count()]
    dem = project.addMapLayer(QgsRasterLayer(str(FOLDER / "dem.tif"), "dem"))

    run_dialog("totalviewshed", INPUT=dem, MAX_DISTANCE=900)
    run_dialog("sequentialsiting", INPUT=dem, SITES=3, MAX_DISTANCE=3000)
    layers = {each.name(): each for each in project.mapLayers().values()}
    findings["layers"] = sorted(layers)
    findings["ramp"] = layers["Total viewshed"].renderer().type()
    classes = layers["Coverage"].renderer().shader().rasterShaderFunction().colorRampItemList()
    findings["alphas"] = [each.color.alpha() for each in classes]
    sites = layers["Sites"]
    findings["sites"] = [
        sites.featureCount(),
        sites.labelsEnabled(),
        sites.labeling().settings().fieldName,
        sites.fields().field("observ_hgt").alias(),
    ]
    iface.mainWindow().grab().save(str(FOLDER / "desktop.png"))

    output = FOLDER / "cancelled.tif"
    dialog = open_dialog("totalviewshed", INPUT=dem, DIRECTIONS=36000, OUTPUT=str(output))
    dialog.runButton().click()
    wait_until(lambda: dialog.findChild(QProgressBar, "progressBar").value() > 0)
    dialog.findChild(QPushButton, "buttonCancel").click()
    wait_until(lambda: not QgsApplication.taskManager().countActiveTasks())
    findings["after cancel"] = [
        len(project.mapLayers()),
        output.exists(),
        len(list(FOLDER.glob(".viewsite*"))),
    ]
    dialog.close()

    qgis.utils.unloadPlugin("viewsite")
    findings["providers"].append(provider_count())
    findings["left behind"] = [
        each
        for each in [*sys.modules, *sys.path]
        if each.startswith("viewsite") or "viewsite-packages" in each
    ]
    qgis.utils.loadPlugin("viewsite")
    qgis.utils.startPlugin("viewsite")
    findings["providers"].append(provider_count())
    parameters = {"INPUT": dem, "SITES": 1, "MAX_DISTANCE": 900, "OUTPUT": "memory:"}
    findings["after reload"] = processing.run("viewsite:sequentialsiting", parameters)["SITE_COUNT"]


def report():
    try:
        main()
    except Exception:
        findings["error"] = traceback.format_exc()
    (FOLDER / "findings.json").write_text(json.dumps(findings))
    os._exit(0)


QTimer.singleShot(0, report)
