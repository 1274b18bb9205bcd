"""Draws each site's sector in QGIS, from its fields, so that the wedge follows an edit."""

from collections.abc import Callable
from typing import Any

from qgis.core import (
    QgsGeometryGeneratorSymbolLayer,
    QgsLineSymbol,
    QgsProperty,
    QgsRenderContext,
    QgsSimpleMarkerSymbolLayer,
    QgsSymbolLayer,
)
from qgis.PyQt.QtGui import QColor

from ..equipment.interface import marked_by
from ..reading.rasters.grid import Grid
from ..reading.tables.numbers import is_empty
from .palette import SITE

WEDGE = """with_variable('span', {span}, if(@span > 0 and {is_plain}, translate(
    affine_transform(
        wedge_buffer(make_point(0, 0), {heading}, @span, if("radius" > 0, "radius",
        {usual})), 0, 0, 0, {across}, {down} ), x($geometry), y($geometry)
), NULL))"""

# How a layer of sites gives a sector, and how a plan does.
AZIMUTHS = {"span": '("azim_2" - "azim_1" + 720) % 360', "heading": '"azim_1" + @span / 2'}
HEADING = {"span": """if("status" = 'refused', 0, "fov" % 360)""", "heading": '"heading"'}


def with_wedges(
    style: Callable[[Any], None], grid: Grid, sector: dict[str, str] = AZIMUTHS
) -> Callable[[Any], None]:
    """Add sector wedges to a style, as long as each site's range or else a fifth of the DEM.

    A camera covers no wedge, so it gets an arrow that only shows where it looks.
    """
    width, height = grid.cell_size.at(grid.shape[0] // 2, grid.shape[1] // 2)
    usual = max(grid.shape[0] * height, grid.shape[1] * width) / 5
    sizes = {"usual": round(usual), "across": grid.width / width, "down": grid.height / height}

    def styled(layer: Any) -> None:
        style(layer)
        fields, marks, is_plain = layer.fields(), [], "true"
        has_plain_sites = True
        for equipment in marked_by(fields.names()):
            if equipment.is_drawn_by_view:
                # In a layer that the plugin wrote, any one of the marks identifies the equipment.
                mark = equipment.marks[-1].name
                marks.append(_arrow(sector["span"], mark))
                is_plain = f'"{mark}" is NULL'
                has_plain_sites = any(map(is_empty, layer.uniqueValues(fields.indexOf(mark))))
        if has_plain_sites:
            marks.append(_wedge(WEDGE.format(**sector, **sizes, is_plain=is_plain), sector["span"]))
        for symbol in layer.renderer().symbols(QgsRenderContext()):
            for mark in marks:
                symbol.insertSymbolLayer(0, mark.clone())

    return styled


def _wedge(shape: str, span: str) -> Any:
    """Return a wedge as an outline, since QGIS would paint a selected fill over the coverage."""
    wedge = QgsGeometryGeneratorSymbolLayer.create(
        {"geometryModifier": f"boundary({shape})", "SymbolType": "Line"}
    )
    # Only a feature gives it a colour. In the legend it would be a long stroke.
    line = QgsLineSymbol.createSimple({"line_color": "0,0,0,0", "line_width": "0.3"})
    colour = QgsProperty.fromExpression(f"if({span} > 0, '{SITE}', NULL)")
    line.symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertyStrokeColor, colour)
    wedge.setSubSymbol(line)
    return wedge


def _arrow(span: str, mark: str) -> Any:
    look = {"name": "triangle", "size": "3", "offset": "0,-2.8", "outline_color": "white"}
    arrow, properties = QgsSimpleMarkerSymbolLayer.create(look), QgsSymbolLayer.Property
    arrow.setColor(QColor(SITE))
    for name, expression in (
        (properties.PropertyAngle, '"heading"'),
        (properties.PropertyLayerEnabled, f'coalesce("{mark}" > 0 and {span} > 0, false)'),
    ):
        arrow.setDataDefinedProperty(name, QgsProperty.fromExpression(expression))
    return arrow
