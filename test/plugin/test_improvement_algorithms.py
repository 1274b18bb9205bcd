"""Greedy siting, swap and the local searches, through Processing."""

import brute_force
import numpy as np
import pytest
from terrains import mountains
from workbench import box, cells, rows

from viewsite.core import Observer, Sight

GROUND = mountains((45, 100), 11)


@pytest.mark.parametrize("method", range(7))
@pytest.mark.parametrize("places", [[(10, 10), (12, 14), (30, 60), (44, 0)], [(20, 30), (22, 33)]])
def test_every_method_gains_and_keeps_to_the_rules(work, method, places):
    heights = [5, 30, 12, 5][: len(places)]
    result = work.run(
        "improvesites",
        INPUT=work.raster(GROUND),
        OBSERVERS=work.points(places, observ_hgt=heights, name=list("abcd")),
        METHOD=method,
        MAX_DISTANCE=480,
        MAX_MOVE=250,
        ALLOWED=work.layer([box(8, 0, 45, 64)]),
        EXISTING=work.points([(25, 20)]),
    )
    sites, found = rows(result["OUTPUT"]), cells(result["OUTPUT"])

    def share(at):
        observers = [
            Observer(*cell, Sight(height, 0, 480))
            for cell, height in zip([*at, (25, 20)], [*heights, 10], strict=True)
        ]
        return 100 * np.mean(brute_force.counts(GROUND, 30, observers) > 0)

    assert (result["INITIAL_COVERAGE"], result["COVERAGE"]) == pytest.approx(
        (share(places), share(found))
    )
    assert result["COVERAGE"] > result["INITIAL_COVERAGE"]
    assert result["EVALUATIONS"] > len(places)
    assert [(site["observ_hgt"], site["name"]) for site in sites] == list(
        zip(heights, "abcd", strict=False)
    )
    for site, start, (row, column) in zip(sites, places, found, strict=True):
        assert site["moved_m"] == pytest.approx(30 * np.hypot(row - start[0], column - start[1]))
        assert site["moved_m"] <= 250
        assert row >= 8
        assert column < 64


def test_candidates_select_their_method_and_keep_their_attributes(work):
    places = [(5, 5), (20, 30), (22, 80), (40, 50)]
    candidates = work.points(places, owner=["a", "b", "c", "d"], observ_hgt=[5, 90, 5, 5])
    result = work.run(
        "sequentialsiting",
        INPUT=work.raster(GROUND),
        CANDIDATES=candidates,
        SITES=9,
        ALLOWED=work.layer([box(0, 0, 45, 60)]),
    )
    assert cells(result["OUTPUT"])[0] == (20, 30)
    assert sorted(site["owner"] for site in rows(result["OUTPUT"])) == ["a", "b", "d"]
    assert (
        work.warned("refused site (1) are left out")
        == work.noted("No candidate sees any more")
        == 1
    )


def test_swap_needs_fewer_sites_for_a_target(work):
    common = {"INPUT": work.raster(GROUND), "METHOD": 1, "TARGET_COVERAGE": 90, "MAX_DISTANCE": 400}
    plain, swapped = (work.run("sequentialsiting", SWAP=swap, **common) for swap in (False, True))
    assert swapped["COVERAGE"] >= 90
    assert swapped["SITE_COUNT"] < plain["SITE_COUNT"]


def test_swap_serves_every_sight_and_keeps_a_hopeless_start(work):
    common = {
        "INPUT": work.raster(np.zeros((40, 50))),
        "TARGETS": work.layer([box(30, 40, 36, 46)]),
        "MAX_MOVE": 200,
    }
    both = work.points([(2, 2), (20, 30)], radius=[60, 400])
    by_swap, by_best_cell = (
        work.run("improvesites", OBSERVERS=both, METHOD=method, **common) for method in (1, 0)
    )
    assert by_swap["COVERAGE"] == by_best_cell["COVERAGE"] > 50
    alone = work.run(
        "improvesites", OBSERVERS=work.points([(2, 2)], radius=[60]), METHOD=1, **common
    )
    assert cells(alone["OUTPUT"]) == [(2, 2)]


@pytest.mark.parametrize(("fields", "height"), [({}, 40), ({"observ_hgt": [10]}, 10)])
def test_a_candidates_own_field_wins_in_a_swap(work, fields, height):
    result = work.run(
        "improvesites",
        INPUT=work.raster(np.zeros((40, 50))),
        OBSERVERS=work.points([(0, 0)], observ_hgt=[40]),
        CANDIDATES=work.points([(20, 20)], **fields),
        METHOD=1,
        MAX_DISTANCE=300,
    )
    assert (cells(result["OUTPUT"]), rows(result["OUTPUT"])[0]["observ_hgt"]) == (
        [(20, 20)],
        height,
    )


@pytest.mark.parametrize("method", range(3))
def test_nothing_left_to_gain_is_a_warning(work, method):
    result = work.run(
        "sequentialsiting",
        INPUT=work.raster(np.zeros((40, 50))),
        TARGETS=work.layer([box(20, 20, 22, 22), box(2, 2, 4, 4)]),
        ALLOWED=work.layer([box(0, 0, 6, 6)]),
        EXISTING=work.points([(2, 2)]),
        MAX_DISTANCE=150,
        TARGET_COVERAGE=90,
        METHOD=method,
    )
    assert (
        result["SITE_COUNT"],
        result["COVERAGE"],
        work.warned("50% of the area to cover stays unseen"),
    ) == (0, 50, 1)


def test_more_squares_make_grid_partition_try_more_cells(work):
    common = {"INPUT": work.raster(GROUND), "OBSERVERS": work.points([(20, 30)]), "METHOD": 2}
    few, usual, many = (
        work.run("improvesites", ROUNDS=1, GRID_SQUARES=each, **common)["EVALUATIONS"]
        for each in (3, None, 40)
    )
    assert few < usual < many
