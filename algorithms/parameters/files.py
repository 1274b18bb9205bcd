"""Recognises files that the plugin reads itself, and explains why others do not open."""

import math
from pathlib import Path
from typing import Any

from osgeo import gdal

from ...support.translation import tr
from .quiet import quiet_gdal

JSON_ENDINGS = (".json", ".jsonl", ".ndjson")


def existing_file(value: Any) -> Path | None:
    """Return the existing file that a parameter's value names, or None."""
    try:
        return Path(value) if isinstance(value, str) and Path(value).is_file() else None
    except (OSError, ValueError):
        return None


def text_file(value: Any) -> Path | None:
    """Return the delimited text file that a parameter's value names, or None."""
    path = existing_file(value)
    return path if path and path.suffix.lower() in (".csv", ".tsv", ".txt") else None


def table_file(value: Any) -> Path | None:
    """Do as `text_file`, but for JSON too. We read that only if QGIS cannot, as it can GeoJSON."""
    path = existing_file(value)
    return path if path and path.suffix.lower() in JSON_ENDINGS else text_file(value)


def why_unopened(value: str, is_raster: bool) -> str:
    """Explain why a file does not open. QGIS only ever says that it is not found."""
    if (path := existing_file(value)) is None:
        return tr("{value} cannot be opened. Check the path and the format.", value=value)
    size = path.stat().st_size
    if not size:
        return tr("{path} is empty. Download or save it again.", path=path)
    other_kind = gdal.OF_VECTOR if is_raster else gdal.OF_RASTER
    if _failure_of(path, other_kind) is None:
        if is_raster:
            return tr("{path} holds features or a table, and no raster.", path=path)
        return tr("{path} is a raster, and holds no features.", path=path)
    if is_raster and path.suffix.lower() == ".hgt":
        text = tr(
            "{path} exists, but is no whole SRTM tile. One is named like N37W123.hgt, and has "
            "1201 or 3601 cells a side; this has the size of {side:,.0f}. Download it again, or "
            "save it as a GeoTIFF."
        )
        return text.format(path=path, side=math.sqrt(size / 2))
    text = tr(
        "{path} exists, but cannot be read. It may be damaged, lack a file that belongs to it, or "
        "have another format (GDAL: {reason})."
    )
    reason = _failure_of(path, gdal.OF_RASTER if is_raster else gdal.OF_VECTOR)
    return text.format(path=path, reason=reason or tr("it holds no single layer"))


def _failure_of(path: Path, kind: int) -> str | None:
    try:
        with quiet_gdal():
            opened = gdal.OpenEx(str(path), kind | gdal.OF_VERBOSE_ERROR)
            return None if opened else gdal.GetLastErrorMsg().rstrip(".")
    except RuntimeError as error:
        return str(error).rstrip(".")
