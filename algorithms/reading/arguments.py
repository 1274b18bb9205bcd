"""The values that an algorithm was called with."""

import math
import re
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from qgis.core import NULL, QgsCoordinateReferenceSystem, QgsProcessingFeatureSourceDefinition

from ...core import InputError
from ...support.translation import tr
from ..parameters.declare import text_file
from .raster_source import RasterSource
from .sources import Origin, VectorSource, safe_name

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
        value = self.algorithm.parameterAsDouble(self.values, name, self.context)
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
        return self.algorithm.parameterAsBoolean(self.values, name, self.context)

    @at_home
    def choice(self, name: str) -> int:
        return self.algorithm.parameterAsEnum(self.values, name, self.context)

    @at_home
    def text(self, name: str) -> str:
        return self.algorithm.parameterAsString(self.values, name, self.context)

    @at_home
    def band(self, name: str) -> int:
        return self.algorithm.parameterAsInt(self.values, name, self.context)

    @at_home
    def raster(self, name: str, band: int) -> RasterSource:
        layer = self._loaded(name, self.algorithm.parameterAsRasterLayer)
        return RasterSource.of(layer, band, self.transform_context)

    @at_home
    def vector(self, name: str) -> VectorSource:
        return VectorSource.of(self._loaded(name, self.algorithm.parameterAsSource))

    def is_selection(self, name: str) -> bool:
        value = self.values.get(name)
        return isinstance(value, QgsProcessingFeatureSourceDefinition) and (
            value.selectedFeaturesOnly
            or value.featureLimit >= 0
            or bool(getattr(value, "filterExpression", ""))
        )

    @at_home
    def is_whole_table(self, name: str) -> bool:
        """Whether a source has no geometry, and none of its rows is left out."""
        layer = self._layer(name)
        plain = layer is None or not (layer.isSpatial() or layer.subsetString())
        return plain and not self.is_selection(name)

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
