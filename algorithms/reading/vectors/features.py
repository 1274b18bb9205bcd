"""The features of a vector layer, in the DEM's CRS."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import compress
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsPointXY,
    QgsWkbTypes,
)

from ....core import InputError
from ....support.translation import tr
from ...studies.sources import Vector
from ..log import watched
from ..rasters.grid import Grid, describe
from ..rasters.wrapping import onto_grid
from ..tables.attributes import Attributes
from ..tables.statuses import drop_refused
from .building_tags import underground
from .opening import Opener
from .placing import WGS84, extent_of, is_like_degrees, place_table
from .sublayers import FOLDERED

POINT = QgsWkbTypes.GeometryType.PointGeometry
LINE = QgsWkbTypes.GeometryType.LineGeometry
POLYGON = QgsWkbTypes.GeometryType.PolygonGeometry


class Features(Attributes):
    """A layer's features. `parts[i]` lists the single, straight, valid shapes of `records[i]`.

    Of a table with several geometries, the one of the `kind` that is wanted is used.
    """

    def __init__(self, vector: Vector, kind: Any, grid: Grid, opener: Opener) -> None:
        super().__init__(vector.parameter, opener.rows(vector), opener.log)
        if (kind == POINT or self.rows.plan) and not self.rows.is_own:
            drop_refused(self)
        self.grid, self.crs = grid, self.rows.crs
        if not self.rows.has_geometry:
            self.crs = place_table(self, kind == POINT, grid.crs)
        elif self.rows.storage == "CSV":
            shapes = (at for at, name in enumerate(self.names) if name.lower() == "wkt")
            self.uses |= dict.fromkeys(shapes, tr("geometry"))
        if not self.crs.isValid() and (self.rows.storage == "CSV" or not self.rows.has_geometry):
            # WKT names no CRS. Ours is in the DEM's, and that of a web map in degrees.
            extent = extent_of(self.records)
            in_degrees = is_like_degrees(extent) and not extent.intersects(grid.extent)
            is_wgs84 = in_degrees and grid.crs.isValid()
            self.crs = QgsCoordinateReferenceSystem(WGS84) if is_wgs84 else grid.crs
        if self.records and grid.crs.isValid() != self.crs.isValid():
            text = tr(
                "“{layer}” and the DEM do not both have a CRS. They are taken to be in the same "
                "one."
            )
            self.log.warn(text.format(layer=self.name))
        self._transform = QgsCoordinateTransform(self.crs, grid.crs, opener.transform_context)
        # These have no `parts`. They stay among the records, so that a plan numbers the rest alike.
        self.underground = underground(self) if self.parameter == "BUILDINGS" else set()
        if self.underground:
            text = tr("The buildings of “{layer}” that are underground ({count}) are left out.")
            self.log.info(text.format(layer=self.name, count=len(self.underground)))

    @property
    def crs_name(self) -> str:
        return self.crs.authid() or self.crs.description() or tr("no CRS")

    def warn_of(self, records: Sequence[int], text: str, **values: object) -> None:
        """Warn about some records, filling in the text's {layer}, {count} and {names}."""
        names = self.first_few(records)
        self.log.warn(text.format(layer=self.name, count=len(records), names=names, **values))

    def tell_shapes(self, *supplied: str) -> None:
        counts = Counter(part.type() for parts in self.parts for part in parts)
        kinds = {POINT: tr("points"), LINE: tr("lines"), POLYGON: tr("polygons")}
        shapes = ", ".join(
            f"{name}: {counts[kind]:,}" for kind, name in kinds.items() if counts[kind]
        )
        count = len(self.records)
        size = tr("1 feature") if count == 1 else tr("{count:,} features", count=count)
        self.tell(f"{size} ({shapes}), {self.crs_name}" if shapes else size, supplied)

    @cached_property
    def parts(self) -> list[list[Any]]:
        records = enumerate(watched(self.records, self.log))
        return [[] if at in self.underground else self.parts_of(e.geometry()) for at, e in records]

    def require(self, kind: Any) -> None:
        if self.rows.storage in FOLDERED:
            self._keep_only(kind)
        if any(part.type() != kind for parts in self.parts for part in parts):
            text = tr(
                "{parameter} needs polygons, but “{layer}” holds other shapes. Buffer them first."
            )
            if kind == POINT:
                text = tr(
                    "{parameter} needs points, but “{layer}” holds other shapes. Take their "
                    "centroids first."
                )
            raise InputError(text.format(parameter=f"[{self.parameter}]", layer=self.name))

    def require_some_on_dem(self) -> list[int]:
        """Warn of the features that are off the DEM and return them. Raise if all are."""

        def is_on_dem(part: Any) -> bool:
            if part.type() == POINT:
                return self.grid.cell_at(*part.asPoint()) is not None
            return part.intersects(self.grid.extent)

        shapes = enumerate(watched(self.parts, self.log))
        lost = [index for index, parts in shapes if not any(map(is_on_dem, parts))]
        lost = [each for each in lost if each not in self.underground]
        if len(lost) + len(self.underground) == len(self.parts) and (lost or not self.parts):
            raise self.nothing_on_dem_error()
        if lost:
            text = tr(
                "The features of “{layer}” that are empty or off the DEM ({count} of {total}) are "
                "left out: {names}."
            )
            self.warn_of(lost, text, total=len(self.parts))
        return lost

    def nothing_on_dem_error(self) -> InputError:
        if self.are_all_refused:
            return self.all_refused_error()
        if (extent := extent_of(self.records)) is None:
            text = tr(
                "{parameter}: “{layer}” has no features with a geometry. Check its selection or "
                "filter."
            )
            return InputError(text.format(parameter=f"[{self.parameter}]", layer=self.name))
        shapes = (each.geometry() for each in self.records[:1000] if each.hasGeometry())
        centres = (each.boundingBox().center() for each in shapes)
        swapped = (QgsGeometry.fromPointXY(QgsPointXY(each.y(), each.x())) for each in centres)
        hint = tr("Check that both have their true CRS.")
        parts = (part for point in swapped for part in self.parts_of(point))
        if any(part.intersects(self.grid.extent) for part in parts):
            hint = tr("With x and y swapped they would fit: swap the coordinates.")
        elif not self.crs.isGeographic() and is_like_degrees(extent):
            hint = tr("That looks like degrees: assign the layer its true CRS.")
            if not self.rows.has_geometry:
                hint = tr("That looks like degrees: name the columns longitude and latitude.")
        if not self.rows.has_geometry:
            hint += " " + tr(
                "“Import sites” (importsites) lets you choose the columns and the CRS."
            )
        text = tr(
            "None of the features of “{layer}” ({count}) lies on the DEM. They span {extent}, and "
            "the DEM {dem_extent}. {hint}"
        )
        own, dem = describe(extent, self.crs), describe(self.grid.extent, self.grid.crs)
        count = len(self.records)
        message = text.format(count=count, layer=self.name, extent=own, dem_extent=dem, hint=hint)
        return InputError(message)

    def parts_of(self, geometry: Any) -> list[Any]:
        if geometry.isEmpty():
            return []
        geometry = QgsGeometry(geometry)
        geometry.convertToStraightSegment()
        geometry.get().dropZValue()
        geometry.get().dropMValue()
        try:
            copies = (onto_grid(single, self._transform, self.grid) for single in singles(geometry))
            parts = [part for each in copies for part in each]
        except QgsCsException:
            return []
        return [valid for part in parts for valid in _repaired(part)]

    def _keep_only(self, kind: Any) -> None:
        """Drop shapes of other kinds, since a KML file often mixes them with no way to choose."""
        fits = [all(part.type() == kind for part in parts) for parts in self.parts]
        if all(fits) or not any(compress(self.parts, fits)):
            return
        others = [index for index, fit in enumerate(fits) if not fit]
        text = tr("{parameter}: shapes of another kind in “{layer}” are left out: {names}.")
        self.warn_of(others, text, parameter=f"[{self.parameter}]")
        self.records[:] = list(compress(self.records, fits))
        self.numbers = list(compress(self.numbers, fits))
        self.parts = list(compress(self.parts, fits))
        kept = enumerate(compress(range(len(fits)), fits))
        self.underground = {new for new, old in kept if old in self.underground}


def _repaired(part: Any) -> list[Any]:
    if part.type() != POLYGON or part.isGeosValid():
        return [part]
    return [each for each in singles(part.makeValid()) if each.type() == POLYGON]


def singles(geometry: Any) -> list[Any]:
    if not geometry.isMultipart():
        return [] if geometry.isEmpty() else [geometry]
    return [single for part in geometry.asGeometryCollection() for single in singles(part)]
