"""The time limit, Cancel and bad input, in siting. No test here reads a real clock."""

import itertools

import numpy as np
import pytest
from listeners import Impatient
from terrains import mountains

from viewsite import core
from viewsite.core.covering.chains import Chains
from viewsite.core.covering.constraints import SideConstraints
from viewsite.core.covering.relaxation import Relaxation
from viewsite.core.siting.placement import reach
from viewsite.support.threads import finish

TERRAIN, SIGHT = core.Terrain(mountains((80, 80)), 30), core.Sight(10, 0, 600)
PLACES = [
    core.Observer(row, column, SIGHT) for row in range(2, 80, 4) for column in range(2, 80, 4)
]


@pytest.mark.parametrize("candidates", [None, PLACES[::4]])
@pytest.mark.parametrize("goal", [core.MostCoverage(9), core.FewestSites(40)])
def test_the_time_limit_covers_the_bound_too(monkeypatch, candidates, goal):
    """Each step of the relaxation takes a second here, and nothing else takes any time."""
    seconds, evaluate = [], Relaxation._evaluate
    problem = core.Problem(TERRAIN, SIGHT, field_of_view=60)
    monkeypatch.setattr("viewsite.core.covering.clock.working_time", lambda: len(seconds))
    monkeypatch.setattr(
        Relaxation, "_evaluate", lambda *given: (evaluate(*given), seconds.append(1))[0]
    )
    monkeypatch.setattr(
        "viewsite.core.covering.solvers.run_solver", lambda *_: pytest.fail("too late")
    )
    found = core.site_optimally(problem, goal, candidates, solver=core.Solver(time_limit=0.9))
    assert len(seconds) == 1
    assert found.status == "time limit"
    assert found.sites
    assert found.bound.upper >= found.coverage


def test_cancel_stops_the_links_among_candidates(monkeypatch):
    rows, are_clear = [], reach.are_clear
    monkeypatch.setattr(reach, "LINKS_PER_TASK", 1)
    monkeypatch.setattr(reach, "are_clear", lambda *given: rows.append(1) or are_clear(*given))
    with pytest.raises(core.Cancelled):
        core.site_optimally(
            core.Problem(TERRAIN, SIGHT, connected=core.Radio()),
            candidates=PLACES,
            progress=Impatient(lambda _: len(rows) > 20),
        )
    finish()
    assert len(rows) < len(PLACES) / 2


@pytest.mark.parametrize("bad", [core.Observer(-3, 5), core.Observer(5, 80), core.Observer(1.5, 5)])
def test_points_off_the_terrain_are_refused_everywhere(bad):
    problem, good = core.Problem(TERRAIN, SIGHT, existing=[PLACES[9], PLACES[-1]]), PLACES[:1]
    for call in (
        lambda: core.find_bound(problem, [bad]),
        lambda: core.find_bound(problem, good, [bad]),
        lambda: core.site_among(problem, [bad]),
        lambda: core.site_optimally(problem, candidates=[bad]),
        lambda: core.improve_sites(problem, [bad]),
        lambda: core.improve_sites(problem, good, "swap", candidates=[bad]),
        lambda: core.site_relays(problem, core.Radio(100), [bad]),
    ):
        with pytest.raises(core.InputError):
            call()


def test_a_missed_target_is_a_python_warning_on_the_callers_line():
    problem = core.Problem(TERRAIN, SIGHT)
    for method in (
        lambda: core.site_among(problem, PLACES[:1], core.Stop(coverage=90)),
        lambda: core.site_optimally(problem, core.FewestSites(90), PLACES[:1]),
    ):
        with pytest.warns(UserWarning, match="target of 90% is not reached") as caught:
            method()
        assert caught[0].filename == __file__


@pytest.mark.parametrize("seed", range(20))
def test_chains_are_the_cheapest_that_keep_to_the_hops(seed):
    random, count = np.random.default_rng(seed), 8
    links = np.triu(random.random((count, count)) < 0.3)
    links, costs = links | links.T | np.eye(count, dtype=bool), random.integers(0, 9, count) * 1.0
    hops = int(random.choice([2, 3, 2**31]))
    constraints = SideConstraints(
        np.arange(count), links=links, rooted=np.arange(count) < 2, most_hops=hops
    )
    chosen = [0][: seed % 2]
    chains = Chains(constraints, chosen, costs, np.zeros(count))
    others = [each for each in range(count) if each not in chosen]
    for column in others:
        subsets = (
            each for size in range(count) for each in itertools.combinations(others, size + 1)
        )
        linked = (
            each for each in subsets if column in each and constraints.hold_for([*chosen, *each])
        )
        assert chains.costs[column] == min(
            (costs[list(each)].sum() for each in linked), default=np.inf
        )
        if chains.costs[column] < np.inf:
            assert constraints.hold_for(chosen + chains.to(column))
            assert costs[chains.to(column)].sum() == chains.costs[column]


@pytest.mark.parametrize("seed", range(3))
def test_the_cells_in_reach_are_those_with_a_link_where_cell_sizes_vary(seed):
    widths = np.array([[400.0], [700.0]])
    terrain = core.Terrain(mountains((40, 40), seed, 60), (widths, 500 + 0 * widths))
    radio, mast = core.Radio(7000), core.Observer(20, 20, SIGHT)
    everywhere = [core.Observer(*cell, SIGHT) for cell in np.ndindex(40, 40)]
    links = core.find_links(terrain, [mast], everywhere, radio)
    cells = reach.Reach(terrain, radio).cells([mast], SIGHT, terrain.window)
    assert np.flatnonzero(cells).tolist() == links.second[links.clear].tolist()


def test_a_bound_names_only_headings_that_every_camera_was_tried_at():
    problem = core.Problem(TERRAIN, SIGHT, field_of_view=90)
    cameras = [core.Observer(9, 9, core.Sight(10, 0, 600, azimuth_to=width)) for width in (10, 6)]
    steps = [
        core.find_bound(problem, some, keep_positions=True).scope.heading_step
        for some in (cameras[:1], cameras[1:], cameras)
    ]
    assert steps == [7.5, 5, 15]
