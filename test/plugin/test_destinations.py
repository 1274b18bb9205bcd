"""Results reach their destinations whole, and harm nothing that is there."""

import errno
import os
import sqlite3
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from terrains import mountains
from workbench import UTM, cells, in_degrees, read, rows, xy

from viewsite.algorithms.reports.settings import safe_source
from viewsite.algorithms.studies.sources import Origin, safe_name

GROUND = mountains((16, 18), 9)
MASTS = [(1, 1), (14, 2)]


@pytest.fixture
def dem(work):
    return work.raster(GROUND)


def site(work, dem, count=2, **outputs):
    usual = {"INPUT": dem, "SITES": count, "MAX_DISTANCE": 150, "REPORT": None}
    return work.run("sequentialsiting", **usual | outputs)


def table_in(path, table):
    return f"ogr:dbname='{path}' table=\"{table}\" (geom)"


def tables(path):
    with closing(sqlite3.connect(path)) as database:
        return sorted(name for (name,) in database.execute("SELECT table_name FROM gpkg_contents"))


def denied(*_, **__):
    raise PermissionError(errno.EACCES, "Access is denied")


def lock(monkeypatch, path, writable):
    """As Windows does to an open file. Any lock on writing comes after the first checks."""
    replace, open_file = os.replace, Path.open

    def guarded_replace(source, target):
        if str(path) in (str(source), str(target)):
            monkeypatch.setattr(Path, "open", open_file if writable else guarded_open)
            denied()
        replace(source, target)

    def guarded_open(self, mode="r", *more, **named):
        if self == Path(path) and mode not in ("r", "rb"):
            denied()
        return open_file(self, mode, *more, **named)

    monkeypatch.setattr(os, "replace", guarded_replace)


def degrees_table(work):
    places = (in_degrees(*xy(*cell)) for cell in MASTS)
    return work.file("name,lon,lat\n" + "".join(f"mast,{x},{y}\n" for x, y in places))


@pytest.mark.parametrize("ending", [".csv", ".xlsx", ".ods"])
def test_moved_sites_are_read_back_where_they_moved_to(work, dem, ending):
    usual = {"INPUT": dem, "MAX_DISTANCE": 150, "REPORT": None}
    moved = work.run(
        "improvesites", **usual, OBSERVERS=degrees_table(work), OUTPUT=work.path(ending)
    )
    again = work.run("coveragereport", **usual, OBSERVERS=moved["OUTPUT"])
    assert moved["COVERAGE"] > moved["INITIAL_COVERAGE"]
    assert again["COVERAGE"] == pytest.approx(moved["COVERAGE"])
    assert [(float(each["X"]), float(each["Y"])) for each in rows(moved["OUTPUT"])] == [
        xy(*cell) for cell in cells(again["OUTPUT"])
    ]


def test_tables_of_sites_from_the_first_release(work, dem):
    usual = {"INPUT": dem, "MAX_DISTANCE": 150, "REPORT": None}
    moved = work.run("improvesites", **usual, OBSERVERS=degrees_table(work))["OUTPUT"]
    text, workbook = work.path(".csv"), work.path(".xlsx")
    for path, driver, layer_options in ((text, "CSV", ["GEOMETRY=AS_XY"]), (workbook, "XLSX", [])):
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName, options.layerOptions = driver, layer_options
        QgsVectorFileWriter.writeAsVectorFormatV3(
            moved, path, QgsCoordinateTransformContext(), options
        )
    assert cells(work.run("coveragereport", **usual, OBSERVERS=text)["OUTPUT"]) == cells(moved)
    assert not work.warned("before they moved")
    assert cells(work.run("coveragereport", **usual, OBSERVERS=workbook)["OUTPUT"]) == MASTS
    assert work.warned("before they moved")


@pytest.mark.parametrize("own", ["owner", "rank"])
@pytest.mark.parametrize("ending", [".gpkg", ".shp", ".csv"])
def test_sites_keep_one_generation_of_our_fields_and_all_of_the_users(work, dem, ending, own):
    sites, counts = work.points(MASTS, **{own: [71, 72]}, src_note=["a", "b"], solution=[5, 6]), []
    for algorithm in ["coveragereport", "improvesites"] * 3:
        sites = work.run(
            algorithm, INPUT=dem, OBSERVERS=sites, REPORT=None, OUTPUT=work.path(ending)
        )["OUTPUT"]
        features = sorted(rows(sites), key=lambda each: each["src_note"])
        names = features[0].fields().names()
        assert [each["src_note"] for each in features] == ["a", "b"]
        assert [float(each["solution"]) for each in features] == [5, 6]
        assert [float(each[own.replace("rank", "src_rank")]) for each in features] == [71, 72]
        assert sum("gain" in name for name in names) == (2 if counts else 1), names
        counts.append(len(names))
    # Each holds the fields of both algorithms, once.
    assert len(set(counts[1:])) == 1, names


@pytest.mark.parametrize("table", ["", "sites", "plan"])
def test_a_table_and_a_raster_share_a_geopackage(work, dem, table):
    path = str(work.folder / "plan.gpkg")
    for count in (1, 2):
        right = site(work, dem, count, COVERAGE_RASTER="TEMPORARY_OUTPUT")
        output = table_in(path, table) if table else path
        found = site(work, dem, count, OUTPUT=output, COVERAGE_RASTER=path)
        assert not work.log.warnings
        assert cells(found["OUTPUT"]) == cells(right["OUTPUT"])
        assert np.array_equal(read(found["COVERAGE_RASTER"]), read(right["COVERAGE_RASTER"]))
        assert len(tables(path)) == 2
    assert "made by ViewSite" in work.refusal("totalviewshed", INPUT=found["COVERAGE_RASTER"])


def test_a_raster_joins_a_table_that_is_named_after_the_file(work, dem):
    path = str(work.folder / "plan.gpkg")
    sites = cells(site(work, dem, OUTPUT=path)["OUTPUT"])
    assert read(site(work, dem, COVERAGE_RASTER=path)["COVERAGE_RASTER"])[sites[0]] >= 1
    assert (tables(path), cells(path)) == (["plan", "plan_coverage_raster"], sites)


@pytest.mark.parametrize(("vector", "raster"), [(".gpkg", ".tif"), (".shp", ".asc")])
def test_results_that_differ_only_in_their_endings(work, dem, vector, raster):
    files = {"OUTPUT": work.folder / f"a{vector}", "COVERAGE_RASTER": work.folder / f"a{raster}"}
    files = {name: str(path) for name, path in files.items()}
    for count in (1, 2):
        assert site(work, dem, count, **files).items() >= files.items()
        assert len(rows(files["OUTPUT"])) == count


def test_an_inputs_own_table_is_refused_and_a_new_one_beside_it_is_not(work, dem):
    path = str(work.folder / "plan.gpkg")
    sites = cells(site(work, dem, OUTPUT=table_in(path, "masts"))["OUTPUT"])
    for source in (path, f"{path}|layername=masts"):
        for output in (path, table_in(path, "Masts"), f"{path}|layername=masts"):
            assert "would overwrite" in work.refusal(
                "coveragereport", INPUT=dem, OBSERVERS=source, OUTPUT=output
            )
    assert len(rows(site(work, dem, 1, EXISTING=path, OUTPUT=table_in(path, "new"))["OUTPUT"]))
    assert cells(f"{path}|layername=masts") == sites


def test_sites_join_the_geopackage_of_the_dem(work, dem):
    path = str(work.folder / "ground.gpkg")
    gdal.Translate(path, dem, outputType=gdal.GDT_Float32)
    heights = read(path)
    assert "would overwrite" in work.refusal("totalviewshed", INPUT=path, OUTPUT=path)
    assert "would overwrite" in work.refusal(
        "sequentialsiting", INPUT=path, OUTPUT=table_in(path, "ground")
    )
    assert len(rows(site(work, path, OUTPUT=table_in(path, "sites"))["OUTPUT"])) == 2
    assert np.array_equal(read(path), heights)


def test_a_tile_of_the_input_is_refused(work, dem):
    inner, outer = work.path(".vrt"), work.path(".vrt")
    gdal.BuildVRT(inner, [dem]).FlushCache()
    gdal.BuildVRT(outer, [inner]).FlushCache()
    for mosaic in (inner, outer):
        assert "would overwrite" in work.refused_at_once("totalviewshed", INPUT=mosaic, OUTPUT=dem)


def test_a_geopackage_that_another_program_has_locked_keeps_its_tables(work, dem, monkeypatch):
    path = work.path(".gpkg")
    site(work, dem, 1, OUTPUT=table_in(path, "roads"))
    monkeypatch.setenv("SQLITE_BUSY_TIMEOUT", "1")
    with closing(sqlite3.connect(path)) as database:
        database.execute("BEGIN EXCLUSIVE")
        kept = site(work, dem, OUTPUT=table_in(path, "sites"))["OUTPUT"]
    assert (tables(path), len(rows(kept)), work.warned(kept)) == (["roads"], 2, 1)


def test_a_geodatabase_is_written_again_and_no_other_folder_is_lost(work, dem):
    if not gdal.GetDriverByName("OpenFileGDB").GetMetadataItem(gdal.DCAP_CREATE):
        pytest.skip("GDAL writes geodatabases from version 3.6")
    path, other = work.path(".gdb"), Path(work.path(".gdb"))
    for count in (1, 2):
        assert site(work, dem, count, OUTPUT=path)["OUTPUT"] == path
        assert len(rows(path)) == count
    other.mkdir()
    (other / "notes.txt").write_text("mine")
    assert len(rows(site(work, dem, OUTPUT=str(other))["OUTPUT"])) == 2
    assert (other / "notes.txt").read_text() == "mine"


@pytest.mark.parametrize("output", ["OUTPUT", "COVERAGE_RASTER"])
def test_a_name_with_no_ending_is_refused_by_that_name(work, dem, output):
    path = str(work.folder / "plan")
    message = work.refused_at_once("sequentialsiting", INPUT=dem, **{output: path})
    assert "plan cannot be written" in message


def test_a_solver_that_may_not_start_is_named(work, dem, monkeypatch):
    from viewsite.core.covering import solvers

    monkeypatch.setattr(solvers, "_run_cbc", denied)
    with pytest.raises(solvers.InputError, match=r"CBC failed: Access is denied\. Choose HiGHS"):
        solvers.run_solver("cbc", None, 0, type("Clock", (), {"left": 1}))


@pytest.mark.parametrize(("ending", "locked"), [(".shp", ".dbf"), (".csv", ".csv")])
def test_files_that_can_be_written_but_not_replaced(work, dem, monkeypatch, ending, locked):
    files = {"OUTPUT": work.path(ending), "COVERAGE_RASTER": work.path(".tif")}
    right = site(work, dem, 1, COVERAGE_RASTER="TEMPORARY_OUTPUT")
    site(work, dem, 3, **files)
    names = work.contents().keys()
    lock(monkeypatch, Path(files["OUTPUT"]).with_suffix(locked), writable=True)
    lock(monkeypatch, files["COVERAGE_RASTER"], writable=True)
    assert site(work, dem, 1, **files).items() >= files.items()
    assert (len(rows(files["OUTPUT"])), work.log.warnings, work.contents().keys()) == (1, [], names)
    assert np.array_equal(read(files["COVERAGE_RASTER"]), read(right["COVERAGE_RASTER"]))


def test_a_file_that_can_be_neither_loses_no_result(work, dem, monkeypatch):
    path = work.path(".shp")
    site(work, dem, 1, OUTPUT=path)
    before = work.contents()
    lock(monkeypatch, Path(path).with_suffix(".dbf"), writable=False)
    found = site(work, dem, OUTPUT=path, COVERAGE_RASTER=work.path(".tif"))
    assert work.contents().items() >= before.items()
    assert work.warned(f"The result is in {found['OUTPUT']}") == 1
    assert QgsVectorLayer(found["OUTPUT"]).crs().authid() == UTM
    assert [read(found["COVERAGE_RASTER"])[cell] > 0 for cell in cells(found["OUTPUT"])] == [1, 1]
    assert not list(work.folder.glob(".viewsite*"))


def test_overviews_that_are_open_do_not_show_the_old_raster(work, dem, monkeypatch):
    path, unlink = work.path(".tif"), os.unlink
    site(work, dem, 3, COVERAGE_RASTER=path)
    (overviews := Path(f"{path}.ovr")).write_bytes(Path(work.raster(GROUND[::2, ::2])).read_bytes())
    lock(monkeypatch, overviews, writable=True)
    monkeypatch.setattr(
        os, "unlink", lambda each, **more: denied() if each == overviews else unlink(each, **more)
    )
    found = site(work, dem, 1, COVERAGE_RASTER=path)
    raster = gdal.Open(found["COVERAGE_RASTER"])
    assert (raster.GetRasterBand(1).GetOverviewCount(), work.log.warnings) == (0, [])


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
@pytest.mark.parametrize(("is_open", "advice"), [(True, "Close the file"), (False, "is writable")])
def test_a_table_that_excel_has_open_is_told_from_a_read_only_one(
    work, dem, monkeypatch, ending, is_open, advice
):
    (path := Path(work.path(ending))).write_text("old")
    usual = Path.open
    monkeypatch.setattr(
        Path, "open", lambda each, *a, **k: denied() if each == path else usual(each, *a, **k)
    )
    monkeypatch.setattr(os, "access", lambda *_: is_open)
    assert advice in work.refusal("sequentialsiting", INPUT=dem, OUTPUT=str(path))


def test_a_denied_folder_is_tried_once(work, dem, monkeypatch):
    attempts, mkdir = [], Path.mkdir

    def guarded(self, *more, **named):
        if self.parent == work.folder:
            attempts.append(self)
            denied()
        mkdir(self, *more, **named)

    monkeypatch.setattr(Path, "mkdir", guarded)
    path = work.path(".tif")
    message = work.refused_at_once("totalviewshed", INPUT=dem, OUTPUT=path)
    assert f"{path}: Access is denied" in message
    assert len(attempts) == 1


def test_working_folders_are_not_for_their_owner_only(tmp_path):
    from viewsite.support.folders import new_folder

    (tmp_path / "plain").mkdir()
    assert new_folder(tmp_path).stat().st_mode == (tmp_path / "plain").stat().st_mode


@pytest.mark.parametrize(
    ("provider", "source"),
    [
        ("gdal", "{dem}|credential:AZURE_CLIENT_SECRET=hunter2"),
        ("gdal", "{dem}|option:API_TOKEN=hunter2"),
        ("gdal", "{dem} authcfg='hunter2'"),
        ("gdal", "/vsicurl/https://example.org/dem.tif?access_token=hunter2"),
        ("gdal", "/vsizip//vsicurl/https://me:hunter2@example.org/dem.zip/dem.tif"),
        ("gdal", "/vsizip/vsicurl/https://example.org/hunter2/dem.zip/dem.tif"),
        ("ogr", "PG:dbname=masts password=hunter2"),
        ("postgres", "dbname='masts' user='me' password='hunter2' table=\"masts\" (geom)"),
    ],
)
def test_the_report_shows_no_secret_of_a_source(dem, provider, source):
    class Layer:
        """Only its texts, so that nothing is opened."""

        providerType = staticmethod(lambda: provider)
        crs = QgsCoordinateReferenceSystem

        def source(self):
            return source.format(dem=dem)

        def name(self):
            return self.source().rpartition("/")[2]

    origin = Origin.of(Layer())
    assert "hunter2" not in origin.name + safe_source(origin)


def test_the_report_names_plain_files_and_layers(work, dem):
    report = site(work, dem, REPORT=work.path(".html"))["REPORT"]
    assert dem in Path(report).read_text(encoding="utf-8")
    assert safe_name("Masts & towers (2024)") == "Masts & towers (2024)"
