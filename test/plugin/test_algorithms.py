"""The three main algorithms, through `processing.run`."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import brute_force
import numpy as np
import pytest
from qgis.core import QgsApplication, QgsProcessingContext
from terrains import city, mountains, with_holes
from workbench import Feedback, box, cells, read, rows, xy

from viewsite.core import Observer, Sight

GROUND = mountains((60, 80), 5)


def test_viewshed_with_the_whole_sight_group(work):
    ground, surface = city((60, 80), 1)
    ground[3:6, 3:6] = np.nan
    sight = Sight(6, 1.5, 900, 60, 300, 170, -30, 0, on_surface=True, refraction=0.25)
    places = [(10, 10), (40, 50), (40, 50), (59, 79)]
    found = work.map(
        "viewshed",
        INPUT=work.raster(ground),
        SURFACE=work.raster(surface),
        OBSERVERS=work.points(places),
        OBSERVER_HEIGHT=6,
        TARGET_HEIGHT=1.5,
        MAX_DISTANCE=900,
        MIN_DISTANCE=60,
        AZIMUTH_FROM=300,
        AZIMUTH_TO=170,
        MIN_ANGLE=-30,
        MAX_ANGLE=0,
        STAND_ON=1,
        REFRACTION=0.25,
    )
    expected = brute_force.counts(
        ground, 30, [Observer(*place, sight) for place in places], surface
    )
    assert expected.max() >= 2
    assert np.array_equal(found, np.where(np.isnan(ground), np.nan, expected), equal_nan=True)


@pytest.mark.parametrize(("units", "factor"), [(0, 900), (1, 1), (2, 100 / 7)])
@pytest.mark.parametrize("view", [0, 1])
def test_total_viewshed_of_weighted_points(work, units, factor, view):
    targets = work.points([(5, 5), (5, 5), (50, 70)], value=[1, 2, 4])
    found = work.map(
        "totalviewshed",
        INPUT=work.raster(GROUND),
        TARGETS=targets,
        TARGET_WEIGHT="value",
        TARGET_HEIGHT=2,
        UNITS=units,
        VIEW=view,
    )
    sight = Sight(10, 2) if view else Sight(2, 10)
    expected = sum(
        weight * brute_force.visible(GROUND, 30, cell, sight)
        for cell, weight in (((5, 5), 3), ((50, 70), 4))
    )
    assert found == pytest.approx(expected * factor, rel=1e-6)


def test_total_viewshed_multiplies_targets_by_weights(work):
    flat, weights = np.zeros((40, 40), np.float32), np.full((40, 40), 0.5, np.float32)
    weights[:, 20:] = -1
    targets = work.layer([box(0, 15, 10, 25), box(5, 15, 15, 18)], value=[2, 6])
    found = work.map(
        "totalviewshed",
        INPUT=work.raster(flat),
        TARGETS=targets,
        TARGET_WEIGHT="value",
        WEIGHTS=work.raster(weights, nodata=-1),
        UNITS=1,
    )
    assert (found == 0.5 * (6 * 30 + 2 * 35)).all()


def test_lines_take_the_cells_that_they_cross(work):
    line = "LINESTRING({} {}, {} {})".format(*xy(2, 2), *xy(3, 6))
    found = work.map(
        "totalviewshed", INPUT=work.raster(np.zeros((9, 9))), TARGETS=work.layer([line]), UNITS=1
    )
    assert (found == 6).all()


def test_sequential_siting(work):
    ground = with_holes(GROUND, share=0.02)
    ground[10, 10] = GROUND[10, 10]
    result = work.run(
        "sequentialsiting",
        INPUT=work.raster(ground),
        SITES=3,
        MAX_DISTANCE=450,
        TARGETS=work.layer([box(25, 30, 55, 70)]),
        ALLOWED=work.layer([box(20, 20, 60, 55)]),
        EXISTING=work.points([(10, 10)]),
        COVERAGE_RASTER=work.path(".tif"),
    )
    places, sites = cells(result["OUTPUT"]), rows(result["OUTPUT"])
    assert result["SITE_COUNT"] == 3
    assert all(row >= 20 and 20 <= column < 55 for row, column in places)
    counts = brute_force.counts(
        ground, 30, [Observer(*place, Sight(max_distance=450)) for place in [*places, (10, 10)]]
    )
    assert np.array_equal(
        read(result["COVERAGE_RASTER"]), np.where(np.isnan(ground), np.nan, counts), equal_nan=True
    )
    wanted = counts[25:55, 30:70][~np.isnan(ground[25:55, 30:70])]
    assert result["COVERAGE"] == pytest.approx(100 * np.mean(wanted >= 1))
    assert result["BACKUP_COVERAGE"] == pytest.approx(100 * np.mean(wanted >= 2))
    assert [site["rank"] for site in sites] == [1, 2, 3]
    assert sites[-1]["cumul_pct"] == result["COVERAGE"]
    assert sites[0]["elevation"] == pytest.approx(ground[places[0]], abs=1e-3)
    assert sites[0].geometry().asPoint().x() == xy(*places[0])[0]
    assert (sites[0]["observ_hgt"], sites[0]["radius"]) == (10, 450)


def test_five_sites_by_default_and_a_target_alone(work):
    dem = work.raster(GROUND)
    assert work.run("sequentialsiting", INPUT=dem)["SITE_COUNT"] == 5
    result = work.run("sequentialsiting", INPUT=dem, TARGET_COVERAGE=90, MAX_DISTANCE=500)
    assert rows(result["OUTPUT"])[-2]["cumul_pct"] < 90 <= result["COVERAGE"]


@pytest.mark.parametrize("algorithm", ["viewshed", "totalviewshed", "sequentialsiting"])
def test_progress_rises_and_cancel_keeps_the_older_output(work, algorithm):
    output = work.path(".gpkg" if algorithm == "sequentialsiting" else ".tif")
    parameters = {
        "INPUT": work.raster(mountains((150, 150))),
        "OBSERVERS": work.points([(row, 9) for row in range(40)]),
        "OUTPUT": output,
    }
    steps, feedback = [], Feedback()
    feedback.progressChanged.connect(steps.append)
    work.run(algorithm, feedback, **parameters)
    assert len(steps) > 3
    assert steps == sorted(steps)
    assert steps[-1] == 100

    before = {path: path.read_bytes() for path in work.folder.iterdir()}
    feedback = Feedback()
    feedback.progressChanged.connect(lambda _: feedback.cancel())
    assert "Cancelled" in work.refusal(
        algorithm, feedback=feedback, OBSERVER_HEIGHT=50, **parameters
    )
    assert {path: path.read_bytes() for path in work.folder.iterdir()} == before


def test_two_algorithms_at_once(work):
    dem = work.raster(mountains((120, 120)))

    def run(height):
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(
            "viewsite:totalviewshed"
        )
        parameters = {"INPUT": dem, "OBSERVER_HEIGHT": height, "OUTPUT": work.path(".tif")}
        return read(algorithm.run(parameters, QgsProcessingContext(), Feedback())[0]["OUTPUT"])

    with ThreadPoolExecutor(2) as pool:
        assert np.array_equal(list(pool.map(run, (2, 30))), [run(2), run(30)])


def test_numpy_numbers_and_paths_are_taken(work):
    result = work.run(
        "sequentialsiting",
        INPUT=Path(work.raster(GROUND)),
        SITES=np.int64(2),
        OBSERVER_HEIGHT=np.float32(25),
    )
    assert [site["observ_hgt"] for site in rows(result["OUTPUT"])] == [25, 25]
