"""Notices when edits of a plan's sites are saved, whether or not the panel is open."""

import importlib
from collections.abc import Iterable
from functools import partial
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt import sip

from ..algorithms.writing.project import file_and_table
from ..dependencies import packages
from .listening import Listening
from .work_queue import WorkQueue

# A layer with these fields may be a plan's sites. Its file's manifest decides.
TELLING_FIELDS = {"site", "status", "relay"}


class SaveWatcher:
    def __init__(self) -> None:
        project, self._listening = QgsProject.instance(), Listening()
        self._layers: dict[str, tuple[Listening, WorkQueue]] = {}
        self._renewers: dict[str, Any] = {}
        self._listening.to(project.layersAdded, self._watch)
        self._listening.to(project.layersWillBeRemoved, self._let_go_of)
        self._watch(project.mapLayers().values())

    def close(self) -> None:
        self._listening.stop()
        self._let_go_of(list(self._layers))
        for each in self._renewers.values():
            each.stop()

    def _watch(self, layers: Iterable[Any]) -> None:
        for layer in filter(may_be_sites, layers):
            listening, loading = self._layers[layer.id()] = Listening(), WorkQueue()
            begin = partial(loading.submit, partial(load, ".renewing"), partial(self._renew, layer))
            listening.to(layer.afterCommitChanges, begin)

    def _let_go_of(self, ids: list[str]) -> None:
        for listening, loading in filter(None, (self._layers.pop(each, None) for each in ids)):
            listening.stop()
            loading.forget()

    def _renew(self, layer: Any, loaded: Any) -> None:
        if not (isinstance(loaded, str) or sip.isdeleted(layer)):
            self._renewers.setdefault(layer.source(), loaded.Renewer()).renew(layer)


def may_be_sites(layer: Any) -> bool:
    if not (isinstance(layer, QgsVectorLayer) and layer.providerType() == "ogr"):
        return False
    path, table = file_and_table("ogr", layer.source())
    is_first = path.suffix.lower() == ".gpkg" and table in ("", "sites")
    return is_first and TELLING_FIELDS.issubset(layer.fields().names())


def load(name: str) -> Any:
    """Import a module of the panel, which is slow for numba's sake, or return why it cannot be."""
    return packages.obstacle(packages.ALWAYS) or importlib.import_module(name, __package__)
