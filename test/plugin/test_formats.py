"""Every format of the save dialogs is written whole, or refused before the work."""

from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsProcessingException,
    QgsRasterFileWriter,
    QgsRasterLayer,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from terrains import mountains
from workbench import UTM, Feedback, rows

GROUND = mountains((12, 14), 9)
GROUND[0, :4] = np.nan
TABLES = {"gpkg", "csv", "xlsx", "ods", "geojson", "json", "gml", "kml", "tab", "sqlite", "sql"}
SHAPES = TABLES | {"shp", "fgb", "geojsonl"}


@pytest.fixture
def sidecars():
    """GDAL keeps what a format cannot in a file beside it, as it does for users."""
    gdal.SetConfigOption("GDAL_PAM_ENABLED", "YES")
    yield
    gdal.SetConfigOption("GDAL_PAM_ENABLED", None)


def written(work, endings, algorithm, output, parameters):
    """The result for each ending that is not refused."""
    results = {}
    for ending in dict.fromkeys(endings):
        path, log, before = work.path(f".{ending}"), Feedback(), set(work.folder.iterdir())
        try:
            results[ending] = work.run(algorithm, log, **parameters, **{output: path})[output]
        except QgsProcessingException as error:
            message = str(error)
        else:
            assert (results[ending], log.warnings) == (path, [])
            continue
        assert f"{Path(path).name} cannot be written" in message
        assert "Traceback" not in message + "".join(log.errors)
        # QGIS saves an earlier file's statistics whenever its layer is collected.
        after = set(work.folder.iterdir()) - ({Path(f"{each}.aux.xml") for each in before} - before)
        assert (log.progress(), after) == (0, before), ending
    return results


def shape_of(feature, crs, ending):
    if ending in ("csv", "xlsx", "ods"):
        names = feature.fields().names()
        wkt = feature["WKT"] if "WKT" in names else f"POINT({feature['X']} {feature['Y']})"
        return QgsGeometry.fromWkt(wkt)
    assert crs.isValid(), ending
    shape, usual = feature.geometry(), QgsCoordinateReferenceSystem(UTM)
    shape.transform(QgsCoordinateTransform(crs, usual, QgsCoordinateTransformContext()))
    return shape


@pytest.mark.parametrize(
    ("algorithm", "output", "needed"),
    [
        ("sequentialsiting", "OUTPUT", SHAPES),
        ("coveragereport", "GAPS", SHAPES),
        ("tradeoff", "TABLE", TABLES),
    ],
)
def test_vector_formats(work, algorithm, output, needed):
    parameters = {
        "INPUT": work.raster(GROUND),
        "OBSERVERS": work.points([(5, 5)]),
        "SITES": 2,
        "MAX_DISTANCE": 120,
        "REPORT": None,
    }
    expected = rows(work.run(algorithm, **parameters, **{output: "TEMPORARY_OUTPUT"})[output])
    endings = QgsVectorFileWriter.supportedFormatExtensions()
    results = written(work, endings, algorithm, output, parameters)
    assert expected
    assert set(results) >= needed | ({"gdb"} & set(endings))
    assert Path(results.pop("sql")).read_text().count("INSERT INTO") == len(expected)
    for ending, path in results.items():
        layer = QgsVectorLayer(path)
        found = rows(layer)
        assert len(found) == len(expected), ending
        # A spatial index may reorder the features.
        key = expected[0].fields().at(0).name()
        found.sort(key=lambda feature, key=key: float(feature[key]))
        for feature, right in zip(found, expected, strict=True):
            for name, value in zip(right.fields().names(), right.attributes(), strict=True):
                own = feature[name[:10] if ending == "shp" else name]
                if isinstance(value, (int, float)):
                    assert float(own) == pytest.approx(value), (ending, name)
                else:
                    assert (own or None) == (value or None), (ending, name)
            if right.hasGeometry():
                shape = shape_of(feature, layer.crs(), ending)
                assert 0 <= shape.hausdorffDistance(right.geometry()) < 0.05, ending


@pytest.mark.parametrize("algorithm", ["viewshed", "totalviewshed"])
def test_raster_formats_hold_the_values_and_are_no_dem(work, sidecars, algorithm):
    parameters = {"INPUT": work.raster(GROUND), "OBSERVERS": work.points([(5, 5), (2, 9)])}
    expected, dem = work.map(algorithm, **parameters), QgsRasterLayer(parameters["INPUT"])
    endings = [*QgsRasterFileWriter.supportedFormatExtensions(), "asc"]
    results = written(work, endings, algorithm, "OUTPUT", parameters)
    assert set(results) >= {"tif", "gpkg", "asc", "img", "nc", "sdat", "bil", "rst", "grd", "map"}
    for ending, path in results.items():
        dataset, layer = gdal.Open(path), QgsRasterLayer(path)
        band = dataset.GetRasterBand(1)
        found = np.where(band.GetMaskBand().ReadAsArray(), band.ReadAsArray(), np.nan)
        assert np.allclose(found, expected, rtol=1e-6, equal_nan=True), ending
        assert layer.crs().isValid(), ending
        transform = QgsCoordinateTransform(layer.crs(), dem.crs(), QgsCoordinateTransformContext())
        extent = transform.transformBoundingBox(layer.extent())
        assert extent.toString(1) == dem.extent().toString(1), ending
        assert "made by ViewSite" in work.refusal("totalviewshed", INPUT=path), ending
