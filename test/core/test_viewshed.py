"""The exact viewshed, against brute force and geometry."""

import brute_force
import numpy as np
import pytest
from terrains import city, mountains, public, public_heights, with_holes

from viewsite.core import InputError, Observer, Sight, Terrain, Threads, viewshed
from viewsite.core.model.bitset import Bitset
from viewsite.core.model.window import Window
from viewsite.core.visibility.exact.viewshed import view_of


def assert_exact(ground, surface, size, cell, sight):
    found = viewshed(Terrain(ground, size, surface), Observer(*cell, sight)) > 0
    excess = brute_force.excess(ground, surface, size, cell, sight)
    wrong = (found != (excess <= 0.001)) & (np.abs(excess - 0.001) > 1e-6)
    assert not wrong.any(), (cell, sight, np.argwhere(wrong)[:5])


def random_sight(random, extent):
    def sometimes(usual, *others):
        return usual if random.random() < 0.6 else float(random.choice(others))

    return Sight(
        observer_height=float(random.choice([0, 1.7, 10, 60])),
        target_height=sometimes(0, 1.5, 25),
        max_distance=sometimes(0, 0.3 * extent, 0.6 * extent),
        min_distance=sometimes(0, 0, 0.1 * extent),
        azimuth_from=sometimes(0, 0, 45, 300),
        azimuth_to=sometimes(360, 360, 90, 200),
        min_angle=sometimes(-90, -90, -8),
        max_angle=sometimes(90, 90, 0, 4),
        on_surface=random.random() < 0.5,
        curvature=random.random() < 0.7,
    )


def random_scene(seed, largest=90):
    random = np.random.default_rng(seed)
    shape = tuple(random.integers(1, largest, 2))
    kind = seed % 5
    ground, surface = city(shape, seed) if kind == 0 else (mountains(shape, seed), None)
    if kind == 2:
        ground = np.round(mountains(shape, seed, relief=6))
    if kind == 3:
        ground = random.uniform(0, 30, shape).astype(np.float32)
    if kind == 4:
        ground = (np.indices(shape)[0] * 0.5 - np.indices(shape)[1] * 0.25).astype(np.float32)
    if random.random() < 0.4 and ground.size > 20:
        ground = with_holes(ground, seed, random.choice([0.02, 0.1, 0.5]))
    size = [(1.0, 1.0), (30.0, 30.0), (53.0, 93.0), (900.0, 400.0)][random.integers(4)]
    return random, ground, surface, size


@pytest.mark.parametrize("seed", range(150))
def test_equals_brute_force(seed):
    random, ground, surface, size = random_scene(seed)
    valid = np.argwhere(~np.isnan(ground))
    for row, column in [valid[0], valid[-1], *random.choice(valid, 3)]:
        assert_exact(ground, surface, size, (row, column), random_sight(random, 90 * size[0]))


def test_edges_and_corners():
    ground = mountains((70, 130))
    for cell in [(row, column) for row in (0, 35, 69) for column in (0, 63, 64, 129)]:
        assert_exact(ground, None, 30.0, cell, Sight())


@pytest.mark.parametrize(
    ("ground_name", "surface_name", "sight"),
    [
        ("terrain/bigtujunga_30m.tif", None, Sight(max_distance=5000)),
        ("terrain/slovenia_1m.tif", None, Sight(observer_height=2, max_distance=150)),
        (
            "city/gothenburg_dem_1m.tif",
            "city/gothenburg_dsm_1m.tif",
            Sight(2, 1.5, on_surface=True),
        ),
    ],
)
def test_real_terrain_equals_brute_force(ground_name, surface_name, sight):
    ground, size = public_heights(ground_name)
    surface = surface_name and public_heights(surface_name)[0]
    for row, column in np.random.default_rng(0).integers(ground.shape, size=(3, 2)):
        assert_exact(ground, surface, size, (row, column), sight)


@pytest.mark.parametrize("seed", range(20))
def test_looking_back_finds_the_observers_that_see_a_cell(seed):
    random, ground, surface, (width, height) = random_scene(seed, largest=26)
    if seed % 2:
        width, height = np.array([[3000.0], [1500.0]]), 2500.0
    terrain = Terrain(ground, (width, height), surface)
    sight = random_sight(random, 30 * float(np.max(width)))
    valid = [tuple(cell) for cell in np.argwhere(terrain.valid())]
    target = valid[random.integers(len(valid))]
    expected = np.zeros(ground.shape, bool)
    lookouts = terrain.takes_observers(sight.on_surface)
    for cell in map(tuple, np.argwhere(lookouts)):
        size = terrain.cell_size.at(*cell)
        expected[cell] = brute_force.visible(ground, size, cell, sight, surface)[target]
    found = view_of(terrain, Observer(*target, sight), reverse=True).cells(terrain.window)
    # A roof with no ground is left to the caller, since it blocks as ground would.
    assert np.array_equal(found & (lookouts | np.isnan(terrain.surface)), expected)


def test_reciprocity():
    terrain = Terrain(with_holes(mountains((24, 24), 1)), (400.0, 700.0))
    cells = np.argwhere(terrain.valid())
    there, back = (
        np.array([viewshed(terrain, Observer(*cell, sight))[terrain.valid()] for cell in cells])
        for sight in (Sight(12, 3), Sight(3, 12))
    )
    assert 0.05 < there.mean() < 0.95
    assert np.array_equal(there, back.T)


@pytest.mark.parametrize("mirror", [np.flipud, np.fliplr, np.transpose])
def test_mirror_symmetry(mirror):
    ground = with_holes(mountains((61, 83), 2))
    ground[20, 30] = 700
    marker = np.zeros(ground.shape)
    marker[20, 30] = 1
    mirrored = viewshed(Terrain(mirror(ground), 30), Observer(*np.argwhere(mirror(marker))[0]))
    assert np.array_equal(mirrored, mirror(viewshed(Terrain(ground, 30), Observer(20, 30))))


def test_a_diagonal_wall_one_cell_thick_blocks():
    ground = np.fliplr(np.eye(9)) * 100
    seen = viewshed(Terrain(ground), Observer(1, 1, Sight(2)))
    rows, columns = np.indices(ground.shape)
    assert seen[rows + columns < 8].all()
    assert not seen[rows + columns > 8].any()


def test_the_sea_horizon_is_where_geometry_puts_it():
    seen = viewshed(Terrain(np.zeros((1, 400)), 50), Observer(0, 0, Sight(10, refraction=0)))
    assert seen.sum() * 50 == pytest.approx(np.sqrt(2 * 6_371_000 * 10), rel=0.025)


def test_observers_add_up_on_any_number_of_threads():
    ground = mountains((120, 120))
    observers = [Observer(row, 119 - row) for row in range(0, 120, 9)] + [Observer(0, 119)]
    expected = brute_force.counts(ground, 30, observers)
    for count in (1, 3):
        found = viewshed(Terrain(ground, 30), observers, workers=Threads(count))
        assert np.array_equal(found, expected)


def test_agrees_with_grass():
    def read(name):
        lines = public(f"reference/{name}").read_text().splitlines()
        return np.array([line.split() for line in lines[6:]])

    ground = read("grass_nc_elevation.ascii").astype(float)
    expected = read("grass_nc_lake_viewshed_expected.ascii") != "*"
    observer = Observer(
        (216990 - 216180) // 10, (634720 - 633730) // 10, Sight(1.72, curvature=False)
    )
    assert expected.sum() == 17_156
    assert np.mean(viewshed(Terrain(ground, 10), observer) == expected) >= 0.99


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Sight(observer_height=-1), "observer_height: -1 is negative"),
        (lambda: Sight(max_distance=5, min_distance=9), "min_distance, max_distance"),
        (lambda: Sight(max_angle=95), "max_angle: 95 is out of range"),
        (lambda: Sight(target_height=float("nan")), "target_height"),
        (lambda: Sight(azimuth_from=20, azimuth_to=20), "equal azimuths"),
        (lambda: Terrain([1, 2, 3]), "2-D"),
        (lambda: Terrain([[1]], 0), "cell_size"),
        (lambda: Terrain([[1]], 1, [[1, 2]]), "surface has the shape"),
        (lambda: viewshed(Terrain([[1]]), Observer(-1, 0)), "off the terrain"),
        (lambda: viewshed(Terrain([[np.nan]]), Observer(0, 0)), "on nodata"),
    ],
)
def test_bad_input_is_named(make, words):
    with pytest.raises(InputError, match=words):
        make()


@pytest.mark.parametrize("seed", range(4))
def test_long_stretches_of_open_ground_equal_brute_force(seed):
    ground = with_holes(mountains((190, 230), seed, relief=4), seed, 0.002)
    cell = tuple(np.random.default_rng(seed).choice(np.argwhere(~np.isnan(ground))))
    assert_exact(ground, None, (30.0, 40.0), cell, Sight(10, 0, seed % 2 * 4000))


@pytest.mark.parametrize("kind", [np.uint32, np.float64])
@pytest.mark.parametrize("share", [0.02, 0.7])
def test_a_set_of_cells_is_added_to_any_window(kind, share):
    cells = np.random.default_rng(0).random((20, 300)) < share
    for window in Window(0, 0, 20, 300), Window(3, 17, 15, 260), Window(5, 70, 6, 100):
        grid = np.ones(window.shape, kind)
        Bitset.of(cells).add_to(grid, 3, window)
        assert np.array_equal(grid, 1 + 3 * cells[window.slices])
