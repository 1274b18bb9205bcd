"""The jobs that people run most, through Processing, against the last release in the same run."""

import os
from statistics import median
from typing import Any

import numpy as np
from measure import SCRATCH, Measurement, dem, heights, job, show, write_like, write_points
from rival import AVX2, released

RUNS = int(os.environ.get("VIEWSITE_RUNS", 3))
# A budget of 140 dB.
RADIO = {"POWER": 20, "ANTENNA_GAIN": 0, "SENSITIVITY": -120, "MARGIN": 0, "MAX_DISTANCE": 0}
TERRAINS = "bigtujunga_30m", "N37W123"


def race(label: str, algorithm: str, times: float, loss: float, **given: Any) -> Measurement:
    """Show the median of each side's runs, after a small run that compiles."""
    old = AVX2 | {"PYTHONPATH": str(released(SCRATCH) / "tools")}
    before, now = (job(algorithm, RUNS, environment=each, **given) for each in (old, AVX2))
    then, seconds = (median(each.results["times"]) for each in (before, now))
    figures = [
        f"{e.results['COVERAGE']:.2f}%, bound {e.results['UPPER_BOUND'] or 100:.2f}%"
        for e in (now, before)
    ]
    is_good = now.results["COVERAGE"] >= before.results["COVERAGE"] - loss - 1e-9
    if algorithm == "sitecameras":
        is_good &= now.results["UPPER_BOUND"] <= before.results["UPPER_BOUND"] + 0.3
    figure = (
        f"{seconds:.1f} s, {figures[0]}; release {then:.1f} s, {figures[1]}: {then / seconds:.1f}×"
    )
    show(label, figure, f"{times:g}×, {loss:g} points", is_good and then >= times * seconds)
    return now


def _masts(name: str, count: int) -> str:
    ground = heights(dem(name))
    land = np.argwhere(ground > 0)
    return write_points(name, land[np.random.default_rng(1).choice(len(land), count, False)])


def five_radios() -> None:
    for name in TERRAINS:
        given = RADIO | {"INPUT": dem(name), "CONNECTED": False, "WATER": 1}
        race(f"Five radios on {name}", "siteradios", 3, 0.1, **given)


def hasty_radios() -> None:
    for name in TERRAINS:
        given = RADIO | {"INPUT": dem(name), "CONNECTED": False, "WATER": 1, "TIME_LIMIT": 2}
        run = job("siteradios", RUNS, environment=AVX2, **given)
        figure = f"{median(run.results['times']):.1f} s, {run.results['COVERAGE']:.2f}%"
        show(f"Five radios on {name}, with a limit of 2 s", figure)


def linked_radios() -> None:
    for name in TERRAINS:
        given = RADIO | {"INPUT": dem(name), "EXISTING": _masts(name, 3), "SITES": 6, "WATER": 1}
        race(f"Six radios linked with three on {name}", "siteradios", 2.5, 0.1, **given)


def eight_cameras() -> None:
    lens = {"CURVATURE": False, "SITES": 8, "OBSERVER_HEIGHT": 6, "FIELD_OF_VIEW": 70}
    town = {"INPUT": dem("gothenburg_dem_1m"), "SURFACE": dem("gothenburg_dsm_1m")}
    race("Eight pole cameras in Gothenburg", "sitecameras", 2, 0.1, **lens, **town)
    crop = write_like("slovenia_1m", heights(dem("slovenia_1m"))[400:600, 400:600], "crop.tif")
    race("Eight pole cameras on a part of slovenia_1m", "sitecameras", 2, 0.1, **lens, INPUT=crop)


def ten_towers() -> None:
    for name in TERRAINS:
        given = {"INPUT": dem(name), "OBSERVER_HEIGHT": 20, "MAX_DISTANCE": 9000, "WATER": 1}
        race(f"Ten towers on {name}", "ilpsiting", 1.3, 0.005, **given, SITES=10)


def revising_many() -> None:
    for name in TERRAINS:
        # The release cannot read a later plan, so it makes this one.
        plan, old = SCRATCH / "many.gpkg", {"PYTHONPATH": str(released(SCRATCH) / "tools")}
        given = {"INPUT": dem(name), "SITES": 200, "MAX_DISTANCE": 2000, "WATER": 1}
        job("sequentialsiting", environment=AVX2 | old, **given, PLAN=str(plan))
        given = {"INPUT": str(plan), "SITES": 200, "TIME_LIMIT": 2, "OUTPUT": "TEMPORARY_OUTPUT"}
        race(f"Revising 200 towers on {name}", "reviseplan", 5, 0.5, **given)


def many_masts() -> None:
    given, seconds = RADIO | {"INPUT": dem(TERRAINS[0]), "MAX_DISTANCE": 3000}, []
    for count in (1250, 5000):
        run = job("siteradios", environment=AVX2, **given, EXISTING=_masts(TERRAINS[0], count))
        seconds.append(run.seconds)
    figure = f"{seconds[1]:.1f} s, and {seconds[0]:.1f} s beside 1,250"
    show("Five radios beside 5,000 masts", figure, "4 times", seconds[1] <= 4 * seconds[0])


def ten_times_the_cells() -> None:
    ground = np.pad(heights(dem("pyrenees_40m_2000")), (0, 780), "reflect")
    town, tops = (np.tile(heights(dem(f"gothenburg_{e}_1m")), (4, 4)) for e in ("dem", "dsm"))
    for share in (1, 10):
        land, side = round(877 * share**0.5), round(228 * share**0.5)
        terrain = write_like("pyrenees_40m_2000", ground[:land, :land], "land.tif")
        radios = job("siteradios", environment=AVX2, **RADIO, INPUT=terrain, CONNECTED=False)
        cameras = job(
            "sitecameras", environment=AVX2, SITES=8, OBSERVER_HEIGHT=6, FIELD_OF_VIEW=70,
            INPUT=write_like("gothenburg_dem_1m", town[:side, :side], "town.tif"),
            SURFACE=write_like("gothenburg_dem_1m", tops[:side, :side], "tops.tif"),
        )  # fmt: skip
        for what, run, cells in (
            ("Five radios", radios, land**2),
            ("Eight cameras", cameras, side**2),
        ):
            show(f"{what} on {cells:,} cells", f"{run.seconds:.1f} s, {run.gigabytes:.2f} GB")


BENCHMARKS = (
    five_radios, hasty_radios, linked_radios, eight_cameras, ten_towers, revising_many,
    many_masts, ten_times_the_cells,
)  # fmt: skip
