"""Where each result is to go, and whether that would harm an input or another result."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    QgsDataSourceUri,
    QgsProcessing,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
)

from ...core import InputError
from ...support.translation import tr
from ..plans.format.schema import INPUT_PREFIX, MANIFEST, TABLES
from ..reading.rasters.band import files_of
from ..studies.arguments import Arguments
from ..studies.sources import Raster
from ..studies.study import Study, with_layers
from .containers import is_container, may_hold_tables, tables_in
from .databases import has_journal
from .project import is_temporary

# A destination such as "memory:" or "ogr:dbname=…", as against a Windows drive.
PROVIDER_PREFIX = re.compile(r"(\w{2,}):(?://)?(.*)", re.DOTALL)
# Only a plan is a whole file of tables.
PLAN_TYPE = "vectorDestination"
SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg")


class Destination(NamedTuple):
    """Where a result goes: a file, a `table` in one, or with no `path`, a sink of QGIS's.

    `place` is the file or the database, and `given` its spelling. `project` is where to load it.
    """

    given: str
    path: Path | None
    place: str = ""
    table: str = ""
    geometry_column: str = ""
    project: Any = None
    layer_name: str = ""

    @classmethod
    def of(cls, arguments: Arguments, name: str) -> "Destination | None":
        """Return a result's destination, or None if it is skipped. Call it on QGIS's thread."""
        definition, value = arguments.definitions[name], arguments.values.get(name)
        # A script that leaves out a report or a table that is on by default still expects it.
        if name not in arguments.values and name in ("REPORT", "TABLE", "LINKS"):
            value = QgsProcessing.TEMPORARY_OUTPUT if definition.createByDefault() else None
        loading: dict[str, Any] = {}
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            if value.useRemapping():
                return cls("", None)
            loading = {"project": value.destinationProject, "layer_name": value.destinationName}
            value = value.sink
        if isinstance(value, QgsProperty):
            value = value.valueAsString(arguments.context.expressionContext())[0]
        if not value:
            return None
        if definition.type() == "sink":
            if value == QgsProcessing.TEMPORARY_OUTPUT:
                return cls("", None)
            if prefixed := PROVIDER_PREFIX.match(str(value)):
                uri = QgsDataSourceUri(prefixed[2])
                place, table = uri.database(), uri.table()
                if prefixed[1] != "ogr" or not (table and is_container(Path(place))):
                    return cls("", None, place, table)
                return cls(place, Path(place), place, table, uri.geometryColumn(), **loading)
            place, _, table = str(value).partition("|layername=")
            if table and is_container(Path(place)):
                return cls(place, Path(place), place, table, **loading)
        if definition.type() == PLAN_TYPE:
            return cls._of_plan(str(value), loading)
        algorithm, is_file = arguments.algorithm, definition.type() == "fileDestination"
        read = algorithm.parameterAsFileOutput if is_file else algorithm.parameterAsOutputLayer
        given = read({name: value}, name, arguments.context)
        return cls(given, Path(given), given, **({} if is_file else loading))

    @classmethod
    def _of_plan(cls, given: str, loading: dict[str, Any]) -> "Destination":
        """Make a plan's destination a GeoPackage. QGIS would use the user's default format."""
        if given == QgsProcessing.TEMPORARY_OUTPUT:
            given = QgsProcessingUtils.generateTempFilename("plan.gpkg")
        elif not Path(given).suffix or is_temporary(Path(given)):
            given = str(Path(given).with_suffix(".gpkg"))
        # A bare name lands in QGIS's working folder, and the log should say where that is.
        path = Path(given).absolute()
        return cls(str(path), path, str(path), **loading)


class Claim(NamedTuple):
    """A file or a database that a parameter uses: all of it, or only a `table`."""

    parameter: str
    place: str
    table: str = ""

    def meets(self, other: "Claim") -> bool:
        if self.table and other.table and self.table.lower() != other.table.lower():
            return False
        one, two = Path(self.place), Path(other.place)
        try:
            return one.resolve() == two.resolve() or one.samefile(two)
        except (OSError, ValueError):
            return False


def claims_of_inputs(arguments: Arguments) -> list[Claim]:
    claims = []
    inputs = ((name, each) for name in arguments.definitions for each in arguments.origins(name))
    for name, origin in (each for each in inputs if each[1].place):
        definition, tables = arguments.definitions[name], [origin.table]
        if not origin.table and origin.path and is_container(origin.path):
            # It is one of the tables that are there now, so a new one does no harm.
            tables = tables_in(origin.path, definition.type() == "raster") or tables
        claims += [Claim(name, origin.place, table) for table in tables]
        if definition.type() == "raster" and origin.provider == "gdal":
            parts = files_of(origin.source)
        elif origin.path and origin.path.suffix.lower() == ".shp":
            parts = [str(origin.path.with_suffix(each)) for each in SHAPEFILE_PARTS]
        else:
            parts = []
        claims += [Claim(name, each) for each in parts if each != origin.place]
    return claims


def claims_of_plan(study: Study[Any]) -> list[Claim]:
    """Claim the raster files that a plan points to, which are no parameters of the run."""
    claims: list[Claim] = []

    def note(raster: Raster) -> Raster:
        claims.extend(Claim(raster.parameter, each) for each in files_of(raster.source))
        return raster

    with_layers(study, note, lambda vector: vector)
    return claims


def require_room_for_plan(name: str, target: Path) -> None:
    if target.suffix.lower() != ".gpkg":
        text = tr("[{parameter}] is a GeoPackage. Give a file that ends in .gpkg.")
        raise InputError(text.format(parameter=name))
    if not may_hold_tables(target):
        return
    if has_journal(target) and tables_in(target, False) is None:
        text = tr(
            "[{parameter}]: {path} is in use, and cannot be read. Close it in other programs, or "
            "choose another name."
        )
        raise InputError(text.format(parameter=name, path=target))
    if not _is_only_a_plan(target):
        text = tr(
            "[{parameter}] takes a whole file, and {path} holds other data. Choose another name."
        )
        raise InputError(text.format(parameter=name, path=target))


def _is_only_a_plan(path: Path) -> bool:
    """Return whether a file holds a plan and no layers that the user has added."""
    held = {*(tables_in(path, False) or ()), *(tables_in(path, True) or ())}
    is_all_ours = all(each in TABLES or each.startswith(INPUT_PREFIX) for each in held)
    return MANIFEST in held and is_all_ours


def require_free(wanted: Iterable[Claim], taken: Iterable[Claim]) -> None:
    for claim, other in ((claim, other) for other in taken for claim in wanted):
        if claim.meets(other):
            text = tr(
                "[{parameter}] would overwrite {path}, which [{other}] uses too. Choose another "
                "file or table."
            )
            path = f"{claim.place} ▸ {claim.table}" if claim.table else claim.place
            message = text.format(parameter=claim.parameter, path=path, other=other.parameter)
            raise InputError(message)
