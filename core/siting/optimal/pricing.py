"""Solves the pricing problem: finds the allowed cells on which a site has the highest profit.

A map of profits is the total viewshed weighted by the multipliers.
"""

import heapq
import math
from collections.abc import Collection, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...covering.multipliers import Multipliers
from ...model.bitset import Bitset
from ...model.sight import Observer, Sight
from ...model.window import Window
from ...runtime.progress import Progress, Stage
from ...runtime.workers import batches
from ...visibility.ray_count import DIRECTIONS
from ..candidates.thinning import peaks
from ..state.layout import Layout
from ..state.ranking import COARSE, EXACT, FINE, Ranking
from ..state.screen import Grade

# Multipliers are patchy, so rays err more on them than on plain weights, and the screens' margins
# are wide. That of the last rays is measured in each run, and is at least `LEAST_MARGIN`.
PLAIN, SCREEN, LEAST_MARGIN = Grade(48, 0.35, 5), Grade(72, 0.15, 5), 0.01
# This share of the exact viewsheds goes to random cells of the upper ranks. Rays overrate the cells
# that they rank first, so those alone would hide how far rays can fall short.
SPOT_CHECKS, UPPER_RANKS = 0.15, 0.85
# Rays in the first and the last round.
ROUND_RAYS = 24, 96
# The budget for exact viewsheds in a round and at the end, in ray steps. About 15 billion take a
# second.
ROUND_STEPS, LAST_STEPS = 4e9, 5e10
MOST_LEADERS = 4000
# A round prices only the cells that have reached the share `NEAR` of the threshold, if in the last
# one fewer than this share of the leaders had never reached `NEARER`.
NEAR, NEARER, FEW_NEWCOMERS = 0.7, 0.8, 0.005
# An aim search has no rays to rule cells out, so it gets this many times the exact viewsheds.
AIM_SEARCH_PATIENCE = 10


class PricedCells(NamedTuple):
    """The exact profits of the `leaders`, and a `ceiling` on the profit of any other cell.

    That is `proven` if every allowed cell was weighed exactly.
    """

    leaders: dict[Observer, float]
    ceiling: float
    proven: bool


class Contenders:
    """The cells whose profit has come near the threshold in any round of one column generation.

    Once the same cells lead from round to round, the others need no rays. No bound rests on this.
    """

    def __init__(self) -> None:
        self._near = self._nearer = np.zeros((), bool)
        self._are_settled = False

    def among(self, cells: np.ndarray) -> np.ndarray:
        return cells & self._near if self._are_settled else cells

    def record(self, profits: np.ndarray, threshold: float) -> None:
        leaders = profits > 0.95 * threshold
        newcomers = np.count_nonzero(leaders & ~self._nearer)
        self._are_settled = newcomers < FEW_NEWCOMERS * np.count_nonzero(leaders)
        self._near = self._near | (profits > NEAR * threshold)
        self._nearer = self._nearer | (profits > NEARER * threshold)


class Pricing:
    """The pricing problem for sites with one sight, in layouts of at most `most_sites`."""

    def __init__(self, layout: Layout, sight: Sight, directions: int, most_sites: float) -> None:
        self.layout, self.sight, self.directions = layout, sight, directions
        room = layout.problem.placement.for_any_site(most_sites)
        self.allowed = layout.problem.allowed & room.cells(sight, layout.problem.terrain.window)

    def prepare(self) -> None:
        """Make the map that every round starts from, so that no time limit wastes it half done."""
        self._typical_view  # noqa: B018 - it is cached

    def peaks(
        self,
        multipliers: Multipliers,
        threshold: float,
        count: float,
        share: float,
        held: Collection[Observer],
        contenders: Contenders,
        progress: Progress,
    ) -> dict[Observer, float]:
        """Return new sites with profits near the `threshold` or above it.

        `share` is how far along the rounds are, from 0 to 1.
        """
        grade = Grade(int(np.interp(share, (0, 1), ROUND_RAYS)), 0)
        ranking = self._ranking(multipliers.cells, grade, grade)
        ranking.compute_all(contenders.among(self._promising(threshold)), COARSE, progress)
        contenders.record(ranking.values, threshold)
        values = np.where(ranking.values > 0.95 * threshold, ranking.values, np.float32(np.nan))
        most = int(np.clip(ROUND_STEPS / ranking.exact_cost, 2 * count + 20, 10 * count + 100))
        # Peaks are far apart at first, to fill every hole, and close at last, to find the best.
        radius = max(1.5, math.sqrt(self._typical_view) / float(np.interp(share, (0, 1), (8, 50))))
        cells = peaks(values, radius, (1, 1), 2 * most)
        sites = [self.layout.problem.site_on(cell, self.sight) for cell in cells]
        near_the_top = ranking.observers(ranking.top(most // 8))
        barred = {*held, *self.layout.problem.existing}
        places = dict.fromkeys(near_the_top + sites)
        fresh = [each for each in places if ranking.sectors or each not in barred][:most]
        aims = self._exact(multipliers, fresh, math.inf)
        best = (max(each.items(), key=lambda pair: pair[1]) for each in aims)
        least = 0.98 * threshold
        return {each: profit for each, profit in best if profit > least and each not in barred}

    def survey(
        self, multipliers: Multipliers, threshold: float, count: int, progress: Progress
    ) -> PricedCells:
        """Price exactly the cells that may exceed `threshold`, which `count` known sites reach."""
        ranking = self._ranking(
            multipliers.cells, SCREEN, Grade(max(self.directions, DIRECTIONS), 0)
        )
        affordable = int(max(LAST_STEPS / ranking.exact_cost, 8 * count + 100))
        views = np.count_nonzero(self.allowed)
        if ranking.is_line_of_sight:
            # The same map can be made by looking back from the demand.
            views = min(views, np.count_nonzero(multipliers.cells))
        if views <= affordable * (AIM_SEARCH_PATIENCE if ranking.aim_search else 1):
            ranking.compute_all(self.allowed, EXACT, progress)
        else:
            ranking.compute_all(self._promising(threshold), COARSE, Stage(progress, 0, 0.15))
            in_doubt = (ranking.values > threshold) & (ranking.grades == COARSE)
            ranking.compute_all(in_doubt, FINE, Stage(progress, 0.15, 0.6))
        if proven := bool(np.all(ranking.grades[self.allowed] == EXACT)):
            most = MOST_LEADERS // (4 if ranking.sectors else 1)
            # The map holds float32, which may have rounded down.
            values, cells = ranking.values * np.float32(1 + 1e-6), ranking.top(most)
            leaders = dict(zip(ranking.observers(cells), values.flat[cells].tolist(), strict=True))
            ceiling = min(leaders.values()) if len(leaders) == most else 0.0
            if ranking.sectors:
                aims = self._exact(multipliers, list(leaders), 0.95 * ceiling)
                leaders = dict(pair for each in aims for pair in each.items())
        else:
            settling = Stage(progress, 0.6, 1)
            leaders, ceiling = self._settle(
                ranking, multipliers, threshold, count, affordable, settling
            )
        for site in self.layout.problem.existing:
            leaders.pop(site, None)
        best_first = sorted(leaders.items(), key=lambda pair: -pair[1])
        return PricedCells(dict(best_first), ceiling, proven)

    def _settle(
        self,
        ranking: Ranking,
        multipliers: Multipliers,
        threshold: float,
        count: int,
        affordable: int,
        progress: Progress,
    ) -> tuple[dict[Observer, float], float]:
        """Return exact profits from the top of the ranking down, and a ceiling for the rest."""
        is_fine = ranking.grades >= FINE
        screened = float(ranking.values.max(where=~is_fine, initial=0))
        ranking.values *= is_fine
        upper = np.flatnonzero(ranking.values > UPPER_RANKS * min(threshold, ranking.values.max()))
        draws = min(len(upper), int(SPOT_CHECKS * affordable))
        checks = np.random.default_rng(0).choice(upper, draws, replace=False)
        ranked = ranking.top(affordable - len(checks))
        leaders: dict[Observer, float] = {}
        ratios, margin = np.ones(0), LEAST_MARGIN
        rest = batches(ranked[~np.isin(ranked, checks)].tolist(), 64)
        for cells in (each for each in [checks, *map(np.array, rest)] if each.size):
            if len(ratios) and ranking.values.flat[cells[0]] * (1 + margin) <= threshold:
                continue
            self.layout.run.stand_at(progress, len(ratios) / affordable)
            headings = self._exact(multipliers, ranking.observers(cells), threshold / 2)
            exact = [max(each.values()) for each in headings]
            pairs = (pair for each in headings for pair in each.items())
            leaders.update(pair for pair in pairs if pair[1] > threshold / 2)
            ratios = np.append(ratios, exact / ranking.values.flat[cells])
            margin = max(LEAST_MARGIN, ratios.max() + ratios.std() - 1)
            ranking.values.flat[cells] = 0
            threshold = max([threshold, *heapq.nlargest(count, leaders.values())[count - 1 :]])
        return leaders, max(float(ranking.values.max()) * (1 + margin), screened, threshold)

    def _promising(self, threshold: float) -> np.ndarray:
        """Return the cells that see enough weight to reach the threshold: no profit is higher."""
        return self.allowed & (self._plain >= 0.95 * threshold)

    @cached_property
    def _plain(self) -> np.ndarray:
        """A map of the weight that each cell sees, without multipliers."""
        baseline, weights = self.layout.baseline, self.layout.coverage.weights
        window = self.layout.problem.terrain.window
        wanted = Bitset(baseline.unseen | baseline.seen_once, 0, 0).cells(window)
        weights = wanted.astype(np.float32) if weights is None else weights * wanted
        ranking = self._ranking(weights, PLAIN, PLAIN)
        ranking.compute_all(self.allowed, COARSE, self.layout.run.progress)
        return ranking.values

    @cached_property
    def _typical_view(self) -> float:
        """The number of cells that the best site sees."""
        cell = divmod(int(self._plain.argmax()), self._plain.shape[1])
        best = self.layout.problem.site_on(cell, self.sight)
        view = self.layout.viewsheds(best) if self._plain.any() else None
        return np.count_nonzero(view.cells(view.window)) if view else 1

    def _ranking(self, weights: np.ndarray, coarse: Grade, fine: Grade) -> Ranking:
        def weights_of(window: Window) -> np.ndarray:
            return np.ascontiguousarray(weights[window.slices])

        directions = max(self.directions, fine.rays)
        return Ranking(self.layout, self.sight, weights_of, directions, coarse, fine)

    def _exact(
        self, multipliers: Multipliers, sites: Sequence[Observer], least: float
    ) -> list[dict[Observer, float]]:
        """Return each site's profit at each aim. Those below `least` may be missing."""
        demand = self.layout.coverage.demand.bits
        return list(self.layout.weighed(sites, demand, multipliers.cells, least))
