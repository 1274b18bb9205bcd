"""A search ends when it has stopped gaining, and the time limit is only a ceiling."""

import pytest
from listeners import Heard
from terrains import mountains

from viewsite.core import MostCoverage, Problem, Sight, Solver, Terrain, site_optimally
from viewsite.core.covering import clock


def test_a_longer_limit_changes_nothing_and_the_bar_reaches_its_end():
    problem, heard = Problem(Terrain(mountains((230, 230)), 30), Sight(10, 0, 900)), Heard()
    usual, patient = (
        site_optimally(problem, MostCoverage(18), solver=Solver(time_limit=limit), progress=heard)
        for limit in (600, 1e6)
    )
    assert (usual.status, usual.observers, usual.bound) == (
        "best found",
        patient.observers,
        patient.bound,
    )
    assert heard.fractions[-1] > 0.5
    assert heard.stages[:6] == [
        "Mapping the view from every cell",
        "Choosing sites one after another",
        "Computing the viewsheds of the candidates",
        "Looking for better candidates",
        "Finding how good any sites could be",
        "Searching for the best set of sites",
    ]


def test_patience_grows_with_the_time_that_gains_took_and_the_bar_follows_it(monkeypatch):
    now, heard = [0.0], Heard()
    monkeypatch.setattr(clock, "working_time", lambda: now[0])
    part = clock.Clock(1000, heard).part(patience=10)
    now[0] = 4
    part.tick()
    assert (part.left, heard.fractions) == (6, [pytest.approx(0.4)])
    now[0] = 9
    part.gained()
    assert part.left == 18
