"""Sequential siting in the core, against greedy search by brute force."""

import brute_force
import numpy as np
import pytest
from listeners import Heard
from terrains import mountains

from viewsite.core import (
    InputError,
    Observer,
    Problem,
    Sight,
    Stop,
    Terrain,
    Threads,
    site_sequentially,
)
from viewsite.core.model.bitset import Bitset
from viewsite.core.model.coverage import Coverage

GROUND = mountains((50, 70), 4)
SIGHT = Sight(8, 1, max_distance=600)

# Many cases here leave candidates out or miss a target, and are told so.
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def test_each_site_is_all_but_the_best_there_is_and_the_figures_are_exact():
    weights = np.random.default_rng(0).integers(0, 5, GROUND.shape)
    views = np.array(
        [brute_force.visible(GROUND, 30, cell, SIGHT) for cell in np.ndindex(GROUND.shape)]
    )
    siting = site_sequentially(Problem(Terrain(GROUND, 30), SIGHT, weights), Stop(8))
    chosen = [views[site.observer.row * 70 + site.observer.column] for site in siting.sites]
    counts, unseen = sum(view.astype(int) for view in chosen), weights.copy()
    percent = 100 / weights.sum()
    for site, view in zip(siting.sites, chosen, strict=True):
        assert site.gain == pytest.approx(unseen[view].sum() * percent)
        assert unseen[view].sum() >= 0.99 * (views * unseen).sum(axis=(1, 2)).max()
        assert site.unique == pytest.approx(weights[view & (counts == 1)].sum() * percent)
        unseen[view] = 0
        assert site.cumulative == pytest.approx(100 - unseen.sum() * percent)
    assert siting.coverage == pytest.approx(weights[counts >= 1].sum() * percent)
    assert siting.backup_coverage == pytest.approx(weights[counts >= 2].sum() * percent)


@pytest.mark.parametrize("seed", range(3))
def test_with_a_few_far_targets_every_site_is_the_best_cell(seed):
    ground, random = mountains((60, 300), seed), np.random.default_rng(seed)
    weights = np.zeros(ground.shape)
    weights[random.integers(0, 60, 40), random.integers(250, 300, 40)] = 1
    allowed = np.indices(ground.shape)[1] < 200
    siting = site_sequentially(
        Problem(Terrain(ground, 30), Sight(30, 20), weights, allowed=allowed), Stop(3)
    )
    seen_from = [
        brute_force.visible(ground, 30, cell, Sight(20, 30)) for cell in np.argwhere(weights)
    ]
    assert siting.sites
    for site in siting.sites:
        assert site.gain * weights.sum() / 100 == pytest.approx(
            np.sum(seen_from, axis=0)[allowed].max()
        )
        seen_from = [view for view in seen_from if not view[site.observer.cell]]


def test_stop_rules():
    problem = Problem(Terrain(GROUND, 30), SIGHT)
    assert len(site_sequentially(problem).sites) == 5
    sites = site_sequentially(problem, Stop(coverage=60)).sites
    assert sites[-2].cumulative < 60 <= sites[-1].cumulative
    assert len(site_sequentially(problem, Stop(2, 60)).sites) == 2
    assert site_sequentially(problem, Stop(coverage=100)).coverage == 100


def test_fewer_sites_come_back_when_more_do_not_help():
    log = Heard()
    siting = site_sequentially(Problem(Terrain(np.zeros((30, 30))), Sight()), Stop(4), progress=log)
    assert (len(siting.sites), siting.coverage) == (1, 100)
    assert log.notes == ["Sites placed: 1 of the 4 asked for. The whole area is covered."]


def test_an_unreachable_target_covers_what_can_be_covered():
    allowed, log = np.zeros(GROUND.shape, bool), Heard()
    allowed[10:30, 10:30] = True
    problem = Problem(Terrain(GROUND, 30), SIGHT, allowed=allowed)
    siting = site_sequentially(problem, Stop(coverage=99), progress=log)
    everyone = [Observer(*cell, SIGHT) for cell in np.argwhere(allowed)]
    reachable = 100 * np.mean(brute_force.counts(GROUND, 30, everyone) > 0)
    assert siting.coverage == pytest.approx(reachable)
    assert all(allowed[each.cell] for each in siting.observers)
    assert f"{100 - reachable:.4g}% of the area to cover stays unseen" in log.warnings[0]


def test_existing_sites_count_and_use_up_nothing():
    existing = [Observer(25, 35, Sight(40))]
    siting = site_sequentially(Problem(Terrain(GROUND, 30), SIGHT, existing=existing), Stop(2))
    counts = brute_force.counts(GROUND, 30, existing + siting.observers)
    assert len(siting.sites) == 2
    assert siting.coverage == pytest.approx(100 * np.mean(counts > 0))


def test_the_slope_limit():
    ramp = np.maximum(np.indices((20, 20))[1] - 10, 0) * 10.0
    allowed = Problem(Terrain(ramp, 10), SIGHT, max_slope=30).allowed
    assert allowed[:, :11].all()
    assert not allowed[:, 11:].any()
    assert Problem(Terrain(ramp, 10), SIGHT, max_slope=45).allowed.all()


def test_threads_change_nothing():
    problem = Problem(Terrain(mountains((150, 150)), 30), SIGHT)
    assert site_sequentially(problem, workers=Threads(1)) == site_sequentially(
        problem, workers=Threads(3)
    )


def test_coverage_follows_any_adding_and_removing():
    random = np.random.default_rng(0)
    weights = random.integers(0, 4, (9, 150)).astype(np.float32)
    coverage, held = Coverage(weights > 0, weights), []
    for _ in range(120):
        if held and random.random() < 0.45:
            coverage.remove(Bitset.of(held.pop(random.integers(len(held)))).trimmed())
        else:
            held.append(random.random(weights.shape) < random.random() ** 3)
            coverage.add(Bitset.of(held[-1]).trimmed())
        counts = sum(held, np.zeros(weights.shape))
        assert coverage.covered == weights[counts >= 1].sum()
        assert coverage.covered_twice == weights[counts >= 2].sum()


def test_impossible_problems_are_refused():
    terrain = Terrain(GROUND, 30)
    with pytest.raises(InputError, match="No cell has both"):
        Problem(terrain, SIGHT, np.zeros(GROUND.shape))
    with pytest.raises(InputError, match="can take a site"):
        site_sequentially(Problem(terrain, SIGHT, allowed=np.zeros(GROUND.shape)))
