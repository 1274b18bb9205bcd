"""Water and buried ground in the core."""

import brute_force
import numpy as np
import pytest
from scipy import ndimage
from terrains import city, mountains

from viewsite import core


@pytest.mark.parametrize("seed", range(20))
def test_the_sea_is_the_opening_of_the_zeros(seed):
    random = np.random.default_rng(seed)
    ground = (random.random(random.integers(3, 40, 2)) > 0.96) * random.choice([-3, 7])
    expected = ndimage.binary_opening(ground == 0, np.ones((5, 5))) & ground.any()
    assert np.array_equal(core.find_sea(ground), expected)
    assert not core.find_sea(np.zeros((9, 9))).any()


def test_nodata_is_water_at_the_level():
    ground = mountains((30, 40), 1) - 600
    ground[:, 15:25] = np.nan
    terrain, observer = core.Terrain(ground, 900, water_level=20), core.Observer(9, 3)
    raised = brute_force.visible(np.fmax(ground, 20), 900, observer.cell, observer.sight)
    assert np.array_equal(core.viewshed(terrain, observer), raised & ~np.isnan(ground))
    assert core.measure_coverage(terrain, [observer]).weight[0] == np.sum(ground > 20)
    assert core.measure_coverage(terrain, [observer], count_water=True).weight[0] == 1200
    afloat = brute_force.visible(np.fmax(ground, 20), 900, (9, 20), observer.sight)
    assert np.array_equal(core.viewshed(terrain, core.Observer(9, 20)), afloat & ~np.isnan(ground))


def test_the_surface_blocks_where_the_ground_is_nodata():
    ground, surface = city((40, 50), 3)
    roofs = surface > ground + 0.5
    terrain, whole = (
        core.Terrain(each, 1, surface) for each in (np.where(roofs, np.nan, ground), ground)
    )
    for cell, sight in (
        (np.argwhere(~roofs)[700], core.Sight(2)),
        (np.argwhere(roofs)[90], core.Sight(2, on_surface=True)),
    ):
        seen = brute_force.visible(ground, 1, tuple(cell), sight, surface) & ~roofs
        assert np.array_equal(core.viewshed(terrain, core.Observer(*cell, sight)), seen)
        mine, theirs = (
            core.total_viewshed(each, sight, ~roofs, exact=True) for each in (terrain, whole)
        )
        assert np.array_equal(
            mine, np.where(roofs & (not sight.on_surface), np.nan, theirs), equal_nan=True
        )
    with pytest.raises(core.InputError, match="nodata"):
        core.viewshed(terrain, core.Observer(*cell))


def test_only_given_points_stand_on_water():
    # A bay, from which all of the slopes around it are seen.
    ground = np.maximum(np.hypot(*np.indices((41, 41)) - 20) - 12, 0) ** 2
    problem = core.Problem(core.Terrain(ground, 30, water=core.find_sea(ground)), core.Sight(2))
    for siting in (
        core.site_sequentially(problem),
        core.site_among(problem, swap=True),
        core.site_by_simplex(problem),
        core.site_optimally(problem, core.MostCoverage(2)),
    ):
        assert not any(problem.terrain.water[site.cell] for site in siting.observers)
    buoy = core.Observer(20, 20, problem.sight)
    assert core.site_among(problem, [buoy]).observers == [buoy]


def test_buried_demand_can_be_left_out():
    ground, surface = city((40, 40))
    terrain, sight = core.Terrain(ground, 1, surface), core.Sight(30, 6)
    problem = core.Problem(terrain, sight, count_buried=False)
    assert np.array_equal(problem.weights > 0, surface - ground <= 6)
    siting = core.site_sequentially(problem, core.Stop(2))
    assert (
        siting.coverage
        == core.measure_coverage(terrain, siting.observers, count_buried=False).coverage
    )


def test_nodata_stays_nodata_beside_a_roof_with_no_ground():
    terrain = core.Terrain([[0, 0, np.nan, np.nan, 0]], 10, [[0, 0, 5, np.nan, 0]])
    assert terrain.valid().tolist() == [[True, True, False, False, True]]
    assert core.measure_coverage(terrain, [core.Observer(0, 0, core.Sight(100))]).coverage == 100
