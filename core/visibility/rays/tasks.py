"""The total viewshed by rays: cuts the job into tasks for the kernel, and adds up their results.

A task is a piece of the grid with all the rays of one orientation, so each cell is in two tasks.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from ...model.sight import End, Sight
from ...model.terrain import Terrain
from ...model.window import Window
from ...runtime.progress import Progress, step
from ...runtime.workers import Workers
from . import blocks
from .blocks import Block, Orientations, scan_into_bins, scan_isolated, scan_piece
from .headings import best_sums, bin_count, shares
from .narrow import scale_for
from .strips import LANES, Scale
from .wedges import OVERHANG

# Ray steps in one task: usually some tenths of a second, and no fewer than are worth sending.
STEPS_PER_TASK, FEWEST_STEPS = 8e9, 1e8
# The pieces for each worker in each orientation, so that none waits long for the last.
PIECES_PER_WORKER = 2
# A band's lines are copied as far as its rays reach, so a thinner band would copy too much.
THINNEST_BAND, SMALLEST_SQUARE = 128, 64
# With sums for each bin of directions, a piece is a square of this side, with all its rays.
BINNED_SQUARE = 256
# The number of rays with which the 16-bit scan is tried.
PROBING_RAYS = 48
# What a ray costs besides its steps, in steps.
RAY_OVERHEAD = 60
# What it costs to scan from one cell by itself, in rows of a strip.
ISOLATED_OVERHEAD = 100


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
    most_rounding: float = math.inf,
) -> np.ndarray:
    """Return the weight seen from the `wanted` cells of `window`, by `directions` rays from each.

    With `sectors`, a cell gets the most that any one of them holds, including what is `added` to
    that sector. Gentle ground is scanned in 16 bits, if that is off by less than the share
    `most_rounding`.
    """
    bins = bin_count(sectors) if sectors else 1
    (near, far), rays = sight.ends(reverse), ray_sectors(bins * math.ceil(directions / bins))
    reach = min(max(terrain.cell_size.reach(sight.range)), max(terrain.shape))
    parts = list(window.tiles(1024 if reach <= 256 else 2048))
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
        scale = scale_for(local, sight, near.height, seen) if most_rounding else Scale()
        block = Block(local, sight, seen, eyes, inner, reverse, prune, scale, targets)
        stage = step(progress, index, len(parts))
        both = blocks.orientations(block, rays, workers, stage)
        if scale.per_metre and most_rounding < math.inf:
            rounding = blocks.rounding_error(block, both, ray_sectors(PROBING_RAYS), workers)
            both = both if rounding < most_rounding else blocks.in_floats(both)
        if sectors:
            sums = _at_best_headings(block, both, bins, sectors, part, added, workers, stage)
        else:
            sums = _cast_rays(block, both, reach, workers, stage)
        if sight.min_distance == 0:
            sums += seen[inner.slices]
        np.copyto(totals[part.inside(window).slices], sums, where=~np.isnan(eyes))
    return totals


def _cast_rays(
    block: Block, both: Orientations, reach: int, workers: Workers, progress: Progress
) -> np.ndarray:
    active = ~np.isnan(block.eyes)
    sums = np.zeros(active.shape, np.float32)
    if np.count_nonzero(active) * LANES * (reach + ISOLATED_OVERHEAD) < 2 * active.size:
        both_ways = [(each, np.argwhere(active), block.eyes[active]) for each in (False, True)]
        sums[active] = sum(workers.local.map(scan_isolated, both, both_ways, progress))
        return sums
    steps = 2 * len(both[0].rays) * (min(reach, max(block.terrain.shape) / 2) + RAY_OVERHEAD)
    pieces = [_pieces(each, steps, reach, workers.count) for each in (active, active.T)]
    tasks = [(transposed, piece) for transposed in (False, True) for piece in pieces[transposed]]
    results = workers.map(scan_piece, both, tasks, progress)
    for (transposed, piece), values in zip(tasks, results, strict=True):
        sums[piece.slices[::-1] if transposed else piece.slices] += values
    return sums


def _at_best_headings(
    block: Block,
    both: Orientations,
    bins: int,
    sectors: Sequence[Sight],
    part: Window,
    added: Callable[[Window, Sight], np.ndarray] | None,
    workers: Workers,
    progress: Progress,
) -> np.ndarray:
    """Return the most weight in any one sector, for a block whose observers lie in `part`."""
    active = ~np.isnan(block.eyes)
    edges, sums = np.append(ray_sectors(bins)[:, 1], 1), np.zeros(active.shape, np.float32)
    table = shares(sectors, edges, block.terrain.typical_cell, block.reverse)
    squares = Window.whole(active.shape).tiles(BINNED_SQUARE)
    held = (Window.holding(active[each.slices]).shifted(each.top, each.left) for each in squares)
    tasks = [(piece, bins) for piece in held if piece.size]
    results = workers.map(scan_into_bins, both, tasks, progress)
    for (piece, _), binned in zip(tasks, results, strict=True):
        wanted, best = active[piece.slices], best_sums(binned, table)
        for sector, share in zip(sectors, table, strict=True) if added else ():
            more = added(piece.shifted(part.top, part.left), sector)[wanted]  # type: ignore[misc]
            np.maximum(best, best_sums(binned, share[None]) + more, out=best, casting="same_kind")
        sums[piece.slices][wanted] = best
    return sums


def ray_sectors(directions: int) -> np.ndarray:
    """Return a quarter of the rays, as `scan_rays` takes them. Each octant has equally many."""
    count = 2 * math.ceil(directions / 8)
    drifts = np.tan(np.linspace(-math.pi / 4, math.pi / 4, 2 * count + 1))
    return np.column_stack([drifts[1::2], drifts[:-1:2], drifts[2::2], np.arange(1, count + 1) % 2])


def _eyes(terrain: Terrain, inner: Window, wanted: np.ndarray, near: End) -> np.ndarray:
    if terrain.has_surface and not near.on_surface:
        wanted = wanted & ~terrain.buried(near.height)[inner.slices]
    base = terrain.footing(near.on_surface)[inner.slices]
    eyes = np.full(inner.shape, np.nan, np.float32)
    return np.add(base, np.float32(near.height), eyes, where=wanted)


def _pieces(active: np.ndarray, steps_per_cell: float, reach: int, workers: int) -> list[Window]:
    """Cut the `active` cells into bands, or into squares where that copies fewer long lines.

    No cell's sum depends on the cuts, so there are as many pieces as keep the workers busy.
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
