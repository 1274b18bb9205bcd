"""Integer programming on terrain, with candidates, buildings and trade-off curves."""

import itertools

import brute_force
import numpy as np
import pytest
from enumerated import CHOICES, COSTS, GROUND, PLACES, SIGHT, WEIGHTS

from viewsite.core import (
    FewestSites,
    MostCoverage,
    Observer,
    Problem,
    Sampling,
    Sight,
    Solver,
    Stop,
    Terrain,
    Threads,
    find_candidates,
    site_by_simplex,
    site_optimally,
    site_sequentially,
    total_viewshed,
)
from viewsite.core.siting.optimal.matrix import _spread_sample

PROBLEM = Problem(Terrain(GROUND, 30), SIGHT, WEIGHTS)


@pytest.mark.parametrize("target", [70, 90])
@pytest.mark.parametrize("source", ["automatic", "random"])
def test_a_target_is_met_on_every_cell_not_just_the_sample(target, source):
    siting = site_optimally(
        PROBLEM,
        FewestSites(target),
        sampling=Sampling(source, 150, 60),
        solver=Solver(time_limit=3),
    )
    seen = brute_force.counts(GROUND, 30, siting.observers) > 0
    assert siting.coverage == pytest.approx(100 * WEIGHTS[seen].sum() / WEIGHTS.sum())
    assert siting.coverage >= target


@pytest.mark.parametrize("demand_count", [0, 30])
def test_never_worse_than_sequential_siting(demand_count):
    optimal = site_optimally(
        PROBLEM, MostCoverage(6), sampling=Sampling(candidate_count=60, demand_count=demand_count)
    )
    assert optimal.coverage >= site_sequentially(PROBLEM, Stop(6)).coverage


def test_nelder_mead_climbs_to_the_middle_of_flat_demand():
    weights = np.zeros((60, 90))
    weights[5:16, 5:16] = weights[44:55, 70:81] = 1
    problem = Problem(Terrain(np.zeros(weights.shape)), Sight(max_distance=9), weights)
    assert site_by_simplex(problem, Stop(2)).coverage == 100


def test_the_same_seed_gives_the_same_sites_on_any_threads():
    sampling = Sampling("random", 80, 200, seed=3)
    one, three = (
        site_optimally(PROBLEM, MostCoverage(4), sampling=sampling, workers=Threads(count))
        for count in (1, 3)
    )
    assert one == three


def test_the_sample_follows_the_weights_and_is_even():
    weights = np.ones((100, 100), np.float32)
    weights[:, 50:] = 3
    drawn = _spread_sample(weights > 0, weights, 400, np.random.default_rng(0).random(400))
    counts = np.histogram2d(*np.divmod(drawn, 100), 2, [(0, 100), (0, 100)])[0]
    assert np.abs(counts - [[50, 150], [50, 150]]).max() <= 5


@pytest.mark.parametrize("method", ["terrain peaks", "visibility peaks"])
def test_peaks_top_everything_within_the_spacing(method):
    values = (
        GROUND if method == "terrain peaks" else total_viewshed(PROBLEM.terrain, SIGHT, WEIGHTS)
    )
    down, across = np.indices(GROUND.shape)
    expected = {
        cell
        for cell in np.ndindex(GROUND.shape)
        if values[cell] == values[np.hypot(down - cell[0], across - cell[1]) <= 200 / 30].max()
    }
    assert {each.cell for each in find_candidates(PROBLEM, method, spacing=200)} == expected


def test_the_grid_is_regular_and_the_others_keep_apart():
    grid = np.array([each.cell for each in find_candidates(PROBLEM, "grid", spacing=300)])
    assert len(grid) == 5 * 7
    assert set(np.diff(np.unique(grid))) == {10}
    for method, least in (("random", 10), ("blocks", 5)):
        found = [each.cell for each in find_candidates(PROBLEM, method, spacing=300)]
        assert len(found) > 15
        assert (
            min(
                itertools.starmap(
                    lambda one, other: np.hypot(*np.subtract(one, other)),
                    itertools.combinations(found, 2),
                )
            )
            >= least
        )


@pytest.mark.parametrize("seed", range(12))
def test_optimal_for_a_sampled_target_means_that_no_cheaper_set_meets_it_on_both(seed, monkeypatch):
    from viewsite.core.siting.optimal import on_matrix as study

    drawn, draw = [], study.MatrixSolver._cover
    monkeypatch.setattr(
        study.MatrixSolver,
        "_cover",
        lambda own, *rest: drawn.append(own.matrix) or draw(own, *rest),
    )
    problem = Problem(PROBLEM.terrain, SIGHT, WEIGHTS, existing=[Observer(25, 35, SIGHT)])
    target, candidates = 0.8 * CHOICES[-1][2], [Observer(*place, SIGHT) for place in PLACES]
    found = site_optimally(
        problem,
        FewestSites(target),
        candidates,
        costs=COSTS,
        sampling=Sampling(demand_count=25, seed=seed),
    )
    assert found.status == "optimal"
    assert found.coverage >= target
    cost = sum(COSTS[site.source] for site in found.sites)
    subsets = (each for size in range(12) for each in itertools.combinations(range(11), size))
    for chosen, (_, price, once, _) in zip(subsets, CHOICES, strict=True):
        assert not (
            price < cost and once >= target and drawn[-1].percent_seen(list(chosen)) >= target
        )
