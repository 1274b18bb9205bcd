"""Ground that is nodata or water: under roofs, on links, and at sea."""

import brute_force
import numpy as np
import pytest
from qgis.core import NULL
from workbench import NORTH, WEST, box, cells, read, report_of, rows

from viewsite.core import Sight

FLAT = np.full((30, 40), 100.0)
METRE = (WEST, 1, 0, NORTH, 0, -1)


def at_metre(work, row, column, **columns):
    return work.layer([f"POINT({WEST + column + 0.5} {NORTH - row - 0.5})"], **columns)


@pytest.fixture
def block(work):
    """Ground that is nodata in five columns, under a block that is 15 m high."""
    ground, tops = FLAT.copy(), FLAT.copy()
    ground[:, 18:23], tops[:, 18:23] = np.nan, 115
    return {"INPUT": work.raster(ground, METRE), "SURFACE": work.raster(tops, METRE)}


@pytest.mark.parametrize("as_heights", [False, True])
def test_a_building_with_no_ground_blocks(work, block, as_heights):
    if as_heights:
        heights = work.raster(read(block["SURFACE"]) - 100, METRE)
        block |= {"SURFACE": heights, "SURFACE_IS_HEIGHT": True}
    view = work.map("viewshed", OBSERVERS=at_metre(work, 15, 5), OBSERVER_HEIGHT=2, **block)
    assert (view[:, :18].min(), view[:, 23:].max(), work.log.warnings) == (1, 0, [])
    assert np.isnan(view[:, 18:23]).all()
    both = work.layer([f"POINT({WEST + x} {NORTH - 15.5})" for x in (5.5, 35.5)])
    (link,) = rows(work.run("links", OBSERVERS=both, **block)["OUTPUT"])
    assert (link["visible"], link["clear_m"], link["nodata_m"]) == (
        0,
        pytest.approx(-5, abs=0.001),
        0,
    )


def test_a_camera_stands_on_a_roof_with_no_ground(work, block):
    roof = at_metre(work, 15, 18)
    assert "(STAND_ON)" in work.refusal("viewshed", OBSERVERS=roof, **block)
    view = work.map("viewshed", OBSERVERS=roof, STAND_ON=1, OBSERVER_HEIGHT=2, **block)
    expected = brute_force.visible(
        FLAT, 1, (15, 18), Sight(2, on_surface=True), read(block["SURFACE"])
    )
    assert np.array_equal(view == 1, expected)
    sited = work.run("sequentialsiting", SITES=1, STAND_ON=1, OBSERVER_HEIGHT=40, **block)
    (site,) = rows(sited["OUTPUT"])
    assert (18 <= site.geometry().asPoint().x() - WEST <= 23, site["elevation"]) == (True, NULL)
    again = work.run("coveragereport", OBSERVERS=sited["OUTPUT"], **block)
    assert (again["COVERAGE"], again["TOTAL_WEIGHT"]) == (sited["COVERAGE"], 30 * 35)
    (site,) = rows(work.run("sequentialsiting", SITES=1, OBSERVER_HEIGHT=40, **block)["OUTPUT"])
    assert site["elevation"] == 100


def test_footprints_stand_on_the_ground_around_them(work):
    ground = FLAT.copy()
    ground[10:15, 18:23] = ground[0, 0] = np.nan
    footprint = work.layer([box(10, 18, 15, 23)])
    surface = work.map(
        "addbuildings", INPUT=work.raster(ground), BUILDINGS=footprint, DEFAULT_HEIGHT=15
    )
    ground[10:15, 18:23] = 115
    assert np.array_equal(surface, ground, equal_nan=True)


def test_a_void_on_a_link(work):
    ground = FLAT.copy()
    ground[:20, 18:23] = np.nan
    masts = work.points([(5, 2), (5, 38), (29, 2)], name=["A", "B", "C"])
    result = work.run(
        "links", INPUT=work.raster(ground), OBSERVERS=masts, REPORT=work.path(".html")
    )
    assert [each["nodata_m"] > 0 for each in rows(result["OUTPUT"])] == [True, False, True]
    assert rows(result["OUTPUT"])[0]["nodata_m"] == pytest.approx(150)
    assert len(work.log.warnings) == work.warned("1 A ↔ 2 B; 2 B ↔ 3 C") == 1
    assert "150 m over nodata" in report_of(result)
    work.run("relays", INPUT=work.raster(ground), OBSERVERS=masts)
    assert work.warned("cross nodata") == 1


def test_sea_as_nodata_is_water(work):
    ground = np.full((30, 40), 5.0)
    ground[:, 20:] = np.nan
    dem, turbine = work.raster(ground), work.points([(15, 30)])
    for counts, cells_counted in ((False, 600), (True, 1200)):
        common = {"WATER": 2, "COUNT_WATER": counts, "OBSERVER_HEIGHT": 100}
        result = work.assess(turbine, dem, COVERAGE_RASTER="TEMPORARY_OUTPUT", **common)
        assert (result["TOTAL_WEIGHT"], result["COVERAGE"]) == (cells_counted, 100)
        assert (cells(result["OUTPUT"]), work.log.warnings) == ([(15, 30)], [])
        view = work.map("viewshed", INPUT=dem, OBSERVERS=turbine, **common)
        total = work.map("totalviewshed", INPUT=dem, UNITS=1, **common)
        for raster in (read(result["COVERAGE_RASTER"]), view, total):
            assert np.count_nonzero(np.isfinite(raster)) == cells_counted
        sited = work.run("sequentialsiting", INPUT=dem, SITES=3, MAX_DISTANCE=300, **common)
        assert max(column for _, column in cells(sited["OUTPUT"])) < 20
        assert work.assess(sited["OUTPUT"], dem, **common)["COVERAGE"] == sited["COVERAGE"]
        afloat = work.run("ilpsiting", INPUT=dem, CANDIDATES=turbine, SITES=1, **common)
        assert cells(afloat["OUTPUT"]) == [(15, 30)]


def test_a_site_in_a_lake(work):
    ground = (
        np.maximum(np.hypot(*np.indices((41, 61)) - np.array([20, 30])[:, None, None]), 18) + 354
    )
    common = {"INPUT": work.raster(ground), "WATER": 1, "LINK_RANGE": 900}
    result = work.run("relays", OBSERVERS=work.points([(20, 2), (20, 58)]), **common)
    assert ground[cells(result["OUTPUT"])[0]] == 372
    assert len(work.log.warnings) == work.warned("dead flat patch at 372 m") == 1
    work.run("relays", OBSERVERS=work.points([(0, 2), (0, 58)]), **common | {"LINK_RANGE": 841})
    assert work.log.warnings == []


def test_roof_sites_beside_ground_sites_may_move_to_roofs_with_no_ground(work):
    ground, tops = FLAT.copy(), FLAT.copy()
    tops[:, ::4] = 112
    ground[5, 5], tops[5, 5], ground[15, 21], tops[15, 21] = np.nan, 103, np.nan, 900
    common = {"INPUT": work.raster(ground), "SURFACE": work.raster(tops), "COUNT_BURIED": False}
    starts = work.points([(5, 5), (28, 2)], on_surface=[1, 0])
    for more in ({}, {"METHOD": 1, "STAND_ON": 1, "CANDIDATES": work.points([(15, 21)])}):
        result = work.run("improvesites", OBSERVERS=starts, BOUND=True, **common, **more)
        assert cells(result["OUTPUT"])[0] == (15, 21)
        assert result["UPPER_BOUND"] >= result["COVERAGE"]
        assert not work.warned("lake")


def test_a_site_beyond_what_is_read_of_a_huge_dem(work, monkeypatch):
    monkeypatch.setattr("viewsite.algorithms.reading.inputs.ORDINARY_CELLS", 100)
    ground = FLAT.copy()
    ground[0, 0] = np.nan
    far = {
        "EXISTING": work.points([(28, 38)]),
        "TARGETS": work.points([(3, 4)]),
        "MAX_DISTANCE": 120,
    }
    assert work.assess(work.points([(3, 3)]), work.raster(ground), **far)["COVERAGE"] == 100
