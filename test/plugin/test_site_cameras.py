"""Cameras through Processing, against the separately written projection.

The cells are 30 m wide, so the town is that of giants: 90 m houses, and a few pixels a metre.
"""

import base64
import re
from pathlib import Path

import numpy as np
import projection
import pytest
from plan_bench import edited, revised, table
from qgis.core import QgsVectorLayer
from workbench import SIZE, box, cells, read, report_of, rows

from viewsite.core import Camera, Observer

GROUND = (np.add.outer(np.arange(26.0), np.arange(32.0)) * 2).astype(np.float32)
HOUSES = (4, 5, 10, 12), (14, 18, 21, 24)
BUILT, SURFACE = np.zeros(GROUND.shape, bool), GROUND.copy()
for (top, left, bottom, right), height in zip(HOUSES, (90, 40), strict=True):
    BUILT[top:bottom, left:right] = True
    SURFACE[top:bottom, left:right] = np.median(GROUND[top:bottom, left:right]) + height
LENS = {"OBSERVER_HEIGHT": 60, "PIXELS_PER_METRE": 3, "CURVATURE": False, "HEADING_STEP": 30}


@pytest.fixture
def town(work):
    houses = work.layer([box(*each) for each in HOUSES], name=["Hall", "Barn"], metres=[90, 40])
    return LENS | {
        "INPUT": work.raster(GROUND),
        "BUILDINGS": houses,
        "HEIGHT_FIELD": "metres",
        "PLAN": work.path(".gpkg"),
        "REPORT": None,
        "SITES": 3,
    }


def cameras_of(layer):
    return [
        Observer(
            *cell,
            Camera(
                row["observ_hgt"], row["target_hgt"], on_surface=bool(row["on_surface"]),
                curvature=False, field_of_view=row["fov"], pixels_wide=row["pixels_w"],
                pixels_high=row["pixels_h"], density=row["density"],
            ).aimed(row["heading"], row["tilt"]),
        )
        for row, cell in zip(rows(layer), cells(layer), strict=True)
        if "status" not in row.fields().names() or row["status"] != "refused"
    ]  # fmt: skip


def views_of(layer, needs=None):
    return [projection.covered(GROUND, SURFACE, SIZE, each, needs) for each in cameras_of(layer)]


def percent(layer, needs=None):
    return pytest.approx(100 * np.any(views_of(layer, needs), axis=0)[~BUILT].mean())


def is_beside_a_house(row, column):
    around = BUILT[row - 1 : row + 2, column], BUILT[row, column - 1 : column + 2]
    return not BUILT[row, column] and any(each.any() for each in around)


@pytest.mark.parametrize("mount", range(4))
def test_each_mount_gives_the_same_figure_in_every_dialog(work, town, mount):
    result = work.run("sitecameras", **town, MOUNT=mount, DENSITY=work.path(".tif"))
    assert not work.log.warnings
    assert result["COVERAGE"] == percent(result["OUTPUT"]) == percent(table(result["PLAN"]))
    assert result["UPPER_BOUND"] >= result["COVERAGE"] > 30
    for row, cell in zip(rows(result["OUTPUT"]), cells(result["OUTPUT"]), strict=True):
        if BUILT[cell]:
            assert (mount >= 2, row["observ_hgt"], row["on_surface"]) == (True, 1, 1)
            assert row["above_m"] == pytest.approx(SURFACE[cell] - GROUND[cell] + 1)
        else:
            assert mount == 0 or (mount != 2 and is_beside_a_house(*cell))
            wall = (
                SURFACE[cell[0] - 1 : cell[0] + 2, cell[1] - 1 : cell[1] + 2].max()
                if mount
                else 999
            )
            assert row["above_m"] == pytest.approx(min(60, wall - GROUND[cell]), abs=0.11)
    shown = [
        projection.shown(GROUND, SURFACE, SIZE, each.cell, each.sight)
        for each in cameras_of(result["OUTPUT"])
    ]
    best = np.max(shown, axis=0)
    np.testing.assert_allclose(read(result["DENSITY"]), best * (best >= 1), rtol=1e-6)

    assert work.run("planreport", INPUT=result["PLAN"])["COVERAGE"] == result["COVERAGE"]
    given = {"INPUT": town["INPUT"], "SURFACE": work.raster(SURFACE), "CURVATURE": False}
    for points in (result["OUTPUT"], result["PLAN"]):
        again = work.run(
            "coveragereport", **given, OBSERVERS=points, COUNT_BURIED=False, REPORT=None
        )
        assert again["COVERAGE"] == result["COVERAGE"]
    counts = work.map("viewshed", **given, OBSERVERS=result["OUTPUT"])
    assert np.array_equal(counts, np.sum(views_of(result["OUTPUT"]), axis=0))


def test_the_gate_needs_more_pixels_than_the_yard_also_in_a_revision(work, town):
    areas = work.layer([box(0, 0, 26, 32), box(12, 8, 14, 10)], need=[None, 9])
    needs = np.zeros(GROUND.shape)
    needs[12:14, 8:10] = 9
    first = work.run("sitecameras", **town, MOUNT=1, TARGETS=areas, DENSITY_FIELD="need")
    assert first["COVERAGE"] == percent(first["OUTPUT"], needs)
    drawn = rows(QgsVectorLayer(f"{first['PLAN']}|layername=views"))
    sizes = [SIZE**2 * each.sum() for each in views_of(first["OUTPUT"], needs)]
    assert [each.geometry().area() for each in drawn] == pytest.approx(sizes)

    edited(first["PLAN"], {1: {"status": "refused"}, 2: {"status": "keep", "tilt": -32}}, [(24, 3)])
    second = revised(work, first["PLAN"], SITES=4)
    assert work.warned("have no heading") == 1
    sites = table(second["OUTPUT"])
    assert second["COVERAGE"] == percent(sites, needs)
    assert [row["tilt"] for row in rows(sites) if row["site"] == 2] == [-32]
    for row, cell in zip(rows(sites), cells(sites), strict=True):
        assert row["status"] != "proposed" or is_beside_a_house(*cell)
    report = work.run("planreport", INPUT=second["OUTPUT"], ALTERNATIVES="memory:")
    assert report["COVERAGE"] == second["COVERAGE"]
    assert all(is_beside_a_house(*each) for each in cells(report["ALTERNATIVES"]))

    work.run("coveragereport", INPUT=town["INPUT"], OBSERVERS=second["OUTPUT"], REPORT=None)
    assert work.warned("DENSITY_FIELD")


def test_the_schedule_names_each_mount_and_has_each_picture(work, town):
    result = work.run("sitecameras", **town | {"REPORT": work.path(".html")}, MOUNT=1)
    page = report_of(result)
    schedule = page.split("s schedule</h2>")[1].split("</table>")[0]
    lines = [re.findall(r"<td[^>]*>(.*?)</td>", each) for each in schedule.split("<tr")[2:]]
    for line, row, cell in zip(lines, rows(result["OUTPUT"]), cells(result["OUTPUT"]), strict=True):
        assert line[1:3] == ["Wall", "Hall" if cell[0] < 12 else "Barn"]
        assert line[5:8] == [
            f"{row['above_m']:.1f} m",
            f"{row['heading']:.1f}°",
            f"{row['tilt']:g}°",
        ]
        assert line[8:] == ["90°, 1920 × 1080", "38.4 m", "7.7 m", "3.8 m"]
    pictures = re.findall(r'<figure><img[^>]*base64,([^"]*)"', page)
    assert [base64.b64decode(each)[1:4] for each in pictures] == [b"PNG"] * 3


def test_a_camera_that_looks_past_its_ground_gets_a_better_aim_in_the_report(work):
    fields = {"tilt": [-10], "pixels_w": [1920], "pixels_h": [1080], "density": [1], "fov": [90]}
    given = {
        "INPUT": work.raster(np.zeros((26, 32))),
        "TARGETS": work.layer([box(13, 11, 14, 30)]),
        "REPORT": work.path(".html"),
        "TARGET_HEIGHT": 1.5,
    }
    for heading, has_advice in ((50, True), (85, False)):
        camera = work.points([(13, 3)], heading=[heading], above_m=[1.5], **fields)
        report = work.run("coveragereport", **given, OBSERVERS=camera)["REPORT"]
        advice = "At bearing 90° and tilt 0° it would have its ground in the middle, and cover 100%"
        assert (advice in Path(report).read_text(encoding="utf-8")) == has_advice


def test_a_target_coverage_beside_cameras_that_are_mounted_and_under_the_rules(work, town):
    fields = {"tilt": [-20], "pixels_w": [1280], "pixels_h": [720], "density": [3], "fov": [60]}
    mounted = work.points([(2, 28)], heading=[225], above_m=[50], **fields)
    rules = {"EXISTING": mounted, "MIN_SPACING": 150, "EXCLUDED": work.layer([box(0, 0, 26, 10)])}
    result = work.run("sitecameras", **town | {"SITES": None}, **rules, TARGET_COVERAGE=55)
    assert work.noted("are cameras")
    assert result["COVERAGE"] == percent(table(result["PLAN"]))
    assert result["COVERAGE"] >= 55 > result["EXISTING_COVERAGE"] > 5
    assert result["FEWEST_POSSIBLE"] <= result["SITE_COUNT"]
    places = np.array([*cells(result["OUTPUT"]), (2, 28)])
    apart = np.linalg.norm(places[:, None] - places, axis=2) + 9 * np.eye(len(places))
    assert (apart.min() >= 5, places[:, 1].min() >= 10) == (True, True)

    capped = work.run("sitecameras", **town | {"SITES": 1}, TARGET_COVERAGE=55)
    assert (capped["SITE_COUNT"], work.warned("is not reached")) == (1, 1)


def test_a_wider_picture_with_the_usual_height_draws_a_warning(work, town):
    work.run("sitecameras", **town | {"SITES": 1}, MOUNT=1, PIXELS_WIDE=3840)
    assert work.warned("(PIXELS_HIGH) to 2160") == 1


def test_mounted_cameras_are_turned_and_tilted(work):
    fields = {"tilt": [0, 0], "pixels_w": [1920] * 2, "pixels_h": [1080] * 2, "density": [3, 3]}
    mounted = work.points(
        [(3, 8), (22, 20)], heading=[180, 0], fov=[70, 70], above_m=[60, 60], **fields
    )
    given = {"INPUT": work.raster(GROUND), "SURFACE": work.raster(SURFACE), "CURVATURE": False}
    result = work.run(
        "improvesites", **given, OBSERVERS=mounted, KEEP_POSITIONS=True, COUNT_BURIED=False
    )
    assert cells(result["OUTPUT"]) == [(3, 8), (22, 20)]
    assert result["COVERAGE"] == percent(result["OUTPUT"])
    assert result["COVERAGE"] > 3 * result["INITIAL_COVERAGE"]
    assert all(each["tilt"] < 0 and each["fov"] == 70 for each in rows(result["OUTPUT"]))


@pytest.mark.parametrize(
    ("wrong", "words"),
    [
        ({"PIXELS_PER_METRE": 0}, "(PIXELS_PER_METRE): the pixels a metre must be above 0"),
        ({"PIXELS_PER_METRE": 25}, "(PIXELS_PER_METRE): no camera 60 m high can show 25"),
        ({"PIXELS_PER_METRE": 40, "MOUNT": 2}, "(PIXELS_PER_METRE): no camera 3"),
        ({"FIELD_OF_VIEW": 180}, "FIELD_OF_VIEW"),
        ({"PIXELS_WIDE": 0}, "PIXELS_WIDE"),
        ({"MOUNT": 1, "BUILDINGS": None}, "Walls and roof edges need"),
    ],
)
def test_what_makes_no_sense_is_named(work, town, wrong, words):
    assert words in work.refusal("sitecameras", **town | wrong)


@pytest.mark.parametrize(("need", "words"), [(-2, "must be above 0"), (250, "can show 250")])
def test_an_area_that_needs_the_impossible_is_named(work, town, need, words):
    areas = work.layer([box(0, 0, 9, 9), box(12, 8, 14, 10)], name=["Yard", "Gate"], need=[2, need])
    refusal = work.refusal("sitecameras", **town, TARGETS=areas, DENSITY_FIELD="need")
    assert all(each in refusal for each in (words, "Gate", "DENSITY_FIELD"))


@pytest.mark.parametrize(("field", "value"), [("tilt", -120), ("pixels_w", 2.5), ("density", 900)])
def test_a_camera_with_a_senseless_field_is_named(work, field, value):
    fields = {"tilt": -20, "pixels_w": 1280, "pixels_h": 720, "density": 3, "fov": 60, "heading": 9}
    points = work.points(
        [(5, 5)], **{name: [each] for name, each in (fields | {field: value}).items()}
    )
    refusal = work.refusal("viewshed", INPUT=work.raster(GROUND), OBSERVERS=points)
    assert field in refusal


def test_mounted_cameras_are_held_to_a_higher_need(work, town):
    old = work.run("sitecameras", **town, MOUNT=1)
    new = work.run("sitecameras", **town | {"PIXELS_PER_METRE": 8}, MOUNT=1, EXISTING=old["OUTPUT"])
    assert work.warned("have a density below") == 1
    assert new["EXISTING_COVERAGE"] == percent(old["OUTPUT"], np.full(GROUND.shape, 8))
    assert work.run("planreport", INPUT=new["PLAN"])["COVERAGE"] == new["COVERAGE"]


def test_an_excluded_building_gets_no_camera_on_its_walls(work, town):
    hall = work.layer([box(*HOUSES[0])])
    first = work.run("sitecameras", **town, MOUNT=3)
    assert min(cells(first["OUTPUT"]))[0] < 12
    assert min(cells(table(revised(work, first["PLAN"], EXCLUDED=hall)["OUTPUT"])))[0] > 12
    assert min(cells(work.run("sitecameras", **town, MOUNT=1, EXCLUDED=hall)["OUTPUT"]))[0] > 12
    assert "(ALLOWED_DISTANCE)" in work.refusal("sitecameras", **town, MOUNT=1, ALLOWED=hall)


def test_an_edit_of_the_height_above_the_street_is_used_or_named(work, town):
    first = work.run("sitecameras", **town, MOUNT=1)
    edited(first["PLAN"], {1: {"status": "keep", "above_m": 20}})
    assert work.run("planreport", INPUT=first["PLAN"])["COVERAGE"] == first["COVERAGE"]
    assert work.warned("above_m that differs") == 1
    edited(first["PLAN"], {1: {"observ_hgt": None}})
    assert rows(table(revised(work, first["PLAN"])["OUTPUT"]))[0]["observ_hgt"] == 20
    assert not work.log.warnings


def test_a_point_that_is_added_on_a_roof_s_edge_takes_its_mount(work, town):
    first = work.run("sitecameras", **town, MOUNT=2)
    edited(first["PLAN"], added=[(14, 20)])
    added = [
        each for each in rows(table(revised(work, first["PLAN"])["OUTPUT"])) if each["site"] == 4
    ]
    assert [(each["observ_hgt"], each["on_surface"]) for each in added] == [(1, 1)]
    assert len(work.log.warnings) == work.warned("have no heading") == 1


def test_cameras_in_a_table_of_text_are_imported_whole(work, town):
    first = work.run("sitecameras", **town, OUTPUT=work.path(".csv"))
    imported = work.run("importsites", INPUT=first["OUTPUT"], CRS="EPSG:32631")["OUTPUT"]
    given = {"INPUT": town["INPUT"], "SURFACE": work.raster(SURFACE), "CURVATURE": False}
    again = work.run("coveragereport", **given, OBSERVERS=imported, COUNT_BURIED=False, REPORT=None)
    assert again["COVERAGE"] == first["COVERAGE"]
