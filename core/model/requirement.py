"""A requirement: some cells, and how well they have to be covered."""

import math
import operator
from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...support.translation import tr
from ..runtime.errors import InputError

MOST_REQUIREMENTS, MOST_TIMES = 10_000, 20


@dataclass(frozen=True, eq=False)
class Requirement:
    """It passes if `share` percent of its `cells` are covered from `times` different cells.

    `cells` holds a (row, column) for each, and `weights` how much each counts; by default 1. A
    requirement that has no cell cannot be judged, and fails.

    The rest concerns cameras alone. `density` is the pixels a metre that it needs, by default the
    camera's own. From 125 on, the line from the target to the lens may rise by at most `max_down`
    degrees. If it is `facing` a bearing, clockwise from the top of the grid, that line has to be
    within `max_side` of it.
    """

    cells: ArrayLike
    share: float = 90.0
    times: int = 1
    _: KW_ONLY
    weights: ArrayLike | None = None
    density: float | None = None
    facing: float | None = None
    max_down: float = 30.0
    max_side: float = 45.0

    def __post_init__(self) -> None:
        if not 0 <= self.share <= 100:
            raise InputError(tr("A requirement's `share` must be 0 to 100 percent."))
        if not 1 <= operator.index(self.times) <= MOST_TIMES:
            raise InputError(tr("A requirement's `times` must be 1 to {most}.", most=MOST_TIMES))
        are_angles = 0 <= self.max_down <= 90 and 0 <= self.max_side <= 180
        is_dense = self.density is None or 0 < self.density < math.inf
        if not (are_angles and is_dense and math.isfinite(self.facing or 0)):
            text = tr(
                "A requirement needs a `density` above 0, a `max_down` of 0 to 90 degrees, and a "
                "`max_side` of 0 to 180."
            )
            raise InputError(text)
        cells = np.asarray(self.cells)
        is_list = cells.ndim == 2 and cells.shape[1] == 2 and cells.dtype.kind in "iu"
        if cells.size and not is_list:
            raise InputError(tr("A requirement's `cells` must be a list of (row, column)."))
        if self.weights is not None:
            weights = np.asarray(self.weights, float)
            if weights.shape != (len(cells),) or not np.all(np.isfinite(weights) & (weights >= 0)):
                raise InputError(tr("A requirement needs a weight of 0 or more for each cell."))


@dataclass(frozen=True)
class Compliance:
    """How some sites meet one requirement. Shares are in percent.

    It has `got` that share with all sites up, and `worst` with any one occupied cell down.
    `without` holds the share that is left when a site's cell fails, by the site's index, for the
    sites that matter. `worst_site` is the one that matters most, if any does.
    """

    passes: bool
    got: float
    worst: float
    worst_site: int | None
    without: dict[int, float]


class Shortcoming(NamedTuple):
    """The limit that keeps sites from covering a point, and the `best` that any comes to it.

    The `limit` is "density", "max_down" or "max_side".
    """

    limit: str
    best: float


def require_few(count: int) -> None:
    if count > MOST_REQUIREMENTS:
        text = tr(
            "{count:,} requirements are too many: a run takes {most:,}. Give them as targets, and "
            "ask for a target coverage."
        )
        raise InputError(text.format(count=count, most=MOST_REQUIREMENTS))
