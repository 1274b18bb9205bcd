"""What is claimed of a layout is true, and names its limits. The ground is flat unless stated."""

import math

import brute_force
import numpy as np
import pytest
from terrains import mountains
from workbench import box, cells, read, report_of, rows

from viewsite import core

FLAT = np.float32(100)
# The parameters that select each method.
METHODS = {
    "every cell": ("sequentialsiting", {}),
    "candidates": ("sequentialsiting", {"METHOD": 1}),
    "swap": ("sequentialsiting", {"SWAP": True}),
    "nelder-mead": ("sequentialsiting", {"METHOD": 2}),
    "at once": ("ilpsiting", {}),
    "at once, highs": ("ilpsiting", {"SOLVER": 1}),
    "at once, random": ("ilpsiting", {"CANDIDATE_SOURCE": 1, "CANDIDATE_COUNT": 50}),
    "trade-off": ("tradeoff", {}),
}
WITH_CANDIDATES = ["candidates", "swap", "at once", "at once, highs"]


def site(work, method, **parameters):
    algorithm, own = METHODS[method]
    return work.run(algorithm, **own, **parameters)


def around(work, row, column, radius=2):
    return work.layer([box(row - radius, column - radius, row + radius + 1, column + radius + 1)])


def said(work):
    return " ".join(work.log.notes + work.log.warnings)


@pytest.mark.parametrize("seed", range(3))
def test_a_few_heavy_cells(work, seed):
    ground, sight = mountains((110, 110), seed, 400), core.Sight(10)
    weights = np.ones(ground.shape, np.float32)
    weights.flat[np.random.default_rng(seed).choice(weights.size, 25, replace=False)] = 20_000
    exact = core.total_viewshed(core.Terrain(ground, 30), sight, weights, exact=True)
    cell = np.unravel_index(exact.argmax(), exact.shape)
    best = 100 * weights[brute_force.visible(ground, 30, cell, sight)].sum() / weights.sum()
    job = {"INPUT": work.raster(ground), "WEIGHTS": work.raster(weights), "SITES": 1}
    for result in (work.run("sequentialsiting", BOUND=True, **job), work.run("ilpsiting", **job)):
        assert result["COVERAGE"] == pytest.approx(best, rel=0.001)
        assert result["UPPER_BOUND"] >= best - 1e-4


@pytest.mark.parametrize("units", [0, 2])
def test_a_map_tells_its_error(work, units):
    ground = mountains((90, 90), 3)
    job = {"INPUT": work.raster(ground), "UNITS": units}
    assert work.run("totalviewshed", TARGETS=work.points([(4, 4)]), **job)["MEAN_ERROR"] == 0
    assert work.noted("The map is exact")
    exact = core.total_viewshed(core.Terrain(ground, 30), core.Sight(10), exact=True)
    exact *= (900, None, 100 / ground.size)[units]
    for directions, warnings in ((360, 0), (8, 1)):
        result = work.run("totalviewshed", DIRECTIONS=directions, **job)
        error = 100 * np.abs(read(result["OUTPUT"]) - exact).sum() / exact.sum()
        assert result["MEAN_ERROR"] == pytest.approx(error, rel=0.3)
        assert f"{result['MEAN_ERROR']:.2f}%" in said(work)
        assert len(work.log.warnings) == warnings


def behind_a_wall(work):
    ground = np.full((60, 80), FLAT)
    ground[10:, 40] += 300
    return {
        "INPUT": work.raster(ground),
        "EXISTING": work.points([(50, 10)]),
        "TARGETS": around(work, 50, 67),
        "MAX_DISTANCE": 300,
        "CONNECTED": True,
        "SITES": 2,
    }


@pytest.mark.parametrize("method", WITH_CANDIDATES)
def test_a_given_relay_outside_the_range_of_the_demand(work, method):
    result = site(work, method, CANDIDATES=work.points([(2, 40), (50, 67)]), **behind_a_wall(work))
    assert result["COVERAGE"] == 100
    assert dict(
        zip(cells(result["OUTPUT"]), (each["hops"] for each in rows(result["OUTPUT"])), strict=True)
    ) == {(2, 40): 1, (50, 67): 2}
    assert result.get("STATUS", "optimal") == "optimal"


@pytest.mark.parametrize("method", METHODS)
def test_a_relay_on_any_allowed_cell(work, method):
    """The wall is ruled out, so the only way is round its end, far from the demand."""
    result = site(work, method, EXCLUDED=work.layer([box(10, 39, 60, 42)]), **behind_a_wall(work))
    sites = rows(result["OUTPUT"])[-2:]
    assert max(each["cumul_pct"] for each in sites) == 100
    assert sorted(each["hops"] for each in sites) == [1, 2]


def test_no_proof_rests_on_relays_that_were_not_read(work, monkeypatch):
    """Of a huge DEM only a part is read, and here the only place for a relay lies beyond it."""
    monkeypatch.setattr("viewsite.algorithms.reading.inputs.ORDINARY_CELLS", 100)
    job = behind_a_wall(work) | {"MAX_DISTANCE": 90}
    job["ALLOWED"] = work.points([(2, 40), (50, 67), (50, 12)])
    result = work.run("ilpsiting", **job)
    assert (result["COVERAGE"], result["STATUS"], result["UPPER_BOUND"]) == (0, "best found", 100)


def along_a_strip(work):
    return {
        "INPUT": work.raster(np.full((30, 200), FLAT)),
        "EXISTING": work.points([(15, 2)]),
        "TARGETS": around(work, 15, 182),
        "MAX_DISTANCE": 150,
        "CONNECTED": True,
        "LINK_RANGE": 460,
    }


@pytest.mark.parametrize("method", WITH_CANDIDATES)
@pytest.mark.parametrize("goal", [{"SITES": 12}, {"TARGET_COVERAGE": 100, "MODEL": 2}])
def test_candidates_that_only_relay(work, method, goal):
    places = [(15, column) for column in range(17, 183, 15)]
    result = site(work, method, CANDIDATES=work.points(places), **goal, **along_a_strip(work))
    assert (sorted(cells(result["OUTPUT"])), result["COVERAGE"]) == (places, 100)
    assert result.get("STATUS", "optimal") == "optimal"
    assert not work.log.warnings


@pytest.mark.parametrize("method", [each for each in METHODS if each != "trade-off"])
@pytest.mark.parametrize("goal", [{"SITES": 12}, {"TARGET_COVERAGE": 100, "MODEL": 2}])
def test_cells_that_only_relay(work, method, goal):
    result = site(work, method, **goal, **along_a_strip(work))
    assert (result["SITE_COUNT"], result["COVERAGE"]) == (12, 100)
    assert sorted(each["hops"] for each in rows(result["OUTPUT"])) == list(range(1, 13))


def test_too_few_sites_for_the_chain_are_not_placed_in_silence(work):
    result = work.run("sequentialsiting", SITES=5, **along_a_strip(work))
    assert result["SITE_COUNT"] == 0
    assert work.warned("0 of the 5 asked for")


@pytest.mark.parametrize("method", ["every cell", "candidates", "at once"])
def test_a_small_gain_nearby_does_not_use_up_the_sites_of_a_long_chain(work, method):
    """Nearby 9 cells cost one site. Far off, 25 cells cost all twelve."""
    job = along_a_strip(work) | {"TARGETS": work.layer([box(13, 180, 18, 185), box(0, 0, 3, 3)])}
    assert site(work, method, SITES=12, **job)["COVERAGE"] >= 100 * 25 / 34


@pytest.mark.parametrize("solver", [0, 1, 2])
@pytest.mark.parametrize("goal", [{"SITES": 3}, {"SITES": 14}, {"MODEL": 2}])
def test_an_empty_start(work, solver, goal):
    places = [(row, column) for row in (5, 10, 15, 20, 25) for column in range(8, 188, 6)]
    job = along_a_strip(work) | {"CANDIDATES": work.points(places), "TIME_LIMIT": 2}
    result = work.run("ilpsiting", SOLVER=solver, **goal, **job)
    # A hop gains at most twelve columns, and the last site has to be in column 182.
    expected = (15, 100) if "MODEL" in goal else (0, 0)
    assert (result["SITE_COUNT"], result["COVERAGE"]) == expected


@pytest.mark.parametrize("algorithm", ["ilpsiting", "sequentialsiting"])
def test_with_one_hop_the_bound_counts_only_the_cells_in_reach(work, algorithm):
    job = {"INPUT": work.raster(np.full((70, 120), FLAT)), "EXISTING": work.points([(35, 20)])}
    job |= {"MAX_DISTANCE": 150, "CONNECTED": True, "LINK_RANGE": 150, "MAX_HOPS": 1, "SITES": 30}
    result = work.run(algorithm, BOUND=True, **job)
    disc = [
        (row, column)
        for row in range(-5, 6)
        for column in range(-5, 6)
        if math.hypot(row, column) <= 5
    ]
    in_reach = 100 * len({(a + c, b + d) for a, b in disc for c, d in disc}) / (70 * 120)
    assert result["COVERAGE"] == pytest.approx(in_reach, rel=0.01)
    assert in_reach - 1e-9 <= result["UPPER_BOUND"] <= 1.05 * in_reach
    assert result.get("STATUS", "optimal") == "optimal"


def test_a_search_that_a_wide_spacing_holds_back_ends_by_itself(work):
    job = {"INPUT": work.raster(mountains((70, 70))), "SITES": 8, "MIN_SPACING": 1500}
    result = work.run("ilpsiting", MAX_DISTANCE=400, TIME_LIMIT=40, **job)
    assert result["STATUS"] == "best found"
    assert "longer" not in said(work)


def narrow_view(work):
    """The target is 7.1° from north, between two headings that are 15° apart."""
    ground = work.raster(np.full((50, 50), FLAT))
    return {"INPUT": ground, "TARGETS": work.points([(5, 25)]), "FIELD_OF_VIEW": 10, "SITES": 1}


@pytest.mark.parametrize("step", [{}, {"HEADING_STEP": 0}])
def test_the_default_step_shrinks_to_fit_the_view(work, step):
    result = work.run("ilpsiting", CANDIDATES=work.points([(45, 20)]), **step, **narrow_view(work))
    assert (result["COVERAGE"], rows(result["OUTPUT"])[0]["heading"]) == (100, 7.5)
    assert not work.log.warnings


def test_a_chosen_step_that_leaves_blind_wedges_is_warned_of_and_named(work):
    job = narrow_view(work) | {"CANDIDATES": work.points([(45, 20)]), "REPORT": work.path(".html")}
    result = work.run("ilpsiting", HEADING_STEP=15, **job)
    assert result["COVERAGE"] == 0
    assert work.warned("blind wedges") == 1
    for text in (said(work), report_of(result)):
        assert "among the given candidates (1)" in text
        assert "in steps of 15°" in text


def test_a_bound_for_kept_positions_says_so(work):
    job = narrow_view(work) | {"OBSERVERS": work.points([(45, 20)]), "MAX_DISTANCE": 300}
    result = work.run("improvesites", KEEP_POSITIONS=True, BOUND=True, **job)
    assert (result["UPPER_BOUND"], result["BOUND_PROVEN"]) == (0, True)
    assert "at these positions" in said(work)
    assert "any allowed cell" not in said(work)


def test_candidates_that_are_ignored_do_not_narrow_the_claim(work):
    job = {"INPUT": work.raster(mountains((30, 30))), "OBSERVERS": work.points([(5, 5)])}
    work.run("improvesites", BOUND=True, CANDIDATES=work.points([(9, 9)]), **job)
    assert "on any allowed cell" in said(work)


def test_a_long_chain_of_relays(work):
    job = {"INPUT": work.raster(np.full((100, 200), FLAT)), "LINK_RANGE": 60}
    result = work.run("relays", OBSERVERS=work.points([(50, 1), (50, 199)]), **job)
    assert (result["SITE_COUNT"], result["NETWORK_COUNT"]) == (98, 1)


@pytest.mark.parametrize("method", ["candidates", "at once"])
def test_the_total_does_not_depend_on_candidates_that_lose(work, method):
    ground = np.full((30, 60), FLAT)
    surface = ground.copy()
    surface[:, 40:] += 5
    job = {"INPUT": work.raster(ground), "SURFACE": work.raster(surface), "COUNT_BURIED": False}
    candidates = work.points([(15, 15), (15, 5)], target_hgt=[0, 20], radius=[5000, 60])
    result = site(work, method, CANDIDATES=candidates, SITES=1, REPORT=work.path(".html"), **job)
    report = work.run("coveragereport", OBSERVERS=result["OUTPUT"], **job)
    assert result["COVERAGE"] == report["COVERAGE"] == 100
    assert "66.6" not in report_of(result)


@pytest.mark.parametrize("solver", [0, 1])
def test_a_mast_is_not_its_own_backup(work, solver):
    job = {"INPUT": work.raster(np.full((40, 40), FLAT)), "MAX_DISTANCE": 300, "SOLVER": solver}
    candidates = work.points([(20, 20), (20, 20), (20, 23)], observ_hgt=[10, 20, 10])
    result = work.run(
        "ilpsiting", MODEL=1, BACKUP_WEIGHT=0.9, SITES=2, CANDIDATES=candidates, **job
    )
    assert (sorted(cells(result["OUTPUT"])), result["STATUS"]) == ([(20, 20), (20, 23)], "optimal")


def test_a_least_cost_is_not_rounded_up(work):
    candidates = work.points([(5, 5), (9, 9)], price=[1_234_567, 2_000_000])
    job = {"INPUT": work.raster(np.full((20, 20), FLAT)), "CANDIDATES": candidates, "GAP": 0}
    work.run("ilpsiting", MODEL=2, COST_FIELD="price", **job)
    assert "costs at least 1,234,567." in said(work)


def test_the_help_says_when_a_seed_repeats(provider):
    assert "time limit" in provider.algorithm("ilpsiting").parameterDefinition("SEED").help()


def test_a_search_that_ends_by_itself_repeats(work):
    job = {"INPUT": work.raster(mountains((70, 70))), "SITES": 4, "MAX_DISTANCE": 500, "SEED": 3}
    one, other = (work.run("ilpsiting", TIME_LIMIT=600, THREADS=count, **job) for count in (1, 2))
    assert one["STATUS"] != "time limit"
    assert cells(one["OUTPUT"]) == cells(other["OUTPUT"])


def test_a_limit_too_short_for_the_bound_still_gives_a_valid_one(work):
    job = {"INPUT": work.raster(mountains((150, 150))), "SITES": 6, "MAX_DISTANCE": 900}
    hurried = work.run("ilpsiting", TIME_LIMIT=0.01, **job)
    assert hurried["STATUS"] == "time limit"
    assert work.warned("A longer") == 1
    patient = work.run("ilpsiting", TIME_LIMIT=4, **job)
    assert hurried["SITE_COUNT"] == 6
    assert hurried["UPPER_BOUND"] >= max(patient["COVERAGE"], hurried["COVERAGE"])


@pytest.fixture
def no_viewsheds(monkeypatch):
    def forbidden(*_):
        raise AssertionError("the candidates' viewsheds were begun")

    monkeypatch.setattr("viewsite.core.siting.state.candidate_views.CandidateViews.of", forbidden)


def test_too_many_views_are_refused_before_the_work(work, monkeypatch, no_viewsheds):
    monkeypatch.setattr("viewsite.algorithms.computing.memory.machine_memory", lambda: 1e9)
    places = np.random.default_rng(0).integers(300, size=(2000, 2)).tolist()
    job = {"INPUT": work.raster(np.full((300, 300), FLAT)), "CANDIDATES": work.points(places)}
    for algorithm in ("ilpsiting", "sequentialsiting"):
        assert "every heading" in work.refusal(algorithm, FIELD_OF_VIEW=60, HEADING_STEP=1, **job)


def test_all_at_once_asks_for_more_memory_than_siting_in_sequence(work, monkeypatch):
    monkeypatch.setattr("viewsite.algorithms.computing.memory.machine_memory", lambda: 80 * 3600)
    job = {"INPUT": work.raster(mountains((60, 60))), "SITES": 1, "COVERAGE_RASTER": None}
    assert work.run("sequentialsiting", **job)["SITE_COUNT"] == 1
    assert "cells at once" in work.refusal("ilpsiting", **job)


def test_too_many_candidates_for_a_spacing_are_refused_before_the_work(work, no_viewsheds):
    candidates = work.points([divmod(index, 150) for index in range(20_001)])
    job = {"INPUT": work.raster(np.full((150, 150), FLAT)), "MAX_DISTANCE": 60, "MIN_SPACING": 100}
    assert "at most 20,000" in work.refusal("ilpsiting", CANDIDATES=candidates, **job)
