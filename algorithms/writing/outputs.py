"""A run's destinations: checked before the work starts, and all filled together at its end."""

import re
import tempfile
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsProcessing, QgsProcessingOutputLayerDefinition, QgsProperty

from ...core import InputError
from ...translation import tr
from ..layers.inputs import Inputs
from . import rasters, vectors
from .rasters import Canvas
from .staging import StagedFile
from .styles import Styler, style_for
from .vectors import Table

# A destination such as "memory:" or "ogr:dbname=…", as against a Windows drive.
PROVIDER_PREFIX = re.compile(r"\w{2,}:")


class Outputs:
    """`results` takes the numbers. Nothing reaches its destination before `commit`."""

    def __init__(self, inputs: Inputs) -> None:
        self.inputs, self.arguments = inputs, inputs.arguments
        self.results: dict[str, Any] = {}
        self._files: dict[str, StagedFile] = {}
        # As QGIS spells them, which is how it knows the layers to load.
        self._given_names: dict[str, str] = {}
        self._wanted: set[str] = set()
        self._canvases: dict[str, Canvas] = {}
        self._tables: dict[str, Table] = {}

    def __enter__(self) -> "Outputs":
        arguments = self.arguments
        definitions = arguments.algorithm.parameterDefinitions()
        names = [each.name() for each in definitions]
        taken = {arguments.label(name): path for name in names if (path := arguments.file(name))}
        with ExitStack() as self._cleanup:
            for definition in (each for each in definitions if each.isDestination()):
                name = definition.name()
                if target := self._target(definition):
                    self._files[name] = staged = StagedFile(target, arguments.label(name), taken)
                    self._cleanup.callback(staged.discard)
                    taken[arguments.label(name)] = target
                    if definition.type() == "sink":
                        vectors.driver_for(target, definition.hasGeometry())
                    elif definition.type() == "rasterDestination":
                        trial = staged.scratch(f"trial{target.suffix}")
                        rasters.try_format(trial, self.inputs.grid, self.inputs.log)
            self._cleanup = self._cleanup.pop_all()
        return self

    def __exit__(self, failure: Any, *_: object) -> None:
        self._cleanup.close()
        if failure:
            context = self.arguments.context
            ours = self._given_names.values()
            pending = context.layersToLoadOnCompletion()
            context.setLayersToLoadOnCompletion(
                {key: pending[key] for key in pending if key not in ours}
            )

    def wants(self, *names: str) -> bool:
        return any(name in self._wanted for name in names)

    def raster(self, name: str, kind: type = np.float32) -> Canvas:
        """A canvas that becomes the output `name`, or is only worked on if that is not wanted."""
        if name in self._files:
            path = self._files[name].scratch("canvas.tif")
        else:
            path = Path(self._cleanup.enter_context(tempfile.TemporaryDirectory())) / "canvas.tif"
        self._canvases[name] = canvas = Canvas(path, self.inputs.grid, kind)
        self._cleanup.callback(canvas.close)
        return canvas

    def count_raster(self, name: str, highest: int) -> Canvas:
        return self.raster(name, rasters.count_type(highest))

    def table(self, name: str, table: Table) -> None:
        if self.wants(name):
            self._tables[name] = table

    def text(self, name: str, text: str) -> None:
        self._files[name].path.write_text(text, encoding="utf-8")

    def commit(self) -> dict[str, Any]:
        arguments, log = self.arguments, self.inputs.log
        for name, staged in self._files.items():
            if name in self._canvases:
                self._canvases[name].save(staged.path, log)
            elif name in self._tables:
                self._tables[name].save(staged.path, arguments.context)
        # The last moment to cancel.
        log.update(1)
        for name, table in self._tables.items():
            if name not in self._files:
                sink, self.results[name] = arguments.algorithm.parameterAsSink(
                    {name: QgsProcessing.TEMPORARY_OUTPUT} | arguments.values,
                    name,
                    arguments.context,
                    table.fields,
                    table.shape,
                    table.crs,
                )
                if sink is None:
                    raise InputError(
                        tr(
                            "{parameter} cannot be created. Choose another destination.",
                            parameter=arguments.label(name),
                        )
                    )
                table.pour(sink, self.results[name])
        for name, staged in self._files.items():
            staged.commit()
            self.results[name] = self._given_names[name]
        self._style_loaded_layers()
        return self.results

    def _style_loaded_layers(self) -> None:
        context, algorithm = self.arguments.context, self.arguments.algorithm
        for name in self._wanted & self.results.keys():
            if context.willLoadLayerOnCompletion(self.results[name]):
                details = context.layerToLoadOnCompletionDetails(self.results[name])
                details.setPostProcessor(Styler(style_for(algorithm.name(), name)))

    def _target(self, definition: Any) -> Path | None:
        """The file of a destination; None if it is skipped, in memory or in a database."""
        arguments, name = self.arguments, definition.name()
        values = arguments.values
        # A script that leaves out a report or a table that is on by default still expects it.
        if name not in values and name in ("REPORT", "TABLE") and definition.createByDefault():
            values = {name: QgsProcessing.TEMPORARY_OUTPUT}
        value = values.get(name)
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            value = value.sink
        if isinstance(value, QgsProperty):
            value = value.valueAsString(arguments.context.expressionContext())[0]
        if not value:
            return None
        self._wanted.add(name)
        if definition.type() == "sink" and (
            value == QgsProcessing.TEMPORARY_OUTPUT or PROVIDER_PREFIX.match(str(value))
        ):
            return None
        algorithm = arguments.algorithm
        read = (
            algorithm.parameterAsFileOutput
            if definition.type() == "fileDestination"
            else algorithm.parameterAsOutputLayer
        )
        self._given_names[name] = read(values, name, arguments.context)
        return Path(self._given_names[name])
