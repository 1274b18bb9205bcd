"""The one object that every method asks where a site may stand."""

from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from ...model.sight import Observer, Sight
from ...model.window import Window
from .rule import Move, Places, Rule


class Placement(NamedTuple):
    """`allowed` holds the cells that the ground leaves to any site. The `rules` do the rest.

    `afloat` adds the water, where only the user's own points may stand.
    """

    allowed: np.ndarray
    afloat: np.ndarray
    rules: tuple[Rule, ...] = ()

    def for_given_points(self) -> "Placement":
        return self._replace(allowed=self.afloat)

    def with_rule(self, rule: Rule) -> "Placement":
        return self._replace(rules=(rule, *self.rules))

    def room(self, sites: Sequence[Observer], slot: int | None = None) -> "Room":
        """For site number `slot` of these, or by default for one more."""
        return Room(self, Move(tuple(sites), slot))


class Room(NamedTuple):
    """Where one site may stand, given the others."""

    placement: Placement
    move: Move

    def admits(self, places: Places) -> np.ndarray:
        admitted = self.placement.allowed[places.rows, places.columns]
        for rule in self.placement.rules:
            admitted &= rule.admits(self.move, places)
        return admitted

    def admitted(self, observers: Sequence[Observer]) -> list[Observer]:
        return list(compress(observers, self.admits(Places.of(observers))))

    def cells(self, sight: Sight, window: Window) -> np.ndarray:
        """Those of a window that are worth trying. `admits` has the last word."""
        cells = self.placement.allowed[window.slices]
        for rule in self.placement.rules:
            cells = cells & rule.screen(self.move, sight, window)
        return cells

    def area(self, sight: Sight) -> tuple[Window, np.ndarray] | None:
        """A window with all the `cells`; None if they are just those that the ground allows."""
        if not self.placement.rules:
            return None
        window = Window.whole(self.placement.allowed.shape)
        for rule in self.placement.rules:
            window = rule.bounds(self.move, window)
        return window, self.cells(sight, window)
