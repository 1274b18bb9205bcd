"""Small layers for tests, and `processing.run` with its log kept."""

import itertools

import numpy as np
import pytest
from osgeo import gdal, gdal_array, osr
from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorLayer,
)

UTM = "EPSG:32631"
WEST, NORTH, SIZE = 500_000.0, 4_700_000.0, 30.0
NORTH_UP = (WEST, SIZE, 0, NORTH, 0, -SIZE)


class Feedback(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.notes, self.warnings, self.errors = [], [], []

    def pushInfo(self, text):
        self.notes.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def reportError(self, text, fatalError=False):
        self.errors.append(text)


def xy(row, column):
    """The centre of a cell of the usual grid."""
    return WEST + (column + 0.5) * SIZE, NORTH - (row + 0.5) * SIZE


def point(row, column):
    return "POINT({} {})".format(*xy(row, column))


def box(top, left, bottom, right):
    """A polygon around whole cells, half-open."""
    corners = [(top, left), (top, right), (bottom, right), (bottom, left), (top, left)]
    ring = ", ".join("{} {}".format(*xy(row - 0.5, column - 0.5)) for row, column in corners)
    return f"POLYGON(({ring}))"


def read(path):
    """A raster as floats, with NaN for nodata."""
    dataset = gdal.Open(str(path))
    values = dataset.ReadAsArray().astype(float)
    values[values == dataset.GetRasterBand(1).GetNoDataValue()] = np.nan
    return values


def rows(layer):
    layer = QgsVectorLayer(layer) if isinstance(layer, str) else layer
    return list(layer.getFeatures())


def cells(layer):
    places = (feature.geometry().asPoint() for feature in rows(layer))
    return [(int((NORTH - each.y()) // SIZE), int((each.x() - WEST) // SIZE)) for each in places]


class Workbench:
    def __init__(self, folder):
        self.folder = folder
        self.log = None
        self._numbers = itertools.count()

    def path(self, ending):
        return str(self.folder / f"file {next(self._numbers)}{ending}")

    def raster(self, values, transform=NORTH_UP, crs=UTM, nodata=None, **band_settings):
        values, path = np.asarray(values), self.path(".tif")
        kind = gdal_array.NumericTypeCodeToGDALTypeCode(values.dtype)
        dataset = gdal.GetDriverByName("GTiff").Create(path, *values.shape[::-1], 1, kind)
        dataset.SetGeoTransform(transform)
        if crs:
            reference = osr.SpatialReference()
            reference.SetFromUserInput(crs)
            dataset.SetSpatialRef(reference)
        band = dataset.GetRasterBand(1)
        if nodata is not None:
            band.SetNoDataValue(nodata)
        for name, value in band_settings.items():
            getattr(band, f"Set{name}")(value)
        band.WriteArray(np.ascontiguousarray(values))
        return path

    def layer(self, shapes, crs=UTM, called="shapes", **columns):
        """A layer from WKT, with a field for each keyword."""
        kind = next((shape.split("(")[0].replace(" ", "") for shape in shapes if shape), "Point")
        fields = "".join(
            f"&field={title}:{'string' if str in map(type, values) else 'double'}"
            for title, values in columns.items()
        )
        layer = QgsVectorLayer(f"{kind}?crs={crs}{fields}", called, "memory")
        features = [QgsFeature(layer.fields()) for _ in shapes]
        for index, (feature, shape) in enumerate(zip(features, shapes, strict=True)):
            feature.setGeometry(QgsGeometry.fromWkt(shape or ""))
            feature.setAttributes([values[index] for values in columns.values()])
        assert layer.dataProvider().addFeatures(features)[0]
        return layer

    def points(self, places, **columns):
        return self.layer([point(*place) for place in places], called="masts", **columns)

    def run(self, algorithm, feedback=None, **parameters):
        import processing

        self.log = feedback or Feedback()
        name = algorithm if not isinstance(algorithm, str) else f"viewsite:{algorithm}"
        return processing.run(name, {"OUTPUT": "TEMPORARY_OUTPUT", **parameters}, feedback=self.log)

    def map(self, algorithm, **parameters):
        return read(self.run(algorithm, **parameters)["OUTPUT"])

    def refusal(self, algorithm, **parameters):
        """The message of a run that has to fail cleanly."""
        with pytest.raises(QgsProcessingException) as caught:
            self.run(algorithm, **parameters)
        message = str(caught.value)
        assert "Traceback" not in message + "".join(self.log.errors), self.log.errors
        return message

    def warned(self, words):
        return sum(words in warning for warning in self.log.warnings)

    def noted(self, words):
        return sum(words in note for note in self.log.notes)
