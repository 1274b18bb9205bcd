"""Exact viewsheds beside GDAL's approximate ones."""

from typing import Any

import numpy as np
from measure import show, terrain, timed
from osgeo import gdal, gdal_array

from viewsite import core


def gdal_viewshed(dataset: Any, observer: core.Observer) -> Any:
    x, y = gdal.ApplyGeoTransform(
        dataset.GetGeoTransform(), observer.column + 0.5, observer.row + 0.5
    )
    sight = observer.sight
    return gdal.ViewshedGenerate(
        dataset.GetRasterBand(1), "MEM", "", [], x, y, sight.observer_height, 0, 1, 0, 0, 0,
        1 - sight.refraction, gdal.GVM_Edge, sight.max_distance,
    )  # fmt: skip


def compare(label: str, land: core.Terrain, sight: core.Sight, has_target: bool) -> None:
    size = land.typical_cell[0]
    dataset = gdal_array.OpenArray(land.elevation)
    dataset.SetGeoTransform((0, size, 0, 0, 0, -size))
    dataset.SetProjection("EPSG:32611")
    cells = np.random.default_rng(0).integers(land.shape, size=(300, 2))
    observers = [core.Observer(row, column, sight) for row, column in cells]
    ours, _ = timed(lambda: core.viewshed(land, observers, workers=core.Threads(2)), 4)
    theirs, _ = timed(lambda: [gdal_viewshed(dataset, each) is None for each in observers], 3)
    different = visible = 0
    for observer in observers[:30]:
        result, exact = gdal_viewshed(dataset, observer), core.viewshed(land, observer)
        west, _, _, north, _, _ = result.GetGeoTransform()
        approximate = np.zeros_like(exact)
        approximate[round(-north / size) :, round(west / size) :][
            : result.RasterYSize, : result.RasterXSize
        ] = result.ReadAsArray()
        different += int(np.count_nonzero(approximate != exact))
        visible += int(exact.sum())
    figure = (
        f"{ours:.2f} s, GDAL {theirs:.2f} s: {theirs / ours:.1f}×; GDAL differs on "
        f"{100 * different / visible:.1f} cells per 100 visible"
    )
    show(
        f"300 exact viewsheds, {label}",
        figure,
        "no slower" * has_target,
        ours <= theirs or not has_target,
    )


def beside_gdal() -> None:
    mountains = terrain("bigtujunga_30m")
    compare("bigtujunga_30m, range 9 km", mountains, core.Sight(max_distance=9000), True)
    compare(
        "slovenia_1m, 2 m high, range 300 m",
        terrain("slovenia_1m"),
        core.Sight(2, max_distance=300),
        False,
    )
    compare(
        "flat ground, range 9 km",
        core.Terrain(np.zeros(mountains.shape), 30),
        core.Sight(max_distance=9000),
        False,
    )


BENCHMARKS = (beside_gdal,)
