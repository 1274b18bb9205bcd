"""The base class of all the algorithms."""

from __future__ import annotations

from functools import partial
from pathlib import Path, PurePath
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingOutputDefinition,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QIcon

from ...dependencies import packages
from ...dependencies.warm_up import WARM_UP
from ...support.translation import tr
from ..parameters.declare import advanced
from ..parameters.files import existing_file, table_file, why_unopened
from ..writing.project import likely_layer
from .qgis_thread import QgisThread

if TYPE_CHECKING:
    from .hints import Arguments, Job, Outputs, Study
    from .run import Run

ROOT = Path(__file__).absolute().parents[2]
ICON = ROOT / "resources" / "icon.svg"


class About(NamedTuple):
    """How an algorithm shows in the toolbox. `tags` are separated by commas."""

    title: str
    group: str
    summary: str
    help: str
    tags: str


class Algorithm(QgsProcessingAlgorithm):
    ID: str
    # The inputs that the dialog opens with, in its order. All others are advanced.
    ESSENTIALS: tuple[str, ...]
    NEEDS: tuple[packages.Package, ...] = packages.ALWAYS
    # The groups of kernels that are precompiled for it.
    KERNELS: tuple[str, ...] = ()

    def about(self) -> About:
        raise NotImplementedError

    def declare(self) -> list[Any]:
        raise NotImplementedError

    def study(self, arguments: Arguments) -> Study[Any]:
        """Build the study from the parameters. No later step reads them."""
        raise NotImplementedError

    def perform(self, job: Job[Any], outputs: Outputs) -> None:
        raise NotImplementedError

    def carry_out(self, run: Run) -> dict[str, Any]:
        return run.study(self.study(run.arguments), self.perform)

    def createInstance(self) -> Algorithm:
        return type(self)()

    def name(self) -> str:
        return self.ID

    def displayName(self) -> str:
        return self.about().title

    def groupId(self) -> str:
        return self.about().group

    def group(self) -> str:
        return {
            "visibility": tr("Visibility"),
            "siting": tr("Siting"),
            "plans": tr("Plans"),
            "preparation": tr("Preparation"),
        }[self.groupId()]

    def shortDescription(self) -> str:
        return self.about().summary

    def shortHelpString(self) -> str:
        return f"{self.about().summary}\n{self.about().help}"

    def tags(self) -> list[str]:
        return [tag.strip() for tag in self.about().tags.split(",")]

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(ICON.with_name(f"{self.groupId()}.svg"))

    def helpUrl(self) -> str:
        # A clone has only the manual's source.
        pages = ROOT / "help" / f"{self.ID}.html", ROOT / "docs" / "reference.md"
        return next(filter(Path.exists, pages), pages[-1]).as_uri()

    def initAlgorithm(self, configuration: Any = None) -> None:
        declared = self.declare()
        first = {name: place for place, name in enumerate(self.ESSENTIALS)}
        for each in sorted(declared, key=lambda each: first.get(each.name(), len(first))):
            if isinstance(each, QgsProcessingOutputDefinition):
                self.addOutput(each)
            elif each.name() in first or each.isDestination():
                self.addParameter(each)
            else:
                self.addParameter(advanced(each))

    def createCustomParametersWidget(self, parent: Any = None) -> None:
        """Start precompiling and choose default layers. QGIS calls this as a dialog opens."""
        WARM_UP.begin(self.KERNELS)
        for name, kind in (("INPUT", "raster"), ("OBSERVERS", "source")):
            if (definition := self.parameterDefinition(name)) and definition.type() == kind:
                definition.setGuiDefaultValueOverride(likely_layer(name))
        if self.groupId() == "plans":
            self.parameterDefinition("INPUT").setGuiDefaultValueOverride(likely_layer("PLAN"))
        # The plan replaces these outputs only in the dialog, since a saved model copies the
        # default.
        for name in ("OUTPUT", "COVERAGE_RASTER", "LINKS"):
            if self.parameterDefinition("PLAN") and (definition := self.parameterDefinition(name)):
                definition.setCreateByDefault(False)

    def validateInputCrs(self, parameters: Any, context: Any) -> bool:
        """Every input is brought to the DEM's CRS, so QGIS need not warn that they differ."""
        return True

    def checkParameterValues(self, parameters: Any, context: Any) -> tuple[bool, str]:
        # QGIS refuses text files that we can read, such as those in UTF-16.
        placeholder = QgsVectorLayer("Point", "", "memory")
        sources = {each.name() for each in self.parameterDefinitions() if each.type() == "source"}
        checked = {
            name: placeholder if name in sources and table_file(value) else value
            for name, value in _plain(parameters).items()
        }
        is_fine, message = super().checkParameterValues(checked, context)
        for each in () if is_fine else self.parameterDefinitions():
            value = checked.get(each.name())
            is_file = each.type() in ("raster", "source") and existing_file(value)
            if is_file and not each.checkValueIsAcceptable(value, context):
                cause = why_unopened(str(value), each.type() == "raster")
                return False, f"“{each.description()}” ({each.name()}): {cause}"
        return is_fine, message

    def processAlgorithm(self, parameters: Any, context: Any, feedback: Any) -> dict[str, Any]:
        qgis_thread = QgisThread(feedback)
        outcome = qgis_thread.serve(
            partial(self._process, _plain(parameters), context, qgis_thread)
        )
        if isinstance(outcome, dict):
            return outcome
        # QGIS never frees the frames of an error that it catches, nor do packages that keep one
        # from their import. So this frame holds no layer or open file, and `_process` raises none.
        del parameters, context, feedback, qgis_thread
        raise QgsProcessingException(outcome)

    def _process(
        self, values: dict[str, Any], context: Any, qgis_thread: QgisThread
    ) -> dict[str, Any] | str:
        with WARM_UP.paused():
            if obstacle := packages.obstacle(self.NEEDS):
                return obstacle
            from .run import run

            return run(self, values, context, qgis_thread)


def _plain(parameters: dict[str, Any]) -> dict[str, Any]:
    """Convert numpy numbers, which QGIS silently reads as 0, and paths, which it refuses."""
    plain = dict(parameters)
    for name, value in parameters.items():
        if isinstance(value, np.generic):
            plain[name] = value.item()
        elif isinstance(value, PurePath):
            plain[name] = str(value)
    return plain
