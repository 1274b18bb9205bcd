"""A plan's GeoPackage, and the rows in it that hold the manifest."""

import hashlib
import json
import math
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from osgeo import gdal

from ....core import InputError
from ....support.translation import tr
from ...parameters.quiet import quiet_gdal
from .manifest import Manifest
from .records import UnknownEntry
from .schema import FORMAT, INPUT_PREFIX, MANIFEST, manifest_record
from .upgrades import upgraded


def open_package(path: Path) -> Any:
    """Return GDAL's dataset, or None if the file is no GeoPackage."""
    with quiet_gdal(), suppress(RuntimeError):
        return gdal.OpenEx(str(path), gdal.OF_VECTOR, allowed_drivers=["GPKG"])
    return None


def tables_of(package: Any) -> dict[str, Any]:
    layers = map(package.GetLayer, range(package.GetLayerCount())) if package else ()
    return {each.GetName(): each for each in layers}


def manifest_of(path: Path) -> Manifest | None:
    """Return the file's manifest, or None if the file is no plan."""
    package = open_package(path)
    if (table := tables_of(package).get(MANIFEST)) is None:
        return None
    try:
        entries = {each.items().get("key"): each.items().get("value") or "" for each in table}
    except RuntimeError:
        entries = {}
    return manifest_from(entries, path)


def written_after_manifest(package: Any) -> list[str]:
    """Return the input tables that the GeoPackage dates later than the manifest."""
    rows = package.ExecuteSQL("SELECT table_name, julianday(last_change) AS day FROM gpkg_contents")
    days = {each["table_name"]: each["day"] or 0 for each in rows}
    package.ReleaseResultSet(rows)
    written = days.get(MANIFEST, math.inf)
    return [name for name, day in days.items() if name.startswith(INPUT_PREFIX) and day > written]


def entries_of(manifest: Manifest) -> dict[str, str]:
    """Return the rows of the manifest's table, as keys and values."""
    text = json.dumps(manifest_record().write(manifest), indent=1)
    return {"format": str(FORMAT), "manifest": text, "checksum": checksum(text)}


def manifest_from(entries: Mapping[str, str], path: Path) -> Manifest:
    version, text = entries.get("format", ""), entries.get("manifest", "")
    if version.isdigit() and int(version) > FORMAT:
        message = tr(
            "“{path}” is a plan of format {version}, and this ViewSite reads up to {known}. "
            "Install the newest ViewSite with Plugins ▸ Manage and Install Plugins."
        )
        raise InputError(message.format(path=path, version=version, known=FORMAT))
    if not version.isdigit() or checksum(text) != entries.get("checksum"):
        raise damaged(path, MANIFEST)
    try:
        return manifest_record().read(upgraded(dict(json.loads(text)), int(version)))
    except UnknownEntry as error:
        # The checksum holds, so the entry was written on purpose.
        message = tr(
            "The plan “{path}” uses “{name}”, which this ViewSite does not know. Install the "
            "newest ViewSite with Plugins ▸ Manage and Install Plugins."
        )
        raise InputError(message.format(path=path, name=error)) from None
    except (ValueError, TypeError, KeyError, AttributeError):
        raise damaged(path, MANIFEST) from None


def checksum(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def damaged(path: Path, table: str) -> InputError:
    text = tr(
        "The plan “{path}” is damaged: its table {table} is missing or has been changed. Use a "
        "copy from before, or give its sites to a siting dialog to make a new plan."
    )
    return InputError(text.format(path=path, table=table))
