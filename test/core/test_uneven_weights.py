"""Maps and screens with weights like those of population, against exact viewsheds."""

import numpy as np
import pytest
from scipy import ndimage
from terrains import city, mountains, public_heights, with_holes

from viewsite import core
from viewsite.core.model.aiming import Aiming
from viewsite.core.runtime.progress import SILENT
from viewsite.core.siting.state.gain_map import GainMap
from viewsite.core.siting.state.layout import Layout
from viewsite.core.siting.state.ranking import COARSE
from viewsite.core.siting.state.run import RunContext
from viewsite.core.visibility.rays.tasks import sampled_map
from viewsite.core.visibility.view_map import view_map

SIGHT = core.Sight(10)


def uneven(kind, ground):
    random = np.random.default_rng(0)
    noise = random.normal(size=ground.shape)
    smooth = ndimage.gaussian_filter(noise, 3)
    depth = ndimage.gaussian_filter(ground, 12) - ground
    return {
        "heavy cells": 1 + 20_000 * (noise > np.sort(noise, axis=None)[-26]),
        "noise": np.exp(2.5 * noise),
        "smooth noise": np.exp(2.5 * smooth / smooth.std()),
        "valley towns": 0.1 + (depth > np.quantile(depth, 0.97)) * np.exp(4 + noise),
    }[kind].astype(np.float32)


@pytest.mark.parametrize("kind", ["heavy cells", "noise", "smooth noise", "valley towns"])
@pytest.mark.parametrize("reverse", [False, True])
def test_the_error_on_real_terrain_is_small_and_is_measured_truly(kind, reverse):
    ground, size = public_heights("terrain/bigtujunga_30m.tif")
    terrain = core.Terrain(ground[200:450, 300:550], size)
    weights = uneven(kind, terrain.elevation)
    totals = core.total_viewshed(terrain, SIGHT, weights, reverse=reverse, exact=False)
    cells = np.random.default_rng(1).integers(250, size=(500, 2))
    looking = core.Sight(0, 10) if reverse else SIGHT
    observers = [core.Observer(*cell, looking) for cell in cells.tolist()]
    true = core.measure_coverage(terrain, observers, weights).seen
    error = 100 * np.abs(totals[tuple(cells.T)] - true).sum() / true.sum()
    assert error <= 2.5
    own = core.mean_error(totals, terrain, SIGHT, weights, reverse=reverse)
    assert own == pytest.approx(error, rel=0.35)


def test_the_error_is_what_its_definition_says():
    terrain = core.Terrain(with_holes(mountains((30, 30))), 30)
    exact = core.total_viewshed(terrain, SIGHT, exact=True)
    assert core.mean_error(exact, terrain, SIGHT) == 0
    assert core.mean_error(1.07 * exact, terrain, SIGHT) == pytest.approx(7, rel=1e-4)


def test_a_wedge_finds_what_lies_between_two_rays():
    """On flat ground all is seen. Far out, 96 rays are nine cells apart."""
    terrain, weights = core.Terrain(np.zeros((200, 200)), 1), np.zeros((200, 200), np.float32)
    weights[150:170:7, 60:140:7] = 1
    wanted = np.zeros((200, 200), bool)
    wanted[5:25, 80:120] = True
    job = terrain, SIGHT, weights, terrain.window, wanted, False, 96, core.Threads(), SILENT
    thin, wide = (sampled_map(*job, wedges=each)[wanted] / weights.sum() for each in (False, True))
    assert np.abs(wide - 1).mean() < 0.05 < np.abs(thin - 1).mean()


@pytest.mark.parametrize("seed", range(2))
def test_wedges_lose_no_weight_to_buildings_or_edges_and_pruning_changes_nothing(seed):
    ground, surface = city((120, 130), seed)
    terrain, whole = core.Terrain(ground, 1, surface), np.ones((120, 130), bool)
    job = terrain, SIGHT, whole.astype(np.float32), terrain.window, whole, False, 24
    plain = sampled_map(*job, core.Threads(), SILENT)
    assert np.array_equal(sampled_map(*job, core.Threads(), SILENT, wedges=True), plain)
    job = (*job[:2], uneven("noise", ground), *job[3:], core.Threads(), SILENT)
    assert np.array_equal(*(sampled_map(*job, prune=each, wedges=True) for each in (False, True)))


def test_heavy_cells_count_only_in_the_sectors_that_hold_them():
    terrain = core.Terrain(mountains((90, 90), 2, 40), 30)
    weights, sectors = uneven("heavy cells", terrain.elevation), Aiming(50, 20).sectors(SIGHT)
    totals = view_map(
        terrain, SIGHT, weights, terrain.window, terrain.valid(), directions=144,
        exact_cells=weights > 1, sectors=sectors, workers=core.Threads(), progress=SILENT,
    )  # fmt: skip
    for cell in np.random.default_rng(0).integers(90, size=(15, 2)).tolist():
        cameras = [core.Observer(*cell, each) for each in sectors]
        best = core.measure_coverage(terrain, cameras, weights).seen.max()
        assert totals[tuple(cell)] == pytest.approx(best, abs=200)


def test_a_screen_that_proves_unreliable_looks_harder():
    """Hidden valley floors, all of one weight, are the worst case for a few rays."""
    ground, size = public_heights("terrain/bigtujunga_30m.tif")
    terrain = core.Terrain(ground[100:400, 300:600], size)
    depth = ndimage.gaussian_filter(terrain.elevation, 15) - terrain.elevation
    weights = (depth > np.quantile(depth, 0.88)).astype(np.float32)
    problem = core.Problem(terrain, SIGHT, weights)
    even, valleys = (
        GainMap(Layout(each, RunContext(None, SILENT)), 360, SILENT)
        for each in (core.Problem(terrain, SIGHT), problem)
    )
    assert even.screens[COARSE].effort == 1 < valleys.screens[COARSE].effort
    best = core.total_viewshed(terrain, SIGHT, weights, exact=True).max() / weights.sum()
    first = core.site_sequentially(problem, core.Stop(1))
    assert first.coverage >= 99 * best
    assert core.find_bound(problem, first.observers).upper >= 100 * best - 1e-4
