"""What became of each site between two plans."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...core import Observer
from ...core.internal import CellSize, all_round, distances
from ..sites.columns import FIELD_OF_VIEW
from ..sites.site_list import ListedSite

ADDED, DROPPED, MOVED, ALTERED = range(4)


class Change(NamedTuple):
    """What happened to a site. One that is `ALTERED` has another height or heading."""

    kind: int
    member: ListedSite
    metres: float = 0.0


def changes_between(
    before: Sequence[ListedSite], now: Sequence[ListedSite], sizes: CellSize, shared: int
) -> list[Change]:
    """Match sites by their numbers up to `shared`, and by their cells above that."""
    waiting, changes = list(before), []
    for member in now:
        same = [each for each in waiting if each.number == member.number]
        if member.number > shared:
            same = [
                each
                for each in waiting
                if each.number > shared and each.observer.cell == member.observer.cell
            ]
            same.sort(key=lambda each: each.observer != member.observer)
        if not same:
            changes.append(Change(ADDED, member))
            continue
        waiting.remove(old := same[0])
        if metres := _apart(sizes, old.observer, member.observer):
            changes.append(Change(MOVED, member, metres))
        elif not is_alike(old.observer, member.observer):
            changes.append(Change(ALTERED, member))
    return sorted(changes + [Change(DROPPED, each) for each in waiting], key=lambda each: each.kind)


def succeeding(
    old: Sequence[ListedSite], new: Sequence[ListedSite], sizes: CellSize, near: float, highest: int
) -> list[ListedSite]:
    """Return the `new` sites, each with the number and name of any `old` one that it is.

    One that is `near` an old one has moved, unless it is a candidate or another kind of mast. The
    others are numbered after the `highest`.
    """
    cells, pairs = np.array([each.observer.cell for each in new]).reshape(-1, 2), []
    for first, one in enumerate(each.observer for each in old):
        gaps = distances(sizes, one.cell, *cells.T)
        for second in np.flatnonzero(gaps <= near).tolist():
            other, metres, origin = new[second].observer, gaps[second], new[second].origin
            is_same_kind = is_alike(_facing_north(one.at(other.cell)), _facing_north(other))
            if (is_same_kind or origin) if metres == 0 else (is_same_kind and origin is None):
                pairs.append((metres, not is_alike(one, other), first, second))
    heirs: dict[int, ListedSite] = {}
    taken: set[int] = set()
    for *_, first, second in sorted(pairs):
        if second not in heirs and old[first].number not in taken:
            heirs[second] = old[first]._replace(observer=new[second].observer)
            taken.add(old[first].number)
    strangers = [index for index in range(len(new)) if index not in heirs]
    heirs |= {
        index: new[index]._replace(number=number)
        for number, index in enumerate(strangers, highest + 1)
    }
    return sorted(heirs.values(), key=lambda each: each.number)


def is_alike(one: Observer, other: Observer) -> bool:
    """Return whether two sites are the same, apart from the rounding of a stored heading."""
    first, second = vars(one.sight), vars(other.sight)
    gaps = (abs(first[name] - second[name]) for name in first)
    is_same_kind = one.cell == other.cell and first.keys() == second.keys()
    return is_same_kind and all(each < 1e-6 or abs(each - 360) < 1e-6 for each in gaps)


def _facing_north(site: Observer) -> Observer:
    width = FIELD_OF_VIEW.of(site.sight) or site.sight.azimuth_span
    return replace(site, sight=replace(all_round(site.sight), azimuth_to=width))


def _apart(sizes: CellSize, one: Observer, other: Observer) -> float:
    return float(distances(sizes, one.cell, *other.cell))
