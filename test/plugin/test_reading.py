"""Each kind of input that was once misread, with the right value."""

import json
import re
from pathlib import Path

import brute_force
import numpy as np
import pytest
from osgeo import gdal, osr
from qgis.core import NULL, QgsProcessingFeatureSourceDefinition, QgsProject
from terrains import mountains, public
from workbench import NORTH, WEST, box, cells, point, read, rows, xy

from viewsite.core import Sight

FLAT = np.full((30, 40), 100.0)
METRE = (WEST, 1, 0, NORTH, 0, -1)
# In California, where grid north is far from true north.
ALBERS = (-2_200_000, 30, 0, 1_900_000, 0, -30), "EPSG:5070"


def saved(work, text, ending=".csv"):
    Path(path := work.path(ending)).write_text(text, encoding="utf-8")
    return path


def in_degrees(x, y, crs="EPSG:32631"):
    systems = osr.SpatialReference(), osr.SpatialReference()
    for system, name in zip(systems, (crs, "OGC:CRS84"), strict=True):
        system.SetFromUserInput(name)
    return osr.CoordinateTransformation(*systems).TransformPoint(x, y)[:2]


def assessed(work, observers, dem=None, **parameters):
    dem = dem or work.raster(FLAT)
    return work.run(
        "coveragereport", INPUT=dem, OBSERVERS=observers, **{"REPORT": None} | parameters
    )


def demand(work, targets, **parameters):
    return assessed(work, work.points([(1, 1)]), TARGETS=targets, **parameters)["TOTAL_WEIGHT"]


def at_metre(work, row, column, **columns):
    return work.layer([f"POINT({WEST + column + 0.5} {NORTH - row - 0.5})"], **columns)


@pytest.fixture
def block(work):
    """Ground that is nodata in five columns, under a block that is 15 m high."""
    ground, tops = FLAT.copy(), FLAT.copy()
    ground[:, 18:23], tops[:, 18:23] = np.nan, 115
    return {"INPUT": work.raster(ground, METRE), "SURFACE": work.raster(tops, METRE)}


@pytest.mark.parametrize("as_heights", [False, True])
def test_a_building_with_no_ground_blocks(work, block, as_heights):
    if as_heights:
        heights = work.raster(read(block["SURFACE"]) - 100, METRE)
        block |= {"SURFACE": heights, "SURFACE_IS_HEIGHT": True}
    view = work.map("viewshed", OBSERVERS=at_metre(work, 15, 5), OBSERVER_HEIGHT=2, **block)
    assert (view[:, :18].min(), view[:, 23:].max(), work.log.warnings) == (1, 0, [])
    assert np.isnan(view[:, 18:23]).all()
    both = work.layer([f"POINT({WEST + x} {NORTH - 15.5})" for x in (5.5, 35.5)])
    (link,) = rows(work.run("links", OBSERVERS=both, **block)["OUTPUT"])
    assert (link["visible"], link["clear_m"], link["nodata_m"]) == (
        0,
        pytest.approx(-5, abs=0.001),
        0,
    )


def test_a_camera_stands_on_a_roof_with_no_ground(work, block):
    roof = at_metre(work, 15, 18)
    assert "(STAND_ON)" in work.refusal("viewshed", OBSERVERS=roof, **block)
    view = work.map("viewshed", OBSERVERS=roof, STAND_ON=1, OBSERVER_HEIGHT=2, **block)
    expected = brute_force.visible(
        FLAT, 1, (15, 18), Sight(2, on_surface=True), read(block["SURFACE"])
    )
    assert np.array_equal(view == 1, expected)
    sited = work.run("sequentialsiting", SITES=1, STAND_ON=1, OBSERVER_HEIGHT=40, **block)
    (site,) = rows(sited["OUTPUT"])
    assert (18 <= site.geometry().asPoint().x() - WEST <= 23, site["elevation"]) == (True, NULL)
    again = work.run("coveragereport", OBSERVERS=sited["OUTPUT"], **block)
    assert (again["COVERAGE"], again["TOTAL_WEIGHT"]) == (sited["COVERAGE"], 30 * 35)
    (site,) = rows(work.run("sequentialsiting", SITES=1, OBSERVER_HEIGHT=40, **block)["OUTPUT"])
    assert site["elevation"] == 100


def test_footprints_stand_on_the_ground_around_them(work):
    ground = FLAT.copy()
    ground[10:15, 18:23] = ground[0, 0] = np.nan
    footprint = work.layer([box(10, 18, 15, 23)])
    surface = work.map(
        "addbuildings", INPUT=work.raster(ground), BUILDINGS=footprint, DEFAULT_HEIGHT=15
    )
    ground[10:15, 18:23] = 115
    assert np.array_equal(surface, ground, equal_nan=True)


def test_a_void_on_a_link(work):
    ground = FLAT.copy()
    ground[:20, 18:23] = np.nan
    masts = work.points([(5, 2), (5, 38), (29, 2)], name=["A", "B", "C"])
    result = work.run(
        "links", INPUT=work.raster(ground), OBSERVERS=masts, REPORT=work.path(".html")
    )
    assert [each["nodata_m"] > 0 for each in rows(result["OUTPUT"])] == [True, False, True]
    assert rows(result["OUTPUT"])[0]["nodata_m"] == pytest.approx(150)
    assert len(work.log.warnings) == work.warned("1 A – 2 B; 2 B – 3 C") == 1
    assert "150 m over nodata" in Path(result["REPORT"]).read_text("utf-8")
    work.run("relays", INPUT=work.raster(ground), OBSERVERS=masts)
    assert work.warned("cross nodata") == 1


def test_sea_as_nodata_is_water(work):
    ground = np.full((30, 40), 5.0)
    ground[:, 20:] = np.nan
    dem, turbine = work.raster(ground), work.points([(15, 30)])
    for counts, cells_counted in ((False, 600), (True, 1200)):
        common = {"WATER": 2, "COUNT_WATER": counts, "OBSERVER_HEIGHT": 100}
        result = assessed(work, turbine, dem, COVERAGE_RASTER="TEMPORARY_OUTPUT", **common)
        assert (result["TOTAL_WEIGHT"], result["COVERAGE"]) == (cells_counted, 100)
        assert (cells(result["OUTPUT"]), work.log.warnings) == ([(15, 30)], [])
        view = work.map("viewshed", INPUT=dem, OBSERVERS=turbine, **common)
        total = work.map("totalviewshed", INPUT=dem, UNITS=1, **common)
        for raster in (read(result["COVERAGE_RASTER"]), view, total):
            assert np.count_nonzero(np.isfinite(raster)) == cells_counted
        sited = work.run("sequentialsiting", INPUT=dem, SITES=3, MAX_DISTANCE=300, **common)
        assert max(column for _, column in cells(sited["OUTPUT"])) < 20
        assert assessed(work, sited["OUTPUT"], dem, **common)["COVERAGE"] == sited["COVERAGE"]
        afloat = work.run("ilpsiting", INPUT=dem, CANDIDATES=turbine, SITES=1, **common)
        assert cells(afloat["OUTPUT"]) == [(15, 30)]


def test_a_site_in_a_lake(work):
    ground = (
        np.maximum(np.hypot(*np.indices((41, 61)) - np.array([20, 30])[:, None, None]), 18) + 354
    )
    common = {"INPUT": work.raster(ground), "WATER": 1, "LINK_RANGE": 900}
    result = work.run("relays", OBSERVERS=work.points([(20, 2), (20, 58)]), **common)
    assert ground[cells(result["OUTPUT"])[0]] == 372
    assert len(work.log.warnings) == work.warned("dead flat patch at 372 m") == 1
    work.run("relays", OBSERVERS=work.points([(0, 2), (0, 58)]), **common)
    assert work.log.warnings == []


def test_a_surface_on_another_datum(work):
    ground = mountains((30, 40), 2)
    common = {"INPUT": work.raster(ground), "SURFACE": work.raster(ground + 35)}
    work.run("viewshed", OBSERVERS=work.points([(5, 5)]), STAND_ON=1, **common)
    assert len(work.log.warnings) == work.warned("is 35 m or more above the ground") == 1
    roofs = np.full(ground.shape, np.nan)
    roofs[20:25, 20:25] = ground[20:25, 20:25] + 35
    work.run(
        "viewshed", OBSERVERS=work.points([(5, 5)]), **common | {"SURFACE": work.raster(roofs)}
    )
    assert work.log.warnings == []


@pytest.mark.parametrize("kind", [np.uint8, np.float32])
def test_a_hillshade_as_the_dem(work, kind):
    dem = str(public("terrain/bigtujunga_30m.tif"))
    shade = gdal.DEMProcessing("", dem, "hillshade", format="MEM").ReadAsArray()[1:200, 1:200]
    work.run("viewshed", INPUT=work.raster(shade.astype(kind)), OBSERVERS=work.points([(5, 5)]))
    assert work.warned("looks like a picture") == 1
    low_hills = gdal.Open(dem).ReadAsArray()[:200, :200] / 10
    work.run("viewshed", INPUT=work.raster(low_hills), OBSERVERS=work.points([(5, 5)]))
    assert not work.warned("picture")


def test_a_file_that_exists_but_cannot_be_read(work):
    tile, masts = work.folder / "N42E003.hgt", work.points([(1, 1)])
    tile.write_bytes(bytes(2 * 401 * 401))
    message = work.refusal("viewshed", INPUT=str(tile), OBSERVERS=masts)
    assert ("1201 or 3601" in message, "size of 401" in message) == (True, True)
    for wrong, words in (
        (saved(work, "no raster", ".tif"), "exists, but cannot be read"),
        (saved(work, "", ".tif"), "is empty"),
        (
            work.run("candidates", INPUT=work.raster(FLAT), OUTPUT=work.path(".shp"))["OUTPUT"],
            "no raster",
        ),
    ):
        assert words in work.refusal("viewshed", INPUT=wrong, OBSERVERS=masts)
    table = saved(work, "site\tu\tv\nA\t1\t2\n", ".txt")
    message = work.refusal("viewshed", INPUT=work.raster(FLAT), OBSERVERS=table)
    assert ("“site”, “u”, “v”" in message, "importsites" in message) == (True, True)


def test_a_point_keeps_its_number_and_name(work):
    masts = work.layer(["POINT(0 0)", point(5, 5), point(5, 30)], site_name=["Lost", "B", "C"])
    others = work.layer([None, point(25, 5)], name=["Empty", "Old"])
    dem, more = work.raster(FLAT), {"REPORT": work.path(".html"), "MAX_DISTANCE": 200}
    (link,) = rows(work.run("links", INPUT=dem, OBSERVERS=masts)["OUTPUT"])
    assert [link[each] for each in ("from_id", "to_id", "from_name", "to_name")] == [2, 3, "B", "C"]
    assert work.warned("left out: 1 (Lost)") == 1

    result = assessed(
        work, masts, EXISTING=others, NEAREST="TEMPORARY_OUTPUT", VIEWS="memory:", **more
    )
    assert [each["rank"] for each in rows(result["OUTPUT"])] == [2, 3]
    assert [each["rank"] for each in rows(result["VIEWS"])] == [2, 3, 5]
    assert read(result["NEAREST"])[[5, 5, 25], [5, 30, 5]].tolist() == [2, 3, 5]
    html = Path(result["REPORT"]).read_text("utf-8")
    for number, name in (("2", "B"), ("3", "C"), ("5", "Old")):
        assert f'>{number}</td><td class="text brief">{name}</td>' in html

    moved = work.run(
        "improvesites", INPUT=dem, OBSERVERS=masts, EXISTING=others, LINKS="memory:", **more
    )
    assert [each["rank"] for each in rows(moved["OUTPUT"])] == [2, 3]
    ends = [(each["from_id"], each["to_id"], each["to_name"]) for each in rows(moved["LINKS"])]
    assert ends == [(2, 3, "C"), (2, 5, "Old"), (3, 5, "Old")]
    joined = work.run("relays", INPUT=dem, OBSERVERS=masts, LINK_RANGE=400)
    assert [(each["to_id"], each["to_name"]) for each in rows(joined["LINKS"])] == [
        (3, "B"),
        (4, "C"),
    ]


@pytest.mark.parametrize(
    ("columns", "height"),
    [
        ({"target_hgt": [3]}, 3),
        ({"OFFSETB": [4]}, 4),
        ({"OFFSETA": [7], "target_hgt": [3]}, 7),
        ({"top_m": [125], "OFFSETB": [4]}, 25),
    ],
)
def test_a_far_end_has_its_own_height(work, columns, height):
    near, far = work.points([(5, 5)], target_hgt=[50]), work.points([(5, 30)], **columns)
    (link,) = rows(work.run("links", INPUT=work.raster(FLAT), OBSERVERS=near, TO=far)["OUTPUT"])
    assert ([each.z() for each in link.geometry().vertices()], work.log.warnings) == (
        [110, 100 + height],
        [],
    )


def test_one_layer_at_both_ends(work):
    masts = QgsProject.instance().addMapLayer(work.points([(5, 5), (5, 30), (20, 5), (25, 25)]))
    masts.selectByIds([2, 3])
    some = QgsProcessingFeatureSourceDefinition(masts.id(), True)

    def pairs(near, far):
        result = work.run("links", INPUT=work.raster(FLAT), OBSERVERS=near, TO=far)
        assert result["NETWORK_COUNT"] == 1
        return [(each["from_id"], each["to_id"]) for each in rows(result["OUTPUT"])]

    try:
        assert pairs(masts, masts.id()) == [(1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4)]
        assert pairs(some, masts) == [(1, 1), (1, 3), (1, 4), (2, 1), (2, 4)]
    finally:
        QgsProject.instance().removeMapLayer(masts)


@pytest.mark.parametrize(
    ("algorithm", "name"), [("viewshed", "REFRACTION"), ("links", "LINK_REFRACTION")]
)
def test_refraction_as_a_k_factor(work, algorithm, name):
    common = {"INPUT": work.raster(FLAT), "OBSERVERS": work.points([(5, 5), (9, 9)])}
    assert "4/3 is 0.25" in work.refusal(algorithm, **common, **{name: 4 / 3})
    work.run(algorithm, **common, **{name: 2 / 3})
    assert len(work.log.warnings) == work.warned("give -0.5") == 1


def test_a_compass_heading(work):
    x, y = -2_200_000 + 615, 1_900_000 - 615
    dem = work.raster(np.zeros((41, 41)), *ALBERS)
    # On a cone the meridians turn by its constant, for each degree from the central one.
    cone = (np.sin(np.radians(29.5)) + np.sin(np.radians(45.5))) / 2
    north = cone * (-96 - in_degrees(x, y, ALBERS[1])[0])

    def camera(**columns):
        layer = work.layer([f"POINT({x} {y})"], ALBERS[1], fov=[20], **columns)
        return assessed(work, layer, dem, REPORT=work.path(".html"))

    (site,) = rows((result := camera(heading=[0]))["OUTPUT"])
    assert (site["azim_2"], len(work.log.warnings), work.warned("heading_tn")) == (10, 1, 1)
    bearing = re.search(r"([\d.]+)° \(20°\)", Path(result["REPORT"]).read_text("utf-8"))[1]
    assert float(bearing) == pytest.approx(360 - north, abs=0.3)
    (site,) = rows((result := camera(heading_tn=["N"]))["OUTPUT"])
    assert (site["azim_2"], work.log.warnings) == (pytest.approx(north + 10, abs=0.3), [])
    assert "0.0° (20°)" in Path(result["REPORT"]).read_text("utf-8")
    assessed(work, result["OUTPUT"], dem)
    assert work.log.warnings == []
    assessed(work, work.points([(9, 9)], heading=[0], fov=[20]))
    assert work.log.warnings == []


def test_a_heading_that_is_edited_or_has_no_field_of_view(work):
    own = work.run("sequentialsiting", INPUT=work.raster(FLAT), SITES=1, FIELD_OF_VIEW=60)["OUTPUT"]
    assessed(work, own)
    assert work.log.warnings == []
    (site,) = rows(own)
    turned = {own.fields().indexOf("heading"): (site["heading"] + 180) % 360}
    own.dataProvider().changeAttributeValues({site.id(): turned})
    assessed(work, own)
    assert len(work.log.warnings) == work.warned("azimuths contradict: 1.") == 1
    for columns in ({"fov": [60, None]}, {}):
        assessed(
            work,
            work.points([(9, 9), (9, 20)], heading=[None if not columns else 0, 90], **columns),
        )
        assert len(work.log.warnings) == work.warned("is not used: 2.") == 1


@pytest.mark.parametrize(
    ("column", "value"),
    [
        *(
            ("camera:direction", "NE"),
            ("direction", 270),
            ("direction", "Northbound"),
            ("Richtung", "NO"),
            ("hub_height", 80),
            ("observ_hgt (m)", 30),
        ),
        *(
            ("Nabenhöhe", "98,5"),
            ("AlturaTorre", 30),
            ("hauteur_m", "12 m"),
            ("antennaAzimuth", "0;120"),
        ),
        *(
            ("Высота", 30),
            ("MaxRange_km", 3),
            ("天线高度", 30),
            ("altitude", 400),
            ("MASTHEIGHT", 9),
        ),
    ],
)
def test_columns_that_are_nearly_ours(work, column, value):
    assessed(work, saved(work, "x|y|{}\n{}|{}|{}".format(column, *xy(3, 3), value)))
    assert (
        len(work.log.warnings) == work.warned(f"“{column}” → ") == work.warned("importsites") == 1
    )


def test_other_columns_draw_no_warning(work):
    columns = {
        "dirección": ["12 Calle Mayor"],
        "elevation": [101],
        "weight": [3],
        "p_cap": [9],
    }
    assessed(work, work.points([(3, 3)], **columns))
    assert work.log.warnings == []


@pytest.mark.parametrize(
    "header",
    [
        *(
            "xlong,ylat",
            "Longitud,Latitud",
            "decimalLongitude,decimalLatitude",
            "site_lon,site_lat",
        ),
        *(
            "Längengrad,Breitengrad",
            "LONDEC,LATDEC",
            "Долгота,Широта",
            "经度,纬度",
            "X (lon),Y (lat)",
        ),
    ],
)
def test_other_names_for_coordinates(work, header):
    table = saved(work, "population,{}\n9,{},{}".format(header, *in_degrees(*xy(9, 30))))
    assert (cells(assessed(work, table)["OUTPUT"]), work.log.warnings) == ([(9, 30)], [])


@pytest.mark.parametrize(
    "header", ["Rechtswert,Hochwert", "UTM_E,UTM_N", "coordX,coordY", "x_l93,y_l93"]
)
def test_other_names_for_x_and_y(work, header):
    table = saved(work, "{}\n{},{}".format(header, *xy(9, 30)))
    assert (cells(assessed(work, table)["OUTPUT"]), work.log.warnings) == ([(9, 30)], [])


def test_degrees_and_minutes_in_columns_of_their_own(work):
    x, y = (
        f"{each // 1:.0f},{each * 60 % 60 // 1:.0f},{each * 3600 % 60:.2f}"
        for each in in_degrees(*xy(9, 30))
    )
    header = ",".join(
        f"{axis}_{part}" for axis in ("lat", "lon") for part in ("deg", "min", "sec", "dir")
    )
    table = saved(work, f"{header}\n{y},N,{x},E")
    assert (cells(assessed(work, table)["OUTPUT"]), work.log.warnings) == ([(9, 30)], [])


def test_several_geometries_in_a_table(work):
    corners = (
        in_degrees(*xy(row - 0.5, column - 0.5))
        for row, column in ((5, 5), (5, 15), (9, 15), (9, 5), (5, 5))
    )
    shape = "POLYGON(({}))".format(", ".join("{} {}".format(*each) for each in corners))
    table = saved(
        work, 'longitude,latitude,geometry\n{},{},"{}"'.format(*in_degrees(*xy(7, 9)), shape)
    )
    assert demand(work, table) == 40
    assert work.warned("not used: “longitude”, “latitude”") == 1
    assert cells(assessed(work, table)["OUTPUT"]) == [(7, 9)]
    ends = "{},{},{},{}".format(*in_degrees(*xy(7, 9)), *in_degrees(*xy(1, 1)))
    assert cells(assessed(work, saved(work, f"lon,lat,rx_lon,rx_lat\n{ends}"))["OUTPUT"]) == [
        (7, 9)
    ]
    assert work.warned("not used: “rx_lon”, “rx_lat”") == 1
    both = saved(work, f"tx_lon,tx_lat,rx_lon,rx_lat\n{ends}")
    assert "several pairs" in work.refusal("viewshed", INPUT=work.raster(FLAT), OBSERVERS=both)


def test_numbers_with_units(work):
    heights = ["12 m", "40'", "7'6\"", "10,5m", "33 FT"]
    footprints = work.layer([box(row, 0, row + 1, 2) for row in range(5)], h=heights)
    surface = work.map(
        "addbuildings", INPUT=work.raster(FLAT), BUILDINGS=footprints, HEIGHT_FIELD="h"
    )
    assert surface[:5, 0] - 100 == pytest.approx([12, 12.192, 2.286, 10.5, 10.0584], abs=1e-4)
    masts = work.points([(9, 9)], observ_hgt=["100 ft"], radius=["0.6 km"], azim_1=["45°"])
    (site,) = rows(assessed(work, masts)["OUTPUT"])
    assert [site[each] for each in ("observ_hgt", "radius", "azim_1")] == [30.48, 600, 45]
    for wrong in ("12 storeys", "12°"):
        masts = work.points([(9, 9)], observ_hgt=[wrong])
        assert f"“{wrong}”" in work.refusal("viewshed", INPUT=work.raster(FLAT), OBSERVERS=masts)


def test_an_empty_first_layer(work):
    points = "".join(
        '<trkpt lon="{}" lat="{}"/>'.format(*in_degrees(*xy(20, each))) for each in (3, 30)
    )
    track = saved(work, f'<gpx version="1.1"><trk><trkseg>{points}</trkseg></trk></gpx>', ".gpx")
    result = work.run(
        "sequentialsiting", INPUT=work.raster(FLAT), ALLOWED=track, SITES=2, MAX_DISTANCE=200
    )
    assert ([row for row, _ in cells(result["OUTPUT"])], work.log.warnings) == ([20, 20], [])


def test_a_geometry_collection(work):
    ring = [
        in_degrees(*xy(row - 0.5, column - 0.5))
        for row, column in ((5, 5), (5, 15), (9, 15), (9, 5), (5, 5))
    ]
    parts = [
        {"type": "Polygon", "coordinates": [ring]},
        {"type": "Point", "coordinates": in_degrees(*xy(20, 20))},
    ]
    feature = {
        "type": "Feature",
        "properties": {},
        "geometry": {"type": "GeometryCollection", "geometries": parts},
    }
    targets = saved(
        work, json.dumps({"type": "FeatureCollection", "features": [feature]}), ".geojson"
    )
    assert (demand(work, targets), work.log.warnings) == (41, [])


def test_the_side_of_the_globe_in_a_column_of_its_own(work):
    dem = work.raster(FLAT, (-0.02, 0.001, 0, 47.02, 0, -0.001), "EPSG:4326")
    header = ";".join(
        f"COR_{part}_{axis}"
        for axis in ("LAT", "LON")
        for part in ("NB_DG", "NB_MN", "NB_SC", "CD_SIDE")
    )
    for text in (
        f"{header}\n47;0;34;N;0;0;38;W",
        "lat,lon,EW\n47.0095,0.0105,W",
        """u;Dł geogr;Szer geogr\n1;0W00'38;47N00'34""",
    ):
        (site,) = rows(assessed(work, saved(work, text), dem)["OUTPUT"])
        assert (tuple(site.geometry().asPoint()), work.log.warnings) == (
            pytest.approx((-0.0105, 47.0095)),
            [],
        )


def test_building_heights_in_feet_or_unknown(work):
    feet = (1_000_000, 100, 0, 200_000, 0, -100), "EPSG:2263"
    squares = [
        f"POLYGON(({x} 199900, {x + 100} 199900, {x + 100} 200000, {x} 200000))"
        for x in (1_000_000, 1_000_200)
    ]
    common = {
        "INPUT": work.raster(FLAT, *feet, UnitType="m"),
        "BUILDINGS": work.layer(squares, feet[1], heightroof=[50, 0]),
    }
    work.run("addbuildings", **common)
    assert len(work.log.warnings) == work.warned("look like heights: “heightroof”") == 1
    work.run("addbuildings", HEIGHT_FIELD="heightroof", **common)
    assert (work.warned("(HEIGHT_UNIT)"), work.warned("not raised: 2.")) == (1, 1)
    surface = work.map("addbuildings", HEIGHT_FIELD="heightroof", HEIGHT_UNIT=1, **common)
    assert (surface[0, 0], work.warned("(HEIGHT_UNIT)")) == (pytest.approx(115.24), 0)


def test_other_rasters_that_are_no_heights_in_metres(work):
    dem, masts = str(public("terrain/bigtujunga_30m.tif")), work.points([(5, 5)])
    slopes = gdal.DEMProcessing("", dem, "slope", format="MEM").ReadAsArray()[1:200, 1:200]
    work.run("viewshed", INPUT=work.raster(slopes), OBSERVERS=masts)
    assert work.warned("looks like a picture") == 1
    centimetres = work.raster(read(dem)[:99, :99] * 4)
    work.run("viewshed", INPUT=centimetres, OBSERVERS=masts)
    assert work.warned("(ELEVATION_UNIT)") == 1
    work.run("viewshed", INPUT=centimetres, OBSERVERS=masts, ELEVATION_UNIT=3)
    assert work.log.warnings == []
    heights = np.where(np.indices(FLAT.shape)[1] > 12, 20.0, 0.0)
    work.run(
        "viewshed", INPUT=work.raster(FLAT - 97), SURFACE=work.raster(heights), OBSERVERS=masts
    )
    assert work.warned("(SURFACE_IS_HEIGHT)") == 1


@pytest.mark.parametrize(
    "header", ["N°;Est.;X;Y", "E;N;x;y", "Länge;Breite;Easting;Northing", "a;b;X (lon);Y (lat)"]
)
def test_plain_names_win_over_words_with_other_meanings(work, header):
    table = saved(work, "{}\n12;4;{};{}".format(header, *xy(9, 30)))
    assert (cells(assessed(work, table)["OUTPUT"]), work.log.warnings) == ([(9, 30)], [])


def test_rows_that_are_no_header(work):
    table = saved(work, f'geometry,name,road\n"{point(9, 30)}",North,East\n"{point(3, 3)}",A,B')
    assert cells(assessed(work, table)["OUTPUT"]) == [(9, 30), (3, 3)]
    bare = saved(work, "A,{},{}\nB,{},{}".format(*xy(9, 30), *xy(3, 3)))
    choices = {"X_FIELD": "field_2", "Y_FIELD": "field_3", "CRS": "EPSG:32631"}
    assert cells(work.run("importsites", INPUT=bare, **choices)["OUTPUT"]) == [(9, 30), (3, 3)]


def test_one_file_at_both_ends_under_two_names(work):
    path = work.run(
        "importsites", INPUT=work.points([(3, 3), (9, 9), (20, 5)]), OUTPUT=work.path(".gpkg")
    )["OUTPUT"]
    far = f"{path}|layername={Path(path).stem}"
    assert (
        len(rows(work.run("links", INPUT=work.raster(FLAT), OBSERVERS=path, TO=far)["OUTPUT"])) == 3
    )


def test_roof_sites_beside_ground_sites_may_move_to_roofs_with_no_ground(work):
    ground, tops = FLAT.copy(), FLAT.copy()
    tops[:, ::4] = 112
    ground[5, 5], tops[5, 5], ground[15, 21], tops[15, 21] = np.nan, 103, np.nan, 900
    common = {"INPUT": work.raster(ground), "SURFACE": work.raster(tops), "COUNT_BURIED": False}
    starts = work.points([(5, 5), (28, 2)], on_surface=[1, 0])
    for more in ({}, {"METHOD": 1, "STAND_ON": 1, "CANDIDATES": work.points([(15, 21)])}):
        result = work.run("improvesites", OBSERVERS=starts, BOUND=True, **common, **more)
        assert cells(result["OUTPUT"])[0] == (15, 21)
        assert result["UPPER_BOUND"] >= result["COVERAGE"]
        assert not work.warned("lake")


def test_a_site_beyond_what_is_read_of_a_huge_dem(work, monkeypatch):
    monkeypatch.setattr("viewsite.algorithms.reading.inputs.ORDINARY_CELLS", 100)
    ground = FLAT.copy()
    ground[0, 0] = np.nan
    far = {
        "EXISTING": work.points([(28, 38)]),
        "TARGETS": work.points([(3, 4)]),
        "MAX_DISTANCE": 120,
    }
    assert assessed(work, work.points([(3, 3)]), work.raster(ground), **far)["COVERAGE"] == 100
