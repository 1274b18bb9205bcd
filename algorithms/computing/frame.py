"""Converts the cells of observers between the two ways of counting them.

The plugin counts them from the DEM's corner. The core is given a window of the DEM, and counts from
the corner of that.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...core import Observer
from ...core.internal import Window


class Frame(NamedTuple):
    window: Window

    def enter(self, observers: Sequence[Observer]) -> dict[int, Observer]:
        """Return the observers in the window by index, with cells counted from its corner."""
        top, left = self.window.top, self.window.left
        return {
            index: each.at((each.row - top, each.column - left))
            for index, each in enumerate(observers)
            if self.window.holds(*each.cell)
        }

    def leave(self, observer: Observer) -> Observer:
        """Return one of the core's observers with its cell counted from the DEM's corner."""
        return observer.at((observer.row + self.window.top, observer.column + self.window.left))
