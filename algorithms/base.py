"""What all the algorithms share: their description, and the frame around a run."""

from __future__ import annotations

from contextlib import closing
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

from ..dependencies import packages
from ..translation import tr
from .declare import text_file

if TYPE_CHECKING:
    from ..core import Progress
    from .layers.inputs import Inputs
    from .writing.outputs import Outputs

ICON = Path(__file__).parents[1] / "resources" / "icon.svg"


class About(NamedTuple):
    """How an algorithm shows in the toolbox. `tags` are separated by commas."""

    title: str
    group: str
    summary: str
    help: str
    tags: str


class Algorithm(QgsProcessingAlgorithm):
    ID: str
    NEEDS: tuple[packages.Package, ...] = packages.ALWAYS

    def about(self) -> About:
        raise NotImplementedError

    def declare(self) -> list[Any]:
        """The parameters and outputs, in the dialog's order."""
        raise NotImplementedError

    def perform(self, inputs: Inputs, outputs: Outputs, progress: Progress) -> None:
        raise NotImplementedError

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

    def initAlgorithm(self, configuration: Any = None) -> None:
        for each in self.declare():
            if isinstance(each, QgsProcessingOutputDefinition):
                self.addOutput(each)
            else:
                self.addParameter(each)

    def checkParameterValues(self, parameters: Any, context: Any) -> tuple[bool, str]:
        # QGIS refuses text files that we can read, such as those in UTF-16.
        stand_in = QgsVectorLayer("Point", "", "memory")
        sources = {each.name() for each in self.parameterDefinitions() if each.type() == "source"}
        checked = {
            name: stand_in if name in sources and text_file(value) else value
            for name, value in _plain(parameters).items()
        }
        return super().checkParameterValues(checked, context)

    def processAlgorithm(self, parameters: Any, context: Any, feedback: Any) -> dict[str, Any]:
        outcome = packages.obstacle(self.NEEDS) or self._process(parameters, context, feedback)
        if isinstance(outcome, dict):
            return outcome
        # QGIS never frees the frames of an error that it catches, nor do packages that keep one
        # from their import. So this frame holds no layer or open file, and `_process` raises none.
        del parameters, context, feedback
        raise QgsProcessingException(outcome)

    def _process(self, parameters: Any, context: Any, feedback: Any) -> dict[str, Any] | str:
        """The results, or else what went wrong."""
        from ..core import Cancelled, InputError
        from .layers.arguments import Arguments
        from .layers.inputs import Inputs
        from .layers.log import Log
        from .writing.outputs import Outputs

        arguments, log = Arguments(self, _plain(parameters), context), Log(feedback)
        try:
            with closing(Inputs(arguments, log)) as inputs, Outputs(inputs) as outputs:
                if arguments.given("SCHEDULER"):
                    inputs.workers  # noqa: B018 - connect first, so that a bad address fails at once
                self.perform(inputs, outputs, log)
                return outputs.commit()
        except Cancelled:
            return tr("Cancelled. Nothing was written.")
        except (InputError, OSError) as error:
            return str(error)
        except MemoryError:
            return tr("The machine ran out of memory. Close other programs, or clip the DEM.")


def _plain(parameters: dict[str, Any]) -> dict[str, Any]:
    """QGIS would read a numpy number as 0 without a word, and does not take a Path."""
    plain = {
        name: value.item() if isinstance(value, np.generic) else value
        for name, value in parameters.items()
    }
    return {
        name: str(value) if isinstance(value, PurePath) else value for name, value in plain.items()
    }
