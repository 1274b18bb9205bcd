"""DEMs beyond memory: tiles show no seams, and only what can matter is read."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsRasterLayer
from terrains import city, mountains, with_holes
from workbench import NORTH, WEST, box, cells, read, rows

PLACES = [(3, 3), (70, 70), (71, 140), (149, 199), (100, 66)]


def tiled_and_whole(work, monkeypatch, algorithm, **parameters):
    whole = work.run(algorithm, **parameters)
    monkeypatch.setattr("viewsite.core.model.window.SMALLEST_TILE", 16)
    return work.run(algorithm, **parameters), whole


@pytest.mark.parametrize("degrees", [False, True])
@pytest.mark.parametrize("sparse", [False, True])
def test_the_total_viewshed_has_no_seams(work, monkeypatch, degrees, sparse):
    place = ((10, 4e-4, 0, 60, 0, -3e-4), "EPSG:4326") if degrees else ()
    weights = np.random.default_rng(0).random((150, 200))
    layers = {
        "INPUT": work.raster(with_holes(mountains((150, 200)), share=0.01), *place),
        "WEIGHTS": work.raster(weights * (weights > 0.996 * sparse), *place),
    }
    tiled, whole = tiled_and_whole(work, monkeypatch, "totalviewshed", MAX_DISTANCE=300, **layers)
    np.testing.assert_allclose(read(tiled["OUTPUT"]), read(whole["OUTPUT"]), rtol=1e-5)


@pytest.mark.parametrize("directions", [16, 360])
@pytest.mark.parametrize("view", [0, 1])
def test_heavy_cells_and_wedges_leave_no_seams(work, monkeypatch, view, directions):
    monkeypatch.setattr("viewsite.core.visibility.method.PATIENCE", 0)
    weights = np.exp(2.5 * np.random.default_rng(0).normal(size=(150, 200)))
    weights[:, :60] /= 1000
    job = {"INPUT": work.raster(mountains((150, 200))), "WEIGHTS": work.raster(weights)}
    job |= {"MAX_DISTANCE": 700, "VIEW": view, "DIRECTIONS": directions}
    tiled, whole = tiled_and_whole(work, monkeypatch, "totalviewshed", **job)
    np.testing.assert_allclose(read(tiled["OUTPUT"]), read(whole["OUTPUT"]), rtol=1e-5)
    assert tiled["MEAN_ERROR"] == pytest.approx(whole["MEAN_ERROR"], rel=1e-3)


def test_the_viewshed_and_the_report_agree(work, monkeypatch):
    ground, surface = city((150, 200))
    common = {
        "INPUT": work.raster(ground),
        "SURFACE": work.raster(surface),
        "OBSERVERS": work.points(PLACES * 2 + [(75, 72)]),
        "MAX_DISTANCE": 300,
    }
    counts = work.map("viewshed", **common)
    outputs = dict.fromkeys(("COVERAGE_RASTER", "GAPS", "ZONE_COVERAGE"), "TEMPORARY_OUTPUT")
    tiled, whole = tiled_and_whole(
        work,
        monkeypatch,
        "coveragereport",
        **common,
        **outputs,
        ZONES=work.layer([box(40, 40, 120, 150)]),
    )
    assert np.array_equal(work.map("viewshed", **common), counts)
    assert np.array_equal(read(tiled["COVERAGE_RASTER"]), counts)
    for name in ("OUTPUT", "GAPS", "ZONE_COVERAGE"):
        assert [each.attributes() for each in rows(tiled[name])] == [
            each.attributes() for each in rows(whole[name])
        ]


def test_a_small_area_of_a_huge_dem_reads_only_its_window(work):
    ground = mountains((100, 100))
    small, far_away = (
        work.raster(ground),
        work.raster(ground, (WEST + 2e5, 30, 0, NORTH - 3e5, 0, -30)),
    )
    huge = work.path(".vrt")
    gdal.BuildVRT(
        huge, [small, far_away], outputBounds=(WEST, NORTH - 9e5, WEST + 3e5, NORTH)
    ).FlushCache()
    # Reading anywhere near the second file would now fail.
    gdal.Unlink(far_away)
    layer, common = (
        QgsRasterLayer(huge),
        {"TARGETS": work.layer([box(40, 40, 60, 60)]), "MAX_DISTANCE": 470},
    )
    expected = work.run("sequentialsiting", INPUT=small, SITES=2, **common)
    found = work.run(
        "sequentialsiting",
        INPUT=layer,
        SITES=2,
        COVERAGE_RASTER="TEMPORARY_OUTPUT",
        REPORT="TEMPORARY_OUTPUT",
        **common,
    )
    assert (cells(found["OUTPUT"]), found["COVERAGE"]) == (
        cells(expected["OUTPUT"]),
        expected["COVERAGE"],
    )
    assert work.noted("can matter") == 1
    assert (
        work.run(
            "coveragereport", INPUT=layer, OBSERVERS=found["OUTPUT"], GAPS="memory:", **common
        )["COVERAGE"]
        == found["COVERAGE"]
    )
    result = gdal.Open(work.run("totalviewshed", INPUT=layer, **common)["OUTPUT"])
    assert result.RasterYSize == 30_000
    assert result.ReadAsArray(25, 25, 50, 50) == pytest.approx(
        work.map("totalviewshed", INPUT=small, **common)[25:75, 25:75]
    )
