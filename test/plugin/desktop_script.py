"""The desktop test: a planner's whole job, run inside the QGIS desktop.

$VIEWSITE_DESKTOP_FOLDER holds the ZIP and dem.tif, and receives log.txt and screenshots.
$VIEWSITE_ORDER seeds a shuffle of the steps, and $VIEWSITE_STACK sets the kilobytes of every
thread's stack, as on macOS.
"""

import ctypes
import os
import random
import sys
import time
from pathlib import Path

import desktop_live_edits
import pyplugin_installer
import qgis.utils
from desktop_user import (
    FOLDER,
    IFACE,
    LOG,
    PROJECT,
    WATCHED,
    Dialog,
    close,
    idle,
    layer_of,
    loaded,
    run,
    run_and_quit,
    shoot,
    wait_until,
)
from osgeo import gdal
from processing.core.ProcessingResults import resultsList
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from processing.tools.dataobjects import createContext
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsProcessingModelAlgorithm,
    QgsRasterLayer,
    QgsTask,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtWidgets import QProgressBar, QPushButton

QUICK = {"OBSERVER_HEIGHT": 30, "MAX_DISTANCE": 2000}


def tutorial():
    """No dialog is told the DEM or the sites: each has to offer the right layer by itself."""
    heat = run("totalviewshed", OBSERVER_HEIGHT=30)
    dialog = Dialog("sequentialsiting", SITES=5, OBSERVER_HEIGHT=30)
    shoot(dialog.window, "dialog")
    siting = dialog.start().finish()
    assert round(siting.results["COVERAGE"], 1) == 55.1
    PROJECT.layerTreeRoot().findLayer(heat.layers[0].id()).setItemVisibilityChecked(False)
    shoot(IFACE.mainWindow(), "canvas")
    improved = run("improvesites")
    assert improved.results["INITIAL_COVERAGE"] == siting.results["COVERAGE"]
    report = run(
        "coveragereport", GAPS=loaded(FOLDER / "gaps.gpkg"), REPORT=str(FOLDER / "report.html")
    )
    assert report.results["COVERAGE"] == improved.results["COVERAGE"], report.said

    sites, coverage = siting.layers
    assert sites.name().startswith("5 sites, 55.1%")
    assert sites.labelsEnabled()
    assert all(field.alias() for field in report.layers[0].fields() if field.name() != "fid")
    assert [each.color.alpha() for each in coverage.renderer().classes()] == [0, 255, 255]
    assert coverage.renderer().opacity() < 1


def revise_and_compare():
    """Three dialogs and one edit, which is not saved."""
    west, south, east, north = DEM.extent().toRectF().getCoords()
    road = layer_of(f"LineString ({west} {south}, {east} {north})")
    PROJECT.layerTreeRoot().insertLayer(0, road)
    first = run("sequentialsiting", SITES=3, **QUICK)
    sites, coverage = first.layers
    root = PROJECT.layerTreeRoot()
    assert root.findLayer(sites.id()).parent().findLayerIds() == [sites.id(), coverage.id()]
    assert sorted([DEM, coverage, road], key=root.layerOrder().index) == [road, coverage, DEM]
    # If editing begins in mid-drawing, QGIS now and then gives no rows; see studies/pooling.py.
    shoot(IFACE.mainWindow(), "before editing")
    sites.startEditing()
    for row, status in zip(sites.getFeatures(), ("keep", "refused"), strict=False):
        sites.changeAttributeValue(row.id(), sites.fields().indexOf("status"), status)
    second = run("reviseplan", TIME_LIMIT=2)
    assert second.results["PREVIOUS_COVERAGE"] == first.results["COVERAGE"]
    assert sorted(each["status"] for each in second.layers[0].getFeatures()) == [
        "keep",
        "proposed",
        "proposed",
        "refused",
    ]
    assert not root.findLayer(sites.id()).isVisible()
    sites.rollBack()
    report = run("planreport", COMPARE=sites.id(), ROOM=loaded(FOLDER / "room.gpkg"))
    assert report.results["COVERAGE"] == second.results["COVERAGE"]
    assert report.results["COMPARED_COVERAGE"] == first.results["COVERAGE"]
    assert resultsList.getResults()[-1].name.startswith("3 sites, ")


def live_edits():
    desktop_live_edits.drag_add_refuse_undo_revise_report(DEM)
    desktop_live_edits.turn_link_and_save(DEM)


def panel_in_mid_work():
    desktop_live_edits.take_things_away(DEM, reload_plugin)


def siting_and_report():
    sites = run("sequentialsiting", SITES=3, REPORT=str(FOLDER / "first.html"), **QUICK).layers[0]
    more = run("sequentialsiting", SITES=2, EXISTING=sites.id(), **QUICK)
    report = run("planreport")
    for name in ("COVERAGE", "EXISTING_COVERAGE"):
        assert report.results[name] == more.results[name]


def all_at_once():
    dialog = run(
        "ilpsiting", SITES=4, SOLVER=1, TIME_LIMIT=3, REPORT=str(FOLDER / "ilp.html"), **QUICK
    )
    assert dialog.layers[0].featureCount() == 4


def trade_off():
    dialog = run("tradeoff", SITES=3, TIME_LIMIT=2, REPORT=str(FOLDER / "curve.html"), **QUICK)
    assert sorted(each.featureCount() for each in dialog.layers) == [3, 6]


def show_only(layers, name):
    for node in PROJECT.layerTreeRoot().findLayers():
        node.setItemVisibilityChecked(node.layer() in (*layers, DEM))
    shoot(IFACE.mainWindow(), name)


def cameras_by_a_road():
    west, south, east, north = DEM.extent().toRectF().getCoords()
    road = layer_of(f"LineString ({west} {south}, {east} {north})")
    rules = {"ALLOWED": road.id(), "ALLOWED_DISTANCE": 500, "MIN_SPACING": 1000}
    siting = run("sequentialsiting", SITES=4, FIELD_OF_VIEW=90, MAX_DISTANCE=6000, **rules)
    show_only(siting.layers, "cameras")
    assert all(each["heading"] is not None for each in siting.layers[0].getFeatures())
    assert run("coveragereport").results["COVERAGE"] == siting.results["COVERAGE"]


def cameras_on_walls():
    west, north, crs = 500_000, 4_700_000, "EPSG:32631"
    town = gdal.GetDriverByName("GTiff").Create(str(FOLDER / "town.tif"), 70, 50, 1, gdal.GDT_Byte)
    town.SetGeoTransform((west, 1, 0, north, 0, -1))
    town.SetProjection(QgsCoordinateReferenceSystem(crs).toWkt())
    del town
    corners = ((20, 15), (45, 15), (45, 30), (20, 30), (20, 15))
    ring = ", ".join(f"{west + x} {north - y}" for x, y in corners)
    given = {
        "INPUT": str(FOLDER / "town.tif"),
        "BUILDINGS": layer_of(f"Polygon (({ring}))", crs).id(),
    }
    siting = run("sitecameras", **given, MOUNT=1, SITES=3, DENSITY=loaded(FOLDER / "density.tif"))
    assert "What each camera covers" in [each.name() for each in siting.layers]
    assert run("planreport").results["COVERAGE"] == siting.results["COVERAGE"]
    # The other steps expect their dialogs to offer the DEM and its own plans.
    PROJECT.removeMapLayers([each.id() for each in siting.layers])


def radio():
    west, south, east, north = DEM.extent().buffered(-0.03).toRectF().getCoords()
    masts = layer_of(f"MultiPoint ({west} {south}, {east} {north}, {west} {north})").id()
    air = {"OBSERVER_HEIGHT": 20, "FREQUENCY": 868}
    before = run("links", OBSERVERS=masts, REPORT=str(FOLDER / "links.html"), **air)
    assert before.results["NETWORK_COUNT"] == 3
    relays = run("relays", OBSERVERS=masts, REPORT=str(FOLDER / "relays.html"), **air)
    show_only(before.layers + relays.layers, "relays")
    more = run(
        "sequentialsiting", SITES=3, EXISTING=relays.layers[0].id(), CONNECTED=True,
        MAX_DISTANCE=3000, LINKS=loaded(FOLDER / "links.gpkg"), REPORT=str(FOLDER / "radio.html"),
        **air,
    )  # fmt: skip
    show_only(more.layers, "network")
    assert QgsVectorLayer(str(FOLDER / "links.gpkg")).featureCount() >= 3


def radios_by_signal():
    west, south, east, north = DEM.extent().buffered(-0.03).toRectF().getCoords()
    masts = layer_of(f"MultiPoint ({west} {south}, {east} {north})").id()
    siting = run("siteradios", EXISTING=masts, SITES=4, MAX_DISTANCE=1500, TIME_LIMIT=2)
    assert siting.results["NETWORK_COUNT"] == 1
    mapped = run("signal", OBSERVERS=siting.layers[0].id())
    show_only(siting.layers + mapped.layers, "signal")
    assert round(mapped.results["COVERAGE"] - siting.results["COVERAGE"], 9) == 0
    PROJECT.removeMapLayers([each.id() for each in siting.layers + mapped.layers])


def model():
    folder = Path(sys.modules["viewsite"].__file__).parent / "resources" / "models"
    algorithm = QgsProcessingModelAlgorithm()
    assert algorithm.fromFile(str(folder / "fire_watch.model3"))
    # As in the toolbox. The dialog of QGIS 3.22 crashes on any model without a provider.
    algorithm.setProvider(QgsApplication.processingRegistry().providerById("model"))
    west, south, east, north = DEM.extent().toRectF().getCoords()
    road = layer_of(f"LineString ({west} {south}, {east} {north})")
    forest = layer_of(DEM.extent().asWktPolygon().replace("POLYGON", "Polygon "))
    dialog = run(algorithm, DEM=DEM.id(), ROADS=road.id(), FOREST=forest.id(), TOWERS=2, RANGE=2000)
    assert dialog.layers[0].featureCount() == 2


def batch():
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("viewsite:sequentialsiting")
    dialog = BatchAlgorithmDialog(algorithm, IFACE.mainWindow())
    dialog.show()
    panel, files = dialog.mainWidget(), [FOLDER / f"row {each}.gpkg" for each in (1, 2)]
    while panel.batchRowCount() < 2:
        panel.addRow()
    for row, file in enumerate(files):
        for name, value in {"INPUT": DEM.id(), "SITES": row + 1, **QUICK}.items():
            panel.wrappers[row][panel.parameter_to_column[name]].setParameterValue(
                value, createContext()
            )
        panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"]).setValue(
            str(file)
        )
    WATCHED.append(dialog)
    dialog.runButton().click()
    wait_until(lambda: files[1].exists() and idle() and dialog.runButton().isEnabled())
    assert [QgsVectorLayer(str(file)).featureCount() for file in files] == [1, 2]
    close(dialog)


def two_at_once():
    dialogs = [
        Dialog("sequentialsiting", SITES=2, REPORT=str(FOLDER / f"{each}.html"), **QUICK)
        for each in "ab"
    ]
    one, other = (each.finish().results for each in [each.start() for each in dialogs])
    assert one["COVERAGE"] == other["COVERAGE"]


def cancel():
    output = FOLDER / "cancelled.tif"
    dialog = Dialog("totalviewshed", TOLERANCE=0, DIRECTIONS=36000, OUTPUT=loaded(output)).start()
    bar = dialog.window.findChild(QProgressBar, "progressBar")
    wait_until(lambda: bar.value() > 0 or "Compiling" in dialog.log())
    dialog.window.findChild(QPushButton, "buttonCancel").click()
    wait_until(idle)
    assert set(PROJECT.mapLayers()) == dialog.before
    assert not [*FOLDER.glob(".viewsite*"), *FOLDER.glob("cancelled*")]
    close(dialog.window)


def reload_plugin():
    def providers():
        return [each.id() for each in QgsApplication.processingRegistry().providers()]

    qgis.utils.unloadPlugin("viewsite")
    assert "viewsite" not in providers()
    assert not [each for each in sys.modules if each.startswith("viewsite")]
    assert not [each for each in sys.path if "viewsite-packages" in each]
    qgis.utils.loadPlugin("viewsite")
    qgis.utils.startPlugin("viewsite")
    assert providers().count("viewsite") == 1
    assert run("sequentialsiting", INPUT=DEM.id(), SITES=1, **QUICK).results["SITE_COUNT"] == 1


def rerun_onto_loaded_files():
    for vector, raster in (
        ("sites.gpkg", "seen.tif"),
        ("sites.shp", "seen.gpkg"),
        ("sites.geojson", "seen.img"),
    ):
        files = {
            "OUTPUT": loaded(FOLDER / vector),
            "COVERAGE_RASTER": loaded(FOLDER / raster),
            "PLAN": None,
        }
        sites, coverage = run("sequentialsiting", SITES=1, **files, **QUICK).layers
        shoot(IFACE.mainWindow(), "before the rerun")
        assert not run("sequentialsiting", SITES=6, **files, **QUICK).layers
        shoot(IFACE.mainWindow(), "after the rerun")
        assert sites.featureCount() == len(list(sites.getFeatures())) == 6
        assert sites.extent().width() > 0
        written = gdal.Open(str(FOLDER / raster)).ReadAsArray()
        # The canvas draws from a clone of the provider.
        for provider in (coverage.dataProvider(), coverage.dataProvider().clone()):
            block = provider.block(1, coverage.extent(), coverage.width(), coverage.height())
            assert bytes(block.data()) == written.tobytes()
    sites, _ = run("sequentialsiting", SITES=1, PLAN=loaded(FOLDER / "plan.gpkg"), **QUICK).layers
    assert not run("sequentialsiting", SITES=4, PLAN=loaded(FOLDER / "plan.gpkg"), **QUICK).layers
    assert len(list(sites.getFeatures())) == 4


def help_pages():
    for algorithm in QgsApplication.processingRegistry().providerById("viewsite").algorithms():
        page = Path(QUrl(algorithm.helpUrl()).toLocalFile()).read_text(encoding="utf-8")
        assert f"{algorithm.displayName()}</h1>" in page


def revive_the_news_thread():
    """QGIS 3.40 quits badly while a thread runs that opened the passwords in an earlier life."""
    manager = QgsApplication.taskManager()
    if not hasattr(manager, "threadPool"):
        return
    manager.threadPool().waitForDone()
    for life, work in ((10, QgsApplication.authManager().configIds), (30_000, list)):
        manager.threadPool().setExpiryTimeout(life)
        task = QgsTask.fromFunction("", lambda task, work=work: work())
        manager.addTask(task)
        wait_until(idle)
        time.sleep(0.3)


def shrink_stacks(kilobytes):
    library, attributes = ctypes.CDLL(None), ctypes.create_string_buffer(128)
    library.pthread_attr_init(attributes)
    library.pthread_attr_setstacksize(attributes, ctypes.c_size_t(1024 * kilobytes))
    assert library.pthread_setattr_default_np(attributes) == 0


def whole_job():
    global DEM
    if kilobytes := os.environ.get("VIEWSITE_STACK"):
        shrink_stacks(int(kilobytes))
    pyplugin_installer.instance().installFromZipFile(str(next(FOLDER.glob("*.zip"))))
    assert "numba" not in sys.modules
    assert desktop_live_edits.dock().isHidden()
    DEM = PROJECT.addMapLayer(QgsRasterLayer(str(FOLDER / "dem.tif"), "jacksboro"))
    steps = [
        tutorial,
        revise_and_compare,
        live_edits,
        panel_in_mid_work,
        siting_and_report,
        all_at_once,
        trade_off,
        cameras_by_a_road,
        cameras_on_walls,
        radio,
        radios_by_signal,
        model,
        batch,
        two_at_once,
        cancel,
        reload_plugin,
        rerun_onto_loaded_files,
        help_pages,
    ]
    if seed := os.environ.get("VIEWSITE_ORDER"):
        random.Random(seed).shuffle(steps)
    for step in steps:
        print(time.strftime("%X"), step.__name__, file=LOG)
        step()
    root = PROJECT.layerTreeRoot()
    tree = [
        each
        for each in root.layerOrder()
        if each.isSpatial() and root.findLayer(each.id()).parent() is root
    ]
    rasters = [isinstance(each, QgsRasterLayer) for each in tree]
    assert rasters == sorted(rasters), [each.name() for each in tree]
    shoot(IFACE.mainWindow(), "at the end")
    revive_the_news_thread()
    desktop_live_edits.leave_in_mid_work(DEM)


run_and_quit(whole_job)
