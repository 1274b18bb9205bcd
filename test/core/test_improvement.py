"""Greedy siting, swap and the local searches."""

import brute_force
import numpy as np
import pytest
from terrains import mountains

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
from viewsite.core.siting.improving.improve import METHODS
from viewsite.core.siting.improving.rounds import Gossip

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
    monkeypatch.setattr("viewsite.core.siting.state.candidate_views.WORDS_PER_TASK", 200)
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
    gossip = Gossip(Terrain(np.zeros((1, 100))), line, 12)
    assert (gossip.others([0]), gossip.others([3])) == ([line[1]], [])
    gossip.tell(2, Observer(0, 21), 1)
    assert gossip.others([0]) == [line[1]]
    gossip.tell(1, line[1], 1)
    assert gossip.others([0]) == [line[1], Observer(0, 21)]
