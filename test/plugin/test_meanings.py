"""Numbers that mean something else than they seem to: counts, readings and the ends of links."""

import numpy as np
import pytest
from plan_bench import planned
from workbench import box, rows, xy

FLAT = np.full((30, 40), 100.0)


def test_a_count_is_shared_among_the_cells_of_its_polygon(work):
    # The mast sees the 100 cells of the first tract, and none of the 600 of the second.
    tracts = work.layer([box(0, 0, 10, 10), box(0, 20, 30, 40)], population=[1000, 400])
    given = {"TARGETS": tracts, "TARGET_WEIGHT": "population", "MAX_DISTANCE": 300}
    mast = work.points([(5, 5)])
    assert work.assess(mast, **given)["COVERAGE"] == pytest.approx(100 * 100_000 / 340_000)
    assert len(work.log.warnings) == work.warned("(TARGETS_ARE_COUNTS)") == 1
    given |= {"INPUT": work.raster(FLAT), "OBSERVERS": mast, "TARGETS_ARE_COUNTS": True}
    result = planned(work, "coveragereport", **given)
    assert (result["COVERAGE"], work.log.warnings) == (pytest.approx(100 * 1000 / 1400), [])
    again = work.run("planreport", INPUT=result["PLAN"], REPORT=None)
    assert again["COVERAGE"] == pytest.approx(100 * 1000 / 1400)


def line(*cells):
    return "LINESTRING({})".format(", ".join("{} {}".format(*xy(*each)) for each in cells))


@pytest.mark.parametrize(
    ("shapes", "seen"),
    [
        # Two that overlap, and two that are smaller than their one cell.
        ([box(0, 0, 4, 4), box(2, 2, 6, 6), box(20, 30, 22, 32)], 30 / 70),
        ([box(1.1, 1.1, 1.2, 1.2), box(1.7, 1.7, 1.8, 1.8), box(20, 30, 22, 32)], 30 / 70),
        # Half of the first is off the DEM.
        ([box(-2, 0, 2, 4), box(4, 4, 6, 6), box(20, 30, 22, 32)], 25 / 65),
        # The mast sees 16 of the 32 cells of the third line, which crosses the first.
        ([line((1, 3), (8, 3), (8, 8)), line((2, 2), (2, 6)), line((5, 0), (5, 31))], 50 / 70),
    ],
)
def test_counts_keep_their_totals(work, shapes, seen):
    given = {"TARGETS": work.layer(shapes, n=[10, 20, 40]), "TARGET_WEIGHT": "n"}
    result = work.assess(work.points([(5, 5)]), **given, TARGETS_ARE_COUNTS=True, MAX_DISTANCE=310)
    assert result["COVERAGE"] == pytest.approx(100 * seen)


@pytest.mark.parametrize(
    ("name", "are_counts", "warnings"),
    [
        *((name, False, 1) for name in ("POP2020", "Einwohnerzahl", "população", "人口")),
        *((name, False, 0) for name in ("pop_density", "pct_households", "popularity")),
        ("pop_per_km2", True, 1),
    ],
)
def test_the_name_of_a_weight(work, name, are_counts, warnings):
    given = {"TARGET_WEIGHT": name, "TARGETS_ARE_COUNTS": are_counts}
    work.assess(
        work.points([(5, 5)]), TARGETS=work.layer([box(0, 0, 9, 9)], **{name: [7]}), **given
    )
    assert len(work.log.warnings) == work.warned("(TARGETS_ARE_COUNTS)") == warnings


def test_a_count_on_points_draws_no_warning(work):
    homes = work.points([(1, 1), (2, 2)], population=[3, 4])
    work.assess(work.points([(5, 5)]), TARGETS=homes, TARGET_WEIGHT="population")
    assert work.log.warnings == []


PLACES = [(5, 25), (20, 30), (25, 8)]


def fitted(work, places, **column):
    given = {"INPUT": work.raster(FLAT), "OBSERVERS": work.points([(5, 5)])}
    readings = {"READINGS": work.points(places, **column), "READING_FIELD": next(iter(column))}
    return work.run("signal", **given, **readings)["FITTED_LOSS"]


@pytest.mark.parametrize(
    ("column", "warnings"),
    [
        ({"snr": [-11, -6, -1]}, 1),
        ({"value": [-11, -6, -1]}, 1),
        ({"noiseFloor": [-110, -105, -100]}, 1),
        ({"rssi": [-110, -90, -15]}, 0),
    ],
)
def test_readings_that_are_no_signal_level(work, column, warnings):
    fitted(work, PLACES, **column)
    assert work.warned("(READING_FIELD)") == warnings


def test_the_strongest_reading_of_each_place_counts(work):
    alone = fitted(work, PLACES, rssi=[-80, -85, -82])
    assert not work.noted("several readings")
    heard = [-95, -85, -99, -80, -101, -82, -110]
    assert fitted(work, [*PLACES, *PLACES, PLACES[0]], rssi=heard) == pytest.approx(alone)
    assert (work.noted("the others (4) are left out"), work.log.warnings) == (1, [])


def test_the_far_ends_of_links_get_their_own_height_and_gain(work):
    homes = work.points([(5, 25), (25, 5)], observ_hgt=[None, 7], gain_dbi=[None, 5])
    given = {"INPUT": work.raster(FLAT), "OBSERVERS": work.points([(5, 5)]), "TO": homes}
    given |= {"OBSERVER_HEIGHT": 10, "FREQUENCY": 868, "POWER": 20, "ANTENNA_GAIN": 12}

    def tops_and_gains(**more):
        links = rows(work.run("links", **given, **more)["OUTPUT"])
        tops = [each.geometry().constGet().endPoint().z() - 100 for each in links]
        return pytest.approx([*tops, *(e["rx_dbm"] + e["loss_db"] - 32 for e in links)], abs=0.11)

    assert tops_and_gains() == [10, 7, 12, 5]
    assert work.noted("get 10 m. That is the masts'") == work.noted("get 12 dBi. That is") == 1
    assert tops_and_gains(TO_HEIGHT=4, RECEIVER_GAIN=0) == [4, 7, 0, 5]
    assert (work.noted("get 4 m."), work.noted("get 0 dBi."), work.log.warnings) == (1, 1, [])
    work.run("links", **given | {"OBSERVERS": homes, "TO": None}, TO_HEIGHT=4, RECEIVER_GAIN=0)
    assert work.warned("plays no part") == 2
