"""Short ways to declare a parameter with its help."""

from functools import partial
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

POINTS = QgsProcessing.SourceType.TypeVectorPoint
LINES = QgsProcessing.SourceType.TypeVectorLine
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
ANY_SHAPE = QgsProcessing.SourceType.TypeVectorAnyGeometry
TABLE = QgsProcessing.SourceType.TypeVector


def helped(parameter: Any, help_: str) -> Any:
    parameter.setHelp(help_)
    return parameter


def advanced(parameter: Any) -> Any:
    parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


def hidden(parameter: Any) -> Any:
    """Hide a parameter that has no effect, but that older scripts may still pass."""
    parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagHidden)
    return parameter


def added(*parameters: Any) -> list[Any]:
    """Make parameters optional, so that models saved before they existed stay valid."""
    for each in parameters:
        each.setFlags(each.flags() | QgsProcessingParameterDefinition.Flag.FlagOptional)
    return list(parameters)


def number(
    name: str,
    label: str,
    help_: str,
    default: float | None,
    lowest: float = 0,
    highest: float | None = None,
    whole: bool = False,
) -> Any:
    """Declare a number, which is optional if it has no default."""
    kinds = QgsProcessingParameterNumber.Type
    kind = kinds.Integer if whole else kinds.Double
    parameter = QgsProcessingParameterNumber(name, label, kind, default, default is None, lowest)
    if highest is not None:
        parameter.setMaximum(highest)
    if not whole:
        parameter.setMetadata({"widget_wrapper": {"decimals": 2}})
    return helped(parameter, help_)


integer = partial(number, whole=True)


def switch(name: str, label: str, help_: str, default: bool) -> Any:
    return helped(QgsProcessingParameterBoolean(name, label, default), help_)


def choice(name: str, label: str, help_: str, *options: str) -> Any:
    return helped(QgsProcessingParameterEnum(name, label, list(options), defaultValue=0), help_)


def text(name: str, label: str, help_: str, default: str | None = None) -> Any:
    return helped(QgsProcessingParameterString(name, label, default, optional=True), help_)


def raster(name: str, label: str, help_: str, optional: bool = True) -> Any:
    return helped(QgsProcessingParameterRasterLayer(name, label, optional=optional), help_)


def features(name: str, label: str, help_: str, kind: Any, optional: bool = True) -> Any:
    # A table with coordinate columns gives points. QGIS lists tables only with all vector layers.
    kind = TABLE if kind in (POINTS, ANY_SHAPE) else kind
    parameter = QgsProcessingParameterFeatureSource(name, label, [kind], optional=optional)
    return helped(parameter, help_)


def field(name: str, label: str, help_: str, layer: str) -> Any:
    """Declare a field of any type, since a CSV file brings its numbers as text."""
    return helped(QgsProcessingParameterField(name, label, None, layer, optional=True), help_)


def raster_result(
    name: str, label: str, help_: str, optional: bool = False, by_default: bool = True
) -> Any:
    parameter = QgsProcessingParameterRasterDestination(name, label, None, optional, by_default)
    return helped(parameter, help_)


def features_result(
    name: str, label: str, help_: str, kind: Any, optional: bool = False, by_default: bool = False
) -> Any:
    by_default = by_default or not optional
    sink = QgsProcessingParameterFeatureSink(name, label, kind, None, optional, by_default)
    return helped(sink, help_)
