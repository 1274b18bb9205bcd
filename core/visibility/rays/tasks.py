"""The total viewshed by rays: cuts the job into tasks for the kernel, and adds up their results."""

import math
from typing import NamedTuple

import numpy as np

from ...model.line_of_sight import Limits
from ...model.sight import End, Sight
from ...model.terrain import Terrain
from ...model.window import Window
from ...runtime.compiler import kernel
from ...runtime.progress import Progress, step
from ...runtime.workers import Workers
from .kernel import scan_rays
from .strips import NEAR, NEAR_AMONG_BUILDINGS, PADDING, Scene

# Ray steps in one task: a few tenths of a second at most, which keeps Cancel quick.
STEPS_PER_TASK = 4e9
# What a ray costs besides its steps, in steps.
RAY_OVERHEAD = 60


class Orientation(NamedTuple):
    scene: Scene
    ground: np.ndarray | None
    raised: bool | None
    angled: bool | None


def sampled_map(
    terrain: Terrain,
    sight: Sight,
    weights: np.ndarray,
    window: Window,
    wanted: np.ndarray,
    reverse: bool,
    directions: int,
    workers: Workers,
    progress: Progress,
    prune: bool = True,
) -> np.ndarray:
    """The weight seen from the `wanted` cells of `window`, by `directions` rays from each."""
    near, far = sight.ends(reverse)
    rays = ray_sectors(directions)
    reach = min(max(terrain.cell_size.reach(sight.range)), max(terrain.shape))
    # Long rays need wide blocks, or copying their lines costs more than scanning them.
    blocks = list(window.tiles(1024 if reach <= 256 else 2048))
    totals = np.zeros(window.shape, np.float32)
    for index, block in enumerate(blocks):
        around = terrain.in_range(block, sight)
        local, inner = terrain.within(around), block.inside(around)
        local_weights = weights[around.slices]
        if local.has_surface and not far.on_surface:
            local_weights = np.where(local.buried(far.height), np.float32(0), local_weights)
        # Equal weights are scaled to 1, which the kernel does faster.
        scale = local_weights.max() if np.ptp(local_weights) == 0 and local_weights.any() else 1
        local_weights = local_weights if scale == 1 else local_weights / scale
        active = wanted[block.inside(window).slices]
        if local.has_surface and not near.on_surface:
            active = active & ~local.buried(near.height)[inner.slices]
        base = (local.surface if near.on_surface else local.elevation)[inner.slices]
        eyes = np.where(active, base + np.float32(near.height), np.float32(np.nan))
        orientations = tuple(
            _oriented(local, sight, local_weights, eyes, inner, far, transposed, reverse, prune)
            for transposed in (False, True)
        )
        pair_steps = 2 * block.size * (min(reach, max(around.shape) / 2) + RAY_OVERHEAD)
        count = min(len(rays), max(2, math.ceil(len(rays) * pair_steps / STEPS_PER_TASK)))
        tasks = [(turned, part) for turned in (0, 1) for part in np.array_split(rays, count)]
        sums = [np.zeros_like(each.scene.eyes) for each in orientations]
        results = workers.map(_scan, orientations, tasks, step(progress, index, len(blocks)))
        for (turned, _), result in zip(tasks, results, strict=True):
            sums[turned] += result
        upright, turned_over = (each[:, PADDING:-PADDING] for each in sums)
        own_cell = local_weights[inner.slices] if sight.min_distance == 0 else 0
        totals[block.inside(window).slices] = np.where(
            active, scale * (upright + turned_over.T + own_cell), 0
        )
    return totals


def ray_sectors(directions: int) -> np.ndarray:
    """A quarter of the rays, as `scan_rays` takes them. Each octant has the same whole number."""
    count = 2 * math.ceil(directions / 8)
    drifts = np.tan(np.linspace(-math.pi / 4, math.pi / 4, 2 * count + 1))
    return np.column_stack([drifts[1::2], drifts[:-1:2], drifts[2::2]])


def _oriented(
    terrain: Terrain,
    sight: Sight,
    weights: np.ndarray,
    eyes: np.ndarray,
    inner: Window,
    far: End,
    transposed: bool,
    reverse: bool,
    prune: bool,
) -> Orientation:
    def padded(values: np.ndarray, padding: float) -> np.ndarray:
        values = values.T if transposed else values
        result = np.full((len(values), values.shape[1] + 2 * PADDING), padding, np.float32)
        result[:, PADDING:-PADDING] = values
        return result

    far_height, far_on_surface = far
    eye_row, eye_column = (inner.left, inner.top) if transposed else (inner.top, inner.left)
    scene = Scene(
        _widened(padded(terrain.surface, np.nan)),
        padded(weights, 0),
        padded(eyes, np.nan),
        eye_row,
        eye_column,
        terrain.cell_size.transposed() if transposed else terrain.cell_size,
        Limits.of(sight),
        float(far_height),
        NEAR_AMONG_BUILDINGS if terrain.has_surface else NEAR,
        transposed,
        reverse,
        prune,
        not terrain.has_surface and bool((weights == 1).all()),
    )
    below_surface = terrain.has_surface and not far_on_surface
    angled = sight.min_angle > -90 or sight.max_angle < 90
    # The model's millimetre of tolerance counts as a height only for an eye that grazes the ground.
    raised = far_height > 0 or max(sight.observer_height, sight.target_height) < 1
    ground = _widened(padded(terrain.elevation, np.nan)) if below_surface else None
    return Orientation(scene, ground, raised or None, angled or None)


@kernel
def _widened(heights: np.ndarray) -> np.ndarray:
    """Copy heights one cell sideways into nodata, or a ray passing a border cell would lose it."""
    for row in heights:
        before = row[0]
        for column in range(1, len(row) - 1):
            own = row[column]
            if np.isnan(own):
                row[column] = row[column + 1] if np.isnan(before) else before
            before = own
    return heights


def _scan(orientations: tuple[Orientation, ...], task: tuple[int, np.ndarray]) -> np.ndarray:
    turned, rays = task
    scene, ground, raised, angled = orientations[turned]
    totals = np.zeros(scene.eyes.shape, np.float32)
    scan_rays(scene, ground, raised, angled, np.array(rays), totals)
    return totals
