"""The bound against enumeration. One that is too low is the worst fault."""

import itertools

import brute_force
import numpy as np
import pytest
from terrains import mountains

from viewsite import core
from viewsite.core.siting.optimal import pricing


def scene(seed, shape=(20, 24), **options):
    """A problem, its allowed cells, what each sees, and how often existing sites see each cell."""
    random = np.random.default_rng(seed)
    ground, sight = (
        mountains(shape, seed, 120),
        core.Sight(random.uniform(2, 9), 0, random.choice([0, 300])),
    )
    weights = (random.random(shape) ** 3 * (random.random(shape) < 0.8)).astype(np.float32)
    existing = [core.Observer(3, 4, sight)] * (seed % 2)
    problem = core.Problem(core.Terrain(ground, 30), sight, weights, existing=existing, **options)
    cells = [
        cell
        for cell in map(tuple, np.argwhere(problem.allowed).tolist())
        if not existing or cell != (3, 4)
    ]
    views = np.array([brute_force.visible(ground, 30, cell, sight).ravel() for cell in cells])
    return problem, cells, views, brute_force.counts(ground, 30, existing).ravel()


def best_pair(problem, one, other, before, backup=0.0):
    share = 100 * problem.weights.ravel().astype(float) / problem.weights.sum(dtype=float)
    best = 0
    for index, view in enumerate(one):
        counts = before + view + (other[index + 1 :] if other is one else other)
        best = max([best, *((1 - backup) * (counts > 0) + backup * (counts > 1)) @ share])
    return best


@pytest.mark.parametrize("backup", [0, 0.3, 0.8])
@pytest.mark.parametrize("seed", range(4))
def test_two_sites_against_every_pair(seed, backup):
    problem, _, views, before = scene(seed, max_slope=50)
    best = best_pair(problem, views, views, before, backup)
    found = core.site_optimally(problem, core.MostCoverage(2, backup_weight=backup))
    assert found.bound.proven
    assert best - 1e-9 <= found.bound.upper <= best * 1.1
    assert (1 - backup) * found.coverage + backup * found.backup_coverage >= best - 0.05
    assert found.status == "optimal"


@pytest.mark.parametrize("seed", range(4))
def test_a_bound_from_rays_holds_and_is_not_called_proven(seed, monkeypatch):
    monkeypatch.setattr(pricing, "LAST_STEPS", 0)
    problem, _, views, before = scene(seed, (26, 30))
    bound = core.find_bound(problem, core.site_sequentially(problem, core.Stop(2)).observers)
    assert not bound.proven
    assert bound.upper >= best_pair(problem, views, views, before)


def test_sites_with_different_sights():
    problem, cells, views, before = scene(2)
    tall = core.Sight(40, 0, 200)
    others = np.array(
        [brute_force.visible(problem.terrain.elevation, 30, cell, tall).ravel() for cell in cells]
    )
    best = best_pair(problem, views, others, before)
    bound = core.find_bound(
        problem, [core.Observer(1, 1, problem.sight), core.Observer(9, 9, tall)]
    )
    assert best <= bound.upper <= 1.1 * best


@pytest.mark.parametrize("seed", range(6))
def test_budgets_and_targets_against_every_subset(seed):
    problem, cells, views, before = scene(seed)
    random = np.random.default_rng(seed)
    picks, costs = (
        random.choice(len(cells), 10, replace=False),
        random.uniform(1, 4, 10) * 10.0 ** random.integers(-6, 7),
    )
    candidates = [core.Observer(*cells[each], problem.sight) for each in picks]
    subsets = np.array(list(itertools.product((0, 1), repeat=10)))
    weights = problem.weights.ravel().astype(float)
    seen, spent = (
        100 * (before + subsets @ views[picks] > 0) @ weights / weights.sum(),
        subsets @ costs,
    )
    budget, target = 3 * costs.mean(), 0.8 * seen.max()
    goals = core.MostCoverage(budget=budget), core.FewestSites(target)
    most, fewest = core.trade_off(
        problem, goals, candidates, costs=costs, solver=core.Solver(gap=0)
    )
    assert most.coverage == pytest.approx(seen[spent <= budget].max())
    assert most.bound.upper == pytest.approx(most.coverage)
    cheapest = spent[seen >= target].min()
    assert sum(costs[site.source] for site in fewest.sites) == pytest.approx(cheapest)
    assert fewest.bound.fewest == pytest.approx(cheapest)
    assert fewest.bound.upper >= seen[spent <= cheapest * (1 + 1e-9)].max() - 1e-9


@pytest.mark.parametrize("seed", range(4))
def test_the_fewest_sites_anywhere(seed):
    problem, _, views, before = scene(seed)
    pair = best_pair(problem, views, views, before)
    for target, fewest in ((pair - 1e-6, 2), (pair + 0.01, 3)):
        found = core.site_optimally(problem, core.FewestSites(target))
        assert found.coverage >= target
        assert 1 <= found.bound.fewest <= len(found.sites) == fewest


@pytest.mark.parametrize("solver", ["automatic", "highs", "cbc"])
@pytest.mark.parametrize("scale", [1e-9, 1, 1e6])
def test_a_budget_that_two_candidates_miss_by_a_cent(scale, solver):
    cover = core.solve_covering(
        np.eye(4),
        core.MostCoverage(budget=100_000 * scale),
        weights=[10, 10, 7, 15],
        costs=np.array([50_000, 50_000.01, 45_000, 70_000]) * scale,
        solver=core.Solver(solver),
    )
    assert (cover.objective, cover.status) == (17, "optimal")


@pytest.mark.parametrize("given", [False, True])
def test_an_existing_site_is_not_its_own_backup(given):
    ground = np.zeros((9, 9))
    ground[4, 4], sight = 30, core.Sight(1, 0, 100)
    problem = core.Problem(core.Terrain(ground, 30), sight, existing=[core.Observer(4, 4, sight)])
    candidates = [core.Observer(4, 4, sight), core.Observer(2, 2, sight)] if given else None
    (site,) = core.site_optimally(
        problem, core.MostCoverage(1, backup_weight=1), candidates
    ).observers
    assert site.cell != (4, 4)
