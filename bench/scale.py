"""How the total viewshed grows, how near it is to the processor's ceiling, and huge DEMs."""

from functools import partial

import numba
import numpy as np
from measure import dem, heights, job, show, terrain, timed, write_like

from viewsite import core
from viewsite.core.runtime.progress import SILENT
from viewsite.core.runtime.simd import as_bits, filled, load, on_cache_line
from viewsite.core.visibility.rays.steps import take_step
from viewsite.core.visibility.rays.strips import LANES, LOW
from viewsite.core.visibility.rays.tasks import ray_sectors, sampled_map

PYRENEES = "pyrenees_40m_2000"


@numba.njit(nogil=True)
def bare_steps(surface: np.ndarray, weights: np.ndarray, table: np.ndarray, repeats: int) -> int:
    """Run only the ray kernel's inner step, on arrays that stay in the L1 cache."""
    eye = load(surface, 0, LANES)
    horizon, seen = filled(eye, LOW), filled(eye, 0)
    for _ in range(repeats):
        for step in range(len(table)):
            heights = load(surface, step * LANES, LANES)
            weight = load(weights, step * LANES, LANES)
            horizon, seen = take_step(
                None, None, None, table, step, eye, heights, heights, weight, horizon, seen
            )
    return as_bits(seen > horizon)


def ray_steps(shape: tuple[int, int], reach: float) -> float:
    """Estimate, from a sample of cells, how many steps all rays take to the range or the edge."""
    row, column = np.random.default_rng(0).integers(shape, size=(5000, 2)).T[..., None]
    drift = ray_sectors(360)[:, 0]
    to_side = np.where(drift > 0, shape[1] - 1 - column, column) / np.abs(drift)
    steps = np.minimum(np.minimum(shape[0] - 1 - row, to_side), reach / np.hypot(1, drift))
    return float(steps.mean() * 360 * np.prod(shape))


def ceiling() -> None:
    arrays = (
        *(on_cache_line(64 * LANES, np.float32) for _ in range(2)),
        np.ones((64, 8), np.float32),
    )
    for array in arrays:
        array[:] = np.random.default_rng(0).random(array.shape)
    bare, times = [], {}
    for name, reach, directions in ((PYRENEES, 0, 24), ("slovenia_1m", 100, 120)):
        land = terrain(name)
        weights = np.random.default_rng(0).uniform(1, 2, land.shape).astype(np.float32)
        run = partial(
            sampled_map,
            land,
            core.Sight(max_distance=reach),
            weights,
            land.window,
            land.valid(),
            False,
            directions,
            core.Threads(1),
            SILENT,
            most_rounding=0,
        )
        steps = ray_steps(land.shape, reach or np.inf) * directions / 360
        times[name] = [timed(partial(run, prune=prune), 2)[0] / steps for prune in (False, True)]
        bare.append(timed(lambda: bare_steps(*arrays, 1_000_000), 15)[0])
    most = 64e6 * LANES / min(bare)
    show(
        "Ceiling: weighted ray steps a second on one core, unpruned, in L1",
        f"{most / 1e9:.1f} billion",
    )
    for name, (plain, pruned) in times.items():
        show(
            f"Share of the ceiling, {name}",
            f"{1 / plain / most:.0%} unpruned; {1 / pruned / most:.0%} counting the pruned steps",
        )


def threads() -> None:
    land = terrain("bigtujunga_30m")
    runs = [
        [
            timed(partial(core.total_viewshed, land, core.Sight(), workers=core.Threads(count)))[0]
            for count in (1, 2)
        ]
        for _ in range(5)
    ]
    one, two = np.min(runs, axis=0)
    show(
        "Two threads against one, bigtujunga_30m",
        f"{one:.2f} s and {two:.2f} s: {one / two:.2f}×",
        "1.8×",
        one >= 1.8 * two,
    )


def growth() -> None:
    ground = heights(dem(PYRENEES))

    def seconds(side: int, cells: int, directions: int) -> str:
        land, sight = core.Terrain(ground[:side, :side], 40), core.Sight(max_distance=40 * cells)
        return (
            f"{timed(lambda: core.total_viewshed(land, sight, directions=directions), 2)[0]:.2f} s"
        )

    show(
        "500, 1000, 2000 cells a side; range 100 cells",
        ", ".join(seconds(side, 100, 360) for side in (500, 1000, 2000)),
    )
    show(
        "Range 25, 100, 400 cells, no limit; 1000 a side",
        ", ".join(seconds(1000, cells, 360) for cells in (25, 100, 400, 0)),
    )
    show(
        "96, 360, 720 directions; range 100 cells",
        ", ".join(seconds(1000, 100, count) for count in (96, 360, 720)),
    )


def huge_dem() -> None:
    # The valleys below 700 m become a sea at 0.
    coast = np.maximum(heights(dem(PYRENEES)) - 700, 0).astype(np.int16)
    ground = np.pad(coast, (0, 10_000), "symmetric")
    huge, tenth = (
        write_like(PYRENEES, ground, "huge.tif"),
        write_like(PYRENEES, ground[:3795, :3795], "tenth.tif"),
    )
    small, large = (
        job("totalviewshed", INPUT=path, MAX_DISTANCE=2000, WATER=1) for path in (tenth, huge)
    )
    ratio = large.seconds / small.seconds / 10
    figure = (
        f"{large.seconds:.0f} s, {large.gigabytes:.2f} GB; a tenth {small.seconds:.1f} s, "
        f"{small.gigabytes:.2f} GB: {ratio:.2f}× for each cell"
    )
    show(
        "Total viewshed of 12,000 × 12,000, range 50 cells",
        figure,
        "1.5 GB, within 30%",
        large.gigabytes < 1.5 and abs(ratio - 1) <= 0.3,
    )
    siting = job(
        "sequentialsiting",
        INPUT=huge,
        MAX_DISTANCE=2000,
        SITES=50,
        COVERAGE_RASTER=f"{huge}.coverage.tif",
    )
    show(
        "50 sites on that DEM",
        f"{siting.seconds:.0f} s, {siting.gigabytes:.2f} GB",
        "4 GB",
        siting.gigabytes < 4,
    )


BENCHMARKS = (ceiling, threads, growth, huge_dem)
