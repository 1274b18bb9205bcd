"""Faces and privacy against a projection that shares no code with the kernels."""

import itertools
import os

import numpy as np
import projection
import pytest

from viewsite import core

CASES = int(os.environ.get("VIEWSITE_CASES", 4))
SHAPE, SIZE = (20, 24), (1.0, 0.8)
LENS = core.Camera(
    observer_height=3.5, field_of_view=80, pixels_wide=2560, pixels_high=1440, density=90
)


def town(random):
    """A slope with some houses, and the open cells in a random order."""
    rows, columns = np.indices(SHAPE)
    ground = (rows * random.uniform(-0.15, 0.15) + columns * random.uniform(-0.15, 0.15)).astype(
        np.float32
    )
    surface = ground.copy()
    for top, left in random.integers(0, 18, (3, 2)):
        surface[top : top + 3, left : left + 4] += 7
    return (
        ground,
        surface,
        list(map(tuple, random.permutation(np.argwhere(surface == ground)).tolist())),
    )


def shown(ground, surface, site, need):
    """The pixels a metre at a point, its two angles, and whether it passes."""
    visible, vectors = projection.in_sight(ground, surface, SIZE, site.cell, site.sight)
    density = projection.in_frame(visible, vectors, site.sight)[(cell := need.cells[0])]
    east, north, up = -vectors[cell]
    down, ahead = np.degrees(np.arcsin(up / np.linalg.norm(vectors[cell]))), np.radians(need.facing)
    side = np.degrees(
        np.arccos((east * np.sin(ahead) + north * np.cos(ahead)) / np.hypot(east, north))
    )
    is_low = need.density < 125 or down <= need.max_down
    return density, down, side, density >= need.density and is_low and side <= need.max_side


def doors(random, cells):
    return [
        core.Requirement(
            [cell], density=random.choice([100, 125, 160]), facing=random.normal(0, 70) % 360,
            max_down=random.uniform(10, 40), max_side=random.uniform(40, 130),
        )
        for cell in cells
    ]  # fmt: skip


@pytest.mark.parametrize("seed", range(CASES))
def test_angles_and_passes_equal_the_projection(seed):
    random = np.random.default_rng(seed)
    ground, surface, cells = town(random)
    terrain, needs, seen = core.Terrain(ground, SIZE, surface), doors(random, cells[6:26]), 0
    for cell in cells[:6]:
        site = core.Observer(*cell, LENS.aimed(random.uniform(0, 360), random.uniform(-25, 0)))
        for need, found in zip(needs, core.check_requirements(terrain, [site], needs), strict=True):
            *figures, passes = shown(ground, surface, site, need)
            (view,) = core.face_views(terrain, [site], need.cells[0], need.facing)
            assert found.passes == passes
            assert view[:3] == pytest.approx(figures, abs=1e-3) if view else figures[0] == 0
            seen += bool(view)
    assert seen


@pytest.mark.parametrize("seed", range(CASES))
def test_the_fewest_cameras_that_spare_private_ground_are_the_enumerated_ones(seed):
    random = np.random.default_rng(seed)
    ground, surface, cells = town(random)
    needs, private = doors(random, cells[8:13]), np.zeros(SHAPE, bool)
    private[tuple(np.transpose(cells[13:15]))] = True
    aims = itertools.product(cells[:8], range(0, 360, 90))
    given = [core.Observer(*cell, LENS.aimed(heading, -10)) for cell, heading in aims]
    lawful = [
        each for each in given
        if projection.shown(ground, surface, SIZE, each.cell, each.sight)[private].max() < 25
    ]  # fmt: skip
    passes = np.array([[shown(ground, surface, e, need)[3] for need in needs] for e in lawful])
    choices = (e for size in range(6) for e in itertools.combinations(range(len(lawful)), size))
    fewest = next(e for e in choices if (passes[list(e)].any(axis=0) == passes.any(axis=0)).all())
    problem = core.Problem(core.Terrain(ground, SIZE, surface), given[0].sight)
    found = core.meet_requirements(problem, needs, candidates=given, private=private)
    assert set(found.observers) <= set(lawful)
    assert [each.passes for each in found.compliance] == passes.any(axis=0).tolist()
    assert found.bound.fewest <= len(found.sites) == len(fewest)
