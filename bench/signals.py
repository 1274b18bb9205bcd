"""The signal: beside SPLAT!, against measurements, and in siting."""

import csv
import shutil
import subprocess
from functools import partial

import numpy as np
from measure import DATA, SCRATCH, dem, job, show, terrain, timed
from rival import AVX2

from viewsite import core

# On San Bruno Mountain, whose range of 30 km stays on the tile.
LONGITUDE, LATITUDE = -122.435, 37.687
# A budget of 140 dB.
BUDGET = {"POWER": 20, "ANTENNA_GAIN": 0, "SENSITIVITY": -120, "MARGIN": 0}


def beside_splat() -> None:
    """Time one mast's map, file to file, against SPLAT!. It uses one core, and we use all."""
    if not shutil.which("splat"):
        show("One mast beside SPLAT!", "not run: install Debian's splat", "8×", False)
        return
    (folder := SCRATCH / "splat").mkdir()
    call = partial(subprocess.run, cwd=folder, check=True, capture_output=True)
    call(["srtm2sdf", "-d", "/dev/null", dem("N37W123")])
    (folder / "mast.qth").write_text(f"mast\n{LATITUDE}\n{-LONGITUDE}\n10m\n")
    (folder / "mast.lrp").write_text("15\n0.005\n301\n868\n5\n1\n0.5\n0.5\n")
    (folder / "mast.csv").write_text(f"longitude,latitude\n{LONGITUDE},{LATITUDE}\n")
    command = ["splat", "-t", "mast", "-L", "2", "-R", "30", "-metric", "-o", "map"]
    theirs, _ = timed(partial(call, command), 3)
    given = {"INPUT": dem("N37W123"), "OBSERVERS": str(folder / "mast.csv"), "MAX_DISTANCE": 30_000}
    ours = job("signal", 8, environment=AVX2, OUTPUT=str(folder / "map.tif"), WATER=1, **given)
    figure = f"{ours.seconds:.3f} s, SPLAT! {theirs:.2f} s: {theirs / ours.seconds:.1f}×"
    show("One mast on N37W123, 30 km, 868 MHz", figure, "8×", theirs >= 8 * ours.seconds)


def signal_speed() -> None:
    land, own = terrain("bigtujunga_30m"), core.Transmitter(gain=0, margin=0)
    mast = core.Observer(457, 684, own)
    for label, work in (("dBm", core.signal_strength), ("served or not", core.viewshed)):
        seconds, _ = timed(partial(work, land, mast, workers=core.Threads(1)), 5)
        show(
            f"A map of bigtujunga_30m, {label}", f"{1e9 * seconds / land.window.size:.0f} ns a cell"
        )


def radio_siting() -> None:
    given = BUDGET | {"INPUT": dem("bigtujunga_30m")}
    job(
        "siteradios",
        environment=AVX2,
        **given,
        MAX_DISTANCE=150,
        SITES=2,
        CONNECTED=False,
        TIME_LIMIT=2,
    )
    for label, goal, target in (
        ("Five masts", {"SITES": 5}, "71.5%"),
        ("The fewest masts for 90%", {"TARGET_COVERAGE": 90}, "13"),
    ):
        run = job("siteradios", environment=AVX2, **given, **goal, CONNECTED=False)
        coverage, count = run.results["COVERAGE"], run.results["SITE_COUNT"]
        again = job(
            "signal", environment=AVX2, OUTPUT=str(SCRATCH / "map.tif"), **given,
            OBSERVERS=run.results["OUTPUT"],
        ).results["COVERAGE"]  # fmt: skip
        is_good = coverage >= 71.5 if "SITES" in goal else coverage >= 90 and count <= 13
        figure = f"{count} serve {coverage:.2f}% in {run.seconds:.1f} s; signal gives {again:.2f}%"
        met = is_good and run.seconds < 60 and abs(again - coverage) < 1e-9
        show(f"{label} on bigtujunga_30m, 140 dB", figure, f"{target}, 60 s", met)


def measured_losses() -> None:
    """Compare the model's losses with those measured on LoRa links.

    The points of a profile are evenly spaced. Clutter within 30 m of either end is left out.
    """
    links = list(csv.DictReader((DATA / "radio" / "lora_rural_915.csv").read_text().splitlines()))
    for label, share in (("bare ground", 0), ("with their clutter", 1)):
        errors = []
        for link in links:
            ground, clutter = (
                np.array(link[each].split(), float) for each in ("ground_m", "clutter_m")
            )
            away = np.linspace(0, 1000 * float(link["km"]), len(ground))
            own = core.Transmitter(
                float(link["tx_m"]), float(link["rx_m"]), frequency=float(link["mhz"])
            )
            surface = ground + share * clutter * (np.minimum(away, away[-1] - away) >= 30)
            loss = core.profile_loss(away, ground, own, surface=surface).total
            errors.append(float(link["mean_loss_db"]) - loss)
        bias, deviation = np.mean(errors), np.std(errors, ddof=1)
        figure = f"{bias:.1f} dB more than the model, with a deviation of {deviation:.1f} dB"
        show(f"{len(links)} measured LoRa links, {label}", figure)


BENCHMARKS = (beside_splat, signal_speed, radio_siting, measured_losses)
