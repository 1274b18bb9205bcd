"""The loss of a path against the Recommendation's test cases, and maps against profiles."""

import csv
import re
from dataclasses import replace

import numpy as np
import pytest
from terrains import city, mountains, public, public_heights, with_holes

from viewsite import core
from viewsite.core import Observer, Terrain, Transmitter
from viewsite.core.equipment.radio.signal.strength import signal_over
from viewsite.core.internal import SILENT

# With this level, the signal is minus the loss.
BARE = Transmitter(power=0, gain=0, sensitivity=-150, margin=0)
KILOMETRES = np.arange(5) * 1000


def validation_cases():
    folder = public("radio/p1812")
    for path in sorted((folder / "results").glob("*_log.csv")):
        logged = {}
        for row in csv.reader(path.read_text().splitlines()[1:]):
            if len(row) > 3 and row[3].strip():
                logged.setdefault(row[0].split()[0], float(row[3]))
        text = (folder / "profiles" / re.sub(r"_\d+_log", "", path.name)).read_text()
        lines = text.split("{Begin of Profile}")[1].split("{End of Profile}")[0].splitlines()[2:]
        yield logged, np.array([line.split(",")[:5] for line in lines if line], float).T


def test_the_cases_of_the_recommendation():
    medians = count = 0
    for logged, (kilometres, ground, _, clutter, zone) in validation_cases():
        own = Transmitter(
            logged["htg"],
            logged["hrg"],
            frequency=1000 * logged["f"],
            refraction=logged["DN"] / 157,
        )
        loss = core.profile_loss(
            1000 * kilometres, ground, own, surface=ground + clutter, sea=zone == 1,
            refractivity=logged["N0"], vertical=logged["pol"] == 2,
        )  # fmt: skip
        found = loss.free_space, loss.diffraction, loss.smooth_start, loss.smooth_end, loss.angle
        assert found == pytest.approx(
            [logged[each] for each in ("Lbfs", "Ld50", "hstd", "hsrd", "th")], abs=0.01
        )
        if logged["p"] == 50:
            assert (loss.scatter, loss.total) == pytest.approx(
                (logged["Lbs"], logged["Lb"]), abs=0.01
            )
        count, medians = count + 1, medians + (logged["p"] == 50)
    assert (count, medians) == (63, 19)


@pytest.mark.parametrize(
    ("distances", "ground", "more", "frequency", "total"),
    [
        (KILOMETRES, [100, 40, 20, 40, 100], {}, 868, 103.2116),
        (KILOMETRES, [100, 90, 104, 90, 100], {}, 868, 114.3043),
        (KILOMETRES, [100, 110, 160, 110, 100], {}, 868, 138.2905),
        (KILOMETRES, [100, 110, 160, 110, 100], {}, 5800, 163.1715),
        (
            KILOMETRES,
            [100, 150, 120, 140, 100],
            {"surface": [100, 150, 120, 155, 100]},
            868,
            149.7429,
        ),
        (np.arange(51) * 100, 0, {}, 868, 121.4174),
        (np.arange(301) * 100, 0, {}, 868, 162.8718),
        (np.arange(301) * 100, 0, {"sea": True}, 150, 144.9939),
        (np.arange(1001) * 100, 0, {}, 868, 184.9574),
    ],
)
def test_worked_values_by_profile_and_on_a_map(distances, ground, more, frequency, total):
    own = replace(BARE, frequency=frequency, max_distance=100_000)
    assert core.profile_loss(distances, ground, own, **more).total == pytest.approx(total, abs=2e-4)
    row, tops, sea = (
        np.broadcast_to(each, (1, len(distances)))
        for each in (ground, more.get("surface", ground), more.get("sea", False))
    )
    terrain, mast = Terrain(row, distances[1], tops, water=sea), Observer(0, 0, own)
    assert core.signal_strength(terrain, mast).strongest[0, -1] == pytest.approx(-total, abs=2e-4)
    assert core.signal_at(terrain, [mast], [(0, row.size - 1)]) == pytest.approx(-total, abs=2e-4)


def test_worked_values_in_the_mountains():
    terrain, mast = Terrain(*public_heights("terrain/bigtujunga_30m.tif")), Observer(457, 684, BARE)
    found = core.signal_at(terrain, [mast], [(100, 100), (300, 900), (600, 1100)])[0]
    assert -found == pytest.approx([163.183, 145.416, 154.411], abs=0.001)
    losses = -core.signal_strength(terrain, mast).strongest
    shares = [100 * np.mean(losses <= each) for each in (120, 130, 140, 150)]
    assert shares == pytest.approx([22.7, 25.6, 31.0, 42.9], abs=0.15)


@pytest.mark.parametrize("size", [30, 10, 1])
def test_in_a_forest_the_loss_does_not_depend_on_the_cells(size):
    ground = np.zeros((1, 4500 // size + 1))
    terrain, mast = (
        Terrain(ground, size, ground + 15),
        Observer(0, 0, replace(BARE, observer_height=30)),
    )
    assert core.signal_strength(terrain, mast).strongest[0, -1] == pytest.approx(-144.2, abs=0.05)


def drawn(seed):
    """Hills, a plain or a coast, some with trees and voids, and a mast of any kind."""
    chance, shape = np.random.default_rng(seed), (150, 170)
    ground = mountains(shape, seed, relief=[300, 8, 60][seed % 3]) - 500
    surface = ground + 18 * (city(shape, seed)[1] > 504) if seed % 2 else None
    ground = with_holes(ground, seed, 0.02) if seed % 4 > 1 else ground
    size = [(30, 30), (180, 230), (12, 9)][seed % 5 % 3]
    terrain = Terrain(ground, size, surface, water_level=30 if seed % 3 == 2 else None)
    heights, frequency = chance.uniform(0, (40, 5)), float(chance.choice([45, 433, 868, 5800]))
    own = replace(
        BARE, observer_height=heights[0], target_height=heights[1], frequency=frequency,
        sensitivity=-chance.uniform(110, 165), max_distance=1e5,
    )  # fmt: skip
    return terrain, Observer(*chance.choice(np.argwhere(terrain.valid())).tolist(), own)


@pytest.mark.parametrize("seed", range(12))
def test_on_its_own_rays_a_map_equals_the_profiles(seed):
    terrain, mast = drawn(seed)
    signal = core.signal_strength(terrain, mast)
    assert np.array_equal(np.isnan(signal.strongest), ~terrain.valid())
    cells = np.argwhere(terrain.valid())
    least, most = np.sort(np.abs(cells - mast.cell)).T
    cells = cells[128 * least % np.maximum(most, 1) == 0]
    expected = core.signal_at(terrain, [mast], cells.tolist())[0]
    np.testing.assert_allclose(signal.strongest[tuple(cells.T)], expected, atol=1e-3)
    # Siting takes shortcuts, which must not change a cell.
    assert np.array_equal(core.viewshed(terrain, mast), signal.serve)


@pytest.mark.parametrize("seed", range(12))
def test_the_loss_is_the_same_from_both_ends(seed):
    terrain, mast = drawn(seed)
    own = mast.sight
    back = replace(own, observer_height=own.target_height, target_height=own.observer_height)
    cells = np.random.default_rng(seed).choice(np.argwhere(terrain.valid()), 40).tolist()
    there = core.signal_at(terrain, [mast], cells)[0]
    again = core.signal_at(terrain, [Observer(*each, back) for each in cells], [mast.cell])[:, 0]
    assert np.array_equal(there, again)
    away, ground = np.arange(60) * 170.0, mountains((1, 60), seed)[0]
    assert core.profile_loss(away, ground, own).total == pytest.approx(
        core.profile_loss(away, ground[::-1], back).total, abs=1e-9
    )


@pytest.mark.parametrize(
    ("name", "size", "cell", "level"),
    [
        ("terrain/bigtujunga_30m.tif", 30, (457, 684), None),
        ("terrain/bigtujunga_30m.tif", 30, (100, 150), None),
        ("terrain/N37W123.hgt", (73, 92.5), (295, 663), 0),
        ("plain", 60, (200, 250), None),
    ],
)
def test_a_map_is_close_to_a_profile_to_each_cell(name, size, cell, level):
    ground = mountains((500, 600), 1, relief=12) if name == "plain" else public_heights(name)[0]
    terrain = Terrain(ground, size, water_level=level)
    mast = Observer(*cell, replace(BARE, max_distance=2e5))
    cells = np.random.default_rng(0).choice(np.argwhere(terrain.valid()), 40_000)
    mapped = core.signal_strength(terrain, mast).strongest[tuple(cells.T)]
    expected = core.signal_at(terrain, [mast], cells.tolist())[0]
    assert np.mean(np.abs(mapped - expected) <= 1) >= 0.95
    for budget in (120, 130, 140, 150):
        assert abs(np.mean(mapped >= -budget) - np.mean(expected >= -budget)) < 0.002


def test_no_window_or_crop_changes_a_value():
    terrain = Terrain(mountains((330, 420), 2), (30, 40))
    masts = [Observer(200, 70, replace(BARE, max_distance=9000)), Observer(0, 419, BARE)]
    whole = core.signal_strength(terrain, masts)
    for window in terrain.window.tiles(128):
        part = signal_over(terrain, masts, window, core.Threads(1), SILENT)
        for one, other in zip(part, whole, strict=True):
            np.testing.assert_array_equal(one, other[window.slices])
    each = np.nan_to_num([core.signal_strength(terrain, one).strongest for one in masts], nan=-999)
    assert np.array_equal(whole.mast, each.argmax(axis=0))
    assert np.array_equal(whole.serve, (each >= -150).sum(axis=0))
    rows, columns = np.indices(terrain.shape)
    assert np.array_equal(each[0] > -999, np.hypot((rows - 200) * 40, (columns - 70) * 30) <= 9000)


def test_a_sector_antenna_fades_off_its_axis():
    terrain, sector = (
        Terrain(np.zeros((81, 81)), 50),
        replace(BARE, azimuth_from=330, azimuth_to=30),
    )
    around, aimed = (
        core.signal_strength(terrain, Observer(40, 40, each)).strongest for each in (BARE, sector)
    )
    cells = (0, 40), (0, 80), (0, 0), (40, 80), (80, 40), (40, 40)
    lost = [around[each] - aimed[each] for each in cells]
    assert lost == pytest.approx([0, 6.75, 6.75, 25, 25, 0], abs=1e-4)
    by_profile = core.signal_at(terrain, [Observer(40, 40, sector)], cells)[0]
    assert by_profile == pytest.approx([aimed[each] for each in cells], abs=1e-4)


@pytest.mark.parametrize("wrong", [{"frequency": 2.4}, {"frequency": 24_000}, {"power": 500}])
def test_a_transmitter_that_makes_no_sense_is_refused_by_name(wrong):
    with pytest.raises(core.InputError, match=next(iter(wrong))):
        Transmitter(**wrong)


@pytest.mark.parametrize("cells", range(61, 70))
def test_a_ray_of_any_length_finds_the_edge_just_below_its_last_receiver(cells):
    for edge in range(cells - 6, cells - 1):
        row = np.zeros((1, cells))
        row[0, 0], row[0, -1], row[0, edge] = 300, 300, 298 + BARE.target_height
        terrain, mast = Terrain(row, 300), Observer(0, 0, replace(BARE, max_distance=1e5))
        expected = core.profile_loss(np.arange(cells) * 300.0, row[0], mast.sight).total
        found = core.signal_strength(terrain, mast).strongest[0, -1]
        assert found == pytest.approx(-expected, abs=1e-3)
