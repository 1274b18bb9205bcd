"""No method returns a site that breaks a rule, and the integer programs are exact under rules."""

import itertools

import brute_force
import numpy as np
import pytest
from every_method import SHAPE, SIZE, every_siting, metres
from terrains import mountains

from viewsite import core

# Many cases here leave candidates out or miss a target, and are told so.
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize(("seed", "field_of_view"), [(0, 360), (1, 100)])
def test_no_site_breaks_a_rule(seed, field_of_view):
    ground, sight = mountains(SHAPE, seed, 90), core.Sight(6, 0, 500)
    terrain, existing = core.Terrain(ground, SIZE), [core.Observer(15, 18, sight)]
    allowed = core.near_lines(terrain, [(2, 0, 26, 35)], 400)
    problem = core.Problem(
        terrain,
        sight,
        allowed=allowed,
        existing=existing,
        min_spacing=330,
        field_of_view=field_of_view,
        heading_step=45,
    )
    for name, siting in every_siting(problem, seed):
        sites = siting.observers
        assert sites, name
        assert all(metres(*pair) >= 330 for pair in itertools.combinations(sites + existing, 2)), (
            name
        )
        assert all(
            allowed[site.cell] and site.sight.azimuth_span == field_of_view for site in sites
        ), name
        assert siting.coverage == pytest.approx(
            100 * np.mean(brute_force.counts(ground, SIZE, sites + existing) > 0)
        ), name


@pytest.mark.parametrize("seed", range(5))
def test_cells_near_a_line(seed):
    random = np.random.default_rng(seed)
    ends, distance = random.uniform(-20, 60, (2, 2)), random.uniform(20, 300)
    points = (ends[0] + np.linspace(0, 1, 4000)[:, None] * (ends[1] - ends[0])) * SIZE[::-1]
    centres = np.argwhere(np.ones(SHAPE)) * SIZE[::-1]
    nearest = np.linalg.norm(centres[:, None] - points, axis=-1).min(axis=1).reshape(SHAPE)
    found = core.near_lines(core.Terrain(np.zeros(SHAPE), SIZE), ends.ravel(), distance)
    assert np.array_equal(
        found[abs(nearest - distance) > 0.1], nearest[abs(nearest - distance) > 0.1] < distance
    )


@pytest.mark.parametrize("solver", ["automatic", "highs"])
@pytest.mark.parametrize(("spacing", "field_of_view"), [(500, 360), (0, 120), (400, 90)])
@pytest.mark.parametrize("seed", range(2))
def test_the_integer_program_equals_enumeration(seed, spacing, field_of_view, solver, monkeypatch):
    if solver == "highs":
        monkeypatch.setattr("viewsite.core.covering.search.Search.run", lambda *_, **__: None)
    ground, sight = mountains(SHAPE, seed, 60), core.Sight(9, 0, 700)
    problem = core.Problem(
        core.Terrain(ground, SIZE),
        sight,
        min_spacing=spacing,
        field_of_view=field_of_view,
        heading_step=90,
    )
    cells = (
        np.random.default_rng(seed)
        .integers(SHAPE, size=(14 if field_of_view == 360 else 7, 2))
        .tolist()
    )
    headings = [180] if field_of_view == 360 else range(0, 360, 90)
    cameras = [
        core.Observer(
            *cell,
            core.Sight(
                9, 0, 700, 0, heading - field_of_view / 2 - 180, heading + field_of_view / 2 - 180
            ),
        )
        for cell in cells
        for heading in headings
    ]
    views = {each: brute_force.visible(ground, SIZE, each.cell, each.sight) for each in cameras}
    best = max(
        np.mean(np.any([views[each] for each in some], axis=0))
        for count in (2, 3)
        for some in itertools.combinations(cameras, count)
        if all(metres(*pair) >= spacing for pair in itertools.combinations(some, 2))
    )
    given = [core.Observer(*cell, sight) for cell in cells]
    found = core.site_optimally(
        problem, core.MostCoverage(3), given, solver=core.Solver(solver, gap=0)
    )
    assert (found.coverage, found.status) == (pytest.approx(100 * best), "optimal")
    assert found.bound.upper >= 100 * best - 1e-9


def test_the_bound_holds_for_cameras_that_share_a_cell():
    ground = np.zeros((15, 15))
    ground[7, 7] = 9
    allowed = np.zeros((15, 15), bool)
    allowed[[7, 0], [7, 0]] = True
    problem = core.Problem(
        core.Terrain(ground, 30), core.Sight(), allowed=allowed, field_of_view=60, heading_step=60
    )
    found = core.site_optimally(problem, core.MostCoverage(2))
    views = [
        brute_force.visible(ground, 30, each.cell, each.sight)
        for each in problem.turned(core.Observer(*cell) for cell in ((7, 7), (0, 0)))
    ]
    best = max(100 * np.mean(one | other) for one, other in itertools.combinations(views, 2))
    assert found.coverage == pytest.approx(best)
    assert found.bound.upper >= best - 1e-9


@pytest.mark.parametrize("size", [30, (20.0, 45.0)])
@pytest.mark.parametrize(("field_of_view", "step"), [(60, 15), (200, 45), (25, 10)])
def test_the_map_of_best_headings(size, field_of_view, step):
    from viewsite.core.model.aiming import Aiming
    from viewsite.core.runtime.progress import SILENT
    from viewsite.core.visibility.view_map import view_map

    terrain, sight = core.Terrain(mountains((90, 90), 2, 40), size), core.Sight(25)
    sectors, weights = (
        Aiming(field_of_view, step).sectors(sight),
        np.tile(np.arange(90, dtype=np.float32), (90, 1)),
    )
    weights[:40] *= 0.2
    wanted = np.zeros((90, 90), bool)
    wanted[20::25, 20::25] = True
    options = {"directions": 720, "sectors": sectors, "workers": core.Threads(), "progress": SILENT}

    def check(weights, wanted, exact, tolerance):
        found = view_map(
            terrain,
            sight,
            weights,
            terrain.window,
            wanted,
            exact_cells=(weights > 0) & exact,
            **options,
        )
        for cell in itertools.product((20, 70), (20, 45)):
            cameras = [core.Observer(*cell, each) for each in sectors]
            assert found[cell] == pytest.approx(
                core.measure_coverage(terrain, cameras, weights).seen.max(), rel=tolerance
            )

    check(weights, wanted, False, 0.06)
    check(weights, wanted, True, 1e-6)
    check(weights * np.roll(wanted, 3, (0, 1)), terrain.valid(), True, 1e-6)


def test_cameras_are_turned_where_they_stand():
    ground, places = mountains(SHAPE, 3, 50), [(5, 5), (15, 20), (15, 20)]
    starts = [
        core.Observer(*cell, core.Sight(azimuth_from=0, azimuth_to=width))
        for cell, width in zip(places, (50, 120, 120), strict=True)
    ]
    problem = core.Problem(core.Terrain(ground, SIZE), core.Sight(), heading_step=60)
    turned = core.improve_sites(problem, starts, keep_positions=True)
    assert [(each.cell, each.sight.azimuth_span) for each in turned.observers] == [
        (each.cell, each.sight.azimuth_span) for each in starts
    ]
    views = [
        [
            brute_force.visible(ground, SIZE, each.cell, each.sight)
            for each in (start, *problem.turning().turned([start]))
        ]
        for start in starts
    ]
    best = max(100 * np.mean(np.any(some, axis=0)) for some in itertools.product(*views))
    assert turned.coverage == pytest.approx(best)
    assert core.find_bound(problem, turned.observers, keep_positions=True).upper >= best


def test_the_rule_that_takes_the_last_cell_is_named():
    terrain, sight = core.Terrain(mountains(SHAPE), 30), core.Sight()
    for options, words in (
        ({"max_slope": 0}, "max_slope"),
        ({"min_spacing": 5000, "existing": [core.Observer(0, 0)]}, "min_spacing"),
    ):
        with pytest.raises(core.InputError, match=words):
            core.site_sequentially(core.Problem(terrain, sight, **options))


class Impatient:
    """Counts the chances to cancel, and takes the one of that number."""

    def __init__(self, last=None):
        self.fractions, self.last = [], last

    def update(self, fraction):
        self.fractions.append(fraction)
        if len(self.fractions) == self.last:
            raise core.Cancelled


def test_cells_near_a_winding_road_equal_geometry_in_any_number_of_steps():
    terrain, random = core.Terrain(np.zeros((1500, 1501)), (20, 30)), np.random.default_rng(0)
    road = np.cumsum(random.normal(size=(12, 2)) * 150, axis=0) + np.array([1300, 700])
    places = np.moveaxis(np.indices(terrain.shape), 0, -1) * (30, 20)
    least = np.full(terrain.shape, np.inf)
    for start, end in zip(road[:-1] * (30, 20), road[1:] * (30, 20), strict=True):
        along = np.clip((places - start) @ (end - start) / np.sum((end - start) ** 2), 0, 1)
        apart = np.linalg.norm(places - start - along[..., None] * (end - start), axis=-1)
        least = np.minimum(least, apart)
    # So many rounds of it that the kernel has to stop and go on.
    segments, progress = np.tile(np.hstack([road[:-1], road[1:]]), (200, 1)), Impatient()
    assert np.array_equal(
        core.near_lines(terrain, segments, 5000, progress=progress), least <= 5000
    )
    assert len(progress.fractions) > 4
    assert progress.fractions == sorted(progress.fractions)
    with pytest.raises(core.Cancelled):
        core.near_lines(terrain, segments, 5000, progress=Impatient(2))
