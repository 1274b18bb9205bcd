"""Sites that are tried by hand, and where one more should go."""

import numpy as np
import pytest
from terrains import mountains

from viewsite.core import (
    Draft,
    InputError,
    Observer,
    Problem,
    Radio,
    Sight,
    Terrain,
    find_links,
    find_next,
    measure_coverage,
    viewshed,
)

SHAPE = 40, 70


def uneven(seed):
    random = np.random.default_rng(seed)
    ground = mountains(SHAPE) / 8
    surface = ground + 9 * (random.random(SHAPE) < 0.1)
    terrain = Terrain(ground, (30, 20), surface, water_level=np.quantile(ground, 0.1))
    return random, terrain, random.random(SHAPE) ** 6


def anywhere(random):
    sight = Sight(random.choice([12, 25]), random.choice([0, 10]), random.choice([300, 900]))
    return Observer(*map(int, random.integers(SHAPE)), sight)


@pytest.mark.parametrize("seed", range(4))
def test_a_draft_answers_as_a_fresh_count_does(seed):
    random, terrain, weights = uneven(seed)
    options, radio = {"count_buried": seed % 2 == 0}, Radio(link_range=900, frequency=868 * seed)
    draft, sites = Draft(terrain, weights, radio=radio, **options), [anywhere(random)]
    for _ in range(25):
        slot = int(random.integers(len(sites)))
        sites[slot : slot + 1] = random.choice([0, 1, 2] if len(sites) > 1 else [2]) * [sites[slot]]
        sites[-1] = anywhere(random) if random.random() < 0.8 else sites[-1]
        computed, standing = draft.computed, draft.standing(sites)
        account = measure_coverage(terrain, sites, weights, **options)
        assert draft.computed - computed <= 2
        assert standing.coverage == pytest.approx(account.coverage, abs=1e-9)
        assert standing.adds == pytest.approx(account.percent(account.unique), abs=1e-9)
        assert np.array_equal(draft.covered(sites), viewshed(terrain, sites) > 0)
        links = find_links(terrain, sites, radio=radio)
        expected = set(zip(links.first[links.clear], links.second[links.clear], strict=True))
        neighbours = draft.network(sites).neighbours
        assert {(a, b) for a, ends in enumerate(neighbours) for b in ends if a < b} == expected


def test_a_draft_takes_no_sites_and_refuses_one_off_the_terrain():
    draft = Draft(Terrain(np.zeros((5, 5))))
    assert draft.standing([]).coverage == 0
    with pytest.raises(InputError, match="off the terrain"):
        draft.standing([Observer(5, 0, Sight())])


@pytest.mark.parametrize("seed", range(4))
def test_the_next_site_is_the_best_of_all_allowed_cells(seed):
    random, terrain, weights = uneven(seed)
    allowed, sight = random.random(SHAPE) < 0.04, Sight(15, 10, 500)
    problem = Problem(terrain, sight, weights, allowed=allowed, min_spacing=200, count_buried=False)
    sites = [anywhere(random) for _ in range(2)]
    offered = [Observer(*cell, sight) for cell in np.argwhere(allowed & ~terrain.water).tolist()]
    apart = [
        each
        for each in offered
        if all(np.hypot(*np.subtract(each.cell, one.cell) * (20, 30)) >= 200 for one in sites)
    ]
    exact = {
        each: measure_coverage(terrain, [*sites, each], weights, count_buried=False).coverage
        for each in apart
    }
    prospect = find_next(problem, sites, candidates=offered if seed % 2 else None)
    assert len(prospect.places) == 3
    assert prospect.places[0][1] == pytest.approx(max(exact.values()))
    assert all(coverage == pytest.approx(exact[place]) for place, coverage in prospect.places)
    assert prospect.gains is None if seed % 2 else not prospect.gains[~allowed].any()
