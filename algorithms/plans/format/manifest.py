"""What a plan holds beside its tables. docs/plans.md describes the format."""

from dataclasses import dataclass

from ...studies.goals import PlanGoal
from ...studies.study import Study

FORMAT = 1
SITES, LINKS, VIEWS, COVERAGE = "sites", "links", "views", "coverage"
MANIFEST, RASTERS = "viewsite_plan", "viewsite_rasters"
TABLES, INPUT_PREFIX = (SITES, LINKS, VIEWS, COVERAGE, MANIFEST, RASTERS), "input_"
PROPOSED, KEEP, EXISTING, REFUSED = STATUSES = "proposed", "keep", "existing", "refused"


@dataclass(frozen=True)
class RasterPlace:
    """With no paths, it is copied into the plan. `form` makes GDAL's name of a path."""

    parameter: str
    relative: str = ""
    absolute: str = ""
    form: str = "{}"


@dataclass(frozen=True)
class StoredBound:
    """No plan covers more than `upper` percent, within the scope that its `words` give.

    Such a plan has all the `fixed` rows, and beside them at most the `free` ones, which `may_move`.
    Each row stands as a digest.
    """

    upper: float
    words: str
    fixed: tuple[str, ...]
    free: tuple[str, ...]
    may_move: bool


@dataclass(frozen=True)
class Manifest:
    """The source of each vector of the `study` is a table of the plan.

    The `lineage` has an id for each plan that it was revised from and then for itself, each with
    the highest number that it held. No number up to `highest_site` is given again.
    `refused` and `digest` tell of the sites as they were when it was written.
    `settings` and `verdict` are the run's own words, and so are its `doubts` about the layers of
    points that became the plan's sites.
    """

    study: Study[PlanGoal]
    lineage: tuple[tuple[str, int], ...]
    highest_site: int
    rasters: tuple[RasterPlace, ...]
    fingerprints: tuple[tuple[str, str], ...]
    refused: tuple[int, ...] = ()
    digest: str = ""
    settings: tuple[tuple[str, str], ...] = ()
    verdict: str = ""
    bound: StoredBound | None = None
    doubts: tuple[str, ...] = ()
