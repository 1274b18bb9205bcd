"""Keeps the advice in step with the plan, with the selection, and with “Where next?”."""

from functools import partial
from typing import Any

from ..algorithms.studies.manifest import PROPOSED
from ..support.translation import tr
from . import advice
from .advice import Advice
from .dock import PlanDock, say
from .errand import Errand
from .lane import Lane
from .listening import Listening
from .live_map import LiveMap
from .picture import Picture

# Milliseconds without an edit before advice is sought, since that takes the cores for seconds.
CALM = 300


class Adviser:
    """`shown` is the advice on the map. It goes as soon as the plan changes."""

    def __init__(self, dock: PlanDock, layer: Any, live_map: LiveMap) -> None:
        self._dock, self._layer, self._map = dock, layer, live_map
        self.shown: Advice | None = None
        self._picture: Picture | None = None
        self._errand: Errand | None = None
        self._lane, self._listening = Lane(), Listening()
        self._soon = self._listening.timer(CALM, self._seek)
        self._listening.to(layer.selectionChanged, self._start_again)
        self._listening.to(dock.where_next.toggled, self._start_again)

    def follow(self, picture: Picture | None) -> None:
        """With None, it waits for the next picture."""
        self._picture = picture
        self._start_again()

    def close(self) -> None:
        self._listening.stop()
        self._withdraw()

    def _start_again(self, *_: Any) -> None:
        self._withdraw()
        self._soon.start()

    def _withdraw(self) -> None:
        self._lane.forget()
        if self._errand:
            self._errand.is_stopped = True
        self._show(self._dock.move_sites.toolTip())

    def _seek(self) -> None:
        if (picture := self._picture) is None:
            return
        selected = self._layer.selectedFeatureIds()
        rows = {each.number: each for each in picture.rows if [each.feature] == selected}
        site = next((each for each in picture.sites if each.number in rows), None)
        work: Any
        if self._dock.where_next.isChecked() and picture.study.demand:
            work, hint = partial(advice.for_one_more, picture=picture), ""
            text = tr("Looking for the best place for one more site…")
        elif site:
            row = rows[site.number]
            work = partial(advice.for_site, picture=picture, site=site, feature=row.feature)
            text = tr("Looking for other places for site {site}…", site=site.number)
            hint = tr("A revision may move it, unless you press Keep.") * (row.status == PROPOSED)
        else:
            return
        self._show(text)
        self._errand = errand = Errand()
        self._lane.submit(partial(errand.attempt, work, errand), partial(self._show, hint=hint))

    def _show(self, found: Advice | str, hint: str = "") -> None:
        self.shown = None if isinstance(found, str) else found
        say(self._dock.advice, found if isinstance(found, str) else f"{found.text} {hint}".strip())
        self._map.show_advice(self.shown.layers if self.shown else {})
