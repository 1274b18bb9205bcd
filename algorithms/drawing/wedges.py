"""Draws each site's sector in QGIS, from its fields, so that the wedge follows an edit."""

from collections.abc import Callable
from typing import Any

from qgis.core import QgsFillSymbol, QgsGeometryGeneratorSymbolLayer, QgsRenderContext
from qgis.PyQt.QtGui import QColor

from ..reading.rasters.grid import Grid
from ..studies.sight_fields import CAMERA_FIELDS
from .palette import SITE

WEDGE = """with_variable('span', {span}, if(@span > 0, translate(
    affine_transform(
        wedge_buffer(make_point(0, 0), {heading}, @span, coalesce({short}, if("radius" > 0,
        "radius", {usual}))), 0, 0, 0, {across}, {down} ), x($geometry), y($geometry)
), NULL))"""
# A camera covers no wedge, so it gets one of a few millimetres that only shows where it looks.
SHORT = 'if("pixels_w" > 0, @map_scale * 0.006, NULL)'
# How a layer of sites gives a sector, and how a plan does.
AZIMUTHS = {"span": '("azim_2" - "azim_1" + 720) % 360', "heading": '"azim_1" + @span / 2'}
HEADING = {"span": """if("status" = 'refused', 0, "fov" % 360)""", "heading": '"heading"'}


def with_wedges(
    style: Callable[[Any], None], grid: Grid, sector: dict[str, str] = AZIMUTHS
) -> Callable[[Any], None]:
    """A wedge is as long as the site's range, or with none, a fifth of the DEM."""
    width, height = grid.cell_size.at(grid.shape[0] // 2, grid.shape[1] // 2)
    usual = max(grid.shape[0] * height, grid.shape[1] * width) / 5
    sizes = {"usual": round(usual), "across": grid.width / width, "down": grid.height / height}

    def styled(layer: Any) -> None:
        style(layer)
        has_cameras = layer.fields().indexOf(CAMERA_FIELDS["pixels_wide"]) >= 0
        shape = WEDGE.format(**sector, **sizes, short=SHORT if has_cameras else "NULL")
        tint = "{},{},{},{}".format(*QColor(SITE).getRgb()[:3], 170 if has_cameras else 30)
        wedge = QgsGeometryGeneratorSymbolLayer.create(
            {"geometryModifier": shape, "SymbolType": "Fill"}
        )
        wedge.setSubSymbol(QgsFillSymbol.createSimple({"color": tint, "outline_color": SITE}))
        for symbol in layer.renderer().symbols(QgsRenderContext()):
            symbol.insertSymbolLayer(0, wedge.clone())

    return styled
