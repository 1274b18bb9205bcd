"""What a plan holds beside its tables, as the code works with it."""

from dataclasses import dataclass

from ...studies.goals import Outcome, PlanGoal
from ...studies.study import Study


@dataclass(frozen=True)
class RasterPlace:
    """Where a raster's file is. One that has no paths is copied into the plan."""

    parameter: str
    relative: str = ""
    absolute: str = ""
    # Turns a path into the name that GDAL opens.
    form: str = "{}"


@dataclass(frozen=True)
class StoredBound:
    """A bound of `upper` percent, with the `words` that state it and its scope.

    It holds for a plan that has all the `fixed` rows, and beside them at most the `free` ones. If
    those `may_move`, they can stand anywhere. Each row is stored as a digest.
    """

    upper: float
    words: str
    fixed: tuple[str, ...]
    free: tuple[str, ...]
    may_move: bool


@dataclass(frozen=True)
class Manifest:
    study: Study[PlanGoal]
    # The id of each plan that it was revised from and then its own, each with its highest number.
    lineage: tuple[tuple[str, int], ...]
    # No number up to this one is given to a site again.
    highest_site: int
    rasters: tuple[RasterPlace, ...]
    fingerprints: tuple[tuple[str, str], ...]
    # The numbers of the refused sites, and a digest of all the sites, when it was written.
    refused: tuple[int, ...] = ()
    digest: str = ""
    # The first run's settings, as the report lists them, and the last run's conclusion.
    settings: tuple[tuple[str, str], ...] = ()
    verdict: str = ""
    bound: StoredBound | None = None
    # The first run's warnings about the points that became the plan's sites.
    doubts: tuple[str, ...] = ()
    # What each site that had a cost was written with, by its number. Older plans have None.
    costs: tuple[tuple[int, float], ...] | None = None
    # The fingerprint of each input table, by its name. Older plans have None.
    tables: tuple[tuple[str, str], ...] | None = None
    # Of each raster that is too large to hash whole: the window that was used, and its hash.
    parts: tuple[tuple[str, tuple[int, ...], str], ...] = ()
    # The names of the requirements that failed, and what the last search knew of why.
    failed: tuple[str, ...] = ()
    outcome: Outcome | None = None
    # The model that each site was written with, by its number, and the numbers of the gateways.
    models: tuple[tuple[int, str], ...] = ()
    gateways: tuple[int, ...] = ()
