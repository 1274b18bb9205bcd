"""What the panel's work has in place of a dialog: a log, and a way to stop it."""

from collections.abc import Callable
from typing import Any, TypeVar

from qgis.core import QgsApplication, QgsProject

from ..algorithms.computing.job import Job
from ..algorithms.reading.inputs import Inputs
from ..algorithms.reading.log import Log
from ..algorithms.reading.vectors.opening import Opener
from ..algorithms.running.failures import FORESEEN, explain
from ..algorithms.running.run import labels_of
from ..algorithms.studies.study import Study
from ..core import Cancelled, Threads

Result = TypeVar("Result")


class Task:
    """Background work, and the silent feedback of its `log`. Create it on the main thread."""

    def __init__(self) -> None:
        algorithm = QgsApplication.processingRegistry().algorithmById("viewsite:planreport")
        self.is_stopped, self.log = False, Log(self, labels_of(algorithm))
        self.workers = Threads(QgsApplication.maxThreads())
        self._transform_context = QgsProject.instance().transformContext()

    def job(self, study: Study[Any]) -> Job[Any]:
        """Return a job that opens no layers, since a plan brings its vectors as rows."""
        opener = Opener(None, self._transform_context, _no_layers, self.log)
        return Job(study, Inputs(study, opener), self.workers, self.log)

    def attempt(self, work: Callable[..., Result], *arguments: Any) -> Result | str:
        """Return the result of `work`, or an error message."""
        try:
            return work(*arguments)
        except FORESEEN as error:
            return explain(error, self.log)
        except Cancelled:
            return ""

    def isCanceled(self) -> bool:
        return self.is_stopped

    def _ignore(self, _: Any) -> None:
        pass

    setProgress = setProgressText = pushInfo = pushWarning = _ignore


def _no_layers(*_: Any) -> None:
    raise LookupError("The panel opens no layers.")
