"""A plan holds its whole question: its file, its report, and its sites as points."""

import shutil
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from plan_bench import NEAR, SHAPE, edited, landscape, planned, revised, sites, table
from qgis.core import (
    QgsGeometry,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingUtils,
    QgsVectorLayer,
)
from terrains import mountains
from workbench import box, cells, point, read, report_of, rows, xy

from viewsite.algorithms.studies.copies import copy_of_sites
from viewsite.core import Observer, Sight, Terrain, viewshed

LINKED = {"CONNECTED": True, "FREQUENCY": 868, "LINK_RANGE": 900}
RUNS = {
    "in sequence": ("sequentialsiting", {"SITES": 3}),
    "cameras": ("sequentialsiting", {"SITES": 3, "FIELD_OF_VIEW": 70.3, "HEADING_STEP": 22.5}),
    "a sector": ("sequentialsiting", {"SITES": 2, "AZIMUTH_FROM": 45, "AZIMUTH_TO": 200.3}),
    "on roofs": ("sequentialsiting", {"SITES": 3, "STAND_ON": 1, "TARGET_HEIGHT": 2}),
    "linked": ("sequentialsiting", {"SITES": 4, **LINKED}),
    "at once": ("ilpsiting", {"SITES": 3, "MODEL": 1, "TIME_LIMIT": 1}),
    "improved": ("improvesites", {"MAX_MOVE": 200}),
    "assessed": ("coveragereport", {"USE_POINT_FIELDS": False}),
}


def sql(path, *statements):
    with closing(sqlite3.connect(path)) as database, database:
        for each in statements:
            database.execute(each)


@pytest.fixture
def simple(work):
    dem = work.raster(mountains(SHAPE) / 4)
    return dem, planned(work, INPUT=dem, SITES=3, **NEAR)


@pytest.mark.parametrize("name", RUNS)
def test_the_report_repeats_the_run_after_the_folder_has_moved(work, name):
    algorithm, own = RUNS[name]
    given = landscape(work) | NEAR | own
    given["EXISTING"] = work.points(
        [(30, 30), (12, 50)], name=["Mill", None], observ_hgt=[25, None]
    )
    if algorithm in ("improvesites", "coveragereport"):
        given["OBSERVERS"] = work.points([(10, 20), (45, 55)], radius=[400, 900], owner=["A", "B"])
    run = planned(work, algorithm, **given, EXISTING_HEIGHT=18, COVERAGE_RASTER="TEMPORARY_OUTPUT")
    del given
    work.folder = work.folder.rename(work.folder.with_name("moved"))
    plan = str(work.folder / Path(run["PLAN"]).name)
    report = work.run("planreport", INPUT=plan, COVERAGE_RASTER="TEMPORARY_OUTPUT")
    for figure in ("COVERAGE", "EXISTING_COVERAGE"):
        assert report[figure] == pytest.approx(run[figure], abs=1e-9)
    assert np.array_equal(
        read(report["COVERAGE_RASTER"]), read(run["COVERAGE_RASTER"]), equal_nan=True
    )
    assert not work.warned("has changed")
    status = "keep" if algorithm == "coveragereport" else "proposed"
    assert list(sites(plan, status).values()) == cells(run["OUTPUT"])
    assert list(sites(plan, "existing").values()) == [(30, 30), (12, 50)]
    assert ("868 MHz" in report_of(report, "OUTPUT")) == (name == "linked")


def test_the_table_keeps_names_and_attributes_and_one_heading(work):
    offered = work.points(
        [(10, 10), (30, 40), (50, 20)],
        name=["A", "B", "C"],
        status=["x", "y", "z"],
        azim_1=[10] * 3,
        azim_2=[100] * 3,
    )
    plan = planned(work, INPUT=work.raster(mountains(SHAPE)), SITES=3, CANDIDATES=offered, **NEAR)[
        "PLAN"
    ]
    found = rows(table(plan))
    assert {(row["name"], row["src_status"]) for row in found} == {
        ("A", "x"),
        ("B", "y"),
        ("C", "z"),
    }
    assert {(row["status"], row["heading"], row["fov"]) for row in found} == {("proposed", 55, 90)}
    assert "azim_1" not in table(plan).fields().names()


def test_a_temporary_raster_is_copied_in(work):
    dem = QgsProcessingUtils.generateTempFilename("dem.tif")
    shutil.copy(work.raster(mountains(SHAPE), nodata=-1), dem)
    run = planned(work, INPUT=dem, SITES=2, **NEAR)
    Path(dem).unlink()
    assert work.run("planreport", INPUT=run["PLAN"])["COVERAGE"] == pytest.approx(run["COVERAGE"])
    assert not work.log.warnings


def test_a_plan_serves_as_points_and_warns_of_other_settings(work):
    given = landscape(work)
    run = planned(work, **given, SITES=3, STAND_ON=1, **NEAR)
    same = work.run("coveragereport", **given, OBSERVERS=run["PLAN"], REPORT=None)
    assert same["COVERAGE"] == pytest.approx(run["COVERAGE"])
    assert not work.log.warnings
    edited(run["PLAN"], {2: {"status": "refused"}})
    other = work.run("coveragereport", INPUT=given["INPUT"], OBSERVERS=run["PLAN"], REPORT=None)
    assert [row["rank"] for row in rows(other["OUTPUT"])] == [1, 3]
    (warning,) = (each for each in work.log.warnings if "planreport" in each)
    assert all(
        f"({name})" in warning for name in ("SURFACE", "WATER", "WEIGHTS", "TARGETS", "REFRACTION")
    )
    assert work.warned("stand on a surface") == 1


def test_a_status_means_nothing_outside_a_plan(work):
    points = work.points([(5, 5), (9, 9)], status=["refused", "nonsense"])
    result = work.run(
        "coveragereport", INPUT=work.raster(mountains(SHAPE)), OBSERVERS=points, REPORT=None
    )
    assert result["SITE_COUNT"] == 2


def test_unsaved_edits_count_and_an_empty_row_takes_the_plans_sight(work, simple):
    dem, run = simple
    layer = edited(run["PLAN"], {1: {"status": "refused"}}, added=[(5, 60)], save=False)
    report = work.run("planreport", INPUT=layer)
    left = [*list(sites(run["PLAN"]).values())[1:], (5, 60)]
    expected = work.run(
        "coveragereport", INPUT=dem, OBSERVERS=work.points(left), REPORT=None, **NEAR
    )
    assert report["COVERAGE"] == pytest.approx(expected["COVERAGE"])
    assert layer.isModified()
    layer.rollBack()


def test_room_and_alternatives_against_brute_force(work):
    ground = (mountains((24, 26)) / 6).astype(np.float32)
    weights = (np.random.default_rng(2).random(ground.shape) ** 4).astype(np.float32)
    given = {"INPUT": work.raster(ground), "WEIGHTS": work.raster(weights), "MAX_DISTANCE": 300}
    plan = planned(work, **given, SITES=2, EXCLUDED=work.layer([box(0, 0, 24, 4)]))["PLAN"]
    report = work.run(
        "planreport",
        INPUT=plan,
        ROOM_SHARE=80,
        ROOM="TEMPORARY_OUTPUT",
        ALTERNATIVES="TEMPORARY_OUTPUT",
    )
    terrain, sight = Terrain(ground, 30), Sight(10, 0, 300)
    views = {
        cell: viewshed(terrain, Observer(*cell, sight)) > 0 for cell in np.ndindex(ground.shape)
    }
    standing = sites(plan)
    assert [row["site"] for row in rows(report["ROOM"])] == [1, 2]
    for room in rows(report["ROOM"]):
        other = views[standing[3 - room["site"]]]
        adds = {cell: weights[view & ~other].sum(dtype=float) for cell, view in views.items()}
        needed = 0.8 * adds[standing[room["site"]]]
        inside = {
            cell for cell in views if room.geometry().contains(QgsGeometry.fromWkt(point(*cell)))
        }
        assert inside == {cell for cell in views if adds[cell] >= needed and cell[1] >= 4}
    alternatives = rows(report["ALTERNATIVES"])
    assert len(alternatives) == 6
    for row, cell in zip(alternatives, cells(report["ALTERNATIVES"]), strict=True):
        seen = views[cell] | views[standing[3 - row["site"]]]
        assert row["cover_pct"] == pytest.approx(
            100 * weights[seen].sum() / weights.sum(), abs=1e-4
        )


def test_a_comparison_counts_the_ground_gained_and_lost(work, simple):
    dem, run = simple
    other = planned(
        work,
        "coveragereport",
        INPUT=dem,
        OBSERVERS=work.points([(5, 5), (50, 60)]),
        CURVATURE=False,
        **NEAR,
    )
    report = work.run(
        "planreport", INPUT=run["PLAN"], COMPARE=other["PLAN"], ADDED="TEMPORARY_OUTPUT"
    )
    assert work.warned("(CURVATURE)") == 1
    assert "Sites added: 3. Dropped: 2. Moved: 0." in report_of(report, "OUTPUT")
    now, before = (
        work.map("viewshed", INPUT=dem, OBSERVERS=each["PLAN"]) > 0 for each in (run, other)
    )
    assert np.array_equal(read(report["ADDED"]), np.select([now & before, now, before], [1, 2, 3]))
    assert report["COMPARED_COVERAGE"] == pytest.approx(100 * before.mean())


def test_added_is_nodata_outside_the_area_to_cover(work):
    given = {"INPUT": work.raster(mountains(SHAPE) / 4), **NEAR}
    mast, area = work.points([(30, 30)]), work.layer([box(10, 10, 50, 60)])
    plan = planned(work, **given, SITES=2, EXISTING=mast, TARGETS=area)["PLAN"]
    old, every = (work.map("viewshed", **given, OBSERVERS=each) > 0 for each in (mast, plan))
    expected = np.full(SHAPE, np.nan)
    expected[10:50, 10:60] = np.select([old, every], [1, 2])[10:50, 10:60]
    added = read(work.run("planreport", INPUT=plan, ADDED="TEMPORARY_OUTPUT")["ADDED"])
    assert np.array_equal(added, expected, equal_nan=True)
    assert np.array_equal(read(f"GPKG:{plan}:coverage")[:40, :50], expected[10:50, 10:60])


def test_the_network_is_whole_in_the_report_and_the_kmz(work):
    flat, masts = (
        work.raster(np.full(SHAPE, 5.0)),
        work.points([(5, 5), (5, 25), (25, 5)], name=["A & B", "C", "D"]),
    )
    run = planned(
        work, INPUT=flat, SITES=1, EXISTING=masts, LINKS="TEMPORARY_OUTPUT", **NEAR, **LINKED
    )
    report = work.run(
        "planreport", INPUT=run["PLAN"], LINKS="TEMPORARY_OUTPUT", KMZ=work.path(".kmz")
    )
    own, whole = (
        {(row["from_id"], row["to_id"]) for row in rows(each["LINKS"])} for each in (run, report)
    )
    assert own
    assert whole == own | {(2, 3), (2, 4), (3, 4)}
    assert zipfile.ZipFile(report["KMZ"]).namelist() == ["doc.kml", "coverage.png"]
    field = gdal.OpenEx(f"/vsizip/{{{report['KMZ']}}}/doc.kml", gdal.OF_VECTOR)
    marks = {
        each["Name"]: each.GetGeometryRef().Clone()
        for index in range(field.GetLayerCount())
        for each in field.GetLayer(index)
        if each.GetGeometryRef()
    }
    # The usual grid starts on the central meridian of its zone, at 42.45° north.
    assert marks["2 A & B"].GetPoint_2D() == pytest.approx((3.002, 42.451), abs=1e-3)
    assert sum("–" in name for name in marks) == len(whole)


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("UPDATE viewsite_plan SET value = '3' WHERE key = 'format'", "newest ViewSite"),
        ("UPDATE viewsite_plan SET value = substr(value, 9) WHERE key = 'manifest'", "is damaged"),
        ("DELETE FROM viewsite_plan", "is damaged"),
    ],
)
@pytest.mark.parametrize("algorithm", ["planreport", "reviseplan"])
def test_a_damaged_or_newer_plan_is_refused_and_left_alone(
    work, simple, algorithm, statement, words
):
    plan = simple[1]["PLAN"]
    sql(plan, statement)
    assert words in work.refusal(algorithm, INPUT=plan)
    assert len(sites(plan)) == 3


def test_a_foreign_layer_is_no_plan(work, simple):
    plain = work.run(
        "coveragereport",
        INPUT=simple[0],
        OBSERVERS=simple[1]["PLAN"],
        OUTPUT=work.path(".gpkg"),
        REPORT=None,
    )["OUTPUT"]
    for foreign in (plain, work.points([(1, 1)])):
        assert "is no plan" in work.refusal("planreport", INPUT=foreign)
    assert "holds other data" in work.refusal("sequentialsiting", INPUT=simple[0], PLAN=plain)
    assert ".gpkg" in work.refusal("sequentialsiting", INPUT=simple[0], PLAN=work.path(".shp"))
    assert QgsVectorLayer(plain).featureCount() == 3


@pytest.mark.parametrize(
    ("change", "words"),
    [({"status": "maybe"}, "Site 2 of"), ({"cell": (-9, 3), "name": "Far"}, "2 (Far)")],
)
def test_a_bad_row_is_named(work, simple, change, words):
    edited(simple[1]["PLAN"], {2: change})
    for algorithm in ("planreport", "reviseplan"):
        assert words in work.refusal(algorithm, INPUT=simple[1]["PLAN"])


def test_a_changed_raster_warns_and_a_missing_one_is_named(work, simple):
    dem, run = simple
    assert "would overwrite" in work.refusal("planreport", INPUT=run["PLAN"], ADDED=dem)
    assert "would overwrite" in work.refusal("reviseplan", INPUT=run["PLAN"], OUTPUT=run["PLAN"])
    Path(work.raster(mountains(SHAPE) / 3)).replace(dem)
    work.run("planreport", INPUT=run["PLAN"])
    assert work.warned("has changed") == 1
    Path(dem).unlink()
    assert dem in work.refusal("planreport", INPUT=run["PLAN"])


def test_a_plan_is_replaced_whole(work, simple):
    dem, run = simple
    work.run("sequentialsiting", INPUT=dem, SITES=1, PLAN=run["PLAN"], OUTPUT=None, **NEAR)
    assert list(sites(run["PLAN"])) == [1]


def test_a_plan_that_holds_other_layers_is_not_replaced(work, simple):
    dem, run = simple
    notes = f"{run['PLAN']}|layername=notes"
    work.run("candidates", INPUT=dem, OUTPUT=notes)
    assert "holds other data" in work.refusal("sequentialsiting", INPUT=dem, PLAN=run["PLAN"])
    assert rows(notes)


def test_tables_lines_and_mixed_shapes_are_copied_in(work):
    line = "LINESTRING({} {}, {} {})".format(*xy(30, 2), *xy(34, 66))
    shapes = {
        point(5, 5): "40,5",
        line: "2",
        box(40, 10, 55, 30): "0,5",
        f"GEOMETRYCOLLECTION({point(9, 60)}, {box(0, 30, 6, 40)})": "3",
    }
    targets = Path(work.path(".csv"))
    targets.write_text(
        "WKT;worth\n" + "".join(f'"{shape}";{worth}\n' for shape, worth in shapes.items())
    )
    given = {
        "TARGETS": str(targets),
        "TARGET_WEIGHT": "worth",
        "ALLOWED": work.layer([line]),
        "ALLOWED_DISTANCE": 100,
    }
    run = planned(work, INPUT=work.raster(mountains(SHAPE) / 8), SITES=2, **given, **NEAR)
    targets.unlink()
    assert work.run("planreport", INPUT=run["PLAN"])["COVERAGE"] == pytest.approx(run["COVERAGE"])
    more = work.run("reviseplan", INPUT=run["PLAN"], SITES=3, TIME_LIMIT=1)["OUTPUT"]
    road = QgsGeometry.fromWkt(line)
    assert [row.geometry().distance(road) <= 100.1 for row in rows(table(more))] == [True] * 3


def test_a_plan_passes_through_a_graphical_model(work):
    source, model = QgsProcessingModelChildParameterSource, QgsProcessingModelAlgorithm()
    given = {"INPUT": work.raster(mountains(SHAPE) / 8), "SITES": 2, **NEAR}
    steps = {
        "sequentialsiting": {name: source.fromStaticValue(value) for name, value in given.items()},
        "planreport": {"INPUT": source.fromChildOutput("sequentialsiting", "PLAN")},
    }
    for name, parameters in steps.items():
        child = QgsProcessingModelChildAlgorithm(f"viewsite:{name}")
        child.setChildId(name)
        for parameter, value in parameters.items():
            child.addParameterSources(parameter, [value])
        model.addChildAlgorithm(child)
    results = work.run(model)["CHILD_RESULTS"]
    assert results["planreport"]["COVERAGE"] == pytest.approx(
        results["sequentialsiting"]["COVERAGE"]
    )


def test_the_sites_of_a_plan_are_imported_without_its_refused_one(work):
    plan = planned(work, SITES=3, **landscape(work), **NEAR)["PLAN"]
    layer = edited(plan, {1: {"status": "refused"}})
    assert cells(work.run("importsites", INPUT=layer)["OUTPUT"]) == [sites(plan)[2], sites(plan)[3]]


def test_later_reports_still_say_what_was_left_out_as_the_plan_was_made(work):
    masts = work.points([(5, 5), (-9, 5)], name=["Mill", "Astray"])
    given = {"INPUT": work.raster(mountains(SHAPE) / 8), "EXISTING": masts, **NEAR}
    first = planned(work, **given, SITES=1)["PLAN"]
    second = revised(work, first, SITES=2, TIME_LIMIT=1, REPORT=work.path(".html"))
    assert "kept ones" not in report_of(second)
    report = work.run("planreport", INPUT=second["OUTPUT"])
    for page in (report_of(second), report_of(report, "OUTPUT")):
        assert page.count("left out: 2 (Astray)") == 1
        assert "Read the warnings below (1)" in page
    assert not work.log.warnings


def test_the_report_on_the_panels_copy_names_the_plan_to_repeat_it(work, simple):
    plan = simple[1]["PLAN"]
    report = work.run("planreport", INPUT=copy_of_sites(table(plan), Path(plan)))
    assert f"INPUT&#39;: &#39;{plan}&#39;" in report_of(report, "OUTPUT")
