"""Edits of a plan's sites. Each is one step in QGIS's own edit buffer, and nothing here saves."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from qgis.core import QgsFeature, QgsFeatureRequest, QgsGeometry
from qgis.utils import iface

from ..algorithms.equipment.interface import all_equipment
from ..algorithms.reading.tables.numbers import is_empty
from ..algorithms.sites.columns import EXISTING, HEIGHT, KEEP, REFUSED
from ..algorithms.studies.pooling import NoRows, read_whole
from ..support.translation import tr
from .messages import warn

Values = Mapping[str, Any]


class Editor:
    """Edits a plan's layer. `highest` is the highest site number given so far."""

    def __init__(self, layer: Any) -> None:
        self._layer, self.highest = layer, 0

    def change(self, feature: int, values: Values, point: Any = None) -> None:
        def edit() -> None:
            self._fill(self._record(feature), values)
            if point is not None:
                self._layer.changeGeometry(feature, QgsGeometry.fromPointXY(point))

        self._command(tr("Change a site"), edit)

    def add(self, point: Any, values: Values) -> None:
        record = QgsFeature(self._layer.fields())
        record.setGeometry(QgsGeometry.fromPointXY(point))
        # With a number of its own, its label on the map is that in the table.
        own = {"site": self.highest + 1, "status": KEEP}
        for field, value in {**values, **own}.items():
            if record.fields().indexOf(field) >= 0:
                record[field] = value
        self.highest += 1
        self._command(tr("Add a site"), lambda: self._layer.addFeature(record))

    def keep(self) -> None:
        self._set_status(tr("Keep sites"), KEEP)

    def refuse(self) -> None:
        self._set_status(tr("Refuse sites"), REFUSED)

    def delete(self) -> None:
        self._command(tr("Delete sites"), self._layer.deleteSelectedFeatures)

    def _set_status(self, title: str, status: str) -> None:
        def edit() -> None:
            for record in map(self._record, self._layer.selectedFeatureIds()):
                # An existing site stays anyway.
                if not (status == KEEP and record["status"] == EXISTING):
                    self._fill(record, {"status": status})

        self._command(title, edit)

    def _record(self, feature: int) -> Any:
        features = partial(self._layer.getFeatures, QgsFeatureRequest(feature))
        return read_whole(self._layer.name(), features, 1)[0]

    def _fill(self, record: Any, values: Values) -> None:
        if HEIGHT.name in values:
            # These would contradict the new height, and the next revision works them out again.
            own = (column for each in all_equipment() for column in each.own_columns)
            values = {**{each.name: None for each in own if each.compute}, **values}
        for field, value in values.items():
            if (index := record.fields().indexOf(field)) < 0:
                continue
            if record[index] != value and not (is_empty(record[index]) and is_empty(value)):
                self._layer.changeAttributeValue(record.id(), index, value)

    def _command(self, title: str, edit: Callable[[], Any]) -> None:
        layer = self._layer
        if not (layer.isEditable() or layer.startEditing()):
            warn(tr("This plan cannot be edited. Check that its file is not read-only."))
            return
        # QGIS undoes and saves in the active layer.
        iface.setActiveLayer(layer)
        layer.beginEditCommand(title)
        try:
            edit()
        except NoRows as error:
            warn(str(error))
        finally:
            layer.endEditCommand()
        layer.triggerRepaint()
