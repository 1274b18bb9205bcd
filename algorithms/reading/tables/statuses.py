"""The statuses of sites, which count wherever the fields `site` and `status` stand together."""

from itertools import compress

from ....support.translation import tr
from ...sites.columns import REFUSED, SITE, STATUS, STATUSES
from ...studies import quantities
from .attributes import Attributes
from .numbers import is_empty


def statuses_in(table: Attributes) -> list[str]:
    """Return the status of each record, or "" where it has none of ours."""
    if (field := _status_field(table)) is None:
        return [""] * len(table.records)
    words = (str(each[field]).strip().lower() for each in table.records)
    return [each if each in STATUSES else "" for each in words]


def drop_refused(table: Attributes) -> None:
    """Leave out the refused sites, and say so. The others keep their numbers."""
    statuses = statuses_in(table)
    # A field that holds none of our words is the user's own.
    if (field := _status_field(table)) is None or not any(statuses):
        return
    table.uses[field] = tr("status")
    others = (record for record, status in enumerate(statuses) if not status)
    if unknown := [each for each in others if not is_empty(table.records[each][field])]:
        text = tr(
            "The sites of “{layer}” whose status is not known ({count}) count as ordinary sites: "
            "{names}. Give one of: {known}."
        )
        names, known = table.first_few(unknown), ", ".join(STATUSES)
        table.log.warn(text.format(layer=table.name, count=len(unknown), names=names, known=known))
    if refused := [record for record, status in enumerate(statuses) if status == REFUSED]:
        text = tr("The refused sites of “{layer}” ({count}) are left out: {names}.")
        names = table.first_few(refused)
        table.log.info(text.format(layer=table.name, count=len(refused), names=names))
        stays = [status != REFUSED for status in statuses]
        table.records[:] = list(compress(table.records, stays))
        table.numbers = list(compress(table.numbers, stays))
        table.are_all_refused = not table.records


def _status_field(table: Attributes) -> int | None:
    return None if table.find_field(SITE.name) is None else table.find_field(STATUS.name)


def marked_records(table: Attributes, field: int) -> set[int]:
    """Return the records that have true or 1 in a field."""
    return {e for e in range(len(table.records)) if table.read(e, field, quantities.YES_OR_NO)}
