"""Sites with what the user calls them, which is the same in every layer, map and report."""

from collections.abc import Sequence
from typing import NamedTuple

from ...core import Observer, Site
from ..reading.vectors.points import Observers


class Roster(NamedTuple):
    """Given points keep their `numbers`, so some up to the `highest` may be missing."""

    observers: list[Observer]
    numbers: list[int]
    names: list[str]
    highest: int

    @classmethod
    def of_points(cls, points: Observers | None) -> "Roster":
        if points is None:
            return cls([], [], [], 0)
        return cls(points.observers, points.numbers, points.titles(), points.highest)

    @classmethod
    def of_new(cls, observers: Sequence[Observer], names: Sequence[str] = ()) -> "Roster":
        count = len(observers)
        return cls(list(observers), list(range(1, count + 1)), list(names) or [""] * count, count)

    @classmethod
    def of_sites(cls, sites: Sequence[Site], candidates: Observers | None) -> "Roster":
        """In order of rank, with the names of the candidates that they were."""
        titles = candidates.titles() if candidates else []
        names = [
            titles[site.source] if titles and site.source is not None else "" for site in sites
        ]
        return cls.of_new([site.observer for site in sites], names)

    def joined(self, other: "Roster", numbered_on: bool = True) -> "Roster":
        shift = self.highest * numbered_on
        return Roster(
            self.observers + other.observers,
            self.numbers + [shift + number for number in other.numbers],
            self.names + other.names,
            max(self.highest, shift + other.highest),
        )

    def label(self, index: int) -> str:
        return f"{self.numbers[index]} {self.names[index]}".strip()
