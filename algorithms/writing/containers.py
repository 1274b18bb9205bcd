"""Files that hold many tables. A result joins them in place, and the other tables stay."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from osgeo import gdal

from ...core import InputError
from ..reading.rasters.gdal_errors import gdal_errors
from . import databases

# One page of SQLite, in bytes.
SMALLEST_DATABASE = 512
# A geodatabase's new table has this ending until it is whole and the old one has gone.
INCOMING = "_viewsite_new"


def is_container(path: Path) -> bool:
    return path.suffix.lower() in (".gpkg", ".gdb")


def may_hold_tables(path: Path) -> bool:
    """Guess by size whether a file has tables, since GDAL cannot open one that is locked."""
    if path.is_dir():
        return any(path.iterdir())
    return path.exists() and path.stat().st_size >= SMALLEST_DATABASE


def tables_in(path: Path, rasters: bool) -> list[str] | None:
    """Return the names of a container's rasters or other tables, or None if it does not open."""
    try:
        with gdal_errors(""):
            dataset = _open(path, gdal.OF_READONLY)
            if not rasters:
                names = [name for name in _layer_names(dataset) if not name.endswith(INCOMING)]
                return [name for name in names if name != "layer_styles"]
            if path.suffix.lower() != ".gpkg":
                return []
            rows = dataset.ExecuteSQL(
                "SELECT table_name FROM gpkg_contents "
                "WHERE data_type IN ('tiles', '2d-gridded-coverage')"
            )
            names = [row.GetField(0) for row in rows]
            dataset.ReleaseResultSet(rows)
            return names
    except InputError:
        return None


def join(staged: Path, target: Path, table: str, is_raster: bool, replaced: list[str]) -> None:
    """Copy the one table of `staged` into `target`, in place of those that are `replaced`.

    A failure or a kill leaves the old table or the new one, and never half of either.
    """
    if is_raster:
        _join_raster(staged, target, table, replaced)
    elif target.is_dir():
        _join_geodatabase(staged, target, table, replaced)
    else:
        _join_geopackage(staged, target, table, replaced)


def _join_geopackage(staged: Path, target: Path, table: str, replaced: list[str]) -> None:
    with gdal_errors(target.name):
        dataset = _open(target, gdal.OF_UPDATE)
        dataset.StartTransaction()
    try:
        with gdal_errors(target.name):
            for name in replaced:
                dataset.DeleteLayer(_layer_names(dataset).index(name))
            # Without "-gt 0", GDAL would start transactions of its own.
            options = ["-update", "-gt", "0", "-nln", table]
            gdal.VectorTranslate(dataset, str(staged), options=options)
        with gdal_errors(target.name):
            dataset.CommitTransaction()
    except InputError:
        with suppress(InputError), gdal_errors(""):
            dataset.RollbackTransaction()
        raise
    finally:
        # An error's traceback would keep the file open.
        del dataset


def _join_geodatabase(staged: Path, target: Path, table: str, replaced: list[str]) -> None:
    # GDAL only emulates transactions here, and one that is killed bars all later writing.
    with gdal_errors(target.name):
        # The format allows fewer names than a file may have, and GDAL has chosen one.
        (allowed_name,) = _layer_names(_open(staged, gdal.OF_READONLY))
        incoming = allowed_name + INCOMING
        dataset = _open(target, gdal.OF_UPDATE)
        if incoming in (names := _layer_names(dataset)):
            dataset.DeleteLayer(names.index(incoming))
            # GDAL counts the name as taken until the geodatabase is opened again.
            del dataset
            dataset = _open(target, gdal.OF_UPDATE)
        first_name = incoming if replaced else table
        gdal.VectorTranslate(dataset, str(staged), accessMode="update", layerName=first_name)
        dataset.FlushCache()
    if replaced:
        with gdal_errors(target.name):
            rename = dataset.GetLayerByName(incoming).Rename
            for name in replaced:
                dataset.DeleteLayer(_layer_names(dataset).index(name))
            rename(allowed_name)
            dataset.FlushCache()


def _join_raster(staged: Path, target: Path, table: str, replaced: list[str]) -> None:
    # GDAL adds a raster in several transactions, through a connection of its own.
    copy = staged.parent.with_name("joined.gpkg")
    with databases.changed_as_a_copy(target, copy), gdal_errors(target.name):
        dataset = _open(copy, gdal.OF_UPDATE)
        for name in replaced:
            dataset.ExecuteSQL('DROP TABLE "{}"'.format(name.replace('"', '""')))
        del dataset
        options = ["APPEND_SUBDATASET=YES", f"RASTER_TABLE={table}"]
        gdal.Translate(str(copy), str(staged), creationOptions=options).FlushCache()


def _layer_names(dataset: Any) -> list[str]:
    return [dataset.GetLayer(index).GetName() for index in range(dataset.GetLayerCount())]


def _open(path: Path, mode: int) -> Any:
    flags = mode | gdal.OF_VECTOR | gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR
    return gdal.OpenEx(str(path), flags, allowed_drivers=["GPKG", "OpenFileGDB"])
