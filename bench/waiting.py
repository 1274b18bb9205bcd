"""What a user waits for, through Processing and on AVX2, beside the last release."""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from measure import SCRATCH, dem, heights, show, terrain, write_like, write_points
from rival import AVX2, ROOT, SLOWEST, released

from viewsite import core
from viewsite.core.internal import SILENT
from viewsite.core.visibility.weighing import weights_seen

LIDAR = {"INPUT": dem("slovenia_1m"), "OBSERVER_HEIGHT": 2, "MAX_DISTANCE": 100}


class Outcome(NamedTuple):
    """One run. `shown` has the time, the kind and the content of all that the user saw."""

    seconds: float
    results: dict[str, Any]
    shown: list[tuple[float, str, Any]]


class Runner:
    def __init__(self, process: Any) -> None:
        self._process = process
        process.stdout.readline()

    def run(self, **changes: Any) -> Outcome:
        print(json.dumps(changes), file=self._process.stdin, flush=True)
        return Outcome(*json.loads(self._process.stdout.readline()))


@contextmanager
def runner(
    folder: Path, algorithm: str, parameters: dict[str, Any], cold: bool = False
) -> Iterator[Runner]:
    name = (
        f"{'today' if folder == ROOT else 'release'}.{'tif' if 'viewshed' in algorithm else 'gpkg'}"
    )
    given = json.dumps({"OUTPUT": str(SCRATCH / name)} | parameters)
    cache = {"VIEWSITE_CACHE": str(SCRATCH / f"empty {os.urandom(4).hex()}")} if cold else {}
    command = [
        sys.executable,
        str(Path(__file__).with_name("watched.py")),
        str(folder),
        algorithm,
        given,
    ]
    pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, env=os.environ | AVX2 | cache, **pipes) as process:
        yield Runner(process)


def race(
    algorithm: str,
    parameters: dict[str, Any],
    repeats: int = 1,
    warming: dict[str, Any] | None = None,
) -> list[Outcome]:
    """Return the fastest run of the release, and that of today's code.

    Each side first compiles in a run with the parameters `warming`. If None, its cache is empty.
    """
    with ExitStack() as stack:
        sides = [
            stack.enter_context(runner(folder, algorithm, parameters, cold=warming is None))
            for folder in (released(SCRATCH), ROOT)
        ]
        for each in () if warming is None else sides:
            each.run(**warming or {})
        runs: list[list[Outcome]] = [[], []]
        for turn in range(repeats):
            for side in (0, 1) if turn % 2 else (1, 0):
                runs[side].append(sides[side].run())
    return [min(each, key=lambda run: run.seconds) for each in runs]


def as_fast(label: str, runs: list[Outcome], more: str = "", holds: bool = True) -> None:
    old, new = (each.seconds for each in runs)
    figure = f"{new:.2f} s, release {old:.2f} s: {new / old:.2f}× the time{more}"
    show(label, figure, f"{SLOWEST}×", new <= SLOWEST * old and holds)


def crop(name: str, side: int) -> str:
    return write_like(name, heights(dem(name))[:side, :side], f"{name}_{side}.tif")


def errors_of(runs: list[Outcome], name: str, sight: core.Sight) -> list[float]:
    """Return the error of each run's map in percent, on other cells than the run checked."""
    land = terrain(name)
    cells, weights = (
        np.random.default_rng(2026).integers(land.shape, size=(1000, 2)),
        land.dense_weights(None),
    )
    exact = weights_seen(land, sight, weights, cells, core.Threads(), SILENT)
    maps = (heights(each.results["OUTPUT"])[tuple(cells.T)] for each in runs)
    return [100 * np.abs(each - exact).sum() / exact.sum() for each in maps]


def tolerance() -> None:
    for name, height, reach, percent, most, repeats in (
        ("slovenia_1m", 2, 100, 1, 1, 6),
        ("bigtujunga_30m", 10, 3000, 1, 1, 6),
        ("pyrenees_40m_2000", 10, 0, 1, 1, 2),
        ("slovenia_1m", 2, 100, 0, 0.6, 10),
    ):
        job = {"INPUT": dem(name), "OBSERVER_HEIGHT": height, "MAX_DISTANCE": reach, "UNITS": 1}
        runs = race(
            "totalviewshed", job | {"TOLERANCE": percent}, repeats, {"INPUT": crop(name, 500)}
        )
        before, error = errors_of(runs, name, core.Sight(height, 0, reach))
        rays = re.findall(r"With (\d+) rays", str(runs[1].shown))[0]
        own = runs[1].results["MEAN_ERROR"]
        more = f"; {rays} rays, error {error:.2f}% (its own {own:.2f}%), release {before:.2f}%"
        label = f"Total viewshed of {name} " + (
            f"within {percent}%" if percent else "with 360 rays"
        )
        as_fast(label, runs, more, error <= most)


def all_at_once() -> None:
    warming = {"INPUT": crop("slovenia_1m", 300), "SITES": 6, "TIME_LIMIT": 4}
    runs = race("ilpsiting", LIDAR | {"SITES": 32}, warming=warming)
    (old, old_bound), (new, bound) = (
        (each.results["COVERAGE"], each.results["UPPER_BOUND"]) for each in runs
    )
    more = f"; {new:.2f}% of at most {bound:.2f}%, release {old:.2f}% of {old_bound:.2f}%"
    as_fast("32 sites all at once on slovenia_1m", runs, more, new >= old - 0.1)


def first_run() -> None:
    runs = race("ilpsiting", {"INPUT": crop("bigtujunga_30m", 120)})
    as_fast("A first Site all at once on 120 × 120 cells", runs)


def link_layer() -> None:
    name = "bigtujunga_30m"
    cells = np.random.default_rng(0).integers(terrain(name).shape, size=(1000, 2))
    job = {"INPUT": dem(name), "OBSERVERS": write_points(name, cells), "FREQUENCY": 900}
    as_fast(
        "All pairs of 1,000 points to a GeoPackage",
        race("links", job, warming={"LINK_RANGE": 500}),
    )


def honesty() -> None:
    """Compare the progress bar with the time spent, and each forecast with the time left."""
    towers = {"INPUT": dem("bigtujunga_30m"), "OBSERVER_HEIGHT": 30, "MAX_DISTANCE": 9000}
    pyrenees = {"INPUT": dem("pyrenees_40m_2000")}
    for label, algorithm, parameters, cold in (
        ("A first run of five towers, all at once", "ilpsiting", towers, True),
        ("The same again", "ilpsiting", towers, False),
        (
            "The fewest towers for 60%",
            "ilpsiting",
            towers | {"MODEL": 2, "TARGET_COVERAGE": 60},
            False,
        ),
        ("32 sites all at once", "ilpsiting", LIDAR | {"SITES": 32}, False),
        (
            "20 towers in sequence",
            "sequentialsiting",
            pyrenees | {"SITES": 20, "MAX_DISTANCE": 20_000},
            False,
        ),
        ("A map within 1%", "totalviewshed", pyrenees | {"TOLERANCE": 1}, False),
    ):
        with runner(ROOT, algorithm, parameters | {"INPUT": crop("slovenia_1m", 99)}) as warming:
            warming.run()
        with runner(ROOT, algorithm, parameters, cold) as each:
            seconds, _, shown = each.run()
        times, bar = np.array(
            [(0, 0), *((at, value) for at, kind, value in shown if kind == "bar")]
        ).T
        shares = np.linspace(0.25, 0.85, 13)
        done = bar[np.searchsorted(times, shares * seconds) - 1] / 100
        ratios = [*(done / shares), *((1 - done) / (1 - shares))]
        for at, _, text in shown:
            for amount, unit in re.findall(r"about (\d+) (s|min) more", str(text)):
                ratios.append(int(amount) * (60 if unit == "min" else 1) / (seconds - at))
        worst, still = (
            max(max(ratios), 1 / max(min(ratios), 1e-3)),
            np.diff([*times, seconds]).max(),
        )
        figure = f"{seconds:.0f} s; off by at most {worst:.1f}×; stands still for {still:.1f} s"
        show(label, figure, "2×", worst <= 2)


BENCHMARKS = (tolerance, all_at_once, first_run, link_layer, honesty)
