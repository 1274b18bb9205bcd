"""What the fields of footprints mean: storeys, elevations, parts, and what is underground."""

import numpy as np
import pytest
from plan_bench import planned
from workbench import box

GROUND = np.full((12, 12), 400.0)


def raised(work, columns, shapes=None, **more):
    """The metres that the first cell of each row rises. By default each row has one building."""
    field, values = next(iter(columns.items()))
    shapes = shapes or [box(row, 0, row + 1, 2) for row in range(len(values))]
    given = {"INPUT": work.raster(GROUND), "BUILDINGS": work.layer(shapes, **columns)}
    surface = work.map("addbuildings", **given, HEIGHT_FIELD=field, **more)
    return (surface[: len(values), 0] - 400).round(2).tolist()


@pytest.mark.parametrize(
    ("name", "values", "means", "heights"),
    [
        ("building:levels", ["8", "2"], 1, [24, 6]),
        ("NB_ETAGES", [8, 2], 1, [24, 6]),
        ("roof_elev", [412, 430], 2, [12, 30]),
        ("dachhoehe", [412, 430], 2, [12, 30]),
    ],
)
def test_a_field_that_is_no_height(work, name, values, means, heights):
    assert raised(work, {name: values}) == list(map(float, values))
    assert len(work.log.warnings) == work.warned("(HEIGHT_MEANS)") == 1
    assert (raised(work, {name: values}, HEIGHT_MEANS=means), work.log.warnings) == (heights, [])


@pytest.mark.parametrize("name", ["height", "alt", "height_from_levels"])
def test_true_heights_draw_no_warning(work, name):
    assert (raised(work, {name: [12, 30, 828]}), work.log.warnings) == ([12, 30, 828], [])


def test_heights_that_are_read_as_something_else(work):
    assert raised(work, {"height": [12]}, HEIGHT_MEANS=1) == [36]
    assert work.warned("(HEIGHT_MEANS)") == 1
    assert raised(work, {"height": [12]}, HEIGHT_MEANS=2) == [10]
    assert work.warned("(HEIGHT_MEANS)") == 1


def test_the_elevation_of_a_roof_in_feet(work):
    assert raised(work, {"top": [1400]}, HEIGHT_MEANS=2, HEIGHT_UNIT=1) == [26.72]


def test_an_impossible_height_is_no_value(work):
    assert raised(work, {"h": [9999, 5e70, 20, 999, 1250, None]}) == [10, 10, 20, 10, 10, 10]
    assert work.warned("(4) an impossible height, which counts as empty: 1, 2, 4, 5.") == 1


@pytest.mark.parametrize(
    "marks",
    [
        {"location": ["underground", "surface", None]},
        {"is_underground": ["true", "false", None]},
        {"isUnderground": [1, 0, None]},
        {"Lage": ["Unterirdisch", "oberirdisch", "Am Tiefgarage-Weg"]},
        {"other_tags": ['"a"=>"b","location"=>"underground"', '"parking"=>"underground"', None]},
    ],
)
def test_what_is_underground_is_left_out(work, marks):
    columns = {"h": [-6, 8, 9], "building:levels:underground": [1, 1, 1]} | marks
    assert raised(work, columns) == [0, 8, 9]
    assert (work.noted("underground (1) are left out"), work.log.warnings) == (1, [])


@pytest.mark.parametrize(
    ("marks", "heights", "warnings"),
    [
        ({"building:part": [None, "yes", "roof"]}, [6, 50, 50], 0),
        ({"other_tags": [None, *['"building:part"=>"yes"'] * 2]}, [6, 50, 50], 0),
        ({}, [50, 50, 50], 1),
    ],
)
def test_parts_inside_a_taller_outline(work, marks, heights, warnings):
    shapes = [box(0, 0, 3, 2), box(0, 0, 1, 2), box(1, 0, 2, 2)]
    assert raised(work, {"h": [50, 6, 50]} | marks, shapes) == heights
    assert len(work.log.warnings) == work.warned("hidden by it: 2.") == warnings


def test_a_plan_keeps_what_the_heights_mean(work):
    # Two storeys hide the target from the camera, and 2 m would not. No garage is in the way.
    shapes, where = [box(0, 5, 12, 6), box(0, 2, 12, 3)], [None, "underground"]
    given = {
        "INPUT": work.raster(GROUND),
        "BUILDINGS": work.layer(shapes, levels=[2, 9], location=where),
        "TARGETS": work.points([(5, 4), (5, 10)]),
        "CANDIDATES": work.points([(5, 0)]),
    }
    more = {"HEIGHT_FIELD": "levels", "HEIGHT_MEANS": 1, "PIXELS_PER_METRE": 1, "SITES": 1}
    result = planned(work, "sitecameras", **given, **more)
    again = work.run("planreport", INPUT=result["PLAN"], REPORT=None)
    assert result["COVERAGE"] == again["COVERAGE"] == 50
