"""Maps to a tolerance, and 16-bit lanes, against exact viewsheds of cells that no run used."""

import re

import numpy as np
import pytest
from listeners import Heard
from terrains import city, mountains, with_holes

from viewsite.core import InputError, Observer, Sight, Terrain, Threads, total_viewshed, viewshed
from viewsite.core.runtime import narrow_simd
from viewsite.core.runtime.compiler import kernel
from viewsite.core.runtime.progress import SILENT
from viewsite.core.runtime.simd import load, store
from viewsite.core.visibility import mapping
from viewsite.core.visibility.error import random_cells
from viewsite.core.visibility.ray_count import Rays, fewest_rays
from viewsite.core.visibility.rays.narrow import scale_for
from viewsite.core.visibility.rays.tasks import sampled_map

SHAPE = (260, 300)
HILLS, SIGHT = Terrain(mountains(SHAPE), 30), Sight(10, 0, 2400)


def error_of(totals, terrain, sight, weights=1.0, count=400):
    cells = np.random.default_rng(99).choice(np.argwhere(terrain.valid()), count)
    exact = np.array(
        [(viewshed(terrain, Observer(*cell, sight)) * weights).sum() for cell in cells]
    )
    return 100 * np.abs(totals[tuple(cells.T)] - exact).sum() / exact.sum()


def uneven(kind):
    noise = np.random.default_rng(3).normal(size=SHAPE)
    return {"even": np.ones(SHAPE), "graded": np.exp(1.5 * noise), "patchy": 1.0 * (noise > 0.5)}[
        kind
    ]


@pytest.mark.parametrize(
    ("kind", "tolerance"), [("even", 1), ("even", 4), ("graded", 3), ("patchy", 2.5)]
)
def test_the_error_is_within_the_tolerance_on_other_cells_too(kind, tolerance):
    heard, weights = Heard(), uneven(kind)
    totals = total_viewshed(HILLS, SIGHT, weights, tolerance=tolerance, exact=False, progress=heard)
    assert not heard.warnings
    assert tolerance / 3 < error_of(totals, HILLS, SIGHT, weights) < 1.05 * tolerance
    rays = int(re.search(r"With (\d+) rays", " ".join(heard.notes))[1])
    again = total_viewshed(HILLS, SIGHT, weights, directions=rays, exact=False)
    assert np.array_equal(totals, again)
    assert heard.stages == ["Choosing the number of rays", "Mapping the view from every cell"]


def test_it_holds_in_a_town_with_holes_and_a_sector():
    ground, surface = city(SHAPE)
    town, sight = (
        Terrain(with_holes(ground, share=0.01), 2, surface),
        Sight(25, 1.5, 90, azimuth_to=200),
    )
    totals = total_viewshed(town, sight, tolerance=4, exact=False)
    assert error_of(totals, town, sight) < 4.2


def test_the_map_is_the_same_on_any_workers_and_many_are_kept_busy():
    class Counting(Threads):
        most = 0

        def map(self, function, shared, tasks, progress):
            self.most = max(self.most, len(tasks))
            return super().map(function, shared, tasks, progress)

    wide, crowd = Terrain(mountains((700, 700)), 30), Counting(64)
    one, many = (
        total_viewshed(wide, SIGHT, tolerance=0.9, workers=each) for each in (Threads(1), crowd)
    )
    assert np.array_equal(one, many)
    assert crowd.most >= 64


def test_a_tolerance_out_of_reach_is_met_exactly_or_draws_a_warning():
    small, heard = Terrain(mountains((90, 90)), 30), Heard()
    assert (
        error_of(
            total_viewshed(small, SIGHT, tolerance=0.01, progress=heard), small, SIGHT, count=40
        )
        == 0
    )
    assert heard.notes == ["The map is exact: its mean error is 0%."]
    total_viewshed(small, SIGHT, tolerance=0.01, exact=False, progress=heard)
    assert "0.01% is out of reach" in heard.warnings[0]
    with pytest.raises(InputError, match="tolerance"):
        total_viewshed(small, SIGHT, tolerance=-1)


def test_a_map_that_misses_is_made_again_and_measured_on_new_cells(monkeypatch):
    monkeypatch.setattr(mapping, "SAFETY", -5)
    heard = Heard()
    totals = total_viewshed(HILLS, SIGHT, tolerance=1.5, exact=False, progress=heard)
    assert "made again" in heard.notes[0]
    assert error_of(totals, HILLS, SIGHT) < 1.6
    batches = [
        set(map(tuple, random_cells(HILLS.window, 500, 1, each).tolist())) for each in range(4)
    ]
    assert len(set.union(*batches)) == 2000


@pytest.mark.parametrize("seed", range(30))
def test_the_search_takes_nearly_the_fewest_rays(seed):
    floor, scale, power, aim = np.random.default_rng(seed).uniform(
        (0, 5, 0.7, 0.6), (0.4, 200, 1.2, 5)
    )

    def error(count):
        return floor + scale / count**power

    rays, will_do = fewest_rays(lambda rays: error(rays.count), aim)
    if will_do:
        fewest = next(count for count in range(8, 9000, 8) if error(count) <= aim)
        assert error(rays.count) <= 1.03 * aim
        assert rays.count <= 1.4 * fewest + 8
    else:
        assert error(2880) > 0.9 * aim


def test_lanes_whose_rounding_costs_the_tolerance_are_given_up():
    assert fewest_rays(lambda rays: 30 / rays.count + rays.may_narrow, 0.5) == (
        Rays(64, False),
        True,
    )


def gentle(kind):
    rows, columns = np.indices(SHAPE)
    hills = mountains(SHAPE, relief=60) - 500
    return {
        "sea": np.maximum(hills - 45, 0) * 8,
        "slope": 0.13 * rows - 0.21 * columns + 1000,
        "dome": -((rows - 130) ** 2 + (columns - 150) ** 2) / 500,
        "terraces": np.round(hills / 3),
        "rough plain": with_holes(
            hills / 20 + np.random.default_rng(0).normal(0, 0.3, SHAPE), share=0.01
        ),
    }[kind]


@pytest.mark.parametrize("kind", ["sea", "slope", "dome", "terraces", "rough plain"])
@pytest.mark.parametrize(
    ("sight", "weights"),
    [
        (Sight(6, 0, 4200), "even"),
        (Sight(6, 2, 3000, min_distance=400, azimuth_from=300, azimuth_to=40), "graded"),
    ],
)
def test_narrow_lanes_are_as_good_as_floats_where_they_are_used(kind, sight, weights):
    terrain = Terrain(gentle(kind), 30)
    weights = np.float32(np.minimum(uneven(weights), 6) * terrain.valid())
    assert scale_for(terrain, sight, sight.observer_height, weights).per_metre
    job = terrain, sight, weights, terrain.window, terrain.valid(), False, 144, Threads(), SILENT
    narrow, guarded, wide = (
        sampled_map(*job, wedges=weights.max() > 1, most_rounding=each)
        for each in (np.inf, mapping.MOST_ROUNDING, 0)
    )
    assert 0 < np.abs(narrow - wide).sum() < 0.01 * wide.sum()
    assert np.abs(guarded - wide).sum() < 0.004 * wide.sum()
    assert kind not in ("sea", "slope") or np.array_equal(guarded, narrow)


def test_narrow_lanes_keep_off_a_sea_beside_mountains_and_off_very_uneven_weights():
    even = np.ones(SHAPE, np.float32)
    assert not scale_for(Terrain(gentle("sea") * 25, 30), SIGHT, 10, even).per_metre
    assert not scale_for(Terrain(gentle("sea"), 30), SIGHT, 10, uneven("graded")).per_metre


def test_a_share_is_rounded_alike_on_every_processor(monkeypatch):
    def shares(left, right, result):
        store(result, 0, narrow_simd.times_share(load(left, 0, 32), load(right, 0, 32)))

    left, right = np.random.default_rng(0).integers(-32767, 32768, (2, 32))
    monkeypatch.setattr("viewsite.core.runtime.compiler.cache_folder", str)
    for _ in range(2):
        kernel(shares)(np.int16(left), np.int16(right), result := np.zeros(32, np.int16))
        assert np.array_equal(result, np.floor(left * right / 32768 + 0.5))
        monkeypatch.setattr(narrow_simd, "features_of", lambda _: "+neon")
