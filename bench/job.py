"""The process behind `measure.job`: prints its seconds, peak memory, start-up time and results."""

import json
import re
import sys
import time
from pathlib import Path
from typing import Any

import headless
import numpy as np


def warm_up() -> None:
    """Compile or load the kernels on a toy problem."""
    from viewsite.core import Problem, Sight, Terrain, site_sequentially, total_viewshed

    terrain = Terrain(np.random.default_rng(0).random((120, 120)))
    for weights in (None, terrain.elevation):
        site_sequentially(Problem(terrain, Sight(max_distance=30), weights))
    total_viewshed(terrain, Sight(target_height=1))


def resident(figure: str) -> int:
    """Return a memory figure of this process in bytes. getrusage would count the parent's too."""
    return int(re.findall(rf"{figure}:\s*(\d+)", Path("/proc/self/status").read_text())[0]) * 1024


def main() -> None:
    algorithm, parameters, repeats, warm = json.loads(sys.argv[1])
    headless.start()
    import processing
    from qgis.core import QgsProcessingFeedback

    if warm:
        warm_up()
    from viewsite.algorithms.computing import memory

    estimates, estimate = [0.0], memory.estimate

    def recorded(*given: Any) -> float:
        estimates.append(estimate(*given))
        return estimates[-1]

    memory.estimate = recorded  # type: ignore[assignment]
    times, steps, before = [], [], resident("VmRSS")
    for _ in range(repeats):
        feedback = QgsProcessingFeedback()
        start = time.perf_counter()
        feedback.progressChanged.connect(
            lambda _, start=start: steps.append(time.perf_counter() - start)
        )
        results = processing.run(f"viewsite:{algorithm}", dict(parameters), feedback=feedback)
        times.append(time.perf_counter() - start)
    peak = resident("VmHWM")
    results |= {"estimated_bytes": max(estimates), "added_bytes": peak - before, "times": times}
    print(json.dumps([min(times), peak / 1e9, steps[0], results], default=str))


if __name__ == "__main__":
    main()
