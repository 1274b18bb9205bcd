"""Tells our own fields from the user's in a layer of sites that comes back as an input."""

import re
from collections.abc import Sequence

from ...equipment.interface import all_equipment, laid_out
from ...sites import columns

# Every site layer has a run of fields that starts with these, and ends with the last.
FIRST, LAST = tuple(each.name for each in columns.LEADING), columns.ON_SURFACE.name
# Those that some algorithms add after the run.
EXTRAS = tuple(each.name for each in columns.TRAILING)


def is_site_layer(names: Sequence[str]) -> bool:
    return any(tuple(names[start : start + len(FIRST)]) == FIRST for start in range(len(names)))


def own_fields(names: Sequence[str]) -> set[int]:
    """The indexes of all the fields that any run of ours wrote."""
    if not is_site_layer(names):
        return set()
    start = names.index(FIRST[0])
    end = names.index(LAST, start) + 1 if LAST in names[start:] else start + len(FIRST)
    while end < len(names) and names[end] in EXTRAS:
        end += 1
    return superseded(names) | set(range(start, end))


def superseded(names: Sequence[str]) -> set[int]:
    """The indexes of our fields from runs before the last, and of a file's old key or X and Y.

    They are known by their order, since a user's own `rank` is also kept as `src_rank`.
    """
    if not is_site_layer(names):
        return set()
    inside = {each.name for each in laid_out(columns.FURTHER, all_equipment())}
    old = {0, 1} if list(names[:2]) == ["X", "Y"] else set()
    if list(names[:2]) == ["fid", FIRST[0]]:
        old.add(0)
    for start in range(len(names)):
        if not all(map(_was, [*names[start:], ""], FIRST)):
            continue
        end = next((each for each in range(start, len(names)) if _was(names[each], LAST)), None)
        own = (name.startswith("src") or name in inside for name in names[start:end])
        if end is None or not all(own):
            continue
        old.update(range(start, end + 1))
        waiting = list(EXTRAS)
        for index in range(end + 1, len(names)):
            if extra := next((each for each in waiting if _is_extra(names, index, each)), None):
                waiting.remove(extra)
                old.add(index)
            elif names[index] not in EXTRAS:
                break
    return old


def _is_extra(names: Sequence[str], index: int, own: str) -> bool:
    """An extra has no prefix if the next run had none of its name."""
    if names[index] != own:
        return _was(names[index], own)
    # Plain words may well be the user's.
    is_plain = own in ("redundant", "solution")
    return not is_plain or (own == "redundant" and names[index - 1] == "seen_m2")


def _was(name: str, own: str) -> bool:
    """Whether `name` is `own` with a prefix. A Shapefile cuts it to ten letters, and numbers it."""
    found = re.fullmatch(r"src\d*_(.+)", name)
    if found and len(name) == 10:
        return own.startswith(re.sub(r"_?\d+$", "", found[1]))
    return bool(found and found[1] == own)
