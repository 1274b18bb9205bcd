"""What a placement rule is."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...covering.ties import Ties
from ...model.sight import Observer, Sight
from ...model.window import Window


class Move(NamedTuple):
    """A site that looks for a place: number `slot` of the `sites`, or with None, one more."""

    sites: Sequence[Observer]
    slot: int | None = None

    @property
    def others(self) -> list[Observer]:
        return [site for slot, site in enumerate(self.sites) if slot != self.slot]


class Places(NamedTuple):
    """Candidates, each a cell with a sight, and their cells as arrays."""

    observers: Sequence[Observer]
    rows: np.ndarray
    columns: np.ndarray

    @classmethod
    def of(cls, observers: Sequence[Observer]) -> "Places":
        return cls(observers, *np.array([each.cell for each in observers], int).reshape(-1, 2).T)


class Rule:
    """A rule that depends on the site or on the others. Most need only `allows`."""

    def allows(self, move: Move, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Which of these cells the site may take. The two arrays broadcast."""
        raise NotImplementedError

    def admits(self, move: Move, places: Places) -> np.ndarray:
        """The last word on some candidates."""
        return self.allows(move, places.rows, places.columns)

    def screen(self, move: Move, sight: Sight, window: Window) -> np.ndarray:
        """The cells of a window that are worth trying. It may keep some that `admits` will not."""
        return self.allows(move, *np.ogrid[window.slices])

    def bounds(self, move: Move, window: Window) -> Window:
        """The part of a window outside which the site cannot go."""
        return window

    def refusal(self) -> str:
        """What to tell the user when this rule takes the last cell."""
        return ""

    def tie(self, ties: Ties, spots: Places) -> Ties:
        """The rule for those who choose all at once. By default it is between pairs of sites."""
        clash = np.array([~self.admits(Move([site]), spots) for site in spots.observers])
        return ties._replace(
            conflicts=clash | clash.T | (ties.conflicts if ties.conflicts.size else False)
        )
