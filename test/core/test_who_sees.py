"""The height needed to be seen, and the nearest observer that sees."""

from dataclasses import replace

import brute_force
import numpy as np
import pytest
from listeners import Impatient
from terrains import city, mountains, with_holes

from viewsite.core import (
    Cancelled,
    InputError,
    Observer,
    Sight,
    Terrain,
    Threads,
    height_needed,
    nearest_observer,
    viewshed,
)

SIGHTS = [
    Sight(),
    Sight(0, curvature=False),
    Sight(2, 7, max_distance=700, min_distance=100),
    Sight(azimuth_from=300, azimuth_to=135, refraction=-1),
    Sight(min_angle=-3, max_angle=4),
    Sight(min_angle=2),
    Sight(1, on_surface=True),
]


def seen_at(heights, ground, size, observer, surface=None):
    """Brute force, with a target height for each cell."""
    sight = replace(observer.sight)
    vars(sight)["target_height"] = np.asarray(heights, float)
    return brute_force.visible(ground, size, observer.cell, sight, surface)


@pytest.mark.parametrize("sight", SIGHTS)
@pytest.mark.parametrize("scene", ["mountains", "city", "plain"])
def test_a_target_just_above_is_seen_and_one_just_below_is_not(scene, sight):
    ground, surface, size = {
        "mountains": (mountains((70, 90)), None, (30.0, 20.0)),
        "city": (*city((70, 90)), 10.0),
        "plain": (mountains((70, 90), relief=3), None, 300.0),
    }[scene]
    ground = with_holes(ground, share=0.03)
    terrain, valid = Terrain(ground, size, surface), ~np.isnan(ground)
    for cell in np.argwhere(valid)[[0, 1500, 3100, -1]]:
        observer = Observer(*cell, sight)
        heights = height_needed(terrain, observer)
        known, scenery = ~np.isnan(heights), (ground, size, observer, surface)
        assert heights.dtype == np.float32
        assert np.array_equal(heights == 0, seen_at(0, *scenery))
        assert not seen_at(heights - 0.02, *scenery)[heights >= 0.02].any()
        # A sliver below the highest angle may be thinner than 2 cm.
        above = seen_at(heights + 0.02, *scenery) | (
            seen_at(heights + 1e-4, *scenery) & (sight.max_angle < 90)
        )
        assert above[known].all()
        for height in (1, 10, 30, 100, 1000):
            assert not seen_at(height, *scenery)[~known].any()


def test_several_observers_need_the_least_of_their_heights(monkeypatch):
    ground, surface = city((90, 140))
    terrain = Terrain(ground, 10, surface)
    observers = [Observer(12 * index, 20 * index, each) for index, each in enumerate(SIGHTS)]
    least = np.fmin.reduce([height_needed(terrain, each) for each in observers])
    np.testing.assert_array_equal(height_needed(terrain, observers), least)
    monkeypatch.setattr("viewsite.core.visibility.height_needed.STEPS_PER_TASK", 1)
    np.testing.assert_array_equal(height_needed(terrain, observers, workers=Threads(1)), least)
    assert np.isnan(height_needed(terrain, [])).all()


def test_water_and_cells_of_varied_size_agree_with_the_viewshed():
    ground = with_holes(mountains((60, 80)))
    terrain = Terrain(ground, (np.array([[20.0], [40.0]]), 30), water_level=620)
    observer = Observer(*np.argwhere(ground > 700)[0], Sight(max_distance=1200))
    heights = height_needed(terrain, observer)
    assert np.isnan(heights[np.isnan(ground)]).all()
    for height in (0, 5, 50):
        raised = Observer(*observer.cell, replace(observer.sight, target_height=height))
        assert np.array_equal(heights <= height, viewshed(terrain, raised) == 1)
    assert np.array_equal(nearest_observer(terrain, [observer]), heights == 0)


def test_the_nearest_agrees_with_single_viewsheds():
    ground = mountains((70, 150))
    cells = [(10, 10), (10, 30), (60, 140), (35, 70), (35, 70), (0, 149), (50, 20)]
    observers = [Observer(*cell, sight) for cell, sight in zip(cells, SIGHTS, strict=True)]
    rows, columns = np.indices(ground.shape)
    squares = np.array(
        [
            np.where(
                brute_force.visible(ground, (30, 20), each.cell, each.sight),
                ((rows - each.row) * 20) ** 2 + ((columns - each.column) * 30) ** 2,
                np.inf,
            )
            for each in observers
        ]
    )
    expected = (squares.argmin(axis=0) + 1) * np.isfinite(squares.min(axis=0))
    assert np.array_equal(nearest_observer(Terrain(ground, (30, 20)), observers), expected)


@pytest.mark.parametrize("function", [height_needed, nearest_observer])
def test_bad_observers_are_refused_and_the_work_can_be_cancelled(function):
    terrain = Terrain(mountains((20, 20)))
    with pytest.raises(InputError):
        function(terrain, [Observer(20, 0)])
    with pytest.raises(Cancelled):
        function(terrain, [Observer(1, 1)], progress=Impatient())
