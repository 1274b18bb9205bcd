"""A run says what it read, and doubts a strange result. A clean one draws no warning."""

from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from terrains import mountains, public
from workbench import box, point, read, report_of, rows

FLAT = np.full((30, 40), 100.0)


def test_every_input_has_its_line(work):
    masts = work.points([(3, 3), (9, 9)], name=["A", "B"], observ_hgt=[30, None], owner=["x", "y"])
    layers = {
        "INPUT": work.raster(mountains((30, 40))),
        "SURFACE": work.raster(np.zeros((30, 40))),
        "WEIGHTS": work.raster(FLAT),
        "ALLOWED_RASTER": work.raster(FLAT),
        "TARGETS": work.layer([box(0, 0, 20, 20)], risk=[2], note=["dry"]),
        "ALLOWED": work.layer([box(0, 0, 30, 30)]),
        "EXCLUDED": work.layer([box(25, 25, 30, 30)]),
        "EXISTING": masts,
        "CANDIDATES": work.points([(5, 15), (15, 5)], price=[1, 2]),
    }
    fields = {"TARGET_WEIGHT": "risk", "COST_FIELD": "price", "SURFACE_IS_HEIGHT": True}
    result = work.run(
        "ilpsiting", BUDGET=2, MAX_DISTANCE=900, REPORT=work.path(".html"), **layers, **fields
    )
    lines = {name: [each for each in work.log.notes if f"({name}): " in each] for name in layers}
    html = report_of(result).replace("&#39;", "'")
    assert all(len(found) == 1 and found[0] in html for found in lines.values())
    assert "30 × 40 cells of 30 × 30 m, EPSG:32631" in lines["INPUT"][0]
    assert "Used: “risk” as importance. Not used: “note”." in lines["TARGETS"][0]
    assert "Used: “price” as cost." in lines["CANDIDATES"][0]
    assert lines["EXISTING"][0].endswith(
        "“masts”, 2 of 2 points on the DEM, EPSG:32631. Used: “name” as name, “observ_hgt” as "
        "observer height. Not used: “owner”. From the dialog: observer height 10 m for 1 of them, "
        "target height 0 m, range 900 m, a view all round."
    )


def walled(height):
    tops = FLAT.copy()
    tops[14:17, 19:22], tops[15, 20] = 100 + height, 100
    return tops


@pytest.mark.parametrize("algorithm", ["viewshed", "coveragereport", "improvesites"])
@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"MAX_DISTANCE": 15}, "are in metres"),
        ({"MIN_ANGLE": 5, "MAX_ANGLE": 30}, "below the horizontal are negative"),
        ({"SURFACE": walled(30), "COUNT_BURIED": False}, "The surface hides"),
        ({"INPUT": walled(30)}, "in a hollow"),
    ],
)
def test_an_observer_that_sees_next_to_nothing(work, algorithm, settings, cause):
    given = {"INPUT": FLAT} | settings
    given = {name: work.raster(each) if np.ndim(each) else each for name, each in given.items()}
    masts = work.layer(["POINT(0 0)", point(15, 20)], name=["Lost", "Pit"])
    work.run(algorithm, OBSERVERS=masts, MAX_MOVE=1, **given)
    assert len(work.log.warnings) == 2
    assert work.warned("next to nothing: 2 Pit.") == work.warned(cause) == 1


@pytest.mark.parametrize("algorithm", ["totalviewshed", "sequentialsiting"])
def test_a_range_in_kilometres(work, algorithm):
    work.run(algorithm, INPUT=work.raster(FLAT), MAX_DISTANCE=20)
    assert len(work.log.warnings) == work.warned("A range of 20 m") == 1


def test_a_demand_that_is_out_of_range(work):
    common = {"INPUT": work.raster(FLAT), "OBSERVERS": work.points([(5, 0)]), "MAX_DISTANCE": 300}
    work.run("coveragereport", TARGETS=work.layer([box(0, 30, 10, 40)]), **common)
    assert len(work.log.warnings) == work.warned("900 m or more away") == 1


def test_no_pair_in_range(work):
    dem, masts = work.raster(FLAT), work.points([(5, 0), (5, 30), (25, 30)])
    assert rows(work.run("links", INPUT=dem, OBSERVERS=masts, LINK_RANGE=15)["OUTPUT"]) == []
    assert len(work.log.warnings) == work.warned("about 600 m apart") == 1
    work.run("links", INPUT=dem, OBSERVERS=masts, TO=work.points([(5, 10)]), LINK_RANGE=15)
    assert work.warned("about 300 m apart") == 1
    work.run("links", INPUT=dem, OBSERVERS=work.points([(5, 0)]))
    assert work.warned("only one mast") == 1


@pytest.mark.parametrize("algorithm", ["viewshed", "coveragereport", "sequentialsiting"])
def test_views_across_a_void(work, algorithm):
    ground = FLAT.copy()
    ground[:, 8:11] = np.nan
    masts = work.points([(15, 2)])
    work.run(algorithm, INPUT=work.raster(ground), OBSERVERS=masts, CANDIDATES=masts, SITES=1)
    assert len(work.log.warnings) == work.warned("lies beyond nodata") == 1
    collar = np.where(np.add(*np.indices(FLAT.shape)) > 45, np.nan, FLAT)
    work.run(algorithm, INPUT=work.raster(collar), OBSERVERS=masts, CANDIDATES=masts, SITES=1)
    assert (work.log.warnings, work.noted("beyond nodata")) == ([], 0)


@pytest.mark.parametrize(
    ("name", "surface", "reach"),
    [
        ("terrain/bigtujunga_30m.tif", None, 1500),
        ("terrain/slovenia_1m.tif", None, 40),
        ("city/gothenburg_dem_1m.tif", "city/gothenburg_dsm_1m.tif", 40),
    ],
)
def test_clean_files_draw_no_warning(work, name, surface, reach):
    dataset = gdal.Open(str(public(name)))
    open_ground = np.ones((dataset.RasterYSize, dataset.RasterXSize), bool)
    common = {"INPUT": str(public(name)), "MAX_DISTANCE": reach, "WATER": 1, "COUNT_BURIED": False}
    if surface:
        common["SURFACE"] = str(public(surface))
        open_ground = gdal.Open(common["SURFACE"]).ReadAsArray() < dataset.ReadAsArray() + 0.5
    places = np.random.default_rng(0).choice(np.argwhere(open_ground), 12) + 0.5
    coordinates = (gdal.ApplyGeoTransform(dataset.GetGeoTransform(), x, y) for y, x in places)
    Path(table := work.path(".csv")).write_text(
        "name,x,y\n" + "".join(f"P{index},{x},{y}\n" for index, (x, y) in enumerate(coordinates))
    )
    for algorithm in ("viewshed", "coveragereport", "links", "sequentialsiting", "totalviewshed"):
        work.run(algorithm, OBSERVERS=table, SITES=3, DIRECTIONS=72, REPORT=None, **common)
        assert work.log.warnings == [], algorithm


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
        (work.file("no raster", ".tif"), "exists, but cannot be read"),
        (work.file("", ".tif"), "is empty"),
        (
            work.run("candidates", INPUT=work.raster(FLAT), OUTPUT=work.path(".shp"))["OUTPUT"],
            "no raster",
        ),
    ):
        assert words in work.refusal("viewshed", INPUT=wrong, OBSERVERS=masts)
    table = work.file("site\tu\tv\nA\t1\t2\n", ".txt")
    message = work.refusal("viewshed", INPUT=work.raster(FLAT), OBSERVERS=table)
    assert ("“site”, “u”, “v”" in message, "importsites" in message) == (True, True)


@pytest.mark.parametrize(
    ("algorithm", "name"), [("viewshed", "REFRACTION"), ("links", "LINK_REFRACTION")]
)
def test_refraction_as_a_k_factor(work, algorithm, name):
    common = {"INPUT": work.raster(FLAT), "OBSERVERS": work.points([(5, 5), (9, 9)])}
    assert "4/3 is 0.25" in work.refusal(algorithm, **common, **{name: 4 / 3})
    work.run(algorithm, **common, **{name: 2 / 3})
    assert len(work.log.warnings) == work.warned("give -0.5") == 1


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
