"""The visibility model written out plainly, sharing no code with the kernels."""

import math

import numba
import numpy as np


def excess(ground, surface, size, observer, sight):
    """For each cell, the most that the surface rises above the line to it, in metres.

    It is infinite where the cell cannot be seen whatever lies between.
    """
    ground = np.asarray(ground, float)
    surface = ground if surface is None else np.asarray(surface, float)
    surface = np.where((surface - ground >= 0.5) | np.isnan(ground), surface, ground)
    width, height = size if isinstance(size, tuple) else (size, size)
    row, column = observer
    eye = (surface if sight.on_surface else ground)[row, column] + sight.observer_height
    if eye < surface[row, column]:
        return np.full(ground.shape, np.inf)

    rows, columns = np.indices(ground.shape)
    down, across = rows - row, columns - column
    distance = np.hypot(down * height, across * width)
    bend = (1 - sight.refraction) / (2 * 6_371_000) if sight.curvature else 0
    target = ground + sight.target_height - bend * distance**2

    with np.errstate(invalid="ignore", divide="ignore"):
        angle = np.degrees(np.arctan((target - eye) / distance))
    azimuth = np.degrees(np.arctan2(across * width, -down * height))
    span = (sight.azimuth_to - sight.azimuth_from) % 360 or 360
    aimed = (
        ((azimuth - sight.azimuth_from + 1e-10) % 360 <= span + 2e-10)
        & (angle >= sight.min_angle - 1e-10)
        & (angle <= sight.max_angle + 1e-10)
    )
    possible = (
        (ground + sight.target_height >= surface)
        & (distance >= sight.min_distance - 1e-9)
        & (distance <= (sight.max_distance or math.inf) + 1e-9)
        & (aimed | (distance == 0))
    )

    return _walk_every_line(surface, row, column, eye, target, bend * distance**2, possible)


@numba.njit
def _walk_every_line(surface, row, column, eye, target, drop, possible):
    worst = np.full(surface.shape, np.inf)
    for cell in np.argwhere(possible):
        at = cell[0], cell[1]
        down, across = cell[0] - row, cell[1] - column
        worst[at] = max(
            _rows_crossed(surface, row, column, down, across, eye, target[at], drop[at]),
            _rows_crossed(surface.T, column, row, across, down, eye, target[at], drop[at]),
        )
    return worst


@numba.njit
def _rows_crossed(surface, row, column, down, across, eye, target, drop):
    worst = -np.inf
    for step in range(1, abs(down)):
        whole, remainder = divmod(across * step, abs(down))
        at = row + step * np.sign(down)
        level = surface[at, column + whole]
        if remainder:
            level += (surface[at, column + whole + 1] - level) * remainder / abs(down)
        along = step / abs(down)
        if not np.isnan(level):
            worst = max(worst, level - drop * along**2 - (eye + (target - eye) * along))
    return worst


def visible(ground, size, observer, sight, surface=None):
    return excess(ground, surface, size, observer, sight) <= 0.001


def counts(ground, size, observers, surface=None):
    """How many of the observers see each cell."""
    total = np.zeros(np.shape(ground), int)
    for observer in observers:
        total += visible(ground, size, observer.cell, observer.sight, surface)
    return total
