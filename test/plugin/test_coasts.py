"""Water and buried ground, through Processing."""

import numpy as np
import pytest
from terrains import mountains, public
from workbench import NORTH, WEST, cells, read, report_of, rows

COAST = np.maximum(mountains((60, 70), 4) - 640, 0).round()
KILOMETRES = (WEST, 100, 0, NORTH, 0, -100)


def on_grid(work, row, column):
    return work.layer([f"POINT({WEST + 100 * column + 50} {NORTH - 100 * row - 50})"])


def test_the_dialogs_get_the_better_defaults_and_scripts_keep_theirs(provider):
    for algorithm in (
        each for each in provider.algorithms() if each.parameterDefinition("SURFACE")
    ):
        water, buried = map(algorithm.parameterDefinition, ("WATER", "COUNT_BURIED"))
        assert (water.defaultValue(), water.defaultValueForGui()) == (0, 1)
        assert (buried.defaultValue(), buried.defaultValueForGui()) == (True, False)


def test_sea_as_zero(work):
    ground = np.maximum(np.hypot(*np.indices((41, 41)) - 20) - 12, 0) ** 2 / 10
    common = {"INPUT": work.raster(ground), "SITES": 1, "OBSERVER_HEIGHT": 1, "MAX_DISTANCE": 500}
    assert ground[cells(work.run("sequentialsiting", **common)["OUTPUT"])[0]] == 0
    assert work.warned("(1) stand in what looks like sea") == 1
    assert work.warned("(WATER)") == 2
    result = work.run("sequentialsiting", WATER=1, REPORT=work.path(".html"), **common)
    assert not work.log.warnings
    assert "of the area to cover is water, and is left out" in report_of(result)
    assert np.hypot(*np.subtract(cells(result["OUTPUT"])[0], 20)) > 11


def test_san_francisco(work):
    dem = str(public("terrain/N37W123.hgt"))
    common = {"INPUT": dem, "WATER": 1, "OBSERVER_HEIGHT": 30, "MAX_DISTANCE": 15_000}
    siting = work.run("sequentialsiting", SITES=5, DIRECTIONS=48, **common)
    assert all(site["elevation"] > 0 for site in rows(siting["OUTPUT"]))
    report = work.run("coveragereport", OBSERVERS=siting["OUTPUT"], REPORT=None, **common)
    assert report["COVERAGE"] == siting["COVERAGE"]
    assert report["TOTAL_WEIGHT"] == pytest.approx(np.count_nonzero(read(dem)), rel=0.02)


def test_a_gap_of_zeros(work):
    ground = np.full((40, 40), 800.0)
    ground[:10] = 0
    common = {"INPUT": work.raster(ground), "OBSERVERS": work.points([(30, 10)]), "REPORT": None}
    for values, expected, warnings in (
        ({}, (75, 1600), 1),
        ({"WATER": 1}, (100, 1200), 0),
        ({"WATER": 1, "COUNT_WATER": True}, (75, 1600), 0),
    ):
        result = work.run("coveragereport", **common, **values)
        assert (result["COVERAGE"], result["TOTAL_WEIGHT"]) == expected
        assert len(work.log.warnings) == warnings


@pytest.mark.parametrize("sea", [-200, np.nan])
def test_sea_bed_or_sea_as_nodata(work, sea):
    ground = np.full((21, 601), 2.0)
    ground[:, 5:596] = sea
    common = {"INPUT": work.raster(ground, KILOMETRES), "OBSERVERS": on_grid(work, 10, 4)}
    for choice in (0, 1):
        assert work.map("viewshed", WATER=choice, **common)[10, 596] == 1
        assert work.warned("(WATER)") == 1
    view = work.map("viewshed", WATER=2, **common)
    assert (view[10, 596], work.log.warnings) == (0, [])
    assert np.array_equal(np.isnan(view), np.isnan(ground))
    sites = rows(work.run("sequentialsiting", WATER=2, SITES=2, **common)["OUTPUT"])
    assert [site["elevation"] for site in sites] == [2, 2]


def test_land_below_sea_level_stays_land(work):
    polder = (mountains((40, 40), 2, relief=12) - 506).round()
    assert (polder == 0).sum() > 50
    common = {"INPUT": work.raster(polder), "OBSERVER_HEIGHT": 2, "SITES": 3}
    plain, found = (work.run("sequentialsiting", WATER=each, **common) for each in (0, 1))
    assert (cells(found["OUTPUT"]), found["COVERAGE"]) == (
        cells(plain["OUTPUT"]),
        plain["COVERAGE"],
    )
    assert not work.log.warnings


def test_a_water_level_equals_raising_the_dem_by_hand(work):
    ground = mountains((60, 70), 5)
    raised = {
        "INPUT": work.raster(np.maximum(ground, 620)),
        "WEIGHTS": work.raster(1.0 * (ground > 620)),
    }
    flooded = {"INPUT": work.raster(ground), "WATER": 2, "WATER_LEVEL": 620}
    for algorithm in ("viewshed", "totalviewshed"):
        one, other = (
            work.map(algorithm, OBSERVERS=work.points([(5, 5)]), **each)
            for each in (raised, flooded)
        )
        assert np.array_equal(one, other)


def test_tiles_agree_along_a_coast(work, monkeypatch):
    from scipy import ndimage

    common = {
        "INPUT": work.raster(COAST),
        "WATER": 1,
        "MAX_DISTANCE": 70,
        "UNITS": 1,
        "REPORT": None,
    }
    common["OBSERVERS"] = work.points([(row, row) for row in range(0, 60, 4)])
    whole = work.run("coveragereport", **common), work.map("totalviewshed", **common)
    monkeypatch.setattr("viewsite.core.model.window.SMALLEST_TILE", 7)
    tiled = work.run("coveragereport", **common), work.map("totalviewshed", **common)
    assert whole[0]["TOTAL_WEIGHT"] == np.sum(~ndimage.binary_opening(COAST == 0, np.ones((5, 5))))
    for name in ("TOTAL_WEIGHT", "COVERED_WEIGHT"):
        assert whole[0][name] == tiled[0][name]
    assert np.allclose(whole[1], tiled[1], atol=1e-3)


def test_buried_demand_is_left_out_at_the_height_that_the_sites_look(work):
    tops = np.zeros((30, 30))
    tops[:5], tops[5:10] = 4, 9
    common = {"INPUT": work.raster(0 * tops), "SURFACE": work.raster(tops), "COUNT_BURIED": False}
    siting = work.run("sequentialsiting", SITES=1, TARGET_HEIGHT=5, **common)
    assert (work.noted("16.7% of the area to cover lies under"), work.log.warnings) == (1, [])
    report = work.run("coveragereport", OBSERVERS=siting["OUTPUT"], **common)
    assert (report["COVERAGE"], report["TOTAL_WEIGHT"]) == (siting["COVERAGE"], 750)
