"""Jobs through `viewsite.core`, timed on the released code and on today's.

    rival.py JOB FOLDER

This prepares a job with the code of that folder. For each line of input it runs the job, and prints
the seconds and the result. Each release needs a process of its own: numba knows a named tuple by
its name, and takes a slow path on every call for the second class that has that name.
"""

import importlib.util
import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import ExitStack
from functools import cache, partial
from pathlib import Path
from subprocess import PIPE
from typing import Any

import numpy as np
from osgeo import gdal

ROOT, RELEASE = Path(__file__).parents[1], "185e67a"
DATA = Path(os.environ.get("VIEWSITE_DATA") or ROOT.parent / "shared" / "data")
# What a laptop without AVX-512 compiles.
AVX2 = {"NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": "+avx2,+fma,+bmi,+bmi2,+popcnt,+lzcnt"}
# The most that a job may take, as a multiple of the last release's time.
SLOWEST = 1.1
Work = Callable[[], float]


@cache
def released(scratch: Path) -> Path:
    """Unpack the code of the last release, and return its folder."""
    archive = subprocess.check_output(["git", "archive", "--prefix=viewsite/", RELEASE], cwd=ROOT)
    subprocess.run(["tar", "-x", "-C", scratch], input=archive, check=True)
    return scratch / "viewsite"


def side_by_side(job: str, scratch: Path, repeats: int = 1) -> list[tuple[float, float]]:
    """Return the best seconds and the result of the release, then of today's code, on AVX2."""
    with ExitStack() as stack:
        start = partial(subprocess.Popen, stdin=PIPE, stdout=PIPE, text=True, env=os.environ | AVX2)
        sides: list[Any] = [
            stack.enter_context(start([sys.executable, __file__, job, str(folder)]))
            for folder in (released(scratch), ROOT)
        ]
        for each in sides:
            each.stdout.readline()
        runs: list[list[tuple[float, float]]] = [[], []]
        for turn in range(repeats):
            # On a shared machine, whichever runs second tends to be slower.
            for side in (0, 1) if turn % 2 else (1, 0):
                print(file=sides[side].stdin, flush=True)
                runs[side].append(json.loads(sides[side].stdout.readline()))
    return list(map(min, runs))


def jobs(core: Any, side: int | None) -> dict[str, Callable[[], Work]]:
    """Return a function for each job that prepares it. `side` crops the terrain, for compiling."""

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
    job, folder = sys.argv[1:]
    core = load("viewsite", folder)
    from covering_data import optima, solved

    if job in optima():
        solved(core, "scp41")
        work: Work = partial(solved, core, job)
    else:
        jobs(core, 260)[job]()()
        work = jobs(core, None)[job]()
    print("ready", flush=True)
    for _ in sys.stdin:
        start, result = time.perf_counter(), work()
        print(json.dumps([time.perf_counter() - start, result]), flush=True)


if __name__ == "__main__":
    main()
