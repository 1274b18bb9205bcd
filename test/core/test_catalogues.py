"""Shared mounts and mixed models against enumeration, and the distances that price a mount."""

import itertools
import os
from dataclasses import replace

import numpy as np
import pytest
from small_tenders import SHAPE, SIGHTS, SIZE, judged
from terrains import mountains

from viewsite import core

CASES = int(os.environ.get("VIEWSITE_CASES", 5))
MODELS = {
    "tower": [{"observer_height": 4}, {"observer_height": 30, "max_distance": 500}, {}],
    "camera": [{"field_of_view": 60}, {"pixels_wide": 3840, "pixels_high": 2160}],
    "radio": [{"power": -35}, {"power": -15, "observer_height": 12}, {}],
}


@pytest.mark.parametrize("seed", range(CASES))
@pytest.mark.parametrize("kind", MODELS)
def test_the_cost_is_the_enumerated_least_and_its_bound_holds(kind, seed):
    random, sight = np.random.default_rng(seed), SIGHTS[kind]
    terrain = core.Terrain(mountains(SHAPE, seed, 45), SIZE)
    cells = [divmod(each, SHAPE[1]) for each in random.permutation(np.prod(SHAPE)).tolist()]
    places, is_camera = cells[: 2 if kind == "camera" else 4], kind == "camera"
    catalogue = [core.CatalogueModel(random.uniform(10, 200), each) for each in MODELS[kind]]
    aims = (
        (lambda each: [each.aimed(heading, 0) for heading in (0, 120, 240)]) if is_camera else None
    )
    sight = replace(sight, observer_height=12, field_of_view=150) if is_camera else sight
    # The first cell is rented, and the last may have a mast already.
    mounts, rent = random.uniform(0, 300, SHAPE), random.uniform(0, 300)
    existing = [core.Observer(*places[-1], core.Sight(max_distance=40))] * (seed % 2)
    allowed = np.zeros(SHAPE, bool)
    allowed[tuple(np.transpose(places))] = True
    problem = core.Problem(
        terrain, sight, allowed=allowed, existing=existing, heading_step=120, tilt_step=90
    )
    offers = [
        (cell, model.price, core.viewshed(terrain, core.Observer(*cell, aim)) > 0)
        for cell, model in itertools.product(places, catalogue)
        for own in [replace(sight, **model.sight)]
        for aim in (aims(own) if aims else [own])
    ]
    fixed = [(each.cell, core.viewshed(terrain, each) > 0) for each in existing]
    survives, needs = seed % 3 == 2, []
    for left in (0, 11):
        half = np.argwhere(np.ones((SHAPE[0], 11))) + np.array([0, left])
        need = core.Requirement(half, weights=random.random(len(half)) ** 3)
        reach = judged(need, [(cell, view) for cell, _, view in offers] + fixed, survives)
        needs.append(replace(need, share=reach * random.uniform(0.5, 0.95)))
    paid = {cell: mounts[cell] for cell in places} | {places[0]: rent}
    paid |= {each.cell: 0 for each in existing}

    def cost_of(chosen):
        return sum(price for _, price, _ in chosen) + sum(map(paid.get, {e[0] for e in chosen}))

    def is_met(chosen):
        views = [(cell, view) for cell, _, view in chosen] + fixed
        return all(judged(need, views, survives) >= need.share for need in needs)

    choices = (e for size in range(len(offers) + 1) for e in itertools.combinations(offers, size))
    least = cost_of(next(filter(is_met, sorted(choices, key=cost_of))))
    found = core.meet_requirements(
        problem, needs, candidates=[core.Observer(*places[0], sight)], costs=[rent],
        site_cost=mounts, candidates_only=False, catalogue=catalogue, survive_loss=survives,
        workers=core.Threads(1),
    )  # fmt: skip
    own = [
        (each.cell, catalogue[model].price, core.viewshed(terrain, each) > 0)
        for each, model in zip(found.observers, found.models, strict=True)
    ]
    assert is_met(own)
    assert found.bound.fewest - 1e-6 <= found.cost == pytest.approx(cost_of(own))
    # A camera may also look straight down, which the enumeration leaves out.
    assert found.cost <= least + 1e-6 if is_camera else found.cost == pytest.approx(least)


def test_devices_with_prices_of_their_own_share_a_mount():
    plain, east = core.Terrain(np.zeros((9, 9)), 10), core.Sight(azimuth_from=0, azimuth_to=180)
    west = replace(east, azimuth_from=180, azimuth_to=360)
    given = [core.Observer(4, 4, east), core.Observer(4, 4, west), core.Observer(0, 0)]
    found = core.meet_requirements(
        core.Problem(plain, core.Sight()), goal=core.FewestSites(), candidates=given,
        costs=[100, 100, 125], prices=[10, 10, 0],
    )  # fmt: skip
    assert (found.cost, len(found.sites)) == (120, 2)


@pytest.mark.parametrize("seed", range(4))
def test_distances_equal_those_to_every_segment(seed):
    random, size = np.random.default_rng(seed), np.array([7.0, 3.0])
    starts = random.uniform(-50, 250, (40, 2))
    ends = starts + random.normal(0, 20, (40, 2)) * (random.random((40, 1)) < 0.8)
    found = core.distance_to_lines(
        core.Terrain(np.zeros((150, 170)), (3, 7)), np.hstack([starts, ends])
    )
    places, ways = (np.argwhere(found >= 0)[:, None] - starts) * size, (ends - starts) * size
    along = ((places * ways).sum(axis=2) / np.maximum((ways**2).sum(axis=1), 1e-9)).clip(0, 1)
    expected = np.linalg.norm(places - along[..., None] * ways, axis=2).min(axis=1)
    assert found.ravel() == pytest.approx(expected)
