"""Jobs through `viewsite.core`, timed on the released code and on today's.

    rival.py JOB REPEATS OLD_FOLDER NEW_FOLDER

runs one with the code of each folder in turn, and prints the least seconds and the result of each.
"""

import importlib.util
import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

ROOT, RELEASE = Path(__file__).parents[1], "71a55e9"
DATA = Path(os.environ.get("VIEWSITE_DATA") or ROOT.parent / "shared" / "data")
# What a laptop without AVX-512 compiles.
AVX2 = {"NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": "+avx2,+fma,+bmi,+bmi2,+popcnt,+lzcnt"}
Work = Callable[[], float]


@cache
def released(scratch: Path) -> Path:
    archive = subprocess.check_output(["git", "archive", "--prefix=viewsite/", RELEASE], cwd=ROOT)
    subprocess.run(["tar", "-x", "-C", scratch], input=archive, check=True)
    return scratch / "viewsite"


def side_by_side(job: str, scratch: Path, repeats: int = 1) -> list[tuple[float, float]]:
    """The release's seconds and result, and then today's, both compiled for AVX2."""
    command = [sys.executable, __file__, job, str(repeats), str(released(scratch)), str(ROOT)]
    return json.loads(subprocess.check_output(command, env=os.environ | AVX2))


def jobs(core: Any, side: int | None) -> dict[str, Callable[[], Work]]:
    """Each prepares a job and returns it. A `side` crops the terrain, for compiling."""

    def land(name: str, size: float, divisor: float = 1, most: int | None = None) -> Any:
        ground = gdal.Open(str(DATA / "terrain" / f"{name}.tif")).ReadAsArray()
        return core.Terrain(ground[: side or most, : side or most] / divisor, size)

    def sequence(problem: Any, count: int) -> Work:
        return lambda: core.site_sequentially(problem, core.Stop(count)).coverage

    def lidar() -> Any:
        return core.Problem(land("slovenia_1m", 1), core.Sight(2, 0, 100, curvature=False))

    def improving() -> Work:
        problem = lidar()
        start = core.site_sequentially(problem, core.Stop(32)).observers
        return lambda: core.improve_sites(problem, start).coverage

    def at_once() -> Work:
        solve = partial(core.site_optimally, lidar(), core.MostCoverage(3 if side else 32))
        return lambda: solve(solver=core.Solver(time_limit=5 if side else 60)).coverage

    def bound() -> Work:
        problem = lidar()
        sites = core.site_sequentially(problem, core.Stop(3 if side else 32)).observers
        return lambda: -core.find_bound(problem, sites).upper

    def total(terrain: Any, sight: Any) -> Work:
        return lambda: float(core.total_viewshed(terrain, sight, exact=False).mean())

    def exact(terrain: Any, sight: Any) -> Work:
        cells = np.random.default_rng(0).integers(terrain.shape, size=(600, 2)).tolist()
        observers = [core.Observer(*cell, sight) for cell in cells]
        return lambda: float(core.viewshed(terrain, observers).sum())

    pyrenees, sight = partial(land, "pyrenees_40m_2000"), core.Sight
    return {
        "towers": lambda: sequence(
            core.Problem(pyrenees(40), sight(30, 0, 20_000, curvature=False)), 20
        ),
        "masts": lambda: sequence(lidar(), 32),
        "improving": improving,
        "at once": at_once,
        "cameras": lambda: sequence(
            core.Problem(land("bigtujunga_30m", 30), sight(10, 0, 3000), field_of_view=90), 8
        ),
        "linked": lambda: sequence(
            core.Problem(
                land("bigtujunga_30m", 30), sight(10, 0, 3000), connected=core.Radio(8000)
            ),
            12,
        ),
        "bound": bound,
        "mountains": lambda: total(pyrenees(40), sight()),
        "short range": lambda: total(land("slovenia_1m", 1), sight(2, 0, 100)),
        "gentle": lambda: total(pyrenees(40, 20, 1000), sight(30, 2)),
        "exact lidar": lambda: exact(land("slovenia_1m", 1), sight(2, 0, 300)),
        "exact plain": lambda: exact(pyrenees(30, 200), sight(max_distance=9000)),
    }


def load(name: str, folder: str) -> Any:
    spec: Any = importlib.util.spec_from_file_location(name, Path(folder) / "__init__.py")
    sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[name])
    return importlib.import_module(f"{name}.core")


def main() -> None:
    job, repeats, *folders = sys.argv[1:]
    cores = list(map(load, ("released", "viewsite"), folders))
    for core in cores:
        jobs(core, 260)[job]()()
    works = [jobs(core, None)[job]() for core in cores]
    runs: list[list[tuple[float, float]]] = [[], []]
    for turn in range(int(repeats)):
        # On a shared machine, whichever runs second tends to be slower.
        for side in (0, 1) if turn % 2 else (1, 0):
            start, result = time.perf_counter(), works[side]()
            runs[side].append((time.perf_counter() - start, result))
    print(json.dumps(list(map(min, runs))))


if __name__ == "__main__":
    main()
