"""Links, relays and connected siting on bigtujunga_30m, with 10 m masts."""

import numpy as np
from measure import dem, job, show, terrain, timed, write_points

from viewsite import core

NAME = "bigtujunga_30m"


def connected() -> None:
    sight = core.Sight(10, 2, 3000, refraction=0.25)
    problem = core.Problem(
        terrain(NAME), sight, existing=[core.Observer(600, 60, sight)], connected=core.Radio(8000)
    )
    seconds, siting = timed(lambda: core.site_sequentially(problem, core.Stop(12)), 2)
    show(
        "Twelve connected sites in sequence",
        f"{siting.coverage:.2f}% in {seconds:.1f} s",
        "24.1%",
        siting.coverage >= 24.1,
    )


def relays() -> None:
    points = [core.Observer(*cell) for cell in ((600, 60), (330, 640), (60, 1100))]
    problem = core.Problem(terrain(NAME), core.Sight(), existing=points)
    seconds, found = timed(lambda: core.site_relays(problem, core.Radio(12_000)), 2)
    met = len(found.observers) <= 8 and not any(found.groups) and seconds < 60
    show("Relays for three points", f"{len(found.observers)} in {seconds:.1f} s", "8 in 60 s", met)


def all_pairs() -> None:
    land = terrain(NAME)
    cells, runs = np.random.default_rng(0).integers(land.shape, size=(1000, 2)), []
    masts = [core.Observer(*cell) for cell in cells.tolist()]
    seconds, _ = timed(lambda: core.find_links(land, masts, radio=core.Radio(frequency=900)), 2)
    for count in (300, 1000):
        points = write_points(NAME, cells[:count])
        runs.append(job("links", INPUT=dem(NAME), OBSERVERS=points, FREQUENCY=900))
    few, many = runs
    figure = f"kernel {seconds:.1f} s; to a GeoPackage {many.gigabytes:.2f} GB"
    figure += f"; 300 points {few.gigabytes:.2f} GB"
    show("All pairs of 1,000 points", figure, "level memory", many.gigabytes < 1.3 * few.gigabytes)


BENCHMARKS = (connected, relays, all_pairs)
