"""The values that an algorithm was called with."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import NULL, QgsProcessingFeatureSourceDefinition, QgsProviderRegistry

from ...core import InputError
from ...translation import tr
from ..declare import text_file


@dataclass(frozen=True)
class Arguments:
    algorithm: Any
    values: dict[str, Any]
    context: Any

    def declared(self, name: str) -> bool:
        return self.algorithm.parameterDefinition(name) is not None

    def declared_as(self, name: str, *kinds: str) -> bool:
        return self.algorithm.parameterDefinition(name).type() in kinds

    def given(self, name: str) -> bool:
        value = self.values.get(name)
        return self.declared(name) and not (value is None or value == NULL or value == "")

    def label(self, name: str) -> str:
        """How a message names a parameter, for the dialog's user and the script's alike."""
        return f"“{self.algorithm.parameterDefinition(name).description()}” ({name})"

    def default(self, name: str) -> Any:
        return self.algorithm.parameterDefinition(name).defaultValue()

    def number(self, name: str) -> float:
        value = self.algorithm.parameterAsDouble(self.values, name, self.context)
        definition = self.algorithm.parameterDefinition(name)
        # Models and direct calls skip QGIS's own check of the limits.
        if not (math.isfinite(value) and definition.minimum() <= value <= definition.maximum()):
            text = tr("{parameter}: {value:g} is out of range. Its help gives the limits.")
            raise InputError(text.format(parameter=self.label(name), value=value))
        return value

    def integer(self, name: str) -> int:
        return round(self.number(name))

    def switch(self, name: str) -> bool:
        return self.algorithm.parameterAsBoolean(self.values, name, self.context)

    def choice(self, name: str) -> int:
        return self.algorithm.parameterAsEnum(self.values, name, self.context)

    def text(self, name: str) -> str:
        return self.algorithm.parameterAsString(self.values, name, self.context)

    def band(self, name: str) -> int:
        return self.algorithm.parameterAsInt(self.values, name, self.context)

    def raster(self, name: str) -> Any:
        return self._loaded(name, self.algorithm.parameterAsRasterLayer)

    def source(self, name: str) -> Any:
        return self._loaded(name, self.algorithm.parameterAsSource)

    def is_selection(self, name: str) -> bool:
        value = self.values.get(name)
        return isinstance(value, QgsProcessingFeatureSourceDefinition) and (
            value.selectedFeaturesOnly
            or value.featureLimit >= 0
            or bool(getattr(value, "filterExpression", ""))
        )

    def layer(self, name: str) -> Any:
        """The layer behind a raster or a feature source, if there is one."""
        kind = self.algorithm.parameterDefinition(name).type()
        if kind not in ("raster", "source") or not self.given(name):
            return None
        value = self.values[name]
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            value = value.source
        read = (
            self.algorithm.parameterAsRasterLayer
            if kind == "raster"
            else self.algorithm.parameterAsVectorLayer
        )
        return read({name: value}, name, self.context)

    def file(self, name: str) -> Path | None:
        """The file behind an input layer, if there is one."""
        if (layer := self.layer(name)) is None:
            return text_file(self.values.get(name)) if self.declared_as(name, "source") else None
        parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
        return Path(parts["path"]) if parts.get("path") else None

    def _loaded(self, name: str, read: Any) -> Any:
        loaded = read(self.values, name, self.context)
        if loaded is None:
            text = tr("{parameter}: {value} cannot be opened. Check the path and the format.")
            raise InputError(text.format(parameter=self.label(name), value=self.values.get(name)))
        return loaded
