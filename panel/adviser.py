"""Keeps the advice in step with the plan, with the selection, and with “Where next?”."""

from functools import partial
from typing import Any

from ..algorithms.sites.columns import PROPOSED
from ..support.translation import tr
from . import advice
from .advice import Advice
from .dock import PlanDock, say
from .listening import Listening
from .live_map import LiveMap
from .snapshot import Snapshot
from .task import Task
from .work_queue import WorkQueue

# Milliseconds without an edit before advice is sought, since that takes the cores for seconds.
CALM = 300


class Adviser:
    """Seeks advice in the background. `shown` is on the map until the plan changes."""

    def __init__(self, dock: PlanDock, layer: Any, live_map: LiveMap) -> None:
        self._dock, self._layer, self._map = dock, layer, live_map
        self.shown: Advice | None = None
        self._snapshot: Snapshot | None = None
        self._task: Task | None = None
        self._queue, self._listening = WorkQueue(), Listening()
        self._soon = self._listening.timer(CALM, self._seek)
        self._listening.to(layer.selectionChanged, self._start_again)
        self._listening.to(dock.where_next.toggled, self._start_again)

    def follow(self, snapshot: Snapshot | None) -> None:
        """Advise on a new snapshot. None withdraws the advice until the next one."""
        self._snapshot = snapshot
        self._start_again()

    def close(self) -> None:
        self._listening.stop()
        self._withdraw()

    def _start_again(self, *_: Any) -> None:
        self._withdraw()
        self._soon.start()

    def _withdraw(self) -> None:
        self._queue.forget()
        if self._task:
            self._task.is_stopped = True
        self._show(self._dock.move_sites.toolTip())

    def _seek(self) -> None:
        if (snapshot := self._snapshot) is None:
            return
        selected = self._layer.selectedFeatureIds()
        rows = {each.number: each for each in snapshot.rows if [each.feature] == selected}
        site = next((each for each in snapshot.sites if each.number in rows), None)
        work: Any
        if self._dock.where_next.isChecked() and snapshot.study.demand:
            work, hint = partial(advice.for_one_more, snapshot=snapshot), ""
            text = tr("Looking for the best place for one more site…")
        elif site:
            row = rows[site.number]
            work = partial(advice.for_site, snapshot=snapshot, site=site, feature=row.feature)
            text = tr("Looking for other places for site {site}…", site=site.number)
            hint = tr("A revision may move it, unless you press Keep.") * (row.status == PROPOSED)
        else:
            return
        self._show(text)
        self._task = task = Task()
        self._queue.submit(partial(task.attempt, work, task), partial(self._show, hint=hint))

    def _show(self, found: Advice | str, hint: str = "") -> None:
        self.shown = None if isinstance(found, str) else found
        say(self._dock.advice, found if isinstance(found, str) else f"{found.text} {hint}".strip())
        self._map.show_advice(self.shown.layers if self.shown else {})
