"""What the benchmarks share: data, clocks, the baseline, and the table of results."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import headless
import numpy as np
from baseline import baseline_seconds
from osgeo import gdal, gdal_array

headless.import_viewsite()
from viewsite.core import Terrain  # noqa: E402

DATA = Path(os.environ.get("VIEWSITE_DATA") or headless.ROOT.parent / "shared" / "data")
# QGIS would otherwise leave files of statistics beside the data.
os.environ["GDAL_PAM_ENABLED"] = "NO"
_scratch = tempfile.TemporaryDirectory()
SCRATCH = Path(_scratch.name)
Result = TypeVar("Result")
misses: list[str] = []


class Measurement(NamedTuple):
    seconds: float
    gigabytes: float
    # Seconds from the call to the first step of progress.
    start: float
    results: dict[str, Any]


def show(what: str, figure: str, target: str = "", met: bool = True) -> None:
    verdict = f"{target}: {'met' if met else 'MISSED'}" if target else ""
    print(f"| {what} | {figure} | {verdict} |", flush=True)
    if not met:
        misses.append(what)


def dem(name: str) -> str:
    """Return the path of the named data set. Its main file sorts before any sidecar."""
    return str(min(DATA.glob(f"*/{name}.*")))


def heights(path: str) -> np.ndarray:
    return gdal.Open(path).ReadAsArray().astype(np.float32)


def terrain(name: str) -> Terrain:
    return Terrain(heights(dem(name)), gdal.Open(dem(name)).GetGeoTransform()[1])


def write_like(name: str, values: np.ndarray, file: str) -> str:
    """Write a raster with the corner, cell size and CRS of the named DEM, and return its path."""
    path, source = str(SCRATCH / file), gdal.Open(dem(name))
    dataset = gdal_array.OpenArray(np.ascontiguousarray(values))
    dataset.SetGeoTransform(source.GetGeoTransform())
    dataset.SetProjection(source.GetProjection())
    gdal.GetDriverByName("GTiff").CreateCopy(path, dataset, options=["TILED=YES"]).FlushCache()
    return path


def write_points(name: str, cells: np.ndarray) -> str:
    """Write the centres of `cells` of the named DEM as a CSV of x and y, and return its path."""
    west, size, _, north, _, _ = gdal.Open(dem(name)).GetGeoTransform()
    path, places = str(SCRATCH / "points.csv"), (cells[:, ::-1] + 0.5) * (size, -size)
    np.savetxt(path, places + np.array([west, north]), "%.6f", ",", header="x,y", comments="")
    return path


def timed(work: Callable[[], Result], repeats: int = 1) -> tuple[float, Result]:
    """Return the seconds of the fastest run, since noise only adds time, and the last result."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


@cache
def baseline(name: str, radius_cells: float = 0) -> float:
    return min(baseline_seconds(heights(dem(name)), radius_cells) for _ in range(3))


def job(
    algorithm: str,
    repeats: int = 1,
    warm: bool = True,
    environment: dict[str, str] | None = None,
    **parameters: Any,
) -> Measurement:
    """Run an algorithm file to file in a process of its own, so that its peak memory is known."""
    parameters.setdefault(
        "OUTPUT", str(SCRATCH / ("result.tif" if "viewshed" in algorithm else "result.gpkg"))
    )
    request = json.dumps([algorithm, parameters, repeats, warm])
    command = [sys.executable, str(Path(__file__).with_name("job.py")), request]
    done = subprocess.run(
        command, stdout=subprocess.PIPE, env=os.environ | (environment or {}), check=True
    )
    return Measurement(*json.loads(done.stdout.splitlines()[-1]))
