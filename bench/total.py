"""The total viewshed beside the scalar baseline, and what start-up costs."""

import heapq
import os
import re
import subprocess
import sys
from functools import partial
from typing import Any

import numpy as np
from measure import SCRATCH, baseline, dem, job, show, terrain, timed, write_like
from rival import AVX2

from viewsite import core

# Prints a kernel's machine code. For NEON, the optimised code is given to LLVM's ARM back end.
ASSEMBLY = r"""
import re, sys, headless, numpy, llvmlite.binding as llvm
headless.import_viewsite()
from viewsite import core
from viewsite.core.equipment.camera.aim_weights import _weigh
from viewsite.core.equipment.radio.signal.fan import _draw
from viewsite.core.visibility.exact.sweep import sweep
from viewsite.core.visibility.rays.kernel import scan_rays
plain = core.Terrain(numpy.zeros((40, 40)))
core.total_viewshed(plain, core.Sight(), exact=False)
core.viewshed(plain, core.Observer(9, 9, core.Sight()))
core.site_sequentially(core.Problem(plain, core.Camera()), core.Stop(1))
core.signal_strength(plain, core.Observer(9, 9, core.Transmitter()))
llvm.initialize_all_targets()
llvm.initialize_all_asmprinters()
for kernel in (scan_rays, sweep, _weigh, _draw):
    if sys.argv[1] == "NEON":
        code, *_ = kernel.inspect_llvm().values()
        # Counting references has left an x86 instruction, which becomes a plain call.
        code = code.replace("@llvm.x86.", "@x86.").replace(" immarg", "")
        module = llvm.parse_assembly(re.sub(r"target (triple|datalayout).*", "", code))
        arm = llvm.Target.from_triple("aarch64-linux-gnu").create_target_machine(opt=3)
        print(arm.emit_assembly(module), "@@")
    else:
        print(*kernel.inspect_asm().values(), "@@")
"""


def speed() -> None:
    for name, radius, target, repeats in (
        ("pyrenees_40m_2000", 0, 40, 1),
        ("slovenia_1m", 100, 12, 5),
    ):
        scalar = baseline(name, radius)
        narrow, wide = (
            job("totalviewshed", repeats, environment=each, INPUT=dem(name), MAX_DISTANCE=radius)
            for each in (AVX2, dict[str, str]())
        )
        ratio = scalar / narrow.seconds
        show(
            f"Total viewshed on AVX2, {name}, range {radius or 'unlimited'}",
            f"{narrow.seconds:.2f} s, baseline {scalar:.1f} s: {ratio:.1f}×; "
            f"{narrow.gigabytes:.2f} GB",
            f"{target}×, under 1 GB",
            ratio >= target and narrow.gigabytes < 1,
        )
        show("The same on this processor", f"{wide.seconds:.2f} s: {scalar / wide.seconds:.1f}×")
        given: dict[str, Any] = {"INPUT": dem(name), "MAX_DISTANCE": radius, "TOLERANCE": 1}
        within = job("totalviewshed", max(repeats, 2), environment=AVX2, **given)
        figure = f"{within.seconds:.2f} s: {scalar / within.seconds:.1f}×"
        show("The same within 1% on AVX2", f"{figure}; error {within.results['MEAN_ERROR']:.2f}%")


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


def crowded_cluster() -> None:
    """Estimate how busy a large cluster would be, by timing each task and simulating the queue."""

    class Timing(core.Threads):
        def map(self, function: Any, shared: Any, tasks: Any, progress: Any) -> Any:
            free = [0.0] * self.count
            for task in tasks:
                seconds, result = timed(partial(function, shared, task))
                heapq.heapreplace(free, free[0] + seconds)
                yield result
            rounds.append((sum(free), max(free) * self.count))

        local = property(lambda _: core.Threads(1))  # type: ignore[assignment]

    land = terrain("pyrenees_40m_2000")
    work = partial(core.total_viewshed, land, core.Sight(max_distance=10_000))
    # Otherwise the first task would include the compiling.
    work(directions=8)
    for cores, rays in ((64, 120), (256, 120), (256, 360)):
        rounds: list[tuple[float, float]] = []
        work(directions=rays, workers=Timing(cores))
        busy, open_ = np.sum(rounds, axis=0)
        # Tasks of a few milliseconds are not cut further, since sending them would take longer.
        target = "75%" if busy / cores > 0.08 else ""
        figure = f"{busy / open_:.0%} busy, with {busy / cores:.2f} s of work for each"
        label = f"A simulated cluster of {cores} cores, {rays} rays"
        show(label, figure, target, not target or busy > 0.75 * open_)


def vector_code() -> None:
    # Each processor has a pattern for floats, and one for doubles.
    for label, settings, floats, doubles in (
        ("This processor", {}, r"vcmp\w+ps.*%([yz]mm)", r"vcmp\w+pd.*%([yz]mm)"),
        ("AVX2", AVX2, r"vcmp\w+ps.*%(ymm)", r"vcmp\w+pd.*%(ymm)"),
        ("NEON", AVX2, r"fcmg[et]\s+v\d+\.(4s)", r"fcmg[et]\s+v\d+\.(2d)"),
    ):
        environment = os.environ | settings | {"VIEWSITE_CACHE": str(SCRATCH / label)}
        assembly = subprocess.check_output(
            [sys.executable, "-c", ASSEMBLY, label], env=environment, text=True
        )
        patterns = {"rays": floats, "sweep": floats, "cameras": doubles, "signal": doubles}
        for (name, pattern), code in zip(patterns.items(), assembly.split("@@"), strict=False):
            found = re.findall(pattern, code)
            figure = f"{len(found)} in {', '.join(sorted(set(found)))}"
            show(f"{label}: vector comparisons of the {name}", figure, "some", bool(found))


BENCHMARKS = (speed, weights, sea, start_up, crowded_cluster, vector_code)
