"""Counts what became of every target that was given: it is covered, missed or left out."""

from typing import NamedTuple

import numpy as np

from ....core.internal import Window
from ...reading.inputs import Inputs
from ...reading.targets import Pieces

LEFT_OUT, MISSED, COVERED = range(3)


class Count(NamedTuple):
    """A number of points, or metres of line."""

    left_out: float = 0.0
    missed: float = 0.0
    covered: float = 0.0

    @property
    def given(self) -> float:
        return sum(self)


class PieceTally:
    """The state of each of some pieces. One that no tile counts stays left out."""

    def __init__(self, pieces: Pieces) -> None:
        self._pieces, self._states = pieces, np.full(len(pieces.records), LEFT_OUT)

    def enter(self, tile: Window, covered: np.ndarray, counted: np.ndarray) -> None:
        cells = self._pieces.cells - tile[:2]
        inside = ((cells >= 0) & (cells < tile.shape)).all(axis=1)
        places = tuple(cells[inside].T)
        self._states[inside] = counted[places] * np.where(covered[places], COVERED, MISSED)

    @property
    def total(self) -> Count:
        return Count(*np.bincount(self._states, self._pieces.amounts, 3).tolist())

    def by_record(self) -> dict[int, Count]:
        records, places = np.unique(self._pieces.records, return_inverse=True)
        sums = np.zeros((len(records), 3))
        np.add.at(sums, (places, self._states), self._pieces.amounts)
        return dict(zip(records.tolist(), (Count(*each) for each in sums.tolist()), strict=True))


class Tally:
    """The points, the lines and the ground that some sites cover, added up tile by tile."""

    def __init__(self, inputs: Inputs) -> None:
        self._sizes, targets = inputs.grid.cell_size, inputs.targets
        self.points = PieceTally(targets.points) if targets else None
        self.lines = PieceTally(targets.lines) if targets else None
        self._is_weighted = bool(inputs.study.demand and inputs.study.demand.is_weighted)
        self._area = self._covered_area = 0.0

    @staticmethod
    def is_needed(inputs: Inputs) -> bool:
        """Return whether the coverage is anything else than a share of the ground."""
        demand, targets = inputs.study.demand, inputs.targets
        has_pieces = targets and len(targets.points.records) + len(targets.lines.records)
        return bool(demand and (demand.is_weighted or has_pieces))

    def enter(self, tile: Window, covered: np.ndarray, counted: np.ndarray) -> None:
        """Take the cells of a tile that are `covered`, and those that are `counted` as demand."""
        for each in filter(None, (self.points, self.lines)):
            each.enter(tile, covered, counted)
        if self._is_weighted:
            areas = self._sizes.areas(tile)
            self._area += float(areas.sum(where=counted))
            self._covered_area += float(areas.sum(where=counted & covered))

    @property
    def ground(self) -> float | None:
        """The percent of the ground that is covered, where weights make that another figure."""
        return 100 * (self._covered_area / self._area) if self._area else None
