"""The picture of a KMZ lies where its sites do, on any datum."""

import io
import re
import zipfile
from xml.etree.ElementTree import fromstring

import numpy as np
import pytest
from matplotlib.image import imread
from osgeo import gdal
from plan_bench import planned
from workbench import in_degrees

EQUATOR = 40_075_016.686


def misplaced(work, crs, grid, reach):
    """The degrees from a site to the middle of what it covers, and those that the picture spans."""
    x, y = gdal.ApplyGeoTransform(grid, 20.5, 15.5)
    given = {"INPUT": work.raster(np.ones((60, 70)), grid, crs), "MAX_DISTANCE": reach}
    site = work.layer([f"POINT({x} {y})"], crs)
    plan = planned(work, "coveragereport", OBSERVERS=site, **given)["PLAN"]
    with zipfile.ZipFile(work.run("planreport", INPUT=plan, KMZ=work.path(".kmz"))["KMZ"]) as kmz:
        text, picture = kmz.read("doc.kml").decode(), imread(io.BytesIO(kmz.read("coverage.png")))
    edge = {name: float(value) for name, value in re.findall(r"<(\w+)>(-?\d+\.\d+)<", text)}
    down, across = (np.argwhere(picture[..., 3]).mean(axis=0) + 0.5) / picture.shape[:2]
    span, (longitude, latitude) = edge["east"] - edge["west"], in_degrees(x, y, crs)
    east = (edge["west"] + across * span - longitude + 180) % 360 - 180
    north = edge["north"] + down * (edge["south"] - edge["north"]) - latitude
    return max(abs(east), abs(north)), span


@pytest.mark.parametrize(
    ("crs", "west", "north", "size"),
    [
        ("EPSG:32631", 500_000, 4_700_000, 30),
        ("EPSG:5070", -2_200_000, 1_900_000, 30),
        # A datum that is 100 m from WGS 84, and one in grads from Paris.
        ("EPSG:27700", 530_000, 180_000, 30),
        ("EPSG:27572", 700_000, 2_300_000, 30),
        ("EPSG:4326", 200, -20, 0.0003),
        ("EPSG:4326", 179.99, -17, 0.0003),
        ("EPSG:32760", 819_000, 8_140_000, 30),
        ("EPSG:32760", 818_500, 8_140_000, 30),
    ],
)
def test_the_covered_disc_is_centred_on_its_site(work, crs, west, north, size):
    grid = west, size, 0, north, 0, -size
    off, span = misplaced(work, crs, grid, 300)
    assert (off < 1e-4, span < 0.05) == (True, True), (off, span)


@pytest.mark.parametrize(
    ("crs", "west", "north", "size", "reach"),
    [
        ("EPSG:4326", -180, 60, (360 / 70, 2), 1e5),
        ("EPSG:4326", 0, 60, (360 / 70, 2), 1e5),
        ("EPSG:3832", -EQUATOR / 2, 6e6, (EQUATOR / 70, 2e5), 1e5),
        ("EPSG:3857", 0, 6e6, (EQUATOR / 70, 2e5), 1e5),
        # Their corners are off the globe.
        ("ESRI:54009", -11e6, 9e6, (1e5, 1e5), 1e4),
        ("ESRI:54009", -18.1e6, 9.1e6, (36.2e6 / 70, 18.2e6 / 60), 1e4),
        ("EPSG:3031", -35e3, 30e3, (1e3, 1e3), 100),
    ],
)
def test_also_in_a_picture_that_goes_round_the_world(work, crs, west, north, size, reach):
    off, span = misplaced(work, crs, (west, size[0], 0, north, 0, -size[1]), reach)
    assert (off < 1.5, span) == (True, 360), off


@pytest.mark.parametrize("crs", [None, "+proj=eqc +R=1737400"])
def test_a_dem_that_is_not_on_the_earth_gets_no_kmz(work, crs):
    plan = planned(work, INPUT=work.raster(np.ones((9, 9)), (0, 300, 0, 9000, 0, -300), crs))[
        "PLAN"
    ]
    assert "CRS of the Earth" in work.refusal("planreport", INPUT=plan, KMZ=work.path(".kmz"))


def test_styles_come_before_folders_as_the_schema_has_them(work):
    dem = work.raster(np.ones((9, 9)), (500_000, 30, 0, 4_700_000, 0, -30), "EPSG:32631")
    site = work.layer(["POINT(500100 4699900)"], "EPSG:32631")
    plan = planned(work, "coveragereport", INPUT=dem, OBSERVERS=site)["PLAN"]
    with zipfile.ZipFile(work.run("planreport", INPUT=plan, KMZ=work.path(".kmz"))["KMZ"]) as kmz:
        tags = [each.tag.partition("}")[2] for each in fromstring(kmz.read("doc.kml"))[0]]
    assert tags == sorted(tags, key=["name", "Style", "Folder", "GroundOverlay"].index)
