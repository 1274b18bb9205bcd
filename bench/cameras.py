"""Siting with headings, and cameras with a lens."""

from functools import partial

import numpy as np
from measure import SCRATCH, Measurement, dem, job, show, terrain, timed, write_like
from osgeo import gdal
from rival import AVX2

from viewsite import core


def headings() -> None:
    tujunga = terrain("bigtujunga_30m").elevation
    for label, land, sight, least in (
        (
            "a crop of bigtujunga_30m",
            core.Terrain(tujunga[200:440, 400:700], 30),
            core.Sight(15, 0, 5000),
            51.5,
        ),
        ("slovenia_1m", terrain("slovenia_1m"), core.Sight(5, 0, 150), 0),
        (
            "a million cells of the Pyrenees",
            core.Terrain(terrain("pyrenees_40m_2000").elevation[:1000, :1000], 40),
            core.Sight(15, 0, 5000),
            0,
        ),
    ):
        solves = (
            partial(
                core.site_sequentially, core.Problem(land, sight, field_of_view=each), core.Stop(6)
            )
            for each in (360, 60)
        )
        (circle, _), (seconds, siting) = (timed(each, 4) for each in solves)
        figure = f"{siting.coverage:.2f}% in {seconds:.2f} s: {seconds / circle:.1f} full circles"
        met = siting.coverage >= least and seconds <= 3 * circle
        show(
            f"Six 60° cameras on {label}", figure, f"{least}%, 3 times" if least else "3 times", met
        )


def pole_cameras() -> None:
    _compile()
    run = job(
        "sitecameras", environment=AVX2, INPUT=dem("gothenburg_dem_1m"),
        SURFACE=dem("gothenburg_dsm_1m"), CURVATURE=False, SITES=8, OBSERVER_HEIGHT=6,
        FIELD_OF_VIEW=70,
    )  # fmt: skip
    met = run.results["COVERAGE"] >= 39.5 and run.seconds < 30
    show("Eight cameras on poles in Gothenburg", _outcome(run), "39.5%, 30 s", met)


def wall_cameras() -> None:
    """Site wall cameras in a made-up town of some 290 blocks on a square kilometre."""
    _compile()
    name, chance = "gothenburg_dem_1m", np.random.default_rng(0)
    west, _, _, north, _, _ = gdal.Open(dem(name)).GetGeoTransform()
    ground = np.add.outer(np.linspace(20, 5, 1000), 3 * np.sin(np.arange(1000) / 150))
    lines = ["WKT;height"]
    for x, y in np.mgrid[10:960:55, 10:960:55].reshape(2, -1).T.tolist():
        (across, down), turn = chance.uniform(22, 44, 2), chance.normal(0, 0.06)
        corners = np.array([0, across, across + 1j * down, 1j * down, 0]) * np.exp(1j * turn)
        ring = ", ".join(f"{west + x + each.real} {north - y - each.imag}" for each in corners)
        lines += [f"POLYGON (({ring}));{chance.uniform(3, 25):.1f}"] * (chance.random() < 0.9)
    (path := SCRATCH / "town.csv").write_text("\n".join(lines))
    run = job(
        "sitecameras", environment=AVX2, INPUT=write_like(name, ground, "town.tif"),
        BUILDINGS=str(path), HEIGHT_FIELD="height", MOUNT=1, SITES=50,
        REPORT=str(SCRATCH / "town.html"), PLAN=str(SCRATCH / "town.gpkg"),
    )  # fmt: skip
    figure = f"{_outcome(run)}; {run.gigabytes:.2f} GB"
    show("Fifty wall cameras on a million cells", figure, "under 4 GB", run.gigabytes < 4)


def _compile() -> None:
    small = write_like("gothenburg_dem_1m", np.zeros((50, 50)), "yard.tif")
    job("sitecameras", environment=AVX2, INPUT=small, PIXELS_PER_METRE=90, TIME_LIMIT=2)


def _outcome(run: Measurement) -> str:
    results = run.results
    proof = "proven" if results["BOUND_PROVEN"] else "estimated"
    bound = f"{proof} bound {results['UPPER_BOUND']:.2f}%"
    return f"{results['COVERAGE']:.2f}% in {run.seconds:.1f} s; {bound}; {results['STATUS']}"


BENCHMARKS = (headings, pole_cameras, wall_cameras)
