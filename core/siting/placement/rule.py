"""The interface of a placement rule, and the simplest rule."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...covering.constraints import SideConstraints
from ...model.sight import Observer, Sight
from ...model.window import Window
from ...runtime.progress import Progress
from .mirror import mirror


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
        return cls(
            observers, *np.array([each.cell for each in observers], np.int64).reshape(-1, 2).T
        )


class Rule:
    """A rule that depends on the site or on the others. Most need only `allows`."""

    def allows(self, move: Move, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Return which of these cells the site may take. The two arrays broadcast."""
        raise NotImplementedError

    def admits(self, move: Move, places: Places) -> np.ndarray:
        """Return exactly which of these candidates the site may become."""
        return self.allows(move, places.rows, places.columns)

    def screen(self, move: Move, sight: Sight, window: Window) -> np.ndarray:
        """Return the cells of a window that are worth trying. `admits` may still refuse some."""
        return self.allows(move, *np.ogrid[window.slices])

    def bounds(self, move: Move, window: Window) -> Window:
        """Return the part of a window outside which the site cannot go."""
        return window

    def refusal(self) -> str:
        """Return the advice for the user when this rule closes the last cell."""
        return ""

    def binds_alone(self, most_sites: float) -> bool:
        """Return whether each site of a layout so large must obey as if it were the only one."""
        return False

    def constrain(
        self, constraints: SideConstraints, spots: Places, progress: Progress
    ) -> SideConstraints:
        """Add the rule to a covering model's constraints, by default as conflicting pairs."""
        clash = np.zeros((len(spots.observers),) * 2, bool)
        for index, site in enumerate(spots.observers):
            progress.update(0)
            clash[index] = ~self.admits(Move([site]), spots)
        mirror(clash, progress)
        if constraints.conflicts.size:
            clash |= constraints.conflicts
        return constraints._replace(conflicts=clash)


@dataclass(frozen=True, eq=False)
class Within(Rule):
    """The rule that a site keeps to some cells."""

    cells: np.ndarray

    def allows(self, move: Move, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        return self.cells[rows, columns]
