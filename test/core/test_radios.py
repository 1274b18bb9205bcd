"""Siting by signal, against enumeration of the masts' own maps."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from terrains import mountains

from viewsite import core
from viewsite.core import Observer, Radio, Terrain, Transmitter
from viewsite.core.equipment.radio import backbone, proposals
from viewsite.core.runtime.progress import SILENT
from viewsite.core.siting.candidates import coarse
from viewsite.core.siting.state.run import RunContext

TERRAIN = Terrain(mountains((48, 64), 7, relief=260), 90)
WEIGHTS = np.exp(2 * np.random.default_rng(1).normal(size=TERRAIN.shape)).astype(np.float32)
OWN, RADIO = Transmitter(12, sensitivity=-92), Radio(2200, 868)
VILLAGES = [Observer(*cell, OWN) for cell in ((3, 4), (44, 8), (24, 60))]


def percent(masts):
    served = core.signal_strength(TERRAIN, masts).serve > 0
    return 100 * WEIGHTS[served].sum(dtype=float) / WEIGHTS.sum(dtype=float)


def networks(masts):
    links = core.find_links(TERRAIN, masts, radio=RADIO)
    clear = links.only(links.clear)
    return len(set(core.Network(len(masts), clear.first, clear.second).groups()))


@pytest.mark.parametrize("seed", range(3))
def test_among_candidates_it_equals_enumeration(seed):
    chance = np.random.default_rng(seed)
    places = [
        Observer(*cell, replace(OWN, power=float(chance.choice([14, 20, 27]))))
        for cell in chance.integers(TERRAIN.shape, size=(10, 2)).tolist()
    ]
    maps = [core.signal_strength(TERRAIN, each).serve > 0 for each in places]
    best = max(WEIGHTS[np.any(some, axis=0)].sum() for some in itertools.combinations(maps, 3))
    found = core.site_radios(core.Problem(TERRAIN, OWN, WEIGHTS), core.MostCoverage(3), places)
    assert found.coverage == pytest.approx(100 * best / WEIGHTS.sum(), abs=0.06)
    assert found.coverage == pytest.approx(percent([places[each.source] for each in found.sites]))
    assert found.bound.upper >= 100 * best / WEIGHTS.sum() - 1e-4
    assert (found.bound.scope.places, found.bound.scope.candidates) == ("candidates", 10)


@pytest.fixture(scope="module")
def joined():
    problem = core.Problem(
        TERRAIN, OWN, WEIGHTS, existing=VILLAGES, connected=RADIO, min_spacing=300
    )
    return problem, core.site_radios(
        problem, core.MostCoverage(8), solver=core.Solver(time_limit=3)
    )


def test_it_joins_the_existing_masts_and_claims_no_more_than_its_candidates(joined):
    _, found = joined
    masts = [*VILLAGES, *found.observers]
    assert (networks(VILLAGES), networks(masts), len(found.sites)) == (3, 1, 8)
    assert found.coverage == pytest.approx(percent(masts))
    pairs = itertools.combinations((each.cell for each in masts), 2)
    assert min(np.hypot(*np.subtract(*pair)) for pair in pairs) * 90 >= 300
    scope = found.bound.scope
    assert (scope.places, scope.sites, found.bound.proven) == ("proposals", 8, False)
    assert scope.relays > 0
    assert found.bound.upper >= found.coverage


def test_a_refused_relay_is_replaced_and_a_kept_mast_stays(joined):
    problem, first = joined
    relay, *others, kept = first.observers
    assert networks([*VILLAGES, *others, kept]) > 1
    allowed = problem.allowed & (np.hypot(*(np.indices(TERRAIN.shape).T - relay.cell).T) > 3)
    again = core.Problem(
        TERRAIN, OWN, WEIGHTS, existing=VILLAGES, connected=RADIO, min_spacing=300, allowed=allowed
    )
    found = core.site_radios(
        again, core.MostCoverage(8), kept=[kept], proposed=others, solver=core.Solver(time_limit=3)
    )
    assert (found.observers[0], networks([*VILLAGES, *found.observers])) == (kept, 1)
    assert all(allowed[each.cell] for each in found.observers)
    assert len(found.sites) == 8
    assert found.coverage == pytest.approx(percent([*VILLAGES, *found.observers]))


def test_too_few_sites_to_join_them_are_not_exceeded(joined):
    with pytest.warns(UserWarning, match="separate networks"):
        found = core.site_radios(joined[0], core.MostCoverage(1))
    assert len(found.sites) == 1


def test_a_target_is_reached_in_a_forest_that_buries_every_mast():
    forest = Terrain(TERRAIN.elevation[:30, :30], 90, TERRAIN.elevation[:30, :30] + 20)
    problem = core.Problem(forest, replace(OWN, sensitivity=-125), count_buried=False)
    found = core.site_radios(problem, core.FewestSites(60), solver=core.Solver(time_limit=2))
    served = core.signal_strength(forest, found.observers).serve > 0
    assert found.coverage == pytest.approx(100 * served.mean())
    assert found.coverage >= 60
    assert found.bound.fewest <= len(found.sites)


@pytest.mark.parametrize("seed", range(2))
def test_a_screen_on_coarse_maps_loses_little_and_claims_only_full_maps(monkeypatch, seed):
    terrain = Terrain(mountains((120, 150), seed, relief=400), 90)
    problem, goal = core.Problem(terrain, OWN), core.MostCoverage(3)
    monkeypatch.setattr(proposals, "SCREENS", ())
    full = core.site_radios(problem, goal)
    monkeypatch.setattr(proposals, "SCREENS", ((2000, 14), (4500, 3)))
    monkeypatch.setattr(proposals, "FEW_CELLS", 0)
    screened = core.site_radios(problem, goal)
    served = core.signal_strength(terrain, screened.observers).serve > 0
    assert screened.coverage == pytest.approx(100 * served.mean())
    assert screened.coverage > full.coverage - 0.5
    assert not screened.bound.proven
    assert screened.bound.scope.candidates < full.bound.scope.candidates / 4


def test_a_short_time_limit_takes_fewer_maps(monkeypatch):
    terrain = Terrain(mountains((120, 150), 0, relief=400), 90)
    problem, goal = core.Problem(terrain, OWN), core.MostCoverage(3)
    monkeypatch.setattr(proposals, "SCREENS", ((2000, 14), (4500, 3)))
    monkeypatch.setattr(proposals, "FEW_CELLS", 0)
    ample = core.site_radios(problem, goal)
    # The screens count their maps, so a limit that the search never nears can seem short to them.
    monkeypatch.setattr(proposals, "AMPLE_SECONDS", 600)
    hasty = core.site_radios(problem, goal)
    served = core.signal_strength(terrain, hasty.observers).serve > 0
    assert hasty.coverage == pytest.approx(100 * served.mean())
    assert hasty.coverage > ample.coverage - 2
    assert hasty.bound.scope.candidates < ample.bound.scope.candidates


def test_a_relays_stand_ins_are_the_highest_allowed_cells_that_reach_both_masts():
    random = np.random.default_rng(0)
    ground, allowed = random.random((21, 45)), random.random((21, 45)) < 0.7
    ground[4:6] = np.nan
    ends = [Observer(10, 2, OWN), Observer(10, 42, OWN)]
    problem = core.Problem(
        Terrain(ground, 30), OWN, allowed=allowed, existing=ends, connected=core.Radio(750)
    )
    joining = backbone.Backbone(problem, [], None, RunContext(None, SILENT))
    able = [
        (row, column)
        for row, column in itertools.product(range(0, 21, 2), range(10, 35, 2))
        if allowed[row, column] and row != 4
        if all(math.dist((row, column), each.cell) <= 25 for each in ends)
    ]
    highest = sorted(able, key=lambda cell: -ground[cell])[: backbone.STAND_INS]
    assert len(able) > len(highest)
    assert [each.cell for each in joining.stand_ins([Observer(10, 22, OWN)])] == highest


@pytest.mark.parametrize("seed", range(3))
def test_screened_radios_keep_their_links_their_ground_and_their_spacing(monkeypatch, seed):
    monkeypatch.setattr(proposals, "SCREENS", ((300, 14), (800, 3)))
    monkeypatch.setattr(proposals, "FEW_CELLS", 0)
    monkeypatch.setattr(coarse, "FEWEST_BLOCKS", 10)
    allowed = np.random.default_rng(seed).random(TERRAIN.shape) < 0.7
    problem = core.Problem(
        TERRAIN, OWN, WEIGHTS, allowed=allowed, existing=VILLAGES, connected=RADIO, min_spacing=300
    )
    goal = core.FewestSites(70) if seed == 2 else core.MostCoverage(8)
    found = core.site_radios(problem, goal, solver=core.Solver(time_limit=3), seed=seed)
    masts = [*VILLAGES, *found.observers]
    assert (networks(masts), found.coverage) == (1, pytest.approx(percent(masts)))
    assert all(allowed[each.cell] for each in found.observers)
    assert all(90 * math.dist(a.cell, b.cell) >= 300 for a, b in itertools.combinations(masts, 2))
