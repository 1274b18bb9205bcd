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
from .palette import CLASSES, EXISTING, FAILS, LINKS, RAMP, SEEN, SITE, STATUS_COLOURS, UNSEEN

Style = Callable[[Any], None]
# The tops of the classes, in metres. They widen, since a person and a mast both have to show.
HEIGHTS = (2, 10, 25, 50, 100, 250, 500)

COVERAGE_THERE = "format_number(cover_pct, 2) || '%'"


def usual_styles() -> dict[str, Style]:
    """Return the default style of each result by name. `OUTPUT` is taken to be sites."""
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
    """Return the legend labels, from value 0, of a "counts", "added" or "changed" map."""
    return {
        "counts": (tr("Not covered"), tr("Covered once"), tr("Twice"), tr("Three times or more")),
        "added": (tr("Not covered"), tr("Covered by existing sites"), tr("Added by the new sites")),
        "changed": (tr("Covered by neither"), tr("Covered by both"), tr("Gained"), tr("Lost")),
    }[layer]


def added(layer: Any, kind: str = "added") -> None:
    """Colour the demand by what the new sites add. All other ground stays clear."""
    paletted(layer, zip(("transparent", *CLASSES[1:]), class_names(kind), strict=False), 0.55)


def paletted(layer: Any, classes: Iterable[tuple[Any, str]], opacity: float) -> None:
    """Give each value of a raster, from 0, a colour and a name."""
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
    classes = [(stop, colour, f"{stop:.4g}") for stop, colour in zip(stops, RAMP, strict=True)]
    _shade(layer, QgsColorRampShader.Type.Interpolated, classes, highest)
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
    """Colour each cell by its nearest observer. Unseen ground stays clear."""
    highest = layer.dataProvider().bandStatistics(1).maximumValue
    classes = [
        QgsPalettedRasterRenderer.Class(number, colour_of(number), str(number))
        for number in range(1, int(highest) + 1 if highest >= 1 else 2)
    ]
    layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, classes))
    layer.renderer().setOpacity(0.7)


def views(layer: Any, field: str = "rank") -> None:
    """Fill each observer's view with its colour in `nearest`, half transparent."""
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
    _mark(layer, color=SITE, outline_color="white", outline_width="0.4", size="3.2")
    _label(layer, label)


def status_names() -> dict[str, str]:
    names = tr("Proposed"), tr("Keep"), tr("Existing"), tr("Refused")
    return dict(zip(STATUSES, names, strict=True))


def plan_sites(layer: Any) -> None:
    """Style a plan's sites by status, which is "keep" if empty and is edited from a list."""
    shapes = {"existing": ("square", 2.2), "refused": ("cross_fill", 3.6)}
    categories = []
    for status, name in status_names().items():
        shape, size = shapes.get(status, ("circle", 3.8))
        marker = {"name": shape, "color": STATUS_COLOURS[status], "size": str(size)}
        marker["angle"] = "45" if status == "refused" else "0"
        outline = {"outline_color": "white", "outline_width": "0.4"}
        symbol = QgsMarkerSymbol.createSimple(marker | outline)
        categories.append(QgsRendererCategory(status, symbol, name))
    status_or_keep = "coalesce(nullif(lower(trim(status)), ''), 'keep')"
    layer.setRenderer(QgsCategorizedSymbolRenderer(status_or_keep, categories))
    field = layer.fields().indexOf("status")
    choices = [{name: status} for status, name in status_names().items()]
    layer.setEditorWidgetSetup(field, QgsEditorWidgetSetup("ValueMap", {"map": choices}))
    layer.setDefaultValueDefinition(field, QgsDefaultValue("'keep'"))
    label, is_old = "concat(site, ' ' || name)", "status = 'existing'"
    # The names of many existing sites would hide the map.
    _label(layer, f"if({is_old}, site, {label})" if layer.featureCount() > 20 else label, is_old)


def room(layer: Any) -> None:
    fill = {"color": "255,255,255,150", "outline_color": SITE, "outline_width": "0.5"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(fill)))


def outlines(layer: Any) -> None:
    fill = {"style": "no", "outline_color": EXISTING, "outline_width": "0.4"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(fill)))


def alternatives(layer: Any, label: str = "site || char(96 + choice)") -> None:
    _mark(layer, color="white", outline_color=SITE, outline_width="0.5", size="2.6")
    _label(layer, label, minor="true")


def next_places(layer: Any) -> None:
    _mark(layer, name="star", color="white", outline_color=EXISTING, size="5.5")
    _label(layer, COVERAGE_THERE)


def violations(layer: Any) -> None:
    """Draw a ring around each site that breaks a rule, labelled with the reason."""
    _mark(layer, color="0,0,0,0", outline_color=UNSEEN, outline_width="0.9", size="7.5")
    _label(layer, "name", minor="true", distance=4.5)


def failures(layer: Any) -> None:
    """Draw a cross on each requirement that fails, labelled with its name."""
    _mark(layer, name="cross2", outline_color=FAILS, outline_width="1.0", size="4.5")
    _label(layer, "name", minor="true", distance=3)


def _mark(layer: Any, **marker: str) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple(marker)))


def _label(layer: Any, label: str, minor: str = "", distance: float = 1.5) -> None:
    """Label by a field or expression. Where `minor` is true, labels are small and give way."""
    halo, text, settings = QgsTextBufferSettings(), QgsTextFormat(), QgsPalLayerSettings()
    halo.setEnabled(True)
    text.setBuffer(halo)
    text.setSize(11)
    settings.setFormat(text)
    settings.fieldName, settings.dist = label, distance
    settings.isExpression = not label.isidentifier()
    parts = QgsPalLayerSettings.Property
    for part, values in ((parts.Size, "7, 11"), (parts.Priority, "2, 10")) if minor else ():
        expression = QgsProperty.fromExpression(f"if({minor}, {values})")
        settings.dataDefinedProperties().setProperty(part, expression)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def links(layer: Any) -> None:
    # QGIS 3.22 reads a saved style's categories as text, and then no number would match one.
    kind = "if(clear, 'clear', if(visible, 'grazing', 'blocked'))"
    lines = ("clear", "solid", "0.65"), ("grazing", "dash", "0.45"), ("blocked", "dot", "0.25")
    categories = []
    for (value, line, width), colour, label in zip(lines, LINKS, link_kinds(), strict=True):
        look = {"color": colour, "line_style": line, "width": width}
        categories.append(QgsRendererCategory(value, QgsLineSymbol.createSimple(look), label))
    layer.setRenderer(QgsCategorizedSymbolRenderer(kind, categories))


def link_kinds() -> tuple[str, str, str]:
    return tr("Clear"), tr("Grazing"), tr("Blocked")


def obstacles(layer: Any) -> None:
    _mark(layer, name="triangle", color=LINKS[2], outline_color="white", size="2.8")


def dots(layer: Any) -> None:
    _mark(layer, color="white", outline_color=EXISTING, size="1.6")


def gaps(layer: Any) -> None:
    symbol = QgsFillSymbol.createSimple({"color": UNSEEN, "outline_style": "no"})
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    layer.setOpacity(0.55)


def zones(layer: Any) -> None:
    ranges = []
    for low, colour in zip(range(0, 100, 20), RAMP[::2], strict=True):
        symbol = QgsFillSymbol.createSimple({"color": colour})
        ranges.append(QgsRendererRange(low, low + 20, symbol, f"{low}–{low + 20}%"))
    layer.setRenderer(QgsGraduatedSymbolRenderer("cover_pct", ranges))
    layer.setOpacity(0.6)


def colour_of(number: int) -> QColor:
    """Return an observer's colour. Steps of the golden angle keep any few hues apart."""
    return QColor.fromHsv(round(number * 137.508 + 70) % 360, 200, (235, 190)[number // 5 % 2])


def _shade(layer: Any, kind: Any, classes: Any, highest: float) -> None:
    ramp, shader = QgsColorRampShader(0, highest, None, kind), QgsRasterShader(0, highest)
    item = QgsColorRampShader.ColorRampItem
    ramp.setColorRampItemList([item(top, QColor(colour), label) for top, colour, label in classes])
    shader.setRasterShaderFunction(ramp)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setClassificationMin(0)
    renderer.setClassificationMax(highest)
    layer.setRenderer(renderer)
