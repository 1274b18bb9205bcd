"""Screens candidates on a coarser terrain, for a kind of view whose full maps take long.

The masts keep their cells, their rules and the true elevation of their tops. Only their views are
coarse, so nothing that is found here is a claim: it chooses which masts get a full map.
"""

import copy
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from ...covering.clock import Clock
from ...covering.constraints import SideConstraints
from ...covering.goals import FewestSites, Goal
from ...covering.incumbent import Incumbent
from ...covering.instance import Instance
from ...covering.search import Search
from ...model.bitset import Bitset
from ...model.sight import Observer
from ...model.terrain import Terrain
from ...runtime.progress import Progress, standing
from ...runtime.workers import Workers
from ..state.candidate_views import CandidateViews
from ..state.layout import Layout
from ..state.run import RunContext
from ..state.viewsheds import Viewsheds

# The demand has to lie in as many blocks as this, counted by its weight, or it needs its own cells.
FEWEST_BLOCKS = 1000
# The rounds of annealing, of two runs each, and the greedy choices that start from other sites.
ROUNDS, OTHER_STARTS = 3, 12


class CoarseViewsheds(Viewsheds):
    """The views of a `fine` terrain's observers on the middle cell of each of its blocks."""

    def __init__(self, fine: Terrain, stride: int, run: RunContext) -> None:
        self._fine, self._stride = fine, stride
        sides = (np.arange(0, each, stride) + stride // 2 for each in fine.shape)
        middles = np.ix_(
            *(np.minimum(e, most - 1) for e, most in zip(sides, fine.shape, strict=True))
        )
        self.terrain = Terrain(
            fine.elevation[middles],
            tuple(stride * each for each in fine.typical_cell),
            fine.surface[middles] if fine.has_surface else None,
            water=None if fine.water is None else fine.water[middles],
        )
        super().__init__(self.terrain, run)
        self._coarse = Viewsheds(self.terrain, run)

    def of(
        self,
        observers: Sequence[Observer],
        progress: Progress | None = None,
        workers: Workers | None = None,
    ) -> Iterator[Bitset]:
        return self._coarse.of(list(map(self._moved, observers)), progress, workers)

    def remember(self, observer: Observer, view: Bitset) -> None:
        """Do nothing, since the views are kept under their coarse observers."""

    def _moved(self, site: Observer) -> Observer:
        top = self._fine.footing(site.sight.on_surface)[site.cell] + site.sight.observer_height
        cell, ground = (
            (site.row // self._stride, site.column // self._stride),
            self.terrain.elevation,
        )
        if np.isnan(ground[cell]):
            known = np.argwhere(~np.isnan(ground))
            cell = tuple(known[np.hypot(*(known - cell).T).argmin()].tolist())
        height = max(float(top - ground[cell]), 1.0)
        return Observer(*cell, replace(site.sight, observer_height=height, on_surface=False))


def coarse_layout(fine: Layout, cells: float) -> Layout | None:
    """Return a layout for what a `fine` one leaves uncovered, whose views have about so many cells.

    Return None if that would save little, or if the demand is too small for it.
    """
    problem, terrain = fine.problem, fine.problem.terrain
    weights = fine.unseen_weights(terrain.window)
    for stride in range(round(math.sqrt(mapped_cells(fine) / cells)), 1, -1):
        blocks = weights
        for axis in range(2):
            blocks = np.add.reduceat(blocks, range(0, weights.shape[axis], stride), axis, float)
        views = CoarseViewsheds(terrain, stride, fine.run)
        blocks *= views.terrain.valid()
        if blocks.sum() ** 2 > FEWEST_BLOCKS * np.square(blocks).sum():
            changes = {"terrain": views.terrain, "weights": blocks.astype(np.float32)}
            return Layout(problem.varied(**changes, existing=(), viewsheds=views), fine.run)
    return None


def mapped_cells(layout: Layout) -> int:
    terrain = layout.problem.terrain
    return terrain.in_range(terrain.middle, layout.problem.sight).size


def ranked_choices(
    views: CandidateViews, constraints: SideConstraints, goal: Goal, seed: int, count: int
) -> tuple[list[Observer], list[Observer]]:
    """Return the best sites beside the layout's own, and those that are worth a closer look.

    Coarse maps may rank two good layouts wrongly, so greedy choices start from other sites too. The
    closer look goes to the sites of each, and to their best replacements: `count` for the best's.
    """
    layout, coverage = views.layout, views.layout.coverage
    unseen, progress = coverage.unseen.copy(), standing(layout.run.progress, 0)
    instance = Instance(views.views, unseen, unseen * 0, coverage.weights, 0.0, coverage.covered)
    objective = goal.objective(np.ones(len(views)), coverage.whole, instance.most_covered)
    found: list[Incumbent] = []
    chance, odds = np.random.default_rng(seed), (instance.most_gains / (instance.most or 1)) ** 2
    for start in range(1 + OTHER_STARTS * bool(odds.any())):
        incumbent = Incumbent(instance, objective, constraints, 0.0)
        first = [int(chance.choice(len(odds), p=odds / odds.sum()))] if start else []
        incumbent.complete(first * constraints.hold_for(first), progress)
        found.append(incumbent)
    incumbent = copy.copy(found[0])
    for each in found:
        incumbent.propose(each.chosen)
    if incumbent.chosen and (incumbent.is_feasible or not isinstance(goal, FewestSites)):
        Search(incumbent, layout.run.workers, seed).anneal(Clock(math.inf, progress), ROUNDS)
    fixed, best, close = list(layout.sites), incumbent.chosen, list[int]()
    for chosen in dict.fromkeys(tuple(sorted(each.chosen)) for each in [incumbent, *found]):
        most = count if set(chosen) == set(best) else count // 8
        close += chosen
        for site in chosen if most else ():
            others = [each for each in chosen if each != site]
            layout.replace([*fixed, *(views.observers[each] for each in others)])
            order = np.argsort(-views.gains(), kind="stable").tolist()
            lawful = (each for each in order if constraints.hold_for([*others, each]))
            close += islice(lawful, most + 1)
    layout.replace(fixed)
    return [views.observers[each] for each in best], [views.observers[each] for each in close]
