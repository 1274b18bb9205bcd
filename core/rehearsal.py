"""Toy jobs that fill the cache of compiled kernels, the commonest first."""

from pathlib import Path

import numpy as np

from . import (
    MostCoverage,
    Problem,
    Sight,
    Solver,
    Stop,
    Terrain,
    Threads,
    find_candidates,
    find_links,
    height_needed,
    improve_sites,
    measure_coverage,
    nearest_observer,
    site_optimally,
    site_sequentially,
    solve_covering,
    total_viewshed,
)
from .runtime.compiler import cache_folder


def rehearse() -> None:
    """Does nothing if it has been done for this code, or if nothing can be cached."""
    done = Path(cache_folder()) / "rehearsed"
    if not cache_folder() or done.exists():
        return
    ground = np.random.default_rng(0).random((40, 40))
    workers, sizes = Threads(1), np.array([[1.0], [1.1]])
    for terrain in (Terrain(ground, (sizes, sizes)), Terrain(ground, 1, ground * 2)):
        for sight in (Sight(max_distance=9), Sight(target_height=1, max_distance=9)):
            total_viewshed(terrain, sight, exact=False, workers=workers)
            for weights in (None, ground**8):
                problem = Problem(terrain, sight, weights)
                sites = site_sequentially(problem, Stop(2), workers=workers).observers
                measure_coverage(terrain, sites, weights, workers=workers)
    find_links(terrain, sites, workers=workers)
    height_needed(terrain, sites, workers=workers)
    nearest_observer(terrain, sites, workers=workers)
    for weights in (None, ground**8):
        problem = Problem(terrain, sight, weights, min_spacing=3, field_of_view=90)
        improve_sites(problem, sites, workers=workers)
        find_candidates(problem, "visibility peaks", workers=workers)
        site_optimally(problem, MostCoverage(3), solver=Solver(time_limit=2), workers=workers)
    solve_covering(np.eye(3), MostCoverage(1))
    done.touch()
