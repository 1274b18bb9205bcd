"""A run's results: checked before the work starts, and all put in place together at its end."""

import tempfile
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingUtils,
)

from ...core import InputError
from ...support.translation import tr
from ..computing.canvas import Canvas, count_type
from ..reading.log import Log
from ..reading.rasters.grid import Grid
from ..reading.tables.numbers import parse_number
from ..studies.arguments import Arguments
from ..symbology.styles import usual_styles
from ..symbology.wedges import with_wedges
from . import containers, destinations, project, rasters, results_viewer, vector_files
from .destinations import PLAN_TYPE, Claim, Destination, claims_of_inputs, require_free
from .run_folders import RunFolder
from .staging import StagedFile
from .vectors import Table

# Shows a plan that is in place, given the context, its path, its output's name and any project.
ShowPlan = Callable[[Any, str, str, Any], None]


class Outputs:
    """A run's results: numbers in `results`, layer names in `titles`, and `styles`.

    Nothing reaches its destination before `commit`. `on_leaving` registers clean-ups that must run
    even if the work never ends. Formats are tried on the `grid`, or on a dummy one.
    """

    def __init__(
        self,
        arguments: Arguments,
        log: Log,
        grid: Grid | None,
        on_leaving: Callable[[Callable[[], None]], None],
        also_read: Sequence[Claim] = (),
    ) -> None:
        self._also_read = also_read
        self.arguments, self.log, self._on_leaving = arguments, log, on_leaving
        self._grid = grid or Grid(QgsCoordinateReferenceSystem("EPSG:4326"), 0, 1, 1, 1, (1, 1))
        self._has_dem = grid is not None
        self.styles = usual_styles()
        self.results: dict[str, Any] = {}
        self.titles: dict[str, str] = {}
        self._destinations: dict[str, Destination] = {}
        self._files: dict[str, StagedFile] = {}
        self._table_names: dict[str, str] = {}
        self._canvases: dict[str, Canvas] = {}
        self._tables: dict[str, Table] = {}
        self._plans: dict[str, ShowPlan] = {}

    def __enter__(self) -> "Outputs":
        arguments, taken = self.arguments, [*claims_of_inputs(self.arguments), *self._also_read]
        read = list(taken)
        names = [name for name, each in arguments.definitions.items() if each.isDestination()]
        with ExitStack() as self._cleanup:
            for name in names:
                if destination := arguments.on_qgis_thread(Destination.of, arguments, name):
                    self._destinations[name] = destination
                    if destination.place:
                        # A plain name may replace a file's sole table, whatever it is called.
                        require_free([Claim(name, destination.place, destination.table)], read)
                    claims = self._prepare(name, destination)
                    require_free(claims, taken)
                    # All results have one CRS, so they can share the file that names it.
                    taken += [each for each in claims if not each.place.endswith(".prj")]
            self._cleanup = self._cleanup.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._cleanup.close()

    def wants(self, *names: str) -> bool:
        return any(name in self._destinations for name in names)

    def is_in_memory(self, name: str) -> bool:
        return self.wants(name) and not self._destinations[name].place

    def raster(self, name: str, kind: type = np.float32, holds: str = "") -> Canvas:
        """Return a canvas for the output `name`, or a scratch one if that is not wanted."""
        if name in self._files:
            folder = self._files[name].scratch("canvas")
        else:
            scratch = RunFolder(Path(tempfile.gettempdir()))
            self._cleanup.callback(scratch.discard)
            folder = scratch.path
        self._canvases[name] = canvas = Canvas(folder / "canvas.tif", self._grid, kind, holds)
        self._cleanup.callback(canvas.close)
        return canvas

    def count_raster(self, name: str, highest: int) -> Canvas:
        return self.raster(name, count_type(highest), "coverage")

    def table(self, name: str, table: Table) -> None:
        if self.wants(name):
            self._tables[name] = table

    def offer(self, **results: Any) -> None:
        """Set those of the results that this algorithm declares."""
        names = results.keys() & self.arguments.result_names
        self.results |= {name: results[name] for name in names}

    def page(self, name: str, title: str, html: str) -> None:
        self.file(name).write_text(html, encoding="utf-8")
        results_viewer.announce(self._destinations[name].given, title)

    def file(self, name: str) -> Path:
        """Return the path at which to write a result that is a whole file."""
        return self._files[name].path

    def plan(self, name: str, show: ShowPlan) -> tuple[Path, Path]:
        """Return where to write a plan, and where it will end up."""
        self._plans[name] = show
        return self.file(name), self._files[name].target

    @property
    def plan_name(self) -> str:
        """The name of the plan that the run writes, or "" if the user has named none."""
        saved = (self._files[each].target for each in self._plans)
        return next((each.stem for each in saved if not project.is_temporary(each)), "")

    def skip(self, name: str) -> None:
        """Drop a result that turns out to be empty."""
        self._destinations.pop(name, None)
        self._files.pop(name, None)

    def commit(self) -> dict[str, Any]:
        self.log.announce(tr("Writing the results"))
        for name, staged in self._files.items():
            if name in self._canvases:
                rasters.save(self._canvases[name], staged.path, self.log, self._table_of(name))
                if self.arguments.asks_for_cog(name):
                    rasters.optimise_for_cloud(staged.path, self.log)
            elif name in self._tables:
                self._save_table(name, staged)
        # The last moment to cancel.
        self.log.update(1)
        self.arguments.on_qgis_thread(self._deliver)
        return self.results

    def _prepare(self, name: str, destination: Destination) -> list[Claim]:
        """Try the folder and the format. Returns all that the result will write."""
        if (target := destination.path) is None:
            return [Claim(name, destination.place, destination.table)] * bool(destination.table)
        arguments, definition = self.arguments, self.arguments.definitions[name]
        self._files[name] = staged = StagedFile(target, f"[{name}]")
        self._cleanup.callback(staged.discard)
        self._on_leaving(staged.discard)
        context, table = arguments.context, destination.table
        if edited := arguments.on_qgis_thread(project.being_edited, context, target, table):
            text = tr("[{parameter}]: “{layer}” is being edited. Save or drop the edits first.")
            raise InputError(text.format(parameter=name, layer=edited))
        if definition.type() == PLAN_TYPE:
            destinations.require_room_for_plan(name, target)
            return [Claim(name, str(target))]
        trial = staged.scratch("trial") / target.name
        try:
            if definition.type() == "sink":
                vector_files.try_format(trial, definition.dataType(), self._grid)
            elif definition.type() == "rasterDestination":
                rasters.try_format(trial, staged.scratch("sample"), self._grid)
        except InputError as error:
            raise InputError(f"[{name}]: {error}") from None
        if containers.is_container(target):
            self._table_names[name] = table = table or self._name_table(name)
            return [Claim(name, str(target), table)]
        written = {trial, *trial.parent.iterdir()}
        return [Claim(name, str(target.with_name(each.name))) for each in written]

    def _table_of(self, name: str) -> str:
        return self._table_names.get(name, self._files[name].target.stem)

    def _name_table(self, name: str) -> str:
        """Name a table after its file, with a suffix if that name is taken."""
        target = self._files[name].target
        is_raster = self.arguments.definitions[name].type() == "rasterDestination"
        other_kind = {each.lower() for each in containers.tables_in(target, not is_raster) or ()}
        taken = target.stem.lower() in other_kind | self._tables_beside(name)
        return f"{target.stem}_{name.lower()}" if taken else target.stem

    def _tables_beside(self, name: str) -> set[str]:
        """Return the lower-case names of the tables that other results write to this file."""
        target = self._files[name].target.resolve()
        return {
            table.lower()
            for other, table in self._table_names.items()
            if other != name and self._files[other].target.resolve() == target
        }

    def _save_table(self, name: str, staged: StagedFile) -> None:
        table, column = self._tables[name], self._destinations[name].geometry_column
        context, log = self.arguments.transform_context, self.log
        try:
            vector_files.save(table, staged.path, context, log, self._table_of(name), column)
        except InputError as error:
            # The format passed its trial, but cannot hold some value of the user's.
            if staged.path.suffix == ".gpkg":
                raise
            staged.path = staged.scratch("other format") / f"{staged.target.stem}.gpkg"
            vector_files.save(table, staged.path, context, log)
            self._rescue(name, str(error))

    def _rescue(self, name: str, reason: str) -> None:
        self.results[name] = path = str(self._files[name].rescue())
        text = tr("{target} cannot be replaced ({reason}). The result is in {path}.")
        self.log.warn(text.format(target=self._files[name].target, reason=reason, path=path))

    def _deliver(self) -> None:
        for name in (name for name in self._tables if name not in self._files):
            self._pour(name)
        waiting = [name for name in self._files if name not in self.results]
        # Decided before any is written, or one result would replace another.
        replaced = {name: self._replaced_tables(name) for name in waiting}
        rewritten = {name for name in waiting if self._files[name].target.exists()}
        for name in waiting:
            try:
                self._put_in_place(name, replaced[name])
            except (OSError, InputError) as error:
                self._rescue(name, getattr(error, "strerror", None) or str(error))
        for name in (name for name in waiting if self.results[name] is None):
            self.results[name] = self._address(name)
            if name in rewritten and (name in self._tables or name in self._plans):
                project.drop_connections(self.results[name])
            if name in self._plans:
                project.reload_tables(self.arguments.context, self._files[name].target)
        for name in self._destinations.keys() & (self._canvases.keys() | self._tables.keys()):
            self._show(name)
        for name, show in self._plans.items():
            show(self.arguments.context, self.results[name], name, self._destinations[name].project)
        is_dem = self._has_dem and self.arguments.definitions["INPUT"].type() == "raster"
        if is_dem and (origin := self.arguments.origin("INPUT")):
            project.remember_dem(origin.source)

    def _pour(self, name: str) -> None:
        arguments, table = self.arguments, self._tables[name]
        values = {name: QgsProcessing.TEMPORARY_OUTPUT} | arguments.values
        sink, self.results[name] = arguments.algorithm.parameterAsSink(
            values, name, arguments.context, table.fields, table.shape, table.crs
        )
        if sink is None:
            text = tr("{parameter} cannot be created. Choose another destination.")
            raise InputError(text.format(parameter=f"[{name}]"))
        if not table.crs.isValid() and (layer := arguments.context.getMapLayer(self.results[name])):
            # Older QGIS gives a temporary layer WGS 84 in place of no CRS.
            layer.setCrs(table.crs)
        vector_files.pour(table, sink, f"[{name}]")

    def _replaced_tables(self, name: str) -> list[str]:
        target = self._files[name].target
        if name in self._plans or not containers.is_container(target):
            return []
        held = containers.tables_in(target, name in self._canvases) or []
        if len(held) == 1 and not self._destinations[name].table:
            return [each for each in held if each.lower() not in self._tables_beside(name)]
        return [each for each in held if each.lower() == self._table_of(name).lower()]

    def _put_in_place(self, name: str, replaced: list[str]) -> None:
        staged, is_raster = self._files[name], name in self._canvases
        target, table = staged.target, self._destinations[name].table
        # The edits may have begun during the run.
        if edited := project.being_edited(self.arguments.context, target, table):
            raise InputError(tr("“{layer}” is being edited", layer=edited))
        is_shared = containers.is_container(target) and name not in self._plans
        if is_shared and containers.may_hold_tables(target):
            containers.join(staged.path, target, self._table_of(name), is_raster, replaced)
        else:
            staged.commit()
        # Its address depends on what else joins the file, so `_deliver` fills that in last.
        self.results[name] = None

    def _address(self, name: str) -> str:
        """Return the source string with which QGIS opens a delivered result."""
        destination, target = self._destinations[name], self._files[name].target
        is_raster = name in self._canvases
        tables = containers.tables_in(target, is_raster) if containers.is_container(target) else ()
        if name in self._plans or not (destination.table or len(tables or ()) > 1):
            return destination.given
        form = "GPKG:{}:{}" if is_raster else "{}|layername={}"
        return form.format(destination.given, self._table_of(name))

    def _show(self, name: str) -> None:
        """Have QGIS load and style the result, or reload the layers that show its file."""
        context, destination = self.arguments.context, self._destinations[name]
        address, is_raster = self.results[name], name in self._canvases
        usual = self.arguments.definitions[name].description()
        style = self.styles.get(name)
        if style and name == "OUTPUT" and name in self._tables and _has_sectors(self._tables[name]):
            style = with_wedges(style, self._grid)
        aliases = self._tables[name].aliases if name in self._tables else {}
        look = project.Look(style, aliases, self.titles.get(name, usual), usual)
        shown = destination.path and project.renew(context, address, is_raster, look)
        if destination.project and not shown:
            hints = QgsProcessingUtils.LayerHint
            hint = hints.Raster if is_raster else hints.Vector
            title = destination.layer_name or usual
            details = QgsProcessingContext.LayerDetails(title, destination.project, name, hint)
            context.addLayerToLoadOnCompletion(address, details)
        if context.willLoadLayerOnCompletion(address):
            context.layerToLoadOnCompletionDetails(address).setPostProcessor(project.Styler(look))


def _has_sectors(table: Table) -> bool:
    """Return whether any site sees less than all round. Imported azimuths may be text."""
    if not {"azim_1", "azim_2"} <= table.aliases.keys():
        return False
    with suppress(ValueError):
        for each in table.features:
            if ((parse_number(each["azim_2"]) or 0) - (parse_number(each["azim_1"]) or 0)) % 360:
                return True
    return False
