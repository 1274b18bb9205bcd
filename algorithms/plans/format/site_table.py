"""A plan's table of sites as it is read: whatever the user left empty is filled in."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ....core import InputError, Progress
from ....core.internal import heading_of
from ....support.translation import tr
from ...reading.tables.numbers import is_empty, parse_number, shortened
from ...reading.tables.rows import Rows
from ...sites.columns import (
    AZIMUTHS,
    EXISTING,
    FIELD_OF_VIEW,
    HEADING,
    HEIGHT,
    IN_EVERY_PLAN,
    KEEP,
    STATUSES,
)
from ...studies.copies import in_order_of_entry
from ...studies.study import Study
from .manifest import Manifest


def completed(rows: Rows, manifest: Manifest, path: Path, log: Progress) -> Rows:
    """Give each row a number of its own, a status and a whole sight. Records change in place."""
    needed = (each.name for each in (*IN_EVERY_PLAN, *manifest.study.equipment.marks))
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
        for name, value in _defaults(manifest.study, record).items():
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


def _defaults(study: Study[Any], record: Any) -> dict[str, Any]:
    sight = study.sight
    values: dict[str, Any] = {
        each.name: float(each.of(sight)) for each in study.sight_columns if each not in AZIMUTHS
    }
    if record["status"] == EXISTING and study.sites.existing_height is not None:
        values[HEIGHT.name] = study.sites.existing_height
    width = min(sight.azimuth_span, study.rules.field_of_view if study.rules else 360)
    if sight.azimuth_span < 360:
        values[HEADING.name] = heading_of(sight)
    if width < 360 and (HEADING.name in values or not is_empty(record[HEADING.name])):
        values[FIELD_OF_VIEW.name] = width
    study.equipment.complete_row(values, sight, record)
    return values
