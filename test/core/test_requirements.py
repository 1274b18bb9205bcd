"""Requirements against brute force: passes are recounted, and layouts are the best there are."""

import os

import numpy as np
import pytest
from small_tenders import SIGHTS, Case, judged, share_of
from terrains import mountains

from viewsite import core

CASES = int(os.environ.get("VIEWSITE_CASES", 12))
pytestmark = pytest.mark.filterwarnings("ignore:The candidates that are outside")
PLAIN = core.Terrain(np.zeros((20, 30)), 10)


@pytest.mark.parametrize("seed", range(CASES))
@pytest.mark.parametrize("kind", SIGHTS)
def test_the_result_is_the_enumerated_best_and_its_bound_holds(kind, seed):
    case = Case.drawn(kind, seed)
    found, goal = case.solved(), case.goal
    choices = {each[0]: each[1:] for each in case.choices()}
    own = choices[tuple(sorted(each.source for each in found.sites))]
    is_counted = isinstance(goal, core.MostCoverage) and goal.budget is None
    spends = {chosen: len(chosen) if is_counted else each[3] for chosen, each in choices.items()}
    whole = [spends[chosen] for chosen, each in choices.items() if each[:2] == (0, 0)]
    assert found.bound.fewest <= min(whole, default=np.inf) + 1e-6
    assert (found.cost, found.coverage) == pytest.approx((own[3], own[2]))
    if isinstance(goal, core.FewestSites):
        assert (*own[:2], own[3]) == min((*each[:2], each[3]) for each in choices.values())
    else:
        allowed = [
            each
            for chosen, each in choices.items()
            if spends[chosen] <= (goal.budget or goal.sites)
        ]
        best = min(allowed, key=lambda each: (*each[:2], -each[2]))
        assert own[:3] == pytest.approx(best[:3], abs=1e-5)
        assert found.bound.upper >= max(each[2] for each in allowed) - 1e-5
        assert found.needed == (min(whole) if whole and own[:2] != (0, 0) else None)
    sites = [*found.observers, *case.problem.existing]
    views = [(each.cell, core.viewshed(case.problem.terrain, each) > 0) for each in sites]
    for need, each in zip(case.requirements, found.compliance, strict=True):
        assert (each.got, each.worst) == pytest.approx(
            (share_of(need, views), judged(need, views, True)), abs=1e-4
        )
        assert each.passes == (judged(need, views, case.survives) >= need.share)
    assert found.status != "optimal" or all(each.passes for each in found.compliance)


def test_sites_on_one_cell_count_once_and_fail_together():
    sites = [
        core.Observer(5, 5, core.Sight(10)),
        core.Observer(5, 5, core.Sight(20)),
        core.Observer(9, 9),
    ]
    needs = [core.Requirement([(0, 0)], times=each) for each in (1, 2, 3)]
    found = core.check_requirements(PLAIN, sites, needs)
    assert [(each.passes, each.worst) for each in found] == [(True, 100), (True, 0), (False, 0)]
    assert found[1].without == {0: 0, 1: 0, 2: 0}
    assert not core.check_requirements(PLAIN, sites[:2], needs, survive_loss=True)[0].passes


def test_a_requirement_with_no_cell_fails_and_a_need_of_0_passes():
    needs = [core.Requirement([], 0), core.Requirement([(-1, 3)]), core.Requirement([(0, 0)], 0)]
    found = core.meet_requirements(core.Problem(PLAIN, core.Sight(max_distance=30)), needs)
    assert ([each.passes for each in found.compliance], found.sites) == ([False, False, True], ())
    assert found.status != "optimal"


def test_of_what_is_out_of_reach_nine_tenths_are_sought():
    row = core.Requirement([(10, column) for column in range(30)], 100)
    candidates = [
        core.Observer(10, column, core.Sight(max_distance=10))
        for column in (1, 4, 7, 10, 13, 16, 17)
    ]
    found = core.meet_requirements(core.Problem(PLAIN, core.Sight()), [row], candidates=candidates)
    assert (found.reach, found.is_reach_proven) == (pytest.approx([100 * 19 / 30]), (True,))
    assert (len(found.sites), found.compliance[0].got) == (6, pytest.approx(60))


@pytest.mark.parametrize("survives", [False, True])
def test_on_every_cell_of_a_larger_grid_the_bound_is_below_what_is_found(survives):
    terrain, sight = core.Terrain(mountains((70, 80), 3), 30), core.Sight(15, max_distance=900)
    halves = [np.argwhere(np.ones((70, 40))) + np.array([0, left]) for left in (0, 40)]
    needs = [*(core.Requirement(each, 50) for each in halves), core.Requirement([(5, 70)], times=2)]
    problem = core.Problem(terrain, sight)
    options = {"survive_loss": survives, "solver": core.Solver(gap=20)}
    anywhere = core.meet_requirements(problem, needs, **options)
    hills = core.find_candidates(problem, "terrain peaks", count=60)
    hills += [core.Observer(row, 70, sight) for row in (4, 5, 6)]
    on_hills = core.meet_requirements(problem, needs, candidates=hills, survive_loss=survives)
    assert all(each.passes for each in (*anywhere.compliance, *on_hills.compliance))
    assert 2 <= anywhere.bound.fewest <= len(anywhere.sites) <= len(on_hills.sites)
    assert (anywhere.bound.scope.places, anywhere.bound.proven) == ("cells", False)


def test_kept_sites_count_and_proposed_ones_stay_unless_others_are_better():
    sight, needs = (
        core.Sight(max_distance=30),
        [core.Requirement([each]) for each in ((3, 3), (15, 25))],
    )
    kept, old = (
        core.Observer(2, 2, sight),
        [core.Observer(14, 24, sight), core.Observer(10, 10, sight)],
    )
    found = core.meet_requirements(core.Problem(PLAIN, sight), needs, kept=[kept], proposed=old)
    assert found.observers == [kept, old[0]]


@pytest.mark.parametrize(
    "wrong", [{"share": 101}, {"times": 0}, {"cells": [1, 2]}, {"weights": [1, 2]}, {"density": 0}]
)
def test_a_wrong_requirement_is_refused(wrong):
    with pytest.raises(core.InputError):
        core.Requirement(**{"cells": [(1, 2)]} | wrong)
