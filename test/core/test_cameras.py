"""Cameras in the core, against a separately written projection and against enumeration."""

import itertools
from dataclasses import replace

import numpy as np
import projection
import pytest
from terrains import city, with_holes

from viewsite import core
from viewsite.core import Camera, Observer, Terrain
from viewsite.core.internal import heading_of

LEVEL = np.zeros((121, 121), np.float32)


def drawn_camera(chance, **more):
    wide = int(chance.choice([640, 1080, 1920, 3840]))
    lens = Camera(
        float(chance.uniform(2, 25)),
        float(chance.choice([0, 1.5])),
        float(chance.choice([0, 0, 30])),
        float(chance.choice([0, 0, 4])),
        on_surface=bool(chance.integers(2)),
        curvature=bool(chance.integers(2)),
        field_of_view=float(chance.choice([12, 45, 70, 90, 120, 170])),
        pixels_wide=wide,
        pixels_high=int(chance.choice([480, 1080, 1920])),
        density=1,
    )
    return replace(lens, density=lens.focal_length / chance.uniform(30, 70), **more)


@pytest.mark.parametrize("seed", range(12))
def test_coverage_equals_the_projection_at_any_aim(seed):
    chance, (ground, surface) = np.random.default_rng(seed), city((70, 90), seed)
    size = (1.0, 1.0) if seed % 2 else (1.5, 0.8)
    ground = with_holes(ground, seed, 0.02) if seed % 3 == 0 else ground
    surface = np.where(np.isnan(ground), np.nan, surface)
    terrain, seen = Terrain(ground, size, surface), 0
    for heading, tilt in itertools.product((0, 3, 352.5, 45, 180, 271), (0, -20, -65, -90, 15)):
        cell = tuple(chance.choice(np.argwhere(~np.isnan(ground))).tolist())
        site = Observer(*cell, drawn_camera(chance).aimed(heading, tilt))
        expected = projection.covered(ground, surface, size, site)
        assert np.array_equal(core.viewshed(terrain, site) > 0, expected), site
        seen += expected.sum()
    assert seen > 1000


def test_the_worked_lens_reaches_54_8_metres():
    camera = Camera(1.5, field_of_view=70).aimed(90, 0)
    assert camera.range == pytest.approx(54.8, abs=0.05)
    along = core.viewshed(Terrain(LEVEL), Observer(60, 60, camera))[60]
    assert np.flatnonzero(along).tolist() == list(range(61, 115))


def test_a_frame_that_looks_straight_down_is_a_rectangle_on_the_ground():
    camera = Camera(10, 0, field_of_view=90, pixels_wide=2000, pixels_high=1000)
    seen = core.viewshed(Terrain(LEVEL), Observer(60, 60, camera.aimed(0, -90))) > 0
    assert seen[55:66, 50:71].all()
    assert seen.sum() == 11 * 21


@pytest.mark.parametrize("seed", range(4))
def test_each_cell_may_need_its_own_density(seed):
    chance, (ground, surface) = np.random.default_rng(seed), city((60, 60), seed)
    needs = chance.choice([0, 15, 60, 125], ground.shape)
    lens = Camera(8, on_surface=True, density=40, least_density=15)
    sites = [Observer(30, 30, lens.aimed(heading, -25)) for heading in (10, 100, 350)]
    terrain = Terrain(ground, 1, surface, densities=needs)
    expected = sum(projection.covered(ground, surface, 1, each, needs) for each in sites)
    assert np.array_equal(core.viewshed(terrain, sites), expected)
    best = np.max([projection.shown(ground, surface, 1, (30, 30), each.sight) for each in sites], 0)
    np.testing.assert_allclose(core.pixel_density(terrain, sites), best, rtol=1e-6)


def test_a_target_of_the_height_needed_is_covered_and_a_lower_one_is_not():
    ground, surface = city((40, 40), 5)
    camera = Camera(6, 0, on_surface=True, density=41).aimed(340, -15)
    needed = core.height_needed(Terrain(ground, 1, surface), [Observer(30, 20, camera)])
    assert np.isfinite(needed).sum() > 200
    for height in (0, 0.7, 1.5, 3):
        site = Observer(30, 20, replace(camera, target_height=height))
        covered = projection.covered(ground, surface, 1, site)
        assert (needed[covered] <= height + 1e-3).all()
    for cell in np.argwhere(np.isfinite(needed))[::25]:
        site = Observer(30, 20, replace(camera, target_height=float(needed[tuple(cell)]) + 1e-4))
        assert projection.covered(ground, surface, 1, site)[tuple(cell)]


def best_of(views, weights, count):
    """The most percent that so many of the views cover."""
    rows = np.unique(np.array(views)[:, weights > 0], axis=0).astype(np.float64)
    weights, best = weights[weights > 0].astype(float), 0.0
    for firsts in itertools.combinations(range(len(rows)), count - 1):
        seen = rows[list(firsts)].max(axis=0, initial=0)
        best = max(best, seen @ weights + (rows @ (weights * (1 - seen))).max())
    return 100 * best / weights.sum()


@pytest.mark.parametrize("seed", range(8))
def test_small_cases_equal_enumeration_and_the_bound_is_above(seed):
    chance, (ground, surface) = np.random.default_rng(seed), city((26, 30), seed)
    weights = np.exp(2 * chance.normal(size=ground.shape)).astype(np.float32)
    needs = chance.choice([0, 90, 140], ground.shape) if seed % 2 else None
    camera = Camera(5, field_of_view=[62, 100][seed % 3 == 0], density=80, least_density=80)
    allowed = np.zeros(ground.shape, bool)
    allowed[tuple(chance.choice(np.argwhere(surface == ground), 5, replace=False).T)] = True
    count, places = 2 + (seed > 5), [tuple(each) for each in np.argwhere(allowed).tolist()]
    aims = range(0, 360, 60), range(0, -91, -30)
    views = [
        view
        for cell in places
        for view in projection.every_aim(ground, surface, 1, cell, camera, *aims, needs)
    ]
    terrain = Terrain(ground, 1, surface, densities=needs)
    problem = core.Problem(terrain, camera, weights, allowed=allowed, heading_step=60, tilt_step=30)
    best = best_of(views, weights, count)
    for candidates in (None, [Observer(*cell, camera) for cell in places]):
        found = core.site_optimally(problem, core.MostCoverage(count), candidates)
        assert (found.status, found.bound.proven) == ("optimal", True)
        assert found.coverage == pytest.approx(best, rel=1e-4)
        assert found.bound.upper >= best - 1e-4
        seen = sum(
            projection.covered(ground, surface, 1, each.observer, needs) for each in found.sites
        )
        assert found.coverage == pytest.approx(100 * weights[seen > 0].sum() / weights.sum(), 1e-5)
    first = core.site_sequentially(problem, core.Stop(1))
    assert first.coverage == pytest.approx(best_of(views, weights, 1), rel=1e-4)


def test_over_every_cell_the_bound_is_above_the_best_single_camera():
    ground, surface = city((30, 34), 3)
    weights = np.exp(2.5 * np.random.default_rng(3).normal(size=ground.shape)).astype(np.float32)
    camera, aims = Camera(4, density=110), (range(0, 360, 45), (0, -45, -90))
    best = max(
        weights[view].sum()
        for cell in np.ndindex(ground.shape)
        for view in projection.every_aim(ground, surface, 1, cell, camera, *aims)
    )
    problem = core.Problem(
        Terrain(ground, 1, surface), camera, weights, heading_step=45, tilt_step=45
    )
    found = core.site_optimally(problem, core.MostCoverage(1))
    assert found.coverage == pytest.approx(100 * best / weights.sum(), rel=1e-5)
    assert found.bound.upper >= found.coverage - 1e-6


def test_of_equal_aims_the_one_that_centres_its_target_wins():
    weights, allowed = np.zeros(LEVEL.shape), np.zeros(LEVEL.shape, bool)
    # The yard lies south-east of the pole, and 45° below it.
    weights[66:69, 66:69], allowed[60, 60] = 1, True
    problem = core.Problem(Terrain(LEVEL), Camera(11.4), weights, allowed=allowed)
    for found in (
        core.site_optimally(problem, core.MostCoverage(1)),
        core.site_sequentially(problem, core.Stop(1)),
        core.site_among(problem, [Observer(60, 60, Camera(11.4))], core.Stop(1)),
        core.improve_sites(problem, [Observer(60, 60, Camera(11.4).aimed(105, -25))]),
    ):
        camera = found.sites[0].observer.sight
        assert (found.coverage, heading_of(camera), camera.tilt) == (100, 135, -45)


def test_mounts_are_beside_walls_and_on_the_edges_of_roofs():
    surface, built = LEVEL[:12, :20].copy(), np.zeros((12, 20), bool)
    surface[3:8, 3:8], surface[3:6, 12:15], surface[9:11, 12:15] = 9, 3, 1
    built[surface > 0] = True
    terrain = Terrain(LEVEL[:12, :20], 1, surface)
    walls = core.find_mounts(terrain, built, 4)
    assert walls.cells.sum() == 4 * 5 + 4 * 3
    assert (walls.heights[2, 3], walls.heights[2, 12], walls.on_surface.any()) == (4, 3, False)
    roofs = core.find_mounts(terrain, built, 4, walls=False, roofs=True)
    assert roofs.cells.sum() == 16 + 8
    assert (roofs.heights[roofs.cells] == 1).all()
    assert np.array_equal(roofs.on_surface, roofs.cells)

    both = core.find_mounts(terrain, built, 4, roofs=True)
    problem = core.Problem(terrain, Camera(density=150), mounts=both, count_buried=False)
    for site in core.site_optimally(problem, core.MostCoverage(4)).sites:
        cell, camera = site.observer.cell, site.observer.sight
        assert (camera.observer_height, camera.on_surface) == (both.heights[cell], built[cell])


def test_the_picture_shows_each_thing_where_the_projection_puts_it():
    surface = LEVEL.copy()
    surface[40, 65] = 4
    camera = Camera(4, field_of_view=90, pixels_wide=400, pixels_high=200).aimed(0, 0)
    picture = core.camera_picture(Terrain(LEVEL, 1, surface), Observer(60, 60, camera), 400)
    assert (picture.faces[:100] == 0).all()
    rows, columns = np.nonzero((picture.rows == 40) & (picture.columns == 65))
    # A focal length of 200 pixels, and a post from 4.5 to 5.5 m aside and 19.5 to 20.5 m ahead.
    assert (columns.min(), columns.max(), rows.min(), rows.max()) == (244, 255, 100, 140)


@pytest.mark.parametrize(
    ("wrong", "name"),
    [
        ({"field_of_view": 180}, "field_of_view"),
        ({"pixels_wide": 2.1}, "pixels_wide"),
        ({"pixels_high": 0}, "pixels_high"),
        ({"tilt": -100}, "tilt"),
        ({"density": 0}, "density"),
        ({"density": float("nan")}, "density"),
        ({"density": 500, "min_distance": 5}, "density"),
    ],
)
def test_a_camera_that_makes_no_sense_is_refused_by_name(wrong, name):
    with pytest.raises(core.InputError, match=name):
        Camera(**wrong)
