"""How a plan's tables look, and the copy of that in its file for a QGIS without the plugin."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from osgeo import ogr
from qgis.core import QgsMapLayer, QgsMemoryProviderUtils, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtXml import QDomDocument

from ...support.translation import tr
from ..reading.rasters.grid import Grid
from ..reading.vectors.features import POLYGON
from ..symbology import styles
from ..symbology.wedges import HEADING, with_wedges
from ..writing.aliases import aliases
from ..writing.project import PLAN, Look
from ..writing.vectors import Table
from .format.schema import BILL, COMPLIANCE, COVERAGE, LINKS, SITES, STYLES, VIEWS

# The columns of QGIS's own table of styles, beside useAsDefault.
STYLE_COLUMNS = (
    "f_table_catalog", "f_table_schema", "f_table_name", "f_geometry_column", "styleName",
    "styleQML", "styleSLD", "description", "owner", "ui",
)  # fmt: skip
STYLE_NAME = "ViewSite"


def looks_of(title: str, grid: Grid) -> dict[str, Look]:
    def sites(layer: Any) -> None:
        has_sectors = any(layer.uniqueValues(layer.fields().indexOf("fov")))
        style = with_wedges(styles.plan_sites, grid, HEADING) if has_sectors else styles.plan_sites
        style(layer)

    views = partial(styles.views, field="site")
    return {
        SITES: Look(sites, aliases(), title, ""),
        LINKS: Look(styles.links, aliases(), tr("Links"), ""),
        VIEWS: Look(views, aliases(), tr("What each camera covers"), ""),
        COVERAGE: Look(styles.added, {}, tr("Coverage"), ""),
        COMPLIANCE: Look(None, aliases(), tr("Compliance"), ""),
        BILL: Look(None, aliases(), tr("Bill of materials"), ""),
    }


def styles_of(
    looks: Mapping[str, Look], tables: Mapping[str, Table], raster: str
) -> dict[str, str]:
    """Return the style of each table as QML, and that of the coverage if its `raster` is given."""
    layers = {name: _in_memory(each) for name, each in tables.items() if name in looks}
    # QGIS would fill an input's polygons, which hides the coverage.
    areas = [name for name, each in tables.items() if name not in looks and _has_polygons(each)]
    layers |= {name: QgsVectorLayer("MultiPolygon", name, "memory") for name in areas}
    looks = {**looks, **{name: Look(styles.outlines, {}, name, "") for name in areas}}
    if raster:
        options = QgsRasterLayer.LayerOptions(False)
        options.skipCrsValidation = True
        layers[COVERAGE] = QgsRasterLayer(raster, COVERAGE, "gdal", options)
    found, parts = {}, QgsMapLayer.StyleCategory
    wanted = parts.Symbology | parts.Labeling | parts.Fields | parts.Forms | parts.CustomProperties
    for name, layer in layers.items():
        looks[name].style_layer(layer)
        if name == SITES:
            layer.setCustomProperty(PLAN, True)
        layer.exportNamedStyle(document := QDomDocument(), categories=wanted)
        found[name] = document.toString()
    return found


def store_styles(package: Any, styles: Mapping[str, str]) -> None:
    """Put styles into a GeoPackage, as the default ones. Any that the user has edited stay."""
    if (table := package.GetLayerByName(STYLES)) is None:
        table = package.CreateLayer(STYLES, geom_type=ogr.wkbNone, options=["FID=id"])
        for name in STYLE_COLUMNS:
            table.CreateField(ogr.FieldDefn(name, ogr.OFTString))
        (is_default := ogr.FieldDefn("useAsDefault", ogr.OFTInteger)).SetSubType(ogr.OFSTBoolean)
        table.CreateField(is_default)
        table.CreateField(ogr.FieldDefn("update_time", ogr.OFTDateTime))
    stored = {row["f_table_name"]: row for row in table if row["useAsDefault"]}
    for name, style in styles.items():
        if (old := stored.get(name)) and old["styleName"] != STYLE_NAME:
            continue
        row, layer = old or ogr.Feature(table.GetLayerDefn()), package.GetLayerByName(name)
        column = layer.GetGeometryColumn() if layer else ""
        for field, value in zip(
            STYLE_COLUMNS, ("", "", name, column, STYLE_NAME, style), strict=False
        ):
            row[field] = value
        row["useAsDefault"] = 1
        (table.SetFeature if old else table.CreateFeature)(row)


def _has_polygons(table: Table) -> bool:
    return any(each.geometry().type() == POLYGON for each in table.features)


def _in_memory(table: Table) -> Any:
    layer = QgsMemoryProviderUtils.createMemoryLayer("", table.fields, table.shape, table.crs)
    layer.dataProvider().addFeatures(table.features)
    return layer
