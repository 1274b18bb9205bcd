"""Target points on the walls of a house, on a plain of 1 m cells."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsPointXY, QgsProcessingContext
from workbench import NORTH, WEST, Feedback

# Places are (metres east, metres south) of the DEM's corner, so they are (column, row) too.
HOUSE = (15.2, 15.2), (25.8, 15.2), (25.8, 25.8), (15.2, 25.8)
# Each door with the cell in front of it. Only the last lies on that cell already.
DOORS = {
    (20.5, 15.2): (14, 20),
    (25.8, 20.5): (20, 26),
    (18.5, 25.1): (26, 18),
    (15.2, 20.5): (20, 14),
    (22.5, 26.4): (26, 22),
}


def on_map(east, south):
    return WEST + east, NORTH - south


def polygon(*rings):
    texts = (", ".join("{} {}".format(*on_map(*at)) for at in [*each, each[0]]) for each in rings)
    return "POLYGON(({}))".format("), (".join(texts))


def points(work, places, **columns):
    return work.layer(["POINT({} {})".format(*on_map(*each)) for each in places], **columns)


def raster(work, values):
    return work.raster(np.asarray(values, np.float32), (WEST, 1, 0, NORTH, 0, -1))


def sited(work, targets, **parameters):
    """One camera that looks south at the house, and so sees the north door alone."""
    given = {
        "INPUT": raster(work, np.full((41, 41), 10)),
        "BUILDINGS": work.layer([polygon(HOUSE)]),
        "TARGETS": targets,
        "CANDIDATES": points(work, [(20.5, 5.5)]),
        "SITES": 1,
        "PLAN": work.path(".gpkg"),
        "REPORT": None,
    }
    return work.run("sitecameras", **given | parameters)


def counted_cells(plan):
    coverage = gdal.Open(f"GPKG:{plan}:coverage")
    west, _, _, north, _, _ = coverage.GetGeoTransform()
    corner = round(NORTH - north), round(west - WEST)
    cells = np.argwhere(coverage.ReadAsArray() <= 2) + corner
    return set(map(tuple, cells.tolist()))


@pytest.mark.parametrize("has_ground_under_it", [True, False])
def test_every_door_counts_on_the_cell_in_front_of_it(work, has_ground_under_it):
    ground = np.full((41, 41), 10.0)
    ground[15:26, 15:26] = 10 if has_ground_under_it else np.nan
    result = sited(work, points(work, DOORS), INPUT=raster(work, ground))
    assert result["COVERAGE"] == pytest.approx(100 / 5)
    assert work.noted("on a wall and buried (4)")
    assert not work.warned("on nodata")
    assert counted_cells(result["PLAN"]) == set(DOORS.values())
    assert work.run("planreport", INPUT=result["PLAN"])["COVERAGE"] == pytest.approx(100 / 5)


def test_other_buried_points_stay(work):
    surface = np.full((41, 41), 10)
    surface[15:26, 15:26] = surface[12, 30] = 20
    indoors, under_a_tree = (20.5, 16.3), (30.5, 12.5)
    targets = points(work, [(18.5, 15.2), indoors, under_a_tree])
    result = sited(work, targets, SURFACE=raster(work, surface))
    assert work.noted("on a wall and buried (1)")
    assert counted_cells(result["PLAN"]) == {(14, 18)}


def test_a_door_takes_its_weight_and_its_need_along(work):
    """At 9 m, 1920 pixels over 90° give about 100 a metre."""
    targets = points(work, [(19.5, 15.2), (21.5, 15.2)], need=[50, 250], worth=[3, 1])
    result = sited(work, targets, DENSITY_FIELD="need", TARGET_WEIGHT="worth", FIELD_OF_VIEW=90)
    assert result["COVERAGE"] == pytest.approx(75)


def test_a_point_faces_away_from_its_wall(work):
    from viewsite.algorithms.reading.inputs import Inputs
    from viewsite.algorithms.reading.log import Log
    from viewsite.algorithms.reading.vectors.opening import Opener
    from viewsite.algorithms.studies.sources import Raster, Vector
    from viewsite.algorithms.studies.study import Buildings, Demand, Landscape, Study

    yard = (18, 18), (23, 18), (23, 23), (18, 23)
    neighbour = (25.8, 15.2), (25.8, 19), (32, 19), (32, 15.2)
    diamond = (6, 2), (2, 6), (6, 10), (10, 6)
    houses = work.layer([polygon(HOUSE, yard), polygon(neighbour), polygon(diamond)])
    dem = Raster("INPUT", "plain", raster(work, np.full((41, 41), 10)), "EPSG:32631")
    landscape = Landscape(dem, buildings=Buildings(Vector("BUILDINGS", "", value=houses)))
    context = QgsProcessingContext()
    opener = Opener(
        context, context.transformContext(), lambda call, *given: call(*given), Log(Feedback())
    )

    def inputs_for(place):
        demand = Demand(Vector("TARGETS", "", value=points(work, [place])))
        return Inputs(Study(landscape, None, demand=demand), opener)

    bearings = {
        **dict(zip(DOORS, (0, 90, 180, 270, 180), strict=True)),
        (20.5, 18): 180,  # The yard's north wall.
        (25.7, 15.5): 0,  # Nearer to the wall that two houses share.
        (15.1, 26.6): 180,  # Just past a corner.
        (8, 4): 45,
        (20.5, 14.1): None,
        (20.5, 16.6): None,
    }
    doors = inputs_for((0, 0)).doors
    assert {each: doors.bearing(QgsPointXY(*on_map(*each))) for each in bearings} == bearings
    assert inputs_for((20.5, 15.2)).has_moved_targets
    assert not inputs_for((22.5, 26.4)).has_moved_targets
