"""Greedy siting, swap and the local searches."""

import brute_force
import numpy as np
import pytest
from terrains import mountains
from workbench import box, cells, rows

from viewsite.core import (
    Observer,
    Problem,
    Sight,
    Stop,
    Terrain,
    Threads,
    improve_sites,
    site_among,
)
from viewsite.core.siting.improve import METHODS
from viewsite.core.siting.local.leash import Leash
from viewsite.core.siting.local.rounds import Gossip

GROUND = mountains((45, 100), 11)
SIGHT = Sight(12, max_distance=480)


def random_problem(seed):
    random = np.random.default_rng(seed)
    weights = random.integers(0, 5, GROUND.shape) / 4 if seed % 2 else None
    existing = [Observer(20, 50, SIGHT)] * (seed % 3)
    candidates = [
        Observer(*cell, SIGHT) for cell in random.integers(GROUND.shape, size=(50, 2)).tolist()
    ]
    open_weights = (np.ones(GROUND.shape) if weights is None else weights) * (
        brute_force.counts(GROUND, 30, existing) == 0
    )
    views = np.array([brute_force.visible(GROUND, 30, each.cell, SIGHT) for each in candidates])

    def worth(chosen):
        return open_weights[views[chosen].any(axis=0)].sum()

    return Problem(Terrain(GROUND, 30), SIGHT, weights, existing=existing), candidates, worth


def naive_swap(chosen, worth):
    while True:
        neighbours = [
            [*chosen[:slot], other, *chosen[slot + 1 :]]
            for slot in range(len(chosen))
            for other in range(50)
        ]
        if worth(best := max(neighbours, key=worth)) <= worth(chosen):
            return chosen
        chosen = best


@pytest.mark.parametrize("swap", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_lazy_greedy_and_fast_swap_equal_the_plain_ones(seed, swap):
    problem, candidates, worth = random_problem(seed)
    chosen = []
    for _ in range(10):
        chosen = max(([*chosen, other] for other in range(50)), key=worth)
        chosen = naive_swap(chosen, worth) if swap else chosen
    found = [site.source for site in site_among(problem, candidates, Stop(10), swap=swap).sites]
    assert sorted(found) == sorted(chosen) if swap else found == chosen


@pytest.mark.parametrize("seed", range(6))
def test_swap_from_a_poor_start_equals_naive_swap(seed, monkeypatch):
    monkeypatch.setattr("viewsite.core.siting.pool.WORDS_PER_TASK", 200)
    problem, candidates, worth = random_problem(seed)
    start = [0, 1, 2, 3, 4, 5, 6, 6]
    result = improve_sites(
        problem,
        [candidates[each] for each in start],
        "swap",
        candidates=candidates,
        workers=Threads(3),
    )
    assert result.observers == [candidates[each] for each in naive_swap(start, worth)]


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


@pytest.mark.parametrize("method", METHODS)
def test_nothing_moves_on_a_tie(method):
    problem = Problem(Terrain(np.zeros((60, 60))), Sight(max_distance=5))
    starts = [Observer(20, 20, problem.sight), Observer(40, 40, problem.sight)]
    assert improve_sites(problem, starts, method).observers == starts


@pytest.mark.parametrize("method", METHODS)
def test_threads_change_nothing_and_little_knowledge_does_no_harm(method):
    problem, candidates, _ = random_problem(1)
    one, three = (
        improve_sites(
            problem,
            candidates[:6],
            method,
            rounds=3,
            communication_range=200,
            workers=Threads(count),
        )
        for count in (1, 3)
    )
    assert one == three
    assert one.coverage >= one.initial_coverage


def test_best_cell_ends_where_no_single_move_gains_much():
    ground, sight = GROUND[:, :50], Sight(12, max_distance=400)
    views = np.array(
        [brute_force.visible(ground, 30, cell, sight) for cell in np.ndindex(ground.shape)]
    )
    sites = improve_sites(
        Problem(Terrain(ground, 30), sight), [Observer(0, column, sight) for column in range(5)]
    ).observers
    for site in sites:
        unseen = brute_force.counts(ground, 30, [each for each in sites if each is not site]) == 0
        gains = (views & unseen).sum(axis=(1, 2))
        assert gains[site.row * 50 + site.column] >= 0.99 * gains.max()


def test_news_travels_one_hop_at_a_time():
    line = [Observer(0, column) for column in (0, 10, 20, 90)]
    gossip = Gossip(Leash(Terrain(np.zeros((1, 100))), line), 12)
    assert (gossip.others([0]), gossip.others([3])) == ([line[1]], [])
    gossip.tell(2, Observer(0, 21), 1)
    assert gossip.others([0]) == [line[1]]
    gossip.tell(1, line[1], 1)
    assert gossip.others([0]) == [line[1], Observer(0, 21)]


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
    assert work.warned("1 candidates are outside") == work.noted("No candidate sees any more") == 1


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
        work.warned("50% of the demand stays unseen"),
    ) == (0, 50, 1)
