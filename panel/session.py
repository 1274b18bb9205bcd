"""Connects a plan's layer to the panel: edits go to the follower, and snapshots to the dock."""

from functools import partial
from itertools import islice
from typing import Any

from qgis.core import QgsFeature, QgsGeometry
from qgis.gui import QgsMapToolPan
from qgis.PyQt.QtCore import QItemSelectionModel
from qgis.utils import iface

from ..algorithms.plans.group import retitle
from ..algorithms.reading.tables.rows import Rows
from ..algorithms.sites.titles import percent_text
from ..algorithms.studies.pooling import NoRows, read_whole
from ..algorithms.writing.project import file_and_table
from ..support.translation import tr
from .adviser import Adviser
from .dock import PlanDock
from .editing import Editor, Values
from .follower import Follower
from .listening import Listening
from .live_map import LiveMap
from .scene import MOST_SITES, too_large
from .site_table import SiteTable
from .site_tool import SiteTool
from .snapshot import MountPlaces, Row, Snapshot
from .task import Task
from .work_queue import WorkQueue

# Milliseconds after which figures that wait for newer ones turn grey.
OUTDATED = 150
MOST_LISTED = 5
EDITS = "featureAdded", "featureDeleted", "geometryChanged", "attributeValueChanged"
UPHEAVALS = "afterCommitChanges", "afterRollBack", "dataChanged", "updatedFields"


class Session:
    """Follows one plan. `records` are copies of its features after the last edit."""

    def __init__(self, dock: PlanDock, layer: Any) -> None:
        self._dock, self.layer = dock, layer
        self._begin()

    def _begin(self) -> None:
        dock, layer, canvas = self._dock, self.layer, iface.mapCanvas()
        path, _ = file_and_table("ogr", layer.source())
        self.records: list[Any] = []
        self.mounts: MountPlaces | None = None
        self._saved: Rows | None = None
        self._task, self._queue, self._listening = Task(), WorkQueue(), Listening()
        self._follower, self._map = Follower(path, self._task), LiveMap(canvas, layer, path)
        self.editor, self.adviser = Editor(layer), Adviser(dock, layer, self._map)
        self._table, self._tool = SiteTable(self.editor.change), SiteTool(canvas, self)
        self._is_selecting = False
        dock.table.setModel(self._table)
        dock.show_plan(layer.name())
        self._listen()
        if canvas.mapTool() is None or isinstance(canvas.mapTool(), QgsMapToolPan):
            self._use_tool(True)
        self._show_selection()
        self.refresh()

    def close(self) -> None:
        self._listening.stop()
        self._task.is_stopped = True
        self._use_tool(False)
        self._queue.forget()
        self._soon.stop()
        self._outdated.stop()
        self.adviser.close()
        self._map.close()
        self._tool.close()
        self._dock.table.setModel(None)

    def refresh(self, *_: Any) -> None:
        """Schedule one new reading of the layer, however many signals an edit sends."""
        self._queue.forget()
        self.adviser.follow(None)
        self._soon.start()

    def preview(self, feature: int, values: Values, point: Any) -> None:
        """Show what an edit would give, without making it."""
        if self._saved is None or not self.records:
            return
        records = list(map(QgsFeature, self.records))
        for record in (each for each in records if each.id() == feature):
            for field, value in values.items():
                record[field] = value
            if point is not None:
                record.setGeometry(QgsGeometry.fromPointXY(point))
        self.adviser.follow(None)
        self._compute(records, is_preview=True)

    def row_of(self, feature: int) -> Row | None:
        return next((each for each in self._table.rows if each.feature == feature), None)

    def _listen(self) -> None:
        dock, layer, listening = self._dock, self.layer, self._listening
        self._soon = listening.timer(0, self._read)
        self._outdated = listening.timer(OUTDATED, dock.show_outdated)
        for signal, slot in (
            *((getattr(layer, name), self.refresh) for name in EDITS),
            *((getattr(layer, name), self._read_saved_too) for name in UPHEAVALS),
            (layer.subsetStringChanged, self._read_saved_too),
            (layer.dataSourceChanged, listening.timer(0, self._begin_again).start),
            (layer.nameChanged, lambda: dock.show_plan(layer.name())),
            (layer.selectionChanged, self._show_selection),
            (dock.table.selectionModel().selectionChanged, self._select),
            (dock.keep.clicked, lambda *_: self.editor.keep()),
            (dock.refuse.clicked, lambda *_: self.editor.refuse()),
            (dock.delete.clicked, lambda *_: self.editor.delete()),
            (dock.move_sites.clicked, self._use_tool),
            (iface.mapCanvas().mapToolSet, self._show_tool),
            (iface.mapCanvas().extentsChanged, self._tool.mark_selected),
        ):
            listening.to(signal, slot)

    def _begin_again(self) -> None:
        """Start again after the file was rewritten, since it may hold another study."""
        self.close()
        self._dock.show_figures(tr("Reading the plan…"))
        self._begin()

    def _read_saved_too(self, *_: Any) -> None:
        self._saved = None
        self.refresh()

    def _read(self) -> None:
        layer = self.layer
        try:
            self.records = _first_of(layer, layer.name())
            if self._saved is None:
                provider = layer.dataProvider()
                self._saved = self._rows(provider.fields(), _first_of(provider, layer.name()))
        except NoRows as error:
            self.records = []
            self._take(False, str(error))
        else:
            self._compute(self.records)
        self._tool.mark_selected()

    def _rows(self, fields: Any, records: list[Any]) -> Rows:
        return Rows(self.layer.name(), fields, self.layer.crs(), records, True, "GPKG")

    def _compute(self, records: list[Any], is_preview: bool = False) -> None:
        layer = self.layer
        if layer.subsetString() or len(records) > MOST_SITES:
            whole = tr("A plan is read whole. Clear the filter of its sites.")
            self._take(is_preview, whole if layer.subsetString() else too_large())
            return
        rows = self._rows(layer.fields(), records)
        work = partial(self._task.attempt, self._follower.snapshot, rows, self._saved)
        self._queue.submit(work, partial(self._take, is_preview))
        if not self._outdated.isActive() and self._table.rows:
            self._outdated.start()

    def _take(self, is_preview: bool, snapshot: Snapshot | str) -> None:
        self._outdated.stop()
        if isinstance(snapshot, str):
            self._dock.show_figures(snapshot)
            self._map.show_plan({})
            self._show_rows([each._replace(adds=None, violation="") for each in self._table.rows])
            return
        coverage = "" if snapshot.coverage is None else percent_text(snapshot.coverage, 2)
        self._dock.show_figures(
            _warnings_of(snapshot),
            coverage,
            _change_of(snapshot),
            snapshot.verdict.bound,
            _requirements_of(snapshot),
        )
        self._dock.where_next.setEnabled(snapshot.coverage is not None)
        self._map.show_plan(snapshot.layers)
        self._show_rows(snapshot.rows)
        self.editor.highest, self.mounts = snapshot.highest, snapshot.mounts
        if not is_preview:
            self.adviser.follow(snapshot)
            retitle(self.layer, snapshot.title)

    def _show_rows(self, rows: list[Row]) -> None:
        self._table.show(rows)
        self._show_selection()

    def _show_selection(self, *_: Any) -> None:
        dock, features = self._dock, self.layer.selectedFeatureIds()
        for button in (dock.keep, dock.refuse, dock.delete):
            button.setEnabled(bool(features))
        self._tool.mark_selected()
        if not self._is_selecting:
            self._is_selecting = True
            replace = QItemSelectionModel.SelectionFlag.ClearAndSelect
            dock.table.selectionModel().select(self._table.selection_of(features), replace)
            self._is_selecting = False

    def _select(self, *_: Any) -> None:
        if not self._is_selecting:
            self._is_selecting = True
            places = (each.row() for each in self._dock.table.selectionModel().selectedRows())
            self.layer.selectByIds([self._table.rows[place].feature for place in places])
            self._is_selecting = False

    def _use_tool(self, is_wanted: bool) -> None:
        if is_wanted:
            iface.mapCanvas().setMapTool(self._tool)
        elif iface.mapCanvas().mapTool() is self._tool:
            iface.actionPan().trigger()
        self._show_tool()

    def _show_tool(self, *_: Any) -> None:
        self._dock.move_sites.setChecked(iface.mapCanvas().mapTool() is self._tool)


def _first_of(source: Any, name: str) -> list[Any]:
    """Read just enough features to tell whether there are too many."""

    def read(features: Any) -> list[Any]:
        records = list(islice(features, MOST_SITES + 1))
        features.close()
        return records

    return read_whole(name, source.getFeatures, min(source.featureCount(), MOST_SITES), read)


def _change_of(snapshot: Snapshot) -> str:
    parts, now, saved = [snapshot.caption], snapshot.coverage, snapshot.saved_coverage
    if now is not None and saved is not None and abs(now - saved) > 1e-9:
        parts.append(tr("{change:+.2f} points since it was saved.", change=now - saved))
    if (networks := snapshot.networks) is not None:
        several = tr("The sites form {count} separate networks.", count=networks)
        parts.append(several if networks > 1 else tr("The sites form one network."))
    return " ".join(filter(None, [*parts, snapshot.verdict.spend]))


def _requirements_of(snapshot: Snapshot) -> str:
    """List the requirements that fail, and then those that have the least to spare."""
    findings, survives = snapshot.findings, snapshot.study.tender.survives_loss
    shares = [(each.worst if survives else each.got, each) for each in findings]
    shares.sort(
        key=lambda pair: (pair[1].passes, pair[0] == 100, pair[0] - pair[1].listed.need.share)
    )
    text = tr("{name}: {got} of {need:g}%")
    lines = [
        "✗✓"[each.passes]
        + " "
        + text.format(name=each.listed.name, got=percent_text(share), need=each.listed.need.share)
        for share, each in shares[:MOST_LISTED]
    ]
    met = tr(
        "Requirements met: {met:,} of {count:,}",
        met=sum(each.passes for each in findings),
        count=len(findings),
    )
    return "\n".join([met, *lines]) if findings else ""


def _warnings_of(snapshot: Snapshot) -> str:
    return " ".join([*snapshot.verdict.failures, *snapshot.warnings[:2]])
