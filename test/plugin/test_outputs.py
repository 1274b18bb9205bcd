"""Destinations, and the limits of a run."""

import gc
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsRasterLayer
from terrains import mountains
from workbench import Feedback, box, cells, read, rows

from viewsite.algorithms.reading import log
from viewsite.algorithms.reading.rasters.band import Band

GROUND = mountains((40, 50), 9)
GROUND[0, :4] = np.nan


@pytest.mark.parametrize(("observers", "kind"), [(254, "Byte"), (255, "UInt16")])
def test_geotiffs_are_tiled_compressed_and_as_small_as_is_safe(work, observers, kind):
    output = work.run(
        "viewshed", INPUT=work.raster(GROUND), OBSERVERS=work.points([(9, 9)] * observers)
    )["OUTPUT"]
    info = gdal.Info(output, format="json")
    assert (info["bands"][0]["type"], info["bands"][0]["block"]) == (kind, [256, 256])
    assert info["metadata"]["IMAGE_STRUCTURE"]["COMPRESSION"] == "DEFLATE"
    assert read(output)[9, 9] == observers


@pytest.mark.parametrize("ending", [".asc", ".img", ".gpkg", ".nc", ".sdat"])
@pytest.mark.parametrize("algorithm", ["viewshed", "totalviewshed", "addbuildings"])
def test_other_raster_formats(work, algorithm, ending):
    parameters = {
        "BUILDINGS": work.layer([box(3, 3, 6, 6)]),
        "INPUT": work.raster(GROUND),
        "OBSERVERS": work.points([(9, 9)]),
    }
    output = work.run(algorithm, **parameters, OUTPUT=work.path(ending))["OUTPUT"]
    assert np.array_equal(read(output), work.map(algorithm, **parameters), equal_nan=True)
    assert QgsRasterLayer(output).extent() == QgsRasterLayer(parameters["INPUT"]).extent()


def test_bad_destinations_are_found_first(work):
    dem = work.raster(GROUND)
    before = Path(dem).read_bytes()
    for output, words in (
        (dem, "would overwrite"),
        (str(work.folder / "missing" / "map.tif"), "cannot be written"),
        (work.path(".png"), "in this format"),
        (work.path(".jpg"), "in this format"),
    ):
        assert words in work.refused_at_once("totalviewshed", INPUT=dem, OUTPUT=output)
    assert Path(dem).read_bytes() == before
    assert "in this format" in work.refused_at_once(
        "sequentialsiting", INPUT=dem, COVERAGE_RASTER=work.path(".kmz")
    )
    both = work.path(".csv")
    assert "would overwrite" in work.refused_at_once(
        "sequentialsiting", INPUT=dem, OUTPUT=both, REPORT=both
    )
    sites = work.run("sequentialsiting", INPUT=dem, OUTPUT=work.path(".gpkg"))["OUTPUT"]
    assert "would overwrite" in work.refused_at_once(
        "sequentialsiting", INPUT=dem, EXISTING=sites, OUTPUT=sites
    )


def test_a_failed_run_keeps_older_outputs_and_a_good_one_replaces_them(work, monkeypatch):
    files = {
        "OUTPUT": work.path(".shp"),
        "COVERAGE_RASTER": work.path(".tif"),
        "REPORT": work.path(".html"),
    }
    dem = work.raster(GROUND)
    work.run("sequentialsiting", INPUT=dem, SITES=1, **files)
    statistics = Path(files["COVERAGE_RASTER"] + ".aux.xml")
    statistics.write_text("<PAMDataset/>")
    before = {path: path.read_bytes() for path in work.folder.iterdir()}

    def disk_full(*_, **__):
        raise OSError("No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr("viewsite.algorithms.writing.rasters.save", disk_full)
        assert "No space left" in work.refusal("sequentialsiting", INPUT=dem, SITES=2, **files)
    assert {path: path.read_bytes() for path in work.folder.iterdir()} == before
    assert len(rows(work.run("sequentialsiting", INPUT=dem, SITES=2, **files)["OUTPUT"])) == 2
    assert not statistics.exists()


def test_a_layer_in_a_geopackage(work):
    dem, path = work.raster(GROUND), work.path(".gpkg")
    first = cells(work.run("sequentialsiting", INPUT=dem, SITES=1, OUTPUT=path)["OUTPUT"])
    second = work.run(
        "sequentialsiting", INPUT=dem, SITES=2, OUTPUT=f"ogr:dbname='{path}' table=\"more\" (geom)"
    )["OUTPUT"]
    assert len(rows(second)) == 2
    assert cells(f"{path}|layername={Path(path).stem}") == first


@pytest.mark.parametrize(
    "algorithm", ["viewshed", "totalviewshed", "sequentialsiting", "coveragereport"]
)
def test_a_job_beyond_memory_is_refused_at_once(work, algorithm):
    path = work.folder / "huge.vrt"
    path.write_text(
        '<VRTDataset rasterXSize="200000" rasterYSize="200000"><SRS>EPSG:32631</SRS>'
        "<GeoTransform>499000, 1, 0, 4701000, 0, -1</GeoTransform>"
        '<VRTRasterBand dataType="Byte" band="1"/></VRTDataset>'
    )
    message = work.refused_at_once(algorithm, INPUT=str(path), OBSERVERS=work.points([(1, 1)]))
    assert "40,000,000,000 cells at once" in message
    assert "MAX_DISTANCE" in message


def test_a_long_job_tells_its_expected_time(provider, monkeypatch):
    feedback, clock = Feedback(), iter([100, 101, 103, 104])
    progress = log.Log(feedback)
    with monkeypatch.context() as patch:
        patch.setattr(log, "working_time", lambda: next(clock))
        for fraction in (0.01, 0.02, 0.04, 0.05):
            progress.update(fraction)
    assert feedback.notes == ["Expected time: about 95 s more."]


def test_a_failed_run_lets_go_of_its_files(work):
    work.refusal(
        "totalviewshed", INPUT=work.raster(GROUND), WEIGHTS=work.raster(np.full(GROUND.shape, -1.0))
    )
    gc.collect()
    assert not [each for each in gc.get_objects() if type(each) is Band]
