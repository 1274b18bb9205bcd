"""Other kinds of view, through the one seam. No siting method knows of them."""

import itertools
from dataclasses import dataclass

import brute_force
import numpy as np
import pytest
from terrains import mountains

from viewsite import core
from viewsite.core.internal import Bitset
from viewsite.core.visibility.kinds import LINE_OF_SIGHT, Kind, kind_of

GROUND = mountains((18, 22), 4)
WEIGHTS = np.exp(np.random.default_rng(0).normal(size=GROUND.shape)).astype(np.float32)
ROWS, COLUMNS = np.indices(GROUND.shape)


@dataclass(frozen=True)
class Stripes(core.Sight):
    """Sees only every so many rows."""

    every: int = 3


@dataclass(frozen=True)
class Sound(core.Sight):
    """Reaches all that is lower than its own ground, even behind a hill."""


@dataclass(frozen=True)
class Siren(core.Sight):
    """Is heard within a distance of its own, whatever the terrain."""

    CAN_BE_BURIED = False

    heard_within: float = 100.0

    @property
    def range(self):
        return self.heard_within


class SeeingStripes(Kind):
    within_sight = True

    def views(self, terrain, aims):
        for each, view in zip(aims, LINE_OF_SIGHT.views(terrain, aims), strict=True):
            rows = np.indices(terrain.shape)[0]
            yield view.among(Bitset.of((rows - each.row) % each.sight.every == 0).bits)


class Sounding(Kind):
    within_sight = False

    def views(self, terrain, aims):
        return (Bitset.of(expected(each)).trimmed() for each in aims)


kind_of.register(Stripes, lambda _: SeeingStripes())
kind_of.register(Sound, lambda _: Sounding())
kind_of.register(Siren, lambda _: Sounding())
SIGHTS = [Stripes(15, max_distance=200), Sound(2, max_distance=150), Siren(heard_within=130)]


def expected(observer):
    cell, sight = observer.cell, observer.sight
    in_range = 30 * np.hypot(ROWS - cell[0], COLUMNS - cell[1]) <= sight.range
    if isinstance(sight, Siren):
        return in_range
    if isinstance(sight, Sound):
        return in_range & (GROUND[cell] >= GROUND)
    return brute_force.visible(GROUND, 30, cell, sight) & ((ROWS - cell[0]) % sight.every == 0)


def percent(observers):
    return 100 * WEIGHTS[np.any(list(map(expected, observers)), axis=0)].sum() / WEIGHTS.sum()


@pytest.mark.parametrize("sight", SIGHTS)
def test_every_method_sites_for_it(sight):
    terrain = core.Terrain(GROUND, 30)
    problem, stop = core.Problem(terrain, sight, WEIGHTS), core.Stop(2)
    places = [core.Observer(*cell, sight) for cell in np.ndindex(GROUND.shape)]
    views = np.array([expected(each).ravel() for each in places]) * WEIGHTS.ravel().astype(float)
    alone = views.sum(axis=1)
    pairs = alone[:, None] + alone - views @ (views > 0).T
    best, best_pair = (100 * each.max() / WEIGHTS.sum() for each in (alone, pairs))

    in_sequence = core.site_sequentially(problem, stop)
    at_once = core.site_optimally(problem, core.MostCoverage(2))
    assert in_sequence.sites[0].gain == pytest.approx(best, rel=1e-5)
    assert (at_once.coverage, at_once.status) == (pytest.approx(best_pair, rel=2e-4), "optimal")
    assert core.find_bound(problem, in_sequence.observers).upper >= best_pair * (1 - 1e-5)
    start = places[:2]
    for found in (
        in_sequence,
        at_once,
        core.site_among(problem, None, stop, swap=True),
        core.site_by_simplex(problem, stop),
        *(
            core.improve_sites(problem, start, each)
            for each in ("best cell", "swap", "pattern search")
        ),
    ):
        assert {each.sight for each in found.observers} == {sight}
        assert found.coverage == pytest.approx(percent(found.observers), rel=1e-5)
        assert core.measure_coverage(terrain, found.observers, WEIGHTS).coverage == pytest.approx(
            found.coverage
        )


@pytest.mark.parametrize("sight", SIGHTS)
def test_a_plan_of_it_can_be_revised(sight):
    terrain = core.Terrain(GROUND, 30)
    problem = core.Problem(terrain, sight, WEIGHTS)
    kept, proposed = sites = [core.Observer(5, 6, sight), core.Observer(1, 20, sight)]
    second = {cell: percent([kept, kept.at(cell)]) for cell in np.ndindex(GROUND.shape)}
    best, alone = pytest.approx(max(second.values()), rel=1e-5), percent([kept])

    for sights in (None, [sight]):
        revision = core.revise_sites(
            problem, [kept], [proposed], core.MostCoverage(2), sights=sights
        )
        assert (revision.observers[0], revision.coverage) == (kept, best)
    assert core.find_next(problem, [kept]).places[0][1] == best

    adds = percent(sites) - alone
    standing, leeway = (
        core.Draft(terrain, WEIGHTS).standing(sites),
        core.find_leeway(problem, sites)[1],
    )
    assert standing.coverage == pytest.approx(percent(sites), rel=1e-5)
    assert (standing.adds[1], leeway.adds) == pytest.approx((adds, adds), rel=1e-4)
    as_good = [list(cell) for cell, value in second.items() if value - alone >= 0.9 * adds]
    assert (leeway.room.tolist(), leeway.is_whole) == (as_good, True)


def test_a_slow_kind_is_tried_only_on_candidates(monkeypatch):
    monkeypatch.setattr(Sounding, "needs_candidates", True)
    problem = core.Problem(core.Terrain(GROUND, 30), SIGHTS[2], WEIGHTS)
    sites = [core.Observer(5, 6, SIGHTS[2])]
    prospect = core.find_next(problem, sites)
    place, coverage = prospect.places[0]
    assert prospect.gains is None
    assert coverage == pytest.approx(percent([*sites, place]), rel=1e-5)
    assert not core.find_leeway(problem, sites)[0].is_whole


def test_it_turns_like_any_camera():
    problem = core.Problem(
        core.Terrain(GROUND, 30), SIGHTS[0], WEIGHTS, field_of_view=120, heading_step=90
    )
    places = [core.Observer(*cell, SIGHTS[0]) for cell in itertools.product((4, 9), (5, 15))]
    best = max(percent([each]) for each in problem.turned(places))
    assert core.site_among(problem, places, core.Stop(1)).coverage == pytest.approx(best, rel=1e-5)
    anywhere = core.site_sequentially(problem, core.Stop(1))
    assert best <= anywhere.coverage == pytest.approx(percent(anywhere.observers), rel=1e-5)


def test_rays_bound_a_view_that_is_within_sight():
    terrain, sight = core.Terrain(mountains((90, 110), 2), 30), Stripes(15, max_distance=900)
    problem = core.Problem(terrain, sight)
    places = [core.Observer(*cell, sight) for cell in np.ndindex(terrain.shape)]
    best = core.site_among(problem, places, core.Stop(1))
    assert core.find_bound(problem, places[:1]).upper >= best.coverage
    with pytest.raises(core.InputError, match="only for line of sight"):
        core.total_viewshed(terrain, sight)
