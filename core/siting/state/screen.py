"""Screens cells with rays, and checks the rays' error against exact viewsheds."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...model.aiming import all_round
from ...model.bitset import Bitset
from ...model.sight import Observer, Sight
from ...model.terrain import Terrain
from ...model.window import Window
from ...runtime.progress import Progress, standing
from ...runtime.workers import Workers
from ...visibility.costs import Costs
from ...visibility.method import ALWAYS_EXACT, Census, Method, method_for_rays
from ...visibility.view_map import view_map
from ...visibility.weighing import weights_seen
from .layout import Layout

# Below this share of the cells, weights are thin enough for rays to miss them.
THIN = 0.1
# The cost of an exact viewshed that reaches some 40 cells.
SMALL_VIEW = 3e6
# A check draws CHECKS cells at random from those that reach the share UPPER_RANKS of the highest
# value. Even weights need half as many.
CHECKS, UPPER_RANKS = 24, 0.5
# On even weights, a screen that was checked is checked again where that adds this share of time.
CHECKING_SHARE = 0.03
# Rays are unreliable if they need UNRELIABLE times their usual margin. The effort is then
# multiplied by HARDER, up to MOST_EFFORT.
UNRELIABLE, HARDER, MOST_EFFORT = 4, 3, 9
# In a sector of LARGE_SECTOR cells, at least this share of what rays find hidden truly is.
LARGE_SECTOR, SURELY_HIDDEN = 5000, 0.4


class Grade(NamedTuple):
    """A level of screening: its number of rays, and the share by which its estimates are raised.

    That share is the `margin`, or `safety` times the measured error if that is more. With a margin
    of 0, an estimate is neither raised nor checked.
    """

    rays: int
    margin: float
    safety: float = 2.5


@dataclass(frozen=True, eq=False)
class Patch:
    """The part of a map to compute: the `wanted` cells of a `window`, and `weights` `around` it."""

    layout: Layout
    sight: Sight
    sectors: Sequence[Sight]
    around: Window
    weights: np.ndarray
    window: Window
    wanted: np.ndarray

    @cached_property
    def terrain(self) -> Terrain:
        return self.layout.problem.terrain.within(self.around)

    @cached_property
    def census(self) -> Census:
        return Census.of(self.weights, self.around.size)

    @cached_property
    def costs(self) -> Costs:
        reach = self.layout.problem.terrain.cell_size.reach(self.sight.range)
        return Costs.of(reach, self.around.shape)

    @cached_property
    def asked(self) -> int:
        return int(np.count_nonzero(self.wanted))

    @property
    def whole_sector(self) -> float:
        """The most weight that a turning site can see, or infinity if no useful bound is known."""
        sizes, sight = self.terrain.cell_size, self.sight
        if not (self.sectors and sizes.constant and self.layout.coverage.weights is None):
            return math.inf
        ring = sight.range**2 - sight.min_distance**2
        area = math.radians(self.sectors[0].azimuth_span) / 2 * ring
        cells = area / (sizes.least_width * sizes.least_height)
        # Its edges may run through the centres of cells, which then count.
        edges = 2 * max(sizes.reach(sight.range))
        return (cells + edges / 2) * float(self.weights.max()) if cells > LARGE_SECTOR else math.inf

    def map(self, method: Method, rays: int, workers: Workers, progress: Progress) -> np.ndarray:
        return view_map(
            self.terrain, self.sight, self.weights, self.window.inside(self.around), self.wanted,
            directions=rays, exact_cells=method.exact_cells(self.weights), wedges=method.wedges,
            sectors=self.sectors, seers=None if method.is_exact else self._reverse_views,
            workers=workers, progress=progress,
        )  # fmt: skip

    def error_of(self, values: np.ndarray, progress: Progress) -> float:
        """Return Σ |value − exact| / Σ exact, over random cells of the upper ranks."""
        upper = np.flatnonzero(self.wanted & (values >= UPPER_RANKS * values.max()))
        count = min(len(upper), CHECKS // 2 if self.census.is_mask else CHECKS)
        drawn = np.random.default_rng(0).choice(upper, count, replace=False)
        corner = self.window.inside(self.around)[:2]
        cells = np.column_stack(np.divmod(drawn, values.shape[1])) + corner
        exact = weights_seen(
            self.terrain, all_round(self.sight) if self.sectors else self.sight, self.weights,
            cells, self.layout.run.workers, progress, sectors=self.sectors,
        )  # fmt: skip
        return float(np.abs(values.flat[drawn] - exact).sum() / (exact.sum() or values.max() or 1))

    def _reverse_views(self, targets: Sequence[Observer], progress: Progress) -> Iterator[Bitset]:
        """Yield the cells that see each target. They are cached, as heavy cells recur in maps."""
        top, left = self.around.top, self.around.left
        on_grid = [each.at((each.row + top, each.column + left)) for each in targets]
        for view in self.layout.reverse_viewsheds.of(on_grid, progress):
            yield Bitset(view.bits, view.top - top, view.first_word - left // 64)


class Screen:
    """It estimates maps at one grade, and raises its `effort` where rays prove unreliable.

    `doubt` is how many times the usual margin the last estimate needed.
    """

    def __init__(self, grade: Grade, most_rays: int) -> None:
        self.grade, self._most_rays, self.effort = grade, most_rays, 1
        self._error: float | None = None
        self.doubt = 1.0

    def estimate(
        self, patch: Patch, with_all_rays: bool, workers: Workers, progress: Progress
    ) -> np.ndarray:
        """Return the patch's map, raised by a margin that covers its error."""
        (usual_rays, usual), tried = self._usual(patch), None
        affordable = patch.costs.viewsheds_for(patch.around.size * self._most_rays)
        while True:
            rays = min(math.inf if with_all_rays else usual_rays * self.effort, self._most_rays)
            method = method_for_rays(patch.census, self.effort * max(affordable, ALWAYS_EXACT))
            if tried != (rays, method):
                tried, values = (rays, method), patch.map(method, int(rays), workers, progress)
                if usual and self._is_due(patch, rays):
                    self._error = patch.error_of(values, standing(progress, 1))
            self.doubt = max(self.grade.safety * (self._error or 0) / (usual or 1), 1)
            is_reliable = self.doubt <= UNRELIABLE
            # The usual margins are known to serve on even weights.
            self.doubt = 1.0 if is_reliable and patch.census.is_mask else self.doubt
            if is_reliable or self.effort >= MOST_EFFORT:
                return _raised(values, usual * self.doubt, patch.whole_sector)
            self.effort *= HARDER

    def _usual(self, patch: Patch) -> tuple[int, float]:
        """Return the number of rays and the margin that are enough on even weights."""
        span = (patch.sectors or [patch.sight])[0].azimuth_span
        # A sector gets only its share of the rays. Of many sectors, errors favour the best.
        rays = self.grade.rays * (min(360 / span, 1 + 30 / span) if patch.sectors else 360 / span)
        margin = self.grade.margin * (2 if patch.sectors else 1)
        # At short range, the cells of a ray approximate the true ones poorly.
        is_close = margin > 0 and patch.costs.viewshed < SMALL_VIEW
        is_thin = patch.census.weighted < THIN * patch.around.size
        return int(rays * (3 if is_close or is_thin else 1)), margin + 0.07 * is_close

    def _is_due(self, patch: Patch, rays: float) -> bool:
        is_cheap = CHECKING_SHARE * patch.costs.viewsheds_for(patch.asked * rays) >= CHECKS
        is_known = self._error is not None and self.doubt <= UNRELIABLE
        return is_cheap or not (is_known and patch.census.is_mask)


def _raised(values: np.ndarray, margin: float, most: float) -> np.ndarray:
    """Raise the values by a margin, but by less as they near the `most` that a site can see.

    On open ground many cells see nearly that much, and a whole margin would rule none out.
    """
    if most == math.inf or not margin:
        return values * np.float32(1 + margin)
    unseen = np.maximum(np.float32(most) - values, 0)
    return values + np.minimum(values * np.float32(margin), unseen * np.float32(1 - SURELY_HIDDEN))
