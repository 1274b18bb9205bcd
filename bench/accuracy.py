"""The error of the total viewshed's rays, against exact viewsheds of random cells."""

from functools import partial

import numpy as np
from measure import dem, heights, show, terrain, timed
from weights import uneven_weights

from viewsite import core
from viewsite.core.model.bitset import Bitset
from viewsite.core.runtime.progress import SILENT
from viewsite.core.visibility.views import views_of
from viewsite.core.visibility.weighing import observers_at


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


def uneven_error() -> None:
    """Measure the error with uneven weights, on other cells than those that the run checks."""
    for name, sight in (
        ("bigtujunga_30m", core.Sight(10)),
        ("pyrenees_40m_2000", core.Sight(10, 0, 10_000)),
        ("slovenia_1m", core.Sight(2, 0, 100)),
        ("gabilan_1m", core.Sight(2, 0, 300)),
    ):
        land = terrain(name)
        cells = np.random.default_rng(1).choice(np.argwhere(land.valid()), 1000)
        observers = [core.Observer(row, column, sight) for row, column in cells]
        core.total_viewshed(core.Terrain(land.elevation[:60, :60]), sight, exact=False)
        even, _ = timed(partial(core.total_viewshed, land, sight))
        for kind, weights in uneven_weights(land.elevation).items():
            seconds, totals = timed(partial(core.total_viewshed, land, sight, weights))
            true = core.measure_coverage(land, observers, weights).seen
            error = 100 * np.abs(totals[tuple(cells.T)] - true).sum() / true.sum()
            own = core.mean_error(totals, land, sight, weights)
            figure = f"{error:.2f}%, by its own measure {own:.2f}%; {seconds / even:.1f}× the time"
            show(f"Mean error, {name}, {kind}", figure, "2.5%", error <= 2.5)


def first_site() -> None:
    """Compare the first site and its bound with the best cell, found by brute force on crops."""
    for name, sight in (
        ("bigtujunga_30m", core.Sight(10)),
        ("pyrenees_40m_2000", core.Sight(30, 0, 5000)),
        ("slovenia_1m", core.Sight(2, 0, 100)),
    ):
        whole = terrain(name)
        land = core.Terrain(whole.elevation[200:460, 300:560], whole.typical_cell)
        draws = [uneven_weights(land.elevation, seed) for seed in range(4)]
        bests = best_cells(land, sight, [each for draw in draws for each in draw.values()])
        for kind, best in zip(draws[0], bests.reshape(len(draws), -1).T, strict=True):
            problems = [core.Problem(land, sight, draw[kind]) for draw in draws]
            firsts = [core.site_sequentially(each, core.Stop(1)) for each in problems]
            bounds = [
                core.find_bound(a, b.observers) for a, b in zip(problems, firsts, strict=True)
            ]
            share = min(each.coverage / most for each, most in zip(firsts, best, strict=True))
            above = [each.upper / most for each, most in zip(bounds, best, strict=True)]
            figure = f"at worst {share:.2%} of the best cell; "
            figure += f"bounds {min(above):.3f} to {max(above):.3f} of it"
            show(
                f"First site, {name}, {kind}",
                figure,
                "99%; 1 or more",
                share >= 0.99 and min(above) >= 1 - 1e-9,
            )


def best_cells(land: core.Terrain, sight: core.Sight, weights: list[np.ndarray]) -> np.ndarray:
    """Return, for each grid of weights, the percent of it that the best cell sees."""
    observers = observers_at(np.argwhere(land.valid()), sight)
    among, best = Bitset.of(land.valid()).bits, np.zeros(len(weights))
    for view in views_of(land, observers, core.Threads(), SILENT):
        best = np.maximum(best, [view.weight(among, each) for each in weights])
    return 100 * best / [each.sum(dtype=float) for each in weights]


BENCHMARKS = (ray_error, uneven_error, first_site)
