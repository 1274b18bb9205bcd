"""Files that hold many tables. A result joins them in place, and the other tables stay."""

from pathlib import Path
from typing import Any

from osgeo import gdal

from ...core import InputError
from ..reading.rasters.gdal_errors import gdal_errors

# One page of SQLite, in bytes.
SMALLEST_DATABASE = 512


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
                return [name for name in _layer_names(dataset) if name != "layer_styles"]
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
    """Copy the one table of `staged` into `target`, in place of those that are `replaced`."""
    with gdal_errors(target.name):
        dataset = _open(target, gdal.OF_UPDATE)
        for name in replaced:
            _drop(dataset, name, is_raster)
        if is_raster:
            del dataset
            options = ["APPEND_SUBDATASET=YES", f"RASTER_TABLE={table}"]
            gdal.Translate(str(target), str(staged), creationOptions=options).FlushCache()
        else:
            gdal.VectorTranslate(dataset, str(staged), accessMode="update", layerName=table)
            dataset.FlushCache()


def _drop(dataset: Any, name: str, is_raster: bool) -> None:
    if not is_raster:
        dataset.DeleteLayer(_layer_names(dataset).index(name))
        return
    dataset.ExecuteSQL('DROP TABLE "{}"'.format(name.replace('"', '""')))


def _layer_names(dataset: Any) -> list[str]:
    return [dataset.GetLayer(index).GetName() for index in range(dataset.GetLayerCount())]


def _open(path: Path, mode: int) -> Any:
    flags = mode | gdal.OF_VECTOR | gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR
    return gdal.OpenEx(str(path), flags, allowed_drivers=["GPKG", "OpenFileGDB"])
