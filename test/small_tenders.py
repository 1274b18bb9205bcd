"""Small seeded tenders, and their best layouts by trying every choice."""

import itertools
import math
from dataclasses import dataclass, replace

import numpy as np
from terrains import mountains

from viewsite import core

SHAPE, SIZE = (18, 22), 30.0
SIGHTS = {
    "tower": core.Sight(14, max_distance=330),
    "camera": core.Camera(observer_height=25, density=3.5, field_of_view=120),
    "radio": core.Transmitter(observer_height=4, power=-25, max_distance=330),
}


def share_of(need, views, down=None):
    """The percent of a requirement that enough cells cover. `views` are pairs of cell and mask."""
    masts = {}
    for cell, view in views:
        if cell != down:
            masts[cell] = masts.get(cell, False) | view[tuple(np.transpose(need.cells))]
    enough = sum(masts.values(), np.zeros(len(need.cells), int)) >= need.times
    return 100 * np.average(enough, weights=need.weights)


def judged(need, views, survives):
    downs = {cell for cell, _ in views} if survives else set()
    return min(share_of(need, views, down) for down in {None, *downs})


def are_joined(links, masts, roots):
    """Whether every mast reaches a root, or with no root, the first mast."""
    reached = set(roots or masts[:1])
    for _ in masts:
        reached |= {each for each in masts if any(links[each, other] for other in reached)}
    return reached >= set(masts)


@dataclass
class Case:
    problem: core.Problem
    requirements: list
    candidates: list
    costs: list
    goal: object
    survives: bool
    spacing: float

    @classmethod
    def drawn(cls, kind, seed):
        random = np.random.default_rng(seed)
        terrain = core.Terrain(mountains(SHAPE, seed, 45), SIZE)
        cells = [divmod(each, SHAPE[1]) for each in random.permutation(math.prod(SHAPE)).tolist()]

        def site(cell):
            sight = SIGHTS[kind]
            if kind == "camera":
                sight = sight.aimed(float(random.choice([0, 90, 180, 270])), -20)
            elif random.random() < 0.3:
                start = float(random.choice([0, 120, 240]))
                sight = replace(sight, azimuth_from=start, azimuth_to=(start + 200) % 360)
            return core.Observer(*cell, sight)

        # The last two share the cells of others.
        candidates = [site(each) for each in cells[:7] + cells[:2]]
        needs = []
        for top, left in random.integers(0, 12, (2, 2)).tolist():
            own = np.argwhere(np.ones((6, 9), bool)) + np.array([top, left])
            weights = random.random(len(own)) ** 3 if random.random() < 0.5 else None
            share, times = random.uniform(20, 70), int(random.choice([1, 1, 2]))
            needs.append(core.Requirement(own, share, times, weights=weights))
        needs += [
            core.Requirement([each], times=int(random.choice([1, 1, 2]))) for each in cells[10:12]
        ]
        spacing = float(random.choice([0, 0, 110]))
        problem = core.Problem(
            terrain,
            SIGHTS[kind].aimed(0, -20) if kind == "camera" else SIGHTS[kind],
            (random.random(SHAPE) ** 3).astype(np.float32) if random.random() < 0.5 else None,
            existing=[site(cells[random.choice([8, 8, 2])])] * int(random.random() < 0.5),
            min_spacing=spacing,
            connected=core.Radio(400) if random.random() < 0.35 else None,
        )
        goals = (
            core.FewestSites(0),
            core.FewestSites(30),
            core.MostCoverage(3),
            core.MostCoverage(budget=330),
        )
        goal, costs = goals[random.integers(4)], random.integers(50, 160, 9).tolist()
        return cls(problem, needs, candidates, costs, goal, bool(random.random() < 0.35), spacing)

    def solved(self, **options):
        return core.meet_requirements(
            self.problem, self.requirements, self.goal, self.candidates,
            costs=self.costs, survive_loss=self.survives, workers=core.Threads(1), **options,
        )  # fmt: skip

    def choices(self):
        """Yield each lawful choice with its critical masts, shortfall, coverage and spend."""
        problem, existing = self.problem, list(self.problem.existing)
        sites, terrain, count = [*self.candidates, *existing], problem.terrain, len(self.candidates)
        views = [(each.cell, core.viewshed(terrain, each) > 0) for each in sites]
        weights = None if problem.weights is None else problem.weights.ravel()
        whole = core.Requirement(
            np.argwhere(np.ones(SHAPE)), getattr(self.goal, "coverage", 0), weights=weights
        )
        fixed = list(range(count, len(sites)))

        def is_apart(chosen):
            pairs = itertools.combinations([*chosen, *fixed], 2)
            return all(
                SIZE * math.dist(sites[a].cell, sites[b].cell) >= self.spacing for a, b in pairs
            )

        usable = [each for each in range(count) if is_apart([each])]
        needs, sought = [*self.requirements, whole], []
        for need in needs:
            reach = judged(need, [views[each] for each in usable + fixed], self.survives)
            sought.append(
                need.share if reach >= need.share - 1e-7 else reach * (1 if need is whole else 0.9)
            )
        links = None
        if problem.connection:
            found = core.find_links(terrain, sites, radio=core.Radio(400))
            links = np.eye(len(sites), dtype=bool)
            links[found.first, found.second] = links[found.second, found.first] = found.clear
        for chosen in (
            list(e) for size in range(count + 1) for e in itertools.combinations(usable, size)
        ):
            if not is_apart(chosen) or (links is not None and not are_joined(links, chosen, fixed)):
                continue
            critical = 0
            if links is not None and self.survives:
                downs = {sites[each].cell for each in chosen} - {sites[each].cell for each in fixed}
                critical = sum(
                    not are_joined(links, [e for e in chosen if sites[e].cell != down], fixed)
                    for down in downs
                )
            own = [views[each] for each in chosen + fixed]
            lacks = (
                max(0, aim - judged(need, own, self.survives)) / need.share
                for need, aim in zip(needs, sought, strict=True)
                if need.share
            )
            cost = sum(self.costs[each] for each in chosen)
            yield tuple(chosen), critical, round(sum(lacks), 6), share_of(whole, own), cost
