"""A replaced result is the old one or the new one, whatever has its file open or ends its run."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from kills import after_each_kill
from osgeo import gdal
from plan_bench import planned, sites, table
from qgis.core import QgsProject, QgsVectorLayer
from test_replacing_files import hidden, refuse_renames
from workbench import box, read, rows

from viewsite.algorithms.writing import containers, databases, outputs


@pytest.fixture
def run(work):
    dem = work.raster(np.full((20, 20), 100.0))
    yield lambda count, **more: planned(work, INPUT=dem, SITES=count, MAX_DISTANCE=90, **more)
    QgsProject.instance().clear()


def opened(path):
    """A connection whose log is not empty, as QGIS has after saving an edit."""
    other = sqlite3.connect(path)
    other.executescript("PRAGMA journal_mode = WAL; UPDATE gpkg_contents SET description = 'x'")
    assert Path(f"{path}-wal").stat().st_size
    return other


def killed_deliveries(work, monkeypatch, job):
    """Copies of the folder, as a kill would leave it at each step of delivering the results."""
    copies, deliver = [], outputs.Outputs._deliver
    with monkeypatch.context() as patch:
        patch.setattr(
            outputs.Outputs,
            "_deliver",
            lambda self: copies.extend(after_each_kill(work.folder, lambda: deliver(self))),
        )
        job()
    return copies


@pytest.mark.parametrize("as_windows", [False, True])
def test_an_open_plan_becomes_the_new_plan(work, run, monkeypatch, as_windows):
    plan = run(2)["PLAN"]
    if as_windows:
        for ending in ("", *databases.JOURNALS):
            refuse_renames(monkeypatch, Path(plan + ending))
    with closing(opened(plan)) as other:
        made = run(3, PLAN=plan)
        assert (made["PLAN"], work.log.warnings) == (plan, [])
        assert other.execute("SELECT count(*) FROM sites").fetchall() == [(3,)]
        assert other.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
    assert len(sites(plan)) == 3
    assert work.run("planreport", INPUT=plan)["COVERAGE"] == pytest.approx(made["COVERAGE"])


def test_a_plan_that_another_program_is_writing_is_kept_beside_the_new_one(work, run, monkeypatch):
    monkeypatch.setattr(databases, "LONGEST_WAIT", 0.01)
    plan = run(2)["PLAN"]
    with closing(opened(plan)) as other:
        other.execute("BEGIN IMMEDIATE")
        kept = run(3, PLAN=plan)["PLAN"]
    assert work.warned(f"(another program has locked it). The result is in {kept}") == 1
    assert (len(sites(plan)), len(sites(kept)), hidden(work.folder)) == (2, 3, [])


def test_a_plan_that_cannot_be_read_for_a_lock_is_said_to_be_in_use(work, run, monkeypatch):
    monkeypatch.setattr(databases, "LONGEST_WAIT", 0.01)
    monkeypatch.setenv("SQLITE_BUSY_TIMEOUT", "1")
    plan, dem = run(2)["PLAN"], work.raster(np.zeros((9, 9)))
    with closing(sqlite3.connect(plan)) as other:
        other.executescript("BEGIN EXCLUSIVE; UPDATE gpkg_contents SET description = 'x'")
        assert "is in use" in work.refusal("sequentialsiting", INPUT=dem, PLAN=plan)


def test_edits_that_begin_during_the_run_keep_their_plan(work, run, monkeypatch):
    plan, deliver = run(2)["PLAN"], outputs.Outputs._deliver
    layer = QgsProject.instance().addMapLayer(table(plan))

    def after_an_edit(self):
        layer.startEditing()
        layer.deleteFeature(1)
        deliver(self)

    monkeypatch.setattr(outputs.Outputs, "_deliver", after_an_edit)
    kept = run(3, PLAN=plan)["PLAN"]
    assert work.warned(f"is being edited). The result is in {kept}") == 1
    assert layer.commitChanges()
    assert (len(sites(plan)), len(sites(kept))) == (1, 3)


def test_a_kill_leaves_the_old_plan_or_the_new_and_a_later_run_clears_up(work, run, monkeypatch):
    plan = Path(run(2)["PLAN"])
    copies = killed_deliveries(work, monkeypatch, lambda: run(3, PLAN=str(plan)))
    assert {len(sites(copy / plan.name)) for copy in copies} == {2, 3}
    for copy in copies:
        assert hidden(copy)
        run(1, PLAN=str(copy / "another.gpkg"))
        assert not hidden(copy)


def test_a_plan_that_a_kill_left_half_written_is_replaced(work, run):
    plan, copy = run(2)["PLAN"], work.path(".gpkg")
    with closing(sqlite3.connect(plan)) as other:
        other.executescript("PRAGMA cache_size = 1; BEGIN; CREATE TABLE a AS SELECT zeroblob(1e6)")
        for ending in ("", "-journal"):
            shutil.copyfile(plan + ending, copy + ending)
    assert (run(3, PLAN=copy)["PLAN"], len(sites(copy))) == (copy, 3)


@pytest.mark.parametrize("ending", [".gpkg", ".gdb"])
def test_a_kill_loses_no_table_of_a_shared_file(work, run, monkeypatch, ending):
    if ending == ".gdb" and int(gdal.VersionInfo()) < 3060000:
        pytest.skip("GDAL writes geodatabases from version 3.6")
    path = Path(work.path(ending))
    files = {"PLAN": None, "OUTPUT": f"{path}|layername=masts"}
    run(1, PLAN=None, OUTPUT=f"{path}|layername=roads")
    run(2, **files)
    copies = killed_deliveries(work, monkeypatch, lambda: run(3, **files))
    counts = set()
    for each in (copy / path.name for copy in copies):
        names = "roads", "masts", "masts_viewsite_new"
        roads, masts, incoming = (len(rows(f"{each}|layername={name}")) for name in names)
        counts.add((roads, masts or incoming))
        run(1, PLAN=None, OUTPUT=f"{each}|layername=masts")
        assert (work.log.warnings, rows(f"{each}|layername={names[2]}")) == ([], [])
    assert counts == {(1, 2), (1, 3)}


def test_a_kill_loses_no_raster_of_a_geopackage(work, run, monkeypatch):
    path = Path(work.path(".gpkg"))
    old = read(run(1, PLAN=None, COVERAGE_RASTER=str(path))["COVERAGE_RASTER"])
    files = {"PLAN": None, "COVERAGE_RASTER": str(path)}
    copies = killed_deliveries(work, monkeypatch, lambda: run(3, **files))
    sums = {np.nansum(read(copy / path.name)) for copy in copies}
    assert sums == {np.nansum(old), 3 * np.nansum(old)}


@pytest.mark.parametrize("ending", [".gpkg", ".gdb"])
def test_a_table_that_fails_to_join_leaves_the_old_one(work, run, monkeypatch, ending):
    if ending == ".gdb" and int(gdal.VersionInfo()) < 3060000:
        pytest.skip("GDAL writes geodatabases from version 3.6")
    path = run(2, PLAN=None, OUTPUT=work.path(ending))["OUTPUT"]

    def full(*_, **__):
        raise RuntimeError("The disk is full")

    monkeypatch.setattr(containers.gdal, "VectorTranslate", full)
    kept = run(3, PLAN=None, OUTPUT=path)["OUTPUT"]
    assert (len(rows(path)), len(rows(kept)), work.warned("disk is full")) == (2, 3, 1)


@pytest.mark.parametrize("is_open", [False, True])
def test_a_replaced_plan_shows_through_a_pooled_connection(work, run, is_open):
    plan = run(2)["PLAN"]
    # It is in no project, as a layer that a script or a dialog holds.
    layer = table(plan)
    assert len(rows(layer)) == 2
    with closing(opened(plan) if is_open else sqlite3.connect(":memory:")):
        run(3, PLAN=plan)
        assert len(rows(layer)) == len(rows(table(plan))) == 3


@pytest.mark.parametrize("ending", [".gpkg", ".shp", ".sqlite"])
def test_a_replaced_table_shows_through_a_pooled_connection(work, run, ending):
    path = run(2, PLAN=None, OUTPUT=work.path(ending))["OUTPUT"]
    layer = QgsVectorLayer(path)
    assert len(rows(layer)) == 2
    run(3, PLAN=None, OUTPUT=path)
    assert len(rows(layer)) == len(rows(path)) == 3


def test_the_loaded_inputs_of_a_replaced_plan_are_the_new_ones(work, run):
    areas = [box(0, 0, 9, 9), box(10, 10, 19, 19)]
    plan = run(1, TARGETS=work.layer(areas[:1]))["PLAN"]
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(f"{plan}|layername=input_targets"))
    assert layer.featureCount() == len(rows(layer)) == 1
    run(1, TARGETS=work.layer(areas), PLAN=plan)
    assert layer.featureCount() == len(rows(layer)) == 2
