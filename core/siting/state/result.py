"""The result of a siting method."""

from dataclasses import dataclass, field, fields
from typing import Any, TypeVar

from ...model.georeference import Georeference, points_of
from ...model.sight import Observer

Subclass = TypeVar("Subclass", bound="Siting")


@dataclass(frozen=True)
class Site:
    """A chosen observer, with its exact shares of the total weight in percent.

    `gain` is what it adds to the sites before it, `cumulative` the coverage up to and including
    it, and `unique` what would be lost without it. `source` is its index among the candidates or
    starting observers that were given, if it is one of them.
    """

    observer: Observer
    gain: float
    cumulative: float
    unique: float
    source: int | None = None


@dataclass(frozen=True)
class Siting:
    """The new sites by rank, and the percent of the weight seen at least once and at least twice.

    Both count the existing observers too. `evaluations` is the number of exact viewsheds that
    were computed for trial sites. `existing_coverage` is what the existing observers see alone.
    """

    sites: tuple[Site, ...]
    coverage: float
    backup_coverage: float
    evaluations: int
    existing_coverage: float = field(default=0.0, kw_only=True)
    georeference: Georeference | None = field(default=None, kw_only=True, compare=False, repr=False)

    @property
    def observers(self) -> list[Observer]:
        return [site.observer for site in self.sites]

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The sites as GeoJSON points in the DEM's CRS, with their ranks, figures and aims."""
        names = [each.name for each in fields(Site) if each.name != "observer"]
        figures = (
            {"rank": rank} | {name: getattr(site, name) for name in names}
            for rank, site in enumerate(self.sites, 1)
        )
        return points_of(self.georeference, zip(self.observers, figures, strict=True))


def extended(siting: Siting, kind: type[Subclass], **more: Any) -> Subclass:
    """Return the siting as one of its subclasses, which has `more` fields."""
    return kind(**{each.name: getattr(siting, each.name) for each in fields(siting)}, **more)
