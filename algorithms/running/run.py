"""One run, from its arguments to its results. It is imported and called on one of our threads."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from ...core import Cancelled
from ...core.internal import on_compiling
from ...support.translation import tr
from ..computing.job import Job, start_workers
from ..computing.memory import require_memory_for_tiles
from ..reading.inputs import Inputs
from ..reading.log import Log
from ..reading.rasters.grid import Grid
from ..reading.vectors.opening import Opener
from ..studies.arguments import Arguments
from ..studies.study import Goal, Study
from ..writing.destinations import Claim, claims_of_plan
from ..writing.outputs import Outputs
from .compiling import compile_for
from .failures import FORESEEN, explain
from .qgis_thread import Abandoned, ForwardedFeedback, QgisThread


class Run:
    """One run's arguments, log and opener of layers. Create it on QGIS's thread."""

    def __init__(
        self, algorithm: Any, values: dict[str, Any], context: Any, qgis_thread: QgisThread
    ) -> None:
        self.log = Log(ForwardedFeedback(qgis_thread), labels_of(algorithm))
        self._qgis_thread, self._kernels = qgis_thread, algorithm.KERNELS
        self.arguments = Arguments(algorithm, values, context, qgis_thread.call, self.log)
        self.opener = Opener(context, context.transformContext(), qgis_thread.call, self.log)

    def outputs(self, grid: Grid | None = None, also_read: Sequence[Claim] = ()) -> Outputs:
        on_leaving = self._qgis_thread.on_leaving.append
        return Outputs(self.arguments, self.log, grid, on_leaving, also_read)

    def study(
        self, study: Study[Goal], perform: Callable[[Job[Goal], Outputs], None]
    ) -> dict[str, Any]:
        self.log.announce(tr("Reading the inputs"))
        inputs = Inputs(study, self.opener)
        also_read = claims_of_plan(study) if study.sites.planned else ()
        with self.outputs(inputs.grid, also_read) as outputs:
            with start_workers(study.effort) as workers:
                # Every study needs this much, so a hopeless one ends before reading.
                require_memory_for_tiles(inputs, inputs.longest_range, 16)
                compile_for(inputs, self._kernels)
                perform(Job(study, inputs, workers, self.log), outputs)
            return outputs.commit()


def labels_of(algorithm: Any) -> dict[str, str]:
    """Return the labels of all parameters by id, since a plan's messages name other dialogs'."""
    others = algorithm.provider().algorithms() if algorithm.provider() else []
    return {"DEM": tr("Elevation (DEM)")} | {
        each.name(): each.description()
        for owner in (*others, algorithm)
        for each in owner.parameterDefinitions()
    }


def run(
    algorithm: Any, values: dict[str, Any], context: Any, qgis_thread: QgisThread
) -> dict[str, Any] | str:
    """Run an algorithm, and return its results or an error message."""
    try:
        frame = qgis_thread.call(Run, algorithm, values, context, qgis_thread)
        try:
            with on_compiling(cache(lambda: qgis_thread.post(frame.log.tell_compiling))):
                return algorithm.carry_out(frame)
        except FORESEEN as error:
            return explain(error, frame.log)
    except (Cancelled, Abandoned):
        return tr("Cancelled. Nothing was written.")
