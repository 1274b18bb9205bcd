"""Links, networks and relays against brute force and geometry."""

import itertools
import math
from dataclasses import replace

import brute_force
import numpy as np
import pytest
from every_method import SHAPE, SIZE, every_siting, metres
from scipy.sparse.csgraph import connected_components, shortest_path
from terrains import city, mountains, with_holes

from viewsite import core

# Many cases here leave candidates out or miss a target, and are told so.
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def mast(cell, height=10.0, **more):
    return core.Observer(*map(int, cell), core.Sight(height, **more))


def sees(terrain, one, other, size=SIZE):
    top = other.sight.observer_height
    top += other.sight.on_surface * float(
        terrain.surface[other.cell] - np.float64(terrain.elevation[other.cell])
    )
    sight = core.Sight(
        one.sight.observer_height, top, on_surface=one.sight.on_surface, refraction=0.25
    )
    return brute_force.visible(terrain.elevation, size, one.cell, sight, terrain.surface)[
        other.cell
    ]


def graph(terrain, masts, reach):
    return np.array([[metres(a, b) <= reach and sees(terrain, a, b) for b in masts] for a in masts])


def is_connected(links, sites, existing, hops):
    members = [*sites, *existing]
    steps = shortest_path(links[np.ix_(members, members)], unweighted=True)
    return (
        steps[: len(sites), len(sites) :].min(axis=1).max() <= (hops or 99)
        if existing
        else np.isfinite(steps).all()
    )


@pytest.mark.parametrize("seed", range(4))
def test_visible_equals_brute_force_from_both_ends(seed):
    ground, surface = (
        city((40, 50), seed)
        if seed % 2
        else (with_holes(mountains((40, 50), seed, 60), seed), None)
    )
    terrain, random = core.Terrain(ground, SIZE, surface), np.random.default_rng(seed)
    masts = [
        mast(cell, random.uniform(2, 15), on_surface=random.random() < 0.5)
        for cell in random.choice(np.argwhere(terrain.valid()), 14)
    ]
    links = core.find_links(terrain, masts, masts)
    assert links.visible.tolist() == [
        sees(terrain, *pair) for pair in itertools.product(masts, masts)
    ]
    assert 0.1 < links.visible.mean() < 0.9
    uneven = core.Terrain(ground, (np.array([[900.0], [700.0]]), 1000.0), surface)
    both = core.find_links(uneven, masts, masts, core.Radio(frequency=900))
    for values in (both.clearance, both.spare, both.length):
        assert np.array_equal(values.reshape(14, 14), values.reshape(14, 14).T, equal_nan=True)


def test_flat_ground():
    terrain = core.Terrain(np.zeros((3, 101)), 50)
    link = core.find_links(terrain, [mast((1, 0)), mast((1, 100))], radio=core.Radio(frequency=915))
    assert [link.clearance[0], link.fresnel[0], link.rise[0]] == pytest.approx(
        [9.632, 0.476, 2.51], abs=0.004
    )
    assert (link.visible[0], link.clear[0], link.worst[0]) == (True, False, 0.5)
    near = core.find_links(terrain, [mast((1, 0)), mast((2, 1))], radio=core.Radio(frequency=915))
    assert (near.clear[0], np.isnan(near.clearance[0]), near.rise[0]) == (True, True, 0)


def test_a_knife_edge():
    ground = np.zeros((30, 101))
    ground[:, 20] = 40
    ends, radio = (
        [mast((0, 100), 30), mast((25, 0), 10)],
        core.Radio(frequency=2400, curvature=False),
    )
    link, length = (
        core.find_links(core.Terrain(ground, 10), ends, radio=radio),
        math.hypot(1000, 250),
    )
    radius = math.sqrt(299.792458 / 2400 * 0.2 * 0.8 * length)
    assert [link.clearance[0], link.rise[0], link.worst[0]] == pytest.approx(
        [14 - 40, 26 + 0.6 * radius, 0.8]
    )
    side = core.link_profile(core.Terrain(ground, 10), *ends, radio)
    assert (side.line - side.surface).min() == pytest.approx(link.clearance[0])


def test_masts_raised_by_the_rise_are_just_clear():
    terrain, radio = core.Terrain(mountains((60, 60)), 100), core.Radio(frequency=433)
    masts = [mast(cell) for cell in np.random.default_rng(0).integers(60, size=(12, 2))]
    links = core.find_links(terrain, masts, radio=radio)
    for first, second, rise in zip(links.first, links.second, links.rise, strict=True):
        for lack in (0, 0.01)[: 1 + (rise > 0.01)]:
            raised = [mast(masts[each].cell, 10 + rise - lack) for each in (first, second)]
            assert core.find_links(terrain, raised, radio=radio).clear[0] == (lack == 0)


@pytest.mark.parametrize(("seed", "existing", "hops"), [(0, 0, 0), (1, 1, 2)])
def test_every_method_gives_one_network(seed, existing, hops):
    terrain, sight = core.Terrain(mountains(SHAPE, seed, 90), SIZE), core.Sight(8, 0, 250)
    old = [mast((2, 2), 25)] * existing
    problem = core.Problem(
        terrain,
        sight,
        existing=old,
        connected=core.Radio(400),
        max_hops=hops,
        min_spacing=100 * seed,
    )
    for name, siting in every_siting(problem, seed):
        count = len(siting.sites)
        links = graph(terrain, siting.observers + old, 400)
        assert is_connected(links, range(count), range(count, len(links)), hops), name


@pytest.mark.parametrize("solver", ["automatic", "highs"])
@pytest.mark.parametrize(("existing", "hops"), [(0, 0), (1, 0), (1, 2)])
@pytest.mark.parametrize("seed", range(3))
def test_the_integer_program_equals_the_enumeration_of_connected_sets(
    seed, existing, hops, solver, monkeypatch
):
    if solver == "highs":
        monkeypatch.setattr("viewsite.core.covering.search.Search.run", lambda *_, **__: None)
    terrain, random = core.Terrain(mountains(SHAPE, seed, 40), SIZE), np.random.default_rng(seed)
    masts = [
        mast(cell, 12, max_distance=random.choice([40, 300]))
        for cell in random.integers(SHAPE, size=(14, 2))
    ]
    old, given = list(range(13, 13 + existing)), masts[:13]
    links = graph(terrain, masts, 600)
    views = np.array(
        [brute_force.visible(terrain.elevation, SIZE, each.cell, each.sight) for each in masts]
    )
    seen = {
        some: 100 * views[[*some, *old]].any(axis=0).mean()
        for count in range(1, 5)
        for some in itertools.combinations(range(13), count)
        if is_connected(links, some, old, hops)
    }
    problem = core.Problem(
        terrain,
        core.Sight(),
        existing=masts[13:] * existing,
        connected=core.Radio(600),
        max_hops=hops,
    )
    best = max(seen.values())
    goals = core.MostCoverage(4), core.FewestSites(best - 1e-6)
    most, fewest = core.trade_off(problem, goals, given, solver=core.Solver(solver, gap=0))
    assert (most.coverage, most.status) == (pytest.approx(best), "optimal")
    assert len(fewest.sites) == min(len(some) for some in seen if seen[some] >= best - 1e-6)


def test_a_start_that_is_cut_off_may_stay_but_no_link_is_lost():
    terrain, sight = core.Terrain(np.zeros((9, 200)), 30), core.Sight(max_distance=300)
    problem = core.Problem(
        terrain, sight, existing=[core.Observer(4, 0, sight)], connected=core.Radio(450)
    )
    starts = [core.Observer(4, column, sight) for column in (5, 10, 190)]
    moved = core.improve_sites(problem, starts, max_move=900).observers
    assert np.diff(sorted([0, moved[0].column, moved[1].column])).max() <= 15
    assert moved[2] == starts[2]


@pytest.mark.parametrize("seed", range(5))
def test_relays_among_candidates_are_the_fewest_for_three_points(seed):
    terrain = core.Terrain(mountains(SHAPE, seed, 40), SIZE)
    masts = [
        mast(cell, 15)
        for cell in [
            (0, 0),
            (29, 3),
            (12, 35),
            *np.random.default_rng(seed).integers(SHAPE, size=(13, 2)),
        ]
    ]
    links = graph(terrain, masts, 650)

    def networks(some):
        members = [0, 1, 2, *some]
        return len(set(connected_components(links[np.ix_(members, members)])[1][:3]))

    least = networks(range(3, 16))
    fewest = next(
        count
        for count in range(14)
        for some in itertools.combinations(range(3, 16), count)
        if networks(some) == least
    )
    found = core.site_relays(
        core.Problem(terrain, masts[0].sight, existing=masts[:3]), core.Radio(650), masts[3:]
    )
    assert (len(set(found.groups)), len(found.observers)) == (least, fewest)
    assert networks([each + 3 for each in found.sources]) == least


def test_relays_keep_to_the_rules_and_join_whom_they_can():
    ground = mountains((60, 70), 1, 150)
    ground[50:57, 60:67], ground[53, 63] = 2000, 500
    allowed = np.ones(ground.shape, bool)
    allowed[45:, 55:] = allowed[20:26] = False
    terrain, points = (
        core.Terrain(ground, SIZE),
        [mast(cell, 5) for cell in ((53, 63), (2, 2), (58, 4), (3, 66))],
    )
    problem = core.Problem(
        terrain, core.Sight(8), allowed=allowed, existing=points, min_spacing=200
    )
    found = core.site_relays(problem, core.Radio(900))
    assert found.groups == (1, 0, 0, 0)
    assert all(
        allowed[each.cell] and metres(each, other) >= 200
        for each in found.observers
        for other in (*points, *found.observers)
        if other != each
    )
    assert connected_components(graph(terrain, [*points[1:], *found.observers], 900))[0] == 1


def test_a_chain_of_relays_on_flat_ground():
    points = [mast((5, 0)), mast((5, 299))]
    found = core.site_relays(
        core.Problem(core.Terrain(np.zeros((11, 300)), 10), points[0].sight, existing=points),
        core.Radio(520),
    )
    assert len(found.observers) == math.ceil(2990 / 520) - 1


def test_who_is_cut_off():
    chain = core.Network(5, [0, 1, 2, 2], [1, 2, 3, 4])
    assert [chain.cut_off_by(each, [0]) for each in (1, 2, 3)] == [[2, 3, 4], [3, 4], []]
    assert [chain.cut_off_by(each) for each in (0, 1, 2)] == [[], [0], [3, 4]]


def steps_by_brute_force(links, without=None):
    """Floyd and Warshall's table of the fewest links between each two masts."""
    steps = np.where(links, 1.0, np.inf)
    np.fill_diagonal(steps, 0)
    if without is not None:
        steps[without] = steps[:, without] = np.inf
    for via in range(len(steps)):
        steps = np.minimum(steps, steps[:, [via]] + steps[via])
    return steps


@pytest.mark.parametrize("seed", range(40))
def test_a_network_equals_brute_force(seed):
    random, count = np.random.default_rng(seed), 1 + seed % 14
    first, second = random.integers(count, size=(2, random.integers(count // 2, 2 * count)))
    network, links = core.Network(count, first, second), np.zeros((count, count), bool)
    links[first, second] = links[second, first] = True
    network.relink(0, near := random.integers(count, size=2))
    links[0] = links[:, 0] = np.isin(np.arange(count), near)
    assert network.neighbours == [set(np.flatnonzero(row)) for row in links]
    joined = np.isfinite(steps_by_brute_force(links))
    for roots in ([], [0], random.integers(count, size=3).tolist()):
        losses = {}
        for gone in (None, *range(count)):
            steps = steps_by_brute_force(links, gone)
            hops, still = steps[roots].min(axis=0, initial=np.inf), np.isfinite(steps)
            assert network.hops(roots, gone) == np.where(np.isinf(hops), -1, hops).tolist()
            assert network.groups(gone) == [row.argmax() if row.any() else -1 for row in still]
            if gone is not None:
                before = joined[roots or [gone]].any(axis=0) & (np.arange(count) != gone)
                halves = [each for each in still[links[gone]] if 2 * each.sum() >= before.sum()]
                kept = np.isfinite(hops) if roots else [*halves, np.zeros(count, bool)][0]
                losses[gone] = np.flatnonzero(before & ~kept).tolist()
                assert network.cut_off_by(gone, roots) == losses[gone]
        assert network.critical(roots) == {gone: len(lost) for gone, lost in losses.items() if lost}


def test_the_critical_masts_of_a_very_long_chain():
    count = 50_000
    chain, inner = core.Network(count, range(count - 1), range(1, count)), range(1, count - 1)
    assert chain.critical() == {each: min(each, count - 1 - each) for each in inner}
    assert chain.critical([0]) == {each: count - 1 - each for each in range(count - 1)}
    assert chain.critical([0, count - 1]) == {}


def test_a_network_may_be_empty():
    network = core.Network(0, [], [])
    assert (network.neighbours, network.groups(), network.hops([])) == ([], [], [])
    assert network.critical() == {}


@pytest.mark.parametrize("bad", [-1, 3, 0.5, "1"])
def test_a_network_refuses_masts_that_it_does_not_have(bad):
    network = core.Network(3, [0, 1], [1, 2])
    for call in (
        lambda: core.Network(3, [0, bad], [1, 2]),
        lambda: core.Network(3, [0, 1], [bad, 2]),
        lambda: network.relink(bad, [0]),
        lambda: network.relink(0, [bad]),
        lambda: network.hops([bad]),
        lambda: network.hops([0], bad),
        lambda: network.groups(bad),
        lambda: network.cut_off_by(bad),
        lambda: network.cut_off_by(0, [bad]),
        lambda: network.critical([bad]),
    ):
        with pytest.raises(core.InputError, match="not one of the 3 masts"):
            call()
    assert network.neighbours == [{1}, {0, 2}, {1}]


@pytest.mark.parametrize("bad", [(-1, [], []), (2.5, [], []), (3, [0, 1], [2]), (3, [[0]], [[1]])])
def test_a_network_refuses_what_is_no_list_of_links(bad):
    with pytest.raises(core.InputError):
        core.Network(*bad)


@pytest.mark.parametrize("cell", [(-3, 2), (2, -1), (5, 2), (2, 6), (1, 1), (2.5, 2)])
@pytest.mark.parametrize("water_level", [None, -1])
def test_every_function_refuses_an_observer_that_stands_on_no_cell(cell, water_level):
    ground = np.zeros((5, 6))
    ground[1, 1] = np.nan
    terrain = core.Terrain(ground, 30, water_level=water_level)
    good, bad = core.Observer(3, 3), core.Observer(*cell)
    if water_level and cell == (1, 1):
        # With a level, nodata is water, on which the user's own points may stand.
        assert core.find_links(terrain, [good, bad]).visible.all()
        return
    for function, *arguments in (
        (core.link_profile, good, bad),
        (core.link_profile, bad, good),
        (core.find_links, [good, bad]),
        (core.find_links, [good], [bad]),
        (core.viewshed, bad),
        (core.height_needed, bad),
        (core.nearest_observer, [bad]),
        (core.measure_coverage, [bad]),
    ):
        with pytest.raises(core.InputError, match="observer"):
            function(terrain, *arguments)


def test_an_account_refuses_a_negative_number_of_observers():
    account = core.measure_coverage(core.Terrain(np.zeros((3, 3)), 30), [mast((1, 1))] * 2)
    with pytest.raises(core.InputError, match="-1 is no number"):
        account.coverage_of_first(-1)


@pytest.mark.parametrize(
    "bad", [{"frequency": 2.4}, {"frequency": 9e8}, {"fresnel_share": 60}, {"link_range": -1}]
)
def test_nonsense_is_named(bad):
    with pytest.raises(core.InputError, match=next(iter(bad))):
        replace(core.Radio(), **bad)
