"""What stands in for the systems that the tests cannot run on, and the threads of a run."""

import ast
import sys
import threading
from pathlib import Path
from types import SimpleNamespace

import numpy as np
from headless import ROOT
from workbench import Feedback

import viewsite
from viewsite.core.runtime import cache
from viewsite.core.visibility import mapping
from viewsite.dependencies import installer, packages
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


def test_a_numba_that_kills_its_process_is_never_started(work, monkeypatch):
    monkeypatch.setattr(packages.QgsApplication, "qgisSettingsDirPath", lambda: str(work.folder))
    monkeypatch.setattr(sys, "path", list(sys.path))
    dem = work.raster(np.zeros((2, 2)))
    with monkeypatch.context() as patch:
        patch.setattr(installer, "TINY_KERNEL", "import os; os.kill(os.getpid(), 9)")
        assert "numba cannot run" in work.refusal("installdependencies")
    assert "numba cannot run" in work.refusal("totalviewshed", INPUT=dem)
    work.run("installdependencies")
    assert work.map("totalviewshed", INPUT=dem, UNITS=1).max() == 4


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
