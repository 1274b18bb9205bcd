"""Digests of a plan's rows. They show whether it was edited, and whether its bound still holds."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from ...core import Bound
from ...core.internal import CELLS
from ..equipment.interface import all_equipment, laid_out, marked_by
from ..reading.tables.numbers import is_empty
from ..sites import columns
from ..sites.columns import KEEP, PROPOSED, REFUSED
from ..studies.study import Rules
from .format.manifest import StoredBound


def digest_of(records: Iterable[Any]) -> str:
    """Return a digest of all that a revision reads in the sites, which excludes their names."""
    digest = hashlib.sha256()
    for record in sorted(records, key=lambda each: each["site"]):
        digest.update(repr([record.geometry().asWkt(6), *_texts(record)]).encode())
    return digest.hexdigest()[:32]


def stored_bound(
    bound: Bound | None, words: str, records: Sequence[Any], rules: Rules | None
) -> StoredBound | None:
    """Return the bound as a plan stores it. One with backup is no bound on coverage."""
    free = [each for each in records if each["status"] == PROPOSED]
    if (
        bound is None
        or bound.scope.backup_weight
        or not free
        or (bound.scope.requirements and bound.upper >= 100)
    ):
        return None
    # On a building a camera's height depends on its place, and relays are outside a bound's count.
    may_move = (
        bound.scope.places == CELLS
        and len(free) <= (bound.scope.sites or 0)
        and not (rules and (rules.on_walls or rules.on_roofs))
    )
    fixed = (_key(each, True) for each in records if each["status"] != PROPOSED)
    keys = tuple(_key(each, not may_move) for each in free)
    return StoredBound(bound.upper, words, tuple(fixed), keys, may_move)


def is_within(bound: StoredBound, records: Iterable[Any]) -> bool:
    """Return whether the bound applies to these rows, if they keep the placement rules."""
    fixed, free = Counter(bound.fixed), Counter(bound.free)
    for record in records:
        if fixed[key := _key(record, True)]:
            fixed[key] -= 1
        elif record["status"] != REFUSED:
            free[_key(record, not bound.may_move)] -= 1
    return not +fixed and not -free


def _key(record: Any, with_place: bool) -> str:
    status = PROPOSED if record["status"] == KEEP else record["status"]
    place = record.geometry().asWkt(6) if with_place else ""
    described = repr([status, place, *_texts(record, "site", "status")])
    return hashlib.sha256(described.encode()).hexdigest()[:16]


def _texts(record: Any, *left_out: str) -> list[str]:
    """Return the values that a revision reads. Stored digests depend on their order."""
    names = record.fields().names()
    kinds = [*marked_by(names), *(each for each in all_equipment() if not each.marks)]
    read = (
        each.name
        for each in laid_out(columns.PLAN_TABLE, kinds)
        if each.quantity and not each.compute
    )
    values = (
        record[name] for name in ("site", "status", *read) if name in names and name not in left_out
    )
    return [
        "" if is_empty(each) else each if isinstance(each, str) else f"{each:.9g}"
        for each in values
    ]
