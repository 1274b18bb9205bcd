"""Prepares a block of observers for the ray kernel, and calls the kernel on its pieces."""

from typing import NamedTuple

import numpy as np

from ...model.line_of_sight import Limits
from ...model.sight import Sight
from ...model.terrain import Terrain
from ...model.window import Window
from ...runtime.progress import SILENT, Progress, standing
from ...runtime.workers import Workers
from .kernel import scan_rays
from .padding import padded, unpadded, widened
from .steps import empty_table
from .strips import MARGIN, NEAR, NEAR_AMONG_BUILDINGS, PADDING, PaddedBlock, Scale, Strip
from .wedges import planes_needed, wedge_means

# The number of cells on which the 16-bit scan is tried.
PROBES = 32


class Block(NamedTuple):
    """The observers of the window `inner`, and the terrain and the weights that they see.

    `eyes` holds their elevations, with NaN where no result is wanted.
    """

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
    """The first arguments of `scan_rays`, for a block either as it lies or transposed."""

    scene: PaddedBlock
    ground: np.ndarray | None
    raised: bool | None
    angled: bool | None
    rays: np.ndarray


Orientations = tuple[Orientation, ...]


def traits_of(sight: Sight, has_surface: bool, reverse: bool) -> tuple[bool, bool, bool]:
    """Return three flags: targets are raised, they lie below the surface, angles are limited."""
    far = sight.ends(reverse)[1]
    # The model's millimetre of tolerance counts as a height only for an eye that grazes the ground.
    raised = far.height > 0 or max(sight.observer_height, sight.target_height) < 1
    return raised, has_surface and not far.on_surface, sight.min_angle > -90 or sight.max_angle < 90


def orientations(
    block: Block, rays: np.ndarray, workers: Workers, progress: Progress
) -> Orientations:
    """Prepare the block as it lies, for the rays along its columns, and then transposed."""
    return tuple(workers.local.map(_oriented, (block, rays), (False, True), standing(progress, 0)))


def _oriented(shared: tuple[Block, np.ndarray], transposed: bool) -> Orientation:
    (terrain, sight, weights, eyes, inner, reverse, prune, scale, targets), rays = shared
    far = sight.ends(reverse)[1]
    eye_row, eye_column = (inner.left, inner.top) if transposed else (inner.top, inner.left)
    sizes = terrain.cell_size.transposed() if transposed else terrain.cell_size
    planes = padded(weights, transposed, 0.0)
    if targets is not None:
        steps = min(sizes.reach(sight.range)[0] + 1, len(planes))
        count = planes_needed(steps * float(np.ptp(rays[:, 1:3], axis=1).max()))
        planes = wedge_means(planes, padded(targets, transposed, 0.0), count)
    scene = PaddedBlock(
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


def scan_piece(orientations: Orientations, task: tuple[bool, Window]) -> np.ndarray:
    """Return the weight that each cell of a piece sees along the rays of one orientation."""
    transposed, piece = task
    scene, ground, raised, angled, rays = _for_piece(orientations[transposed], piece)
    totals = np.zeros((1, *scene.eyes.shape), np.float32)
    scan_rays(scene, ground, raised, angled, rays, Strip.empty(scene), empty_table(scene), totals)
    return unpadded(totals[0], transposed)


def scan_into_bins(orientations: Orientations, task: tuple[Window, int]) -> np.ndarray:
    """Return the weight seen in each bin of directions (rows) by each observer (columns).

    The bins run through the south, north, east and west quarters.
    """
    (top, left, bottom, right), bins = task
    eyes = orientations[0].scene.eyes[MARGIN:, PADDING:][top:bottom, left:right]
    cells = np.nonzero(~np.isnan(eyes))
    binned = np.empty((2, 2, bins // 4, len(cells[0])), np.float32)
    pieces = Window(top, left, bottom, right), Window(left, top, right, bottom)
    for transposed, piece in enumerate(pieces):
        scene, ground, raised, angled, rays = _for_piece(orientations[transposed], piece)
        totals = np.empty((2, *scene.eyes.shape), np.float32)
        rows, columns = cells[::-1] if transposed else cells
        places = (rows + MARGIN) * scene.eyes.shape[1] + columns + PADDING
        buffers = Strip.empty(scene), empty_table(scene)
        # One bin at a time, so that the sums stay in the cache.
        for index, some in enumerate(np.split(rays, bins // 4)):
            totals.fill(0)
            scan_rays(scene, ground, raised, angled, some, *buffers, totals)
            for half, sums in enumerate(totals):
                sums.take(places, out=binned[transposed, half, index], mode="clip")
    return binned.reshape(bins, -1)


def scan_isolated(
    orientations: Orientations, task: tuple[bool, np.ndarray, np.ndarray]
) -> np.ndarray:
    """Return the weight seen from cells that are too far apart to share their strips."""
    transposed, cells, heights = task
    scene, ground, raised, angled, rays = orientations[transposed]
    eyes, totals = padded(np.zeros((1, 1)), False, np.nan), padded(np.zeros((1, 1)), False, 0)[None]
    buffers, seen = (Strip.empty(scene), empty_table(scene)), np.empty(len(cells), np.float32)
    for index, (row, column) in enumerate((cells[:, ::-1] if transposed else cells).tolist()):
        eyes[MARGIN, PADDING], totals[0, MARGIN, PADDING] = heights[index], 0
        eye_row, eye_column = scene.eye_row + row, scene.eye_column + column
        lone = scene._replace(eyes=eyes, eye_row=eye_row, eye_column=eye_column)
        scan_rays(lone, ground, raised, angled, rays, *buffers, totals)
        seen[index] = totals[0, MARGIN, PADDING]
    return seen


def in_floats(orientations: Orientations) -> Orientations:
    return tuple(each._replace(scene=each.scene._replace(scale=Scale())) for each in orientations)


def rounding_error(
    block: Block, orientations: Orientations, rays: np.ndarray, workers: Workers
) -> float:
    """Return the share by which the 16-bit scan differs from the float scan, on random cells.

    It errs most on smooth and rounded ground, which sight lines graze.
    """
    cells = np.random.default_rng(0).integers(block.inner.shape, size=(PROBES, 2))
    heights = block.terrain.surface[block.inner.slices][tuple(cells.T)]
    heights = heights + np.float32(block.sight.ends(block.reverse)[0].height)
    cells, heights = (each[~np.isnan(heights)] for each in (cells, heights))
    few = tuple(each._replace(rays=rays) for each in orientations)
    tasks = [(transposed, cells, heights) for transposed in (False, True)]
    narrow, wide = (
        sum(workers.local.map(scan_isolated, each, tasks, SILENT)) for each in (few, in_floats(few))
    )
    return float(np.abs(narrow - wide).sum() / np.sum(wide)) if np.any(wide) else 1.0


def _for_piece(orientation: Orientation, piece: Window) -> Orientation:
    scene = orientation.scene
    eyes = padded(scene.eyes[MARGIN:, PADDING:][piece.slices], False, np.nan)
    row, column = scene.eye_row + piece.top, scene.eye_column + piece.left
    return orientation._replace(scene=scene._replace(eyes=eyes, eye_row=row, eye_column=column))
