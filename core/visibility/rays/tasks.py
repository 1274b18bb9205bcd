"""The total viewshed by rays: cuts the job into tasks for the kernel, and adds up their results.

A task is a piece of the grid with all the rays of one orientation. So each cell comes back twice.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ...model.line_of_sight import Limits
from ...model.sight import End, Sight
from ...model.terrain import Terrain
from ...model.window import Window
from ...runtime.progress import Progress, standing, step
from ...runtime.workers import Workers
from .headings import best_sums, bin_count, shares
from .kernel import scan_rays
from .narrow import scale_for
from .padding import padded, unpadded, widened
from .steps import empty_table
from .strips import LANES, MARGIN, NEAR, NEAR_AMONG_BUILDINGS, PADDING, Scale, Scene, Strip
from .wedges import OVERHANG, planes_needed, wedge_means

# Ray steps in one task: usually some tenths of a second, and no fewer than are worth sending.
STEPS_PER_TASK, FEWEST_STEPS = 8e9, 1e8
# In each of the two orientations, so that no worker waits long for the last.
PIECES_PER_WORKER = 2
# A band's lines are copied as far as its rays reach, which in a thinner one costs too much.
THINNEST_BAND, SMALLEST_SQUARE = 128, 64
# What a ray costs besides its steps, in steps.
RAY_OVERHEAD = 60
# What it costs to scan from one cell by itself, in rows of a strip.
LONE_OVERHEAD = 100


class Block(NamedTuple):
    """The observers of `inner`, as heights that are NaN where none is wanted, and what they see."""

    terrain: Terrain
    sight: Sight
    weights: np.ndarray
    eyes: np.ndarray
    inner: Window
    reverse: bool
    prune: bool
    scale: Scale
    # The cells that can be seen, if rays read their wedges.
    targets: np.ndarray | None


class Orientation(NamedTuple):
    scene: Scene
    ground: np.ndarray | None
    raised: bool | None
    angled: bool | None
    rays: np.ndarray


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
    sectors: Sequence[Sight] = (),
    wedges: bool = False,
    added: Callable[[Window, Sight], np.ndarray] | None = None,
    may_narrow: bool = True,
) -> np.ndarray:
    """The weight seen from the `wanted` cells of `window`, by `directions` rays from each.

    With `sectors`, it is the most that any one of them holds, with what is `added` to that sector.
    If it `may_narrow`, gentle ground is scanned in 16-bit lanes.
    """
    bins = bin_count(sectors) if sectors else 1
    (near, far), rays = sight.ends(reverse), ray_sectors(bins * math.ceil(directions / bins))
    reach = min(max(terrain.cell_size.reach(sight.range)), max(terrain.shape))
    parts = list(window.tiles((1024 if reach <= 256 else 2048) // (2 if sectors else 1)))
    totals, overhang = np.zeros(window.shape, np.float32), OVERHANG if wedges else 0
    for index, part in enumerate(parts):
        around = terrain.in_range(part.grown(overhang, overhang), sight)
        local, inner = terrain.within(around), part.inside(around)
        seen = np.ascontiguousarray(weights[around.slices])
        targets = local.valid() if wedges else None
        if local.has_surface and not far.on_surface:
            buried = local.buried(far.height)
            seen = np.where(buried, np.float32(0), seen)
            targets = None if targets is None else targets & ~buried
        eyes = _eyes(local, inner, wanted[part.inside(window).slices], near)
        scale = scale_for(local, sight, near.height, seen) if may_narrow else Scale()
        block = Block(local, sight, seen, eyes, inner, reverse, prune, scale, targets)
        binned = _cast(block, rays, bins, reach, workers, step(progress, index, len(parts)))
        sums = binned[0]
        if sectors:
            edges = np.append(ray_sectors(bins)[:, 1], 1)
            table = shares(sectors, edges, local.typical_cell, reverse)
            summing = standing(progress, (index + 1) / len(parts))
            sums = best_sums(binned, table, workers, summing)
            for sector, share in zip(sectors, table, strict=True) if added else ():
                held = best_sums(binned, share[None], workers, summing) + added(part, sector)  # type: ignore[misc]
                np.maximum(sums, held, out=sums, casting="same_kind")
        if sight.min_distance == 0:
            sums += seen[inner.slices]
        np.copyto(totals[part.inside(window).slices], sums, where=~np.isnan(eyes))
    return totals


def _cast(
    block: Block, rays: np.ndarray, bins: int, reach: int, workers: Workers, progress: Progress
) -> np.ndarray:
    """What the observers of a block see along the rays, in a plane for each bin of directions."""
    orientations = tuple(
        workers.local.map(_oriented, (block, rays), (False, True), standing(progress, 0))
    )
    active, planes = ~np.isnan(block.eyes), max(bins // 2, 1)
    binned = np.zeros((bins, *active.shape), np.float32)
    if bins == 1 and np.count_nonzero(active) * LANES * (reach + LONE_OVERHEAD) < 2 * active.size:
        cells = np.argwhere(active)
        both = [(False, cells), (True, cells[:, ::-1])]
        binned[0][active] = sum(workers.local.map(_scan_lone, orientations, both, progress))
        return binned
    steps = 2 * len(rays) * (min(reach, max(block.terrain.shape) / 2) + RAY_OVERHEAD)
    pieces = [_pieces(each, steps, reach, workers.count) for each in (active, active.T)]
    tasks = [(turned, piece, planes) for turned in (False, True) for piece in pieces[turned]]
    for (turned, piece, _), values in zip(
        tasks, workers.map(_scan, orientations, tasks, progress), strict=True
    ):
        start = turned * planes % bins
        rows, columns = piece.slices[::-1] if turned else piece.slices
        binned[start : start + planes, rows, columns] += values
    return binned


def ray_sectors(directions: int) -> np.ndarray:
    """A quarter of the rays, as `scan_rays` takes them. Each octant has the same whole number."""
    count = 2 * math.ceil(directions / 8)
    drifts = np.tan(np.linspace(-math.pi / 4, math.pi / 4, 2 * count + 1))
    return np.column_stack([drifts[1::2], drifts[:-1:2], drifts[2::2]])


def traits_of(sight: Sight, has_surface: bool, reverse: bool) -> tuple[bool, bool, bool]:
    """Whether targets are raised, whether they lie below the surface, and whether angles count."""
    far = sight.ends(reverse)[1]
    # The model's millimetre of tolerance counts as a height only for an eye that grazes the ground.
    raised = far.height > 0 or max(sight.observer_height, sight.target_height) < 1
    return raised, has_surface and not far.on_surface, sight.min_angle > -90 or sight.max_angle < 90


def _eyes(terrain: Terrain, inner: Window, wanted: np.ndarray, near: End) -> np.ndarray:
    if terrain.has_surface and not near.on_surface:
        wanted = wanted & ~terrain.buried(near.height)[inner.slices]
    base = terrain.footing(near.on_surface)[inner.slices]
    return np.add(
        base, np.float32(near.height), np.full(inner.shape, np.nan, np.float32), where=wanted
    )


def _pieces(active: np.ndarray, steps_per_cell: float, reach: int, workers: int) -> list[Window]:
    """The parts that hold any observer: bands, or squares where that copies fewer long lines.

    No cell's sum depends on them, so there are as many as keep the workers busy.
    """
    rows, columns = active.shape
    # A lone observer costs as much as several side by side.
    cells = min(8 * np.count_nonzero(active), active.size)
    steps, busy = cells * steps_per_cell, PIECES_PER_WORKER * workers
    count = max(math.ceil(steps / STEPS_PER_TASK), 3 if cells == active.size else 1)
    if (needed := min(busy, steps / FEWEST_STEPS)) > max(min(count, rows / THINNEST_BAND), 4):
        height = width = max(int(math.sqrt(active.size / needed)), SMALLEST_SQUARE)
    else:
        height, width = max(-(-rows // count), THINNEST_BAND), columns
        if reach > 2 * height and (across := round(math.sqrt(columns / height))) > 1:
            height, width = height * across, -(-columns // across)
    pieces = (
        Window(top, left, min(top + height, rows), min(left + width, columns))
        for top in range(0, rows, height)
        for left in range(0, columns, width)
    )
    return [piece for piece in pieces if active[piece.slices].any()]


def _oriented(shared: tuple[Block, np.ndarray], transposed: bool) -> Orientation:
    (terrain, sight, weights, eyes, inner, reverse, prune, scale, targets), rays = shared
    far = sight.ends(reverse)[1]
    eye_row, eye_column = (inner.left, inner.top) if transposed else (inner.top, inner.left)
    sizes = terrain.cell_size.transposed() if transposed else terrain.cell_size
    planes = padded(weights, transposed, 0.0)
    if targets is not None:
        steps = min(sizes.reach(sight.range)[0] + 1, len(planes))
        count = planes_needed(steps * float(np.ptp(rays[:, 1:], axis=1).max()))
        planes = wedge_means(planes, padded(targets, transposed, 0.0), count)
    scene = Scene(
        widened(padded(terrain.surface, transposed, np.nan)),
        planes,
        padded(eyes, transposed, np.nan),
        eye_row,
        eye_column,
        sizes._replace(top=sizes.top - MARGIN),
        Limits.of(sight),
        far.height,
        NEAR_AMONG_BUILDINGS if terrain.has_surface else NEAR,
        transposed,
        reverse,
        prune,
        scale,
    )
    raised, is_below, angled = traits_of(sight, terrain.has_surface, reverse)
    ground = widened(padded(terrain.elevation, transposed, np.nan)) if is_below else None
    return Orientation(scene, ground, raised or None, angled or None, rays)


def _scan(orientations: tuple[Orientation, ...], task: tuple[bool, Window, int]) -> np.ndarray:
    turned, piece, planes = task
    scene, ground, raised, angled, rays = orientations[turned]
    eyes = scene.eyes[MARGIN:, PADDING:][piece.slices]
    scene = scene._replace(
        eyes=np.pad(eyes, ((MARGIN,), (PADDING,)), constant_values=np.nan),
        eye_row=scene.eye_row + piece.top,
        eye_column=scene.eye_column + piece.left,
    )
    totals = np.zeros((planes, *scene.eyes.shape), np.float32)
    room = Strip.empty(scene), empty_table(scene)
    scan_rays(scene, ground, raised, angled, np.array(rays), *room, totals)
    return unpadded(totals, turned)


def _scan_lone(orientations: tuple[Orientation, ...], task: tuple[bool, np.ndarray]) -> np.ndarray:
    """From cells that are too far apart to share their strips."""
    turned, cells = task
    scene, ground, raised, angled, rays = orientations[turned]
    eyes, totals = padded(np.zeros((1, 1)), False, np.nan), padded(np.zeros((1, 1)), False, 0)[None]
    room, seen = (Strip.empty(scene), empty_table(scene)), np.empty(len(cells), np.float32)
    for index, (row, column) in enumerate(cells.tolist()):
        eyes[MARGIN, PADDING], totals[0, MARGIN, PADDING] = (
            scene.eyes[MARGIN + row, PADDING + column],
            0,
        )
        lone = scene._replace(
            eyes=eyes, eye_row=scene.eye_row + row, eye_column=scene.eye_column + column
        )
        scan_rays(lone, ground, raised, angled, rays, *room, totals)
        seen[index] = totals[0, MARGIN, PADDING]
    return seen
