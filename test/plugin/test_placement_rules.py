"""Placement rules and cameras, through Processing."""

import itertools

import numpy as np
import pytest
from qgis.core import (
    QgsDistanceArea,
    QgsExpression,
    QgsExpressionContext,
    QgsGeometry,
    QgsPointXY,
    QgsVectorLayer,
)
from terrains import mountains
from workbench import box, cells, point, rows, xy

from viewsite.algorithms.symbology.wedges import AZIMUTHS, HEADING, WEDGE

GROUND = mountains((40, 50), 7, 120)
ROAD = "LINESTRING({} {}, {} {})".format(*xy(-5, 3), *xy(45, 44))


@pytest.mark.parametrize(
    ("algorithm", "options"),
    [
        *(("sequentialsiting", {"METHOD": method}) for method in range(3)),
        ("sequentialsiting", {"SWAP": True}),
        ("ilpsiting", {"TIME_LIMIT": 1}),
        ("improvesites", {}),
        ("candidates", {"METHOD": 3}),
    ],
)
def test_the_rules_combine(work, algorithm, options):
    mask = np.ones((20, 25))
    mask[:, :3], mask[:2] = 0, np.nan
    result = work.run(
        algorithm,
        INPUT=work.raster(GROUND),
        ALLOWED=work.layer([ROAD]),
        ALLOWED_DISTANCE=100,
        ALLOWED_RASTER=work.raster(mask, (500_000, 60, 0, 4_700_000, 0, -60)),
        EXCLUDED=work.layer([box(15, 0, 22, 50)]),
        MIN_SPACING=250,
        EXISTING=work.points([(36, 36)]),
        OBSERVERS=work.points([(6, 12), (26, 28)]),
        SITES=3,
        **options,
    )
    sites, road = cells(result["OUTPUT"]), QgsGeometry.fromWkt(ROAD)
    assert len(sites) >= 2
    for row, column in sites:
        assert road.distance(QgsGeometry.fromWkt(point(row, column))) <= 100
        assert (row >= 4, column >= 6, 15 <= row < 22) == (True, True, False)
    for one, other in itertools.combinations([*sites, (36, 36)] * (algorithm != "candidates"), 2):
        assert 30 * np.hypot(*np.subtract(one, other)) >= 250


def test_distances_are_on_the_ground_in_degrees(work):
    dem = work.raster(np.ones((60, 100)), (10, 0.002, 0, 60.06, 0, -0.002), "EPSG:4326")
    village = work.layer(["POINT(10.1 60)"], "EPSG:4326")
    found = rows(
        work.run(
            "candidates", INPUT=dem, METHOD=3, COUNT=6000, ALLOWED=village, ALLOWED_DISTANCE=3000
        )["OUTPUT"]
    )
    ruler = QgsDistanceArea()
    ruler.setEllipsoid("WGS84")
    assert (
        2970
        < max(ruler.measureLine(QgsPointXY(10.1, 60), each.geometry().asPoint()) for each in found)
        < 3001
    )
    assert len(found) == pytest.approx(np.pi * 3000**2 / (111.6 * 222.8), rel=0.02)


def test_the_rule_that_leaves_no_room_is_named(work):
    common = {"INPUT": work.raster(GROUND), "ALLOWED": work.layer([box(5, 5, 9, 9)])}
    for name, values in (
        ("EXCLUDED", {"EXCLUDED": work.layer([box(0, 0, 20, 20)])}),
        ("ALLOWED_RASTER", {"ALLOWED_RASTER": work.raster(0 * GROUND)}),
        ("MIN_SPACING", {"MIN_SPACING": 400, "EXISTING": work.points([(7, 7)])}),
    ):
        assert f"({name})" in work.refusal("sequentialsiting", **common, **values)
    assert work.run("sequentialsiting", MIN_SPACING=400, **common)["SITE_COUNT"] == 1
    assert work.warned("(MIN_SPACING)") == 1


def test_an_existing_site_out_of_range_of_the_demand_keeps_new_ones_away(work):
    common = {
        "TARGETS": work.layer([box(18, 2, 22, 12)]),
        "MAX_DISTANCE": 90,
        "SITES": 1,
        "MIN_SPACING": 1200,
    }
    result = work.run(
        "sequentialsiting", INPUT=work.raster(GROUND), EXISTING=work.points([(20, 44)]), **common
    )
    assert cells(result["OUTPUT"])[0][1] <= 4


@pytest.mark.parametrize("ending", [".gpkg", ".shp", ".csv"])
def test_cameras_read_back_with_the_same_coverage(work, ending):
    dem = work.raster(GROUND)
    siting = work.run(
        "sequentialsiting",
        INPUT=dem,
        SITES=4,
        FIELD_OF_VIEW=70,
        OUTPUT=work.path(ending),
        REPORT=work.path(".html"),
    )
    report = work.run("coveragereport", INPUT=dem, OBSERVERS=siting["OUTPUT"], REPORT=None)
    assert (report["COVERAGE"], work.log.warnings) == (siting["COVERAGE"], [])
    cameras = rows(report["OUTPUT"])
    assert len({each["heading"] for each in cameras}) > 1
    assert all(each["azim_1"] == (each["heading"] - 35) % 360 for each in cameras)
    assert "(AZIMUTH_FROM)" in work.refusal("ilpsiting", INPUT=dem, FIELD_OF_VIEW=70, AZIMUTH_TO=90)


def test_heading_and_fov_give_a_sector_that_can_be_turned(work):
    common = {"INPUT": work.raster(GROUND), "REPORT": None}
    mounted = work.points([(3, 3), (36, 45)], heading=[350, 90], fov=[40, 90])
    plain = work.points(
        [(3, 3), (36, 45)], azim_1=[330, 45], azim_2=[10, 135], heading=[1, 1], fov=[9, 9]
    )
    expected = work.run("coveragereport", OBSERVERS=plain, **common)["COVERAGE"]
    turned = work.run("improvesites", OBSERVERS=mounted, KEEP_POSITIONS=True, BOUND=True, **common)
    assert (work.noted("as heading from grid north"), work.log.warnings) == (1, [])
    assert turned["UPPER_BOUND"] >= turned["COVERAGE"] > turned["INITIAL_COVERAGE"] == expected
    assert cells(turned["OUTPUT"]) == [(3, 3), (36, 45)]
    assert [(each["azim_2"] - each["azim_1"]) % 360 for each in rows(turned["OUTPUT"])] == [40, 90]


@pytest.mark.parametrize("sector", [AZIMUTHS, HEADING])
def test_a_wedge_has_the_sectors_shape(work, sector):
    layer: QgsVectorLayer = work.points(
        [(9, 9)], azim_1=[330], azim_2=[30], heading=[0], fov=[60], status=["keep"], radius=[600]
    )
    context = QgsExpressionContext()
    context.setFeature(rows(layer)[0])
    wedge = QgsExpression(
        WEDGE.format(**sector, usual=1, across=1, down=1, is_plain="true")
    ).evaluate(context)
    assert wedge.area() == pytest.approx(np.pi * 600**2 / 6, rel=0.01)
    assert wedge.boundingBox().yMaximum() == pytest.approx(xy(9, 9)[1] + 600, abs=1)
