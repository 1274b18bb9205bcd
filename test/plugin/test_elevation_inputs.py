"""Rasters as users bring them."""

import math
import zipfile

import brute_force
import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer, QgsRasterRange
from terrains import mountains, public
from workbench import NORTH, NORTH_UP, SIZE, WEST, read, rows

from viewsite.core import Sight

GROUND = np.round(mountains((40, 50), 6))
HOLE = np.zeros(GROUND.shape, bool)
HOLE[18:21, 10:30] = True
PLACE = 12, 20
US_FOOT = 1200 / 3937


def expected(ground=GROUND, sight=None, surface=None):
    seen = brute_force.visible(ground, SIZE, PLACE, sight or Sight(), surface)
    return np.where(np.isnan(ground), np.nan, seen)


def seen(work, dem, **parameters):
    return work.map("viewshed", INPUT=dem, OBSERVERS=work.points([PLACE]), **parameters)


def same(one, other):
    return np.array_equal(one, other, equal_nan=True)


def flat_areas(work, transform, crs, shape, cell, **parameters):
    """The area in range of a cell by the report, and by the total viewshed, over π km²."""
    dem = work.raster(np.zeros(shape, np.int16), transform, crs)
    x, y = gdal.ApplyGeoTransform(transform, cell[1] + 0.5, cell[0] + 0.5)
    observers = work.layer([f"POINT({x} {y})"], crs)
    exact = work.run(
        "coveragereport",
        INPUT=dem,
        OBSERVERS=observers,
        MAX_DISTANCE=1000,
        REPORT=None,
        **parameters,
    )
    rays = work.map("totalviewshed", INPUT=dem, MAX_DISTANCE=1000, DIRECTIONS=80, **parameters)[
        cell
    ]
    return exact["COVERED_AREA"] / (math.pi * 1e6), rays / (math.pi * 1e6)


@pytest.mark.parametrize(
    ("transform", "crs"),
    [
        *(((10, 3e-4, 0, latitude, 0, -2.5e-4), "EPSG:4326") for latitude in (0, 42, -55, 75)),
        ((0, 40, 0, 8_400_000, 0, -40), "EPSG:3857"),
        ((1_100_000, 70, 0, 330_000, 0, -70), "EPSG:2927"),
        ((WEST, 15, 0, NORTH, 0, -27), "EPSG:32631"),
        ((1_000_000, 25, 0, 3_000_000, 0, -25), "EPSG:3413"),
    ],
)
def test_a_kilometre_of_range_covers_pi_square_kilometres(work, transform, crs):
    assert flat_areas(work, transform, crs, (130, 260), (65, 130)) == pytest.approx(
        (1, 1), rel=0.01
    )


def test_web_mercator_cells_are_measured_on_the_ground(work):
    latitude = 60
    north = 6378137 * math.log(math.tan(math.radians(45 + latitude / 2)))
    dem = work.raster(np.zeros((3, 101)), (0, 100, 0, north + 150, 0, -100), "EPSG:3857")
    found = work.map(
        "viewshed",
        INPUT=dem,
        OBSERVERS=work.layer([f"POINT(5050 {north})"], "EPSG:3857"),
        MAX_DISTANCE=1020,
    )
    assert found[1].sum() == 2 * 20 + 1


@pytest.mark.parametrize("row", [45, 39_955])
def test_both_ends_of_a_tall_dem(work, row):
    transform = 10, 4e-4, 0, 60, 0, -2.5e-4
    assert flat_areas(work, transform, "EPSG:4326", (40_000, 96), (row, 48)) == pytest.approx(
        (1, 1), rel=0.01
    )
    counts = work.map(
        "totalviewshed",
        INPUT=work.raster(np.zeros((40_000, 96), np.int16), transform, "EPSG:4326"),
        MAX_DISTANCE=1000,
        DIRECTIONS=80,
        UNITS=1,
    )
    latitude = math.radians(60 - row * 2.5e-4)
    cell_area = (4e-4 * 111_600 * math.cos(latitude)) * (2.5e-4 * 111_320)
    assert counts[row, 48] * cell_area == pytest.approx(math.pi * 1e6, rel=0.01)


def test_elevation_units(work):
    feet, right = GROUND.astype(float) / 0.3048, expected()
    assert same(seen(work, work.raster(feet, UnitType="ft")), right)
    assert same(seen(work, work.raster(feet), ELEVATION_UNIT=2), right)
    assert same(seen(work, work.raster(GROUND, UnitType="ft"), ELEVATION_UNIT=1), right)
    compound = work.path(".vrt")
    gdal.Translate(compound, work.raster(feet), outputSRS="EPSG:32631+8228").FlushCache()
    assert same(seen(work, compound), right)
    assert not work.log.warnings


@pytest.mark.parametrize(("unit", "metres", "warnings"), [("", US_FOOT, 1), ("m", 1, 0)])
def test_a_crs_in_feet_implies_feet_unless_the_band_says_otherwise(work, unit, metres, warnings):
    dem = work.raster(
        np.full((9, 9), 1000.0), (1_100_000, 70, 0, 330_000, 0, -70), "EPSG:2927", UnitType=unit
    )
    site = rows(work.run("sequentialsiting", INPUT=dem, SITES=1)["OUTPUT"])[0]
    assert site["elevation"] == pytest.approx(1000 * metres, abs=1e-3)
    assert work.warned("Feet are assumed") == warnings


@pytest.mark.parametrize("kind", [np.int16, np.uint16, np.int32, np.float32, np.float64])
def test_data_types_scale_and_offset(work, kind):
    assert same(seen(work, work.raster(GROUND.astype(kind))), expected())
    assert same(
        seen(work, work.raster(((GROUND - 400) * 10).astype(kind), Scale=0.1, Offset=400)),
        expected(),
    )


@pytest.mark.parametrize(
    ("kind", "value", "tag"),
    [
        (np.int16, -32768, -32768),
        (np.int16, 32767, 32767),
        (np.int16, 0, 0),
        (np.float32, -9999, -9999),
        (np.float32, -3.4e38, -3.4e38),
        (np.float64, -1.7976931348623157e308, -1.7976931348623157e308),
        (np.float32, np.nan, np.nan),
        (np.float32, np.nan, None),
        (np.float32, np.inf, None),
        (np.float64, -np.inf, -9999),
    ],
)
def test_nodata_forms(work, kind, value, tag):
    ground = GROUND.astype(kind)
    ground[HOLE] = value
    assert same(
        seen(work, work.raster(ground, nodata=tag)), expected(np.where(HOLE, np.nan, GROUND))
    )
    assert not work.log.warnings


def test_a_mask_band(work):
    path = work.raster(GROUND)
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
    dataset.GetRasterBand(1).GetMaskBand().WriteArray(np.where(HOLE, 0, 255).astype(np.uint8))
    del dataset
    assert same(seen(work, path), expected(np.where(HOLE, np.nan, GROUND)))


@pytest.mark.parametrize("value", [-32767, -9999, -999, 32767, -3.4e38])
def test_undeclared_sentinels(work, value):
    found = seen(work, work.raster(np.where(HOLE, np.float32(value), GROUND)))
    assert same(found, expected(np.where(HOLE, np.nan, GROUND)))
    assert work.warned(f"holds {value:g}, which cannot be a height. Those cells (60)") == 1


def test_real_depths_stay(work):
    trench = GROUND - GROUND[0, 0] - 9999
    assert same(seen(work, work.raster(trench)), expected(trench))
    assert len(work.log.warnings) == work.warned("may be sea bed") == 1


def test_heights_in_an_unknown_unit_are_refused(work):
    assert "impossible heights" in work.refusal("totalviewshed", INPUT=work.raster(GROUND * 100))


def test_the_layers_settings_win(work):
    layer = QgsRasterLayer(
        work.raster(np.where(HOLE, 77, GROUND), crs="EPSG:4326", nodata=float(GROUND[0, 0]))
    )
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:32631"))
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(77, 77)])
    layer.dataProvider().setUseSourceNoDataValue(1, False)
    output = work.run("viewshed", INPUT=layer, OBSERVERS=work.points([PLACE]))["OUTPUT"]
    assert same(read(output), expected(np.where(HOLE, np.nan, GROUND)))
    assert QgsRasterLayer(output).crs().authid() == "EPSG:32631"


@pytest.mark.parametrize(("down", "across"), [(-1, 1), (1, -1), (-1, -1)])
def test_flipped_grids(work, down, across):
    transform = (
        WEST + (across < 0) * 50 * SIZE,
        across * SIZE,
        0,
        NORTH - (down < 0) * 40 * SIZE,
        0,
        -down * SIZE,
    )
    dem, sector = (
        work.raster(GROUND[::down, ::across], transform),
        {"AZIMUTH_FROM": 20, "AZIMUTH_TO": 130},
    )
    output = work.run("viewshed", INPUT=dem, OBSERVERS=work.points([PLACE]), **sector)["OUTPUT"]
    assert gdal.Open(output).GetGeoTransform() == transform
    assert same(
        read(output)[::down, ::across], expected(sight=Sight(azimuth_from=20, azimuth_to=130))
    )
    upright = work.map("totalviewshed", INPUT=work.raster(GROUND), **sector)
    assert same(work.map("totalviewshed", INPUT=dem, **sector)[::down, ::across], upright)


def test_a_rotated_grid_is_refused_with_the_remedy(work):
    assert "Warp" in work.refusal(
        "totalviewshed", INPUT=work.raster(GROUND, (WEST, 29, 5, NORTH, 5, -29))
    )


def test_no_crs(work):
    assert same(seen(work, work.raster(GROUND, crs=None)), expected())
    assert work.warned("taken as metres") == 1
    degrees = work.raster(GROUND, (1, 1e-3, 0, 43, 0, -1e-3), None)
    assert "Assign its CRS" in work.refusal("totalviewshed", INPUT=degrees)
    assert "are not degrees" in work.refusal(
        "totalviewshed", INPUT=work.raster(GROUND, crs="EPSG:4326")
    )


@pytest.mark.parametrize("ending", [".vrt", ".asc", ".nc", ".gpkg", ".img"])
def test_file_formats(work, ending):
    path = work.path(ending)
    gdal.Translate(path, work.raster(GROUND)).FlushCache()
    assert same(seen(work, path), expected())


def test_hgt_plain_and_zipped(work):
    plain, zipped = work.folder / "N42E001.hgt", work.folder / "N42E001.hgt.zip"
    plain.write_bytes(np.full((1201, 1201), 700, ">i2").tobytes())
    with zipfile.ZipFile(zipped, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(plain, plain.name)
    for path in (plain, zipped):
        result = work.run(
            "coveragereport",
            INPUT=str(path),
            OBSERVERS=work.layer(["POINT(1.5 42.5)"], "EPSG:4326"),
            MAX_DISTANCE=5000,
            REPORT=None,
        )
        assert result["COVERED_AREA"] == pytest.approx(math.pi * 25e6, rel=0.01)


def test_a_usgs_dem(work):
    path = str(public("odd/mount_st_helens_usgs.dem"))
    found = work.map("totalviewshed", INPUT=path, MAX_DISTANCE=300)
    assert np.array_equal(np.isnan(found), np.isnan(read(path)))


def test_pictures_and_web_maps_are_refused(work):
    path = work.path(".tif")
    picture = gdal.GetDriverByName("GTiff").Create(
        path, 9, 9, 3, gdal.GDT_Byte, ["PHOTOMETRIC=RGB"]
    )
    picture.SetGeoTransform(NORTH_UP)
    del picture
    tiles = QgsRasterLayer(
        f"type=xyz&url={work.folder.parent.as_uri()}/{{z}}/{{x}}/{{y}}.png", "map", "wms"
    )
    for layer in (path, tiles):
        assert "holds no elevations" in work.refusal("totalviewshed", INPUT=layer)


def test_a_missing_band_and_a_broken_file(work):
    path = work.raster(mountains((300, 300)))
    assert "no band 2" in work.refusal("totalviewshed", INPUT=path, BAND=2)
    virtual = work.path(".vrt")
    gdal.Translate(virtual, path).FlushCache()
    layer = QgsRasterLayer(virtual)
    gdal.Unlink(path)
    assert "cannot be read" in work.refusal("totalviewshed", INPUT=layer)


@pytest.mark.parametrize("shape", [(1, 1), (1, 9), (9, 1)])
def test_tiny_dems(work, shape):
    dem = work.raster(np.zeros(shape))
    assert (work.map("totalviewshed", INPUT=dem, UNITS=1) == np.prod(shape)).all()
    assert work.map("viewshed", INPUT=dem, OBSERVERS=work.points([(0, 0)])).all()
    assert (
        work.run("sequentialsiting", INPUT=dem, MAX_SLOPE=10, REPORT=work.path(".html"))["COVERAGE"]
        == 100
    )


def test_only_nodata_is_refused(work):
    assert "only nodata" in work.refusal(
        "totalviewshed", INPUT=work.raster(np.zeros((5, 5)), nodata=0)
    )


def test_a_finer_surface_keeps_its_thin_walls(work):
    flat, fine = np.full((40, 50), 100.0), np.zeros((120, 150), np.float32)
    fine[:, 76] = 25
    heights, wall = work.raster(fine, (WEST, 10, 0, NORTH, 0, -10)), flat.copy()
    wall[:, 25] = 125
    assert "SURFACE_IS_HEIGHT" in work.refusal(
        "viewshed", INPUT=work.raster(flat), SURFACE=heights, OBSERVERS=work.points([PLACE])
    )
    assert same(
        seen(work, work.raster(flat), SURFACE=heights, SURFACE_IS_HEIGHT=True),
        expected(flat, surface=wall),
    )
    assert work.noted("by the highest value") == 1


def test_buried_demand_stays_in_the_total(work):
    surface = np.zeros((10, 10))
    surface[0] = 5
    result = work.run(
        "coveragereport",
        INPUT=work.raster(np.zeros((10, 10))),
        SURFACE=work.raster(surface),
        OBSERVERS=work.points([(5, 5)]),
    )
    assert result["COVERAGE"] == 90
    assert work.warned("10.0% of the area to cover lies under") == 1


@pytest.mark.parametrize("size", [7, 10, 45, 200])
@pytest.mark.parametrize("crs", ["EPSG:32631", "EPSG:3035"])
def test_weights_on_another_grid(work, size, crs):
    dem, observers = work.raster(np.zeros((120, 120))), work.points([PLACE])
    x, y = WEST + 1803, NORTH - 1811
    if crs != "EPSG:32631":
        x, y = gdal.Info(gdal.Warp("", dem, format="VRT", dstSRS=crs), format="json")[
            "cornerCoordinates"
        ]["center"]
    cells = 1400 // size
    weights = work.raster(
        np.full((cells, cells), 3, np.uint8), (x - 700, size, 0, y + 700, 0, -size), crs
    )
    counted = work.run(
        "coveragereport",
        INPUT=dem,
        OBSERVERS=observers,
        WEIGHTS=weights,
        WEIGHTS_ARE_COUNTS=True,
        REPORT=None,
    )
    assert counted["TOTAL_WEIGHT"] == pytest.approx(3 * cells**2, rel=1e-3)
    assert work.noted("keeping its total") == 1
    averaged = work.run(
        "coveragereport", INPUT=dem, OBSERVERS=observers, WEIGHTS=weights, REPORT=None
    )
    assert averaged["TOTAL_WEIGHT"] == pytest.approx(3 * (cells * size / SIZE) ** 2, rel=0.02)


@pytest.mark.parametrize(
    ("parameter", "value", "transform", "words"),
    [
        ("WEIGHTS", -1, NORTH_UP, "negative weights"),
        ("WEIGHTS", 0, NORTH_UP, "no cell of the DEM a weight"),
        ("WEIGHTS", 1, (0, 30, 0, 900, 0, -30), "does not overlap"),
        ("SURFACE", 1, (0, 20, 0, 900, 0, -20), "does not overlap"),
    ],
)
def test_unusable_rasters_are_named(work, parameter, value, transform, words):
    layer = QgsRasterLayer(
        work.raster(np.full(GROUND.shape, float(value)), transform), "the other one"
    )
    message = work.refusal("totalviewshed", INPUT=work.raster(GROUND), **{parameter: layer})
    assert words in message
    assert "“the other one”" in message
