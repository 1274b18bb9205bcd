"""The exact viewshed of one observer, under the visibility model."""

import numpy as np

from ...model.bitset import Bitset
from ...model.line_of_sight import Limits
from ...model.sector import sector
from ...model.sight import Observer
from ...model.terrain import Terrain
from ...model.window import Window
from .sweep import sweep
from .sweep_state import SweepTerrain, Viewpoint
from .targets import drop_blocked


def part_of(whole: Bitset, terrain: Terrain, observer: Observer) -> Bitset:
    """Return the part of the all-round view `whole` that lies within the observer's azimuths."""
    sight, cell = observer.sight, (int(observer.row), int(observer.column))
    if sight.azimuth_span == 360:
        return whole
    size = terrain.cell_size.at(*cell)
    return sector(whole, cell, size, float(sight.azimuth_from), sight.azimuth_span)


def view_of(terrain: Terrain, observer: Observer, reverse: bool = False) -> Bitset:
    """Return the cells that the observer sees; with `reverse`, those that would see its cell."""
    sight, row, column = observer.sight, int(observer.row), int(observer.column)
    near, far = sight.ends(reverse)
    if terrain.buries((row, column), near):
        return Bitset.empty(Window(0, 0, 0, 0))
    eye = float(terrain.footing(near.on_surface)[row, column]) + near.height
    far_below_surface = terrain.has_surface and not far.on_surface
    land, sizes = SweepTerrain.of(terrain), terrain.cell_size
    window = terrain.in_range(Window.at(row, column), sight)

    def swept(*size: float) -> tuple[Viewpoint, Bitset]:
        viewpoint = Viewpoint(row, column, eye, far.height, far_below_surface, reverse, *size)
        view = Bitset.empty(window)
        sweep(land, viewpoint, Limits.of(sight), view)
        return viewpoint, view

    if reverse and sight.curvature and not sizes.constant:
        # Each observer's own cell size sets its curvature. The largest and the smallest size
        # settle nearly every cell, and the few between them are walked.
        _, view = swept(float(sizes.widths.max()), float(sizes.heights.max()))
        viewpoint, doubtful = swept(sizes.least_width, sizes.least_height)
        doubtful.bits[:] &= ~view.bits
        drop_blocked(land, viewpoint, sight.bend, doubtful)
        view.bits[:] |= doubtful.bits
    else:
        _, view = swept(*sizes.at(row, column))
    if sight.min_distance == 0 and not terrain.buries((row, column), far):
        view.bits[row - view.top, column // 64 - view.first_word] |= np.uint64(1 << column % 64)
    return view.trimmed()
