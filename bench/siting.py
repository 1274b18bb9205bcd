"""Sequential siting and the coverage report."""

import numpy as np
from measure import baseline, dem, job, show, write_points

SLOVENIA = {
    "INPUT": dem("slovenia_1m"),
    "SITES": 32,
    "OBSERVER_HEIGHT": 2,
    "MAX_DISTANCE": 100,
    "CURVATURE": False,
}


def three_towers() -> None:
    one_map = job("totalviewshed", INPUT=dem("pyrenees_40m_2000")).seconds
    towers = job("sequentialsiting", INPUT=dem("pyrenees_40m_2000"), SITES=3).seconds
    show(
        "3 towers on pyrenees_40m_2000",
        f"{towers:.1f} s: {towers / one_map:.2f} maps",
        "at most 3",
        towers <= 3 * one_map,
    )


def coverage() -> None:
    run, scalar = job("sequentialsiting", 2, **SLOVENIA), baseline("slovenia_1m", 100)  # type: ignore[arg-type]
    share = run.results["COVERAGE"]
    figure = f"{share:.2f}% in {run.seconds:.1f} s: {run.seconds / scalar:.2f} baseline maps"
    show(
        "32 sites on slovenia_1m",
        figure,
        "63.5% in 0.5",
        share >= 63.5 and run.seconds <= scalar / 2,
    )
    run = job(
        "sequentialsiting",
        INPUT=dem("bigtujunga_30m"),
        SITES=25,
        MAX_DISTANCE=3000,
        CURVATURE=False,
    )
    share = run.results["COVERAGE"]
    show(
        "25 sites on bigtujunga_30m", f"{share:.2f}% in {run.seconds:.1f} s", "43.2%", share >= 43.2
    )


def many_observers() -> None:
    runs = []
    for count in (2000, 20_000):
        cells = np.random.default_rng(0).integers((643, 1197), size=(count, 2))
        runs.append(
            job(
                "coveragereport",
                2,
                INPUT=dem("bigtujunga_30m"),
                OBSERVERS=write_points("bigtujunga_30m", cells),
                MAX_DISTANCE=6000,
                REPORT=None,
            )
        )
    few, many = runs
    figure = (
        f"{few.seconds:.1f} s and {many.seconds:.1f} s; {few.gigabytes:.2f} GB and "
        f"{many.gigabytes:.2f} GB"
    )
    met = many.seconds < 12 * few.seconds and many.gigabytes < 1.5 * few.gigabytes
    show(
        "Coverage report, 2,000 and 20,000 observers",
        figure,
        "about 10× the time, level memory",
        met,
    )


BENCHMARKS = (three_towers, coverage, many_observers)
