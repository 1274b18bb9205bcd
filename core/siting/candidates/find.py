"""Finds candidate sites.

The peaks and the grid are the sets A, B and C of Cervilla, Tabik and Romero (2015); the blocks are
Franklin's; the roofs follow Murray and others (2007).
"""

import math
import operator
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ....support.translation import tr
from ...model.disc import Size
from ...model.sight import Observer
from ...model.terrain import require_shape
from ...model.window import Cell
from ...runtime.errors import InputError, require_one_of
from ...runtime.progress import SILENT, Progress, announce
from ...runtime.workers import Workers
from ...visibility.kinds import line_of_sight
from ...visibility.ray_count import DIRECTIONS
from ...visibility.total import check_directions
from ..state.layout import Layout
from ..state.problem import Problem
from ..state.ranking import FINE, Ranking
from ..state.run import RunContext
from ..state.screen import Grade
from .thinning import best_of_blocks, block_sides, kept_apart, peaks, spacing_for_blocks

METHODS = ("visibility peaks", "terrain peaks", "grid", "random", "blocks", "roofs")
# Within a footprint, a surface lower than this many metres is the yard or a misplaced edge.
LOWEST_ROOF = 2.0


def find_candidates(
    problem: Problem,
    method: str = "blocks",
    *,
    count: int = 1000,
    spacing: float = 0.0,
    roofs: ArrayLike | None = None,
    seed: int = 0,
    directions: int = DIRECTIONS,
    workers: Workers | None = None,
    progress: Progress = SILENT,
) -> list[Observer]:
    """Find candidate observers on allowed cells, with the problem's sight. There may be none.

    Visibility is that of the demand which is not yet covered.

    Parameters:
        problem: What to cover, and where sites may go.
        method: "visibility peaks", "terrain peaks", "grid", "random", "blocks" (the most visible
            cell of each) or "roofs" (their corners and edges).
        count: The most candidates.
        spacing: The metres between them. With 0 it is chosen to suit `count`.
        roofs: For the method "roofs", true on the cells of buildings.
        seed: For its random choices.
        directions: The most rays from each cell, where rays screen the cells.
        workers, progress: Where the work runs, and who hears how it goes.

    Example:
        >>> from viewsite import core
        >>> ridge = core.Terrain([[0, 0, 40, 0, 0]], cell_size=10)
        >>> problem = core.Problem(ridge, core.Sight(observer_height=10))
        >>> [each.cell for each in core.find_candidates(problem, "visibility peaks", count=1)]
        [(0, 2)]
    """
    require_one_of("method", method, METHODS)
    if operator.index(count) < 1 or not 0 <= spacing < math.inf:
        raise InputError(tr("`count` must be 1 or more, and `spacing` 0 or more."))
    announce(progress, tr("Finding candidates"))
    problem.require_room()
    terrain, sight, size = problem.terrain, problem.sight, problem.terrain.typical_cell
    allowed = problem.standing_room()
    even_spacing = math.sqrt(max(np.count_nonzero(allowed) / count, 1) * size[0] * size[1])
    peak_spacing = spacing or max(even_spacing / 3, 1.5 * max(size))

    if method == "roofs":
        cells, sight = _on_roofs(problem, roofs, spacing, count), replace(sight, on_surface=True)
    elif method == "random":
        cells = random_cells(problem, count, spacing, seed)
    elif method == "grid":
        cells = _on_grid(allowed, size, spacing, even_spacing, count, progress)
    elif method == "terrain peaks":
        base = terrain.footing(sight.on_surface)
        cells = peaks(np.where(allowed, base, np.float32(np.nan)), peak_spacing, size, count)
    else:
        values = _unseen_map(Layout(problem, RunContext(workers, progress)), directions, progress)
        if method == "blocks":
            cells = most_visible(problem, values, count, spacing)
        else:
            values[values == 0] = np.nan
            cells = peaks(values, peak_spacing, size, count)
    return [Observer(*cell, sight) for cell in cells]


def _unseen_map(layout: Layout, directions: int, progress: Progress) -> np.ndarray:
    """Map how much of the unseen demand each cell has in sight, whatever the kind of view.

    Candidates come from all over the map, so all of it gets all the rays.
    """
    check_directions(directions)
    problem, grade = layout.problem, Grade(directions, 0)
    sight = line_of_sight(problem.sight)
    ranking = Ranking(layout, sight, layout.unseen_weights, directions, grade, grade)
    ranking.compute_all(problem.allowed, FINE, progress)
    return ranking.values


def most_visible(
    problem: Problem, values: np.ndarray, count: int, spacing: float = 0.0
) -> list[Cell]:
    size = problem.terrain.typical_cell
    spacing = spacing or spacing_for_blocks(values > 0, size, count)
    return best_of_blocks(values, spacing, size, count)


def random_cells(problem: Problem, count: int, spacing: float, seed: int) -> list[Cell]:
    terrain, places = problem.terrain, np.flatnonzero(problem.standing_room())
    draws = min(len(places), count * (30 if spacing else 1))
    drawn = np.random.default_rng(seed).choice(places, draws, replace=False)
    cells = np.column_stack(np.divmod(drawn, terrain.shape[1]))
    return kept_apart(cells, spacing, terrain.typical_cell, terrain.shape, count)


def _on_grid(
    allowed: np.ndarray, size: Size, spacing: float, trial: float, count: int, progress: Progress
) -> list[Cell]:
    trial = spacing or trial
    while True:
        sides = block_sides(trial, size)
        corner = (np.subtract(allowed.shape, 1) % sides // 2).tolist()
        if allowed.any() and not allowed[corner[0] :: sides[0], corner[1] :: sides[1]].any():
            # A narrow area slips between the nodes of a centred grid.
            corner = np.remainder(divmod(int(allowed.argmax()), allowed.shape[1]), sides).tolist()
        nodes = np.argwhere(allowed[corner[0] :: sides[0], corner[1] :: sides[1]]) * sides + corner
        if len(nodes) <= count:
            break
        trial *= 1.02
    if spacing and trial > spacing:
        text = tr(
            "The spacing is widened to {spacing:.4g} m, to give at most {count} candidates. Raise "
            "`count` to keep it."
        )
        progress.warn(text.format(spacing=trial, count=count))
    return [(row, column) for row, column in nodes.tolist()]


def _on_roofs(
    problem: Problem, footprints: ArrayLike | None, spacing: float, count: int
) -> list[Cell]:
    from scipy import ndimage

    terrain = problem.terrain
    if footprints is None:
        raise InputError(tr("Roof candidates need the buildings' footprints. Give `roofs`."))
    require_shape(np.asarray(footprints), terrain.shape, "roofs")
    roofs = np.asarray(footprints) > 0
    if terrain.has_surface:
        roofs &= terrain.buried(LOWEST_ROOF)
    edges = roofs & ~ndimage.binary_erosion(roofs, border_value=1) & problem.allowed_for([True])
    # The less roof around an edge cell, the sharper a corner it is.
    sheltered = ndimage.convolve(roofs.astype(np.uint8), np.ones((5, 5), np.uint8), mode="nearest")
    ranked = np.argwhere(edges)[np.argsort(sheltered[edges], kind="stable")]

    def spaced(distance: float) -> list[Cell]:
        return kept_apart(ranked, distance, terrain.typical_cell, terrain.shape, count)

    # The widest spacing that still gives `count` spreads them over all the buildings.
    near = spacing or 3 * max(terrain.typical_cell)
    far = max(terrain.shape) * max(terrain.typical_cell)
    while far > 1.02 * near and len(spaced(near)) == count:
        middle = math.sqrt(near * far)
        near, far = (middle, far) if len(spaced(middle)) == count else (near, middle)
    return spaced(near)
