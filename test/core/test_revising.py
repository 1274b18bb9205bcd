"""A site's room against brute force, and revisions against enumeration and plain geometry."""

import itertools
import math

import brute_force
import numpy as np
import pytest
from listeners import Heard
from terrains import city, mountains

from viewsite import core
from viewsite.core.siting.optimal import sources
from viewsite.core.siting.optimal.sources import Generated

SHAPE = 16, 20


def scene(seed):
    random = np.random.default_rng(seed)
    ground, surface = (
        city(SHAPE, seed) if seed % 4 == 3 else (mountains(SHAPE, seed, relief=90), None)
    )
    weights = np.exp(random.normal(size=SHAPE)).astype(np.float32)
    return random, ground, surface, weights, random.random(SHAPE) < 0.8


@pytest.mark.parametrize("seed", range(6))
def test_the_room_equals_brute_force(seed):
    random, ground, surface, weights, allowed = scene(seed)
    sight, spacing = (
        core.Sight(14, 1, 240, azimuth_to=360 - 120 * (seed % 2)),
        100 * (seed % 3 == 0),
    )
    existing = [core.Observer(2, 2, sight)]
    problem = core.Problem(
        core.Terrain(ground, 30, surface),
        sight,
        weights,
        allowed=allowed,
        existing=existing,
        min_spacing=spacing,
    )
    sites, share = core.site_sequentially(problem, core.Stop(3)).observers, random.choice([50, 90])
    views = {
        cell: brute_force.visible(ground, 30, cell, sight, surface) for cell in np.ndindex(SHAPE)
    }
    for site, found in zip(sites, core.find_leeway(problem, sites, share), strict=True):
        others = [each.cell for each in existing + sites if each != site]
        unseen = weights * ~np.any([views[each] for each in others], axis=0)
        gains = {cell: unseen[view].sum(dtype=float) for cell, view in views.items()}
        usable = [
            cell
            for cell in views
            if allowed[cell] and all(30 * math.dist(cell, each) >= spacing for each in others)
        ]
        needed = share / 100 * gains[site.cell]
        assert (found.room.tolist(), found.is_whole) == (
            [list(cell) for cell in usable if gains[cell] >= needed],
            True,
        )
        assert found.adds == pytest.approx(100 * gains[site.cell] / weights.sum(), rel=1e-5)

        places = [site.cell, *(each.cell for each, _ in found.alternatives)]
        assert len(places) == 4
        assert all(math.dist(*pair) > 5 for pair in itertools.combinations(places, 2))
        assert gains[places[1]] == pytest.approx(
            max(gains[each] for each in usable if math.dist(each, site.cell) > 5)
        )
        for other, coverage in found.alternatives:
            assert coverage == pytest.approx(
                100 * (1 - (unseen.sum() - gains[other.cell]) / weights.sum()), rel=1e-5
            )

        def gain_at(height, site=site, unseen=unseen):
            lower = core.Sight(height, 1, 240, azimuth_to=sight.azimuth_to)
            return unseen[brute_force.visible(ground, 30, site.cell, lower, surface)].sum(
                dtype=float
            )

        assert gain_at(found.lowest_height) >= needed * (1 - 1e-6)
        assert found.lowest_height == 0 or gain_at(found.lowest_height - 0.5) < needed


def test_rays_leave_the_room_whole(monkeypatch):
    problem = core.Problem(core.Terrain(mountains((110, 120), 2), 30), core.Sight(15, 0, 1200))
    sites = core.site_sequentially(problem, core.Stop(2)).observers
    exact = core.find_leeway(problem, sites, 70)
    monkeypatch.setattr("viewsite.core.siting.revising.leeway.MOST_CHECKS", 3000)
    for one, other in zip(exact, core.find_leeway(problem, sites, 70), strict=True):
        assert (other.room.tolist(), other.is_whole) == (one.room.tolist(), True)


def test_a_relay_has_the_room_that_keeps_the_network():
    terrain, ends = (
        core.Terrain(np.zeros((21, 41)), 30),
        [core.Observer(10, 2), core.Observer(10, 38)],
    )
    problem = core.Problem(terrain, core.Sight(), connected=core.Radio(600))
    (found,) = core.find_leeway(problem, [core.Observer(10, 20), *ends], count=1)
    reached = [
        cell
        for cell in np.ndindex(21, 41)
        if all(math.dist(cell, each.cell) <= 20 for each in ends)
    ]
    assert (found.room.tolist(), found.kept_nearby) == (list(map(list, reached)), None)
    assert [each.cell in reached for each, _ in found.alternatives] == [True, True]


@pytest.mark.parametrize("seed", range(4))
def test_a_revision_with_no_time_for_a_new_start_keeps_its_rules_and_its_bound(monkeypatch, seed):
    random, ground, surface, weights, allowed = scene(seed)
    sight, spacing, fallbacks = core.Sight(14, 1, 240), 100 * (seed % 2), []
    problem = core.Problem(
        core.Terrain(ground, 30, surface), sight, weights, allowed=allowed, min_spacing=spacing
    )
    views = {
        cell: brute_force.visible(ground, 30, cell, sight, surface)
        for cell in map(tuple, np.argwhere(allowed).tolist())
    }
    pairs = {
        (one, other): 100 * weights[views[one] | views[other]].sum(dtype=float) / weights.sum()
        for one, other in itertools.combinations(views, 2)
        if 30 * math.dist(one, other) >= spacing
    }
    start = list(pairs)[random.integers(len(pairs))]
    monkeypatch.setattr("viewsite.core.covering.clock.HEAD_START", -math.inf)
    monkeypatch.setattr(sources, "FEW_PLACES", 0)
    monkeypatch.setattr(
        sources, "Generated", lambda *its: fallbacks.append(its[1]) or Generated(*its)
    )
    proposed = [core.Observer(*cell, sight) for cell in start]
    revision = core.revise_sites(problem, [], proposed, core.MostCoverage(2))
    assert fallbacks[0] == [proposed]
    chosen = tuple(sorted(each.cell for each in revision.observers))
    assert revision.coverage == pytest.approx(pairs[chosen], rel=1e-5)
    assert pairs[start] <= pairs[chosen] <= max(pairs.values()) <= revision.bound.upper + 1e-3


def hops_by_geometry(ground, roots, sites, radio):
    hops, waiting = dict.fromkeys(roots, 0), list(roots)
    for one in waiting:
        for other in (each for each in sites if each not in hops):
            line = core.Sight(
                one.sight.observer_height,
                other.sight.observer_height,
                radio.link_range,
                refraction=0.25,
            )
            if brute_force.visible(ground, 30, one.cell, line)[other.cell]:
                hops[other] = hops[one] + 1
                waiting.append(other)
    return hops


@pytest.mark.filterwarnings("ignore:.*(kept sites|not reached|that are outside|Sites placed)")
@pytest.mark.parametrize("seed", range(24))
def test_a_revision_keeps_every_rule_and_is_the_best(seed):
    random, ground, _, weights, allowed = scene(4 * seed)
    sight, spacing = core.Sight(25, 0, 200), random.choice([0, 100])
    radio, most_hops = core.Radio(330) if seed % 2 else None, 2 * (seed % 4 == 3)
    existing = [core.Observer(8, 1, sight)] * (seed % 6 != 1)
    places = [
        core.Observer(*cell, sight)
        for cell in random.permutation(np.argwhere(allowed))[:14].tolist()
    ]
    costs = random.integers(1, 4, len(places)) if seed % 3 == 1 else None
    terrain = core.Terrain(ground, 30)

    def problem(cells):
        links = {"connected": radio, "max_hops": most_hops * len(existing)}
        return core.Problem(
            terrain, sight, weights, allowed=cells, existing=existing, min_spacing=spacing, **links
        )

    # A target that takes about three sites.
    target = 0.95 * core.site_optimally(problem(allowed), core.MostCoverage(3), places).coverage
    goal = (
        core.MostCoverage(3, backup_weight=0.3),
        core.MostCoverage(budget=5),
        core.FewestSites(target),
    )[seed % 3]
    first = core.site_optimally(problem(allowed), goal, places, costs=costs).observers
    kept, refused, *proposed = random.permutation(first).tolist()
    allowed[refused.cell] = False
    found = core.revise_sites(problem(allowed), [kept], proposed, goal, places, costs=costs)
    views = {each: brute_force.visible(ground, 30, each.cell, sight) for each in existing + places}

    def is_valid(sites):
        hops = (
            hops_by_geometry(ground, existing or sites[:1], sites, radio)
            if radio
            else dict.fromkeys(sites, 0)
        )
        return (
            all(allowed[each.cell] for each in sites)
            and all(
                30 * math.dist(a.cell, b.cell) >= spacing
                for a, b in itertools.combinations(existing + sites, 2)
            )
            and all(hops.get(each, math.inf) <= (most_hops * len(existing) or 99) for each in sites)
        )

    def rank(sites):
        counts = np.sum([views[each] for each in existing + sites], axis=0)
        once, twice = (100 * weights[counts >= times].sum() / weights.sum() for times in (1, 2))
        cost = len(sites) if costs is None else sum(costs[places.index(each)] for each in sites)
        if isinstance(goal, core.FewestSites):
            return -len(sites) if once >= target else once - 1000
        return (
            (1 - goal.backup_weight) * once + goal.backup_weight * twice
            if cost <= (goal.budget or 3)
            else -math.inf
        )

    others = [each for each in places if each != kept]
    layouts = [
        [kept, *some] for count in range(4) for some in itertools.combinations(others, count)
    ]
    assert (found.observers[0], refused in found.observers) == (kept, False)
    assert found.coverage == pytest.approx(
        core.measure_coverage(terrain, existing + found.observers, weights).coverage
    )
    if best := max(filter(is_valid, layouts), key=rank, default=None):
        assert is_valid(found.observers) or rank(best) == -math.inf
        if not radio or (is_valid([kept]) and not most_hops):
            assert rank(found.observers) >= rank(best) - 0.07


def test_sites_that_need_not_move_stay():
    problem = core.Problem(core.Terrain(np.zeros((30, 60)), 30), core.Sight(10, 0, 150))
    sites = [core.Observer(*cell, problem.sight) for cell in ((7, 9), (21, 30), (9, 48))]
    found = core.revise_sites(problem, [], sites, core.MostCoverage(4))
    assert (set(sites) < set(found.observers), len(found.sites)) == (True, 4)
    assert found.coverage == pytest.approx(100 * 4 * 81 / 1800)
    assert set(
        core.revise_sites(problem, sites[:1], sites[1:], core.MostCoverage(2)).observers
    ) < set(sites)
    assert set(core.revise_sites(problem, [], sites, core.FewestSites(8)).observers) < set(sites)


def test_sites_keep_their_own_sights():
    problem = core.Problem(core.Terrain(mountains((30, 40), 1), 30), core.Sight(10, 0, 300))
    low, tall = core.Sight(3, 0, 200), core.Sight(40, 0, 400)
    found = core.revise_sites(
        problem, [], [core.Observer(0, 0, low)], core.MostCoverage(2), sights=[tall]
    )
    assert [each.sight for each in found.observers] == [low, tall]
    assert found.observers[0].cell != (0, 0)
    assert found.bound.upper >= found.coverage


@pytest.mark.parametrize("sights", [None, [core.Sight(10, 0, 90)] * 2])
@pytest.mark.parametrize(
    ("places", "words"),
    [([], "No cell is left for a site"), ([(4, 50)], "Sites placed: 1 of the 3 asked for.")],
)
def test_a_revision_with_too_little_ground_says_so(sights, places, words):
    allowed = np.zeros((9, 60), bool)
    for cell in places:
        allowed[cell] = True
    sight, heard = core.Sight(10, 0, 90), Heard()
    problem = core.Problem(core.Terrain(np.zeros((9, 60)), 30), sight, allowed=allowed)
    proposed = [core.Observer(4, 5, sight)]
    found = core.revise_sites(
        problem, [], proposed, core.MostCoverage(3), sights=sights, progress=heard
    )
    assert [each.cell for each in found.observers] == places
    assert sum(words in each for each in heard.warnings + heard.notes) == 1
    assert places or len(heard.warnings) == 1


def test_a_kept_site_gets_new_relays():
    allowed = np.ones((9, 60), bool)
    allowed[2:7, 18:23] = False
    sight, terrain = core.Sight(10, 0, 90), core.Terrain(np.zeros((9, 60)), 30)
    root, kept, relay = (core.Observer(4, column, sight) for column in (2, 55, 38))
    problem = core.Problem(
        terrain, sight, allowed=allowed, existing=[root], connected=core.Radio(600)
    )
    found = core.revise_sites(problem, [kept], [relay], core.MostCoverage(3)).observers
    assert found[:2] == [kept, relay]
    assert hops_by_geometry(np.zeros((9, 60)), [root], found, core.Radio(600))[kept] == 3

    points = core.Problem(terrain, sight, allowed=allowed, existing=[root, kept])
    joined = core.revise_relays(points, [], [core.Observer(4, 20, sight), relay], core.Radio(600))
    assert (joined.groups, len(joined.observers), joined.observers[0]) == ((0, 0), 2, relay)
    assert allowed[joined.observers[1].cell]
