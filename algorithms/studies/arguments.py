"""The values that an algorithm was called with."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar, cast

from qgis.core import NULL, QgsExpression, QgsProperty

from ...core import InputError, Progress
from ...support.translation import tr
from . import layers
from .copies import plan_copied_by
from .sources import Origin, Raster, Vector

Method = TypeVar("Method", bound=Callable[..., Any])


def on_qgis_thread(method: Method) -> Method:
    """For methods that touch the algorithm, its context or a layer, which QGIS's thread owns."""

    @wraps(method)
    def call(self: Any, *arguments: Any) -> Any:
        return self.on_qgis_thread(method, self, *arguments)

    return cast(Method, call)


class Arguments:
    """A run's parameters. Make it on QGIS's thread; it can then be used from any."""

    def __init__(
        self,
        algorithm: Any,
        values: dict[str, Any],
        context: Any,
        on_qgis_thread: Callable[..., Any],
        log: Progress,
    ) -> None:
        self.algorithm, self.values, self.context = algorithm, values, context
        self.on_qgis_thread, self.log = on_qgis_thread, log
        self.id, self.title = algorithm.id(), algorithm.displayName()
        self.summary = algorithm.shortDescription()
        self.transform_context = context.transformContext()
        # Copies, since work that was cancelled may outlive the algorithm.
        self.definitions = {each.name(): each.clone() for each in algorithm.parameterDefinitions()}
        self.result_names = {each.name() for each in algorithm.outputDefinitions()}
        self._given = {
            name: not ((value := values.get(name)) is None or value == NULL or value == "")
            for name in self.definitions
        }

    def given(self, name: str) -> bool:
        """Of one of the algorithm's own parameters. Any other name is a fault of the code."""
        return self._given[name]

    def default(self, name: str) -> Any:
        return self.definitions[name].defaultValue()

    def warn_of_ignored(self, parameters: Mapping[str, object]) -> None:
        """Of those whose value here is true: the user set them, and they have no effect."""
        for name in (name for name, ignored in parameters.items() if ignored):
            text = tr("{parameter} plays no part with these settings, and is ignored.")
            self.log.warn(text.format(parameter=f"[{name}]"))

    def warn_if_idle(self, name: str, is_set: object, needed: str) -> None:
        if is_set and not self.given(needed):
            text = tr("[{parameter}] is ignored, since [{needed}] is empty.")
            self.log.warn(text.format(parameter=name, needed=needed))

    @on_qgis_thread
    def asks_for_cog(self, name: str) -> bool:
        """From QGIS 4 on, a raster's destination has a format beside its ending."""
        format_of = getattr(self.algorithm, "parameterAsOutputRasterFormat", None)
        return format_of is not None and format_of(self.values, name, self.context) == "COG"

    @on_qgis_thread
    def number(self, name: str) -> float:
        value = self._value(name, self.algorithm.parameterAsDouble)
        definition = self.definitions[name]
        # Models and direct calls skip QGIS's own check of the limits.
        if not (math.isfinite(value) and definition.minimum() <= value <= definition.maximum()):
            text = tr("{parameter}: {value:g} is out of range. Its help gives the limits.")
            raise InputError(text.format(parameter=f"[{name}]", value=value))
        return value

    def integer(self, name: str) -> int:
        return round(self.number(name))

    @on_qgis_thread
    def switch(self, name: str) -> bool:
        return self._value(name, self.algorithm.parameterAsBoolean)

    @on_qgis_thread
    def choice(self, name: str) -> int:
        return self._value(name, self.algorithm.parameterAsEnum)

    @on_qgis_thread
    def text(self, name: str) -> str:
        return self._value(name, self.algorithm.parameterAsString) or ""

    @on_qgis_thread
    def crs(self, name: str) -> Any:
        return self._value(name, self.algorithm.parameterAsCrs)

    @on_qgis_thread
    def raster(self, name: str, chooser: str = "") -> Raster:
        """`chooser` is the parameter that names its band."""
        if (layer := layers.raster_layer(self.values.get(name), self.context)) is None:
            raise layers.unopened_error(name, self.values.get(name), True)
        is_chosen = chooser and self.given(chooser)
        band = self._value(chooser, self.algorithm.parameterAsInt) if is_chosen else 0
        return replace(Raster.of(name, layer, band, self.transform_context), band_parameter=chooser)

    @on_qgis_thread
    def vector(self, name: str) -> Vector:
        return layers.describe_vector(name, self.values.get(name), self.context)

    def optional_raster(self, name: str, chooser: str = "") -> Raster | None:
        return self.raster(name, chooser) if self.given(name) else None

    def optional_vector(self, name: str) -> Vector | None:
        return self.vector(name) if self.given(name) else None

    def optional_number(self, name: str) -> float | None:
        return self.number(name) if self.given(name) else None

    @on_qgis_thread
    def origin(self, name: str) -> Origin | None:
        """Of a raster or a feature source that is given."""
        kind, value = self.definitions[name].type(), self.values.get(name)
        if kind == "source" and self.given(name):
            return layers.vector_origin(value, self.context)
        is_raster = kind == "raster" and self.given(name)
        layer = layers.raster_layer(value, self.context) if is_raster else None
        return None if layer is None else Origin.of(layer)

    @on_qgis_thread
    def copied_plan(self, name: str) -> Path | None:
        """The file behind the copy of its sites that the panel hands to a run."""
        return plan_copied_by(layers.vector_layer(self.values.get(name), self.context))

    def _value(self, name: str, read: Any) -> Any:
        value = self.values.get(name)
        if isinstance(value, QgsProperty) and self._needs_a_feature(value):
            text = tr(
                "[{parameter}] takes one value for the whole run, not a field or an expression on "
                "fields. To give each point its own sight, name its fields observ_hgt, target_hgt, "
                "radius and so on, or choose them in “Import sites” (importsites)."
            )
            raise InputError(text.format(parameter=name))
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
