"""DEMs anywhere on any globe, and rasters as they come."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsProject,
)
from terrains import mountains
from workbench import read, report_of, rows

WGS84, MOON, MARS = "EPSG:4326", "+proj=eqc +R=1737400", "+proj=eqc +R=3396190"
FLAT = np.full((100, 100), 5.0)


def degrees(work, values, west, north=-16.8, size=0.001):
    return work.raster(values, (west, size, 0, north, 0, -size), WGS84)


def rectangle(west, east, south=-16.87, north=-16.83):
    return (
        f"POLYGON(({west} {south}, {east} {south}, {east} {north}, {west} {north}, {west} {south}))"
    )


def projected(work, shape, crs):
    geometry, systems = QgsGeometry.fromWkt(shape), map(QgsCoordinateReferenceSystem, (WGS84, crs))
    geometry.transform(QgsCoordinateTransform(*systems, QgsProject.instance()))
    return work.layer([geometry.asWkt()], crs)


def total(work, dem, **demand):
    observer = work.layer(["POINT(-179.999 -16.85)"], WGS84)
    return work.run("coveragereport", INPUT=dem, OBSERVERS=observer, REPORT=None, **demand)[
        "TOTAL_WEIGHT"
    ]


@pytest.mark.parametrize("west", [179.95, -180.05])
def test_shapes_across_180(work, west):
    dem = degrees(work, FLAT, west)
    for targets in (
        work.layer([rectangle(179.98, 180), rectangle(-180, -179.98)], WGS84),
        work.layer([rectangle(179.98, 180.02)], WGS84),
        projected(work, rectangle(179.98, 180.02), "EPSG:32760"),
        projected(work, rectangle(179.98, 180.02), "EPSG:3832"),
    ):
        assert (total(work, dem, TARGETS=targets), work.log.warnings) == (1600, [])
    assert total(work, dem, TARGETS=work.layer([rectangle(-180, 180, -90, 90)], WGS84)) == 10_000
    allowed = projected(work, rectangle(180.02, 180.04), "EPSG:32760")
    (site,) = rows(work.run("sequentialsiting", INPUT=dem, ALLOWED=allowed, SITES=1)["OUTPUT"])
    assert 0.07 < site.geometry().asPoint().x() - west < 0.09


@pytest.mark.parametrize("crs", [WGS84, "EPSG:3857", "EPSG:32760"])
def test_rasters_across_180(work, crs):
    dem = gdal.Open(degrees(work, FLAT, 179.95))
    if crs != WGS84:
        half = 20037508.34 if crs == "EPSG:3857" else 819_700
        north = -1_897_500 if crs == "EPSG:3857" else 8_140_000
        dem = gdal.Open(work.raster(FLAT, (half - 5000, 100, 0, north, 0, -100), crs))
    dem = dem.GetDescription()
    world = np.ones((180, 360))
    world[:, 0] = 3
    local = np.array([[1.0, 3.0]])
    totals = [
        total(work, dem, WEIGHTS=weights)
        for weights in (
            degrees(work, world, -180, 90, 1),
            degrees(work, np.roll(world, 180, 1), 0, 90, 1),
            degrees(work, local, 179, -16, 1),
            degrees(work, local, -181, -16, 1),
        )
    ]
    assert totals == pytest.approx([20_000] * 4, rel=0.02)
    assert max(totals) - min(totals) < 1
    assert total(work, degrees(work, FLAT, 179.95), WEIGHTS=dem) == pytest.approx(
        {WGS84: 50_000, "EPSG:3857": 37_100}.get(crs, 42_000), rel=0.03
    )


@pytest.mark.parametrize("seed", range(6))
def test_a_scene_is_the_same_however_it_is_stored(work, seed):
    random = np.random.default_rng(seed)
    ground, weights = mountains((30, 40), seed).round(), random.integers(1, 5, (30, 40)) * 1.0
    west, north = round(random.choice([-170, -0.02, 179.98]), 3), int(random.integers(-60, 60))
    results = []
    for turns in ([0, 0, 0], *random.integers(0, 2, (3, 3)) * (-1 if west > 0 else 1)):
        dem_west, weights_west, shape_west = (west + 360 * int(each) for each in turns)
        kind, unit = [(np.float32, 1), (np.int16, 1), (np.uint16, 10), (np.float64, 100)][
            len(results)
        ]
        stored, transform = (ground * unit).astype(kind), (dem_west, 0.001, 0, north, 0, -0.001)
        if len(results) % 2:
            stored, transform = stored[::-1], (dem_west, 0.001, 0, north - 0.03, 0, 0.001)
        result = work.run(
            "coveragereport",
            INPUT=work.raster(
                stored, transform, WGS84, UnitType={1: "m", 10: "dm", 100: "cm"}[unit]
            ),
            WEIGHTS=degrees(work, weights, weights_west, north),
            TARGETS=work.layer(
                [rectangle(shape_west + 0.005, shape_west + 0.035, north - 0.02, north)], WGS84
            ),
            OBSERVERS=work.layer([f"POINT({shape_west + 0.0255} {north - 0.0105})"], WGS84),
            REPORT=None,
        )
        assert not work.log.warnings
        results.append((result["TOTAL_WEIGHT"], result["COVERED_WEIGHT"]))
    assert results == [(weights[:20, 5:35].sum(), results[0][1])] * 4


def test_a_dem_round_the_world_says_that_it_does_not_wrap(work):
    dem = degrees(work, np.ones((4, 3600)), -180, 0.2, 0.1)
    for longitude, warnings in ((179.9, 1), (10, 0)):
        work.run(
            "viewshed",
            INPUT=dem,
            MAX_DISTANCE=50_000,
            OBSERVERS=work.layer([f"POINT({longitude} 0)"], WGS84),
        )
        assert work.warned("do not wrap") == warnings


def test_other_bodies(work):
    def horizon(height, crs):
        dem = work.raster(np.full((1, 601), height), (0, 50, 0, 25, 0, -50), crs)
        return 50 * np.nansum(
            work.map(
                "viewshed",
                INPUT=dem,
                REFRACTION=0,
                OBSERVERS=work.layer(["POINT(25 0)"], f"PROJ:{crs}"),
            )
        )

    assert horizon(0.0, MOON) == pytest.approx(np.sqrt(2 * 10 * 1_737_400), abs=150)
    assert horizon(21_000.0, MARS) == pytest.approx(np.sqrt(2 * 10 * 3_396_190), abs=150)


def test_the_bow_of_long_lines_in_degrees(work):
    dem = degrees(work, np.ones((3, 2400)), 10, 60)
    common = {"INPUT": dem, "OBSERVERS": work.layer(["POINT(10.1 59.999)"], WGS84)}
    work.run("viewshed", MAX_DISTANCE=100_000, **common)
    assert work.warned("100 km strays up to 340 m") == 1
    work.run("viewshed", **common)
    assert (work.noted("strays"), work.log.warnings) == (1, [])
    work.run("viewshed", MAX_DISTANCE=50_000, **common)
    assert (work.noted("strays"), work.log.warnings) == (0, [])


def stacked(work, *bands, kind=np.float32):
    path, parts = work.path(".tif"), [work.raster(band.astype(kind)) for band in bands]
    return path, gdal.Translate(path, gdal.BuildVRT("", parts, separate=True))


@pytest.mark.parametrize("kind", [np.uint8, np.int16, np.uint16, np.float32, np.float64])
def test_an_alpha_band(work, kind):
    inside = np.tile(np.arange(40) < 20, (40, 1))
    path, dataset = stacked(work, 200 * inside, 255 * inside, kind=kind)
    dataset.GetRasterBand(2).SetColorInterpretation(gdal.GCI_AlphaBand)
    del dataset
    result = work.run(
        "coveragereport", INPUT=path, WEIGHTS=path, OBSERVERS=work.points([(20, 10)]), REPORT=None
    )
    assert (result["COVERAGE"], result["TOTAL_AREA"], work.log.warnings) == (100, 800 * 900, [])


def test_several_bands(work):
    low, wall = np.full((9, 20), 50.0), np.full((9, 20), 50.0)
    low[0, 0], wall[:, 10] = 52, 90
    path = stacked(work, low, wall)[0]
    common = {"INPUT": work.raster(np.full((9, 20), 50.0)), "OBSERVERS": work.points([(4, 4)])}
    assert work.map("viewshed", SURFACE=path, **common)[4, 15] == 1
    assert (
        work.warned("band 1 is used. Choose one with “Band of the surface model” (SURFACE_BAND)")
        == 1
    )
    assert work.map("viewshed", SURFACE=path, SURFACE_BAND=2, **common)[4, 15] == 0
    assert (work.noted("band 2 is used"), work.log.warnings) == (1, [])
    result = work.run("coveragereport", WEIGHTS=path, WEIGHTS_BAND=2, REPORT=None, **common)
    assert result["TOTAL_WEIGHT"] == wall.sum()


def test_depths(work):
    depths = np.full((21, 41), 100.0)
    depths[:, 20] = 20
    dem = work.raster(depths, crs="EPSG:32631+5715")
    view = work.map("viewshed", INPUT=dem, OBSERVERS=work.points([(10, 5)]))
    assert (view[10, 20], view[10, 35]) == (1, 0)


@pytest.mark.parametrize("size", [0.0003, 1 / 120, 0.25, 1])
def test_degrees_under_a_metric_crs(work, size):
    work.run("totalviewshed", INPUT=work.raster(np.ones((9, 9)), (28, size, 0, -25, 0, -size)))
    assert work.warned("look like degrees") == 1


def test_ground_and_surface_swapped(work):
    flat, built = np.full((41, 41), 500.0), np.full((41, 41), 500.0)
    built[:16] = 515
    work.run(
        "viewshed",
        INPUT=work.raster(built),
        SURFACE=work.raster(flat),
        OBSERVERS=work.points([(30, 5)]),
    )
    assert work.warned("nowhere above the ground") == 1


@pytest.mark.parametrize(
    "ending", [" authcfg='secret1'", "|credential:AWS_SECRET_ACCESS_KEY=secret1"]
)
def test_a_source_with_credentials(work, ending):
    from viewsite.algorithms.reading.rasters.band import open_raster

    path = work.raster(np.full((9, 9), 7.0))
    assert open_raster(path + ending).RasterXSize == 9
    if "credential" in ending and Qgis.QGIS_VERSION_INT < 33800:
        return
    from qgis.core import QgsRasterLayer

    # QGIS would ask for its master password if it had to look the login up.
    source = path + ending if "credential" in ending else path
    result = work.run(
        "sequentialsiting",
        INPUT=QgsRasterLayer(source, "dem"),
        REPORT=work.path(".html"),
        COVERAGE_RASTER=work.path(".tif"),
    )
    assert read(result["COVERAGE_RASTER"]).min() == 1
    assert "secret1" not in report_of(result) + "".join(work.log.notes)


def test_gdals_messages_lose_their_secrets():
    from viewsite.algorithms.reading.rasters.gdal_errors import SECRETS

    text = "/vsicurl/ftp://ann:pw@example.org/a.tif?token=abc and PG:password='s3 cret' failed"
    assert SECRETS.sub("…", text) == "/vsicurl/ftp://…@example.org/a.tif?… and PG:password=… failed"
