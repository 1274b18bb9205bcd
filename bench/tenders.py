"""Tenders on real terrain, against a plain baseline and against the bound."""

import time
from dataclasses import replace
from typing import Any

import numba
import numpy as np
from measure import dem, heights, job, show, timed, write_points
from scipy import ndimage

from viewsite import core
from viewsite.core.model.bitset import count_bits

SIGHT, SOLVER = core.Sight(20, max_distance=6000), core.Solver(time_limit=30)
ROWS, COLUMNS, BLOCK, STRIP = 400, 600, 25, 120
BASELINE_ROUNDS = 700


class Tender:
    """Five strips at 70% and some points, of which two are needed twice, on priced hilltops."""

    def __init__(self, seed: int, points: int = 6) -> None:
        ground = heights(dem("bigtujunga_30m"))[100 : 100 + ROWS, 200 : 200 + COLUMNS]
        self.problem, random = (
            core.Problem(core.Terrain(ground, 30), SIGHT),
            np.random.default_rng(seed),
        )
        self.hilltops = []
        for top, left in np.ndindex(ROWS // BLOCK, COLUMNS // BLOCK):
            block = ground[top * BLOCK :, left * BLOCK :][:BLOCK, :BLOCK]
            down, across = divmod(int(block.argmax()), BLOCK)
            self.hilltops.append(core.Observer(top * BLOCK + down, left * BLOCK + across, SIGHT))
        self.costs = random.integers(80, 201, len(self.hilltops))
        strip = np.argwhere(np.ones((ROWS, STRIP)))
        self.strips = [
            core.Requirement(strip + np.array([0, left]), 70) for left in range(0, COLUMNS, STRIP)
        ]
        places = random.integers((ROWS, COLUMNS), size=(points, 2)).tolist()
        self.points = [
            core.Requirement([each], 100, 1 + (index < 2)) for index, each in enumerate(places)
        ]

    def solved(self, requirements: Any = None, **options: Any) -> tuple[core.TenderSiting, float]:
        options = {"candidates": self.hilltops, "costs": self.costs, **options}
        started, wanted = time.perf_counter(), requirements or self.strips + self.points
        found = core.meet_requirements(self.problem, wanted, solver=SOLVER, **options)
        return found, time.perf_counter() - started


@numba.njit
def ones_in_rows(words: np.ndarray) -> np.ndarray:
    counts = np.zeros(len(words), np.int64)
    for row in range(len(words)):
        for word in words[row]:
            counts[row] += count_bits(word)
    return counts


def baseline(tender: Tender) -> float:
    """Return the cost of a capped greedy choice, after rounds that drop a few sites and refill."""
    views = np.array([core.viewshed(tender.problem.terrain, each) > 0 for each in tender.hilltops])
    by_strip = views.reshape(len(views), ROWS, -1, STRIP).transpose(2, 0, 1, 3)
    strips = np.packbits(by_strip.reshape(len(by_strip), len(views), -1), axis=2).view(np.uint64)
    sees = np.array(
        [views[:, row, column] for ((row, column),) in np.array([e.cells for e in tender.points])]
    ).T
    times, need = (
        np.minimum([each.times for each in tender.points], sees.sum(axis=0)),
        0.7 * ROWS * STRIP,
    )
    random = np.random.default_rng(0)

    def lacks(chosen: list[int]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        seen = np.bitwise_or.reduce(strips[:, chosen], axis=1)
        return (
            seen,
            np.maximum(need - ones_in_rows(seen), 0),
            times - np.minimum(sees[chosen].sum(axis=0), times),
        )

    def is_met(chosen: list[int]) -> bool:
        return not any(each.any() for each in lacks(chosen)[1:])

    def filled(chosen: list[int], barred: list[int]) -> list[int] | None:
        while not is_met(chosen):
            seen, area, points = lacks(chosen)
            gains = sees @ ((points > 0) / np.maximum(times, 1))
            for strip in np.flatnonzero(area):
                added = ones_in_rows(strips[strip] & ~seen[strip])
                gains += np.minimum(added, area[strip]) / need
            gains[chosen + barred] = 0
            if not gains.any():
                return None
            chosen = [*chosen, int((gains / tender.costs).argmax())]
        for site in sorted(chosen, key=lambda each: -tender.costs[each]):
            if is_met(others := [each for each in chosen if each != site]):
                chosen = others
        return chosen

    best = filled([], []) or []
    for _ in range(BASELINE_ROUNDS):
        order, count = random.permutation(best).tolist(), random.integers(2, 5)
        trial = filled(order[count:], order[:1])
        if trial and tender.costs[trial].sum() <= tender.costs[best].sum():
            best = trial
    return float(tender.costs[best].sum())


def priced_tenders() -> None:
    for seed in range(4):
        (found, seconds), plain = (tender := Tender(seed)).solved(), baseline(tender)
        above = 100 * (found.cost / (found.bound.fewest or 1) - 1)
        show(
            f"Tender {seed + 1} on hilltops",
            f"{found.cost:,.0f} in {seconds:.0f} s; baseline {plain:,.0f}; {above:.1f}% above the "
            "bound",
            "within 1% of the baseline, 15% of the bound",
            found.cost <= 1.01 * plain and above <= 15,
        )


def one_site_down() -> None:
    (whole, _), (found, seconds) = (Tender(0).solved(survive_loss=each) for each in (False, True))
    figure = f"{found.cost:,.0f} in {seconds:.0f} s, {found.cost / whole.cost:.2f} times as much"
    show("Tender 1 with any one site down", f"{figure}; bound {found.bound.fewest:,.0f}")


def tender_anywhere() -> None:
    for seed in range(2):
        on_hilltops, _ = Tender(seed).solved(costs=None)
        found, seconds = Tender(seed).solved(costs=None, candidates=None)
        count, most = len(found.sites), len(on_hilltops.sites)
        figure = (
            f"{count} towers in {seconds:.0f} s; hilltops {most}; bound {found.bound.fewest:.0f}"
        )
        show(f"Tender {seed + 1} on every cell", figure, "no more than on hilltops", count <= most)


def many_points() -> None:
    tenders = Tender(0, 100), Tender(0, 1000)
    few, many = (each.solved(each.points)[1] for each in tenders)
    figure = f"{many:.1f} s, and {few:.1f} s for 100: {many / few:.1f} times"
    show("1,000 points as requirements", figure, "10 times", many <= 10 * few)


def camera_catalogue() -> None:
    """70% of a town's street at 25 pixels a metre and five doors at 250, from poles at 2,000."""
    ground, surface = (heights(dem(f"gothenburg_{e}_1m"))[50:170, 50:170] for e in ("dem", "dsm"))
    terrain, is_street = core.Terrain(ground, 1, surface), surface - ground < 0.5
    street, random = np.argwhere(is_street), np.random.default_rng(0)
    walls = np.argwhere(is_street & ndimage.binary_dilation(surface - ground > 6))
    # The trial asked nothing of the angle.
    doors = [core.Requirement([e], density=250, max_down=90) for e in random.permutation(walls)[:5]]
    poles = [
        core.Observer(row, column, core.Camera())
        for row, column in street[~(street % 4).any(axis=1)].tolist()
    ]
    problem = core.Problem(terrain, core.Camera(), is_street.astype(np.float32))
    models = [
        core.CatalogueModel(300, {"field_of_view": 100}),
        core.CatalogueModel(700, {"pixels_wide": 3840, "pixels_high": 2160}),
        core.CatalogueModel(450, {"field_of_view": 30}),
    ]

    def solved(catalogue: Any, mount: float = 2000) -> tuple[float, core.TenderSiting]:
        needs = [core.Requirement(street, 70), *doors]
        options: dict[str, Any] = {"site_cost": mount, "catalogue": catalogue, "solver": SOLVER}
        return timed(lambda: core.meet_requirements(problem, needs, candidates=poles, **options))

    def outcome(found: core.TenderSiting) -> tuple[int, float]:
        return sum(not each.passes for each in found.compliance), found.cost

    singles, (seconds, mixed) = [solved([each]) for each in models], solved(models)
    failed, least = min(outcome(found) for _, found in singles)
    text = "; ".join("{1:,.0f} with {0} failing".format(*outcome(e)) for _, e in singles)
    figure = "{1:,.0f} with {0} failing; each model alone: ".format(*outcome(mixed)) + text
    show("Three camera models in Gothenburg", figure, "no worse", outcome(mixed) <= (failed, least))
    _, apart = solved([replace(each, price=each.price + 2000) for each in models], 0)
    afterwards = apart.cost - 2000 * (len(apart.sites) - len({e.cell for e in apart.observers}))
    saved = 100 * (1 - mixed.cost / afterwards)
    figure = f"{saved:.0f}% less than {afterwards:,.0f}; bound {mixed.bound.fewest:,.0f}"
    show("Poles shared in the search, not afterwards", figure, "10%", saved >= 10)
    times = seconds / np.mean([each for each, _ in singles])
    show("Time of three models", f"{seconds:.0f} s, {times:.1f} times one's", "3 times", times <= 3)


def ring() -> None:
    ends = write_points("bigtujunga_30m", np.array([(60, 80), (580, 600), (100, 1120)]))
    given = {"INPUT": dem("bigtujunga_30m"), "EXISTING": ends, "LINK_RANGE": 9000}
    chain, joined = (
        job("siteradios", **given, TARGET_COVERAGE=0, SURVIVE_LOSS=each, REPORT=None, PLAN=None)
        for each in (False, True)
    )
    figure = (
        f"{joined.results['SITE_COUNT']} relays in {joined.seconds:.0f} s; "
        f"a plain chain {chain.results['SITE_COUNT']} in {chain.seconds:.0f} s"
    )
    is_met = joined.seconds < 60 and joined.results["NETWORK_COUNT"] == 1
    show("Three far masts, with any one down", figure, "60 s", is_met)


BENCHMARKS = priced_tenders, one_site_down, tender_anywhere, many_points, camera_catalogue, ring
