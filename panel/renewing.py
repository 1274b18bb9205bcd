"""Renews a plan's coverage, links and other derived tables when edits of its sites are saved."""

import tempfile
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext, QgsProject

from ..algorithms.plans.derived import Renewal
from ..algorithms.plans.format.package import manifest_of
from ..algorithms.plans.format.site_table import completed
from ..algorithms.plans.plan import Plan
from ..algorithms.reading.tables.rows import Rows
from ..algorithms.studies.pooling import NoRows, read_whole
from ..algorithms.writing.project import file_and_table
from ..algorithms.writing.run_folders import RunFolder
from ..core import InputError
from ..support.translation import tr
from .messages import warn
from .task import Task
from .work_queue import WorkQueue


class Renewer:
    """Looks after the plan of one layer of sites. Use it from the main thread."""

    def __init__(self) -> None:
        self._queue, self._task = WorkQueue(), Task()

    @property
    def is_busy(self) -> bool:
        return self._queue.is_busy

    def renew(self, layer: Any) -> None:
        self.stop()
        self._task, (self._path, _) = Task(), file_and_table("ogr", layer.source())
        provider, task, path = layer.dataProvider(), self._task, self._path
        if layer.subsetString():
            self._tell(tr("A plan is read whole. Clear the filter of its sites."))
            return
        try:
            records = read_whole(layer.name(), provider.getFeatures, provider.featureCount())
        except NoRows as error:
            self._tell(str(error))
            return
        rows = Rows(layer.name(), provider.fields(), layer.crs(), records, True, "GPKG")
        self._queue.submit(lambda: task.attempt(_worked_out, task, path, rows), self._take)

    def stop(self) -> None:
        self._task.is_stopped = True
        self._queue.forget()

    def _take(self, found: tuple[Renewal, RunFolder] | str) -> None:
        if isinstance(found, str):
            self._tell(found)
            return
        (context := QgsProcessingContext()).setProject(QgsProject.instance())
        try:
            found[0].put_in_place(context)
        except (OSError, InputError) as error:
            self._tell(str(error))
        finally:
            found[1].discard()

    def _tell(self, reason: str) -> None:
        text = tr(
            "Your edits are saved, but the coverage and the links of {plan} may be out of date."
        )
        if reason:
            warn(f"{text.format(plan=self._path.name)} {reason}")


def _worked_out(task: Task, path: Path, rows: Rows) -> tuple[Renewal, RunFolder] | str:
    if (manifest := manifest_of(path)) is None:
        return ""
    plan = Plan(path, completed(rows, manifest, path, task.log), task.log)
    job, folder = task.job(plan.study()), RunFolder(Path(tempfile.gettempdir()))
    try:
        return Renewal.of(plan, job, folder.path), folder
    except BaseException:
        folder.discard()
        raise
