"""Small layers for tests, and `processing.run` with its log kept."""

import itertools
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, gdal_array, ogr, osr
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


def in_degrees(x, y, crs=UTM):
    systems = osr.SpatialReference(), osr.SpatialReference()
    for system, name in zip(systems, (crs, "OGC:CRS84"), strict=True):
        system.SetFromUserInput(name)
        system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return osr.CoordinateTransformation(*systems).TransformPoint(x, y)[:2]


def report_of(result, name="REPORT"):
    return Path(result[name]).read_text(encoding="utf-8")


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

    def file(self, content, ending=".csv", encoding="utf-8"):
        data = content if isinstance(content, bytes) else content.encode(encoding)
        Path(path := self.path(ending)).write_bytes(data)
        return path

    def workbook(self, ending, lines):
        path = self.path(ending)
        dataset = ogr.GetDriverByName(ending[1:].upper()).CreateDataSource(path)
        sheet = dataset.CreateLayer("masts", geom_type=ogr.wkbNone)
        # GDAL writes no header for fields with these names.
        for index in range(max(map(len, lines))):
            sheet.CreateField(ogr.FieldDefn(f"Field{index + 1}"))
        for line in lines:
            feature = ogr.Feature(sheet.GetLayerDefn())
            for index, value in enumerate(line):
                feature.SetField(index, value)
            sheet.CreateFeature(feature)
        return path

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

    def assess(self, observers, dem=None, **parameters):
        """A coverage report with no page. The DEM is a plain of 30 × 40 cells, 100 m high."""
        dem = dem or self.raster(np.full((30, 40), 100.0))
        given = {"INPUT": dem, "OBSERVERS": observers, "REPORT": None}
        return self.run("coveragereport", **given | parameters)

    def refusal(self, algorithm, **parameters):
        """The message of a run that has to fail cleanly."""
        with pytest.raises(QgsProcessingException) as caught:
            self.run(algorithm, **parameters)
        message = str(caught.value)
        assert "Traceback" not in message + "".join(self.log.errors), self.log.errors
        return message

    def refused_at_once(self, algorithm, **parameters):
        """The same, for a run that has to fail before its work, and leave the folder as it was."""
        before = self.contents()
        message = self.refusal(algorithm, **parameters)
        assert (self.log.progress(), self.contents()) == (0, before)
        return message

    def contents(self):
        """Leaves out the journals that come and go while a GeoPackage is read."""
        paths = (each for each in self.folder.iterdir() if not each.name.endswith(("-wal", "-shm")))
        return {path.name: path.is_file() and path.read_bytes() for path in paths}

    def warned(self, words):
        return sum(words in warning for warning in self.log.warnings)

    def noted(self, words):
        return sum(words in note for note in self.log.notes)
