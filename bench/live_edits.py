"""Times the plan panel in the QGIS desktop, from an edit to the new figure and map."""

import json
from pathlib import Path

import numpy as np
from desktop import drive
from measure import SCRATCH, dem, job, show
from rival import AVX2

# Seconds for which the desktop may stand still.
LONGEST_HOLD = 0.05


def _follow(name: str, label: str, metres: float, target: float) -> None:
    (folder := SCRATCH / name).mkdir()
    job(
        "sequentialsiting", environment=AVX2, INPUT=dem(name), SITES=10, OBSERVER_HEIGHT=20,
        MAX_DISTANCE=metres, PLAN=str(folder / "plan.gpkg"),
    )  # fmt: skip
    drive(folder, Path(__file__).with_name("live_edits_script.py"), AVX2)
    found = json.loads((folder / "times.json").read_text())
    figure, drawn = np.array(found["figure"]), np.array(found["map"])
    show(
        f"From an edit to the figure and the map: {label}",
        f"figure {np.median(figure):.3f} s; map {np.median(drawn):.3f} s, at most "
        f"{drawn.max():.3f} s, of {len(drawn)} edits",
        f"{target} s",
        np.median(drawn) <= target,
    )
    refusal = found["refusal"]
    show("From the first refusal to the map", f"{refusal:.3f} s", f"{target} s", refusal <= target)
    for stage, hold in found["holds"].items():
        what = f"The main thread's longest wait, {stage}"
        show(what, f"{1000 * hold:.0f} ms", f"{1000 * LONGEST_HOLD:.0f} ms", hold <= LONGEST_HOLD)


def panel() -> None:
    _follow("bigtujunga_30m", "ten towers on bigtujunga_30m, range 9 km", 9000, 0.1)
    _follow("pyrenees_40m_2000", "ten towers on 4 million cells, no range limit", 0, 0.3)


BENCHMARKS = (panel,)
