"""The layer behind a parameter's value. Call these on QGIS's thread."""

import re
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from qgis.core import (
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameters,
    QgsProperty,
)

from ...core import InputError
from ..parameters.files import table_file, text_file, why_unopened
from .sources import Origin, Vector, crs_as_text, safe_name

KEY = "LAYER"


def raster_layer(value: Any, context: Any) -> Any:
    definition = QgsProcessingParameterRasterLayer(KEY)
    return QgsProcessingParameters.parameterAsRasterLayer(definition, {KEY: value}, context)


def vector_layer(value: Any, context: Any) -> Any:
    """Return the whole layer behind a value, even if that is a selection."""
    definition, whole = QgsProcessingParameterFeatureSource(KEY), _whole(value)
    return QgsProcessingParameters.parameterAsVectorLayer(definition, {KEY: whole}, context)


def feature_source(value: Any, context: Any) -> Any:
    definition = QgsProcessingParameterFeatureSource(KEY)
    return QgsProcessingParameters.parameterAsSource(definition, {KEY: value}, context)


def unopened_error(parameter: str, value: Any, is_raster: bool) -> InputError:
    return InputError(f"[{parameter}]: {why_unopened(safe_name(str(value)), is_raster)}")


def vector_origin(value: Any, context: Any) -> Origin | None:
    if (layer := vector_layer(value, context)) is not None:
        return Origin.of(layer)
    return Origin.of_text(path) if (path := table_file(value)) else None


def describe_vector(parameter: str, value: Any, context: Any) -> Vector:
    layer, origin = vector_layer(value, context), vector_origin(value, context)
    if origin is None:
        raise unopened_error(parameter, value, False)
    if layer is None:
        return Vector(parameter, origin.place, value=value)
    source = origin.local_source
    if origin.provider == "ogr" and origin.path and "|" not in origin.source:
        # With no name, a path stands for all the folders of a file, and a layer for the first.
        source += "" if names_no_layer(value, layer, context) or text_file(source) else "|layerid=0"
    is_as_stored = shows_its_file(layer) and not is_selection(value)
    if origin.provider == "delimitedtext" and layer.isSpatial():
        # Its columns of coordinates were chosen by hand, and only its source knows them.
        is_as_stored = False
    crs = crs_as_text(layer.crs())
    return Vector(parameter, source if is_as_stored else "", crs, _encoding(layer), value)


def is_selection(value: Any) -> bool:
    return isinstance(value, QgsProcessingFeatureSourceDefinition) and (
        value.selectedFeaturesOnly
        or value.featureLimit >= 0
        or bool(getattr(value, "filterExpression", ""))
    )


def shows_its_file(layer: Any) -> bool:
    """Return whether a layer has no filter, unsaved edit, join or virtual field."""
    has_more_fields = layer.fields().names() != layer.dataProvider().fields().names()
    return not (layer.subsetString() or layer.isModified() or has_more_fields)


def names_no_layer(value: Any, layer: Any, context: Any) -> bool:
    """Whether a source was given as a path that names none of the file's layers."""
    value = _whole(value)
    if isinstance(value, QgsProperty):
        value, _ = value.valueAsString(context.expressionContext())
    is_path = isinstance(value, str) and value != layer.id() and "|" not in layer.source()
    return is_path and Path(value).name == Path(layer.source()).name


def _whole(value: Any) -> Any:
    return value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value


def _encoding(layer: Any) -> str:
    """Return the encoding that the user set on a layer, or "" for QGIS's defaults."""
    # A delimited text layer keeps it in its source alone.
    found = re.search(r"[?&]encoding=([^&]+)", layer.source())
    chosen = unquote(found[1]) if found else layer.dataProvider().encoding()
    return "" if chosen.lower() in ("utf-8", "system") else chosen
