"""Links as lines, and their obstacles as points."""

from collections.abc import Iterator, Sequence

import numpy as np
from qgis.core import QgsWkbTypes

from ...core import Links, Progress
from ..assessing.budgets import Budget, Budgets
from ..assessing.wiring import Wiring
from ..reading.log import watched
from .vectors import ROWS_AT_ONCE, Batch, Table, as_column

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
# Scripts may rely on the places of fields, so further ones go at the end of a layer.
NAMES: dict[str, type] = {"from_name": str, "to_name": str}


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
        FIELDS
        | extras
        | ({"solution": int} if numbered else {})
        | NAMES
        | dict.fromkeys(("nodata_m", *Budget._fields), float),
    )

    def batches() -> Iterator[Batch]:
        for solution, wiring in enumerate(wirings, 1):
            tops, (numbers, names) = tops_of(wiring), _numbers_and_names(wiring)
            wanted = wiring.links.visible | keep_blocked
            if only_new:
                wanted &= wiring.links.first < wiring.new
            # Other threads find the losses while this one writes.
            shared, chosen = (wiring.links, wiring.budgets), _in_batches(wanted)
            for some, budget in wiring.workers.local.map(_budgeted, shared, chosen, progress):
                ends = np.column_stack([some.first, some.second])
                figures = some.clearance, some.fresnel, some.rise
                columns = [
                    *numbers[ends.T].tolist(),
                    as_column(some.length),
                    *np.array([some.visible, some.clear], int).tolist(),
                    *map(as_column, figures),
                    *([_critical_ends(wiring, ends)] if is_planned else []),
                    *[[solution] * len(some)] * numbered,
                    *names[ends.T].tolist(),
                    *map(as_column, (some.unknown, *budget)),
                ]
                yield Batch(tops[ends], columns)

    table.batches = batches
    return table


def obstacle_layer(wiring: Wiring, progress: Progress) -> Table:
    own = {name: FIELDS[name] for name in ("from_id", "to_id", "clear_m", "raise_m")}
    table = Table(QgsWkbTypes.Type.Point, wiring.grid.crs, own | {"along_m": float} | NAMES)

    def batches() -> Iterator[Batch]:
        places, (numbers, names) = tops_of(wiring)[:, :2], _numbers_and_names(wiring)
        for chosen in watched(_in_batches(~wiring.links.visible), progress):
            some = wiring.links.only(chosen)
            ends, start = np.array([some.first, some.second]), places[some.first]
            figures = map(as_column, (some.clearance, some.rise, some.worst * some.length))
            yield Batch(
                start + some.worst[:, None] * (places[some.second] - start),
                [*numbers[ends].tolist(), *figures, *names[ends].tolist()],
            )

    table.batches = batches
    return table


def _numbers_and_names(wiring: Wiring) -> tuple[np.ndarray, np.ndarray]:
    names = [each.name or None for each in wiring.roster.members]
    return np.array(wiring.roster.numbers), np.array(names, object)


def _critical_ends(wiring: Wiring, ends: np.ndarray) -> list[str | None]:
    numbers = wiring.roster.numbers
    return [
        ", ".join(str(numbers[end]) for end in pair if end in wiring.critical) or None
        for pair in ends.tolist()
    ]


def tops_of(wiring: Wiring) -> np.ndarray:
    places = [tuple(wiring.grid.centre(*each.cell)) for each in wiring.masts]
    return np.column_stack([places, wiring.tops])


def _in_batches(wanted: np.ndarray) -> list[np.ndarray]:
    indexes = np.flatnonzero(wanted)
    return [indexes[start : start + ROWS_AT_ONCE] for start in range(0, len(indexes), ROWS_AT_ONCE)]


def _budgeted(shared: tuple[Links, Budgets], chosen: np.ndarray) -> tuple[Links, Budget]:
    some = shared[0].only(chosen)
    return some, shared[1].of(some)
