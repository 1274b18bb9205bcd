"""Points and polygons as users bring them."""

import brute_force
import numpy as np
import pytest
from qgis.core import (
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
)
from terrains import city, mountains, public
from workbench import NORTH, WEST, box, cells, in_degrees, point, rows, xy

from viewsite.algorithms.reading.tables.numbers import parse_number
from viewsite.core import Observer, Sight

GROUND = mountains((40, 50), 7)


def counts(*places, sight=None):
    return brute_force.counts(GROUND, 30, [Observer(*place, sight or Sight()) for place in places])


def seen(work, observers, ground=GROUND, **parameters):
    return work.map("viewshed", INPUT=work.raster(ground), OBSERVERS=observers, **parameters)


def refused(work, observers, **parameters):
    return work.refusal("viewshed", INPUT=work.raster(GROUND), OBSERVERS=observers, **parameters)


def demand_cells(work, *shapes):
    flat = work.raster(np.zeros((40, 50)))
    return work.run(
        "coveragereport",
        INPUT=flat,
        OBSERVERS=work.points([(0, 0)]),
        TARGETS=work.layer(shapes),
        REPORT=None,
    )["TOTAL_WEIGHT"]


def test_another_crs(work):
    longitude, latitude = in_degrees(*xy(9, 30))
    assert np.array_equal(
        seen(work, work.layer([f"POINT({longitude} {latitude})"], "EPSG:4326")), counts((9, 30))
    )
    message = refused(work, work.layer([f"POINT({latitude} {longitude})"], "EPSG:4326"))
    assert all(
        words in message for words in ("EPSG:4326", "EPSG:32631", "500000 … 501500", "swapped")
    )
    assert "looks like degrees" in refused(work, work.layer([f"POINT({longitude} {latitude})"]))


def test_multipoints_with_z_and_m(work):
    wkt = "MULTIPOINT ZM(({} {} 900 1), ({} {} 0 2))".format(*xy(3, 4), *xy(30, 40))
    assert np.array_equal(seen(work, work.layer([wkt])), counts((3, 4), (30, 40)))


def test_curves_invalid_rings_and_small_polygons(work):
    x, y = xy(20, 20)
    circle = f"CURVEPOLYGON(CIRCULARSTRING({x - 320} {y}, {x + 320} {y}, {x - 320} {y}))"
    rows_, columns = np.indices((40, 50))
    assert demand_cells(work, circle) == np.sum(np.hypot(rows_ - 20, columns - 20) * 30 < 320)
    bow_tie = (
        f"POLYGON(({x - 100} {y - 40}, {x + 110} {y + 40}, {x + 110} {y - 40}, {x - 100} "
        f"{y + 40}, {x - 100} {y - 40}))"
    )
    # Seven centres along the middle row, and one in each of the four corners.
    assert demand_cells(work, bow_tie) == 11
    assert (
        demand_cells(
            work, f"POLYGON(({x + 3} {y + 3}, {x + 9} {y + 3}, {x + 9} {y + 9}, {x + 3} {y + 3}))"
        )
        == 1
    )


def test_selected_features_only(work):
    layer = work.points([(3, 4), (30, 40)])
    QgsProject.instance().addMapLayer(layer)
    layer.selectByIds([2])
    found = seen(work, QgsProcessingFeatureSourceDefinition(layer.id(), True))
    QgsProject.instance().removeMapLayer(layer)
    assert np.array_equal(found, counts((30, 40)))


def test_unusable_points_are_left_out_with_one_warning(work):
    ground = GROUND.copy()
    ground[0, 0] = np.nan
    shapes = [point(20, 20), None, point(-5, 3), point(0, 0)]
    found = seen(
        work, work.layer(shapes, called="masts", Name=["good", "empty", "off", "void"]), ground
    )
    assert np.array_equal(found[1:], counts((20, 20))[1:])
    assert work.log.warnings == [
        "Some points of “masts” (3 of 4) are empty, off the DEM or on nodata, and are left out: "
        "2 (empty), 3 (off), 4 (void)."
    ]


def test_the_very_edge_and_two_in_one_cell(work):
    shapes = [
        f"POINT({WEST} {NORTH})",
        f"POINT({WEST + 1500} {NORTH - 1200})",
        f"POINT({WEST + 7} {NORTH - 9})",
    ]
    assert np.array_equal(seen(work, work.layer(shapes)), counts((0, 0), (0, 0), (39, 49)))


def test_our_fields_in_any_case_win_over_esris_and_null_falls_back(work):
    ground, surface = city(GROUND.shape, 2)
    layer = work.points(
        [(9, 9), (25, 30)],
        OBSERV_HGT=[25, None],
        offseta=[99, 14],
        Target_Hgt=[2, None],
        radius=[700, None],
        radius_in=[90, None],
        azim_1=[40, None],
        azim_2=[200, None],
        angle_down=[-9, None],
        angle_up=[-1, None],
        on_surface=[1, None],
    )
    found = seen(work, layer, ground, SURFACE=work.raster(surface), MAX_DISTANCE=400)
    observers = [
        Observer(9, 9, Sight(25, 2, 700, 90, 40, 200, -9, -1, True)),
        Observer(25, 30, Sight(14, 0, 400)),
    ]
    assert np.array_equal(found, brute_force.counts(ground, 30, observers, surface))
    assert work.noted("“OBSERV_HGT” as observer height, “offseta” as observer height") == 1
    assert work.warned("overrides") == work.warned("(MAX_DISTANCE)") == 1
    assert np.array_equal(seen(work, layer, USE_POINT_FIELDS=False), counts((9, 9), (25, 30)))


def test_esris_fields_are_in_the_units_of_the_dem(work):
    foot, crs = 1200 / 3937, "EPSG:2927"
    dem = work.raster(
        GROUND.astype(float) / foot, (1_100_000, 30 / foot, 0, 330_000, 0, -30 / foot), crs
    )
    layer = work.layer(
        [(f"POINT({1_100_000 + 20.5 * 30 / foot} {330_000 - 15.5 * 30 / foot})")],
        crs,
        SPOT=[(float(GROUND[15, 20]) + 20) / foot],
        OFFSETA=[5 / foot],
        OFFSETB=[2 / foot],
        RADIUS1=[-100 / foot],
        RADIUS2=[-500 / foot],
        AZIMUTH1=[100],
        AZIMUTH2=[10],
        VERT1=[5],
        VERT2=[-20],
    )
    found = work.map("viewshed", INPUT=dem, OBSERVERS=layer)
    assert np.array_equal(found, counts((15, 20), sight=Sight(25, 2, 500, 100, 100, 10, -20, 5)))


@pytest.mark.parametrize(("text", "height"), [("12,5", 12.5), (" 12.5 ", 12.5), ("", 10)])
def test_numbers_as_text(work, text, height):
    assert np.array_equal(
        seen(work, work.points([(9, 9)], observ_hgt=[text])), counts((9, 9), sight=Sight(height))
    )


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("1 200", 1200),
        ("1,200.5", 1200.5),
        ("1.200,5", 1200.5),
        ("0,125", 0.125),
        ("1.200", 1.2),
        ("1,200,000", 1.2e6),
        ("−3", -3),
        ("－１２．５", -12.5),
        ("1e3", 1000),
    ],
)
def test_number_spellings(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"observ_hgt": ["5", "tall"]}, "feature 2, field observ_hgt: “tall” is not a number"),
        ({"observ_hgt": ["5", "inf"]}, "feature 2, field observ_hgt: “inf” is not a number"),
        ({"radius": ["1,200", "5"]}, "feature 1, field radius: “1,200” could be 1200 or 1.2"),
        ({"observ_hgt": [5, -2]}, "feature 2, field observ_hgt: -2 is negative"),
        ({"radius": [-5, 5]}, "feature 1, field radius: -5 is negative"),
        (
            {"radius": [50, 50], "radius_in": [0, 90]},
            "feature 2, field radius_in, radius: the minimum",
        ),
        ({"SPOT": [0, 0]}, "feature 1, field SPOT: it puts the observer"),
    ],
)
def test_bad_fields_are_named(work, columns, words):
    assert words in refused(work, work.points([(9, 9), (8, 8)], **columns))


def test_bad_parameters_are_named(work):
    layer = work.points([(9, 9)])
    assert "OBSERVER_HEIGHT" in refused(work, layer, OBSERVER_HEIGHT=-1)
    assert "(MIN_DISTANCE), “Range" in refused(work, layer, MIN_DISTANCE=90, MAX_DISTANCE=50)
    assert "needs points" in refused(work, work.layer([box(1, 1, 5, 5)]))
    assert "has no features" in refused(work, work.points([]))
    dem = work.raster(GROUND)
    assert "needs polygons" in work.refusal("sequentialsiting", INPUT=dem, EXCLUDED=layer)
    assert "has no field “size”" in work.refusal(
        "totalviewshed", INPUT=dem, TARGETS=layer, TARGET_WEIGHT="size"
    )
    negative = work.points([(1, 1)], size=[-2])
    assert "“masts”, feature 1, field size" in work.refusal(
        "totalviewshed", INPUT=dem, TARGETS=negative, TARGET_WEIGHT="size"
    )


def test_no_existing_sites_is_no_error(work):
    assert (
        work.run("sequentialsiting", INPUT=work.raster(GROUND), EXISTING=work.points([]), SITES=1)[
            "SITE_COUNT"
        ]
        == 1
    )


def test_a_height_like_an_elevation_is_warned_of(work):
    seen(work, work.points([(9, 9)], observ_hgt=[float(GROUND[9, 9]) + 15]))
    assert work.warned("Heights are above the ground") == 1


@pytest.mark.parametrize("ending", [".gpkg", ".shp", ".geojson"])
def test_clashing_attributes_are_kept(work, ending):
    both = "MULTIPOINT(({} {}), ({} {}))".format(*xy(3, 4), *xy(30, 40))
    layer = work.layer(
        [both], fid=[7], Rank=["major"], src_rank=["taken"], elevation=["high"], geom=["é"]
    )
    output = work.run(
        "coveragereport",
        INPUT=work.raster(GROUND),
        OBSERVERS=layer,
        OUTPUT=work.path(ending),
        REPORT=None,
    )["OUTPUT"]
    assert cells(output) == [(3, 4), (30, 40)]
    for rank, feature in enumerate(rows(output), 1):
        assert feature["rank"] == rank
        assert feature.attributes()[-5:] == [7, "major", "taken", "high", "é"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Name,Longitude,Latitude,observ_hgt\nCañón,{x},{y},12.5\n", "utf-8"),
        ("NAME;LON;LAT;OBSERV_HGT\r\nCañón;{comma_x};{comma_y};12,5\r\n;;;\r\n", "cp1252"),
        ("name\tlat\tlng\tobserv_hgt\nCañón\t{y}\t{x}\t12.5\n", "utf-16"),
        (
            'sep=,\nMasts\n\nname, lon, lat, observ_hgt\nCañón,"{comma_x}","{comma_y}","12,5"\n',
            "utf-8-sig",
        ),
        ("name;X;Y;observ_hgt\nCañón;500915,0;4699715,0;12,5\n", "utf-8"),
    ],
)
def test_csv_files_as_people_save_them(work, text, encoding):
    x, y = map(str, in_degrees(*xy(9, 30)))
    path = work.folder / "masts.csv"
    path.write_bytes(
        text.format(x=x, y=y, comma_x=x.replace(".", ","), comma_y=y.replace(".", ",")).encode(
            encoding
        )
    )
    output = work.run(
        "coveragereport", INPUT=work.raster(GROUND), OBSERVERS=str(path), REPORT=None
    )["OUTPUT"]
    assert cells(output) == [(9, 30)]
    assert (rows(output)[0]["observ_hgt"], rows(output)[0]["name"]) == (12.5, "Cañón")


def test_a_table_without_coordinates_is_refused(work):
    path = work.folder / "masts.csv"
    path.write_text("name,height\nA,3\n")
    assert "no columns named longitude" in refused(work, str(path))


def test_the_bay_area_cameras_as_they_are(work):
    dem, cameras = public("terrain/N37W123.hgt"), public("points/bay_area_fire_cameras.csv")
    result = work.run("coveragereport", INPUT=str(dem), OBSERVERS=str(cameras))
    assert result["SITE_COUNT"] == 66
    assert len(work.log.warnings) - work.warned("(WATER)") == 2
    assert work.warned("off the DEM") == work.warned("“Field of View” → fov") == 1
    assert result["REPORT"].endswith(".html")
