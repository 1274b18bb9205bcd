"""The total viewshed beside the scalar baseline, and what start-up costs."""

import os
import re
import subprocess
import sys
from typing import Any

import numpy as np
from measure import SCRATCH, baseline, dem, job, show, write_like

# What a laptop without AVX-512 compiles.
AVX2 = {"NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": "+avx2,+fma,+bmi,+bmi2,+popcnt,+lzcnt"}
ASSEMBLY = """
import headless, numpy
headless.import_viewsite()
from viewsite.core import Sight, Terrain, total_viewshed
from viewsite.core.visibility.rays.kernel import scan_rays
total_viewshed(Terrain(numpy.zeros((40, 40))), Sight(), exact=False)
print(*scan_rays.inspect_asm().values())
"""


def speed() -> None:
    for name, radius, target, repeats in (
        ("pyrenees_40m_2000", 0, 40, 2),
        ("slovenia_1m", 100, 12, 5),
    ):
        scalar = baseline(name, radius)
        run = job("totalviewshed", repeats, INPUT=dem(name), MAX_DISTANCE=radius)
        figure = (
            f"{run.seconds:.2f} s, baseline {scalar:.1f} s: {scalar / run.seconds:.1f}×; "
            f"{run.gigabytes:.2f} GB"
        )
        met = scalar / run.seconds >= target and run.gigabytes < 1
        show(
            f"Total viewshed, {name}, range {radius or 'unlimited'}",
            figure,
            f"{target}×, under 1 GB",
            met,
        )
        narrow = job(
            "totalviewshed", repeats, environment=AVX2, INPUT=dem(name), MAX_DISTANCE=radius
        )
        show("The same with AVX2 only", f"{narrow.seconds:.2f} s: {scalar / narrow.seconds:.1f}×")


def weights() -> None:
    graded = write_like(
        "slovenia_1m", np.random.default_rng(0).random((1000, 1000), np.float32), "weights.tif"
    )
    common = {"INPUT": dem("slovenia_1m"), "MAX_DISTANCE": 100}
    pairs = [
        (job("totalviewshed", 3, **common), job("totalviewshed", 3, **common, WEIGHTS=graded))
        for _ in range(2)
    ]  # type: ignore[arg-type]
    plain, weighted = (min(run.seconds for run in runs) for runs in zip(*pairs, strict=True))
    show(
        "slovenia_1m with a graded weight raster",
        f"{weighted / plain:.2f} of the time without",
        "at most 1.25",
        weighted <= 1.25 * plain,
    )


def sea() -> None:
    common: dict[str, Any] = {"INPUT": dem("N37W123"), "MAX_DISTANCE": 9000}
    # Water counts as demand here, or leaving it out would save more time than finding it takes.
    runs = [
        [job("totalviewshed", 3, WATER=each, COUNT_WATER=True, **common).seconds for each in (0, 1)]
        for _ in range(2)
    ]
    plain, found = np.min(runs, axis=0)
    show(
        "N37W123 with the sea found",
        f"{found / plain:.3f} of the time without",
        "under 1.05",
        found < 1.05 * plain,
    )


def start_up() -> None:
    small = write_like(
        "slovenia_1m", np.random.default_rng(0).random((200, 200), np.float32), "small.tif"
    )
    cache = {"VIEWSITE_CACHE": str(SCRATCH / "empty cache")}
    first, later = (job("sequentialsiting", 1, False, cache, INPUT=small) for _ in range(2))
    show("First siting run, compiling", f"{first.seconds:.1f} s", "under 30 s", first.seconds < 30)
    show(
        "Later run in a new process, until work starts",
        f"{later.start:.2f} s",
        "under 2 s",
        later.start < 2,
    )


def vector_code() -> None:
    for label, settings in (("This processor", {}), ("AVX2 only", AVX2)):
        environment = os.environ | settings | {"VIEWSITE_CACHE": str(SCRATCH / label)}
        assembly = subprocess.check_output(
            [sys.executable, "-c", ASSEMBLY], env=environment, text=True
        )
        registers = sorted(set(re.findall(r"vmaxps.*%([xyz]mm)", assembly)))
        scalar = assembly.count("vmaxss")
        show(
            f"{label}: registers of the horizon's maximum",
            f"{', '.join(registers)}; {scalar} scalar",
            "vector code",
            bool(registers) and not scalar,
        )


BENCHMARKS = (speed, weights, sea, start_up, vector_code)
