"""Integer programming: published optima, Murray's study, and the thesis's three methods."""

import numpy as np
from covering_data import optima
from measure import SCRATCH, dem, heights, job, show, terrain, timed
from osgeo import gdal
from rival import side_by_side
from siting import SLOVENIA

from viewsite import core
from viewsite.core.runtime.progress import SILENT
from viewsite.core.siting.optimal.matrix import sampled_matrix
from viewsite.core.siting.state.candidate_views import CandidateViews
from viewsite.core.siting.state.layout import Layout
from viewsite.core.siting.state.run import RunContext

THESIS_SIGHT = core.Sight(2, max_distance=100, curvature=False)


def published_optima() -> None:
    for name, optimum in optima().items():
        (old, before), (new, after) = side_by_side(name, SCRATCH)
        figure = f"{after:.0f} in {new:.0f} s, release {before:.0f} in {old:.0f} s; best {optimum}"
        show(name, figure, "no worse", abs(after - optimum) <= abs(before - optimum) + 1e-6)


def murray() -> None:
    city = core.Terrain(heights(dem("gothenburg_dem_1m")), 1.0, heights(dem("gothenburg_dsm_1m")))
    footprints = gdal.Translate(
        "", dem("gothenburg_dem_1m"), format="MEM", scaleParams=[[0, 1, 0, 0]]
    )
    gdal.Rasterize(footprints, dem("gothenburg_buildings"), burnValues=[1])
    roofs = footprints.ReadAsArray() == 1
    ground = ~roofs & ~city.buried(0)
    # Importance falls from 5 at four entrances to 1 at 40 m from them.
    entrances = np.random.default_rng(0).choice(np.argwhere(ground), 4)
    distance = (
        np.linalg.norm(np.indices(city.shape).T - entrances[:, None, None], axis=-1).min(axis=0).T
    )
    problem = core.Problem(
        city, core.Sight(2, max_angle=2), ground * np.interp(distance, (0, 40), (5, 1))
    )
    candidates = core.find_candidates(problem, "roofs", count=59, roofs=roofs)
    goals = [
        *map(core.MostCoverage, range(1, 9)),
        *(core.MostCoverage(5, backup_weight=each) for each in (0, 0.1, 0.2, 0.8, 0.9)),
    ]
    core.site_optimally(problem, core.MostCoverage(2), candidates)
    seconds, solutions = timed(
        lambda: core.trade_off(problem, goals, candidates, solver=core.Solver(gap=0))
    )
    proven = sum(
        each.status == "optimal" and abs(each.coverage - each.model_coverage) < 1e-6
        for each in solutions
    )
    figure = f"{proven} of 13 proven on every cell in {seconds:.1f} s"
    show(
        f"Murray's study: {len(candidates)} roof candidates, {ground.sum():,} cells",
        figure,
        "13 in 120 s",
        proven == 13 and seconds < 120,
    )


def thesis() -> None:
    methods: dict[str, tuple[str, dict[str, int]]] = {
        "Method 1, random 2000 × 2000": (
            "ilpsiting",
            {"CANDIDATE_SOURCE": 1, "CANDIDATE_COUNT": 2000, "DEMAND_COUNT": 2000},
        ),
        "Method 2, Nelder-Mead": ("sequentialsiting", {"METHOD": 2}),
        "Method 3, its visited cells × 5000": (
            "ilpsiting",
            {"CANDIDATE_SOURCE": 2, "DEMAND_COUNT": 5000},
        ),
    }
    for label, (algorithm, settings) in methods.items():
        run = job(algorithm, **SLOVENIA | settings)  # type: ignore[arg-type]
        results = run.results
        figure = f"{results['COVERAGE']:.2f}% true, {run.seconds:.0f} s"
        if "STATUS" in results:
            figure += (
                f"; sample {results['MODEL_COVERAGE']:.2f}%, {results['STATUS']}, gap "
                f"{results['OPTIMALITY_GAP']:.2f}%"
            )
        show(f"32 sites on slovenia_1m: {label}", figure)


def matrix_growth() -> None:
    def build(ground: np.ndarray, count: int) -> None:
        problem = core.Problem(core.Terrain(ground), THESIS_SIGHT)
        candidates = core.find_candidates(problem, "random", count=count)
        sampled_matrix(
            CandidateViews.of(Layout(problem, RunContext(None, SILENT)), candidates, SILENT),
            count,
            0,
            SILENT,
        )

    ground = terrain("slovenia_1m").elevation
    small, _ = timed(lambda: build(ground, 2000), 3)
    large, _ = timed(lambda: build(np.pad(ground, (0, 1000), "symmetric"), 8000), 2)
    figure = f"{small:.2f} s; {large:.2f} s: {large / small:.1f}×"
    show(
        "Matrix of 2000 × 2000; four times the area, 8000 × 8000",
        figure,
        "seconds; about 4×",
        small < 10 and large < 5 * small,
    )


BENCHMARKS = (published_optima, murray, thesis, matrix_growth)
