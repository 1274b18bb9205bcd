"""Sites with their numbers and names, which are the same in every layer, map and report."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from ...core import Observer, Site
from ..reading.inputs import Inputs
from ..reading.vectors.features import Features
from ..reading.vectors.points import Observers


class SourceFeature(NamedTuple):
    """The user's feature that a site came from, whose attributes it keeps."""

    features: Features
    record: int


class ListedSite(NamedTuple):
    observer: Observer
    number: int
    name: str = ""
    origin: SourceFeature | None = None

    @property
    def label(self) -> str:
        return f"{self.number} {self.name}".strip()

    def position(self, grid: Any) -> Any:
        """Return where the user put it, if it is still on that cell, or else the cell's centre."""
        parts = self.origin.features.parts[self.origin.record] if self.origin else []
        points = (each.asPoint() for each in parts)
        own = (each for each in points if grid.cell_at(*each) == self.observer.cell)
        return next(own, grid.centre(*self.observer.cell))


class SiteList(NamedTuple):
    """Some sites. The user's points keep their numbers, so some up to `highest` may be missing."""

    members: list[ListedSite]
    highest: int

    @classmethod
    def of_points(cls, points: Observers | None) -> "SiteList":
        if points is None:
            return cls([], 0)
        origins = (SourceFeature(points.features, record) for record in points.records)
        return cls(
            list(map(ListedSite, points.observers, points.numbers, points.titles(), origins)),
            points.highest,
        )

    @classmethod
    def of_new(
        cls,
        observers: Sequence[Observer],
        sources: Iterable[int | None],
        candidates: Observers | None,
    ) -> "SiteList":
        """Number the sites in this order, and name each after the candidate that is its source."""
        offered, sources = cls.of_points(candidates).members, [*sources, *[None] * len(observers)]
        members = [
            offered[source]._replace(observer=observer, number=number)
            if offered and source is not None and source >= 0
            else ListedSite(observer, number)
            for number, (observer, source) in enumerate(zip(observers, sources, strict=False), 1)
        ]
        return cls(members, len(members))

    @classmethod
    def of_sites(cls, sites: Sequence[Site], candidates: Observers | None) -> "SiteList":
        return cls.of_new(
            [each.observer for each in sites], (each.source for each in sites), candidates
        )

    def existing_beside(self, inputs: Inputs) -> "SiteList":
        """Return the existing sites, numbered after these unless a plan has numbered them.

        Those from the observers' own layer come first, and keep their numbers. Any other that has
        no name is called after its layer and its row, so that its user knows it.
        """
        own = SiteList.of_points(inputs.existing_observers)
        existing = SiteList.of_points(points := inputs.existing)
        if points is None or inputs.study.sites.planned:
            return own.joined(existing)
        named = [
            each._replace(name=each.name or f"{points.features.name} {each.number}")
            for each in existing.members
        ]
        return own.joined(existing._replace(members=named).after(self))

    @property
    def observers(self) -> list[Observer]:
        return [each.observer for each in self.members]

    @property
    def numbers(self) -> list[int]:
        return [each.number for each in self.members]

    def only(self, is_wanted: Callable[[int], bool]) -> "SiteList":
        """Return the sites whose numbers pass a test."""
        return self._replace(members=[each for each in self.members if is_wanted(each.number)])

    def after(self, other: "SiteList") -> "SiteList":
        members = [each._replace(number=each.number + other.highest) for each in self.members]
        return SiteList(members, self.highest + other.highest)

    def joined(self, other: "SiteList") -> "SiteList":
        return SiteList(self.members + other.members, max(self.highest, other.highest))

    def moved_to(self, observers: Sequence[Observer]) -> "SiteList":
        pairs = zip(self.members, observers, strict=True)
        return self._replace(members=[each._replace(observer=observer) for each, observer in pairs])
