"""How results look when QGIS loads them."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsColorRampShader,
    QgsDefaultValue,
    QgsEditorWidgetSetup,
    QgsFillSymbol,
    QgsGraduatedSymbolRenderer,
    QgsHillshadeRenderer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalettedRasterRenderer,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRasterShader,
    QgsRendererCategory,
    QgsRendererRange,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from ...support.translation import tr
from ..sites.columns import STATUSES
from .palette import CLASSES, EXISTING, LINKS, RAMP, SEEN, SITE, STATUS_COLOURS, UNSEEN

Style = Callable[[Any], None]
# The tops of the classes, in metres. They widen, since a person and a mast both have to show.
HEIGHTS = (2, 10, 25, 50, 100, 250, 500)

COVERAGE_THERE = "format_number(cover_pct, 2) || '%'"


def usual_styles() -> dict[str, Style]:
    """By the name of a result. An algorithm whose `OUTPUT` is no sites gives it another."""
    return {
        "OUTPUT": sites,
        "COVERAGE_RASTER": counts,
        "GAPS": gaps,
        "LINKS": links,
        "OBSTACLES": obstacles,
        "ZONE_COVERAGE": zones,
        "HEIGHT_NEEDED": heights,
        "NEAREST": nearest,
        "BEST_SERVER": nearest,
        "VIEWS": views,
        "ROOM": room,
        "ALTERNATIVES": alternatives,
        "NEXT": next_places,
    }


def counts(layer: Any) -> None:
    """Colour by how many sites see a cell. Unseen ground is clear, so that the terrain shows."""
    classified(layer, (0, 1, 2), ("transparent", *SEEN), class_names("counts"), highest=3)


def classified(
    layer: Any,
    tops: Sequence[float],
    colours: Sequence[str],
    labels: Sequence[str],
    opacity: float = 0.7,
    highest: float | None = None,
) -> None:
    """Colour a raster in classes that end at the `tops`, and one more that has no end."""
    classes = zip((*tops, float("inf")), colours, labels, strict=True)
    _shade(layer, QgsColorRampShader.Type.Discrete, classes, highest or tops[-1])
    layer.renderer().setOpacity(opacity)


def class_names(layer: str) -> tuple[str, ...]:
    """Of the values from 0, in a map of counts, or of what is added or has changed."""
    return {
        "counts": (tr("Not covered"), tr("Covered once"), tr("Twice"), tr("Three times or more")),
        "added": (tr("Not covered"), tr("Covered by existing sites"), tr("Added by the new sites")),
        "changed": (tr("Covered by neither"), tr("Covered by both"), tr("Gained"), tr("Lost")),
    }[layer]


def added(layer: Any, kind: str = "added") -> None:
    """Only the demand has values, so water and all other ground stay clear."""
    paletted(layer, zip(("transparent", *CLASSES[1:]), class_names(kind), strict=False), 0.55)


def paletted(layer: Any, classes: Iterable[tuple[Any, str]], opacity: float) -> None:
    """Each value from 0 has a colour and a name."""
    entries = [
        QgsPalettedRasterRenderer.Class(value, QColor(colour), name)
        for value, (colour, name) in enumerate(classes)
    ]
    layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, entries))
    layer.renderer().setOpacity(opacity)


def changed(layer: Any) -> None:
    added(layer, "changed")


def heat(layer: Any) -> None:
    # A sample would miss the few highest cells, which are the point of the map.
    highest = layer.dataProvider().bandStatistics(1).maximumValue
    highest = highest if highest > 0 else 1.0
    stops = [highest * index / (len(RAMP) - 1) for index in range(len(RAMP))]
    _shade(
        layer,
        QgsColorRampShader.Type.Interpolated,
        [(stop, colour, f"{stop:.4g}") for stop, colour in zip(stops, RAMP, strict=True)],
        highest,
    )
    legend = layer.renderer().shader().rasterShaderFunction()
    legend.setSourceColorRamp(legend.createColorRamp())


def heights(layer: Any) -> None:
    labels = [
        tr("The ground is seen"),
        *(tr("Up to {height} m", height=height) for height in HEIGHTS),
        tr("Over {height} m", height=HEIGHTS[-1]),
    ]
    classified(layer, (0, *HEIGHTS), RAMP, labels)


def nearest(layer: Any) -> None:
    """Unseen ground has no class, and so is clear."""
    highest = layer.dataProvider().bandStatistics(1).maximumValue
    classes = [
        QgsPalettedRasterRenderer.Class(number, colour_of(number), str(number))
        for number in range(1, int(highest) + 1 if highest >= 1 else 2)
    ]
    layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, classes))
    layer.renderer().setOpacity(0.7)


def views(layer: Any, field: str = "rank") -> None:
    """Each has its colour in `nearest`, and lets the others show through."""
    categories = []
    for number in sorted(map(int, layer.uniqueValues(layer.fields().indexOf(field)))):
        symbol = QgsFillSymbol.createSimple({"outline_style": "no"})
        symbol.setColor(colour_of(number))
        symbol.setOpacity(0.55)
        categories.append(QgsRendererCategory(number, symbol, str(number)))
    layer.setRenderer(QgsCategorizedSymbolRenderer(field, categories))


def relief(layer: Any) -> None:
    renderer = QgsHillshadeRenderer(layer.dataProvider(), 1, 315, 45)
    renderer.setZFactor(1e-5 if layer.crs().isGeographic() else 1)
    layer.setRenderer(renderer)


def sites(layer: Any, label: str = "rank") -> None:
    marker = {"color": SITE, "outline_color": "white", "outline_width": "0.4", "size": "3.2"}
    _mark(layer, marker)
    _label(layer, label)


def status_names() -> dict[str, str]:
    names = tr("Proposed"), tr("Keep"), tr("Existing"), tr("Refused")
    return dict(zip(STATUSES, names, strict=True))


def plan_sites(layer: Any) -> None:
    """A row with no status is kept. The table offers the statuses as a list."""
    shapes = {"existing": ("square", 2.2), "refused": ("cross_fill", 3.6)}
    categories = []
    for status, name in status_names().items():
        shape, size = shapes.get(status, ("circle", 3.8))
        marker = {
            "name": shape,
            "color": STATUS_COLOURS[status],
            "size": str(size),
            "angle": str(45 * (status == "refused")),
        }
        symbol = QgsMarkerSymbol.createSimple(
            marker | {"outline_color": "white", "outline_width": "0.4"}
        )
        categories.append(QgsRendererCategory(status, symbol, name))
    layer.setRenderer(
        QgsCategorizedSymbolRenderer(
            "coalesce(nullif(lower(trim(status)), ''), 'keep')", categories
        )
    )
    choices = [{name: status} for status, name in status_names().items()]
    layer.setEditorWidgetSetup(
        layer.fields().indexOf("status"), QgsEditorWidgetSetup("ValueMap", {"map": choices})
    )
    layer.setDefaultValueDefinition(layer.fields().indexOf("status"), QgsDefaultValue("'keep'"))
    label, is_old = "concat(site, ' ' || name)", "status = 'existing'"
    # The names of many existing sites would hide the map.
    _label(layer, f"if({is_old}, site, {label})" if layer.featureCount() > 20 else label, is_old)


def room(layer: Any) -> None:
    fill = {"color": "255,255,255,150", "outline_color": SITE, "outline_width": "0.5"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(fill)))


def alternatives(layer: Any, label: str = "site || char(96 + choice)") -> None:
    marker = {"color": "white", "outline_color": SITE, "outline_width": "0.5", "size": "2.6"}
    _mark(layer, marker)
    _label(layer, label, minor="true")


def next_places(layer: Any) -> None:
    marker = {"name": "star", "color": "white", "outline_color": EXISTING, "size": "5.5"}
    _mark(layer, marker)
    _label(layer, COVERAGE_THERE)


def violations(layer: Any) -> None:
    """A ring around each site that breaks a rule, with the reason as its name."""
    ring = {"color": "0,0,0,0", "outline_color": UNSEEN, "outline_width": "0.9", "size": "7.5"}
    _mark(layer, ring)
    _label(layer, "name", minor="true", distance=4.5)


def _mark(layer: Any, marker: dict[str, str]) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple(marker)))


def _label(layer: Any, label: str, minor: str = "", distance: float = 1.5) -> None:
    """`label` is a field or an expression. Where `minor` holds, it is small and gives way."""
    halo, text, settings = QgsTextBufferSettings(), QgsTextFormat(), QgsPalLayerSettings()
    halo.setEnabled(True)
    text.setBuffer(halo)
    text.setSize(11)
    settings.setFormat(text)
    settings.fieldName, settings.dist = label, distance
    settings.isExpression = not label.isidentifier()
    parts = QgsPalLayerSettings.Property
    for part, values in ((parts.Size, "7, 11"), (parts.Priority, "2, 10")) if minor else ():
        settings.dataDefinedProperties().setProperty(
            part, QgsProperty.fromExpression(f"if({minor}, {values})")
        )
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def links(layer: Any) -> None:
    kinds = zip((2, 1, 0), LINKS, ("solid", "dash", "dot"), link_kinds(), strict=True)
    categories = [
        QgsRendererCategory(
            value,
            QgsLineSymbol.createSimple(
                {"color": colour, "line_style": line, "width": str(0.25 + 0.2 * value)}
            ),
            label,
        )
        for value, colour, line, label in kinds
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer('"visible" + "clear"', categories))


def link_kinds() -> tuple[str, str, str]:
    return tr("Clear"), tr("Grazing"), tr("Blocked")


def obstacles(layer: Any) -> None:
    marker = {"name": "triangle", "color": LINKS[2], "outline_color": "white", "size": "2.8"}
    _mark(layer, marker)


def dots(layer: Any) -> None:
    marker = {"color": "white", "outline_color": EXISTING, "size": "1.6"}
    _mark(layer, marker)


def gaps(layer: Any) -> None:
    layer.setRenderer(
        QgsSingleSymbolRenderer(
            QgsFillSymbol.createSimple({"color": UNSEEN, "outline_style": "no"})
        )
    )
    layer.setOpacity(0.55)


def zones(layer: Any) -> None:
    ranges = [
        QgsRendererRange(
            low, low + 20, QgsFillSymbol.createSimple({"color": colour}), f"{low}–{low + 20}%"
        )
        for low, colour in zip(range(0, 100, 20), RAMP[::2], strict=True)
    ]
    layer.setRenderer(QgsGraduatedSymbolRenderer("cover_pct", ranges))
    layer.setOpacity(0.6)


def colour_of(number: int) -> QColor:
    """Numbers only name observers, so they differ in hue. The golden angle keeps any few apart."""
    return QColor.fromHsv(round(number * 137.508 + 70) % 360, 200, (235, 190)[number // 5 % 2])


def _shade(layer: Any, kind: Any, classes: Any, highest: float) -> None:
    ramp, shader = QgsColorRampShader(0, highest, None, kind), QgsRasterShader(0, highest)
    ramp.setColorRampItemList(
        [
            QgsColorRampShader.ColorRampItem(value, QColor(colour), label)
            for value, colour, label in classes
        ]
    )
    shader.setRasterShaderFunction(ramp)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setClassificationMin(0)
    renderer.setClassificationMax(highest)
    layer.setRenderer(renderer)
