"""The error of the total viewshed's rays, against exact viewsheds of random cells."""

import numpy as np
from measure import dem, heights, show, terrain

from viewsite import core


def ray_error() -> None:
    ground, surface = (heights(dem(f"gothenburg_{name}_1m")) for name in ("dem", "dsm"))
    city, natural, built = core.Terrain(ground, 1, surface), (2, 5), (4, 10)
    for label, land, sight, limits in (
        ("bigtujunga_30m, 10 m high", terrain("bigtujunga_30m"), core.Sight(10, 2), natural),
        (
            "slovenia_1m, 2 m high, range 100 m",
            terrain("slovenia_1m"),
            core.Sight(2, 0, 100),
            natural,
        ),
        (
            "gabilan_1m, 2 m high, range 100 m",
            terrain("gabilan_1m"),
            core.Sight(2, 0.5, 100),
            natural,
        ),
        (
            "Gothenburg's surface as the DEM, 2 m high",
            core.Terrain(surface),
            core.Sight(2, 1.5),
            built,
        ),
        ("Gothenburg's streets, 2 m high", city, core.Sight(2, 1.5), built),
        (
            "Gothenburg's streets and roofs, 3 m high",
            city,
            core.Sight(3, 1.5, on_surface=True),
            built,
        ),
    ):
        random = np.random.default_rng(0)
        weights = random.uniform(0, 2, land.shape).astype(np.float32)
        cells = random.choice(np.argwhere(land.valid()), 1000)
        estimate = core.total_viewshed(land, sight, weights, exact=False)[tuple(cells.T)]
        true = core.measure_coverage(
            land, [core.Observer(row, column, sight) for row, column in cells], weights
        ).seen
        errors = 100 * np.abs(estimate - true)[true > 0] / true[true > 0]
        mean, high = errors.mean(), np.percentile(errors, 95)
        show(
            f"Ray error, {label}",
            f"mean {mean:.1f}%, 95th percentile {high:.1f}%",
            "{}%, {}%".format(*limits),
            mean <= limits[0] and high <= limits[1],
        )


BENCHMARKS = (ray_error,)
