"""Signal, link budgets and the siting of radios, through Processing."""

import math
from dataclasses import replace

import numpy as np
import pytest
from plan_bench import edited, planned, revised, sites, table
from qgis.core import QgsCoordinateReferenceSystem, QgsDistanceArea, QgsPointXY, QgsProject
from terrains import mountains
from workbench import NORTH, SIZE, WEST, box, cells, read, report_of, rows

from viewsite import core
from viewsite.core import Observer, Terrain, Transmitter

GROUND = mountains((50, 66), 7, relief=110)
VILLAGES = [(3, 4), (46, 8), (24, 62)]
WEAK = {"SENSITIVITY": -95, "FREQUENCY": 2400}


def test_the_worked_values_over_a_plain_and_over_sea(work):
    strip = {
        "OBSERVERS": work.points([(5, 0)]),
        "POWER": 0,
        "ANTENNA_GAIN": 0,
        "MAX_DISTANCE": 40e3,
    }
    grid = WEST + SIZE / 2 - 50, 100, 0, NORTH - 5.5 * SIZE + 550, 0, -100
    level = np.zeros((11, 302))
    level[:, -1] = 5
    plain = work.map("signal", INPUT=work.raster(level, grid), **strip)
    assert plain[5, [50, 300]] == pytest.approx([-121.4174, -162.8718], abs=1e-3)
    sea = work.map("signal", INPUT=work.raster(level, grid), **strip, FREQUENCY=150, WATER=1)
    assert sea[5, 300] == pytest.approx(-144.9939, abs=1e-3)


def test_masts_bring_their_own_power_gain_and_sector_and_tiles_change_nothing(work, monkeypatch):
    fields = {"power_dbm": [30, None, 14], "gain_dbi": [None, 9, None], "observ_hgt": [25, None, 4]}
    sector = {"heading": [135, None, None], "fov": [65, None, None]}
    masts = work.points([(3, 4), (99, 99), (46, 8), (24, 62)], **{
        name: [each[0], None, *each[1:]] for name, each in (fields | sector).items()
    })  # fmt: skip
    surface = GROUND + 14 * (mountains(GROUND.shape, 3) > 700)
    job = WEAK | {
        "INPUT": work.raster(GROUND),
        "SURFACE": work.raster(surface),
        "OBSERVERS": masts,
        "MAX_DISTANCE": 900,
        "EXTRA_LOSS": 4,
        "RECEIVER_GAIN": -2,
        "TARGETS": work.layer([box(0, 0, 50, 40)]),
        "BEST_SERVER": "TEMPORARY_OUTPUT",
    }
    result = work.run("signal", **job, REPORT=work.path(".html"))
    assert len(work.log.warnings) == work.warned("off the DEM") == 1
    usual = Transmitter(
        max_distance=900, frequency=2400, sensitivity=-95, extra_loss=4, receiver_gain=-2
    )
    own = [
        replace(usual, observer_height=25, power=30, azimuth_from=102.5, azimuth_to=167.5),
        replace(usual, gain=9),
        replace(usual, observer_height=4, power=14),
    ]
    observers = [Observer(*cell, each) for cell, each in zip(VILLAGES, own, strict=True)]
    expected = core.signal_strength(Terrain(GROUND, SIZE, surface), observers)
    monkeypatch.setattr("viewsite.core.model.window.SMALLEST_TILE", 16)
    for each in (result, work.run("signal", **job, THREADS=1)):
        np.testing.assert_array_equal(read(each["OUTPUT"]), expected.strongest)
        np.testing.assert_array_equal(
            read(each["BEST_SERVER"]), np.array([1, 3, 4, 0])[expected.mast]
        )
        assert each["COVERAGE"] == pytest.approx(100 * np.mean(expected.strongest[:, :40] >= -85))
        assert each["BACKUP_COVERAGE"] == pytest.approx(100 * np.mean(expected.serve[:, :40] > 1))
    page = report_of(result)
    assert f"serves an estimated {result['COVERAGE']:.1f}%" in page
    assert all(each in page for each in ("P.1812", "10 to 25 dB", "Longley-Rice"))
    assert "exact" not in page


def test_the_extra_loss_is_fitted_to_readings(work):
    places, errors = [(10, 10), (40, 50), (25, 5), (5, 60)], np.array([3, -3, 1, -1])
    masts = [Observer(*cell, Transmitter()) for cell in VILLAGES[:2]]
    levels = core.signal_at(Terrain(GROUND, SIZE), masts, places).max(axis=0) - 17 + errors
    job = {"INPUT": work.raster(GROUND), "OBSERVERS": work.points(VILLAGES[:2])}
    readings = work.points([*places, (7, 7)], rssi=[*levels.tolist(), None])
    result = work.run(
        "signal", **job, READINGS=readings, READING_FIELD="rssi", REPORT=work.path(".html")
    )
    assert (result["FITTED_LOSS"], work.warned("nodata (1), are left out")) == (
        pytest.approx(17),
        1,
    )
    assert f"by {errors.std(ddof=1):.1f} dB" in report_of(result)
    given = work.run("signal", **job, EXTRA_LOSS=17)
    np.testing.assert_allclose(read(result["OUTPUT"]), read(given["OUTPUT"]), atol=1e-4)
    assert (given["COVERAGE"], given["FITTED_LOSS"]) == (pytest.approx(result["COVERAGE"]), None)
    losses = work.points(places, rssi=[120, 130, 100, 90])
    assert "rssi" in work.refusal("signal", **job, READINGS=losses, READING_FIELD="rssi")
    missing = work.points(places, rssi=[-90, -999, -80, -70])
    work.run("signal", **job, READINGS=missing, READING_FIELD="rssi")
    assert work.noted("some values (1) count as empty: -999")
    assert "(READING_FIELD)" in work.refusal("signal", **job, READINGS=readings)


@pytest.mark.parametrize("algorithm", ["signal", "siteradios"])
@pytest.mark.parametrize("frequency", [0, 2.4, 29, 6001])
def test_outside_the_model_s_range_it_points_to_the_fresnel_check(work, algorithm, frequency):
    job = {"INPUT": work.raster(GROUND), "OBSERVERS": work.points(VILLAGES), "FREQUENCY": frequency}
    refusal = work.refusal(algorithm, **job)
    assert all(each in refusal for each in ("(FREQUENCY)", "Fresnel", "(links)"))


@pytest.mark.parametrize(
    ("wrong", "fields", "words"),
    [
        ({"POWER": 0.5}, {}, "watts"),
        ({"POWER": 100}, {}, "watts"),
        ({}, {"power_dbm": [5]}, "watts"),
        ({"FREQUENCY": 60}, {}, "GHz"),
        ({"SENSITIVITY": 120}, {}, "far below 0"),
    ],
)
def test_likely_slips_of_unit_draw_a_warning(work, wrong, fields, words):
    work.run(
        "signal", INPUT=work.raster(GROUND), OBSERVERS=work.points([(9, 9)], **fields), **wrong
    )
    assert work.warned(words) == 1


def test_a_link_has_its_budget_and_the_aim_of_each_end(work):
    ground = np.array([[100, 110, 160, 110, 100]], float)
    grid = WEST + SIZE / 2 - 500, 1000, 0, NORTH - SIZE / 2 + 500, 0, -1000
    ends = work.points(
        [(0, 0), (0, 133)], observ_hgt=[10, 2], power_dbm=[27, None], gain_dbi=[None, 8]
    )
    job = {"INPUT": work.raster(ground, grid), "OBSERVERS": ends, "REPORT": work.path(".html")}
    result = work.run("links", **job, FREQUENCY=868, EXTRA_LOSS=5, SENSITIVITY=-110)
    (link,) = rows(result["OUTPUT"])
    assert link["loss_db"] == pytest.approx(138.2905, abs=1e-3)
    assert link["rx_dbm"] == pytest.approx(27 + 3 + 8 - 5 - 138.2905, abs=1e-3)
    assert link["margin_db"] == pytest.approx(link["rx_dbm"] + 110)
    sunk = 4000 / (2 * 6_371_000 * 4 / 3)
    tilts = [math.degrees(math.atan(each / 4000 - sunk)) for each in (-8, 8)]
    assert [link["from_tilt"], link["to_tilt"]] == pytest.approx(tilts)
    assert all(each in report_of(result) for each in ("138.3 dB", "90.0°, -0.1°", "P.1812"))
    (bare,) = rows(work.run("links", **job, FREQUENCY=24_000)["OUTPUT"])
    assert not any(bare[each] for each in ("loss_db", "rx_dbm", "margin_db"))
    assert bare["to_azim"] == link["to_azim"]


@pytest.mark.parametrize(
    ("crs", "grid"),
    [("EPSG:4326", (20, 0.05, 0, 69, 0, -0.02)), ("EPSG:32633", (700e3, 2e3, 0, 7.7e6, 0, -2e3))],
)
def test_bearings_are_those_of_the_geodesic(work, crs, grid):
    places = [
        QgsPointXY(grid[0] + grid[1] * x, grid[3] + grid[5] * y)
        for x, y in ((1.5, 2.5), (38.5, 27.5))
    ]
    ends = work.layer([each.asWkt().upper().replace(" (", "(") for each in places], crs)
    (link,) = rows(
        work.run("links", INPUT=work.raster(np.ones((30, 40)), grid, crs), OBSERVERS=ends)["OUTPUT"]
    )
    globe = QgsDistanceArea()
    globe.setSourceCrs(QgsCoordinateReferenceSystem(crs), QgsProject.instance().transformContext())
    globe.setEllipsoid("EPSG:7030")
    expected = [math.degrees(globe.bearing(*each)) % 360 for each in (places, places[::-1])]
    assert [link["from_azim"], link["to_azim"]] == pytest.approx(expected, abs=1e-3)


@pytest.fixture
def network(work, monkeypatch):
    monkeypatch.setattr("viewsite.core.siting.candidates.by_sight.MOST", 200)
    shared = WEAK | {
        "INPUT": work.raster(GROUND),
        "WEIGHTS": work.raster(mountains(GROUND.shape, 2) - 500),
    }
    existing = work.points(VILLAGES, name=list("ABC"), power_dbm=[14, None, 23])
    result = work.run(
        "siteradios", **shared, EXISTING=existing, SITES=7, LINK_RANGE=800, TIME_LIMIT=3,
        PLAN=work.path(".gpkg"), REPORT=work.path(".html"), LINKS="memory:",
        SIGNAL=work.path(".tif"),
    )  # fmt: skip
    return shared, result


def test_a_longest_link_differs_from_the_plan_s_only_if_a_link_could_be_so_long(work, monkeypatch):
    monkeypatch.setattr("viewsite.core.siting.candidates.by_sight.MOST", 50)
    job = {"INPUT": work.raster(GROUND), "FREQUENCY": 868}
    plan = planned(work, "siteradios", **job, SITES=2, TIME_LIMIT=1)["PLAN"]
    work.run("links", **job, OBSERVERS=plan)
    assert not work.warned("other settings")
    work.run("links", **job, OBSERVERS=plan, LINK_RANGE=800)
    assert work.warned("other settings") == work.warned("(LINK_RANGE). So") == 1


def test_one_dialog_joins_and_serves_and_every_other_repeats_it(work, network):
    shared, result = network
    assert not work.log.warnings
    assert (result["SITE_COUNT"], result["NETWORK_COUNT"]) == (7, 1)
    assert all(each["clear"] and each["margin_db"] > 0 for each in rows(result["LINKS"]))
    assert result["UPPER_BOUND"] >= result["COVERAGE"] > result["EXISTING_COVERAGE"]
    page = report_of(result)
    assert all(each in page for each in ("mapped in full", "P.1812", "Aim at the start"))
    assert not any(each in page for each in ("proven", "optimal", "exact"))
    assert [each["power_dbm"] for each in rows(table(result["PLAN"]))] == [20] * 7 + [14, 20, 23]

    again = work.run("signal", **shared, OBSERVERS=result["PLAN"])
    assert not work.log.warnings
    assert again["COVERAGE"] == pytest.approx(result["COVERAGE"], abs=1e-9)
    np.testing.assert_array_equal(read(again["OUTPUT"]), read(result["SIGNAL"]))
    report = work.run("planreport", INPUT=result["PLAN"], ROOM="memory:", ALTERNATIVES="memory:")
    assert report["COVERAGE"] == pytest.approx(result["COVERAGE"], abs=1e-9)
    assert "P.1812" in report_of(report, "OUTPUT")
    places, others = sites(result["PLAN"]), report["ALTERNATIVES"]
    assert len(rows(others)) > 3
    for row, cell in zip(rows(others), cells(others), strict=True):
        masts = [Observer(*each) for each in (places | {row["site"]: cell}).values()]
        links = core.find_links(Terrain(GROUND, SIZE), masts, radio=core.Radio(800, 2400))
        links = links.only(links.clear)
        assert len(set(core.Network(len(masts), links.first, links.second).groups())) == 1
    linked = work.run(
        "links", INPUT=shared["INPUT"], OBSERVERS=result["PLAN"], FREQUENCY=2400, LINK_RANGE=800
    )
    assert (linked["NETWORK_COUNT"], linked["LINK_COUNT"]) == (1, len(rows(result["LINKS"])))
    work.run("signal", **shared | {"MARGIN": 3}, OBSERVERS=result["PLAN"])
    assert work.warned("(MARGIN)") == 1
    work.run("signal", **shared, OBSERVERS=result["PLAN"], POWER=27)
    assert work.warned("power_dbm of") == 1
    work.run("coveragereport", INPUT=shared["INPUT"], OBSERVERS=result["PLAN"], REPORT=None)
    assert work.warned("is a plan of radios") == 1


def test_a_plan_of_radios_survives_a_no(work, network):
    shared, first = network
    old = sites(first["PLAN"])
    assert sites(revised(work, first["PLAN"])["OUTPUT"]) == old
    edited(first["PLAN"], {1: {"status": "refused"}, 7: {"status": "keep", "power_dbm": 26}})
    work.run("planreport", INPUT=first["PLAN"])
    assert work.warned("cut off from the network") == 1
    second = revised(work, first["PLAN"], REFUSED_DISTANCE=100, TIME_LIMIT=3)
    assert not work.log.warnings
    plan, new = second["OUTPUT"], sites(second["OUTPUT"], "proposed", "keep")
    assert (len(new), new[7]) == (7, old[7])
    assert min(math.dist(each, old[1]) for each in new.values()) * SIZE > 100
    assert [each["power_dbm"] for each in rows(table(plan)) if each["site"] == 7] == [26]
    assert table(plan).fields().names() == table(first["PLAN"]).fields().names()
    assert work.run("signal", **shared, OBSERVERS=plan)["COVERAGE"] == pytest.approx(
        second["COVERAGE"]
    )
    linked = work.run(
        "links", INPUT=shared["INPUT"], OBSERVERS=plan, FREQUENCY=2400, LINK_RANGE=800
    )
    assert linked["NETWORK_COUNT"] == 1


def test_masts_that_cannot_be_joined_within_the_count_do_not_exceed_it(work, network):
    edited(network[1]["PLAN"], added=[(49, 65), (0, 40)])
    result = revised(work, network[1]["PLAN"], SITES=3, TIME_LIMIT=2)
    assert result["SITE_COUNT"] == 3
    assert work.warned("A link is at most 800 m long") == 1


def test_unlinked_masts_reach_a_target_from_the_user_s_candidates(work):
    places = np.random.default_rng(0).integers(GROUND.shape, size=(40, 2)).tolist()
    job = WEAK | {"INPUT": work.raster(GROUND), "CONNECTED": False, "REPORT": None}
    offered = work.points(places, name=[f"Farm {each}" for each in range(40)])
    result = work.run("siteradios", **job, CANDIDATES=offered, TARGET_COVERAGE=60)
    assert work.noted("given candidates")
    masts = [
        Observer(*each, Transmitter(frequency=2400, sensitivity=-95))
        for each in cells(result["OUTPUT"])
    ]
    served = core.signal_strength(Terrain(GROUND, SIZE), masts).serve > 0
    assert result["COVERAGE"] == pytest.approx(100 * served.mean())
    assert result["COVERAGE"] >= 60
    names = [f"Farm {places.index(list(each.cell))}" for each in masts]
    assert [each["name"] for each in rows(result["OUTPUT"])] == names


def test_a_map_of_the_signal_is_refused_as_a_dem(work):
    given = {"INPUT": work.raster(np.zeros((9, 9))), "OBSERVERS": work.points([(4, 4)])}
    signal = work.run("signal", **given)["OUTPUT"]
    assert "a map of the signal" in work.refusal("totalviewshed", INPUT=signal)
