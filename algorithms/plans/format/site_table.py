"""A plan's manifest, and its table of sites with the user's edits made whole."""

import hashlib
from collections.abc import Collection, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from osgeo import gdal

from ....core import Camera, InputError, Progress
from ....core.internal import heading_of
from ....support.translation import tr
from ...parameters.quiet import quiet_gdal
from ...reading.tables.numbers import is_empty, parse_number, shortened
from ...reading.tables.rows import Rows
from ...sites.columns import ABOVE_STREET, CAMERA_FIELDS, FIELD_OF_VIEW, HEADING, SIGHT_FIELDS
from ...studies.copies import in_order_of_entry
from ...studies.study import Study
from .manifest import EXISTING, FORMAT, KEEP, MANIFEST, STATUSES, Manifest
from .schema import read_back

# The parts of a sight that have a field of their own. The azimuths are a heading and its width.
PARTS = {name: each.own for name, each in SIGHT_FIELDS.items() if not name.startswith("azimuth")}
OWN_FIELDS = ("site", "name", "status", "relay", *PARTS.values(), HEADING, FIELD_OF_VIEW)
# A plan has these too if it has any camera.
OF_CAMERAS = (*CAMERA_FIELDS.values(), ABOVE_STREET)


def own_fields_of(names: Collection[str]) -> tuple[str, ...]:
    """Of a plan whose sites have fields of these names."""
    return OWN_FIELDS + OF_CAMERAS * all(each in names for each in CAMERA_FIELDS.values())


def parts_of(study: Study[Any]) -> Collection[str]:
    """Those that a plan fills. Relays have no range, and leave it to the next dialog."""
    return [each for each in study.sight_parts if each in PARTS]


def checksum(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def open_package(path: Path) -> Any:
    """None unless it is a GeoPackage."""
    with quiet_gdal(), suppress(RuntimeError):
        return gdal.OpenEx(str(path), gdal.OF_VECTOR, allowed_drivers=["GPKG"])
    return None


def tables_of(package: Any) -> dict[str, Any]:
    layers = map(package.GetLayer, range(package.GetLayerCount())) if package else ()
    return {each.GetName(): each for each in layers}


def manifest_of(path: Path) -> Manifest | None:
    """None if the file is no plan."""
    package = open_package(path)
    if (table := tables_of(package).get(MANIFEST)) is None:
        return None
    try:
        entries = {each.items().get("key"): each.items().get("value") or "" for each in table}
    except RuntimeError:
        entries = {}
    version, text = entries.get("format", ""), entries.get("manifest", "")
    if version.isdigit() and int(version) > FORMAT:
        message = tr(
            "“{path}” is a plan of format {version}, and this ViewSite reads up to {known}. "
            "Install the newest ViewSite with Plugins ▸ Manage and Install Plugins."
        )
        raise InputError(message.format(path=path, version=version, known=FORMAT))
    if not version.isdigit() or checksum(text) != entries.get("checksum"):
        raise damaged(path, MANIFEST)
    return read_back(text, Manifest)


def damaged(path: Path, table: str) -> InputError:
    text = tr(
        "The plan “{path}” is damaged: its table {table} is missing or has been changed. Use a "
        "copy from before, or give its sites to a siting dialog to make a new plan."
    )
    return InputError(text.format(path=path, table=table))


def completed(rows: Rows, manifest: Manifest, path: Path, log: Progress) -> Rows:
    """Each row has a number of its own, a status and a whole sight. Records change in place."""
    needed = OWN_FIELDS + (*CAMERA_FIELDS.values(),) * isinstance(manifest.study.sight, Camera)
    if missing := [name for name in needed if rows.fields.indexOf(name) < 0]:
        text = tr("The sites of the plan “{path}” lack the fields {fields}. Add them again.")
        raise InputError(text.format(path=path, fields=", ".join(missing)))
    rows.records.sort(key=in_order_of_entry)
    numbers = _numbers(rows, manifest.highest_site, log)
    for record, number in zip(rows.records, numbers, strict=True):
        status = KEEP if is_empty(record["status"]) else str(record["status"]).strip().lower()
        if status not in STATUSES:
            text = tr("Site {site} of “{path}” has the status “{status}”. Give one of: {known}.")
            known, status = ", ".join(STATUSES), shortened(record["status"])
            raise InputError(text.format(site=number, path=path, status=status, known=known))
        record["site"], record["status"] = number, status
        for name, value in _usual_values(manifest, status, record).items():
            if is_empty(record[name]):
                record[name] = value
    return rows._replace(plan=manifest)


def _numbers(rows: Rows, highest: int, log: Progress) -> Iterator[int]:
    given = [int(parse_number(record["site"]) or 0) for record in rows.records]
    highest, taken = max([highest, *given]), set()
    for number in given:
        if number in taken:
            text = tr("Two rows have the number {site}. The later one becomes site {new}.")
            log.warn(text.format(site=number, new=highest + 1))
        if number < 1 or number in taken:
            number = highest = highest + 1
        taken.add(number)
        yield number


def _usual_values(manifest: Manifest, status: str, record: Any) -> dict[str, Any]:
    study, sight = manifest.study, manifest.study.sight
    values: dict[str, Any] = {PARTS[part]: float(getattr(sight, part)) for part in parts_of(study)}
    if status == EXISTING and study.sites.existing_height is not None:
        values[PARTS["observer_height"]] = study.sites.existing_height
    width = min(sight.azimuth_span, study.rules.field_of_view if study.rules else 360)
    if sight.azimuth_span < 360:
        values[HEADING] = heading_of(sight)
    if width < 360 and (HEADING in values or not is_empty(record[HEADING])):
        values[FIELD_OF_VIEW] = width
    if isinstance(sight, Camera):
        # A camera that has a heading and no tilt draws a warning.
        parts = set(CAMERA_FIELDS) - (set() if is_empty(record[HEADING]) else {"tilt"})
        values |= {CAMERA_FIELDS[part]: getattr(sight, part) for part in parts}
        if ABOVE_STREET in record.fields().names() and not is_empty(record[ABOVE_STREET]):
            del values[PARTS["observer_height"]]
    return values
