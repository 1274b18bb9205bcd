"""Puts live layers on the canvas. The project, its layer tree and the plan's file are untouched."""

import time
from collections import deque
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt import sip

from ..algorithms.plans.format.schema import COVERAGE, LINKS, VIEWS
from ..algorithms.writing.project import file_and_table
from .listening import Listening

# Seconds for which the canvas may finish its drawing. In a drag it would otherwise never do so.
PATIENCE = 0.3
# From the top, beneath the sites.
ORDER = "violations", "failures", "places", "room", "gains", LINKS, VIEWS, COVERAGE


class LiveMap:
    """Swaps a plan's stored layers for live ones, wherever the user has them switched on."""

    def __init__(self, canvas: Any, layer: Any, path: Path) -> None:
        self._canvas, self._layer, self._path = canvas, layer, path
        self._own: list[Any] = canvas.layers()
        self._plan: dict[str, Any] | None = None
        self._advice: dict[str, Any] = {}
        # The canvas only borrows them, and may still be drawing the last ones.
        self._lent: deque[list[Any]] = deque(maxlen=3)
        self._is_swapping, self._due = False, 0.0
        self._listening = Listening()
        self._soon = self._listening.timer(5, self._swap_when_idle)
        self._listening.to(canvas.layersChanged, self._take_note)

    def show_plan(self, layers: dict[str, Any]) -> None:
        """Show these live layers, and hide the stored ones, which are out of date."""
        self._plan = layers
        self._ask_for_swap()

    def show_advice(self, layers: dict[str, Any]) -> None:
        if layers or self._advice:
            self._advice = layers
            self._ask_for_swap()

    def close(self) -> None:
        self._listening.stop()
        self._plan, self._advice = None, {}
        self._swap()

    def _take_note(self) -> None:
        if not self._is_swapping:
            lent = [each for layers in self._lent for each in layers]
            self._own = [each for each in self._canvas.layers() if each not in lent]
            self._swap()

    def _ask_for_swap(self) -> None:
        if not self._soon.isActive():
            self._due = time.monotonic() + PATIENCE
            self._swap_when_idle()

    def _swap_when_idle(self) -> None:
        if self._canvas.isDrawing() and time.monotonic() < self._due:
            self._soon.start()
        else:
            self._swap()

    def _swap(self) -> None:
        stored = {} if self._plan is None else self._stored_tables()
        live_layers, layers = (self._plan or {}) | self._advice, []
        loose = [each for each in ORDER if each in live_layers and each not in stored.values()]
        for each in (each for each in self._own if not sip.isdeleted(each)):
            if (table := stored.get(each.id())) is None:
                layers.append(each)
            elif table in live_layers and live_layers[table] not in layers:
                layers.append(live_layers[table])
            if each is self._layer:
                layers += [live_layers[name] for name in loose]
        self._lent.append(list(live_layers.values()))
        self._is_swapping = True
        try:
            self._canvas.setLayers(layers)
        finally:
            self._is_swapping = False

    def _stored_tables(self) -> dict[str, str]:
        """Return the plan's stored tables, by the id of each layer that shows one."""
        tables = {}
        for id_, layer in QgsProject.instance().mapLayers().items():
            if layer.providerType() in ("ogr", "gdal") and layer is not self._layer:
                path, table = file_and_table(layer.providerType(), layer.source())
                if path == self._path and table in (COVERAGE, LINKS, VIEWS):
                    tables[id_] = table
        return tables
