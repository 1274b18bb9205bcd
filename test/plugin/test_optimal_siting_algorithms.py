"""Siting all at once, candidates, buildings and trade-off curves, through Processing."""

import brute_force
import numpy as np
import pytest
from enumerated import CHOICES, COSTS, GROUND, PLACES, WEIGHTS
from osgeo import gdal
from workbench import box, cells, read, report_of, rows

from viewsite.algorithms.results.trade_off import dominated
from viewsite.core import Observer, Sight, Siting


def solve(work, algorithm="ilpsiting", **parameters):
    return work.run(
        algorithm,
        INPUT=work.raster(GROUND),
        WEIGHTS=work.raster(WEIGHTS),
        CANDIDATES=work.points(PLACES, cost=COSTS),
        EXISTING=work.points([(25, 35)]),
        OBSERVER_HEIGHT=15,
        MAX_DISTANCE=700,
        GAP=0,
        **parameters,
    )


@pytest.mark.parametrize("solver", [0, 1, 2])
def test_every_model_equals_exhaustive_search(work, solver):
    most = solve(work, SITES=3, SOLVER=solver)
    assert most["COVERAGE"] == pytest.approx(max(once for size, _, once, _ in CHOICES if size <= 3))
    assert (most["STATUS"], most["MODEL_COVERAGE"]) == ("optimal", pytest.approx(most["COVERAGE"]))
    assert [COSTS[PLACES.index(cell)] for cell in cells(most["OUTPUT"])] == [
        each["cost"] for each in rows(most["OUTPUT"])
    ]

    backup = solve(work, MODEL=1, BACKUP_WEIGHT=0.8, BUDGET=8, COST_FIELD="cost", SOLVER=solver)
    best = max(0.2 * once + 0.8 * twice for _, cost, once, twice in CHOICES if cost <= 8)
    assert 0.2 * backup["COVERAGE"] + 0.8 * backup["BACKUP_COVERAGE"] == pytest.approx(best)

    target = 0.85 * CHOICES[-1][2]
    cheapest = solve(work, MODEL=2, TARGET_COVERAGE=target, COST_FIELD="cost", SOLVER=solver)
    assert sum(each["cost"] for each in rows(cheapest["OUTPUT"])) == min(
        cost for _, cost, once, _ in CHOICES if once >= target
    )


@pytest.mark.parametrize("demand_count", [0, 40])
def test_an_unreachable_target_covers_what_can_be_covered(work, demand_count):
    result = solve(work, MODEL=2, DEMAND_COUNT=demand_count)
    assert result["COVERAGE"] == pytest.approx(CHOICES[-1][2])
    assert result["SITE_COUNT"] == min(
        size for size, _, once, _ in CHOICES if once == CHOICES[-1][2]
    )
    assert work.warned("stays unseen") == 1


def test_method_three_is_no_worse_than_method_two(work):
    common = {
        "INPUT": work.raster(GROUND),
        "SITES": 3,
        "MAX_DISTANCE": 500,
        "ALLOWED": work.layer([box(0, 0, 20, 70)]),
    }
    second = work.run("sequentialsiting", METHOD=2, **common)
    third = work.run("ilpsiting", CANDIDATE_SOURCE=2, **common)
    assert all(row < 20 for result in (second, third) for row, _ in cells(result["OUTPUT"]))
    assert 0 < second["COVERAGE"] <= third["COVERAGE"]


def test_trade_off_over_sites(work):
    result = solve(work, "tradeoff", SITES=4, REPORT=work.path(".html"))
    table = rows(result["TABLE"])
    assert [each["cover_pct"] for each in table] == pytest.approx(
        [max(once for size, _, once, _ in CHOICES if size <= sites) for sites in (1, 2, 3, 4)]
    )
    assert [(each["solution"], each["rank"]) for each in rows(result["OUTPUT"])] == [
        (solution, rank + 1) for solution in (1, 2, 3, 4) for rank in range(solution)
    ]
    assert "Trade-off curve" in report_of(result)


def test_trade_off_over_backup(work):
    table = rows(
        solve(
            work, "tradeoff", VARY=1, SITES=3, BACKUP_WEIGHTS="0; 0,5; 1", REPORT=work.path(".html")
        )["TABLE"]
    )
    assert [each["backup_wgt"] for each in table] == [0, 0.5, 1]
    for row in table:
        weight = row["backup_wgt"]
        best = max(
            (1 - weight) * once + weight * twice for size, _, once, twice in CHOICES if size <= 3
        )
        assert (1 - weight) * row["cover_pct"] + weight * row["backup_pct"] == pytest.approx(best)
    assert "BACKUP_WEIGHTS" in work.refusal(
        "tradeoff", INPUT=work.raster(GROUND), VARY=1, BACKUP_WEIGHTS="0,2"
    )


def test_an_empty_cost_is_named(work):
    candidates = work.points(PLACES[:2], cost=[1, None])
    message = work.refusal(
        "ilpsiting", INPUT=work.raster(GROUND), CANDIDATES=candidates, COST_FIELD="cost", BUDGET=3
    )
    assert "feature 2, field cost" in message


@pytest.mark.parametrize("method", range(5))
def test_candidates_honour_placement_and_count(work, method):
    output = work.run(
        "candidates",
        INPUT=work.raster(GROUND),
        METHOD=method,
        COUNT=12,
        MAX_SLOPE=25,
        ALLOWED=work.layer([box(5, 5, 45, 60)]),
    )["OUTPUT"]
    slope = np.degrees(np.arctan(np.hypot(*np.gradient(GROUND, 30))))
    assert 1 <= len(set(cells(output))) == len(cells(output)) <= 12
    assert all(
        5 <= row < 45 and 5 <= column < 60 and slope[row, column] <= 25.001
        for row, column in cells(output)
    )
    assert output.fields().names() == ["candidate", "elevation"]


def test_buildings_get_flat_roofs_and_candidates_at_their_corners(work):
    ground = np.indices((30, 30))[1] - 20.0
    ground[0, 0] = np.nan
    dem = work.raster(ground)
    buildings = work.layer(
        [box(5, 5, 14, 14), box(20, 20, 25, 25), box(22, 22, 23, 23)], storeys_m=["7,5", "", "30"]
    )
    surface = work.run("addbuildings", INPUT=dem, BUILDINGS=buildings, HEIGHT_FIELD="storeys_m")[
        "OUTPUT"
    ]
    expected = ground.copy()
    expected[5:14, 5:14], expected[20:25, 20:25], expected[22, 22] = -11 + 7.5, 2 + 10, 2 + 30
    assert np.array_equal(read(surface), expected, equal_nan=True)
    assert work.warned("have no height (1)") == 1

    roofs = work.run(
        "candidates", INPUT=dem, SURFACE=surface, METHOD=5, BUILDINGS=buildings, COUNT=8, SPACING=60
    )["OUTPUT"]
    assert len(rows(roofs)) == 8
    assert {(5, 5), (5, 13), (13, 5), (13, 13), (20, 20)} <= set(cells(roofs))
    assert all(each["on_surface"] == 1 for each in rows(roofs))
    cameras = work.run(
        "ilpsiting", INPUT=dem, SURFACE=surface, CANDIDATES=roofs, SITES=2, OBSERVER_HEIGHT=2
    )
    on_roofs = [Observer(*cell, Sight(2, on_surface=True)) for cell in cells(cameras["OUTPUT"])]
    assert cameras["COVERAGE"] == pytest.approx(
        100 * np.count_nonzero(brute_force.counts(ground, 30, on_roofs, expected)) / 899
    )
    assert "BUILDINGS" in work.refusal("candidates", INPUT=dem, METHOD=5)


def test_a_surface_keeps_the_unit_of_its_dem(work):
    output = work.run(
        "addbuildings",
        INPUT=work.raster(np.full((5, 5), 100.0)),
        ELEVATION_UNIT=2,
        BUILDINGS=work.layer([box(1, 1, 3, 3)]),
    )["OUTPUT"]
    dataset = gdal.Open(output)
    assert dataset.GetRasterBand(1).GetUnitType() == "ft"
    assert read(output)[1, :2] == pytest.approx([100, 100 + 10 / 0.3048])


@pytest.mark.parametrize("source", [0, 1, 2])
def test_backup_is_sought_for_what_existing_sites_already_cover(work, source):
    result = work.run(
        "ilpsiting",
        INPUT=work.raster(np.zeros((40, 50))),
        TARGETS=work.layer([box(20, 30, 26, 36)]),
        MAX_DISTANCE=300,
        EXISTING=work.points([(23, 33)]),
        MODEL=1,
        SITES=2,
        CANDIDATE_SOURCE=source,
    )
    assert (result["SITE_COUNT"], result["BACKUP_COVERAGE"]) == (1, 100)


def test_a_budget_below_every_cost_is_explained(work):
    assert solve(work, BUDGET=0.5, COST_FIELD="cost")["SITE_COUNT"] == 0
    assert work.warned("over the budget") == 1


@pytest.mark.parametrize("ending", [".shp", ".dbf", ".fgb"])
def test_formats_that_would_lose_the_table_are_refused(work, ending):
    assert "cannot be written" in work.refusal(
        "tradeoff", INPUT=work.raster(GROUND), TABLE=work.path(ending)
    )


def test_a_grid_finds_a_narrow_area_and_slopes_hold_at_the_rim(work):
    dem = work.raster(np.where(np.indices((40, 50))[1] < 15, 300.0, 0))
    road = work.run(
        "candidates", INPUT=dem, METHOD=2, COUNT=10, ALLOWED=work.layer([box(7, 0, 8, 50)])
    )
    assert 5 <= len(cells(road["OUTPUT"])) <= 10
    near = work.run(
        "candidates",
        INPUT=dem,
        METHOD=2,
        SPACING=30,
        MAX_SLOPE=10,
        MAX_DISTANCE=150,
        TARGETS=work.layer([box(20, 21, 22, 23)]),
    )
    assert min(column for _, column in cells(near["OUTPUT"])) == 16


def test_the_bound_reaches_the_results_the_log_and_the_report(work):
    common = {"INPUT": work.raster(GROUND), "SITES": 3, "MAX_DISTANCE": 400}
    assert "UPPER_BOUND" not in work.run("sequentialsiting", **common)
    best = work.run("ilpsiting", REPORT=work.path(".html"), **common)
    assert "no set of 3 or fewer sites can see more" in report_of(best)
    first = work.run("sequentialsiting", BOUND=True, **common)
    moved = work.run("improvesites", BOUND=True, OBSERVERS=first["OUTPUT"], **common)
    assert work.noted("The bound is proven") == 1
    for result in (best, first, moved):
        assert best["COVERAGE"] <= result["UPPER_BOUND"] <= 1.03 * best["COVERAGE"]
        assert (result["BOUND_PROVEN"], result["FEWEST_POSSIBLE"]) == (True, None)
    table = rows(work.run("tradeoff", **common)["TABLE"])
    assert all(row["cover_pct"] <= row["bound_pct"] <= 1.03 * row["cover_pct"] for row in table)
    common |= {"SITES": None, "TARGET_COVERAGE": best["COVERAGE"] - 0.01}
    assert work.run("ilpsiting", MODEL=2, **common)["FEWEST_POSSIBLE"] == 3
    assert work.run("sequentialsiting", BOUND=True, **common)["FEWEST_POSSIBLE"] == 3


def test_dominated_solutions():
    solutions = [
        Siting((None,) * sites, once, twice, 0)
        for sites, once, twice in ((2, 90, 5), (2, 90, 9), (2, 80, 30), (3, 90, 9))
    ]
    assert dominated(solutions, True) == [True, False, False, True]
    assert dominated(solutions, False) == [False, False, True, True]
