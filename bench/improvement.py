"""The local searches and swap, in the experiments of their papers."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

import numba
import numpy as np
from measure import dem, heights, show, terrain, timed

from viewsite import core
from viewsite.core.model.bitset import count_bits
from viewsite.core.runtime.progress import SILENT
from viewsite.core.siting.improving.improve import METHODS
from viewsite.core.siting.sequential.swap import Swapper
from viewsite.core.siting.state.candidate_views import CandidateViews
from viewsite.core.siting.state.layout import Layout
from viewsite.core.siting.state.run import RunContext

STARTS = 3
TARGETS = {"grid partition": 85, "best cell": 97}


def land_windows() -> Iterator[core.Terrain]:
    """Yield three windows of 240 × 180 cells from each DEM, which are at least 99% land."""
    for name, size in (("N37W123", 92.5), ("bigtujunga_30m", 30)):
        ground = np.maximum(heights(dem(name)), 0)
        windows = [
            ground[top : top + 180, left : left + 240]
            for top in range(0, len(ground) - 180, 30)
            for left in range(0, ground.shape[1] - 240, 40)
        ]
        land = [each for each in windows if np.mean(each > 0) >= 0.99]
        for index in np.linspace(0, len(land) - 1, 3).astype(int):
            # As in the paper, cells are taken as square, so that the range is 50 of them each way.
            yield core.Terrain(land[index], size)


def veenstra() -> None:
    shares: dict[str, list[float]] = defaultdict(list)
    evaluations: dict[str, list[int]] = defaultdict(list)
    rows = {30: (40, 120, 200), 90: (10, 83, 156, 229), 150: (40, 120, 200)}
    triangular = [(row, column) for row, columns in rows.items() for column in columns]
    for land in land_windows():
        cell = land.typical_cell[0]
        problem = core.Problem(land, core.Sight(2, max_distance=50 * cell, curvature=False))
        greedy = core.site_sequentially(problem, core.Stop(10)).coverage
        grid = [core.Observer(*place, problem.sight) for place in triangular]
        shares["triangular grid"].append(core.measure_coverage(land, grid).coverage / greedy)
        for seed in range(STARTS):
            start = core.find_candidates(problem, "random", count=10, seed=seed)
            shares["random"].append(core.measure_coverage(land, start).coverage / greedy)
            for method in METHODS:
                result = core.improve_sites(
                    problem, start, method, search_radius=51 * cell, communication_range=130 * cell
                )
                shares[method].append(result.coverage / greedy)
                evaluations[method].append(result.evaluations)
    for method in sorted(shares, key=lambda name: -np.mean(shares[name])):
        share, target = 100 * np.mean(shares[method]), TARGETS.get(method, 0)
        figure = f"{share:.1f}% of greedy, {np.mean(evaluations[method] or [0]):.0f} viewsheds"
        show(
            f"Veenstra's experiment: {method}",
            figure,
            f"{target}%" if target else "",
            bool(share >= target),
        )


def tujunga() -> tuple[core.Problem, list[core.Observer]]:
    problem = core.Problem(terrain("bigtujunga_30m"), core.Sight(30, max_distance=3000))
    return problem, core.find_candidates(problem, count=2000)


def fewest_sites() -> None:
    problem, candidates = tujunga()
    for target in (75, 85, 95):
        solve = partial(core.site_among, problem, candidates, core.Stop(coverage=target))
        runs = [timed(partial(solve, swap=swap), 2) for swap in (False, True)]
        figure = "; ".join(
            f"{len(siting.sites)} sites, {seconds:.1f} s" for seconds, siting in runs
        )
        show(f"{target}% of bigtujunga_30m without and with swap", figure)


@numba.njit(nogil=True)
def naive_swap(views: np.ndarray, chosen: np.ndarray) -> None:
    """Swap sites by counting every swap's coverage anew. It is the baseline of `swap_speed`."""
    while True:
        best, best_slot, best_candidate = -1, 0, 0
        for slot in range(len(chosen)):
            others = np.zeros(views.shape[1], np.uint64)
            for other in range(len(chosen)):
                if other != slot:
                    others |= views[chosen[other]]
            for candidate in range(len(views)):
                count = 0
                for word in range(len(others)):
                    count += count_bits(others[word] | views[candidate, word])
                if candidate == chosen[0] and slot == 0:
                    now = count
                if count > best:
                    best, best_slot, best_candidate = count, slot, candidate
        if best <= now:
            return
        chosen[best_slot] = best_candidate


def swap_speed() -> None:
    problem, candidates = tujunga()
    start = [
        site.source or 0 for site in core.site_among(problem, candidates, core.Stop(100)).sites
    ]
    pool = CandidateViews.of(
        Layout(problem, RunContext(core.Threads(1), SILENT)), candidates, SILENT
    )
    grids = np.zeros((len(candidates), *pool.layout.coverage.unseen.shape), np.uint64)
    for index, grid in enumerate(grids):
        grid[pool.views.item(index).slices] = pool.views.item(index).bits

    def fast() -> tuple[int, list[int]]:
        swapper = Swapper(pool, start)
        return swapper.settle(), swapper.chosen

    views, chosen = grids.reshape(len(grids), -1), np.array(start)
    naive_swap(views[:2], np.array([0]))
    naive, _ = timed(lambda: naive_swap(views, chosen))
    seconds, (swaps, result) = timed(fast, 3)
    figure = (
        f"{swaps} swaps in {seconds:.3f} s, naive {naive:.1f} s: {naive / seconds:.0f}×, one "
        "thread each"
    )
    show(
        f"Swap, 100 sites among {len(candidates)}",
        figure,
        "50×, the same sites",
        naive >= 50 * seconds and result == chosen.tolist(),
    )


def cervilla() -> None:
    problem = core.Problem(terrain("bigtujunga_30m"), core.Sight())
    show(
        "Two towers on bigtujunga_30m, in sequence",
        f"{core.site_sequentially(problem, core.Stop(2)).coverage:.2f}%",
    )
    methods = {"A": "visibility peaks", "B": "terrain peaks", "C": "grid"}
    sets = {
        name: core.find_candidates(problem, method, spacing=500, count=5000)
        for name, method in methods.items()
    }
    for name, candidates in (sets | {"D": sets["B"] + sets["C"]}).items():
        pair = core.site_optimally(problem, core.MostCoverage(2), candidates)
        moved = (
            core.improve_sites(problem, pair.observers, method, search_radius=500).coverage
            for method in ("nelder-mead", "implicit filtering")
        )
        figure = "{:.2f}%; then Nelder-Mead {:.2f}%, implicit filtering {:.2f}%".format(
            pair.coverage, *moved
        )
        show(f"Together, from set {name} of {len(candidates)}", figure)


BENCHMARKS = (veenstra, fewest_sites, swap_speed, cervilla)
