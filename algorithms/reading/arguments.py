"""The values that an algorithm was called with."""

import math
import re
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar, cast
from urllib.parse import unquote

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsExpression,
    QgsProcessingFeatureSourceDefinition,
    QgsProperty,
)

from ...core import InputError, Progress
from ...support.translation import tr
from ..parameters.declare import text_file
from .raster_source import RasterSource
from .sight_fields import SIGHT_FIELDS
from .sources import Origin, VectorSource, safe_name
from .sublayers import FOLDERED, all_folders, layers_in

Method = TypeVar("Method", bound=Callable[..., Any])


def at_home(method: Method) -> Method:
    """For methods that touch the algorithm, its context or a layer, which QGIS's thread owns."""

    @wraps(method)
    def call(self: Any, *arguments: Any) -> Any:
        return self.at_home(method, self, *arguments)

    return cast(Method, call)


class Arguments:
    """It is made on QGIS's thread, and can be used from any: `at_home` runs a function there."""

    def __init__(
        self, algorithm: Any, values: dict[str, Any], context: Any, at_home: Callable[..., Any]
    ) -> None:
        self.algorithm, self.values, self.context = algorithm, values, context
        self.at_home = at_home
        self.id, self.title = algorithm.id(), algorithm.displayName()
        self.summary = algorithm.shortDescription()
        self.transform_context = context.transformContext()
        # Copies, since work that was cancelled may outlive the algorithm.
        self.definitions = {each.name(): each.clone() for each in algorithm.parameterDefinitions()}
        self._given = {
            name
            for name, value in values.items()
            if name in self.definitions and not (value is None or value == NULL or value == "")
        }

    def declared(self, name: str) -> bool:
        return name in self.definitions

    def given(self, name: str) -> bool:
        return name in self._given

    def label(self, name: str) -> str:
        """How a message names a parameter, for the dialog's user and the script's alike."""
        return f"“{self.definitions[name].description()}” ({name})"

    def spell_out(self, message: str) -> str:
        """With a label for each id in square brackets."""
        return re.sub(
            r"\[([A-Z_]+)\]",
            lambda found: self.label(found[1]) if self.declared(found[1]) else found[0],
            message,
        )

    def default(self, name: str) -> Any:
        return self.definitions[name].defaultValue()

    @at_home
    def number(self, name: str) -> float:
        value = self._value(name, self.algorithm.parameterAsDouble)
        definition = self.definitions[name]
        # Models and direct calls skip QGIS's own check of the limits.
        if not (math.isfinite(value) and definition.minimum() <= value <= definition.maximum()):
            text = tr("{parameter}: {value:g} is out of range. Its help gives the limits.")
            raise InputError(text.format(parameter=self.label(name), value=value))
        return value

    def integer(self, name: str) -> int:
        return round(self.number(name))

    @at_home
    def switch(self, name: str) -> bool:
        return self._value(name, self.algorithm.parameterAsBoolean)

    @at_home
    def choice(self, name: str) -> int:
        return self._value(name, self.algorithm.parameterAsEnum)

    @at_home
    def text(self, name: str) -> str:
        return self._value(name, self.algorithm.parameterAsString)

    @at_home
    def band(self, name: str) -> int:
        return self._value(name, self.algorithm.parameterAsInt)

    @at_home
    def raster(self, name: str, band: int) -> RasterSource:
        layer = self._loaded(name, self.algorithm.parameterAsRasterLayer)
        return RasterSource.of(layer, band, self.transform_context)

    @at_home
    def vector(self, name: str, progress: Progress) -> VectorSource:
        source = VectorSource.of(self._loaded(name, self.algorithm.parameterAsSource), progress)
        if (layer := self._layer(name)) is not None and layer.providerType() == "delimitedtext":
            return source._replace(storage="CSV")
        if layer is None or layer.providerType() != "ogr":
            return source
        source, path = source._replace(storage=layer.storageType()), layer.source()
        if not self._is_whole_file(name, layer) or len(layers := layers_in(path)) < 2:
            return source
        if source.storage in FOLDERED and not self.is_selection(name):
            return all_folders(source, path, list(layers), self.context, progress)
        return source._replace(layers=tuple(layers.values()))

    def is_selection(self, name: str) -> bool:
        value = self.values.get(name)
        return isinstance(value, QgsProcessingFeatureSourceDefinition) and (
            value.selectedFeaturesOnly
            or value.featureLimit >= 0
            or bool(getattr(value, "filterExpression", ""))
        )

    @at_home
    def is_plain_table(self, name: str) -> bool:
        """Whether a source has no geometry, and shows neither more nor less than its file."""
        layer = self._layer(name)
        plain = layer is None or not (
            layer.isSpatial()
            or layer.subsetString()
            or layer.isModified()
            or layer.fields().names() != layer.dataProvider().fields().names()
        )
        return plain and not self.is_selection(name)

    @at_home
    def encoding(self, name: str) -> str:
        """The one that the user set on a layer, or "" for those that QGIS starts with."""
        if (layer := self._layer(name)) is None:
            return ""
        # A delimited text layer keeps it in its source alone.
        found = re.search(r"[?&]encoding=([^&]+)", layer.source())
        chosen = unquote(found[1]) if found else layer.dataProvider().encoding()
        return "" if chosen.lower() in ("utf-8", "system") else chosen

    @at_home
    def origin(self, name: str) -> Origin | None:
        """Of a raster or a feature source that is given."""
        if self.definitions[name].type() not in ("raster", "source") or not self.given(name):
            return None
        if (layer := self._layer(name)) is not None:
            return Origin.of(layer)
        if path := text_file(self.values[name]):
            return Origin(path.stem, "", str(path), str(path), "", QgsCoordinateReferenceSystem())
        return None

    def _value(self, name: str, read: Any) -> Any:
        value = self.values.get(name)
        if isinstance(value, QgsProperty) and self._needs_a_feature(value):
            text = tr(
                "{parameter} takes one value for the whole run, not a field or an expression on "
                "fields. To give each point its own sight, name its fields {fields}."
            )
            fields = ", ".join(field.own for field in SIGHT_FIELDS.values())
            raise InputError(text.format(parameter=self.label(name), fields=fields))
        return read(self.values, name, self.context)

    def _needs_a_feature(self, value: Any) -> bool:
        """QGIS would take the default without a word."""
        expression = QgsExpression(value.asExpression())
        if not (
            value.isActive() and (expression.referencedColumns() or expression.needsGeometry())
        ):
            return False
        # It may fetch a feature by itself, or be given one by the caller.
        result, evaluated = value.value(self.context.expressionContext())
        return not evaluated or result is None or result == NULL

    def _is_whole_file(self, name: str, layer: Any) -> bool:
        """Whether a source was given as a path that names none of the file's layers."""
        value = self.values[name]
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            value = value.source
        if isinstance(value, QgsProperty):
            value, _ = value.valueAsString(self.context.expressionContext())
        is_path = isinstance(value, str) and value != layer.id() and "|" not in layer.source()
        return is_path and Path(value).name == Path(layer.source()).name

    def _layer(self, name: str) -> Any:
        value = self.values[name]
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            value = value.source
        read = (
            self.algorithm.parameterAsRasterLayer
            if self.definitions[name].type() == "raster"
            else self.algorithm.parameterAsVectorLayer
        )
        return read({name: value}, name, self.context)

    def _loaded(self, name: str, read: Any) -> Any:
        loaded = read(self.values, name, self.context)
        if loaded is None:
            text = tr("{parameter}: {value} cannot be opened. Check the path and the format.")
            value = safe_name(str(self.values.get(name)))
            raise InputError(text.format(parameter=self.label(name), value=value))
        return loaded
