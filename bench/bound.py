"""How tight the bound is, and whether the rays behind it leave out a better cell."""

from functools import partial
from typing import Any
from unittest.mock import patch

import numpy as np
from measure import show, terrain, timed

from viewsite import core
from viewsite.core.siting.optimal import pricing
from viewsite.core.siting.optimal.column_generation import ColumnGeneration

flat_earth = partial(core.Sight, target_height=0, curvature=False)


def headline_bounds() -> None:
    for name, sites, height, reach, least, most in (
        ("bigtujunga_30m", 10, 30, 0, 71.6, 72.3),
        ("slovenia_1m", 32, 2, 100, 66.0, 68.0),
    ):
        problem = core.Problem(terrain(name), flat_earth(height, max_distance=reach))
        seconds, found = timed(partial(core.site_optimally, problem, core.MostCoverage(sites)))
        figure = f"{found.coverage:.2f}%, bound {found.bound.upper:.2f}%"
        figure += f"; {found.status}, {seconds:.0f} s"
        met = found.coverage >= least and found.bound.upper <= most
        show(f"{sites} sites on {name}", figure, f"{least}%, bound {most}%", met)


def other_bounds() -> None:
    solver, most = core.Solver(time_limit=30), core.MostCoverage
    for name, height, reach, goal in (
        ("bigtujunga_30m", 10, 3000, most(25)),
        ("bigtujunga_30m", 30, 6000, most(12, backup_weight=0.3)),
        ("gabilan_1m", 2, 150, most(16, backup_weight=0.8)),
        ("bigtujunga_30m", 30, 5000, most(budget=40)),
        ("bigtujunga_30m", 30, 5000, core.FewestSites(60)),
    ):
        problem = core.Problem(terrain(name), flat_earth(height, max_distance=reach))
        candidates = costs = None
        if getattr(goal, "budget", None):
            candidates = core.find_candidates(problem, count=1000)
            costs = np.random.default_rng(0).uniform(1, 5, len(candidates))
        found = core.site_optimally(problem, goal, candidates, costs=costs, solver=solver)
        backup = getattr(goal, "backup_weight", 0)
        worth = (1 - backup) * found.coverage + backup * found.backup_coverage
        figure = f"{len(found.sites)} sites, {worth:.2f}%, bound {found.bound.upper:.2f}%"
        met = found.bound.upper <= 1.02 * worth
        if found.bound.fewest is not None:
            figure += f"; at least {found.bound.fewest:g} sites"
            met = len(found.sites) <= 1.02 * found.bound.fewest
        show(f"{name}, {height} m, {reach} m, {goal}", figure, "within 2%", met)


def ray_margin() -> None:
    """Check that the bound misses no better cell, on crops where every cell can be priced exactly.

    The bound is allowed few exact viewsheds, so that it has to rely on the rays.
    """
    for name, height, cells in (
        ("slovenia_1m", 2, 40),
        ("gabilan_1m", 2, 50),
        ("bigtujunga_30m", 10, 60),
        ("pyrenees_40m_2000", 30, 0),
    ):
        whole = terrain(name)
        land = core.Terrain(whole.elevation[200:400, 300:500], whole.typical_cell)
        sight = flat_earth(height, max_distance=cells * whole.typical_cell[0])
        problem, usual = core.Problem(land, sight), pricing.LAST_STEPS
        surveys: list[Any] = []
        sites = core.site_sequentially(problem, core.Stop(8)).observers
        with patch.object(pricing, "LAST_STEPS", usual / 25), _recording(surveys):
            core.find_bound(problem, sites)
        ((multipliers, bound),) = surveys
        exact, rays = (
            core.total_viewshed(land, sight, multipliers.cells[:, :200], exact=each)
            for each in (True, False)
        )
        near_the_top = exact > 0.95 * exact.max()
        claimed, true = bound.profits[0].most(8), np.sort(exact, axis=None)[-8:].sum(dtype=float)
        figure = (
            f"rays fall short by up to "
            f"{(exact / np.maximum(rays, 1e-9))[near_the_top].max() - 1:.1%}; "
            f"the bound's best cells are {claimed / true:.4f} of the true ones"
        )
        show(f"Margin on a crop of {name}", figure, "1 or more", claimed >= true * (1 - 1e-6))


def _recording(surveys: list[Any]) -> Any:
    """Return a context in which each survey's multipliers and bound are added to `surveys`."""
    survey = ColumnGeneration.survey

    def recorded(generation: Any, backup: float, multipliers: Any, *rest: Any) -> Any:
        surveys.append((multipliers, survey(generation, backup, multipliers, *rest)))
        return surveys[-1][1]

    return patch.object(ColumnGeneration, "survey", recorded)


def under_rules() -> None:
    """Check that a search ends before its time limit under rules that the bound mostly ignores."""
    land, sight = terrain("bigtujunga_30m"), flat_earth(10, max_distance=3000)
    network = {"existing": [core.Observer(300, 600, sight)], "connected": core.Radio(6000)}
    rules: dict[str, dict[str, Any]] = {
        "one hop": {**network, "max_hops": 1},
        "15 km apart": {"min_spacing": 15_000},
    }
    for label, options in rules.items():
        problem = core.Problem(land, sight, **options)
        seconds, found = timed(partial(core.site_optimally, problem, core.MostCoverage(5)))
        figure = f"{found.coverage:.2f}%, bound {found.bound.upper:.2f}%"
        figure += f"; {found.status}, {seconds:.0f} s"
        show(f"5 sites, {label}", figure, "ends by itself", found.status != "time limit")


BENCHMARKS = (headline_bounds, other_bounds, under_rules, ray_margin)
