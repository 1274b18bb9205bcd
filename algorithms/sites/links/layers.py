"""Links as lines, and their obstacles as points."""

from collections.abc import Iterator, Sequence

import numpy as np
from qgis.core import QgsWkbTypes

from ....core import Links, Progress
from ...reading.log import watched
from ...writing.vectors import ROWS_AT_ONCE, Batch, Table, as_column
from .budgets import Budget, Budgets
from .network import MastNetwork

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
    networks: Sequence[MastNetwork],
    progress: Progress,
    keep_blocked: bool = True,
    numbered: bool = False,
    only_new: bool = False,
) -> Table:
    """Return the links of one or more networks as lines.

    If they are `numbered`, a field says which network each belongs to. With `only_new`, the links
    between existing sites are left out.
    """
    is_planned = any(each.new for each in networks)
    fields = FIELDS | dict.fromkeys(["critical"] * is_planned, str)
    fields |= dict.fromkeys(["solution"] * numbered, int) | NAMES
    fields |= dict.fromkeys(("nodata_m", *Budget._fields), float)
    table = Table(QgsWkbTypes.Type.LineStringZ, networks[0].grid.crs, fields)

    def batches() -> Iterator[Batch]:
        for solution, network in enumerate(networks, 1):
            tops, (numbers, names) = tops_of(network), _numbers_and_names(network)
            wanted = network.links.visible | keep_blocked
            if only_new:
                wanted &= network.links.first < network.new
            # Other threads find the losses while this one writes.
            shared, chosen = (network.links, network.budgets), _in_batches(wanted)
            for some, budget in network.workers.local.map(_budgeted, shared, chosen, progress):
                ends = np.column_stack([some.first, some.second])
                figures = some.clearance, some.fresnel, some.rise
                columns = [
                    *numbers[ends.T].tolist(),
                    as_column(some.length),
                    *np.array([some.visible, some.clear], int).tolist(),
                    *map(as_column, figures),
                    *([_critical_ends(network, ends)] if is_planned else []),
                    *[[solution] * len(some)] * numbered,
                    *names[ends.T].tolist(),
                    *map(as_column, (some.unknown, *budget)),
                ]
                yield Batch(tops[ends], columns)

    table.batches = batches
    return table


def obstacle_layer(network: MastNetwork, progress: Progress) -> Table:
    own = {name: FIELDS[name] for name in ("from_id", "to_id", "clear_m", "raise_m")}
    table = Table(QgsWkbTypes.Type.Point, network.grid.crs, own | {"along_m": float} | NAMES)

    def batches() -> Iterator[Batch]:
        places, (numbers, names) = tops_of(network)[:, :2], _numbers_and_names(network)
        for chosen in watched(_in_batches(~network.links.visible), progress):
            some = network.links.only(chosen)
            ends, start = np.array([some.first, some.second]), places[some.first]
            figures = map(as_column, (some.clearance, some.rise, some.worst * some.length))
            yield Batch(
                start + some.worst[:, None] * (places[some.second] - start),
                [*numbers[ends].tolist(), *figures, *names[ends].tolist()],
            )

    table.batches = batches
    return table


def _numbers_and_names(network: MastNetwork) -> tuple[np.ndarray, np.ndarray]:
    names = [each.name or None for each in network.site_list.members]
    return np.array(network.site_list.numbers), np.array(names, object)


def _critical_ends(network: MastNetwork, ends: np.ndarray) -> list[str | None]:
    numbers = network.site_list.numbers
    return [
        ", ".join(str(numbers[end]) for end in pair if end in network.critical) or None
        for pair in ends.tolist()
    ]


def tops_of(network: MastNetwork) -> np.ndarray:
    places = [tuple(network.grid.centre(*each.cell)) for each in network.masts]
    return np.column_stack([places, network.tops])


def _in_batches(wanted: np.ndarray) -> list[np.ndarray]:
    indexes = np.flatnonzero(wanted)
    return [indexes[start : start + ROWS_AT_ONCE] for start in range(0, len(indexes), ROWS_AT_ONCE)]


def _budgeted(shared: tuple[Links, Budgets], chosen: np.ndarray) -> tuple[Links, Budget]:
    some = shared[0].only(chosen)
    return some, shared[1].of(some)
