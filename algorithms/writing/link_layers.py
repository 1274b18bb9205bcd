"""Links as lines, and their obstacles as points."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsLineString, QgsPoint, QgsWkbTypes

from ...core import Masts, Progress
from ..assessing.wiring import Wiring
from .vectors import Table

FIELDS: dict[str, type] = {
    "from_id": int,
    "to_id": int,
    "length_m": float,
    "visible": int,
    "clear": int,
    "clear_m": float,
    "fresnel": float,
    "raise_m": float,
}
# These come after all the others, whose places older scripts may rely on.
NAMES: dict[str, type] = {"from_name": str, "to_name": str}
ROWS_AT_ONCE = 10_000


def link_layer(
    wirings: Sequence[Wiring],
    progress: Progress,
    keep_blocked: bool = True,
    numbered: bool = False,
    only_new: bool = False,
) -> Table:
    """`numbered` adds which wiring each link belongs to. Planned ones name critical ends.

    With `only_new`, the links between existing sites are left out.
    """
    is_planned = any(each.new for each in wirings)
    extras: dict[str, type] = {"critical": str} if is_planned else {}
    table = Table(
        QgsWkbTypes.Type.LineStringZ,
        wirings[0].grid.crs,
        FIELDS | extras | ({"solution": int} if numbered else {}) | NAMES | {"nodata_m": float},
    )

    def rows() -> Iterator[tuple[Any, Sequence[Any]]]:
        for solution, wiring in enumerate(wirings, 1):
            tops, (numbers, names) = tops_of(wiring).tolist(), _numbers_and_names(wiring)
            wanted = wiring.links.visible | keep_blocked
            if only_new:
                wanted &= wiring.links.first < wiring.new
            for first, second, *values, _, unknown in _rows(wiring, wanted, progress):
                line = QgsLineString(*map(list, zip(tops[first], tops[second], strict=True)))
                ends = (first, second) if is_planned else ()
                critical = ", ".join(str(numbers[end]) for end in ends if end in wiring.critical)
                more: list[Any] = [critical or None] * is_planned + [solution] * numbered
                more += [names[first] or None, names[second] or None, unknown]
                yield QgsGeometry(line), [numbers[first], numbers[second], *values, *more]

    table.stream = rows
    return table


def obstacle_layer(wiring: Wiring, progress: Progress) -> Table:
    own = {name: FIELDS[name] for name in ("from_id", "to_id", "clear_m", "raise_m")}
    table = Table(QgsWkbTypes.Type.Point, wiring.grid.crs, own | {"along_m": float} | NAMES)

    def rows() -> Iterator[tuple[Any, Sequence[Any]]]:
        tops, (numbers, names) = tops_of(wiring), _numbers_and_names(wiring)
        for first, second, length, _, _, clearance, _, rise, worst, _ in _rows(
            wiring, ~wiring.links.visible, progress
        ):
            x, y, _ = (tops[first] + worst * (tops[second] - tops[first])).tolist()
            values = numbers[first], numbers[second], clearance, rise, worst * length
            yield (
                QgsGeometry(QgsPoint(x, y)),
                [*values, names[first] or None, names[second] or None],
            )

    table.stream = rows
    return table


def _numbers_and_names(wiring: Wiring) -> tuple[list[int], list[str]]:
    return wiring.roster.numbers, [each.name for each in wiring.roster.members]


def tops_of(wiring: Wiring) -> np.ndarray:
    places = [tuple(wiring.grid.centre(*each.cell)) for each in wiring.masts]
    local = list(wiring.frame.enter(wiring.masts).values())
    return np.column_stack([places, Masts.of(wiring.terrain, local).tops])


def _rows(wiring: Wiring, wanted: np.ndarray, progress: Progress) -> Iterator[list[Any]]:
    for start in range(0, len(wanted), ROWS_AT_ONCE):
        progress.update(start / len(wanted))
        some = wiring.links.only(start + np.flatnonzero(wanted[start : start + ROWS_AT_ONCE]))
        columns = (
            some.first,
            some.second,
            some.length,
            1 * some.visible,
            1 * some.clear,
            some.clearance,
            some.fresnel,
            some.rise,
            some.worst,
            some.unknown,
        )
        for row in zip(*(each.tolist() for each in columns), strict=True):
            yield [None if math.isnan(value) else value for value in row]
