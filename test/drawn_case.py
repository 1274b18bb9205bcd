"""A small siting problem that draws its features together, and every layout that it allows.

It shares no code with the searches: views and links come from brute force.
"""

import itertools
import math
from dataclasses import replace
from typing import NamedTuple

import brute_force
import numpy as np
from scipy.sparse.csgraph import shortest_path
from terrains import mountains

from viewsite import core

SIZE = 30.0


class Layout(NamedTuple):
    """`once` and `twice` are in percent."""

    columns: tuple
    cost: float
    once: float
    twice: float


class Case:
    """`candidates` is None where sites may stand on any of a few allowed cells."""

    def __init__(self, seed):
        self.random = random = np.random.default_rng(seed)
        shape = tuple(random.integers(9, 20, 2).tolist())
        self.ground = mountains(shape, seed, random.choice([3, 25, 80]))
        self.surface = self.water = None
        if self.often(0.4):
            self.surface = self.ground + (random.random(shape) < 0.15) * random.integers(
                1, 9, shape
            )
            self.surface = self.surface.astype(np.float32)
        if self.often(0.3):
            self.water = self.ground < np.quantile(self.ground, 0.15)
        self.terrain = core.Terrain(self.ground, SIZE, self.surface, water=self.water)
        self.sight = core.Sight(10, random.choice([0, 2]), random.choice([0, 70, 130, 200]))
        self.weights = [
            None,
            np.exp(2.5 * random.normal(size=shape)),
            1 + 20_000.0 * (random.random(shape) < 0.03),
            random.random(shape) * (np.indices(shape)[1] > 0.6 * shape[1]),
        ][random.integers(4)]
        self.counting = {"count_water": self.often(0.3), "count_buried": self.often(0.5)}
        self._draw_places(shape)
        self.backup = random.choice([0.3, 0.7, 1.0]) if self.often(0.3) else 0.0

    def often(self, share):
        return bool(self.random.random() < share)

    def _draw_places(self, shape):
        random, sight = self.random, self.sight
        self.view = random.choice([100, 200]) if self.often(0.3) else 360
        cells = random.permutation(np.argwhere(np.ones(shape))).tolist()
        count = 4 if self.view < 360 else 9
        self.existing = [core.Observer(*cell, sight) for cell in cells[-2:]][: random.integers(3)]
        self.spacing = random.choice([70, 160]) if self.often(0.35) else 0
        self.link_range = random.choice([120, 200, 320]) if self.often(0.5) else None
        self.hops = int(random.integers(4)) if self.link_range and self.existing else 0
        self.places = [core.Observer(*cell, sight) for cell in cells[:count]]
        self.candidates = self.costs = allowed = None
        if self.often(0.6):
            twin = (self.existing or self.places)[0] if self.often(0.5) else self.places[0]
            self.places[-1] = core.Observer(*twin.cell, replace(sight, observer_height=25))
            if self.often(0.3):
                self.places[1] = replace(self.places[1], sight=replace(sight, target_height=7))
            self.candidates = self.places
            if self.often(0.5):
                self.costs = random.integers(1, 6, count) * random.choice([1, 0.37])
        else:
            allowed = np.zeros(shape, bool)
            allowed[tuple(np.transpose(cells[:count]))] = True
            self.places = [each for each in self.places if not self.is_wet(each)]
        self.places = [
            each for each in self.places if all(self.are_apart(each, old) for old in self.existing)
        ]
        self.problem = core.Problem(
            self.terrain,
            sight,
            self.weights,
            allowed=allowed,
            existing=self.existing,
            min_spacing=self.spacing,
            field_of_view=self.view,
            heading_step=120,
            connected=self.link_range and core.Radio(self.link_range),
            max_hops=self.hops,
            **self.counting,
        )

    def is_wet(self, site):
        return self.water is not None and self.water[site.cell]

    def are_apart(self, one, other):
        return SIZE * math.dist(one.cell, other.cell) >= self.spacing

    def cost(self, site):
        place = core.Observer(*site.cell, replace(site.sight, azimuth_from=0, azimuth_to=360))
        return 1 if self.costs is None else self.costs[self.candidates.index(place)]

    def layouts(self):
        """All that keep to the rules, whatever their size."""
        columns = self.places
        if self.view < 360:
            starts = [(heading - self.view / 2) % 360 for heading in (0, 120, 240)]
            columns = [
                replace(
                    each,
                    sight=replace(
                        each.sight, azimuth_from=start, azimuth_to=(start + self.view) % 360
                    ),
                )
                for each in columns
                for start in starts
            ]
        self._views, self._links = {}, {}
        subsets = (itertools.combinations(columns, size) for size in range(len(columns) + 1))
        return [
            Layout(each, sum(map(self.cost, each)), *self.seen(each))
            for each in itertools.chain(*subsets)
            if self.is_allowed(each)
        ]

    def seen(self, sites):
        """The percent that is seen once and twice, as a report on the sites would have it."""
        observers = [*self.existing, *sites]
        for each in observers:
            if each not in self._views:
                view = brute_force.visible(self.ground, SIZE, each.cell, each.sight, self.surface)
                self._views[each] = view.astype(int)
        counts = sum((self._views[each] for each in observers), np.zeros(self.ground.shape, int))
        weights = np.ones(counts.shape) if self.weights is None else self.weights
        weights = weights.astype(np.float32).astype(float)
        if self.water is not None and not self.counting["count_water"]:
            weights = weights * ~self.water
        if self.surface is not None and not self.counting["count_buried"]:
            height = max((each.sight.target_height for each in observers), default=0)
            weights = weights * (self.surface - self.ground <= height)
        return [100 * weights[counts >= times].sum() / weights.sum() for times in (1, 2)]

    def is_allowed(self, sites):
        if not all(itertools.starmap(self.are_apart, itertools.combinations(sites, 2))):
            return False
        if not (self.link_range and sites):
            return True
        masts = [*sites, *self.existing]
        links = np.array([[self._is_linked(one, other) for one in masts] for other in masts])
        hops = shortest_path(links, unweighted=True)[: len(sites)]
        if not self.existing:
            return np.isfinite(hops).all()
        return hops[:, len(sites) :].min(axis=1).max() <= (self.hops or 99)

    def has_true_backups(self, sites):
        def degrees(site):
            start, span = site.sight.azimuth_from, site.sight.azimuth_span
            return set(np.arange(start, start + span).astype(int) % 360)

        pairs = [*itertools.combinations(sites, 2), *itertools.product(sites, self.existing)]
        return not any(a.cell == b.cell and degrees(a) & degrees(b) for a, b in pairs)

    def _is_linked(self, one, other):
        key = one.cell, one.sight.observer_height, other.cell, other.sight.observer_height
        if key not in self._links:
            sight = core.Sight(key[1], key[3], self.link_range, refraction=0.25)
            view = brute_force.visible(self.ground, SIZE, one.cell, sight, self.surface)
            self._links[key] = view[other.cell]
        return self._links[key]
