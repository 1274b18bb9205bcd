"""What stands in for the systems that the tests cannot run on, and the threads of a run."""

import ast
import platform
import shlex
import subprocess
import sys
import threading
import zipfile
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from headless import ROOT
from osgeo import gdal
from qgis.core import QgsApplication, QgsProcessingContext, QgsProject
from workbench import Feedback, read

import viewsite
from viewsite.algorithms.plans.places import place_of
from viewsite.algorithms.reading.rasters.gdal_errors import gdal_errors
from viewsite.algorithms.running.algorithm import Algorithm
from viewsite.algorithms.studies.sources import Raster
from viewsite.core import InputError
from viewsite.core.covering import solvers
from viewsite.core.runtime import cache
from viewsite.core.visibility import mapping
from viewsite.dependencies import installer, interpreter, packages
from viewsite.support.threads import finish


def test_an_old_python_is_told_which_qgis_to_get(provider, monkeypatch):
    for name in ("__init__", "old_python", "language", "support/translation"):
        source = (ROOT / f"{name}.py").read_text(encoding="utf-8")
        ast.parse(source, feature_version=(3, 9))
        assert " | " not in source or "from __future__ import annotations" in source
    shown = []
    bar = SimpleNamespace(pushMessage=lambda *message: shown.append(message[1]))
    monkeypatch.setattr(sys, "version_info", (3, 9, 5))
    monkeypatch.setattr("qgis.utils.iface", SimpleNamespace(messageBar=lambda: bar))
    viewsite.classFactory(None).initGui()
    assert "needs Python 3.10 or later, and this QGIS has Python 3.9" in shown[0]
    assert "On macOS, install QGIS from conda-forge" in shown[0]


@pytest.fixture
def profile(work, monkeypatch):
    monkeypatch.setattr(packages.QgsApplication, "qgisSettingsDirPath", lambda: str(work.folder))
    monkeypatch.setattr(sys, "path", list(sys.path))


def test_a_numba_that_kills_its_process_is_never_started(work, profile, monkeypatch):
    dem = work.raster(np.zeros((2, 2)))
    with monkeypatch.context() as patch:
        patch.setattr(installer, "TINY_KERNEL", "import os; os.kill(os.getpid(), 9)")
        assert "numba cannot run" in work.refusal("installdependencies")
    assert "numba cannot run" in work.refusal("totalviewshed", INPUT=dem)
    work.run("installdependencies")
    assert work.map("totalviewshed", INPUT=dem, UNITS=1).max() == 4


def test_the_trial_meets_a_numba_that_crashes_only_after_qgis(work, profile, monkeypatch):
    crash = "import os, sys; 'qgis.gui' in sys.modules and os.kill(os.getpid(), 11)"
    monkeypatch.setattr(installer, "TINY_KERNEL", crash)
    assert "numba cannot run" in work.refusal("installdependencies")
    monkeypatch.setattr(installer, "START_QGIS", "raise ImportError('no QGIS in a bare Python')")
    assert work.run("installdependencies")["INSTALLED"] == ""


@pytest.mark.parametrize(
    "trial",
    [
        "raise OSError('dlopen(a.dylib): code signature not valid for use in process\\nand more')",
        "import os; os.kill(os.getpid(), 9)",
    ],
)
def test_a_signed_qgis_on_macos_names_one_that_should_work(work, profile, monkeypatch, trial):
    monkeypatch.setattr(platform, "system", lambda: "Darwin")
    monkeypatch.setattr(installer, "TINY_KERNEL", trial)
    dem = work.raster(np.zeros((2, 2)))
    for message in (work.refusal("installdependencies"), work.refusal("totalviewshed", INPUT=dem)):
        assert "code signature" in message
        assert "conda-forge" in message


def test_a_trial_that_passes_on_macos_claims_no_more(work, profile, monkeypatch):
    monkeypatch.setattr(platform, "system", lambda: "Darwin")
    monkeypatch.setattr(installer, "_run_trial", lambda *_: None)
    work.run("installdependencies")
    assert work.noted("not tried in QGIS's own process")


def test_an_intel_mac_with_too_new_a_numpy_is_told_so(work, profile, monkeypatch):
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setitem(sys.modules, "numba", None)
    monkeypatch.setattr(installer, "np", SimpleNamespace(__version__="2.4.1"))
    monkeypatch.setattr(platform, "system", lambda: "Darwin")
    monkeypatch.setattr(platform, "machine", lambda: "x86_64")
    assert "numpy below 2.4, and this QGIS has 2.4.1" in work.refusal("installdependencies")


def test_a_cbc_for_another_processor_is_refused_before_the_work(work, monkeypatch, tmp_path):
    (program := tmp_path / "cbc").write_bytes(b"\xcf\xfa\xed\xfe" + bytes(100))
    program.chmod(0o755)
    foreign = SimpleNamespace(available=lambda: True, path=str(program))
    for name in ("COIN_CMD", "PULP_CBC_CMD"):
        monkeypatch.setattr(solvers.pulp, name, lambda msg: foreign)
    dem = work.raster(np.zeros((9, 9)))
    assert "Rosetta" in work.refusal("ilpsiting", INPUT=dem, SOLVER=2)
    assert not work.noted("The solver has")
    assert work.run("ilpsiting", INPUT=dem)["COVERAGE"] == 100


def test_a_flatpak_loads_the_plugin_and_is_told_how_to_get_the_rest(work, profile, monkeypatch):
    lacking = "scipy", "matplotlib", "jinja2", "numba"
    script = f"""import sys, headless
sys.modules.update(dict.fromkeys({lacking}))
print(len(headless.start()[1].provider.algorithms()))"""
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT / "tools") == b"18\n"
    for name in lacking:
        monkeypatch.setitem(sys.modules, name, None)
    monkeypatch.setattr(interpreter, "_pips", lambda *_: [])
    command = shlex.split(work.refusal("installdependencies").splitlines()[-1])
    assert command[command.index("--target") + 1] == str(packages.private_folder())
    assert {each.split(">")[0] for each in command} >= {*lacking, f"numpy=={np.__version__}"}


def test_a_cog_is_written_where_qgis_4_asks_for_one(work, monkeypatch):
    given = {"INPUT": work.raster(np.zeros((600, 600))), "OBSERVERS": work.points([(9, 9)])}
    usual = work.run("viewshed", MAX_DISTANCE=900, **given)["OUTPUT"]
    monkeypatch.setattr(Algorithm, "parameterAsOutputRasterFormat", lambda *_: "COG", raising=False)
    cog = work.run("viewshed", MAX_DISTANCE=900, OUTPUT=work.path(".tif"), **given)["OUTPUT"]
    assert gdal.Open(cog).GetMetadataItem("LAYOUT", "IMAGE_STRUCTURE") == "COG"
    assert gdal.Open(cog).GetMetadata() == gdal.Open(usual).GetMetadata()
    assert np.array_equal(read(cog), read(usual))


def test_new_sites_end_as_the_active_layer_though_qgis_4_chooses_last(work, monkeypatch):
    import processing

    active, context = [], QgsProcessingContext()
    context.setProject(project := QgsProject.instance())
    given = {
        "INPUT": work.raster(np.zeros((9, 9))),
        "OUTPUT": "memory:",
        "PLAN": work.path(".gpkg"),
    }
    monkeypatch.setattr("qgis.utils.iface", SimpleNamespace(setActiveLayer=active.append))
    # QGIS 3.44 refuses the mock that stands for its window here.
    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)
    try:
        processing.runAndLoadResults("viewsite:sequentialsiting", given, Feedback(), context)
        active.append("the choice of QGIS")
        QgsApplication.processEvents()
        assert active[-1].featureCount() == 1
    finally:
        project.clear()


def test_a_denied_cache_folder_is_tried_once(monkeypatch, tmp_path):
    tries, usual = [], Path.mkdir

    def deny(path, **options):
        if path.name.startswith(".viewsite"):
            tries.append(path)
            raise PermissionError(13, "Access is denied")
        usual(path, **options)

    monkeypatch.setenv("VIEWSITE_CACHE", str(tmp_path))
    monkeypatch.setattr(Path, "mkdir", deny)
    assert (cache.cache_folder.__wrapped__(), len(tries)) == ("", 1)


@pytest.mark.parametrize("form", ["{}", 'GPKG:"{}":dem', "/vsizip/{}/dem.tif"])
@pytest.mark.parametrize("separator", ["//", "/./"])
def test_a_plan_points_to_a_dem_however_its_path_is_spelt(work, form, separator):
    """`Path` respells these separators, as it does mixed ones on Windows."""
    file = Path(work.raster(np.zeros((2, 2))))
    if form.startswith("GPKG"):
        gdal.Translate(str(work.folder / "dem.gpkg"), str(file), outputType=gdal.GDT_Float32)
        file = work.folder / "dem.gpkg"
    elif form.startswith("/vsizip"):
        with zipfile.ZipFile(work.folder / "dem.zip", "w") as archive:
            archive.write(file, "dem.tif")
        file = work.folder / "dem.zip"
    source = form.format(f"{file.parent}{separator}{file.name}")
    place = place_of(Raster("INPUT", "dem", source, ""), work.folder / "plan.gpkg")
    assert (place.relative, place.absolute, place.form) == (file.name, file.as_posix(), form)


def test_a_run_needs_no_console(work, monkeypatch):
    monkeypatch.setattr(sys, "stderr", None)
    monkeypatch.setattr(sys, "stdout", None)
    dem, report = work.raster(np.zeros((9, 9))), work.path(".html")
    assert work.run("ilpsiting", INPUT=dem, SOLVER=1, REPORT=report)["COVERAGE"] == 100


def test_work_is_done_on_our_thread_and_feedback_on_the_callers(work, monkeypatch):
    threads, usual = {}, mapping.view_map

    class Watching(Feedback):
        def pushInfo(self, text):
            threads["feedback"] = threading.current_thread()

    def view_map(*arguments, **options):
        threads["work"] = threading.current_thread()
        return usual(*arguments, **options)

    monkeypatch.setattr(mapping, "view_map", view_map)
    work.run("totalviewshed", Watching(), INPUT=work.raster(np.zeros((2, 2))))
    assert threads["feedback"] is threading.current_thread()
    assert (threads["work"].name, threads["work"].is_alive()) == ("viewsite", True)


def test_compiling_is_announced_and_cancel_does_not_wait_for_it(work, monkeypatch):
    import numba

    release, feedback, usual = threading.Event(), Feedback(), mapping.view_map

    def view_map(*arguments, **options):
        numba.njit(lambda: 0)()
        feedback.cancel()
        assert release.wait(60)
        return usual(*arguments, **options)

    monkeypatch.setattr(mapping, "view_map", view_map)
    dem, output = work.raster(np.zeros((2, 2))), work.path(".tif")
    try:
        assert "Cancelled" in work.refusal(
            "totalviewshed", feedback=feedback, INPUT=dem, OUTPUT=output
        )
    finally:
        release.set()
    finish()
    assert work.noted("Compiling") == 1
    assert list(work.folder.iterdir()) == [Path(dem)]


def test_a_datum_grid_that_cannot_be_downloaded_is_explained():
    with pytest.raises(InputError, match="PROJ_NETWORK"), gdal_errors("Check both CRSs."):
        gdal.Error(gdal.CE_Failure, 1, "PROJ: Cannot open https://example.org/grid.tif")
