"""Terrains that know where they lie, and their results as GeoJSON."""

import json

import numpy as np
import pytest
from affine import Affine
from terrains import mountains

from viewsite import core
from viewsite.core import InputError, Observer, Problem, Sight, Terrain
from viewsite.core.internal import Window

TRANSFORM = 500_000, 30, 0, 4_700_000, 0, -20
GROUND = mountains((30, 40)) / 8
TERRAIN = Terrain.from_transform(GROUND, TRANSFORM)


def centre(observer):
    return list(Affine.from_gdal(*TRANSFORM) * (observer.column + 0.5, observer.row + 0.5))


def features(result):
    return json.loads(json.dumps(result.__geo_interface__, allow_nan=False))["features"]


def test_points_find_their_cells_and_cells_their_centres():
    affine = Affine.from_gdal(*TRANSFORM)
    terrain = Terrain.from_transform(GROUND, affine, water_level=5)
    assert terrain.typical_cell == (30, 20)
    for column, row in np.random.default_rng(0).random((50, 2)) * (40, 30):
        cell = terrain.cell_at(*affine * (column, row))
        assert cell == (int(row), int(column))
        assert list(terrain.position(cell)) == centre(Observer(*cell))
    assert terrain.within(Window(3, 4, 9, 9)).position((0, 0)) == terrain.position((3, 4))


@pytest.mark.parametrize(
    ("latitude", "width", "height"),
    [(0, 111_320, 110_574), (45, 78_847, 111_132), (-60, 55_800, 111_412)],
)
def test_a_degree_has_its_published_length_in_each_row(latitude, width, height):
    terrain = Terrain.from_transform(np.zeros((181, 2)), (0, 1, 0, 90.5, 0, -1), degrees=True)
    size = terrain.cell_size.at(*terrain.cell_at(0.5, latitude))
    assert size == pytest.approx((width, height), abs=1)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Terrain.from_transform(GROUND, Affine.from_gdal(*TRANSFORM)[:6]), "GDAL's order"),
        (lambda: Terrain.from_transform(GROUND, Affine.rotation(10)), "rotated"),
        (lambda: Terrain.from_transform(GROUND, (0, 1, 0, 0, 0, 1)), "Flip"),
        (lambda: Terrain.from_transform(GROUND, 30), "six finite numbers"),
        (lambda: Terrain.from_transform(GROUND, TRANSFORM, degrees=True), "past a pole"),
        (lambda: Terrain.from_transform(GROUND[None], TRANSFORM), "array must be a 2-D"),
        (lambda: TERRAIN.cell_at(499_999, 4_699_999), "spans 500000 to 501200 and 4699400 to"),
        (lambda: TERRAIN.cell_at(np.nan, 4_699_999), "off the terrain"),
        (lambda: TERRAIN.position((30, 0)), "off the terrain"),
        (lambda: Terrain(GROUND).cell_at(1, 1), "from_transform"),
    ],
)
def test_what_cannot_be_placed_is_refused(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()


def test_likely_slips_draw_a_warning():
    with pytest.warns(UserWarning, match="look like degrees"):
        Terrain.from_transform(GROUND, (7, 0.001, 0, 46, 0, -0.001))
    with pytest.warns(UserWarning, match="-9999 m"):
        Terrain.from_transform([[1, -9999]], TRANSFORM)
    masked = Terrain.from_transform(np.ma.masked_equal([[1, -9999]], -9999), TRANSFORM)
    assert masked.valid().tolist() == [[True, False]]


@pytest.mark.parametrize(
    "method",
    [
        lambda problem: core.site_sequentially(problem, core.Stop(2)),
        lambda problem: core.improve_sites(problem, [Observer(25, 35)]),
        lambda problem: core.trade_off(problem, [core.MostCoverage(2)], [Observer(25, 35)])[0],
        lambda problem: core.revise_sites(problem, [Observer(25, 35)], [], core.MostCoverage(1)),
    ],
)
def test_sites_become_points_on_their_cells(method):
    weights = np.zeros(GROUND.shape)
    weights[20:, 30:] = 1
    siting = method(Problem(TERRAIN, Sight(max_distance=150), weights, field_of_view=180))
    found = features(siting)
    assert [each["geometry"]["coordinates"] for each in found] == [*map(centre, siting.observers)]
    assert found[-1]["properties"]["cumulative"] == siting.coverage
    assert (
        found[-1]["properties"].get("field_of_view", 360) == siting.observers[-1].sight.azimuth_span
    )


def test_links_and_relays_become_features():
    masts, others = [Observer(2, 3), Observer(2, 4)], [Observer(28, 37), Observer(2, 3)]
    for to in (None, others):
        links = core.find_links(TERRAIN, masts, to)
        for part in (links, links.only(links.clear), links.only(slice(0))):
            found = features(part)
            assert len(found) == len(part)
            for each in found:
                ends = (
                    masts[each["properties"]["first"]],
                    (to or masts)[each["properties"]["second"]],
                )
                assert each["geometry"]["coordinates"] == list(map(centre, ends))
    ridge = Terrain.from_transform([[0, 0, 90, 0, 0]], TRANSFORM)
    problem = Problem(ridge, Sight(), existing=[Observer(0, 0), Observer(0, 4)])
    for relays in (core.site_relays(problem), core.revise_relays(problem, [], [])):
        assert features(relays)[0]["geometry"]["coordinates"] == centre(Observer(0, 2))
    assert not hasattr(core.find_links(Terrain(GROUND), masts), "__geo_interface__")
