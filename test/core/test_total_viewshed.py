"""The total viewshed, against brute force and geometry."""

import math
import re

import brute_force
import numpy as np
import pytest
from listeners import Impatient
from terrains import city, mountains, public_heights, with_holes

from viewsite.core import Cancelled, InputError, Sight, Terrain, Threads, total_viewshed
from viewsite.core.model.window import Window
from viewsite.core.runtime.progress import SILENT
from viewsite.core.visibility.rays.tasks import sampled_map


def errors(ground, surface, size, sight, samples=150):
    random = np.random.default_rng(1)
    weights = random.uniform(0, 2, ground.shape)
    estimate = total_viewshed(Terrain(ground, size, surface), sight, weights, exact=False)
    cells = [tuple(cell) for cell in random.choice(np.argwhere(~np.isnan(ground)), samples)]
    found = np.array([estimate[cell] for cell in cells])
    true = np.array(
        [weights[brute_force.visible(ground, size, cell, sight, surface)].sum() for cell in cells]
    )
    assert not found[true == 0].any()
    relative = np.abs(found - true)[true > 0] / true[true > 0]
    return relative.mean(), np.percentile(relative, 95)


@pytest.mark.parametrize("size", [30.0, (530.0, 930.0)])
def test_error_on_made_mountains(size):
    ground = mountains((140, 160))
    ground[50:70, 60:75] = np.nan
    mean, worst = errors(ground, None, size, Sight(10, 2))
    assert mean <= 0.02
    assert worst <= 0.05


@pytest.mark.parametrize(
    ("name", "sight"),
    [("bigtujunga_30m", Sight(10, 2, 3500)), ("slovenia_1m", Sight(2, 0.5, 100))],
)
def test_error_on_natural_terrain(name, sight):
    ground, size = public_heights(f"terrain/{name}.tif")
    mean, worst = errors(ground[:400, :400], None, size, sight)
    assert mean <= 0.02
    assert worst <= 0.05


@pytest.mark.parametrize(("apart", "on_surface"), [(False, False), (True, False), (True, True)])
def test_error_in_gothenburg(apart, on_surface):
    ground, size = public_heights("city/gothenburg_dem_1m.tif")
    surface, _ = public_heights("city/gothenburg_dsm_1m.tif")
    layers = (ground, surface) if apart else (surface, None)
    mean, worst = errors(*layers, size, Sight(4, 1.5, on_surface=on_surface))
    assert mean <= 0.04
    assert worst <= 0.10


@pytest.mark.parametrize("size", [10.0, (8.0, 13.0)])
@pytest.mark.parametrize("height", [0, 10])
def test_flat_ground_gives_the_area_of_a_sector(size, height):
    sight = Sight(height, 0, 500, 100, azimuth_from=350, azimuth_to=80, curvature=False)
    seen = total_viewshed(Terrain(np.zeros((131, 131)), size), sight, exact=False)[65, 65]
    area = np.prod(np.broadcast_to(size, 2))
    assert seen * area == pytest.approx(math.pi * (500**2 - 100**2) / 4, rel=0.002)


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("azimuths", [(20, 70), (100, 130), (200, 260), (280, 340)])
def test_rays_look_the_same_way_as_exact_viewsheds(reverse, azimuths):
    terrain = Terrain(mountains((90, 90), relief=60), (30, 40))
    weights = np.zeros(terrain.shape)
    weights[30:60, 30:60] = 1
    sight = Sight(40, 3, 0, 0, *azimuths, min_angle=-8, max_angle=-0.5)
    rays, exact = (
        total_viewshed(terrain, sight, weights, reverse=reverse, exact=exact)
        for exact in (False, True)
    )
    assert np.abs(rays - exact).sum() < 0.04 * exact.sum()


@pytest.mark.parametrize("seed", range(4))
def test_pruning_and_threads_change_nothing(seed):
    ground, surface = city((150, 170), seed) if seed % 2 else (mountains((150, 170), seed), None)
    terrain = Terrain(with_holes(ground, seed, 0.02), 200, surface)
    weights = terrain.checked_weights(np.random.default_rng(seed).random(terrain.shape))
    job = terrain, Sight(3, seed // 2), weights, terrain.window, terrain.valid(), False, 40
    plain = sampled_map(*job, Threads(1), SILENT, prune=False)
    assert plain.any()
    assert np.array_equal(plain, sampled_map(*job, Threads(1), SILENT))
    assert np.array_equal(plain, sampled_map(*job, Threads(3), SILENT))


@pytest.mark.parametrize("reverse", [False, True])
def test_a_few_far_targets_give_an_exact_map(reverse):
    ground = mountains((60, 200), 3)
    random = np.random.default_rng(3)
    weights = np.zeros(ground.shape)
    weights[random.integers(0, 60, 36), random.integers(180, 200, 36)] = random.integers(1, 9, 36)
    from_targets = Sight(15, 2) if reverse else Sight(2, 15)
    expected = sum(
        weights[row, column] * brute_force.visible(ground, 30, (row, column), from_targets)
        for row, column in np.argwhere(weights)
    )
    found = total_viewshed(Terrain(ground, 30), Sight(15, 2), weights, reverse=reverse)
    assert np.array_equal(found, expected)


@pytest.mark.parametrize("shape", [(1, 1), (1, 300), (300, 1)])
def test_thin_grids(shape):
    assert (total_viewshed(Terrain(np.zeros(shape)), Sight()) == np.prod(shape)).all()


def test_nodata_comes_back_as_nan():
    ground = with_holes(mountains((50, 50)))
    found = total_viewshed(Terrain(ground, 30), Sight())
    assert np.array_equal(np.isnan(found), np.isnan(ground))


def test_cancel():
    with pytest.raises(Cancelled):
        total_viewshed(Terrain(mountains((100, 100))), Sight(), progress=Impatient())


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"weights": [[-1.0]]}, "negative"),
        ({"weights": [[1, 1]]}, "weights has the shape (1, 2)"),
        ({"directions": 3}, "`directions` must be 8 or more"),
    ],
)
def test_bad_input_is_named(options, words):
    with pytest.raises(InputError, match=re.escape(words)):
        total_viewshed(Terrain([[0]]), Sight(), **options)


@pytest.mark.parametrize("seed", range(6))
def test_a_cell_gets_the_same_whoever_scans_beside_it(seed):
    random = np.random.default_rng(seed)
    shape, widths = random.integers(17, 170, 2), np.array([[20.0], [20 + 9 * (seed % 2)]])
    terrain = Terrain(with_holes(mountains(shape, seed), seed, 0.02), (widths, 30.0 + 0 * widths))
    weights = terrain.checked_weights(random.random(shape) * (random.random(shape) < 0.5))
    top, left = random.integers(0, 9, 2).tolist()
    window = Window(top, left, *(shape - random.integers(0, 8, 2)).tolist())
    some = terrain.valid()[window.slices] & (random.random(window.shape) < 0.1)
    job, rest = (terrain, Sight(5, 0, seed // 2 * 600), weights), (False, 24, Threads(1), SILENT)
    whole = sampled_map(*job, terrain.window, terrain.valid(), *rest)
    assert whole.any()
    assert np.array_equal(sampled_map(*job, window, some, *rest), whole[window.slices] * some)


def test_equal_weights_give_the_same_map_as_nearly_equal_ones():
    terrain, weights = Terrain(mountains((90, 110)), 30), np.full((90, 110), 3.0)
    equal = total_viewshed(terrain, Sight(), weights, exact=False)
    weights[0, 0] += 1e-4
    np.testing.assert_allclose(
        equal, total_viewshed(terrain, Sight(), weights, exact=False), rtol=0.01
    )
