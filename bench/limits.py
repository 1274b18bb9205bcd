"""The memory estimate, the time limit and Cancel, against what really happens."""

import time

import numpy as np
from measure import dem, heights, job, show, terrain, timed, write_like, write_points

from viewsite import core
from viewsite.core.runtime.progress import Silent
from viewsite.support.threads import finish

PYRENEES = "pyrenees_40m_2000"


def memory_estimate() -> None:
    candidates = write_points(PYRENEES, np.random.default_rng(0).integers(2000, size=(2000, 2)))
    cameras = {"CANDIDATES": candidates, "FIELD_OF_VIEW": 60, "MAX_DISTANCE": 20_000}
    ground = np.pad(heights(dem(PYRENEES)), (0, 2000), "symmetric")
    larger = {"INPUT": write_like(PYRENEES, ground, "larger.tif"), "MAX_DISTANCE": 3000}
    for label, algorithm, parameters in (
        ("in sequence", "sequentialsiting", {"MAX_DISTANCE": 3000}),
        ("all at once", "ilpsiting", {"MAX_DISTANCE": 3000, "TIME_LIMIT": 40}),
        ("in sequence, on 16 million cells", "sequentialsiting", larger),
        ("all at once, on 16 million cells", "ilpsiting", {**larger, "TIME_LIMIT": 30}),
        ("among 2,000 cameras", "ilpsiting", {**cameras, "TIME_LIMIT": 10}),
    ):
        results = job(algorithm, **{"INPUT": dem(PYRENEES), "SITES": 10, **parameters}).results
        estimated, added = results["estimated_bytes"] / 1e9, results["added_bytes"] / 1e9
        figure = f"{added:.2f} GB, estimated {estimated:.2f} GB"
        show(
            f"Memory for siting {label}", figure, "within 1.5×", 1 / 1.5 <= estimated / added <= 1.5
        )


def time_limit() -> None:
    problem = core.Problem(terrain("bigtujunga_30m"), core.Sight(10, 0, 3000), field_of_view=60)
    candidates, goal = core.find_candidates(problem, "random", count=2000), core.MostCoverage(20)

    def seconds(limit: float) -> float:
        solver = core.Solver(time_limit=limit)
        return timed(lambda: core.site_optimally(problem, goal, candidates, solver=solver), 2)[0]

    first = seconds(1e-6)
    for limit in (1, 5):
        more = seconds(limit) - first
        figure = f"{more:.1f} s after the {first:.1f} s of its viewsheds and first layout"
        show(
            f"2,000 camera candidates, a limit of {limit} s",
            figure,
            "a second more",
            more < limit + 1,
        )


def cancel() -> None:
    class Impatient(Silent):
        def update(self, fraction: float) -> None:
            if time.perf_counter() > deadline:
                raise core.Cancelled

    land, sight = terrain("bigtujunga_30m"), core.Sight(10, 0, 300)
    problem = core.Problem(land, sight, connected=core.Radio(), min_spacing=100)
    candidates = core.find_candidates(core.Problem(land, sight), "random", count=20_000)
    core.site_optimally(problem, candidates=candidates[:30])
    for wait in (3, 8, 20):
        deadline = time.perf_counter() + wait
        try:
            core.site_optimally(problem, candidates=candidates, progress=Impatient())
        except core.Cancelled:
            finish()
            late = time.perf_counter() - deadline
            show(
                f"Cancel after {wait} s among 20,000 linked candidates",
                f"{late:.2f} s",
                "2 s",
                late < 2,
            )


BENCHMARKS = (memory_estimate, time_limit, cancel)
