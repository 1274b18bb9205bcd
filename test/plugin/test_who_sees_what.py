"""The height needed, the nearest observer, the views, and what one more site would add."""

import brute_force
import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsRasterLayer
from terrains import city, mountains, with_holes
from workbench import SIZE, point, read, rows

from viewsite.algorithms.symbology.styles import usual_styles
from viewsite.core import Observer, Sight

NEW = "TEMPORARY_OUTPUT"
PLACES = [(3, 3), (30, 40), (31, 70), (59, 89)]


@pytest.fixture(params=["whole", "tiled"])
def tiling(request, monkeypatch):
    if request.param == "tiled":
        monkeypatch.setattr("viewsite.core.model.window.SMALLEST_TILE", 16)


def test_the_height_needed_is_where_targets_come_into_view(work, tiling):
    ground, surface = city((60, 90))
    common = {"OBSERVERS": work.points(PLACES), "MAX_DISTANCE": 240}
    layers = {"INPUT": work.raster(ground), "SURFACE": work.raster(surface)}
    path = work.run("viewshed", HEIGHT_NEEDED=NEW, **layers, **common)["HEIGHT_NEEDED"]
    heights = read(path)

    def seen(height):
        sight = Sight(max_distance=240)
        vars(sight)["target_height"] = height
        observers = [Observer(*place, sight) for place in PLACES]
        return brute_force.counts(ground, SIZE, observers, surface) > 0

    assert np.array_equal(seen(0), heights == 0)
    assert np.array_equal(seen(1e4), ~np.isnan(heights))
    assert np.array_equal(seen(heights + 0.02), ~np.isnan(heights))
    assert (heights > 1).any()
    assert not seen(heights - 0.02).any()
    assert "height needed" in work.refusal("viewshed", INPUT=path, **common)


def test_nearest_and_views_agree_with_single_viewsheds(work, tiling):
    ground = mountains((60, 90), relief=60)
    ground[27:29, 36:45] = np.nan
    # The first existing site ties with an observer all along a column.
    places = [*PLACES, (30, 44), (45, 45)]
    result = work.run(
        "coveragereport",
        INPUT=work.raster(ground),
        OBSERVERS=work.points(PLACES, name=list("abcd"), code=[1, 2, 3, 4]),
        EXISTING=work.points(places[4:], owner=["x", "y"], name=["e", "f"], code=["p", "q"]),
        MAX_DISTANCE=240,
        NEAREST=NEW,
        VIEWS=work.path(".gpkg"),
    )
    seen = [brute_force.visible(ground, SIZE, each, Sight(max_distance=240)) for each in places]
    down, across = np.indices(ground.shape)
    squares = np.where(seen, [(down - r) ** 2 + (across - c) ** 2 for r, c in places], np.inf)
    expected = (squares.argmin(axis=0) + 1) * np.any(seen, axis=0)
    np.testing.assert_array_equal(read(result["NEAREST"]), expected + 0 * ground)

    views = rows(result["VIEWS"])
    assert [(each["rank"], each["name"]) for each in views] == list(enumerate("abcdef", 1))
    assert (views[3]["code"], views[5]["src_code"], views[5]["owner"]) == (4, "q", "y")
    for view, cells in zip(views, seen, strict=True):
        shape = view.geometry()
        assert shape.isMultipart()
        assert shape.isGeosValid()
        assert shape.area() == view["area_m2"] == cells.sum() * SIZE**2
        assert view["seen_pct"] == pytest.approx(100 * cells.sum() / np.isfinite(ground).sum())
        assert all(shape.contains(QgsGeometry.fromWkt(point(*at))) for at in np.argwhere(cells))


def test_an_observer_that_sees_nothing_keeps_its_row(work):
    ground = np.full((9, 9), 5.0)
    result = work.run(
        "coveragereport",
        INPUT=work.raster(ground),
        SURFACE=work.raster(ground + 20 * np.eye(9)),
        OBSERVERS=work.points([(4, 4)]),
        NEAREST=NEW,
        VIEWS=NEW,
    )
    (view,) = rows(result["VIEWS"])
    assert (view.hasGeometry(), view["area_m2"]) == (False, 0)
    assert not read(result["NEAREST"]).any()
    layer = QgsRasterLayer(result["NEAREST"])
    usual_styles()["NEAREST"](layer)
    assert layer.renderer().type() == "paletted"


def test_the_new_results_are_made_only_when_asked_for(work):
    common = {"INPUT": work.raster(mountains((9, 9))), "OBSERVERS": work.points([(4, 4)])}
    assert not work.run("viewshed", **common).get("HEIGHT_NEEDED")
    result = work.run("coveragereport", **common)
    assert not any(map(result.get, ("NEAREST", "VIEWS")))


@pytest.mark.parametrize("share", [1, 0.02])
def test_the_next_site_map_weighs_what_is_still_unseen(work, tiling, share):
    ground, surface = city((60, 90))
    ground[:12, 60:] = surface[:12, 60:] = 0
    weights = with_holes(np.random.default_rng(1).random((60, 90)), share=1 - share)
    weights = np.nan_to_num(weights) * (ground > 0) * (surface - ground < 0.5)
    common = {
        "INPUT": work.raster(ground),
        "SURFACE": work.raster(surface),
        "MAX_DISTANCE": 150,
        "WATER": 1,
        "COUNT_BURIED": False,
    }
    existing = [Observer(*place, Sight(25, max_distance=900)) for place in PLACES[:2]]
    unseen = weights * (brute_force.counts(ground, SIZE, existing, surface) == 0)
    expected = work.map("totalviewshed", WEIGHTS=work.raster(unseen), UNITS=1, **common)
    found = work.map(
        "totalviewshed",
        # Water and buried ground get weights too, which must not count.
        WEIGHTS=work.raster(weights + (ground == 0) + (surface - ground >= 0.5)),
        EXISTING=work.points(PLACES[:2], radius=[900, 900]),
        EXISTING_HEIGHT=25,
        UNITS=2,
        **common,
    )
    np.testing.assert_allclose(found, 100 * expected / weights.sum(), rtol=1e-4, atol=1e-7)
    assert work.noted(f"{1 - unseen.sum() / weights.sum():.1%}")


def test_existing_sites_that_see_everything_or_look_the_wrong_way(work):
    common = {"INPUT": work.raster(np.ones((20, 20))), "EXISTING": work.points([(4, 4)])}
    assert not work.map("totalviewshed", **common).any()
    assert work.warned("add nothing")
    assert "(EXISTING)" in work.refusal("totalviewshed", VIEW=1, **common)
