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
    """Run a method on QGIS's thread, which owns the algorithm, its context and the layers."""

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
            name: not ((value := values.get(name)) is None or value == NULL or value in ("", []))
            for name in self.definitions
        }

    def given(self, name: str) -> bool:
        """Return whether a parameter has a value. An undeclared name raises KeyError."""
        return self._given[name]

    def default(self, name: str) -> Any:
        return self.definitions[name].defaultValue()

    def warn_of_ignored(self, parameters: Mapping[str, object]) -> None:
        """Warn that each parameter with a true value here was set but has no effect."""
        for name in (name for name, ignored in parameters.items() if ignored):
            text = tr("{parameter} plays no part with these settings, and is ignored.")
            self.log.warn(text.format(parameter=f"[{name}]"))

    def warn_if_idle(self, name: str, is_set: object, needed: str) -> None:
        if is_set and not self.given(needed):
            text = tr("[{parameter}] is ignored, since [{needed}] is empty.")
            self.log.warn(text.format(parameter=name, needed=needed))

    @on_qgis_thread
    def asks_for_cog(self, name: str) -> bool:
        """Return whether a raster destination asks for the COG format, as it can from QGIS 4."""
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
        """Describe a raster parameter. `chooser` is the parameter that names its band."""
        if (layer := layers.raster_layer(self.values.get(name), self.context)) is None:
            raise layers.unopened_error(name, self.values.get(name), True)
        is_chosen = chooser and self.given(chooser)
        band = self._value(chooser, self.algorithm.parameterAsInt) if is_chosen else 0
        return replace(Raster.of(name, layer, band, self.transform_context), band_parameter=chooser)

    @on_qgis_thread
    def vector(self, name: str) -> Vector:
        return layers.describe_vector(name, self.values.get(name), self.context)

    @on_qgis_thread
    def vectors(self, name: str) -> list[tuple[Vector, str]]:
        """Describe each layer of a parameter that takes several, and give its name."""
        described = (
            layers.describe_vector(name, each, self.context) for each in self._listed(name)
        )
        pairs = zip(list(described), self.origins(name), strict=True)
        return [
            (replace(each, index=index), origin.name) for index, (each, origin) in enumerate(pairs)
        ]

    def optional_raster(self, name: str, chooser: str = "") -> Raster | None:
        return self.raster(name, chooser) if self.given(name) else None

    def optional_vector(self, name: str) -> Vector | None:
        return self.vector(name) if self.given(name) else None

    def optional_number(self, name: str) -> float | None:
        return self.number(name) if self.given(name) else None

    @on_qgis_thread
    def origin(self, name: str) -> Origin | None:
        """Return where a raster or vector parameter's layer comes from, or None if it has none."""
        kind, value = self.definitions[name].type(), self.values.get(name)
        if kind == "source" and self.given(name):
            return layers.vector_origin(value, self.context)
        is_raster = kind == "raster" and self.given(name)
        layer = layers.raster_layer(value, self.context) if is_raster else None
        return None if layer is None else Origin.of(layer)

    @on_qgis_thread
    def origins(self, name: str) -> list[Origin]:
        """Return where each of a parameter's layers comes from."""
        if self.definitions[name].type() != "multilayer":
            return list(filter(None, [self.origin(name)]))
        return list(
            filter(None, (layers.vector_origin(e, self.context) for e in self._listed(name)))
        )

    def _listed(self, name: str) -> list[Any]:
        value = self.values.get(name) if self.given(name) else []
        if isinstance(value, QgsProperty):
            value = value.value(self.context.expressionContext())[0] or []
        return list(value) if isinstance(value, list | tuple) else [value]

    @on_qgis_thread
    def copied_plan(self, name: str) -> Path | None:
        """Return the plan's file if the parameter holds the panel's copy of its sites."""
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
        """Return whether an expression needs a feature. QGIS would silently use the default."""
        expression = QgsExpression(value.asExpression())
        uses_feature = expression.referencedColumns() or expression.needsGeometry()
        if not (value.isActive() and uses_feature):
            return False
        # It may fetch a feature by itself, or be given one by the caller.
        result, evaluated = value.value(self.context.expressionContext())
        return not evaluated or result is None or result == NULL
